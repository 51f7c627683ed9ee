"""The analysis of lines of Japanese, turned from arrays into records."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from shared.analysis.japanese.model import JapaneseModel
from shared.analysis.japanese.parser import ChunkedLines, Constraint, chunk_lines, find_heads
from shared.analysis.japanese.universal import universal_tags
from shared.analysis.japanese.windows import Indices, Windows
from shared.analysis.records import Analysis, Bunsetsu, Expression, Token


def analyse(
    model: JapaneseModel, lines: Sequence[str], constraints: Sequence[Constraint] = ()
) -> Iterator[Analysis]:
    chunked = chunk_lines(model, lines)
    return as_records(model, lines, chunked, find_heads(model, chunked, constraints))


def as_records(
    model: JapaneseModel, lines: Sequence[str], chunked: ChunkedLines, heads: Indices
) -> Iterator[Analysis]:
    morphemes, matches, functional, chunks = chunked
    forms = model.expressions.forms
    tokens = _tokens(chunks.windows)

    def by_line(starts: Indices) -> Iterator[range]:
        bounds = np.searchsorted(starts, morphemes.bounds).tolist()
        return (range(first, last) for first, last in pairwise(bounds))

    def span(line: str, first: int, last: int) -> tuple[str, int, int]:
        start, end = tokens[first].start, tokens[last - 1].end
        return line[start:end], start, end

    def expression(line: str, n: int) -> Expression:
        place = span(line, matches.starts[n], matches.ends[n])
        return Expression(*place, bool(functional[n]), *forms.derivation(matches.forms[n]))

    def bunsetsu(line: str, n: int, first: int) -> Bunsetsu:
        head = None if heads[n] < 0 else int(heads[n]) - first
        return Bunsetsu(*span(line, chunks.starts[n], chunks.ends[n]), head)

    rows = (pairwise(morphemes.bounds.tolist()), by_line(matches.starts), by_line(chunks.starts))
    for line, (first, last), found, phrases in zip(lines, *rows, strict=True):
        yield Analysis(
            line,
            tokens[first:last],
            [expression(line, n) for n in found],
            [bunsetsu(line, n, phrases.start) for n in phrases],
        )


def _tokens(windows: Windows) -> list[Token]:
    cut = windows.tokens
    tags = ["-".join(filter(None, [word.pos, word.conjugation])) for word in cut.words]
    columns = (cut.ids.tolist(), cut.starts.tolist(), cut.ends.tolist(), universal_tags(windows))
    return [
        Token((word := cut.words[i]).surface, start, end, tags[i], upos, word.lemma, word.reading)
        for i, start, end, upos in zip(*columns, strict=True)
    ]
