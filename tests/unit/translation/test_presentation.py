import pytest

from shared.languages import language
from shared.records import Answer, Candidate, Evidence
from shared.records.lexicon import ReviewState
from tests.support.texts import memory, translator
from workers.translation.alternatives import real_alternatives
from workers.translation.presentation import Presenter
from workers.translation.renderings import usage
from workers.translation.translator import Query

UNITS = [
    *[("Set the default value.", "標準値を設定します。")] * 3,
    *[("It is the default value.", "それはデフォルト値です。")] * 2,
    ("Enter the default value.", "初期値を入力します。"),
    *[("See the default value table.", "既定値表を見ます。")] * 3,
    *[("Read the source code.", "ソースコードを読みます。")] * 3,
    ("A browser for source code", "A browser for source code"),
    ("Tidy up the source code", "Tidy up source code files"),
    ("For the source code of it, see the Section 2", "For the source code of it, see the 項 2"),
    *[("Start the job runner.", "ジョブランナーを起動します。")] * 3,
    *[("Stop the job runner.", "job runner を停止します。")] * 2,
]


@pytest.fixture(scope="module")
def forward(cache):
    return translator(cache, "en", "ja", memory(["en", "ja"], UNITS))


def candidate(text, confidence=0.2, *kinds):
    return Candidate(text, confidence, tuple(Evidence(kind, text, "") for kind in kinds))


def renderings(forward, term, *texts):
    return usage(term, list(map(candidate, texts)), forward.index).renderings


def test_renderings_are_counted_only_where_the_term_stands_by_itself(forward):
    found = renderings(forward, "default value", "標準値", "値", "既定値", "デフォルト値", "初期値")
    assert found == [("標準値", 3), ("デフォルト値", 2)]


def test_an_untranslated_segment_is_no_rendering_but_a_term_kept_in_a_sentence_is(forward):
    copied = renderings(forward, "source code", "ソースコード", "source code")
    assert copied == [("ソースコード", 3)]
    kept = renderings(forward, "job runner", "ジョブランナー", "job runner")
    assert kept == [("ジョブランナー", 3), ("job runner", 2)]


def test_an_inflection_is_counted_with_its_word(cache):
    units = [("Upgrade it now.", "今すぐ更新します。")] * 3
    units += [("Upgrading is slow.", "更新は遅いです。")] * 2
    backward = translator(cache, "ja", "en", memory(["en", "ja"], units))
    assert renderings(backward, "更新", "upgrade", "upgrading") == [("upgrade", 5)]


def test_the_term_itself_is_no_alternative_for_being_left_untranslated(forward):
    answer = Answer("source code", (candidate("ソースコード", 0.6), candidate("source code", 0.3)))
    shown, details = Presenter(forward.index, forward.dictionary).present(answer, 5, ReviewState())
    assert shown.candidates == answer.candidates[:1]
    assert details["inconsistent"] == []


def test_a_second_rendering_stays_however_little_confidence_it_has(forward):
    ranked = candidate("標準値", 0.9), candidate("値", 0.05), candidate("デフォルト値", 0.003)
    presenter = Presenter(forward.index, forward.dictionary)
    shown, details = presenter.present(Answer("default value", ranked), 2, ReviewState())
    assert shown.candidates == ranked[::2]
    assert details["inconsistent"] == ["標準値", "デフォルト値"]


@pytest.mark.parametrize("term", ["default value", "source code", "job runner", "apple", "?"])
@pytest.mark.parametrize("review", [ReviewState(), ReviewState(rejected=("標準値", "値"))])
def test_explaining_only_what_is_shown_changes_nothing(forward, term, review):
    present = Presenter(forward.index, forward.dictionary).present
    whole = present(forward.translate(term, 8), 5, review)
    assert present(forward.rank([Query(term, 8)])[0], 5, review) == whole


def test_a_job_without_text_does_not_call_a_term_absent(cache):
    bare = translator(cache, "en", "ja")
    presenter = Presenter(bare.index, bare.dictionary)
    assert presenter.present(bare.translate("apple"), 5, ReviewState())[1] == {}


@pytest.mark.parametrize(
    ("other", "is_shown"),
    [
        (candidate("設定", 0.05, "aligned"), False),
        (candidate("設定ファイル内", 0.05, "aligned", "composition"), False),
        (candidate("設定ファイル名", 0.3, "aligned"), True),
        (candidate("変更記録", 0.02, "aligned"), False),
        (candidate("構成ファイル", 0.02, "aligned", "composition"), True),
        (candidate("コンフィグ", 0.1, "aligned"), True),
        (candidate("設定", 0.0, "suggestion"), True),
        (candidate("承認済み", 0.0), True),
        (candidate("辞書の訳", 0.01, "aligned", "dictionary"), True),
        (candidate("辞書の訳", 0.02, "corpus", "dictionary"), False),
        (candidate("ソースコード", 0.1, "corpus", "bilingual"), False),
    ],
)
def test_scraps_and_noise_are_no_alternatives(other, is_shown):
    best = candidate("設定ファイル", 0.6, "aligned")
    shown = real_alternatives(
        [best, other], language("ja"), ["承認済み"], ["辞書の訳"], lambda _: False
    )
    assert shown == [best, other][: 1 + is_shown]


def test_after_a_rejection_the_next_candidate_is_no_scrap():
    ranked = [candidate("the sublease", 0.9), candidate("sublease holder", 0.01)]
    ranked += [candidate("the sublease holder", 0.01)]
    shown = real_alternatives(ranked, language("en"), [], [], "the sublease".__eq__)
    assert shown == ranked[:2]
