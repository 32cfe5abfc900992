"""The residuals over Z_2^r, for all odd p-groups at once. Their signs are 1 or -1. Read `lemma` first."""

from collections.abc import Iterator, Sequence
from math import inf
from typing import Any

from zerosum_check.groups import Group, key
from zerosum_check.induction.findings import SIGNS, Refutation
from zerosum_check.reading import Rejected, blame, require
from zerosum_check.signs.lemma import refutation_by_signs

COMPLEMENT = "complement"


def character(chi: int, x: int) -> int:
    """The bits of an element's number are its coordinates. Characters are numbered in the same way."""
    return -1 if (chi & x).bit_count() % 2 else 1


def require_complement(quotient: Group, terms: Sequence[int]) -> None:
    """With their sum, the terms are the elements outside a subgroup of order 4 or 8 of Z_2^4, each once."""
    total = 0
    for x in terms:
        total ^= x
    missing = set(range(quotient.order)) - {*terms, total}
    is_subgroup = all(x ^ y in missing for x in missing for y in missing)
    is_complement = is_subgroup and len(missing) in (4, 8) and len(missing) + len(terms) + 1 == quotient.order == 16
    require(is_complement, "with its sum, it is not the complement of a subgroup of order 4 or 8 of Z_2^4")


def read_signs(quotient: Group, lines: Iterator[Any]) -> Iterator[tuple[str, Refutation]]:
    """A `Reader`."""
    require(set(quotient.factors) == {2}, "signs need a quotient Z_2^r")
    for record in lines:
        with blame(f"the residual {record['terms']}"):
            terms = quotient.checked(record["terms"])
            if record["kind"] == SIGNS:
                require(set(record["signs"]) <= {1, -1}, "a sign is 1 or -1")
                exponents = [0 if sign == 1 else 1 for sign in record["signs"]]
                refutation = refutation_by_signs(quotient, terms, exponents)
            elif record["kind"] == COMPLEMENT:
                require_complement(quotient, terms)
                refutation = Refutation(0, COMPLEMENT)
            else:
                raise Rejected("an unknown kind of record")
        yield key(terms), refutation


class OddKernels:
    """All odd p-groups make one case. The complements have no signs: whoever sets them aside must rule them out."""

    last_stage = inf
    chooses_blocks = False

    def __init__(self, sets_complements_aside: bool) -> None:
        self.sets_complements_aside = sets_complements_aside

    def cases(self, t: int) -> int:
        return 1

    def refuted(self, t: int, refutation: Refutation) -> int:
        if refutation.kernel == COMPLEMENT:
            return int(self.sets_complements_aside)
        return int(refutation.kernel == SIGNS and refutation.agreeing >= t)

    def after(self, t: int, cases: int) -> None:
        """Survivors are not extended for these kernels."""
