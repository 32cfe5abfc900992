"""How long a list of hard residuals is, from a few of many shards. Only the times depend on the machine."""

import random
import time
from dataclasses import dataclass
from itertools import takewhile
from math import inf, sqrt
from statistics import fmean, stdev
from typing import NamedTuple

from zerosum.budget import Budget
from zerosum.groups.tables import Elements
from zerosum.orbits.residuals import MOST_SHARDS, NO_SHARD, SHORT_EFFORT, HardResiduals

SAMPLES = 8
WIDE_EFFORT = 2**25  # of a slice in a second sample
MOST_EFFORT_IN_A_SECOND = 2**25


class TooLong(Exception):
    """Even an unfinished slice shows that the list would take too long."""


class Slice(NamedTuple):
    """One shard, as it was walked for a sample."""

    residuals: list[Elements]
    effort: int
    seconds: float
    reasons: int  # if it was certified
    visits: int

    @property
    def orbits(self) -> int:
        return sum(map(len, self.residuals))


class Sample(NamedTuple):
    """Some of so many `slices`. Each repeats the `top` of the tree, which the estimates for the whole leave out."""

    slices: int
    taken: list[Slice]
    top: Slice
    least_effort: float = 0  # what wider slices would give, of which one did not end

    @property
    def orbits(self) -> float:
        return self.slices * fmean(each.orbits for each in self.taken)

    @property
    def error(self) -> float:
        """The standard error of `orbits`."""
        if self.slices == 1:
            return 0.0
        return self.slices * stdev(each.orbits for each in self.taken) / sqrt(len(self.taken))

    @property
    def effort(self) -> float:
        return max(self.least_effort, self.slices * fmean(each.effort - self.top.effort for each in self.taken))

    @property
    def is_uneven(self) -> bool:
        """Has one slice half of the effort that was seen, or was there none?"""
        efforts = [each.effort - self.top.effort for each in self.taken]
        return 2 * max(efforts) >= sum(efforts)

    @property
    def reasons(self) -> float:
        return self.slices * fmean(each.reasons - self.top.reasons for each in self.taken)

    @property
    def seconds(self) -> float:
        """By the effort, since a slice may take little longer than the top, and the clock is not that steady."""
        return self.effort * sum(each.seconds for each in self.taken) / max(1, sum(each.effort for each in self.taken))


@dataclass(frozen=True)
class _Slicing:
    listing: HardResiduals
    budget: Budget
    count: int  # of the slices that are taken
    certified: bool

    def slice(self, shard: int, slices: int, most_effort: float) -> Slice | None:
        """None if it takes more effort."""
        walk = self.listing.walk(shard, max(shard, slices), self.certified, self.listing.split(slices))
        residuals: list[Elements] = []
        reasons = 0
        start = time.thread_time()
        while not walk.finished:
            if walk.effort > most_effort:
                return None
            self.budget.check()
            residuals += self.listing.advance(walk).values()
            reasons += len(walk.reasons)
        return Slice(residuals, walk.effort, time.thread_time() - start, reasons, walk.visits)

    def whole(self, most_effort: float) -> Sample | None:
        whole = self.slice(1, 1, most_effort)
        return Sample(1, [whole], Slice([], 0, 0.0, 0, 0)) if whole else None

    def top(self, slices: int) -> Slice:
        top = self.slice(NO_SHARD, slices, inf)
        assert top is not None
        return top

    def some(self, slices: int, top: Slice, most_effort: float) -> Sample | None:
        """None if one of them takes more effort, beside the top."""
        chosen = random.Random(0).sample(range(1, slices + 1), self.count)
        walked = (self.slice(shard, slices, top.effort + most_effort) for shard in chosen)
        taken = [each for each in takewhile(bool, walked) if each]
        return Sample(slices, taken, top) if len(taken) == self.count else None

    def thin_enough(self, most_seconds: float) -> Sample:
        """Ever thinner slices, until each is short, or they can be no thinner."""
        slices = 16 * self.count
        while True:
            top = self.top(slices)
            # With more slices than the top has branches, most would be empty, and only those would be short.
            if slices >= min(top.visits, MOST_SHARDS):
                break
            if sample := self.some(slices, top, 2 * SHORT_EFFORT):
                return sample
            slices = min(16 * slices, top.visits)
        # Past this, one slice alone would put the estimate over the limit.
        most_effort = most_seconds * MOST_EFFORT_IN_A_SECOND * self.count / slices
        if sample := self.some(slices, top, max(2 * SHORT_EFFORT, most_effort)):
            return sample
        raise TooLong

    def steadier(self, sample: Sample) -> Sample:
        """One heavy branch can make a sample ten times too large. Wider slices meet several, if they end in time."""
        slices = max(8 * self.count, round(sample.effort / WIDE_EFFORT))
        if not sample.is_uneven or 2 * slices > sample.slices:
            return sample
        most_effort = 4 * WIDE_EFFORT
        if wider := self.some(slices, self.top(slices), most_effort):
            return wider
        # The thin slices may all have missed the heavy branches, of which a wide one has just met some.
        return sample._replace(least_effort=slices * most_effort / self.count)


def sample_of(
    listing: HardResiduals, budget: Budget, count: int = SAMPLES, certified: bool = False, most_seconds: float = inf
) -> Sample:
    """The whole list if that is as quick as some slices, or else so many of those.

    It may raise TooLong if the list would take over `most_seconds`.
    """
    slicing = _Slicing(listing, budget, count, certified)
    if whole := slicing.whole(SHORT_EFFORT // 2):
        return whole
    sample = slicing.steadier(slicing.thin_enough(most_seconds))
    quick = count * SHORT_EFFORT // 2
    return (sample.effort < quick and slicing.whole(quick)) or sample
