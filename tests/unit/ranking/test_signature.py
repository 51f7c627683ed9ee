from dataclasses import replace
from importlib.resources import files

import pytest

from shared.languages import language
from shared.records import Direction
from workers.arrays import pack, unpack
from workers.dictionary import load_dictionary
from workers.ranking.ranker import Ranker
from workers.ranking.signals import frequency
from workers.ranking.signature import changed_signals, signed

TRAINED = [
    *((other, "ja") for other in ("en", "fr", "zh", "de", "ko")),
    *(("en", other) for other in ("de", "ko", "zh")),
]


@pytest.fixture(scope="module")
def dictionary(cache):
    return load_dictionary(cache, Direction("en", "ja"))


@pytest.mark.parametrize("direction", [*TRAINED, *(pair[::-1] for pair in TRAINED)])
def test_the_shipped_ranker_was_trained_on_todays_signals(cache, direction):
    """If this fails, retrain it: see docs/training.md."""
    assert "-".join(direction) in Ranker.shipped().signatures
    assert changed_signals(Ranker.shipped(), load_dictionary(cache, Direction(*direction))) == []


def test_a_changed_formula_shows_in_its_own_signal(dictionary, monkeypatch):
    monkeypatch.setattr(frequency, "passes_hit_filter", lambda *counts: False)
    assert changed_signals(Ranker.shipped(), dictionary) == ["frequency.hit_filter"]


def test_a_changed_tokeniser_shows(dictionary, monkeypatch):
    monkeypatch.setattr(language("ja"), "sentences", lambda text: text.split("の"))
    assert "association.dice" in changed_signals(Ranker.shipped(), dictionary)


def test_the_users_own_entries_are_no_change(dictionary):
    own = dictionary.plus([("server log", "冷たい雨")])
    assert changed_signals(Ranker.shipped(), own) == []


def test_a_file_keeps_its_signature_and_says_what_made_it(dictionary):
    data = signed(replace(Ranker.shipped(), signatures={}), dictionary).to_bytes()
    assert list(Ranker.from_bytes(data).signatures) == ["en-ja"]
    assert unpack(data)["made_by"].tobytes().startswith(b"yakugo ")


def test_a_file_without_a_signature_has_that_of_the_first_release():
    known = unpack(files("workers.ranking").joinpath("first_release.npz").read_bytes())
    ranker = Ranker.from_bytes(pack(Ranker.shipped().trees.arrays()))
    assert ranker.signatures["en-ja"].tolist() == known["signature-en-ja"].tolist()
