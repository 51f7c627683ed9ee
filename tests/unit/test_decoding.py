import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shared.errors import InputError
from shared.text.decoding import decode, decode_page


@pytest.mark.parametrize(
    ("text", "codec", "language"),
    [
        ("隠れ層", "cp932", "ja"),
        ("隠れ層", "euc_jp", "ja"),
        ("隠れ層", "iso2022_jp", "ja"),
        ("機械学習\n論理回路", "euc_jp", "ja"),
        ("機械学習\n論理回路", "gb18030", "ja"),
        ("ﾃﾞｰﾀﾍﾞｰｽ", "cp932", "ja"),
        ("①髙橋～表示", "cp932", "ja"),
        ("神经网络\n数据库", "gb18030", "zh"),
        ("神經網路\n資料庫", "big5", "zh-Hant"),
        ("couche cachée", "cp1252", "fr"),
        ("couche cachée", "gb18030", "fr"),
        ("user’s guide", "cp1252", "en"),
        ("réseau à couche cachée", "mac_roman", "fr"),
        ("hidden layer\t隠れ層\n", "utf-16-le", "en"),
        ("hidden layer\t隠れ層\n", "utf-16-be", "en"),
        ("隠れ層", "utf-32", "ja"),
        ("작업을 시작하기 전에 전원을 끄십시오.", "cp949", "ja"),
        ("Перед началом работы выключите питание.", "cp1251", "ja"),
        ("Перед началом работы выключите питание.", "koi8_r", "ja"),
        ("Wyłącz urządzenie, zanim zaczniesz pracę.", "cp1250", "en"),
        ("données\nsélection\ncritère\ncontrôle", "mac_roman", "fr"),
    ],
)
def test_the_encoding_is_found(text, codec, language):
    assert decode(text.encode(codec), "a.txt", languages=[language]) == text


def test_a_named_encoding_applies_only_to_files_that_are_not_unicode():
    assert decode("层".encode("gb18030"), "a.txt", "gbk") == "层"
    assert decode("層".encode(), "a.txt", "gbk") == "層"


@pytest.mark.parametrize(
    ("data", "encoding", "message"),
    [
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\1\0", None, "a.txt: this is a binary file"),
        ("naïve\ncafé\n".encode() + b"na\xefve", None, "line 3 is not valid utf-8.*--encoding"),
        ("隠れ層\n".encode() * 9 + b"\xff", None, "line 10 is not valid utf-8"),
        ("ปิดเครื่องก่อนทำงาน ห้ามเปิดฝาครอบ".encode("cp874"), None, "not one that is recognised"),
        (b"text", "klingon", '--encoding "klingon" is unknown'),
        (b"text", "zlib", '--encoding "zlib" is unknown'),
        ("学生".encode("euc_jp")[2:], None, "could be .* or .*--encoding"),
    ],
)
def test_what_cannot_be_read_names_its_cause(data, encoding, message):
    with pytest.raises(InputError, match=message):
        decode(data, "a.txt", encoding)


def test_a_page_is_read_despite_a_wrong_label():
    assert "隠れ層" in decode_page('<meta charset="Shift_JIS">隠れ層'.encode(), "iso-8859-1")
    assert "①" in decode_page('<meta charset="Shift_JIS">①'.encode("cp932"))


@settings(derandomize=True, deadline=None, max_examples=200)
@given(st.binary(max_size=40))
def test_any_page_gives_text_no_longer_than_its_bytes(data):
    assert len(decode_page(data)) <= len(data)


@pytest.mark.parametrize(
    ("text", "codec", "job"),
    [
        ("Größe", "cp1252", "de ja"),
        ("¿Añadir más?", "cp1252", "en es"),
        ("파일", "cp949", "en ko"),
        ("設定を保存する", "euc_jp", "ko ja"),
        ("połączenie", "cp1250", "en pl"),
        ("The “layer” – café", "cp1252", "en pl"),
        ("uyarıları", "cp1254", "en tr"),
        ("файл", "cp1251", "ru en"),
    ],
)
def test_a_word_is_enough_in_the_code_page_of_the_jobs_language(text, codec, job):
    assert decode(text.encode(codec), "terms.txt", languages=job.split()) == text
