"""Counting the orbits of residuals, for a table. No proof rests on these numbers."""

from zerosum.budget import Budget, OutOfTime
from zerosum.groups.group import Group
from zerosum.orbits.multiset import canonical
from zerosum.orbits.residuals import HardResiduals

MOST_VISITS = 4_000_000  # some seconds


class Census:
    """It gives up for good at the first list that is too long, since a proof by closed lists may be far quicker."""

    def __init__(self, group: Group, budget: Budget) -> None:
        self.group = group
        self.budget = budget
        self.has_given_up = False

    def orbits(self, length: int, most_disjoint: int) -> int | None:
        """Those of the residuals with so many terms, and at most so many disjoint zero-sums."""
        try:
            return None if self.has_given_up else self._count(length, most_disjoint)
        except OutOfTime:
            return None

    def _count(self, length: int, most_disjoint: int) -> int | None:
        residuals = HardResiduals(self.group, {length: most_disjoint}, tuned=True)
        count = doubtful = 0
        for stretch in residuals.stretches(budget=self.budget):
            if stretch.visits > MOST_VISITS:
                self.has_given_up = True
                return None
            count += len(stretch.residuals.get(length, ()))
            doubtful = stretch.doubtful
        return self._without_repetitions(residuals) if doubtful else count

    def _without_repetitions(self, residuals: HardResiduals) -> int:
        forms = set()
        for stretch in residuals.stretches(budget=self.budget):
            for rows in stretch.residuals.values():
                forms |= {canonical(self.group, self.group.multiset(row)).terms for row in rows.tolist()}
        return len(forms)
