"""The entry point: every error becomes one line and an exit status."""

import atexit
import gc
import json
import sys

import click

from zerosum import __version__
from zerosum.cli import (
    atlas,
    bundle,
    common,
    compiling,
    constants,
    decidable,
    factorization,
    inspection,
    linear,
    lookup,
    orbits,
    run,
    searches,
    verify,
)
from zerosum.errors import InputError, Undecided
from zerosum.libraries import reserve_few_addresses
from zerosum_check import Rejected


@click.group(
    commands=[
        run.run_command,
        searches.search_command,
        verify.verify_command,
        bundle.bundle_command,
        lookup.lookup_command,
        orbits.enumerate_command,
        constants.constant_command,
        inspection.inspect_command,
        atlas.atlas_command,
        factorization.atoms_command,
        factorization.factorize_command,
        linear.solvable_command,
        decidable.bounds_command,
        decidable.decide_command,
        compiling.compile_command,
    ],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)
@click.version_option(__version__, prog_name="zerosum")
def commands() -> None:
    """Fast, checkable computer proofs in zero-sum theory.

    A GROUP is written 3,3,3 or Z3^3 or "C_3^2 x C_6"; coordinates follow its factors.

    Exit status: 0 an answer, 1 a certificate rejected or a disagreement, 2 bad input, 3 undecided, 130 interrupted.
    """


def _explain(error: BaseException) -> tuple[str, int]:
    """The message and the exit status."""
    if isinstance(error, click.Abort):
        return "interrupted", common.INTERRUPTED
    if isinstance(error, MemoryError):
        return "the memory ran out, so the question is undecided", common.UNDECIDED
    if isinstance(error, Rejected):
        return f"the checker rejects the proof, so nothing is proved: {error}", common.REJECTED
    if isinstance(error, Undecided):
        return str(error), common.UNDECIDED
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename or 'the output'}: {error.strerror}", common.BAD_INPUT
    return str(error), common.BAD_INPUT


def main() -> None:
    """Run a command."""
    reserve_few_addresses()
    atexit.register(gc.freeze)  # spares the last collection, which is slow once numba is loaded
    sys.set_int_max_str_digits(100_000)  # the minors of a system with huge entries
    try:
        sys.exit(commands.main(prog_name="zerosum", standalone_mode=False))
    except click.ClickException as error:
        error.show()
        message, status = error.format_message(), common.BAD_INPUT
    except (click.Abort, InputError, Rejected, Undecided, OSError, MemoryError) as error:
        message, status = _explain(error)
        click.echo(f"Error: {message}", err=True)
    if "--json" in sys.argv:
        click.echo(json.dumps({"error": message}))
    sys.exit(status)
