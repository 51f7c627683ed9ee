import numpy as np
import pytest

from shared.analysis import Clause, analyze
from shared.analysis.clauses.decision_list import DecisionList, Example
from shared.analysis.clauses.endings import Ending
from shared.analysis.clauses.heads import ClauseHeads
from shared.analysis.clauses.model import ScopeModel, shipped_model
from shared.analysis.clauses.scope import constrain_scope
from shared.analysis.japanese import model as japanese
from shared.analysis.japanese.linear import Classifier
from shared.analysis.japanese.parser import chunk_lines, find_heads

# The sentence of the paper's Figure 4.
TAX = "10%なら値上げするが、3%なので、つい業者負担というケースが出てくるだろう。"
GA = Ending(("comma", "final:conjunctive=が"))
TE = Ending(("no-comma", "final:conjunctive=て"))


def subordinate_endings(text):
    clauses = ClauseHeads(chunk_lines(japanese.shipped_model(), [text]).chunks)
    return [clauses.endings[n] for n in clauses.ending_numbers[clauses.subordinate]]


def scopes(text):
    analysis = analyze(text, "ja")
    return [(clause.text, analysis.bunsetsu[clause.head].text) for clause in analysis.clauses]


def test_a_narrow_clause_is_embedded_in_a_broad_one():
    assert scopes("かき混ぜながら煮ましたが、焦げてしまいました。") == [
        ("かき混ぜながら", "煮ましたが、"),
        ("かき混ぜながら煮ましたが、", "焦げてしまいました。"),
    ]


def test_a_broad_clause_passes_a_narrow_one():
    assert scopes("焦げる恐れがありますが、強火でかき混ぜながら煮ましょう。") == [
        ("焦げる恐れがありますが、", "煮ましょう。"),
        ("強火でかき混ぜながら", "煮ましょう。"),
    ]


def test_the_papers_pair_is_beyond():
    _, first, second = subordinate_endings(TAX)
    assert first == GA
    assert shipped_model().decision_list.decide(first, second) < 0
    assert scopes(TAX)[1:] == [
        ("10%なら値上げするが、", "出てくるだろう。"),
        ("3%なので、", "出てくるだろう。"),
    ]


def test_a_noun_can_end_a_clause_and_an_adverb_is_none():
    text = "晴れた。雨が降ったため、試合は早く終わった。"
    assert subordinate_endings(text)[0] == Ending(("comma", "adverbial-noun=為"))
    assert analyze(text, "ja").clauses == [Clause("雨が降ったため、", 4, 12, 1, 3, 6)]


def test_no_subset_holds_a_feature_beside_one_that_it_implies():
    assert GA.subsets() == [
        "",
        "comma",
        "comma final:conjunctive",
        "comma final:conjunctive=が",
        "final:conjunctive",
        "final:conjunctive=が",
    ]


def test_the_strongest_rule_decides_and_rare_evidence_makes_none():
    examples = [Example(GA, TE, False)] * 30 + [Example(TE, GA, True)] * 10
    rules = DecisionList.learn([*examples, *[Example(GA, GA, True)] * 9])
    assert rules.decide(GA, TE) == pytest.approx(np.log(0.2 / 30.2))
    assert rules.decide(TE, GA) == pytest.approx(np.log(19.2 / 0.2))
    assert ("comma", "comma") not in rules.rules
    assert rules.decide(Ending(()), Ending(())) == pytest.approx(np.log(19.2 / 30.2))


@pytest.mark.parametrize(("ratio", "head"), [(9.0, 2), (1.0, 6)])
def test_only_a_sure_rule_overrules_the_parser(ratio, head):
    no_ranker = Classifier(np.zeros(0, np.intp), np.zeros(0, np.int8), 1.0)
    scope = ScopeModel(DecisionList({(GA.lexical(), "comma"): ratio}), no_ranker)
    model = japanese.shipped_model()
    constraints = [lambda lines, cascade: constrain_scope(lines, cascade, scope)]
    assert find_heads(model, chunk_lines(model, [TAX]), constraints)[1] == head


def test_chinese_and_blank_lines_have_no_clauses():
    assert analyze("因为下雨，比赛取消了。", "zh").clauses == analyze("", "ja").clauses == []
