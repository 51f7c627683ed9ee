import os
import subprocess
import sys

from tests.support.servers import ROOT

POOL = """
import os
from multiprocessing import get_context
from pathlib import Path
from unittest.mock import patch

from workers.runtime.kernels import share_kernels

# Root may write anywhere, so the folder's being read-only has to be pretended.
with patch("os.access", return_value=False):
    share_kernels(Path.cwd())

from numba import njit

@njit(cache=True)
def double(x):
    return 2 * x

def work():
    start.wait()
    os.write(1, b"%d %d\\n" % (double(21), double.stats.cache_misses.total()))

context = get_context("fork")
start = context.Barrier(3)
for _ in range(3):
    context.Process(target=work).start()
"""

THREADS = """
import os
import signal
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from workers.runtime import kernels

def slowly(path, make=kernels.FileLock, delays=iter([0.2, 0.25])):
    time.sleep(next(delays))
    return make(path)

kernels.FileLock = slowly
kernels.share_kernels(Path.cwd())

from numba import njit

if not os.fork():
    signal.alarm(60)
    with ThreadPoolExecutor(2) as threads:
        print(*threads.map(njit(lambda x: 2 * x), [1, 2]), flush=True)
    os._exit(0)
os.wait()
"""

ARRAYS = """
import sys
from pathlib import Path

import numpy as np

from workers.runtime.kernels import share_kernels

share_kernels(Path.cwd())

from numba import njit

@njit(cache=True)
def squares(count):
    found = np.empty(count, np.int64)
    for n in range(count):
        found[n] = n * n
    return found

print(squares(4).sum(), "numba.np.linalg" in sys.modules)
"""


def test_loading_a_kernel_imports_less_than_compiling_it(tmp_path):
    (tmp_path / "arrays.py").write_text(ARRAYS)
    command, env = [sys.executable, "arrays.py"], os.environ | {"PYTHONPATH": str(ROOT)}
    printed = [subprocess.check_output(command, cwd=tmp_path, env=env).split() for _ in range(2)]
    assert printed == [[b"14", b"True"], [b"14", b"False"]]


def test_two_threads_of_a_new_process_may_want_their_first_kernel_at_once(tmp_path):
    env = os.environ | {"PYTHONPATH": str(ROOT)}
    printed = subprocess.check_output([sys.executable, "-c", THREADS], cwd=tmp_path, env=env)
    assert printed.split() == [b"2", b"4"]


def test_one_process_of_a_read_only_install_compiles_a_kernel_for_all(tmp_path):
    (tmp_path / "pool.py").write_text(POOL)
    env = {name: value for name, value in os.environ.items() if name != "NUMBA_CACHE_DIR"}
    env |= {"PYTHONPATH": str(ROOT), "YAKUGO_CACHE_DIR": "cache"}
    printed = subprocess.check_output([sys.executable, "pool.py"], cwd=tmp_path, env=env, text=True)
    assert sorted(printed.splitlines()) == ["42 0", "42 0", "42 1"]
    (index,) = tmp_path.rglob("*.nbi")
    assert index.is_relative_to(tmp_path / "cache/kernels")
