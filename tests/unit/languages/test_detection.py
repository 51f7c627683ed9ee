import pytest

from shared.text.detection import detect_language
from shared.text.identification import identify_language, split_languages

ENGLISH = "The hidden layer of a network is the one that lies between its input and its output."
JAPANESE = "ネットワークの隠れ層とは、入力と出力の間にある層のことです。"


@pytest.mark.parametrize(
    ("text", "code"),
    [
        (ENGLISH, "en"),
        (JAPANESE, "ja"),
        ("La couche cachée se trouve entre l’entrée et la sortie.", "fr"),
        ("隐藏层位于输入层和输出层之间。", "zh"),
        ("隱藏層位於輸入層與輸出層之間，這是網路的一部分。", "zh-Hant"),
        ("東京都港区芝公園図書館", "ja"),
        ("日本人把拉面叫做「ラーメン」，这个词来自中文，现在已经是常用的词了。", "zh"),
        ("LibreOffice Basic の Option Explicit を使います。", "ja"),
        ("The temple is called Kinkaku-ji (金閣寺) and it is in the north of the city.", "en"),
        ("Die Schicht ist nicht sichtbar und wird von der Eingabe mit den Daten versorgt.", "de"),
        ("Скрытый слой находится между входом и выходом.", None),
        ("은닉층은 입력과 출력 사이에 있습니다.", "ko"),
        ("LibreOffice Basic의 Option Explicit 문을 사용합니다.", "ko"),
        ("The α-helix and the β-sheet", "en"),
        ("12 + 34", None),
    ],
)
def test_a_text_shows_its_language(text, code):
    assert detect_language(text) == code


@pytest.mark.parametrize(
    ("text", "codes"),
    [("大学", ["ja", "zh"]), ("Paris", ["en", "fr", "de", "pl"]), ("Київ", ["uk", "ru"])],
)
def test_what_is_expected_settles_a_doubt(text, codes):
    assert [detect_language(text, [code]) for code in codes] == codes


def test_what_is_expected_does_not_overrule_the_text():
    assert detect_language(JAPANESE, ["zh"]) == "ja"
    assert detect_language("这个图层的颜色", ["ja"]) == "zh"
    assert detect_language(ENGLISH, ["fr"]) == "en"


def test_a_bilingual_text_is_parted_but_one_with_code_is_not():
    assert split_languages(f"{ENGLISH}\n{JAPANESE}") == {"en": ENGLISH, "ja": JAPANESE}
    code = "\n".join([JAPANESE, *["model.add(Dense(units=10, activation=relu))"] * 3])
    assert split_languages(code) == {"ja": code}


@pytest.mark.parametrize(
    ("text", "language"),
    [
        ("Przed rozpoczęciem pracy należy wyłączyć zasilanie maszyny.", "pl"),
        ("Stäng av strömmen innan du börjar arbeta med maskinen.", "sv"),
        ("Matikan daya sebelum mulai bekerja dengan mesin tersebut.", "id"),
        ("작업을 시작하기 전에 전원을 끄십시오.", "ko"),
        ("Power off before work starts.", "en"),
        ("Tajima Province\nMasatomo Ashikaga\nKiyamachi-dori\nSokushin-jobutsu\nUzumasa", "en"),
        ("git commit --amend\nls -la /usr/lib", "en"),
    ],
)
def test_another_language_is_not_taken_for_the_jobs(text, language):
    assert identify_language(text, ["en", "ja"]) == language


SENTENCES = {
    "en": ENGLISH,
    "de": "Die verborgene Schicht eines Netzes liegt zwischen seiner Eingabe und seiner Ausgabe.",
    "es": "La capa oculta de una red es la que se encuentra entre su entrada y su salida.",
    "pt": "A camada oculta de uma rede é aquela que fica entre a sua entrada e a sua saída.",
    "it": "Lo strato nascosto di una rete è quello che sta tra il suo ingresso e la sua uscita.",
    "pl": "Warstwa ukryta sieci to ta, która znajduje się pomiędzy jej wejściem a jej wyjściem.",
    "ru": "Скрытый слой сети находится между её входом и выходом, и его не видно снаружи.",
    "uk": "Прихований шар мережі розташований між її входом і виходом, і його не видно ззовні.",
    "ko": "신경망의 은닉층은 입력과 출력 사이에 있는 층이며 밖에서는 보이지 않습니다.",
    "ja": JAPANESE,
}


@pytest.mark.parametrize("code", SENTENCES)
def test_any_pair_is_told_apart_whichever_is_expected_first(code):
    for other in SENTENCES.keys() - {code}:
        for job in [code, other], [other, code]:
            assert split_languages(SENTENCES[code], job) == {code: SENTENCES[code]}, job


@pytest.mark.parametrize("job", ["en de", "es pt", "en pl", "pl ja", "ru en", "de ko"])
def test_a_text_in_both_languages_of_any_pair_is_parted(job):
    sides = {code: SENTENCES[code] for code in job.split()}
    assert split_languages("\n".join(sides.values()), job.split()) == sides


def test_commands_in_a_text_are_not_its_other_language():
    text = "\n".join([ENGLISH, "tar -c -z -v -f backup.tar.gz --exclude tmp --exclude cache home"])
    assert split_languages(text, ["en", "pl"]) == {"en": text}
