import pytest

from shared.records import Document
from tests.support.texts import translator
from workers.candidates.context.term import Term
from workers.candidates.proposal import Proposer, Request


def propose(cache, source, target, term, text):
    whole = translator(cache, source, target, [Document(text, target, "text")])
    request = Request(Term.of(term, whole.index.source))
    return Proposer(whole.index, whole.dictionary).propose([request])[0]


@pytest.mark.parametrize(
    ("source", "target", "term", "text", "expected"),
    [
        ("en", "ja", "border color", "ここで枠線の色を選ぶ。", "枠線の色"),
        ("en", "ja", "order of pages", "ページの順序を変える。", "ページの順序"),
        ("en", "ja", "Tomomasa HIRAGA", "翌年、平賀朝雅が上洛した。", "平賀朝雅"),
        ("en", "ja", "Myoshin-ji Temple", "のちに妙心寺へ移った。", "妙心寺"),
        (
            "en",
            "ja",
            "Ludwig Boltzmann",
            "物理学者ルートヴィッヒ・ボルツマンの式。",
            "ルートヴィッヒ・ボルツマン",
        ),
        ("en", "ja", "portable document format", "PDFで保存する。", "PDF"),
        ("ja", "en", "平賀朝雅", "Then Tomomasa HIRAGA came.", "Tomomasa HIRAGA"),
        ("ja", "en", "レイヤーマスク", "Add a layer mask to it.", "layer mask"),
        ("fr", "ja", "style de paragraphe", "段落スタイルを選ぶ。", "段落スタイル"),
        ("zh", "ja", "图形对象", "この図形オブジェクトを選ぶ。", "図形オブジェクト"),
    ],
)
def test_a_translation_is_found_in_target_text_alone(cache, source, target, term, text, expected):
    proposal = propose(cache, source, target, term, text)
    key = translator(cache, source, target).index.target.language.key(expected)
    assert proposal.counts[proposal.keys.index(key)] == 1


@pytest.mark.parametrize(
    "text",
    [
        "ここでは甲乙丙（zork frob）を使う。",
        "「甲乙丙」（英: Zork Frob、略称あり）とは何か。",
        "いわゆる zork frob (甲乙丙) である。",
    ],
)
def test_a_translation_is_read_from_brackets(cache, text):
    (gloss,) = propose(cache, "en", "ja", "zork frob", text).context.glosses
    assert gloss.spans[0] == "甲乙丙"
