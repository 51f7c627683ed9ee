"""The entries that a text uses."""

import json

import pytest

from orchestrator import Client, InputError
from orchestrator.formats import InputFile, ReadOptions
from orchestrator.formats.reading.originals import read_original
from orchestrator.termbase.used_entries import prompt_block
from shared.records import Direction

PAIR = {"source": "en", "target": "ja"}
DECISIONS = [
    ("user", "approve", "ユーザー"),
    ("user", "allow", "利用者"),
    ("sign in", "approve", "サインイン"),
    ("sign in", "forbid", "ログイン"),
    ("layer", "approve", "レイヤー"),
    ("hidden layer", "approve", "隠れ層"),
    ("master", "forbid", "マスター"),
    ("order", "approve", "注文"),
    ("load", "approve", "読み込む"),
    ("dropout", "propose", "脱落"),
    ("softmax", "reject", "柔らか"),
]


@pytest.fixture
def glossary(client):
    for decision in DECISIONS:
        client.decide(*decision, **PAIR)
    return client


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Two Users signed in.", {"user": ("Users",), "sign in": ("signed in",)}),
        ("Add hidden layers.", {"hidden layer": ("hidden layers",)}),
        ("A layer.\r\n\r\nTwo ｌａｙｅｒｓ.", {"layer": ("layer", "layers")}),
        ("A per-user-id list.", {"user": ("user",)}),
        ("この隠れ層の上。", {"隠れ層": ("隠れ層",)}),
        ("The master copy.", {"master": ("master",)}),
        ("A superuser, dropout and softmax.", {}),
        ("", {}),
        (
            "利用者が隠れ層を読み込みます。",
            {"ユーザー": ("利用者",), "隠れ層": ("隠れ層",), "読み込む": ("読み込み",)},
        ),
    ],
)
def test_only_entries_with_rules_are_found_and_in_any_form(glossary, text, expected):
    assert {each.term: each.forms for each in glossary.match(text)} == expected


def test_a_term_is_found_across_a_wrapped_line(glossary):
    line = "This long sentence has been wrapped at the margin, and it ends with the hidden\n"
    text = line + "layer of the network, and it goes on in the same way for as long as the hidden\n"
    assert [(e.term, e.count) for e in glossary.match(f"{text}layer does.")] == [
        ("hidden layer", 2)
    ]


def test_an_entry_is_doubtful_only_if_every_use_is(glossary):
    assert glossary.match("Stop in order to rest.")[0].doubtful
    assert not glossary.match("Stop in order to pay for the order.")[0].doubtful


def test_a_decision_and_its_undoing_show_at_once(any_db):
    with Client(any_db) as client, Client(any_db) as other:
        assert client.match("A user.", **PAIR) == []
        other.decide("user", "approve", "ユーザー", **PAIR)
        change = other.decide("user", "approve", "利用者", **PAIR)
        assert client.match("A user.")[0].translations == ("利用者",)
        other.undo(change)
        assert client.match("A user.")[0].translations == ("ユーザー",)
        assert client.in_project("other").match("A user.", **PAIR) == []


def test_a_project_that_is_made_again_has_its_own_rules(client):
    for text in "ユーザー", "利用者":
        acme = client.in_project("acme")
        acme.decide("user", "approve", text, **PAIR)
        assert acme.match("A user.")[0].translations == (text,)
        client.delete_project("acme")


def test_the_languages_must_be_named_if_the_project_leaves_them_open(client):
    with pytest.raises(InputError, match="no entries and no text"):
        client.match("隠れ層")
    client.decide("隠れ層", "approve", "hidden layer", source="ja", target="en")
    client.decide("隠れ層", "approve", "couche cachée", source="ja", target="fr")
    with pytest.raises(InputError, match=r"ja to en and ja to fr.*--to"):
        client.match("隠れ層です。")
    assert client.match("隠れ層です。", target="fr")[0].translations == ("couche cachée",)


def test_the_prompt_has_a_line_for_each_sense(glossary):
    glossary.edit("layer", {"note": "Of an image.\nNot of a network."}, **PAIR)
    glossary.decide("layer", "approve", "層", sense=2, **PAIR)
    glossary.edit("layer", {"subject": "geology"}, sense=2, **PAIR)
    glossary.edit("Acme", {"do_not_translate": True}, **PAIR)
    used = glossary.match("Acme users sign in to see a layer.")
    assert prompt_block(used, Direction(**PAIR)).splitlines()[1:] == [
        "- Acme: do not translate",
        "- user: ユーザー; also allowed: 利用者",
        "- sign in: サインイン; never: ログイン",
        "- layer: レイヤー; note: Of an image. Not of a network.",
        "- layer: 層; subject: geology",
    ]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.md", "Add a **user**."),
        ("a.pot", 'msgid "Add a user."\nmsgstr ""\n'),
        ("a.json", '{"add": "Add a user."}'),
        ("a.tsv", "Add a user.\t\n"),
        (
            "a.xlf",
            '<xliff version="1.2"><file source-language="en"><body><trans-unit id="1">'
            "<source>Add a user.</source></trans-unit></body></file></xliff>",
        ),
        (
            "b.xlf",
            '<xliff version="2.0" srcLang="en" trgLang="ja"><file><unit id="1"><segment>'
            "<source>Add a user.</source></segment></unit></file></xliff>",
        ),
        (
            "a.ts",
            '<TS language="ja"><context><message><source>Add a user.</source>'
            '<translation type="unfinished"/></message></context></TS>',
        ),
        (
            "a.tmx",
            '<tmx><body><tu><tuv xml:lang="ja"><seg>追加</seg></tuv>'
            '<tuv xml:lang="en"><seg>Add a user.</seg></tuv></tu></body></tmx>',
        ),
    ],
    ids=lambda value: value[:6],
)
def test_a_file_that_awaits_translation_is_read(name, content):
    file = InputFile.from_bytes(name, content.encode())
    assert read_original(file, ["en"], ReadOptions()) == ["Add a user."]


def test_the_command_reads_standard_input(glossary, yakugo, tmp_path):
    table = yakugo("match", "-", input="Users signed in.")
    assert table.stdout.splitlines()[-1].split() == ["sign", "in", "サインイン", "ログイン", "1"]
    assert "2 of 7 entries from en to ja" in table.stderr
    yakugo("match", "-", "-o", "used.jsonl", input="Users signed in.")
    first = json.loads((tmp_path / "used.jsonl").read_text("utf-8").splitlines()[0])
    assert (first["term"], first["translations"]) == ("user", ["ユーザー", "利用者"])
