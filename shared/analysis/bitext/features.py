"""What a translation says about a dependency that the parser is considering."""

from collections.abc import Iterator, Sequence

import numpy as np

from shared.analysis.bitext.pairs import Path, Translation
from shared.analysis.bitext.subtrees import Subtrees, bilingual_key, is_mirrored, target_key
from shared.analysis.clauses.heads import ClauseHeads
from shared.analysis.japanese.dependencies import Cascade
from shared.analysis.japanese.linear import templates
from shared.analysis.japanese.morphemes import Morpheme
from shared.analysis.japanese.parser import ChunkedLines

Values = Iterator[tuple[str, object]]

# The paper's Table 1. Its Fb2 is `path`, Fb3 is `sibling` and `grandchild`, and Fro `contiguous`.
# A Japanese dependency always goes to the right, so the modifier's `kind` takes the place of Dir.
ORIGINAL = templates("""
    contiguous contiguous+kind path path+kind path+contiguous path+contiguous+roles
    sibling+head_linked sibling+head_linked+roles grandchild grandchild+roles
""")
# The paper's Table 2: Fvt is `target_subtree`, and Fvb `bilingual_subtree`.
VERIFIED = templates("""
    path+target_subtree path+bilingual_subtree path+contiguous+bilingual_subtree
""")
# Our additions compare the head with its rivals, and look at the English words on the path.
ADDED = templates("""
    intruders intruders+roles governor+head_linked governor+kind governor+steps+modifier_linked
    governor+steps+modifier_linked+roles rival+head_linked rival+kind rival+head_linked+roles
    nearer nearer+kind nearer+path nearer+path+roles
    path+roles+tags path+form+head_is_predicate path+roles+order path+roles+marker
    path+roles+head_marker path+kind+head_kind roles+order+gap roles+shape
""")
TEMPLATES = [*ORIGINAL, *VERIFIED, *ADDED]

_PARTICLE_KINDS = {"の": "の", "は": "は", "が": "が", "を": "を", "と": "list", "や": "list"}


