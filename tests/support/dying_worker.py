"""The real worker, whose process is killed once in each kind of work on an index.

Each death leaves a file of that work's name in the folder $FAULTS.
"""

import json
import os
import signal
from contextlib import suppress
from pathlib import Path

from workers.runtime import stored_text
from workers.runtime.service import main
from workers.runtime.stored_alignment import StoredAlignment
from workers.tasks import load_task, preparation


def die_once(name):
    with suppress(FileExistsError):
        Path(os.environ["FAULTS"], name).touch(exist_ok=False)
        os.kill(os.getpid(), signal.SIGKILL)


def half_laid_out(code, shards, joined=stored_text.joined):
    for number, chunk in enumerate(joined(code, shards)):
        yield chunk
        if number == 3:
            die_once("lay_out")


def before_a_part(context, argument, make_part=preparation.make_part):
    (method, _), *_ = json.loads(argument)
    die_once(method)
    make_part(context, argument)


def before_the_commit(*arguments, store_results=StoredAlignment._replace_parts):
    store_results(*arguments)
    die_once("index")


stored_text.joined = half_laid_out
preparation.make_part = before_a_part
StoredAlignment._replace_parts = before_the_commit
main(load_task)
