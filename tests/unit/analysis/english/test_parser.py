from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shared.analysis.conllu import read_treebank
from shared.analysis.english.__main__ import main
from shared.analysis.english.parser import EnglishParser, shipped_parser
from shared.analysis.english.training import train
from shared.analysis.english.words import LONGEST_SENTENCE, split_sentences
from shared.errors import InputError

PIECES = ["the", "cat", "saw", "Mr.", "U.S.", "it's", "can't", "3.5", *",.!?()“”—猫😀\0\ud800", ""]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("Mr. Kim can’t pay $1,000.50.", "Mr. Kim ca n't pay $ 1,000.50 ."),
        ("“It's in-flight.” She left!", '" It \'s in - flight . "|She left !'),
        ("The U.S. site is example.com, i.e. ours.", "The U.S. site is example.com , i.e. ours ."),
        ('"Why?" he asked.', '" Why ? " he asked .'),
        (" \t", ""),
    ],
)
def test_sentences_and_words(line, words):
    assert "|".join(map(" ".join, split_sentences(line))) == words


def test_text_with_no_stop_is_cut():
    assert len(list(split_sentences("cat " * (LONGEST_SENTENCE + 1)))) == 2


def test_the_papers_sentence_and_another_in_one_line():
    assert shipped_parser().parse_lines(["It rained. He bought a book."])[0][3:7] == [
        ("He", "PRON", 4),
        ("bought", "VERB", None),
        ("a", "DET", 6),
        ("book", "NOUN", 4),
    ]


@settings(derandomize=True, deadline=None, max_examples=30)
@given(st.lists(st.lists(st.sampled_from(PIECES), max_size=12).map(" ".join), max_size=3))
def test_each_sentence_is_one_tree_whatever_the_other_lines_are(lines):
    for line, words in zip(lines, shipped_parser().parse_lines(lines), strict=True):
        assert [words] == shipped_parser().parse_lines([line])
        assert sum(word.head is None for word in words) == len(list(split_sentences(line)))
        above = list(range(len(words)))
        for _ in words:
            above = [words[n].head for n in above if words[n].head is not None]
        assert above == []


def write(path, sentences):
    rows = (
        "".join(f"{n}\t{w}\t_\t{t}\t_\t_\t{h}\t_\t_\t_\n" for n, (w, t, h) in enumerate(words, 1))
        for words in sentences
    )
    path.write_text("\n".join(rows), "utf-8")
    return path


def test_the_command_trains_a_parser_that_follows_its_treebank(tmp_path):
    # Unlike the shipped parser's treebank, this one makes an article the head of its noun.
    words = product(["we", "they"], ["saw", "took", "made"], ["a", "the"], ["book", "cake"])
    tags, heads = ["PRON", "VERB", "DET", "NOUN"], [2, 0, 2, 3]
    sentences = [zip(each, tags, heads, strict=True) for each in words]
    main(write(tmp_path / "small.conllu", sentences), tmp_path / "mine.npz")
    (parsed,) = EnglishParser.load(tmp_path / "mine.npz").parse_lines(["they took a lamp"])
    assert [(word.tag, word.head) for word in parsed] == [*zip(tags, [1, None, 1, 2], strict=True)]


def test_a_treebank_with_no_heads_is_refused(tmp_path):
    with pytest.raises(InputError, match="has no HEAD"):
        train(read_treebank(write(tmp_path / "bad.conllu", [[("cat", "NOUN", "_")]])))
