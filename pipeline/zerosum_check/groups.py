"""Small abelian groups.

Elements are numbered in lexicographic order, so 0 is the zero. A *mask* picks positions in a list
of terms: bit i stands for term i.
"""

from collections.abc import Iterable, Sequence
from functools import cache, cached_property, lru_cache
from itertools import product
from math import lcm, prod

from zerosum_check.reading import Rejected, integer, require

MOST_TERMS = 1024
LARGEST_ORDER = 1024
ZERO = chr(0)
Rotation = tuple[int, int, int]  # the bits that go up, how far, and how far the others go down


class Group:
    """The direct sum of cyclic groups of these orders."""

    def __init__(self, factors: tuple[int, ...]) -> None:
        self.factors = factors
        self.order = prod(factors)
        self.exponent = lcm(*factors)
        self.name = " + ".join(f"Z_{n}" for n in factors)
        self.elements = list(product(*map(range, factors)))
        self.number = {element: g for g, element in enumerate(self.elements)}
        self.plus = cache(self._plus)
        self.automorphism = lru_cache(2**17)(self._automorphism)

    def _plus(self, g: int) -> list[int]:
        """The table of h -> g + h."""
        shifted = [[(self.elements[g][i] + y) % n for y in range(n)] for i, n in enumerate(self.factors)]
        return [self.number[element] for element in product(*shifted)]

    @cached_property
    def addition(self) -> list[list[int]]:
        """The table of g + h."""
        return [self.plus(g) for g in range(self.order)]

    @cached_property
    def negative(self) -> list[int]:
        """The table of g -> -g."""
        negated = [[-x % n for x in range(n)] for n in self.factors]
        return [self.number[element] for element in product(*negated)]

    def character_values(self, g: int) -> list[int]:
        """The value of each character at g, as the exponent of a root of unity of the greatest order.

        The characters are numbered like the elements: one with the coordinate c in Z_n turns that unit vector by c/n.
        """
        scaled = [x * (self.exponent // n) for x, n in zip(self.elements[g], self.factors, strict=True)]
        return [sum(x * c for x, c in zip(scaled, chi, strict=True)) % self.exponent for chi in self.elements]

    def _automorphism(self, *images: int) -> str:
        """The table, for str.translate, of the map that sends the unit vectors to `images`.

        It is a homomorphism if n times the image of a unit vector of order n is zero, and then an
        automorphism if only zero has the image zero.
        """
        table = ZERO  # on the span of the last unit vectors
        for g, n in zip(reversed(self.checked(images)), reversed(self.factors), strict=True):
            cosets = [table]
            for _ in range(n):
                cosets.append(cosets[-1].translate(self.plus(g)))
            require(cosets.pop() == table, "a map that is no homomorphism")
            table = "".join(cosets)
        require(table.count(ZERO) == 1, "a map that is no automorphism")
        return table

    def rotations(self, sets: int) -> list[list[Rotation]]:
        """So many sets of elements stand side by side as bits. For each g: the rotations that add g to them all.

        A step in a coordinate of order n adds `stride` to an element's number. So the bits fall into
        runs of n * stride, and adding x to that coordinate rotates each run by x * stride.
        """
        found: list[list[Rotation]] = [[] for _ in self.elements]
        stride = self.order
        for i, n in enumerate(self.factors):
            stride //= n
            # A geometric series: the lowest bit of each run.
            starts = (2 ** (sets * self.order) - 1) // (2 ** (n * stride) - 1)
            for g, element in enumerate(self.elements):
                if element[i] != 0:
                    up = element[i] * stride
                    down = n * stride - up
                    found[g].append((starts * (2**down - 1), up, down))
        return found

    def checked(self, numbers: Sequence[int]) -> Sequence[int]:
        """The numbers, which must be those of elements."""
        require(len(numbers) <= MOST_TERMS, "over 1024 terms")
        for g in numbers:
            if type(g) is not int or g < 0 or g >= self.order:
                raise Rejected("no such element")
        return numbers

    def numbered(self, terms: Iterable[Sequence[int]]) -> Sequence[int]:
        """The numbers of terms that are given by their coordinates."""
        elements = [tuple(term) for term in terms]
        require(all(element in self.number for element in elements), "no such element")
        return self.checked([self.number[element] for element in elements])

    def sums(self, terms: Iterable[int]) -> set[int]:
        """The sums of the non-empty sub-multisets."""
        found: set[int] = set()
        for g in terms:
            plus_g = self.plus(g)
            found.update([plus_g[h] for h in found])
            found.add(g)
        return found

    def require_zero_sum(self, terms: Sequence[int], mask: int) -> None:
        """The mask picks the positions of a non-empty zero-sum."""
        addition = self.addition
        total = 0
        for position in positions(integer(mask, 1, (1 << len(terms)) - 1, "a zero-sum's mask")):
            total = addition[total][terms[position]]
        if total != 0:
            raise Rejected(f"the positions {mask:#b} are no zero-sum")

    def require_disjoint(self, terms: Sequence[int], masks: Iterable[int]) -> None:
        """Each mask picks a zero-sum, and no two share a position."""
        used = 0
        for mask in masks:
            self.require_zero_sum(terms, mask)
            if used & mask:
                raise Rejected("zero-sums that are not disjoint")
            used |= mask


_group = lru_cache(16)(Group)


def group(factors: Sequence[int]) -> Group:
    """The group that a certificate names."""
    require(len(factors) > 0 and len(factors) <= 1000, "a group has 1 to 1000 factors")
    orders = tuple(integer(n, 1, None, "a factor") for n in factors)
    require(prod(orders) <= LARGEST_ORDER, "order over 1024")
    return _group(orders)


@lru_cache(2**18)
def positions(mask: int) -> tuple[int, ...]:
    return tuple(i for i in range(mask.bit_length()) if (mask >> i) & 1)


def picked(items: Sequence[int], mask: int) -> list[int]:
    """The items at the positions of a mask."""
    return [item for i, item in enumerate(items) if (mask >> i) & 1]


def key(terms: Iterable[int]) -> str:
    """A multiset as a sorted string with a character for each term, which is compact and quick to map."""
    return "".join(map(chr, sorted(terms)))


def unkey(multiset: str) -> list[int]:
    return list(map(ord, multiset))


def image(multiset: str, automorphism: str) -> str:
    """The key of a multiset's image."""
    return "".join(sorted(multiset.translate(automorphism)))
