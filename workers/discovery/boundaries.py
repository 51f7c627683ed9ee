"""Where terms begin and end, token by token.

The taggers are too crude for a pattern of tags to be trusted. So each gap between two tokens has a
chance of lying inside a term, and each token a chance of beginning and of ending one. Every
chance here is set by judgement. A higher one finds more terms, and more phrases that are none.
"""

import re
from typing import Any, NamedTuple

import numpy as np

from shared.languages.term_rules import TermRules
from shared.languages.words import Tag
from workers.arrays import Array, Bools, Floats, Ints
from workers.corpus.monolingual import MonolingualIndex
from workers.corpus.text import INNER
from workers.discovery.forms import SurfaceForms
from workers.discovery.general import EVERYDAY

_HYPHENS = "-‐‑＝="  # Katakana names have the double one.
_KATAKANA = re.compile("[ァ-ー]+")
_NUMBER = re.compile(r"[a-z]?\d+(?:st|nd|rd|th|er|e)?")  # Also ordinals, and labels such as B5.
_PLURAL = re.compile(r".+(?<![sui])(?<!ic)s")

# A word that opens a sentence is a name if it has its capital in this share of its other uses.
_USUALLY_CAPITAL = 0.8
# How far being a name lowers the chance of being a verb.
_NAME_DISCOUNT = 0.9

# The chance that such a token is a content word of a term. Other content words have 1.
_NUMBER_BELONGS, _MODIFIER_BELONGS, _EVERYDAY_BELONGS = 0.15, 0.3, 0.5
_ADVERB_BELONGS, _SHORT_ADVERB_BELONGS = 0.03, 0.5
# That it begins a term. A follower is an adjective in a language that puts them after the noun.
_DIGITS_OPEN, _NUMERAL_OPENS, _FOLLOWER_OPENS, _ADVERB_OPENS = 0.05, 0.1, 0.25, 0.5
# That it ends a term.
_NUMERAL_CLOSES, _MODIFIER_CLOSES, _ADJECTIVE_CLOSES = 0.1, 0.02, 0.25
# That two content words side by side are in one term.
_BOND, _BOND_AFTER_NAME, _BOND_BEFORE_NAME, _BOND_AFTER_PLURAL = 0.97, 0.35, 0.15, 0.2
# That a term goes on across a hyphen, and across an article after a joiner.
_HYPHEN_JOINS, _ARTICLE_JOINS = 0.99, 0.15
# That a term ends inside an address or code, and between a number and its counter.
_CODE_CUTS, _COUNTER_CUTS = 0.05, 0.02

# That a word is a verb by its place alone: before する, or as an instruction's first word.
_VERB_BY_PLACE = 0.9
# Elsewhere, a form's share of verbal uses is counted. A use after "to" or "can" counts this much.
_LED_USE = 0.3
# The tagger's opinion is worth so many uses, of which these are verbal if it says verb, and if not.
_PRIOR_USES, _TAGGED_VERB, _TAGGED_OTHER = 2, 1.8, 0.04
# The share is multiplied by this in a noun's place.
_NOUN_PLACE = 0.1
# In other places it is raised to a power, which is lower where a verb is likelier.
_FOLLOWED_POWER, _LED_POWER, _NEUTRAL_POWER = 0.15, 0.6, 1.5


class Chances(NamedTuple):
    """For each token. `joins` and `cuts` are about the gap before it."""

    belongs: Floats
    opens: Floats
    closes: Floats
    joins: Floats
    cuts: Floats


def names(side: MonolingualIndex, forms: SurfaceForms) -> Bools:
    """The tokens that are names by their tag, or by a capital that is not only a sentence's."""
    named: Bools = side.text.tags == Tag.NAME
    if not side.language.alphabetic or side.language.capitalises_nouns:
        return named
    initial = _before(side.text.tags) == Tag.BREAK
    usual = forms.pooled(forms.capital & ~initial) >= _USUALLY_CAPITAL * forms.pooled(~initial)
    known = named | (forms.pooled(~initial) > 0)
    found: Bools = forms.capital & (~initial | (usual & known))
    return found


