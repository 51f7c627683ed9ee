"""The further fields of an analysis, which cost nothing until one of them is read.

To add one, write a package with a `find` function of the type `Finder`, and add its line to
`FINDERS`. In `records.py`, give `Analysis` a property that returns `self.further(FIELD)`, and
define the record: a named tuple that has `text`, `start` and `end`, and a method `summary()`
for the table. If users can retrain its model, it also has `load(path)`, which returns a finder.
If jobs use it, it also has `find_in_text(lines)`, which analyses no more than it needs.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any

from shared.analysis.records import Analysis
from shared.errors import InputError

Finder = Callable[[Sequence[Analysis]], Iterable[list[Any]]]
"""Gives a list of records for each line."""

# By language and field, the module that has the finder.
FINDERS: dict[str, dict[str, str]] = {
    "ja": {
        "names": "shared.analysis.names",
        "idioms": "shared.analysis.idioms",
        "clauses": "shared.analysis.clauses.finder",
        "paraphrases": "shared.analysis.paraphrases.finder",
    },
}


def further_fields(skipped: Iterable[str] = ()) -> list[str]:
    """The further fields of all languages, in the order in which they are shown."""
    fields = list(dict.fromkeys(field for modules in FINDERS.values() for field in modules))
    skipped = list(skipped)
    if unknown := [field for field in skipped if field not in fields]:
        raise InputError(f'--skip: "{unknown[0]}" is no field. Choose from {", ".join(fields)}.')
    return [field for field in fields if field not in skipped]


def require_field(language: str, field: str, option: str) -> None:
    if field not in FINDERS.get(language, {}):
        having = " and ".join(code for code in FINDERS if field in FINDERS[code])
        raise InputError(f"{option} needs a source text in {having}, not {language}. Leave it out.")


def finders(language: str) -> dict[str, Finder]:
    return {field: partial(_find, module) for field, module in FINDERS.get(language, {}).items()}


def text_finder(language: str, field: str) -> Callable[[Sequence[str]], list[list[Any]]] | None:
    """What finds a field's records in lines of plain text, if the language has that field."""
    module = FINDERS.get(language, {}).get(field)
    return import_module(module).find_in_text if module else None


def retrained_finder(language: str, model: Path) -> dict[str, Finder]:
    """By its field, the finder that uses this file. Empty if it is no model of a further field."""
    from shared.analysis.field_models import field_of

    module = FINDERS.get(language, {}).get(field := field_of(model))
    # The model of clauses has no `load`: it is a part of the parser.
    load = getattr(import_module(module), "load", None) if module else None
    return {field: load(model)} if load else {}


def with_further_fields(
    analyses: Iterable[Analysis], finders: Mapping[str, Finder]
) -> Iterator[Analysis]:
    """Reading a field of one line finds it for all these lines, which is much faster."""
    batch = _Batch(list(analyses), finders)
    for line, analysis in enumerate(batch.analyses):
        yield analysis.with_further(partial(batch.records, line))


def _find(module: str, analyses: Sequence[Analysis]) -> Iterable[list[Any]]:
    find: Finder = import_module(module).find
    return find(analyses)


class _Batch:
    def __init__(self, analyses: list[Analysis], finders: Mapping[str, Finder]) -> None:
        self.analyses = analyses
        self._finders = finders
        self._found: dict[str, list[list[Any]]] = {}

    def records(self, line: int, field: str) -> list[Any]:
        if field not in self._finders:
            return []
        if field not in self._found:
            self._found[field] = list(self._finders[field](self.analyses))
        return self._found[field][line]
