"""`yakugo analyze`. Two tests start the real command; the others spare its start-up."""

import gzip
import json

import pytest
from typer.testing import CliRunner

from orchestrator.cli import build_app
from shared.analysis.conllu import read_treebank
from shared.analysis.further import further_fields
from shared.errors import InputError

SENTENCE = "導入に際して、設定を確かめた。"


@pytest.fixture
def analyze(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(options, data=b""):
        (tmp_path / "text.txt").write_bytes(data)
        arguments = ["analyze", *options.split()]
        return CliRunner().invoke(build_app(["analyze"]), arguments, catch_exceptions=False).stdout

    return run


def records(output):
    return [json.loads(line) for line in output.splitlines()]


def test_standard_input_gives_a_readable_view(yakugo):
    assert yakugo("analyze", "--lang", "ja", input=SENTENCE).stdout.splitlines() == [
        SENTENCE,
        "  0  導入 に 際し て 、  → 2  に際して (case)",
        "  1  設定 を             → 2",
        "  2  確かめ た 。",
        "",
    ]


def test_bad_input_exits_with_a_message(yakugo):
    done = yakugo("analyze", "--lang", "fr", input="Bonjour", status=2)
    assert "Choose ja or zh" in done.stderr
    assert not done.stdout


@pytest.mark.parametrize("language", ["ja", "zh"])
def test_every_line_comes_back_with_offsets_into_it_as_given(analyze, language):
    lines = ["", "  Ｐython 3.11で𠮷野家の\tﾃﾞｰﾀを读取😀 한국어\u2028e\u0301\x85 ", " ", "猫", ""]
    data = "".join(line + "\n" for line in lines).encode()
    found = records(analyze(f"text.txt --lang {language} --format jsonl", data))
    assert [record["text"] for record in found] == lines
    for line, record in zip(lines, found, strict=True):
        assert "".join(line[t["start"] : t["end"]] for t in record["tokens"]) == "".join(
            line.split()
        )


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_single_empty_line(analyze, encoding):
    found = records(analyze("text.txt --lang ja --format jsonl", "\n".encode(encoding)))
    lists = ["tokens", "expressions", "bunsetsu", *further_fields()]
    assert found == [{"text": ""} | {field: [] for field in lists}]


def test_a_line_of_a_million_characters(analyze):
    line = (" " * 985 + SENTENCE) * 1000
    (record,) = records(analyze("text.txt --lang ja --format jsonl", line.encode()))
    assert record["text"] == line
    assert record["tokens"][-1]["end"] == 1_000_000
    assert len(record["expressions"]) == 1000


@pytest.mark.parametrize(
    "data",
    [
        f"{SENTENCE}\r\n".encode("cp932"),
        f"{SENTENCE}\r".encode("euc_jp"),
        f"{SENTENCE}\r\n".encode("utf-16"),
        SENTENCE.encode("utf-8-sig"),
        gzip.compress(SENTENCE.encode()),
    ],
    ids=["cp932", "euc-jp", "utf-16", "marked", "gzip"],
)
def test_a_file_reads_alike_however_it_was_saved(analyze, data):
    assert analyze("text.txt --lang ja", data) == analyze("text.txt --lang ja", SENTENCE.encode())


def test_the_outputs_name_chooses_its_format(analyze, tmp_path):
    assert analyze("text.txt --lang ja -o out.conllu", f"\n{SENTENCE}\n".encode()) == ""
    assert [sentence.text for sentence in read_treebank(tmp_path / "out.conllu")] == [SENTENCE]
    assert (tmp_path / "out.conllu").read_text("utf-8").startswith("# sent_id = 2-1\n")


def test_a_list_of_words_reaches_the_segmenter(analyze, tmp_path):
    (tmp_path / "words.txt").write_text("枢纽分析表\n", "utf-8")
    data = "請選擇樞紐分析表的樣式。".encode("big5")
    assert " 樞紐分析表/NN " in analyze("text.txt --lang zh-TW --words words.txt", data)


@pytest.mark.parametrize(
    ("options", "data", "message"),
    [
        ("absent.txt", b"", "absent.txt: there is no such file"),
        (".", b"", "this is a folder"),
        ("text.txt", b"", "text.txt: the file is empty"),
        ("text.txt", bytes(range(256)), "text.txt: this is a binary file"),
        ("text.txt", b"%PDF-1.7\n", "PDF cannot be read as lines of text"),
        ("text.txt", "猫だ。\n".encode() * 20 + b"\xff\n", "line 21 is not valid utf-8"),
        ("text.txt", b"\n" + b"a" * 2_000_001, "line 2 has 2,000,001 characters"),
        ("text.txt --model text.txt", b"cat", "text.txt: is not a Japanese model"),
        ("text.txt -o text.txt", b"cat", "is the text to analyse"),
        ("--words -", b"", "cannot be both"),
        ("text.txt --skip verbs", b"cat", '"verbs" is no field'),
    ],
    ids=range(11),
)
def test_bad_input_is_named_and_nothing_is_written(analyze, tmp_path, options, data, message):
    with pytest.raises(InputError, match=message):
        analyze(f"--lang ja -o out.jsonl {options}", data)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [data]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
def test_a_translation_adds_links(analyze, tmp_path, encoding):
    (tmp_path / "en.txt").write_bytes("\r\nI checked the “settings”.\r\n".encode(encoding))
    data = f"猫だ。\n{SENTENCE}\n".encode("cp932")
    untranslated, found = records(
        analyze("text.txt --lang ja --translation en.txt --format jsonl", data)
    )
    assert untranslated["links"] == []
    assert {"text": "設定", "start": 7, "end": 9, "translation": "settings"} in found["links"]


@pytest.mark.parametrize(
    ("options", "translation", "message"),
    [
        (
            "text.txt --translation en.txt",
            "One.\nTwo.\n",
            "en.txt: has 2 lines, and text.txt has 1",
        ),
        ("text.txt --translation en.txt", SENTENCE, "en.txt: seems to be in ja"),
        ("text.txt --translation en.txt", "", "en.txt: the file is empty"),
        ("text.txt --translation absent.txt", "", "absent.txt: there is no such file"),
        ("text.txt --translation en.txt -o en.txt", "One.", "en.txt: is the translation"),
        ("--translation -", "", "cannot be both"),
    ],
    ids=range(6),
)
def test_a_bad_translation_is_named(analyze, tmp_path, options, translation, message):
    (tmp_path / "en.txt").write_text(translation, "utf-8")
    with pytest.raises(InputError, match=message):
        analyze(f"--lang ja {options}", SENTENCE.encode())
    assert (tmp_path / "en.txt").read_text("utf-8") == translation
