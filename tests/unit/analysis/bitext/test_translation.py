import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shared.analysis import Link, analyze, analyze_lines
from shared.analysis.bitext.features import BilingualFeatures
from shared.analysis.bitext.lines import LONGEST_LINE, LONGEST_TRANSLATION
from shared.analysis.bitext.pairs import Translation, read_translations
from shared.analysis.bitext.subtrees import Subtrees, target_key
from shared.analysis.english.parser import EnglishWord, shipped_parser
from shared.analysis.japanese.dependencies import Cascade
from shared.analysis.japanese.model import shipped_model
from shared.analysis.japanese.parser import chunk_lines
from shared.errors import InputError

# The paper's example, in Japanese. Does 力と go with 技術を, or with the nearer 培った?
ATHLETES = "彼は全選手が力と普段培った技術を十分に発揮することを望んだ。"
TRANSLATION = (
    "He hoped that all the athletes would fully demonstrate the strength and skill "
    "that they cultivate daily."
)
NOVEL, PLAN = "有名な作家の小説を読んだ。", "会議で社長が提案した計画を批判した。"
NO_SUBTREES = Subtrees({}, frozenset())
JAPANESE = st.lists(
    st.sampled_from([*"猫がは犬を。、「」 \0\ud800", "見た", "ロンドン", "cat"]), max_size=12
)
ENGLISH = st.lists(
    st.sampled_from(["the", "cat", "Dog", "saw", "London", *".,猫\ud800"]), max_size=9
)


def head_of(phrase, text, translation=None):
    phrases = analyze(text, "ja", translation=translation).bunsetsu
    return next(phrases[each.head].text for each in phrases if each.text == phrase)


def features_of(text, translation, subtrees=NO_SUBTREES):
    lines = chunk_lines(shipped_model(), [text])
    translations = read_translations(lines, [translation], shipped_parser(), {})
    return BilingualFeatures(lines, Cascade(lines.chunks), translations, subtrees), translations


def test_the_papers_example():
    assert head_of("技術を", ATHLETES, TRANSLATION) == "発揮する"
    assert head_of("力と", ATHLETES, TRANSLATION) == "技術を"


@pytest.mark.parametrize(
    ("text", "translation", "head"),
    [
        (NOVEL, "I read a famous novel by the author.", "小説を"),
        (NOVEL, "I read a novel by a famous author.", "作家の"),
        (PLAN, "At the meeting I criticized the plan that the president proposed.", "批判した。"),
        (PLAN, "I criticized the plan that the president proposed at the meeting.", "提案した"),
    ],
    ids=range(4),
)
def test_the_translation_settles_what_the_japanese_leaves_open(text, translation, head):
    phrases = analyze(text, "ja", translation=translation).bunsetsu
    assert phrases[phrases[0].head].text == head


def test_links_come_from_sounds_spellings_and_the_dictionary():
    lines = ["猫", "アボッツフォードでPDFと京都の写真を見た。"]
    english = ["", "In Abbotsford I saw a PDF and photos of Kyoto."]
    _, found = analyze_lines(lines, "ja", translations=english)
    assert found.links[0] == Link("アボッツフォード", 0, 8, "Abbotsford")
    assert [link.translation for link in found.links[1:]] == ["PDF", "Kyoto", "photos", "saw"]
    assert analyze(lines[1], "ja").links == []


def test_the_constraints_of_the_paper():
    features, _ = features_of("彼は古い本を買った。", "He bought an old book.")
    assert {"path=child", "contiguous=True"} <= set(features.of(1, 2))
    assert "path=grandchild" in features.of(1, 3)
    assert {"path=distant", "contiguous=False", "governor+kind=beyond は"} <= set(features.of(0, 1))


def test_counted_subtrees_verify_a_constraint():
    pair = "彼は本を買った。", "He bought a book."
    features, translations = features_of(*pair)
    assert "path+target_subtree=child zero" in features.of(1, 2)
    once = Subtrees.of(translations, [features.bilingual_subtree(1, 2)])
    assert once == NO_SUBTREES
    twice = Subtrees.of(translations * 2, [features.bilingual_subtree(1, 2)] * 2)
    features, _ = features_of(*pair, Subtrees.from_arrays(twice.arrays()))
    assert "path+target_subtree=child zero" not in features.of(1, 2)
    assert "path+bilingual_subtree=child True" in features.of(1, 2)
    assert "path+bilingual_subtree=child False" in features.of(0, 2)


def test_subtrees_are_banded_by_frequency():
    trees = [
        Translation([EnglishWord(str(n), "NUM", 1), EnglishWord("cats", "NOUN", None)], {}, {})
        for n in range(10)
    ]
    counted = Subtrees.of([tree for n, tree in enumerate(trees) for _ in range(11 - n)], [])
    bands = [counted.band(target_key(tree, 0, 1)) for tree in trees]
    assert bands == ["high", *["middle"] * 2, *["low"] * 7]


@settings(derandomize=True, deadline=None, max_examples=15)
@given(st.lists(st.tuples(JAPANESE.map("".join), ENGLISH.map(" ".join)), max_size=3))
def test_only_heads_change_and_they_do_not_depend_on_other_lines(pairs):
    lines, translations = [pair[0] for pair in pairs], [pair[1] for pair in pairs]
    found = analyze_lines(lines, "ja", translations=translations)
    for (line, translation), analysis in zip(pairs, found, strict=True):
        plain, alone = analyze(line, "ja"), analyze(line, "ja", translation=translation)
        assert (analysis, analysis.links) == (alone, alone.links)
        assert analysis[:3] == plain[:3]
        assert [each[:3] for each in analysis.bunsetsu] == [each[:3] for each in plain.bunsetsu]
        assert all(link.text == line[link.start : link.end] for link in analysis.links)
        assert analyze(line, "ja", translation=" ") == plain


def test_blank_lines_at_the_end_need_no_partner():
    assert len(list(analyze_lines(["猫", ""], "ja", translations=["cat"]))) == 2
    assert len(list(analyze_lines(["猫"], "ja", translations=["cat", " "]))) == 1


@pytest.mark.parametrize(
    ("language", "lines", "translations", "message"),
    [
        ("ja", ["猫", "犬"], ["cat"], "has 1 lines, and `lines` has 2"),
        ("ja", ["猫"], ["cat", "dog"], "has 2 lines, and `lines` has 1"),
        ("ja", ["猫" * (LONGEST_LINE + 1)], ["cat"], "line 1 has 2,001 characters"),
        ("ja", ["猫"], ["a" * (LONGEST_TRANSLATION + 1)], "line 1 has 6,001 characters"),
        ("zh", ["猫"], ["cat"], "Only Japanese"),
    ],
    ids=range(5),
)
def test_bad_translations_are_refused_at_once(language, lines, translations, message):
    with pytest.raises(InputError, match=message):
        analyze_lines(lines, language, translations=translations)


def test_one_string_is_not_taken_for_translations():
    with pytest.raises(TypeError, match="several strings"):
        analyze_lines(["猫"], "ja", translations="a")
