import datetime
import random
from dataclasses import replace

import numpy as np
import pytest

from shared.records import Direction, Document
from tests.support.texts import memory, translator
from workers.arrays.chunks import open_arrays, save_chunks
from workers.corpus.index import Index

ENGLISH = """dog cat bird fish horse cow mountain river sea forest island lake rain snow wind cloud
    bread rice meat egg milk tea train ship airplane bicycle bridge road school hospital library
    bank doctor teacher student king book letter map newspaper"""
JAPANESE = """犬 猫 鳥 魚 馬 牛 山 川 海 森 島 湖 雨 雪 風 雲 パン 米 肉 卵 牛乳 茶 電車 船
    飛行機 自転車 橋 道路 学校 病院 図書館 銀行 医者 教師 学生 王 本 手紙 地図 新聞"""
WORDS = list(zip(ENGLISH.split(), JAPANESE.split(), strict=True))


def units(chance, words, count):
    for _ in range(count):
        english, japanese = zip(*chance.sample(words, 4), strict=True)
        yield f"The {' and the '.join(english)}.", "と".join(japanese) + "。"


@pytest.fixture(scope="module")
def pages():
    chance = random.Random(1)
    return [list(units(chance, chance.sample(WORDS, 9), 12)) for _ in range(8)]


def documents(code, pages):
    column = code == "ja"
    return [Document("\n".join(unit[column] for unit in page), code, code) for page in pages]


def test_documents_are_paired_by_their_words(cache, pages):
    index = translator(
        cache, "en", "ja", documents("en", pages) + documents("ja", pages[::-1])
    ).index
    assert index.alignment.pairs.partners[:, 0].tolist() == list(range(8))[::-1]


def test_dates_settle_what_words_cannot(cache, pages):
    days = [datetime.date(2026, 1, day) for day in (1, 20, 21, 2)]
    alike = documents("en", pages[:1] * 2) + documents("ja", pages[:1] * 2)
    dated = [replace(document, date=day) for document, day in zip(alike, days, strict=True)]
    index = translator(cache, "en", "ja", dated).index
    assert index.alignment.pairs.partners[:, 0].tolist() == [1, 0]


def test_sentences_are_aligned_across_missing_lines(cache, pages):
    english = documents("en", [page[:3] + page[4:] for page in pages])
    japanese = documents("ja", [page[:8] + page[9:] for page in pages])
    index = translator(cache, "en", "ja", english + japanese).index
    beads = zip(*index.alignment.beads[:4], strict=True)
    aligned = [(index.source.passage(a, b), index.target.passage(c, d)) for a, b, c, d in beads]
    expected = [unit for page in pages for n, unit in enumerate(page) if n not in (3, 8)]
    assert len(aligned) == len(expected)
    # A line that has lost its counterpart may join the next, if they share words.
    assert all(
        en in ours and ja in theirs
        for (en, ja), (ours, theirs) in zip(expected, aligned, strict=True)
    )


def test_words_that_no_dictionary_lists_are_learned(cache):
    words = [*WORDS[:12], ("flurb", "机")]
    index = translator(
        cache, "en", "ja", memory(["en", "ja"], units(random.Random(2), words, 60))
    ).index
    row = index.alignment.learned.row(index.source.vocabulary.numbers.get("flurb"))
    assert index.target.vocabulary.stems[max(row, key=lambda cell: cell[1])[0]] == "机"


def test_a_saved_index_opens_as_it_was(cache, pages, tmp_path):
    index = translator(cache, "en", "ja", documents("en", pages) + documents("ja", pages)).index
    save_chunks(tmp_path / "index", [index.arrays()])
    opened = Index.from_arrays(Direction("en", "ja"), open_arrays(tmp_path / "index"))
    np.testing.assert_equal(opened.arrays(), index.arrays())


def test_translations_are_aligned_though_few_of_their_words_are_known(cache):
    """Two invented languages share one word in sixty. The rest must be induced first."""
    chance = random.Random(3)
    ours, theirs = (
        ["".join(chance.choices(letters, k=chance.randint(3, 9))) for _ in range(600)]
        for letters in ("bdgoa", "mnvui")
    )
    theirs[::60] = ours[::60]
    texts = []
    for _ in range(90):
        topic = chance.sample(range(600), 40)
        texts.append([chance.sample(topic, chance.randint(4, 12)) for _ in range(12)])
    written = [
        Document("\n".join(" ".join(words[n] for n in line) for line in text), code, f"{code}{at}")
        for code, words in (("sw", ours), ("zu", theirs))
        for at, text in enumerate(texts)
    ]
    beads = translator(cache, "sw", "zu", written).index.alignment.beads
    assert beads.certainty.sum() > 0.98 * 90 * 12
    assert np.count_nonzero(beads.source_first == beads.target_first) > 0.95 * 90 * 12
