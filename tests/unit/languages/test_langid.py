import numpy as np

from shared.packages.langid import load_identifier

POLISH = "warstwa ukryta leży między wejściem a wyjściem"


def test_the_cached_model_ranks_as_the_packed_one_and_replaces_a_damaged_copy(
    tmp_path, monkeypatch
):
    monkeypatch.setenv("YAKUGO_CACHE_DIR", str(tmp_path))
    (tmp_path / "langid-0.1").mkdir()
    expected = load_identifier().rank(POLISH)
    assert expected[0][0] == "pl"
    (folder,) = tmp_path.iterdir()
    cached = load_identifier()
    assert isinstance(cached.nb_ptc.base, np.memmap)
    assert cached.rank(POLISH) == expected

    (folder / "tk_row.npy").unlink()
    (folder / "tk_row.npy").touch()
    assert load_identifier().rank(POLISH) == expected
    assert (folder / "tk_row.npy").stat().st_size
