"""The labels by which files name their languages."""

import re
from collections.abc import Collection, Sequence
from functools import lru_cache

from shared.text.codes import base_language, language_of_tag

# The labels of texts whose language the file does not state.
SOURCE, TARGET = "source", "target"
#: The language that most texts are translated from, and that text in any other may quote.
USUAL_ORIGINAL = "en"


@lru_cache(maxsize=1024)
def code_of(label: str) -> str:
    """The code of a language that a file names, or the label itself if it is not known."""
    return language_of_tag(label) or label


def stand_in(code: str, present: Sequence[str]) -> str:
    """`code`, or the other script of Chinese in a file that has only that."""
    kin = [other for other in present if base_language(other) == base_language(code)]
    return kin[0] if kin and code not in kin else code


def other_regions(labels: Collection[str], asked: Sequence[str]) -> set[str]:
    """Those of `labels` that lose to the region that was asked for, as pt-PT does to pt-BR."""
    wanted = {_plain_tag(tag) for tag in asked if len(tag) > 2}
    met = {code_of(tag) for tag in wanted.intersection(map(_plain_tag, labels))}
    tags = {label: _plain_tag(label) for label in labels}
    return {label for label, tag in tags.items() if tag not in wanted and code_of(tag) in met}


@lru_cache(maxsize=1024)
def _plain_tag(tag: str) -> str:
    """Android writes a region as in pt-rBR."""
    return re.sub("[-_]r?(?=[a-z]{2}$)|_", "-", tag.lower())
