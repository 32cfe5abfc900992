"""The command run."""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Sequence
from importlib.util import find_spec
from itertools import pairwise
from pathlib import Path

import click

from zerosum.cache import cache_home
from zerosum.cli import common
from zerosum.errors import InputError
from zerosum.inputs.text import read_mapping
from zerosum.store.layout import WORKFLOW, Layout
from zerosum.store.run import LISTENER

PROFILES, OWN_PROFILE = WORKFLOW / "profiles", Path("profiles/default")
ROOM_MB = 20  # the default target needs about a quarter of it
OWN_SWITCHES = ("--slurm", "--show-log", "--json", "-h", "--help")
CONFIG_FLAGS = ("--configfile", "--configfiles")
# --cores or --jobs; or their short forms, also after other short flags as in -kc4.
SETS_CORES = re.compile(r"--cores|--jobs|-[fFknpt]*[cj]")


class _PassesFlagsOn(click.Command):
    """Click would drop `--`, and find its own -h in -Rchain. So it gets only the options that are its own."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        own, flags, words = [], [], iter(args)
        for word in words:
            if word == "--":
                flags += [word, *words]
            elif word in ("--directory", "-d"):
                value = next(words, None)
                if value is None:
                    raise click.UsageError(f"{word} needs a folder", ctx)
                own += [word, value]
            elif word.startswith("-d="):
                own += ["-d", word.removeprefix("-d=")]
            elif word in OWN_SWITCHES or word.startswith(("--directory=", "-d")):
                own.append(word)
            else:
                flags.append(word)
        return super().parse_args(ctx, [*own, "--", *flags])


def _check_config_files(flags: Iterable[str]) -> None:
    """Snakemake opens them before the workflow does, and meets a bad one with a traceback."""
    names, is_listing = [], False
    for word in flags:
        if word.startswith("-"):
            flag, _, value = word.partition("=")
            is_listing = word in CONFIG_FLAGS
            if flag in CONFIG_FLAGS and value:
                names.append(value)
        elif is_listing:
            names.append(word)
    for path in map(Path, names):
        if not path.exists():
            raise InputError(f"there is no config file {path}; a target goes before --configfile, or after --")
        if path.is_file():  # a pipe could be read only once
            read_mapping(path)
            try:
                path.read_text("utf-8")
            except UnicodeDecodeError:
                raise InputError(f"Snakemake reads a --configfile only as UTF-8; save {path} as that") from None


def _profiles(slurm: bool, flags: Sequence[str]) -> list[str]:
    """The packaged profiles come first, so the user's own add to them.

    Left to itself, Snakemake would take any folder named `default` or `profiles/default` in the place of ours.
    """
    profiles = [str(PROFILES / "default/config.yaml")]
    if slurm:
        profiles.append(str(PROFILES / "slurm/config.yaml"))
    named = {flag.partition("=")[0] for flag in flags}
    if not slurm and "--profile" not in named and os.environ.get("SNAKEMAKE_PROFILE", "none") not in ("", "none"):
        profiles.append(os.environ["SNAKEMAKE_PROFILE"])  # any --profile would hide it
    needs_cores = not slurm and not any(SETS_CORES.match(flag) for flag in flags)
    if "--profile=none" in flags or ("--profile", "none") in pairwise(flags):  # it stands only alone
        return [*(["--cores", "all"] if needs_cores else []), "--workflow-profile", profiles[0]]
    if "--workflow-profile=none" in flags or ("--workflow-profile", "none") in pairwise(flags):
        del profiles[0]
    if needs_cores:
        profiles.insert(0, str(PROFILES / "local/config.yaml"))
    own = str(OWN_PROFILE.absolute()) if any(OWN_PROFILE.glob("*.yaml")) else "none"
    return [*(word for profile in profiles for word in ("--profile", profile)), "--workflow-profile", own]


def _command(directory: Path, slurm: bool, flags: Sequence[str]) -> list[str]:
    """The user's flags come last, so that they win, and so that `--` reaches only their own words."""
    if slurm and find_spec("snakemake_executor_plugin_slurm") is None:
        raise InputError(
            '--slurm needs the extra `slurm`: pip install ".[slurm]" in a checkout, '
            "or else pip install snakemake-executor-plugin-slurm"
        )
    command = [sys.executable, "-m", "snakemake", *_profiles(slurm, flags)]
    return [*command, "--snakefile", str(WORKFLOW / "Snakefile"), "--directory", str(directory.absolute()), *flags]


