import subprocess
import sys
from itertools import combinations, pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shared.analysis import Analysis, analyze, analyze_lines
from shared.errors import InputError

PIECES = [*"猫がはをにてでの。、！「」（） \t\u3000\0\r\n\x85\u2028\ufeff\ud800_#-𠮷😀ｶﾞé"]
PIECES += ["について", "している", "読んで", "ことができる", "だが", "abc", "3.5", "我们", "EOS"]
LINES = st.lists(st.sampled_from(PIECES) | st.characters(), max_size=25).map("".join)


def visible(text):
    return "".join(c for c in text if c.isprintable() and not c.isspace())


def assert_whole(analysis, line):
    assert analysis.text == line
    for spans in analysis[1:]:
        assert all(span.text == line[span.start : span.end] != "" for span in spans)
        assert all(a.end <= b.start for a, b in pairwise(spans))
    assert visible("".join(token.text for token in analysis.tokens)) == visible(line)


@pytest.mark.parametrize("language", ["ja", "zh"])
@settings(derandomize=True, deadline=None, max_examples=40)
@given(lines=st.lists(LINES, max_size=5))
def test_any_text_comes_back_whole(language, lines):
    for analysis, line in zip(analyze_lines(lines, language), lines, strict=True):
        assert_whole(analysis, line)


@settings(derandomize=True, deadline=None, max_examples=40)
@given(st.lists(LINES, max_size=4))
def test_bunsetsu_make_trees_that_do_not_depend_on_other_lines(lines):
    for analysis in analyze_lines(lines, "ja"):
        assert analysis == analyze(analysis.text, "ja")
        phrases = analysis.bunsetsu
        assert visible("".join(phrase.text for phrase in phrases)) == visible(analysis.text)
        arcs = [(n, phrase.head) for n, phrase in enumerate(phrases) if phrase.head is not None]
        assert all(n < head < len(phrases) for n, head in arcs)
        assert not any(b < a_head < b_head for (_, a_head), (b, b_head) in combinations(arcs, 2))
        for found in analysis.expressions:
            assert not (
                found.functional and any(found.start < p.start < found.end for p in phrases)
            )


@pytest.mark.parametrize("language", ["ja", "zh"])
def test_an_empty_line(language):
    assert analyze("", language) == Analysis("", [], [], [])


def test_lines_are_read_as_they_are_needed():
    endless = iter(lambda: "猫" + " " * 9999, None)
    assert next(analyze_lines(endless, "ja")).tokens[0].text == "猫"


def test_chinese_takes_the_users_words():
    text = "我们研究隐藏层的结构。"
    assert "隐藏层" not in [token.text for token in analyze(text, "zh").tokens]
    assert "隐藏层" in [token.text for token in analyze(text, "zh-TW", words=["隐藏层"]).tokens]


@pytest.mark.parametrize(
    ("language", "options", "message"),
    [
        ("en", {}, "Choose ja or zh"),
        ("", {}, "Choose ja or zh"),
        ("ja", {"words": ["猫"]}, "Only the Chinese"),
        ("zh", {"wide": True}, "Only Japanese"),
        ("ja", {"model": "missing.npz"}, "missing.npz: No such file"),
    ],
)
def test_bad_options_are_refused_before_any_line_is_read(language, options, message):
    with pytest.raises(InputError, match=message):
        analyze_lines([], language, **options)


def test_one_string_is_not_taken_for_lines():
    with pytest.raises(TypeError, match="several strings"):
        analyze_lines("猫が好き", "ja")


def test_japanese_needs_neither_the_learner_nor_the_compiler():
    code = (
        "import sys, shared.analysis as a; assert 'numpy' not in sys.modules;"
        "a.analyze('猫', 'ja'); assert not {'scipy', 'numba'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-X", "utf8", "-c", code], check=True)
