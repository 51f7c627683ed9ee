"""The approved and forbidden entries that a text uses, and the same as a block for a prompt."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

from orchestrator.formats.cleaning import clean, one_line
from orchestrator.formats.documents.wrapping import unwrap
from orchestrator.termbase.matching import TermFinder
from orchestrator.termbase.term_uses import is_used_as_term
from shared.records import Direction
from shared.records.lexicon import Entry
from shared.text.codes import language_name

_PARAGRAPHS_A_BATCH = 2000
# The fields that help a translator to tell whether a sense is the one in hand.
_TOLD = ("part_of_speech", "subject", "definition")


@dataclass(frozen=True, slots=True)
class UsedEntry:
    """One sense of a term that a text uses `count` times, written as its `forms`."""

    entry: int
    term: str
    #: The approved ones. The first is preferred.
    translations: Sequence[str]
    forbidden: Sequence[str]
    do_not_translate: bool
    note: str
    fields: Mapping[str, str]
    forms: Sequence[str]
    count: int
    #: Whether every use looks like another word: code, a set phrase, or a noun used as a verb.
    doubtful: bool


def paragraphs(text: str) -> list[str]:
    """A text's paragraphs. Lines that were wrapped at a margin are joined."""
    return unwrap(clean(text.replace("\r\n", "\n").replace("\r", "\n"))).splitlines()


def used_entries(finder: TermFinder, direction: Direction, lines: Iterable[str]) -> list[UsedEntry]:
    """In the order of their first use."""
    entries: dict[int, Entry] = {}
    forms: dict[int, Counter[str]] = defaultdict(Counter)
    sure: set[int] = set()
    remaining = iter(lines)
    while batch := list(islice(remaining, _PARAGRAPHS_A_BATCH)):
        for line, tokens in zip(batch, finder.tokenise(batch), strict=True):
            for match in finder.matches(line, tokens):
                written = line[tokens[match.first].start : tokens[match.stop - 1].end]
                for entry in match.entries:
                    entries[entry.id] = entry
                    forms[entry.id][written] += 1
                    sense = match._replace(entries=[entry])
                    if entry.id not in sure and is_used_as_term(sense, line, tokens, "", direction):
                        sure.add(entry.id)
    return [_used(entry, forms[entry.id], entry.id in sure) for entry in entries.values()]


def prompt_block(used: Sequence[UsedEntry], direction: Direction) -> str:
    """Instructions for a translator or a model, an entry to a line. Empty if there is no entry."""
    if not used:
        return ""
    source, target = map(language_name, direction)
    head = (
        f"Glossary, {source} to {target}. Where the text uses a term in this sense, translate it "
        "as given, and inflect it as the sentence needs."
    )
    lines = (one_line(f"- {each.term}: {'; '.join(_instructions(each))}") for each in used)
    return "".join(f"{line}\n" for line in (head, *lines))


def _instructions(used: UsedEntry) -> Iterator[str]:
    if used.do_not_translate:
        yield "do not translate"
    elif used.translations:
        yield used.translations[0]
    if used.translations[1:]:
        yield f"also allowed: {', '.join(used.translations[1:])}"
    if used.forbidden:
        yield f"never: {', '.join(used.forbidden)}"
    yield from (f"{n.replace('_', ' ')}: {used.fields[n]}" for n in _TOLD if n in used.fields)
    if used.note:
        yield f"note: {used.note}"
    if used.doubtful:
        yield "the text may mean another word"


def _used(entry: Entry, forms: Counter[str], is_sure: bool) -> UsedEntry:
    review = entry.review
    return UsedEntry(
        entry.id,
        entry.term,
        review.approved,
        review.forbidden,
        "do_not_translate" in review.fields,
        review.note,
        entry.shown_fields,
        tuple(forms),
        forms.total(),
        doubtful=not is_sure,
    )
