import json
from itertools import accumulate, pairwise, product

import pytest

from shared.analysis import analyze
from shared.analysis.clauses.__main__ import main
from shared.analysis.clauses.corpus import read_corpus
from shared.analysis.clauses.training import train
from shared.errors import InputError

VERBS = (["読んだが、", "見たが、", "聞いたが、"], ["笑いながら", "歩きながら", "泣きながら"])


def write(path, *sentences):
    with path.open("w", encoding="utf-8") as file:
        for phrases, heads in sentences:
            spans = pairwise(accumulate(map(len, phrases), initial=0))
            rows = [[*span, head] for span, head in zip(spans, heads, strict=True)]
            print(json.dumps({"text": "".join(phrases), "bunsetsu": rows}), file=file)
    return path


@pytest.mark.parametrize("head", [1, 2])
def test_the_command_trains_a_model_that_follows_its_corpus(tmp_path, head):
    sentences = [([*verbs, "帰った。"], [head, 2, None]) for verbs in product(*VERBS)]
    main(write(tmp_path / "corpus.jsonl", *sentences * 3), tmp_path / "mine.npz")
    found = analyze("書いたが、走りながら考えた。", "ja", model=tmp_path / "mine.npz")
    assert [clause.head for clause in found.clauses] == [head, 2]


@pytest.mark.parametrize(
    ("phrases", "heads", "message"),
    [
        (["雨が", "降る。"], [1, None], "holds no subordinate clause"),
        (["雨が", "降る。"], [2, None], "line 1: no bunsetsu has the number 2"),
        ([" "], [None], "holds no subordinate clause"),
    ],
)
def test_a_corpus_that_cannot_teach_is_refused(tmp_path, phrases, heads, message):
    with pytest.raises(InputError, match=message):
        train(read_corpus(write(tmp_path / "corpus.jsonl", (phrases, heads))))
