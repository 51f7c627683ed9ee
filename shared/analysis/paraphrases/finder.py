"""The field `paraphrases`: the verbs of each adjective before a noun, the refused ones last."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import dropwhile, takewhile

from shared.analysis.paraphrases.inflection import inflect
from shared.analysis.paraphrases.nouns import NounClass, noun_class
from shared.analysis.paraphrases.rules import Use, first_rule
from shared.analysis.paraphrases.verbs import Verb, verbs_by_adjective
from shared.analysis.records import Analysis, Paraphrase, Token
from shared.analysis.trees import by_bunsetsu

Phrase = Sequence[Token]

_NOUN_PARTS = ("名詞", "代名詞", "接頭辞", "接尾辞-名詞的")
_COMPARING = frozenset({"より", "最も", "もっとも", "一番", "いちばん", "ほど", "くらい", "ぐらい"})


def find(analyses: Sequence[Analysis]) -> Iterator[list[Paraphrase]]:
    return (list(_paraphrases(analysis)) for analysis in analyses)


def _paraphrases(analysis: Analysis) -> Iterator[Paraphrase]:
    phrases = by_bunsetsu(analysis, analysis.tokens)
    dependents = defaultdict(list)
    for n, (bunsetsu, phrase) in enumerate(zip(analysis.bunsetsu, phrases, strict=True)):
        if bunsetsu.head is None:
            continue
        dependents[bunsetsu.head].append(phrase)
        if bunsetsu.text.endswith("い") and (noun := _noun(phrases[bunsetsu.head])):
            adjective = _unbracketed(phrase)
            verbs = verbs_by_adjective().get(_spelling(adjective), ())
            found = (_paraphrase(analysis.text, adjective, v, noun, dependents[n]) for v in verbs)
            yield from sorted(found, key=lambda each: not each.paraphrase)


def _spelling(adjective: Phrase) -> str:
    """MeCab cuts 大人っぽい in two. It gives 早い and 速い one lemma, so that is only for kana."""
    written = "".join(word.text for word in adjective)
    if len(adjective) == 1 and adjective[0].upos == "ADJ" and max(written) < "ヿ":
        return adjective[0].lemma
    return written


def _paraphrase(
    line: str, adjective: Phrase, verb: Verb, noun: list[Token], dependents: Sequence[Phrase]
) -> Paraphrase:
    subject = next(filter(_is_subject, dependents), None)
    use = Use(_spelling(adjective), verb.text, verb.aspect, noun_class(noun), bool(subject))
    rule = first_rule(use)
    form = inflect(verb.text, rule.suffix) if rule else None
    refusal = _refusal(verb, use.noun, subject, dependents) if rule else "no rule"
    start, end = adjective[0].start, noun[-1].end
    return Paraphrase(
        text=line[start:end],
        start=start,
        end=end,
        adjective=use.adjective,
        verb=verb.text,
        noun=line[noun[0].start : end],
        rule=rule.name if rule else None,
        suffix=rule.suffix if rule else None,
        form=form,
        paraphrase=form + line[adjective[-1].end : end] if form and not refusal else None,
        refusal=refusal,
    )


def _refusal(
    verb: Verb, noun: NounClass, subject: Phrase | None, dependents: Sequence[Phrase]
) -> str | None:
    """The rules choose a natural suffix. They do not know whether the meaning is kept."""
    if (noun_class(_noun(subject)) if subject else noun) not in verb.describes:
        return "meaning"
    # A transitive verb would need another particle, and 精度の高い names a quality that lasts.
    if subject and (verb.aspect.accusative or (subject[-1].text == "の" and verb.aspect.gradual)):
        return "subject"
    if any(word.text in _COMPARING for phrase in dependents for word in phrase):
        return "comparison"
    return None


def _is_subject(phrase: Phrase) -> bool:
    """の marks the subject in 幅の広い道, but an owner in 国民の高い期待."""
    noun, particle = _noun(phrase), phrase[-1].text
    if noun and particle == "の":
        return noun_class(noun) != NounClass.PERSON
    return bool(noun) and particle in ("が", "も")


def _noun(phrase: Phrase) -> list[Token]:
    """The noun or compound with which a bunsetsu begins. 期待 in 期待する is none."""
    noun = list(takewhile(lambda word: word.pos.startswith(_NOUN_PARTS), _unbracketed(phrase)))
    return [] if noun and noun[-1].upos == "VERB" else noun


def _unbracketed(phrase: Phrase) -> Phrase:
    return list(dropwhile(lambda word: word.upos == "PUNCT", phrase))
