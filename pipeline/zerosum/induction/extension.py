"""Extending a survivor: one of B's zero-sums, filled up to k terms, joins it, and t grows by 1."""

from functools import cache
from itertools import combinations_with_replacement
from math import comb
from typing import Any

import numpy as np
from numpy.typing import NDArray

from zerosum.budget import Budget
from zerosum.errors import Undecided
from zerosum.groups.group import Group
from zerosum.groups.tables import Elements, tables
from zerosum.induction.problem import Row
from zerosum.orbits.multiset import canonical_rows

MAX_BLOCKS = 10**6  # before those without a zero-sum are dropped
MAX_MARKS = 2**27  # in the tables of `_with_term`
TOO_MANY = "a survivor can be extended in too many ways"


def _with_zero_sum(quotient: Group, multisets: Elements) -> list[Row]:
    add = tables(quotient).add
    sums: list[Any] = []  # of each non-empty set of positions
    for terms in multisets.T:
        sums += [terms, *(add[terms, earlier] for earlier in sums)]
    has_zero_sum = (np.array(sums) == 0).any(axis=0)
    return list(map(tuple, multisets[has_zero_sum].tolist()))


@cache
def blocks(quotient: Group) -> list[Row]:
    """Each multiset of k terms that contains a zero-sum."""
    k = quotient.exponent
    if comb(quotient.order + k - 1, k) > MAX_BLOCKS:
        raise Undecided(TOO_MANY)
    return _with_zero_sum(quotient, np.array(list(combinations_with_replacement(range(quotient.order), k)), np.uint16))


def _with_term(quotient: Group, ending: NDArray[np.bool_], terms: Elements) -> NDArray[np.bool_]:
    """For each multiset, row j of `ending` marks the elements that sum to zero with at most j of its terms."""
    moved = np.take_along_axis(ending[:, :-1], tables(quotient).add[terms][:, None], axis=2)
    return np.concatenate([ending[:, :1], ending[:, 1:] | moved], axis=1)


def blocks_beside(quotient: Group, row: Row, short: int) -> list[Row]:
    """The blocks that bring the survivor no zero-sum of at most `short` terms."""
    ending = np.zeros((1, short, quotient.order), np.bool_)
    ending[:, :, 0] = True
    for term in row:
        ending = _with_term(quotient, ending, np.array([term], np.uint16))
    starts = np.zeros((1, 0), np.uint16)  # of blocks, with their terms in order
    while True:
        in_order = np.arange(quotient.order) >= starts.max(axis=1, initial=0)[:, None]
        which, terms = np.nonzero(in_order & ~ending[:, -1])
        if len(terms) > MAX_BLOCKS:
            raise Undecided(TOO_MANY)
        starts = np.column_stack([starts[which], terms.astype(np.uint16)])
        if starts.shape[1] == quotient.exponent:
            return _with_zero_sum(quotient, starts)
        if len(starts) * short * quotient.order > MAX_MARKS:
            raise Undecided(TOO_MANY)
        ending = _with_term(quotient, ending[which], starts[:, -1])


def extend(quotient: Group, row: Row, budget: Budget | None = None, short: int = 0) -> tuple[set[Row], dict[str, Any]]:
    """The survivor's children in canonical form, and the record with a map onto each.

    Those with a zero-sum of at most `short` terms are left out.
    """
    children = set()
    maps = []
    joining = blocks_beside(quotient, row, short) if short else blocks(quotient)
    joined = np.array([row + block for block in joining], np.uint16).reshape(-1, len(row) + quotient.exponent)
    for block, (terms, images) in zip(joining, canonical_rows(quotient, joined), strict=True):
        if budget:
            budget.check()
        children.add(tuple(terms))
        maps.append([block, images])
    return children, {"kind": "survivor", "terms": row, "children": maps} | ({"short": short} if short else {})
