"""What one command costs: its time, its processes' CPU and memory, and its job's longest chain."""

import os
import re
import time
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from itertools import groupby, pairwise
from pathlib import Path

import psutil

from shared.jobs.plans import PLANS, STAGES
from tests.support.servers import YAKUGO

_LINE = re.compile(r"^(\S+ \S+) INFO \S+\[(\d+)\] job=.* (\w+) (?:took ([\d.]+) s|done)$", re.M)
_PLACES = {task.name: n for n, tasks in enumerate(PLANS["translate"]) for task in tasks}


@dataclass
class Run:
    started: float
    seconds: float
    cpu_seconds: float
    #: The most that one process held which was neither shared nor a mapped file.
    private_gib: float
    log: str

    def chain(self):
        """Each phase's name and its slowest step's seconds: the job with workers to spare.

        The phase of the terms counts its slowest message, with all that its process had to load.
        """
        steps = [line for line in self._lines() if line.seconds is not None]
        phases = [list(same) for _, same in groupby(steps, lambda step: _PLACES.get(step.task))]
        slowest = [max(phase, key=lambda step: step.seconds) for phase in phases]
        ends = defaultdict(list)
        for line in self._lines():
            if line.seconds is None:
                ends[line.process].append(line.ended)
        batch = STAGES["rank"].batch
        messages = [
            end - start
            for times in ends.values()
            for start, end in pairwise([steps[-1].ended, *times[batch - 1 :: batch], times[-1]])
        ]
        return [*((step.task, step.seconds) for step in slowest), ("rank", max(messages))]

    def before_the_job(self):
        """The seconds in which the command starts, and reads and stores the files."""
        first = next(self._lines())
        return first.ended - first.seconds - self.started

    def _lines(self):
        for ended, process, task, seconds in _LINE.findall(self.log):
            moment = datetime.strptime(ended, "%Y-%m-%d %H:%M:%S,%f").timestamp()
            yield _Line(moment, process, task, float(seconds) if seconds else None)


@dataclass
class _Line:
    ended: float
    process: str
    task: str
    seconds: float | None


def run(*arguments, folder):
    """Run `yakugo` on the store in `folder`."""
    command, log = [YAKUGO, *arguments, "--db", "store.db"], Path(folder, "log")
    environment = os.environ | {"YAKUGO_LOG_LEVEL": "info"}
    cpu, peak, started = {}, 0, time.time()
    with log.open("w") as file:
        process = psutil.Popen(command, cwd=folder, env=environment, stdout=file, stderr=file)
        while process.poll() is None:
            with suppress(psutil.Error):
                for each in process, *process.children(recursive=True):
                    memory = each.memory_info()
                    cpu[each.pid] = sum(each.cpu_times()[:2])
                    peak = max(peak, memory.rss - memory.shared)
            with suppress(psutil.TimeoutExpired):
                process.wait(0.25)
    assert process.returncode == 0, log.read_text()[-2000:]
    return Run(started, time.time() - started, sum(cpu.values()), peak / 2**30, log.read_text())
