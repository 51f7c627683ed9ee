import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.texts import side


def found(text, phrase):
    hits, _ = text.find([text.language.key(phrase)], 100)
    return sorted(text.surface(hits, row) for row in range(len(hits.first)))


@pytest.mark.parametrize(
    ("code", "text", "phrase", "surfaces"),
    [
        ("en", "A check box. Two Checkboxes.", "check-box", ["Checkboxes", "check box"]),
        ("en", "An article on art.", "art", ["art"]),
        ("en", "It ends in hidden. Layer two follows.", "hidden layer", []),
        ("ja", "早期終了\t損失", "終了損失", []),
        ("ja", "サーバーとサーバ。", "サーバ", ["サーバ", "サーバー"]),
        ("ja", "枠線の色を選ぶ。", "枠線色", ["枠線の色"]),
        ("ja", "東大寺へ行く。", "東大", ["東大"]),
        ("ja", "𠮷野家で食べる。", "𠮷野家", ["𠮷野家"]),
    ],
)
def test_a_phrase_is_found_however_it_is_spelled(code, text, phrase, surfaces):
    assert found(side(code, text), phrase) == surfaces


def test_no_phrase_begins_or_ends_inside_a_functional_expression():
    text = side("ja", "契約に際して書類を確認する。", "崖の際に立つ。")
    hits, _ = text.find(["際"], 10)
    assert [text.origin(n) for n in text.text.sentences[hits.first]] == ["1.txt"]


WORDS = st.lists(st.sampled_from(["ko", "mi", "ra", "zu"]), min_size=1, max_size=9)


@settings(max_examples=60)
@given(lines=st.lists(WORDS, min_size=1, max_size=6), phrase=WORDS.map(lambda words: words[:3]))
def test_counts_equal_those_of_a_plain_scan(lines, phrase):
    text = side("en", "\n".join(map(" ".join, lines)))
    plain = sum(line[n : n + len(phrase)] == phrase for line in lines for n in range(len(line)))
    assert text.find(["".join(phrase)], 100)[1][0] == plain


def test_a_very_long_line_is_kept_whole():
    line = "あいうえお漢字" * 2000
    text = side("ja", line)
    assert text.passage(0, text.sentence_count) == line


def test_katakana_words_are_found_whole_and_as_tokens():
    words = side(
        "ja", "レイヤーマスクを使う。色を選ぶ。", "ファイルサーバーに送る。"
    ).katakana_words()
    assert sorted(words) == [
        "サーバー",
        "ファイル",
        "ファイルサーバー",
        "マスク",
        "レイヤー",
        "レイヤーマスク",
    ]
