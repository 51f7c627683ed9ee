"""Translation units in any number of languages, and the two texts that a job takes from each."""

from collections.abc import Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from orchestrator.formats.bitext.marks import plain_pair
from orchestrator.formats.cleaning import clean
from orchestrator.formats.labels import SOURCE, TARGET, code_of, other_regions, stand_in
from orchestrator.formats.options import ReadContext, Skipped
from orchestrator.formats.records import Unit
from orchestrator.formats.tables.columns import Table
from shared.errors import InputError
from shared.records import Direction
from shared.text.identification import identify_language

_SAMPLE_UNITS = 1000


class Segment(NamedTuple):
    """A text and its translation, each on one line, and where the file has them."""

    line: int
    source: str
    target: str


def unit_segments(
    units: Iterator[Unit], direction: Direction, name: str, context: ReadContext
) -> Iterator[Segment]:
    skipped = context.skipped
    sample = list(islice(units, _SAMPLE_UNITS))
    detected = {label: _detect(sample, label, direction) for label in (SOURCE, TARGET)}
    labels = {label: None for unit in sample for label in unit.texts}
    present = list(dict.fromkeys(detected.get(label) or code_of(label) for label in labels))
    source, target = (stand_in(code, present) for code in direction)
    found = False
    for line, texts in chain(sample, units):
        by_code: dict[str, str] = {}
        passed_over = other_regions(texts, context.options.tags) if len(texts) > 2 else ()
        for label, text in texts.items():
            if text and not text.isspace() and label not in passed_over:
                code = detected.get(label) or code_of(label)
                if by_code.setdefault(code, text) != text and code in (source, target):
                    skipped.add(f"texts in {label}, which --from or --to can ask for", line)
        if all(pair := plain_pair(by_code.get(source, ""), by_code.get(target, ""))):
            found = True
            yield Segment(line, *pair)
        elif by_code:
            skipped.add(f"without both {source} and {target}", line)
    if not found and not {source, target} <= set(present) and present:
        raise InputError(
            f"{name}: holds {', '.join(present[:12])}, not {direction.source} and "
            f"{direction.target}. Check --from and --to."
        )


def table_segments(table: Table, skipped: Skipped) -> Iterator[Segment]:
    source_column, target_column = table.columns
    last = max(table.columns)
    for line, cells in table.sheet.rows:
        if len(cells) > table.width and table.is_shifted(cells):
            skipped.add("with too many cells, as from an unquoted separator", line)
            continue
        if len(cells) > last:
            source, target = plain_pair(cells[source_column], cells[target_column])
            if source and target:
                yield Segment(line, source, target)
                continue
        if any(map(str.strip, cells)):
            skipped.add("with one side empty", line)


def _detect(sample: Sequence[Unit], label: str, direction: Direction) -> str | None:
    text = "\n".join(unit.texts.get(label, "") for unit in sample).strip()
    return identify_language(clean(text), direction) if text else None
