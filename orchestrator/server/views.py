"""Entries as the page shows them."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from typing import Any

from orchestrator.server.highlights import highlight
from orchestrator.termbase.entries import FullEntry
from orchestrator.termbase.importing import Imported
from shared.records import Candidate, Evidence
from shared.records.lexicon import ALSO_WRITTEN, CONCEPT, Decision, Entry, term_key

View = dict[str, Any]


def row(entry: Entry) -> View:
    """What the list shows of an entry."""
    shown = ("id", "term", "translation", "status", "confidence", "version")
    return {name: getattr(entry, name) for name in shown} | {
        "note": entry.review.note,
        "fields": entry.shown_fields,
    }


def whole(full: FullEntry) -> View:
    """An entry with its candidates, their evidence, and who decided what."""
    entry, answer, details, history, senses = full
    headword = details.get("read_as", entry.term)
    return row(entry) | {
        **entry.direction._asdict(),
        "candidates": list(_candidates(entry, answer.candidates, headword)),
        "reason": answer.reason,
        "seed": entry.seed,
        "details": {**details, "frequency": entry.frequency, "inconsistent": entry.inconsistent},
        "senses": list(map(row, senses)),
        "history": [asdict(decision) for decision in reversed(history) if _is_news(decision)],
    }


def imported(done: Imported) -> View:
    reading = done.reading and {
        **asdict(done.reading),
        "labels": [each._asdict() for each in done.reading.labels],
        "first_rows": [each._asdict() for each in done.reading.first_rows],
    }
    return asdict(done) | {"reading": reading}


def _is_news(decision: Decision) -> bool:
    return decision.field != CONCEPT and (decision.field, decision.text) != (ALSO_WRITTEN, "")


def _candidates(entry: Entry, ranked: Sequence[Candidate], headword: str) -> Iterator[View]:
    """In the order of the decisions, but with the confidence that the ranker gave, if any."""
    confidences = {term_key(each.text): each.confidence for each in reversed(ranked)}
    review = entry.review
    listed = list(review.reorder(ranked))
    texts = {candidate.text for candidate in listed}
    listed += [Candidate(text, 0.0) for text in review.forbidden if text not in texts]
    for place, candidate in enumerate(listed):
        if place < len(review.approved):
            state = "allowed" if place else "approved"
        elif candidate.text in review.forbidden:
            state = "forbidden"
        else:
            state = "rejected" if review.rules_out(candidate.text) else "proposed"
        passages = (each for each in candidate.evidence if each.kind != "approved")
        yield {
            "text": candidate.text,
            "state": state,
            "confidence": confidences.get(term_key(candidate.text)),
            "attested": candidate.attested,
            "fields": review.translation_fields.get(candidate.text, {}),
            "signals": candidate.signals,
            "evidence": [_evidence(entry, headword, candidate, passage) for passage in passages],
        }


def _evidence(entry: Entry, headword: str, candidate: Candidate, evidence: Evidence) -> View:
    term = {"source": (headword, entry.direction.source)}
    translation = {"target": (candidate.text, entry.direction.target)}
    return {
        "kind": evidence.kind,
        "origin": evidence.origin,
        "source": highlight(evidence.source_text, term | translation),
        "target": highlight(evidence.text, translation | term),
    }
