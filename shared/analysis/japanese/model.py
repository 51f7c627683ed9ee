"""The three trained classifiers, and the file that holds them: plain arrays, no pickle."""

import json
import zipfile
import zlib
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared.analysis.archive import save_arrays
from shared.analysis.japanese.expressions import ExpressionChunker
from shared.analysis.japanese.forms import ExpressionForms
from shared.analysis.japanese.linear import Classifier
from shared.analysis.japanese.variants import Derivation
from shared.errors import InputError

SHIPPED_MODEL = Path(__file__).with_name("model.npz")

_VERSION = 1
_CLASSIFIERS = ("expressions", "bunsetsu", "dependencies")
_ADVICE = "Make one with `python -m shared.analysis.japanese`."
_UNREADABLE = (zipfile.BadZipFile, zlib.error, EOFError, LookupError, TypeError, ValueError)


@dataclass(frozen=True)
class JapaneseModel:
    expressions: ExpressionChunker
    bunsetsu: Classifier
    dependencies: Classifier

    @classmethod
    def load(cls, path: Path) -> "JapaneseModel":
        try:
            with path.open("rb") as file, np.load(file, allow_pickle=False) as arrays:
                about = json.loads(arrays["about"].tobytes())
                if about["version"] != _VERSION:
                    raise InputError(f"{path}: the model is for another version. {_ADVICE}")
                return cls._from_arrays(about, arrays)
        except OSError as error:
            raise InputError(f"{path}: {error.strerror}. {_ADVICE}") from error
        except _UNREADABLE as error:
            raise InputError(f"{path}: is not a Japanese model. {_ADVICE}") from error

    def widened(self) -> "JapaneseModel":
        return replace(self, expressions=self.expressions.widened())

    def save(self, path: Path) -> None:
        save_arrays(path, **self._arrays())

    @classmethod
    def _from_arrays(
        cls, about: dict[str, Any], arrays: Mapping[str, NDArray[Any]]
    ) -> "JapaneseModel":
        derivations = [Derivation(c, f, tuple(rules)) for c, f, rules in about["derivations"]]
        texts = arrays["forms"].tobytes().decode("utf-16-le").split()
        expressions, bunsetsu, dependencies = (
            Classifier.from_arrays(name, arrays) for name in _CLASSIFIERS
        )
        forms = ExpressionForms(texts, arrays["numbers"], derivations)
        chunker = ExpressionChunker(forms, expressions, frozenset(about["standard"]))
        return cls(chunker, bunsetsu, dependencies)

    def _arrays(self) -> dict[str, NDArray[Any]]:
        forms, standard = self.expressions.forms, sorted(self.expressions.standard)
        about = {"version": _VERSION, "derivations": forms.derivations, "standard": standard}
        arrays: dict[str, NDArray[Any]] = {
            "about": np.frombuffer(json.dumps(about, ensure_ascii=False).encode(), np.uint8),
            "forms": np.frombuffer("\n".join(forms.texts).encode("utf-16-le"), np.uint8),
            "numbers": forms.numbers,
        }
        classifiers = (self.expressions.classifier, self.bunsetsu, self.dependencies)
        for name, classifier in zip(_CLASSIFIERS, classifiers, strict=True):
            arrays |= classifier.arrays(name)
        return arrays


@cache
def shipped_model() -> JapaneseModel:
    return JapaneseModel.load(SHIPPED_MODEL)
