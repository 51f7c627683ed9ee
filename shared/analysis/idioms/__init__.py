"""Japanese idioms, found through inflection, changed particles and gaps, and judged."""

from shared.analysis.idioms.finder import find, find_in_text, load

__all__ = ["find", "find_in_text", "load"]
