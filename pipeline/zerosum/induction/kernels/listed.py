"""One kernel H. The cases of a stage are the numbers of its allowed sets, from 1."""

from math import gcd

from zerosum.budget import Budget
from zerosum.groups.arithmetic import is_prime_power
from zerosum.groups.group import Group
from zerosum.induction.cases import ALL, only
from zerosum.induction.kernels.allowed_sets import ListedKernel
from zerosum.induction.problem import Batch, Record, Survivor, Tally
from zerosum.induction.refuters.goals import Goals
from zerosum.induction.refuters.outcome import json_line
from zerosum.induction.refuters.search import Refuter, most_to_shed
from zerosum.induction.refuters.signs import find_signs
from zerosum.induction.sizes import has_long_lists


class Listed:
    """The `Kernels` of one group."""

    def __init__(self, group: Group, budget: Budget) -> None:
        self.kernel = ListedKernel(group, budget)
        self.goals = Goals(self.kernel)
        self.label = "h" + "x".join(map(str, group.factors))

    def definition(self) -> Record:
        return {"name": "listed", "group": self.kernel.group.factors}

    def tries_signs(self, quotient: Group) -> bool:
        """They need a p-group of an order coprime to Q's. Where the lists are short, the search alone cites less."""
        order = self.kernel.group.order
        return is_prime_power(order) and gcd(order, quotient.order) == 1 and has_long_lists(quotient)

    def _without_signs(self, batch: Batch) -> list[int]:
        """Refute by signs what they can refute, and give the numbers of the other rows."""
        if not self.tries_signs(batch.quotient):
            return list(range(len(batch.rows)))
        found = find_signs(batch.quotient, batch.rows, batch.t)
        for row, exponents in zip(batch.rows.tolist(), found, strict=True):
            if exponents is not None and batch.emit:
                batch.emit(json_line({"kind": "roots", "terms": row, "roots": exponents}))
        return [index for index, exponents in enumerate(found) if exponents is None]

    def _survivors(self, batch: Batch, chosen: list[int], case: int | None, fallen: set[int]) -> list[Survivor]:
        """Try some rows on one allowed set, or on all. Those that shed a zero-sum have `fallen` on all."""
        rows = batch.rows[chosen]
        refuter = Refuter(batch.quotient, self.goals, batch.stop, batch.emit, only=case)
        outcomes = refuter.settle(rows, batch.t, most_to_shed(batch))
        refuter.write(rows, outcomes, batch.t)
        survivors = []
        for index, outcome in zip(chosen, outcomes, strict=True):
            if outcome.solution is not None:
                row = tuple(batch.rows[index].tolist())
                survivors.append(Survivor(row, ALL if case is None else only(case), outcome.solution))
            elif case is None or outcome.most_shed > 0:
                fallen.add(index)
        return survivors

    def settle(self, batch: Batch) -> Tally:
        """A survivor is refuted on all the sets that it can be, which spares its children."""
        tally = Tally(searched=len(batch.rows))
        standing = self._without_signs(batch)
        if not standing:
            return tally
        sets = len(self.goals.at(batch.t).goal.sets)
        fallen: set[int] = set()
        if batch.are_hard or sets == 1:
            tally.survivors = self._survivors(batch, standing, None, fallen)
        if sets > 1:
            tally.survivors = []
            for case in range(1, sets + 1):
                chosen = [index for index in standing if index not in fallen and case in batch.cases[index]]
                tally.survivors += self._survivors(batch, chosen, case, fallen)
        return tally
