import json
import re

from orchestrator.formats.registry import EXPORT_FORMATS
from orchestrator.server.app import STATIC
from shared.jobs.plans import TASKS
from shared.languages import LANGUAGES

ENGLISH, JAPANESE = (
    json.loads((STATIC / "messages" / f"{code}.json").read_text("utf-8")) for code in ("en", "ja")
)
SOURCE = "".join(
    path.read_text("utf-8") for kind in ("html", "js", "css") for path in STATIC.rglob(f"*.{kind}")
)


def names_in(message):
    return set(re.findall(r"{(\w+)}", message["other"] if isinstance(message, dict) else message))


def test_both_languages_have_the_same_messages_with_the_same_names():
    # The server words activities in English itself.
    english = ENGLISH | {f"activity.{task.activity}": "" for task in TASKS.values()}
    assert {key: names_in(text) for key, text in JAPANESE.items()} == {
        key: names_in(text) for key, text in english.items()
    }


def test_every_message_that_the_page_asks_for_exists():
    asking = r'(?:data-(?:text|label|placeholder)=|say\(|phrase\(|worded\("[\w.]+", )"([\w.]+)"'
    wanted = set(re.findall(asking, SOURCE))
    assert len(wanted) > 80
    wanted |= {
        f"language.{code}" for code in LANGUAGES if "-" in code
    }  # The browser names the rest.
    assert wanted - ENGLISH.keys() == set()


def test_every_description_of_a_format_has_its_format():
    described = {key.removeprefix("format.") for key in ENGLISH if key.startswith("format.")}
    assert described and described <= EXPORT_FORMATS.keys()


def test_no_other_host_is_named_and_no_string_is_parsed_as_html():
    assert not re.findall(r"https?://\w|innerHTML|outerHTML|insertAdjacentHTML|eval\(", SOURCE)
