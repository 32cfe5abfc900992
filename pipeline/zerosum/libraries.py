"""Settings that other libraries read when they are imported."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager


def reserve_few_addresses() -> None:
    """For our own processes, since clusters limit the addresses of a job. The user's own settings stand."""
    os.environ.setdefault("ARROW_DEFAULT_MEMORY_POOL", "system")  # its own pool reserves 1 GB at once
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # numpy's would each reserve a buffer, and have no work


class _NoPandas:
    def find_spec(self, name: str, path: object = None, target: object = None) -> None:
        if name == "pandas":
            raise ModuleNotFoundError("this process does without pandas")


@contextmanager
def without_pandas() -> Iterator[None]:
    """For our own processes. Arrow imports pandas if it can, which would cost most jobs more than their work."""
    finder = _NoPandas()
    sys.meta_path.insert(0, finder)
    try:
        yield
    finally:
        sys.meta_path.remove(finder)
