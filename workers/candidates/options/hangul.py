"""Options by sound between Hangul and another script: loanwords, and Chinese characters."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property

from shared.languages.words import Script, Tag
from workers.candidates.context.term import Term
from workers.candidates.options.records import Basis, OptionSource, Part, by_sound
from workers.dictionary.loanwords import SoundIndex, rough_sound
from workers.dictionary.sino_korean import korean_readings

_LONGEST_READING = 5  # characters
_MOST_JOINED = 2  # words, as 콤보 상자 or "tool bar" may be one word on the other side
# Many characters share one reading, but few words of two or more do.
_ONE_CHARACTER, _WHOLE_WORD = 0.5, 0.9


class HangulOptions(OptionSource):
    def parts(self, term: Term) -> Iterator[Part]:
        scripts = self.source.language.script, self.target.language.script
        if Script.HANGUL not in scripts:
            return
        yield from self._loanwords(term)
        if any(script.has_han for script in scripts):
            yield from self._readings(term)

    def _loanwords(self, term: Term) -> Iterator[Part]:
        key = self.target.language.key
        for n, (_, first, _) in enumerate(term.spans):
            for end in range(n + 1, min(n + _MOST_JOINED, len(term.words)) + 1):
                if all(word.tag < Tag.JOINER for word in term.words[n:end]):
                    written = "".join(word.surface for word in term.words[n:end])
                    alike = self._sounds.like(rough_sound(written, self.source.language))
                    options = (by_sound(key(word), likeness) for word, likeness in alike)
                    yield Part(first, term.bounds[end], self.attested(options))

    def _readings(self, term: Term) -> Iterator[Part]:
        spelling = term.spelling
        for first in range(len(spelling)):
            for stop in range(first + 1, min(first + _LONGEST_READING, len(spelling)) + 1):
                weight = _WHOLE_WORD if stop - first > 1 else _ONE_CHARACTER
                keys = self._read_or_written(spelling[first:stop])
                yield Part(first, stop, self.attested((key, Basis.SOUND, weight) for key in keys))

    def _read_or_written(self, text: str) -> Iterable[str]:
        if self.target.language.script is Script.HANGUL:
            return korean_readings(text, self._hanja)
        return self._by_reading.get(text, ())

    @cached_property
    def _hanja(self) -> dict[str, str]:
        return self.dictionary.hanja()

    @cached_property
    def _by_reading(self) -> dict[str, list[str]]:
        """The target text's words of Chinese characters."""
        words = defaultdict(list)
        for key in self.target.vocabulary.keys:
            for reading in korean_readings(key, self._hanja):
                words[reading].append(key)
        return words

    @cached_property
    def _sounds(self) -> SoundIndex:
        language = self.target.language
        has_kana = language.script.has_kana
        words = self.target.katakana_words() if has_kana else self.target.vocabulary.surfaces
        return SoundIndex(dict.fromkeys(words), language)