def _try_writing(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    tempfile.TemporaryFile(dir=folder).close()


def _environment(directory: Path) -> dict[str, str]:
    """Snakemake needs a cache. If the user's cannot be written, it and the jobs get one in the run's folder."""
    environment = os.environ | {LISTENER: "1"}
    try:
        _try_writing(cache_home() / "snakemake")
    except OSError:
        environment["XDG_CACHE_HOME"] = str(directory.absolute() / ".snakemake/cache")
    return environment


def _run_snakemake(command: list[str], directory: Path, as_json: bool, show_log: bool) -> tuple[bool, list[Path]]:
    """Whether it succeeded, and today's stamp for each folder of its targets. A dry run gives none."""
    from zerosum.cli.run_log import RunLog

    environment, output = _environment(directory), sys.stderr if as_json else None
    with (
        RunLog(show_log) as log,
        subprocess.Popen(
            command, env=environment, stdout=output, stderr=subprocess.PIPE, errors="replace"
        ) as snakemake,
    ):
        assert snakemake.stderr is not None
        try:
            log.follow(snakemake.stderr)
        except KeyboardInterrupt:  # Snakemake has it too, and is tidying up
            log.follow(snakemake.stderr)
            raise
    has_succeeded = snakemake.returncode == 0
    log.summarise(has_succeeded)
    return has_succeeded, log.stamps if log.has_run else []


def _concluded(stamps: list[Path], directory: Path) -> list[Layout]:
    """The folders whose conclusion is about today's question. The main one comes last, where the eye falls."""
    concluded = []
    for stamp in sorted(stamps, key=lambda stamp: stamp.parents[1], reverse=True):
        folder, top = stamp.parents[1], directory.resolve()
        layout = Layout(directory / folder.relative_to(top) if folder.is_relative_to(top) else folder)
        if stamp.exists() and layout.conclusion.exists() and stamp.name in layout.conclusion.read_text():
            concluded.append(layout)
        else:
            click.echo(f"{layout.folder} has no conclusion for today's question.", err=True)
    return concluded


def _status(concluded: list[Layout], main: Layout) -> int:
    from zerosum.store.tables import StoredTable

    if main in concluded and any(row["verdict"] == "undecided" for row in StoredTable(main.table("verdicts")).rows()):
        return common.UNDECIDED
    verifications = [json.loads(layout.verification.read_text()) for layout in concluded]
    not_valid = [verification for verification in verifications if not verification["valid"]]
    if not not_valid:
        return common.ANSWER
    return common.UNDECIDED if all(verification.get("undecided") for verification in not_valid) else common.REJECTED


def _require_room(directory: Path) -> None:
    """Refuse folders that cannot be written, before Snakemake meets them with a traceback."""
    for folder in (directory, *directory.glob("results")):
        try:
            _try_writing(folder)
        except OSError as error:
            raise InputError(f"cannot write in {folder.absolute()}: {error.strerror}") from None
        if shutil.disk_usage(folder).free < ROOM_MB * 2**20:
            raise InputError(f"the disk of {folder.absolute()} is full: it has under {ROOM_MB} MB free")


@click.command("run", cls=_PassesFlagsOn)
@click.option(
    "--directory",
    "-d",
    type=click.Path(file_okay=False, path_type=Path),
    default=".",
    help="Where results/ goes, and where config/config.yaml may be.",
)
@click.option("--slurm", is_flag=True, help="Submit the jobs to Slurm, with the packaged profile.")
@click.option("--show-log", is_flag=True, help="Show all of Snakemake's messages in the place of a progress bar.")
@common.json_option
@click.argument("flags", nargs=-1, type=click.UNPROCESSED)
def run_command(directory: Path, slurm: bool, show_log: bool, as_json: bool, flags: tuple[str, ...]) -> None:
    """Run the workflow in any folder, and print its conclusions. FLAGS go to Snakemake.

    The full log is in logs/run.log.

    \b
    Example: zerosum run --directory proof --cores 8
    """
    _check_config_files(flags)
    command = _command(directory, slurm, flags)
    _require_room(directory)
    has_succeeded, stamps = _run_snakemake(command, directory, as_json, show_log)
    concluded = _concluded(stamps, directory) if has_succeeded else []
    main = Layout(directory / "results")
    if has_succeeded:
        status = _status(concluded, main)
    else:
        _require_room(directory)  # a disk that filled up is easy to miss among Snakemake's messages
        status = common.BAD_INPUT
    lines = {str(layout.folder): layout.conclusion.read_text().splitlines() for layout in concluded}
    if as_json:
        results = str(main.folder)
        data = {"status": status, "results": results, "conclusion": lines.get(results), "conclusions": lines}
        click.echo(json.dumps(data))
    else:
        for layout in concluded:
            click.echo("\n".join(["", f"{layout.conclusion}:", *lines[str(layout.folder)]]))
    sys.exit(status)
