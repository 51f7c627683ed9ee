"""The languages and directions that a job may have, as `--from` and `--to` give them."""

import re

from shared.errors import InputError
from shared.languages import LANGUAGES
from shared.records import Direction
from shared.text.codes import base_language, language_name, recognise_language

_CODE = re.compile("([a-z]{2})(?:[-_][a-z0-9]{2,4}){0,2}")
# These put no spaces between their words, and so would each need a segmenter.
_UNSPACED = ("th", "lo", "km", "my", "bo", "dz")
# A command that is given one language, and finds no other, takes this one.
_USUAL_PARTNER = "ja"


def parse_language(label: str) -> str:
    """The code of a language that has a module, or that is written with spaces."""
    code = recognise_language(label) or _two_letter_code(label)
    if not code:
        raise InputError(
            f'The language "{label}" is not known. Give its two-letter code, such as '
            f"{', '.join(LANGUAGES)}."
        )
    if code in _UNSPACED:
        raise InputError(
            f'The language "{label}" is not supported: it has no spaces between its words. '
            f"Choose one that has, or one of {', '.join(LANGUAGES)}."
        )
    return code


def parse_direction(source: str, target: str) -> Direction:
    """The two languages of a job."""
    direction = Direction(parse_language(source), parse_language(target))
    if base_language(direction.source) == base_language(direction.target):
        raise InputError(
            f"--from and --to are both {base_language(direction.source)}. Change one of them."
        )
    return direction


def optional_direction(source: str | None, target: str | None) -> Direction | None:
    """The languages of a command that can tell them itself. One other than Japanese is enough."""
    if not source and not target:
        return None
    if not (source and target) and parse_language(source or target or "") == _USUAL_PARTNER:
        raise InputError(f"Name the other language too, with {'--to' if source else '--from'}.")
    return parse_direction(source or _USUAL_PARTNER, target or _USUAL_PARTNER)


def plain_language_notes(direction: Direction) -> list[str]:
    """What a user should know of each language that has no rules of its own."""
    return [
        f"yakugo has no rules for {language_name(code)}. It cuts the text at spaces, and gives "
        "answers as the text inflects them."
        for code in direction
        if code and code not in LANGUAGES
    ]


def _two_letter_code(label: str) -> str | None:
    from langcodes import tag_is_valid  # Slow to load.

    match = _CODE.fullmatch(label.strip().lower())
    return match[1] if match and tag_is_valid(match[1]) else None
