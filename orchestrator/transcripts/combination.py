"""From the files of a talk to one text: align, choose, prefer approved terms, and write."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from orchestrator.formats.io.files import Location
from orchestrator.formats.options import Warn
from orchestrator.formats.reading.transcripts import read_transcript
from orchestrator.transcripts.approved_terms import prefer_terms
from orchestrator.transcripts.doubts import doubtful_words
from orchestrator.transcripts.learning import Classifier
from orchestrator.transcripts.network import Network
from orchestrator.transcripts.records import Combined, Transcript
from orchestrator.transcripts.speech import transcript_of
from orchestrator.transcripts.voting import Chances, Vote
from orchestrator.transcripts.writing import write
from shared.errors import InputError
from shared.languages import language
from shared.store import Store, lexicon
from shared.text.codes import base_language

MAX_TRANSCRIPTS = 30
# A dispute of more characters than this is more than one word's.
_LONGEST_WORD = 8


def combine_files(
    files: Sequence[Location],
    code: str,
    reference: Location | None,
    samples: Sequence[Location],
    terms: Iterable[str],
    encoding: str | None,
    warn: Warn,
) -> Combined:
    """`samples` are the same recognisers' transcripts of the talk that `reference` is of."""
    _check_counts(len(files), len(samples), reference is not None)

    def read(file: Location) -> Transcript:
        name, text = read_transcript(file, code, encoding, warn)
        if not (transcript := transcript_of(name, text, code)).tokens:
            raise InputError(f"{name}: holds no spoken words. Check that the recogniser finished.")
        return transcript

    transcripts, sampled = list(map(read, files)), list(map(read, samples))
    corrected = None if reference is None else read(reference)
    names = [each.name for each in (*transcripts, corrected) if each]
    if twice := [name for name in names if names.count(name) > 1]:
        raise InputError(f"{twice[0]}: is given twice, and would count twice. Give it once.")
    network, classifier = Network.of(transcripts, code), None
    if corrected:
        classifier = Classifier.fit(Network.of(sampled, code) if sampled else network, corrected)
        if not classifier:
            warn(
                f"{corrected.name}: settles no difference between the transcripts, so they were "
                "combined by vote. Correct a longer part."
            )
    elif len(files) == 2:
        warn("Between two transcripts, every difference is a tie. Add a third, or --reference.")
    return combine(network, classifier, terms)


def combine(
    network: Network, classifier: Classifier | None = None, terms: Iterable[str] = ()
) -> Combined:
    chances = classifier.chances(network) if classifier else Vote(network).chances()
    chosen = [next(iter(rivals)) for rivals in chances]
    if not language(network.code).alphabetic:
        for slots in _open_disputes(chances):
            chosen[slots.start : slots.stop] = _likeliest_whole(network, chances, slots)
    chosen, spellings = prefer_terms(network, chosen, terms)
    text, written = write(network, chosen, spellings)
    confidences = [rivals.get(word, 0.0) for rivals, word in zip(chances, chosen, strict=True)]
    return Combined(text, tuple(doubtful_words(network, confidences, text, written)))


def approved_terms(store: Store, project: str, code: str) -> set[str]:
    """Whichever side of each approved entry is in this language."""
    with store.read() as connection:
        entries = lexicon.decided(connection, project, None)
    terms: set[str] = set()
    for entry in entries:
        if entry.review.approved and base_language(entry.direction.source) == code:
            terms.add(entry.term)
        if base_language(entry.direction.target) == code:
            terms.update(entry.review.approved)
    return terms


def _check_counts(files: int, samples: int, has_reference: bool) -> None:
    if not 2 <= files <= MAX_TRANSCRIPTS:
        raise InputError(
            f"Give from 2 to {MAX_TRANSCRIPTS} transcripts of the talk, each from another "
            f"recogniser. {files} {'was' if files == 1 else 'were'} given."
        )
    if samples and not has_reference:
        raise InputError("--sample needs the corrected text of its talk. Give it with --reference.")
    if samples not in (0, files):
        raise InputError(
            f"There are {files} transcripts and {samples} --sample. Give one --sample for each "
            "recogniser, in the same order."
        )


def _open_disputes(chances: Sequence[Chances]) -> Iterator[range]:
    """Short runs of disputed slots, in which some slot has no majority."""
    for is_disputed, run in groupby(range(len(chances)), lambda slot: len(chances[slot]) > 1):
        slots = list(run)
        is_open = any(max(chances[slot].values()) <= 1 / 2 for slot in slots)
        if is_disputed and is_open and len(slots) <= _LONGEST_WORD:
            yield range(slots[0], slots[-1] + 1)


def _likeliest_whole(network: Network, chances: Sequence[Chances], slots: range) -> list[str]:
    """One transcript's characters. One by one, 私, わたし and あたし could give 私たし."""
    readings = zip(*network.words[slots.start : slots.stop], strict=True)
    return max(
        ([word or "" for word in reading] for reading in readings),
        key=lambda words: sum(chances[s].get(w, 0.0) for s, w in zip(slots, words, strict=True)),
    )
