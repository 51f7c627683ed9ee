"""A listed verb with its suffix."""

from shared.analysis.paraphrases.rules import Suffix

# By a godan verb's last kana: its ending before れる, and its past.
_GODAN = {
    "う": ("わ", "った"),
    "く": ("か", "いた"),
    "ぐ": ("が", "いだ"),
    "す": ("さ", "した"),
    "つ": ("た", "った"),
    "ぶ": ("ば", "んだ"),
    "む": ("ま", "んだ"),
    "る": ("ら", "った"),
}
_ICHIDAN = ("ら", "た")
# Every listed verb that ends in one of these and る is ichidan. 脂ぎる is not.
_ICHIDAN_STEMS = tuple("けげせてめれじびみ")


def inflect(verb: str, suffix: Suffix) -> str:
    stem, last = verb[:-1], verb[-1]
    irrealis, past = _ICHIDAN if last == "る" and stem.endswith(_ICHIDAN_STEMS) else _GODAN[last]
    te = past.replace("た", "て").replace("だ", "で")
    endings = {"ru": last, "ta": past, "tei-ru": f"{te}いる", "re-ru": f"{irrealis}れる"}
    return stem + endings[suffix]
