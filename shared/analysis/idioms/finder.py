"""The idioms of lines, as records."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, pairwise
from pathlib import Path

from shared.analysis.analysers import analyze_lines
from shared.analysis.further import Finder
from shared.analysis.idioms.model import IdiomModel, shipped_model
from shared.analysis.idioms.uses import Line, Use, find_uses
from shared.analysis.idioms.words import word_of
from shared.analysis.japanese.morphemes import tokenize
from shared.analysis.records import Analysis, Idiom

_LINES_AT_ONCE = 5000


def find(analyses: Iterable[Analysis], model: IdiomModel | None = None) -> list[list[Idiom]]:
    model = model or shipped_model()
    return [
        [_record(use, model) for use in _fullest(find_uses(Line(analysis), model.inventory), model)]
        for analysis in analyses
    ]


def load(path: Path) -> Finder:
    return partial(find, model=IdiomModel.load(path))


def find_in_text(lines: Sequence[str]) -> list[list[Idiom]]:
    """As `find`, for lines that are not yet parsed. Only those with an idiom's words will be."""
    batches = (
        lines[first : first + _LINES_AT_ONCE] for first in range(0, len(lines), _LINES_AT_ONCE)
    )
    holding = [n for n, holds in enumerate(chain.from_iterable(map(_may_hold, batches))) if holds]
    found = dict(zip(holding, find(analyze_lines((lines[n] for n in holding), "ja")), strict=True))
    return [found.get(n, []) for n in range(len(lines))]


def _may_hold(lines: Sequence[str]) -> Iterator[bool]:
    inventory, tokens = shipped_model().inventory, tokenize(lines)
    distinct = list(map(word_of, tokens.words))
    words = [distinct[number] for number in tokens.ids.tolist()]
    for first, last in pairwise(tokens.bounds.tolist()):
        yield any(inventory.matches(words[first:last]))


def _fullest(uses: Iterable[Use], model: IdiomModel) -> list[Use]:
    """A word belongs to one idiom: the longest, and then the one that is least changed."""

    def rank(use: Use) -> tuple[int, int, int, bool, bool]:
        pattern, places, changes = use.match
        respelled = use.line.words[use.last].text[0] != pattern.words[-1].text[0]
        unknown = pattern.canonical not in model.with_examples
        apart = use.last - use.first - len(places)
        return -len(pattern.words), apart, len(changes), unknown, respelled

    kept: list[Use] = []
    taken: set[int] = set()
    for use in sorted(uses, key=rank):
        if taken.isdisjoint(use.match.places):
            taken.update(use.match.places)
            kept.append(use)
    return sorted(kept, key=lambda use: use.first)


def _record(use: Use, model: IdiomModel) -> Idiom:
    analysis, parts = use.line.analysis, tuple(_parts(use))
    start, end = parts[0][0], parts[-1][1]
    canonical = use.match.pattern.canonical
    return Idiom(analysis.text[start:end], start, end, model.is_idiomatic(use), canonical, parts)


def _parts(use: Use) -> Iterator[tuple[int, int]]:
    """An inflected word is given with its endings: 折った, and not 折っ."""
    tokens, first, last = use.line.analysis.tokens, use.first, use.last
    for before, after in use.match.gaps():
        yield tokens[first].start, tokens[before].end
        first = after
    if not use.match.pattern.words[-1].is_noun:
        for word in use.following:
            if not (word.pos.startswith("助動詞") or word.lemma in ("て", "ば")):
                break
            last += 1
    yield tokens[first].start, tokens[last].end
