"""Switching editions, from files and from a server on loopback."""

import datetime
import gzip
import io
import threading
import zipfile
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from orchestrator import Client, InputError, YakugoError
from orchestrator.dictionaries import download, updating
from orchestrator.dictionaries.published import read_edition
from orchestrator.formats import InputFile
from shared.packages.dictionaries import cedict_file
from shared.records.dictionaries import JapaneseEntry, unpack_entries
from tests.support.editions import cedict, jmdict, jmnedict, write_all

FILES = {
    "/words.gz": gzip.compress(jmdict()),
    "/names.gz": gzip.compress(jmnedict()),
    "/chinese.gz": gzip.compress(cedict()),
    "/maintenance": b"<html><body>JMdict will be back soon.</body></html>",
}


class Publisher(BaseHTTPRequestHandler):
    def do_GET(self):
        path = self.path.partition("?")[0]
        body = FILES.get(path.removeprefix("/cut"), b"")
        self.send_response(301 if path == "/moved" else 200 if body else 404)
        self.send_header("Location", "/words.gz")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body[:-20] if path.startswith("/cut") else body)

    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def site():
    with ThreadingHTTPServer(("127.0.0.1", 0), Publisher) as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


@pytest.fixture(autouse=True)
def _publishers_on_loopback(site, monkeypatch):
    paths = "/moved", "/names.gz", "/chinese.gz"
    monkeypatch.setattr(updating, "PUBLISHERS", [site + path for path in paths])


@pytest.fixture
def client(db):
    with Client(db) as client:
        yield client


def dates(client):
    return [str(edition.date) for edition in client.dictionaries()]


def read(data):
    return read_edition(InputFile.from_bytes("edition", data), "edition")


def zipped(**files):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def test_the_publishers_editions_replace_the_built_in_ones_until_a_reset(any_db, site):
    with Client(any_db) as client:
        assert dates(client) == ["2021-04-17", "2021-04-17", "2023-11-07"]
        assert all(each.built_in and "package" in each.origin for each in client.dictionaries())
        updated = client.update_dictionaries(force=True)
        assert updated == client.dictionaries()
        assert [(each.name, each.entries, each.origin, each.built_in) for each in updated] == [
            ("JMdict", 3, f"{site}/moved", False),
            ("JMnedict", 2, f"{site}/names.gz", False),
            ("CC-CEDICT", 2, f"{site}/chinese.gz", False),
        ]
        client.reset_dictionaries("jmnedict")
        assert dates(client) == ["2031-01-02", "2021-04-17", "2031-01-04"]
        client.reset_dictionaries()
        assert all(each.built_in for each in client.dictionaries())
        with pytest.raises(InputError, match=r"EDICT2.*JMdict, JMnedict, CC-CEDICT"):
            client.reset_dictionaries("EDICT2")


@pytest.mark.parametrize(
    ("path", "message"),
    [
        ("/cut/names.gz", "the download failed"),
        ("/absent", "answered 404"),
        ("/maintenance", "this is not the XML of JMdict"),
        ("/moved", "are both JMdict"),
    ],
)
def test_one_bad_download_changes_nothing(client, site, path, message):
    before = client.dictionaries()
    with pytest.raises(YakugoError, match=message):
        client.update_dictionaries([f"{site}/words.gz", site + path], force=True)
    assert client.dictionaries() == before


def test_a_download_has_a_limit(client, site, monkeypatch):
    monkeypatch.setattr(download, "MAX_FILE_BYTES", 100)
    with pytest.raises(InputError, match="over the limit"):
        client.update_dictionaries(f"{site}/words.gz")


def test_no_secret_of_an_address_is_shown_or_kept(client, site):
    said, url = [], site.replace("//", "//me:hidden@") + "/words.gz?signature=hidden"
    (edition,) = client.update_dictionaries(url, force=True, progress=said.append)
    assert edition.origin == f"{site}/words.gz"
    assert said == [f"Downloading {edition.origin}...", f"Reading {edition.origin}..."]


def test_a_smaller_or_older_edition_needs_force_and_an_empty_one_is_never_taken(client, tmp_path):
    words, *_ = write_all(tmp_path)
    with pytest.raises(InputError, match=r"has 3 entries.* has 191,541.*--force"):
        client.update_dictionaries(words)
    client.update_dictionaries(words, force=True)
    words.write_bytes(jmdict("2031-02-01"))
    assert client.update_dictionaries(words)[0].origin == str(words)
    words.write_bytes(jmdict("2031-01-15"))
    with pytest.raises(InputError, match=r"dates from 2031-01-15.*2031-02-01.*--force"):
        client.update_dictionaries(words)
    words.write_bytes(jmdict("2031-03-01", entries=""))
    with pytest.raises(InputError, match="holds no entries"):
        client.update_dictionaries(words, force=True)
    assert dates(client)[0] == "2031-02-01"


def test_entries_keep_what_the_compiler_weighs_them_by():
    assert list(unpack_entries(read(jmdict())[1])) == [
        JapaneseEntry(["推し活"], ["おしかつ"], [["fan activities"]], ["common"]),
        JapaneseEntry(["辣韭"], ["らっきょう"], [["rakkyo"], ["pickle"]], ["kana"]),
        JapaneseEntry([], ["プロンプト"], [["prompt"]], []),
    ]
    assert [name.tags for name in unpack_entries(read(jmnedict())[1])] == [["company"], ["place"]]


@pytest.mark.parametrize("make", [jmdict, jmnedict, cedict])
def test_a_file_is_read_however_it_is_packed_and_refused_wherever_it_is_cut(make):
    whole = make()
    for data in gzip.compress(whole), b"\xef\xbb\xbf" + whole, zipped(README="Hello", text=whole):
        assert read(data) == read(whole)
    for data in whole.rstrip(), gzip.compress(whole), zipped(text=whole):
        for size in range(0, len(data), 7):
            with pytest.raises(InputError):
                read(data[:size])


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (jmdict("soon"), "does not state its date"),
        (cedict().replace(b"CC-CEDICT", b"HanDeDict"), "with --dictionary"),
        (cedict().decode().encode("gb18030"), "utf-8"),
    ],
    ids=["undated", "another dictionary", "another encoding"],
)
def test_a_file_that_is_not_as_published_is_refused(data, message):
    with pytest.raises(InputError, match=f"(?i){message}"):
        read(data)


def test_a_real_edition_of_cc_cedict_is_read_whole():
    edition, _ = read(cedict_file().read_bytes())
    assert (edition.date, edition.entries) == (datetime.date(2023, 11, 7), 122_143)
