import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shared.languages import language
from shared.languages.words import Tag
from shared.records import Document
from workers.corpus.index import index_side
from workers.discovery.extraction import extract_terms, stop_list
from workers.discovery.features import Nesting, c_values, outweighed
from workers.discovery.term_candidates import TermCandidates


def term_candidates(code, *texts):
    documents = [Document(text, code, "text") for text in texts]
    return TermCandidates.of(index_side(code, documents))


def extracted(code, *texts):
    return {
        each.text: each for each in extract_terms(term_candidates(code, *texts), lambda _: False)
    }


@pytest.mark.parametrize(
    ("code", "sentence", "terms"),
    [
        (
            "en",
            "You can open the pivot table in a text document.",
            {"pivot table", "text document"},
        ),
        ("en", "It was written by FUJIWARA no Teika.", {"FUJIWARA no Teika"}),
        ("en", "He fought in the Battle of Sekigahara.", {"Battle of Sekigahara"}),
        ("en", "She went to Chion-in Temple in 1868.", {"Chion-in Temple"}),
        ("en", "There are many other logic gates.", {"logic gate"}),
        ("en", "Measure the supply voltage quickly.", {"supply voltage"}),
        ("en", "The output layer cannot be removed.", {"output layer"}),
        ("en", "The receptive field grows.", {"receptive field"}),
        ("en", "Use gradient descent here.", {"gradient descent"}),
        ("en", "Machine translation is here.", {"machine translation"}),
        ("fr", "Il fait automatiquement un traitement de texte.", {"traitement de texte"}),
        ("fr", "Il utilise un registre à décalage.", {"registre à décalage"}),
        ("fr", "Nous mesurons la tension d'alimentation.", {"tension d'alimentation"}),
        ("fr", "C'est un circuit logique combinatoire.", {"circuit logique combinatoire"}),
        ("ja", "各論理ゲートは1868年に電源電圧を測定した。", {"論理ゲート", "電源電圧"}),
        ("ja", "アラン・チューリングが来た。", {"アラン・チューリング"}),
        ("ja", "電源電圧・論理回路を見る。", {"電源電圧", "論理回路"}),
        ("zh", "我们检查了电源电压。", {"电源电压"}),
        ("zh-Hant", "我們檢查了電源電壓。", {"電源電壓"}),
    ],
)
def test_a_sentence_gives_its_terms_and_no_piece_of_one(code, sentence, terms):
    assert extracted(code, sentence).keys() == terms


def test_the_cases_of_a_term_are_one_term():
    german = "Es ist im neuen Dokument.\nDas ist des neuen Dokuments.\nEs sind neue Dokumente."
    assert extracted("de", german)["neues Dokument"].frequency == 3
    russian = "Это внешний диск.\nОн на внешнем диске.\nЭто с внешнего диска."
    assert extracted("ru", russian)["внешний диск"].frequency == 3


def test_the_c_value_is_the_papers():
    # A term of three words, one of two inside it, and one of two inside both of those of three.
    lengths, frequencies = np.array([3, 3, 2, 2]), np.array([10.0, 4, 11, 20])
    nesting = Nesting(inner=np.array([2, 3, 3]), outer=np.array([0, 0, 1]))
    values = c_values(lengths, frequencies, nesting)
    assert values == pytest.approx([np.log2(3) * 10, np.log2(3) * 4, 11 - 10, 20 - (10 + 4) / 2])
    assert outweighed(values, nesting).tolist() == [False, False, True, True]


def test_systeme_a_base_is_dropped_for_the_term_that_holds_it():
    ends = "est utile", "est lent", "est rapide", "peut aider", "doit marcher"
    found = extracted("fr", "\n".join(f"Un système à base de connaissances {e}." for e in ends))
    assert next(iter(found)) == "système à base de connaissances"
    assert "système à base" not in found


