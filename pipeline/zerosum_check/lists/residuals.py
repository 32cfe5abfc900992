"""That the shards of a list of hard residuals miss no orbit, each shard checked on its own.

A hard residual has no short zero-sum, one of some lengths, and at most as many disjoint zero-sums as
that length allows. A multiset is the list of its powers, in their order. In each orbit, take the
multiset whose list is least. The checker walks through all lists, a power at a time, and each function
below shows that one way of leaving a branch never leaves such a multiset. The multisets that remain go
to the caller, who has to refute them.

A zero-sum is short if it has at most k terms, for the exponent k, and the list's `beyond` more.

A *closed* list has one length, and the multisets of one term more that sum to zero. Only those disjoint zero-sums
count that leave a term over. The caller gets each multiset without its last term.

After the header, records {"reasons": [[gap, kind, number, ...], ...]} give the reasons that the
checker cannot recompute. Each belongs to the visit that comes `gap` visits after the previous
reason's. A SYMMETRY of the powers before the last also rules out later visits. The last record counts
the visits, and the residuals of each length.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache, reduce
from math import lcm
from typing import Any, NamedTuple

from zerosum_check.groups import Group, group, key, positions, unkey
from zerosum_check.lists.powers import LAST_TERMS, ShortSums, Sums
from zerosum_check.reading import Record, Rejected, integer, require

AUTOMORPHISM, DISJOINT, BESIDE, SYMMETRY = range(4)
ORDER, EXPONENT, LENGTH, SHARDS = 256, 64, 64, 10**6  # the most that are read
HASH_BASE, HASH_MODULUS = 1_000_003, 2**31 - 1
Power = tuple[int, int]  # minus its copies, and its term; so powers compare as they are ordered


class Listing(NamedTuple):
    """What all the shards of one list share."""

    factors: tuple[int, ...]
    lengths: tuple[tuple[int, int], ...]  # each with its most disjoint zero-sums; increasing
    split: int  # the number of powers that decide a multiset's shard
    shards: int
    closed: bool = False
    beyond: int = 0
    cosets: bool = False  # a closed list also leaves the branches that `coset_can_close` rules out


class CheckedShard(NamedTuple):
    """Each least hard residual of this shard is among so many multisets of each length."""

    listing: Listing
    shard: int
    counts: tuple[int, ...]


def require_earlier_image(within: Group, powers: list[Power], images: Sequence[Any]) -> None:
    """If the first powers of a multiset have an earlier image, so has the multiset.

    For the images of more powers can only bring each place of the sorted list forward.
    A list writes the inverse map, from the last unit vector to the first.
    """
    inverse = within.automorphism(*reversed(images))
    image = sorted([(place, inverse.index(chr(term))) for place, term in powers])
    require(image < powers, "an automorphism that leads to no earlier multiset")


@lru_cache(2**12)
def _lowered_by(automorphism: str) -> frozenset[int]:
    """A list uses a few hundred symmetries, each very often."""
    return frozenset(max(term, image) for term, image in enumerate(unkey(automorphism)) if image != term)


def lowered_terms(within: Group, powers: Sequence[Power], images: Sequence[Any]) -> frozenset[int]:
    """The terms that a symmetry of these powers, or its inverse, lowers. None of them comes next in a least list."""
    symmetry = within.automorphism(*reversed(images))
    require({(place, ord(symmetry[term])) for place, term in powers} == set(powers), "a symmetry that moves the powers")
    return _lowered_by(symmetry)


def digest_with(digest: int, power: Power) -> int:
    """The first `split` powers alone decide a multiset's shard, so another shard's branch may be left there."""
    place, term = power
    return (((digest + term) * HASH_BASE - place) * HASH_BASE) % HASH_MODULUS


class _Walk:
    def __init__(self, listing: Listing, shard: int, lines: Iterator[Any]) -> None:
        self.listing = listing
        self.shard = shard
        self.group = group(listing.factors)
        self.short_sums = ShortSums(self.group, lcm(*listing.factors) + listing.beyond)
        self.most_disjoint = {length + listing.closed: most for length, most in listing.lengths}
        self.closed_length = max(self.most_disjoint) if listing.closed else 0
        self.residuals: dict[int, list[str]] = {length: [] for length in self.most_disjoint}
        self.powers: list[Power] = []
        self.lowered: list[set[int]] = []  # for each start of `powers`: the terms that cannot come next
        self.visits = 0
        self.due = 0  # the visit that the next reason belongs to
        self.totals: Record = {}
        self.reasons = self._read(lines)
        self.reason = next(self.reasons)

    def _read(self, lines: Iterator[Any]) -> Iterator[list[Any]]:
        """The reasons; then an empty one, which is due if the walk outlasts the certificate."""
        record: Record = next(lines, {})
        while "reasons" in record:
            for reason in record["reasons"]:
                self.due += integer(reason[0], 0, None, "the gap between two reasons")
                yield reason
            record = next(lines, {})
        require("visits" in record, "the totals are missing")
        self.totals = record
        self.due = integer(record["visits"], 0, None, "the number of visits") + 1
        yield []

    def _beside(self, terms: bytes, masks: list[int], possible: bytes) -> bytes:
        """Beside the most disjoint zero-sums, no further term may end another, if that would leave a term over."""
        self.group.require_disjoint(terms, masks)
        require(len(terms) + 2 <= self.closed_length, "a zero-sum that may take all the other terms")
        require(len(masks) >= self.most_disjoint[self.closed_length], "there is room for another zero-sum")
        others = positions((1 << len(terms)) - 1 - sum(masks))
        return possible.translate(None, self.short_sums.ending_a_zero_sum([terms[i] for i in others]))

    def _apply_reason(self, terms: bytes, wanted: list[int], possible: bytes) -> tuple[list[int], bytes]:
        """The lengths that are still wanted in this branch, and the powers that are still possible.

        Disjoint zero-sums stay so when terms are added, which rules out each length that allows fewer.
        """
        if not self.reason:
            raise Rejected("the tree has more nodes than the certificate says")
        _, kind, *numbers = self.reason
        self.reason = next(self.reasons)
        if kind == DISJOINT:
            self.group.require_disjoint(terms, numbers)
            count = len(numbers) - 1 if len(terms) == self.closed_length else len(numbers)
            return [length for length in wanted if self.most_disjoint[length] >= count], possible
        if kind == BESIDE:
            return wanted, self._beside(terms, numbers, possible)
        if kind == SYMMETRY:
            self.lowered[-1] |= lowered_terms(self.group, self.powers[:-1], numbers)
            require(terms[-1] in self.lowered[-1], "a symmetry that does not lower the last term")
            return [], b""
        require(kind == AUTOMORPHISM, "an unknown kind of reason")
        require_earlier_image(self.group, self.powers, numbers)
        return [], b""

    def _is_ours(self, digest: int) -> bool:
        return digest % self.listing.shards + 1 == self.shard

    def _visit(self, terms: bytes, total: int, sums: Sums, possible: bytes, wanted: list[int]) -> None:
        """The sums do not have the last power yet, since many visits end here."""
        self.visits += 1
        while self.visits >= self.due:
            wanted, possible = self._apply_reason(terms, wanted, possible)
        if wanted and wanted[0] == len(terms):
            if self._is_ours(reduce(digest_with, self.powers[: self.listing.split], 0)):
                self.residuals[len(terms)].append(key(terms[:-1] if self.listing.closed else terms))
            wanted = wanted[1:]
        if wanted and len(terms) + len(possible) >= wanted[0]:
            place, term = self.powers[-1]
            self._extend(terms, total, self.short_sums.with_power(sums, term, -place), possible, wanted)

    def _extend(self, terms: bytes, total: int, sums: Sums, possible: bytes, wanted: list[int]) -> None:
        """Try each next power after which the possible ones can still make up a wanted length."""
        powers, short_sums = self.powers, self.short_sums
        plus_total = short_sums.adding[total]
        at_split = len(powers) + 1 == self.listing.split
        digest = reduce(digest_with, powers, 0) if at_split else 0
        spare = len(terms) + len(possible) - wanted[0]  # passing over a power loses one possible term
        lowered: set[int] = set()
        self.lowered.append(lowered)
        for i in range(spare + 1):
            term = possible[i]
            if term in lowered:
                continue
            copies = possible.count(term, i)
            if at_split and not self._is_ours(digest_with(digest, (-copies, term))):
                continue
            length = len(terms) + copies
            ahead = wanted if length <= wanted[0] else [other for other in wanted if other >= length]
            if not ahead:
                continue
            remaining = short_sums.still_possible(possible[i + 1 :], sums, term, copies)
            if length + len(remaining) < ahead[0]:
                continue
            new_total = plus_total[short_sums.times[copies][term]]
            missing = self.closed_length - length
            if missing == 0 and new_total != 0:
                continue
            if missing > LAST_TERMS:
                if self.listing.cosets and not short_sums.coset_can_close(remaining, new_total, missing):
                    if not short_sums.coset_can_close(possible[i:], total, missing + copies):
                        break  # each later power would be passed over too
                    continue
            elif missing > 0:
                remaining = short_sums.able_to_close(remaining, new_total, missing)
                if len(remaining) < missing:
                    continue
            powers.append((-copies, term))
            self._visit(terms + bytes([term]) * copies, new_total, sums, remaining, ahead)
            powers.pop()
        self.lowered.pop()

    def run(self) -> None:
        self._extend(b"", 0, self.short_sums.of_no_terms, self.short_sums.first_possible(), list(self.most_disjoint))
        require(not self.reason, "there are reasons that belong to no node")
        totals = {"visits": self.visits, "residuals": [len(found) for found in self.residuals.values()]}
        require(self.totals == totals, f"the totals are not those of the tree, {totals}")


def _read_listing(header: Record) -> Listing:
    within = group(header["group"])
    require(within.order <= ORDER and lcm(*within.factors) <= EXPONENT, "the group is too large")
    lengths = tuple(
        (integer(length, 1, LENGTH, "a length"), integer(most, 0, LENGTH, "a number of zero-sums"))
        for length, most in header["lengths"]
    )
    require(lengths and lengths == tuple(sorted(dict(lengths).items())), "the lengths must increase")
    split = integer(header["split"], 1, ORDER, "the depth of the split")
    shards = integer(header["shards"], 1, SHARDS, "the number of shards")
    closed = header.get("closed") is True
    require(len(lengths) == 1 or not closed, "a closed list has one length")
    beyond = integer(header.get("beyond", 0), 0, LENGTH, "the excess of a short zero-sum")
    return Listing(within.factors, lengths, split, shards, closed, beyond, header.get("cosets") is True)


def check_list(header: Record, lines: Iterator[Any]) -> tuple[CheckedShard, list[str]]:
    """Check one shard, up to its totals, and give its residuals. The caller must compare the listing with its own."""
    listing = _read_listing(header)
    walk = _Walk(listing, integer(header["shard"], 1, listing.shards, "the shard"), lines)
    walk.run()
    checked = CheckedShard(listing, walk.shard, tuple(walk.totals["residuals"]))
    return checked, [terms for found in walk.residuals.values() for terms in found]


def require_every_shard(checked: Sequence[CheckedShard]) -> list[int]:
    """Each multiset has one shard, so all the shards of one listing miss none. Give their total for each length."""
    seen = set()
    for part in checked:
        require(part.shard not in seen, f"shard {part.shard} is repeated")
        seen.add(part.shard)
    shards = checked[0].listing.shards
    for shard in range(1, shards + 1):
        require(shard in seen, f"shard {shard} of {shards} is missing")
    return [sum(counts) for counts in zip(*(part.counts for part in checked), strict=False)]
