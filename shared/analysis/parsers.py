"""Putting the Japanese parser together from the shipped models, and one that a user retrained."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from shared.analysis.clauses.model import ScopeModel
from shared.analysis.clauses.scope import constrain_scope
from shared.analysis.field_models import field_of
from shared.analysis.japanese.model import JapaneseModel, shipped_model
from shared.analysis.japanese.parser import Constraint
from shared.errors import InputError

if TYPE_CHECKING:
    from shared.analysis.bitext.analyser import BitextAnalyser

_TRANSLATION_MODELS = ("english", "bitext")


def japanese_parser(model: Path | None, wide: bool) -> tuple[JapaneseModel, list[Constraint]]:
    kind = field_of(model) if model else ""
    if kind in _TRANSLATION_MODELS:
        raise InputError(f"{model}: this model reads translations. Add --translation.")
    constraints: list[Constraint]
    if model is None:
        loaded, constraints = shipped_model(), [constrain_scope]
    elif kind == "clauses":
        loaded, constraints = (
            shipped_model(),
            [partial(constrain_scope, model=ScopeModel.load(model))],
        )
    else:  # Another treebank may attach clauses in another way, so nothing overrules its model.
        loaded, constraints = JapaneseModel.load(model), []
    return loaded.widened() if wide else loaded, constraints


def bitext_analyser(model: Path | None, wide: bool) -> "BitextAnalyser":
    from shared.analysis.bitext import model as bitext
    from shared.analysis.bitext.analyser import BitextAnalyser
    from shared.analysis.english.parser import EnglishParser, shipped_parser

    kind = field_of(model) if model else ""
    return BitextAnalyser(
        *japanese_parser(None if kind in _TRANSLATION_MODELS else model, wide),
        EnglishParser.load(model) if model and kind == "english" else shipped_parser(),
        bitext.BitextModel.load(model) if model and kind == "bitext" else bitext.shipped_model(),
    )
