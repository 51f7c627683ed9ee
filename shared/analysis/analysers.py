"""Choosing the analyser for a language, which is loaded only when it is needed."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, pairwise
from pathlib import Path

from shared.analysis.further import finders, retrained_finder, with_further_fields
from shared.analysis.records import Analysis, Token
from shared.errors import InputError

Analyser = Callable[[Sequence[str]], Iterator[Analysis]]

_BATCH_CHARACTERS = 200_000


def analyze(
    text: str,
    language: str,
    *,
    model: Path | str | None = None,
    wide: bool = False,
    words: Sequence[str] = (),
) -> Analysis:
    """Analyse one line of Japanese ("ja") or Chinese ("zh").

    `model` is a retrained model's file. `wide` adds the Japanese expressions that its treebank
    does not join, such as に基づいて. `words` are Chinese words to prefer where they fit.
    """
    return next(analyze_lines([text], language, model=model, wide=wide, words=words))


def analyze_lines(
    lines: Iterable[str],
    language: str,
    *,
    model: Path | str | None = None,
    wide: bool = False,
    words: Sequence[str] = (),
) -> Iterator[Analysis]:
    """As `analyze` for each line, in order, but much faster. Lines are read as they are needed."""
    if isinstance(lines, str) or isinstance(words, str):
        raise TypeError("`lines` and `words` take several strings, not one.")
    code, path = analysed_language(language), None if model is None else Path(model)
    retrained = retrained_finder(code, path) if path else {}
    further = finders(code) | retrained
    analyser = _analyser(language, None if retrained else path, wide, tuple(words))
    batches = map(analyser, _batches(lines))
    return chain.from_iterable(with_further_fields(batch, further) for batch in batches)


def analysed_language(label: str) -> str:
    """The code of a language that has an analyser."""
    from shared.text.codes import recognise_language

    code = recognise_language(label) or ""
    if code not in ("ja", "zh", "zh-Hant"):
        raise InputError(f'There is no analyser for the language "{label}". Choose ja or zh.')
    return code


def _analyser(language: str, model: Path | None, wide: bool, words: tuple[str, ...]) -> Analyser:
    if analysed_language(language) == "ja":
        if words:
            raise InputError("Only the Chinese analyser takes your own words. Leave out --words.")
        return _japanese(model, wide)
    if wide:
        raise InputError("Only Japanese has functional expressions. Leave out --wide.")
    return _chinese(model, words)


def _japanese(model: Path | None, wide: bool) -> Analyser:
    from shared.analysis.japanese.analyser import analyse
    from shared.analysis.japanese.model import JapaneseModel, shipped_model

    loaded = JapaneseModel.load(model) if model else shipped_model()
    return partial(analyse, loaded.widened() if wide else loaded)


def _chinese(model: Path | None, words: tuple[str, ...]) -> Analyser:
    from shared.analysis.chinese import ChineseModel, Segmenter
    from shared.analysis.chinese.segmenter import shipped_segmenter

    segmenter = Segmenter(ChineseModel.load(model)) if model else shipped_segmenter()

    def analyse(lines: Sequence[str]) -> Iterator[Analysis]:
        cut = segmenter.segment(lines, words)
        tags = [(word.pos, segmenter.universal_pos(word.pos), word.surface) for word in cut.words]
        places = zip(cut.ids.tolist(), cut.starts.tolist(), cut.ends.tolist(), strict=True)
        tokens = [Token(cut.words[i].surface, start, end, *tags[i]) for i, start, end in places]
        for line, (first, last) in zip(lines, pairwise(cut.bounds.tolist()), strict=True):
            yield Analysis(line, tokens[first:last], [], [])

    return analyse


def _batches(lines: Iterable[str]) -> Iterator[list[str]]:
    batch: list[str] = []
    size = 0
    for line in lines:
        batch.append(line)
        size += len(line) + 1
        if size >= _BATCH_CHARACTERS:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch
