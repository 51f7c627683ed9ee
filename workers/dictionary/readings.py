"""How words and single kanji are spelled in romaji.

Names read their kanji in ways that KANJIDIC does not list, so those are mined from the names.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain

from shared.text.kana import is_romaji, romaji, shortened, spellings
from workers.dictionary.entries import Reading

# All set by judgement. A mined reading that fewer words have is likely a wrong split.
_SEEN_OFTEN_ENOUGH = 3
# A single kanji weighs less than a listed word, so that a word's own reading wins.
_KANJI_WEIGHT = 0.95
# The power of a reading's share. It is low, because names often use rare readings.
_SHARE_POWER = 0.15


def spell(
    kanji_readings: Iterable[tuple[str, str]], word_readings: Iterable[tuple[str, str]]
) -> list[Reading]:
    """Both arguments pair a written form with its reading in kana."""
    listed: defaultdict[str, set[str]] = defaultdict(set)
    for kanji, kana in kanji_readings:
        listed[kanji].add(romaji(kana))
    words, in_full = _in_romaji(word_readings)
    found: list[Reading] = []
    for written, spelling, short in zip(words, in_full, _at_once(shortened, in_full), strict=True):
        if len(written) == 1:
            listed[written].add(spelling)
        elif spelling.isascii():
            found.append((written, short, 1.0))
            if short != spelling:
                found.append((written, spelling, 1.0))
    used = _readings_in_use(listed, zip(words, in_full, strict=True))
    for kanji in sorted(listed):
        found += _weighted(kanji, listed[kanji], used[kanji])
    return found


def _in_romaji(readings: Iterable[tuple[str, str]]) -> tuple[list[str], list[str]]:
    """The distinct pairs in order, as a column of words and a column of their spellings."""
    fields = list(chain.from_iterable(readings))
    pairs = zip(fields[::2], _at_once(romaji, fields[1::2]), strict=True)
    # Strings are sorted several times as fast as tuples.
    fields = "\t".join(sorted(set(map("\t".join, pairs)))).split("\t") if fields else []
    return fields[::2], fields[1::2]


def _at_once(respell: Callable[[str], str], words: Sequence[str]) -> list[str]:
    """There are a million words, so they are respelled as the lines of one text."""
    return respell("\n".join(words)).split("\n") if words else []


def _readings_in_use(
    listed: dict[str, set[str]], words: Iterable[tuple[str, str]]
) -> defaultdict[str, Counter[str]]:
    parts: defaultdict[str, list[str]] = defaultdict(list)
    for written, spelling in words:
        if len(written) == 2 and written[0] in listed and written[1] in listed:
            first, second = written[0], written[1]
            for cut in _cuts(spelling, listed[first], listed[second]):
                parts[first].append(spelling[:cut])
                parts[second].append(spelling[cut:])
    return defaultdict(Counter, {kanji: Counter(used) for kanji, used in parts.items()})


def _cuts(spelling: str, first: set[str], second: set[str]) -> list[int]:
    """Split a two-kanji word where listed readings allow; where one fits, the other is the rest."""
    cuts = range(1, len(spelling))
    return [cut for cut in cuts if spelling[:cut] in first and spelling[cut:] in second] or [
        cut
        for cut in cuts
        if (cut > 1 and spelling[:cut] in first) or (cut < cuts[-1] and spelling[cut:] in second)
    ]


def _weighted(kanji: str, listed: set[str], used: Counter[str]) -> Iterator[Reading]:
    mined = {r for r, count in used.items() if count >= _SEEN_OFTEN_ENOUGH and is_romaji(r)}
    best: dict[str, float] = {}
    total = used.total() + len(listed)
    for reading in sorted(listed | mined):
        share = (used[reading] + (reading in listed)) / total
        for spelling, weight in spellings(reading).items():
            weight *= _KANJI_WEIGHT
            best[spelling] = max(best.get(spelling, 0), weight * share**_SHARE_POWER)
    return ((kanji, form, weight) for form, weight in best.items() if form.isalpha())
