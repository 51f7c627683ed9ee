"""Every use of a phrase in a project's text, beside its translation."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from orchestrator.formats.cleaning import clean_term
from orchestrator.formats.reading.terms import typed_terms
from orchestrator.termbase.bitexts import Bitexts, names
from orchestrator.termbase.entries import Entries
from orchestrator.termbase.renderings import find_renderings
from orchestrator.termbase.spans import find_span
from shared.errors import InputError
from shared.languages import language
from shared.languages.directions import parse_language
from shared.records import Direction
from shared.records.projects import LEAST_SURE_PAIR, SentencePair
from shared.store import Store, blobs, lexicon, projects, saved_text, sentence_pairs

# A candidate that its job thought less of is counted only if the text itself suggests it.
_LEAST_CONFIDENCE = 0.1


class Use(NamedTuple):
    """`source` holds the phrase. `rendering` is what `target` has for it, if that is known."""

    source: str
    target: str
    rendering: str
    origin: str
    confidence: float


@dataclass(frozen=True, slots=True)
class Concordance:
    """`uses` is one page of `matching`. `renderings` counts all of `total`, commonest first."""

    phrase: str
    direction: Direction
    total: int
    renderings: dict[str, int]
    matching: int
    offset: int
    uses: Sequence[Use]


@dataclass(frozen=True, slots=True)
class Concordancer:
    store: Store
    project: str

    def directions(self, source: str | None, target: str | None) -> list[Direction]:
        """The directions to try: both of the project's one pair, unless a language is named."""
        wanted = [parse_language(code) if code else None for code in (source, target)]
        with self.store.read() as connection:
            kept = projects.sources_of(connection, self.project)
        both_ways = [(s.source, s.target)[::step] for s in kept for step in (1, -1)]
        found = [
            Direction(first, second)
            for first, second in dict.fromkeys(both_ways)
            if wanted[0] in (None, first) and wanted[1] in (None, second)
        ]
        if not found:
            raise InputError(
                f'The project "{self.project}" keeps no text{" in these languages" * bool(kept)}. '
                "Add some with `yakugo sources add`, or check --project."
            )
        if len(pairs := {frozenset(each) for each in found}) > 1:
            listed = ", ".join(sorted("-".join(sorted(pair)) for pair in pairs))
            raise InputError(f"The project has text in {listed}. Choose with --from and --to.")
        return found

    def needs_alignment(self, direction: Direction) -> bool:
        """Whether the project has documents whose sentences no `align` job has listed."""
        with self.store.read() as connection:
            corpus = saved_text.corpus_in(connection, self.project, direction)
            loose = any(not ref.parallel_id for shard in corpus for ref in shard)
            aligned = names(sentence_pairs.of_documents, blobs.json_name(corpus), direction)
            return loose and not blobs.present(connection, aligned)

    def search(
        self,
        phrase: str,
        directions: Sequence[Direction],
        offset: int = 0,
        limit: int | None = None,
        rendering: str | None = None,
    ) -> Concordance:
        """The uses in whichever direction has the most.

        `rendering` keeps the uses that have it, or if it is empty those that have none.
        """
        phrase = clean_term("".join(typed_terms([phrase], "The phrase")))
        texts = {way: Bitexts.of(self.store, self.project, way) for way in directions}
        found = {way: _holding(texts[way], phrase, way.source) for way in directions}
        direction, pairs = max(found.items(), key=lambda each: len(each[1]))
        known = self._known(phrase, direction)
        targets = [(pair.target, key) for pair, key in pairs if pair.target]
        known += find_renderings(targets, direction.target, known, texts[direction].frequency)
        keyed = {text: language(direction.target).key(text) for text in known}
        uses = [_use(pair, key, keyed, direction.target) for pair, key in pairs]
        counts = Counter(use.rendering for use in uses if use.rendering)
        if rendering:
            uses = [use for use in uses if find_span(use.target, rendering, direction.target)]
        elif rendering is not None:
            uses = [use for use in uses if not use.rendering]
        page = uses[offset:][:limit]
        return Concordance(
            phrase, direction, len(pairs), dict(counts.most_common()), len(uses), offset, page
        )

    def _known(self, phrase: str, direction: Direction) -> list[str]:
        """What the lexicon has for the phrase, in the order in which a use is given to them."""
        named = Entries(self.store, self.project).named(phrase, None, None)
        entries = [entry for entry in named if entry.direction == direction]
        opposite = [e.term for e in named if e.direction == direction[::-1] and e.review.approved]
        with self.store.read() as connection:
            answers = lexicon.reviewed(connection, entries)
        candidates = (c for each in answers for c in each.candidates)
        likely = [each.text for each in candidates if each.confidence >= _LEAST_CONFIDENCE]
        others = (text for e in entries for text in (*e.review.forbidden, *e.inconsistent))
        return list(dict.fromkeys([*likely, *opposite, *others]))


def _holding(bitexts: Bitexts, phrase: str, code: str) -> list[tuple[SentencePair, str]]:
    """The pairs that use the phrase, each with the normal form of its translation."""
    if not (key := language(code).key(phrase)):
        raise InputError("The phrase is empty. Give one to look for.")
    return [
        (pair, target_key) if pair.confidence >= LEAST_SURE_PAIR else (pair._replace(target=""), "")
        for pair, target_key in bitexts.holding(key)
        if find_span(pair.source, phrase, code)
    ]


def _use(pair: SentencePair, target_key: str, known: Mapping[str, str], code: str) -> Use:
    """Each spelling is a rendering of its own: ユーザ is counted apart from ユーザー."""
    for text, key in known.items():
        if key and key in target_key and (span := find_span(pair.target, text, code)):
            written = text if language(code).alphabetic else pair.target[slice(*span)]
            return Use(pair.source, pair.target, written, pair.origin, pair.confidence)
    return Use(pair.source, pair.target, "", pair.origin, pair.confidence)
