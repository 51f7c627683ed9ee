import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shared.analysis.japanese.model import shipped_model
from shared.records import Direction
from workers.corpus.parentheticals import MAY_END_AN_EXPRESSION, find_parentheticals

EN_JA, JA_EN = Direction("en", "ja"), Direction("ja", "en")


def likeliest(term, text, direction=EN_JA):
    return [gloss.spans[0] for gloss in find_parentheticals(term, text, direction)]


@pytest.mark.parametrize(
    "text",
    [
        "入力は隠れ層（hidden layer）に渡される。",
        "ニューラルネットワークの隠れ層 (Hidden Layers) を増やす。",
        "隠れ層（かくれそう、英: hidden layer、HL）とは、",
        "これを「隠れ層」（英語で hidden layer）と呼ぶ。",
        "hidden layer（隠れ層）を二つ置く。",
        "12\thidden layer\t隠れ層\t入力層と出力層の間にある層です。",
        "隠れ層（かくれそう）\tHidden layer",
        "hidden layer：隠れ層、中間層",
        "| hidden-layer | 隠れ層 |",
    ],
)
def test_a_translation_beside_the_term_is_found(text):
    assert set(likeliest("hidden layer", text)) == {"隠れ層"}


@pytest.mark.parametrize(
    "text",
    [
        "隠れ層の数（number of hidden layers）を決める。",
        "hidden layer size\t隠れ層の大きさ",
        "hidden layer (see below)",
        "hidden layer（2014）",
        "hidden layer\t入力層と出力層の間にある層です。",
        "（hidden layer）",
        "the middle (hidden layer)",
    ],
)
def test_other_neighbours_are_no_translation(text):
    assert likeliest("hidden layer", text) == []


def test_running_text_offers_each_place_where_the_phrase_may_begin():
    (gloss,) = find_parentheticals(
        "law of inertia", "これは力学の慣性法則（law of inertia）だ。", EN_JA
    )
    assert gloss.spans == ("慣性法則", "法則", "力学の慣性法則")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("隠れ層（かくれそう、英: hidden layer）とは", ["hidden layer"]),
        ("Inputs reach the hidden layer (隠れ層) next.", ["hidden layer"]),
        ("第一隠れ層（first hidden layer）", []),
    ],
)
def test_from_japanese(text, expected):
    assert likeliest("隠れ層", text, JA_EN) == expected


def test_from_french():
    text = "論理回路（仏: circuit logique）は"
    assert likeliest("circuit logique", text, Direction("fr", "ja")) == ["論理回路"]


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.lists(st.sampled_from([*"（）()「」\t：の、 \n\0", "隠れ層", "hidden layer", "を", "a"])))
def test_a_span_is_always_a_piece_of_its_passage(pieces):
    for term, direction in (("hidden layer", EN_JA), ("隠れ層", JA_EN)):
        for gloss in find_parentheticals(term, "".join(pieces), direction):
            assert all(span and span in gloss.passage for span in gloss.spans)


def test_a_functional_expression_is_no_part_of_the_translation():
    text = "法令に基づく隠れ層（hidden layer）"
    (gloss,) = find_parentheticals("hidden layer", text, Direction("en", "ja"))
    assert gloss.spans == ("隠れ層", "層")


def test_every_functional_expression_has_an_ending_that_is_looked_for():
    chunker = shipped_model().expressions.with_postpositions()
    forms = chunker.forms
    endings = {
        text[-1]
        for text, number in zip(forms.texts, forms.numbers.tolist(), strict=True)
        if forms.derivations[number].canonical in chunker.standard
    }
    assert endings
    assert all(map(MAY_END_AN_EXPRESSION.match, endings))
