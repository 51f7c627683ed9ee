"""Checking that lines and their translations belong together."""

from collections.abc import Iterable

from shared.errors import InputError

# Aligning takes time and memory in proportion to the product of the two lengths.
LONGEST_LINE, LONGEST_TRANSLATION = 2_000, 6_000


def paired(
    lines: Iterable[str],
    translations: Iterable[str],
    names: tuple[str, str] = ("`lines`", "`translations`"),
) -> tuple[list[str], list[str]]:
    """The lines, and a translation for each. Spare blank lines at the end of either are allowed."""
    japanese, english = list(lines), list(translations)
    if any(line.strip() for line in [*japanese[len(english) :], *english[len(japanese) :]]):
        raise InputError(
            f"{names[1]}: has {len(english):,} lines, and {names[0]} has {len(japanese):,}. "
            "Give each line its translation on the same line, or leave that line blank."
        )
    english = english[: len(japanese)] + [""] * (len(japanese) - len(english))
    for number, pair in enumerate(zip(japanese, english, strict=True), 1):
        for name, text, limit in zip(names, pair, (LONGEST_LINE, LONGEST_TRANSLATION), strict=True):
            if len(text) > limit and pair[1].strip():
                raise InputError(
                    f"{name}: line {number} has {len(text):,} characters, and a translated line "
                    f"may have {limit:,}. Put each sentence or paragraph on its own line."
                )
    return japanese, english
