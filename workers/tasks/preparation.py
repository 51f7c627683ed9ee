"""The steps that make a job's corpus ready. Each does only what the store and the cache lack."""

import json

from shared.languages import language
from shared.languages.typed_terms import plain_forms
from shared.records.jobs import Step, StepResult
from shared.store import blobs, replies, terms
from workers.corpus.parts import Part
from workers.dictionary.cache import compiled_folder, ensure_compiled, parts_for
from workers.ranking.signature import changed_signals
from workers.runtime.context import TaskContext
from workers.runtime.indexer import Assignment
from workers.runtime.resources import job_resources
from workers.runtime.stored_text import SIDES
from workers.translation.warm_up import warm_up

# So few are laid out sooner than two more steps would start.
_FEW_SHARDS = 4


def prepare(context: TaskContext, _argument: str) -> StepResult:
    worker, resources = context.worker, job_resources(context)
    if context.job.spec.ranker and context.job.spec.target:
        _check_ranker(context)
    if context.job.spec.uses_network:
        worker.write(replies.drop_expired)
    bilingual, is_asking = bool(context.job.spec.target), context.job.spec.kind == "ask"
    steps = _first_use(context) if bilingual else []
    if not is_asking and _has_notes(context):
        steps.append(Step("headwords"))
    if resources.indexer.is_indexed():
        return StepResult(steps)
    steps += _analysing(context)
    if is_large := len(resources.text.corpus) > _FEW_SHARDS:
        steps += [Step("lay_out", str(side)) for side in SIDES]
    if is_large or bilingual or (is_asking and not context.job.spec.search):
        steps.append(Step("index"))
    return StepResult(steps)


def compile_kernels(_context: TaskContext, _argument: str) -> None:
    warm_up()


def compile_dictionary(context: TaskContext, part: str) -> None:
    """The first release named no part."""
    parts = [part] if part else parts_for(context.job.spec.direction)
    editions = job_resources(context).editions
    ensure_compiled(context.worker.settings.cache, context.progress, editions, parts)


def analyse_shard(context: TaskContext, number: str) -> None:
    text = job_resources(context).text
    text.shard(text.corpus[int(number)])


def lay_out_side(context: TaskContext, side: str) -> None:
    job_resources(context).text.laid_out(int(side))


def index_corpus(context: TaskContext, _argument: str) -> StepResult:
    """Merge what is there and go on, until there is work for several. Then come back after it."""
    assignments = job_resources(context).indexer.advance()
    steps = [Step(each.part.method, json.dumps(each)) for each in assignments]
    return StepResult([*steps, Step("index")] if steps else [])


def make_part(context: TaskContext, argument: str) -> None:
    (method, numbers), signature, base = json.loads(argument)
    assignment = Assignment(Part(method, tuple(numbers)), signature, tuple(base))
    job_resources(context).indexer.make(assignment)


def _analysing(context: TaskContext) -> list[Step]:
    text = job_resources(context).text
    # Text without spaces is the slower to analyse. It goes first, so that workers end together.
    shards = sorted(enumerate(text.corpus), key=lambda s: language(s[1][0].language).alphabetic)
    numbers = {text.shard_name(refs): n for n, refs in shards}
    analysed = context.worker.read(blobs.present, list(numbers))
    return [Step("analyse", str(n)) for name, n in numbers.items() if name not in analysed]


def _first_use(context: TaskContext) -> list[Step]:
    """A worker that has no dictionary yet is unlikely to have the compiled loops."""
    folder = compiled_folder(context.worker.settings.cache, job_resources(context).editions)
    parts = parts_for(context.job.spec.direction)
    steps = [Step("compile", part) for part in parts if not (folder / part).exists()]
    return steps if folder.exists() else [Step("warm_up"), *steps]


def _has_notes(context: TaskContext) -> bool:
    """Whether any of the job's terms may have to be read in a plainer form than it was typed."""
    source = language(context.job.spec.source)
    with context.worker.store.read() as connection:
        return any(plain_forms(t.text, source) for t in terms.every(connection, context.job.id))


def _check_ranker(context: TaskContext) -> None:
    """A ranker that cannot be used stops the job now, before any work is spent on it."""
    resources = job_resources(context)
    ranker = resources.ranker
    if changed := changed_signals(ranker, resources.dictionary):
        other = "with dictionaries or " if context.job.spec.editions else ""
        context.warn(
            f"The --ranker file was made {other}by a version of yakugo that measured "
            f"{len(changed)} of its {len(ranker.trees.names)} signals differently, such as "
            f"{changed[0]}. Its confidences may be too high or too low. Make it again with "
            "`yakugo train`."
        )
