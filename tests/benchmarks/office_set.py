"""Builds a term set from LibreOffice's help and interface strings, for English and one language.

    apt-get download libreoffice-help-en-us libreoffice-help-es libreoffice-l10n-es
    for package in *.deb; do dpkg-deb -x "$package" unpacked; done
    python -m tests.benchmarks.office_set unpacked es sets

The text is the help's paragraphs, paired by their ids. The gold is the translators' wording of
interface labels, where a pair of paragraphs uses both the label and that wording.
"""

import argparse
import gzip
import hashlib
import re
from collections import defaultdict
from pathlib import Path

import lxml.html
import polib

LABELS_OF_EACH_KIND = 500
HELP = "usr/share/libreoffice/help"
INTERFACE = "usr/lib/libreoffice/program/resource"
PARAGRAPHS = "//*[@id='DisplayArea']//*[starts-with(@id, 'par_id') or starts-with(@id, 'hd_id')]"
WORDS = r"[^\W\d_]+(?:[ '’-][^\W\d_]+)*"
MOST_WORDS, FEWEST_LETTERS = 4, 3


def paragraphs(page):
    nodes = lxml.html.parse(page).xpath(PARAGRAPHS)
    return {node.get("id"): " ".join(node.text_content().split()) for node in nodes}


def paragraph_pairs(root, locale):
    pages = root / HELP / "en-US" / "text"
    for page in sorted(pages.rglob("*.html")):
        name = page.relative_to(pages)
        if (counterpart := root / HELP / locale / "text" / name).exists():
            translations = paragraphs(counterpart)
            for key, english in paragraphs(page).items():
                if english and translations.get(key, "") not in ("", english):
                    yield "-".join(name.with_suffix("").parts), english, translations[key]


def label(text):
    """An interface string less its shortcut mark and closing punctuation, if it is only words."""
    text = re.sub("[~_]", "", text).strip(" :.…")
    return text if re.fullmatch(WORDS, text) and len(text) >= FEWEST_LETTERS else ""


def labels(root, locale):
    """Each English label with its translations. Those that differ only in case count once."""
    found = defaultdict(dict)
    for catalogue in sorted((root / INTERFACE / locale.replace("-", "_")).rglob("*.mo")):
        for entry in polib.mofile(str(catalogue)):
            english, translation = label(entry.msgid).lower(), label(entry.msgstr)
            is_translated = translation and translation.lower() != english
            if english and is_translated and len(english.split()) <= MOST_WORDS:
                found[english].setdefault(translation.lower(), translation)
    return found


def words(text):
    return re.findall(r"\w+", text.casefold())


def holds(text, phrase):
    return f" {' '.join(phrase)} " in text


def attested(candidates, pairs):
    """The labels, each with those of its translations that stand opposite it in the help."""
    texts = [[f" {' '.join(words(side))} " for side in sides] for sides in {p[1:] for p in pairs}]
    by_word = defaultdict(list)
    for sides in texts:
        for word in set(sides[0].split()):
            by_word[word].append(sides)
    for english, translations in candidates.items():
        phrase = words(english)
        rarest = min((by_word[word] for word in phrase), key=len)
        opposite = "\n".join(target for source, target in rarest if holds(source, phrase))
        if used := [text for text in translations.values() if holds(opposite, words(text))]:
            yield english, sorted(used)


def kind(english):
    return "compound" if " " in english else "single"


def sample(terms):
    """As many single words as compounds, in an order that has nothing to do with the words."""
    shuffled = sorted(terms, key=lambda term: hashlib.sha256(term.encode()).digest())
    kinds = [[term for term in shuffled if kind(term) == name] for name in ("single", "compound")]
    return sorted(term for terms in kinds for term in terms[:LABELS_OF_EACH_KIND])


def tsv(rows):
    return "".join("\t".join(row) + "\n" for row in rows).encode()


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("packages", type=Path, help="the folder that the packages were unpacked in")
    parser.add_argument("locale", help="as LibreOffice names it, such as es or pt-BR")
    parser.add_argument("sets", type=Path, help="the folder to make the set's own folder in")
    arguments = parser.parse_args()

    pairs = list(paragraph_pairs(arguments.packages, arguments.locale))
    gold = dict(attested(labels(arguments.packages, arguments.locale), pairs))
    if not gold:
        parser.error(f"{arguments.packages} lacks the help or the interface in {arguments.locale}")
    terms = sample(gold)
    folder = arguments.sets / f"office-en-{arguments.locale.partition('-')[0]}"
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "pairs.tsv.gz").write_bytes(gzip.compress(tsv(pairs), mtime=0))
    (folder / "gold.tsv").write_bytes(tsv((term, text) for term in terms for text in gold[term]))
    (folder / "kinds.tsv").write_bytes(tsv((term, kind(term)) for term in terms))
    print(f"{folder}: {len(pairs):,} paragraph pairs, and {len(terms):,} of {len(gold):,} labels")


if __name__ == "__main__":
    main()
