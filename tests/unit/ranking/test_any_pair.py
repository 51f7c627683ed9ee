"""Terms between languages other than English and Japanese. All the text is model-written."""

import pytest

from shared.records import Direction, Document, Pair
from tests.support.texts import memory, translator
from workers.dictionary import load_dictionary

TEXTS = {
    "en": """Open the print queue.|The size of the print queue is limited.
        |Clear the print queue first.
        |Choose a background color.|The background color of the page is white.|Open the page.
        |The server sends a password.|Restart the server.|Change the password of the server.""",
    "de": """Öffnen Sie die Druckwarteschlange.|Die Größe der Druckwarteschlange ist begrenzt.
        |Leeren Sie zuerst die Druckwarteschlange.|Wählen Sie eine Hintergrundfarbe.
        |Die Hintergrundfarbe der Seite ist weiß.|Öffnen Sie die Seite.
        |Der Server sendet ein Kennwort.
        |Starten Sie den Server neu.|Ändern Sie das Kennwort des Servers.""",
    "ko": """인쇄 대기열을 엽니다.|인쇄 대기열의 크기는 제한됩니다.|먼저 인쇄대기열을 비웁니다.
        |배경색을 선택합니다.|페이지의 배경색은 흰색입니다.|페이지를 엽니다.|서버가 암호를 보냅니다.
        |서버를 다시 시작합니다.|서버의 암호를 변경합니다.""",
    "zh": """打开打印队列。|打印队列的大小有限。|先清空打印队列。|选择背景颜色。
        |页面的背景颜色是白色。|打开页面。|服务器发送密码。|重新启动服务器。|更改服务器的密码。""",
    "es": """Abra la cola de impresión.|El tamaño de la cola de impresión es limitado.
        |Vacíe primero la cola de impresión.|Elija un color de fondo.
        |El color de fondo de la página es blanco.|Abra la página.|El servidor envía una contraseña.
        |Reinicie el servidor.|Cambie la contraseña del servidor.""",
    "ja": """印刷キューを開きます。|印刷キューの大きさには上限があります。
        |まず印刷キューを空にします。|背景色を選びます。|ページの背景色は白です。
        |ページを開きます。|サーバーがパスワードを送ります。
        |サーバーを再起動します。|サーバーのパスワードを変更します。""",
    "pl": """Otwórz kolejkę wydruku.|Rozmiar kolejki wydruku jest ograniczony.
        |Najpierw wyczyść kolejkę wydruku.|Wybierz kolor tła.|Kolor tła strony jest biały.
        |Otwórz stronę.|Serwer wysyła hasło.|Uruchom ponownie serwer.|Zmień hasło serwera.""",
}
TERMS = {
    "en": ["print queue", "background color", "server"],
    "de": ["Druckwarteschlange", "Hintergrundfarbe", "Server"],
    "ko": ["인쇄 대기열", "배경색", "서버"],
    "zh": ["打印队列", "背景颜色", "服务器"],
    "es": ["cola de impresión", "color de fondo", "servidor"],
    "ja": ["印刷キュー", "背景色", "サーバー"],
    "pl": ["kolejka wydruku", "kolor tła", "serwer"],
}


def sentences(code):
    return [sentence.strip() for sentence in TEXTS[code].split("|")]


def best(translator, term):
    return translator.translate(term).candidates[0].text


def from_memory(cache, source, target):
    units = zip(sentences(source), sentences(target), strict=True)
    return translator(cache, source, target, memory((source, target), units))


@pytest.mark.parametrize(
    "pair", ["en-de", "en-ko", "en-zh", "en-es", "de-ja", "ko-ja", "ja-ko", "zh-en", "de-es"]
)
def test_a_memory_gives_each_term_its_headword(cache, pair):
    source, target = pair.split("-")
    job = from_memory(cache, source, target)
    assert [best(job, term) for term in TERMS[source]] == TERMS[target]


def test_a_term_is_found_in_a_plain_languages_other_cases(cache):
    answer = from_memory(cache, "pl", "en").translate("kolejka wydruku").candidates[0]
    assert answer.text == "print queue"
    assert answer.evidence[0].kind == "aligned"


