"""Results as a table for a terminal."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice, zip_longest
from typing import Any

from orchestrator.cli.output.text import cells, excerpt, fold, harmless, pad
from shared.records import Candidate, Evidence
from shared.records.jobs import Result
from shared.records.signals import SIGNALS

_HEADER = ("Term", "Translation", "Conf.", "Evidence")
_GAP = "  "
_INDENT = " " * 4
# Columns are as wide as this many results need, so that the rest can be streamed.
_MEASURED = 200
_EXAMPLE = 42  # columns
# A smaller part in the log odds would be printed as zero.
_LEAST_PART = 0.005
_LEAST_CONFIDENCE = 0.02


def table_lines(results: Iterable[Result], width: int, explain: bool) -> Iterator[str]:
    """The likely candidates, with a passage under the best; with `explain`, all that is known."""
    rest = iter(results)
    first = list(islice(rest, _MEASURED))
    if first and "example" in first[0].details:
        yield from _extracted_lines([*first, *rest], width)
        return
    widths = _widths(first, width)
    yield from _row(_HEADER, widths)
    for result in chain(first, rest):
        yield "-" * width
        headword = result.details.get("read_as", result.term)
        if not result.candidates:
            said = f"no answer: {result.reason}" if result.reason else ""
            yield from _row((result.term, said), [widths[0], width - widths[0] - len(_GAP)])
        for rank, candidate in enumerate(result.candidates if explain else _likely(result)):
            term = "" if rank else result.term
            yield from _row(
                (term, candidate.text, f"{candidate.confidence:5.2f}", _kinds(candidate)), widths
            )
            if explain:
                yield from _explanation(headword, candidate, width)
            elif not rank:
                shown = next((each for each in candidate.evidence if each.kind != "approved"), None)
                yield from _passage(headword, candidate, shown, width) if shown else ()
        for note in filter(None, _notes(result.details)):
            yield from _indented(note, width)


def grid_lines(
    header: Sequence[str], rows: Sequence[Sequence[str]], width: int = 80
) -> Iterator[str]:
    """A plain table, whose widest columns are folded until it fits."""
    widths = [max(map(cells, column)) for column in zip(header, *rows, strict=True)]
    while sum(widths) + len(_GAP) * (len(widths) - 1) > width:
        widths[widths.index(max(widths))] -= 1
    yield from _row(header, widths)
    yield "-" * width
    for row in rows:
        yield from _row(row, widths)


def _likely(result: Result) -> list[Candidate]:
    best, rest = result.candidates[:1], result.candidates[1:]
    used = result.details.get("inconsistent", ())
    return [*best, *(c for c in rest if c.confidence >= _LEAST_CONFIDENCE or c.text in used)]


def _kinds(candidate: Candidate) -> str:
    kinds = dict.fromkeys(each.kind for each in candidate.evidence)
    is_guess = not candidate.attested and "approved" not in kinds
    return ": ".join(filter(None, ["NOT ATTESTED" * is_guess, ", ".join(kinds)]))


def _extracted_lines(results: Sequence[Result], width: int) -> Iterator[str]:
    """Terms that were not translated. If some are names, a column gives their types."""
    has_names = any(result.details.get("name_type") for result in results)
    rows = [
        [
            result.term,
            *[result.details.get("name_type", "")] * has_names,
            str(result.details["frequency"]),
            excerpt(harmless(result.details["example"]), result.term, _EXAMPLE),
        ]
        for result in results
    ]
    return grid_lines(["Term", *["Name"] * has_names, "Uses", "Example"], rows, width)


def _widths(results: list[Result], width: int) -> list[int]:
    most = (width - 31) // 2
    terms = [_HEADER[0], *(result.term for result in results)]
    texts = [_HEADER[1], *(each.text for result in results for each in result.candidates)]
    widths = [*(min(max(map(cells, column)), most) for column in (terms, texts)), len(_HEADER[2])]
    return [*widths, width - sum(widths) - 3 * len(_GAP)]


def _row(texts: Iterable[str], widths: list[int]) -> Iterator[str]:
    columns = [fold(harmless(text), width) for text, width in zip(texts, widths, strict=True)]
    for line in zip_longest(*columns, fillvalue=""):
        yield _GAP.join(map(pad, line, widths)).rstrip()


def _explanation(term: str, candidate: Candidate, width: int) -> Iterator[str]:
    for evidence in candidate.evidence:
        yield from _passage(term, candidate, evidence, width)
    for name, part in sorted(candidate.signals.items(), key=lambda signal: -signal[1]):
        if abs(part) >= _LEAST_PART:
            yield f"{_INDENT}{part:+5.2f}  {SIGNALS[name].en if name in SIGNALS else name}"
    yield ""


def _passage(term: str, candidate: Candidate, evidence: Evidence, width: int) -> Iterator[str]:
    room = width - len(_INDENT) - 2
    for text, phrase in ((evidence.source_text, term), (evidence.text, candidate.text)):
        if text:
            yield f"{_INDENT}| {excerpt(harmless(text), phrase, room)}"
    source = dict.fromkeys(filter(None, (evidence.kind, evidence.origin)))
    yield from _indented(f"({': '.join(source)})", width)


def _notes(details: Mapping[str, Any]) -> Iterator[str]:
    rest = dict(details)
    if headword := rest.pop("read_as", ""):
        yield f'Read as "{headword}".'
    if name_type := rest.pop("name_type", ""):
        rest["name type"] = name_type
    near = rest.pop("near_spelling", "")
    if not rest.pop("in_text", True):
        yield "The term is not in the text." + f' The text has "{near}".' * bool(near)
    if len(renderings := rest.pop("renderings", ())) > 1:
        rest["inconsistent"] = counted_renderings(renderings)
    yield "; ".join(f"{name}: {plain(value)}" for name, value in rest.items() if value != [])


def counted_renderings(renderings: Iterable[Mapping[str, Any]]) -> str:
    return ", ".join(f"{each['text']} ({each['count']})" for each in renderings)


def plain(value: object) -> str:
    """One of a result's details as a person would write it."""
    if isinstance(value, list | tuple):
        return ", ".join(map(plain, value))
    if isinstance(value, Mapping):
        return ", ".join(f"{name.replace('_', ' ')} = {plain(v)}" for name, v in value.items())
    return f"{value:.4g}" if isinstance(value, float) else str(value)


def _indented(text: str, width: int) -> Iterator[str]:
    return (_INDENT + line for line in fold(harmless(text), width - len(_INDENT)))
