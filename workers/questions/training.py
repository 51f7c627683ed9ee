"""Making the shipped model from labelled questions about a Japanese corpus."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any

from shared.languages.words import Tag, Word
from shared.records import Document
from shared.records.questions import Question
from workers.corpus.index import index_side
from workers.questions.choices import by_association, supports
from workers.questions.model import QuestionModel
from workers.questions.noun_classes import cluster_nouns, dependencies
from workers.questions.overlap import letters
from workers.questions.passages import Passages
from workers.questions.polarity import induce_polarity
from workers.questions.ranker import LinearRanker, RankingExample
from workers.questions.retrieval import retrieve
from workers.questions.why import described
from workers.questions.why_features import WordKnowledge

Record = Mapping[str, Any]

_CODE = "ja"
_CHOICE_PENALTY, _WHY_PENALTY = 0.3, 0.2
# A feature must be seen with this many examples, which are two for each question.
_LEAST_USES = 24
# To teach doubt, each question is also learned without its answer, with this weight.
_UNANSWERED_CHOICES, _UNANSWERED_WHY = 0.05, 0.25
_RULES = 8
_SENTENCES_AT_ONCE = 5000


def train(
    corpus: Sequence[Record], choices: Sequence[Record], why: Sequence[Record]
) -> QuestionModel:
    passages = index_records(corpus)
    known = word_knowledge(passages)
    return QuestionModel(
        fit_choices([choice_examples(record, passages) for record in choices]),
        rule_precisions(choices, passages),
        fit_why([why_examples(record, passages, known) for record in why]),
        known,
    )


def index_records(corpus: Sequence[Record]) -> Passages:
    documents = [Document(record["text"], _CODE, str(n)) for n, record in enumerate(corpus)]
    titles = [record.get("title", "") for record in corpus]
    return Passages(index_side(_CODE, documents), titles)


def word_knowledge(passages: Passages) -> WordKnowledge:
    pairs: list[tuple[str, str]] = []
    content = []
    for words in _sentences(passages):
        pairs += dependencies(words)
        content.append([w.stem for w in words if w.tag in (Tag.NOUN, Tag.ADJECTIVE, Tag.VERB)])
    return WordKnowledge(cluster_nouns(pairs), induce_polarity(content))


def choice_examples(record: Record, passages: Passages) -> tuple[RankingExample, RankingExample]:
    question = Question(record["question"], record["choices"])
    answers = [each.features for each in supports(question, passages)]
    right = [number == record["label"] for number in range(len(answers))]
    wrong = [each for each, is_right in zip(answers, right, strict=True) if not is_right]
    unanswered = RankingExample(wrong, [False] * len(wrong), _UNANSWERED_CHOICES)
    return RankingExample(answers, right), unanswered


def why_examples(
    record: Record, passages: Passages, known: WordKnowledge
) -> tuple[RankingExample, RankingExample]:
    question, answer = record["question"], letters(record["answer"])
    answers, right, elsewhere = [], [], []
    for each in retrieve(question, passages):
        answers.append(described(question, each, passages, known))
        is_there = passages.documents[each.sentence] == record["passage"]
        right.append(is_there and answer in letters(passages.index.sentence(each.sentence)))
        if not is_there:
            elsewhere.append(answers[-1])
    unanswered = RankingExample(elsewhere, [False] * len(elsewhere), _UNANSWERED_WHY)
    return RankingExample(answers, right), unanswered


def fit_choices(examples: Sequence[Sequence[RankingExample]]) -> LinearRanker:
    return LinearRanker.fit([each for pair in examples for each in pair], _CHOICE_PENALTY)


def fit_why(examples: Sequence[Sequence[RankingExample]]) -> LinearRanker:
    return LinearRanker.fit([each for pair in examples for each in pair], _WHY_PENALTY, _LEAST_USES)


def rule_precisions(records: Sequence[Record], passages: Passages) -> list[float]:
    """With one right and one wrong answer added, for the rules that are seldom used."""
    counts: Counter[tuple[int, bool]] = Counter()
    for record in records:
        if found := by_association(Question(record["question"], record["choices"]), passages):
            counts[found.rule, found.choice == record["label"]] += 1
    return [(counts[r, True] + 1) / (counts[r, True] + counts[r, False] + 2) for r in range(_RULES)]


def _sentences(passages: Passages) -> Iterator[list[Word]]:
    texts = passages.index.written().split("\n")
    for start in range(0, len(texts), _SENTENCES_AT_ONCE):
        tokens = passages.language.tokens(texts[start : start + _SENTENCES_AT_ONCE])
        words = [tokens.words[number] for number in tokens.ids.tolist()]
        yield from (words[a:b] for a, b in pairwise(tokens.bounds))
