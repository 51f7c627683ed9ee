"""Finding the segments of a translation that go against the lexicon."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, islice
from typing import Any, Literal, NamedTuple, Self

from orchestrator.formats.bitext.marks import plain_pair
from orchestrator.formats.bitext.units import Segment
from orchestrator.formats.cleaning import clean
from orchestrator.formats.io.files import Location
from orchestrator.formats.options import ReadOptions, Warn
from orchestrator.formats.reading.memory import segment_batches
from orchestrator.termbase.exporting import only_direction
from orchestrator.termbase.matching import Match, TermFinder
from orchestrator.termbase.rules import has_rules, rule_finder
from orchestrator.termbase.term_uses import is_used_as_term
from orchestrator.termbase.usage import Target
from shared.analysis import Idiom
from shared.analysis.further import require_field, text_finder
from shared.errors import InputError
from shared.records import Direction
from shared.records.lexicon import Entry, Filter
from shared.records.projects import LEAST_SURE_PAIR, SentencePair
from shared.store import Store, lexicon

ViolationKind = Literal["missing", "forbidden", "spelling", "translated", "idiom"]

_SEGMENTS_A_BATCH = 2000


class _Place(NamedTuple):
    file: str
    line: int
    term: str
    translations: Sequence[str]
    source: str
    target: str


class Violation(_Place):
    """A segment whose `source` holds `term`, and whose `target` should hold one of `translations`.

    `found` is what it holds instead, or beside it. It and `kind` are no part of the tuple, which
    programs unpack into six names. Of an idiom, which is no fault, `term` is the dictionary form
    and `found` is how the source writes it.
    """

    kind: ViolationKind = "missing"
    found: str = ""

    def of_kind(self, kind: ViolationKind, found: str) -> Self:
        self.kind, self.found = kind, found
        return self

    def record(self) -> dict[str, Any]:
        return self._asdict() | {"kind": self.kind, "found": self.found}


class Checker:
    """Doubts go the translator's way: any sense's translation will do, in any inflection."""

    def __init__(self, direction: Direction, finder: TermFinder, idioms: bool = False) -> None:
        if idioms:
            require_field(direction.source, "idioms", "--idioms")
        self._find_idioms = text_finder(direction.source, "idioms") if idioms else None
        self.direction, self.terms = direction, [entry.term for entry in finder.entries]
        #: How many have been checked so far.
        self.segments = 0
        self._finder = finder

    @classmethod
    def of(
        cls, store: Store, project: str, direction: Direction | None, idioms: bool = False
    ) -> Self:
        """A checker for the entries with rules, in their only direction if none is given.

        With `idioms` it lists those too, and needs no rules.
        """
        if direction and ((finder := rule_finder(store, project, direction)).entries or idioms):
            return cls(direction, finder, idioms)
        with store.read() as connection:
            decided = lexicon.decided(connection, project, direction)
            if len(ruled := {entry.direction for entry in decided if has_rules(entry)}) == 1:
                direction = ruled.pop()
            elif idioms:
                raise InputError("Name the languages of the text with --from and --to.")
            else:
                approved = Filter(direction, ["approved"], project=project)
                direction = only_direction(connection, approved, store.name, "or import a glossary")
        return cls(direction, rule_finder(store, project, direction), idioms)

    def violations(self, memory: Location, options: ReadOptions, warn: Warn) -> Iterator[Violation]:
        for name, batch in segment_batches(memory, self.direction, options, warn):
            yield from self.check(name, batch)

    def check_sentences(self, pairs: Sequence[SentencePair], warn: Warn) -> Iterator[Violation]:
        """Check aligned documents. A violation's `line` is the paragraph in the original."""
        originals = [pair for pair in pairs if pair.source]
        sure = [pair for pair in originals if pair.confidence >= LEAST_SURE_PAIR]
        if not sure:
            raise InputError(
                f"No sentence in {self.direction.source} could be paired with one in "
                f"{self.direction.target}. Check that the documents translate each other."
            )
        if unpaired := len(originals) - len(sure):
            warn(
                f"{unpaired:,} of {len(originals):,} sentences were not checked, since no "
                "translation of them was found."
            )
        for name, group in groupby(sure, key=lambda pair: pair.origin):
            yield from self.check(name, (Segment(p.line, p.source, p.target) for p in group))

    def check_pairs(self, pairs: Iterable[tuple[str, str]]) -> Iterator[Violation]:
        """Check texts that come from no file. A violation's `line` is its pair's index."""
        return self.check("", (Segment(n, *plain_pair(*pair)) for n, pair in enumerate(pairs)))

    def check(self, name: str, segments: Iterable[Segment]) -> Iterator[Violation]:
        remaining = iter(segments)
        while batch := list(islice(remaining, _SEGMENTS_A_BATCH)):
            self.segments += len(batch)
            sources = [clean(each.source) for each in batch]
            analysed = (sources, self._finder.tokenise(sources), self._idioms(sources))
            for segment, source, tokens, idioms in zip(batch, *analysed, strict=True):
                for idiom in idioms:
                    line, *texts = segment
                    yield Violation(name, line, idiom.canonical, [], *texts).of_kind(
                        "idiom", idiom.text
                    )
                if not (matches := list(self._finder.matches(source, tokens))):
                    continue
                target = Target(segment.target, self.direction.target)
                binding = [
                    match
                    for match in matches
                    if is_used_as_term(match, source, tokens, target.text, self.direction)
                    and not _is_piece(tokens[match.first].start, tokens[match.stop - 1].end, idioms)
                ]
                yield from _violations(name, segment, target, matches, binding)

    def _idioms(self, sources: Sequence[str]) -> list[list[Idiom]]:
        found = self._find_idioms(sources) if self._find_idioms else [[] for _ in sources]
        return [[idiom for idiom in idioms if idiom.idiomatic] for idioms in found]


