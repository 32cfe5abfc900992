"""D(G) for any group: by a theorem, by the inductive method, or by a search."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import chain
from typing import TYPE_CHECKING

from zerosum import limits
from zerosum.budget import Budget, OutOfTime
from zerosum.constants import wording
from zerosum.constants.by_decision import davenport_by_decision, needs_decision
from zerosum.constants.cited import cited_family, classical
from zerosum.constants.credit import credit
from zerosum.constants.lower_bounds.closure import davenport_at_least
from zerosum.constants.lower_bounds.construction import BEYOND_CONSTRUCTIONS, LONGEST_WITNESS
from zerosum.constants.own import OWN_THEOREM, SIGNS, halved, is_settled_by_signs, own_bound
from zerosum.constants.recorded import Recorded
from zerosum.constants.routes import (
    MAX_KERNEL,
    SECONDS_OF_AN_ORBIT,
    Route,
    best_routes,
    is_search_quicker,
    routes_to_time,
    routes_with_quotient,
)
from zerosum.constants.upper_bounds import Bound, upper_bound
from zerosum.errors import Undecided
from zerosum.groups.group import Group, Multiset
from zerosum.groups.statement import ShownWitness, Stated, Statement
from zerosum.induction.problem import Asking, Certifying, Proof, Record
from zerosum.induction.witness import is_zero_sum_free
from zerosum.orbits.conditions import zero_sum_free
from zerosum.orbits.constants import constant_by_search
from zerosum.orbits.enumerator import Enumerator
from zerosum.orbits.level import Level
from zerosum.orbits.resume import Bookmark

if TYPE_CHECKING:
    from zerosum.constants.choice import RouteCost

SEARCH = "search"
# A sample can be some times too high, and a later run can go on from a stopped one.
BUDGETS = 10  # so a route is begun unless it would take so many budgets
MOST_SECONDS = 1000 * 3600  # or so long, with any budget
NO_WAY = (
    "it has no quotient and kernel within the limits: "
    f"an order of {limits.ORDER:,}, or {MAX_KERNEL} for a kernel that is not cyclic"
)


@dataclass
class Davenport(Stated):
    """D(G), or its bounds if `status` is undecided. `known` is cited, own theorem or computed."""

    group: Group
    status: str
    value: int | None
    method: str
    known: str | None
    witness: Multiset | None = None  # zero-sum free, and one term short of the value or of `at_least`
    at_least: int | None = None
    at_most: int | None = None
    at_most_method: str | None = None
    reason: str | None = None
    searched: Level | None = field(default=None, repr=False)  # the extremal orbits, once a search has listed them
    proof: Proof | None = field(default=None, repr=False, compare=False)  # if one was asked for
    at_least_method: str | None = None
    recorded: Recorded | None = field(default=None, repr=False, compare=False)  # it is only compared with

    @property
    def disagreement(self) -> str | None:
        """A sentence, if the shipped table contradicts this answer."""
        if self.recorded is None:
            return None
        return self.recorded.disagreement(self.value or self.at_least, self.value or self.at_most, "this run")

    def statement(self) -> Statement:
        if self.disagreement:
            return Statement(self.disagreement)
        claim = wording.claim(f"D({self.group})", self)
        remarks = [self.recorded.sentence()] if self.recorded and self.value is None else []
        grounds = wording.grounds(self, credit(self.group))
        if (self.value or 0) > self.group.davenport_lower_bound:
            grounds.insert(1, f"The lower bound is by {self.at_least_method}.")
        return Statement(claim, grounds, remarks, ShownWitness.of("Zero-sum free", self.witness))

    @property
    def has_extremal(self) -> bool:
        """Only a search lists them, and the classical theorems are there to spare it."""
        if self.value is None or self.group.order > limits.ORDER:
            return False
        return classical(self.group) is None

    def list_extremal(self, threads: int = 1, budget: Budget | None = None) -> None:
        """Search for the extremal orbits. If the budget runs out, the value stands without them."""
        enumerator = Enumerator(zero_sum_free(self.group), threads, budget or Budget())
        self.searched = constant_by_search(enumerator).extremal

    @property
    def extremal(self) -> Level | None:
        """Every zero-sum free orbit of value - 1 terms. Unless a search gave the value, asking starts one."""
        if self.searched is None and self.has_extremal:
            self.list_extremal()
        return self.searched


Way = Callable[[], Asking[Davenport]]


@dataclass
class Finder:
    """The state of one question. `witness` is the longest zero-sum free multiset so far."""

    group: Group
    certifying: Certifying
    threads: int = 1
    budget: Budget = field(default_factory=Budget)
    bookmark: Bookmark | None = None
    certify: bool = False

    def __post_init__(self) -> None:
        self.construction = davenport_at_least(self.group)
        self.at_least = self.construction.at_least
        self.method = SEARCH  # the way that was tried last
        self.routes: list[Route] = []  # those that have been tried
        self.witness = self.construction.witness(zero_sum_free(self.group))
        if self.witness is None and self.certify and self.group.order <= limits.TABULATED_ORDER:
            self.accept(self.construction.terms(self.group))

    def accept(self, witness: Multiset) -> None:
        """Check a witness against the definition. In a larger group, whoever found it has checked it."""
        if self.group.order <= limits.TABULATED_ORDER and not is_zero_sum_free(self.group, witness):
            raise AssertionError(f"a witness over {self.group} has a zero-sum")
        if self.witness is None or len(witness) >= len(self.witness):
            self.witness = witness
        self.at_least = max(self.at_least, len(witness) + 1)

    def longest_witness(self) -> Multiset | None:
        """None if the lower bound has risen without one."""
        return self.witness if self.witness is not None and len(self.witness) + 1 == self.at_least else None

    @property
    def at_least_method(self) -> str:
        """Where the lower bound comes from."""
        return self.construction.source if self.at_least == self.construction.at_least else BEYOND_CONSTRUCTIONS

    def answer(self, known: str, searched: Level | None = None, proof: Proof | None = None) -> Davenport:
        """The lower bound is the value."""
        witness = self.longest_witness() if self.at_least <= LONGEST_WITNESS else None
        found = Davenport(self.group, "finite", self.at_least, self.method, known, witness, searched=searched)
        return replace(found, proof=proof, at_least_method=self.at_least_method)

    def undecided(self, method: str, reason: str | None, upper: Bound) -> Davenport:
        """The lower bound so far, with this upper one."""
        found = Davenport(self.group, "undecided", None, method, None, self.longest_witness(), self.at_least, *upper)
        return replace(found, reason=reason, at_least_method=self.at_least_method)

    def _claim(self, method: str) -> Record:
        bounds = {"group": self.group.factors, "value": self.at_least, "witness": self.witness}
        return {"kind": "claim", "claim": "constant", **bounds, "method": method}

    def by_theorem(self, method: str) -> Davenport:
        """The theorem says that D(G) = M(G)."""
        self.method = method
        if self.certify:
            limits.require(self.group.order, limits.TABULATED_ORDER, "for a proof, the order of the group")
        return self.answer("cited", proof=Proof(self._claim("theorem")) if self.certify else None)

    def by_search(self) -> Asking[Davenport]:
        """List the longest zero-sum free orbits."""
        yield from ()  # it needs no shard
        self.method = SEARCH
        if self.certify:
            extremal, enumeration = self.certifying.certify_zero_sum_free(self.group, None)
            self.accept(next(iter(extremal)))
            return self.answer("computed", extremal, Proof(self._claim(SEARCH), enumeration=enumeration))
        found = constant_by_search(Enumerator(zero_sum_free(self.group), self.threads, self.budget), self.bookmark)
        if found.extremal is None:
            self.at_least = max(self.at_least, found.at_least or 0)
            self.budget.check()
            raise Undecided(found.reason)
        self.accept(next(iter(found.extremal)))
        return self.answer("computed", found.extremal)

    def by_induction(self, route: Route) -> Asking[Davenport]:
        """Refute one term more than the longest witness, or find a longer one."""
        self.method = f"inductive method, with {route}"
        self.routes.append(route)
        self.budget.check()
        from zerosum.induction.questions.one_group import OneGroup

        question = OneGroup(self.group, route.divisors, self.budget, self.certify)
        while (longer := (yield from question.witness_or_none(self.at_least, self.certifying))) is not None:
            self.accept(longer)
            self.budget.note(f"{len(longer)} terms are zero-sum free, so D({self.group}) > M")
        proof = question.proof(self._claim("induction"), self.certifying) if self.certify else None
        if question.kernels.tries_signs(question.quotient):
            self.method += ", and signs, which rest on the theorem for p-groups (Olson)"
        if question.kernel.is_cited(1):
            self.method += ", and Savchev and Chen's theorem"
        return self.answer("computed", proof=proof)

    def _by_quickest_route(self) -> Asking[Davenport]:
        routes = routes_to_time(self.group)
        if self.certify:
            routes = [route for route in routes if route.quotient.order <= limits.CERTIFIED_QUOTIENT] or routes
        affordable = min(BUDGETS * self.threads * self.budget.left, MOST_SECONDS)
        if len(routes) == 1 and SECONDS_OF_AN_ORBIT * routes[0].cost <= affordable:
            return (yield from self.by_induction(routes[0]))
        self.budget.check()
        from zerosum.constants.choice import quickest

        self.method = "inductive method"
        name = "-".join(map(str, self.group.factors))
        choose = partial(quickest, routes, self.at_least, self.budget, affordable)
        chosen = self.certifying.kept(name, lambda: list(choose().divisors))
        route = next((route for route in routes if list(route.divisors) == chosen), routes[0])
        return (yield from self.by_induction(route))

    def by_signs(self) -> Asking[Davenport]:
        """A proof for a group that they settle. Its certificates serve every odd p-group."""
        from zerosum.induction.questions.signs import signed_stages

        rank, kernel = halved(self.group)
        self.method = f"inductive method, with the quotient Z_2^{rank} and signs ({SIGNS}; not peer reviewed)"
        delta = self.at_least - 2 * kernel.davenport_lower_bound
        stages = yield from signed_stages(rank, delta, self.certifying, self.budget)
        return self.answer("computed", proof=Proof(self._claim("signs"), stages.finished))

    def by_decision(self) -> Asking[Davenport]:
        """For a cyclic kernel past the limit on the order."""
        found = yield from davenport_by_decision(self.group, self.at_least, self.certifying, self.budget)
        self.method = found.method
        self.at_least = max(self.at_least, found.value or found.at_least or 0)
        if found.value is None:
            self.budget.check()
            raise Undecided(found.reason)
        return self.answer("computed")

    def _ways(self) -> Iterator[Way]:
        """The ways to compute it. Each is asked for only if those before have met a limit."""
        routes = best_routes(self.group)
        can_search = self.group.order <= limits.ORDER
        if can_search and is_search_quicker(self.group, routes, self.certify):
            can_search = False
            yield self.by_search
        if routes:
            yield self._by_quickest_route
        yield from (partial(self.by_induction, route) for route in routes if route not in self.routes)
        if can_search:
            yield self.by_search
        if not self.certify and needs_decision(self.group):
            yield self.by_decision

    def _first_that_ends(self, ways: Iterable[Way]) -> Asking[Davenport]:
        reasons = []
        for way in ways:
            try:
                return (yield from way())
            except OutOfTime as error:
                reasons.append(str(error))
                break
            except Undecided as error:
                reasons.append(str(error))
        method, reason = (self.method, "; then ".join(reasons)) if reasons else ("bounds", NO_WAY)
        return self.undecided(method, reason, upper_bound(self.group))

    def find_with_quotient(self, quotient: Group) -> Asking[Davenport]:
        """The upper bound is by the inductive method alone."""
        routes = routes_with_quotient(self.group, quotient)
        return (yield from self._first_that_ends([partial(self.by_induction, route) for route in routes]))

    def find(self, search: bool = False, compute: bool = False) -> Asking[Davenport]:
        """`search` passes over every theorem, and `compute` over all but the classical two."""
        if search:
            self.group.require_small()
            return (yield from self._first_that_ends([self.by_search]))
        if method := classical(self.group):
            return self.by_theorem(method)
        if not (compute or self.certify) and (method := cited_family(self.group)):
            return self.by_theorem(method)
        if not (compute or self.certify) and (own := own_bound(self.group)) and own.at_most == self.at_least:
            self.method = own.method
            return self.answer(OWN_THEOREM)
        has_signs = self.group.order <= limits.TABULATED_ORDER and is_settled_by_signs(self.group)
        first = [self.by_signs] if self.certify and has_signs and not compute else []
        return (yield from self._first_that_ends(chain(first, self._ways())))


def estimate_routes(group: Group, quotient: Group | None, budget: Budget) -> list["RouteCost"]:
    """Each usable route, or each with this quotient, for M(G) terms or as many as a sample shows to be needed."""
    routes = routes_to_time(group) if quotient is None else routes_with_quotient(group, quotient)
    if not routes:
        return []
    from zerosum.constants.choice import estimate

    return estimate(routes, group.davenport_lower_bound, budget)
