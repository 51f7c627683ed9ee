"""How a worker's processes share the loops that numba compiles at their first use."""

import contextvars
import functools
import logging
import os
from pathlib import Path

from filelock import FileLock

from shared.settings import place_kernels

logger = logging.getLogger(__name__)


def share_kernels(cache: Path) -> None:
    """Call before any module with a kernel is imported, and before the pool forks."""
    place_kernels()
    from numba.core import event

    class CompilerLock(event.Listener):
        """Widens numba's compiler lock to all processes, so that one compiles and the rest load."""

        def renew(self) -> None:
            """Not on first use: two threads would make a lock each, and wait for one another."""
            self._lock = FileLock(cache / "kernels.lock")

        def on_start(self, _event: object) -> None:
            self._lock.acquire(poll_interval=0.005)

        def on_end(self, _event: object) -> None:
            self._lock.release()

    class Notice(event.Listener):
        def on_start(self, _event: object) -> None:
            _explain_the_wait()

        def on_end(self, _event: object) -> None:
            pass

    _prepare_only_to_load()
    lock = CompilerLock()
    lock.renew()
    if hasattr(os, "register_at_fork"):
        os.register_at_fork(after_in_child=lock.renew)
    event.register("numba:compiler_lock", lock)
    event.register("numba:compile", Notice())


def _prepare_only_to_load() -> None:
    """Put off what numba needs only for compiling, until it has to compile.

    Before it loads a kernel, it would import all that it can compile, and SciPy. That takes half
    a second, and compiled code needs only numba's allocator.
    """
    from numba.core import event, registry
    from numba.core.runtime.nrt import rtsys

    context = registry.cpu_target.target_context

    class FirstCompilation(event.Listener):
        def on_start(self, _event: object) -> None:
            vars(context).pop("refresh", None)

        def on_end(self, _event: object) -> None:
            pass

    rtsys.initialize(context)
    context.refresh = lambda: None
    event.register("numba:compile", FirstCompilation())


@functools.cache
def _explain_the_wait() -> None:
    """Said at any level of logging, and outside the job and term, which are not the cause."""
    logger.setLevel(logging.INFO)
    contextvars.Context().run(logger.info, "Compiling for this machine (first use only)...")
