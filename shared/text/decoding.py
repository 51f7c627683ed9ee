"""Bytes to text, however they were saved.

The order of trust is: a byte-order mark, bytes that can only be UTF-16 or UTF-8, the encoding that
the user or the file names, and last the legacy encoding whose reading is the likeliest text.
"""

import codecs
import re
from collections import Counter
from collections.abc import Sequence
from functools import cache
from string import ascii_letters

from shared.errors import InputError
from shared.text import frequent
from shared.text.code_pages import expected_code_page, other_code_page
from shared.text.patterns import lazy_pattern

_SAMPLE = 1 << 16
_LONGEST_WORD = 40
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Files that carry the names on the left are, in practice, in the supersets on the right.
_SUPERSETS = {
    "shift_jis": "cp932",
    "windows-31j": "cp932",
    "x-sjis": "cp932",
    "x-euc-jp": "euc_jis_2004",
    "euc_jp": "euc_jis_2004",
    "gb2312": "gb18030",
    "gbk": "gb18030",
    "big5": "cp950",
    "iso8859-1": "cp1252",
    "ascii": "cp1252",
}
_WESTERN = ("en", "fr", "de", "es", "it", "pt", "nl", "ca", "da", "fi", "id", "nb", "sv")
_LEGACY = {
    "cp932": ("ja",),
    "euc_jis_2004": ("ja",),
    "gb18030": ("zh", "zh-Hant"),
    "cp950": ("zh-Hant", "zh"),
    "cp1252": _WESTERN,
    "mac_roman": _WESTERN,
}
_NAMES = {"euc_jis_2004": "euc-jp", "cp950": "big5", "utf-8-sig": "utf-8"}
# Costs, in bits: of a language that nobody expected, and the least lead that settles a doubt.
_UNEXPECTED = 10
_CLEAR_LEAD = 2
# A reading that costs less for each character is not checked against other languages' words.
_USUAL_BITS = 9
# The fewest characters beyond ASCII from which a reading may be called noise.
_LEAST_NOISE = 12
# Real text stays under this cost for each kanji, even a list of old names.
_RARE_HAN_BITS = 15.5

_WESTERN_CHARACTERS = "ÁÍÓÚÃâîôûùëïüöäœÉÀÈÇ«»“”‘–—…°€•©®™ßÄÖÜ„áíóúñ¿¡ãõìòåæø"
_ORDINARY = b"\t\n\v\f\r\x1a\x1b" + bytes(range(32, 256))
_NOT_ASCII = re.compile(rb"[\x80-\xff]")
_ASCII = lazy_pattern("[\0-\x7f]+")
_HALF_WIDTH = lazy_pattern("[ｦ-ﾟ]")
_NOISE = lazy_pattern(
    "[¡-ÿŒ-˿‚-›∂-◊ﬁﬂ]{4,}|[\ue000-\uf8ff]|[^ｳｶ-ﾄﾊ-ﾎ]ﾞ|[^ﾊ-ﾎ]ﾟ|[ｦ-ﾟ][一-鿿][ｦ-ﾟ]|[一-鿿][ｦ-ﾟ][一-鿿]"
)
_DECLARATION = re.compile(
    rb"""<\?xml[^>]+encoding\s*=\s*["']([\w-]+)|<meta[^>]+charset\s*=\s*["']?([\w-]+)""", re.I
)
_UNLIKELY_SEQUENCE = lazy_pattern(
    "[^ｳｶ-ﾄﾊ-ﾎ]ﾞ|[^ﾊ-ﾎ]ﾟ|[^ｷｼﾁﾆﾋﾐﾘﾃﾌﾞﾟ][ｬｭｮ]|[ｦ-ﾟ][一-鿿]|[a-z][一-鿿ｦ-ﾟ]|[一-鿿][a-z]"
    "|[a-z][À-Þ]|[À-ÿ]{3}|[a-z][‘“”…–—][a-z]|(?<![a-zA-Zà-ÿ])’|(?<![ｦ-ﾟ])[ｧ-ｯ]"
)


def decode(
    data: bytes, name: str, encoding: str | None = None, languages: Sequence[str] = ()
) -> str:
    """The text of a file called `name`, which is expected to be in one of `languages`."""
    encoding = detect_encoding(data, name, encoding, languages)
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise undecodable(name, encoding, line) from None


