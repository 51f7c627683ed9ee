"""Small model-written editions of the default dictionaries, in their publishers' formats."""

import gzip

_DTD = """<?xml version="1.0" encoding="UTF-8"?>
<!-- Rev 1.09: a comment may stand before the DTD. -->
<!DOCTYPE {root} [
<!ELEMENT {root} (entry*)>
<!ATTLIST gloss xml:lang CDATA "eng">
<!ENTITY uk "word usually written using kana alone">
<!ENTITY sK "search-only kanji form">
<!ENTITY company "company name">
<!ENTITY place "place name">
]>
"""
WORDS = """
<entry><ent_seq>1</ent_seq>
<k_ele><keb>推し活</keb><ke_pri>spec1</ke_pri></k_ele>
<k_ele><keb>押し活</keb><ke_inf>&sK;</ke_inf></k_ele>
<r_ele><reb>おしかつ</reb></r_ele>
<sense><gloss>{fandom}</gloss><gloss g_type="expl">cheering on a favourite</gloss></sense>
<sense><gloss xml:lang="ger">Fankultur</gloss></sense></entry>
<entry><ent_seq>2</ent_seq>
<k_ele><keb>辣韭</keb></k_ele><r_ele><reb>らっきょう</reb></r_ele>
<sense><misc>&uk;</misc><gloss>rakkyo</gloss></sense><sense><gloss>pickle</gloss></sense></entry>
<entry><ent_seq>3</ent_seq><r_ele><reb>プロンプト</reb></r_ele>
<sense><gloss>prompt</gloss></sense></entry>
"""
NAMES = """
<entry><ent_seq>4</ent_seq><k_ele><keb>青空製鋼</keb></k_ele><r_ele><reb>あおぞらせいこう</reb></r_ele>
<trans><name_type>&company;</name_type><trans_det>Blue Sky Steel</trans_det></trans></entry>
<entry><ent_seq>5</ent_seq><k_ele><keb>霧ヶ森</keb></k_ele><r_ele><reb>きりがもり</reb></r_ele>
<trans><name_type>&place;</name_type><trans_det>Kirigamori</trans_det></trans></entry>
"""


def jmdict(date="2031-01-02", fandom="fan activities", entries=WORDS):
    body = entries.format(fandom=fandom)
    return f'{_DTD.format(root="JMdict")}<JMdict created="{date}">{body}</JMdict>\n'.encode()


def jmnedict(date="2031-01-03"):
    start = f"{_DTD.format(root='JMnedict')}<!-- JMnedict created: {date} -->\n"
    return f"{start}<JMnedict>{NAMES}</JMnedict>\n".encode()


def cedict(date="2031-01-04"):
    lines = [
        "# CC-CEDICT",
        "#! entries=2",
        f"#! date={date}T06:00:00Z",
        "提示詞 提示词 [ti2 shi4 ci2] /prompt/",
        "追星 追星 [zhui1 xing1] /to follow a star/",
    ]
    return "\r\n".join(lines).encode()


def write_all(folder):
    """Paths of the three, gzipped under their published names."""
    files = {"JMdict_e.gz": jmdict(), "JMnedict.xml.gz": jmnedict(), "cedict.txt.gz": cedict()}
    for name, data in files.items():
        (folder / name).write_bytes(gzip.compress(data))
    return [folder / name for name in files]
