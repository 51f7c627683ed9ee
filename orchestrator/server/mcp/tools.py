"""The tools. Their docstrings and their parameters' descriptions are what an assistant reads.

No tool takes a project, a path or an address.
"""

from collections.abc import Sequence
from typing import Annotated

from mcp.server.mcpserver import Context
from pydantic import BaseModel, Field, model_validator

from orchestrator import Client, Result
from orchestrator.client import require_done
from orchestrator.formats.reading.terms import MAX_TERM_CHARACTERS
from orchestrator.server.mcp import results
from orchestrator.server.mcp.progress import ProgressReporter
from orchestrator.server.mcp.results import excerpt, fitting
from orchestrator.server.policy import JobPolicy
from orchestrator.termbase.checking import Checker
from orchestrator.termbase.used_entries import paragraphs
from shared.languages import language
from shared.records import Direction, Pair
from shared.records.lexicon import Filter
from shared.text.codes import base_language
from shared.text.detection import detect_language

MAX_TEXT_CHARACTERS = 20_000
MAX_TERMS, MAX_GUESSES, MAX_USES = 25, 5, 30
# More are ranked than shown, so that a poor guess can be told its place.
_RANKED = 20
_SIMILAR = 10
#: Whose decisions the proposals are, in an entry's history.
PROPOSER = "assistant"

_NO_TEXT = "The project has no text in these languages, so nothing can be proved in it."
_AS_WHOLE = (
    "The draft has not as many paragraphs as the text, so each was taken as one. A term that is "
    "translated well once is then not reported as missing elsewhere."
)

Term = Annotated[str, Field(min_length=1, max_length=MAX_TERM_CHARACTERS)]
Source = Annotated[
    str,
    Field(
        max_length=40, description="The language to translate from, such as en. Usually omitted."
    ),
]
Target = Annotated[
    str,
    Field(
        max_length=40, description="The language to translate into, such as ja. Usually omitted."
    ),
]


class Question(BaseModel):
    term: Term = Field(description="In its dictionary form.")
    guesses: list[Term] = Field(
        [], max_length=MAX_GUESSES, description="Your own translations, the likeliest first."
    )

    @model_validator(mode="before")
    @classmethod
    def _from_text(cls, given: object) -> object:
        """An assistant that has no guesses often sends the bare term."""
        return {"term": given} if isinstance(given, str) else given


