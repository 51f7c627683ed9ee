"""The records of a job: what was asked, the steps and terms it is made of, and how far it is."""

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from shared.records import Answer, Direction
from shared.records.projects import DEFAULT_PROJECT

JobState = Literal["running", "done", "stopped", "cancelled"]
TermState = Literal["waiting", "active", "done", "failed"]


@dataclass(frozen=True, slots=True)
class JobSpec:
    """What a job was asked to do. `corpus` to `ranker` name blobs.

    It is stored as JSON, so a new field needs a default. It never holds a password or a key.
    """

    source: str
    target: str
    kind: str = "translate"
    top: int = 5
    corpus: str = ""
    dictionary: str = ""
    words: str = ""
    decisions: str = ""
    ranker: str = ""
    #: A blob that names the editions of the default dictionaries, unless all are built in.
    editions: str = ""
    #: A blob of the user's English for the words of either language, where neither is English.
    glosses: str = ""
    search: Sequence[str] = ()
    rate: str = ""
    max_queries: int | None = None
    #: Whether files gave guesses at its terms.
    has_suggestions: bool = False
    llm: str = ""
    llm_url: str = ""
    llm_passages: bool = False
    subject_field: str = ""
    use_decisions: bool = True
    update_lexicon: bool = True
    parameters: Mapping[str, Any] = field(default_factory=dict)
    project: str = DEFAULT_PROJECT

    @property
    def direction(self) -> Direction:
        return Direction(self.source, self.target)

    @property
    def uses_network(self) -> bool:
        return bool(self.search or self.llm)


@dataclass(frozen=True, slots=True)
class Job:
    """`run` rises with each resumption, which makes the messages of earlier runs void."""

    id: str
    spec: JobSpec
    state: JobState
    run: int
    message: str
    created: datetime.datetime
    bad_input: bool = False


class Step(NamedTuple):
    """Work on a job as a whole, done once by the task of this name."""

    name: str
    argument: str = ""


Phase = Sequence[Step]
"""Steps that may run at the same time. A phase starts when all before it have ended."""


@dataclass(frozen=True, slots=True)
class NewTerm:
    """A term to add to a job. With an `answer` it is finished already, and visits no stage."""

    text: str
    details: Mapping[str, Any] = field(default_factory=dict)
    scratch: Mapping[str, Any] = field(default_factory=dict)
    answer: Answer | None = None


@dataclass(frozen=True, slots=True)
class StepResult:
    """What a step leaves to do: more steps, which run before the rest of the plan, and terms."""

    steps: Sequence[Step] = ()
    terms: Sequence[NewTerm] = ()


@dataclass(frozen=True, slots=True)
class JobTerm:
    """A term of a job. Stages pass notes in `scratch`; `details` are reported with the answer."""

    position: int
    text: str
    state: TermState
    stage: str
    attempts: int
    scratch: Mapping[str, Any]
    details: Mapping[str, Any]

    @property
    def headword(self) -> str:
        """What is looked for: the text, less any notes that were typed with it."""
        return " ".join(self.details.get("read_as", self.text).split())


@dataclass(frozen=True, slots=True)
class Outcome:
    """What a stage made of a term.

    With an `answer` the term is finished. Otherwise it takes `scratch` to its next stage.
    """

    answer: Answer | None = None
    scratch: Mapping[str, Any] = field(default_factory=dict)
    #: What to add to the term's own.
    details: Mapping[str, Any] = field(default_factory=dict)
    #: For the lexicon: the term's "frequency" in the text, if its details lack that.
    usage: Mapping[str, Any] = field(default_factory=dict)
    #: A counter of the job that this term adds one to, however often its stage is run.
    counter: str = ""


class PostponedError(Exception):
    """Raised by a step or stage whose turn has not come. It runs again in `seconds`."""

    def __init__(self, seconds: float) -> None:
        super().__init__(seconds)
        self.seconds = seconds


@dataclass(frozen=True, slots=True)
class Result(Answer):
    """A term's answer as a job reports it. `details` are what its kind of job adds."""

    details: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Status:
    """How far a job is. `progress`, from 0 to 1, is that of its present `activity`.

    Of its `terms`, `finished` have been dealt with, among them the `failed` that were given up.
    """

    id: str
    kind: str
    source: str
    target: str
    state: JobState
    message: str
    created: datetime.datetime
    terms: int
    finished: int
    failed: int
    activity: str
    progress: float
    counters: Mapping[str, int]
    #: Whether it stopped over what it was given, so that resuming would not help.
    bad_input: bool = False
    #: What its workers have to say, oldest first.
    warnings: Sequence[str] = ()
    #: Whether it was given a search service.
    uses_search: bool = False
