import pytest

from shared.languages import language
from shared.records import Direction, Pair
from workers.dictionary import load_dictionary
from workers.dictionary.affixes import mine_affixes
from workers.dictionary.cognates import english_cognates
from workers.dictionary.entries import DictionaryEntry, Kind
from workers.dictionary.likeness import LoanwordScorer


def texts(cache, source, target, word, entries=()):
    dictionary = load_dictionary(cache, Direction(source, target), entries)
    return [translation.text for translation in dictionary.translations(word)]


@pytest.mark.parametrize(
    ("source", "target", "word", "translation"),
    [
        ("en", "ja", "Layers", "層"),
        ("en", "ja", "dog", "犬"),
        ("zh", "ja", "字段", "フィールド"),
        ("ja", "zh", "データベース", "数据库"),
        ("ja", "en", "サーバ", "server"),
        ("en", "ja", "Einstein", "アインシュタイン"),
        ("fr", "ja", "mémoire", "記憶"),
        ("zh", "ja", "图书馆", "図書館"),
    ],
)
def test_the_default_dictionaries(cache, source, target, word, translation):
    assert translation in texts(cache, source, target, word)


def test_the_users_entries_come_first(cache):
    assert texts(cache, "en", "ja", "layers", [Pair("Layer", "階")])[0] == "階"


def test_an_english_gloss_leads_on_to_japanese(cache):
    assert "犬" not in texts(cache, "fr", "ja", "chien")
    assert "犬" in texts(cache, "fr", "ja", "chien", [Pair("chien", "dog")])


def test_halves_that_recur_become_prefixes_and_suffixes():
    compounds = [
        ("応用数学", "applied mathematics"),
        ("応用科学", "applied science"),
        ("自然科学", "natural science"),
    ]
    assert set(mine_affixes(DictionaryEntry(*pair, Kind.WORD, 1) for pair in compounds)) == {
        DictionaryEntry("応用", "applied", Kind.PREFIX, 2),
        DictionaryEntry("科学", "science", Kind.SUFFIX, 2),
    }


@pytest.mark.parametrize(
    ("french", "english"), [("électrique", "electric"), ("objet", "object"), ("couleur", "color")]
)
def test_cognates(french, english):
    assert language("en").entry_key(english) in english_cognates(french, language("fr"))


def test_katakana_sounds_most_like_its_own_spelling(cache):
    model = load_dictionary(cache, Direction("en", "ja")).transliteration
    katakana = ["ネオコグニトロン", "シュミットフーバー", "ラスタライザー"]
    likeness = LoanwordScorer(model).compare(
        katakana, ["neocognitron", "Schmidhuber", "rasterizer"]
    )
    assert likeness.argmax(1).tolist() == [0, 1, 2]
    assert likeness.diagonal().min() > 0.3


def test_a_words_likeness_does_not_depend_on_the_words_scored_before_it(cache):
    scorer = LoanwordScorer(load_dictionary(cache, Direction("en", "ja")).transliteration)
    katakana = [
        "ラスタ",
        "ラスター",
        "ラスタライザー",
        "ラスト",
        "ラヌポヌポ",
        "ラヌポ",
        "ラス",
        "ー",
        "",
    ]
    latin = ["raster", "rasterizer", "", "last", "r" * 60]
    alone = [[scorer.compare([kana], [word]).item() for word in latin] for kana in katakana]
    assert alone[1][0] > 0.3
    assert scorer.compare(katakana, latin).tolist() == alone
    assert scorer.compare(katakana[::-1], latin).tolist() == alone[::-1]


@pytest.mark.parametrize(
    ("letters", "expected"),
    [
        ("k", True),
        ("py", True),
        ("v", True),
        ("fujiwar", True),
        ("fujiwarx", False),
        ("zzz", False),
    ],
)
def test_whether_letters_begin_a_spelling(cache, letters, expected):
    assert load_dictionary(cache, Direction("en", "ja")).begins_a_spelling(letters) is expected


def test_the_keys_that_are_filed_are_those_of_the_texts(cache):
    dictionary, key = load_dictionary(cache, Direction("en", "ja")), language("ja").key
    servers = dictionary.translations("server")
    assert "サーバ" in [each.japanese_key for each in servers]
    assert [each.japanese_key for each in servers] == [key(each.text) for each in servers]
    spelled = [(key(text), weight) for text, weight in dictionary.spelled("inoue")]
    assert spelled
    assert dictionary.spelled_keys("inoue") == spelled
