import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shared.languages import language
from shared.languages.words import Tag
from shared.text.kana import is_romaji, romaji, shortened, spellings

PIECES = [
    *"aB é'-.1の隠れ層サーバ（𠮷\tß",
    "Daten",
    "bank",
    "größen",
    "파일",
    "을",
    "합니다",
    "имя",
]
TEXTS = st.lists(st.sampled_from(PIECES), max_size=20).map("".join)


@pytest.mark.parametrize(
    ("code", "one", "other"),
    [
        ("en", "Check boxes", "the check-box"),
        ("en", "Tōdai-ji", "Todaiji"),
        ("en", "properties", "Property"),
        ("fr", "l’Éditeur de formules", "editeur de formule"),
        ("fr", "journaux", "journal"),
        ("ja", "サーバー", "ｻｰﾊﾞ"),
        ("ja", "枠線の色", "枠線色"),
        ("ja", "ログサーバーの設定", "ログサーバ設定"),
        ("ja", "インターフェース", "インタフェース"),
        ("fr", "Ecran", "écrans"),
        ("ja", "ＨＴＭＬ 文書", "html文書"),
        ("zh", "圖形對象", "图形对象"),
        ("de", "die benutzerdefinierten Größe", "Benutzerdefinierte Grösse"),
        ("de", "Absatz-Vorlage", "Absatzvorlage"),
        ("ko", "전화 번호", "전화번호"),
        ("es", "las opciones de impresión", "opción de impresión"),
        ("es", "imágenes", "Imagen"),
        ("es", "matrices", "matriz"),
        ("pt", "as opções do papel", "opção de papéis"),
        ("it", "l’opzione della tabella", "opzioni di tabella"),
        ("ru", "База данных", "база  данных"),
        ("tr", "İleti", "ileti"),
    ],
)
def test_spellings_of_one_phrase_share_a_key(code, one, other):
    assert language(code).key(one) == language(code).key(other)


@pytest.mark.parametrize(
    ("code", "one", "other"),
    [
        ("en", "class", "clas"),
        ("ja", "行", "列"),
        ("de", "Drucker", "Druck"),
        ("de", "Zähler", "Zahler"),
        ("de", "Speicher", "speichern"),
        ("de", "Zeiger", "zeigen"),
        ("es", "año", "ano"),
        ("es", "número", "numero"),
        ("pt", "avô", "avó"),
        ("it", "porto", "porta"),
        ("pl", "sąd", "sad"),
    ],
)
def test_different_words_keep_different_keys(code, one, other):
    assert language(code).key(one) != language(code).key(other)


@pytest.mark.parametrize(
    ("code", "paragraph", "count"),
    [
        ("en", "He climbed Mt. Hiei. It took J. S. a day. Why?", 3),
        ("fr", "Cliquez ici. Écrivez le nom.", 2),
        ("de", "Wählen Sie z. B. den 1. Eintrag. Öffnen Sie ihn.", 2),
        ("es", "Abra el archivo. ¿Está vacío? Ciérrelo.", 3),
        ("ko", "파일을 엽니다. 저장하십시오.", 2),
        ("ru", "Откройте файл. Сохраните его.", 2),
        ("hi", "फ़ाइल खोलें। उसे सहेजें।", 2),
        ("ja", "「行く。」と言った。本当か？はい", 4),
    ],
)
def test_sentences(code, paragraph, count):
    assert len(language(code).sentences(paragraph)) == count


def test_french_elision_is_a_word_of_its_own():
    words = language("fr").words("barre d'outils")
    assert [(w.key, w.tag) for w in words] == [
        ("barre", Tag.NOUN),
        ("de", Tag.JOINER),
        ("outil", Tag.NOUN),
    ]


@pytest.mark.parametrize("code", ["en", "fr", "ja", "de", "ko", "ru"])
@settings(max_examples=60)
@given(lines=st.lists(TEXTS, max_size=4))
def test_tokens_give_back_the_text(code, lines):
    tokens = language(code).tokens(lines)
    for line, first, stop in zip(lines, tokens.bounds, tokens.bounds[1:], strict=False):
        surfaces = [tokens.words[i].surface for i in tokens.ids[first:stop]]
        assert surfaces == [line[tokens.starts[t] : tokens.ends[t]] for t in range(first, stop)]
        assert "".join(surfaces) == "".join(line.split())


@pytest.mark.parametrize("code", ["de", "ko", "it", "ru"])
@settings(max_examples=60)
@given(text=TEXTS)
def test_a_phrases_key_is_that_of_its_words(code, text):
    rules = language(code)
    assert rules.key(f"x {text}") == "".join(word.key for word in rules.words(f"x {text}"))


@pytest.mark.parametrize(
    ("kana", "full", "short"),
    [
        ("トウキョウ", "toukyou", "tokyo"),
        ("はっちょう", "hatchou", "hatcho"),
        ("シャ", "sha", "sha"),
    ],
)
def test_romaji(kana, full, short):
    assert (romaji(kana), shortened(romaji(kana))) == (full, short)


def test_a_reading_changes_inside_a_name():
    assert {"hashi", "bashi"} <= spellings("hashi").keys()
    assert "shim" in spellings("shin")
    assert is_romaji("shimbashi")
    assert not is_romaji("bridge")


@pytest.mark.parametrize(
    ("code", "one", "other"),
    [
        ("ja", "セル", "セール"),
        ("ja", "ビル", "ビール"),
        ("ja", "プレス", "プレース"),
        ("ja", "ハト", "ハート"),
        ("ja", "きのこ", "きこ"),
        ("en", "news", "new"),
        ("en", "goods", "good"),
        ("fr", "tâche", "tache"),
        ("fr", "côté", "cote"),
    ],
)
def test_different_words_have_different_keys(code, one, other):
    assert language(code).key(one) != language(code).key(other)


@pytest.mark.parametrize(
    ("code", "phrase", "following", "is_verb", "expected"),
    [
        ("ja", "さかのぼっ", "て適用する", False, "さかのぼる"),
        ("ja", "取り消さ", "れた", False, "取り消す"),
        ("ja", "著しく", "低い", False, "著しい"),
        ("ja", "超え", "ない", False, "超える"),
        ("ja", "書き込み", "ます", False, "書き込む"),
        ("ja", "書き込み", "を禁止する", False, "書き込み"),
        ("en", "stopping the pump", "", True, "stop the pump"),
        ("en", "copied", "", True, "copy"),
        ("en", "attached", "", True, "attach"),
        ("en", "using", "", True, "use"),
        ("en", "hidden layer", "", False, "hidden layer"),
    ],
)
def test_the_dictionary_form_of_a_phrase(code, phrase, following, is_verb, expected):
    assert language(code).dictionary_form(phrase, following, is_verb) == expected
