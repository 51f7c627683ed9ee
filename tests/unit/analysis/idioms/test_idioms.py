import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shared.analysis import Idiom, analyze
from shared.analysis.idioms import find_in_text
from shared.analysis.idioms.constraints import broken_constraints, obeys_constraints
from shared.analysis.idioms.model import shipped_model
from shared.analysis.idioms.training import read_examples, train
from shared.analysis.idioms.uses import Line, find_uses
from shared.errors import InputError


def idioms(text, **options):
    return [(each.canonical, each.idiomatic) for each in analyze(text, "ja", **options).idioms]


@pytest.mark.parametrize(
    ("text", "canonical"),
    [
        # The paper's examples 1, 2, 3 and 5, and its figures 1 and 4.
        ("彼は問題の解決に骨を折った。", "骨を折る"),
        ("彼は役に立つ。", "役に立つ"),
        ("彼は役にすごく立つ。", "役に立つ"),
        ("彼は役に立たない。", "役に立つ"),
        ("彼は役には立つ。", "役に立つ"),
        ("役には全く立たない。", "役に立つ"),
        ("水も滴るいい男だ。", "水も滴る"),
        # Other spellings, endings and particles.
        ("みな途方にくれた。", "途方に暮れる"),
        ("甘い物には目がありません。", "目がない"),
        ("高すぎて手が出ません。", "手が出ない"),
        ("庶民にも手の届く価格だ。", "手が届く"),
        ("仕事は手を抜かずにやる。", "手を抜く"),
        ("親の顔に泥を塗られた。", "顔に泥を塗る"),
        # From JMdict.
        ("猫の手も借りたかった。", "猫の手も借りたい"),
        ("背水の陣で臨む。", "背水の陣"),
        ("新人が頭角を現わした。", "頭角を現す"),
    ],
)
def test_an_idiom_is_found_under_its_dictionary_form(text, canonical):
    assert idioms(text) == [(canonical, True)]


@pytest.mark.parametrize(
    ("text", "broken", "allowed"),
    [
        # The paper's examples 4, 7, 8 and 9.
        ("骨が折られる。", {"passive"}, False),
        ("彼の骨を折る。", {"genitive phrase"}, False),
        ("骨だけ折る。", {"restrictive particle"}, False),
        ("彼に骨を折らせる。", {"causative"}, True),
        ("拾った骨を折る。", {"relative clause"}, False),
        ("骨をゆっくり折る。", {"detachment"}, False),
        ("この骨は折らない。", {"adnominal word", "topic particle", "negation"}, True),
        ("骨を折ろう。", {"volition"}, True),
        ("骨を折った。", set(), True),
    ],
)
def test_the_papers_constraints(text, broken, allowed):
    uses = find_uses(Line(analyze(text, "ja")), shipped_model().inventory)
    use = next(use for use in uses if use.match.pattern.canonical == "骨を折る")
    assert broken_constraints(use) == broken
    assert obeys_constraints(use) == allowed


@pytest.mark.parametrize(
    ("text", "canonical", "idiomatic"),
    [
        ("階段で転んで足の骨を折った。", "骨を折る", False),
        ("石鹸で泥だらけの足を洗った。", "足を洗う", False),
        ("やくざの世界から足を洗った。", "足を洗う", True),
        # These have no examples, and are judged by the constraints.
        ("事業が軌道に乗った。", "軌道に乗る", True),
        ("衛星が地球の軌道に乗った。", "軌道に乗る", False),
        ("上司に釘を刺された。", "釘を刺す", True),
        ("背中を強く押した。", "背中を押す", False),
    ],
)
def test_a_literal_use_is_told_from_the_idiom(text, canonical, idiomatic):
    assert idioms(text) == [(canonical, idiomatic)]


@pytest.mark.parametrize(
    "text",
    [
        "相手を切る。",
        "運転手がない。",
        "手を見た。紙を切る。",
        "手を振って紙を切る。",
        "花が咲く。",
    ],
)
def test_what_only_looks_like_an_idiom(text):
    assert idioms(text) == []


def test_the_parts_leave_out_the_words_between():
    assert analyze("😀役には全く立たない", "ja").idioms == [
        Idiom("役には全く立たない", 1, 10, True, "役に立つ", ((1, 4), (6, 10)))
    ]


PIECES = [*"手目気をがにはもの。、「 \0", "切った", "付け", "ない", "立つ", "役", "すごく", "し"]


@settings(derandomize=True, deadline=None, max_examples=40)
@given(st.lists(st.sampled_from(PIECES), max_size=14).map("".join))
def test_plain_text_gives_the_same_idioms_and_no_word_is_in_two(line):
    found = analyze(line, "ja").idioms
    assert find_in_text(["", line]) == [[], found]
    assert all(each.text == line[each.start : each.end] for each in found)
    places = [at for each in found for part in each.parts for at in range(*part)]
    assert len(places) == len(set(places))


def write(path, records):
    path.write_text("".join(f"{json.dumps(record)}\n" for record in records), "utf-8")
    return path


def test_retraining_teaches_a_new_idiom(tmp_path):
    records = [
        {
            "text": f"{where}で石を積{end}",
            "idiom": "石を積む",
            "spans": [[3, 7]],
            "idiomatic": truth,
        }
        for where, truth in (("会社", True), ("河原", False))
        for end in ("む。", "んだ。", "みます。")
    ]
    file = write(tmp_path / "stones.jsonl", records)
    train(read_examples(file), str(file)).save(model := tmp_path / "model.npz")
    assert idioms("会社で石を積もう。河原で石を積もう。") == []
    assert idioms("会社で石を積まない。", model=model) == [("石を積む", True)]
    assert idioms("河原で石を積まない。", model=model) == [("石を積む", False)]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"idiom": "。"}, "its idiom has no words"),
        ({"idiomatic": "yes"}, "neither true nor false"),
        ({"spans": []}, "spans are empty"),
        ({}, "both idiomatic and literal"),
    ],
    ids=range(4),
)
def test_bad_examples_are_named(tmp_path, changes, message):
    record = {"text": "骨を折る", "idiom": "骨を折る", "spans": [[0, 4]], "idiomatic": True}
    file = write(tmp_path / "idioms.jsonl", [record | changes])
    with pytest.raises(InputError, match=f"idioms.jsonl.*{message}"):
        train(read_examples(file), str(file))
