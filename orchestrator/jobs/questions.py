"""What an `ask` job is asked. Its questions are the job's terms."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import TypedDict, cast

from orchestrator.formats.cleaning import tidy
from orchestrator.formats.options import Warn
from orchestrator.jobs.options import Files, JobOptions, has_text
from shared.errors import InputError
from shared.records.questions import CHOICE_LANGUAGES, WHY_LANGUAGES, Question
from shared.text.codes import recognise_language
from shared.text.detection import detect_language

MAX_QUESTION_CHARACTERS, MAX_CHOICE_CHARACTERS, MAX_CHOICES = 1000, 300, 26

Questions = Iterable[Question | str] | Mapping[str, Question]
"""A mapping's keys are what messages call its questions, such as a file and a line."""


class AskOptions(TypedDict, total=False):
    """The keyword arguments of `Client.ask`."""

    #: Default: that of the questions.
    language: str | None
    corpus: Files
    memory: Files
    search: str | Sequence[str]
    rate: str | None
    max_queries: int | None
    top: int
    encoding: str | None


def check_questions(questions: Questions) -> dict[str, Question]:
    if isinstance(questions, str | Question):
        raise TypeError("questions must be a list of questions, not one question")
    if not isinstance(questions, Mapping):
        listed = (Question(each) if isinstance(each, str) else each for each in questions)
        questions = {f"Question {number}": each for number, each in enumerate(listed, 1)}
    if not questions:
        raise InputError("There are no questions. Give at least one.")
    return {place: _checked(question, place) for place, question in questions.items()}


def job_options(questions: Mapping[str, Question], options: AskOptions, warn: Warn) -> JobOptions:
    if unknown := options.keys() - AskOptions.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    code, searches = _language(questions, options.get("language"), warn), options.get("search")
    if searches and (options.get("corpus") or options.get("memory")):
        raise InputError("Questions are put to your text or to --search. Leave one of them out.")
    if place := next((place for place, each in questions.items() if not each.choices), None):
        if code not in WHY_LANGUAGES:
            raise InputError(
                f"{place}: has no choices, and only Japanese questions are answered without. "
                "Give two or more, with --choice."
            )
        if searches:
            raise InputError(
                f"{place}: has no choices, and --search only compares choices. "
                "Give two or more, or give --corpus."
            )
    given = {name: value for name, value in options.items() if name != "language"}
    fixed = {"source": code, "target": "", "use_decisions": False, "use_sources": not searches}
    return cast(JobOptions, given | fixed)


def require_references(options: JobOptions) -> JobOptions:
    """For options in which the client has settled `use_sources`."""
    if not (has_text(options) or options.get("search")):
        raise InputError(
            f"There is no text in {options['source']} to answer from. Give --corpus or --search, "
            "or keep text in the project with `yakugo sources add`."
        )
    return options


def _checked(question: Question, place: str) -> Question:
    if isinstance(question.choices, str):
        raise TypeError("choices must be a list of strings, not one string")
    text, choices = (
        _on_one_line(question.text),
        [*dict.fromkeys(map(_on_one_line, question.choices))],
    )
    if not 0 < len(text) <= MAX_QUESTION_CHARACTERS:
        raise InputError(
            f"{place}: has {len(text):,} characters. "
            f"Give a question of 1 to {MAX_QUESTION_CHARACTERS:,}."
        )
    if len(choices) == 1 or len(choices) > MAX_CHOICES:
        raise InputError(
            f"{place}: has {len(choices)} different choice{'s' * (len(choices) > 1)}. "
            f"Give from 2 to {MAX_CHOICES}."
        )
    for choice in choices:
        if not 0 < len(choice) <= MAX_CHOICE_CHARACTERS:
            raise InputError(
                f"{place}: has a choice of {len(choice):,} characters. "
                f"Give choices of 1 to {MAX_CHOICE_CHARACTERS}."
            )
    return Question(text, choices)


def _on_one_line(text: str) -> str:
    return tidy(text).replace("\n", " ").strip()


def _language(questions: Mapping[str, Question], label: str | None, warn: Warn) -> str:
    supported = " or ".join(CHOICE_LANGUAGES)
    if label:
        if (code := recognise_language(label)) not in CHOICE_LANGUAGES:
            raise InputError(f'--lang is "{label}". Questions may be in {supported}.')
        return code
    found = {
        place: detect_language(each.text, CHOICE_LANGUAGES)
        or detect_language(" ".join(each.choices), CHOICE_LANGUAGES)
        for place, each in questions.items()
    }
    [(code, _)] = Counter(found.values()).most_common(1)
    if code not in CHOICE_LANGUAGES:
        place = next(place for place in found if found[place] == code)
        raise InputError(f"{place}: does not look like {supported}. If it is, say so with --lang.")
    if others := [place for place in found if found[place] in {*CHOICE_LANGUAGES} - {code}]:
        warn(
            f"{others[0]}: is in {found[others[0]]}, but most of the questions are in {code}, and "
            f"only text in {code} is read ({len(others):,} in all). Ask each language separately."
        )
    return code
