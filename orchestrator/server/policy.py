"""What the operator of a server allows its jobs."""

from collections.abc import Sequence
from dataclasses import dataclass

from orchestrator.formats import InputFile
from orchestrator.jobs.guesses import with_model
from orchestrator.jobs.options import JobOptions
from orchestrator.jobs.submission import with_limits
from shared.errors import InputError
from shared.jobs.search import parse_service
from shared.records.jobs import JobSpec


@dataclass(frozen=True, slots=True)
class JobPolicy:
    """The services that a job started through a server may use, and every job's limits."""

    search: Sequence[str] = ()
    rate: str | None = None
    max_queries: int | None = None
    ranker: str | None = None
    llm: str | None = None
    llm_url: str | None = None
    #: Whether a reviewer may choose to send sentences to the model.
    llm_passages: bool = False

    def __post_init__(self) -> None:
        """Report a mistake to the operator at start-up, not to a reviewer at the first job."""
        for service in self.search:
            parse_service(service)
        spec = with_limits(JobSpec("en", "ja"), self.rate, self.max_queries)
        with_model(spec, self.llm, self.llm_url, None, self.llm_passages)
        if self.ranker:
            InputFile.at(self.ranker).read()

    def options(self, source: str, target: str, search: bool, llm: bool) -> JobOptions:
        """For a job on the project's text, which may use all the search services or the model."""
        if (search and not self.search) or (llm and not self.llm):
            option = "--llm" if llm and not self.llm else "--search"
            raise InputError(f"This server was started without {option}, so a job cannot use it.")
        return {
            "source": source,
            "target": target,
            "search": self.search if search else (),
            "llm": self.llm if llm else None,
            "llm_url": self.llm_url if llm else None,
            "rate": self.rate,
            "max_queries": self.max_queries,
            "ranker": self.ranker,
        }
