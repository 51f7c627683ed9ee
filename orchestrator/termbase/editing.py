"""What a person asks for, as the decisions that bring it about."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import get_args

from orchestrator.formats.cleaning import one_line, tidy
from orchestrator.formats.reading.terms import typed_terms
from shared.errors import InputError
from shared.records.lexicon import (
    ALSO_WRITTEN,
    CONCEPT,
    NAME_TYPE,
    SWITCHES,
    Action,
    Decision,
    Entry,
    ReviewState,
    spelling,
    term_key,
)
from shared.records.names import NO_NAME

MAX_NOTE_CHARACTERS = 5000
MAX_LABEL_CHARACTERS = 60

_ON_TRANSLATIONS = ("approve", "allow", "reject", "forbid", "propose")
# The others need more than a text.
_ACTIONS = [action for action in get_args(Action) if action not in ("set", "merge")]


def deciding(entry: Entry, decision: Decision, history: Sequence[Decision]) -> list[Decision]:
    """The decisions to record for one that was typed. Raises InputError if it cannot be."""
    if decision.action not in _ACTIONS:
        raise InputError(
            f'"{decision.action}" is not an action. Give one of {", ".join(_ACTIONS)}.'
        )
    text = _checked(decision.text)
    if decision.action == "rename":
        return list(editing(entry, {"term": text}, decision.reviewer))
    if text and decision.action in ("approve", "allow", "forbid", "propose"):
        text = "".join(typed_terms([one_line(text)], "The translation"))
    decision = Decision(decision.action, text, decision.reviewer.strip())
    return [decision, *_synonyms(decision, history)] if decision.action == "approve" else [decision]


def editing(entry: Entry, changes: Mapping[str, str | bool], reviewer: str) -> Iterator[Decision]:
    """`changes` has new values for "term", "note" and fields. An empty value removes a field."""
    review, term, reviewer = entry.review, entry.term, reviewer.strip()
    values = {_label(name): _value(name, value) for name, value in changes.items()}
    if (headword := values.pop("term", term)) != term:
        if not (term := "".join(typed_terms([one_line(headword)], "The term"))):
            raise InputError("The term is empty. Type one, or drop the entry.")
        yield Decision("rename", term, reviewer, field=entry.term)
    if (note := values.pop("note", review.note)) != review.note:
        yield Decision("note", note, reviewer)
    held = {**review.fields, NAME_TYPE: entry.shown_fields.get(NAME_TYPE, "")}
    for name, value in values.items():
        if value != held.get(name, ""):
            # Without any value, the type that a job found would show again.
            removed = NO_NAME if name == NAME_TYPE else ""
            yield Decision("set", value or removed, reviewer, field=name)
    untranslated = values.get("do_not_translate", review.fields.get("do_not_translate"))
    if untranslated and list(review.approved[:1]) != [term]:
        yield Decision("approve", term, reviewer)


def merging(entry: Entry, into: Entry, reviewer: str) -> Iterator[tuple[Entry, Decision]]:
    """`into` takes on all that `entry` says. Where the two disagree, its own decisions stand."""
    if entry.id == into.id or entry.direction != into.direction:
        raise InputError(f'"{entry.term}" can only be merged into another entry in its languages.')
    yield entry, Decision("merge", into.term, reviewer, field=str(into.id))
    for decision in _taking_on(entry, into):
        yield into, replace(decision, reviewer=reviewer)


def _taking_on(entry: Entry, into: Entry) -> Iterator[Decision]:
    theirs, ours = entry.review, into.review
    decided = set(map(term_key, (*ours.approved, *ours.refused)))
    lists: dict[Action, Sequence[str]] = {
        "allow": theirs.approved,
        "reject": theirs.rejected,
        "forbid": theirs.forbidden,
        "propose": theirs.proposed,
    }
    for action, texts in lists.items():
        yield from (Decision(action, text) for text in texts if term_key(text) not in decided)
    if theirs.note:
        yield Decision("note", _joined(ours.note, theirs.note))
    fields = {name: text for name, text in theirs.fields.items() if name != CONCEPT}
    # This is recorded even if it is empty: it is what makes undoing the merge restore both.
    other = "" if spelling(entry.term) == spelling(into.term) else entry.term
    fields[ALSO_WRITTEN] = _joined(fields.get(ALSO_WRITTEN, ""), other)
    for name, text in fields.items():
        yield Decision("set", _joined(ours.fields.get(name, ""), text), field=name)
    for translation, described in theirs.translation_fields.items():
        held = ours.translation_fields.get(translation, {})
        for name, text in described.items():
            joined = _joined(held.get(name, ""), text)
            yield Decision("set", joined, field=name, translation=translation)


def _joined(first: str, second: str) -> str:
    return "\n".join(dict.fromkeys(f"{first}\n{second}".strip().splitlines()))


def _checked(text: str) -> str:
    if len(text := tidy(text).strip()) > MAX_NOTE_CHARACTERS:
        raise InputError(
            f"The text has {len(text):,} characters. Shorten it to {MAX_NOTE_CHARACTERS:,}."
        )
    return text


def _label(name: str) -> str:
    if not 0 < len(label := one_line(tidy(name))) <= MAX_LABEL_CHARACTERS:
        raise InputError(f"A field needs a name of 1 to {MAX_LABEL_CHARACTERS} characters.")
    return label


def _value(name: str, value: str | bool) -> str:
    if name in SWITCHES and value not in (True, False, "yes", "no", ""):
        raise InputError(f'{name} is "{value}". Give yes or no.')
    if isinstance(value, bool) or name in SWITCHES:
        return "yes" if value in (True, "yes") else ""
    return _checked(value)


def _synonyms(approval: Decision, history: Sequence[Decision]) -> Iterator[Decision]:
    """An approval replaces an earlier one, but not the synonyms that were added beside it."""
    latest = {
        term_key(each.text): each.action for each in history if each.action in _ON_TRANSLATIONS
    }
    latest.pop(term_key(approval.text), None)
    for text in ReviewState.of(history).approved:
        if latest.get(term_key(text)) == "allow":
            yield replace(approval, action="allow", text=text)
