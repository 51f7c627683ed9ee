"""Which language a column without a header is in. Its terms have little grammar to go by."""

from collections import Counter
from collections.abc import Sequence

from orchestrator.formats.cleaning import clean
from orchestrator.formats.labels import USUAL_ORIGINAL
from shared.text.detection import detect_language
from shared.text.identification import identify_language, lead_of
from shared.text.scripts import NOT_LATIN, Writing, is_latin, writing_of_language

# The natural log-odds by which one order of two columns must be likelier than the other. A smaller
# lead swaps more of the short lists that are in the right order.
_CLEAR_ORDER = 6


def column_language(cells: Sequence[str], expected: Sequence[str]) -> str | None:
    cells = list(map(clean, cells))
    others = list(filter(NOT_LATIN.search, cells))
    if 3 * len(others) >= len(cells):
        # Characters that both Chinese and Japanese have are taken for the job's Chinese.
        return identify_language("\n".join(others), sorted(expected, reverse=True))
    latin = "\n".join(cell for cell in cells if not NOT_LATIN.search(cell))
    if sum(map(is_latin, expected)) == 1:
        return detect_language(latin, expected)
    # Where nothing is expected, each term's spelling counts.
    votes = Counter(filter(None, map(detect_language, cells)))
    spelled = [code for code in votes if code != USUAL_ORIGINAL and 4 * votes[code] > len(cells)]
    return identify_language(latin, expected or spelled or [USUAL_ORIGINAL])


def look_alike(languages: Sequence[str]) -> bool:
    """Whether these are two languages that their letters do not tell apart."""
    writings = set(map(writing_of_language, languages))
    return len(languages) == 2 and len(writings) == 1 and Writing.IDEOGRAPHS not in writings


def is_in_order(first: Sequence[str], second: Sequence[str], codes: Sequence[str]) -> bool | None:
    """Whether two columns have the two languages in this order. None if they do not show it."""
    lead = lead_of(clean("\n".join(first)), *codes) - lead_of(clean("\n".join(second)), *codes)
    return lead > 0 if abs(lead) > _CLEAR_ORDER else None
