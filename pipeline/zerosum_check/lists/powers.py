"""Which terms can still join a multiset without making a *short* zero-sum: one of at most s terms.

A *power* is a term with all its copies. Powers come by more copies first, then by the term's number. The
*possible* powers are written in that order, each as its term alone. With a power, those of its term with fewer
copies are possible too, and they come later. So a power's copies are those of its term from its place on.

Terms are bytes, since Python maps and filters those quickly: `terms.translate(table)` maps each term,
and `terms.translate(None, others)` leaves the others out.
"""

from collections.abc import Iterable
from functools import cached_property, reduce
from operator import and_

from zerosum_check.groups import Group

ZERO = bytes([0])
LAST_TERMS = 3  # for so many, `able_to_close` lists the sums
Sums = list[bytes]  # for each j below s - 1: the sums of at most j terms


def table(images: Iterable[int]) -> bytes:
    """A map of the elements, for `translate`."""
    return bytes(images).ljust(256)


class ShortSums:
    """The sums of few terms, over one group."""

    def __init__(self, group: Group, short: int) -> None:
        self.group = group
        self.short = short
        self.elements = bytes(range(group.order))
        self.negative = table(group.negative)
        self.adding = [table(plus) for plus in group.addition]
        # For each g: the map from x to the term that ends a zero-sum with g and x.
        self.ending = [plus.translate(self.negative) for plus in self.adding]
        self.times = [bytes(group.order)]  # for each c: the multiples c g
        for _ in range(short):
            self.times.append(bytes(self.adding[g][x] for g, x in enumerate(self.times[-1])))
        self.of_no_terms = [ZERO] * (short - 1)

    def first_possible(self) -> bytes:
        """s is at least the exponent, so s copies are too many."""
        return self._with_fitting_copies(self.elements[1:] * (self.short - 1), self.of_no_terms)

    def with_power(self, sums: Sums, term: int, copies: int) -> Sums:
        """A sum of at most j terms does without a new term, or adds it to at most j - 1 others."""
        plus = self.adding[term]
        for _ in range(copies):
            longer = [sums[j] + sums[j - 1].translate(plus).translate(None, sums[j]) for j in range(1, len(sums))]
            sums = [ZERO, *longer]
        return sums

    def _with_fitting_copies(self, possible: bytes, sums: Sums) -> bytes:
        """For c > 1, no c copies of a term may sum to zero with at most s - c other terms."""
        for c in range(2, self.short):
            for term in set(possible):
                surplus = possible.count(term) - (c - 1)
                if surplus > 0 and self.negative[self.times[c][term]] in sums[self.short - c]:
                    possible = possible.replace(bytes([term]), b"", surplus)
        return possible

    def still_possible(self, later: bytes, sums: Sums, term: int, copies: int) -> bytes:
        """After this power, a further one comes later in the order, has a new term, and makes no short zero-sum.

        A new such zero-sum has some c copies from this power. With one further term, it has at most s - c - 1 others.
        """
        if copies == 1:  # then the later powers are single terms too
            return later.translate(None, sums[-1].translate(self.ending[term]))
        barred = bytes([term])
        for c in range(1, copies + 1):
            barred += sums[-c].translate(self.ending[self.times[c][term]])
        return self._with_fitting_copies(later.translate(None, barred), self.with_power(sums, term, copies))

    def able_to_close(self, possible: bytes, total: int, missing: int) -> bytes:
        """A further term, with `missing` - 1 other possible ones, has to bring the total to zero."""
        ending = self.ending
        if missing == 1:
            closing = bytes([self.negative[total]])
        elif missing == 2:
            closing = possible.translate(ending[total])
        elif missing == LAST_TERMS:
            closing = b"".join([possible.translate(ending[x]) for x in possible.translate(self.adding[total])])
        else:  # nearly any sum can be reached
            return possible
        unable = possible.translate(None, closing)
        return possible.translate(None, unable)

    @cached_property
    def _killers(self) -> list[int]:
        """For each element: a bit for each character that takes it to 1."""
        values = map(self.group.character_values, self.elements)
        return [sum(1 << chi for chi, exponent in enumerate(own) if exponent == 0) for own in values]

    def coset_can_close(self, possible: bytes, total: int, missing: int) -> bool:
        """A character that is constant on the possible terms cannot tell `missing` of them from copies of the first.

        So it has to take the total with those copies to 1.
        """
        first = possible[0]
        differences = possible.translate(self.adding[self.negative[first]])
        constant = reduce(and_, map(self._killers.__getitem__, differences))
        with_copies = self.adding[total][self.times[missing % self.group.exponent][first]]
        return constant & self._killers[with_copies] == constant

    def ending_a_zero_sum(self, terms: Iterable[int]) -> bytes:
        """The negatives of the subset sums."""
        sums = ZERO
        for term in terms:
            sums += sums.translate(self.adding[term]).translate(None, sums)
        return sums.translate(self.negative)
