"""The fixtures that any test may use. No test touches the user's own store or cache."""

import os
from pathlib import Path

import pytest
from hypothesis import settings

from shared.settings import Settings
from shared.store import Store
from tests.support.servers import ROOT, Postgres, Redis, Worker, run_yakugo

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

# Compiling the dictionary is slow, so it is kept from one run to the next.
CACHE = Path(os.environ.get("YAKUGO_TEST_CACHE") or ROOT / ".pytest_cache" / "yakugo")


@pytest.fixture(scope="session", autouse=True)
def _own_settings(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        for name in [name for name in os.environ if name.startswith("YAKUGO_")]:
            patch.delenv(name)
        patch.setenv("YAKUGO_CACHE_DIR", str(CACHE))
        patch.setenv("YAKUGO_DATABASE_URL", str(tmp_path_factory.mktemp("store") / "yakugo.db"))
        yield


def compile_dictionary():
    from workers.dictionary import ensure_compiled

    ensure_compiled(CACHE)


@pytest.fixture(scope="session")
def cache():
    """The cache folder, with the dictionary compiled."""
    compile_dictionary()
    return CACHE


@pytest.fixture
def db(tmp_path):
    """The path of a SQLite store that does not exist yet."""
    return tmp_path / "yakugo.db"


@pytest.fixture(scope="session")
def postgres():
    server = Postgres()
    yield server
    server.remove()


@pytest.fixture
def postgres_url(postgres):
    """An empty database."""
    return postgres.create_database()


@pytest.fixture(params=["sqlite", "postgresql"])
def any_db(request):
    """An empty store of each kind, as --db takes it."""
    return str(request.getfixturevalue("db" if request.param == "sqlite" else "postgres_url"))


@pytest.fixture
def store(db):
    store = Store(Settings.load(db))
    yield store
    store.close()


@pytest.fixture
def any_store(any_db):
    store = Store(Settings.load(any_db))
    yield store
    store.close()


@pytest.fixture
def broker(tmp_path_factory):
    server = Redis(tmp_path_factory.mktemp("broker"))
    yield server
    server.stop()


@pytest.fixture
def start_worker(tmp_path_factory, cache):
    """Starts workers, which are killed after the test. `.ready()` waits for one."""
    started = []

    def start(db, broker_url, queues="index,rank", **options):
        folder = tmp_path_factory.mktemp("worker")
        started.append(Worker(folder, cache, db, broker_url, queues, **options))
        return started[-1]

    yield start
    for worker in started:
        worker.kill()
        print(worker.log[-4000:])


@pytest.fixture
def yakugo(tmp_path, db):
    """Runs the real command in `tmp_path`, on the store `db`, and checks its exit status."""

    def run(*arguments, env=None, **options):
        env = {"YAKUGO_DATABASE_URL": str(db)} | (env or {})
        return run_yakugo(*arguments, cwd=tmp_path, env=env, **options)

    return run
