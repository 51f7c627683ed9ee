"""Choosing the analyser for a language, which is loaded only when it is needed."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, islice, pairwise
from pathlib import Path

from shared.analysis.further import Finder, finders, retrained_finder, with_further_fields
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
    translation: str | None = None,
) -> Analysis:
    """Analyse one line of Japanese ("ja") or Chinese ("zh").

    `model` is a retrained model's file. `wide` adds the Japanese expressions that its treebank
    does not join, such as に基づいて. `words` are Chinese words to prefer where they fit.
    `translation` is a Japanese line's English, which helps the parser.
    """
    texts = None if translation is None else [translation]
    return next(
        analyze_lines([text], language, model=model, wide=wide, words=words, translations=texts)
    )


def analyze_lines(
    lines: Iterable[str],
    language: str,
    *,
    model: Path | str | None = None,
    wide: bool = False,
    words: Sequence[str] = (),
    translations: Iterable[str] | None = None,
) -> Iterator[Analysis]:
    """As `analyze` for each line, in order, but much faster.

    Lines are read as they are needed. With `translations`, both are first read whole and checked.
    """
    if any(isinstance(each, str) for each in (lines, words, translations)):
        raise TypeError("`lines`, `words` and `translations` take several strings, not one.")
    code, path = analysed_language(language), None if model is None else Path(model)
    words = tuple(words)
    _check_options(code, wide, bool(words), translations is not None)
    retrained = retrained_finder(code, path) if path else {}
    further, path = finders(code) | retrained, None if retrained else path
    if translations is not None:
        return _with_translations(lines, translations, path, wide, further)
    analyser = _japanese(path, wide) if code == "ja" else _chinese(path, words)
    batches = map(analyser, _batches(lines))
    return chain.from_iterable(with_further_fields(batch, further) for batch in batches)


def analysed_language(label: str) -> str:
    """The code of a language that has an analyser."""
    from shared.text.codes import recognise_language

    code = recognise_language(label) or ""
    if code not in ("ja", "zh", "zh-Hant"):
        raise InputError(f'There is no analyser for the language "{label}". Choose ja or zh.')
    return code


def _check_options(code: str, wide: bool, words: bool, translated: bool) -> None:
    if words and code == "ja":
        raise InputError("Only the Chinese analyser takes your own words. Leave out --words.")
    if wide and code != "ja":
        raise InputError("Only Japanese has functional expressions. Leave out --wide.")
    if translated and code != "ja":
        raise InputError("Only Japanese is parsed with a translation. Leave out --translation.")


def _japanese(model: Path | None, wide: bool) -> Analyser:
    from shared.analysis.japanese.analyser import analyse
    from shared.analysis.parsers import japanese_parser

    loaded, constraints = japanese_parser(model, wide)
    return partial(analyse, loaded, constraints=constraints)


def _with_translations(
    lines: Iterable[str],
    translations: Iterable[str],
    model: Path | None,
    wide: bool,
    further: dict[str, Finder],
) -> Iterator[Analysis]:
    from shared.analysis.bitext.lines import paired
    from shared.analysis.parsers import bitext_analyser

    lines, translations = paired(lines, translations)
    analyser, texts = bitext_analyser(model, wide), iter(translations)

    def analyse(batch: list[str]) -> Iterator[Analysis]:
        analyses, links = analyser.analyse(batch, list(islice(texts, len(batch))))
        return with_further_fields(analyses, further | {"links": lambda _: links})

    return chain.from_iterable(map(analyse, _batches(lines)))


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