class Tools:
    def __init__(self, client: Client, policy: JobPolicy, direction: Direction | None) -> None:
        self._client, self._policy, self._usual = client, policy, direction

    def match(
        self,
        text: Annotated[
            str, Field(max_length=MAX_TEXT_CHARACTERS, description="The passage to translate.")
        ],
        source: Source = "",
        target: Target = "",
    ) -> results.Matches:
        """List the project's approved and forbidden translations for the terms that a passage
        uses, also where they are inflected. Call this before you translate the passage.
        """
        direction = self._direction(text, source, target)
        used = self._client.match(text, **direction._asdict())
        shown = fitting(map(results.MatchedEntry.of, used))
        note = _left_out(len(used) - len(shown), "Send the passage in shorter parts.")
        if not used and not self._client.rule_finder(direction).entries:
            note = _no_rules(direction)
        return results.Matches(**direction._asdict(), entries=shown, note=note)

    def lookup(
        self,
        term: Annotated[Term, Field(description="A term or its translation.")],
        source: Source = "",
        target: Target = "",
    ) -> results.Lookup:
        """Show what the termbase holds for one term: each sense, with its approved translations,
        notes, unreviewed candidates and evidence. For a term that it lacks, use `translate`.
        """
        entries = self._client.entries
        named = entries.named(term, source, target) or entries.named(term, target, source)
        if not named:
            near = dict.fromkeys(e.term for e in entries.matching(Filter(text=term), _SIMILAR))
            similar = f" Entries that contain it: {'; '.join(near)}." if near else ""
            return results.Lookup(entries=[], note=f"The termbase has no such entry.{similar}")
        shown = fitting(results.Entry.of(entries.full(entry.id)) for entry in named)
        note = _left_out(len(named) - len(shown), "Name the languages.")
        return results.Lookup(entries=shown, note=note)

    def translate(
        self,
        terms: Annotated[list[Question], Field(min_length=1, max_length=MAX_TERMS)],
        context: Context,
        source: Source = "",
        target: Target = "",
    ) -> results.Answers:
        """Find how terms and names (not sentences) are really translated in the project's
        documents and memories. Each candidate has a confidence and a sentence that attests it. Add
        your own guesses: they are tested against the text, and improve the answers. The termbase
        is not changed. The first call may take minutes; if it times out, call again.
        """
        direction = self._direction(" ".join(each.term for each in terms), source, target)
        options = self._policy.options(*direction, search=bool(self._policy.search), llm=False)
        options["guesses"] = {each.term: each.guesses for each in terms}
        options["top"], options["update_lexicon"] = _RANKED, False
        job = self._client.submit([each.term for each in terms], **options)
        status = require_done(self._client.wait(job, progress=ProgressReporter(context)))
        pairs = zip(terms, self._client.results(job), strict=True)
        shown = fitting(self._answer(result, asked.guesses, direction) for asked, result in pairs)
        notes = [
            *status.warnings,
            "" if self._policy.search or self._has_text(direction) else _NO_TEXT,
            _left_out(len(terms) - len(shown), "Ask for the last terms again."),
        ]
        note = " ".join(filter(None, notes))
        return results.Answers(**direction._asdict(), answers=shown, note=note)

    def concordance(
        self,
        phrase: Annotated[Term, Field(description="A word or phrase, in either language.")],
        context: Context,
        rendering: Annotated[
            str, Field(max_length=MAX_TERM_CHARACTERS, description="Only uses translated so.")
        ] = "",
        limit: Annotated[int, Field(ge=1, le=MAX_USES)] = 8,
        offset: Annotated[int, Field(ge=0)] = 0,
        source: Source = "",
        target: Target = "",
    ) -> results.Concordance:
        """Show the project's sentences that use a phrase, beside their translations, and count
        each way in which it was rendered. Use it to choose between candidates, or to see usage.
        """
        direction = self._direction(phrase, source, target)
        languages = direction._asdict()
        if not self._has_text(direction):
            return results.Concordance(
                **languages, total=0, renderings={}, uses=[], next_offset=None, note=_NO_TEXT
            )
        found = self._client.concordance(
            phrase,
            **languages,
            rendering=rendering or None,
            offset=offset,
            limit=limit,
            progress=ProgressReporter(context),
        )
        uses = fitting(
            results.Passage.of(
                Pair(use.source, use.target),
                Pair(phrase, rendering or use.rendering),
                use.origin,
                direction,
            )
            for use in found.uses
        )
        return results.Concordance(
            **languages,
            total=found.matching,
            renderings=found.renderings,
            uses=uses,
            next_offset=offset + len(uses) if offset + len(uses) < found.matching else None,
        )

    def check(
        self,
        text: Annotated[
            str, Field(max_length=MAX_TEXT_CHARACTERS, description="The original passage.")
        ],
        draft: Annotated[
            str,
            Field(
                max_length=2 * MAX_TEXT_CHARACTERS,
                description="Its translation, with the same paragraphs.",
            ),
        ],
        source: Source = "",
        target: Target = "",
    ) -> results.Findings:
        """Check a draft translation against the approved terms. A finding is a `forbidden`
        translation, another `spelling` of the approved one, a `missing` one, or a do-not-translate
        term that was `translated`. Correct the first two and the last. Leave a `missing` one if
        the passage uses the word in another sense.
        """
        direction = self._direction(text, source, target)
        finder = self._client.rule_finder(direction, both_ways=False)
        if not finder.entries:
            note = f"Nothing was checked. {_no_rules(direction)}"
            return results.Findings(**direction._asdict(), findings=[], note=note)
        originals, drafts = paragraphs(text), paragraphs(draft)
        if as_whole := len(originals) != len(drafts):
            originals, drafts = [" ".join(originals)], [" ".join(drafts)]
        found = list(Checker(direction, finder).check_pairs(zip(originals, drafts, strict=True)))
        shown = fitting(
            results.Finding(
                kind=each.kind,
                term=each.term,
                expected=each.translations,
                found=each.found,
                source_text=excerpt(each.source, each.term, direction.source),
            )
            for each in found
            if each.kind != "idiom"
        )
        note = _left_out(len(found) - len(shown), "Correct these, and check again.")
        note = note or _AS_WHOLE * as_whole
        return results.Findings(**direction._asdict(), findings=shown, note=note)

    def propose(
        self,
        term: Annotated[Term, Field(description="In its dictionary form.")],
        translation: Term,
        context: Context,
        reason: Annotated[
            str,
            Field(max_length=500, description="A sentence for the reviewer: the sense, or why."),
        ] = "",
        source: Source = "",
        target: Target = "",
    ) -> results.Proposed:
        """Propose a term and its translation for the termbase. It waits for a person's review,
        and until then `match` and `check` ignore it. It never changes an approved entry. The state
        is `refused` if people have already rejected or forbidden it.
        """
        client, direction = self._client, self._direction(term, source, target)
        proposal = client.propose(Pair(term, translation), direction, reason, PROPOSER)
        if (
            proposal.state == "awaits_review"
            and not proposal.approved
            and self._has_text(direction)
        ):
            # The job gives the reviewer the evidence for it, and the other candidates.
            options = self._policy.options(*direction, search=False, llm=False)
            options["guesses"] = {term: [translation]}
            client.wait(client.submit([term], **options), progress=ProgressReporter(context))
        return results.Proposed(
            **direction._asdict(), state=proposal.state, approved=proposal.approved
        )

    def _direction(self, text: str, source: str, target: str) -> Direction:
        """The server's own pair goes either way."""
        if self._usual and not (source or target):
            detected = base_language(detect_language(text, self._usual) or "")
            return Direction(
                *self._usual[:: -1 if detected == base_language(self._usual[1]) else 1]
            )
        if self._usual and not (source and target):
            for way in self._usual, Direction(*self._usual[::-1]):
                if source == way.source or target == way.target:
                    return way
        return self._client.direction_of(text, source, target)

    def _has_text(self, direction: Direction) -> bool:
        return any({each.source, each.target} == {*direction} for each in self._client.sources())

    def _answer(self, result: Result, guesses: Sequence[str], way: Direction) -> results.Answer:
        named, key = self._client.entries.named(result.term, *way), language(way.source).key
        senses = [entry for entry in named if key(entry.term) == key(result.term)]
        ranked = result.candidates
        notes = [result.reason]
        if not result.details.get("in_text", True):
            notes.append("The term is not in the project's text.")
        if near := result.details.get("near_spelling"):
            notes.append(f'The text has "{near}".')
        return results.Answer(
            term=result.term,
            candidates=results.Candidate.best(result.term, ranked, way),
            guesses=[results.Guess.of(text, ranked, way.target) for text in guesses],
            forbidden=[text for entry in senses for text in entry.review.forbidden],
            note=" ".join(filter(None, notes)),
        )


def _left_out(count: int, way_out: str) -> str:
    return f"{count} more were left out for size. {way_out}" if count else ""


def _no_rules(direction: Direction) -> str:
    return f"The project has no approved entries from {' to '.join(direction)}."
