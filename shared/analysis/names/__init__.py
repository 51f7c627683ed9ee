"""Japanese names, found by several chunkers whose outputs a second learner combines."""

from shared.analysis.names.finder import find, find_in_text, load

__all__ = ["find", "find_in_text", "load"]
