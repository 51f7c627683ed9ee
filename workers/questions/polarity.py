"""Which Japanese words name something desirable or undesirable, induced from a few seed words.

A word's orientation is its pointwise mutual information with the good seeds, less that with the bad
ones, over sentences (Turney 2002). The seeds are model-written.
"""

import math
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence

from shared.languages.term_rules import word_set
from shared.languages.words import Word

_SEEDS = dict.fromkeys(
    word_set("""
        成功 良い 優れる 発展 改善 向上 好評 人気 繁栄 勝利 安全 健康 貢献 称賛 豊か 便利 達成
        利益 満足 回復 優秀 受賞 美しい 良好 充実
    """),
    1,
) | dict.fromkeys(
    word_set("""
        失敗 悪い 悪化 被害 事故 病気 危険 損失 不足 困難 衰退 敗北 批判 死亡 障害 混乱 破壊 汚染
        不満 欠陥 低下 崩壊 苦しむ 深刻 故障
    """),
    -1,
)
_NEGATIONS = word_set("ない ず ぬ 無い")
# A word needs so many sentences with seeds, and must lean to one side by this factor.
_LEAST_SENTENCES, _LEAST_LEANING = 8, math.log(3.5)


def induce_polarity(sentences: Iterable[Collection[str]]) -> dict[str, int]:
    """1 or -1 for the stems that have a polarity. Each sentence is given as its content words."""
    beside: dict[int, Counter[str]] = {1: Counter(), -1: Counter()}
    for stems in sentences:
        if len(signs := {_SEEDS[stem] for stem in stems if stem in _SEEDS}) == 1:
            beside[signs.pop()].update(set(stems))
    good, bad = beside[1], beside[-1]
    balance = math.log((good.total() + 1) / (bad.total() + 1))
    leanings = {
        stem: math.log((good[stem] + 1) / (bad[stem] + 1)) - balance
        for stem, count in sorted((good + bad).items())
        if count >= _LEAST_SENTENCES
    }
    found = {s: 1 if v > 0 else -1 for s, v in leanings.items() if abs(v) >= _LEAST_LEANING}
    return found | dict(sorted(_SEEDS.items()))


def phrase_polarity(words: Sequence[Word], polarity: Mapping[str, int]) -> int:
    """That of the last word that has one, turned round by a negation after it."""
    sign = 0
    for word in words:
        sign = -sign if word.stem in _NEGATIONS else polarity.get(word.stem, sign)
    return sign
