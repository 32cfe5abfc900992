"""Whole proofs, each made and verified from an empty folder on two cores.

`python -m benchmarks.proofs --beside COMMIT NAME ...` also runs these with that commit's code, and prints the ratios.
"""

import argparse
import json
import os
import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from benchmarks.history import unpack
from benchmarks.measure import ROOT, certificate_bytes, python, table

Words = list[str]


def _decision(*question: str) -> Words:
    return ["decide", *question, "--threads", "2", "--fresh", "--out", "results"]


def _by_signs(group: str) -> Words:
    return ["constant", "davenport", group, "--proof", "results"]


def _target(name: str, *flags: str) -> Words:
    return ["run", name, "--cores", "2", *flags]


def _group(group: str) -> Words:
    return _target("group_timed", "--config", "groups=" + json.dumps({"timed": {"group": group}}))


USUAL = {
    "rank_three_k4": _target("rank_three_k4"),
    "rank_three_k5": _target("rank_three_k5"),
    "Z_4^2 + Z_4n": _decision("4", "3", "--every-n"),
    "Z_2^4 + Z_2n": _decision("2", "5", "--every-n"),
    "Z_2^2 + Z_4 + Z_4n": _decision("Z_2^2 + Z_4 + Z_4n"),
    "Z_6^4": _by_signs("Z_6^4"),
}
LONG = {group: _group(group) for group in ("Z_3^2 + Z_6^2", "Z_2^5 + Z_14", "Z_2^3 + Z_4 + Z_12")}
HEAD = ["proof", "made and verified", "largest process", "certificates"]
SHORT_SECONDS = 10
REPEATS = 5


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    certificate_bytes: int

    def cells(self) -> list[str]:
        return [f"{self.seconds:.1f} s", f"{self.megabytes:.0f} MB", f"{self.certificate_bytes / 1e6:.2f} MB"]


def _cost(words: Words, sources: Path) -> Cost:
    """With the code of one checkout. If its command does not call the checker, that is added."""
    environment = os.environ | {"PYTHONPATH": str(sources / "pipeline")}
    with tempfile.TemporaryDirectory() as folder:
        results = Path(folder, "results")
        runs = [python("-m", "zerosum", *words, cwd=folder, env=environment)]
        verdicts = [json.loads(path.read_text())["valid"] for path in results.rglob("verification.json")]
        if not verdicts:
            runs.append(python("-m", "zerosum_check", results, env=environment))
        if not all(verdicts):
            raise SystemExit(f"{words} was not verified with the code in {sources}")
        return Cost(sum(run.seconds for run in runs), max(run.megabytes for run in runs), certificate_bytes(results))


def _least_costs(words: Words, checkouts: Sequence[Path]) -> list[Cost]:
    """The checkouts take turns, since the machine's speed drifts. Short proofs are repeated."""
    turns = [[_cost(words, sources) for sources in checkouts]]
    if max(turns[0]).seconds < SHORT_SECONDS:
        turns += [[_cost(words, sources) for sources in checkouts] for _ in range(REPEATS - 1)]
    return [min(costs) for costs in zip(*turns, strict=True)]


def _compile(sources: Path) -> None:
    """Small proofs of each kind, since an early release has no command for this."""
    for words in (_target("rank_three_k3"), _decision("4", "3")):
        _cost(words, sources)


def measure() -> str:
    _compile(ROOT)
    return table(HEAD, ([name, *_least_costs(words, [ROOT])[0].cells()] for name, words in USUAL.items()))


def _compare(names: Iterable[str], commit: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        earlier = Path(folder)
        unpack(commit, earlier)
        _compile(earlier)
        _compile(ROOT)
        for name in names:
            now, before = _least_costs((USUAL | LONG)[name], [ROOT, earlier])
            print(name, now.cells(), commit, before.cells(), f"ratio {now.seconds / before.seconds:.2f}", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser("python -m benchmarks.proofs", description=__doc__)
    parser.add_argument("--beside", required=True, metavar="COMMIT")
    parser.add_argument("names", nargs="+", choices=[*USUAL, *LONG], metavar="NAME")
    options = parser.parse_args()
    _compare(options.names, options.beside)
