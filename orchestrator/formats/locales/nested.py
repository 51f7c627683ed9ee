"""Messages from a tree of keys, as JSON and YAML hold them."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from orchestrator.formats.labels import code_of
from orchestrator.formats.locales.names import tag_language
from orchestrator.formats.records import Message
from shared.errors import InputError

MAX_DEPTH = 100
# Each text's key repeats those above it, so long ones could make a small file fill the memory.
MAX_GROUP_CHARACTERS = 1000

# Browser extensions and FormatJS wrap each text in an object, with notes for its translator.
_TEXT_FIELDS = ("message", "defaultMessage")
_NOTE_FIELDS = {"description", "placeholders", "id"}
_LANGUAGE_TAG = re.compile(r"[a-z]{2}(?:[-_]\w{2,4})*")


class Leaf(NamedTuple):
    line: int
    text: str


Tree = Leaf | dict[str, "Tree"] | list["Tree"] | None


def tree_messages(tree: Tree, name: str) -> Iterator[Message]:
    """If the outermost keys are all languages, or the innermost are, they are the texts' own."""
    leaves = list(_leaves(tree, (), name))
    place = next((p for p in (0, -1) if _are_languages({path[p] for path, _ in leaves})), None)
    for path, (line, text) in leaves:
        if place is None:
            yield Message(line, ".".join(path), text)
        else:
            key = ".".join(path[1:] if place == 0 else path[:-1])
            yield Message(line, key, text, tag_language(path[place]) or code_of(path[place]))


def _are_languages(keys: set[str]) -> bool:
    return all(map(_LANGUAGE_TAG.fullmatch, keys)) and any(map(tag_language, keys))


def _leaves(tree: Tree, path: tuple[str, ...], name: str) -> Iterator[tuple[tuple[str, ...], Leaf]]:
    if isinstance(tree, Leaf):
        if path:
            yield path, tree
    elif tree and sum(map(len, path)) > MAX_GROUP_CHARACTERS:
        raise InputError(
            f"{name}: the keys above a text are over the limit of {MAX_GROUP_CHARACTERS:,} "
            "characters. Check that this is the right file."
        )
    elif isinstance(tree, list):
        for number, item in enumerate(tree):
            # With its length in the key, a list pairs up only with one that is as long.
            yield from _leaves(item, (*path, f"{number}/{len(tree)}"), name)
    elif tree:
        texts = [field for field in _TEXT_FIELDS if isinstance(tree.get(field), Leaf)]
        is_wrapper = bool(path and texts) and tree.keys() - _NOTE_FIELDS == {texts[0]}
        for key in texts if is_wrapper else tree:
            # Flutter's notes start with "@".
            if not key.startswith("@"):
                yield from _leaves(tree[key], (*path, key), name)