class _TokenShapes:
    """What each token of a text is, as far as the shape of a term goes."""

    def __init__(self, side: MonolingualIndex, forms: SurfaceForms) -> None:
        self.forms, self.rules, self.alphabetic = (
            forms,
            side.language.term_rules,
            side.language.alphabetic,
        )
        self.head_first = side.language.head_first
        #: The later parts of compound words.
        self.inner = side.text.marks[side.text.places[:-1]] & INNER > 0
        self.tags = tags = side.text.tags.copy()
        tight = (forms.starts == _before(forms.ends)) & (tags != Tag.BREAK)
        wordy = forms.where(str.isalnum) & (tags != Tag.EXPRESSION)
        #: Marks with a word tight against each side.
        self.inside = ~wordy & tight & _after(tight) & _before(wordy) & _after(wordy)
        self.hyphen = self.inside & forms.among(_HYPHENS + "'" * self.alphabetic)
        self.hyphenated = _before(self.hyphen) | _after(self.hyphen)
        self.name = names(side, forms)
        inflects = self.alphabetic | np.isin(tags, (Tag.ADJECTIVE, Tag.SUFFIX))
        self.modifier = forms.where(self.rules.modifier.fullmatch) & inflects & ~self.name
        for _ in range(3 * self.alphabetic):  # "Zenrin-ji" is a name to its end.
            self.name[2:] |= self.name[:-2] & self.hyphen[1:-1]
        tags[forms.among(self.rules.stop_words) & (tags < Tag.JOINER)] = Tag.FUNCTION
        # Beside a hyphen any word is part of a compound, as in "built-in".
        tags[self.hyphenated & (tags >= Tag.ADVERB) & self.alphabetic] = Tag.NOUN
        no_words = forms.code | self._contracted()
        tags[no_words] = Tag.FUNCTION
        self.hyphen &= ~no_words
        self.number = forms.where(_NUMBER.fullmatch) & (tags < Tag.JOINER)
        self.adjective = (tags == Tag.ADJECTIVE) & ~self.name
        verbal = _verbal(tags, forms, self.rules, self.alphabetic)
        self.verbal = verbal * (1 - _NAME_DISCOUNT * self.name)

    def _contracted(self) -> Bools:
        """All three tokens of "don't" or "est-ce". After an article, "rendez-vous" is a noun."""
        forms, marks = self.forms, np.zeros(len(self.tags), np.bool_)
        for mark in "'-":
            ends = (each[1:] for each in self.rules.contractions if each[0] == mark)
            marks |= self.inside & forms.among(mark) & _after(forms.among(ends))
        marks &= ~(forms.among("-") & np.roll(forms.among(self.rules.articles), 2))
        return marks | _before(marks) | _after(marks)

    def belongs(self) -> Floats:
        """The chance that a token is a content word of some term."""
        tags, loose = self.tags, ~self.hyphenated
        # A Chinese word of place, as in 上边距, is an adverb of one character.
        short = self.name | self.forms.where(lambda word: len(word) == 1)
        adverb = np.where(short, _SHORT_ADVERB_BELONGS, _ADVERB_BELONGS)
        modifier = self.modifier & (tags != Tag.SUFFIX) & loose
        everyday = self.adjective & (self.forms.general > EVERYDAY) & loose
        kinds = [tags >= Tag.JOINER, self.number, tags == Tag.ADVERB, modifier, everyday]
        values: list[Any] = [0, _NUMBER_BELONGS, adverb, _MODIFIER_BELONGS, _EVERYDAY_BELONGS]
        chances: Floats = np.select(kinds, values, 1)
        chances *= 1 - self.verbal * loose
        return chances

    def opens(self) -> Floats:
        tags = self.tags
        follower = (self.adjective | self.modifier) & self.head_first
        kinds = [tags == Tag.SUFFIX, self.number, tags == Tag.NUMBER, follower, tags == Tag.ADVERB]
        return np.select(
            kinds, [0, _DIGITS_OPEN, _NUMERAL_OPENS, _FOLLOWER_OPENS, _ADVERB_OPENS], 1
        )

    def closes(self) -> Floats:
        tags, leads = self.tags, not self.head_first
        kinds = [
            tags == Tag.PREFIX,
            tags == Tag.NUMBER,
            self.modifier & leads,
            self.adjective & leads,
        ]
        chances: Floats = np.select(
            kinds, [0, _NUMERAL_CLOSES, _MODIFIER_CLOSES, _ADJECTIVE_CLOSES], 1
        )
        chances *= 1 - self.verbal * self.hyphenated
        return chances

    def bonds(self) -> Floats:
        """The chance that a content word is in one term with the content word before it."""
        bonds = np.where(_before(self.tags) == Tag.NOUN, self.rules.noun_bond, _BOND)
        if self.alphabetic:
            bonds[_before(self.name) & ~self.name] = _BOND_AFTER_NAME
            bonds[~_before(self.name) & self.name] = _BOND_BEFORE_NAME
        if self.alphabetic and not self.head_first:
            after_plural = _before(self.forms.where(_PLURAL.fullmatch)) & ~self.name
            bonds[after_plural] = min(_BOND_AFTER_PLURAL, self.rules.noun_bond)
        bonds[self.inner] = 1
        return bonds

    def crossings(self) -> Floats:
        """The chance that a term goes on across a token that is no content word."""
        forms, rules = self.forms, self.rules
        plain = forms.valued(lambda word: rules.joiners.get(word, 0))
        named = forms.valued(lambda word: rules.name_joiners.get(word, 0))
        # Between kanji, ・ separates the items of a list. Between katakana it is a space.
        name = self.name if self.alphabetic else forms.where(_KATAKANA.fullmatch)
        crossings = np.maximum(plain, named * _before(name) * _after(name))
        return np.select([self.tags == Tag.EXPRESSION, self.hyphen], [0, _HYPHEN_JOINS], crossings)