@pytest.mark.parametrize(
    ("source", "target", "term", "translation", "text"),
    [
        ("ko", "ja", "압축 형식", "圧縮形式", "圧縮形式を選びます。\n表示形式は変わりません。"),
        ("ja", "ko", "圧縮形式", "압축 형식", "압축 형식을 고릅니다.\n표시 형식은 그대로입니다."),
        (
            "en",
            "ko",
            "proxy server",
            "프록시 서버",
            "프록시 서버를 고릅니다.\n메일 서버는 빠릅니다.",
        ),
        ("en", "es", "optical fibre", "fibra óptica", "La fibra óptica es rápida.\nEl cable no."),
        ("en", "ru", "protocol", "протокол", "Выберите протокол и порт.\nПрограмма ждёт."),
        ("en", "de", "system partition", "Systempartition", "Die Systempartition ist voll."),
    ],
)
def test_sounds_and_cognates_find_a_term_in_target_text_alone(
    cache, source, target, term, translation, text
):
    job = translator(cache, source, target, [Document(text, target, "text.txt")])
    assert best(job, term) == translation


@pytest.mark.parametrize(
    ("source", "target", "word", "translation"),
    [
        ("en", "zh", "printer", "打印机"),
        ("zh", "en", "打印机", "printer"),
        ("ko", "en", "압축", "compression"),
        ("en", "ko", "compression", "압축"),
        ("ko", "zh", "압축", "压缩"),
    ],
)
def test_the_built_in_dictionaries_serve_every_pair_that_they_can(
    cache, source, target, word, translation
):
    found = load_dictionary(cache, Direction(source, target)).translations(word)
    assert translation in [each.text for each in found]


def test_two_dictionaries_meet_in_english(cache):
    dictionary = load_dictionary(cache, Direction("de", "es"))
    assert dictionary.translations("Schraube") == []
    dictionary = dictionary.plus_glosses("de", [Pair("Schraube", "screw")])
    dictionary = dictionary.plus_glosses("es", [Pair("tornillo", "screws")])
    assert [each.text for each in dictionary.translations("Schrauben")] == ["tornillo"]


@pytest.mark.parametrize(("term", "answer"), [("file", "Datei"), ("files", "Dateien")])
def test_a_german_answer_has_the_terms_number(cache, term, answer):
    units = [
        ("Open the file.", "Öffnen Sie die Datei."),
        ("The file is empty.", "Die Datei ist leer."),
        ("Save the file.", "Speichern Sie die Datei."),
        ("Copy all files.", "Kopieren Sie alle Dateien."),
        ("The files are old.", "Die Dateien sind alt."),
        ("Open the folder.", "Öffnen Sie den Ordner."),
    ]
    job = translator(cache, "en", "de", memory(("en", "de"), units))
    texts = [each.text for each in job.translate(term).candidates]
    assert [text for text in texts if text in ("Datei", "Dateien")] == [answer] == texts[:1]


def test_a_labels_capital_is_not_the_words_own(cache):
    units = [
        ("Page style", "Estilo de página"),
        ("Page style", "Estilo de página"),
        ("Choose a style.", "Elija un estilo."),
        ("The style is new.", "El estilo es nuevo."),
        ("Each style has a name.", "Cada estilo tiene un nombre."),
    ]
    job = translator(cache, "en", "es", memory(("en", "es"), units))
    assert best(job, "page style") == "estilo de página"


def test_nouns_that_differ_in_their_last_vowel_are_not_each_others_forms(cache):
    text = Document("En este caso no hay problema.\nEl caso es raro.", "es", "text.txt")
    job = translator(cache, "de", "es", [text], [Pair("Haus", "casa")])
    assert best(job, "Haus") == "casa"


@pytest.mark.parametrize(("order", "pairs"), [(range(9), 9), ([5, 1, 7, 4, 0, 8, 2, 3, 6], 0)])
def test_a_short_text_is_aligned_with_its_translation_by_length(cache, order, pairs):
    texts = {"pl": sentences("pl"), "zh": [sentences("zh")[n] for n in order]}
    documents = [Document("\n".join(lines), code, code) for code, lines in texts.items()]
    beads = translator(cache, "pl", "zh", documents).index.alignment.beads
    assert beads.source_first.tolist() == beads.target_first.tolist() == list(range(pairs))
