"""That a residual falls for every kernel H with the *coset property*.

That is: if B is zero-sum free with D(H) - 2 terms, then the c for which B + c is zero-sum free lie in a coset
that misses 0. Append to A, and to the residual, the *closing term*: minus the sum of A. Then only the whole sums
to zero in G, so disjoint zero-sums that leave a term over have zero-sum free values.

Shed t - 2 zero-sums of the closed residual, so that B has D(H) - 2 terms. Each zero-sum of what is left, other
than all of it, has its value in the coset. So has an integer combination of such values whose coefficients add up
to 1. An *identity* is such a combination in which every position cancels. It puts 0 into the coset.
"""

from collections.abc import Iterator
from math import inf
from typing import Any

from zerosum_check.groups import Group, key, positions
from zerosum_check.induction.findings import Refutation
from zerosum_check.reading import Record, Rejected, blame, integer, require

COSET = "coset"


def _closed(quotient: Group, terms: list[int]) -> list[int]:
    """The blocks sum to zero in Q, once the terms that only fill them up are dropped from A."""
    total = 0
    for g in quotient.checked(terms):
        total = quotient.addition[total][g]
    return [*terms, quotient.negative[total]]


def check_identity(quotient: Group, record: Record) -> None:
    closed = _closed(quotient, record["terms"])
    quotient.require_disjoint(closed, record["shed"])
    left = (1 << len(closed)) - 1 - sum(record["shed"])
    total = 0
    by_position = [0] * len(closed)
    for coefficient, mask in record["identity"]:
        quotient.require_disjoint(closed, [mask])
        if mask & ~left:
            raise Rejected("a zero-sum of the identity meets one that is shed")
        if mask == left:
            raise Rejected("a zero-sum of the identity leaves no term over")
        total += integer(coefficient, None, None, "a coefficient")
        for position in positions(mask):
            by_position[position] += coefficient
    require(not any(by_position), "an identity that does not cancel")
    require(total == 1, "an identity whose coefficients do not add up to 1")


def read_identities(quotient: Group, lines: Iterator[Any]) -> Iterator[tuple[str, Refutation]]:
    """A `Reader`."""
    for record in lines:
        require(record["kind"] == "identity", "an unknown kind of record")
        with blame(f"the residual {record['terms']}"):
            check_identity(quotient, record)
        yield key(record["terms"]), Refutation(len(record["shed"]), COSET)


class CosetKernels:
    """All these kernels make one case."""

    last_stage = inf
    chooses_blocks = False

    def cases(self, t: int) -> int:
        return 1

    def refuted(self, t: int, refutation: Refutation) -> int:
        return int(refutation == Refutation(t - 2, COSET))

    def after(self, t: int, cases: int) -> None:
        """Survivors are not extended for these kernels."""
