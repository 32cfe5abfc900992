"""What a problem would cost: its stages are run on samples, and each sampled residual stands for many.

The figures are rough, since a few residuals may take most of the time. Nothing that is found here is a proof.
"""

import random
import time
import zlib
from collections import Counter
from collections.abc import Callable, Generator, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from math import inf, nextafter
from statistics import fmean

import numpy as np

from zerosum.budget import Budget, OutOfTime
from zerosum.groups.group import Group
from zerosum.induction.cases import NONE, either
from zerosum.induction.compiled import entry as search
from zerosum.induction.extension import extend
from zerosum.induction.problem import CLOSED, EXTEND, LIST, REFUTE, Answer, Asking, Batch, Row, Shard, Tally, answer_of
from zerosum.induction.refuters.outcome import json_line
from zerosum.induction.stages import listing
from zerosum.induction.stopping import stopping_with
from zerosum.induction.witness import is_zero_sum_free
from zerosum.orbits.aimed import entry as aimed
from zerosum.orbits.compiled import entry as orbits
from zerosum.orbits.multiset import canonical
from zerosum.orbits.slices import SAMPLES, TooLong, sample_of

BYTES_OF_A_REASON = 4  # in a list's certificate, once it is packed
SLICES_IN_A_SECOND = 20  # of a list; a few of them hold most of it


class TooCostly(OutOfTime):
    """The samples so far add up to more than can be afforded."""


def load_compiled() -> None:
    """Or the first sample would be charged with compiling."""
    aimed.walk.load()
    orbits.extend.load()
    orbits.canonical_form.load()
    search.load()


def _parents(quotient: Group, child: Row) -> int:
    """How many orbits are left when a block is taken from the child. Each would make it, if it survived."""
    found = set()
    for block in set(combinations(sorted(child), quotient.exponent)):
        if not is_zero_sum_free(quotient, quotient.multiset(block)):
            rest = Counter(child) - Counter(block)
            found.add(canonical(quotient, quotient.multiset(list(rest.elements()))).terms)
    return len(found)


def _growing_parts(rows: list[Row], seconds: float) -> Iterator[list[Row]]:
    """Ever larger parts, in a random order, until so much time is used."""
    rows = random.Random(0).sample(rows, len(rows))
    start, taken = time.thread_time(), 0
    while taken < len(rows) and (taken < 2 or time.thread_time() - start < seconds):
        yield rows[taken : 2 * taken + 1]
        taken = 2 * taken + 1


