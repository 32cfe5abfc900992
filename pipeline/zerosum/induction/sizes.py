"""Rough sizes of enumerations. They decide how work is chosen and split, never a value."""

from math import comb, exp, log

from zerosum import limits
from zerosum.groups.group import Group

SHORT_LISTS = 32  # up to this order of the quotient, the search costs more than the lists


def has_long_lists(quotient: Group) -> bool:
    return quotient.order > SHORT_LISTS


def zero_sum_free_orbits(group: Group) -> float:
    """About how many there are. The formula is fitted to the counts for orders from 36 to 144."""
    return exp(min(700, 1.28 * log(group.order) ** 2 - 1.8 - log(group.automorphisms)))


def residual_orbits(quotient: Group, longest: int) -> float:
    """About how many multisets up to this length have no short zero-sum, were those to occur at random."""
    order, k = quotient.order, quotient.exponent
    total = 0.0
    for length in range(1, min(longest, limits.POSITIONS) + 1):
        if k == 2:
            total += comb(order - 1, length)
        else:
            short_subsets = sum(comb(length, size) for size in range(1, min(k, length) + 1))
            # The factor allows for repeated terms, which give fewer distinct subsets.
            total += comb(order + length - 1, length) * exp(-0.55 * short_subsets / order)
    return total / quotient.automorphisms
