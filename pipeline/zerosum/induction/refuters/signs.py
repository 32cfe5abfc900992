"""Signs for the terms of a residual, with which every character agrees often. docs/signs.md says why they refute it."""

from functools import lru_cache

import numpy as np

from zerosum.groups.group import Group
from zerosum.groups.tables import Elements, coordinates, tables
from zerosum.induction.compiled import entry

STEPS = 2000  # most signs are found in some tens, and hardly any after so many
NOISE = np.random.default_rng(0).integers(2**16, size=(STEPS, 3), dtype=np.uint16)


@lru_cache(4)
def _characters(quotient: Group) -> Elements:
    """For each element and character, the sign that agrees. The characters are numbered like the elements."""
    k = quotient.exponent
    points = coordinates(quotient)
    scaled = points * (k // np.array(quotient.factors))
    return np.ascontiguousarray(-scaled @ points.T % k, np.uint16)


def _with_closing_terms(quotient: Group, rows: Elements) -> Elements:
    group = tables(quotient)
    totals = np.zeros(len(rows), np.uint16)
    for terms in rows.T:
        totals = group.add[totals, terms]
    return np.column_stack([rows, group.negative[totals]])


def find_signs(quotient: Group, rows: Elements, t: int) -> list[list[int] | None]:
    """For each row, signs with which every character agrees with t terms, if a local search finds some.

    A sign is the exponent of a k-th root of unity. For k > 2 the closing term gets one too, and their product is
    neither 1 nor -1. For k = 2 that term would not help.
    """
    k = quotient.exponent
    terms = np.ascontiguousarray(rows if k == 2 else _with_closing_terms(quotient, rows))
    lacking = np.zeros(quotient.order, np.int16)
    signs = np.zeros_like(terms)
    found = np.zeros(len(terms), np.bool_)
    entry.search_signs(_characters(quotient), k, t, terms, NOISE, lacking, signs, found)
    return [own if is_found else None for own, is_found in zip(signs.tolist(), found.tolist(), strict=True)]
