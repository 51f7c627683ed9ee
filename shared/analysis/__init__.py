"""Japanese and Chinese analysis: words, tags, functional expressions and dependencies."""

from shared.analysis.analysers import analyze, analyze_lines
from shared.analysis.records import Analysis, Bunsetsu, Expression, Idiom, Name, Token

__all__ = [
    "Analysis",
    "Bunsetsu",
    "Expression",
    "Idiom",
    "Name",
    "Token",
    "analyze",
    "analyze_lines",
]
