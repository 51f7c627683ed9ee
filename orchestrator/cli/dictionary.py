"""`dictionary`."""

import json
from dataclasses import asdict
from enum import StrEnum
from typing import Annotated

from typer import Argument, Option

from orchestrator.cli.options import ConnectionOptions, Db, ListFormat, ListFormatOption
from orchestrator.cli.output.terminal import say
from orchestrator.cli.output.text import harmless
from orchestrator.cli.running import open_client
from shared.errors import InputError


class DictionaryAction(StrEnum):
    LIST = "list"
    UPDATE = "update"
    RESET = "reset"


def dictionary(
    action: Annotated[DictionaryAction, Argument(help="What to do.")] = DictionaryAction.LIST,
    sources: Annotated[
        list[str] | None,
        Argument(
            metavar="[FILE|URL|NAME]...",
            help="To update from these and not from the publishers, or to reset only these.",
        ),
    ] = None,
    force: Annotated[
        bool, Option("--force", help="Update even to an older or much smaller edition.")
    ] = False,
    format: ListFormatOption = ListFormat.TABLE,
    db: Db = None,
) -> None:
    """Show the dates of JMdict, JMnedict and CC-CEDICT, update them, or go back.

    `update` downloads all three from their publishers, unless files or URLs are named. `reset`
    goes back to the built-in copies. Both apply to all later jobs in the store.
    """
    if action == DictionaryAction.LIST and sources:
        raise InputError("Give `yakugo dictionary list` alone, or `yakugo dictionary update FILE`.")
    with open_client(ConnectionOptions(db)) as client:
        if action == DictionaryAction.UPDATE:
            updated = client.update_dictionaries(sources or (), force=force, progress=say)
            say(
                f"Updated {', '.join(edition.name for edition in updated)}. The next job takes a "
                "minute longer, to compile the dictionary."
            )
        elif action == DictionaryAction.RESET:
            client.reset_dictionaries(*sources or ())
        editions = client.dictionaries()
    if format == ListFormat.JSONL:
        for each in editions:
            print(json.dumps(asdict(each) | {"date": str(each.date)}, ensure_ascii=False))
        return
    print(f"{'Dictionary':<12}{'Date':<10}{'Entries':>9}  Origin")
    for each in editions:
        origin = f"built in, from {each.origin}" if each.built_in else harmless(each.origin)
        print(f"{each.name:<12}{each.date}{each.entries:>9,}  {origin}")
