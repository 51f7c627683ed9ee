import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shared.languages import language
from shared.records.questions import Question
from tests.support.references import TEXTS, passages_of
from workers.arrays import pack, unpack
from workers.questions.choices import answer_choices
from workers.questions.model import QuestionModel, shipped_model
from workers.questions.noun_classes import cluster_nouns, dependencies
from workers.questions.polarity import induce_polarity, phrase_polarity
from workers.questions.retrieval import proximity
from workers.questions.training import train
from workers.questions.why import answer_why
from workers.questions.why_features import (
    WordKnowledge,
    class_features,
    ngram_features,
    polarity_features,
)

words = language("ja").words


@pytest.fixture(scope="module")
def town():
    return {code: passages_of(code) for code in TEXTS}


def choose(passages, question, choices):
    return answer_choices(Question(question, choices), passages, shipped_model().choices)


def why(passages, question, model=None):
    model = model or shipped_model()
    return answer_why(question, passages, model.why, model.known)


@pytest.mark.parametrize(
    ("code", "question", "choices", "shown"),
    [
        ("ja", "青葉橋を設計したのはどこですか？", ["北山建設", "南川工務店"], "設計したのは"),
        ("ja", "図書館が移転したのはいつ？", ["１９８５年", "1962年", "2004年"], "駅前へ"),
        (
            "en",
            "Who designed the Aoba Bridge?",
            ["Kitayama Works", "Minamikawa Studio"],
            "designed",
        ),
        ("en", "When was the lighthouse automated?", ["2004", "1985", "200"], "lighthouse"),
        ("en", "Why did the library move?", ["A flood destroyed it", "The road froze"], "flood"),
    ],
)
def test_the_right_choice_is_first_with_its_passage(town, code, question, choices, shown):
    for order in choices, choices[::-1]:
        best, *others = choose(town[code], question, order).candidates
        assert (best.text, len(others)) == (choices[0], len(choices) - 1)
        assert best.confidence > 0.5 and sum(c.confidence for c in (best, *others)) <= 1
        assert shown in best.evidence[0].text


def test_no_choice_is_picked_for_a_question_that_the_text_is_silent_on(town):
    answer = choose(town["en"], "Who painted the chapel ceiling?", ["Kitayama Works", "Nobody"])
    assert not answer.candidates and "no choice" in answer.reason


def test_a_phrase_is_not_found_inside_a_longer_word_if_it_stands_alone_elsewhere():
    passages = passages_of("ja", ["東京都に住む。京都へ行く。1985年に来た。"])
    assert [passages.with_phrase(each).tolist() for each in ("京都", "85年")] == [[1], []]


def test_a_title_tells_what_its_document_is_about():
    texts = ["It was finished in 1962.", "It was finished in 1985."]
    passages = passages_of("en", texts, ["Aoba Bridge", "Town library"])
    answer = choose(passages, "When was the library finished?", ["1962", "1985"])
    assert answer.candidates[0].text == "1985"


@pytest.mark.parametrize(
    ("question", "sentence"),
    [
        (
            "なぜ青葉橋は通行止めになるのですか？",
            "冬に路面が凍結するため、青葉橋は一月に通行止めになる。",
        ),
        ("町の図書館が駅前へ移転したのはなぜですか？", "古い建物が洪水で壊れたからである。"),
        ("なぜ朝市は水曜日に休むのですか？", "漁師が火曜日の夜に網を手入れするからです。"),
    ],
)
def test_a_why_question_gets_the_sentence_that_gives_the_cause(town, question, sentence):
    found = why(town["ja"], question).candidates
    assert found[0].text == sentence
    for each in found:
        assert each.text in each.evidence[0].text
        assert each.evidence[0].text in TEXTS["ja"][int(each.evidence[0].origin[3])]


@pytest.mark.parametrize(
    "question", ["なぜ空は青いのですか？", "なぜ？", "町の銀行の株価が暴落した理由は？"]
)
def test_it_says_when_nothing_fits(town, question):
    answer = why(town["ja"], question)
    assert not answer.candidates and answer.reason


