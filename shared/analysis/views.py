"""An analysis as text: for a person, as a line of JSON, or in CoNLL-U."""

import json
import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import chain, pairwise

from shared.analysis.records import Analysis, Expression, Token
from shared.analysis.trees import Arc, by_bunsetsu, word_trees

_WIDEST_COLUMN = 40
# What would break a line of CoNLL-U, or command a terminal.
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029]")


def as_json(analysis: Analysis, further: Sequence[str] = ()) -> str:
    record = {
        "text": analysis.text,
        "tokens": [token._asdict() for token in analysis.tokens],
        "expressions": [expression._asdict() for expression in analysis.expressions],
        "bunsetsu": [bunsetsu._asdict() for bunsetsu in analysis.bunsetsu],
        **{field: [each._asdict() for each in analysis.further(field)] for field in further},
    }
    # JSON leaves some line separators as they are, and some readers of JSONL split at them.
    written = json.dumps(record, ensure_ascii=False)
    return _CONTROL.sub(lambda found: f"\\u{ord(found[0]):04x}", written) + "\n"


def as_table(analysis: Analysis, further: Sequence[str] = ()) -> str:
    """The line, and under it a row for each bunsetsu or else one of tagged words."""
    rows = [analysis.text]
    if analysis.bunsetsu:
        rows += _bunsetsu_rows(analysis)
    elif analysis.tokens:
        rows.append("  " + " ".join(f"{token.text}/{token.pos}" for token in analysis.tokens))
    for field in further:
        if found := analysis.further(field):
            rows.append(f"  {field}: {', '.join(each.summary() for each in found)}")
    return "".join(_CONTROL.sub(" ", row) + "\n" for row in rows) + "\n"


def as_conllu(analysis: Analysis, line: int) -> str:
    """The sentences of the line with this number. A blank line has none."""
    expressions = {expression.start: expression for expression in analysis.expressions}
    openings = {bunsetsu.start for bunsetsu in analysis.bunsetsu}
    spaced = {a.end for a, b in pairwise(analysis.tokens) if a.end < b.start}

    def notes(token: Token) -> Iterator[str]:
        if openings:
            yield f"BunsetuBILabel={'B' if token.start in openings else 'I'}"
        if expression := expressions.get(token.start):
            yield f"{'Functional' if expression.functional else 'Literal'}={expression.canonical}"
        if token.end not in spaced:
            yield "SpaceAfter=No"
        yield f"TokenRange={token.start}:{token.end}"

    rows = []
    for number, tree in enumerate(word_trees(analysis), 1):
        text = analysis.text[tree[0].token.start : tree[-1].token.end]
        rows += [f"# sent_id = {line}-{number}", f"# text = {_CONTROL.sub(' ', text)}"]
        rows += [_word_row(n, link, "|".join(notes(link.token))) for n, link in enumerate(tree, 1)]
        rows.append("")
    return "".join(row + "\n" for row in rows)


def _word_row(number: int, link: Arc, notes: str) -> str:
    token, head, relation = link
    words = [token.text, token.lemma, token.upos, token.pos]
    return "\t".join(map(str, [number, *words, "_", head, relation, "_", notes]))


def _bunsetsu_rows(analysis: Analysis) -> Iterator[str]:
    phrases = [
        " ".join(t.text for t in tokens) for tokens in by_bunsetsu(analysis, analysis.tokens)
    ]
    column = min(max(map(_width, phrases)), _WIDEST_COLUMN)
    digits = len(str(len(phrases) - 1))
    held = by_bunsetsu(analysis, analysis.expressions)
    for n, (bunsetsu, phrase) in enumerate(zip(analysis.bunsetsu, phrases, strict=True)):
        head = "" if bunsetsu.head is None else f"→ {bunsetsu.head}"
        padded = phrase + " " * (column - _width(phrase))
        cells = [f"  {n:>{digits}}", padded, head.ljust(digits + 2)]
        yield "  ".join(chain(cells, map(_described, held[n]))).rstrip()


def _described(expression: Expression) -> str:
    text, _, _, functional, canonical, function, rules = expression
    if not functional:
        return f"{text} (literal)"
    name = text if text == canonical else f"{text} = {canonical}"
    return f"{name} ({', '.join([function, *rules])})"


def _width(text: str) -> int:
    return sum(1 + (unicodedata.east_asian_width(character) in "WF") for character in text)
