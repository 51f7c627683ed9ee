"""A unigram tagger for English: each word's commonest tag in the Penn Treebank's set.

Its model has a hash of each word, and the tag that Brill's tagger learnt for it (see NOTICE.md).
To make one from lines of "word tag": python -m shared.text.english_tags LEXICON MODEL
"""

import sys
from bisect import bisect_left
from collections.abc import Mapping
from functools import cache
from hashlib import blake2b
from pathlib import Path

_MODEL = Path(__file__).with_suffix(".npz")


class UnigramTagger:
    def __init__(self, path: Path) -> None:
        import numpy as np

        with np.load(path) as model:
            self._hashes, self._numbers = memoryview(model["hashes"]), memoryview(model["numbers"])
            self._tags: list[str] = model["tags"].tolist()

    def tag(self, word: str) -> str:
        """Empty for an unknown word. Case counts: "Bill" is a name, and "bill" a noun."""
        place = bisect_left(self._hashes, own := _hash(word))
        is_known = place < len(self._hashes) and self._hashes[place] == own
        return self._tags[self._numbers[place]] if is_known else ""


def commonest_tag(word: str) -> str:
    return _shipped().tag(word)


def save_model(lexicon: Mapping[str, str], path: Path) -> None:
    import numpy as np

    hashes = np.array(list(map(_hash, lexicon)), np.uint64)
    tags, numbers = np.unique(list(lexicon.values()), return_inverse=True)
    order = hashes.argsort()
    np.savez(path, hashes=hashes[order], numbers=numbers[order].astype(np.uint8), tags=tags)


@cache
def _shipped() -> UnigramTagger:
    return UnigramTagger(_MODEL)


def _hash(word: str) -> int:
    return int.from_bytes(blake2b(word.encode(errors="surrogatepass"), digest_size=8).digest())


if __name__ == "__main__":
    lines = Path(sys.argv[1]).read_text("utf-8").splitlines()
    rows = (line.partition(" ") for line in lines if line and not line.startswith(";;;"))
    save_model({word: tag for word, _, tag in rows}, Path(sys.argv[2]))
