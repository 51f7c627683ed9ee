"""What the cells of a table's header mean. Termbases in XML name their fields in the same words."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from orchestrator.formats.labels import SOURCE, TARGET
from shared.text.codes import recognise_language

_LABELS = {
    SOURCE: "source, src, term, terms, source term, source text, source string, source segment, "
    "original, original text, headword, word, terme, termes, "
    "begriff, benennung, ausgangstext, término, termo, termine, 용어, 원문, 원어, термин, "
    "用語, 原文, 原語, 単語, 見出し語, 术语, 術語",
    TARGET: "target, tgt, trg, translation, translations, target term, target text, target string, "
    "target segment, translated text, candidate, traduction, cible, "
    "übersetzung, zieltext, traducción, tradução, traduzione, 번역, 번역어, 번역문, перевод, "
    "訳, 訳語, 訳文, 翻訳, 対訳, 译文, 譯文",
    "language": "language, lang, locale, language code, sprache, idioma, lingua, 언어, 言語",
    "concept": "cid, concept id, concept, entry id",
    "number": "id, no, no., #, key, rank, tid, term id, string id, 番号, 項番",
    # What is said of a term's use.
    "decision": "decision, décision, 判定, 判断, 採否",
    "status": "status, term status, usage status, administrative status, normative authorization, "
    "process status, approval status, entry status, review status, element working status, state, "
    "statut, estado, stato, 상태, 状態, ステータス, 使用可否, 可否, 状态",
    "approval": "approved, approval, confirmed, validated, verified, 承認, 承認済, 承認済み",
    "preferred": "preferred, recommended, 推奨, 優先",
    "forbidden": "forbidden, prohibited, banned, blacklist, blacklisted, blocked, deprecated, "
    "obsolete, do not use, don't use, not to use, not recommended, not allowed, avoid, incorrect, "
    "wrong, old, non term, ng, interdit, à éviter, 禁止, 使用禁止, 使用不可, 非推奨, 旧, 誤, 禁用, "
    "verboten, nicht verwenden, prohibido, no usar, proibido, não usar, vietato, non usare, 금지, "
    "금지어, 사용 금지",
    "rejected": "rejected, 却下, 不採用",
    "synonym": "synonym, synonyms, variant, variants, alternative, alternate, alt, alias, aliases, "
    "admitted, allowed, also known as, synonyme, synonymes, 同義語, 類義語, 別名, 別称, 別訳, "
    "別表記, 許容, 同义词, sinónimo, sinónimos, sinônimo, sinônimos, sinonimo, sinonimi, 동의어",
    "options": "term info",
    "case_sensitive": "case sensitive, casesensitive, case sensitivity, match case",
    "translatable": "translatable",
    "do_not_translate": "do not translate, dnt, untranslatable, non translatable, "
    "翻訳不要, 翻訳禁止",
    # What describes it.
    "note": "note, notes, comment, comments, remark, remarks, usage note, commentaire, remarque, "
    "備考, メモ, コメント, 注, 注記, 备注, anmerkung, bemerkung, kommentar, nota, notas, "
    "comentario, comentário, commento, 비고, 메모",
    "definition": "definition, def, description, explanation, meaning, définition, 定義, 説明, "
    "意味, 解説, 定义, beschreibung, definición, definição, definizione, 정의, 설명",
    "part_of_speech": "pos, part of speech, word class, 品詞, 词性, wortart, 품사",
    "subject": "subject, subject field, domain, category, domaine, "
    "分野, 分類, カテゴリ, カテゴリー, fachgebiet, sachgebiet, dominio, domínio, 분야",
    "context": "context, example, examples, usage example, contexte, exemple, 文脈, 用例, 例文, "
    "kontext, beispiel, contexto, ejemplo, exemplo, contesto, esempio, 예문",
    "reading": "reading, kana, furigana, romaji, pinyin, pronunciation, 読み, よみ, ヨミ, 読み方, "
    "読み仮名, よみがな, ふりがな, フリガナ, 振り仮名, かな, カナ, ローマ字, 拼音",
    "abbreviation": "abbreviation, abbr, abbr., acronym, short form, 略語, 略称, 略",
    "other": "date, created, created by, created at, modified, modified by, modified at, creator, "
    "modifier, author, client, project, tags, url, type, term type, gender, subdomain, reference, "
    "出典, 更新日, 登録日, 担当者",
    # What yakugo's own exports add.
    "confidence": "confidence, score, 確信度",
    "checksum": "as exported",
    "evidence": "alternatives, evidence, source evidence, origin",
}
_ROLES = {label: role for role, labels in _LABELS.items() for label in labels.split(", ")}
ROLES = frozenset(_LABELS)

_MAX_LABEL_CHARACTERS = 60
_SIDES = {"source": SOURCE, "src": SOURCE, "target": TARGET, "tgt": TARGET, "trg": TARGET}
# Words that add nothing to a language or a role, as in "English term" and "Forbidden terms".
_FILLER = re.compile(
    r"\b(?:source|target|src|tgt|terms?|termes?|text|string|(?:full )?name|full form|translations?|"
    r"segment|words?|entry|concept|is|x|begriff|benennung|término|termo|termine)\b"
    r"|용어|用語|原文|訳文|訳語|表記|正式名称|名称|漢字|ワード"
)
_JAPANESE_ENDING = re.compile("[訳語名]$")
_WORD_START = re.compile("(?:(?<=[a-z]{2})|(?<=[a-z]Of))(?=[A-Z])")
_PUNCTUATION = re.compile(r">>\w<<|\(s\)|[-_:/*?()\[\]【】\ufeff]")
_NUMBERING = re.compile(r"(?<=\D)\d\d?(?= |$)")


class Heading(NamedTuple):
    """ "English" has only a language, "Status" only a role, and "Status [ja]" has both."""

    #: A language's code, or `SOURCE` or `TARGET`.
    language: str | None = None
    role: str | None = None

    @property
    def meaning(self) -> str | None:
        """One of `ROLES`, or else the language of a column of terms."""
        return self.role or self.language


def plain(cell: str) -> str:
    """A header cell without its case, width and spacing."""
    return " ".join(unicodedata.normalize("NFKC", cell).replace("_", " ").lower().split())


def label_of(cell: str) -> str:
    """A header cell's words without their number, so that "Term_1" and "Term 2" are one label."""
    words = _PUNCTUATION.sub(" ", _WORD_START.sub(" ", unicodedata.normalize("NFKC", cell)))
    return plain(_NUMBERING.sub("", words.strip()))


