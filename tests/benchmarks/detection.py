"""Our detection of languages and encodings, beside the libraries that could replace it.

    python -m tests.benchmarks.detection LOCALES [--seed N]

LOCALES holds gettext catalogues as LANGUAGE/LC_MESSAGES/*.mo, as /usr/share/locale does on Linux.
A text is 1, 5 or 40 messages in a row. A job has Japanese and English, French or Chinese, or else
English and one of the other languages.
"""

import argparse
import random
import time
from collections import Counter
from contextlib import suppress
from pathlib import Path

import polib
import py3langid

from shared.errors import InputError
from shared.text.decoding import decode
from shared.text.detection import detect_language
from shared.text.identification import identify_language, split_languages

SIZES = (1, 5, 40)
TEXTS = 60
LATIN = "ca cs da de es fi hr hu id it nb nl pl pt_BR ro sk sv tr vi"
OUR_CODE_PAGES = [("ja", "cp932"), ("ja", "euc_jp"), ("fr", "cp1252")]
CHINESE_CODE_PAGES = [("zh_CN", "gb18030"), ("zh_TW", "cp950")]
OTHER_CODE_PAGES = [
    ("ko", "cp949"),
    *CHINESE_CODE_PAGES,
    ("ru", "cp1251"),
    ("ru", "koi8_r"),
    ("el", "cp1253"),
    ("pl", "cp1250"),
    ("cs", "cp1250"),
    ("tr", "cp1254"),
    ("th", "cp874"),
]
PAIRED = [(locale, "cp1252") for locale in ("de", "es", "it", "pt_BR", "sv")]
PAIRED += [("ko", "cp949"), ("pl", "cp1250"), ("ru", "cp1251"), ("tr", "cp1254")]


def messages(folder, language):
    """A language's sentences. The English ones are the originals of the French."""
    found = []
    for path in sorted(folder.glob(f"{'fr' if language == 'en' else language}/LC_MESSAGES/*.mo")):
        with suppress(OSError, ValueError):
            entries = (e for e in polib.mofile(str(path)) if e.msgid.count(" ") > 4)
            found += [
                " ".join((e.msgid if language == "en" else e.msgstr).split())
                for e in entries
                if e.msgstr not in ("", e.msgid) and not path.name.startswith("iso_")
            ]
    return found


def texts(lines, size, chance):
    starts = chance.sample(range(len(lines) - size), TEXTS)
    return ["\n".join(lines[start : start + size]) for start in starts]


def language_detectors():
    detectors = {"yakugo": identify_language, "its function words alone": detect_language}
    detectors["py3langid alone"] = lambda text, _: py3langid.classify(text)[0]
    with suppress(ImportError):
        from lingua import LanguageDetectorBuilder

        lingua = LanguageDetectorBuilder.from_all_languages_with_latin_script().build()
        detectors["lingua"] = lambda text, _: (
            (found := lingua.detect_language_of(text)) and found.iso_code_639_1.name.lower()
        )
    return detectors


def read(data, job):
    with suppress(InputError):
        return decode(data, "", languages=job)


def decoders():
    found = {"yakugo": read}
    with suppress(ImportError):
        from charset_normalizer import from_bytes

        found["charset-normalizer"] = lambda data, _: str(from_bytes(data).best() or "") or None
    return found


def report(name, right, asked, seconds):
    shares = (
        f"{kind}, {size}: {right[kind, size] / asked[kind, size]:.1%}" for kind, size in asked
    )
    print(f"{name} ({1000 * seconds / asked.total():.2f} ms a text)", *shares, sep="\n    ")


def measure_languages(lines, chance):
    cases = [
        (language, size, text)
        for language in ("en", "fr", *LATIN.split())
        for size in SIZES
        for text in texts(lines[language], size, chance)
    ]
    for name, detect in language_detectors().items():
        detect("Eine Zeile, damit das Modell geladen ist.", ())
        right, asked, start = Counter(), Counter(), time.process_time()
        for language, size, text in cases:
            own = language in ("en", "fr")
            job = (language if own else "en", "ja")
            key = ("the job's language kept" if own else "another language skipped"), size
            asked[key] += 1
            right[key] += (detect(text, job) == job[0]) == own
        report(name, right, asked, time.process_time() - start)


def measure_pairs(lines, chance):
    """Both languages of a job from English, and the code page of the second."""
    right, asked, start = Counter(), Counter(), time.process_time()
    for locale, codec in PAIRED:
        job = ("en", locale[:2])
        for size in SIZES:
            for language, code in ("en", "en"), (locale, job[1]):
                for text in texts(lines[language], size, chance):
                    asked["each language told from the other", size] += 1
                    told = split_languages(text, job).keys() == {code}
                    right["each language told from the other", size] += told
            for text in texts(lines[locale], size, chance):
                if not (data := text.encode(codec, "ignore")).isascii():
                    asked["the code page read", size] += 1
                    right["the code page read", size] += read(data, job) == data.decode(codec)
    report("yakugo, in jobs from English", right, asked, time.process_time() - start)


def measure_encodings(lines, chance):
    jobs = [(*page, ("fr" if "fr" in page else "en", "ja"), True) for page in OUR_CODE_PAGES]
    jobs += [(*page, ("zh", "ja"), True) for page in CHINESE_CODE_PAGES]
    jobs += [(*page, ("en", "ja"), False) for page in OTHER_CODE_PAGES]
    cases = [
        (codec, job, own, size, data)
        for language, codec, job, own in jobs
        for size in SIZES
        for text in texts(lines[language], size, chance)
        if not (data := text.encode(codec, "ignore")).isascii()
    ]
    for name, decoder in decoders().items():
        right, asked, start = Counter(), Counter(), time.process_time()
        for codec, job, own, size, data in cases:
            key = ("the job's code page read" if own else "another code page skipped"), size
            text = decoder(data, job)
            asked[key] += 1
            if own:
                right[key] += text == data.decode(codec)
            else:
                right[key] += text is None or identify_language(text, job) not in job
        report(name, right, asked, time.process_time() - start)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("locales", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    languages = {"en", "fr", *LATIN.split(), *dict(OUR_CODE_PAGES + OTHER_CODE_PAGES)}
    lines = {language: messages(arguments.locales, language) for language in sorted(languages)}
    measure_languages(lines, random.Random(arguments.seed))
    measure_encodings(lines, random.Random(arguments.seed))
    measure_pairs(lines, random.Random(arguments.seed))


if __name__ == "__main__":
    main()
