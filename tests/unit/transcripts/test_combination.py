"""The talks here are model-written."""

import random
from itertools import permutations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from orchestrator.formats import InputFile
from orchestrator.transcripts import english
from orchestrator.transcripts.combination import combine_files
from orchestrator.transcripts.network import Network
from orchestrator.transcripts.speech import transcript_of
from shared.errors import InputError

VOCABULARY = [a + b + c for a in "bdfgklmnprst" for b in ("an", "el", "ir", "ob") for c in "aeiou"]


def files(texts, stem="heard"):
    return [InputFile.from_bytes(f"{stem}{n}.txt", text.encode()) for n, text in enumerate(texts)]


def combined(*texts, code="en", terms=(), reference=None, samples=(), warn=lambda _: None):
    corrected = reference and files([reference], "corrected")[0]
    return combine_files(files(texts), code, corrected, files(samples, "s"), terms, None, warn)


def talk(length, seed=0):
    return random.Random(seed).choices(VOCABULARY, k=length)


def misheard(words, every, first):
    return " ".join("oops" if n % every == first else word for n, word in enumerate(words))


@pytest.mark.parametrize(
    ("written", "said"),
    [
        ("$2.5 million", "two point five million dollars"),
        ("25%", "twenty five percent"),
        ("1,204", "one thousand two hundred four"),
        ("2021", "twenty twenty one"),
        ("2005", "two thousand five"),
        ("30th", "thirtieth"),
        ("22nd", "twenty second"),
        ("R&D", "r and d"),
        ("COVID-19", "covid nineteen"),
        ("Café’s", "cafe's"),
    ],
)
def test_english_is_compared_as_it_is_spoken(written, said):
    assert " ".join(english.spoken(written)) == said


@pytest.mark.parametrize(
    ("digits", "words"),
    [
        ("in 2021", "in two thousand and twenty one"),
        ("105 days", "a hundred and five days"),
        ("$3.05 each", "three dollars and five cents each"),
    ],
)
def test_ways_to_say_a_number_agree(digits, words):
    assert transcript_of("", digits, "en").units == transcript_of("", words, "en").units
    assert combined(words, words, words).text == words


def test_the_majority_is_written_with_capitals_and_marks_in_any_order_of_files():
    texts = [
        'Sails rose 25% in Osaka. She said, "We are um pleased."',
        "sales rose twenty five percent in osaka she said we are please",
        "SALES ROWS TWENTY FIVE PERCENT IN IN OSAKA SHE SAID WE ARE PLEASED",
    ]
    results = {combined(*order).text for order in permutations(texts)}
    assert results == {'Sales rose 25% in Osaka. She said, "We are pleased."'}


def test_ties_do_not_depend_on_the_order_of_files():
    texts = [f"we moved the {word} to the new site in march" for word in ("plant", "plan", "plane")]
    assert len({combined(*order).text for order in permutations(texts)}) == 1


def test_a_sentence_keeps_its_stop_and_capital_when_its_edges_are_outvoted():
    plain = "the line is closed we will open it soon"
    result = combined("The line is closed now. And we will open it soon.", plain, plain)
    assert result.text == "The line is closed. We will open it soon."


@pytest.mark.parametrize(
    ("code", "text"),
    [
        (
            "en",
            "Dr. Ito of the U.S. (NASA) paid $1.5 million, e.g. for iPhones.\nI agree - yes!",
        ),
        ("en", "no capitals here and no marks"),
        ("en", "ALL OF IT IN CAPITALS"),
        ("ja", "「GPU」を2,048台、Deep Learningに使います。\n精度は99.5%でした！"),
    ],
)
def test_what_all_agree_on_is_unchanged(code, text):
    result = combined(text, text, text, code=code)
    assert (result.text, result.doubtful) == (text, ())


def test_what_nobody_said_is_left_out():
    text = "Speaker 1: Good morning <unk> to you all. [Music]\n00:01:05\nSpeaker 2: Uh, thank you."
    assert combined(text, text, text).text == "Good morning to you all.\nThank you."


def test_japanese_is_voted_on_whatever_its_spaces_and_numerals():
    result = combined(
        "今日は機会学習の話をします。参加者は120人です。",
        "今日 は 機械 学習 の 橋 を し ます 参加 者 は 百二十 人 です",
        "京は機械学習の話をします参加者は１２０人です",
        code="ja",
    )
    assert result.text == "今日は機械学習の話をします。参加者は120人です。"


def test_japanese_spellings_are_not_mixed_inside_a_word():
    texts = [f"それでは{word}から説明を始めます。" for word in ("私", "わたし", "あたし")]
    assert combined(*texts, code="ja").text in texts


def test_doubtful_words_name_their_place_and_who_heard_what():
    right = "The valve opens at noon and closes at night."
    result = combined(right, right.replace("valve", "value"), right.replace("and", "and and"))
    word, gap = result.doubtful
    assert (result.text[word.start : word.end], word.confidence) == ("valve", pytest.approx(2 / 3))
    assert [(each.text, each.files) for each in word.alternatives] == [
        ("valve", ("heard0.txt", "heard2.txt")),
        ("value", ("heard1.txt",)),
    ]
    assert (gap.text, [each.text for each in gap.alternatives]) == ("", ["", "and"])


