"""All the documents of one language: their text, words and origins."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

from shared.languages import language
from shared.languages.words import Language, Use
from shared.text.kana import KATAKANA_WORD
from workers.arrays import Array, Bools, Ints, Ragged, under_prefix, with_prefix
from workers.arrays.records import arrays_of, record_of
from workers.arrays.strings import Strings, hash_of
from workers.corpus.suffixes import Suffixes
from workers.corpus.text import Hits, Text, sample
from workers.corpus.vocabulary import Vocabulary

UNDATED = -1


class Layout(NamedTuple):
    """How the text was written, and how it falls into lines and documents."""

    written: Array  # UTF-8, a sentence to a line.
    written_bounds: Ints
    katakana: Strings  # Its distinct runs of katakana.
    starts: Ints  # Where each token lies in its sentence.
    ends: Ints
    line_bounds: Ints  # Each line's sentences.
    document_lines: Ints  # Each document's lines,
    document_bounds: Ints  # and its sentences.
    documents: Ints  # Each sentence's document.
    dates: Ints  # Each document's day, or UNDATED,
    origins: Strings  # its origin,
    parallel_ids: Ints  # the hash of the name that it shares with its translation,
    fingerprints: Ints  # and a hash of its tokens and all else that its alignment depends on.


@dataclass(frozen=True)
class MonolingualIndex:
    code: str
    text: Text
    layout: Layout
    vocabulary: Vocabulary

    @classmethod
    def from_arrays(cls, code: str, arrays: Mapping[str, Array]) -> Self:
        return cls(
            code,
            record_of(Text, under_prefix("text", arrays)),
            record_of(Layout, under_prefix("layout", arrays)),
            record_of(Vocabulary, under_prefix("vocabulary", arrays)),
        )

    def arrays(self) -> dict[str, Array]:
        return {
            **with_prefix("text", arrays_of(self.text)),
            **with_prefix("layout", arrays_of(self.layout)),
            **with_prefix("vocabulary", arrays_of(self.vocabulary)),
        }

    def with_suffixes(self, suffixes: Suffixes) -> Self:
        """Without them no phrase is found, but the text can already be aligned."""
        text = self.text._replace(suffixes=suffixes.starts, suffix_tokens=suffixes.tokens)
        return replace(self, text=text)

    @cached_property
    def language(self) -> Language:
        return language(self.code)

    @property
    def sentence_count(self) -> int:
        return len(self.layout.documents)

    @property
    def document_count(self) -> int:
        return len(self.layout.dates)

    @property
    def in_memory(self) -> Bools:
        """Whether each document is one half of a translation memory."""
        halves: Bools = self.layout.parallel_ids != hash_of("")
        return halves

    def find(self, keys: Sequence[str], at_most: int) -> tuple[Hits, Ints]:
        """A sample of each key's occurrences, and about how many it has in all."""
        found: tuple[Hits, Ints] = sample(
            self.text, Ragged.of_keys(keys), self.language.alphabetic, at_most
        )
        return found

    def sentence(self, number: int) -> str:
        start, stop = self.layout.written_bounds[number : number + 2].tolist()
        return self.layout.written[start : stop - 1].tobytes().decode("utf-8", "surrogatepass")

    def written(self) -> str:
        """The whole text, a sentence to a line."""
        return self.layout.written.tobytes().decode("utf-8", "surrogatepass")

    def katakana_words(self) -> list[str]:
        """Each once. The analyser may cut a name to pieces, or leave several in one token."""
        in_tokens = KATAKANA_WORD.findall("\n".join(self.vocabulary.surfaces))
        return list(dict.fromkeys([*in_tokens, *self.layout.katakana]))

    def passage(self, first: int, stop: int) -> str:
        return self.language.separator.join(map(self.sentence, range(first, stop)))

    def surface(self, hits: Hits, row: int) -> str:
        """One occurrence, as it was written."""
        return self.use(hits, row).phrase

    def use(self, hits: Hits, row: int) -> Use:
        start, stop, first, last = [column.item(row) for column in hits[1:]]
        sentence = self.sentence(self.text.sentences.item(first))
        starts, ends, places = self.layout.starts, self.layout.ends, self.text.places
        low, high = starts.item(first), ends.item(last)
        if start > places.item(first):
            low += self._characters(sentence[low : ends[first]], start - places.item(first))
        if stop < places.item(last + 1):
            token = sentence[starts[last] : high]
            high += self._characters(token, stop - places.item(last)) - len(token)
        return Use(sentence[:low], sentence[low:high], sentence[high:])

    def origin(self, sentence: int) -> str:
        return self.layout.origins[self.layout.documents.item(sentence)]

    def _characters(self, token: str, units: int) -> int:
        """How many of a token's characters make up the first `units` of its key."""
        key = self.language.word_key
        return max(n for n in range(len(token) + 1) if len(key(token[:n])) <= units)


Sides = tuple[MonolingualIndex, MonolingualIndex]
