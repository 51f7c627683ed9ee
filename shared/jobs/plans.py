"""The registry of tasks: every step and stage of a job, in the order in which they run.

A *step* works on a job as a whole, and a *stage* on one term. A task's name is stored and sent, so
it never changes. Its function is in the module of `workers.tasks` that it names.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from shared.records.jobs import JobSpec, Phase, Step

CPU_QUEUES = ("index", "rank")
NETWORK_QUEUES = ("collect", "count")
QUEUES = CPU_QUEUES + NETWORK_QUEUES


@dataclass(frozen=True, slots=True)
class Task:
    name: str
    #: As "module.function".
    function: str
    queue: str
    #: What a user is told while it runs.
    activity: str


@dataclass(frozen=True, slots=True)
class StepTask(Task):
    """Its function is `(context, argument) -> StepResult | None`."""

    #: Whether a job starts with this step in its plan. If not, an earlier step may add it.
    planned: Callable[[JobSpec], bool] = lambda spec: False


@dataclass(frozen=True, slots=True)
class StageTask(Task):
    """Its function is `(context, term) -> Outcome`."""

    #: The most terms in one message.
    batch: int = 1
    #: The share of a term's work that is done when it gets here.
    reached: float = 0.0
    #: Whether a term waits before this stage until all of the job's terms have got here.
    barrier: bool = False
    #: Whether its function takes a message's terms at once, and returns a list of outcomes.
    together: bool = False

    @property
    def is_one_request(self) -> bool:
        """Whether a service is asked about a whole batch, so that small batches would cost more."""
        return self.together and self.queue in NETWORK_QUEUES


def always(_spec: JobSpec) -> bool:
    return True


def searches_for_terms(spec: JobSpec) -> bool:
    return bool(spec.search) and spec.kind != "ask"


# fmt: off
#: With `--llm`, these come before the local or the web stages.
MODEL_STAGES = (
    StageTask("screen", "llm.screen", "rank", "Finding the doubtful terms", batch=16),
    StageTask("guess", "llm.guess", "collect", "Asking the language model", batch=50, reached=0.1,
              barrier=True, together=True),
)
LOCAL_STAGES = (
    StageTask("rank", "translation.rank", "rank", "Translating", batch=16, together=True),
)
WEB_STAGES = (
    StageTask("survey", "web.search_term", "collect", "Searching the web"),
    StageTask("lead", "web.plan_queries", "rank", "Searching the web", reached=0.25),
    StageTask("collect", "web.collect_snippets", "collect", "Searching the web", reached=0.25),
    StageTask("read", "web.read_pages", "collect", "Collecting pages", reached=0.55, barrier=True),
    StageTask("propose", "web.choose_shortlist", "rank", "Counting hits", reached=0.75),
    StageTask("count", "web.count_hits", "count", "Counting hits", reached=0.75),
    StageTask("rerank", "web.conclude", "rank", "Translating", reached=0.95, barrier=True),
)
#: A question visits one of these.
ANSWER = StageTask("answer", "questions.answer", "rank", "Answering", batch=16)
ANSWER_BY_SEARCH = StageTask("count_choices", "questions.count_choices", "count", "Counting hits")

#: In a plan, the place where the job's terms go through their stages.
TERMS: Sequence[StepTask] = ()

# The steps in one list run at the same time.
_PREPARATION = (
    [
        StepTask("prepare", "preparation.prepare", "index", "Preparing", always),
        StepTask("probe", "web.probe", "collect", "Reaching the search service",
                 searches_for_terms),
    ],
    [
        StepTask("warm_up", "preparation.compile_kernels", "index",
                 "Compiling the dictionary (first use only)"),
        StepTask("compile", "preparation.compile_dictionary", "index",
                 "Compiling the dictionary (first use only)"),
        StepTask("analyse", "preparation.analyse_shard", "index", "Analysing the text"),
    ],
    [StepTask("lay_out", "preparation.lay_out_side", "index", "Aligning and indexing")],
    # The last step adds these, and itself after them, for as long as there is work for several.
    [
        StepTask("sort_suffixes", "preparation.make_part", "index", "Indexing the phrases"),
        StepTask("look_up_words", "preparation.make_part", "index", "Looking up the words"),
        StepTask("compare_documents", "preparation.make_part", "index", "Pairing the documents"),
        StepTask("align_sentences", "preparation.make_part", "index", "Aligning the sentences"),
        StepTask("learn_words", "preparation.make_part", "index", "Learning the words"),
    ],
    [StepTask("index", "preparation.index_corpus", "index", "Aligning and indexing")],
)
#: The order of steps in each kind of job.
PLANS: dict[str, Sequence[Sequence[StepTask]]] = {
    "translate": (
        *_PREPARATION,
        [StepTask("headwords", "translation.find_headwords", "index", "Preparing")],
        TERMS,
    ),
    "train": (
        *_PREPARATION,
        [StepTask("train", "training.train", "index", "Training the ranker", always)],
    ),
    "extract": (
        *_PREPARATION,
        [StepTask("extract", "extraction.extract", "index", "Finding the terms", always)],
        TERMS,
        # Only the first release planned this step. Each term's last stage now does its work.
        [StepTask("compare", "extraction.compare", "rank",
                  "Looking for inconsistent translations")],
    ),
    "align": (
        *_PREPARATION,
        [StepTask("pair", "alignment.list_pairs", "index", "Listing the sentence pairs", always)],
    ),
    "ask": (*_PREPARATION, TERMS),
    # The last step of a round adds the steps of the next round.
    "expand": (
        *_PREPARATION,
        [StepTask("expand", "expansion.start", "index", "Finding related terms", always)],
        [StepTask("harvest", "expansion.fetch_seed_pages", "collect", "Collecting pages")],
        [StepTask("guess_related", "llm.guess_related", "collect", "Asking the language model")],
        [StepTask("relate", "expansion.find_related", "index", "Finding related terms")],
        [StepTask("weigh", "expansion.count_cooccurrence", "count", "Counting hits")],
        [StepTask("admit", "expansion.accept_pairs", "index", "Finding related terms")],
    ),
}
# fmt: on

BARRIER = Step("release")
"""In a stored plan, the point where waiting terms go on. The next phase starts when all of them
have finished or are waiting again. Terms that still wait at the end of the plan go on unasked."""

DISPATCH = StepTask("dispatch", "translation.dispatch", "index", "Translating")
"""What a barrier becomes once it is reached: the step that sends the terms to their stages."""

STEPS = {task.name: task for plan in PLANS.values() for tasks in plan for task in tasks}
STEPS[DISPATCH.name] = DISPATCH
STAGES = {
    task.name: task
    for task in (*MODEL_STAGES, *LOCAL_STAGES, *WEB_STAGES, ANSWER, ANSWER_BY_SEARCH)
}
TASKS: dict[str, Task] = {**STEPS, **STAGES}


def first_phases(spec: JobSpec) -> list[Phase]:
    """The plan that a job starts with."""
    tasks = (task for tasks in PLANS[spec.kind] for task in tasks)
    return phases(spec, [Step(task.name) for task in tasks if task.planned(spec)])


def phases(spec: JobSpec, steps: Iterable[Step]) -> list[Phase]:
    """Steps of a job in the order of its plan. Those that follow `TERMS` wait for the terms."""
    plan = PLANS[spec.kind]
    places = {task.name: place for place, tasks in enumerate(plan) for task in tasks}
    grouped: list[list[Step]] = [[] for _ in plan]
    for step in steps:
        grouped[places[step.name]].append(step)
    found: list[Phase] = []
    for place, tasks in enumerate(plan):
        if tasks is TERMS and any(grouped[place:]):
            found += [[BARRIER]] * (1 + sum(stage.barrier for stage in stages(spec)))
        elif grouped[place]:
            found.append(grouped[place])
    return found


def stages(spec: JobSpec) -> Sequence[StageTask]:
    """The stages that a job's terms go through."""
    if spec.kind == "ask":
        return (ANSWER_BY_SEARCH if spec.search else ANSWER,)
    first, *rest = WEB_STAGES if spec.search else LOCAL_STAGES
    if spec.llm:
        # Ranking asks how good all of the job's guesses are, and so waits for them.
        return (*MODEL_STAGES, replace(first, barrier=True), *rest)
    return (first, *rest)


def next_stage(spec: JobSpec, name: str) -> StageTask | None:
    return next((after for stage, after in pairwise(stages(spec)) if stage.name == name), None)


def stage_before_barrier(spec: JobSpec, name: str) -> str:
    """The stage after which a term that is now at this one last waited for the others."""
    last = ""
    for stage, after in pairwise(stages(spec)):
        if stage.name == name:
            break
        if after.barrier:
            last = stage.name
    return last


def task_name(name: str) -> str:
    """The name under which Celery knows a task."""
    return f"yakugo.{name}"
