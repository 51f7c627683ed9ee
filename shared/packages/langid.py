"""py3langid's model. Unpacking it takes over half a second, so the cache keeps it unpacked."""

import shutil
import tempfile
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path

import numpy as np
from py3langid.langid import MODEL_FILE, LanguageIdentifier

from shared.packages.cache import cache_folder

# The identifier's attributes that hold its model, in the order in which `_open` takes them.
_ARRAYS = ("nb_ptc", "nb_pc", "nb_classes", "tk_nextmove", "tk_output", "tk_row")


def load_identifier() -> LanguageIdentifier:
    """It works without the cache too, if that is damaged or cannot be written."""
    folder = cache_folder() / f"langid-{version('py3langid')}"
    with suppress(OSError, ValueError, EOFError):
        return _open(folder)
    identifier = LanguageIdentifier.from_model_file(MODEL_FILE)
    with suppress(OSError):
        _save(identifier, folder)
    return identifier


def _open(folder: Path) -> LanguageIdentifier:
    arrays = (np.asarray(np.load(folder / f"{name}.npy", mmap_mode="r")) for name in _ARRAYS)
    weights, priors, languages, moves, features, rows = arrays
    # It reads these three one item at a time, which is slow in an array.
    return LanguageIdentifier(
        weights, priors, languages.tolist(), moves.data, features.data, tk_row=rows.data
    )


def _save(identifier: LanguageIdentifier, folder: Path) -> None:
    """It takes the place of any other version, and of what a killed process has left."""
    for old in folder.parent.glob("langid-*"):
        shutil.rmtree(old, ignore_errors=True)
    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix="langid-", dir=folder.parent) as scratch:
        (draft := Path(scratch, "draft")).mkdir()
        for name in _ARRAYS:
            np.save(draft / f"{name}.npy", getattr(identifier, name))
        draft.rename(folder)
