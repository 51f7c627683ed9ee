"""How closely a sentence repeats a question, character by character."""

import unicodedata

from rapidfuzz.distance import LCSseq


def letters(text: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", text).casefold()))


def shared_grams(question: str, sentence: str, length: int) -> float:
    """The share of the question's runs of so many letters that the sentence has."""
    grams = {question[at : at + length] for at in range(len(question) - length + 1)}
    return sum(gram in sentence for gram in grams) / max(len(grams), 1)


def shared_in_order(question: str, sentence: str) -> float:
    return LCSseq.similarity(question, sentence) / max(len(question), 1)
