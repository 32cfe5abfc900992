"""Choosing the route for D(G), by timing a sample of each."""

from collections import deque
from collections.abc import Sequence
from math import inf
from typing import NamedTuple

from zerosum.budget import Budget, OutOfTime
from zerosum.constants.routes import Route
from zerosum.errors import Undecided
from zerosum.induction.questions.one_group import OneGroup
from zerosum.induction.sampler import Sampler, TooCostly, load_compiled

# The seconds for each task of a sample, and the most for a whole route.
GLANCE = 0.2, 4.0  # to choose a route
CLOSE_LOOK = 3.0, 180.0  # for a figure that a user will plan with
LONGEST_GLANCE = 120.0
FAR_MORE = 3  # times
QUICK_SECONDS = 5  # a route that is expected to take no longer is taken at once
SHARE = 1 / 4  # of the best time so far, and of the budget, that a further sample may take


class RouteCost(NamedTuple):
    """What proving is expected to take, on one core and without the checker; or the `reason` why that is not known."""

    route: Route
    seconds: float | None = None
    size: float | None = None  # of the certificates, in bytes
    residuals: float | None = None
    reason: str | None = None
    at_least: float = 0  # the seconds of the part that was sampled; infinite if the route has met a limit


def route_cost(
    route: Route, length: int, budget: Budget, seconds_of_a_task: float, seconds: float, affordable: float = inf
) -> RouteCost:
    """The cost of refuting so many terms. If the sample shows that they can be zero-sum free, that of more."""
    load_compiled()
    sampler = Sampler(budget, seconds_of_a_task, affordable)
    try:
        with budget.limited_to(seconds):
            question = OneGroup(route.group, route.divisors, budget, certify=False)
            while (longer := sampler.answer(question.witness_or_none(length, sampler))) is not None:
                length = len(longer) + 1
    except OutOfTime:
        return RouteCost(route, reason="its sample did not end in the time that it had", at_least=sampler.seconds)
    except Undecided as error:
        return RouteCost(route, reason=str(error), at_least=inf)
    return RouteCost(route, sampler.seconds, sampler.size, sampler.residuals, at_least=sampler.seconds)


def _duration(seconds: float) -> str:
    return f"{seconds:,.0f} s" if seconds < 7200 else f"{seconds / 3600:,.0f} hours"


def quickest(routes: Sequence[Route], length: int, budget: Budget, affordable: float = inf) -> Route:
    """The routes come in the order of a formula, which also decides if no sample ends.

    A sample that does not end shows that the group is costly, so the next one is worth far more time. Its route
    has another turn if it can then have far more too. If each route is shown to take more than the `affordable`
    seconds, none is begun.
    """
    best, least = routes[0], inf
    seconds_of_a_task, most_seconds = GLANCE
    costs: dict[Route, RouteCost] = {}
    turns = deque((route, 0.0) for route in routes)  # each with the seconds of its last
    while turns and least > QUICK_SECONDS:
        route, before = turns.popleft()
        seconds = min(most_seconds, SHARE * least, SHARE * budget.left / len(routes))
        if seconds < FAR_MORE * before:
            continue
        cost = costs[route] = route_cost(route, length, budget, seconds_of_a_task, seconds, min(affordable, least))
        budget.check()
        if cost.seconds is not None and cost.seconds < least:
            best, least = route, cost.seconds
        elif cost.seconds is None and cost.at_least < min(affordable, least):
            most_seconds = min(FAR_MORE * most_seconds, LONGEST_GLANCE)
            turns.append((route, seconds))
    cheapest = min(costs.values(), key=lambda cost: cost.at_least)
    if affordable < cheapest.at_least < inf:
        raise TooCostly(
            f"samples show that each route would take over {_duration(affordable)} on one core; "
            f"to begin one all the same, name a quotient, such as {cheapest.route.quotient}"
        )
    return best


def estimate(routes: Sequence[Route], length: int, budget: Budget) -> list[RouteCost]:
    """The quickest first. The routes share what there is of the budget."""
    seconds_of_a_task, most_seconds = CLOSE_LOOK
    costs = []
    for done, route in enumerate(routes):
        seconds = min(most_seconds, budget.left / (len(routes) - done))
        costs.append(route_cost(route, length, budget, seconds_of_a_task, seconds))
    return sorted(costs, key=lambda cost: inf if cost.seconds is None else cost.seconds)
