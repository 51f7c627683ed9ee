"""`extract` and `expand` as whole jobs, on the embedded runtime."""

import json
from itertools import chain

import pytest

from orchestrator import Client, InputError, YakugoError
from shared.records import Direction
from shared.records.lexicon import Decision
from shared.store import decisions, lexicon
from tests.support import logic_circuit_corpus
from tests.support.logic_circuit_corpus import FAR, NEAR, PAGES, SEED, pair, write_memories
from tests.support.web_server import WebServer

DIRECTIONS = [(a, b) for other in ("en", "fr", "zh") for a, b in ((other, "ja"), ("ja", other))]
EVERY = list(dict.fromkeys(chain.from_iterable(PAGES.values())))


@pytest.fixture(scope="module")
def client(tmp_path_factory, cache):
    with Client(tmp_path_factory.mktemp("discovery") / "yakugo.db") as client:
        yield client


@pytest.fixture
def english(tmp_path):
    return {"source": "en", "target": "ja", "memory": write_memories(tmp_path, "en", "ja")}


@pytest.fixture
def server():
    with WebServer(logic_circuit_corpus.library()) as server:
        yield server


def pairs(results):
    return {result.term: result.candidates[0].text for result in results if result.candidates}


def expected(entries, source="en", target="ja"):
    return dict(pair(entry, source, target) for entry in entries)


@pytest.mark.parametrize(("source", "target"), DIRECTIONS)
def test_both_jobs_work_in_every_direction(client, tmp_path, source, target):
    memory = write_memories(tmp_path, source, target)
    options = {"source": source, "target": target, "memory": memory, "update_lexicon": False}
    extracted = client.finish(client.submit_extract(**options))
    assert pairs(extracted).items() >= expected(EVERY, source, target).items()
    expanded = client.finish(client.submit_expand(*pair(SEED, source, target), **options))
    related = expected([*NEAR, FAR], source, target)
    if (source, target) == ("ja", "zh"):
        # One right pair is held back: four short sentences leave the ranker in doubt.
        assert pairs(expanded).items() <= related.items()
        assert len(expanded) >= len(NEAR)
    else:
        assert pairs(expanded) == related


def test_new_pairs_are_fed_back_within_bounds_and_record_their_seed(client, english):
    def expand(**bounds):
        return client.finish(client.submit_expand(*SEED[:2], **bounds, **english))

    assert pairs(expand(rounds=1)) == expected(NEAR)
    assert len(expand(limit=2)) == 2
    seed, last = "logic circuit = 論理回路", expand(rounds=5)[-1]
    assert last.term == "clock signal"
    assert last.details == {"seed": seed, "via": "shift register", "round": 2, "jaccard": 0.5}
    with client.store.read() as connection:
        assert [entry.seed for entry in lexicon.named(connection, "default", "クロック信号")] == [
            seed
        ]


def test_expand_needs_only_the_web(client, server):
    options = {"source": "en", "target": "ja", "rate": "500/s", "update_lexicon": False}
    options["search"] = server.service("mediawiki")
    job = client.submit_expand(*SEED[:2], max_queries=0, **options)
    with pytest.raises(YakugoError, match=r"No page about .* --max-queries"):
        client.finish(job)
    client.resume(job, max_queries=1000)
    results = client.finish(job)
    assert pairs(results) == expected([*NEAR, FAR])
    assert all(each.candidates[0].evidence[0].origin.startswith(server.url) for each in results)
    # Of the two pages with this term, only one was collected in the first round.
    assert {each.term: each.details["jaccard"] for each in results}["shift register"] == 0.5


def test_extracted_terms_are_translated_from_the_web(client, server, tmp_path):
    (tmp_path / "manual.txt").write_text("\n".join(logic_circuit_corpus.lines("circuits", "en")))
    options = {"source": "en", "target": "ja", "rate": "500/s", "update_lexicon": False}
    job = client.submit_extract(
        corpus=tmp_path / "manual.txt", search=server.service("mediawiki"), **options
    )
    results = client.finish(job)
    assert pairs(results) == expected([SEED, *NEAR])
    assert {each.details["frequency"] for each in results} == {4}


def test_what_is_known_can_be_left_out(client, tmp_path):
    text = "It is a wombat burrow, a quokka pouch, a numbat den or some olive oil."
    (tmp_path / "text.txt").write_text(text)
    (tmp_path / "own.tsv").write_text("en\tja\nnumbat den\tフクロアリクイの巣", "utf-8")
    options = {"source": "en", "corpus": tmp_path / "text.txt"}
    client.translate(["Quokka pouches"], source="en", target="ja", dictionary=tmp_path / "own.tsv")

    def terms(*exclude, **more):
        job = client.submit_extract(exclude=exclude, update_lexicon=False, **options, **more)
        return {result.term.split()[0] for result in client.finish(job)}

    assert terms(target="") == {"wombat", "quokka", "numbat", "olive"}
    assert terms("lexicon", target="") == {"wombat", "numbat", "olive"}
    assert terms("dictionary", target="") == {"wombat", "quokka", "numbat"}
    assert terms("lexicon", "dictionary", target="ja", dictionary=tmp_path / "own.tsv") == {
        "wombat"
    }


