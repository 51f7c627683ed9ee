"""A text has one index, whether it is made at once, from shards and blocks, or by an update."""

import random

import numpy as np
import pytest

from shared.errors import InputError
from shared.records import Document
from workers.arrays.chunks import concatenated, open_arrays, save_chunks
from workers.arrays.records import arrays_of
from workers.corpus import joining, sorting
from workers.corpus.index import index_side
from workers.corpus.monolingual import MonolingualIndex
from workers.corpus.shard import analyse

# Few words, so that many suffixes are equal to their ends.
WORDS = {
    "en": ["the ", "the ", "layer ", "layers ", "check-box ", "art ", "É ", ". ", "\n", "- "],
    "ja": ["隠れ層", "隠れ", "の", "の", "サーバー", "𠮷野家", "する", "。", "\n", "・"],
}
every = pytest.mark.parametrize(("code", "seed"), [(c, n) for c in WORDS for n in range(12)])


@pytest.fixture(autouse=True)
def short_stretches(monkeypatch):
    monkeypatch.setattr(sorting, "_STRETCH", 97)


def written(chance, code, count):
    texts = ("".join(chance.choices(WORDS[code], k=chance.randint(0, 60))) for _ in range(count))
    return [Document(text, code, f"line\nbreak {chance.random()}") for text in texts]


def assert_is_suffix_array(runs, side):
    made = concatenated(map(arrays_of, runs))
    assert made["starts"].tolist() == side.text.suffixes.tolist()
    assert made["tokens"].tolist() == side.text.suffix_tokens.tolist()


@every
def test_suffixes_are_in_order_and_equal_ones_in_that_of_the_text(code, seed):
    text = index_side(code, written(random.Random(seed), code, 30)).text
    units, starts = text.units.tolist(), text.suffixes.tolist()
    assert starts == sorted(starts, key=lambda at: (units[at : units.index(0, at)], at))
    assert (text.places[text.suffix_tokens] <= text.suffixes).all()
    assert (text.suffixes < text.places[text.suffix_tokens + 1]).all()


@every
def test_blocks_that_are_sorted_apart_make_the_whole(code, seed):
    side, count = index_side(code, written(random.Random(seed), code, 30)), 2 + 3 * seed
    assert_is_suffix_array([sorting.sorted_block(side, n, count) for n in range(count)], side)


@every
def test_an_update_gives_what_sorting_everything_does(code, seed):
    chance = random.Random(seed)
    before = written(chance, code, 30)
    after = [document for document in before if chance.random() > 0.1]
    for new in [*written(chance, code, seed % 4), *chance.sample(before, seed % 3)]:
        after.insert(chance.randint(0, len(after)), new)
    if seed % 2:
        after = after[seed:] + after[:seed]
    side, earlier = index_side(code, after), index_side(code, before)
    assert_is_suffix_array(sorting.updated(side, earlier), side)


def test_only_a_text_with_little_that_is_new_is_updated():
    old, new = (written(random.Random(seed), "en", 60) for seed in (1, 2))
    earlier = index_side("en", old)
    assert sorting.is_close(index_side("en", old[2:] + old[:2] + new[:1]), earlier)
    assert not sorting.is_close(index_side("en", old + new), earlier)


def shards_of(documents, size):
    runs = (documents[at : at + size] for at in range(0, len(documents), size))
    return [(run, analyse([each.text for each in run], run[0].language)) for run in runs]


@every
def test_shards_are_joined_as_if_they_had_been_one(code, seed, tmp_path):
    documents = written(random.Random(seed), code, 14)
    save_chunks(tmp_path / "text", joining.joined(code, shards_of(documents, 1 + seed)))
    side = MonolingualIndex.from_arrays(code, open_arrays(tmp_path / "text"))
    side = side.with_suffixes(sorting.sorted_block(side))
    np.testing.assert_equal(side.arrays(), index_side(code, documents).arrays())
    assert list(side.layout.origins) == [each.origin for each in documents]
    assert list(map(side.vocabulary.numbers.get, [*side.vocabulary.stems, "?"])) == [
        *range(len(side.vocabulary)),
        None,
    ]


def test_more_text_than_an_index_can_number_is_refused(monkeypatch):
    monkeypatch.setattr(joining, "MOST_BYTES", 1000)
    with pytest.raises(InputError, match=r"more than 1,000 bytes.*Split it"):
        list(joining.joined("en", shards_of(written(random.Random(0), "en", 30), 5)))
