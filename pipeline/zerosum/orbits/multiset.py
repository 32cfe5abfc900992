"""Compiled answers about given multisets: canonical forms and disjoint zero-sums."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from zerosum import limits
from zerosum.errors import InputError
from zerosum.groups.group import Group, Multiset
from zerosum.groups.tables import Elements, generators, tables

TOO_MANY = f"counting disjoint zero-sums is limited to {limits.SUBMULTISETS:,} sub-multisets"


class Canonical(NamedTuple):
    """Two multisets lie in one orbit exactly if their canonical `terms` are equal."""

    terms: Multiset
    stabiliser: int
    images: list[int]  # of the unit vectors, under an automorphism onto `terms`


def as_row(group: Group, terms: Multiset) -> Elements:
    """The numbers of the terms."""
    return np.array([group.index(term) for term in terms], np.uint16)


def canonical(group: Group, terms: Multiset) -> Canonical:
    """The canonical form of a multiset under Aut(G)."""
    arrays = tables(group)
    from zerosum.orbits.compiled import entry

    work = entry.scratch(group)
    out = np.empty(len(terms), np.uint16)
    low, high = entry.canonical_form(arrays, work, as_row(group, terms), out)
    return Canonical(group.multiset(out), low * high, work.label[generators(group)].tolist())


def canonical_rows(group: Group, rows: Elements) -> Iterator[tuple[list[int], list[int]]]:
    """The `terms` and `images` of each row's canonical form, by their numbers. This is the quicker for many."""
    arrays = tables(group)
    from zerosum.orbits.compiled import entry

    work = entry.scratch(group)
    units = np.array(generators(group))
    out = np.empty(rows.shape[1], np.uint16)
    for row in rows:
        entry.canonical_form(arrays, work, row, out)
        yield out.tolist(), work.label[units].tolist()


def table_size(length: int) -> int:
    """Room for the sub-multisets of so many terms."""
    return min(2 ** int(length), limits.SUBMULTISETS)


def disjoint_systems(group: Group, rows: Elements, most: int) -> NDArray[np.int64]:
    """For each row, `most` disjoint zero-sums as masks; zeros fill in where there are fewer.

    It is quickest when equal terms stand together.
    """
    count, length = rows.shape
    limits.require(length, limits.POSITIONS, "the number of terms")
    arrays = tables(group)
    from zerosum.orbits.compiled import entry

    work = entry.scratch(group, table_size(length))
    runs = np.empty((length, 4), np.int64)
    out = np.zeros((count, most), np.int64)
    if not entry.find_systems(arrays, work, np.ascontiguousarray(rows), runs, out):
        raise InputError(TOO_MANY)
    return out