def _is_piece(start: int, end: int, idioms: Sequence[Idiom]) -> bool:
    """Whether a term is only one of an idiom's words, and so has no translation of its own."""
    # A term that is the whole idiom may lack the last kana of its dictionary form.
    longer = (idiom for idiom in idioms if len(idiom.canonical) - 1 > end - start)
    return any(first <= start and end <= last for idiom in longer for first, last in idiom.parts)


def _violations(
    name: str, segment: Segment, target: Target, matches: Sequence[Match], binding: Sequence[Match]
) -> Iterator[Violation]:
    """At most one for each term. Only a `binding` use of a term must have its translation."""
    approved = {text for match in matches for text in _approved(match.entries)}
    taken = [span for text in approved for span in target.places(text)]
    required = {match.entries[0].id for match in binding}
    for entries in {match.entries[0].id: match.entries for match in matches}.values():
        if fault := _fault(entries, target, taken, entries[0].id in required):
            line, source, text = segment
            found = Violation(name, line, entries[0].term, _approved(entries), source, text)
            yield found.of_kind(*fault)


def _fault(
    entries: Sequence[Entry], target: Target, taken: Sequence[tuple[int, int]], required: bool
) -> tuple[ViolationKind, str] | None:
    allowed = _approved(entries)
    for text in (text for entry in entries for text in entry.review.forbidden):
        if text not in allowed and (found := target.forbidden_use(text, allowed, taken)):
            return "forbidden", found
    untranslated = all("do_not_translate" in entry.review.fields for entry in entries)
    if found := target.misspelling(allowed, taken, cased=untranslated):
        return "spelling", found
    if not (required and allowed):
        return None
    if any(target.places(text) or target.holds_inflected(text) for text in allowed):
        return None
    return "translated" if untranslated else "missing", ""


def _approved(entries: Sequence[Entry]) -> list[str]:
    return list(dict.fromkeys(text for entry in entries for text in entry.review.approved))
