"""A user's way from text to a checked glossary, in several pairs. The text is model-written."""

import pytest

from orchestrator import Client

TERMS = {
    "en": ["print queue", "password"],
    "de": ["Druckwarteschlange", "Passwort"],
    "es": ["cola de impresión", "contraseña"],
    "ko": ["인쇄 대기열", "비밀번호"],
    "zh": ["打印队列", "密码"],
    "pl": ["kolejka wydruku", "hasło"],
}
# The first three sentences take the first term, and the others the second.
SENTENCES = {
    "en": "The {} is empty.|The {} has 12 documents in it.|If the {} is full, wait a minute.|"
    "The {} is wrong.|Your {} must have 8 letters.|The {} is valid for 30 days.",
    "de": "Die {} ist leer.|Die {} enthält 12 Dokumente.|Wenn die {} voll ist, warten Sie kurz.|"
    "Das {} ist falsch.|Ihr {} muss 8 Buchstaben haben.|Das {} ist für 30 Tage gültig.",
    "es": "La {} está vacía.|La {} tiene 12 documentos.|Si la {} está llena, espere un minuto.|"
    "La {} es incorrecta.|Su {} debe tener 8 letras.|La {} es válida durante 30 días.",
    "ko": "{}이 비어 있습니다.|{}에 문서가 12개 있습니다.|{}이 가득 차면 잠시 기다리십시오.|"
    "{}가 틀렸습니다.|{}는 8글자여야 합니다.|{}는 30일 동안 유효합니다.",
    "zh": "{}是空的。|{}中有12个文档。|如果{}已满，请稍等。|"
    "{}不正确。|您的{}必须有8个字母。|{}在30天内有效。",
    "pl": "Twoja {} jest pusta.|Ta {} zawiera 12 dokumentów.|Jeśli {} jest pełna, poczekaj chwilę.|"
    "Podane {} jest błędne.|Twoje {} musi mieć 8 liter.|To {} jest ważne przez 30 dni.",
}


def lines(code):
    frames = SENTENCES[code].split("|")
    return [frame.format(TERMS[code][number // 3]) for number, frame in enumerate(frames)]


def write_table(path, rows):
    path.write_text("\n".join(map("\t".join, rows)), "utf-8")
    return path


@pytest.fixture(scope="module")
def client(tmp_path_factory, cache):
    with Client(tmp_path_factory.mktemp("pairs") / "yakugo.db") as client:
        yield client


def best(results):
    return [result.candidates[0].text for result in results]


@pytest.mark.parametrize("pair", ["en de", "de es", "en zh", "zh ko", "pl en"])
def test_from_text_to_a_checked_glossary(client, pair, tmp_path):
    source, target = codes = pair.split()
    sides, warnings = {"source": source, "target": target}, []
    project = client.in_project("-".join(codes), warnings.append)
    # Only its text shows the language of a document, or of a column of the memory.
    (folder := tmp_path / "manuals").mkdir()
    for number, code in enumerate(codes):
        (folder / f"{number}.txt").write_text("\n\n".join(lines(code)), "utf-8")
    rows = list(zip(lines(source), lines(target), strict=True))
    memory = write_table(tmp_path / "memory.tsv", [row[::-1] for row in rows])
    project.add_sources(memory=memory, **sides)
    found = project.finish(project.submit_extract(source=source, target="", corpus=folder))
    assert TERMS[source][0] in [result.term for result in found]

    assert best(project.translate(TERMS[source], warn=warnings.append, **sides)) == TERMS[target]
    assert any("--dictionary" in text for text in warnings) == (pair != "en zh")
    assert any("no rules for Polish" in text for text in warnings) == ("pl" in codes)
    assert project.concordance(TERMS[source][0], **sides).total == 3

    for term, translation in zip(TERMS[source], TERMS[target], strict=True):
        project.decide(term, "approve", translation, **sides)
    for name in "glossary.tbx", "glossary.xlsx":
        project.export_glossary(tmp_path / name)
        imported = client.in_project(f"{source}{target}{name[-3:]}").import_glossary(
            tmp_path / name
        )
        assert (list(imported.direction), imported.approved) == (codes, 2)

    write_table(memory, [codes, *rows, (lines(source)[0], lines(target)[3])])
    assert [(row.line, row.term) for row in project.check(memory)] == [(8, TERMS[source][0])]


def test_two_dictionaries_meet_in_english(client, tmp_path):
    files = {"a.csv": "de,en\nSchraube,screw\n", "b.csv": "en,es\nscrew,tornillo\n"}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    options = {"source": "de", "dictionary": [tmp_path / name for name in files]}
    assert best(client.translate(["Schraube"], target="es", **options)) == ["tornillo"]
