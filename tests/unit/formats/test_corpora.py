import datetime
import json
import shutil
import sys
import textwrap

import pytest

from orchestrator.formats import ReadOptions, read_corpus
from orchestrator.formats.io import archives, files
from orchestrator.formats.reading import corpus, parallel
from shared.errors import InputError
from shared.text.identification import split_languages
from tests.support.saving import (
    archive,
    docx,
    encoded,
    full_width,
    half_width,
    pdf,
    runs,
    upload,
    workbook,
)

PYTHON = sys.executable
LINES = [
    "概要",
    "多層のニューラルネットワークでは、入力層と出力層の間に隠れ層を置き、GPUで重みを学習します。",
    "学習率が大きすぎると、勾配降下法は収束せず、損失関数の値が増えていくことがあります。",
]
TEXT = "\n".join(LINES)
ENGLISH = (
    "A network with many layers has a hidden layer between its input and its output, and it "
    "learns the weights of that layer by gradient descent on a GPU."
)


def wrapped(width, lines=LINES):
    return [line[at : at + width] for line in lines for at in range(0, len(line), width)]


DOCUMENTS = {f"text in {way}": ("a.txt", data) for way, data in encoded(f"{TEXT}\n").items()} | {
    "widths": ("a.txt", half_width(full_width(TEXT))),
    "wrapped": ("a.txt", "\r\n".join(wrapped(18))),
    "no extension": ("README", TEXT),
    "markdown": ("a.md", "# {}\n\n{}\n\n```\ncode\n```\n- {}".format(*LINES)),
    "wrapped markdown": ("a.md", "\n\n".join("\n".join(wrapped(8, [line])) for line in LINES)),
    "html": ("a.htm", "<h1>{}</h1><p>{}<p>{}".format(*LINES).encode("euc_jp")),
    "jsonl": ("a.jsonl", json.dumps({"Text": TEXT})),
    "json": ("a.json", json.dumps([{"text": TEXT}], indent=2)),
    "docx": ("a.docx", docx("".join(runs(*wrapped(7, [line])) for line in LINES))),
    "xlsx": ("a.xlsx", workbook(S=[[line] for line in LINES])),
    "pdf": ("a.pdf", pdf(wrapped(20))),
    "pdf of two pages": ("a.pdf", pdf([*wrapped(20)[:2], "- 1 -"], [*wrapped(20)[2:], "- 2 -"])),
    "zip": ("a.zip", archive({"文書/a.txt": TEXT.encode("cp932"), "__MACOSX/._a.txt": b"\0"})),
    "zip in zip": ("a.zip", archive({"b.zip": archive({"a.pdf": pdf(wrapped(20))})})),
}


def read(path, direction=("en", "ja"), warn=pytest.fail):
    return list(read_corpus([path], direction, ReadOptions(), warn))


def text(name, content):
    (document,) = read(upload(name, content))
    return document.text


def folder(root, members):
    for name, content in members.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return root


@pytest.mark.parametrize("way", DOCUMENTS)
def test_a_document_however_it_was_saved(way):
    assert [(d.language, d.text) for d in read(upload(*DOCUMENTS[way]))] == [("ja", TEXT)]


@pytest.mark.parametrize("width", range(12, 42, 3))
def test_no_margin_cuts_a_term(width):
    # A paragraph that ends at the margin may run on into the next, which harms no term.
    sentences = TEXT.replace("。\n", "。")
    assert text("a.txt", "\n".join(wrapped(width))).replace("。\n", "。") == sentences
    typeset = pdf(wrapped(width, [line.replace("GPU", "計算機") for line in LINES]))
    assert text("a.pdf", typeset).replace("。\n", "。") == sentences.replace("GPU", "計算機")
    assert text("a.txt", textwrap.fill(ENGLISH, 2 * width)) == ENGLISH
    assert text("a.pdf", pdf(textwrap.wrap(ENGLISH, 2 * width))) == ENGLISH


@pytest.mark.parametrize(
    "lines",
    [
        ["ツールバーへのボタンの追加", "OK をクリックします。"],
        ["複数の図形を、ひとつのグループに変換", "図形を選んでから、メニューを開きます。"],
        ["印刷、保存、および共有の設定: 用紙サイズ", "ここでは、用紙を選びます。"],
        ["選択されたセル範囲に書式を適用する", "追加をクリックします。"],
        ["行の上に置かれても、大きさは変わりません（例を参照）", "属性には種類があります。"],
        ["畳み込みニューラルネット", "再帰型ニューラルネット", "確率的勾配降下法の一種"],
        ["Choose the layer to be hidden", "Options", "Click the button that is shown."],
    ],
)
def test_headings_lists_and_sentences_stay_apart(lines):
    assert text("a.txt", "\n".join(lines)) == "\n".join(lines)


