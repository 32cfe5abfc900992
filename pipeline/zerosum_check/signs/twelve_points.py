"""The 116 equations of an atom of 2d + 4 terms over Z_2^4 + K, if its odd classes are the twelve outside a subgroup.

Pair off all but one term of each class. The d - 4 values B of the pairs, with the twelve *points* that are left, are
an atom of d + 8 terms. Give B and three points the sign 1. Every character agrees with B, and with three points or
more. So the equation of `rank_four` holds, and it is about the symmetric trilinear form tau = pi(B, ., ., .) on K/pK:
the values of tau on the agreeing triples add up to 1/16.

The numbers of classes add by exclusive or. Up to an automorphism, the subgroup is V = {0, 1, 2, 3}.
"""

from collections.abc import Sequence
from functools import cache
from itertools import combinations

from zerosum_check.reading import require
from zerosum_check.signs.odd import character

CLASSES = range(4, 16)
Triple = tuple[int, ...]  # of classes, in order
Equation = frozenset[Triple]  # the values of tau on these add up to 1/16


def equation_of(positive: Triple) -> Equation:
    """The one that comes from the sign 1 on these points. The classes span Z_2^4, so no triple comes twice."""
    triples = []
    for chi in range(16):
        agreeing = tuple(x for x in CLASSES if character(chi, x) == (1 if x in positive else -1))
        require(len(agreeing) >= 3, "a character agrees with too few points")
        if len(agreeing) == 3:
            triples.append(agreeing)
    return frozenset(triples)


@cache
def equations() -> Sequence[Equation]:
    """The shortest first."""
    distinct = {equation_of(positive) for positive in combinations(CLASSES, 3)}
    return sorted(distinct, key=lambda equation: (len(equation), sorted(equation)))
