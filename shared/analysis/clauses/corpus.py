"""Reading sentences with their bunsetsu dependencies, from CoNLL-U or from JSON Lines."""

from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

from shared.analysis.conllu import read_treebank
from shared.analysis.japanese.gold import GoldBunsetsu, gold_bunsetsu
from shared.analysis.labelled import checked_span, read_labelled

_EXAMPLE = '{"text": "雨が降る。", "bunsetsu": [[0, 2, 1], [2, 5, null]]}'


class ParsedSentence(NamedTuple):
    text: str
    bunsetsu: list[GoldBunsetsu]


def read_corpus(path: Path) -> list[ParsedSentence]:
    if ".jsonl" in map(str.lower, path.suffixes):
        return read_labelled(path, _sentence, _EXAMPLE)
    return [ParsedSentence(each.text, gold_bunsetsu(each)) for each in read_treebank(path)]


def _sentence(record: dict[str, Any]) -> ParsedSentence:
    text, rows = record["text"], record["bunsetsu"]
    found = []
    for start, end, head, *_ in rows:
        if head is not None and not (isinstance(head, int) and 0 <= head < len(rows)):
            raise ValueError(f"no bunsetsu has the number {head}")
        found.append(GoldBunsetsu(*checked_span(text, start, end), head))
    if any(left.end > right.start for left, right in pairwise(found)):
        raise ValueError("the bunsetsu are not in order")
    return ParsedSentence(text, found)
