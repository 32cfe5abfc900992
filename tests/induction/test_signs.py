"""Signs: each step of docs/signs.md against a computation, and its theorem against the inductive method."""

import csv
import random
from collections import Counter
from functools import reduce
from itertools import combinations, combinations_with_replacement, product
from operator import xor

import numpy as np
import pytest

import zerosum
from rounds import answered
from support import ROOT
from zerosum import Group
from zerosum.budget import Budget
from zerosum.constants.own import signs
from zerosum.errors import Undecided
from zerosum.induction.questions.signs import signed_stages
from zerosum.induction.refuters.signs import find_signs
from zerosum.induction.witness import is_zero_sum_free
from zerosum.steps.pool import Pool
from zerosum_check.groups import group
from zerosum_check.signs import six_to_the_four
from zerosum_check.signs.lemma import refutation_by_signs
from zerosum_check.signs.odd import character
from zerosum_check.signs.search import solutions
from zerosum_check.signs.twelve_points import CLASSES, equations


def best_agreement(order, classes):
    """Over all signs, by brute force."""
    every_sign = 1 - 2 * (np.arange(2 ** len(classes))[:, None] >> np.arange(len(classes)) & 1)
    characters = np.array([[character(chi, x) for chi in range(order)] for x in classes])
    return (len(classes) + (every_sign @ characters).min(axis=1).max()) // 2


