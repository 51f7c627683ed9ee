"""What a job of questions is asked."""

from collections.abc import Sequence
from typing import NamedTuple

#: The languages in which a question with choices may be asked, and one without.
CHOICE_LANGUAGES = ("ja", "en")
WHY_LANGUAGES = ("ja",)


class Question(NamedTuple):
    """Without choices, it asks why."""

    text: str
    choices: Sequence[str] = ()
