"""How a worker's processes share the loops that numba compiles at their first use."""

import contextvars
import functools
import logging
from pathlib import Path
from typing import Any

from filelock import FileLock

from shared.settings import place_kernels

logger = logging.getLogger(__name__)


def share_kernels(cache: Path) -> None:
    """Call before any module with a kernel is imported, and before the pool forks."""
    place_kernels()
    from numba.core import event

    class Notice(event.Listener):
        def on_start(self, _event: object) -> None:
            _explain_the_wait()

        def on_end(self, _event: object) -> None:
            pass

    _prepare_only_to_load()
    _lock_each_kernel(cache / "kernel-locks")
    event.register("numba:compile", Notice())


def _lock_each_kernel(folder: Path) -> None:
    """One process compiles a kernel, and the rest load it. They may compile others meanwhile.

    A kernel's lock is held while those that it calls are locked, and never the other way round,
    so two processes cannot wait for each other.
    """
    from numba.core.compiler_lock import global_compiler_lock
    from numba.core.dispatcher import Dispatcher

    compile_alone = Dispatcher.compile

    @functools.wraps(compile_alone)
    def compile_in_turn(kernel: Any, signature: Any) -> Any:
        # Numba's own functions have no cache, so each process has to compile them.
        if not kernel.stats.cache_path:
            return compile_alone(kernel, signature)
        name = f"{kernel.py_func.__module__}.{kernel.py_func.__name__}"
        with global_compiler_lock, FileLock(folder / name, is_singleton=True):
            return compile_alone(kernel, signature)

    Dispatcher.compile = compile_in_turn  # type: ignore[method-assign, assignment]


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
