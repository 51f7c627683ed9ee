import json
import pickle
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shared.analysis import Name, analyze
from shared.analysis.names import find_in_text, finder
from shared.analysis.names.corpus import read_names
from shared.analysis.names.training import train
from shared.errors import InputError


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("村山富市首相はロシア軍を批判した。", "村山富市 PERSON ロシア軍 ORGANIZATION"),
        ("午前9時に北米自由貿易協定が発効した。", "午前9時 TIME 北米自由貿易協定 ARTIFACT"),
        ("田中さんは秋葉原で500円を払った。", "田中 PERSON 秋葉原 LOCATION 500円 MONEY"),
        ("隠れ層の重みを更新する。", ""),
    ],
)
def test_names_and_their_types(text, names):
    assert " ".join(f"{name.text} {name.type}" for name in analyze(text, "ja").names) == names


def test_offsets_count_code_points_of_the_line_as_given():
    assert analyze(" 𠮷\t足利　尊氏は武将だ。", "ja").names[-1][2:] == (8, "PERSON")
    assert analyze("😀 京都へ行く。", "ja").names == [Name("京都", 2, 4, "LOCATION")]


def test_chinese_has_none():
    assert analyze("我们在北京。", "zh").names == []


def test_an_analysis_can_be_sent_to_another_process():
    assert pickle.loads(pickle.dumps(analyze("京都へ行く。", "ja"))).names[0].text == "京都"


PIECES = [*"・。、「」 \0\ud800𠮷の5", "京都", "大学", "田中", "ソニー", "Excel", "年"]


@settings(derandomize=True, deadline=None, max_examples=15)
@given(st.lists(st.lists(st.sampled_from(PIECES), max_size=12).map("".join), max_size=3))
def test_names_lie_apart_and_do_not_depend_on_other_lines(lines):
    for line, names in zip(lines, find_in_text(lines), strict=True):
        assert [names] == find_in_text([line])
        assert all(name.text == line[name.start : name.end] != "" for name in names)
        assert all(a.end <= b.start for a, b in pairwise(names))


def test_a_long_line_is_taken_in_pieces(monkeypatch):
    monkeypatch.setattr(finder, "_CHARACTERS_AT_ONCE", 30)
    (names,) = find_in_text(["彼は京都へ行く。" * 10])
    assert [(name.text, name.start) for name in names] == [("京都", 2 + 8 * n) for n in range(10)]


def write(path, records):
    path.write_text("".join(f"{json.dumps(record)}\n" for record in records), "utf-8-sig")
    return path


def test_a_retrained_model_follows_its_own_corpus(tmp_path):
    records = [
        {"text": f"{before}{pet}{after}", "entities": [[len(before), len(before) + 1, "人名"]]}
        for before in ("今日も", "庭で", "その")
        for pet in "猫犬鳥馬"
        for after in ("が鳴く。", "と遊ぶ。")
    ]
    file = write(tmp_path / "pets.jsonl", records)
    train([read_names(file)], str(file)).save(tmp_path / "model.npz")
    found = analyze("庭で牛が鳴く。", "ja", model=tmp_path / "model.npz")
    assert found.names == [Name("牛", 2, 3, "PERSON")]
    assert len(found.bunsetsu) == 3


@pytest.mark.parametrize(
    ("record", "message"),
    [
        ([], "line 1: is not a JSON object"),
        ({"text": "猫"}, "line 1: has no 'entities'"),
        ({"text": "猫", "entities": [[0, 2, "PERSON"]]}, "0 to 2 is no part of the text"),
        ({"text": "猫", "entities": [[0, 1, "CAT"]]}, '"CAT" is none of PERSON'),
        ({"text": "猫", "entities": [[0, 1, "PERSON"]]}, "has too few names"),
    ],
    ids=range(5),
)
def test_a_bad_corpus_is_named(tmp_path, record, message):
    file = write(tmp_path / "names.jsonl", [record])
    with pytest.raises(InputError, match=f"names.jsonl.*{message}"):
        train([read_names(file)], str(file))