@pytest.mark.parametrize(
    ("code", "frame", "term", "heard", "others", "wanted"),
    [
        ("en", "We run it on {} every day.", "Kubernetes", "kubernetes", "cooper netties", None),
        ("en", "We run it on {} every day.", "PyTorch", "pytorch", "pie torch", None),
        ("en", "We run it on {} every day.", "server", "server", "servers", "servers"),
        ("en", "We run it on {} every day.", "IT", "it", "it", "it"),
        ("en", "We run it on {} every day.", "Kubernetes", "time", "time", "time"),
        ("ja", "ここでは{}を二回行います。", "畳み込み", "畳み込み", "たたみこみ", None),
        ("ja", "ここでは{}を二回行います。", "校正", "校正", "構成", None),
    ],
)
def test_an_approved_term_wins_where_one_of_three_heard_it(
    code, frame, term, heard, others, wanted
):
    texts = [frame.format(word) for word in (heard, others, others)]
    assert combined(*texts, code=code).text == texts[1]
    assert combined(*texts, code=code, terms=[term]).text == frame.format(wanted or term)


def test_an_everyday_term_does_not_overrule_many():
    texts = [f"Please open the {word} before you go." for word in ("file", *["mail"] * 4)]
    assert combined(*texts, terms=["file"]).text == texts[1]


def test_the_classifier_beats_a_majority_that_is_unreliable():
    """The paper's case against voting."""
    words = talk(600)
    texts = [misheard(words, 7, 3), " ".join(words), misheard(words, 7, 3)]
    assert combined(*texts).text == texts[0]
    assert combined(*texts, reference=" ".join(words[200:400])).text == texts[1]


def test_the_classifier_learns_from_another_talk():
    words, earlier = talk(200), talk(300, seed=1)
    texts, samples = ([" ".join(w), *[misheard(w, 7, 3)] * 2] for w in (words, earlier))
    assert combined(*texts, reference=samples[0], samples=samples).text == texts[0]
    with pytest.raises(InputError, match=r"corrected0.txt: has too few words.*--sample"):
        combined(*texts, reference=samples[0])


def test_a_reference_that_settles_nothing_is_warned_of():
    text, warnings = " ".join(talk(100)), []
    assert combined(text, text, text, reference=text, warn=warnings.append).text == text
    assert "combined by vote" in warnings[0]


def test_transcripts_that_stop_early_have_no_vote_on_the_rest():
    words = talk(400)
    whole = [misheard(words, 9, first) for first in (1, 4, 7)]
    parts = [" ".join(words[:150])] * 3 + [" ".join(words[300:])]
    assert combined(*whole, *parts).text == " ".join(words)


def test_a_long_run_that_only_one_recogniser_made_up_is_left_out():
    text = " ".join(talk(200))
    assert combined(text, text + " thank you" * 50, text).text == text


def test_a_talk_of_three_hours_that_repeats_itself():
    words = talk(1000) * 30
    assert combined(*(misheard(words, 23, first) for first in (2, 9, 15))).text == " ".join(words)


@pytest.mark.parametrize("length", [8, 50, 2000])
def test_another_talk_is_refused_by_name(length):
    words = talk(length)
    with pytest.raises(InputError, match=r"heard1.txt: .* heard0.txt, heard2.txt. .* one talk"):
        combined(" ".join(words), " ".join(talk(length, seed=1)), misheard(words, 6, 2))


@pytest.mark.parametrize(
    ("texts", "options", "message"),
    [
        (["a b"], {}, "from 2 to 30 transcripts"),
        (["a b", "[Music]"], {}, "heard1.txt: holds no spoken words"),
        (["a b", "今日はいい天気ですね。"], {}, "heard1.txt: its language is ja, not en"),
        (["a b", "a b"], {"samples": ["a", "a"]}, "--sample needs"),
        (["a b", "a b"], {"samples": ["a"], "reference": "a"}, "2 transcripts and 1 --sample"),
        (["a b", "word " * 400_000], {}, "Combine the talk in parts"),
    ],
    ids=["one", "empty", "language", "no reference", "samples", "long"],
)
def test_bad_input(texts, options, message):
    with pytest.raises(InputError, match=message):
        combined(*texts, **options)


def test_a_file_that_is_given_twice_is_refused():
    one, other = files(["good morning", "good mourning"])
    for given_files, reference in ([one, other, one], None), ([one, other], other):
        with pytest.raises(InputError, match="is given twice"):
            combine_files(given_files, "en", reference, [], [], None, print)


EDIT = st.tuples(st.integers(0, 299), st.integers(0, 120), st.integers(0, 120))


@settings(max_examples=30)
@given(st.lists(st.lists(EDIT, max_size=3), min_size=1, max_size=3))
def test_the_network_holds_every_unit_once_and_in_order(edits):
    versions = [talk(300)]
    for changes in edits:
        versions.append(words := talk(300))
        for at, dropped, added in changes:
            words[at : at + dropped // len(changes)] = talk(added, seed=at + 1)
    network = Network.of([transcript_of("", " ".join(words), "en") for words in versions], "en")
    for number, transcript in enumerate(network.transcripts):
        units = [row[number] for row in network.places if row[number] is not None]
        assert units == list(range(len(transcript.units)))


@settings(max_examples=150)
@given(st.text("aZ9 0.,$%&'-\n「」の話²é٣_", max_size=30), st.sampled_from(["en", "ja"]))
def test_any_text_gives_tokens_that_can_be_spoken(text, code):
    assert all(t.text and all(t.units) for t in transcript_of("", text, code).tokens)
