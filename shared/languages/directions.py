"""The languages and directions that a job may have, as `--from` and `--to` give them."""

from collections.abc import Callable, Iterable

from shared.errors import InputError
from shared.languages import LANGUAGES
from shared.records import Direction
from shared.text.codes import NAMED_LANGUAGES, base_language, language_name, language_of_tag

# These put no spaces between their words, and so would each need a segmenter.
_UNSPACED = ("th", "lo", "km", "my", "bo", "dz")
#: The best known of the languages that have no module.
PLAIN_LANGUAGES = sorted({*NAMED_LANGUAGES} - {*LANGUAGES, *_UNSPACED}, key=language_name)
# A command that is given one language, and finds no other, takes this one.
USUAL_PARTNER = "ja"
# Of a file in many languages, the first release read the one of these beside that partner.
_FIRST_LANGUAGES = ("en", "fr", "zh", "zh-Hant")


def parse_language(label: str) -> str:
    """The code of a language that has a module, or that is written with spaces."""
    code = language_of_tag(label)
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


def optional_direction(
    source: str | None, target: str | None, known: Callable[[], Iterable[Direction]] = tuple
) -> Direction | None:
    """The languages of a command that can tell them itself.

    One that is not Japanese is enough. The other is then Japanese, unless the `known` directions
    pair it only with another language.
    """
    if source and target:
        return parse_direction(source, target)
    if not (source or target):
        return None
    side, code = (0, parse_language(source)) if source else (1, parse_language(target or ""))
    partners = {way[1 - side] for way in known() if way[side] == code}
    if USUAL_PARTNER in partners or not partners:
        partners = {USUAL_PARTNER}
    if len(partners) > 1 or code == USUAL_PARTNER:
        raise InputError(f"Name the other language too, with {'--to' if source else '--from'}.")
    (partner,) = partners
    return Direction(code, partner) if source else Direction(partner, code)


def implied_direction(codes: Iterable[str]) -> Direction | None:
    """The two languages to take from a file that has these, in their order, if that is clear."""
    held = list(dict.fromkeys(codes))
    if len(held) > 2 and USUAL_PARTNER in held:
        held = [code for code in held if code in (USUAL_PARTNER, *_FIRST_LANGUAGES)]
    is_pair = len(held) == 2 == len(set(map(base_language, held)) - set(_UNSPACED))
    return Direction(*held) if is_pair else None


def plain_language_notes(direction: Direction) -> list[str]:
    """What a user should know of each language that has no rules of its own."""
    return [
        f"yakugo has no rules for {language_name(code)}. It cuts the text at spaces, and gives "
        "answers as the text inflects them."
        for code in direction
        if code and code not in LANGUAGES
    ]
