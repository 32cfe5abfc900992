"""Checking files side by side, with a count of those done in a terminal."""

import multiprocessing
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import ExitStack, contextmanager
from pathlib import Path
from types import ModuleType
from typing import TypeVar

Result = TypeVar("Result")
CLEAR_LINE = "\r\033[K"
SMALL_BYTES = 2**16  # less is checked sooner than processes start
MOST_ON_WINDOWS = 61  # processes in a pool


def _cores() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, MOST_ON_WINDOWS) if sys.platform == "win32" else cores


@contextmanager
def _without_callers_script() -> Iterator[None]:
    """A spawned process would first run the caller's script again, though it needs nothing of it."""
    script = sys.modules["__main__"]
    sys.modules["__main__"] = ModuleType("__main__")
    try:
        yield
    finally:
        sys.modules["__main__"] = script


def _counted(results: Iterator[Result], count: int, shows_progress: bool) -> Iterator[Result]:
    try:
        for done, result in enumerate(results, 1):
            if shows_progress:
                print(f"\rchecked {done:,} of {count:,} files", end="", file=sys.stderr, flush=True)
            yield result
    except BrokenExecutor:
        raise OSError("a process of the checker was killed, perhaps for lack of memory") from None
    finally:
        if shows_progress:
            print(CLEAR_LINE, end="", file=sys.stderr)


@contextmanager
def each_file(check: Callable[[Path], Result], files: Sequence[Path]) -> Iterator[Iterator[Result]]:
    """Start a check on each file, largest first, and give the results. The caller may do other work meanwhile."""
    files = sorted(files, key=lambda path: -path.stat().st_size)
    is_large = sum(path.stat().st_size for path in files) > SMALL_BYTES
    with ExitStack() as stack:
        results: Iterator[Result] = map(check, files)
        if is_large and _cores() > 1 and not multiprocessing.current_process().daemon:
            pool = ProcessPoolExecutor(min(_cores(), len(files)), multiprocessing.get_context("spawn"))
            stack.callback(pool.shutdown, cancel_futures=True)
            with _without_callers_script():
                results = pool.map(check, files)
        yield _counted(results, len(files), is_large and sys.stderr.isatty())
