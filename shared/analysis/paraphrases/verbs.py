"""The verbs that share an adjective's stem, with their aspect. All of this is model-labelled."""

from collections import defaultdict
from functools import cache
from typing import Literal, NamedTuple

from shared.analysis.paraphrases.nouns import NounClass


class Aspect(NamedTuple):
    """The answers to the seven tests of the paper's Table 2."""

    accusative: bool = False  # Va: it takes を.
    for_an_hour: bool = False  # Vb: it goes with 一時間.
    in_an_hour: bool = False  # Vc: it goes with 一時間で.
    tearu: bool = False  # Vd: it takes てある.
    teiru: Literal["progressive", "perfective", "state"] = "progressive"  # Ve
    perfective_ta: bool = False  # Vf: with た it can describe a result, and not only the past.
    intentional: bool = False  # Vg: it goes with わざと.

    @property
    def gradual(self) -> bool:
        """Whether something changes by itself, and by degrees."""
        return not self.accusative and self.in_an_hour and self.teiru == "progressive"


class Verb(NamedTuple):
    text: str
    aspect: Aspect
    #: Of these classes of noun, the verb says about the same as the adjective does.
    describes: frozenset[NounClass]


_RESULT = Aspect(in_an_hour=True, teiru="perfective", perfective_ta=True)
_GRADUAL = Aspect(for_an_hour=True, in_an_hour=True, perfective_ta=True)
_PROCESS = Aspect(for_an_hour=True)
_POSE = Aspect(for_an_hour=True, teiru="perfective", perfective_ta=True, intentional=True)
_ATTITUDE = Aspect(accusative=True, for_an_hour=True)
_ACTIVITY = Aspect(accusative=True, for_an_hour=True, intentional=True)
_MOOD = Aspect(accusative=True, for_an_hour=True, teiru="state")
_CAUSED_RESULT = Aspect(True, False, True, True, "progressive", True, True)

