"""The records on residuals: each is refuted on allowed sets or by signs, or extended, or left to other files."""

import json
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import combinations_with_replacement
from math import comb, lcm
from typing import Any, NamedTuple

from zerosum_check.groups import Group, image, key
from zerosum_check.induction.allowed import Allowed, read_sets
from zerosum_check.induction.findings import Children, Refutation, Sets
from zerosum_check.induction.remainder import Remainder
from zerosum_check.induction.values import ValueReplay
from zerosum_check.lists.banned import Banned
from zerosum_check.reading import Record, blame, integer, require
from zerosum_check.signs.lemma import refutation_by_signs

MOST_BLOCKS = 10**7
BEGIN = {"kind": "begin"}  # the records `allowed` are numbered anew from here


class Posed(NamedTuple):
    """A record `allowed`, once it is read."""

    kernel: str
    sets: list[Allowed]
    values: Sets


@lru_cache(64)
def _posed(text: str) -> Posed:
    """Many files repeat one record, and its tables take long to fill."""
    record = json.loads(text)
    sets = read_sets(record)
    return Posed(json.dumps(record["kernel"]), sets, frozenset(allowed.values for allowed in sets))


@cache
def blocks(quotient: Group) -> list[str]:
    """Each multiset of k terms that contains a zero-sum: one of B's, and terms to spare."""
    k = lcm(*quotient.factors)
    require(comb(quotient.order + k - 1, k) <= MOST_BLOCKS, "too many blocks")
    every = combinations_with_replacement(range(quotient.order), k)
    return [key(block) for block in every if 0 in quotient.sums(block)]


def blocks_beside(quotient: Group, terms: Sequence[int], short: int) -> list[str]:
    """The blocks that have no term in any zero-sum of at most `short` terms, once they have joined these terms."""
    banned = Banned(quotient, [(1, short)])
    starts: list[list[int]] = [[]]  # of blocks, with their terms in order
    for _ in range(lcm(*quotient.factors)):
        longer = []
        for start in starts:
            ending = banned.after([*terms, *start])
            longer += [[*start, g] for g in range(max(start, default=0), quotient.order) if not (ending >> g) & 1]
            require(len(longer) <= MOST_BLOCKS, "too many blocks")
        starts = longer
    return [key(block) for block in starts if 0 in quotient.sums(block)]


def _children(quotient: Group, record: Record) -> Children:
    terms = quotient.checked(record["terms"])
    short = integer(record.get("short", 0), 0, lcm(*quotient.factors), "the length of a short zero-sum")
    every = blocks_beside(quotient, terms, short) if short else blocks(quotient)
    maps = {key(block): images for block, images in record["children"]}
    require(all(block in maps for block in every), "a block is missing")
    return Children(frozenset(image(key(terms) + block, quotient.automorphism(*maps[block])) for block in every), short)


def _refutation(quotient: Group, record: Record, posed: Posed, lines: Iterator[Any]) -> Refutation:
    """A proof for each set follows the record."""
    terms = quotient.checked(record["terms"])
    remainder = Remainder(quotient, terms, record["shed"], record.get("permutations", []))
    gaps: set[int] = set()
    for allowed in posed.sets:
        header = next(lines, None)
        require(type(header) is list, "the proof for an allowed set is missing")
        replay = ValueReplay(remainder, allowed, *header or ())
        replay.run(lines)
        gaps |= replay.gaps
    return Refutation(len(record["shed"]), posed.kernel, posed.values, frozenset(gaps))


def read_refutations(quotient: Group, lines: Iterator[Any]) -> Iterator[tuple[str, Refutation | Children | None]]:
    """A `Reader`."""
    posed: list[Posed] = []
    for record in lines:
        if record == BEGIN:
            posed = []
        elif record["kind"] == "allowed":
            posed.append(_posed(json.dumps(record)))
        else:
            outcome: Refutation | Children | None = None
            with blame(f"the residual {record['terms']}"):
                if record["kind"] == "refuted":
                    outcome = _refutation(quotient, record, posed[record["allowed"]], lines)
                elif record["kind"] == "roots":
                    outcome = refutation_by_signs(quotient, record["terms"], record["roots"])
                elif record["kind"] == "survivor":
                    outcome = _children(quotient, record)
                else:
                    require(record["kind"] == "left", "an unknown kind of record")
            yield key(record["terms"]), outcome
