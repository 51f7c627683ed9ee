"""The index as questions need it: which sentences hold a word or phrase, and what is near them."""

import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property, reduce
from typing import NamedTuple

import numpy as np

from shared.languages.words import Tag, Word
from shared.records import Evidence
from workers.arrays import Bools, Floats, Ints, bounds_of, owners
from workers.corpus.monolingual import MonolingualIndex
from workers.questions.wording import wording

# Of a commoner phrase, only a sample of so many uses is looked at.
_MOST_USES = 20_000
# A word counts this much less for each sentence that it is away.
_DECAY = 0.6
# A word is in a sentence's surroundings if it is no more sentences away than this.
_SURROUNDINGS = 8
_NOWHERE = 10**6


class Terms(NamedTuple):
    """A question's content words, in order. Rarer ones weigh more, and the weights sum to 1."""

    stems: list[str]
    weights: Floats


class Coverage(NamedTuple):
    """For each of some sentences, the share of a question's terms that is found in each place."""

    sentence: Floats
    paragraph: Floats
    #: With a discount for each sentence of distance.
    near: Floats
    #: Anywhere in the surroundings or the document's title.
    around: Floats

    @property
    def total(self) -> Floats:
        total: Floats = (self.sentence + self.paragraph + self.near + self.around) / 4
        return total


class Passages:
    """`titles` are those of the index's documents."""

    def __init__(self, index: MonolingualIndex, titles: Sequence[str] = ()) -> None:
        self.index, self.language, self._titles = index, index.language, titles
        self.documents, self.paragraphs = index.layout.documents, owners(index.layout.line_bounds)
        stems = index.text.stems
        content = np.flatnonzero(stems >= 0)
        self._postings = index.text.sentences[content[np.argsort(stems[content], kind="stable")]]
        self._bounds = bounds_of(np.bincount(stems[content], minlength=len(index.vocabulary)))

    def with_stem(self, stem: str) -> Ints:
        """The sentences that hold a word or a synonym, in order and once for each use."""
        numbers = map(self.index.vocabulary.numbers.get, wording(self.index.code).same_as(stem))
        runs = [self._postings[slice(*self._bounds[n : n + 2])] for n in numbers if n is not None]
        return runs[0] if len(runs) == 1 else np.sort(np.concatenate([self._postings[:0], *runs]))

    def holders(self, terms: Terms, sentences: Ints) -> Bools:
        """For each term, which of the sentences hold it."""
        postings = map(self.with_stem, terms.stems)
        return np.array(
            [p.searchsorted(sentences, "right") > p.searchsorted(sentences) for p in postings]
        )

    def with_phrase(self, phrase: str) -> Ints:
        """The sentences that hold a phrase, as whole words if any do: 京都 is not in 東京都."""
        text, key = self.index.text, self.language.key(phrase)
        found, _ = self.index.find([key], _MOST_USES)
        whole = (text.places[found.first] == found.start) & (
            text.places[found.last + 1] == found.stop
        )
        may_be_part = not (whole.any() or key[:1].isdigit() or key[-1:].isdigit())
        return np.unique(text.sentences[found.first if may_be_part else found.first[whole]])

    def content_words(self, text: str) -> list[Word]:
        stop_words = wording(self.index.code).stop_words
        words = self.language.words(unicodedata.normalize("NFKC", text))
        return [word for word in words if word.tag < Tag.JOINER and word.stem not in stop_words]

    def terms(self, text: str) -> Terms:
        stems = list(dict.fromkeys(word.stem for word in self.content_words(text)))
        uses = np.array([len(self.with_stem(stem)) for stem in stems])
        rarity = np.log1p((self.index.sentence_count + 1) / (uses + 1))
        return Terms(stems, rarity / rarity.sum())

    def shares(self, terms: Terms) -> Floats:
        """For every sentence, the share of the terms that it holds."""
        shares = np.zeros(self.index.sentence_count)
        for stem, weight in zip(*terms, strict=True):
            shares[self.with_stem(stem)] += weight
        return shares

    def coverage(self, terms: Terms, sentences: Ints) -> Coverage:
        found = Coverage(*np.zeros((4, len(sentences))))
        documents, paragraphs = self.documents[sentences], self.paragraphs[sentences]
        for stem, weight in zip(*terms, strict=True):
            distances = np.full(len(sentences), _NOWHERE)
            in_paragraph = np.zeros(len(sentences), bool)
            if len(held := self.with_stem(stem)):
                after = held.searchsorted(sentences)
                for nearest in (
                    held[np.maximum(after - 1, 0)],
                    held[np.minimum(after, len(held) - 1)],
                ):
                    same = self.documents[nearest] == documents
                    np.minimum(distances, abs(nearest - sentences), out=distances, where=same)
                    in_paragraph |= self.paragraphs[nearest] == paragraphs
            around = distances <= _SURROUNDINGS
            in_title = np.isin(documents, titled) if (titled := self._titled.get(stem)) else False
            found.sentence[:] += weight * (distances == 0)
            found.paragraph[:] += weight * (in_paragraph & around)
            found.near[:] += weight * np.maximum(_DECAY**distances, _DECAY * in_title)
            found.around[:] += weight * (around | in_title)
        return found

    def evidence(self, sentence: int, reach: int = 0) -> Evidence:
        """A sentence, with up to `reach` more of its paragraph on each side."""
        first, stop = self.index.layout.line_bounds[self.paragraphs[sentence] :][:2]
        text = self.index.passage(max(first, sentence - reach), min(stop, sentence + reach + 1))
        return Evidence("corpus", text, self.index.origin(sentence))

    @cached_property
    def _titled(self) -> dict[str, list[int]]:
        """The documents whose title holds each stem."""
        words = {title: self.content_words(title) for title in set(self._titles)}
        documents = defaultdict(list)
        for document, title in enumerate(self._titles):
            for word in words[title]:
                documents[word.stem].append(document)
        return documents


class ParagraphCounts:
    """Hit counts for one question, with paragraphs in the place of web pages."""

    def __init__(self, passages: Passages) -> None:
        self._passages = passages
        self._found: dict[str, Ints] = {}

    def __call__(self, *phrases: str) -> int:
        held = map(self._paragraphs, phrases)
        return len(reduce(lambda a, b: np.intersect1d(a, b, assume_unique=True), held))

    def _paragraphs(self, phrase: str) -> Ints:
        if phrase not in self._found:
            sentences = self._passages.with_phrase(phrase)
            self._found[phrase] = np.unique(self._passages.paragraphs[sentences])
        return self._found[phrase]
