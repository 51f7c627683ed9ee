import pytest

from shared.analysis import Paraphrase, analyze
from shared.analysis.japanese.morphemes import morphemes_of
from shared.analysis.paraphrases.inflection import inflect
from shared.analysis.paraphrases.nouns import NounClass, noun_class
from shared.analysis.paraphrases.rules import PAPER_RULES, Use, first_rule
from shared.analysis.paraphrases.verbs import verbs_by_adjective


def offered(text):
    return [each.paraphrase for each in analyze(text, "ja").paraphrases if each.paraphrase]


def test_the_record_of_a_paraphrase():
    assert analyze("皆の高い期待に応える。", "ja").paraphrases[0] == Paraphrase(
        "高い期待", 2, 6, "高い", "高まる", "期待", "B", "ru", "高まる", "高まる期待", None
    )


@pytest.mark.parametrize(
    ("text", "paraphrase"),
    [
        ("古いお寺の住職を訪ねた。", "古びたお寺"),  # The paper's example (1).
        ("悔しい失敗だった。", "悔やまれる失敗"),  # The paper's example of れる.
        ("親しい人に話す。", "親しんでいる人"),
        ("「大人っぽい表情」を見せた。", "大人びた表情"),
        ("ふるい建物が並ぶ。", "古びた建物"),
        ("関心が高い問題を扱う。", "高まる問題"),
    ],
)
def test_each_suffix_and_spelling(text, paraphrase):
    assert offered(text)[0] == paraphrase


@pytest.mark.parametrize(
    ("adjective", "verb", "noun", "clause", "name"),
    [
        ("悔しい", "悔やむ", NounClass.ABSTRACT, False, "1"),
        ("悔しい", "悔やむ", NounClass.PERSON, False, None),
        ("恐ろしい", "恐れる", NounClass.MIND, False, "2"),
        ("偉い", "偉ぶる", NounClass.MIND, False, "3"),
        ("赤い", "赤みがかる", NounClass.THING, False, "4"),
        ("高い", "高まる", NounClass.ABSTRACT, True, "5"),
        ("古い", "古びる", NounClass.THING, False, "6"),
        ("輝かしい", "輝く", NounClass.TIME, False, "7"),
        ("高い", "高める", NounClass.THING, False, None),
    ],
)
def test_the_papers_rules_in_their_order(adjective, verb, noun, clause, name):
    (aspect,) = (each.aspect for each in verbs_by_adjective()[adjective] if each.text == verb)
    rule = first_rule(Use(adjective, verb, aspect, noun, clause), PAPER_RULES)
    assert (rule and rule.name) == name


@pytest.mark.parametrize(
    ("text", "refusal"),
    [
        ("疑わしい人がいる。", "no rule"),
        ("高い山に登る。", "meaning"),
        ("鼻が高い気分だ。", "meaning"),
        ("精度の高い装置を使う。", "subject"),
        ("最も古い建物を見た。", "comparison"),
    ],
)
def test_a_refusal_gives_its_reason(text, refusal):
    assert analyze(text, "ja").paraphrases[0].refusal == refusal
    assert offered(text) == []


@pytest.mark.parametrize(
    "text",
    ["期待が高い。", "高く飛ぶ鳥。", "高かった期待。", "名高い期待。", "高いのは期待だ。", ""],
)
def test_only_a_plain_adjective_before_a_noun_is_paraphrased(text):
    assert analyze(text, "ja").paraphrases == []


@pytest.mark.parametrize(
    ("verb", "forms"),
    [
        ("薄らぐ", "薄らいだ 薄らいでいる 薄らがれる"),
        ("疑う", "疑った 疑っている 疑われる"),
        ("恐れる", "恐れた 恐れている 恐れられる"),
        ("脂ぎる", "脂ぎった 脂ぎっている 脂ぎられる"),
    ],
)
def test_inflection(verb, forms):
    assert [inflect(verb, suffix) for suffix in ("ta", "tei-ru", "re-ru")] == forms.split()


def test_every_verb_that_unidic_lists_is_inflected_in_its_class():
    verbs = {verb.text for verbs in verbs_by_adjective().values() for verb in verbs}
    listed = {verb: words[0] for verb in verbs if len(words := morphemes_of(verb)) == 1}
    assert len(listed) > 100
    for verb, word in listed.items():
        assert (inflect(verb, "ta") == verb[:-1] + "た") == ("一段" in word.conjugation), verb


@pytest.mark.parametrize(
    ("noun", "kind"),
    [
        ("労働者", "person"),
        ("嫌悪感", "mind"),
        ("失業率", "degree"),
        ("京都", "place"),
        ("ビル", "thing"),
    ],
)
def test_a_nouns_last_word_gives_its_class(noun, kind):
    assert noun_class(analyze(noun, "ja").tokens) == kind