@dataclass
class Sampler:
    """It stands in for the prover, and adds up what the whole tasks would take."""

    budget: Budget
    seconds_of_a_task: float
    affordable: float = inf  # in seconds, for the whole problem
    shards: int = 1
    task_seconds: None = None
    residuals: float = 0
    seconds: float = 0
    size: float = 0  # of the certificates, in bytes
    stands_for: dict[Row, float] = field(default_factory=dict)  # each survivor, and each child
    listed: dict[int, tuple[float, float]] = field(default_factory=dict)  # by length: orbits, and their standard error

    def answer(self, asking: Asking[Answer]) -> Answer:
        """The answer that the samples suggest. Each task adds only what it would take beyond the time spent here."""
        load_compiled()
        start = time.thread_time()
        answer = answer_of(asking, self.tallies)
        self.seconds += time.thread_time() - start
        return answer

    def _add_seconds(self, seconds: float) -> None:
        self.seconds += seconds
        if self.seconds > self.affordable:
            raise TooCostly

    def _add_cost(self, parts: list[tuple[int, float]], lines: list[bytes], whole: float) -> None:
        """`parts` has the size and the time of each. The first also sets the stage up, which is not done again."""
        timed = parts[1:] or parts
        count = sum(size for size, _ in parts)
        seconds_of_one = sum(seconds for _, seconds in timed) / sum(size for size, _ in timed)
        self._add_seconds(max(0.0, whole - count) * seconds_of_one)
        self.size += len(zlib.compress(b"".join(lines), 1)) * whole / count

    def _weights_of_children(self, quotient: Group, children: list[Row]) -> dict[Row, float]:
        """Counting a child's parents can take far longer than refuting it, so the mean of some serves for the rest."""
        parents = {}
        for part in _growing_parts(children, self.seconds_of_a_task):
            for child in part:
                self.budget.check()
                parents[child] = _parents(quotient, child)
        usual = fmean(parents.values())
        return {child: max(1.0, self.stands_for[child] / parents.get(child, usual)) for child in children}

    def _settle(self, shard: Shard, rows: list[Row], total: float | None) -> Tally:
        """Listed rows stand for so many in `total`; children have their own weights."""
        problem, tally = shard.problem, Tally()
        parts: list[tuple[int, float]] = []
        lines: list[bytes] = []
        taken: list[Row] = []
        with stopping_with(self.budget) as stop:
            for part in _growing_parts(rows, self.seconds_of_a_task):
                cases = [shard.residuals.get(row, shard.cases) for row in part]
                batch = Batch(
                    problem.quotient,
                    shard.t,
                    np.array(part, np.uint16),
                    cases,
                    shard.task != REFUTE,
                    stop,
                    lines.append,
                )
                start = time.thread_time()
                tally.survivors += problem.kernels.settle(batch).survivors
                parts.append((len(part), time.thread_time() - start))
                taken += part
        if total is None:
            weights = self._weights_of_children(problem.quotient, taken)
        else:
            weights = dict.fromkeys(taken, total / len(rows))
        weights = {row: weight * len(rows) / len(taken) for row, weight in weights.items()}
        self.stands_for |= weights
        self.residuals += sum(weights.values())
        self._add_cost(parts, lines, sum(weights.values()))
        return tally

    def _list(self, shard: Shard) -> Tally:
        start = time.thread_time()
        residuals = listing(shard.problem, shard.task, shard.t, shard.length, shard.beyond)
        slices = max(SAMPLES, round(SLICES_IN_A_SECOND * self.seconds_of_a_task))
        try:
            sample = sample_of(residuals, self.budget, slices, certified=True, most_seconds=self.affordable)
        except TooLong:
            self.seconds += nextafter(self.affordable, inf)
            raise TooCostly from None
        self._add_seconds(sample.seconds - (time.thread_time() - start))
        self.size += BYTES_OF_A_REASON * sample.reasons
        rows = [tuple(row) for each in sample.taken for found in each.residuals for row in found.tolist()]
        if shard.task in (LIST, CLOSED) and rows:
            self.listed[shard.length] = sample.orbits, sample.error
            return self._settle(shard, rows, sample.orbits)
        return Tally(residuals=len(rows))

    def _extend(self, shard: Shard) -> Tally:
        tally, survivors = Tally(), sorted(shard.residuals)
        parts: list[tuple[int, float]] = []
        lines: list[bytes] = []
        made: dict[Row, set[Row]] = {}
        for part in _growing_parts(survivors, self.seconds_of_a_task):
            start = time.thread_time()
            for survivor in part:
                made[survivor], record = extend(shard.problem.quotient, survivor, self.budget, shard.short)
                lines.append(json_line(record))
            parts.append((len(part), time.thread_time() - start))
        self._add_cost(parts, lines, sum(self.stands_for[survivor] for survivor in survivors))
        weights: dict[Row, float] = {}
        for survivor, children in made.items():
            for child in children:
                tally.children[child] = either(tally.children.get(child, NONE), shard.residuals[survivor])
                weights[child] = weights.get(child, 0) + self.stands_for[survivor] * len(survivors) / len(made)
        self.stands_for = weights
        return tally

    def kept(self, name: str, choose: Callable[[], list[int]]) -> list[int]:
        return choose()

    def tallies(self, shards: Sequence[Shard]) -> Generator[Tally, None, None]:
        for shard in shards:
            self.budget.check(f"t = {shard.t}: timing a sample over {shard.problem.quotient}")
            if shard.task == EXTEND:
                yield self._extend(shard)
            elif shard.task == REFUTE:
                yield self._settle(shard, sorted(shard.residuals), None)
            else:
                yield self._list(shard)
