"""The real worker, with faults around its `rank` stage that the test steers through files.

In the folder $FAULTS, `hold` names a term to stall on for as long as the file is there, and `held`
is then written with the stalled process's id. `crash` names a term that kills its process, and
`raise` one that raises. Each term begun is added to `begun`.
"""

import os
import signal
import time
from contextlib import suppress
from pathlib import Path

from workers.runtime.service import main
from workers.tasks import load_task, translation

FAULTS = Path(os.environ["FAULTS"])
rank = translation.rank


def names(fault, term):
    with suppress(FileNotFoundError):
        return (FAULTS / fault).read_text() == term.text
    return False


def begin(term):
    with (FAULTS / "begun").open("a") as begun:
        begun.write(f"{term.text}\n")
    if names("crash", term):
        os.kill(os.getpid(), signal.SIGKILL)
    if names("raise", term):
        raise ValueError(f"cannot use {os.environ['YAKUGO_BROKER_URL']}")
    if names("hold", term):
        (FAULTS / "draft").write_text(str(os.getpid()))
        (FAULTS / "draft").rename(FAULTS / "held")
        while names("hold", term):
            time.sleep(0.05)


def faulty_rank(context, batch):
    for term in batch:
        begin(term)
    return rank(context, batch)


translation.rank = faulty_rank
main(load_task)
