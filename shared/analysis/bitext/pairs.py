"""Lines beside their parsed and aligned translations."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from shared.analysis.bitext.alignment import Links, align
from shared.analysis.bitext.lexicon import Lexicon
from shared.analysis.english.parser import EnglishParser, EnglishWord
from shared.analysis.japanese.parser import ChunkedLines


class Path(NamedTuple):
    """The way through an English tree from one word to another."""

    start: int
    end: int
    up: int
    down: int

    def length(self) -> float:
        """A step down counts a little more, so that a head is nearer than a dependent."""
        return self.up + 1.2 * self.down

    def name(self) -> str:
        """What the first word is to the second."""
        match self.up, self.down:
            case 1, 0:
                return "child"
            case 2, 0:
                return "grandchild"
            case 1, 1:
                return "sibling"
            case 0, 1:
                return "parent"
            case 0, 2:
                return "grandparent"
            case _, 0:
                return "descendant"
            case 0, _:
                return "ancestor"
        return "distant"


class Translation:
    """One line's translation. Bunsetsu are counted through all lines, and words in this one."""

    def __init__(self, words: Sequence[EnglishWord], links: Links, owners: dict[int, int]) -> None:
        self.words = words
        self.links = links
        #: The bunsetsu of each linked word, in the order of the words.
        self.owners = dict(sorted(owners.items()))
        #: The words of each linked bunsetsu.
        self.linked: dict[int, list[int]] = defaultdict(list)
        for word, bunsetsu in self.owners.items():
            self.linked[bunsetsu].append(word)
        self.linked = dict(self.linked)
        #: Each word, its head, the head of that, and so on.
        self.ancestors = [self._ancestors(word) for word in range(len(words))]
        #: The preposition or conjunction that introduces a word.
        self.markers = {
            word.head: word.text.lower()
            for word in reversed(words)
            if word.tag in ("ADP", "SCONJ", "CCONJ")
        }

    def path(self, modifier: int, head: int) -> Path | None:
        """The shortest path from a word of one bunsetsu to a word of another."""
        paths = []
        for start in self.linked.get(modifier, ()):
            for end in self.linked.get(head, ()):
                ups, downs = self.ancestors[start], self.ancestors[end]
                if ups[-1] == downs[-1]:
                    common = len(set(ups).intersection(downs))
                    paths.append(Path(start, end, len(ups) - common, len(downs) - common))
        return min(paths, key=Path.length, default=None)

    def _ancestors(self, word: int) -> list[int]:
        found = [word]
        while (head := self.words[found[-1]].head) is not None:
            found.append(head)
        return found


def read_translations(
    lines: ChunkedLines, texts: Sequence[str], parser: EnglishParser, lexicon: Lexicon
) -> list[Translation]:
    parsed = parser.parse_lines(texts)
    chunks = lines.chunks
    bunsetsu = np.repeat(np.arange(len(chunks.starts)), chunks.ends - chunks.starts).tolist()
    last = chunks.sentence_ends()
    found = []
    rows = zip(
        parsed, align(lines, parsed, lexicon), pairwise(lines.bounds().tolist()), strict=True
    )
    for words, links, (first, stop) in rows:
        owners = {word: bunsetsu[token] for word, token in links.items()}
        # Main verbs are often translated freely, but they still stand for each other.
        roots = [n for n, word in enumerate(words) if word.head is None]
        ends = (first + np.flatnonzero(last[first:stop])).tolist()
        for root, end in zip(roots, ends, strict=True) if len(roots) == len(ends) else ():
            if root not in owners and end not in owners.values():
                owners[root] = end
        found.append(Translation(words, links, owners))
    return found
