import pytest
import typer

from shared.analysis import analyze
from shared.analysis.bitext.model import BitextModel
from shared.analysis.bitext.training import Question, fit
from shared.analysis.views import as_conllu
from shared.errors import InputError
from workers.training.bitext import main

# No dictionary has these translations.
NOUNS = {"猫": "blorp", "犬": "wug", "鳥": "dax", "馬": "fep"}
PAIRS = [
    (f"The {NOUNS[a]} saw the {NOUNS[b]}.", f"{a}が{b}を見た。")
    for a in NOUNS
    for b in NOUNS
    if a != b
]


@pytest.fixture
def inputs(tmp_path):
    folder = tmp_path / "pets-en-ja"
    folder.mkdir()
    (folder / "gold.tsv").touch()
    (folder / "pairs.tsv").write_text("".join(f"a\t{en}\t{ja}\n" for en, ja in PAIRS), "utf-8")
    japanese = (as_conllu(analyze(ja, "ja"), n) for n, (_, ja) in enumerate(PAIRS))
    (tmp_path / "ja.conllu").write_text("".join(japanese), "utf-8")
    english = (f"# text = {en}\n1\tThe" + "\t_" * 8 + "\n\n" for en, _ in PAIRS)
    (tmp_path / "en.conllu").write_text("".join(english), "utf-8")
    return folder, tmp_path / "ja.conllu", tmp_path / "en.conllu", tmp_path / "mine.npz"


def test_the_command_trains_a_model_that_links_the_words_of_its_text(inputs):
    main(*inputs)
    model = BitextModel.load(inputs[-1])
    assert model.subtrees.target and model.subtrees.bilingual
    assert model.weights["path=sibling"] < 0
    found = analyze("犬が走る。", "ja", translation="A wug runs.", model=inputs[-1])
    assert [link.translation for link in found.links] == ["wug", "runs"]
    with pytest.raises(InputError, match="Add --translation"):
        analyze("犬が走る。", "ja", model=inputs[-1])


def test_treebanks_of_different_lengths_are_refused(inputs, capsys):
    inputs[2].write_text("1\tThe" + "\t_" * 8, "utf-8")
    with pytest.raises(typer.Exit):
        main(*inputs)
    assert "Give the same sentences" in capsys.readouterr().err
    assert not inputs[-1].exists()


def test_a_feature_gets_weight_only_for_what_the_parser_missed():
    missed, known = Question(0, ["missed"], -1.0, True), Question(0, ["known"], 12.0, True)
    weights = fit([missed, known] * 200)
    assert weights["missed"] > 1
    assert "known" not in weights
