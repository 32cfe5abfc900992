"""One group G: are some L terms zero-sum free? docs/induction.md has the argument."""

from itertools import chain

from zerosum import limits
from zerosum.budget import Budget
from zerosum.errors import Undecided
from zerosum.groups.group import Group, Multiset
from zerosum.induction import witness
from zerosum.induction.cases import ALL, NONE, either
from zerosum.induction.kernels.listed import Listed
from zerosum.induction.problem import Asking, Certifying, Problem, Proof, Record, Residuals, Sharding, Survivor
from zerosum.induction.sizes import has_long_lists
from zerosum.induction.stages import Stages
from zerosum.linear.integer_sets import IntegerSet

GROWN = 24  # survivors of each stage from which a witness is sought, while B is not empty


class OneGroup:
    """G, with the kernel H that is d_i Z_n_i in each factor."""

    def __init__(self, group: Group, divisors: tuple[int, ...], budget: Budget, certify: bool) -> None:
        self.group = group
        self.divisors = divisors
        self.budget = budget
        self.certify = certify
        self.quotient = Group(Group(divisors).invariants)
        kernel = Group(tuple(n // d for n, d in zip(group.factors, divisors, strict=True)))
        self.kernels = Listed(Group(kernel.invariants), budget)
        self.kernel = self.kernels.kernel
        # A choice spares the children some sets, but then only the last stage may have a closed list.
        self.chooses_blocks = not has_long_lists(self.quotient)
        self.finished: list[str] = []  # the shards that have refuted the last length

    def stages(self, length: int, sharding: Sharding) -> Stages:
        """Those of the problem that so many terms pose."""
        k, davenport = self.quotient.exponent, self.kernel.davenport
        if length <= k * (davenport - 1):
            raise Undecided(f"the kernel {self.kernel.group} is too large for {length} terms")
        problem = Problem(self.quotient, length - k * davenport, self.kernels, self.certify)
        return Stages(problem, sharding, self.budget, self.kernels.tries_signs(self.quotient))

    def witness_or_none(self, length: int, sharding: Sharding) -> Asking[Multiset | None]:
        """A zero-sum free multiset of at least this many terms, or None if there is none."""
        stages = self.stages(length, sharding)
        last = self.kernel.davenport
        has_survivors = False
        while stages.t < last and (yield from stages.advance()):
            self.kernel.allowed_sets(stages.t)  # a proof needs them, even where all its shards are found finished
            if (yield from self._settle_by_short_cut(stages, has_survivors)):
                continue
            survivors: Residuals = {}
            tallies = yield from stages.settle(ALL)
            for tally in tallies:
                room = None if stages.t == last else max(0, GROWN - len(survivors))
                if longer := self._witness_among(tally.survivors[:room], length):
                    return longer
                for survivor in tally.survivors:
                    survivors[survivor.row] = either(survivors.get(survivor.row, NONE), survivor.alive)
            if stages.t == last and survivors:
                raise Undecided(f"{length} terms survive in another extension of {self.quotient}")
            has_survivors = has_survivors or bool(survivors)
            after = {cases: self._after(stages.t, cases) for cases in dict.fromkeys(survivors.values())}
            yield from stages.extend({row: after[cases] for row, cases in survivors.items()})
        self.finished = stages.finished
        return None

    def _settle_by_short_cut(self, stages: Stages, has_survivors: bool) -> Asking[bool]:
        """Does a smaller list than that of all hard residuals show that nothing survives this stage?"""
        if stages.t == 1:
            return (yield from stages.try_davenport())
        if has_survivors and self.chooses_blocks and stages.t < self.kernel.davenport:
            return False
        return (yield from stages.settle_closed()) is not None

    def _after(self, t: int, cases: IntegerSet) -> IntegerSet:
        """The cases of a survivor's children."""
        if not self.chooses_blocks:
            return ALL
        alive = [number for number in range(len(self.kernel.allowed_sets(t))) if number + 1 in cases]
        return IntegerSet.finite(later + 1 for number in alive for later in self.kernel.sets_after(t, number))

    def _witness_among(self, survivors: list[Survivor], length: int) -> Multiset | None:
        group, kernel = self.group, self.kernel
        if group.order > limits.TABULATED_ORDER:
            return None
        for survivor in survivors:
            self.budget.check()
            if survivor.solution is None:
                continue
            realised = witness.realise(survivor.solution, kernel, group)
            lifts = witness.random_lifts(self.quotient, self.quotient.multiset(survivor.row), self.divisors, group)
            for lifted in chain([] if realised is None else [realised], lifts):
                grown = witness.grow(group, lifted)
                if len(grown) >= length:
                    return grown
        return None

    def proof(self, claim: Record, certifying: Certifying) -> Proof:
        """That for the last length, which must have been refuted."""
        kernel = self.kernel
        _, enumeration = certifying.certify_zero_sum_free(kernel.group, len(kernel.levels) - 1, kernel.cover_records())
        return Proof(claim | {"divisors": self.divisors}, self.finished, enumeration)
