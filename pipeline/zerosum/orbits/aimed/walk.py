"""One shard of a walk towards given lengths, a stretch at a time."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import comb

import numpy as np
from numpy.typing import NDArray

from zerosum.groups.group import Group
from zerosum.groups.tables import Elements, tables
from zerosum.orbits.aimed import entry, tree
from zerosum.orbits.aimed.disjoint import new_systems
from zerosum.orbits.aimed.reach import LONGEST, TooHard
from zerosum.orbits.conditions import ALL_LENGTHS, Conditions

EFFORT = 2**19  # in one stretch: little enough that budgets and Ctrl-C are heeded
SETS_AT_SPLIT = 50


@dataclass(frozen=True)
class Aim:
    """The lengths wanted, each with its most disjoint zero-sums or None; or only the longest of them."""

    lengths: Mapping[int, int | None]
    only_longest: bool = False
    closed: bool = False  # there is one length, the terms sum to zero, and disjoint zero-sums must leave a term over
    by_symmetries: bool = False  # see siblings.py
    by_cosets: bool = False  # see closed.py


def split_depth(group: Group) -> int:
    """The number of powers that decide a multiset's shard: enough for the sets alone to have many orbits."""
    depth, enough = 1, SETS_AT_SPLIT * group.automorphisms
    while 2 * depth < group.order and comb(group.order, depth) < enough:
        depth += 1
    return depth


class Walk:
    """Lists the least multisets of shard 1..shards, in their order, from the position `start` on."""

    def __init__(
        self,
        conditions: Conditions,
        aim: Aim,
        shard: int = 1,
        shards: int = 1,
        start: Sequence[int] = (),
        certified: bool = False,
        split: int | None = None,
    ) -> None:
        group = conditions.group
        if group.factors != group.invariants:
            group = Group(group.invariants)
        bounds = {length: most for length, most in aim.lengths.items() if most is not None}
        numbers_in_reason = max([len(group.invariants), *(most + 2 for most in bounds.values())]) if certified else None
        self.finished = False
        self._walk = entry.walk.load()  # now, since callers time the stretches
        self._tables = tables(group)
        self._standard = tables(conditions.group).standard
        self._bases = entry.new_bases(group)
        self._systems = new_systems(group.order, bool(bounds))
        self._tree = entry.new_tree(group, max(aim.lengths), numbers_in_reason)
        for length, most in bounds.items():
            self._tree.most_disjoint[length] = min(most, LONGEST)

        avoid = (ALL_LENGTHS if conditions.max_disjoint == 0 else conditions.avoid).mask(LONGEST)
        state = self._state = self._tree.state[0]
        state["avoid"] = avoid
        state["shortest"] = next(j for j in range(1, LONGEST + 2) if not (avoid >> j) & 1)
        state["rising"] = aim.only_longest
        state["closed"] = max(aim.lengths) if aim.closed else 0
        state["by_symmetries"] = aim.by_symmetries
        state["by_cosets"] = aim.by_cosets
        state["shard"], state["shards"] = shard - 1, shards
        state["split"] = split or split_depth(group)
        self._tree.nodes["start"][1 : len(start) + 1] = start
        self._plant(conditions, avoid, aim)

    def _plant(self, conditions: Conditions, avoid: int, aim: Aim) -> None:
        """The root: an element may have any copies that meet the conditions by themselves."""
        orders = self._tables.order.tolist()
        by_order = {}
        for order in set(orders):
            copies = min(conditions.max_multiplicity or LONGEST, LONGEST)
            if conditions.max_disjoint is not None:
                copies = min(copies, (conditions.max_disjoint + 1) * order - 1)
            forbidden = (j for j in range(order, copies + 1, order) if (avoid >> j) & 1)
            by_order[order] = next(forbidden, copies + 1) - 1
        most_copies = [by_order[order] for order in orders]
        self._tree.terms[0] = np.arange(len(orders))
        self._tree.most_copies[0] = most_copies
        self._tree.lengths[0, 0] = 1
        root = self._tree.nodes[0]
        root["wanted"] = sum(1 << length for length in aim.lengths)
        root["candidates"], root["room"] = len(orders), sum(most_copies)
        root["next_copies"] = max(most_copies)
        root["symmetric"] = root["resumed"] = True

    def advance(self, effort: int = EFFORT) -> dict[int, Elements]:
        """Walk one stretch. Return the multisets found, by length, each with its terms in the order of its powers."""
        outcome = self._walk(self._tables, self._tree, self._bases, self._systems, self.effort + effort)
        if outcome == tree.GAVE_UP:
            raise TooHard("a multiset has too many terms or zero-sums for the walk to a length")
        self.finished = outcome == tree.FINISHED
        rows = self._tree.found[: self._state["found"]]
        lengths = rows[:, 0]
        return {n: self._standard[rows[lengths == n, 1 : n + 1]] for n in sorted(set(lengths.tolist()))}

    def pass_over(self, length: int) -> None:
        """From now on, list nothing shorter than this."""
        self._state["floor"] = max(self._state["floor"], length)

    @property
    def visits(self) -> int:
        """The number of nodes so far that had room enough."""
        return int(self._state["visits"])

    @property
    def doubtful(self) -> int:
        """How many of the multisets listed had too many images to compare, and so may repeat an orbit."""
        return int(self._state["doubtful"])

    @property
    def effort(self) -> int:
        """The steps so far, of some tens of nanoseconds each."""
        return int(self._state["effort"])

    @property
    def reasons(self) -> NDArray[np.int64]:
        """Those of the last stretch, if the walk is certified; see `Tree.reasons`."""
        return self._tree.reasons[: self._state["reasons"]].copy()

    @property
    def position(self) -> list[int]:
        """The `start` of a walk that goes on from here. It may list again a multiset on that path."""
        size, depth = len(self._standard), int(self._state["depth"])
        if self.finished:
            return [tree.place(size, 0, 0)]
        node = self._tree.nodes[depth]
        path = [(power["term"], power["copies"]) for power in self._tree.nodes[1 : depth + 1]]
        if node["next_candidate"] < node["candidates"]:
            path.append((self._tree.terms[depth, node["next_candidate"]], node["next_copies"]))
        else:
            path.append((0, node["next_copies"] - 1))
        return [tree.place(size, int(term), int(copies)) for term, copies in path]