class BilingualFeatures:
    """A template gives a feature only if the translation gives all of its values."""

    def __init__(
        self,
        lines: ChunkedLines,
        cascade: Cascade,
        translations: Sequence[Translation],
        subtrees: Subtrees,
    ) -> None:
        self._cascade, self._subtrees = cascade, subtrees
        chunks, tokens = lines.chunks, lines.morphemes
        numbers = np.repeat(np.arange(len(translations)), np.diff(lines.bounds()))
        self._translations = [translations[n] for n in numbers.tolist()]
        self._lemmas = [tokens.words[i].lemma for i in tokens.ids[chunks.content].tolist()]
        self._last_words = [tokens.words[i] for i in tokens.ids[chunks.last_word].tolist()]
        self._predicates = ClauseHeads(chunks).predicates.tolist()
        self._templates = [(template, template.split("+")) for template in TEMPLATES]

    def of(self, modifier: int, head: int) -> list[str]:
        values = {name: str(value) for name, value in self._values(modifier, head)}
        return [
            f"{template}={' '.join(values[name] for name in names)}"
            for template, names in self._templates
            if all(name in values for name in names)
        ]

    def bilingual_subtree(self, modifier: int, head: int) -> int | None:
        translation = self._translations[modifier]
        path = translation.path(modifier, head)
        if not (path and is_mirrored(path)):
            return None
        target = target_key(translation, path.start, path.up)
        return bilingual_key(self._lemmas[modifier], self._lemmas[head], target)

    def _values(self, modifier: int, head: int) -> Values:
        translation = self._translations[modifier]
        first = modifier
        while first and first <= self._cascade.heads[first - 1] <= modifier:
            first -= 1
        phrase = range(first, modifier + 1)  # The modifier, and all that modifies it so far.
        if any(bunsetsu in translation.linked for bunsetsu in phrase):
            yield from self._japanese(modifier, head)
            yield "modifier_linked", modifier in translation.linked
            yield "head_linked", head in translation.linked
            yield from _reordering(translation, phrase, head)
            yield from _governor(translation, phrase, head)
        if modifier in translation.linked:
            yield from self._first_order(translation, modifier, head)
            yield from self._second_order(translation, modifier, head)

    def _japanese(self, modifier: int, head: int) -> Values:
        word = self._last_words[modifier]
        form = word.surface if word.pos.startswith("助") else word.pos[:2] + word.inflection[:2]
        yield "form", form + "、" * int(self._cascade.chunks.commas[modifier])
        yield "kind", _kind(word)
        yield "head_kind", _kind(self._last_words[head])
        yield "head_is_predicate", self._predicates[head]
        yield "roles", f"{_kind(word)}>{'predicate' if self._predicates[head] else 'noun'}"

    def _first_order(self, translation: Translation, modifier: int, head: int) -> Values:
        path = translation.path(modifier, head)
        later = range(head + 1, self._cascade.roots[modifier] + 1)
        rivals = filter(None, (translation.path(modifier, rival) for rival in later))
        rival = min(rivals, key=Path.length, default=None)
        yield "path", _name(path)
        yield "rival", _name(rival)
        if path is None:
            return
        yield "nearer", np.sign(rival.length() - path.length()) if rival else 1.0
        yield "tags", f"{translation.words[path.start].tag}>{translation.words[path.end].tag}"
        yield "marker", translation.markers.get(path.start, "")
        yield "head_marker", translation.markers.get(path.end, "")
        yield "order", path.start < path.end
        yield "gap", min(abs(path.start - path.end), 8) // 2
        yield "shape", f"{min(path.up, 4)}/{min(path.down, 4)}"
        if is_mirrored(path):
            yield (
                "target_subtree",
                self._subtrees.band(target_key(translation, path.start, path.up)),
            )
            yield (
                "bilingual_subtree",
                self.bilingual_subtree(modifier, head) in self._subtrees.bilingual,
            )

    def _second_order(self, translation: Translation, modifier: int, head: int) -> Values:
        sibling, child = self._cascade.children[[head, modifier]].tolist()
        if sibling in translation.linked:
            yield "sibling", _name(translation.path(modifier, sibling))
        if child in translation.linked and head in translation.linked:
            paths = (translation.path(child, modifier), translation.path(modifier, head))
            yield "grandchild", [_name(path) == "child" for path in paths]


def _reordering(translation: Translation, phrase: range, head: int) -> Values:
    """Whether the words from the phrase to the head stay together in English (Huang et al.)."""
    owners = list(translation.owners.values())
    inside = [n for n, owner in enumerate(owners) if phrase.start <= owner <= head]
    spanned = owners[inside[0] : inside[-1] + 1]
    joined = any(phrase.stop <= owner <= head for owner in spanned)
    yield "contiguous", len(spanned) == len(inside) if joined else "unknown"
    yield "intruders", f"{min(sum(owner > head for owner in spanned), 3)} {joined}"


def _governor(translation: Translation, phrase: range, head: int) -> Values:
    """Where the Japanese is for the nearest English word above the phrase."""
    owners = translation.owners
    words = translation.linked.get(phrase[-1]) or [w for w in owners if owners[w] in phrase]
    ancestors = min((translation.ancestors[word] for word in words), key=len)
    for steps, word in enumerate(ancestors):
        if (owner := owners.get(word, phrase.start)) not in phrase:
            places = ("before", "between", "head", "beyond")
            yield "governor", places[(owner >= phrase.stop) + (owner >= head) + (owner > head)]
            yield "steps", min(steps, 2)
            return
    yield "governor", "none"
    yield "steps", 0


def _name(path: Path | None) -> str:
    return path.name() if path else "none"


def _kind(last: Morpheme) -> str:
    """How a bunsetsu that ends in this word modifies another."""
    if last.pos.startswith("助詞"):
        return _PARTICLE_KINDS.get(last.surface, "clause" if "接続" in last.pos else "case")
    if last.inflection:
        return "relative" if last.inflection.startswith(("連体", "終止")) else "clause"
    return "list" if last.pos.startswith(("名詞", "接尾辞")) else "other"
