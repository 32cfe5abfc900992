"""What the walk keeps: its nodes, its state, and the reasons for a certificate."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from zerosum.compiling import inner
from zerosum.groups.tables import Elements
from zerosum.orbits.aimed.disjoint import Numbers

AUTOMORPHISM, DISJOINT, BESIDE, SYMMETRY = range(4)  # the kinds of reason
COUNT, VISIT, KIND, NUMBERS = range(4)  # the columns of a reason


def _record(*names: str) -> np.dtype[Any]:
    return np.dtype([(name, np.int64) for name in names])


NODE = _record(
    "term",  # of the last power
    "copies",
    "length",
    "total",  # the sum of the terms
    "wanted",  # a mask of the lengths that this node or a descendant may still be listed with
    "candidates",  # how many
    "next_copies",  # the next child has so many copies
    "next_candidate",  # of this candidate or a later one
    "room",  # in the powers from the next child's on
    "symmetric",  # an automorphism other than the identity may fix the multiset
    "tested",  # one may fix the powers that have more copies than the last
    "visit",  # its number, from 1; the root has 0
    "hash",
    "resumed",  # the node lies on the path from which the walk resumes
    "start",  # that path's power at this depth, as `place` numbers it
)
STATE = _record(
    "avoid",  # a mask of the forbidden lengths of zero-sums
    "shortest",  # the least length that is not forbidden
    "rising",  # only the longest multisets are wanted
    "closed",  # if not 0, the one wanted length; the terms must then sum to zero
    "by_symmetries",  # a symmetry of a node rules out all the children that it lowers
    "by_cosets",  # a node is left if its candidates lie in a coset that cannot bring the sum to zero
    "floor",  # no shorter multiset is wanted any more
    "shard",  # from 0
    "shards",
    "split",  # the number of powers that decide the shard
    "depth",
    "children",  # tried
    "visits",  # children that had room enough
    "effort",
    "step",  # the last that has set a mark
    "doubtful",  # multisets listed that may not be least
    "found",
    "reasons",
)


class Tree(NamedTuple):
    """A walk's question, its position, and room for what it finds."""

    state: NDArray[Any]  # one STATE
    most_disjoint: Numbers  # by length
    nodes: NDArray[Any]  # a NODE for each depth
    terms: Elements  # by depth: the candidates, in order
    most_copies: Elements  # by depth: of each candidate
    verdicts: NDArray[np.uint8]  # by depth and candidate: on its children with fewer copies than the last power
    lowered: Numbers  # by depth and element: the visit of the last node with a symmetry that lowers it
    lengths: NDArray[np.int64]  # by depth and element: bit j says that j terms sum to its negative
    sums: Elements  # by the number of further terms: the sums that they can lead to
    marks: Numbers  # by element: the last step that has reached it
    found: Elements  # each row has a length, then so many terms
    reasons: Numbers  # each row has a count, a visit, a kind, then so many numbers; none if not certified


@inner
def add_reason(tree: Tree, kind: int, count: int) -> int:
    """Start a reason for the present visit, and return its row."""
    state = tree.state[0]
    row: int = state["reasons"]
    state["reasons"] += 1
    tree.reasons[row, VISIT] = state["visits"]
    tree.reasons[row, KIND] = kind
    tree.reasons[row, COUNT] = count
    return row
