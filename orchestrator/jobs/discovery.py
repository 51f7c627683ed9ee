"""Checks on what `extract` and `expand` are asked, made before their text is read."""

from collections.abc import Sequence
from typing import Any

from orchestrator.formats.cleaning import one_line, tidy
from orchestrator.formats.io.files import Location
from orchestrator.formats.reading.terms import MAX_TERM_CHARACTERS, read_terms
from orchestrator.jobs.options import Files, JobOptions, has_text, listed, read_options
from shared.analysis.further import require_field
from shared.errors import InputError
from shared.languages.directions import parse_direction, parse_language
from shared.records.names import NAME_TYPES, NO_NAME
from shared.text.scripts import writing_of_language, writing_of_term

_MOST_EXTRACTED, _MOST_EXPANDED, _MOST_ROUNDS = 100_000, 1_000, 5
_MOST_STOP_TERMS, _HIGHEST_FREQUENCY = 20_000, 1_000_000
_HOLDERS = ("dictionary", "lexicon")


def extraction(
    limit: int,
    exclude: str | Sequence[str],
    stop_list: Files,
    min_frequency: int,
    name_types: str | Sequence[str],
    options: JobOptions,
) -> dict[str, Any]:
    """The parameters of a job that extracts terms."""
    if not has_text(options):
        raise InputError("There is no text to extract terms from. Give --corpus or --memory.")
    if options.get("search") and not options.get("target"):
        raise InputError("--search looks for translations. Name their language with --to.")
    holders = [exclude] if isinstance(exclude, str) else list(exclude)
    for holder in holders:
        if holder not in _HOLDERS:
            raise InputError(f'--exclude is "{holder}". Give {" or ".join(_HOLDERS)}.')
    return {
        "limit": _counted("--limit", limit, _MOST_EXTRACTED),
        "exclude": holders,
        "min_frequency": _counted("--min-frequency", min_frequency, _HIGHEST_FREQUENCY),
        "stop_list": _stop_terms(listed(stop_list), options),
        "name_types": _name_types(name_types, options["source"]),
    }


def _name_types(typed: str | Sequence[str], source: str) -> list[str]:
    """They may be parted by commas, and be written as `analyze` writes them."""
    words = (typed if isinstance(typed, str) else ",".join(typed)).replace(",", " ").split()
    chosen = [NAME_TYPES.get(word.upper(), word.lower()) for word in words]
    known = [*NAME_TYPES.values(), NO_NAME]
    if unknown := [each for each in chosen if each not in known]:
        raise InputError(f'--name-type is "{unknown[0]}". Choose from {", ".join(known)}.')
    if chosen:
        require_field(parse_language(source), "names", "--name-type")
    return chosen


def _stop_terms(files: Sequence[Location], options: JobOptions) -> list[str]:
    source = parse_language(options["source"]) if files else ""
    reading, warn = read_options(options), options.get("warn")
    found = dict.fromkeys(t for file in files for t in read_terms(file, source, reading, warn))
    if len(found) > _MOST_STOP_TERMS:
        raise InputError(
            f"The stop lists hold {len(found):,} terms, and a job takes {_MOST_STOP_TERMS:,}. "
            "Give a long glossary as --dictionary, with --exclude dictionary."
        )
    return list(found)


def expansion(seed: Sequence[str], rounds: int, limit: int, options: JobOptions) -> dict[str, Any]:
    """The parameters of a job that expands a seed pair."""
    direction = parse_direction(options["source"], options["target"])
    if not (has_text(options) or options.get("search")):
        raise InputError(
            "There is no text to find related terms in. Give --corpus, --memory or --search."
        )
    term, translation = (one_line(tidy(text)) for text in seed)
    for role, text in ("term", term), ("translation", translation):
        if not 0 < len(text) <= MAX_TERM_CHARACTERS:
            raise InputError(
                f"The seed's {role} has {len(text):,} characters. "
                f"Give one of 1 to {MAX_TERM_CHARACTERS}."
            )
    own, other = map(writing_of_language, direction)
    if own != other and (writing_of_term(term), writing_of_term(translation)) == (other, own):
        raise InputError(
            f'"{term}" does not look like {direction.source}. Put the term first and its '
            "translation second, or swap --from and --to."
        )
    return {
        "seed": [term, translation],
        "rounds": _counted("--rounds", rounds, _MOST_ROUNDS),
        "limit": _counted("--limit", limit, _MOST_EXPANDED),
    }


def _counted(option: str, value: int, most: int) -> int:
    if not 1 <= value <= most:
        raise InputError(f"{option} is {value}. Give a number from 1 to {most:,}.")
    return value
