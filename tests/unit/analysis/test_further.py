import json
from typing import NamedTuple

from shared.analysis import Analysis
from shared.analysis.further import with_further_fields
from shared.analysis.views import as_json, as_table

LINES = [Analysis(text, [], [], []) for text in ("猫", "犬と猫", "鳥")]


class Cat(NamedTuple):
    text: str
    start: int
    end: int

    def summary(self):
        return f"{self.text} at {self.start}"


def find_cats(analyses):
    for analysis in analyses:
        yield [Cat(c, at, at + 1) for at, c in enumerate(analysis.text) if c == "猫"]


def test_a_field_is_found_once_for_all_lines_and_only_when_it_is_read():
    calls = []

    def find(analyses):
        calls.append(len(analyses))
        return find_cats(analyses)

    lines = list(with_further_fields(LINES, {"cats": find}))
    assert lines == LINES
    assert calls == []
    assert [len(line.further("cats")) for line in lines] == [1, 1, 0]
    assert calls == [3]


def test_a_field_of_another_language_is_empty():
    assert next(with_further_fields(LINES, {})).further("cats") == []


def test_the_views_show_the_fields_that_are_asked_for():
    _, line, bare = with_further_fields(LINES, {"cats": find_cats})
    assert json.loads(as_json(line, ["cats"]))["cats"] == [{"text": "猫", "start": 2, "end": 3}]
    assert "cats" not in as_json(line)
    assert as_table(line, ["cats"]) == "犬と猫\n  cats: 猫 at 2\n\n"
    assert as_table(bare, ["cats"]) == "鳥\n\n"
