import pytest

from shared.languages import language
from shared.languages.words import Use

GERMAN = language("de")


@pytest.mark.parametrize(
    "parts",
    [
        "Absatz|vorlage",
        "Sicherheits|kopie",
        "Daten|eingabe",
        "Variablen|typ",
        "Sortier|optionen",
        "Schrift|größe",
        "Einstellungen",
        "erstellen",
        "geschäftlichen",
        "Information",
    ],
)
def test_a_compound_is_cut_into_its_words(parts):
    assert [word.surface for word in GERMAN.words(parts.replace("|", ""))] == parts.split("|")


def test_a_linking_letter_is_no_part_of_the_stem():
    assert GERMAN.words("Sicherheitskopie")[0].stem == GERMAN.words("Sicherheit")[0].stem


@pytest.mark.parametrize(
    ("before", "phrase", "headword"),
    [
        ("Der Name des ", "Feldes", "Feld"),
        ("Am Ende des ", "Textdokuments", "Textdokument"),
        ("Der Name des ", "Verzeichnisses", "Verzeichnis"),
        ("Mit allen ", "anderen", "andere"),
        ("Ändern des ", "Status", "Status"),
        ("Suchen Sie in den ", "Feldern", "Felder"),
        ("Suchen Sie in den ", "Einstellungen", "Einstellungen"),
        ("Markieren Sie den ", "ersten Absatz", "erster Absatz"),
        ("Das ", "aktuelle Dokument", "aktuelles Dokument"),
        ("Er steht in der ", "letzten Spalte", "letzte Spalte"),
        ("Suchen Sie im ", "übergeordneten Formular", "übergeordnetes Formular"),
        ("Eine ", "automatische", "automatisch"),
        ("Die Hintergrund", "farbe", "Farbe"),
    ],
)
def test_a_phrase_is_put_into_the_nominative(before, phrase, headword):
    assert GERMAN.headword([Use(before, phrase, ".")]) == headword


def test_a_use_that_shows_the_gender_outweighs_those_that_do_not():
    uses = [Use("mit dem ", "neuen Fenster", ".")] * 3 + [Use("Das ", "neue Fenster", ".")]
    assert GERMAN.headword(uses) == "neues Fenster"


@pytest.mark.parametrize(
    ("one", "other", "same"),
    [("Wörter", "Wort", True), ("Dateien", "Datei", True), ("Drucker", "Druck", False)],
)
def test_the_forms_of_a_noun_are_one_answer(one, other, same):
    assert (len({GERMAN.uninflected(GERMAN.key(each)) for each in (one, other)}) == 1) == same
