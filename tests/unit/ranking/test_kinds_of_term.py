"""Terms that are no plain nouns, and terms with guesses, through the shipped ranker."""

import pytest

from shared.records import Document, Suggestion
from tests.support.texts import memory, translator
from workers.candidates.context.suggested import Suggested

UNITS = [
    ("Report the leak without delay.", "漏れを遅滞なく報告する。"),
    ("The seller pays without delay.", "売主は遅滞なく支払う。"),
    ("Send the notice without delay.", "通知を遅滞なく送る。"),
    ("Wipe the lens with a cloth.", "レンズを布で拭いてください。"),
    ("Wipe the seal every day.", "毎日シールを拭いてください。"),
    ("The sale starts today.", "セールは今日始まります。"),
    ("Select a cell.", "セルを選びます。"),
    ("Clear the cell.", "セルを空にします。"),
    ("Open the snap guide menu.", "補助線のメニューを開きます。"),
    ("Drag a snap guide onto the page.", "補助線をページにドラッグします。"),
    ("Delete the snap guide with the mouse.", "マウスで補助線を削除します。"),
    ("Hide the snap guide.", "補助線を隠します。"),
    ("Move the snap guide to the left.", "Move the snap guide to the left."),
    ("Start GNOME after the update.", "更新の後で GNOME を起動します。"),
    ("Install the gnome package.", "gnome パッケージを入れます。"),
]


@pytest.fixture(scope="module")
def forward(cache):
    return translator(cache, "en", "ja", memory(["en", "ja"], UNITS))


def guesses(*texts):
    return Suggested([Suggestion(text, "a model") for text in texts], 0.8, 40)


@pytest.mark.parametrize(
    ("term", "expected"),
    [
        ("without delay", "遅滞なく"),
        ("wipe", "拭く"),
        ("sale", "セール"),
        ("GNOME", "GNOME"),
        ("Snap Guide", "補助線"),
    ],
)
def test_an_answer_is_written_as_a_glossary_would(forward, term, expected):
    assert forward.translate(term).candidates[0].text == expected


def test_an_untranslated_sentence_is_no_evidence(forward):
    found = forward.translate("snap guide", top=50).candidates
    aligned = [each for candidate in found for each in candidate.evidence if each.kind == "aligned"]
    assert aligned
    assert not any(each.text.isascii() for each in aligned)


def test_a_word_that_no_dictionary_lists_is_found_by_its_roots(cache):
    text = Document("患者は角膜炎と診断された。\n骨折の治療を行う。", "ja", "notes")
    assert (
        translator(cache, "en", "ja", [text]).translate("keratitis").candidates[0].text == "角膜炎"
    )


def test_an_everyday_word_that_the_client_keeps_in_english_is_the_answer(cache):
    verbs = {"Update": "更新", "Check": "確認", "Save": "保存", "Share": "共有", "Copy": "コピー"}
    units = [(f"{verb} the branch.", f"branch を{noun}します。") for verb, noun in verbs.items()]
    units += [
        (f"{verb} the branch now.", f"今 branch を{noun}します。") for verb, noun in verbs.items()
    ]
    units.append(("The branch is old.", "その枝は古いです。"))
    job = translator(cache, "en", "ja", memory(["en", "ja"], UNITS + units))
    best = job.translate("branch").candidates[0]
    assert best.text == "branch"
    assert best.confidence > 0.7


def test_the_clients_wording_beats_a_guess(forward):
    best = forward.translate("snap guide", suggested=guesses("スナップガイド")).candidates[0]
    assert best.text == "補助線"


def test_a_guess_that_the_text_holds_inflected_is_attested(forward):
    best = forward.translate("wipe", suggested=guesses("ぬぐう", "拭く")).candidates[0]
    assert (best.text, best.attested) == ("拭く", True)
    assert best.evidence[-1].kind == "suggestion"
