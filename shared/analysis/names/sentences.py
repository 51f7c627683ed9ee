"""The morphemes of some lines, with all that the chunkers may know about each."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np

from shared.analysis.japanese.linear import Column, conjoined, hashed
from shared.analysis.japanese.morphemes import Morpheme, tokenize
from shared.analysis.japanese.sentences import split_sentences
from shared.analysis.japanese.windows import Flags, Indices
from shared.analysis.keys import Keys, keys_of
from shared.analysis.names.gazetteer import look_up

# The searches take a step for each morpheme of the longest sentence, so a longer one is cut.
_LONGEST_SENTENCE = 400
_LONGEST_ENTRY = 6  # morphemes; looking up longer stretches costs time and finds next to nothing
_NOMINAL = ("名詞", "接頭辞", "接尾辞", "記号", "形状詞-一般")
_NAME_JOINERS = frozenset("・･=＝&＆-－.．")
_SCRIPTS = {"0": "0-9", "A": "A-Z", "a": "a-z", "h": "ぁ-ゟ", "k": "ァ-ヺー", "K": "㐀-鿿々"}
_SCRIPT_RUN = re.compile("|".join(f"([{letters}]+)" for letters in _SCRIPTS.values()) + "|.")
_DIGIT = re.compile("[0-9]")
_GLOSS_REMARK = re.compile(r"\s*\(.*")


def _normal(word: Morpheme) -> str:
    return unicodedata.normalize("NFKC", word.surface)


def _form(word: Morpheme) -> str:
    return _DIGIT.sub("0", _normal(word))


def _script(word: Morpheme) -> str:
    """The character types, in order: "Aa" for Tokyo, "Kh" for 走る."""
    symbols = ["-", *_SCRIPTS]
    return "".join(symbols[run.lastindex or 0] for run in _SCRIPT_RUN.finditer(_normal(word)))[:4]


_OF_WORD: dict[str, Callable[[Morpheme], str]] = {
    "word": _form,
    "morpheme": lambda word: _form(word) + word.pos,
    "pos": lambda word: word.pos,
    "script": _script,
    "script_pos": lambda word: _script(word) + word.pos,
    "length": lambda word: str(min(len(word.surface), 8)),
    "listed": lambda word: str(bool(word.reading)) + str(bool(word.origin)),
    "initial": lambda word: _form(word)[:1],
    "initials": lambda word: _form(word)[:2],
    "final": lambda word: _form(word)[-1:],
    "finals": lambda word: _form(word)[-2:],
}


class Sentences:
    """Sentence `n` holds the morphemes `bounds[n]:bounds[n + 1]`."""

    def __init__(self, lines: Sequence[str]) -> None:
        self.tokens = tokenize(lines)
        self.size = len(self.tokens.ids)
        stops = split_sentences(self.tokens).bounds
        places = np.arange(self.size) - np.repeat(stops[:-1], np.diff(stops))
        self.opens: Flags = places % _LONGEST_SENTENCE == 0
        self.bounds = np.append(np.flatnonzero(self.opens), self.size)
        self.numbers = np.cumsum(self.opens) - 1  # Each morpheme's sentence.
        self._columns: dict[str, Column] = {}

    def keys(self, conjunction: str) -> Keys:
        """Each morpheme's key for a conjunction of features, such as "-1.word+0.pos"."""
        key = hashed([conjunction])
        for name in conjunction.split("+"):
            key = conjoined(key, self.column(name))
        return keys_of(key)

    def column(self, name: str) -> Column:
        """An attribute of each morpheme, or of another that is placed by it.

        "-1.pos" is that of the morpheme before, and "head.word" the last of its compound noun.
        """
        if name not in self._columns:
            place, _, attribute = name.rpartition(".")
            found = self.at(attribute, self._places(place)) if place else self._attribute(name)
            self._columns[name] = found
        return self._columns[name]

    def at(self, attribute: str, places: Indices, seen_from: Indices | None = None) -> Column:
        """An attribute at these places, or zero where they lie in another sentence."""
        own = self.numbers if seen_from is None else self.numbers[seen_from]
        within = (self.bounds[own] <= places) & (places < self.bounds[own + 1])
        return np.where(within, self.column(attribute).take(places, mode="clip"), np.uint64(0))

    def joined(self, attribute: str, starts: Indices, ends: Indices) -> Column:
        """An attribute of all the morphemes of each stretch, as one value."""
        joined = np.zeros(len(starts), np.uint64)
        for step in range((ends - starts).max(initial=0)):
            going = starts + step < ends
            joined[going] = conjoined(joined[going], self.column(attribute)[starts[going] + step])
        return joined

    def where(self, test: Callable[[Morpheme], bool]) -> Flags:
        return np.fromiter(map(test, self.tokens.words), np.bool_)[self.tokens.ids]

    @cached_property
    def surfaces(self) -> list[str]:
        normal = list(map(_normal, self.tokens.words))
        return [normal[word] for word in self.tokens.ids.tolist()]

    @cached_property
    def entries(self) -> dict[str, dict[tuple[int, int], str]]:
        """By their start and end, the stretches that JMnedict and JMdict list, with a class."""
        edge = ~self.where(lambda word: word.pos.startswith(("助", "補助記号")))
        part = edge | self.where(lambda word: word.surface in _NAME_JOINERS or word.surface == "の")
        stretches: dict[tuple[int, int], str] = {}
        starts = np.flatnonzero(edge)
        for length in range(1, _LONGEST_ENTRY + 1):
            last = starts + length - 1
            for start in starts[self._nominal[last]].tolist():
                stretches[start, start + length] = "".join(self.surfaces[start : start + length])
            starts = starts[np.append(part & ~self.opens, False)[last + 1]]
        kinds, glosses = look_up(set(stretches.values()))
        heads = {text: _GLOSS_REMARK.sub("", gloss) for text, gloss in glosses.items()}
        classes = {
            "name": kinds,
            "entry": {text: _capitals(head) for text, head in heads.items()},
            "gloss": {text: head.rpartition(" ")[2] for text, head in heads.items()},
        }
        return {
            name: {span: found[text] for span, text in stretches.items() if text in found}
            for name, found in classes.items()
        }

    @cached_property
    def _nominal(self) -> Flags:
        return self.where(lambda word: word.pos.startswith(_NOMINAL))

    @cached_property
    def _compounds(self) -> tuple[Indices, Indices]:
        """For each morpheme, the first and the last of its run of nouns, or else itself."""
        joiner = self.where(lambda word: word.surface in _NAME_JOINERS)
        nominal = self._nominal | (joiner & np.roll(self._nominal, 1) & np.roll(self._nominal, -1))
        begins = ~(nominal & np.roll(nominal, 1)) | self.opens
        firsts, compound = np.flatnonzero(begins), np.cumsum(begins) - 1
        return firsts[compound], np.append(firsts[1:], self.size)[compound] - 1

    def _latest(self, flags: Flags) -> Indices:
        return np.maximum.accumulate(np.where(flags, np.arange(self.size), -1))

    def _places(self, place: str) -> Indices:
        first, last = self._compounds
        match place:
            case "first":
                return first
            case "head":
                return last
            case "before":
                return first - 1
            case "after":
                return last + 1
            case "left_noun":  # The item before, in a list.
                return first - 2
            case "right_noun":
                return last.take(last + 2, mode="clip")
            case "proper":  # The last proper noun so far in the compound.
                latest = self._latest(self.where(lambda word: "固有" in word.pos))
                return np.where(latest >= first, latest, -1)
            case "bracket":
                return self._latest(self.where(lambda word: word.pos.startswith("補助記号-括弧")))
            case "predicate":  # The sentence's last noun, which often says what its topic is.
                ends: Indices = self.bounds[self.numbers + 1]
                return self._latest(self._nominal)[ends - 1]
        return np.arange(self.size) + int(place)

    def _attribute(self, name: str) -> Column:
        first, last = self._compounds
        places = np.arange(self.size)
        match name.split("_"):
            case ["space"]:
                spaced = self.tokens.starts != np.roll(self.tokens.ends, 1)
                return np.array(1 + (spaced & ~self.opens), np.uint64)
            case ["place"]:
                before, after = np.minimum(places - first, 2), np.minimum(last - places, 2)
                return np.array(3 * before + after, np.uint64)
            case ["topic"]:
                return self.opens[first].astype(np.uint64)
            case ["own", kind]:
                found = self.entries[kind]
                return hashed(found.get((at, at + 1), "") for at in range(self.size))
            case ["longest", kind]:
                return self._longest(self.entries[kind])
        return hashed(map(_OF_WORD[name], self.tokens.words))[self.tokens.ids]

    def _longest(self, entries: dict[tuple[int, int], str]) -> Column:
        """The class of the longest entry that holds each morpheme, and its place in that."""
        found = [""] * self.size
        for (start, end), kind in entries.items():  # The shortest come first.
            for at in range(start, end):
                found[at] = f"{kind} {at == start} {at == end - 1}"
        return hashed(found)


def _capitals(gloss: str) -> str:
    """English capitals tell a proper noun: whether the first and the last word have one."""
    return f"{gloss[:1].isupper()} {gloss.rpartition(' ')[2][:1].isupper()}"
