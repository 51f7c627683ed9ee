"""The worked examples of Tonoike et al. (2004), with the hit counts of its Tables 1 to 3."""

import pytest

from workers.questions.association import BY_RATIO, Association, select_choice
from workers.questions.keywords import Keyword, Thresholds, by_word_weights, keywords

WEB = Thresholds()


def counter(table, default):
    counts = {frozenset(phrases): count for phrases, count in table.items()}
    return lambda *phrases: counts.get(frozenset(phrases), default)


def test_the_director_of_american_graffiti():
    joint = {"Steven Spielberg": 5220, "George Lucas": 15500, "Francis Ford Coppola": 4800}
    joint["Akira Kurosawa"] = 836
    hits = counter({("American Graffiti", name): n for name, n in joint.items()}, 10**6)
    found = keywords('Who is the director of "American Graffiti"?', "en")
    assert [each.text for each in found] == ["American Graffiti", "director"]
    association = Association.of(by_word_weights(found, hits, WEB), list(joint), hits)
    assert association.select(WEB.many) == (1, 1)


def test_a_second_keyword_finds_the_author_of_lord_of_the_rings():
    names = ["Elijah Wood", "JRR Tolkien", "Peter Jackson", "Liv Tyler"]
    title, role = "Lord of the Rings", "original author"
    table = {(title, n): h for n, h in zip(names, [682e3, 652e3, 1140e3, 545e3], strict=True)}
    table |= {(title, role, n): h for n, h in zip(names, [213, 702, 340, 106], strict=True)}
    hits = counter(table, 10**7)
    assert Association.of((title,), names, hits).by_forward()[0] == 2
    assert Association.of((title, role), names, hits).by_forward()[0] == 1


def test_backward_association_finds_the_pyramids_in_egypt():
    alone = {"Canada": 100_000_000, "Egypt": 14_500_000, "Japan": 63_100_000, "China": 53_600_000}
    joint = zip(alone, [334_000, 325_000, 246_000, 225_000], strict=True)
    table = {(name,): n for name, n in alone.items()} | {("Pyramid", c): n for c, n in joint}
    hits = counter(table, 3_170_000)
    choice, rule, found = select_choice(keywords("Where is Pyramid?", "en"), [*alone], hits, WEB)
    assert list(map(found.forward, range(4))) == pytest.approx(
        [0.105, 0.103, 0.0776, 0.0710], 0.005
    )
    assert list(map(found.backward, range(4))) == pytest.approx(
        [0.00334, 0.0224, 0.00390, 0.00420], 0.005
    )
    assert (found.by_forward()[0], choice, rule) == (0, 1, 2)


@pytest.mark.parametrize(
    ("rule", "keyword_hits", "alone", "joint", "choice"),
    [
        (1, 500, [1000, 1000], [100, 50], 0),
        (2, 500, [1000, 100], [100, 80], 1),
        (3, 500, [1000, 25], [100, 20], 0),
        (4, 5000, [1000, 400], [100, 70], 0),
        (5, 1300, [1000, 100], [100, 50], 1),
        (6, 1299, [1000, 100], [100, 60], 1),
        (7, 1299, [1000, 100], [100, 59], 0),
    ],
)
def test_each_of_the_seven_rules(rule, keyword_hits, alone, joint, choice):
    assert Association(("x",), keyword_hits, alone, joint).select(WEB.many) == (choice, rule)


def test_the_keywords_with_the_clearest_ratio_decide():
    table = {("x", "a"): 90, ("x", "b"): 100, ("y", "a"): 100, ("y", "b"): 25}
    hits = counter(table | {("x", "y", "a"): 10, ("x", "y", "b"): 9}, 1000)
    choice, rule, found = select_choice([Keyword("x", 9), Keyword("y", 1)], "ab", hits, WEB)
    assert (choice, rule, found.keywords, found.ratio()) == (0, BY_RATIO, ("y",), 0.25)


def test_no_choice_is_made_without_a_joint_hit():
    hits = counter({("x",): 5, ("a",): 5, ("b",): 5}, 0)
    assert select_choice([Keyword("x", 1)], "ab", hits, WEB) is None


@pytest.mark.parametrize(("together", "chosen"), [(15, ("x", "y")), (14, ("x",))])
def test_two_keywords_need_fifteen_hits(together, chosen):
    found = [Keyword("common", 4), Keyword("x", 3), Keyword("y", 2)]
    hits = counter({("common",): 200_000, ("x", "y"): together}, 5000)
    assert by_word_weights(found, hits, WEB) == chosen


def test_the_longest_compounds_are_weighed_by_the_papers_table():
    found = keywords("江戸時代に「奥の細道」を執筆した作家は誰ですか？", "ja")
    assert {each.text: each.weight for each in found} == pytest.approx(
        {
            "江戸時代": 3 * 0.5 * 1.1 * 1.01,
            "奥の細道": 3 * 1.1 * 1.02,
            "執筆": 0.5 * 0.25 * 1.03,
            "作家": 0.1 * 0.25 * 1.04,
        }
    )
