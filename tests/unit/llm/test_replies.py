import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from shared.records import Direction, Pair
from workers.llm.questions import ApprovedEntries
from workers.llm.replies import entries, spans_in, usable_guesses

WORDS = st.text(st.characters(categories=["L", "N", "P", "S"]), min_size=1, max_size=12)
GUESSES = st.dictionaries(WORDS, st.lists(WORDS, max_size=3), max_size=6)


@pytest.mark.parametrize(
    "reply",
    [
        '{"layer": ["層"]}',
        'Here you are:\n```json\n{\n  "layer": [\n "層",\n ],\n}\n```\nAnything else?',
        '{"translations": {"Layer": "層", "other": ["他"]}}',
        '[{"term": "layer", "translations": ["\\u5c64"]}]',
        '<think>Perhaps {"layer": ["レイヤー"]}?</think>{"layer": ["層"]}',
        '{"layer": ["層"], "layer": ["また"], "rate": ["率',
    ],
)
def test_the_guesses_are_found_however_a_model_wraps_them(reply):
    assert entries(reply, ["layer", "rate"]) == {"layer": ["層"]}


@given(GUESSES, st.booleans())
def test_a_reply_reads_back(guesses, escaped):
    assert entries(json.dumps(guesses, ensure_ascii=escaped), guesses) == guesses


@given(GUESSES, st.integers(0, 300))
def test_a_reply_that_is_cut_off_gives_no_half_guess(guesses, length):
    read = entries(json.dumps(guesses, ensure_ascii=False)[:length], guesses)
    assert all(texts in guesses.values() for texts in read.values())


@given(st.text('{}[]":,\\ au\n', max_size=80))
def test_any_reply_gives_only_the_asked_terms(reply):
    assert entries(reply, ["a"]).keys() <= {"a"}


def test_a_guess_is_short_printable_and_in_the_target_language_or_kept_as_it_is():
    texts = ["層" * 201, "層\x1b[2J", "the stratum", "слой", "層", "層", "Layer", "LVM", "四つ目"]
    assert usable_guesses(texts, "layer", Direction("en", "ja")) == ["層", "Layer", "LVM"]
    assert usable_guesses(["レイヤー", "layer"], "層", Direction("ja", "en")) == ["layer"]


def test_a_guess_in_any_language_is_told_by_its_script():
    texts = ["la capa de un modelo", "слой", "레이어", "層"]
    for target, text in zip(["es", "ru", "ko", "zh"], texts, strict=True):
        assert usable_guesses(texts, "layer", Direction("en", target)) == [text]


def test_a_span_must_be_in_a_translation():
    passages = [Pair("Add a layer.", "層を足す。")]
    assert spans_in(["layer", "レイヤー", "", "層", "足す"], passages) == ["層"]


def test_the_entries_that_bear_on_a_term_share_a_word_with_it():
    pairs = [Pair("layer of paint", "塗膜"), Pair("layers", "層"), Pair("rate of", "率")]
    assert ApprovedEntries(pairs, "en").bearing_on("depth of layer") == pairs[1::-1]
