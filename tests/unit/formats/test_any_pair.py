"""Files in pairs of languages that have no Japanese in them. All text is model-written."""

import datetime

import pytest

from orchestrator.formats import ReadOptions, read_corpus, read_glossary, read_memory, read_terms
from orchestrator.formats.bitext.marks import plain_pair
from orchestrator.formats.documents.dates import read_date
from orchestrator.formats.documents.hyphenation import LINE_END_HYPHEN, settle_hyphens
from orchestrator.formats.options import Skipped
from orchestrator.formats.reading.glossary import read_glossary_file
from orchestrator.formats.reading.one_language import read_memory_side
from shared.errors import InputError
from shared.records import Direction
from tests.support.saving import archive, upload

TERMS = {
    "en": ["spell checking", "page layout", "table of contents", "line spacing"],
    "de": ["Rechtschreibprüfung", "Seitenlayout", "Inhaltsverzeichnis", "Zeilenabstand"],
    "es": ["revisión ortográfica", "diseño de página", "tabla de contenido", "interlineado"],
    "pt": ["verificação ortográfica", "leiaute da página", "sumário", "espaçamento entre linhas"],
    "pl": ["sprawdzanie pisowni", "układ strony", "spis treści", "interlinia"],
    "id": ["pemeriksaan ejaan", "tata letak halaman", "daftar isi", "jarak baris"],
    "ru": ["проверка орфографии", "разметка страницы", "оглавление", "межстрочный интервал"],
    "uk": ["перевірка правопису", "макет сторінки", "зміст", "міжрядковий інтервал"],
    "ko": ["맞춤법 검사", "페이지 레이아웃", "목차", "줄 간격"],
    "zh": ["拼写检查", "页面布局", "目录", "行距"],
    "ja": ["スペルチェック", "ページレイアウト", "目次", "行間"],
}
PAIRS = ["en de", "de es", "es pt", "en pl", "id en", "ru en", "ru uk", "ko en", "ko zh", "de ja"]


def table(codes, header=()):
    rows = [header] * bool(header) + list(zip(*map(TERMS.get, codes), strict=True))
    return upload("terms.csv", "".join(",".join(row) + "\n" for row in rows))


def glossary(file, source, target, warn=pytest.fail):
    options = ReadOptions().asking_for(source, target)
    return read_glossary(file, Direction(source[:2], target[:2]), options, warn)


@pytest.mark.parametrize("pair", PAIRS)
def test_two_columns_are_found_in_either_order_with_or_without_a_header(pair):
    source, target = codes = pair.split()
    expected = list(zip(TERMS[source], TERMS[target], strict=True))
    for order in codes, codes[::-1]:
        for header in (), order, ("Source", "Target"):
            assert glossary(table(order, header), source, target) == expected, (order, header)
        assert read_terms(table(order, order), source, ReadOptions()) == TERMS[source]


def test_columns_that_do_not_show_their_languages_are_taken_in_order_with_a_warning():
    warnings = []
    pairs = glossary(upload("a.csv", "Tab,Tab.\nOK,Ok\n"), "en", "de", warnings.append)
    assert pairs == [("Tab", "Tab."), ("OK", "Ok")]
    assert "took its columns for en and de" in warnings[0]


def test_a_third_language_is_not_taken_for_the_jobs():
    with pytest.raises(InputError, match='none is headed "es"'):
        glossary(table(["en", "pl"]), "en", "es")


@pytest.mark.parametrize(
    ("header", "pair"),
    [
        (("Englisch", "Deutsch"), "en de"),
        (("Inglés", "Español"), "en es"),
        (("EN-US", "Brazilian Portuguese"), "en pt"),
        (("영어", "한국어"), "en ko"),
        (("Benennung (de-DE)", "Polish"), "de pl"),
        (("Ukrainian", "ru_RU"), "uk ru"),
        ((), "ko zh"),
        ((), "de ja"),
        ((), "en pl"),
    ],
)
def test_a_glossary_shows_its_own_languages(header, pair):
    found = read_glossary_file(table(pair.split(), header), None, ReadOptions(), Skipped())
    assert (list(found.direction), len(found.rows)) == (pair.split(), 4)


def test_of_many_languages_only_the_first_releases_pair_is_taken_unasked():
    def direction(*codes):
        return read_glossary_file(table(codes, codes), None, ReadOptions(), Skipped()).direction

    assert direction("de", "en", "ko", "ja") == ("en", "ja")
    with pytest.raises(InputError, match=r"holds de, en, ko, and two.*--from and --to"):
        direction("de", "en", "ko")


def test_labels_and_statuses_in_other_languages():
    text = "Englisch;Deutsch;Status;Anmerkung\nfile;Datei;bevorzugt;neu\nfile;File;verboten;\n"
    rows = read_glossary_file(upload("a.csv", text), None, ReadOptions(), Skipped()).rows
    assert [row[1:5] for row in rows] == [
        ("file", "Datei", "approved", "neu"),
        ("file", "File", "forbidden", ""),
    ]