def decode_page(data: bytes, charset: str | None = None, languages: Sequence[str] = ()) -> str:
    """The text of a web page, which may be cut short or mislabelled. Never fails."""
    labels = (label for label in (charset, declared_encoding(data)) if label and _codec(label))
    label = next(labels, None)
    try:
        encoding = detect_encoding(data, "", label, languages)
    except InputError:
        encoding = _codec(label or "") or "utf-8"
    return data.decode(encoding, "replace")


def declared_encoding(data: bytes) -> str | None:
    """The encoding that an XML declaration or an HTML meta element names, if it can be true."""
    match = _DECLARATION.search(data, 0, 4096) if b"<" in data[:4096] else None
    return usable_encoding((match[1] or match[2]).decode(), data) if match else None


def usable_encoding(label: str, data: bytes) -> str | None:
    """The codec that a file declares, unless an editor has since saved it in another."""
    codec = _codec(label)
    if not codec or codec.startswith("utf"):  # Unicode shows without a declaration
        return None
    return codec if _reads(_first_non_ascii(data), codec) else None


def detect_encoding(
    data: bytes, name: str, encoding: str | None = None, languages: Sequence[str] = ()
) -> str:
    """The codec for `data`, which may be only the start of a file."""
    named = _codec(encoding) if encoding else None
    if encoding and not named:
        raise InputError(f'--encoding "{encoding}" is unknown. Try utf-8, cp932 or gb18030.')
    for mark, codec in _MARKS:
        if data.startswith(mark):
            return codec
    if named and named.startswith(("utf-16", "utf-32")) and not _is_plain_utf8(data):
        return named if named[-1] == "e" else f"{named}-le"
    start = data[:1024]
    if len(start.translate(None, _ORDINARY)) > len(start) // 100 or b"\0" in data[:4096]:
        if utf16 := _unmarked_utf16(data[:_SAMPLE]):
            return utf16
        if not _is_padded_text(data[:_SAMPLE]):
            raise InputError(f"{name}: this is a binary file, not text. Save it as UTF-8 text.")
    if data.isascii():
        return "iso2022_jp_ext" if b"\x1b$B" in data else "utf-8"
    sample = _first_non_ascii(data)
    if _reads(sample, "utf-8"):
        return "utf-8"
    return named or _likeliest(sample, name, languages)


def undecodable(name: str, encoding: str, line: int) -> InputError:
    """The error for a file that breaks its encoding part of the way through."""
    return InputError(
        f"{name}: line {line} is not valid {_NAMES.get(encoding, encoding)}. "
        "Name the file's encoding with --encoding, or save it again as UTF-8."
    )


def _codec(label: str) -> str | None:
    try:
        codec = _SUPERSETS.get(label.lower()) or codecs.lookup(label).name
        b"    ".decode(codec, "replace")  # refuses codecs that are not for text, such as zlib
    except (LookupError, ValueError):
        return None
    return _SUPERSETS.get(codec, codec)


def _reading(sample: bytes, codec: str) -> str:
    """The text, less a character that the sample's end cuts; empty if the codec cannot read it."""
    try:
        if len(sample) < _SAMPLE:
            return sample.decode(codec)
        return codecs.getincrementaldecoder(codec)().decode(sample)
    except UnicodeError:
        return ""


def _reads(sample: bytes, codec: str) -> bool:
    return bool(_reading(sample[:_SAMPLE], codec))


def _is_plain_utf8(data: bytes) -> bool:
    return b"\0" not in data[:4096] and _reads(data, "utf-8")


def _first_non_ascii(data: bytes) -> bytes:
    """A sample that starts with the first word that is not ASCII."""
    first = match.start() if (match := _NOT_ASCII.search(data)) else 0
    before = data[max(first - _LONGEST_WORD, 0) : first]
    start = first - max(len(before) - len(before.rstrip(ascii_letters.encode())), bool(first))
    return data[start : start + _SAMPLE]


def _is_padded_text(sample: bytes) -> bool:
    """Whether the only control characters are the few zeros that a fixed-width export leaves."""
    controls = sample.translate(None, _ORDINARY)
    return not controls.strip(b"\0") and 40 * len(controls) <= len(sample)


def _unmarked_utf16(sample: bytes) -> str | None:
    for codec in ("utf-16-le", "utf-16-be"):
        text = _reading(sample, codec)
        ordinary = len(re.findall("[\t\n\r -ſ‐-…　-ヿ！-ﾟ]", text))
        han = len(re.findall("[一-鿿]", text))
        if ordinary > 0.1 * len(text) and ordinary + han > 0.95 * len(text):
            return codec
    return None


