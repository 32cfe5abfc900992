"""Signs over any quotient, and closed lists after survivors: against brute force, and against the search alone."""

import cmath
import random
from functools import reduce
from itertools import product

import numpy as np
import pytest

import brute
import zerosum
from rounds import answered
from support import edit_certificate
from tiny_certificates import unpacked
from zerosum import Group
from zerosum.budget import Budget
from zerosum.induction import sizes
from zerosum.induction.cases import ALL
from zerosum.induction.kernels.listed import Listed
from zerosum.induction.problem import CLOSED, Problem, Shard
from zerosum.induction.questions.one_group import OneGroup
from zerosum.induction.refuters.signs import find_signs
from zerosum.steps.pool import Pool
from zerosum_check import Rejected, verify
from zerosum_check.groups import group
from zerosum_check.induction.cyclic_kernels import FurtherKernel, refuted_numbers
from zerosum_check.induction.findings import SIGNS, Refutation
from zerosum_check.induction.listed_kernel import ListedKernel
from zerosum_check.induction.numbers import Numbers
from zerosum_check.signs.lemma import admits_signs, refutation_by_signs


def closed(within, terms):
    return [*terms, within.negative[reduce(lambda g, h: within.addition[g][h], terms)]]


def least_agreement(factors, terms, signs):
    """By the definition, with complex roots of unity."""
    points = brute.elements(factors)

    def agrees(chi, x, sign):
        turns = sign / max(factors) + sum(c * a / n for c, a, n in zip(chi, points[x], factors, strict=True))
        return abs(cmath.exp(2j * cmath.pi * turns) - 1) < 1e-9

    return min(sum(agrees(chi, x, sign) for x, sign in zip(terms, signs, strict=True)) for chi in points)


def good_signs(k, count):
    return (signs for signs in product(range(k), repeat=count) if 2 * sum(signs) % k != 0)


@pytest.mark.parametrize(("factors", "length"), [((3,), 5), ((3, 3), 7), ((2, 4), 6), ((6,), 5), ((4,), 5)], ids=str)
def test_signs_are_found_exactly_if_there_are_any(factors, length):
    rng, within, k = random.Random(1), group(factors), max(factors)
    for _ in range(3):
        terms = rng.choices(range(within.order), k=length)
        best = max(refutation_by_signs(within, terms, signs).agreeing for signs in good_signs(k, length + 1))
        rows = np.array([terms], np.uint16)
        (found,) = find_signs(Group(factors), rows, best)
        assert least_agreement(factors, closed(within, terms), found) == best
        assert refutation_by_signs(within, terms, found).agreeing == best
        assert find_signs(Group(factors), rows, best + 1) == [None]


@pytest.mark.parametrize(
    ("factors", "kernel"), [((3,), (2, 2)), ((3, 3), (2,)), ((4,), (3,)), ((3,), (4,)), ((2, 4), (3,))], ids=str
)
def test_no_zero_sum_free_multiset_has_signs(factors, kernel):
    """Each orbit of the longest ones, and every sign."""
    whole, d = Group(factors + kernel), 1 + sum(n - 1 for n in kernel)
    quotient, extremal = Group(factors), zerosum.constant("davenport", whole, search=True).extremal
    assert len(extremal) > 0
    for terms in extremal:
        classes = [quotient.index(term[: len(factors)]) for term in terms]
        assert find_signs(quotient, np.array([classes], np.uint16), d) == [None]
        assert find_signs(quotient, np.array([classes], np.uint16), d - 1) != [None]


def test_the_product_of_the_signs_matters():
    """Six copies of 1 are an atom over Z_6 = Z_3 + Z_2, and yet each character can agree with two."""
    signs = [0, 0, 1, 1, 2, 2]
    assert least_agreement((3,), [1] * 6, signs) == 2
    with pytest.raises(Rejected, match="the product of the signs is 1 or -1"):
        refutation_by_signs(group((3,)), [1] * 5, signs)


@pytest.mark.parametrize(
    ("signs", "cause"),
    [([0, 3], "no exponent"), ([0, -1], "no exponent"), ([0, True], "no exponent"), ([0] * 256, "over 255 signs")],
)
def test_signs_out_of_range_are_rejected(signs, cause):
    with pytest.raises(Rejected, match=cause):
        refutation_by_signs(group((3,)), [1] * len(signs), signs)


