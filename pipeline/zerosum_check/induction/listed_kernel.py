"""The allowed sets of one kernel H: whatever B is, its allowed values fit into one of them.

B is zero-sum free with D(H) - t terms. It allows the values g for which B + g is zero-sum free too.
"""

import json

from zerosum_check.groups import Group, image, key, positions, unkey
from zerosum_check.induction.allowed import SAVCHEV_CHEN, cited_set
from zerosum_check.induction.findings import SIGNS, Refutation
from zerosum_check.lists.enumeration import Enumeration
from zerosum_check.reading import Record, Rejected, integer, require
from zerosum_check.signs.lemma import OLSON

Values = frozenset[int]


class ListedKernel:
    """Its cases for a stage are that stage's sets. `free` lists the zero-sum free multisets."""

    def __init__(self, group: Group, free: Enumeration, covers: list[Record], admits_signs: bool = False) -> None:
        self.group = group
        self.name = json.dumps(group.factors)  # as a record `allowed` has it
        self.free = free
        self.davenport = self._davenport()
        self.last_stage: float = self.davenport
        self.admits_signs = admits_signs
        self.cites: set[str] = set()
        self.sets: dict[int, list[Values]] = {}  # by stage
        self.homes: dict[int, dict[str, int]] = {}  # by stage: the number of each listed B's set
        self.descents: dict[int, list[int]] = {}  # by stage and set: the cases that it hands on
        # Every cover is checked, whether or not a refutation needs it. Descents need that of the shorter B.
        for cover in sorted(covers, key=lambda cover: cover["size"]):
            t = self.davenport - integer(cover["size"], 0, self.davenport - 1, "the size of a cover's B")
            require(t not in self.sets, "a cover is repeated")
            self._read_cover(t, cover)
            if "descents" in cover:
                self._read_descents(t, cover)
        self.chooses_blocks = bool(self.descents)

    def _davenport(self) -> int:
        """D(H). Among n terms of Z_n, one of the n partial sums is 0 or two are equal."""
        if len(self.group.factors) == 1:
            return self.group.order
        size = 0
        while self.free.level(size):
            size += 1
        return size

    def _read_cover(self, t: int, cover: Record) -> None:
        """Each listed B comes with a set, and an automorphism that maps its allowed values into it."""
        sets = self.sets[t] = [frozenset(values) for values in cover["sets"]]
        self.homes[t] = {}
        for terms, number, images in cover["homes"]:
            table = unkey(self.group.automorphism(*images))
            banned = self.free.banned(sorted(self.group.checked(terms)))
            moved = {table[g] for g in range(self.group.order) if not (banned >> g) & 1}
            require(moved <= sets[number], f"B = {terms} allows a value outside its set")
            self.homes[t][key(terms)] = integer(number, 0, None, "a set's number")
        if missing := self.free.level(self.davenport - t) - self.homes[t].keys():
            raise Rejected(f"the multiset B = {unkey(min(missing))} is missing")

    def _read_descents(self, t: int, cover: Record) -> None:
        """They name, for each B, the value of the block that is to leave it, and a map of the rest to a listed B."""
        self.descents[t] = [0] * len(self.sets[t])
        for (terms, number, _), (value, images) in zip(cover["homes"], cover["descents"], strict=True):
            require(value in terms, "a descent by a value that is not in B")
            rest = image(key(terms).replace(chr(value), "", 1), self.group.automorphism(*images))
            require(rest in self.homes[t + 1], "a descent to a multiset that is not listed")
            self.descents[t][number] |= 1 << self.homes[t + 1][rest]

    def allowed_sets(self, t: int) -> list[Values]:
        """Up to an automorphism, each B of D(H) - t terms allows a subset of one of these."""
        if t < 1:
            return []  # there is no such B
        if t not in self.sets:
            cited = cited_set(self.group, t)
            if cited is None:
                raise Rejected(f"the allowed sets for t = {t} are missing")
            self.cites.add(SAVCHEV_CHEN)
            self.sets[t] = [cited]
        return self.sets[t]

    def cases(self, t: int) -> int:
        return (1 << len(self.allowed_sets(t))) - 1

    def refuted(self, t: int, refutation: Refutation) -> int:
        """The values of shed zero-sums join B. The rest must be refuted on each set that such a longer B allows."""
        if refutation.kernel == SIGNS:
            require(self.admits_signs, "signs need a kernel that is a p-group, for a p that does not divide |Q|")
            self.cites.add(OLSON)
            return self.cases(t) if refutation.agreeing >= t else 0
        if refutation.kernel != self.name:
            return 0
        if refutation.shed == 0:
            return sum(1 << i for i, values in enumerate(self.allowed_sets(t)) if values in refutation.sets)
        return self.cases(t) if refutation.sets.issuperset(self.allowed_sets(t - refutation.shed)) else 0

    def after(self, t: int, cases: int) -> int | None:
        """Without descents, what is left of B may belong to any set."""
        if t == self.davenport:
            return None
        if t not in self.descents:
            return self.cases(t + 1)
        after = 0
        for number in positions(cases):
            after |= self.descents[t][number]
        return after
