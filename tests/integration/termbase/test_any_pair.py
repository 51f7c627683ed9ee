"""Checking and exporting in languages that decline their nouns. The text is model-written."""

import pytest

from orchestrator import Client, InputError

# A term, its translation, and a sentence for each that has it in another form.
CASES = {
    "de": ("document", "Dokument", "the name of the document", "der Name des Dokuments"),
    "de compound": ("branch", "Branch", "the main branches", "die Hauptbranches"),
    "es": ("print queue", "cola de impresión", "two print queues", "dos colas de impresión"),
    "ko": ("branch", "브랜치", "Delete the branch.", "브랜치를 삭제합니다."),
    "ru": ("hard disk", "жёсткий диск", "on the hard disk", "на жёстком диске"),
}


@pytest.fixture
def project(db):
    with Client(db) as client:
        yield client


@pytest.mark.parametrize(
    ("case", "step"), [(case, 1) for case in CASES] + [("de", -1), ("ko", -1), ("ru", -1)]
)
def test_a_term_and_its_translation_count_in_any_form(project, tmp_path, case, step):
    source, target = ("en", case[:2])[::step]
    (term, translation), (sentence, translated) = CASES[case][:2][::step], CASES[case][2:][::step]
    project.decide(term, "approve", translation, source=source, target=target)
    rows = [(source, target), (sentence, translated), (sentence, "OK")]
    (memory := tmp_path / "memory.tsv").write_text("\n".join(map("\t".join, rows)), "utf-8")
    assert [row.line for row in project.check(memory)] == [3]


def test_one_language_is_enough_where_the_project_has_one_partner_for_it(project, tmp_path):
    project.decide("file", "approve", "Datei", source="en", target="de")
    assert project.export_glossary(tmp_path / "a.tbx", source="en") == 1
    project.decide("file", "approve", "archivo", source="en", target="es")
    assert project.export_glossary(tmp_path / "a.tbx", target="es") == 1
    with pytest.raises(InputError, match="Name the other language too, with --to"):
        project.export_glossary(tmp_path / "a.tbx", source="en")
