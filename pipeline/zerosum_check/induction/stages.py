"""That no multiset A of k D(H) + delta terms is zero-sum free, over any abelian G with G/H = Q of exponent k.

A zero-sum means one in Q; its *value* is its sum in G, which lies in the *kernel* H. Remove zero-sums of at most
k terms from A while there are any. Their values B are zero-sum free, so there are D(H) - t of them, for some
*stage* t >= 1. Fill each up to a *block* of k terms. What is left is a *residual* of kt + delta terms, with no
zero-sum of at most k terms.

So it is enough that no residual stands beside D(H) - t blocks. If it has t disjoint zero-sums, their values
make B too long. Otherwise it is *hard*. Then either it is refuted, or no *child* stands beside the other
blocks: no multiset that it becomes when a block joins it.

A claim may admit two *short cuts*, which make the lists smaller. `_require_short_cuts_serve` has their argument.
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from itertools import count
from math import inf, lcm
from typing import Protocol

from zerosum_check.factors import is_prime_power
from zerosum_check.groups import Group, unkey
from zerosum_check.induction.findings import Children, Findings, Refutation, Refutations
from zerosum_check.lists.residuals import CheckedShard, Listing, require_every_shard
from zerosum_check.reading import Rejected, require


class Kernels(Protocol):
    """The kernels that a claim is about. Each B of each of them belongs to a *case*, which is a bit of a mask."""

    last_stage: float  # the greatest D(H)
    chooses_blocks: bool  # `after` gives only the cases in which a block of its own choice has left B

    def cases(self, t: int) -> int:
        """Those of the B with D(H) - t terms."""

    def refuted(self, t: int, refutation: Refutation) -> int:
        """The cases in which this refutes a residual."""

    def after(self, t: int, cases: int) -> int | None:
        """The cases that these become once a block has left B. None if one of them has no block."""


class Stages:
    """The findings of all files, pooled. Each is true by itself, so one that no stage needs does no harm."""

    def __init__(self, quotient: Group, delta: int, findings: Iterable[Findings], short_cuts: bool = False) -> None:
        self.factors = quotient.factors
        self.k = lcm(*quotient.factors)
        self.delta = delta
        self.settled: list[tuple[str, Refutations]] = []
        self.left: set[str] = set()
        self.refutations: dict[str, Refutations] = {}
        self.children: dict[str, Children] = {}
        self.counts: dict[int, int] = {}  # by length: the hard residuals have at most so many orbits
        self.short_cuts = short_cuts
        self.listings: dict[int, Listing] = {}  # by length
        self.davenport = inf  # D(Q) is no greater
        self.end: int | None = None  # every multiset of so many terms, or more, has a short zero-sum
        shards: dict[Listing, list[CheckedShard]] = defaultdict(list)
        for found in findings:
            self._pool(found)
            if found.shard is not None:
                shards[found.shard.listing].append(found.shard)
        for listing, checked in shards.items():
            require(listing.factors == quotient.factors, "a list of residuals over another group")
            for (length, most_disjoint), total in zip(listing.lengths, require_every_shard(checked), strict=False):
                self._note_list(listing, length, most_disjoint, total)
        offspring = [children.multisets for children in self.children.values()]
        strangers = {*self.refutations, *self.children}.difference(self.left, *offspring)
        require(not strangers, f"a certificate for something else: the residual {unkey(min(strangers, default=''))}")

    def _pool(self, found: Findings) -> None:
        self.settled += found.settled
        self.left.update(found.left)
        self.children |= found.children
        for own, residuals in found.refuted.items():
            for terms in residuals:
                self.refutations[terms] = own | self.refutations[terms] if terms in self.refutations else own

    def _note_list(self, listing: Listing, length: int, most_disjoint: int, total: int) -> None:
        """Each zero-sum of a residual has over k terms, so a bound may be no condition at all."""
        is_plain = not listing.closed and listing.beyond == 0
        if total == 0 and is_plain and most_disjoint >= length // (self.k + 1):
            self.end = min(length, self.end or length)
            return
        if total == 0 and is_plain and self.short_cuts and length < 2 * self.k + self.delta:
            self.davenport = length
            if length > self.k + self.delta:
                return
            length = self.k + self.delta  # stage 1, with no fewer terms, has no hard residual either
        t, rest = divmod(length - self.delta, self.k)
        require(t >= 1 and rest == 0 and length not in self.counts, f"a list for something else, of {length} terms")
        require(most_disjoint >= t - 1, f"the list of the residuals of {length} terms lacks some hard ones")
        self.counts[length] = total
        self.listings[length] = listing

    def _require_olson_serves(self) -> None:
        """In stage 1 a hard residual is zero-sum free in Q. By Olson's theorem, D(Q) = M(Q) for a p-group."""
        require(is_prime_power(self.k), "Olson's theorem is cited for a quotient that is no p-group")
        davenport = 1 + sum(n - 1 for n in self.factors)
        require(davenport <= self.k + self.delta, "Olson's theorem leaves hard residuals in stage 1")

    def refute(self, kernels: Kernels, cites_olson: bool = False) -> None:
        """Go through the stages. They end, for the lists and the children are finitely many."""
        first = 1
        if cites_olson:
            self._require_olson_serves()
            first = 2
        every_case = cache(kernels.cases)

        @cache
        def surviving(t: int, cases: int, refutations: Refutations) -> int:
            for refutation in refutations:
                cases &= ~kernels.refuted(t, refutation)
            return cases

        pending: dict[str, int] = {}  # the multisets of this stage, each with the cases in which it must fall
        has_chosen = False
        for t in count(first):
            length = self.k * t + self.delta
            if t <= kernels.last_stage and (self.end is None or length < self.end):
                require(length in self.counts, f"the list of the residuals of {length} terms is missing")
                for terms, own in self.settled:
                    if len(terms) == length and surviving(t, every_case(t), own):
                        raise Rejected(f"a case is missing: the residual {unkey(terms)} survives")
                pending |= {terms: every_case(t) for terms in self.left if len(terms) == length}
            elif not pending:
                return
            survivors = {}
            for terms, cases in pending.items():
                if alive := surviving(t, cases, self.refutations.get(terms, frozenset())):
                    survivors[terms] = alive
            if length in self.listings:
                self._require_short_cuts_serve(t, length, t == kernels.last_stage, bool(survivors), has_chosen)
            pending = self._extend(kernels, t, survivors)
            has_chosen = has_chosen or (bool(survivors) and kernels.chooses_blocks)

    def _require_short_cuts_serve(
        self, t: int, length: int, is_last_stage: bool, has_survivors: bool, has_chosen: bool
    ) -> None:
        """In stage 2, a zero-sum that leaves D(Q) terms has a second one beside it. So no hard residual has it.

        Let a residual R stand beside B. Append the *closing term*, which makes the sum of B and R zero in G.
        Then no proper part sums to zero, so any one term may be left out again. If the closed R has no short
        zero-sum, it is in the closed list. Otherwise, as delta >= 0, that zero-sum leaves a term over. Leave the
        term out: now kt + delta terms with a short zero-sum stand beside B. In the last stage B is empty, so this
        is another A, with an earlier stage.

        In any other stage B has become mere values, and no block can be chosen from it. But if no block has been
        chosen so far, and nothing survives a closed list, then whatever stands beside D(H) - t values is a survivor
        of stage t. This is by induction. If it has a short zero-sum, fill that up and move its value into B. The rest
        is a survivor of stage t - 1, and there is none for t = 1. So it was a child, and had to fall in the case of B.
        Otherwise it is a residual, which a whole list has. With a closed list, the above shows that there is none.

        A list with both short cuts also leaves out a closed R whose shortest zero-sum has over k terms, but at
        most k + `beyond`. That zero-sum leaves D(Q) + 1 terms. Leave one of them out: the others still hold a
        second zero-sum. The two leave a term over, so their values can join B, which is then too long.
        """
        listing = self.listings[length]
        if listing.beyond > 0 or listing.closed:
            require(self.short_cuts, "this claim admits no short cut")
        if listing.beyond > 0:
            left = length - self.k - listing.beyond
            require(t == 2 and left >= self.davenport, "a list leaves out zero-sums that a hard residual may have")
        if listing.closed:
            require(self.delta >= 0, "a closed list needs k D(H) terms")
            require(is_last_stage or not has_survivors, "a closed list beside a survivor, before the last stage")
            require(is_last_stage or not has_chosen, "a closed list after a chosen block, before the last stage")

    def _extend(self, kernels: Kernels, t: int, survivors: dict[str, int]) -> dict[str, int]:
        """Each survivor hands its cases on to its children.

        A child in stage 2 falls if it has a zero-sum that leaves D(Q) terms, for those have a second one.
        """
        children: dict[str, int] = defaultdict(int)
        for terms, cases in survivors.items():
            require(terms in self.children, f"a case is missing: the residual {unkey(terms)} survives")
            after = kernels.after(t, cases)
            if after is None:
                raise Rejected(f"the residual {unkey(terms)} survives, and no block is left")
            multisets, short = self.children[terms]
            if short > 0:
                require(self.short_cuts, "this claim admits no children that are left out")
                left = len(terms) + self.k - short
                require(t == 1 and left >= self.davenport, "children are left out that may be hard")
            for child in multisets:
                children[child] |= after
        return children

    def sizes(self) -> str:
        """A list is shown to be complete, but it may hold an orbit twice, or one that is not hard."""
        sizes = []
        for length, total in sorted(self.counts.items()):
            if total and self.listings[length].closed:
                sizes.append(f"{total:,} closed ones of {length + 1} terms")
            elif total:
                sizes.append(f"{total:,} of {length} terms")
        sentences = [f"The orbits of hard residuals number at most {', '.join(sizes)}."] if sizes else []
        if self.end is not None:
            sentences.append(f"Any {self.end} terms have a zero-sum of at most {self.k} terms.")
        return " ".join(sentences)
