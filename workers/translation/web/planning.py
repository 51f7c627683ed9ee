"""What is worth searching for, given the dictionary and a first look at the web."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise

from shared.languages import language
from shared.languages.words import Tag, Word
from shared.records import Candidate, Suggestion
from shared.text.kana import is_romaji, kana_spelled
from workers.candidates.composition import Composer
from workers.dictionary import Dictionary
from workers.dictionary.entries import Kind
from workers.ranking.web.context import words_in
from workers.translation.web.fusion import CLEAR, fuse, statements
from workers.web.phrases import snippet_lines
from workers.web.state import QueryPlan, SearchState

_MOST_WORDS = 12
_GUESSES = 2
_CONTEXT_WORDS = 2
_LIKELY = 0.15  # A source's candidate with this belief is searched for before any composition.
_SHORTEST_READING = 5  # letters
# How many times the next guess's score a guess needs, for the term to count as unambiguous.
_UNAMBIGUOUS = 1.5
# These only order the queries, and are set by judgement. Each says how many times better a phrase
# is to search for, if it:
_USUAL_WORD = 2  # holds a word's usual translation
_USER_ENTRY = 3  # is in the user's dictionary, against a first sense of JMdict
_KNOWN_NAME = 2  # is one name to the analyser
_CAPITALISED = 3  # translates a name near the term, against a common word there
_KANA_COST = 2  # A kana in a name's spelling counts as this many extra tokens.
_NEARBY_WORDS = 40  # The commonest words near the term that are looked up.
_SYLLABLE = re.compile("(?:[cs]h|ts|[^aeiou]y?)?[aeiou]|.")


class QueryPlanner:
    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary, self._composer = dictionary, Composer(dictionary)
        self._source, self._target = map(language, dictionary.direction)
        self.translations_of = lru_cache(1 << 14)(self._likeliest)

    def plan(
        self,
        state: SearchState,
        local: Sequence[Candidate] = (),
        suggestions: Sequence[Suggestion] = (),
    ) -> QueryPlan:
        """`local` are the candidates from the user's own text."""
        said, key = statements(state), self._target.key
        spellings = {key(c.text): c.text for source in [*said, local] for c in source}
        beliefs = {spellings[name]: belief for name, belief in fuse(local, said, key).items()}
        if clear := [text for text, belief in beliefs.items() if belief >= CLEAR]:
            return QueryPlan(clear, unambiguous=True, settled=True)
        words = [word for word in self._source.words(state.term) if word.key][:_MOST_WORDS]
        content = sorted((w for w in words if w.tag < Tag.JOINER), key=self._commonness)
        parts = [found for word in content if (found := self.translations_of(word.surface))]
        # A guess is likelier if it is made of its words' usual translations.
        composed = {
            text: score * math.prod(_USUAL_WORD if usual[0] in text else 1 for usual in parts)
            for text, score in self._composer.guesses(words).items()
        }
        likely = [text for text, belief in beliefs.items() if belief > _LIKELY]
        guesses = [*likely, *sorted(composed, key=composed.__getitem__, reverse=True)]
        first, second, *_ = [*sorted(composed.values(), reverse=True), 0, 0]
        return QueryPlan(
            self._distinct(guesses)[:_GUESSES],
            suggested=self._distinct(each.text for each in suggestions)[:_GUESSES],
            parts=parts,
            context_words=self._context_words(state),
            reading=self._reading(content),
            unambiguous=bool(likely) or first > _UNAMBIGUOUS * second,
        )

    def _likeliest(self, word: str) -> list[str]:
        """A word's two likeliest translations: those that the dictionary's compounds use."""
        senses: defaultdict[str, float] = defaultdict(float)
        compounds: defaultdict[str, float] = defaultdict(float)
        for text, kind, weight, _ in self._dictionary.translations(word):
            if kind in (Kind.PREFIX, Kind.SUFFIX):
                compounds[text] += weight
            else:
                senses[text] = max(senses[text], _USER_ENTRY if kind == Kind.USER else weight)
        merits = {text: weight + math.log10(1 + compounds[text]) for text, weight in senses.items()}
        merits = merits or self._by_sound(word)
        return self._distinct(sorted(merits, key=merits.__getitem__, reverse=True))[:2]

    def _by_sound(self, word: str) -> dict[str, float]:
        """Of a name's many spellings, the analyser knows the common ones, and as names."""
        key = self._source.key(word)
        if not (self._source.alphabetic and self._target.script.has_kana and is_romaji(key)):
            return dict(self._composer.guesses(self._source.words(word)))
        merits, spelled = {}, self._dictionary.spelled(key)
        tokens = self._target.tokens([text for text, _ in spelled])
        for (text, weight), (first, stop) in zip(spelled, pairwise(tokens.bounds), strict=True):
            tags = [tokens.words[number].tag for number in tokens.ids[first:stop]]
            kana = sum(character < "\u4e00" for character in text)
            pieces = 1 + len(tags) + _KANA_COST * kana
            merits[text] = weight * (_KNOWN_NAME if tags == [Tag.NAME] else 1) / pieces
        return merits

    def _commonness(self, word: Word) -> int:
        """A word with many entries in the dictionary is common, and so a poor thing to seek."""
        return len(self._dictionary.translations(word.surface))

    def _reading(self, words: Sequence[Word]) -> str:
        """A romanised name in hiragana, since Japanese pages give a name's reading beside it."""
        unlisted = (word for word in words if not self._commonness(word))
        names = [
            word.key for word in unlisted if not word.surface.islower() and is_romaji(word.key)
        ]
        name = max(names, key=len, default="")
        if not self._target.script.has_kana or len(name) < _SHORTEST_READING:
            return ""
        # A syllable's second spelling is its plain hiragana.
        spellings = (
            kana_spelled(each) or kana_spelled(each[0]) for each in _SYLLABLE.findall(name)
        )
        return "".join(kana for each in spellings for kana in each[1:2])

    def _context_words(self, state: SearchState) -> list[str]:
        """Translations of the words that most often stand near the term, names before others."""
        source = state.direction.source
        hits = state.hits(source, state.term)
        lines = [line for hit in hits for line in (hit.title, *snippet_lines(hit))]
        own = self._source.key(state.term)
        merits: Counter[str] = Counter()
        for word, frequency in words_in(lines, source).most_common(_NEARBY_WORDS):
            if self._source.key(word) not in own and not word.isdigit():
                for text in self.translations_of(word)[:1]:
                    merits[text] += (
                        frequency * (_CAPITALISED if word.istitle() else 1) * (len(text) > 1)
                    )
        return [text for text, _ in (+merits).most_common(_CONTEXT_WORDS)]

    def _distinct(self, texts: Iterable[str]) -> list[str]:
        spellings: dict[str, str] = {}
        for text in texts:
            spellings.setdefault(self._target.key(text), text)
        return [text for key, text in spellings.items() if key]
