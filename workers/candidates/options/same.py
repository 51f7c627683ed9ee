"""Options that are written like the term: its letters and digits, its initials, its characters."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property, lru_cache
from itertools import islice, product

from shared.languages import language
from shared.languages.words import Tag, Word
from workers.candidates.context.term import Term
from workers.candidates.options.records import Basis, OptionSource, Part, PartOptions
from workers.corpus.index import Index
from workers.dictionary import Dictionary

_WRITINGS = 16
# A whole word with the same characters is nearly sure. One character, or initials, may be chance.
_WHOLE_WORD, _ONE_CHARACTER, _INITIALS = 0.95, 0.55, 0.5


class SameWriting(OptionSource):
    def __init__(self, index: Index, dictionary: Dictionary) -> None:
        super().__init__(index, dictionary)
        self._copied = lru_cache(1 << 13)(self._copies_of)

    def parts(self, term: Term) -> Iterator[Part]:
        source, target = self.source.language, self.target.language
        for word, first, stop in term.spans:
            if word.tag < Tag.JOINER and (word.key.isascii() or source.script is target.script):
                yield Part(first, stop, self._copied(word))
        if source.script.has_han and target.script.has_han:
            yield from self._by_characters(term)
        initials = "".join(word.key[0] for word in term.words if word.tag < Tag.JOINER)
        if source.alphabetic and len(initials) > 2:
            yield Part(0, len(term.spelling), self.attested([(initials, Basis.SAME, _INITIALS)]))

    def _copies_of(self, word: Word) -> PartOptions:
        keys = word.key, self.target.language.key(word.surface)
        return self.attested((key, Basis.SAME, 1.0) for key in keys)

    def _by_characters(self, term: Term) -> Iterator[Part]:
        forms = [self._characters.get(language("zh").key(each), ()) for each in term.spelling]
        for char, written in enumerate(forms):
            options = ((form, Basis.SAME, _ONE_CHARACTER) for form in written)
            yield Part(char, char + 1, self.attested(options))
        for _, first, stop in term.spans:
            words = islice(map("".join, product(*forms[first:stop])), _WRITINGS)
            yield Part(
                first, stop, self.attested((word, Basis.SAME, _WHOLE_WORD) for word in words)
            )

    @cached_property
    def _characters(self) -> dict[str, list[str]]:
        """The target text's kanji or hanzi, by their simplified form."""
        forms = defaultdict(list)
        for character in sorted(set("".join(self.target.vocabulary.stems))):
            if character > "\u3100":
                forms[language("zh").key(character)].append(character)
        return forms
