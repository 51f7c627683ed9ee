"""CC-CEDICT, which leads from Chinese to English."""

import gzip
import re
from collections.abc import Iterator

_ENTRY = re.compile(r"^\S+ (\S+) \[.*?\] /(.*)/", re.MULTILINE)
_REMARK = re.compile(r"\s*\([^()]*\)")
_LONGEST_GLOSS = 4  # words
# Set by judgement, as for JMdict: how fast a gloss's weight falls with its place.
_PER_GLOSS = 0.1


def chinese_glosses(data: bytes) -> Iterator[tuple[str, str, float]]:
    """Each simplified word with each English gloss of the gzipped file; early ones weigh more."""
    for word, senses in _ENTRY.findall(gzip.decompress(data).decode()):
        for place, sense in enumerate(re.split("[/;]", _REMARK.sub("", senses))):
            gloss = sense.strip().removeprefix("to ").removeprefix("be ")
            # Cross-references and classifiers hold Chinese characters.
            if gloss and gloss.isascii() and gloss.count(" ") < _LONGEST_GLOSS:
                yield word, gloss, 1 / (1 + _PER_GLOSS * place)
