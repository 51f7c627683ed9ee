import pytest

from orchestrator.formats import InputFile
from orchestrator.formats.reading.questions import read_questions
from orchestrator.jobs.questions import check_questions, job_options
from shared.errors import InputError
from shared.records.questions import Question

LINES = '{"question": "橋の完成はいつですか？", "choices": [1962, "昭和"], "label": 0}\n'
LINES += '\n{"Question": "なぜ？"}\n'


def read(data):
    return check_questions(read_questions(InputFile.from_bytes("q.jsonl", data)))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp932"])
def test_questions_are_read_however_they_are_saved(encoding):
    assert read(LINES.replace("\n", "\r\n").encode(encoding)) == {
        "q.jsonl:1": Question("橋の完成はいつですか？", ["1962", "昭和"]),
        "q.jsonl:3": Question("なぜ？", []),
    }


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ('{"question": "a", "choi', "is no JSON object"),
        ('{"text": "a"}', 'with a "question"'),
        ('{"question": " "}', "has 0 characters"),
        ('{"question": "a", "options": ["b", "c"]}', 'has "options", but no "choices"'),
        ('{"question": "a", "choices": "b, c"}', "not a list of texts"),
        ('{"question": "a", "choices": ["b", null]}', "not a list of texts"),
        ('{"question": "a", "choices": ["b", "b "]}', "has 1 different choice"),
        ('{"question": "a", "choices": ["b", ""]}', "a choice of 0 characters"),
    ],
)
def test_a_bad_line_is_refused_by_its_number(line, message):
    with pytest.raises(InputError, match=f"q.jsonl:4: .*{message}"):
        read((LINES + line).encode())


@pytest.mark.parametrize(
    ("question", "options", "message"),
    [
        ("Why is the bridge closed?", {}, "only Japanese questions"),
        ("なぜ橋は閉じるのですか？", {"search": "wikipedia"}, "--search only compares choices"),
        (
            "なぜ橋は閉じるのですか？",
            {"search": "wikipedia", "corpus": "a"},
            "Leave one of them out",
        ),
        ("なぜ橋は閉じるのですか？", {"language": "fr"}, "may be in ja or en"),
        ("왜 다리가 닫혀 있습니까?", {}, "does not look like ja or en"),
    ],
)
def test_what_cannot_be_answered_is_refused_before_a_job_starts(question, options, message):
    with pytest.raises(InputError, match=message):
        job_options(check_questions([question]), options, print)


def test_questions_in_a_second_language_are_warned_of():
    texts, warnings = ["橋はどこですか？", "Where is the bridge?", "駅はどこですか？"], []
    questions = check_questions(Question(text, ["a", "b"]) for text in texts)
    assert job_options(questions, {}, warnings.append)["source"] == "ja"
    assert warnings[0].startswith("Question 2: is in en")
