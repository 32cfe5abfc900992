"""python -m zerosum.jobs JOB --NAME VALUE ...: call the function `run` of that module, as a rule does."""

import argparse
import gc
import inspect
import json
import resource
import sys
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import Any

from zerosum.errors import InputError, Undecided
from zerosum.libraries import reserve_few_addresses, without_pandas

FAILED, INTERRUPTED = 2, 130
OPEN_FILES = 10_240  # macOS names no hard limit, but may refuse more


def _arguments(run: Callable[..., None], job: str, words: list[str]) -> dict[str, Any]:
    """Each parameter is an option. Its value is JSON, unless it is text or paths."""
    parser = argparse.ArgumentParser(f"python -m zerosum.jobs {job}")
    for name, parameter in inspect.signature(run).parameters.items():
        option = "--" + name.replace("_", "-")
        if parameter.annotation == list[Path]:
            parser.add_argument(option, required=True, type=Path, nargs="*")
        elif parameter.annotation in (Path, str):
            parser.add_argument(option, required=True, type=parameter.annotation)
        else:
            parser.add_argument(option, required=True, type=json.loads)
    return vars(parser.parse_args(words))


@without_pandas()
def main() -> int:
    """Run one job, and give its exit status."""
    _, job, *words = sys.argv
    reserve_few_addresses()
    with suppress(ValueError, OSError):  # a merge opens every shard at once
        _, most = resource.getrlimit(resource.RLIMIT_NOFILE)
        wanted = OPEN_FILES if most == resource.RLIM_INFINITY else most
        resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, most))
    gc.disable()  # imports make no garbage, and most jobs are little more than their imports
    run = import_module(f"zerosum.jobs.{job}").run
    gc.freeze()
    gc.enable()
    try:
        run(**_arguments(run, job, words))
    except (InputError, Undecided, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return FAILED
    except KeyboardInterrupt:
        return INTERRUPTED
    gc.freeze()  # spares the collection at exit
    return 0


if __name__ == "__main__":
    sys.exit(main())
