"""Aligning in blocks, and bringing an alignment up to date."""

import random

import numpy as np
import pytest

from shared.records import Document
from tests.support.invented import DIRECTION, Invented, documents
from workers.arrays.records import arrays_of, from_bytes, to_bytes
from workers.corpus.alignment import aligner
from workers.corpus.alignment.aligner import Aligner
from workers.corpus.alignment.carrying import Basis, change
from workers.corpus.index import Index, index_side
from workers.corpus.parts import Parts
from workers.dictionary import load_dictionary


@pytest.fixture(scope="module")
def dictionary(cache):
    return load_dictionary(cache, DIRECTION)


@pytest.fixture
def invented():
    return Invented(seed=1, size=500)


def sides_of(written):
    return tuple(index_side(c, [d for d in written if d.language == c]) for c in DIRECTION)


def in_memory(pair):
    halves = zip(pair, DIRECTION, strict=True)
    return [Document(text, code, "memory", parallel_id=pair[0][:50]) for text, code in halves]


def in_small_blocks(monkeypatch):
    for name, size in ("STEMS", 300), ("DOCUMENTS", 25), ("SENTENCES", 250):
        monkeypatch.setattr(aligner, f"BLOCK_{name}", size)


def test_blocks_of_stems_documents_and_sentences_change_nothing(dictionary, invented, monkeypatch):
    sides = sides_of(documents([invented.text() for _ in range(90)]))
    whole = Aligner(sides, dictionary, Parts()).alignment()
    in_small_blocks(monkeypatch)
    np.testing.assert_equal(
        arrays_of(Aligner(sides, dictionary, Parts()).alignment()), arrays_of(whole)
    )


@pytest.mark.parametrize("kind", ["translated", "related"])
def test_parts_may_be_made_anywhere_in_any_order_and_be_lost(
    dictionary, invented, monkeypatch, kind
):
    in_small_blocks(monkeypatch)
    monkeypatch.setattr(aligner, "BLOCK_BEADS", 50)
    texts = [invented.text(24) for _ in range(90)]
    if kind == "related":
        texts = [("\n".join(a.split("\n")[:12]), "\n".join(b.split("\n")[12:])) for a, b in texts]
    sides = sides_of(documents(texts) + in_memory(invented.text(250)))
    stored, chance, spread = {}, random.Random(0), set()
    for phase in Aligner(sides, dictionary, Parts(stored.get)).plan():
        spread |= {part.method for part in phase[1:]}
        for part in chance.sample(phase, len(phase)):
            worker = Aligner(sides, dictionary, Parts(stored.get))
            worker.make(part)
            stored[part] = to_bytes(worker.parts.made[part])
            # A block finds all that it needs, and so repeats no other's work.
            assert len(phase) == 1 or list(worker.parts.made) == [part]
    assert spread == {"look_up_words", "compare_documents", "align_sentences", "learn_words"}

    alone = Aligner(sides, dictionary, Parts()).alignment()
    assert bool(len(alone.induced.weights)) == (kind == "related")
    for kept in stored, dict(chance.sample(list(stored.items()), len(stored) // 2)):
        shared = Aligner(sides, dictionary, Parts(kept.get)).alignment()
        np.testing.assert_equal(arrays_of(shared), arrays_of(alone))


def likeliest(index, word):
    """The translations that were learned, best first."""
    row = index.alignment.learned.row(index.source.vocabulary.numbers.get(word))
    return [index.target.vocabulary.stems[n] for n, _ in sorted(row, key=lambda cell: -cell[1])]


def test_words_are_learned_from_blocks_that_never_meet(dictionary, invented, monkeypatch):
    monkeypatch.setattr(aligner, "BLOCK_BEADS", 300)
    sides = sides_of(in_memory(invented.text(1500)))
    index = Index(*sides, Aligner(sides, dictionary, Parts()).alignment())
    assert all(likeliest(index, word)[0] == other for word, other in invented.words[:100])


def aligned_lines(index):
    beads = zip(*index.alignment.beads[:4], strict=True)
    return {(index.source.passage(a, b), index.target.passage(c, d)) for a, b, c, d in beads}


def lines(pair):
    return set(zip(*(text.split("\n") for text in pair), strict=True))


@pytest.fixture
def update(dictionary, monkeypatch):
    """Aligns each version on the last one's basis. Gives the last index, and what it aligned."""
    aligned, align = [], aligner.document_beads

    def noting(sides, clues, documents):
        aligned.extend(sides[0].layout.origins[n] for n in documents[0])
        return align(sides, clues, documents)

    def update(*versions):
        basis = None
        for written in versions:
            aligned.clear()
            latest = Aligner(sides := sides_of(written), dictionary, Parts(), basis)
            alignment, basis = latest.alignment(), from_bytes(Basis, to_bytes(latest.basis()))
        return Index(*sides, alignment), aligned

    monkeypatch.setattr(aligner, "document_beads", noting)
    return update


def test_an_added_document_alone_is_aligned_and_its_words_are_learned(update, invented):
    texts = [invented.text() for _ in range(60)]
    added = invented.text(using=("zorp", "snark"))
    before, _ = update(documents(texts))
    after, aligned = update(documents(texts), documents([*texts[:7], added, *texts[7:]]))
    assert aligned == ["en/7.txt"]
    assert aligned_lines(after) == aligned_lines(before) | lines(added)
    assert likeliest(after, "zorp")[0] == "snark"
    assert all(likeliest(after, w)[0] == likeliest(before, w)[0] for w, _ in invented.words[:100])


def test_a_translation_that_comes_later_finds_its_original(update, invented):
    texts, late = [invented.text() for _ in range(60)], invented.text()
    index, aligned = update(documents([*texts, (late[0], None)]), documents([*texts, late]))
    assert aligned == ["en/60.txt"]
    assert lines(late) <= aligned_lines(index)


def test_a_changed_document_no_longer_teaches_its_old_wording(update, invented):
    # The old word stays in the corpus, as the translation of another.
    texts = [invented.text(using=("blick", "snark")), *(invented.text() for _ in range(60))]
    old = invented.text(using=("zorp", "snark"))
    new = old[0], old[1].replace("snark", "frob")
    index, aligned = update(documents([old, *texts]), documents([new, *texts]))
    assert aligned == ["en/0.txt"]
    assert likeliest(index, "zorp")[0] == "frob"
    assert "snark" not in likeliest(index, "zorp")
    assert likeliest(index, "blick")[0] == "snark"


def test_a_memory_and_its_documents_can_change_in_turn(update, invented):
    texts = [invented.text() for _ in range(40)]
    texts.insert(20, texts[10])
    memories = [invented.text(100), invented.text(using=("zorp", "snark"))]
    first = documents(texts) + in_memory(memories[0])
    last = in_memory(memories[1]) + documents(texts[::-1][3:]) + in_memory(memories[0])
    index, aligned = update(first, first + in_memory(memories[1]), last)
    assert not aligned
    assert aligned_lines(index) == aligned_lines(update(last)[0])
    assert likeliest(index, "zorp")[0] == "snark"


def test_changes_add_up_until_the_corpus_is_aligned_afresh(dictionary, invented):
    texts = [invented.text() for _ in range(50)]
    first, second, third = (sides_of(documents(t)) for t in (texts[:45], texts, texts[10:]))
    basis = Aligner(first, dictionary, Parts()).basis()
    assert change(first, basis) == 0
    assert change(second, basis) == pytest.approx(5 / 50)
    basis = Aligner(second, dictionary, Parts(), basis).basis()
    assert change(third, basis) == pytest.approx(5 / 50 + 10 / 40)
