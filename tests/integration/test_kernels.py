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

def slowly(path, make=kernels.FileLock, delays=iter([0.2, 0.25]), **options):
    time.sleep(next(delays))
    return make(path, **options)

kernels.FileLock = slowly
kernels.share_kernels(Path.cwd())

from numba import njit

@njit(cache=True)
def double(x):
    return 2 * x

if not os.fork():
    signal.alarm(60)
    with ThreadPoolExecutor(2) as threads:
        print(*threads.map(double, [1, 2]), flush=True)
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


TWO_KERNELS = """
from multiprocessing import get_context
from pathlib import Path

from workers.runtime.kernels import share_kernels

share_kernels(Path.cwd())

from numba import njit
from numba.core import event

class Meeting(event.Listener):
    def on_start(self, _event):
        both_compiling.wait(timeout=30)

    def on_end(self, _event):
        pass

@njit(cache=True)
def double(x):
    return 2 * x

@njit(cache=True)
def triple(x):
    return 3 * x

context = get_context("fork")
both_compiling = context.Barrier(2)
event.register("numba:compile", Meeting())
other = context.Process(target=double, args=[1])
other.start()
print(triple(1))
other.join()
"""

EXAMPLE = """
import gc
import sys
from pathlib import Path

from numba.core.dispatcher import Dispatcher

from shared.records import Direction, Document
from workers.corpus.index import index_documents
from workers.dictionary import load_dictionary
from workers.ranking.ranker import Ranker
from workers.translation.translator import Translator
from workers.translation.warm_up import warm_up

def in_use():
    kernels = (each for each in gc.get_objects() if isinstance(each, Dispatcher))
    return {(k.__name__, types) for k in kernels if k.stats.cache_path for types in k.signatures}

warm_up()
warmed = in_use()
direction = Direction("en", "ja")
documents = [
    Document(path.read_text("utf-8"), code, path.name)
    for code in direction
    for path in Path("examples/corpus", code).glob("*.md")
]
dictionary = load_dictionary(Path(sys.argv[1]), direction)
index = index_documents(direction, documents, dictionary)
translator = Translator(index, dictionary, Ranker.shipped())
for term in Path("examples/terms.txt").read_text("utf-8").splitlines():
    translator.translate(term)
assert documents and warmed
print(*(name for name, _ in in_use() - warmed))
"""


def test_the_warm_up_leaves_a_job_no_kernel_to_compile(cache):
    assert not subprocess.check_output([sys.executable, "-c", EXAMPLE, cache], cwd=ROOT).split()


def test_two_processes_compile_different_kernels_at_the_same_time(tmp_path):
    (tmp_path / "two.py").write_text(TWO_KERNELS)
    env = os.environ | {"PYTHONPATH": str(ROOT)}
    assert subprocess.check_output([sys.executable, "two.py"], cwd=tmp_path, env=env) == b"3\n"


def test_two_threads_of_a_new_process_may_want_their_first_kernel_at_once(tmp_path):
    env = os.environ | {"PYTHONPATH": str(ROOT)}
    (tmp_path / "threads.py").write_text(THREADS)
    printed = subprocess.check_output([sys.executable, "threads.py"], cwd=tmp_path, env=env)
    assert printed.split() == [b"2", b"4"]


def test_one_process_of_a_read_only_install_compiles_a_kernel_for_all(tmp_path):
    (tmp_path / "pool.py").write_text(POOL)
    env = {name: value for name, value in os.environ.items() if name != "NUMBA_CACHE_DIR"}
    env |= {"PYTHONPATH": str(ROOT), "YAKUGO_CACHE_DIR": "cache"}
    printed = subprocess.check_output([sys.executable, "pool.py"], cwd=tmp_path, env=env, text=True)
    assert sorted(printed.splitlines()) == ["42 0", "42 0", "42 1"]
    (index,) = tmp_path.rglob("*.nbi")
    assert index.is_relative_to(tmp_path / "cache/kernels")
