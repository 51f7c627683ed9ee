import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shared.languages import language
from shared.languages.typed_terms import plain_forms, without_notes
from shared.records import Direction, Pair
from tests.support.texts import side
from workers.dictionary import load_dictionary
from workers.translation.headword import headword
from workers.translation.near_spelling import near_spelling

ENGLISH = """The Logical Volume Manager (LVM) joins disks.
Enter the Size (KB) of each slice.
To purge a package, you must purge its cache.
These are the sales to date.
Write the address in the To field.
The matrix has an index, and the child has a pager.
The environment variable sets the colour.
The job was scheduled.
See the criteria."""
JAPANESE = "環境変数を設定する。\nシンボリックリンクを完全削除します。\n幅（最大）を入力する。"


@pytest.mark.parametrize(
    ("code", "typed", "plain"),
    [
        ("en", "Logical Volume Manager (LVM)", "Logical Volume Manager"),
        ("en", "Logical Volume Manager(LVM)", "Logical Volume Manager"),
        ("en", "LVM (Logical Volume Manager)", "LVM"),
        ("en", "access control list (ACL) entry", "access control list entry"),
        ("en", "slice (noun)", "slice"),
        ("en", "slice [n.]", "slice"),
        ("en", "slice（名詞）", "slice"),
        ("en", "slice, n.", "slice"),
        ("en", "file(s)", "file"),
        ("en", "“slice”", "slice"),
        ("en", "Save as…", "Save as"),
        ("en", "to purge", "purge"),
        ("en", "TO PURGE (verb)", "PURGE"),
        ("en", "(to) purge", "purge"),
        ("en", "purge, to", "purge"),
        ("en", "to roll sth back", "roll back"),
        ("en", "to be liable", "be liable"),
        ("fr", "tranche (n.f.)", "tranche"),
        ("fr", "tranche n.f.", "tranche"),
        ("fr", "« purger qch »", "purger"),
        ("fr", "abonné(e)", "abonné"),
        ("ja", "論理ボリューム（ＬＶ）", "論理ボリューム"),
        ("ja", "過熱保護装置(TGU)", "過熱保護装置"),
        ("ja", "【名】スライス", "スライス"),
        ("ja", "「スライス」", "スライス"),
        ("ja", "～を削除する", "削除する"),
        ("zh", "切片（名词）", "切片"),
        ("zh-Hant", "《邏輯卷》", "邏輯卷"),
    ],
)
def test_notes_and_marks_are_taken_off(code, typed, plain):
    assert without_notes(typed, language(code)) == plain


@pytest.mark.parametrize(
    "term",
    [
        *("printf()", "ls(1)", "O(n)", "iron(III) oxide", "(meth)acrylate", "Article 3 (1)"),
        *("poly(vinyl chloride)", "to the extent", "to do", "to", "to-do list", "vitamin A", "()"),
    ],
)
def test_what_is_a_part_of_the_term_stays(term):
    assert without_notes(term, language("en")) == term


@settings(max_examples=60)
@pytest.mark.parametrize("code", ["en", "fr", "ja", "zh"])
@given(st.lists(st.sampled_from([*"()（）[「」 ,.:～の字", "to ", "LVM", "files", "する", "n."])))
def test_no_plain_form_is_empty_or_the_term_itself(code, pieces):
    term = " ".join("".join(pieces).split())
    assert all(form.text.strip() not in ("", term) for form in plain_forms(term, language(code)))


@pytest.mark.parametrize(
    ("code", "typed", "read"),
    [
        ("en", "Logical Volume Manager (LVM)", "Logical Volume Manager"),
        ("en", "Size (KB)", "Size (KB)"),
        ("en", "Size (MB)", "Size"),
        ("en", "pager(program)", "pager"),
        ("en", "to purge", "purge"),
        ("en", "to date", "to date"),
        ("en", "To field", "To field"),
        ("en", "matrices", "matrix"),
        ("en", "Indices (pl.)", "Index"),
        ("en", "children", "child"),
        ("en", "caches", "cache"),
        ("en", "criteria", "criteria"),
        ("en", "vertices", "vertices"),
        ("en", "PAGERS", "PAGERS"),
        ("ja", "完全削除する", "完全削除"),
        ("ja", "設定する", "設定する"),
        ("ja", "幅(最大)", "幅(最大)"),
        ("ja", "幅（最小）", "幅"),
    ],
)
def test_the_text_says_which_form_is_meant(code, typed, read, cache):
    dictionary = load_dictionary(cache, Direction(code, "en" if code == "ja" else "ja"))
    text = side(code, JAPANESE if code == "ja" else ENGLISH)
    # A language's key may find a plural by itself.
    assert language(code).key(headword(typed, text, dictionary)) == language(code).key(read)


def test_the_users_entry_for_the_typed_form_counts_where_no_text_does(cache):
    dictionary = load_dictionary(cache, Direction("en", "ja"), [Pair("bank (river)", "川岸")])
    assert headword("bank (river)", side("en", ENGLISH), dictionary) == "bank (river)"
    assert headword("bank (river)", side("en", "The bank is wet."), dictionary) == "bank"


@pytest.mark.parametrize(
    ("code", "term", "near"),
    [
        ("en", "enviroment variable", "environment variable"),
        ("en", "envrionment varaible", "environment variable"),
        ("en", "color", "colour"),
        ("en", "scheduling", "scheduled"),
        ("en", "dependency injection", ""),
        ("en", "environment index", ""),
        ("en", "jab", ""),
        ("ja", "環境変教", "環境変数"),
        ("ja", "シンボリクリンク", "シンボリックリンク"),
        ("ja", "ジンボリックリンク", "シンボリックリンク"),
        ("ja", "環境問題", ""),
    ],
)
def test_the_near_spelling_is_one_that_the_text_holds(code, term, near):
    text = side(code, JAPANESE if code == "ja" else ENGLISH)
    assert near_spelling(term, text) == near
