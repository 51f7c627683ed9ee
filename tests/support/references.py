"""A small model-written reference text in each language, about a made-up town."""

from shared.records import Document
from workers.corpus.index import index_side
from workers.questions.passages import Passages

TEXTS = {
    "ja": [
        "青葉橋は1962年に完成した。設計したのは北山建設である。"
        "冬に路面が凍結するため、青葉橋は一月に通行止めになる。橋の北には公園がある。",
        "町の図書館は1985年に駅前へ移転した。古い建物が洪水で壊れたからである。"
        "図書館の内装は南川工務店が手がけた。",
        "東京都の業者が港の灯台を修理した。灯台は2004年に自動化された。",
        "なぜ朝市は水曜日に休むのですか？\n漁師が火曜日の夜に網を手入れするからです。",
        "春には桜祭りが開かれる。夏の花火大会には多くの観光客が訪れる。町の特産品は梨と蜂蜜である。",
    ],
    "en": [
        "The Aoba Bridge was finished in 1962. Kitayama Works designed the bridge.\n"
        "It is closed in January, because the road freezes.",
        "The town library moved to the station in 1985, after a flood destroyed the old building.\n"
        "Minamikawa Studio furnished the library.",
        "The lighthouse was automated in 2004. The town sells pears and honey.",
    ],
}


def passages_of(code, texts=None, titles=()):
    texts = TEXTS[code] if texts is None else texts
    documents = [Document(text, code, f"{code}/{n}.txt") for n, text in enumerate(texts)]
    return Passages(index_side(code, documents), titles)


def write_references(folder):
    for code, texts in TEXTS.items():
        (folder / code).mkdir(parents=True)
        for number, text in enumerate(texts):
            (folder / code / f"{number}.txt").write_text(text, "utf-8")
    return folder
