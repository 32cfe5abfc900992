"""The decision procedure (thm:decidable): refute, grow or extend every residual. See docs/induction.md."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import lcm

from zerosum import defaults
from zerosum.budget import Budget, OutOfTime
from zerosum.errors import InputError, Undecided
from zerosum.groups.group import Group
from zerosum.induction import witness
from zerosum.induction.cases import ALL, NONE, at_least, common, either, in_words, is_empty, multiples_of, only, without
from zerosum.induction.kernels.cyclic import Cyclic, davenport
from zerosum.induction.problem import LIST, Asking, Problem, Proof, Residuals, Row, Sharding, Survivor, Tally
from zerosum.induction.questions.cyclic_question import CyclicQuestion
from zerosum.induction.questions.decision import Decision, HardList
from zerosum.induction.questions.family import grow, standard_family
from zerosum.induction.questions.residual_table import ResidualTable, residual_table
from zerosum.induction.sizes import has_long_lists
from zerosum.induction.stages import Stages
from zerosum.linear.integer_sets import IntegerSet

SURVIVORS_LISTED = 10_000


@dataclass(frozen=True)
class Settings:
    max_nodes: int = defaults.DECISION_NODES
    certify: bool = False
    wanted: IntegerSet = ALL  # the n to decide
    counts_all: bool = True  # the table `residuals` counts those that are not hard too
    eta: int | None = None  # a length at which every multiset has a short zero-sum; it is checked first
    further: Sequence[Group] = ()  # kernels that are not cyclic; they need an eta


class Procedure:
    """One run, whose `answer` grows with each stage."""

    def __init__(self, question: CyclicQuestion, settings: Settings, sharding: Sharding, budget: Budget) -> None:
        self.question = question
        self.settings = settings
        self.budget = budget
        self.answer = Decision(question)
        self.kernels = Cyclic(settings.max_nodes, settings.further, budget)
        problem = Problem(question.quotient, question.delta, self.kernels, settings.certify)
        self.stages = Stages(problem, sharding, budget)
        self.has_extended = False
        self.unrefuted: set[int] = set()  # the numbers of further kernels

    def needed(self, t: int) -> IntegerSet:
        """The n that a residual for this t still matters to."""
        meant = common(common(self.settings.wanted, self.question.domain), at_least(t))
        return without(meant, self.answer.members | self.answer.undecided)

    def _list(self, row: Row, numbers: IntegerSet, fate: str) -> None:
        if len(self.answer.survivors) < SURVIVORS_LISTED:
            terms, moduli = self.answer.group.multiset(sorted(row)), in_words(numbers, self.question.domain)
            self.answer.survivors.append({"t": self.stages.t, "terms": terms, "moduli": moduli, "fate": fate})

    def _give_up(self, numbers: IntegerSet, reason: str) -> None:
        self.answer.undecided |= numbers
        self.answer.reason = self.answer.reason or f"at t = {self.stages.t}, {reason}"

    def _grow(self, survivor: Survivor) -> None:
        """Look for a family with a new n, in each class in which the residual has a solution."""
        t = self.stages.t
        for divisor in survivor.solved:
            aim = common(common(survivor.alive, multiples_of(divisor)), self.needed(2 * t + 1))
            if is_empty(aim):
                continue
            self.budget.check(f"t = {t}: growing a survivor")
            for family in grow(self.kernels, self.question.quotient, survivor.row, t, divisor):
                if not is_empty(common(family.members, aim)):
                    self.answer.families.append(family)
                    self._list(survivor.row, common(family.members, self.question.domain), "grown into a family")
                    break

    def _find_example(self, survivor: Survivor) -> None:
        """For n = t, B is empty. A solution belongs to some extension of Q by Z_n, which need not be ours."""
        n = self.stages.t
        group = self.question.group(n)
        terms = None
        if n == 1:
            terms = group.multiset(survivor.row)
        elif survivor.solution:
            terms = witness.realise(survivor.solution, self.kernels.goals(Group((n,))).kernel, group)
        if terms is not None and witness.is_zero_sum_free(group, terms):
            self.answer.examples[n] = terms

    def _alive(self, survivor: Survivor) -> IntegerSet:
        """Make members of a survivor's n where that can be done, and give the others."""
        t = self.stages.t
        if not is_empty(survivor.unknown):
            self._give_up(survivor.unknown, survivor.reason)
            self._list(survivor.row, survivor.unknown, survivor.reason)
        self._grow(survivor)
        alive = common(survivor.alive, self.needed(t))
        if t in alive:
            self._find_example(survivor)
        if not is_empty(alive):
            self._list(survivor.row, alive, "survives")
        return alive

    def _extend(self, survivors: Residuals) -> Asking[None]:
        """Move one of B's blocks into each survivor, in every way."""
        t = self.stages.t
        if t in self.needed(t) and any(t in alive for alive in survivors.values()):
            self._give_up(only(t), f"a residual survives for n = {t}, but gave no multiset in this group")
        needed = self.needed(t + 1)
        extended = {row: common(alive, needed) for row, alive in survivors.items()}
        self.has_extended = self.has_extended or not all(map(is_empty, extended.values()))
        try:
            yield from self.stages.extend({row: numbers for row, numbers in extended.items() if not is_empty(numbers)})
        except OutOfTime:
            raise
        except Undecided as error:
            for numbers in set(extended.values()):
                self._give_up(numbers, str(error))

    @property
    def _tries_closed(self) -> bool:
        """With an eta the answer states the numbers of hard residuals, so it needs their whole lists.

        After a survivor there are mostly more, and only a long list is worth the attempt.
        """
        return self.settings.eta is None and (has_long_lists(self.question.quotient) or not self.has_extended)

    def _settle_whole(self) -> Asking[Iterable[Tally]]:
        t = self.stages.t
        # For t = 1 a hard residual is zero-sum free, which Olson's theorem may exclude.
        is_cited = t == 1 and self.settings.eta is not None and self.question.olson_excludes(1)
        return (yield from self.stages.settle(self.needed(t), None if is_cited else LIST))

    def _stage(self, table: ResidualTable) -> Asking[None]:
        table.begin_stage(self._tries_closed)
        closed = (yield from self.stages.settle_closed(self.needed(self.stages.t))) if self._tries_closed else None
        tallies = (yield from self._settle_whole()) if closed is None else closed
        survivors: Residuals = {}
        for tally in tallies:
            self.answer.divisor = lcm(self.answer.divisor, *tally.divisors)
            self.unrefuted |= tally.unrefuted
            for survivor in tally.survivors:
                survivors[survivor.row] = either(survivors.get(survivor.row, NONE), self._alive(survivor))
        yield from self._extend(survivors)
        table.end_stage(is_closed=closed is not None)

    def _all_stages(self, table: ResidualTable) -> Asking[None]:
        eta, further = self.settings.eta, self.settings.further
        try:
            if eta is not None and not (yield from self.stages.try_to_end(eta)):
                raise InputError(f"eta is larger: some {eta} terms over {self.answer.group} have no short zero-sum")
            while not is_empty(self.needed(self.stages.t + 1)) and (yield from self.stages.advance()):
                yield from self._stage(table)
        except Undecided as error:
            self.answer.undecided |= self.needed(self.stages.t)
            self.answer.reason = f"at t = {self.stages.t}, {error}"
        self.answer.levels = table.rows()
        if eta is not None and self.stages.end is not None:
            settled = len(self.answer.levels)
            is_whole = self.stages.problem.length(settled + 1) >= eta
            refuted = {
                kernel: davenport(kernel)
                for number, kernel in enumerate(further)
                if number not in self.unrefuted and (is_whole or davenport(kernel) <= settled)
            }
            self.answer.hard_list = HardList(eta, refuted, [kernel for kernel in further if kernel not in refuted])

    def ask(self) -> Asking[Decision]:
        """Below M(G), its multisets are a family for every n, and nothing is listed."""
        if self.question.delta < self.question.conjectured_delta:
            self.answer.families = [standard_family(self.question.quotient)]
        with residual_table(self.stages, self.settings.counts_all) as table:
            yield from self._all_stages(table)
        if self.settings.certify:
            self.answer.proof = Proof(self.answer.claim(), self.stages.finished)
        return self.answer
