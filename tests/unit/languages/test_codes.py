import pytest

from shared.errors import InputError
from shared.languages.directions import parse_direction, plain_language_notes
from shared.text.codes import recognise_language


@pytest.mark.parametrize(
    ("code", "labels"),
    [
        ("ja", ["ja-JP", "JA", "Japanese", "日本語", "jpn", "ｊａ", "Japanese (Japan)"]),
        ("en", ["EN_us", "en-GB", "English", "英語"]),
        ("fr", ["fr-CA", "Français", "fre"]),
        ("zh", ["zh", "zh-CN", "zh-Hans", "zh-Hans-HK", "Simplified Chinese", "简体中文"]),
        ("zh-Hant", ["zh-TW", "zh_hant", "zh-HK", "Chinese (Traditional)", "繁體中文"]),
        (None, ["", "note", "hidden layer", "English breakfast"]),
    ],
)
def test_labels(code, labels):
    assert {label: recognise_language(label) for label in labels} == dict.fromkeys(labels, code)


@pytest.mark.parametrize(
    ("source", "target", "message"),
    [
        ("Klingon", "ja", '"Klingon" is not known. Give its two-letter code'),
        ("en", "xx", '"xx" is not known'),
        ("th", "ja", '"th" is not supported: it has no spaces'),
        ("ja", "Japanese", "both ja"),
        ("zh-TW", "zh", "both zh"),
    ],
)
def test_directions_that_are_refused(source, target, message):
    with pytest.raises(InputError, match=message):
        parse_direction(source, target)


@pytest.mark.parametrize(
    ("source", "target", "codes"),
    [
        ("en", "Chinese", ("en", "zh")),
        ("pt_BR", "한국어", ("pt", "ko")),
        ("bg-BG", "id", ("bg", "id")),
    ],
)
def test_any_two_languages_make_a_direction(source, target, codes):
    assert parse_direction(source, target) == codes


def test_a_language_without_rules_is_noted():
    assert plain_language_notes(parse_direction("en", "de")) == []
    [note] = plain_language_notes(parse_direction("en", "pl"))
    assert "no rules for Polish" in note
