"""The folder for all that can be made again. Reads YAKUGO_CACHE_DIR."""

import os
from pathlib import Path

from platformdirs import user_cache_path


def cache_folder() -> Path:
    cache = os.environ.get("YAKUGO_CACHE_DIR") or user_cache_path("yakugo")
    return Path(cache).expanduser().absolute()