def boundary_chances(side: MonolingualIndex, forms: SurfaceForms) -> Chances:
    shapes = _TokenShapes(side, forms)
    belongs, bonds = shapes.belongs(), shapes.bonds()
    crossings = shapes.crossings() * (_before(belongs) > 0)
    joiner = crossings > 0
    # The article of "taille de la police".
    article = _before(joiner) & shapes.forms.among(shapes.rules.articles)
    article &= shapes.head_first
    inner = joiner | article
    joins = np.select([joiner, article, _before(inner)], [crossings, _ARTICLE_JOINS, 1], bonds)

    # A joiner binds the words on both its sides, or neither.
    held = crossings * _before(belongs) * _after(belongs)
    bound = bonds * _before(belongs) * belongs
    cuts = 1 - np.select([joiner, _before(joiner)], [held, _before(held)], bound)
    if shapes.alphabetic:
        # What a stop or a slash ties to another word is a piece of an address or of code.
        code = shapes.inside & ~joiner
        cuts[code | _before(code)] = _CODE_CUTS
    else:
        cuts[_before(shapes.number) & (belongs > 0)] = _COUNTER_CUTS  # A counter, as in 1868年.
    cuts[shapes.inner] = 0
    columns = np.where(inner, 1, belongs), shapes.opens() * ~inner, shapes.closes() * ~inner
    return Chances(*(column.astype(np.float32) for column in (*columns, joins, cuts)))


def _verbal(tags: Ints, forms: SurfaceForms, rules: TermRules, alphabetic: bool) -> Floats:
    """The chance that each token is a verb, from its neighbours and those of its form elsewhere."""
    article, tagged = forms.among(rules.articles), tags == Tag.VERB
    led = _before(forms.among(rules.before_verb))
    followed = _after(forms.among(rules.after_verb) | article)
    if not (rules.articles or rules.before_verb):
        return np.select([tagged, followed], [1, _VERB_BY_PLACE], 0)
    nominal = (
        _before(article | forms.among(rules.joiners)) if alphabetic else _after(tags >= Tag.QUOTE)
    )
    as_verb = forms.pooled(followed & ~nominal) + _LED_USE * forms.pooled(led)
    prior = np.where(tagged, _TAGGED_VERB, _TAGGED_OTHER)
    share = (as_verb + prior) / (as_verb + forms.pooled(nominal) + _PRIOR_USES)
    initial = _before(tags >= Tag.PUNCTUATION) & ~_after(tags >= Tag.QUOTE)
    places = [nominal, followed, initial & forms.among(rules.commands), led | initial]
    chances = [_NOUN_PLACE * share, share**_FOLLOWED_POWER, _VERB_BY_PLACE, share**_LED_POWER]
    verbal: Floats = np.select(places, chances, share**_NEUTRAL_POWER)
    return verbal


def _before(values: Array) -> Array:
    """What each token's left neighbour has. The text ends with a break, so it may wrap around."""
    return np.roll(values, 1)


def _after(values: Array) -> Array:
    return np.roll(values, -1)
