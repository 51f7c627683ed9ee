"""Rough classes of nouns, in place of the paper's thesaurus. The lists are model-written."""

import re
from enum import StrEnum

from shared.analysis.records import Token


class NounClass(StrEnum):
    PERSON = "person"  # And animals and organisations.
    MIND = "mind"  # Feelings and attitudes, and how they show.
    DEGREE = "degree"  # What there can be more or less of.
    ABSTRACT = "abstract"
    TIME = "time"
    PLACE = "place"
    BODY = "body"
    THING = "thing"
    FORMAL = "formal"  # These stand for a whole clause, as こと does.


_WORDS = {
    NounClass.PERSON: """
        人間 人々 人たち 人物 子供 子ども こども 友達 自分 彼 彼女 私 僕 我々 あなた やつ 相手 選手
        歌手 女性 男性 少年 青年 学生 先生 生徒 親父 仲間 家族 動物 政府 企業 会社 作家 画家 政治家
        専門家 一家 ファン メンバー チーム ユーザー キャラクター ヒロイン コンビ スタッフ 主人公
        天皇 武将 連中 皆 みんな
    """,
    NounClass.MIND: """
        気持ち 気分 感じ 思い 想い 心 気 期待 関心 興味 不安 意識 意欲 意志 意思 決意 信念 信頼 信仰
        愛情 友情 感情 態度 様子 表情 笑顔 怒り 悲しみ 喜び 恨み 憎しみ 憧れ 疑い 疑念 疑問 懸念
        緊張 士気 記憶 理解 好奇心 反発 不満 要望 要求 希望 願い 熱意 情熱 敬意 感動 衝動 警戒 恐怖
        自信 プライド ストレス
    """,
    NounClass.DEGREE: """
        評価 人気 評判 名声 支持 需要 価値 効果 影響 傾向 圧力 危険 リスク 温度 気温 水温 濃度 湿度
        血圧 速度 精度 確率 割合 水準 レベル 品質 質 性能 技術 能力 実力 勢い 勢力 権威 地位 絆 関係
        関わり 結びつき つながり 繋がり 交流 親交 対立 批判 色合い 色彩 知識 造詣 痛み 眠り 風 雨
        揺れ 刺激 規制 動悸 鼓動 差 格差 視野 支援 抵抗 競争 熱 香り 匂い 闇 霧 謎 溝 印象 評 比重
        依存 効率 需給
    """,
    NounClass.TIME: "時期 時代 時間 期間 段階 頃 ころ 日々 歴史 将来 未来 過去 季節 当日 人生 一日",
    NounClass.PLACE: """
        場所 位置 地域 地方 地帯 土地 空間 世界 風景 景色 部屋 敷地 範囲 領域 分野 平野 平地 草原 北
        南 東 西 エリア スペース 都市 面積 国土 境内 庭園 道路 空
    """,
    NounClass.BODY: "身体 肉体 皮膚 背中 目頭 まぶた お腹 おなか 胴体 体型 体格 姿 顔色 瞳",
    NounClass.THING: """
        建物 建築 屋敷 住宅 家屋 校舎 寺院 神社 設備 施設 道具 写真 衣装 白衣 着物 甲冑 空気 料理
        野菜 金属 岩石 教科書 四角形 円形 文字 模様 文様 城壁 天井 階段 装置 機械 製品 商品 材料
        素材 粒子 液体 楽器 植物 家
    """,
    NounClass.FORMAL: """
        こと 事 もの ため 為 場合 とき 時 ところ 方 ほう はず わけ うち なか 中 まま 一方 反面 点 順
        上 うえ ほど よう 程度 故 ゆえ 側 由 間
    """,
}
# By a noun's last character.
_ENDINGS = {
    NounClass.PERSON: "人者員民客師士手家長主王女男子児母父妻夫兄姉弟妹娘"
    "友敵奴僧氏族軍隊団党達犬猫馬鳥魚虫獣ら",
    NounClass.MIND: "感心情念欲望志愛",
    NounClass.DEGREE: "性度率力圧量値さみ",
    NounClass.TIME: "期年月日代夜朝春夏秋冬頃",
    NounClass.PLACE: "地所場域国町村市街道路山川海谷森林島湖池庭野原丘峰岸園室部圏界面県州坂沢湾穴",
    NounClass.BODY: "顔頭目眼耳鼻口唇頬首肩腕指胸腹腰背足脚肌髪毛歯舌骨体尾翅羽翼眉膝爪",
    NounClass.THING: "物品器具機車船紙布糸服衣石岩土泥砂水湯酒茶汁液油血煙雲光火木樹葉"
    "花実草苔茎枝根幹板棒壁塔柱橋城寺屋館堂門線管層膜色帯玉球輪箱袋皿鍋剣刀旗像粉肉米麺飯菓"
    "雪氷炎星息声音味線字紐縄殻皮粒塊斑点",
}
_CLASS_OF_WORD = {word: kind for kind, words in _WORDS.items() for word in words.split()}
_CLASS_OF_ENDING = {ending: kind for kind, endings in _ENDINGS.items() for ending in endings}
_SINO_JAPANESE = re.compile("[一-鿿]{2,}")


def noun_class(words: list[Token]) -> NounClass:
    """The class of a noun or a compound, which its last words decide."""
    last = words[-1]
    for first in range(len(words)):
        kind = _CLASS_OF_WORD.get("".join(word.text for word in words[first:]))
        if kind and (kind != NounClass.FORMAL or not first):
            return kind
    if "人名" in last.pos or last.pos.startswith("代名詞"):
        return NounClass.PERSON
    if "地名" in last.pos:
        return NounClass.PLACE
    kind = _CLASS_OF_ENDING.get(last.text[-1])
    if "サ変" in last.pos and kind not in (NounClass.MIND, NounClass.DEGREE):
        return NounClass.ABSTRACT
    return kind or (NounClass.ABSTRACT if _SINO_JAPANESE.fullmatch(last.text) else NounClass.THING)
