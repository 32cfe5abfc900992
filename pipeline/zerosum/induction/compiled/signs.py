"""A local search for signs with which every character agrees often.

A sign is a k-th root of unity, and is written by its exponent. For a term x, `characters[x, chi]` agrees with chi.
"""

import numpy as np
from numpy.typing import NDArray

from zerosum.compiling import inner
from zerosum.groups.tables import Elements

Counts = NDArray[np.int16]
SHAKE = 8  # one step in so many changes a term at random, to leave a local optimum


@inner
def _add(lacking: Counts, values: Elements, sign: int, amount: int) -> None:
    """Add to what is lacking for each character that agrees with a term."""
    for chi in range(len(lacking)):
        lacking[chi] += amount * (values[chi] == sign)


@inner
def _most_lacking(lacking: Counts, start: int) -> int:
    """The first such character from `start` on, going round."""
    most = lacking[start]
    for chi in range(len(lacking)):
        most = max(most, lacking[chi])
    chi = start
    while lacking[chi] < most:
        chi = (chi + 1) % len(lacking)
    return chi


@inner
def _gain(lacking: Counts, values: Elements, old: np.uint16, new: np.uint16) -> int:
    """By how many the lacking agreements fall, if a term changes its sign."""
    gain = np.int16(0)
    for chi in range(len(lacking)):
        won = (values[chi] == new) & (lacking[chi] > 0)
        lost = (values[chi] == old) & (lacking[chi] >= 0)
        gain = np.int16(gain + won - lost)
    return int(gain)


@inner
def _best_term(characters: Elements, terms: Elements, signs: Elements, lacking: Counts, chi: int, last: int) -> int:
    """The term that gains most by agreeing with chi, but not the one that was changed last."""
    best, most = last, -len(lacking) - 1
    for offset in range(1, len(terms)):
        i = (last + offset) % len(terms)
        values = characters[terms[i]]
        if values[chi] != signs[i]:
            gain = _gain(lacking, values, signs[i], values[chi])
            if gain > most:
                best, most = i, gain
    return best


@inner
def _has_good_product(signs: Elements, k: int) -> bool:
    """With a closing term, it must be neither 1 nor -1. For k = 2 there is no such term."""
    total = 0
    for i in range(len(signs)):
        total += signs[i]
    return k == 2 or 2 * total % k != 0


@inner
def _search(
    characters: Elements, k: int, t: int, terms: Elements, noise: Elements, lacking: Counts, signs: Elements
) -> bool:
    """Each step lets one more term agree with a character that lacks the most. Each row of `noise` serves one."""
    for chi in range(len(lacking)):
        lacking[chi] = t
    for i in range(len(terms)):
        signs[i] = noise[i, 0] % k
        _add(lacking, characters[terms[i]], signs[i], -1)
    changed = 0
    for step in range(len(noise)):
        chi = _most_lacking(lacking, noise[step, 0] % len(lacking))
        if lacking[chi] <= 0 and _has_good_product(signs, k):
            return True
        if noise[step, 1] % SHAKE == 0:
            changed = noise[step, 2] % len(terms)
        else:
            changed = _best_term(characters, terms, signs, lacking, chi, changed)
        values = characters[terms[changed]]
        _add(lacking, values, signs[changed], 1)
        signs[changed] = values[chi]
        _add(lacking, values, signs[changed], -1)
    return False


def search_each(
    characters: Elements,
    k: int,
    t: int,
    rows: Elements,
    noise: Elements,
    lacking: Counts,
    signs: Elements,
    found: NDArray[np.bool_],
) -> None:
    """For each row, seek signs with which every character agrees with t terms."""
    for row in range(len(rows)):
        found[row] = _search(characters, k, t, rows[row], noise, lacking, signs[row])
