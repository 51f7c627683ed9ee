import pytest

from shared.text.english_tags import UnigramTagger, commonest_tag, save_model


@pytest.mark.parametrize(
    ("word", "tag"),
    [("bill", "NN"), ("Bill", "NNP"), ("quickly", "RB"), ("yakugo", ""), ("", ""), ("\ud800", "")],
)
def test_the_shipped_model(word, tag):
    assert commonest_tag(word) == tag


def test_a_model_gives_back_its_lexicon_and_knows_no_other_word(tmp_path):
    lexicon = {f"word{n}": ("NN", "VB", "JJ|NN")[n % 3] for n in range(50)}
    save_model(lexicon, tmp_path / "model.npz")
    tagger = UnigramTagger(tmp_path / "model.npz")
    assert {word: tagger.tag(word) for word in lexicon} == lexicon
    assert not any(tagger.tag(f"other{n}") for n in range(500))
