"""The powers that the checker of a list keeps possible, against their definition."""

from functools import reduce
from itertools import combinations, product
from math import lcm

from hypothesis import given
from hypothesis import strategies as st

from zerosum_check.groups import group
from zerosum_check.lists.powers import ShortSums

GROUPS = st.sampled_from([(7,), (2, 2, 2, 2), (3, 3), (3, 3, 3), (2, 4), (4, 4), (2, 6), (2, 2, 4)]).map(group)


def total(within, terms):
    return reduce(lambda x, g: within.addition[x][g], terms, 0)


def has_short_zero_sum(within, terms, short):
    return any(total(within, some) == 0 for size in range(1, short + 1) for some in set(combinations(terms, size)))


def by_definition(within, terms, last, short):
    powers = [(-copies, g) for copies in range(short, 0, -1) for g in range(within.order) if g not in terms]
    later = [(-place, g) for place, g in powers if (place, g) > last]
    return [(copies, g) for copies, g in later if not has_short_zero_sum(within, terms + [g] * copies, short)]


@given(GROUPS, st.integers(0, 2), st.data())
def test_the_possible_powers_are_the_later_ones_without_a_short_zero_sum(within, beyond, data):
    short = lcm(*within.factors) + beyond
    short_sums = ShortSums(within, short)
    terms, last = [], (-short, -1)
    sums, possible = short_sums.of_no_terms, short_sums.first_possible()
    while True:
        powers = [(possible.count(g, i), g) for i, g in enumerate(possible)]
        assert powers == by_definition(within, terms, last, short)
        if not powers or len(terms) > 7:
            return
        i = data.draw(st.integers(0, len(powers) - 1))
        copies, term = powers[i]
        possible = short_sums.still_possible(possible[i + 1 :], sums, term, copies)
        sums = short_sums.with_power(sums, term, copies)
        terms, last = terms + [term] * copies, (-copies, term)


@given(GROUPS, st.integers(1, 3), st.data())
def test_a_term_is_kept_if_it_can_close_with_others(within, missing, data):
    elements = st.integers(0, within.order - 1)
    possible, start = data.draw(st.lists(elements, max_size=5)), data.draw(elements)
    closing = {last[0] for last in product(possible, repeat=missing) if total(within, [start, *last]) == 0}
    short_sums = ShortSums(within, lcm(*within.factors))
    assert list(short_sums.able_to_close(bytes(possible), start, missing)) == [g for g in possible if g in closing]
    assert list(short_sums.able_to_close(bytes(possible), start, missing + 3)) == possible


@given(GROUPS, st.integers(1, 9), st.data())
def test_a_coset_can_close_exactly_if_so_many_of_its_elements_do(within, missing, data):
    elements = st.integers(0, within.order - 1)
    possible, start = data.draw(st.lists(elements, min_size=1, max_size=4)), data.draw(elements)
    coset = set(possible)
    for _ in range(within.order):
        coset = {total(within, [x, g, within.negative[h]]) for x in coset for g in possible for h in possible}
    reached = {start}
    for _ in range(missing):
        reached = {total(within, [x, g]) for x in reached for g in coset}
    assert ShortSums(within, within.exponent).coset_can_close(bytes(possible), start, missing) == (0 in reached)


@given(GROUPS, st.data())
def test_the_terms_that_end_a_zero_sum(within, data):
    terms = data.draw(st.lists(st.integers(0, within.order - 1), max_size=5))
    subsets = [some for size in range(len(terms) + 1) for some in combinations(terms, size)]
    ending = [g for g in range(within.order) if any(total(within, [g, *some]) == 0 for some in subsets)]
    assert sorted(ShortSums(within, lcm(*within.factors)).ending_a_zero_sum(terms)) == ending
