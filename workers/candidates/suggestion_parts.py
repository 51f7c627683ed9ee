"""Phrases of the text that use some words of a guess: the text's own wording of a near miss.

The guesses' words become further options for the term's words, and the search is made again.
"""

from collections.abc import Iterator
from dataclasses import replace

from shared.languages.words import Tag
from workers.candidates import corpus_validation, related_documents
from workers.candidates.interface import Found, TermContext
from workers.candidates.options.records import Basis, Option, Part, PartOptions

# Below a dictionary's sense, since a guess does not say which of its words translates which.
_WEIGHT = 0.6
_LONGEST_PART = 3  # tokens
_GUESSES = 3  # Later ones add more noise than answers.


def generate(context: TermContext) -> Iterator[Found]:
    target, term = context.index.target, context.term
    if not (context.suggested.guesses and target.sentence_count):
        return
    options = (Option(key, Basis.LOOSE, _WEIGHT) for key in _pieces(context))
    attested = PartOptions.attested(options, target.text)
    parts = [
        Part(first, stop, attested) for word, first, stop in term.spans if word.tag < Tag.JOINER
    ]
    helped = replace(context, parts=[*context.parts, *parts])
    yield from corpus_validation.generate(helped)
    yield from related_documents.generate(helped)


def _pieces(context: TermContext) -> Iterator[str]:
    """Runs of a guess's tokens that begin and end with a content word."""
    for guess in context.suggested.guesses[:_GUESSES]:
        words = context.index.target.language.words(guess.text)
        content = [n for n, word in enumerate(words) if word.tag < Tag.JOINER]
        for first in content:
            for last in (n for n in content if 0 <= n - first < _LONGEST_PART):
                yield "".join(word.key for word in words[first : last + 1])
