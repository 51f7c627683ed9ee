"""The worked examples are from Robitaille et al., "Compiling French-Japanese Terminologies"."""

import pytest

from shared.records import Direction, Document, Pair
from tests.support import logic_circuit_corpus
from tests.support.web_server import LibrarySearcher
from workers.corpus.index import index_side
from workers.dictionary import load_dictionary
from workers.discovery.alignment import TermSet, align_terms, decompositions
from workers.discovery.jaccard import jaccard
from workers.discovery.related import Neighbourhood
from workers.discovery.seed_pages import collect_pages, web_jaccard
from workers.discovery.term_candidates import TermCandidates
from workers.discovery.thesaurus import lookups

FR_JA, EN_JA = Direction("fr", "ja"), Direction("en", "ja")


def table(**entries):
    return lambda text: entries.get(text.removesuffix("s"), "").split()


def neighbourhood(*texts):
    documents = [Document(text, "en", "text") for text in texts]
    return Neighbourhood(TermCandidates.of(index_side("en", documents)))


def test_three_content_words_decompose_in_four_ways():
    found = decompositions("système à base de connaissances", "fr")
    assert [[element.text for element in elements] for elements in found] == [
        ["système à base de connaissances"],
        ["système à base", "connaissances"],
        ["système", "base de connaissances"],
        ["système", "base", "connaissances"],
    ]


def test_recomposition_inverts_the_french_order():
    look_up = table(système="体系 システム", base="土台 ベース", connaissance="知識")
    expected = ["知識土台体系", "知識土台システム", "知識ベース体系", "知識ベースシステム"]
    targets = TermSet([*expected, "システムベース知識", "知識ベース"], "ja")
    term = "système à base de connaissances"
    assert align_terms([term], targets, [look_up], FR_JA) == {term: expected}


def test_generation_fails_if_an_element_has_no_translation():
    targets = TermSet(["知識システム"], "ja")
    look_up = table(système="システム", connaissance="知識")
    assert not align_terms(["système à base de connaissances"], targets, [look_up], FR_JA)


def test_incremental_selection_adds_no_looser_pair_for_an_aligned_term():
    strict = table(synthèse="合成", parole="音声")
    loose = table(synthèse="合成 解析", parole="音声", étude="解析 合成")
    targets = TermSet(["音声合成", "音声解析"], "ja")
    terms = ["synthèse de la parole", "étude de la parole"]
    found = align_terms(terms, targets, [strict, loose], FR_JA)
    assert found == {terms[0]: ["音声合成"], terms[1]: ["音声解析"]}


@pytest.mark.parametrize(
    ("direction", "source", "target"),
    [
        (FR_JA, "portes logiques", "論理ゲート"),
        (FR_JA, "tension d'alimentation", "電源電圧"),
        (FR_JA, "conception d'un circuit logique", "論理回路設計"),
        (Direction("ja", "fr"), "論理ゲート", "portes logiques"),
        (Direction("ja", "fr"), "電源電圧", "tension d'alimentation"),
        (EN_JA, "logic gates", "論理ゲート"),
        (EN_JA, "number of gates", "ゲート数"),
        (Direction("ja", "en"), "ゲートの数", "number of gates"),
        (Direction("zh", "ja"), "电源电压", "電源電圧"),
    ],
)
def test_the_pairs_of_logic_circuit_align(direction, source, target):
    words = {
        "ゲート": "porte gate",
        "論理": "logique logic",
        "電圧": "tension 电压",
        "電源": "alimentation 电源",
        "設計": "conception",
        "回路": "circuit",
        "数": "number",
    }
    inverse = {other: word for word, others in words.items() for other in others.split()}
    look_up = table(**(words if direction.source == "ja" else inverse))
    targets = TermSet([target], direction.target)
    assert align_terms([source], targets, [look_up], direction) == {source: [target]}


def test_a_synonym_aligns_what_the_dictionary_alone_cannot(cache):
    dictionary = load_dictionary(cache, FR_JA, [Pair("pile", "電池"), Pair("cherté", "値段")])
    strict, loose = lookups(dictionary)
    targets, terms = TermSet(["電池価格"], "ja"), ["cherté de la pile"]
    assert not align_terms(terms, targets, [strict], FR_JA)
    assert align_terms(terms, targets, [strict, loose], FR_JA) == {terms[0]: ["電池価格"]}


@pytest.mark.parametrize(
    ("counts", "expected"), [((600, 500, 100), 0.1), ((5, 5, 5), 1), ((0, 0, 0), 0), ((3, 2, 9), 1)]
)
def test_the_jaccard_coefficient(counts, expected):
    assert jaccard(*counts) == pytest.approx(expected)


def test_related_terms_share_pages_with_the_seed_and_the_nearest_come_first():
    seed_page = "It has a logic gate. It is so. It is so. See the logic circuit. It has a supply "
    seed_page += "voltage. It is in the privacy policy."
    others = ["It is in the privacy policy."] * 120 + ["Add the olive oil."]
    found = neighbourhood(seed_page, *others).related("Logic circuits", 10)
    assert [(each.text, each.jaccard) for each in found] == [
        ("supply voltage", 1),
        ("logic gate", 1),
    ]


def test_a_long_document_counts_as_many_pages():
    text = "The logic circuit has a logic gate." + " It is so." * 60 + " Add the olive oil."
    assert [each.text for each in neighbourhood(text).related("logic circuit", 10)] == [
        "logic gate"
    ]


@pytest.mark.parametrize(
    ("code", "seed", "endings"),
    [
        ("fr", "circuit logique", ["", " est", " sont"]),
        ("ja", "論理回路", ["", "とは", "は", "という", "の"]),
    ],
)
def test_pages_are_collected_with_the_papers_queries(code, seed, endings):
    web = LibrarySearcher(logic_circuit_corpus.library())
    pages = collect_pages(web, seed, code)
    assert pages == {
        f"https://{code}.example/circuits": "\n".join(logic_circuit_corpus.lines("circuits", code))
    }
    queries = [asked.phrases for asked in web.asked if not isinstance(asked, tuple)]
    assert queries == [(seed + ending,) for ending in endings]


def test_either_language_may_relate_a_pair_and_an_unknown_count_is_not_zero():
    library, seed = logic_circuit_corpus.library(), Pair("logic circuit", "論理回路")
    web = LibrarySearcher(library)
    assert web_jaccard(web, seed, Pair("shift register", "シフトレジスタ"), EN_JA) == 0.5
    assert web_jaccard(web, seed, Pair("olive oil", "論理ゲート"), EN_JA) == 1
    assert web_jaccard(web, seed, Pair("olive oil", "オリーブ油"), EN_JA) == 0
    for number in range(20):
        library.add("en", str(number), "logic circuit")
        library.add("ja", str(number), "論理回路")
    uncounted = LibrarySearcher(library, counts=False)
    assert web_jaccard(uncounted, seed, Pair("logic gate", "論理ゲート"), EN_JA) is None
