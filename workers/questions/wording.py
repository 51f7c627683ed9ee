"""How each language words its questions. The lists are model-written, and hold words' stems."""

import re
from collections.abc import Collection
from functools import cache
from typing import NamedTuple

from shared.languages import language
from shared.languages.term_rules import word_set


class Wording(NamedTuple):
    #: The word that stands for the answer.
    interrogative: re.Pattern[str]
    #: Words that belong to asking, and not to the subject.
    stop_words: frozenset[str]
    # The kinds of word in Table 4 of Tonoike et al. (2004).
    relations: frozenset[str]
    jobs: frozenset[str]
    countries: frozenset[str]
    award: re.Pattern[str]
    era: re.Pattern[str]
    #: What follows a verbal noun, and what follows a topic.
    light_verbs: frozenset[str] = frozenset()
    topic_markers: frozenset[str] = frozenset()
    #: Words that stand for each other. One asks for a 死因, and the text says 亡くなった.
    synonyms: tuple[frozenset[str], ...] = ()
    #: So many letters say about as much as one Japanese character.
    letters_per_character: int = 1

    def same_as(self, stem: str) -> Collection[str]:
        return next((group for group in self.synonyms if stem in group), (stem,))


def _stems(code: str, words: str) -> frozenset[str]:
    return frozenset("".join(w.stem for w in language(code).words(each)) for each in words.split())


def _japanese() -> Wording:
    return Wording(
        interrogative=re.compile(
            "なぜ|何故|どうして|どのよう|どちら|どんな|いくつ|いくら|何|なに|なん(?=[でとの])|誰|だれ"
            "|どこ|いつ|どれ|どの|どう"
        ),
        stop_words=_stems(
            "ja",
            "何 なに なん 何故 なぜ どう 誰 いつ いく 幾 理由 原因 要因 次 うち 名前 名称 答える",
        ),
        relations=_stems(
            "ja", "作者 著者 原作者 監督 首都 父 母 妻 夫 息子 娘 兄 弟 姉 妹 師 別名 由来"
        ),
        jobs=_stems("ja", "作家 画家 歌手 俳優 女優 選手 監督 作曲家 政治家 学者 武将 人物 大統領"),
        countries=_stems(
            "ja",
            "日本 中国 韓国 アメリカ 米国 イギリス 英国 フランス ドイツ イタリア ロシア スペイン",
        ),
        award=re.compile(".賞$"),
        era=re.compile("時代$|^(?:明治|大正|昭和|平成|令和)$"),
        light_verbs=word_set("する し さ せ"),
        topic_markers=word_set("は"),
        synonyms=(
            _stems("ja", "死因 死 死ぬ 死去 死亡 亡くなる 没する 病死 病没 急死 客死 逝去 他界"),
            _stems("ja", "敗因 敗北 敗れる 負ける 敗退"),
            _stems("ja", "勝因 勝利 勝つ"),
        ),
    )


def _english() -> Wording:
    return Wording(
        interrogative=re.compile(
            r"\b(?:wh(?:at|ich|o|om|ose|ere|en|y)|how(?: many| much)?)\b", re.I
        ),
        stop_words=_stems("en", "why many much following name called kind one"),
        relations=_stems(
            "en", "author director capital father mother wife husband son daughter founder inventor"
        ),
        jobs=frozenset(),
        countries=_stems(
            "en", "Japan China Korea America Britain England France Germany Italy Russia Spain"
        ),
        award=re.compile(r". (?:Prize|Award|Medal)$"),
        era=re.compile(r" (?:period|era|age|dynasty)$", re.I),
        letters_per_character=2,
    )


_WORDINGS = {"ja": _japanese, "en": _english}


@cache
def wording(code: str) -> Wording:
    return _WORDINGS[code]()
