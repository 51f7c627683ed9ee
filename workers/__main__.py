import gc

# Imports make many objects and little garbage. `main` starts the collector again.
gc.disable()

from workers.runtime.service import main  # noqa: E402
from workers.tasks import load_task  # noqa: E402

main(load_task)
