"""A file of any size in each format that is read, for the tests and benchmarks of all readers."""

import json
import re
import string
import struct
from functools import partial

from orchestrator.formats import (
    ReadOptions,
    read_corpus,
    read_dictionary,
    read_glossary,
    read_memory,
)
from orchestrator.formats.registry import INPUT_FORMATS
from shared.records import Direction
from tests.support.packages import epub, idml, ods, open_document, pptx, xls
from tests.support.saving import archive, delimited, docx, pdf, runs, sdltm, upload, workbook

READ_FORMATS = {
    form.name: form
    for form in INPUT_FORMATS
    if any(
        (
            form.documents,
            form.sheets,
            form.units,
            form.messages,
            form.concepts,
            form.senses,
            form.members,
        )
    )
}
_BASE_64 = f"{string.ascii_uppercase}{string.ascii_lowercase}{string.digits}+/"
_DIGITS = "ァカサタナハマヤラワ"


def pairs(count):
    """Different terms, each with its translation."""
    numbers = (str(n) for n in range(count))
    return [(f"spindle {n}", "主軸" + "".join(_DIGITS[int(d)] for d in n)) for n in numbers]


def _each(template, whole="{}"):
    """A builder that fills `template` with each pair, and `whole` with all of those."""
    return lambda rows: whole.replace("{}", "".join(template.format(*row) for row in rows))


def _prose(template, whole="{}"):
    return _each(template.replace("{}", "旋盤の{1}をゆっくり回してください。"), whole)


def _in_parts(package, build, size=20):
    return lambda rows: package(*(build(rows[i : i + size]) for i in range(0, len(rows), size)))


def _table(save):
    return lambda rows: save([("en", "ja"), *rows])


def _open_document(kind):
    return lambda rows: open_document(kind, _prose("<text:p>{}</text:p>")(rows))


def mo(entries, order="<"):
    """A compiled catalogue of (original, translation) in bytes."""
    start, texts, places = 28 + 16 * len(entries), bytearray(), bytearray()
    for text in (entry[side] for side in (0, 1) for entry in entries):
        places += struct.pack(f"{order}2I", len(text), start + len(texts))
        texts += text + b"\0"
    head = struct.pack(f"{order}7I", 0x950412DE, 0, len(entries), 28, 28 + 8 * len(entries), 0, 0)
    return head + places + texts


def _keyed(template, whole="{}"):
    """As `_prose`, for a locale file. `{0}` is the key."""
    build = _prose(template, whole)
    return lambda rows: build([(term.replace(" ", "_"), text) for term, text in rows])


def _dictd_index(content):
    def number(value):
        return "".join(_BASE_64[value >> shift & 63] for shift in (24, 18, 12, 6, 0))

    entries = re.finditer(rb".+\n.+\n", content)
    return "".join(f"word\t{number(each.start())}\t{number(len(each[0]))}\n" for each in entries)


_TMX = _each(
    '<tu><tuv lang="en"><seg>{}<ph>x</ph></seg></tuv><tuv lang="ja"><seg>{}</seg></tuv></tu>\n',
    "<tmx><body>{}</body></tmx>",
)
_XLIFF = _each(
    '<trans-unit><source><g id="1">{}</g></source><target>{}</target></trans-unit>\n',
    '<xliff><file source-language="en" target-language="ja">{}</file></xliff>',
)

