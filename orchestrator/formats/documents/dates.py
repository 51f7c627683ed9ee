"""A document's date, from a field or a file name. One that can be read in two ways is not read."""

import datetime
import re
from contextlib import suppress

# In English, French, German, Spanish, Portuguese and Italian.
_MONTHS = (
    "(?:jan|ene|gen) f[eé][bv] m[aä]r a[pvb]r ma[yig] (?:jun|juin|giu) (?:jul|juil|lug) "
    "a(?:ug|oû|go) se[pt] o[ckut]t nov d[eéi][cz]"
)
_YEAR = r"(?:19|20)\d\d"
_YEAR_FIRST = re.compile(
    rf"(?<!\d)({_YEAR})(?:(?:[-/.年]|[년.] ?)(\d\d?)(?:[-/.月]|[월.] ?)(\d\d?)|(\d\d)(\d\d))(?!\d)"
)
_YEAR_LAST = re.compile(rf"(?<!\d)(\d\d?)([-/.])(\d\d?)\2({_YEAR})(?!\d)")
_MONTH = "|".join(f"(?P<m{number}>{name})" for number, name in enumerate(_MONTHS.split(), 1))
_MONTH_NAME = re.compile(rf"\b(?:{_MONTH})[^\W\d]*\b")
_DAY_AND_YEAR = re.compile(rf"(?<!\d)(\d\d?)(?:st|nd|rd|th|er|º)?(?:\W|de\b)+({_YEAR})(?!\d)")


def read_date(text: str) -> datetime.date | None:
    if "19" not in text and "20" not in text:
        return None
    with suppress(ValueError):
        if numbers := _numbers(text.lower()):
            return datetime.date(*numbers)
    return None


def _numbers(text: str) -> tuple[int, int, int] | None:
    if match := _YEAR_FIRST.search(text):
        year, month, day = map(int, filter(None, match.groups()))
        return year, month, day
    if match := _YEAR_LAST.search(text):
        first, second, year = int(match[1]), int(match[3]), int(match[4])
        if match[2] == "." or first > 12 or first == second:
            return year, second, first
        return (year, first, second) if second > 12 else None
    # The last name is the month's, since the French for Tuesday begins as March does.
    names = list(_MONTH_NAME.finditer(text))
    if names and (match := _DAY_AND_YEAR.search(_MONTH_NAME.sub("", text))):
        return int(match[2]), int(str(names[-1].lastgroup)[1:]), int(match[1])
    return None
