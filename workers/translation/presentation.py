"""What is shown of a ranked answer: its real alternatives, and how the text uses the term."""

from dataclasses import replace
from typing import Any

from shared.records import Answer
from shared.records.lexicon import ReviewState
from workers.corpus.index import Index
from workers.dictionary import Dictionary
from workers.dictionary.entries import Kind
from workers.translation.alternatives import real_alternatives
from workers.translation.near_spelling import near_spelling
from workers.translation.ranking import Ranking
from workers.translation.renderings import Usage, usage

#: How many candidates to rank at least, so that a second rendering is found behind the scraps.
RANKED = 8
_WHOLE_ENTRIES = (Kind.WORD, Kind.NAME, Kind.USER)


class Presenter:
    def __init__(self, index: Index, dictionary: Dictionary) -> None:
        self._index, self._dictionary = index, dictionary

    def present(
        self, ranked: Answer | Ranking, top: int, review: ReviewState
    ) -> tuple[Answer, dict[str, Any]]:
        """The answer as it is reported, and its details. Its term is the headword."""
        ranking = Ranking.of(ranked)
        answer = ranking.outline
        term, language = answer.term, self._index.target.language
        used = usage(term, answer.candidates, self._index)
        entries = self._dictionary.translations(term)
        listed = [each.text for each in entries if each.kind in _WHOLE_ENTRIES]
        stated = [*review.approved, *(each.text for each in entries if each.kind == Kind.USER)]
        kept = [*stated, *(each.text for each in used.renderings)]
        candidates = list(answer.candidates)
        if used.has_untranslated and (copy := language.key(term)) not in map(language.key, kept):
            candidates[1:] = [each for each in candidates[1:] if language.key(each.text) != copy]
        shown = real_alternatives(
            candidates, language, kept, listed, review.rules_out, ranking.explained
        )
        room, approved = top + len(review.rejected), set(map(language.key, review.approved))
        shown[room:] = [each for each in shown[room:] if language.key(each.text) in approved]
        return replace(answer, candidates=tuple(shown)), self._details(ranking, used)

    def _details(self, ranking: Ranking, used: Usage) -> dict[str, Any]:
        term, source = ranking.outline.term, self._index.source
        if not source.sentence_count:
            return {}
        frequency = ranking.frequency(source)
        is_held = bool(frequency) or self._is_quoted(ranking)
        details: dict[str, Any] = {
            "in_text": is_held,
            "renderings": [{"text": text, "count": count} for text, count in used.renderings],
            "inconsistent": used.inconsistent,
        }
        if frequency == 0 and not is_held:
            details["near_spelling"] = near_spelling(term, source)
        return details

    def _is_quoted(self, ranking: Ranking) -> bool:
        """The other language's text may quote the term, as in 教師強制（teacher forcing）."""
        target = self._index.target
        if not target.find([target.language.key(ranking.outline.term)], 1)[1][0]:
            return False
        return any(e.kind == "bilingual" for c in ranking.answer().candidates for e in c.evidence)
