"""Language codes, from the many ways in which people and tools write them."""

import re
import unicodedata
from collections.abc import Sequence

# Each language's codes, then its name in English, then its other names. A code that is also a
# common word or heading, such as "id", is left out: it counts only where it is expected.
_NAMES = {
    "en": "en eng english anglais englisch inglés inglês inglese английский 영어 "
    "英語 英文 英 英语 英訳 英語名 英名",
    "ja": "ja jp jpn japanese japonais japanisch japonés japonês giapponese японский 일본어 "
    "日本語 和文 日 日文 日语 日語 和訳 日本語名 和名",
    "fr": "fr fra fre french français francais französisch francés francês francese 프랑스어 "
    "フランス語 仏語 仏文 法语 法語 法文",
    "zh": "zh cn zho chi cmn chs chinese chinois chinesisch chino chinês cinese 중국어 "
    "中国語 中國語 中文 汉语 漢語 简体中文 簡体字 简体",
    "zh-Hant": "cht tw 繁體中文 繁体中文 正體中文 繁体字 繁體 繁体",
    "de": "de deu ger german deutsch allemand alemán alemão tedesco немецкий 독일어 "
    "ドイツ語 独語 德语 德語 德文",
    "es": "es spa spanish español espanol castellano espagnol spanisch espanhol spagnolo 스페인어 "
    "スペイン語 西班牙语 西班牙語",
    "it": "it ita italian italiano italien italienisch 이탈리아어 イタリア語 意大利语 義大利語",
    "ko": "ko kr kor korean coréen koreanisch coreano 한국어 한글 국문 韓国語 韩语 韓語 韩文 韓文",
    "nl": "nl nld dut dutch nederlands niederländisch オランダ語",
    "pt": "pt por portuguese português portugues portugués portugais portugiesisch portoghese "
    "포르투갈어 ポルトガル語 葡萄牙语 葡萄牙語",
    "ru": "ru rus russian русский russe russisch ruso russo 러시아어 ロシア語 俄语 俄語",
    "ar": "ar arabic العربية アラビア語",
    "bg": "bg bulgarian български",
    "ca": "catalan català",
    "cs": "cs czech čeština チェコ語",
    "da": "da danish dansk デンマーク語",
    "el": "el greek ελληνικά ギリシャ語",
    "et": "estonian eesti",
    "fa": "fa persian فارسی",
    "fi": "fi finnish suomi フィンランド語",
    "he": "hebrew עברית",
    "hi": "hindi",
    "hr": "croatian hrvatski",
    "hu": "hu hungarian magyar ハンガリー語",
    "id": "indonesian インドネシア語",
    "lt": "lt lithuanian lietuvių",
    "lv": "lv latvian latviešu",
    "ms": "malay",
    "nb": "nb norwegian norsk bokmål ノルウェー語",
    "pl": "pl polish polski polnisch ポーランド語",
    "ro": "ro romanian română ルーマニア語",
    "sk": "sk slovak slovenčina",
    "sl": "slovenian slovenščina",
    "sr": "serbian српски srpski",
    "sv": "sv swedish svenska スウェーデン語",
    "th": "th thai タイ語",
    "tr": "tr turkish türkçe トルコ語",
    "uk": "ukrainian українська ウクライナ語",
    "vi": "vi vietnamese ベトナム語",
}
#: The languages that are known by name.
NAMED_LANGUAGES = tuple(_NAMES)
_CHINESE_NAMES = {"zh": "Simplified Chinese", "zh-Hant": "Traditional Chinese"}
_CODES = {name: code for code, names in _NAMES.items() for name in names.split()}

_SIMPLIFIED = re.compile(r"\bhans\b|simplifi|[简簡][体體]")
_TRADITIONAL = re.compile(
    r"\b(?:hant|tw|hk|mo|taiwan|hong kong|macao)\b|tradition|[繁正][体體]|台湾"
)
_QUALIFIER_FIRST = re.compile(
    r"^(?:simplified|traditional|簡体字|繁体字) ?(?=chinese|中国語)"
    r"|^(?:brazilian|european|latin american|mexican|swiss) (?=portuguese|spanish|german)"
)
_TAG = re.compile(r"([a-z]{2,3})(?:[-_][a-z0-9]{2,8})*")
# Regions as CAT tools spell them out, in "English_United_States" or "Chinese_PRC".
_REGIONS = (
    "united states|united kingdom|usa|australia|canada|ireland|india|new zealand|south africa|"
    "japan|france|belgium|switzerland|luxembourg|germany|austria|spain|mexico|latin america|italy|"
    "brazil|portugal|netherlands|russia|korea|south korea|prc|china|taiwan|hong kong|"
    "macao|singapore"
)
_LABEL = re.compile(
    r"(?P<name>[^\W\d]+)"
    r"(?: (?:han[st]|latn|cyrl|kore|jpan|simplifi\w+|tradition\w+))?"
    rf"(?: (?:[a-z]{{2}}|\d{{3}}|{_REGIONS}))?"
    r"(?: ?\(.*\))?"
)


def recognise_language(label: str, expected: Sequence[str] = ()) -> str | None:
    """The code for `ja-JP`, `EN_us`, "Chinese (Traditional)" or 日本語; None for other text.

    The code may be that of a language which has no module.
    """
    label = " ".join(re.sub("[-_]", " ", unicodedata.normalize("NFKC", label)).lower().split())
    match = _LABEL.fullmatch(_QUALIFIER_FIRST.sub("", label))
    name = match["name"] if match else ""
    code = _CODES.get(name) or (name if name in expected else None)
    if code == "zh" and _TRADITIONAL.search(label) and not _SIMPLIFIED.search(label):
        return "zh-Hant"
    return code


def language_of_tag(tag: str) -> str | None:
    """The same for a label that can only be a language's, so that any ISO 639 code counts."""
    if code := recognise_language(tag):
        return code
    if not (match := _TAG.fullmatch(tag.strip().lower())):
        return None
    from langcodes import Language, tag_is_valid  # Slow to load.

    code = Language.get(match[1]).language if tag_is_valid(match[1]) else None
    return {"no": "nb", "fil": "tl"}.get(code or "", code if len(code or "") == 2 else None)


def language_name(code: str) -> str:
    """A language's name in English, or else its code."""
    names = (name.title() for name in _NAMES.get(code, "").split() if len(name) > 3)
    return _CHINESE_NAMES.get(code) or next(names, code)


def base_language(code: str) -> str:
    """A code without its script, under which simplified and traditional Chinese are one."""
    return code.partition("-")[0]