def test_a_word_of_the_language_is_no_placeholder_and_an_id_is_no_indonesian():
    assert glossary(upload("a.csv", "en,es\nall,todo\n"), "en", "es") == [("all", "todo")]
    hand = [("hand", "mano"), ("finger", "dito")]
    assert glossary(upload("a.csv", "en,it\nhand,mano\nfinger,dito\n"), "en", "it") == hand
    assert glossary(upload("a.csv", "ID,en,id\n7,page,halaman\n"), "en", "id") == [
        ("page", "halaman")
    ]


FILE = {"en-US": "Open the file", "pt-PT": "Abrir o ficheiro", "pt-BR": "Abrir o arquivo"}
TUVS = "".join(f'<tuv xml:lang="{tag}"><seg>{text}</seg></tuv>' for tag, text in FILE.items())
SETS = "".join(
    f'<langSet xml:lang="{tag}"><tig><term>{text}</term></tig></langSet>'
    for tag, text in FILE.items()
)
TMX = upload("a.tmx", f"<tmx><body><tu>{TUVS}</tu></body></tmx>")


def translation(file, tag, warn=pytest.fail):
    options = ReadOptions().asking_for("en", tag)
    return [each.text for each in read_memory(file, Direction("en", "pt"), options, warn)][1::2]


@pytest.mark.parametrize("tag", ["pt-PT", "pt-BR"])
def test_the_region_that_was_asked_for_is_read(tag):
    locales = {f"{name.replace('-', '_')}.json": f'{{"a": "{t}"}}' for name, t in FILE.items()}
    for file in TMX, upload("a.zip", archive(locales)):
        assert translation(file, tag.lower()) == [FILE[tag]]
    tbx = upload("a.tbx", f"<martif><termEntry>{SETS}</termEntry></martif>")
    assert glossary(tbx, "en", tag) == [(FILE["en-US"], FILE[tag])]


def test_without_a_region_the_first_is_read_and_the_other_is_named():
    warnings = []
    assert translation(TMX, "pt", warnings.append) == [FILE["pt-PT"]]
    assert "skipped 1 texts in pt-BR, which --from or --to can ask for" in warnings[0]


@pytest.mark.parametrize(("tag", "code"), [("he_IL", "he"), ("no", "nb"), ("sw", "sw")])
def test_any_code_counts_in_a_catalogue_and_in_the_name_of_a_locale_file(tag, code):
    po = f'msgid ""\nmsgstr "Language: {tag}\\n"\n\nmsgid "Open the file"\nmsgstr "abc"\n'
    files = {"en.json": '{"a": "Open the file"}', f"{code}.json": '{"a": "abc"}'}
    for file in upload("a.po", po), upload("a.zip", archive(files)):
        documents = read_memory(file, Direction("en", code), ReadOptions(), pytest.fail)
        assert [each.text for each in documents] == ["Open the file", "abc"]
    (side,) = read_memory_side(upload("a.po", po), "en", ReadOptions(), pytest.fail)
    assert side.text == "Open the file"


def test_a_translation_with_paragraphs_left_in_english_is_one_document():
    english = "This paragraph has not been translated yet, and it is the longest in the file."
    spanish = "Este párrafo ya está traducido, y es uno de los más cortos del archivo."
    files = {"es/a.txt": f"{english}\n\n{spanish}", "es/b.txt": english}
    documents = read_corpus([upload("a.zip", archive(files))], ["en", "es"], ReadOptions(), print)
    assert [(each.language, each.text.count("\n")) for each in documents] == [("es", 1), ("en", 0)]


@pytest.mark.parametrize(
    "text",
    ["15. Dezember 2024", "15 de diciembre de 2024", "15 dicembre 2024", "2024년 12월 15일"],
)
def test_dates(text):
    assert read_date(text) == datetime.date(2024, 12, 15)


@pytest.mark.parametrize(
    ("marked", "plain"),
    [
        (("Sa_ve", "Spei_chern"), ("Save", "Speichern")),
        (("_Open", "От_крыть"), ("Open", "Открыть")),
        (("Close", "~Закрыть"), ("Close", "Закрыть")),
        (("Set user_id", "Setze user_id"), ("Set user_id", "Setze user_id")),
        (("file_name", "nombre_archivo"), ("file_name", "nombre_archivo")),
    ],
)
def test_accelerators_go_in_any_alphabet_and_names_stay(marked, plain):
    assert plain_pair(*marked) == plain


def test_a_german_compound_is_one_word_across_lines():
    text = f"Die Datei wird mit dem System{LINE_END_HYPHEN}start von der Platte und nicht gelesen."
    assert "Systemstart" in settle_hyphens(text)
