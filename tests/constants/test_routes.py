"""Choosing a route by timing samples, and whose a value is. No test here depends on a time."""

from math import inf

import pytest

import zerosum
from support import PUBLISHED, answer, cli
from zerosum import Group
from zerosum.budget import Budget
from zerosum.constants import choice, davenport
from zerosum.constants.choice import RouteCost
from zerosum.constants.credit import UNKNOWN_TO_THE_TABLE
from zerosum.constants.davenport import Finder
from zerosum.constants.routes import Route, best_routes, is_search_quicker, routes_to_time
from zerosum.induction import sampler, stages
from zerosum.induction.sampler import TooCostly
from zerosum.orbits.slices import sample_of
from zerosum.steps.pool import Pool
from zerosum.store.shard_folder import ShardFolder

GROUP = Group((2, 2, 2, 2, 12))


def with_times(monkeypatch, seconds):
    """Pretend that the routes take so long, by the order of their quotient. Give the orders that are timed."""
    timed = []

    def route_cost(route, *_):
        timed.append(route.quotient.order)
        return RouteCost(route, seconds[route.quotient.order])

    monkeypatch.setattr(choice, "route_cost", route_cost)
    return timed


@pytest.mark.parametrize(
    ("seconds", "timed", "chosen"),
    [
        ({32: 1}, [32], 32),
        ({32: 100, 64: 20, 96: 50}, [32, 64, 96], 64),
        ({32: None, 64: 2}, [32, 64], 64),
        ({32: None, 64: None, 96: None}, [32, 64, 96, 32, 64, 96], 32),
    ],
)
def test_the_quickest_route_is_taken_and_a_quick_one_ends_the_timing(monkeypatch, seconds, timed, chosen):
    orders = with_times(monkeypatch, seconds)
    assert choice.quickest(routes_to_time(GROUP), 16, Budget()).quotient.order == chosen
    assert orders == timed


def test_after_a_sample_that_does_not_end_the_next_has_far_more_time(monkeypatch):
    granted = []
    monkeypatch.setattr(choice, "route_cost", lambda route, *given: granted.append(given[-2]) or RouteCost(route))
    choice.quickest(routes_to_time(GROUP), 16, Budget())
    assert granted == [4, 12, 36, 108, 120, 120]


@pytest.mark.parametrize(("second", "chosen"), [(40, 64), (400, 32)])
def test_a_route_has_another_turn_only_if_the_best_is_slow(monkeypatch, second, chosen):
    def route_cost(route, *given):
        seconds = {32: 30 if given[-2] > 10 else None, 64: second, 96: 1000}
        return RouteCost(route, seconds[route.quotient.order])

    monkeypatch.setattr(choice, "route_cost", route_cost)
    assert choice.quickest(routes_to_time(GROUP), 16, Budget()).quotient.order == chosen


def test_no_route_is_begun_if_each_is_shown_to_cost_too_much(monkeypatch):
    at_least = {32: 5000, 64: inf, 96: 700}
    monkeypatch.setattr(
        choice, "route_cost", lambda route, *_: RouteCost(route, at_least=at_least[route.quotient.order])
    )
    with pytest.raises(TooCostly, match=r"over 600 s on one core; .* such as Z_2\^4 \+ Z_6"):
        choice.quickest(routes_to_time(GROUP), 16, Budget(), affordable=600)
    assert choice.quickest(routes_to_time(GROUP), 16, Budget(), affordable=800) in routes_to_time(GROUP)


def test_a_group_out_of_reach_gets_its_bounds_without_a_budget(monkeypatch):
    monkeypatch.setattr(davenport, "MOST_SECONDS", 1)  # the route takes minutes
    found = zerosum.constant("davenport", "Z_3^3 + Z_21")
    assert (found.status, found.at_least) == ("undecided", 27)
    assert found.at_most > 27 and "each route would take over 1 s" in found.reason


def test_a_slice_that_does_not_end_shows_that_the_route_cannot():
    (route,) = routes_to_time(Group((7, 7, 14)))
    cost = choice.route_cost(route, 26, Budget(), 0.2, inf, affordable=10)
    assert cost.seconds is None and 10 < cost.at_least < inf


