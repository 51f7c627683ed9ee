"""The entries here are model-written, in the form of each published dictionary."""

import gzip

import pytest

from orchestrator.formats import ReadOptions, read_dictionary
from shared.errors import InputError
from shared.records import Direction
from tests.support.saving import archive, encoded, upload

JMDICT = """<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE JMdict [<!ENTITY uk "word usually written using kana alone">]>
<JMdict><entry><k_ele><keb>隠す</keb></k_ele><r_ele><reb>かくす</reb></r_ele>
  <sense><gloss>to hide (something)</gloss><gloss g_type="expl">as from view</gloss></sense>
  <sense><gloss xml:lang="fre">cacher</gloss><gloss xml:lang="ger">verstecken</gloss></sense>
</entry><entry><k_ele><keb>螺子</keb></k_ele><r_ele><reb>ねじ</reb></r_ele>
  <sense><misc>&uk;</misc><gloss>screw</gloss></sense></entry></JMdict>"""
EDICT = """\u3000？？？ /A dictionary/Created: 2024-03-01/
隠れ層;隠層(iK) [かくれそう] /(n) (1) {comp} hidden layer/(2) (See 層) inner layer/(P)/EntL1X/
データベース /(n) database/
"""
CEDICT = """# CC-CEDICT
#! version=1
數據庫 数据库 [shu4 ju4 ku4] /database; data store (computing)/CL:個|个[ge4]/
隱藏 隐藏 [yin3 cang2] /to hide/variant of 隐匿[yin3 ni4]/
咖啡館 咖啡馆 [ka1 fei1 guan3] /café/
"""
TEI = """<TEI xmlns="http://www.tei-c.org/ns/1.0"><text><body>
<entry><form type="k_ele"><orth>隠れ層</orth></form>
<form type="r_ele"><orth>かくれそう</orth></form>
<sense><cit type="trans"><quote>une couche cachée</quote></cit>
<cit type="example"><quote>例</quote><cit type="trans"><quote>exemple</quote></cit></cit></sense>
</entry></body></text></TEI>"""


def read(file, source, target="ja"):
    return read_dictionary(file, Direction(source, target), ReadOptions(), pytest.fail)


def pairs(file, source, target="ja"):
    found, glosses = read(file, source, target)
    assert not glosses
    return found


def test_jmdict_in_the_language_of_the_job():
    file = upload("JMdict.gz", gzip.compress(JMDICT.encode()))
    assert pairs(file, "en") == [("hide", "隠す"), ("screw", "ねじ"), ("screw", "螺子")]
    assert pairs(file, "ja", "fr") == [("隠す", "cacher")]
    assert pairs(file, "de") == [("verstecken", "隠す")]
    with pytest.raises(InputError, match=r"for zh to ja \(its languages: ja, en, fr, de\)"):
        pairs(file, "zh")


def test_jmdict_with_a_long_preamble_and_many_entities():
    preamble = f"<!-- {'A revision. ' * 500} -->\n<!DOCTYPE JMdict [<!-- It's a \"DTD ]> -->"
    entry = "<entry><r_ele><reb>ねじ</reb></r_ele><sense>{}<gloss>screw</gloss></sense></entry>"
    entries = entry.format("<misc>&uk;</misc>" * 5) * 6000
    text = JMDICT.replace("<!DOCTYPE JMdict [", preamble).replace("<JMdict>", f"<JMdict>{entries}")
    assert pairs(upload("JMdict", text), "fr") == [("cacher", "隠す")]


def test_edict_in_any_encoding():
    for way, data in encoded(EDICT).items():
        if way != "utf-16-le":
            assert pairs(upload("edict2", data), "en") == [
                ("hidden layer", "隠れ層"),
                ("hidden layer", "隠層"),
                ("inner layer", "隠れ層"),
                ("inner layer", "隠層"),
                ("database", "データベース"),
            ], way


def test_cedict_gives_pairs_with_english_and_glosses_for_any_other_language():
    glosses = [
        ("数据库", "database"),
        ("数据库", "data store"),
        ("隐藏", "hide"),
        ("咖啡馆", "cafe"),
    ]
    assert read(upload("cedict_ts.u8", CEDICT), "zh") == ([], {"zh": glosses})
    assert pairs(upload("cedict_ts.u8", CEDICT), "en", "zh")[0] == ("database", "数据库")
    zipped = upload("cedict.zip", archive({"cedict_ts.u8": CEDICT, "LICENSE": "Free."}))
    assert read(zipped, "de", "zh-Hant") == ([], {"zh-Hant": glosses})


@pytest.mark.parametrize("name", ["jpn-fra.tei", "mine.xml"])
def test_freedict_source(name):
    assert pairs(upload(name, TEI), "fr") == [("couche cachée", "隠れ層")]


def test_freedict_for_dictd(tmp_path):
    entries = [
        "About this dictionary\n",
        "couche /kuʃ/ <n, fem>\n1. 層, レイヤー\nCe qui recouvre\n2. おむつ\n",
    ]
    (tmp_path / "fra-jpn.dict.dz").write_bytes(gzip.compress("".join(entries).encode()))
    with pytest.raises(InputError, match=r"needs its \.index"):
        pairs(tmp_path / "fra-jpn.dict.dz", "fr")
    (tmp_path / "fra-jpn.index").write_text("00databaseinfo\tA\tW\ncouche\tW\tBK\n")
    expected = [("couche", "層"), ("couche", "レイヤー"), ("couche", "おむつ")]
    assert pairs(tmp_path / "fra-jpn.dict.dz", "fr") == expected
    assert pairs(tmp_path / "fra-jpn.index", "fr") == expected


def test_freedict_of_any_pair_is_known_by_its_name(tmp_path):
    entry = (
        "lock /lɒk/\nI.  <N> 1.  zamek\n 2.  śluza\nII.  <V>  zamykać\n"
        "III.  <V Phras>lock out  1.  blokować\n"
    )
    (tmp_path / "freedict-eng-pol.dict").write_text(entry, "utf-8")
    (index := tmp_path / "freedict-eng-pol.index").write_text("lock\tA\tCA\n")
    words = [("zamek", "lock"), ("śluza", "lock"), ("zamykać", "lock")]
    assert pairs(index, "pl", "en") == words
    assert read(index, "de", "pl") == ([], {"pl": words})


def test_the_users_own_table():
    assert pairs(upload("a.csv", "ja,fr\n層,couche\n層,couche\n"), "fr") == [("couche", "層")]
    with_english = upload("a.csv", "en,fr\nlayer,couche\n")
    for direction in ("ja", "fr"), ("fr", "de"):
        assert read(with_english, *direction) == ([], {"fr": [("couche", "layer")]})
    with pytest.raises(InputError, match='none is headed "fr"'):
        pairs(upload("a.csv", "en,ja\nlayer,層\n"), "fr")
