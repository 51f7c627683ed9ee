"""Japanese and Chinese analysis: words, tags, functional expressions and dependencies."""

from shared.analysis.analysers import analyze, analyze_lines
from shared.analysis.records import (
    Analysis,
    Bunsetsu,
    Clause,
    Expression,
    Idiom,
    Link,
    Name,
    Paraphrase,
    Token,
)

__all__ = [
    "Analysis",
    "Bunsetsu",
    "Clause",
    "Expression",
    "Idiom",
    "Link",
    "Name",
    "Paraphrase",
    "Token",
    "analyze",
    "analyze_lines",
]
