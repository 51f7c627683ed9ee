"""Subtitles in SubRip (SRT), WebVTT and SubStation Alpha (ASS, SSA): only what is said."""

import html
import re
from collections.abc import Iterable, Iterator

from orchestrator.formats.documents.wrapping import join_lines
from orchestrator.formats.format import Format
from orchestrator.formats.io.files import InputFile
from orchestrator.formats.options import ReadContext
from orchestrator.formats.records import RawText
from shared.errors import InputError
from shared.text.scripts import writing_of_term

Cue = list[str]
"""The lines that are shown together."""

_TIMES = r"\d[\d:.,]{3,15} *-{1,2}> *\d[\d:.,]{3,15}"
_TIMING = re.compile(rf"\s*{_TIMES}")
_CUT_TIMING = re.compile(r"\s*\d\d:\d\d[\d:.,]*+[ >-]*+[\d:]*+\s*")
_READING = re.compile(r"<r[tp]>[^<]*")
_TAG = re.compile(
    r"</?(?:[biusvc]|font|ruby|rt|rp|lang|span)\b[^<>]*>|<[\d:.]+>|\{\\[^{}]*\}", re.I
)
_BREAK = re.compile(r"<br ?/?>|\\[Nn]")
# From {\p1} to {\p0}, the text is the outline of a shape.
_DRAWING = re.compile(r"\{[^{}]{0,500}\\p[1-9][^{}]{0,500}\}[^{]*")
_OVERRIDE = re.compile(r"\{[^{}]*\}")
_SPEAKER_DASH = re.compile(r"[-–—－] ?(?=\D)|>> ?")
_ENDS_SENTENCE = re.compile(r"""[.!?。！？♪][\s"'”’»)）」』]*$""")


def read_cues(file: InputFile, context: ReadContext) -> Iterator[RawText]:
    """SRT and WebVTT. A cue is what follows a timing line, up to an empty line."""
    lines = [*file.text(context).split("\n"), ""]
    cues: list[Cue] = []
    cue: Cue | None = None
    for number, line in enumerate(lines[:-1]):
        if _TIMING.match(line):
            cues.append(cue := [])
        elif not line.strip():
            cue = cue if cue == [] else None
        elif _CUT_TIMING.fullmatch(line) and cue is None:
            context.skipped.add("subtitles with broken times", f"{file.name}:{number + 1}")
        # Some files have no empty line before the next cue's number.
        elif cue is not None and not (line.strip().isdigit() and _TIMING.match(lines[number + 1])):
            cue += _BREAK.split(html.unescape(_TAG.sub("", _READING.sub("", line))))
    yield _document(cues, file)


def read_events(file: InputFile, context: ReadContext) -> Iterator[RawText]:
    """ASS and SSA. An event's text is its last field, and may hold commas."""
    cues, fields, in_events = [], 10, False
    for number, line in enumerate(file.text(context).split("\n"), 1):
        kind, _, rest = line.strip().lower().partition(":")
        if kind.startswith("["):
            in_events = kind == "[events]"
        elif kind == "format" and in_events:
            fields = rest.count(",") + 1
        elif kind == "dialogue" and rest.count(",") < fields - 1:
            context.skipped.add("subtitles with too few fields", f"{file.name}:{number}")
        elif kind == "dialogue":
            text = _OVERRIDE.sub("", _DRAWING.sub("", line.split(",", fields - 1)[-1]))
            cues.append(_BREAK.split(text.replace(r"\h", " ")))
    yield _document(cues, file)


def _document(cues: Iterable[Cue], file: InputFile) -> RawText:
    lines: list[str] = []
    runs_on = set()
    for cue in cues:
        is_first = True
        for line in filter(None, map(str.strip, cue)):
            dash = _SPEAKER_DASH.match(line)
            line = line[dash.end() :] if dash else line
            # Captions that scroll repeat their last line, and so do the layers of an effect.
            if not line or (is_first and lines[-1:] == [line]):
                continue
            if lines and not dash and _goes_on(lines[-1], line, in_cue=not is_first):
                runs_on.add(len(lines) - 1)
            lines.append(line)
            is_first = False
    if not lines:
        raise InputError(f"{file.name}: holds no subtitle. Check that the file is whole.")
    return RawText(join_lines(lines, runs_on), file.name)


def _goes_on(line: str, following: str, in_cue: bool) -> bool:
    """Japanese subtitles have no full stops, so a new cue starts a sentence unless it shows not."""
    is_translation = len({writing_of_term(line), writing_of_term(following)} - {None}) > 1
    if is_translation or _ENDS_SENTENCE.search(line[-6:]):
        return False
    return in_cue or line.endswith((",", "、", "，")) or following[0].islower()


def _is_srt(start: bytes) -> bool:
    return bool(re.match(rf"\s*\d+ *[\r\n]+{_TIMES}".encode(), start))


FORMATS = [
    Format("SRT", ("srt",), looks_like=_is_srt, documents=read_cues),
    Format(
        "WebVTT",
        ("vtt",),
        looks_like=lambda start: start.startswith(b"WEBVTT"),
        documents=read_cues,
    ),
    Format(
        "ASS",
        ("ass", "ssa"),
        looks_like=lambda start: start.startswith(b"[Script Info]"),
        documents=read_events,
    ),
]