# A row has the classes that its verbs describe, and then each adjective with one of its verbs.
# A row with no class has verbs that seldom keep the meaning, which are always refused.
_ROWS = {
    _RESULT: """
        thing place: 古い/古びる 古い/古ぼける 古めかしい/古びる 古めかしい/古ぼける
        thing place body: 黒い/黒ずむ 黒っぽい/黒ずむ 赤い/赤みがかる 青い/青みがかる 黄色い/黄ばむ
        thing place body: 白っぽい/白みがかる 白っぽい/白ちゃける 茶色い/茶色がかる
        thing place body mind: 湿っぽい/湿る
        thing body: 丸い/丸まる 温かい/温まる 暖かい/暖まる 脂っこい/脂ぎる
        thing: 温い/温む 緩い/緩む 固い/固まる
        body: 色っぽい/色づく 青い/青ざめる 赤い/赤らむ 涙ぐましい/涙ぐむ
        body person: 太い/太る 弱い/弱る
        body person mind thing abstract: 大人っぽい/大人びる 大人っぽい/大人じみる
        body person mind thing abstract: 子供っぽい/子供じみる 色っぽい/色めく
        mind abstract degree thing formal: 馬鹿らしい/馬鹿げる 馬鹿馬鹿しい/馬鹿げる
        mind body: 若い/若やぐ 苦い/苦る 荒い/荒ぶる
        mind degree: 鈍い/鈍る 緩い/緩まる
        place: 寂しい/寂れる 淋しい/寂れる 荒い/荒れる
        mind person: 慌ただしい/慌てる
        : 黒い/黒ばむ 黒っぽい/黒ばむ 薄い/薄まる 幼い/幼びる 細い/細まる 低い/低まる 広い/広まる
        : 紛らわしい/紛れる
    """,
    _GRADUAL: """
        mind degree: 高い/高まる 強い/強まる 深い/深まる 弱い/弱まる 薄い/薄らぐ 薄い/薄れる
        mind: 広い/広がる 狭い/狭まる
        mind body: 細い/細る
        degree: 早い/早まる 速い/速まる
        place: 明るい/明るむ 明るい/明らむ
        mind: 清い/清まる
    """,
    _PROCESS: """
        time: 近い/近づく
        mind: 遠い/遠ざかる 遠い/遠のく
        body: 痛い/痛む
        mind: 痛ましい/痛む
        mind abstract degree time thing body place person: 輝かしい/輝く 似合わしい/似合う
        person: 騒がしい/騒ぐ 勇ましい/勇む
        person mind: 苦しい/苦しむ 苦しい/苦しがる 痛い/痛がる 寒い/寒がる 暑い/暑がる 痒い/痒がる
        place: 煙い/煙る 煙たい/煙る
        thing: 粘っこい/粘る 粘っこい/粘つく
        abstract formal: 腹立たしい/腹立つ
    """,
    _POSE: """
        mind: 偉い/偉ぶる 凄い/凄む
    """,
    _ATTITUDE: """
        abstract degree thing place time formal: 望ましい/望む 好ましい/好む 惜しい/惜しむ
        abstract degree thing place time formal: 悔しい/悔やむ 疑わしい/疑う 怪しい/怪しむ
        abstract degree thing place time formal: 危うい/危ぶむ 羨ましい/羨む
        abstract thing place: 憎い/憎む 憎らしい/憎む 忌まわしい/忌む 恐ろしい/恐れる 尊い/尊ぶ
        abstract thing place: 貴い/貴ぶ
        abstract thing place body: 愛らしい/愛す 愛くるしい/愛す 卑しい/卑しむ 嘆かわしい/嘆く
        abstract: 気遣わしい/気遣う 疎ましい/疎む 妬ましい/妬む 恨めしい/恨む 呪わしい/呪う
        abstract: 慕わしい/慕う
    """,
    _ACTIVITY: """
        mind: 楽しい/楽しむ 悲しい/悲しむ 懐かしい/懐かしむ 愛しい/愛おしむ 愛しい/愛しむ 儚い/儚む
        mind: 恥ずかしい/恥じらう 恥ずかしい/恥じる 嬉しい/嬉しがる 悔しい/悔しがる 寂しい/寂しがる
        mind: 悲しい/悲しがる 怖い/怖がる 恋しい/恋しがる 惜しい/惜しがる 珍しい/珍しがる
        mind: 面白い/面白がる
        mind abstract thing: 誇らしい/誇る
        thing: 欲しい/欲しがる
        abstract thing place time: 楽しい/楽しめる
        abstract: 悩ましい/悩ます
        : 可愛い/可愛がる 可愛らしい/可愛がる 楽しい/楽しませる 煩わしい/煩わす 煩わしい/煩わせる
        : 喜ばしい/喜ばす 苦しい/苦しめる 重い/重んじる 嫌らしい/嫌がる 面倒くさい/面倒がる
        : 煙たい/煙たがる
    """,
    _MOOD: """
        abstract time: 悩ましい/悩む 喜ばしい/喜ぶ
        person: 親しい/親しむ
    """,
    _CAUSED_RESULT: """
        thing: 丸い/丸める 温かい/温める 暖かい/暖める 温い/温める 緩い/緩める 湿っぽい/湿らせる
        thing: 湿っぽい/湿らす 清い/清める
        body: 赤い/赤らめる 細い/細める
        : 薄い/薄める 固い/固める 荒い/荒げる 広い/広げる 広い/広める 高い/高める 低い/低める
        : 強い/強める 弱い/弱める 深い/深める 早い/早める 速い/速める 近い/近づける 遠い/遠ざける
        : 痛い/痛める 荒い/荒らげる 鈍い/鈍らす 輝かしい/輝かす
    """,
}


@cache
def verbs_by_adjective() -> dict[str, list[Verb]]:
    found = defaultdict(list)
    for aspect, rows in _ROWS.items():
        for row in rows.strip().splitlines():
            classes, pairs = row.split(":")
            describes = frozenset(map(NounClass, classes.split()))
            for pair in pairs.split():
                adjective, verb = pair.split("/")
                found[adjective].append(Verb(verb, aspect, describes))
    return dict(found)