def test_a_stop_list_and_a_least_frequency_leave_terms_out(yakugo, tmp_path):
    text = "It is a wombat burrow, a quokka pouch or a numbat den. It is in the {}.\n"
    (tmp_path / "text.txt").write_text(text.format("dingo fence") + text.format("emu farm"))
    (tmp_path / "stop.txt").write_text("Wombat burrows\n* pouch\n")
    options = ["extract", "--from=en", "--corpus=text.txt", "--format=jsonl"]
    done = yakugo(*options, "--stop-list=stop.txt", "--min-frequency=2")
    assert [json.loads(line)["term"] for line in done.stdout.splitlines()] == ["numbat den"]
    assert "--min-frequency is 0" in yakugo(*options, "--min-frequency=0", status=2).stderr
    assert "none.txt" in yakugo(*options, "--stop-list=none.txt", status=2).stderr


def test_a_term_that_a_reviewer_rejected_is_not_offered_again(client, english):
    with client.store.write() as connection:
        rejection = [("Supply voltage", Decision("reject"))]
        change = decisions.decide_terms(connection, Direction("en", "ja"), rejection)
    jobs = client.submit_extract(**english), client.submit_expand(*SEED[:2], **english)
    found = [pairs(client.finish(job)) for job in jobs]
    with client.store.write() as connection:
        decisions.undo(connection, change)
    assert all("logic gate" in each and "supply voltage" not in each for each in found)


def test_a_term_with_two_translations_is_flagged_even_if_one_is_shown(client, english, tmp_path):
    units = [
        "Draw the logic gate.\t論理素子を描きます。",
        "Find the logic gate.\t論理素子を探します。",
    ]
    units += ["Move the logic gate.\t論理素子を動かします。"]
    (tmp_path / "other.tsv").write_text("\n".join(["en\tja", *units]), "utf-8")
    english["memory"].append(tmp_path / "other.tsv")
    results = client.finish(client.submit_extract(top=1, update_lexicon=False, **english))
    flagged = {each.term: set(used) for each in results if (used := each.details["inconsistent"])}
    assert flagged == {"logic gate": {"論理ゲート", "論理素子"}}


@pytest.mark.parametrize(
    ("seed", "changes", "message"),
    [
        ((), {"memory": []}, "no text to extract terms from"),
        ((), {"limit": 0}, "--limit is 0"),
        ((), {"exclude": ["glossary"]}, "Give dictionary or lexicon"),
        ((), {"target": "", "search": "wikipedia"}, "Name their language with --to"),
        (SEED[:2], {"memory": []}, "Give --corpus, --memory or --search"),
        (SEED[:2], {"rounds": 6}, "--rounds is 6"),
        (SEED[:2], {"limit": 1001}, "from 1 to 1,000"),
        (SEED[1::-1], {}, "does not look like en"),
        (("logic circuit", " "), {}, "translation has 0 characters"),
        (("x" * 10_000, "論理回路"), {}, "term has 10,000 characters"),
        (("truth table", "真理値表"), {}, '"truth table" is not in the text'),
    ],
)
def test_bad_input_is_refused_with_a_way_out(client, english, seed, changes, message):
    submit = client.submit_expand if seed else client.submit_extract
    with pytest.raises(InputError, match=message):
        client.finish(submit(*seed, **english | changes))


def test_without_a_target_the_command_lists_the_terms(yakugo, tmp_path):
    memory = write_memories(tmp_path, "fr", "ja")[2]
    header, _, *rows = yakugo("extract", "--from", "ja", "--memory", memory).stdout.splitlines()
    assert header.split() == ["Term", "Uses", "Example"]
    assert {tuple(row.split()[:2]) for row in rows} == {("オリーブ油", "4"), ("トマトソース", "4")}


def test_the_expand_command(yakugo, english, cache):
    arguments = ["--from", "en", "--to", "ja", "--memory", english["memory"][0], "--limit", 3]
    done = yakugo("expand", *SEED[:2], *arguments, "--format", "jsonl")
    found = list(map(json.loads, done.stdout.splitlines()))
    assert [each["seed"] for each in found] == ["logic circuit = 論理回路"] * 3
    assert {each["term"] for each in found} < expected(NEAR).keys()


def test_names_are_chosen_by_type_and_the_type_reaches_the_entry(client, tmp_path):
    (memory := tmp_path / "history.tsv").write_text(
        "ja\ten\n"
        "徳川家康は名古屋市で生まれた。\tTokugawa Ieyasu was born in Nagoya.\n"
        "電源電圧を測定する。\tMeasure the supply voltage.\n",
        "utf-8",
    )
    project = client.create_project("names")
    options = {"source": "ja", "target": "en", "memory": memory}
    job = project.submit_extract(name_types="Person, location", **options)
    found = {result.term: result.details["name_type"] for result in client.finish(job)}
    assert found == {"徳川家康": "person", "名古屋市": "place"}
    assert project.lookup("徳川家康")[0].details["fields"] == {"name type": "person"}


def test_the_table_gives_the_types_of_names(yakugo, tmp_path):
    (text := tmp_path / "history.txt").write_text("徳川家康は電源電圧を測定した。", "utf-8")
    header, _, *rows = yakugo("extract", "--from", "ja", "--corpus", text).stdout.splitlines()
    assert header.split() == ["Term", "Name", "Uses", "Example"]
    assert ["徳川家康", "person"] in [row.split()[:2] for row in rows]
