"""Language codes, from the many ways in which people and tools write them."""

import re
import unicodedata

# Each language's codes, then its name in English, then its other names. A code that is also a
# common heading, such as "id", is left out.
_NAMES = {
    "en": "en eng english anglais 英語 英文 英 英语 英訳 英語名 英名",
    "ja": "ja jp jpn japanese japonais 日本語 和文 日 日文 日语 日語 和訳 日本語名 和名",
    "fr": "fr fra fre french français francais フランス語 仏語 仏文 法语 法語 法文",
    "zh": "zh cn zho chi cmn chs chinese chinois 中国語 中國語 中文 汉语 漢語 简体中文 簡体字 简体",
    "zh-Hant": "cht tw 繁體中文 繁体中文 正體中文 繁体字 繁體 繁体",
    "de": "de deu ger german deutsch allemand ドイツ語",
    "es": "es spa spanish español espagnol スペイン語",
    "it": "it ita italian italiano italien イタリア語",
    "ko": "ko kor korean 한국어 coréen 韓国語",
    "nl": "nl nld dut dutch nederlands オランダ語",
    "pt": "pt por portuguese português portugais ポルトガル語",
    "ru": "ru rus russian русский russe ロシア語",
    "ar": "ar arabic アラビア語",
    "cs": "cs czech チェコ語",
    "da": "da danish デンマーク語",
    "el": "el greek ギリシャ語",
    "fi": "fi finnish フィンランド語",
    "hu": "hu hungarian ハンガリー語",
    "id": "indonesian インドネシア語",
    "nb": "nb norwegian ノルウェー語",
    "pl": "pl polish polski ポーランド語",
    "ro": "ro romanian ルーマニア語",
    "sv": "sv swedish スウェーデン語",
    "th": "th thai タイ語",
    "tr": "tr turkish トルコ語",
    "uk": "ukrainian ウクライナ語",
    "vi": "vi vietnamese ベトナム語",
}
_CHINESE_NAMES = {"zh": "Simplified Chinese", "zh-Hant": "Traditional Chinese"}
_CODES = {name: code for code, names in _NAMES.items() for name in names.split()}

_SIMPLIFIED = re.compile(r"\bhans\b|simplifi|[简簡][体體]")
_TRADITIONAL = re.compile(
    r"\b(?:hant|tw|hk|mo|taiwan|hong kong|macao)\b|tradition|[繁正][体體]|台湾"
)
_SCRIPT_FIRST = re.compile(r"^(?:simplified|traditional|簡体字|繁体字) ?(?=chinese|中国語)")
# Regions as CAT tools spell them out, in "English_United_States" or "Chinese_PRC".
_REGIONS = (
    "united states|united kingdom|usa|australia|canada|ireland|india|new zealand|south africa|"
    "japan|france|belgium|switzerland|luxembourg|germany|austria|spain|mexico|latin america|italy|"
    "brazil|portugal|netherlands|russia|korea|south korea|prc|china|taiwan|hong kong|"
    "macao|singapore"
)
_LABEL = re.compile(
    r"(?P<name>[^\W\d]+)"
    r"(?: (?:han[st]|latn|jpan|simplifi\w+|tradition\w+))?"
    rf"(?: (?:[a-z]{{2}}|\d{{3}}|{_REGIONS}))?"
    r"(?: ?\(.*\))?"
)


def recognise_language(label: str) -> str | None:
    """The code for `ja-JP`, `EN_us`, "Chinese (Traditional)" or 日本語; None for other text.

    The code may be that of a language which has no module.
    """
    label = " ".join(re.sub("[-_]", " ", unicodedata.normalize("NFKC", label)).lower().split())
    match = _LABEL.fullmatch(_SCRIPT_FIRST.sub("", label))
    code = _CODES.get(match["name"]) if match else None
    if code == "zh" and _TRADITIONAL.search(label) and not _SIMPLIFIED.search(label):
        return "zh-Hant"
    return code


def language_name(code: str) -> str:
    """A language's name in English, or else its code."""
    names = (name.title() for name in _NAMES.get(code, "").split() if len(name) > 3)
    return _CHINESE_NAMES.get(code) or next(names, code)


def base_language(code: str) -> str:
    """A code without its script, under which simplified and traditional Chinese are one."""
    return code.partition("-")[0]
