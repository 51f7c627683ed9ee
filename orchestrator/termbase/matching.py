"""Finding the lexicon's terms in sentences, as whole words and in any inflection."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from orchestrator.formats.cleaning import clean
from orchestrator.termbase.spans import Token, tokenise
from shared.languages import language
from shared.languages.words import Tag, Word
from shared.records.lexicon import ALSO_WRITTEN, Entry, spelling, term_key


class Headword(NamedTuple):
    """An entry's term, or another that it is also written as."""

    text: str
    words: Sequence[Word]
    entry: Entry


class Match(NamedTuple):
    """The senses that tokens `first` to `stop` of a sentence may have."""

    entries: Sequence[Entry]
    first: int
    stop: int
    #: Whether it stands as another form than the singular, a plural or a case, such as "signed in".
    inflected: bool


class TermFinder:
    def __init__(self, code: str, entries: Sequence[Entry]) -> None:
        self.entries, self._code, self._language = entries, code, language(code)
        self._normal = lru_cache(maxsize=1 << 16)(self._normal_form)
        named = [
            (clean(text), entry)
            for entry in entries
            for text in (entry.term, *entry.review.fields.get(ALSO_WRITTEN, "").splitlines())
        ]
        self._texts = [text for text, _ in named]
        self._by_key: dict[str, list[Headword]] = defaultdict(list)
        self._by_stems: dict[str, list[Headword]] = defaultdict(list)
        for (text, entry), tokens in zip(named, self.tokenise(self._texts), strict=True):
            headword = Headword(text, [token.word for token in tokens if token.word.key], entry)
            for key in {self._language.key(text), "".join(map(self._normal, headword.words))}:
                self._by_key[key].append(headword)
            self._by_stems["".join(word.stem for word in headword.words)].append(headword)
        keys = (*self._by_key, *self._by_stems)
        self._starts = {key[:end] for key in keys for end in range(1, len(key) + 1)}

    def tokenise(self, lines: list[str]) -> list[list[Token]]:
        return tokenise(lines, self._code, self._texts) if lines else []

    def matches(self, sentence: str, tokens: Sequence[Token]) -> Iterator[Match]:
        """A term that lies inside a longer one does not count."""
        covered = 0
        for first in range(len(tokens)):
            found = list(self._starting_at(sentence, tokens, first))
            if found and found[-1].stop > covered:
                covered = found[-1].stop
                yield found[-1]

    def _starting_at(self, sentence: str, tokens: Sequence[Token], first: int) -> Iterator[Match]:
        key = normal = stems = ""
        for stop in range(first + 1, len(tokens) + 1):
            word = tokens[stop - 1].word
            if not word.key:  # A hyphen or の may be inside a term, but not at either end.
                if stop == first + 1:
                    return
                continue
            key, normal, stems = key + word.key, normal + self._normal(word), stems + word.stem
            if not (key in self._starts or normal in self._starts or stems in self._starts):
                return
            words = [token.word for token in tokens[first:stop] if token.word.key]
            same = self._by_key.get(key) or self._by_key.get(normal) or []
            forms = (h for h in self._by_stems.get(stems, ()) if self._inflects(h.words, words))
            written = sentence[tokens[first].start : tokens[stop - 1].end]
            if len(words) > 1 and words[0].tag == Tag.FUNCTION and " " in written:
                # "check box" is a spelling of "checkbox", but "in version" is not "inversion".
                same = [each for each in same if each.words[0].key == words[0].key]
            opens = first == 0 or tokens[first - 1].word.tag >= Tag.QUOTE
            if entries := _fitting(same or list(forms), written, opens):
                yield Match(entries, first, stop, inflected=not (same or self._language.declines))

    def _normal_form(self, word: Word) -> str:
        """One key for variant spellings and irregular plurals."""
        return self._language.key(self._language.term_rules.respell(word.surface.lower()))

    def _inflects(self, headword: Sequence[Word], words: Sequence[Word]) -> bool:
        """A stemmer also joins "operator" to "operating", which is no form of it."""
        if not self._language.alphabetic:
            return True
        if self._language.declines:
            bare = self._language.uninflected
            return [bare(word.key) for word in headword] == [bare(word.key) for word in words]
        inflected = self._language.term_rules.inflected.fullmatch
        return len(headword) == len(words) and all(
            base.key == word.key
            or (
                word.key.startswith(base.key[:-1])
                and inflected(word.surface.lower())
                and not inflected(base.surface.lower())
            )
            for base, word in zip(headword, words, strict=True)
        )


def _fitting(headwords: Sequence[Headword], written: str, opens: bool) -> list[Entry]:
    """IT is not the word "it". Of China and china, the text's case chooses, if it can tell."""

    def is_exact(headword: Headword) -> bool:
        wanted, found = spelling(headword.text), spelling(written)
        if opens and wanted[:1].islower():
            found = found[:1].lower() + found[1:]
        pairs = zip(wanted, found, strict=False)
        return all(ours == theirs for ours, theirs in pairs if ours.lower() == theirs.lower())

    def needs_case(headword: Headword) -> bool:
        return headword.entry.case_sensitive or headword.text.isupper()

    exact = list(filter(is_exact, headwords))
    taken = {term_key(each.text) for each in exact}
    loose = (h for h in headwords if not needs_case(h) and term_key(h.text) not in taken)
    fitting = [*exact, *loose]
    return list({each.entry.id: each.entry for each in fitting}.values())