def least_agreement(quotient, classes, chosen):
    return refutation_by_signs(quotient, classes, [(1 - sign) // 2 for sign in chosen]).agreeing


def test_signs_are_found_exactly_if_there_are_any():
    rng = random.Random(1)
    for rank in (2, 3, 3, 4, 4, 4, 5, 5):
        classes = rng.choices(range(2**rank), k=rng.randint(4, 12))
        best = int(best_agreement(2**rank, classes))
        quotient, rows = Group((2,) * rank), np.array([classes], np.uint16)
        (exponents,) = find_signs(quotient, rows, best)
        assert refutation_by_signs(group([2] * rank), classes, exponents).agreeing == best
        assert find_signs(quotient, rows, best + 1) == [None]


def random_atom(rng, rank, kernel):
    """A long one: runs of random terms, while they are zero-sum free."""
    whole = group([2] * rank + list(kernel.factors))
    terms, sums = [], {0}
    while allowed := [g for g in range(whole.order) if whole.negative[g] not in sums]:
        g = rng.choice(allowed)
        while whole.negative[g] not in sums:
            terms.append(g)
            sums |= {whole.plus(g)[h] for h in sums}
    terms.append(whole.negative[reduce(lambda g, h: whole.plus(g)[h], terms)])
    return [divmod(g, kernel.order) for g in terms]


def pi(kernel, p, parts):
    """The product of 1 - [k], which must have one coefficient throughout."""
    element = np.eye(kernel.order, dtype=int)[0]
    for k in parts:
        element = (element - element[kernel.plus(kernel.negative[k])]) % p
    (coefficient,) = set(element.tolist())
    return coefficient


@pytest.mark.parametrize(("rank", "factors", "p"), [(2, [3, 3], 3), (3, [5], 5), (2, [3, 9], 3), (4, [7], 7)])
def test_the_lemma_and_the_equations_hold_for_random_atoms(rank, factors, p):
    rng, kernel, tried = random.Random(2), group(factors), 0
    d = 1 + sum(n - 1 for n in factors)
    for _ in range(15):
        atom = random_atom(rng, rank, kernel)
        for _ in range(100):
            chosen = rng.choices([1, -1], k=len(atom))
            assert least_agreement(group([2] * rank), [x for x, _ in atom[1:]], chosen[1:]) < d
            signed = list(zip(atom, chosen, strict=True))
            agreeing = [[k for (x, k), e in signed if character(chi, x) == e] for chi in range(2**rank)]
            if chosen.count(1) % 2 == 0 and min(map(len, agreeing)) >= d - 1:
                total = sum(pi(kernel, p, parts) for parts in agreeing if len(parts) == d - 1)
                assert total % p == pow(2, d + rank - len(atom), p)
                tried += 1
    assert tried >= 5


def test_only_the_complements_lack_signs_among_all_sets_of_classes():
    """With no list and no orbits: the sets of 2t + 3 classes with t agreements, closed by their sum."""
    sets = [s for size in range(2, 17, 2) for s in combinations(range(16), size) if reduce(xor, s) == 0]
    lacking = [set(range(16)) - set(s) for s in sets if best_agreement(16, s) < len(s) // 2 - 1]
    assert len(sets) == 2047 and Counter(map(len, lacking)) == {8: 15, 4: 35}
    assert all(x ^ y in subgroup for subgroup in lacking for x in subgroup for y in subgroup)


@pytest.mark.parametrize(
    ("rank", "delta", "counts"), [(4, 3, [0, 3, 4, 3, 1, 1]), (5, 5, [0, 1, 27, 86, 135, 129, 91, 50, 21, 9, 3, 1, 1])]
)
def test_the_finite_part_holds_and_fails_with_one_term_less(rank, delta, counts):
    stages = answered(signed_stages(rank, delta, Pool(1, Budget()), Budget()))
    assert [stage["residuals"] for stage in stages.counts] == counts
    with pytest.raises(Undecided, match="no signs were found"):
        answered(signed_stages(rank, delta - 1, Pool(1, Budget()), Budget()))


def automorphisms_that_keep_v():
    for images in product(range(4), range(4), CLASSES, CLASSES):
        table = [reduce(xor, (images[i] for i in range(4) if x >> i & 1), 0) for x in range(16)]
        if len(set(table)) == 16:
            yield table


def test_the_equations_have_the_symmetries_that_the_search_uses():
    assert Counter(map(len, equations())) == {1: 28, 2: 72, 3: 16}
    assert all(len({x for triple in equation for x in triple}) == 3 * len(equation) for equation in equations())
    tables = list(automorphisms_that_keep_v())
    for table in tables:
        moved = {frozenset(tuple(sorted(table[x] for x in triple)) for triple in one) for one in equations()}
        assert moved == set(equations())
    assert len({tuple(table[4:8]) for table in tables if set(table[4:8]) == {4, 5, 6, 7}}) == 24
    assert {table[8] for table in tables if table[4:8] == [4, 5, 6, 7]} == set(range(8, 16))


def tensor(rank, entries):
    """From the entries at the sorted triples of indices."""
    values = dict(zip(combinations_with_replacement(range(rank), 3), entries, strict=True))
    return np.array([values[tuple(sorted(place))] for place in product(range(rank), repeat=3)]).reshape([rank] * 3)


def on_vectors(form, vectors, p):
    return np.einsum("ijk,ui,vj,wk->uvw", form, vectors, vectors, vectors, optimize=True) % p


@pytest.mark.parametrize("p", [3, pytest.param(5, marks=pytest.mark.slow), pytest.param(7, marks=pytest.mark.slow)])
def test_no_form_on_a_plane_has_a_solution(p):
    vectors = np.array(list(product(range(p), repeat=2)))
    bases = [(a * p + b, c * p + d) for a, b, c, d in product(range(p), repeat=4) if (a * d - b * c) % p]
    unseen = set(product(range(p), repeat=4))
    while unseen:
        entries = min(unseen)
        tau = on_vectors(tensor(2, entries), vectors, p).tolist()
        images = {(u, v): (tau[u][u][u], tau[u][u][v], tau[u][v][v], tau[v][v][v]) for u, v in bases}
        unseen -= set(images.values())
        keeping = [vectors[list(basis)] for basis in bases if images[basis] == entries]
        assert solutions(tau, p, [(vectors @ matrix % p @ [p, 1]).tolist() for matrix in keeping]) == []


def test_a_form_of_rank_three_has_solutions():
    tau = on_vectors(tensor(3, [0, 2, 0, 0, 0, 1, 1, 0, 0, 0]), np.array(list(product(range(3), repeat=3))), 3)
    found = solutions(tau.tolist(), 3, [])
    assert found
    for points in found:
        assert {sum(tau[points[x], points[y], points[z]] for x, y, z in one) % 3 for one in equations()} == {1}


@pytest.mark.slow
def test_the_search_finds_the_atoms_of_17_terms():
    """Two other programs have counted 6,912 solutions and 3,456 atoms. Here the atoms are tested by the prover."""
    values = [*six_to_the_four.BASIS, six_to_the_four.FIFTH_VALUES[2]]
    tau = six_to_the_four.form(values)
    symmetries = list(six_to_the_four.symmetries(values, tau))
    found = solutions(tau, 3, symmetries)
    tables = list(automorphisms_that_keep_v())
    every = {
        tuple(moved[points[table[x]]] for x in CLASSES) for points in found for table in tables for moved in symmetries
    }
    assert len(found) == 12 and len(every) == 6912
    atoms = [atom for one in every for atom in six_to_the_four.atoms_of(values, dict(zip(CLASSES, one, strict=True)))]
    assert len(atoms) == 3456
    for atom in atoms[::100]:
        terms = [group([2] * 4).elements[x] + six_to_the_four.K.elements[k] for x, k in atom]
        assert len(terms) == 17 and is_zero_sum_free(Group((2, 2, 2, 2, 3, 3, 3, 3)), tuple(terms[:-1]))


@pytest.mark.parametrize(
    ("written", "value"),
    [
        ("Z_6^4", 21),
        ("Z_2^3 + Z_10^2", 23),
        ("Z_2^3 + Z_6 + Z_18", 27),
        ("Z_2^2 + Z_6^3", 19),
        ("Z_2^2 + Z_14^2", 29),
        ("Z_2 + Z_6^4", 23),
        ("Z_2 + Z_6 + Z_18 + Z_54^2", 131),
        ("Z_2^2 + Z_50 + Z_250", 301),
    ],
)
def test_the_theorem_gives_values_and_says_whose_it_is(written, value):
    found = zerosum.constant("davenport", written)
    assert (found.value, found.known) == (value, "own theorem")
    assert "docs/signs.md; not peer reviewed" in found.method


@pytest.mark.parametrize(("written", "bounds"), [("Z_6^5", (26, 27)), ("Z_10^4", (37, 38)), ("Z_18^4", (69, 70))])
def test_the_theorem_bounds_what_it_does_not_settle(written, bounds):
    found = zerosum.constant("davenport", written, seconds=1e-9)
    assert (found.status, found.at_least, found.at_most) == ("undecided", *bounds)
    assert "signs" in found.at_most_method


@pytest.mark.parametrize(
    "factors", [(2, 2, 6, 30), (2, 2, 6, 12), (2, 2, 2, 2, 2, 18), (2, 18, 18), (2, 2, 4, 32), (45, 45)]
)
def test_the_theorem_says_nothing_of_other_groups(factors):
    assert list(signs(Group(factors))) == []


def group_of(row):
    return Group(tuple(map(int, row["invariants"].split())) or (1,))


def test_no_row_of_the_atlas_exceeds_a_bound():
    with (ROOT / "docs/davenport.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    pairs = [(int(row["at_least"]), bound.at_most) for row in rows for bound in signs(group_of(row))]
    assert len(pairs) > 30 and all(at_least <= at_most for at_least, at_most in pairs)