def test_a_resumed_run_keeps_its_route(monkeypatch, tmp_path):
    def method():
        pool = Pool(1, Budget(), ShardFolder(tmp_path))
        return pool.answer(Finder(GROUP, pool).find(compute=True)).method

    with_times(monkeypatch, {32: 100, 64: 1})
    assert "quotient Z_2^4 + Z_4" in method()
    timed = with_times(monkeypatch, {32: 1})
    assert "quotient Z_2^4 + Z_4" in method() and not timed


def test_a_list_is_sampled_once_for_each_number_of_shards_unless_the_choice_is_damaged(monkeypatch, tmp_path):
    sampled = []
    monkeypatch.setattr(stages, "sample_of", lambda *given: sampled.append(given) or sample_of(*given))

    def samples(shards):
        sampled.clear()
        pool = Pool(1, Budget(), ShardFolder(tmp_path), shards)
        assert pool.answer(Finder(GROUP, pool).find_with_quotient(Group((2, 2, 2, 2, 4)))).value == 16
        return len(sampled)

    first = samples(None)
    assert first > 0 and samples(None) == 0 and samples(2) == first
    for path in tmp_path.glob("choices/*"):
        path.write_text(path.read_text().replace("[[", "[[7"))
    assert samples(None) == first


def test_a_sample_that_takes_everything_counts_the_closed_residuals():
    (route,) = routes_to_time(Group((3, 3, 9, 1)))[:1]
    cost = choice.route_cost(route, 13, Budget(), 100, 100)
    assert route.quotient == Group((3, 3, 3)) and cost.residuals == pytest.approx(8) and cost.size > 0


def test_a_sample_stops_counting_parents_when_its_budget_ends(monkeypatch):
    budget, counted = Budget(), []

    def parents(quotient, child):
        counted.append(child)
        budget.interrupt()
        return 1

    monkeypatch.setattr(sampler, "_parents", parents)
    cost = choice.route_cost(Route(Group((2, 2, 2, 10)), (2, 2, 2, 2)), 13, budget, 100, 100)
    assert len(counted) == 1 and cost.seconds is None


def test_the_parents_of_a_few_children_serve_for_all(monkeypatch):
    counted = []
    monkeypatch.setattr(sampler, "_parents", lambda quotient, child: counted.append(child) or 4)
    children = [(term,) for term in range(100)]
    hurried = sampler.Sampler(Budget(), seconds_of_a_task=0, stands_for=dict.fromkeys(children, 12))
    assert hurried._weights_of_children(GROUP, children) == dict.fromkeys(children, 3)
    assert len(counted) == 3


def test_the_estimate_shows_each_route():
    (route,) = answer("constant", "davenport", "Z_2^4 + Z_6", "--estimate")["routes"]
    assert (route["quotient"], route["kernel"]) == ("Z_2^5", "Z_3") and route["bytes"] > 0
    assert "no usable route" in cli("constant", "davenport", "Z_7", "--estimate").out
    assert "for D(G) itself" in cli("constant", "eta", "Z_7", "--estimate").err
    assert answer("constant", "davenport", "3,3,3,15", "--estimate", "--seconds", 0, status=3)["routes"][0]["reason"]


def test_a_known_value_does_not_read_as_ours():
    assert {factors for factors, value in PUBLISHED.items() if value is None} == UNKNOWN_TO_THE_TABLE
    for words in (["atlas", "--max-order", 96], ["constant", "davenport", "Z_2^4 + Z_6", "--compute"]):
        printed = cli(*words).out
        assert "recomputed" in printed and "D(Z_2^4 + Z_6) = 11" in printed
    assert "not peer reviewed" in cli("constant", "davenport", "Z_2^2 + Z_6^2").out
    assert zerosum.constant("davenport", "Z_2^4 + Z_6").known == "computed"


@pytest.mark.parametrize(
    ("factors", "certify", "is_searched"),
    [
        ((2, 2, 6), True, True),
        ((3, 3, 3, 6), False, True),
        ((3, 3, 3, 6), True, False),
        ((2, 2, 2, 2, 2, 2, 6), True, False),
        ((3, 3, 3, 3, 6), False, False),
    ],
)
def test_a_long_search_gives_way_to_a_route(factors, certify, is_searched):
    group = Group(factors)
    assert is_search_quicker(group, best_routes(group), certify) == is_searched
