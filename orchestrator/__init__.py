"""What people touch: the command line, the client, file formats and the review page.

The names below are the public Python interface. Those that need the store load on first use, so
that the command line starts without them.
"""

from typing import TYPE_CHECKING

from shared.errors import InputError, YakugoError
from shared.records import Candidate, Evidence
from shared.records.dictionaries import Edition
from shared.records.jobs import Result, Status
from shared.records.questions import Question

if TYPE_CHECKING:
    from orchestrator.client import Client, Evaluation, Trained

__all__ = [
    "Candidate",
    "Client",
    "Edition",
    "Evaluation",
    "Evidence",
    "InputError",
    "Question",
    "Result",
    "Status",
    "Trained",
    "YakugoError",
]


def __getattr__(name: str) -> object:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    import orchestrator.client

    return getattr(orchestrator.client, name)