def test_word_shows_its_text_with_changes_accepted():
    body = (
        "<w:p><w:r><w:ruby><w:rt><w:r><w:t>かく</w:t></w:r></w:rt><w:rubyBase><w:r><w:t>隠</w:t>"
        "</w:r></w:rubyBase></w:ruby></w:r><w:del><w:r><w:delText>し</w:delText></w:r></w:del>"
        "<w:ins><w:r><w:t>れ</w:t></w:r></w:ins><w:r><w:instrText>PAGE</w:instrText>"
        f"<w:txbxContent>{runs('図の説明')}</w:txbxContent><w:t>層</w:t></w:r></w:p>"
        f"<w:tbl><w:tr><w:tc>{runs('表の中')}</w:tc></w:tr></w:tbl>"
    )
    assert text("a.docx", docx(body)) == "隠れ層\n図の説明\n表の中"


def test_a_record_keeps_its_title_date_and_address():
    record = {"text": ENGLISH, "title": "Layers", "date": "2024-03-01", "url": "https://a.example"}
    warnings = []
    lines = upload("a.jsonl", f"{json.dumps(record)}\n\n{{broken\n")
    (document,) = read(lines, warn=warnings.append)
    assert (document.title, document.date) == ("Layers", datetime.date(2024, 3, 1))
    assert document.url == document.origin == "https://a.example"
    assert "a.jsonl:3" in warnings[0]


def test_a_folder_with_one_bad_file_is_a_warning(tmp_path):
    members = {"a.txt": ENGLISH, "b.pdf": "%PDF-1.4", "c.png": b"\0", ".git/d.txt": ENGLISH}
    warnings = []
    (tmp_path / "loop").symlink_to(tmp_path)
    assert len(read(folder(tmp_path, members), warn=warnings.append)) == 1
    assert "b.pdf: the PDF is damaged" in warnings[0]
    assert "1 of a type that is not read" in warnings[1]


@pytest.mark.parametrize("python", [PYTHON, shutil.which("false"), "/no/such/python"])
def test_a_large_folder_reads_the_same_on_other_processes_or_without_them(
    python, tmp_path, monkeypatch
):
    members = {f"{n}.txt": f"{TEXT}{n}" for n in range(6)}
    members |= {"1.pdf": "%PDF-1.4", "2.png": b"\0", "3.csv": "en,ja\nThe layer.,層です。\n"}
    members |= {"4.md": "숨은 층은 입력과 출력 사이에 있습니다.", "5.md": ENGLISH, "6.txt": ""}
    members |= {"en.json": '{"a": "Open the file"}', "ja.json": '{"a": "ファイルを開く"}'}
    root, expected, warnings, opened = folder(tmp_path, members), [], [], []
    documents = read(root, warn=expected.append)

    monkeypatch.setattr(parallel, "BATCH_FILES", 2)
    monkeypatch.setattr(parallel, "FEWEST_BATCHES", 3)
    monkeypatch.setattr(parallel, "usable_cores", lambda: 2)
    monkeypatch.setattr(sys, "executable", python)
    monkeypatch.setattr(
        corpus, "split_languages", lambda *given: opened.append(given) or split_languages(*given)
    )
    assert read(root, warn=warnings.append) == documents
    assert warnings == expected
    assert len(expected) == 4
    # Only the Korean file has to be read again, to be warned of.
    assert len(opened) == (1 if python == PYTHON else 8)


def test_a_folder_named_for_a_language_is_only_a_hint(tmp_path):
    root = folder(tmp_path, {"ja/1.txt": "大学", "zh/2.txt": "大学", "zh/3.txt": TEXT})
    assert [document.language for document in read(root, ("zh", "ja"))] == ["ja", "zh", "ja"]


def test_a_bilingual_file_is_two_documents_unless_it_is_filed_as_a_translation(tmp_path):
    root = folder(tmp_path, dict.fromkeys(["both/a.txt", "ja/a.txt"], f"{ENGLISH}\n\n{TEXT}"))
    assert [document.language for document in read(root)] == ["en", "ja", "ja"]


def test_a_memory_among_the_documents_stays_aligned():
    source, target = read(upload("a.csv", "en,ja\nThe layer.,層です。\n"))
    assert (source.text, target.text) == ("The layer.", "層です。")
    assert source.parallel_id == target.parallel_id != ""


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.pdf", pdf([]), "no text layer. Run OCR"),
        ("a.docx", docx(runs(TEXT))[:-30], "damaged"),
        ("a.odf", archive({"mimetype": "formula"}), "Save it as .docx"),
        ("a.jsonl", '{"body": "layer"}', 'no line is a JSON object with "text"'),
        ("a.txt", "La couche est dans le réseau.", "no text in en or ja.*in the language fr"),
        ("a.zip", archive({}), "no text in en or ja"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_a_named_file_must_be_readable(name, content, message):
    with pytest.raises(InputError, match=f"^{name}.*{message}"):
        read(upload(name, content))


def test_the_limits_of_size(monkeypatch):
    monkeypatch.setattr(files, "MAX_FILE_BYTES", 100_000)
    monkeypatch.setattr(archives, "MAX_FILE_BYTES", 100_000)
    monkeypatch.setattr(archives, "MAX_ARCHIVE_BYTES", 1_000_000)
    for name, content in {
        "a.txt": "x" * 200_000,
        "a.docx": docx(runs("x" * 200_000)),
        "a.zip": archive({"a.txt": "x" * 2_000_000}),
    }.items():
        with pytest.raises(InputError, match=f"{name}: over the limit"):
            read(upload(name, content))
