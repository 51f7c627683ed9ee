"""Keeping the pieces of idioms from being taken for terms: 軌道 in 軌道に乗る."""

from collections.abc import Iterator

import numpy as np

from shared.analysis.further import text_finder
from workers.arrays import Ints, range_sums
from workers.discovery.forms import SurfaceForms
from workers.discovery.phrases import NounPhrases


def outside_idioms(phrases: NounPhrases, forms: SurfaceForms, code: str) -> NounPhrases:
    """Without the phrases that hold a part of an idiom, but not all of it."""
    owners = np.zeros(len(forms.starts) + 1, np.int32)  # Each token's idiom, counted from 1.
    sizes = [0]
    for number, parts in enumerate(_idioms(forms.written, code), 1):
        tokens = [np.arange(first, stop) for first, stop in np.searchsorted(forms.starts, parts)]
        owners[np.concatenate(tokens)] = number
        sizes.append(sum(map(len, tokens)))
    if len(sizes) == 1:
        return phrases
    held = range_sums(owners > 0, phrases.first, phrases.last + 1)
    at_an_end = np.maximum(owners[phrases.first], owners[phrases.last])
    whole = (at_an_end == 0) | (held == np.array(sizes)[at_an_end])
    return phrases.at(np.flatnonzero(whole))


def _idioms(written: str, code: str) -> Iterator[Ints]:
    """The start and end of each part of each phrase that is used as an idiom."""
    if find := text_finder(code, "idioms"):
        lines = written.split("\n")
        distinct = list(dict.fromkeys(lines))
        found, shift = dict(zip(distinct, find(distinct), strict=True)), 0
        for line in lines:
            yield from (np.add(idiom.parts, shift) for idiom in found[line] if idiom.idiomatic)
            shift += len(line) + 1
