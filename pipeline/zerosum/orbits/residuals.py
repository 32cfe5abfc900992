"""The hard residuals of several lengths, in one pass, in shards and in bounded memory.

A residual has no zero-sum as short as the group's exponent. It is *hard* if it also has at most a
given number of disjoint zero-sums.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from zerosum import limits
from zerosum.budget import Budget
from zerosum.errors import InputError
from zerosum.groups.group import Group, require_count
from zerosum.groups.tables import Elements
from zerosum.orbits.aimed.reach import LONGEST
from zerosum.orbits.conditions import Conditions, Lengths

if TYPE_CHECKING:
    from zerosum.orbits.aimed.walk import Walk

MOST_SHARDS = 10**6
NO_SHARD = 2**31  # no hash reaches it, so this shard has the top of the tree and nothing else
SHORT_EFFORT = 2**22  # about a fifth of a second
FEWEST_TOP_VISITS = 5000
TOP_VISITS_FOR_A_SHARD = 40


class Stretch(NamedTuple):
    """What a walk finds in some hundredths of a second."""

    residuals: dict[int, Elements]  # by length: a row of element numbers for each, in the order of its powers
    reasons: NDArray[np.int64]  # for the certificate
    visits: int  # the shard's nodes so far
    doubtful: int  # of its residuals so far, those that may repeat an orbit


@dataclass(frozen=True)
class HardResiduals:
    """For each length in `most_disjoint`, the residuals with at most so many disjoint zero-sums.

    Each orbit comes once, in one shard, as its least multiset, which is not its canonical form.
    Only a `doubtful` one, with too many images to compare, may be a repetition.

    The *closing term* makes a residual's sum zero. If `closed`, there is one length, and the orbits are those of
    the *closed* residuals, which have that term too and still no short zero-sum. Each comes without its last term.
    With `beyond`, a zero-sum of so many terms more than the exponent counts as short too.

    A `tuned` list has the same residuals, in more even shards. Its certificate is shorter, by two cuts
    that the checker in formal/ does not know.
    """

    group: Group
    most_disjoint: Mapping[int, int]
    closed: bool = False
    beyond: int = 0
    tuned: bool = False

    def __post_init__(self) -> None:
        self.group.require_small()
        if self.group.factors != self.group.invariants:
            raise InputError(f"residuals need a group that is written in its invariant factors, not {self.group}")
        require_count(len(self.most_disjoint), 1, "the number of lengths")
        for length, most in self.most_disjoint.items():
            require_count(length, 1, "the length of a residual")
            limits.require(length + self.closed, LONGEST, "the length of a residual")
            require_count(most, 0, "the number of disjoint zero-sums")
            limits.require(most, LONGEST, "the number of disjoint zero-sums")

    def walk(self, shard: int, shards: int, certified: bool = False, split: int | None = None) -> "Walk":
        from zerosum.orbits.aimed.walk import Aim, Walk

        lengths = {length + self.closed: most for length, most in self.most_disjoint.items()}
        aim = Aim(lengths, closed=self.closed, by_symmetries=self.tuned, by_cosets=self.tuned)
        short = Lengths(((1, self.group.exponent + self.beyond),))
        return Walk(Conditions(self.group, short), aim, shard, shards, (), certified, split or self.split(shards))

    @cached_property
    def _top_visits(self) -> Callable[[int], int | None]:
        """For a split, the nodes above it. None if a short walk does not get through them."""

        @cache
        def visits(split: int) -> int | None:
            walk = self.walk(NO_SHARD, NO_SHARD, split=split)
            while not walk.finished and walk.effort <= SHORT_EFFORT:
                walk.advance()
            return walk.visits if walk.finished else None

        return visits

    def split(self, shards: int) -> int:
        """The number of powers that decide a multiset's shard.

        A few early branches hold most of a long list, so it is split deep. But each shard repeats the top.
        """
        from zerosum.orbits.aimed.walk import split_depth

        split = split_depth(self.group)
        if not self.tuned or shards == 1:
            return split
        enough = max(FEWEST_TOP_VISITS, TOP_VISITS_FOR_A_SHARD * shards)
        while split < max(self.most_disjoint):
            if (self._top_visits(split) or 0) >= enough or self._top_visits(split + 1) is None:
                break
            split += 1
        return split

    def advance(self, walk: "Walk") -> dict[int, Elements]:
        """The residuals of the walk's next stretch, by length."""
        found = walk.advance()
        return {length - 1: rows[:, :-1] for length, rows in found.items()} if self.closed else found

    def stretches(
        self, shard: int = 1, shards: int = 1, budget: Budget | None = None, certified: bool = False
    ) -> Iterator[Stretch]:
        """Shard 1..shards. The residuals of each length come in the order in which the checker meets them."""
        require_count(shard, 1, "the shard")
        require_count(shards, shard, "the number of shards")
        limits.require(shards, MOST_SHARDS, "the number of shards")
        walk = self.walk(shard, shards, certified)
        while not walk.finished:
            if budget:
                budget.check(f"shard {shard} of {shards}: {walk.visits:,} multisets looked at")
            yield Stretch(self.advance(walk), walk.reasons, walk.visits, walk.doubtful)

    def has_one_nearby(self) -> bool:
        """Does a short walk find a residual? If not, there mostly is none."""
        walk = self.walk(1, 1)
        while not walk.finished and walk.effort < SHORT_EFFORT:
            if walk.advance(SHORT_EFFORT >> 10):
                return True
        return False
