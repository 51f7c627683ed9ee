import os
import sqlite3
import time
from contextlib import closing
from pathlib import PureWindowsPath

import pytest

from shared.packages.database import open_read_only, sqlite_uri
from shared.records import Direction
from shared.records.dictionaries import (
    CEDICT,
    JMDICT,
    JMNEDICT,
    JapaneseEntry,
    entry_line,
    pack_lines,
)
from workers.dictionary import load_dictionary
from workers.dictionary.cache import Editions, compiled_folder, ensure_compiled
from workers.dictionary.compiler import PARTS


def compiled(folder, days_unused):
    for part in PARTS:
        (folder / part).mkdir(parents=True)
        (folder / part / "entries.db").touch()
    os.utime(folder, (time.time() - days_unused * 86_400,) * 2)
    return folder


def test_only_other_versions_that_are_long_unused_are_removed(tmp_path):
    own = compiled(compiled_folder(tmp_path), 90)
    recent = compiled(tmp_path / "dictionary-recent", 20)
    compiled(tmp_path / "dictionary-3", 40)
    compiled(tmp_path / "dictionary-abandoned.draft", 40)
    notes = tmp_path / "dictionary-notes"
    notes.mkdir()
    os.utime(notes, (0, 0))
    assert ensure_compiled(tmp_path) == own
    assert set(tmp_path.iterdir()) == {own, recent, notes}


def test_only_the_last_few_updates_are_kept_and_the_built_in_copies_stay(tmp_path):
    built_in = compiled(compiled_folder(tmp_path), 9)
    updates = [Editions(f"week {n}", dict) for n in range(5)]
    folders = [compiled(compiled_folder(tmp_path, each), 5 - n) for n, each in enumerate(updates)]
    ensure_compiled(tmp_path, editions=updates[0])
    assert set(tmp_path.iterdir()) == {built_in, folders[0], *folders[-2:]}


def test_a_languages_own_part_is_compiled_when_a_job_first_needs_it(tmp_path):
    words = pack_lines([entry_line(JapaneseEntry(["電池"], ["バッテリー"], [["battery"]], []))])
    data = {
        JMDICT: words,
        JMNEDICT: words,
        CEDICT: pack_lines(["電池 电池 [dian4 chi2] /battery/"]),
    }
    editions = Editions("small", lambda: data)

    def translate(target):
        dictionary = load_dictionary(tmp_path, Direction("en", target), editions=editions)
        parts = {path.parent.name for path in tmp_path.rglob("entries.db")}
        return {each.text for each in dictionary.translations("batteries")}, parts

    assert translate("ja") == ({"電池", "バッテリー"}, {"words", "readings"})
    assert translate("zh-Hant") == ({"电池"}, {"words", "readings", "chinese"})


@pytest.mark.parametrize(
    ("path", "uri"),
    [
        (r"\\server\share\my cache\a.db", "file:////server/share/my%20cache/a.db"),
        (r"C:\Users\100%\a.db", "file:///C:/Users/100%25/a.db"),
    ],
)
def test_a_windows_path_is_a_uri_without_a_host(path, uri):
    assert sqlite_uri(PureWindowsPath(path)) == uri


def test_sqlite_takes_the_form_of_a_network_path_and_any_name(tmp_path):
    path = tmp_path / "辞書 #1?.db"
    with closing(sqlite3.connect(path)) as database:
        database.execute("CREATE TABLE entries (text)")
    # With two slashes in front, this is a UNC path to Windows and the same file to Linux.
    uri = sqlite_uri(PureWindowsPath(f"/{path}"))
    for database in sqlite3.connect(uri, uri=True), open_read_only(path):
        with closing(database):
            assert database.execute("SELECT count(*) FROM entries").fetchone() == (0,)
