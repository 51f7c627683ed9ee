"""The options that several commands share. A dataclass among them is a group, taken whole."""

from dataclasses import asdict, dataclass
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, cast

from typer import Option

from shared.errors import InputError

if TYPE_CHECKING:
    from orchestrator.formats import ReadOptions
    from orchestrator.jobs.options import JobOptions

_LANGUAGES = "a code such as en, ja, zh, zh-Hant, ko, de or pt-BR"
# A table under one of these names would be a broken file.
_OTHER_FORMATS = ("json", "tbx", "tmx", "tsv", "xls", "xlsx", "xml")

Source = Annotated[
    str, Option("--from", metavar="LANG", help=f"The terms' language: {_LANGUAGES}.")
]
Target = Annotated[str, Option("--to", metavar="LANG", help="The translations' language.")]
Db = Annotated[
    str | None,
    Option(
        "--db",
        metavar="PATH|URL",
        help="The store: a SQLite file or a postgresql:// URL. Default: YAKUGO_DATABASE_URL, or a "
        "file in your data folder.",
    ),
]
ProjectName = Annotated[
    str | None,
    Option(
        "--project",
        metavar="NAME",
        help="Whose entries, jobs and text to use. Default: YAKUGO_PROJECT, or `default`.",
    ),
]
Broker = Annotated[
    str | None,
    Option(
        "--broker",
        metavar="URL",
        help="A cluster's redis:// URL. Default: YAKUGO_BROKER_URL, or private workers.",
    ),
]
Rate = Annotated[
    str | None,
    Option("--rate", metavar="5/s", help="The most requests to each service, for all workers."),
]
MaxQueries = Annotated[
    int | None, Option("--max-queries", metavar="N", help="The most requests for the job.")
]
Corpus = Annotated[
    list[str] | None,
    Option(metavar="PATH", help="Documents in either language: a file or folder. Repeatable."),
]
Memory = Annotated[
    list[str] | None, Option(metavar="FILE", help="A translation memory. Repeatable.")
]
Dictionary = Annotated[
    list[str] | None, Option(metavar="FILE", help="A dictionary of your own. Repeatable.")
]
Ranker = Annotated[str | None, Option(metavar="FILE", help="A ranker made by `yakugo train`.")]
Llm = Annotated[
    str | None,
    Option(
        metavar="MODEL", help="A language model to guess at the terms that the text leaves open."
    ),
]
LlmUrl = Annotated[
    str | None,
    Option(
        metavar="URL",
        help="Its OpenAI-compatible service. Default: YAKUGO_LLM_URL. Key: YAKUGO_LLM_KEY.",
    ),
]
LlmPassages = Annotated[
    bool, Option("--llm-passages", help="Let the model read a few sentences of your text too.")
]
Encoding = Annotated[
    str | None,
    Option(metavar="NAME", help="Encoding of files that are not Unicode, such as cp932."),
]
OutputFile = Annotated[
    Path | None,
    Option("--output", "-o", metavar="FILE", help="Write here, not to standard output."),
]


class Format(StrEnum):
    TABLE = "table"
    JSONL = "jsonl"
    CSV = "csv"


class ListFormat(StrEnum):
    TABLE = "table"
    JSONL = "jsonl"


ListFormatOption = Annotated[ListFormat, Option("--format", help="For people, or for programs.")]


@dataclass(frozen=True)
class StoreOptions:
    """Where the lexicon is kept."""

    db: Db = None
    project: ProjectName = None


@dataclass(frozen=True)
class ConnectionOptions(StoreOptions):
    """Where a job is kept and run."""

    broker: Broker = None


@dataclass(frozen=True)
class ReadingOptions:
    """What settles a file that could be read in more than one way."""

    encoding: Encoding = None
    column: Annotated[
        str | None,
        Option(
            metavar="NAME", help="Table column by header, number or letter; SOURCE,TARGET for two."
        ),
    ] = None
    sheet: Annotated[str | None, Option(metavar="NAME", help="Excel sheet by name or number.")] = (
        None
    )

    def read_options(self) -> "ReadOptions":
        from orchestrator.formats import ReadOptions

        return ReadOptions(self.encoding, self.column, self.sheet)


@dataclass(frozen=True)
class Inputs:
    """Where a job looks for translations, and how it ranks them."""

    corpus: Corpus = None
    memory: Memory = None
    dictionary: Dictionary = None
    suggestions: Annotated[
        list[str] | None,
        Option(
            metavar="FILE",
            help="Guesses to prove: rows of a term and its guesses, or a glossary. Repeatable.",
        ),
    ] = None
    llm: Llm = None
    llm_url: LlmUrl = None
    llm_passages: LlmPassages = False
    field: Annotated[
        str | None,
        Option(metavar="TEXT", help="The subject, for --llm. Default: inferred from the terms."),
    ] = None
    search: Annotated[
        list[str] | None,
        Option(metavar="NAME[=URL]", help="A web search service, such as wikipedia. Repeatable."),
    ] = None
    rate: Rate = None
    max_queries: MaxQueries = None
    ranker: Ranker = None
    top: Annotated[int, Option(metavar="N", help="How many candidates to keep for a term.")] = 5

    @property
    def files(self) -> list[str]:
        given = (self.corpus, self.memory, self.dictionary, self.suggestions, [self.ranker])
        return [file for files in given for file in files or () if file]

    @property
    def uses_network(self) -> bool:
        return bool(self.search or self.llm)

    def job_options(self, source: str, target: str, reading: ReadingOptions) -> "JobOptions":
        """The keyword arguments of `Client.submit`."""
        given = {name: value for name, value in asdict(self).items() if value is not None}
        return cast("JobOptions", {"source": source, "target": target} | given | asdict(reading))


@dataclass(frozen=True)
class Output:
    """How results are written."""

    format: Annotated[
        Format | None,
        Option(case_sensitive=False, help="Default: what -o's name ends in, else table."),
    ] = None
    output: OutputFile = None
    explain: Annotated[
        bool, Option("--explain", help="Show all the evidence, and each candidate's signals.")
    ] = False

    def __post_init__(self) -> None:
        if not self.format and self._suffix in _OTHER_FORMATS:
            raise InputError(
                f"{self.output}: results cannot be written as .{self._suffix}. Use .csv or .jsonl, "
                "or choose with --format. `yakugo export` writes Excel, TBX and other glossaries."
            )

    @property
    def chosen_format(self) -> Format:
        return self.format or next((each for each in Format if each == self._suffix), Format.TABLE)

    @property
    def _suffix(self) -> str:
        return self.output.suffix.lower().lstrip(".") if self.output else ""
