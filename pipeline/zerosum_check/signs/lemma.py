"""That a residual falls for every kernel K that is a p-group, for a prime p that does not divide the order of Q.

Such an extension is G = Q + K. A term has a *class* x in Q, and a *part* in K. Take a field of characteristic p with
the k-th roots of unity, and give each term one of them as its *sign* e. A character chi of Q *agrees* with the terms
that have e chi(x) = 1. Put d = D(K).

In the group algebra of G, take the product P of 1 - e[g] over the terms g. Under chi it becomes a product in the group
algebra of K, with 1 - [part] for each agreeing term. By Olson's theorem, any d such factors give 0. The coefficient of
[0] in P is the mean of those in its images. So it is 0 if every character agrees with d terms.

But for zero-sum free terms that coefficient is 1. With their closing term, the whole sums to zero too, and it is 1 plus
or minus the product of all signs. That is not 0 either, if the product is neither 1 nor -1.

The d - t values of the blocks have the class 0. With the sign 1, every character agrees with them. So a residual of
stage t falls if it has signs with which every character agrees with t of its terms.
"""

from collections.abc import Sequence
from functools import lru_cache
from math import gcd

from zerosum_check.factors import is_prime_power
from zerosum_check.groups import Group
from zerosum_check.induction.findings import SIGNS, Refutation
from zerosum_check.reading import require

OLSON = "Olson's theorem for p-groups"
MOST_SIGNS = 255  # so that a count fits a byte


def admits_signs(quotient: Group, kernel: Group) -> bool:
    return is_prime_power(kernel.order) and gcd(kernel.order, quotient.order) == 1


@lru_cache(2**14)
def _agreeing(quotient: Group, x: int, sign: int) -> int:
    """A byte for each character: 1 if it agrees with a term of this class and sign. Sums of these count the terms."""
    return int.from_bytes(bytes((sign + value) % quotient.exponent == 0 for value in quotient.character_values(x)))


def _closing_term(quotient: Group, terms: Sequence[int]) -> int:
    addition = quotient.addition
    total = 0
    for x in terms:
        total = addition[total][x]
    return quotient.negative[total]


def refutation_by_signs(quotient: Group, terms: Sequence[int], signs: Sequence[int]) -> Refutation:
    """A sign is written by its exponent. There is one for each term, and perhaps one more for the closing term."""
    k = quotient.exponent
    terms = quotient.checked(terms)
    require(len(signs) <= MOST_SIGNS, "over 255 signs")
    require(all(type(sign) is int and 0 <= sign < k for sign in signs), "a sign is no exponent below k")
    if len(signs) > len(terms):
        require(2 * sum(signs) % k != 0, "with a closing term, the product of the signs is 1 or -1")
        terms = [*terms, _closing_term(quotient, terms)]
    counts = sum([_agreeing(quotient, x, sign) for x, sign in zip(terms, signs, strict=True)])
    return Refutation(0, SIGNS, agreeing=min(counts.to_bytes(quotient.order)))
