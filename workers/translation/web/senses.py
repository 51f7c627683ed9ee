"""Chooses among a word's senses, such as "Window" and "Window (computing)", by the job's field.

A language link gives only the sense that the wiki thinks is the usual one. The field's sense is the
one whose translation appears in what the job's other terms have found.
"""

import re
from collections.abc import Iterable, Mapping

from shared.languages import language
from workers.web.queries import Link, Searcher
from workers.web.state import SearchState
from workers.web.wiki_text import without_qualifier

# Longer terms seldom have two articles, and looking for them costs up to two requests.
_MOST_CHARACTERS = 4  # where words are not spaced
_MOST_SENSES = 8
# Set by judgement. Before the field is heard, the usual sense is worth half of one other term's
# vote, and each other sense much less.
_USUAL_SENSE, _OTHER_SENSE = 0.5, 0.02


def find_senses(state: SearchState, web: Searcher) -> list[Link]:
    """The language links of the articles that have the term's name and a qualifier."""
    source, target = state.direction
    key, target_key = language(source).key, language(target).key
    if " " in state.term or not (
        language(source).alphabetic or len(state.term) <= _MOST_CHARACTERS
    ):
        return []
    homonyms = [
        hit
        for hit in state.search(web, source, state.term)
        if hit.title != (name := without_qualifier(hit.title)) and key(name) == key(state.term)
    ]
    senses = {
        target_key(text := without_qualifier(hit.title)): Link(text, "sense", hit.url, state.term)
        for hit in (web.counterparts(homonyms[:_MOST_SENSES], state.direction) if homonyms else ())
    }
    linked = {target_key(link.text) for link in state.links}
    return [link for name, link in senses.items() if name not in linked]


def sense_weights(state: SearchState, group: Iterable[SearchState]) -> dict[str, float]:
    """By its translation's key, how many of the other terms vote for each sense, plus a prior."""
    if not state.senses:
        return {}
    target = language(state.direction.target)
    priors = {link.text: _OTHER_SENSE for link in state.senses}
    priors |= {link.text: _USUAL_SENSE for link in state.links}
    texts = [_target_text(other) for other in group if other.term != state.term]
    weights = {}
    for text, prior in priors.items():
        pattern = re.compile(
            (r"\b{}s?\b" if target.alphabetic else "{}").format(re.escape(text.lower()))
        )
        weights[target.key(text)] = prior + sum(bool(pattern.search(each)) for each in texts)
    return weights


def share_among_senses(
    beliefs: Mapping[str, float], weights: Mapping[str, float]
) -> dict[str, float]:
    """All the belief in any of the senses, divided among them anew. The likeliest comes first.

    Without a vote from the field, nothing changes.
    """
    if max(weights.values(), default=0) < 1:
        return dict(beliefs)
    pooled, total = sum(beliefs.get(name, 0) for name in weights), sum(weights.values())
    shared = {name: pooled * weight / total for name, weight in weights.items()}
    return dict(sorted({**beliefs, **shared}.items(), key=lambda pair: -pair[1]))


def _target_text(state: SearchState) -> str:
    target = state.direction.target
    hits = (
        hit for query, found in state.searches if query.language == target for hit in found.hits
    )
    pages = (page.lines.values() for page in state.pages if page.language == target)
    lines = [*(f"{hit.title}\n{hit.snippet}" for hit in hits), *map("\n".join, pages)]
    return "\n".join(lines).lower()