@lru_cache(maxsize=4096)
def heading(cell: str) -> Heading:
    if len(cell) > _MAX_LABEL_CHARACTERS:
        return Heading()
    label = label_of(cell)
    if role := _ROLES.get(label):
        return Heading(None, role)
    for name, rest in _splits(label):
        role = _role(rest)
        if (
            role
            and role not in (SOURCE, TARGET)
            and (language := _SIDES.get(name) or _language(name))
        ):
            return Heading(language, role)
    if language := recognise_language(cell.strip("\ufeff*: ")) or _language(label):
        return Heading(language)
    return Heading(None, _role(label))


def meaning(cell: str) -> str | None:
    return heading(cell).meaning


def expected_heading(cell: str, expected: Sequence[str]) -> Heading:
    """A label such as "id" or "uk" is a language only where that language is expected."""
    code = recognise_language(cell.strip("\ufeff*: "), expected)
    return Heading(code) if code in expected else heading(cell)


def is_header(cells: Sequence[str]) -> bool:
    """Whether a row has two different labels. "English, 英語" has one, and is an entry."""
    meanings = set(map(meaning, cells)) - {None}
    return len(meanings) > 1 and bool(meanings - (ROLES - {SOURCE, TARGET}))


def _without_filler(label: str) -> str:
    return " ".join(_FILLER.sub(" ", label).split())


def _role(label: str) -> str | None:
    rest = _without_filler(label)
    return _ROLES.get(label) or _ROLES.get(rest) or _ROLES.get(_JAPANESE_ENDING.sub("", rest))


def _language(label: str) -> str | None:
    rest = _without_filler(label)
    return recognise_language(rest) or recognise_language(_JAPANESE_ENDING.sub("", rest))


def _splits(label: str) -> Iterator[tuple[str, str]]:
    """The label cut in two at each place where a word may end, in both orders."""
    for at in range(1, len(label)):
        if label[at] == " " or label[at] >= "ぁ" or label[at - 1] >= "ぁ":
            first, second = label[:at].strip(), label[at:].strip()
            yield from ((first, second), (second, first))
