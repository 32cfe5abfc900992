"""A decision's table `residuals`. It counts whole lists, even where a closed one has served.

No proof needs those counts, so they are made beside it, on a thread for each column.
"""

from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from typing import NamedTuple

from zerosum.induction.stages import Stages
from zerosum.induction.stopping import stopping_with
from zerosum.orbits.census import Census

Counts = dict[str, int | None]  # a row, with None for a count that was given up
Count = Callable[[int, int], Future[int | None]]  # it starts `Census.orbits`


class _Counting(NamedTuple):
    """One stage's counts. Where there is no future, the stage's own figure stands."""

    children: int
    hard: Future[int | None] | None
    every: Future[int | None] | None

    def row(self, of_proof: dict[str, int]) -> Counts:
        """The children count as in the proof. Each residual that it has listed was searched."""
        listed = of_proof["residuals"] - self.children
        row: Counts = dict(of_proof)
        for column, future in [("searched", self.hard), ("residuals", self.every)]:
            if future is not None:
                whole = future.result()
                row[column] = None if whole is None else of_proof[column] - listed + whole
        return row


class ResidualTable:
    def __init__(self, stages: Stages, count_hard: Count | None = None, count_every: Count | None = None) -> None:
        self.stages = stages
        self.count_hard = count_hard
        self.count_every = count_every
        self.latest = _Counting(0, None, None)
        self.ended: list[tuple[dict[str, int], _Counting]] = []

    def begin_stage(self, tries_closed: bool) -> None:
        stages = self.stages
        hard = every = None
        if self.count_hard and tries_closed:
            hard = self.count_hard(stages.length, min(stages.t - 1, stages.length))
        if self.count_every and not stages.is_past_the_end:
            every = self.count_every(stages.length, stages.length)
        self.latest = _Counting(len(stages.children), hard, every)

    def end_stage(self, is_closed: bool) -> None:
        counting = self.latest if is_closed else self.latest._replace(hard=None)
        self.ended.append((self.stages.counts[-1], counting))

    def rows(self) -> list[Counts]:
        """Wait for the counts."""
        return [counting.row(of_proof) for of_proof, counting in self.ended]


@contextmanager
def _census_on_a_thread(stages: Stages) -> Iterator[Count]:
    with ThreadPoolExecutor(1) as thread, stopping_with(stages.budget) as stop:
        census = Census(stages.problem.quotient, stop.budget)
        yield lambda length, most_disjoint: thread.submit(census.orbits, length, most_disjoint)


@contextmanager
def residual_table(stages: Stages, counts_all: bool) -> Iterator[ResidualTable]:
    """Without `counts_all`, it has only what the proof has listed."""
    if not counts_all:
        yield ResidualTable(stages)
        return
    with _census_on_a_thread(stages) as count_hard, _census_on_a_thread(stages) as count_every:
        yield ResidualTable(stages, count_hard, count_every)