def test_an_empty_corpus_answers_nothing():
    empty = passages_of("ja", [])
    assert why(empty, "なぜ橋は閉じるのか").reason and choose(empty, "橋はどこ？", "北南").reason


@settings(max_examples=40)
@given(
    st.lists(st.text('青葉橋の何1「」"?ー・ aＡ😀', min_size=1, max_size=8), min_size=3, max_size=3)
)
def test_any_question_is_answered_or_declined(town, texts):
    question, *choices = texts
    answers = [why(town["ja"], question), *(choose(p, question, choices) for p in town.values())]
    for answer in answers:
        assert bool(answer.candidates) != bool(answer.reason)
        assert all(0 <= each.confidence <= 1 for each in answer.candidates)


def test_proximity_is_the_papers_equation():
    """The best term is the rarer, and a pair whose score is below 1 adds nothing."""
    places, rarities = {"a": [0], "b": [5, 90], "c": [50]}, {"a": 1000, "b": 100, "c": 10}
    assert proximity(places, rarities) == pytest.approx(math.log(1000) + math.log(100 / 10))


def test_the_papers_rickets_example_has_class_and_polarity_features():
    """Q2 and A2 of Oh et al. (2012): a deficiency of a nutrient causes a disease."""
    disease, nutrient, condition = range(3)
    known = WordKnowledge(
        {"病": disease, "ビタミン": nutrient, "欠乏": condition}, {"病": -1, "欠乏": -1}
    )
    question, asked = words("なぜ子供にくる病が起こるのか"), ["子供", "病", "起こる"]
    answer = words("ビタミンの欠乏がくる病の原因になる")
    grams = ngram_features(asked, answer)
    assert {"MSA1 欠乏 が", "MSA2 Q の 原因", "MSA3 原因 に"} <= grams.keys()
    assert grams["MSA4"] == pytest.approx(1 / 3)
    classes = class_features(asked, answer, known).keys()
    assert {"SWC1 <1> の <2>", "SWC1 <0> asks <1>", "SWC2 <0> の"} <= classes
    assert "SWC2 <2> が" not in classes
    polar = polarity_features(question, asked, answer, known).keys()
    assert {"SA@W1 <-1> が", "SA@W2 <-1> の", "SA@W3 <-1><2>", "SA@P1", "SA@P2 -1"} <= polar


def test_nouns_that_go_with_the_same_verbs_share_a_class():
    sentences = [f"{n}を{v}。" for n in ("水", "酒", "茶") for v in ("飲む", "注ぐ")]
    sentences += [f"{n}に{v}。" for n in ("駅", "港", "町") for v in ("着く", "到着する")]
    pairs = [pair for sentence in sentences for pair in dependencies(words(sentence))]
    classes = cluster_nouns(pairs * 5, classes=2)
    assert classes["水"] == classes["酒"] == classes["茶"] != classes["駅"] == classes["港"]


def test_polarity_spreads_from_the_seeds_and_is_turned_by_negation():
    polarity = induce_polarity([["洪水", "被害", "町"], ["豊作", "繁栄", "町"]] * 10)
    assert [polarity.get(stem) for stem in ("洪水", "豊作", "町")] == [-1, 1, None]
    assert [phrase_polarity(words(t), polarity) for t in ("成功した", "成功しない")] == [1, -1]


def test_a_model_is_trained_saved_and_used(town):
    question = "なぜ青葉橋は通行止めになるのですか？"
    choices = {"question": "橋を設計したのは？", "choices": ["南川工務店", "北山建設"], "label": 1}
    reasons = {"question": question, "answer": "路面が凍結する", "passage": 0}
    model = train([{"text": text} for text in TEXTS["ja"]], [choices] * 5, [reasons] * 30)
    loaded = QuestionModel.from_arrays(unpack(pack(model.arrays())))
    assert "凍結" in why(town["ja"], question, loaded).candidates[0].text
    assert loaded.precisions[0] == pytest.approx(6 / 7)
    # The shipped model must be trained again when a feature is added or renamed.
    for ours, shipped in (
        (loaded.choices, shipped_model().choices),
        (loaded.why, shipped_model().why),
    ):
        assert {name for name in ours.weights if name.islower()} <= shipped.weights.keys()
