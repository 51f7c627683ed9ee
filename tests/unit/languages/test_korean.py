import pytest

from shared.languages import language
from shared.languages.words import Tag
from workers.dictionary.loanwords import SoundIndex, rough_sound
from workers.dictionary.sino_korean import korean_readings

KOREAN = language("ko")


@pytest.mark.parametrize(
    ("text", "nouns"),
    [
        ("파일을 저장합니다.", ["파일", "저장"]),
        ("효과와 높이를 선택하십시오.", ["효과", "높이", "선택"]),
        ("효과", ["효과"]),
        ("가로 경로", ["가로", "경로"]),
        ("매크로로 실행된 명령에서는", ["매크로", "실행", "명령"]),
        ("PDF를 엽니다.", ["PDF"]),
        ("그라디언트의 전화번호입니다", ["그라디언트", "전화", "번호"]),
    ],
)
def test_particles_and_endings_are_cut_from_nouns(text, nouns):
    assert [word.surface for word in KOREAN.words(text) if word.tag == Tag.NOUN] == nouns


@pytest.mark.parametrize(
    ("verb", "headword"), [("숨깁니다", "숨기다"), ("찾습니다", "찾다"), ("바꾸려면", "바꾸다")]
)
def test_a_verb_is_given_in_its_dictionary_form(verb, headword):
    assert KOREAN.dictionary_form(verb, ".", is_verb=True) == headword


@pytest.mark.parametrize(
    ("hangul", "code", "word"),
    [
        ("프록시", "en", "proxy"),
        ("마스터", "en", "master"),
        ("프로토콜", "ja", "プロトコル"),
        ("필터", "ja", "フィルター"),
    ],
)
def test_a_loanword_is_found_by_its_sound(hangul, code, word):
    index = SoundIndex([word, "printer", "folder", "プリンター", "フォント"], language(code))
    alike = index.like(rough_sound(hangul, KOREAN))
    assert max(alike, key=lambda each: each[1])[0] == word


def test_the_first_syllable_of_a_reading_loses_its_r():
    hanja = {"理": "리", "论": "론"}
    assert korean_readings("理論", hanja)[0] == "이론"
    assert korean_readings("論理", hanja)[0] == "논리"
    assert korean_readings("理ロン", hanja) == []
