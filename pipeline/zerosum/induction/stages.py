"""The stages of a problem: which shards come next, given the tallies of those before.

They do not depend on the number of threads, and what a sample has chosen is kept. So a later run plans the same
shards, and finds those that are finished.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from math import ceil

from zerosum.budget import Budget, OutOfTime
from zerosum.errors import InputError, Undecided
from zerosum.induction.cases import ALL, NONE, either
from zerosum.induction.extension import blocks
from zerosum.induction.problem import (
    CLOSED,
    END,
    EXTEND,
    FREE,
    LIST,
    REFUTE,
    Asking,
    Problem,
    Residuals,
    Shard,
    Sharding,
    Tally,
)
from zerosum.linear.integer_sets import IntegerSet
from zerosum.orbits.aimed.reach import LONGEST
from zerosum.orbits.residuals import HardResiduals
from zerosum.orbits.slices import sample_of

MAX_SURVIVORS = 100_000  # of one stage
MOST_SHARDS = 4096
# A shard takes some seconds, and holds little memory.
EFFORT_OF_A_SHARD = 2**26
TOPS_IN_A_SHARD = 50  # each shard of a list repeats the top of its tree
LISTED_IN_A_SHARD = 2**15
CHILDREN_IN_A_SHARD = 2**13
GAIN_OF_SIGNS = 4  # a shard holds so many times more of these two, if most fall to signs
BLOCKS_IN_A_SHARD = 2**19
FEWEST_IN_A_SHARD = 32  # where the user chooses the number of shards


def listing(problem: Problem, task: str, t: int, length: int, beyond: int = 0) -> HardResiduals:
    """With t disjoint zero-sums B would be too long, so the others need no search. An end has no such bound."""
    most_disjoint = length if task == END else min(t - 1, length)
    tuned = problem.kernels.definition()["name"] != "coset"  # the checker in formal/ reads only plain lists
    return HardResiduals(problem.quotient, {length: most_disjoint}, task == CLOSED, beyond, tuned)


@dataclass
class Stages:
    """A question calls `advance`, `settle` and `extend` for each stage in turn."""

    problem: Problem
    sharding: Sharding
    budget: Budget
    tries_signs: bool = False
    t: int = 0
    end: int | None = None  # there is no residual of so many terms, or of more
    davenport: int | None = None  # D(Q), if that has been shown
    children: Residuals = field(default_factory=dict)  # for the next stage to be settled
    finished: list[str] = field(default_factory=list)  # the shards that a proof of the stages so far consists of
    counts: list[dict[str, int]] = field(default_factory=list)  # rows of the table `residuals`

    @property
    def length(self) -> int:
        return self.problem.length(self.t)

    @property
    def is_past_the_end(self) -> bool:
        return self.end is not None and self.length >= self.end

    @property
    def _gain(self) -> int:
        return GAIN_OF_SIGNS if self.tries_signs else 1

    def _count(self, residuals: float, by_size: float) -> int:
        """The number of shards for a task that would fill so many of the usual size."""
        if self.sharding.shards is None:
            return min(MOST_SHARDS, max(1, ceil(by_size)))
        if by_size > 1:
            return self.sharding.shards
        return min(self.sharding.shards, max(1, ceil(residuals / FEWEST_IN_A_SHARD)))

    def _count_by_sample(self, residuals: HardResiduals) -> int:
        sample = sample_of(residuals, self.budget)
        by_effort = sample.effort / max(EFFORT_OF_A_SHARD, TOPS_IN_A_SHARD * sample.top.effort)
        return self._count(sample.orbits, max(by_effort, sample.orbits / (self._gain * LISTED_IN_A_SHARD)))

    def _lists(self, task: str, length: int, cases: IntegerSet = ALL) -> list[Shard]:
        self.budget.check(f"t = {self.t}: sampling the residuals of {length} terms")
        beyond = max(0, self._beyond) if self.t == 2 and task != END else 0
        residuals = listing(self.problem, task, self.t, length, beyond)
        whole = Shard(self.problem, task, self.t, length, 1, 1, cases, beyond=beyond)
        if self.sharding.shards == 1:
            return [whole]
        # A sample takes seconds, and each round of the workflow asks again.
        name = f"{whole.name}-b{beyond}-s{self.sharding.shards or 0}"
        (count,) = self.sharding.kept(name, lambda: [self._count_by_sample(residuals)])
        return [replace(whole, number=number, count=count) for number in range(1, count + 1)]

    def _shares(self, task: str, residuals: Residuals, size: float, short: int = 0) -> list[Shard]:
        """Neighbours in the order are alike in their cost, so the shards take turns."""
        ordered = sorted(residuals.items())
        count = min(len(ordered), self._count(len(ordered), len(ordered) / size))
        shares = [dict(ordered[start::count]) for start in range(count)]
        return [
            Shard(self.problem, task, self.t, self.length, number, count, residuals=share, short=short)
            for number, share in enumerate(shares, 1)
        ]

    def _require_affordable(self, shards: Sequence[Shard]) -> Asking[None]:
        """Prove one shard of several, in its share of the time that a task may take."""
        seconds = self.sharding.task_seconds
        if seconds is None or len(shards) < 2:
            return
        try:
            with self.budget.limited_to(seconds / len(shards)):
                tallies = yield shards[-1:]
                next(tallies)
        except OutOfTime:
            self.budget.check()
            raise Undecided(f"at t = {self.t}, {len(shards):,} shards would take over {seconds:g} s") from None

    def _taken(self, shards: Sequence[Shard], tallies: Iterator[Tally]) -> Iterator[Tally]:
        """The shards become part of the proof once the last tally has been taken."""
        for tally in tallies:
            if tally.limit is not None:
                raise Undecided(tally.limit)
            yield tally
        self.finished += [shard.name for shard in shards]

    def _tallies(self, shards: Sequence[Shard]) -> Asking[Iterator[Tally]]:
        yield from self._require_affordable(shards)
        tallies = yield shards
        return self._taken(shards, tallies)

    def _is_empty(self, task: str, length: int) -> Asking[bool]:
        tallies = yield from self._tallies(self._lists(task, length))
        return not any(tally.residuals for tally in tallies)

    def try_to_end(self, length: int) -> Asking[bool]:
        """Does every multiset of so many terms have a short zero-sum?"""
        is_empty = yield from self._is_empty(END, length)
        if is_empty:
            self.end = length
        return is_empty

    def try_davenport(self) -> Asking[bool]:
        """In stage 1: find D(Q), if it is below the length of stage 2. Say whether stage 1 has no hard residual."""
        least = self.problem.quotient.davenport_lower_bound
        if least > self.length:
            return False
        for length in range(least, min(self.problem.length(2), LONGEST + 1)):
            if (yield from self._is_empty(FREE, length)):
                self.davenport = length
                return length <= self.length
        return False

    @property
    def _beyond(self) -> int:
        """In stage 2, a zero-sum of k terms and so many more leaves D(Q) terms, and so room for a second one."""
        return 0 if self.davenport is None else self.problem.length(1) - self.davenport

    def advance(self) -> Asking[bool]:
        """Go to the next stage. False if neither it nor any later one has anything to refute."""
        self.t += 1
        if self.end is None:
            length = min(self.length, LONGEST)
            if length < self.length or not listing(self.problem, END, self.t, length).has_one_nearby():
                yield from self.try_to_end(length)
        return not self.is_past_the_end or bool(self.children)

    def settle(self, cases: IntegerSet, task: str | None = LIST) -> Asking[Iterator[Tally]]:
        """The tallies of the children, and of the hard residuals in these cases, if there is a task that lists them."""
        shards = self._shares(REFUTE, self.children, self._gain * CHILDREN_IN_A_SHARD)
        if task is not None and not self.is_past_the_end:
            try:
                shards += self._lists(task, self.length, cases)
            except InputError as error:  # here it is a limit, met on the way
                raise Undecided(str(error)) from None
        tallies = yield from self._tallies(shards)
        return self._counted(tallies)

    def _counted(self, tallies: Iterator[Tally]) -> Iterator[Tally]:
        """The stage is settled once the last tally has been taken."""
        counts = {"t": self.t, "length": self.length, "residuals": 0, "searched": 0, "survivors": 0}
        for tally in tallies:
            yield tally
            counts["residuals"] += tally.residuals
            counts["searched"] += tally.searched
            counts["survivors"] += len({survivor.row for survivor in tally.survivors})
            if counts["survivors"] > MAX_SURVIVORS:
                raise Undecided(f"over {MAX_SURVIVORS:,} residuals of {self.length} terms survive")
        self.children = {}
        self.counts.append(counts)

    def settle_closed(self, cases: IntegerSet = ALL) -> Asking[list[Tally] | None]:
        """Settle the stage with the closed list, and give its tallies. None if it cannot serve, or if one survives."""
        if self.problem.delta < 0 or self.length >= LONGEST:
            return None
        taken = []
        for tally in (yield from self.settle(cases, CLOSED)):
            if tally.survivors:
                return None
            taken.append(tally)
        return taken

    def extend(self, survivors: Residuals) -> Asking[None]:
        """Make the children of these survivors, each of which comes with the cases that its children have."""
        if not survivors:
            return
        children: Residuals = {}
        if self.t == 1 and self._beyond < 0:
            short = self.problem.quotient.exponent + self._beyond
            shards = self._shares(EXTEND, survivors, FEWEST_IN_A_SHARD, short)
        else:
            shards = self._shares(EXTEND, survivors, BLOCKS_IN_A_SHARD / len(blocks(self.problem.quotient)))
        tallies = yield from self._tallies(shards)
        for tally in tallies:
            for child, cases in tally.children.items():
                children[child] = either(children.get(child, NONE), cases)
        self.children = children