# The file's name, and what builds its content from pairs.
_SAMPLES = {
    "text": ("a.txt", _prose("{}\n")),
    "Markdown": ("a.md", _prose("## 節 {{#id}}\n\n- *{}*\n\n", "---\ntitle: A\n---\n{}")),
    "HTML": ("a.html", _prose("<div><p><b>{}</b></div>\n", "<html><body>{}")),
    "JSONL": (
        "a.jsonl",
        lambda rows: "\n".join(json.dumps({"text": f"{t}です。"}) for _, t in rows),
    ),
    "reStructuredText": ("a.rst", _prose("節\n===\n\n*{}*::\n\n  x = 1\n\n")),
    "AsciiDoc": ("a.adoc", _prose("== 節\n\n*{}*\n\n----\nx = 1\n----\n")),
    "Org": ("a.org", _prose("* 節\n*{}*\n#+begin_src\nx = 1\n#+end_src\n")),
    "LaTeX": ("a.tex", _prose("\\section{{節}} $x$ {}\n\n", "\\begin{document}\n{}")),
    "DOCX": ("a.docx", lambda rows: docx("".join(runs(target, "です。") for _, target in rows))),
    "PPTX": ("a.pptx", _in_parts(pptx, _prose("<p><r><t>{}</t></r></p>"))),
    "ODT": ("a.odt", _open_document("text")),
    "ODP": ("a.odp", _open_document("presentation")),
    "ODG": ("a.odg", _open_document("graphics")),
    "PDF": ("a.pdf", _in_parts(pdf, lambda rows: _prose("{}\n")(rows).split())),
    "EPUB": ("a.epub", _in_parts(epub, _prose("<p>{}</p>"))),
    "IDML": ("a.idml", lambda rows: idml(_prose("<Content>{}</Content><Br/>")(rows))),
    "SRT": ("a.srt", _prose("1\n00:00:01,000 --> 00:00:02,000\n<i>{}</i>\n\n")),
    "WebVTT": ("a.vtt", _prose("00:01.000 --> 00:02.000\n<v A>{}\n\n", "WEBVTT\n\n{}")),
    "ASS": ("a.ass", _prose("Dialogue: 0,0:00:01.00,0:00:02.00,A,,0,0,0,,{}\n", "[Events]\n{}")),
    "locale JSON": ("a_ja.json", _keyed('"{0}": ["{}"],\n', '{"menu": {\n{}"end": 1}}')),
    "locale YAML": ("a.yml", _keyed('  {0}: ["{}"]\n', "ja:\n{}")),
    "Java properties": ("a_ja.properties", _keyed("# Note\n{0} = \\u4e3b\\\n  {}\n")),
    "Apple strings": ("a.strings", _keyed('/* Note */\n"{0}" = "{}";\n')),
    "Android XML": (
        "a.xml",
        _keyed('<string name="{0}">{}</string>\n', "<resources>{}</resources>"),
    ),
    "RESX": ("a.ja.resx", _keyed('<data name="{0}"><value>{}</value></data>\n', "<root>{}</root>")),
    "MO": ("a.mo", lambda rows: mo([(term.encode(), text.encode()) for term, text in rows])),
    "Qt TS": (
        "a.ts",
        _each(
            "<message><source>{}</source><translation>{}</translation></message>\n",
            '<TS language="ja_JP" sourcelanguage="en"><context>{}</context></TS>',
        ),
    ),
    "CSV": ("a.csv", _table(delimited)),
    "TSV": ("a.tsv", _table(partial(delimited, delimiter="\t"))),
    "XLSX": ("a.xlsx", _table(lambda rows: workbook(S=rows))),
    "XLS": ("a.xls", _table(xls)),
    "ODS": ("a.ods", _table(ods)),
    "TMX": ("a.tmx", _TMX),
    "XLIFF": ("a.xlf", _XLIFF),
    "PO": ("a.po", _each('msgid "{}"\nmsgstr "{}"\n\n', 'msgid ""\nmsgstr "Language: ja"\n\n{}')),
    "Wordfast": ("a.txt", _each("\tKT\t0\tEN\t{}\tJA\t{}\n", "%20230301~090000\t%User ID\n{}")),
    "SDLTM": ("a.sdltm", sdltm),
    "TBX": (
        "a.tbx",
        _each(
            '<termEntry><langSet lang="en"><tig><term>{}</term></tig></langSet><langSet lang="ja">'
            '<tig><term>{}</term><termNote type="status">ok</termNote></tig></langSet></termEntry>',
            "<martif>{}</martif>",
        ),
    ),
    "MultiTerm XML": (
        "a.xml",
        _each(
            '<conceptGrp><languageGrp><language lang="EN"/><termGrp><term>{}</term></termGrp>'
            '</languageGrp><languageGrp><language lang="JA"/><termGrp><term>{}</term></termGrp>'
            "</languageGrp></conceptGrp>",
            "<mtf>{}</mtf>",
        ),
    ),
    "UTX": ("a.utx", _each("{}\t{}\tapproved\n", "#UTX 1.11; en/ja\n#src\ttgt\tterm status\n{}")),
    "JMdict": (
        "JMdict",
        _each(
            "<entry><k_ele><keb>{1}</keb></k_ele><sense><gloss>{0}</gloss></sense></entry>",
            "<JMdict>{}</JMdict>",
        ),
    ),
    "EDICT": ("edict", _each("{1} [しゅじく] /(n) {0}/\n")),
    "CC-CEDICT": ("cedict", _each("主軸 主轴 [zhu3 zhou2] /{0}/\n")),
    "TEI": (
        "a.tei",
        _each(
            '<entry><form><orth>{1}</orth></form><sense><cit type="trans"><quote>{0}</quote></cit>'
            "</sense></entry>",
            "<TEI>{}</TEI>",
        ),
    ),
    "dictd": ("jpn-eng.dict", _each("{1}\n{0}\n")),
    "ZIP": ("a.zip", lambda rows: archive({"a.tmx": _TMX(rows)})),
    "Trados package": ("a.sdlppx", lambda rows: archive({"ja/a.sdlxliff": _XLIFF(rows)})),
    "XLIFF package": ("a.mqxlz", lambda rows: archive({"document.mqxliff": _XLIFF(rows)})),
}


def write_sample(name, count, folder):
    """The path of a new file in one of `READ_FORMATS`, with so many entries."""
    file_name, build = _SAMPLES[name]
    path, content = folder / file_name, upload(file_name, build(pairs(count))).read()
    path.write_bytes(content)
    if name == "dictd":
        path.with_suffix(".index").write_text(_dictd_index(content))
    return path


def read(name, location, warn=lambda _: None):
    """What a file gives, one item at a time, in the role that its format is made for."""
    form = READ_FORMATS[name]
    direction, options = Direction("zh" if name == "CC-CEDICT" else "en", "ja"), ReadOptions()
    if form.documents or form.messages:
        return read_corpus([location], direction, options, warn)
    if form.senses:
        pairs, glosses = read_dictionary(location, direction, options, warn)
        return iter(pairs or glosses[direction.source])
    reader = read_glossary if form.sheets or form.concepts else read_memory
    return iter(reader(location, direction, options, warn))
