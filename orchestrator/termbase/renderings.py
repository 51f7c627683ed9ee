"""How a set of sentences renders a phrase, and the other ways to cut a rendering."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from statistics import mode
from typing import Literal

from orchestrator.termbase.spans import Token, find_spans, tokenise
from shared.languages import language
from shared.languages.words import Tag

Adjustment = Literal["widen_left", "narrow_left", "narrow_right", "widen_right"]
#: How many sentences of the whole text hold a key. Above the number given, any number will do.
Frequency = Callable[[str, float], float]

# All set by judgement. Speed against rare renderings: the sentences read, and the phrases weighed.
_SENTENCES_READ, _PHRASES_WEIGHED, _MOST_WORDS, _MOST_FOUND = 200, 200, 6, 4
# A rendering stands in at least two of the sentences, and in this share of them,
_LEAST_SHARE = 0.04
# and this share of all its uses is among them. Lower finds more, and more words that only co-occur.
_LEAST_OPPOSITE = 0.25
# The same for one that stands in a third of the sentences. It may also render other phrases.
_LEAST_OPPOSITE_IF_USUAL = 0.1


def find_renderings(
    sentences: Sequence[tuple[str, str]], code: str, known: Sequence[str], frequency: Frequency
) -> list[str]:
    """The phrases that best account for the sentences which hold no `known` one, by Dice.

    Each sentence comes with its key.
    """
    key = cache(language(code).key)
    used = set(map(key, known))
    left = [text for text, whole in sentences if not any(each in whole for each in used)]
    sample = left[:: len(left) // _SENTENCES_READ + 1]
    scale = len(left) / max(len(sample), 1)
    holders: dict[str, set[int]] = defaultdict(set)
    spellings: dict[str, list[str]] = defaultdict(list)
    for number, tokens in enumerate(tokenise(sample, code) if sample else ()):
        for phrase in _phrases(sample[number], tokens):
            holders[key(phrase)].add(number)
            spellings[key(phrase)].append(phrase)
    fewest = max(2, _LEAST_SHARE * len(sentences) / (scale or 1))
    counts = {each: len(found) for each, found in holders.items() if len(found) >= fewest}
    commonest = sorted(counts, key=lambda each: -counts[each])[:_PHRASES_WEIGHED]

    @cache
    def overall(each: str) -> float:
        enough = scale * counts[each] / _least_opposite(counts[each] * scale / len(sentences))
        return max(frequency(each, enough) / scale, counts[each])

    found: list[str] = []
    while len(found) < _MOST_FOUND:
        best, score = "", 0.0
        for each in sorted(commonest, key=lambda k: -len(holders[k])):
            count = len(holders[each])
            # Frequencies are slow to count, and no later phrase can do better than this.
            if count < fewest or count / (len(sample) + count) < score:
                break
            least = _least_opposite(count * scale / len(sentences))
            if not any(each in other for other in used) and count >= least * overall(each):
                dice = count / (len(sample) + overall(each))
                if (dice, len(each)) > (score, len(best)):
                    best, score = each, dice
        if not best:
            break
        found.append(mode(spellings[best]))
        used.add(best)
        holders = {each: holders[each] - holders[best] for each in commonest}
    return found


def _least_opposite(share: float) -> float:
    """For a phrase that stands in this share of the sentences."""
    return _LEAST_OPPOSITE_IF_USUAL if share > 1 / 3 else _LEAST_OPPOSITE


def adjustments(text: str, sentences: Sequence[str], code: str) -> dict[Adjustment, str]:
    """`text` with a word less at either end, and with the word that most often stands there."""
    found: dict[Adjustment, Counter[str]] = defaultdict(Counter)
    holding = [each for each in sentences if any(find_spans(each, text, code))][:_SENTENCES_READ]
    for sentence, tokens in zip(holding, tokenise(holding, code) if holding else (), strict=True):
        for start, end in find_spans(sentence, text, code):
            if before := _next_word([token for token in reversed(tokens) if token.start < start]):
                found["widen_left"][sentence[before.start : start] + text] += 1
            if after := _next_word([token for token in tokens if token.end > end]):
                found["widen_right"][text + sentence[end : after.end]] += 1
    (words,) = tokenise([text], code)
    if first := _next_word(words[1:]):
        found["narrow_left"][text[first.start :]] += 1
    if last := _next_word(words[-2::-1]):
        found["narrow_right"][text[: last.end]] += 1
    return {name: texts.most_common(1)[0][0] for name, texts in found.items()}


def _next_word(tokens: Sequence[Token]) -> Token | None:
    """The first that is no joiner, as の or "of". None if punctuation comes first."""
    first = next((token for token in tokens if token.word.tag != Tag.JOINER), None)
    return first if first and first.word.tag < Tag.QUOTE else None


def _phrases(sentence: str, tokens: Sequence[Token]) -> Iterator[str]:
    """The runs of content words, which may go on across a joiner."""
    for place, first in enumerate(tokens):
        if first.word.tag >= Tag.JOINER or first.word.tag == Tag.SUFFIX:
            continue
        for last in tokens[place : place + _MOST_WORDS]:
            if last.word.tag > Tag.JOINER:
                break
            if last.word.tag not in (Tag.JOINER, Tag.PREFIX):
                yield sentence[first.start : last.end]
