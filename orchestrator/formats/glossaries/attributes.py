"""The status and the fields that a glossary's labelled values give an entry or a term."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from orchestrator.formats.cleaning import tidy
from orchestrator.formats.glossaries.statuses import recognise_status
from orchestrator.formats.options import Skipped
from orchestrator.formats.records import STANDARD_FIELDS, TermStatus
from orchestrator.formats.tables.cells import read_flag
from shared.text.patterns import lazy_pattern

# What a tick and its absence say, under each role.
_FLAGS: dict[str, tuple[TermStatus, TermStatus | None]] = {
    "forbidden": ("forbidden", None),
    "rejected": ("rejected", None),
    "preferred": ("preferred", None),
    "synonym": ("synonym", None),
    "approval": ("approved", "proposed"),
    "usable": ("approved", "forbidden"),
}
STATUS_ROLES = frozenset({"status", "decision", "options", *_FLAGS})

_SWITCHES = ("case_sensitive", "do_not_translate", "translatable")
_BOOKKEEPING = ("number", "concept", "language", "confidence", "checksum", "evidence")
# How yakugo's exports mark a pair that nobody has approved, in formats that have no such status.
_EXPORTED_PROPOSAL = lazy_pattern(r"\(?proposed, confidence \d\.\d\d\)?$")
_DOUBTING = lazy_pattern("[×✕✗❌]|NG|rejected|却下|不採用|要確認|保留|未確認|未承認", re.I)
# Unlike "Do not use 栓", these remarks are about the row's own term.
_DISCOURAGING = lazy_pattern(
    r"(?:(?:do not|don['’]t|never) use(?: this\b[\w ]*| any ?more)?|forbidden|deprecated|obsolete"
    r"|no longer used|(?:この\w{1,3}は)?(?:使用禁止|使用不可|非推奨|廃止"
    r"|(?:使用し|使わ)ない\w{0,5}))"
    r"(?:$|[.,;!。、；（]| [-–—(])",
    re.I,
)


class Attribute(NamedTuple):
    #: One of `headers.ROLES`, if the label is known.
    role: str | None
    label: str
    value: str


class Description(NamedTuple):
    statuses: list[TermStatus]
    fields: dict[str, str]


def use_of(role: str | None) -> str:
    """What `describe` makes of a value with this role, in the words of `LabelUse`."""
    if role in STATUS_ROLES:
        return "status"
    if role in _BOOKKEEPING:
        return "entry id" if role == "concept" else "ignored"
    if role == "translatable":
        return "do_not_translate"
    return role if role in STANDARD_FIELDS else "custom"


def describe(attributes: Iterable[Attribute], line: int, skipped: Skipped) -> Description:
    """A value that is not understood is reported, and kept as a field under its own label."""
    stated: list[TermStatus] = []
    implied: list[TermStatus] = []
    fields: dict[str, str] = {}
    for role, label, raw in attributes:
        value = tidy(raw).strip()
        if role == "options":  # memoQ's, as "CaseSense;HalfPrefix;NonTerm"
            stated += ["forbidden"] if "nonterm" in value.lower() else []
            fields |= {"case_sensitive": "yes"} if "casesense" in value.lower() else {}
        elif role in STATUS_ROLES:
            stated += (said := _stated(Attribute(role, label, value), line, skipped))
            fields |= {label: value} if "unknown" in said else {}
        elif not value or role in _BOOKKEEPING:
            continue
        elif role in _SWITCHES:
            if (flag := read_flag(value)) is None:
                skipped.remark("could not tell yes from no", _place(line, label, value))
                fields[f"{label} (as written)"] = value
            elif flag is (role != "translatable"):
                fields[use_of(role)] = "yes"
        else:
            if role == "note" and (proposal := _EXPORTED_PROPOSAL.search(value)):
                value = value[: proposal.start()].strip()
                stated.append("proposed")
            if role not in ("definition", "context", "reading", "abbreviation"):
                implied += _implied(value)
            name = role if role in STANDARD_FIELDS else label
            fields[name] = f"{fields.get(name, '')}\n{value}".strip()
    if implied and not stated:
        skipped.remark("took a remark for a status, and did not approve the pair", line)
    return Description(stated or implied, fields)


def _stated(attribute: Attribute, line: int, skipped: Skipped) -> list[TermStatus]:
    role, label, value = attribute
    if role == "usable" and value in ("", "-"):
        return []
    if role in _FLAGS and (flag := read_flag(value, role in ("forbidden", "rejected"))) is not None:
        status = _FLAGS[role][not flag]
        return [status] if status else []
    if not value:
        return []
    if not (status := recognise_status(value)):
        reason = "did not approve what has a status that is not understood"
        skipped.remark(reason, _place(line, label, value))
    return [status or "unknown"]


def _place(line: int, label: str, value: str) -> str:
    return f'line {line}: {label} "{value[:40]}"'


def _implied(value: str) -> list[TermStatus]:
    """A remark that says only "Do not use" is a status, whatever its label."""
    if recognise_status(value) == "forbidden":
        return ["forbidden"]
    return ["proposed"] if _DOUBTING.fullmatch(value) or _DISCOURAGING.match(value) else []
