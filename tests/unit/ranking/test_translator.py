from dataclasses import replace
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shared.errors import InputError
from shared.records import Document, Pair
from shared.records.signals import SIGNALS
from tests.support.texts import memory, translator
from workers.ranking.ranker import Ranker
from workers.training.tuning import is_real_gain, tune
from workers.translation.translator import Query, Translator

UNITS = [
    ("Open the snap guide menu.", "補助線のメニューを開きます。"),
    ("Drag a snap guide onto the page.", "補助線をページにドラッグします。"),
    ("Delete the snap guide with the mouse.", "マウスで補助線を削除します。"),
    ("Open the file menu.", "ファイルのメニューを開きます。"),
    ("Delete the page.", "ページを削除します。"),
    ("Drag the image with the mouse.", "マウスで画像をドラッグします。"),
    ("The Disaster Prevention Law was revised.", "災害対策基本法が改正された。"),
]


@pytest.fixture(scope="module")
def forward(cache):
    return translator(cache, "en", "ja", memory(["en", "ja"], UNITS))


def test_a_memory_gives_a_translation_that_the_words_do_not(forward):
    best, *rest = forward.translate("snap guide").candidates
    assert best.text == "補助線"
    assert best.confidence > 0.6
    assert best.confidence + sum(each.confidence for each in rest) <= 1.002
    assert (best.evidence[0].source_text, best.evidence[0].text) in UNITS
    assert best.signals.keys() <= SIGNALS.keys()


def test_the_other_way_round(cache):
    backward = translator(cache, "ja", "en", memory(["en", "ja"], UNITS))
    assert backward.translate("補助線").candidates[0].text == "snap guide"


def test_a_rare_name_is_found_whole_from_one_sentence(forward):
    assert forward.translate("Disaster Prevention Law").candidates[0].text == "災害対策基本法"


def test_a_term_whose_translation_is_absent_gets_little_confidence(forward):
    assert forward.translate("lattice defect energy").candidates[0].confidence < 0.5


def test_a_guess_that_the_text_lacks_says_where_it_came_from(forward):
    candidates = forward.translate("image distortion").candidates
    assert all(each.evidence for each in candidates)
    guess = next(each for each in candidates if each.evidence[0].kind == "composition")
    assert guess.evidence[0].text.replace(" + ", "") == guess.text


def test_a_quoted_term_is_not_its_own_translation(cache):
    text = Document("ここでは教師強制（teacher forcing）を使う。", "ja", "notes.txt")
    best = translator(cache, "en", "ja", [text]).translate("teacher forcing").candidates[0]
    assert (best.text, best.evidence[0].kind) == ("教師強制", "bilingual")


def test_without_text_the_users_dictionary_answers(cache):
    bare = translator(cache, "en", "ja", entries=[Pair("snap guide", "補助線")])
    best = bare.translate("Snap guides").candidates[0]
    assert (best.text, best.evidence[0].kind) == ("補助線", "dictionary")
    assert best.confidence > 0.6


def test_suggestions_are_scored_even_beyond_the_top(forward):
    candidates = forward.translate("snap guide", top=1, stated=["鯨"]).candidates
    assert [each.text for each in candidates] == ["補助線", "鯨"]


@pytest.mark.parametrize(("term", "reason"), [("?!", "no word"), ("xqzv", "does not occur")])
def test_a_term_without_candidates_says_why(forward, term, reason):
    answer = forward.translate(term)
    assert not answer.candidates
    assert reason in answer.reason


@settings(max_examples=80)
@given(
    st.lists(st.sampled_from(["the", "page", " ", "-", "の", "𠮷", "\0", "3", "of", "é", "Kyo"]))
)
def test_any_text_gets_candidates_or_a_reason(forward, pieces):
    answer = forward.translate("".join(pieces))
    assert bool(answer.candidates) != bool(answer.reason)
    assert all(each.text and 0 <= each.confidence <= 1 for each in answer.candidates)


def test_a_ranker_that_needs_an_unknown_signal_is_refused(forward):
    trees = forward.ranker.trees
    ranker = Ranker(replace(trees, names=("future.signal", *trees.names[1:])))
    with pytest.raises(InputError, match=r"future\.signal"):
        Translator(forward.index, forward.dictionary, ranker).translate("page")


def test_tuning_learns_a_house_style(cache):
    """This glossary always counts 型 ("type") as part of the translation."""
    colours = {"red": "赤", "blue": "青", "white": "白", "black": "黒", "green": "緑", "gold": "金"}
    things = {"door": "扉", "desk": "机", "box": "箱", "ship": "船", "key": "鍵", "bag": "袋"}
    pairs = [(f"{a} {b}", colours[a] + things[b]) for a, b in product(colours, things)]
    units = [(f"Buy the {term}.", f"{text}を買う。") for term, text in pairs] * 3
    units += [(f"Sell the {term}.", f"{text}型を売る。") for term, text in pairs]
    whole = translator(cache, "en", "ja", memory(["en", "ja"], units))
    tuning = tune(whole, [Pair(term, text + "型") for term, text in pairs])
    assert tuning.before < 0.2 < 0.8 < tuning.after
    tuned = Translator(whole.index, whole.dictionary, Ranker.from_bytes(tuning.ranker.to_bytes()))
    assert tuned.translate("red door").candidates[0].text == "赤扉型"


def test_tuning_hands_back_the_starting_ranker_if_it_has_nothing_to_teach(cache):
    colours = {"red": "赤", "blue": "青", "white": "白", "black": "黒", "green": "緑", "gold": "金"}
    things = {"door": "扉", "desk": "机", "box": "箱", "ship": "船"}
    pairs = [Pair(f"{a} {b}", colours[a] + things[b]) for a, b in product(colours, things)]
    units = [(f"Buy the {term}.", f"{text}を買う。") for term, text in pairs] * 3
    whole = translator(cache, "en", "ja", memory(["en", "ja"], units))
    tuning = tune(whole, [Pair(f"{term} (noun)", text) for term, text in pairs])
    assert tuning.ranker is whole.ranker
    assert tuning.after == tuning.before > 0.8


@pytest.mark.parametrize(
    ("gained", "lost", "is_real"),
    [(0, 0, False), (4, 0, False), (5, 0, True), (8, 4, False), (12, 4, True), (900, 600, True)],
)
def test_a_gain_must_be_more_than_luck(gained, lost, is_real):
    assert is_real_gain(gained, lost) == is_real


def test_tuning_refuses_too_few_terms(forward):
    with pytest.raises(InputError, match="1 of 1 terms"):
        tune(forward, [Pair("snap guide", "補助線")])


def test_terms_that_are_ranked_together_get_what_each_gets_alone(forward):
    queries = [
        Query("log file"),
        Query("?!"),
        Query("server", 2, ["給仕"]),
        Query("qqqq"),
        Query("log file", 1),
    ]
    together = [ranking.answer() for ranking in forward.rank(queries)]
    assert together == [forward.translate(*query) for query in queries]
    assert [bool(answer.candidates) for answer in together] == [True, False, True, False, True]