@pytest.mark.parametrize(
    ("code", "frame", "spellings"),
    [
        ("en", "It is in the {}.", ["check box", "check boxes", "checkbox", "check-box"]),
        ("en", "It is in the {}.", ["font color", "font colour"]),
        ("en", "It is in the {}.", ["tab index", "tab indices"]),
        ("fr", "Il y a des {}.", ["niveau logique", "niveaux logiques"]),
        ("ja", "{}を使う。", ["プロキシサーバー", "プロキシサーバ"]),
        ("ja", "{}を使う。", ["ユーザーインターフェイス", "ユーザーインタフェース"]),
        ("zh", "我们检查了{}。", ["电源电压", "電源電壓"]),
    ],
)
def test_spellings_are_one_term_under_the_commonest(code, frame, spellings):
    text = "\n".join(map(frame.format, [*spellings[::-1], spellings[0]]))
    (term,) = extracted(code, text).values()
    assert (term.text, set(term.variants)) == (spellings[0], set(spellings[1:]))
    assert term.frequency == len(spellings) + 1


@pytest.mark.parametrize(("plurals", "headword"), [(6, "event handler"), (30, "event handlers")])
def test_the_singular_is_the_headword_unless_it_is_very_rare(plurals, headword):
    uses = ["It is in the event handlers."] * plurals + ["It is in the event handler."] * 2
    assert list(extracted("en", "\n".join(uses))) == [headword]


def test_a_heading_does_not_set_the_case_or_the_example():
    term = extracted("en", "Pivot Table\nPivot Table\nIt is in the pivot table.")["pivot table"]
    assert (term.variants, term.example) == ([], "It is in the pivot table.")


def test_boilerplate_counts_once():
    footer = "Read the privacy policy before you go."
    places = "in", "on", "with", "for"
    pages = [f"It is {place} the pivot table.\n{footer}" for place in places] + [footer] * 50
    found = [(term.text, term.frequency) for term in extracted("en", *pages).values()]
    assert found == [("pivot table", 4), ("privacy policy", 54)]


def test_a_word_of_the_field_is_a_term_and_a_general_one_is_not():
    text = "\n".join(f"It is {word} the time of a shogunate." for word in ("in", "at", "about"))
    assert list(extracted("en", text + " It is the time. It is a shogunate.")) == ["shogunate"]


def test_a_term_known_in_any_spelling_is_left_out():
    found = term_candidates(
        "en", "It is a font color, a font color, a font colour or a pivot table."
    )
    assert [t.text for t in extract_terms(found, "font colour".__eq__)] == ["pivot table"]


@pytest.mark.parametrize(
    ("code", "text", "headword"),
    [
        ("en", "It is in the cursor keys. It is with the cursor keys.", "cursor key"),
        ("en", "It is in the package dependencies.", "package dependency"),
        ("en", "It is in the “certificates of origin”.", "certificate of origin"),
        ("en", "It is in the United Provinces.", "United Provinces"),
        ("en", "It is in the time series.", "time series"),
        ("en", "It is in the network status.", "network status"),
        (
            "en",
            "See “Filename encoding”. It is a filename.",
            "filename encoding",
        ),
        ("fr", "Il y a des niveaux logiques.", "niveau logique"),
        ("fr", "Il y a des bases de données.", "base de données"),
        ("fr", "Il y a un temps d'accès.", "temps d'accès"),
    ],
)
def test_a_headword_is_in_its_base_form(code, text, headword):
    assert headword in extracted(code, text)


@pytest.mark.parametrize(
    ("code", "noise"),
    [
        *(("en", each) for each in ("don't", "Doesn’t", "shouldn't", "we'll", "they've")),
        *(("en", each) for each in (":func:`frobnicate`", "/usr/libexec", "--dry-runner")),
        *(("en", each) for each in ("frob_nicate", "frobnicate(8)", "{frobs}", "frob.conf")),
        *(("en", each) for each in ("LANG=POSIX", "Ctrl-Xyz", "$FROBPATH", "<frobtag>")),
        ("fr", "aujourd'hui"),
        ("fr", "souhaitez-vous"),
        ("ja", "/usr/libexec"),
    ],
)
def test_code_markup_and_contractions_give_no_terms(code, noise):
    frames = {
        "en": ["{} in it.", "It is {} or not.", "If {} is, it is.", "“{}”", "With {} it can."],
        "fr": ["Et {} il est.", "{} ou pas.", "Si {} est.", "« {} »", "Mais {} aussi."],
        "ja": ["{} にある。", "それは {} だ。", "「{}」", "{} もある。", "この {} がある。"],
    }[code]
    assert not extracted(code, "\n".join(frame.format(noise) for frame in frames))


