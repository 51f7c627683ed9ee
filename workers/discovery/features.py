"""What a text shows of each of its phrases."""

from typing import NamedTuple

import numpy as np

from shared.languages.words import Tag
from workers.arrays import Bools, Floats, Ints, owners, running_totals
from workers.corpus.monolingual import MonolingualIndex
from workers.discovery.boundaries import names
from workers.discovery.forms import SurfaceForms
from workers.discovery.general import RAREST
from workers.discovery.phrases import NounPhrases

# Set by judgement.
_CONTEXT = 3  # tokens on either side
# A phrase that stands whole in a smaller share of its uses may be a fragment, or is one.
_DOUBTFUL, _FRAGMENT = 0.35, 0.08
# A common noun follows an article in at least this share of its uses.
_WITH_ARTICLE = 0.1


class Nesting(NamedTuple):
    """Pairs of phrases, the one inside the other."""

    inner: Ints
    outer: Ints


class TermFeatures(NamedTuple):
    words: Ints  # A phrase's length in content words.
    c_value: Floats
    fragment: Bools
    uses: Floats  # In how many different contexts it occurs,
    whole: Floats  # in how many of those it is no part of a longer phrase,
    apart: Floats  # and in how many it is a heading, a label or in quotation marks.
    running: Floats  # In how many it stands whole in a sentence, beside one of its small words.
    numbered: Floats  # The share of its uses before a number, as in "Figure 3".
    identifier: Floats  # How much it looks like the name of a program or a setting, up to 1.
    gerund: Bools  # Whether it begins with a verb's form, as many headings do.
    named: Floats  # The share of its words that are written as names,
    foreign: Floats  # and that are in another language's script.
    specificity: Floats  # The mean log ratio of its words' shares here and in general language.
    rarity: Floats  # -log of its rarest word's share of general language.


def c_values(lengths: Ints, frequencies: Floats, nesting: Nesting) -> Floats:
    """Frantzi and Ananiadou's C-value: log2|a| (f(a) - the mean f(b) of the b that hold a)."""
    holders = np.bincount(nesting.inner, minlength=len(lengths))
    held = np.bincount(nesting.inner, frequencies[nesting.outer], len(lengths))
    values: Floats = np.log2(lengths) * (frequencies - held / np.maximum(holders, 1))
    return values


def outweighed(values: Floats, nesting: Nesting) -> Bools:
    """The phrases that are nested in one with a greater C-value."""
    found = np.zeros(len(values), np.bool_)
    found[nesting.inner[values[nesting.inner] < values[nesting.outer]]] = True
    return found


def measure(
    side: MonolingualIndex, forms: SurfaceForms, phrases: NounPhrases, bounds: Ints
) -> TermFeatures:
    """Phrase `n` is used at `phrases[bounds[n]:bounds[n + 1]]`."""
    fresh = _fresh(side, forms, phrases)
    counted, groups = phrases.at(fresh), owners(bounds)[fresh]
    typical, content = phrases.at(bounds[:-1]), side.text.tags < Tag.JOINER

    def total(values: Floats | None) -> Floats:
        return np.bincount(groups, values, len(bounds) - 1).astype(np.float64)

    def summed(values: Floats | Bools, over: NounPhrases) -> Floats:
        sums = np.concatenate([[0], np.cumsum(values * content, dtype=np.float64)])
        within: Floats = sums[over.last + 1] - sums[over.first]
        return within

    words = np.maximum(summed(content, typical), 1).astype(np.int32)
    uses, whole = total(None), np.maximum(total(counted.whole), 1e-3)
    nesting = _nesting(forms, typical)
    # With one added to each length, single words have a C-value too.
    c_value = c_values(words + 1, uses, nesting)
    here = np.log(forms.pooled(np.ones(len(content))) / max(len(content), 1))
    rarity = np.zeros(len(words))
    for step in range((typical.last - typical.first).max(initial=0) + 1):
        token = np.minimum(typical.first + step, typical.last)
        rarity = np.maximum(rarity, -forms.general[token] * content[token])
    tags = side.text.tags
    small = (tags >= Tag.VERB) & (tags <= Tag.EXPRESSION) & ~forms.code
    in_sentence = (small[counted.first - 1] | small[counted.last + 1]) & ~counted.apart
    articles = forms.among(side.language.term_rules.articles)
    # A common noun takes an article. The name of a program takes none, and has no capital.
    is_bare = total(articles[counted.first - 1] * counted.whole) < _WITH_ARTICLE * whole
    is_bare &= total(1.0 * forms.capital[counted.first]) < uses / 2
    coded = summed(forms.pooled(forms.code) / forms.pooled(np.ones(len(tags))), typical) / words
    # A form that somewhere has an object, unlike "numbering" or "remaining".
    gerunds = forms.where(side.language.term_rules.gerund.fullmatch)
    gerunds &= forms.pooled(np.roll(articles, -1)) > forms.pooled(np.roll(articles, 1))
    return TermFeatures(
        words=words,
        c_value=c_value,
        fragment=whole < uses * np.where(outweighed(c_value, nesting), _DOUBTFUL, _FRAGMENT),
        uses=uses,
        whole=whole,
        apart=total(counted.apart * counted.whole),
        running=total(in_sentence * counted.whole),
        numbered=total(1.0 * forms.where(str.isdigit)[counted.last + 1]) / uses,
        identifier=np.maximum(coded, is_bare & _oddly_spelled(forms, typical)),
        gerund=gerunds[typical.first] & (words > 1),
        named=np.minimum(total(summed(names(side, forms), counted)) / uses / words, 1),
        foreign=summed(forms.where(str.isascii) & (not side.language.alphabetic), typical) / words,
        specificity=summed(here - forms.general, typical) / words,
        rarity=rarity,
    )


def _oddly_spelled(forms: SurfaceForms, phrases: NounPhrases) -> Bools:
    """The phrases in ASCII that hold a hyphen, or a word that general language lacks."""
    ascii_tokens = forms.where(str.isascii)
    odd = running_totals(forms.among("-") | (ascii_tokens & np.isclose(forms.general, -RAREST)))
    found: Bools = ascii_tokens[phrases.first] & (odd[phrases.last + 1] > odd[phrases.first])
    return found


def _fresh(side: MonolingualIndex, forms: SurfaceForms, phrases: NounPhrases) -> Ints:
    """The first use of each phrase in each of its contexts. So boilerplate counts once."""
    bounds, sentences = side.text.sentence_bounds, side.text.sentences[phrases.first]
    first = np.maximum(phrases.first - _CONTEXT, bounds[sentences])
    last = np.minimum(phrases.last + _CONTEXT, bounds[sentences + 1] - 1)
    own = forms.fingerprints(phrases.first, phrases.last)
    return np.unique(31 * forms.fingerprints(first, last) + own, return_index=True)[1]


def _nesting(forms: SurfaceForms, phrases: NounPhrases) -> Nesting:
    first, last = phrases.first, phrases.last
    prints = forms.fingerprints(first, last)  # They ascend.
    pairs = [np.empty(0, np.int64)]
    longest = int((last - first).max(initial=0))
    for left in range(longest + 1):
        for right in range(longest + 1 - left):
            outer = np.flatnonzero(first + left <= last - right)
            parts = forms.fingerprints(first[outer] + left, last[outer] - right)
            inner = np.minimum(np.searchsorted(prints, parts), len(prints) - 1)
            pairs.append((inner << 32 | outer)[(prints[inner] == parts) & (inner != outer)])
    return Nesting(*np.divmod(np.unique(np.concatenate(pairs)), 1 << 32))
