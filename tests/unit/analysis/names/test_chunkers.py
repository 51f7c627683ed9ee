"""The chunkers and their stacking, on the papers' own examples."""

from itertools import product

import numpy as np
import pytest

from shared.analysis.names import evidence
from shared.analysis.names.corpus import Corpus, LabelledLine
from shared.analysis.names.decision_list import DecisionListChunker, log_likelihood_ratios
from shared.analysis.names.maximum_entropy import likely_chunks
from shared.analysis.names.sentences import Sentences
from shared.analysis.names.sequences import IMPOSSIBLE, Lattice, viterbi
from shared.analysis.names.stacking import DecisionListCombiner, Events, best_apart
from shared.analysis.names.states import TYPES, Chunks, InsideOutside, StartEnd


def chunks(*rows):
    numbered = [(start, end, TYPES.index(kind)) for start, end, kind in rows]
    return Chunks(*np.array(numbered, np.intp).reshape(-1, 3).T)


def test_the_papers_table_of_encodings():
    names = chunks((1, 2, "ORGANIZATION"), (3, 6, "LOCATION"), (6, 7, "LOCATION"))
    inside, start_end = InsideOutside.encode(names, 8), StartEnd.encode(names, 8)

    def written(encoding, states):
        return " ".join(encoding.names[n][:3] + encoding.names[n][3:][-2:] for n in states)

    assert written(InsideOutside, inside) == "O ORG_I O LOC_I LOC_I LOC_I LOC_B O"
    assert written(StartEnd, start_end) == "O ORG_U O LOC_S LOC_C LOC_E LOC_U O"
    assert (len(InsideOutside.names), len(StartEnd.names)) == (17, 33)
    assert InsideOutside.decode(inside, np.arange(8) == 0).listed() == names.listed()


def test_a_name_ends_with_its_sentence():
    states = InsideOutside.encode(chunks((0, 2, "PERSON")), 2)
    assert InsideOutside.decode(states, np.array([True, True])).ends.tolist() == [1, 2]


def counted_windows(name, position):
    """Each as its start, its end, and whether it has context on the left and on the right."""
    shapes = evidence.variable_length(Sentences(["猫 " * 9]))
    return {
        (position - offset, position - offset + each.length, each.left, each.right)
        for each in shapes
        for offset in range(each.length)
        if each.counts_at(offset, chunks((*name, "PERSON")))[position - offset]
    }


def test_in_the_middle_of_three_morphemes_the_papers_four_windows_count():
    counted = counted_windows((2, 5), 3)
    assert {window[:2] for window in counted} == {(2, 5), (2, 4), (3, 5), (3, 4)}
    assert (2, 4, True, False) in counted
    assert (3, 5, True, False) not in counted  # The morphemes would not be continuous.


def test_the_fourth_morpheme_of_a_name_is_its_context():
    counted = counted_windows((2, 6), 3)
    assert (2, 5, True, True) in counted
    assert max(end for _, end, *_ in counted) == 5


def test_outside_a_name_every_window_counts():
    assert len(counted_windows((0, 1), 4)) == 6 * 4


def test_frequent_evidence_comes_first_among_the_equally_sure():
    ratios = log_likelihood_ratios(np.array([[9, 0, 0], [0, 2, 0], [1, 9, 3]]))
    assert ratios == pytest.approx(np.log2([9.1 / 0.1, 2.1 / 0.1, 9.1 / 3.1]))


@pytest.mark.parametrize("model", [evidence.trigrams, evidence.variable_length])
def test_a_decision_list_learns_the_papers_names_of_several_morphemes(model):
    lines = [
        LabelledLine("村山富市首相が来た。", [(0, 4, "PERSON")]),
        LabelledLine("鈴木一郎首相が来た。", [(0, 4, "PERSON")]),
        LabelledLine("昨日ロシア軍が来た。", [(2, 6, "ORGANIZATION")]),
        LabelledLine("彼は午前九時に来た。", [(2, 6, "TIME")]),
    ]
    corpus = Corpus.of([lines * 3])
    chunker = DecisionListChunker.learn(corpus.sentences, corpus.names, ~corpus.unsure, model)
    found = chunker.chunk(Sentences(["田中太郎首相が来た。", "彼は午前九時に来た。"]), model)
    assert found.listed() == chunks((0, 2, "PERSON"), (9, 12, "TIME")).listed()


def test_the_searches_agree_with_trying_every_sequence():
    random, size = np.random.default_rng(0), 9  # Two types.
    allowed = StartEnd.allowed()[:size, :size]
    transitions = np.where(allowed, random.normal(size=allowed.shape), IMPOSSIBLE)
    scores, bounds = random.normal(size=(7, size)), np.array([0, 1, 5, 7])
    lattice = Lattice.of(scores, transitions, bounds)
    paths = np.array(list(product(range(size), repeat=4)))
    closed = np.pad(paths, [(0, 0), (1, 1)])
    sums = scores[range(1, 5), paths].sum(1) + transitions[closed[:, :-1], closed[:, 1:]].sum(1)
    chances = np.exp(sums) / np.exp(sums).sum()
    assert viterbi(scores, transitions, bounds)[1:5].tolist() == paths[sums.argmax()].tolist()
    assert lattice.marginals()[2] == pytest.approx(np.bincount(paths[:, 1], chances))
    found, found_chances = likely_chunks(lattice, 1e-9)
    three = (paths[:, :3] == [StartEnd.START, StartEnd.MIDDLE, StartEnd.END]).all(axis=1)
    assert found_chances[found.listed().index((1, 4, 0))] == pytest.approx(chances[three].sum())


def test_the_papers_table_of_events_and_what_a_decision_list_learns_from_it():
    sentences = Sentences(["来年10月に生殖医療技術について"])
    first = chunks((0, 1, "DATE"), (1, 3, "DATE"))
    second = chunks((0, 3, "DATE"), (4, 7, "ARTIFACT"))
    events = Events.of([first, second])
    assert list(zip(*events.chunks[:2], events.systems, events.segments, strict=True)) == [
        (0, 1, 0b01, 0),
        (0, 3, 0b10, 0),
        (1, 3, 0b01, 0),
        (4, 7, 0b10, 1),
    ]
    described = events.evidence(sentences)
    rules = DecisionListCombiner.learn(described, np.array([False, True, False, False]))
    kept = best_apart(events.chunks, rules.judge(described))
    assert kept.listed() == chunks((0, 3, "DATE")).listed()


def test_of_overlapping_chunks_the_best_is_kept():
    rivals = chunks((5, 6, "DATE"), (0, 2, "PERSON"), (1, 3, "LOCATION"), (3, 4, "DATE"))
    assert best_apart(rivals, np.array([3.0, 1, 2, -1])).starts.tolist() == [1, 5]