def _likeliest(sample: bytes, name: str, languages: Sequence[str]) -> str:
    # UTF-8 with a stray byte is chosen as UTF-8, so that the caller reports the line.
    damaged = sample.decode("utf-8", "replace")
    strays = damaged.count("\ufffd")
    sound = sum(character > "\x7f" for character in damaged) - strays
    if sound > 10 * strays:
        return "utf-8"
    readings: dict[str, tuple[float, str]] = {}
    if sound >= strays:
        readings[damaged] = min(_cost(damaged, codec) for codec in _LEGACY), "utf-8"
    for codec, written in _LEGACY.items():
        if text := _reading(sample, codec):
            cost = _cost(text, codec) + 5 * (codec == "mac_roman")
            if languages and not set(written) & set(languages):
                cost += _UNEXPECTED
            readings.setdefault(text, (cost, codec))
    (least, best), *others = sorted(readings.values())
    text = sample.decode(best, "replace")
    if best != "utf-8" and (other := _other_code_page(sample, text, best, languages)):
        return other
    if best != "utf-8" and _is_noise(text, best):
        raise InputError(
            f"{name}: the encoding is not one that is recognised. Name it with --encoding."
        )
    if others and others[0][0] - least < _CLEAR_LEAD:
        first, second = (_NAMES.get(codec, codec) for codec in (best, others[0][1]))
        raise InputError(
            f"{name}: the encoding could be {first} or {second}. Name it with --encoding."
        )
    return best


def _other_code_page(sample: bytes, text: str, codec: str, languages: Sequence[str]) -> str | None:
    # English has too few letters beyond ASCII to need a code page.
    has_rival = bool(set(_LEGACY[codec]) & set(languages) - {"en"})
    found = expected_code_page(sample, text, languages, has_rival)
    return found or (other_code_page(sample, text) if _is_doubtful(text, codec) else None)


def _is_doubtful(text: str, codec: str) -> bool:
    rest = _ASCII.sub("", text)
    return bool(_HALF_WIDTH.search(rest)) or _cost(rest, codec) > _USUAL_BITS * len(rest)


def _is_noise(text: str, codec: str) -> bool:
    """Whether a reading has rows of accented letters or of rare kanji, or breaks kana's rules."""
    count, han = len(_ASCII.sub("", text)), "".join(re.findall("[一-鿿]+", text))
    if len(han) >= _LEAST_NOISE and _cost(han, codec) > _RARE_HAN_BITS * len(han):
        return True
    return count >= _LEAST_NOISE and 4 * sum(map(len, _NOISE.findall(text))) > count


def _cost(text: str, codec: str) -> float:
    """How unlikely a reading is, in bits, under a rough model of the codec's languages."""
    characters = sum(count * _bits(character, codec) for character, count in Counter(text).items())
    return characters + 6 * len(_UNLIKELY_SEQUENCE.findall(text))


@cache
def _bits(character: str, codec: str) -> float:
    if character.isascii():
        return 5
    if codec in ("cp1252", "mac_roman"):
        if character in "éèàêç’\xa0":
            return 7
        return 10 if character in _WESTERN_CHARACTERS else 15
    if character in "éèàêù":  # GB18030 has them for pinyin
        return 8
    if character in "、。，「」（）：・ー　":
        return 7
    if "ぁ" <= character <= "ヶ":
        return 7 if "ja" in _LEGACY[codec] else 11
    if "ｦ" <= character <= "ﾟ":
        return 4 if character in "ﾞｰﾝ" else 7
    if "一" <= character <= "鿿":
        return _han_bits(character, codec)
    if "\ue000" <= character <= "\uf8ff":  # for private use
        return 30
    return 12 if "！" <= character <= "～" or "‐" <= character <= "〕" else 20


def _han_bits(character: str, codec: str) -> float:
    # The national standards put the characters in everyday use first, up to these codes.
    japanese = frequent.JAPANESE, "euc_jp", b"\xb0", b"\xd0"
    simplified = frequent.SIMPLIFIED, "gb2312", b"\xb0", b"\xd8"
    traditional = frequent.TRADITIONAL, "big5", b"\xa4", b"\xc7"
    # GB18030 holds every script, so a Chinese user's Japanese is saved in it too.
    models = {"gb18030": [simplified, traditional, japanese], "cp950": [traditional]}
    costs = []
    for rank, (commonest, charset, first, last) in enumerate(models.get(codec, [japanese])):
        everyday = first <= character.encode(charset, "ignore") < last
        costs.append((9 if character in commonest else 13.5 if everyday else 19) + 3 * bool(rank))
    return min(costs)
