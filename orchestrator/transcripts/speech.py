"""The languages whose transcripts can be combined, and cutting a transcript into tokens."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from orchestrator.transcripts import english, japanese
from orchestrator.transcripts.records import Token, Transcript
from shared.errors import InputError
from shared.text.codes import recognise_language


class Speech(NamedTuple):
    tokens: Callable[[str], Iterator[Token]]
    #: So many units in a row are seldom the same by chance.
    anchor_length: int


SPEECH = {"en": Speech(english.tokens, 3), "ja": Speech(japanese.tokens, 5)}

# What a recogniser writes that nobody said: <unk>, [Music], [00:01:02], %HESITATION, Speaker 1:
_NOT_SPOKEN = re.compile(
    r"<[^<>\n]{1,40}>|\[[^][\n]{1,40}\]|%HESITATION|[♪♫]|^ *\(?\d\d?:\d\d(?::\d\d)?[.,\d]*\)? *$"
    r"|^ *(?:(?:speaker|spk|話者)[ _]?(?:\d+|[a-z])) *[:：]"
    r"|[（(](?:laughter|applause|music|inaudible|笑い?|拍手|音楽)[）)]",
    re.IGNORECASE | re.MULTILINE,
)


def spoken_language(label: str) -> str:
    code = recognise_language(label)
    if code not in SPEECH:
        raise InputError(f'--lang is "{label}". Transcripts may be in {" or ".join(SPEECH)}.')
    return code


def transcript_of(name: str, text: str, code: str) -> Transcript:
    """Marks that stand alone, and line breaks, go with the word before them."""
    tokens: list[Token] = []
    for line in _NOT_SPOKEN.sub(" ", text).split("\n"):
        for token in (*SPEECH[code].tokens(" ".join(line.split())), Token("", (), after="\n")):
            if token.units:
                tokens.append(token)
            elif tokens and not _repeats(tokens[-1].after, token.after):
                tokens[-1] = tokens[-1]._replace(after=tokens[-1].after + token.after)
    if tokens:
        tokens[-1] = tokens[-1]._replace(after=tokens[-1].after.rstrip())
    return Transcript(name, tokens)


def _repeats(marks: str, more: str) -> bool:
    """Whether `more` would double a stop or a line break, as after a word that was dropped."""
    return marks.endswith("\n") or (more == "." and marks.endswith((".", ",", "?", "!")))
