"""For which kernels a refutation holds: the Z_n, and small groups that are named one by one.

B is zero-sum free with D(H) - t terms, and allows the values g for which B + g is zero-sum free too.
A refutation that sheds some zero-sums speaks of a B that is longer by so many, and so of a smaller t.
"""

import json
from functools import cache, lru_cache
from math import lcm

from zerosum_check.groups import Group, group
from zerosum_check.induction.allowed import cited_set
from zerosum_check.induction.findings import SIGNS, Refutation, Sets
from zerosum_check.induction.numbers import LARGEST, Numbers, single
from zerosum_check.reading import require

LARGEST_LISTED = 40
MOST_MAPS = 10**5
FEW = 8  # up to this n, the B are listed to see whether a refutation for the large n holds too


@cache
def _subset_sums(kernel: Group, size: int, largest: int) -> Sets:
    """The subset sums, with 0, of each zero-sum free B of this size that has at most so many.

    Each term brings a new sum, the sum of all. So B without its last term has fewer.
    """
    if size == 0:
        return frozenset({frozenset({0})})
    found = set()
    for sums in _subset_sums(kernel, size - 1, largest - 1):
        for b in _allowed(kernel, sums):
            more = sums.union(map(kernel.plus(b).__getitem__, sums))
            if len(more) <= largest:
                found.add(more)
    return frozenset(found)


def _allowed(kernel: Group, sums: frozenset[int]) -> frozenset[int]:
    return frozenset(g for g in range(kernel.order) if kernel.negative[g] not in sums)


@cache
def davenport(kernel: Group) -> int:
    """D(H). Among n terms of Z_n, one of the n partial sums is 0 or two are equal."""
    if len(kernel.factors) == 1:
        return kernel.order
    require(kernel.order <= LARGEST_LISTED, "too many multisets B to list")
    size = 0
    while _subset_sums(kernel, size, kernel.order):
        size += 1
    return size


@cache
def allowed_sets(kernel: Group, t: int) -> Sets:
    """For t >= 2: up to an automorphism, each B allows a subset of one of these."""
    if (cited := cited_set(kernel, t)) is not None:
        return frozenset({cited})
    require(kernel.order <= LARGEST_LISTED, "too many multisets B to list")
    if t > davenport(kernel):
        return frozenset()
    return frozenset(_allowed(kernel, sums) for sums in _subset_sums(kernel, davenport(kernel) - t, kernel.order))


@cache
def _homomorphisms(kernel: Group, target: Group) -> list[list[int]]:
    """The table of each. A unit vector of order n may go to any element that n kills."""
    require(target.order ** len(kernel.factors) <= MOST_MAPS, "too many maps to list")
    tables = [[0]]
    for n in kernel.factors:
        longer = []
        for image in range(target.order):
            multiples = [0]
            for _ in range(n):
                multiples.append(target.plus(image)[multiples[-1]])
            if multiples.pop() == 0:
                longer += [[target.plus(g)[h] for g in table for h in multiples] for table in tables]
        tables = longer
    return tables


@cache
def _fit(kernel: Group, t: int, target: Group, refuted: Sets) -> bool:
    """Does a homomorphism take each allowed set into a refuted one? It would turn a solution into one there."""
    without_zero = [values - {0} for values in refuted]  # the proofs take for granted that no value is 0
    for values in allowed_sets(kernel, t):
        images = ({table[g] for g in values} for table in _homomorphisms(kernel, target))
        if not any(image <= other for image in images for other in without_zero):
            return False
    return True


def _holds_without_values(t: int, sets: Sets) -> bool:
    """For t <= 0 there is no B. For t = 1 no kernel allows any value.

    And a refutation on the empty set, for whatever kernel, shows that there is a further zero-sum.
    """
    return t <= 0 or (t == 1 and sets == {frozenset()})


def _holds_for_one_n(n: int, t: int, kernel: list[int], sets: Sets) -> bool:
    """A refutation for Z_m may serve a multiple n > 2t too, for which B allows only 1, ..., t - 1.

    If a refuted set has those residues, reducing modulo m would turn a solution into one there.
    """
    if kernel == [n]:
        return _fit(group(kernel), t, group(kernel), sets)
    if len(kernel) != 1 or n % kernel[0] != 0 or kernel[0] < t:
        return False
    return 2 * t < n <= LARGEST and any(values.issuperset(range(1, t)) for values in sets)


@lru_cache(2**14)
def refuted_numbers(numbers: Numbers, stage: int, refutation: Refutation) -> int:
    """The n for which this refutes a residual of that stage."""
    shed, name, sets, gaps, _ = refutation
    if name == SIGNS:
        return 0
    t = stage - shed
    if _holds_without_values(t, sets):
        return numbers.all
    kernel = json.loads(name)
    if type(kernel) is list:
        return numbers.where(lambda n: _holds_for_one_n(n, t, kernel, sets))
    divisor = single(kernel["multiples_of"], "a class's divisor")
    for gap in gaps:
        single(gap, "a gap")
    small = frozenset(range(1, t))
    if small not in sets or numbers.d % divisor != 0:
        return 0

    def allows_only_small(n: int) -> bool:
        """From n = 2t - 2 on, no sum of two small values wraps round to a small one."""
        return n > 2 * t or (2 * t - 2 <= n <= FEW and _fit(group([n]), t, group([n]), frozenset({small})))

    return numbers.where(lambda n: n % divisor == 0 and all(gap % n != 0 for gap in gaps) and allows_only_small(n))


class CyclicKernels:
    """The Z_n for the `wanted` n. Each is one case."""

    chooses_blocks = False

    def __init__(self, numbers: Numbers, wanted: int) -> None:
        self.numbers = numbers
        self.wanted = wanted
        self.last_stage: float = max(numbers.listed(wanted), default=0)  # no residual is as long as a large n

    def cases(self, t: int) -> int:
        """B has n - t terms."""
        return self.wanted & self.numbers.where(lambda n: n >= t)

    def refuted(self, t: int, refutation: Refutation) -> int:
        return refuted_numbers(self.numbers, t, refutation)

    def after(self, t: int, cases: int) -> int | None:
        return None if cases & self.numbers.bit.get(t, 0) else cases


class FurtherKernel:
    """One small group H, as one case."""

    chooses_blocks = False

    def __init__(self, kernel: Group) -> None:
        self.kernel = kernel
        self.last_stage: float = davenport(kernel)

    def cases(self, t: int) -> int:
        return 1

    def refuted(self, t: int, refutation: Refutation) -> int:
        after_shedding = t - refutation.shed
        if _holds_without_values(after_shedding, refutation.sets):
            return 1
        if refutation.kernel == json.dumps(self.kernel.factors):
            return int(_fit(self.kernel, after_shedding, self.kernel, refutation.sets))
        n = lcm(*self.kernel.factors)
        numbers = Numbers(n, 1)
        if after_shedding != 2 or not refuted_numbers(numbers, t, refutation) & numbers.bit[n]:
            return 0
        # For t = 2, Z_n allows just 1. So it is refuted that a homomorphism to Z_n has the value 1 on all zero-sums.
        return int(_fit(self.kernel, 2, group([n]), frozenset({frozenset({1})})))

    def after(self, t: int, cases: int) -> None:
        """Survivors are not extended for these kernels."""