def test_signs_leave_just_the_survivors_of_the_search(monkeypatch):
    """Over Z_3^4, four closed residuals of stage 2 stand beside Z_2^2."""
    problem = Problem(Group((3,) * 4), 6, Listed(Group((2, 2)), Budget()), certify=False)

    def survivors():
        (tally,) = Pool(1, Budget()).tallies([Shard(problem, CLOSED, 2, 12, 1, 1, ALL)])
        return [survivor.row for survivor in tally.survivors]

    with_signs = survivors()
    monkeypatch.setattr(sizes, "SHORT_LISTS", 81)
    assert survivors() == with_signs != []
    assert find_signs(problem.quotient, np.array(with_signs, np.uint16), 2) == [None] * len(with_signs)


@pytest.mark.parametrize(
    ("factors", "divisors"),
    [
        ((3, 3, 12), (3, 3, 3)),
        ((3, 6, 6), (3, 3, 3)),
        ((2, 4, 12), (2, 4, 4)),
        ((2, 2, 2, 10), (2,) * 4),
        ((2, 2, 2, 12), (2,) * 4),
        ((2, 2, 6, 6), (2,) * 4),
        ((2, 2, 2, 2, 10), (2,) * 5),
        ((2, 2, 2, 2, 8), (2,) * 5),
    ],
    ids=str,
)
def test_the_ways_of_long_lists_give_the_same_value(factors, divisors, monkeypatch, tmp_path):
    whole = Group(factors)
    value = zerosum.lookup(whole).value
    monkeypatch.setattr(sizes, "SHORT_LISTS", 0)
    question = OneGroup(whole, divisors, Budget(), certify=False)
    assert len(answered(question.witness_or_none(value - 1, Pool(1, Budget())))) == value - 1
    assert zerosum.constant("davenport", whole, quotient=divisors, proof=tmp_path).value == value
    assert f") = {value}. " in verify(tmp_path)[0]


@pytest.fixture
def proof(tmp_path):
    """It has signs, and the cut by cosets."""
    return unpacked("roots-1", tmp_path) / "roots/certificates"


def test_the_frozen_proof_with_a_closed_list_after_a_survivor_verifies(tmp_path):
    proof = unpacked("roots-1", tmp_path) / "closed/certificates"
    assert any(proof.glob("*-t02-extend*")) and any(proof.glob("*-t03-closed*"))
    assert verify(proof)[0].startswith("D(Z_2^3 + Z_10) = 13.")
    next(proof.glob("*-t03-refute*")).unlink()
    with pytest.raises(Rejected, match="a survivor"):
        verify(proof)


def test_the_frozen_proof_verifies_and_names_what_signs_cite(proof):
    (statement,) = verify(proof)
    assert statement.startswith("D(Z_3^2 + Z_12) = 16.") and statement.endswith("Olson's theorem for p-groups.")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda signs: [0] * (len(signs) - 1) + [1], "the residual .* survives"),
        (lambda signs: [*signs[:-1], -sum(signs[:-1]) % 3], "the product of the signs"),
        (lambda signs: signs[:-2], "malformed"),
        (lambda signs: [*signs, 0], "malformed"),
    ],
)
def test_damaged_signs_are_rejected(change, cause, proof):
    def damage(records):
        record = next(record for record in records if isinstance(record, dict) and record.get("kind") == "roots")
        record["roots"] = change(record["roots"])

    edit_certificate(next(proof.glob("*-t02-closed*")), damage)
    with pytest.raises(Rejected, match=cause):
        verify(proof)


@pytest.mark.parametrize(("kernel", "is_admitted"), [((2, 4), True), ((7,), True), ((3,), False), ((10,), False)])
def test_signs_need_a_p_group_beside_a_coprime_quotient(kernel, is_admitted):
    assert admits_signs(group((3, 3)), group(kernel)) == is_admitted
    assert Listed(Group(kernel), Budget()).tries_signs(Group((3,) * 4)) == is_admitted


def test_signs_refute_nothing_for_other_kernels():
    by_signs = Refutation(0, SIGNS, agreeing=9)
    assert refuted_numbers(Numbers(6, 1), 2, by_signs) == FurtherKernel(group((2, 2))).refuted(2, by_signs) == 0
    with pytest.raises(Rejected, match="signs need a kernel that is a p-group"):
        ListedKernel(group((6,)), None, []).refuted(2, by_signs)
