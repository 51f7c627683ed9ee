"""The katakana words of a Japanese text, among which loanwords are looked for."""

from shared.text.kana import KATAKANA_WORD
from workers.corpus.monolingual import MonolingualIndex

# How many are decoded at a time, so that a large text is never in a process's own memory.
_SENTENCES = 4096


def katakana_words(side: MonolingualIndex) -> list[str]:
    """Each once. The analyser cuts an unknown name to pieces, or leaves several in one token."""
    words = dict.fromkeys(KATAKANA_WORD.findall("\n".join(side.vocabulary.surfaces)))
    for first in range(0, side.sentence_count, _SENTENCES):
        start, stop = side.layout.written_bounds[
            [first, min(first + _SENTENCES, side.sentence_count)]
        ]
        written = side.layout.written[start:stop].tobytes().decode("utf-8", "surrogatepass")
        words |= dict.fromkeys(KATAKANA_WORD.findall(written))
    return list(words)
