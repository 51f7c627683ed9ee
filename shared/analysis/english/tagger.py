"""Universal parts of speech, each chosen from a window of five words."""

import numpy as np

from shared.analysis.english.perceptron import Conjunctions, Rows, Weights
from shared.analysis.english.words import Sentences
from shared.analysis.japanese.linear import Column, templates
from shared.analysis.japanese.windows import Indices

_TAGS = "X ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB"
TAGS = _TAGS.split()

# A number is a place: 0 is the word to tag, and -1 the word before it.
CONJUNCTIONS = Conjunctions(
    templates("""
        0.word 0.shape 0.prefix 0.suffix2 0.suffix3 0.suffix4 0.listed 0.listed_lower
        -2.word -1.word 1.word 2.word -1.listed 1.listed -1.suffix3 1.suffix3
        0.shape+0.listed_lower 0.shape+0.listed+0.suffix2 -1.shape+0.shape+1.shape
        -1.shape+0.shape+0.listed_lower -1.word+0.word 0.word+1.word
        -1.word+0.listed_lower 0.listed_lower+1.word -1.listed+0.word 0.word+1.listed
        -1.listed+0.listed_lower 0.listed_lower+1.listed -1.listed+0.listed_lower+1.listed
        -2.listed+-1.listed+0.listed_lower 0.listed_lower+1.listed+2.listed
        0.word+1.listed+2.listed -2.word+0.listed_lower
    """),
    bits=19,
)


def features(sentences: Sentences) -> Rows:
    def column(name: str) -> Column:
        offset, attribute = name.split(".")
        return sentences.column(attribute)[sentences.places + int(offset)]

    return CONJUNCTIONS.rows(column)


def tag(weights: Weights, sentences: Sentences) -> Indices:
    """An index into TAGS for each place, and -1 where there is no word."""
    tags = np.full(len(sentences), -1, np.intp)
    tags[sentences.places] = weights.scores(features(sentences)).argmax(axis=1)
    return tags
