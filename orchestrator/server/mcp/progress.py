"""Telling the assistant how far a job is, from the thread in which a tool waits for it."""

import time

from anyio import from_thread
from mcp.server.mcpserver import Context

from orchestrator import Status

# Some assistants give up on a call that has been silent for a minute.
_REPEAT_SECONDS = 5


class ProgressReporter:
    """A cancelled call stops waiting. Its job goes on, so that the next finds the text indexed."""

    def __init__(self, context: Context) -> None:
        self._context, self._message, self._when = context, "", 0.0
        # The protocol wants a number that only rises, and a job's share starts again each activity.
        self._reports = 0

    def __call__(self, status: Status) -> None:
        from_thread.check_cancelled()
        running = status.state == "running"
        message = f"{status.activity}: {status.progress:.0%}" if running else status.state.title()
        if message != self._message or time.monotonic() - self._when > _REPEAT_SECONDS:
            self._message, self._when = message, time.monotonic()
            self._reports += 1
            from_thread.run(self._context.report_progress, self._reports, None, message)