def test_a_term_of_the_sentences_comes_before_a_title_a_program_and_a_label():
    uses = "in", "on", "with", "for", "at", "by"
    lines = [f"It is {word} the pivot table or {word} Figure {n}." for n, word in enumerate(uses)]
    lines += [f"It is {word} frob-utils, too." for word in uses] + ["Harbour Tutorial"]
    assert next(iter(extracted("en", "\n".join(lines)))) == "pivot table"


@pytest.mark.parametrize(
    ("term", "is_stopped"),
    [
        *((each, True) for each in ("Check-Boxes", "Acme router", "main dialog", "a[1] b")),
        *((each, False) for each in ("check box label", "Acmeist poet", "dialog title", "a1 b")),
    ],
)
def test_a_stop_list_takes_spellings_and_wildcards(term, is_stopped):
    entries = ["check box", "acme *", "＊ dialog", "a[1]*"]
    assert stop_list(entries, language("en"))(term) == is_stopped


PIECES = "回路 電源 に際して について をはじめ として に関する の ・ 。 は 際 する 3 年 「 A"


@settings(max_examples=40)
@given(st.lists(st.sampled_from(PIECES.split()), max_size=40))
def test_no_term_touches_a_functional_expression(pieces):
    found = term_candidates("ja", "回路設計に際して電源電圧について述べる。\n" + "".join(pieces))
    tags = found.side.text.tags
    assert Tag.EXPRESSION in tags and len(found)
    for first, last in zip(found.uses.first, found.uses.last, strict=True):
        assert Tag.EXPRESSION not in tags[first : last + 1]


@settings(max_examples=25)
@pytest.mark.parametrize("code", ["en", "fr", "ja", "zh"])
@given(text=st.text("ab cDE-'’.:()\n\t1éーの・𠮷字🙂", max_size=60))
def test_any_text_gives_terms_that_it_holds(code, text):
    for term in extracted(code, text).values():
        assert term.text.strip() and term.text.lower() in " ".join(text.lower().split())


def test_a_japanese_name_has_its_type():
    found = extracted(
        "ja",
        "徳川家康は1603年に幕府を開いた。\n彼はトヨタ自動車に入社し、名古屋市に住んだ。",
        "任天堂はゲームボーイを発売した。\n電源電圧を測定する。",
    )
    assert {text: each.name_type for text, each in found.items()}.items() >= {
        "徳川家康": "person",
        "トヨタ自動車": "organisation",
        "名古屋市": "place",
        "ゲームボーイ": "product",
        "電源電圧": "",
    }.items()
    assert extracted("en", "Measure the supply voltage.")["supply voltage"].name_type is None


def test_asking_for_a_type_gives_the_names_that_are_no_terms_too():
    text = "日本人が来る。\n電源電圧を名古屋市で測る。\n徳川家康は名古屋市に住む。"
    candidates = term_candidates("ja", text)

    def chosen(*types, known=(), least=1):
        return [each.text for each in extract_terms(candidates, known.__contains__, least, types)]

    assert "日本" not in chosen()
    assert chosen("place") == ["名古屋市", "日本"]
    assert chosen("place", known=["日本"]) == ["名古屋市"]
    assert chosen("place", least=2) == ["名古屋市"]
    assert sorted(chosen("none", "person")) == ["徳川家康", "日本人", "電源電圧"]


def test_no_term_is_cut_out_of_an_idiom():
    text = (
        "新製品が白羽の矢を立てられた。\n開発部は背水の陣で臨む。\n電源電圧の測定で墓穴を掘った。"
    )
    found = extracted("ja", f"{text}\n電源電圧が頭角を現した。\n背水の陣を敷き、墓穴を掘る。")
    assert "電源電圧" in found
    assert not found.keys() & {"白羽", "白羽の矢", "背水", "墓穴", "頭角"}


def test_a_literal_use_of_an_idioms_words_still_counts():
    text = "「軌道」を選ぶ。\n事業が軌道に乗った。\n衛星が地球の軌道に乗った。"
    assert extracted("ja", text)["軌道"].frequency == 2
