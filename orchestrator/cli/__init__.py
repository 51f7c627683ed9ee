"""The command line. A command imports what is heavy inside its function, so `--help` is quick."""

import gc
import io
import sys
from collections.abc import Iterable
from pkgutil import resolve_name
from typing import Annotated

import typer

from orchestrator.cli.early_start import starting_early
from orchestrator.cli.groups import ungroup
from orchestrator.cli.interruption import interrupt_on_signals
from orchestrator.cli.output.terminal import say
from shared.errors import InputError, YakugoError
from shared.settings import place_kernels
from shared.text.redaction import redact

#: Each command's function, in the order of `--help`.
COMMANDS = {
    "translate": "translation:translate",
    "extract": "discovery:extract",
    "expand": "discovery:expand",
    "lookup": "lookup:lookup",
    "concordance": "bitext:concordance",
    "ask": "questions:ask",
    "review": "review:review",
    "mcp": "mcp:mcp",
    "evaluate": "accuracy:evaluate",
    "train": "accuracy:train",
    "analyze": "analysis:analyze",
    "import": "glossaries:import_",
    "export": "glossaries:export",
    "match": "matching:match",
    "check": "checking:check",
    "align": "bitext:align",
    "combine": "transcripts:combine",
    "sources": "projects:sources",
    "projects": "projects:projects",
    "prune": "projects:prune",
    "dictionary": "dictionary:dictionary",
    "submit": "translation:submit",
    "jobs": "jobs:list_jobs",
    "status": "jobs:status",
    "results": "jobs:results",
    "resume": "jobs:resume",
    "cancel": "jobs:cancel",
    "worker": "cluster:worker",
    "migrate": "cluster:migrate",
}
_SERVERS = {"review", "worker"}
# At Python's own 700, a tenth of a short command's time goes to the garbage collector.
_OBJECTS_BETWEEN_COLLECTIONS = 50_000


def build_app(names: Iterable[str]) -> typer.Typer:
    app = typer.Typer(
        add_completion=False,
        context_settings={"help_option_names": ["-h", "--help"]},
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
    app.callback()(_yakugo)
    for name in names:
        command = ungroup(resolve_name(f"{__name__}.{COMMANDS[name]}"))
        # Left to itself, Typer would cut a long summary off.
        app.command(name, short_help=(command.__doc__ or "").partition("\n\n")[0])(command)
    return app


def main() -> None:
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    place_kernels()
    named = [name for name in sys.argv[1:2] if name in COMMANDS]
    try:
        with interrupt_on_signals(force=_SERVERS.isdisjoint(named)), starting_early(sys.argv[1:]):
            build_app(named or COMMANDS)(prog_name="yakugo")
    except YakugoError as error:
        say(f"Error: {redact(str(error))}")
        sys.exit(2 if isinstance(error, InputError) else 1)
    except OSError as error:
        # Such as a full disk behind standard output.
        say(f"Error: {error.filename or 'output'}: {error.strerror or redact(str(error))}.")
        sys.exit(1)
    finally:
        # Spares the interpreter a last search for garbage among all that was imported.
        gc.freeze()


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"yakugo {version('yakugo')}")
        raise typer.Exit


def _yakugo(
    version: Annotated[
        bool, typer.Option("--version", help="Show the version.", callback=_show_version)
    ] = False,
) -> None:
    """Find how terms and names are really translated, with evidence and an honest confidence."""
