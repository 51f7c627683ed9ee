"""The decisions that bring an entry into line with what a glossary says of it.

A row that is as yakugo exported it does not undo what has been decided since.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from orchestrator.formats.cleaning import one_line
from orchestrator.formats.exports.glossary import NUMBERING, REJECTED_NOTE, entry_id
from orchestrator.formats.records import APPROVING, GlossaryRow
from orchestrator.termbase.senses import FileEntry, joined_fields
from shared.records.lexicon import CONCEPT, Decision, Entry, ReviewState, term_key


def reconcile(entry: FileEntry, held: Entry | None, reviewer: str) -> list[Decision]:
    review = held.review if held else ReviewState()
    rows = list(map(_with_rejection, entry.rows))
    if review == ReviewState():
        rows = [row._replace(note_edited=bool(row.note), fields_edited=True) for row in rows]
    made = [
        *_translations(_deciding_rows(rows, review), review),
        *_proposals(rows, held),
        *_note(rows, review),
        *_fields(rows, review, held.shown_fields if held else {}),
    ]
    # An id alone is no news about an entry that is there already.
    known = (review.fields.get(CONCEPT), entry_id(held)) if held else ()
    is_new = entry.concept not in ("", *known) and not entry.concept.startswith(NUMBERING)
    if is_new and (made or not held):
        made.append(Decision("set", entry.concept, field=CONCEPT))
    return [replace(decision, reviewer=reviewer) for decision in made]


def overruled(before: ReviewState, after: ReviewState) -> Iterator[str]:
    for verb, old, new in (
        ("approval", before.approved, after.approved),
        ("rejection", before.rejected, after.refused),
        ("ban", before.forbidden, after.forbidden),
    ):
        kept = set(map(term_key, new))
        yield from (f'the {verb} of "{text}"' for text in old if term_key(text) not in kept)
    for name, text in before.fields.items():
        if name != CONCEPT and after.fields.get(name) != text:
            yield f'the {name.replace("_", " ")} "{one_line(text)[:40]}"'


def _with_rejection(row: GlossaryRow) -> GlossaryRow:
    """TBX has one status for forbidden and for rejected, so our exports add a note."""
    fields = dict(row.translation_fields)
    *note, last = fields.get("note", "").split("\n")
    if row.status != "forbidden" or last != REJECTED_NOTE:
        return row
    return row._replace(status="rejected", translation_fields=fields | {"note": "\n".join(note)})


def _deciding_rows(rows: Sequence[GlossaryRow], review: ReviewState) -> list[GlossaryRow]:
    """One row for each translation, of those that have a say."""
    if review == ReviewState():
        said = sorted(rows, key=lambda row: not row.edited)
    else:
        said = [row for row in rows if row.edited]
        approved = set(map(term_key, review.approved))
        kept = (row for row in rows if not row.edited and term_key(row.translation) in approved)
        if any(row.status in APPROVING for row in said):
            said += [row for row in kept if row.status in APPROVING]
    pairs: dict[str, GlossaryRow] = {}
    for row in sorted(said, key=lambda row: row.status in ("proposed", "unanswered")):
        is_ban = row.status == "forbidden"
        pairs.setdefault(f"\0{row.translation}" if is_ban else term_key(row.translation), row)
    return list(pairs.values())


def _translations(rows: Sequence[GlossaryRow], review: ReviewState) -> Iterator[Decision]:
    for row in rows:
        if row.status == "rejected" and not review.rules_out(row.translation):
            yield Decision("reject", row.translation)
        elif row.status == "forbidden" and row.translation not in (*review.forbidden, ""):
            yield Decision("forbid", row.translation)
    yield from _approvals([row for row in rows if row.status in APPROVING], review)


def _approvals(rows: Sequence[GlossaryRow], review: ReviewState) -> Iterator[Decision]:
    """The first row that is no synonym gives the translation, and the others its synonyms."""
    approved = list(map(term_key, review.approved))
    rows = sorted(rows, key=lambda row: row.status == "synonym")
    keys = [term_key(row.translation) for row in rows]
    adds_only = bool(approved) and all(row.status == "synonym" for row in rows)
    if set(keys) <= set(approved) and (adds_only or keys[:1] == approved[:1]):
        return
    for place, row in enumerate(rows):
        yield Decision("allow" if place or adds_only else "approve", row.translation)


def _proposals(rows: Sequence[GlossaryRow], held: Entry | None) -> Iterator[Decision]:
    known = {"", *(term_key(row.translation) for row in rows if row.status != "proposed")}
    if held:
        review = held.review
        texts = (held.translation, *review.approved, *review.refused, *review.proposed)
        known.update(map(term_key, texts))
    for row in rows:
        if (row.edited or not held) and term_key(row.translation) not in known:
            known.add(term_key(row.translation))
            yield Decision("propose", row.translation)


def _note(rows: Sequence[GlossaryRow], review: ReviewState) -> Iterator[Decision]:
    notes = dict.fromkeys(row.note for row in rows if row.note_edited)
    if notes and one_line(note := "\n".join(notes).strip()) != one_line(review.note):
        yield Decision("note", note)


def _fields(
    rows: Sequence[GlossaryRow], review: ReviewState, shown: Mapping[str, str]
) -> Iterator[Decision]:
    if not any(row.fields_edited for row in rows):
        return
    yield from _changed(joined_fields(row.fields for row in rows), {**review.fields, **shown})
    for text in dict.fromkeys(row.translation for row in rows if row.translation_fields):
        fields = joined_fields(row.translation_fields for row in rows if row.translation == text)
        yield from _changed(fields, review.translation_fields.get(text, {}), text) if text else ()


def _changed(new: Mapping[str, str], old: Mapping[str, str], of: str = "") -> Iterator[Decision]:
    for name, text in new.items():
        if one_line(text) != one_line(old.get(name, "")):
            yield Decision("set", text, field=name, translation=of)
