"""The smaller lists that may stand for a stage's hard residuals: against brute force, and where they do not serve."""

from contextlib import nullcontext
from itertools import combinations, combinations_with_replacement, product

import pytest

import brute
from rounds import answered
from support import DATA, edit_certificate
from tiny_certificates import unpacked
from zerosum import Group
from zerosum.budget import Budget
from zerosum.induction import extension
from zerosum.induction.cases import ALL
from zerosum.induction.kernels.listed import Listed
from zerosum.induction.problem import Problem
from zerosum.induction.questions.one_group import OneGroup
from zerosum.induction.stages import EFFORT_OF_A_SHARD, Stages
from zerosum.orbits.residuals import HardResiduals
from zerosum.orbits.slices import sample_of
from zerosum.steps.pool import Pool
from zerosum.store.certificates import certificate_writer
from zerosum.store.residual_certificates import certified_residuals
from zerosum_check import Rejected, verify
from zerosum_check.groups import group, key
from zerosum_check.induction import refutations
from zerosum_check.induction import stages as checker
from zerosum_check.induction.findings import Children, Findings
from zerosum_check.lists.residuals import BESIDE, DISJOINT, SYMMETRY, CheckedShard, Listing, check_list
from zerosum_check.reading import records


def written(path, question, *share):
    with certificate_writer(path) as writer:
        found = [rows for piece in certified_residuals(writer, question, *share) for rows in piece.values()]
    return [row for rows in found for row in rows.tolist()]


def closing_term(factors, numbers):
    elements = brute.elements(factors)
    total = brute.total(factors, [elements[g] for g in numbers])
    return elements.index(tuple(-x % n for x, n in zip(total, factors, strict=True)))


def met_by_the_checker(contents):
    header, *rest = contents
    return check_list(header, iter(rest))[1]


@pytest.mark.parametrize(
    ("factors", "length", "most", "beyond"),
    [
        ((2, 2, 2), 3, 0, 0),
        ((2, 2, 2), 6, 1, 0),
        ((2, 2, 2), 6, 0, 0),
        ((2, 2, 2), 3, 1, 1),
        ((2, 4), 4, 0, 0),
        ((3, 3), 3, 0, 0),
        ((3, 3), 4, 0, 1),
        ((3, 3), 5, 1, 0),
        ((3, 3), 5, 0, 0),
    ],
    ids=str,
)
def test_a_closed_list_against_brute_force(factors, length, most, beyond, tmp_path):
    found = []
    for shard in (1, 2):
        rows = written(tmp_path / "a.jsonl", HardResiduals(Group(factors), {length: most}, True, beyond), shard, 2)
        assert met_by_the_checker(records(tmp_path / "a.jsonl")) == list(map(key, rows))
        found += rows
    short = range(1, max(factors) + beyond + 1)
    every = brute.multisets(factors, short, length + 1, most + 1)[length + 1]
    expected = [terms for terms in every if closing_term(factors, terms) == 0]
    orbits = [brute.orbit(factors, [*row, closing_term(factors, row)]) for row in found]
    assert sorted(member for orbit in orbits for member in orbit) == sorted(expected)


@pytest.mark.parametrize(
    ("factors", "length", "most", "beyond"),
    [
        ((3, 3, 3), 10, 1, 0),
        ((3, 3, 3), 11, 2, 0),
        ((3,) * 4, 9, 1, 1),
        ((3,) * 4, 12, 1, 1),
        ((2,) * 5, 9, 1, 0),
        ((2,) * 5, 11, 2, 0),
        ((2, 4, 4), 12, 1, 0),
    ],
    ids=str,
)
def test_a_closed_list_is_the_longer_list_with_the_sum_zero(factors, length, most, beyond, tmp_path):
    quotient = Group(factors)
    longer = written(tmp_path / "a.jsonl", HardResiduals(quotient, {length + 1: most + 1}, beyond=beyond))
    expected = [row[:-1] for row in longer if closing_term(factors, row) == 0]
    assert written(tmp_path / "b.jsonl", HardResiduals(quotient, {length: most}, True, beyond)) == expected != []
    assert met_by_the_checker(records(tmp_path / "b.jsonl")) == list(map(key, expected))


@pytest.mark.parametrize("shards", [1, 3])
@pytest.mark.parametrize(
    ("factors", "length", "most", "closed"),
    [
        ((3, 3), 5, 1, False),
        ((2, 4), 4, 0, True),
        ((3, 3, 3), 10, 1, False),
        ((3, 3, 3), 11, 2, True),
        ((2,) * 5, 11, 2, False),
        ((2,) * 6, 12, 2, True),
        ((2, 4, 4), 12, 1, True),
        ((2, 2, 6), 9, 1, False),
        ((2, 2, 2, 6), 10, 1, False),
    ],
    ids=str,
)
def test_a_tuned_list_has_the_same_residuals(factors, length, most, closed, shards, tmp_path):
    plain, tuned = (HardResiduals(Group(factors), {length: most}, closed, tuned=flag) for flag in (False, True))
    found = []
    for shard in range(1, shards + 1):
        rows = written(tmp_path / "a.jsonl", tuned, shard, shards)
        assert met_by_the_checker(records(tmp_path / "a.jsonl")) == list(map(key, rows))
        uncertified = [each.residuals[length] for each in tuned.stretches(shard, shards) if each.residuals]
        assert [row for some in uncertified for row in some.tolist()] == rows
        found += rows
    assert sorted(found) == sorted(written(tmp_path / "b.jsonl", plain))


def test_a_sample_of_a_tuned_list_meets_its_heavy_branches():
    """This list has 28,317 residuals, nearly all under a few early prefixes of twelve terms."""
    plain, tuned = (HardResiduals(Group((2,) * 6), {20: 6}, True, tuned=flag) for flag in (False, True))
    assert tuned.split(2) > tuned.split(1) == plain.split(2)
    assert 28317 / 3 < sample_of(tuned, Budget()).orbits < 28317 * 3


def test_a_list_is_not_taken_for_short_because_its_thin_slices_are_empty():
    last_stage = HardResiduals(Group((2,) * 6), {28: 10}, closed=True, tuned=True)  # of Z_2^5 + Z_22; it takes minutes
    assert sample_of(last_stage, Budget()).effort > 10 * EFFORT_OF_A_SHARD


@pytest.mark.parametrize(
    ("basis", "cause"),
    [
        ([1, 3, 9], "does not lower the last term"),
        ([9, 3, 1], "moves the powers"),
        ([1, 1, 9], "no automorphism"),
    ],
)
def test_a_damaged_symmetry_is_rejected(basis, cause, tmp_path):
    written(tmp_path / "a.jsonl", HardResiduals(Group((3, 3, 3)), {10: 1}, tuned=True))
    header, body, totals = records(tmp_path / "a.jsonl")
    next(reason for reason in body["reasons"] if reason[1] == SYMMETRY)[2:] = basis
    with pytest.raises(Rejected, match=cause):
        met_by_the_checker([header, body, totals])


def test_a_frozen_tuned_list_has_the_residuals_of_today(tmp_path):
    header, body, totals = records(DATA / "tuned_list.jsonl.gz")
    assert any(reason[1] == SYMMETRY for reason in body["reasons"])
    today = written(tmp_path / "a.jsonl", HardResiduals(Group((3, 3, 3)), {10: 1}))
    assert met_by_the_checker([header, body, totals]) == list(map(key, today)) != []


@pytest.mark.parametrize(
    ("factors", "row", "short"),
    [((2, 6), (1, 1, 6), 2), ((2, 6), (1, 7), 5), ((6,), (1,), 3), ((3, 3), (1, 1, 3, 3), 2), ((2, 2, 4), (1, 4), 3)],
    ids=str,
)
def test_the_blocks_beside_a_survivor_against_brute_force(factors, row, short):
    elements = brute.elements(factors)

    def has_zero_sum(numbers, most):
        parts = (part for size in range(1, most + 1) for part in combinations(numbers, size))
        return any(not any(brute.total(factors, [elements[g] for g in part])) for part in parts)

    every = combinations_with_replacement(range(len(elements)), max(factors))
    expected = [block for block in every if not has_zero_sum(row + block, short) and has_zero_sum(block, len(block))]
    assert extension.blocks_beside(Group(factors), row, short) == expected != []
    assert refutations.blocks_beside(group(factors), row, short) == list(map(key, expected))


def test_a_survivor_needs_each_block_that_is_not_left_out(monkeypatch):
    def read(record):
        return list(refutations.read_refutations(group((2, 6)), iter([record])))

    children, record = extension.extend(Group((2, 6)), (1, 7), short=4)
    assert read(record) == [(key((1, 7)), Children(frozenset(map(key, children)), 4))]
    with pytest.raises(Rejected, match="a block is missing"):
        read(record | {"short": 3})
    for short in (-1, 7):
        with pytest.raises(Rejected, match="the length of a short zero-sum"):
            read(record | {"short": short})
    monkeypatch.setattr(refutations, "MOST_BLOCKS", 3)
    with pytest.raises(Rejected, match="too many blocks"):
        read(record)


def first_stage_with_a_survivor(problem, settles):
    stages = Stages(problem, Pool(1, Budget()), Budget())
    while stages.t < problem.kernels.kernel.davenport and answered(stages.advance()):
        if not answered(settles(stages)):
            return stages.t
    return None


def test_the_short_cuts_lose_no_first_survivor():
    def by_whole_lists(stages):
        tallies = yield from stages.settle(ALL)
        return not any(tally.survivors for tally in tallies)

    def by_short_cuts(stages):
        return stages.try_davenport() if stages.t == 1 else stages.settle_closed()

    seen = set()
    for kernel in [(2,), (3,), (4,), (2, 2), (5,)]:
        kernels = Listed(Group(kernel), Budget())
        for factors, delta in product([(2, 2, 2, 2), (2, 2, 2, 2, 2), (3, 3), (3, 3, 3), (2, 2, 4)], range(7)):
            problem = Problem(Group(factors), delta, kernels, certify=False)
            first = first_stage_with_a_survivor(problem, by_whole_lists)
            assert first_stage_with_a_survivor(problem, by_short_cuts) == first, (factors, delta)
            seen.add(first)
    assert seen >= {None, 1, 2}


def test_the_zero_sum_with_the_closing_term_does_not_count(tmp_path):
    """The seven terms of Z_2^3 fall into two zero-sums, so any six of them have only one."""
    (residual,) = written(tmp_path / "a.jsonl", HardResiduals(Group((2, 2, 2)), {6: 1}, closed=True))
    header, totals = records(tmp_path / "a.jsonl")
    body = {"reasons": [[totals["visits"], DISJOINT, 0b0000111, 0b1111000]]}
    assert met_by_the_checker([header, body, totals]) == [key(residual)]


def first_narrowing(body):
    return next(reason for reason in body["reasons"] if reason[1] == BESIDE)


def set_masks(change):
    def damage(header, body):
        reason = first_narrowing(body)
        reason[2:] = change(reason[2])

    return damage


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (set_masks(lambda mask: [mask & (mask - 1)]), "no zero-sum"),
        (set_masks(lambda mask: [mask, mask]), "not disjoint"),
        (set_masks(lambda mask: []), "there is room for another zero-sum"),
        (lambda header, body: header.update(lengths=[[10, 2]]), "there is room for another zero-sum"),
    ],
)
def test_a_damaged_narrowing_is_rejected(damage, cause, tmp_path):
    written(tmp_path / "a.jsonl", HardResiduals(Group((3, 3, 3)), {10: 1}, closed=True))
    header, body, totals = records(tmp_path / "a.jsonl")
    damage(header, body)
    with pytest.raises(Rejected, match=cause):
        met_by_the_checker([header, body, totals])


def test_the_closing_term_may_end_another_zero_sum(tmp_path):
    written(tmp_path / "a.jsonl", HardResiduals(Group((2, 2, 2)), {6: 1}, closed=True))
    header, totals = records(tmp_path / "a.jsonl")
    body = {"reasons": [[totals["visits"] - 1, BESIDE, 0b111]]}
    with pytest.raises(Rejected, match="may take all the other terms"):
        met_by_the_checker([header, body, totals])


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"closed": True}, "a closed list has one length"),
        ({"beyond": -1}, "the excess of a short zero-sum"),
        ({"beyond": 65}, "the excess of a short zero-sum"),
    ],
)
def test_a_header_out_of_range_is_rejected(keys, cause):
    header, *rest = records(DATA / "residual_list.jsonl.gz")
    with pytest.raises(Rejected, match=cause):
        met_by_the_checker([header | keys, *rest])


class OneCase:
    """Kernels for which no refutation counts."""

    def __init__(self, last_stage, chooses_blocks=False):
        self.last_stage = last_stage
        self.chooses_blocks = chooses_blocks

    def cases(self, t):
        return 1

    def after(self, t, cases):
        return 1


def empty(length, most, **short_cuts):
    """As if the checker had walked this list over Z_2^5, and met nothing."""
    listing = Listing((2,) * 5, ((length, most),), 1, 1, **short_cuts)
    return Findings(CheckedShard(listing, 1, (0,)), [], [], {}, {})


def with_a_childless_survivor(length, most, short=0, **short_cuts):
    terms = key(range(length))
    shard = empty(length, most, **short_cuts).shard._replace(counts=(1,))
    return Findings(shard, [], [terms], {}, {terms: Children(frozenset(), short)})


@pytest.mark.parametrize(
    ("delta", "findings", "cause"),
    [
        (5, [empty(6, 0), empty(9, 1, closed=True, beyond=1), empty(11, 2, closed=True)], None),
        (5, [empty(7, 0), with_a_childless_survivor(9, 1), empty(11, 2, closed=True)], None),
        (5, [empty(6, 0), empty(9, 1, beyond=2), empty(11, 2)], "zero-sums that a hard residual may have"),
        (5, [empty(7, 0), empty(9, 1, beyond=1), empty(11, 2)], "zero-sums that a hard residual may have"),
        (5, [empty(6, 0), empty(9, 1), empty(11, 2, beyond=1)], "zero-sums that a hard residual may have"),
        (5, [empty(7, 0, closed=True), empty(9, 1, beyond=1), empty(11, 2)], "that a hard residual may have"),
        (5, [empty(6, 0, closed=True), empty(9, 1), empty(11, 2)], "a list for something else"),
        (5, [empty(6, 0, beyond=1), empty(9, 1), empty(11, 2)], "a list for something else"),
        (5, [empty(8, 0), empty(9, 1), empty(11, 2)], "the list of the residuals of 7 terms is missing"),
        (5, [empty(10, 0), empty(9, 1), empty(11, 2)], "a list for something else"),
        (5, [empty(8, 0), with_a_childless_survivor(7, 0, short=1), empty(9, 1), empty(11, 2)], None),
        (5, [empty(8, 0), with_a_childless_survivor(7, 0, short=2), empty(9, 1), empty(11, 2)], "that may be hard"),
        (5, [with_a_childless_survivor(7, 0, short=1), empty(9, 1), empty(11, 2)], "that may be hard"),
        (5, [empty(6, 0), with_a_childless_survivor(9, 1, short=1), empty(11, 2)], "that may be hard"),
        (5, [empty(8, 0), empty(7, 0), empty(9, 1, beyond=1), empty(11, 2)], "that a hard residual may have"),
        (5, [empty(6, 0), empty(9, 9, closed=True)], "the list of the residuals of 11 terms is missing"),
        (5, [empty(6, 0), empty(9, 9, beyond=1)], "the list of the residuals of 11 terms is missing"),
        (5, [with_a_childless_survivor(7, 0), empty(9, 1, closed=True), empty(11, 2)], None),
        (5, [empty(7, 0), with_a_childless_survivor(9, 1, closed=True), empty(11, 2)], "beside a survivor"),
        (-1, [empty(1, 0, closed=True), empty(3, 1), empty(5, 2)], "needs k D"),
    ],
)
def test_where_the_checker_admits_them(delta, findings, cause):
    def check():
        stages = checker.Stages(group((2,) * 5), delta, findings, short_cuts=True)
        stages.refute(OneCase(last_stage=3))
        return sorted(stages.counts)

    if cause is None:
        assert check() == [7, 9, 11]
    else:
        with pytest.raises(Rejected, match=cause):
            check()


@pytest.mark.parametrize(
    ("findings", "cause"),
    [
        ([empty(7, 0), empty(9, 1, closed=True), empty(11, 2)], None),
        ([with_a_childless_survivor(7, 0), empty(9, 1), empty(11, 2, closed=True)], None),
        ([with_a_childless_survivor(7, 0), empty(9, 1, closed=True), empty(11, 2)], "after a chosen block"),
    ],
)
def test_after_a_chosen_block_only_the_last_stage_may_have_a_closed_list(findings, cause):
    stages = checker.Stages(group((2,) * 5), 5, findings, short_cuts=True)
    with pytest.raises(Rejected, match=cause) if cause else nullcontext():
        stages.refute(OneCase(last_stage=3, chooses_blocks=True))
    assert sorted(stages.counts) == [7, 9, 11]


def test_a_closed_list_does_not_serve_beside_a_child_that_survives():
    parent, child = key(range(7)), key(range(9))
    children = {parent: Children(frozenset({child})), child: Children(frozenset())}
    first = with_a_childless_survivor(7, 0)._replace(children=children)
    stages = checker.Stages(group((2,) * 5), 5, [first, empty(9, 1, closed=True), empty(11, 2)], short_cuts=True)
    with pytest.raises(Rejected, match="beside a survivor"):
        stages.refute(OneCase(last_stage=3))


def test_the_cut_by_cosets_is_made_only_where_the_header_says_so(tmp_path):
    plain, tuned = (HardResiduals(Group((2, 4, 4)), {12: 1}, True, tuned=flag) for flag in (False, True))
    for listing, says in [(plain, True), (tuned, False)]:
        written(tmp_path / "a.jsonl", listing)
        header, *rest = records(tmp_path / "a.jsonl")
        assert header.get("cosets", False) == listing.tuned
        with pytest.raises(Rejected):
            met_by_the_checker([header | {"cosets": says}, *rest])


def test_children_are_left_out_only_under_a_claim_that_admits_it():
    findings = [with_a_childless_survivor(7, 0, short=1), empty(9, 1), empty(11, 2)]
    stages = checker.Stages(group((2,) * 5), 5, findings)
    stages.davenport = 8
    with pytest.raises(Rejected, match="admits no children that are left out"):
        stages.refute(OneCase(last_stage=3))


@pytest.mark.parametrize(
    ("factors", "delta", "cause"),
    [((2,) * 5, 4, None), ((2,) * 5, 3, "leaves hard residuals in stage 1"), ((6, 6), 9, "no p-group")],
)
def test_stage_one_is_passed_over_only_where_olsons_theorem_settles_it(factors, delta, cause):
    stages = checker.Stages(group(factors), delta, [])
    with pytest.raises(Rejected, match=cause) if cause else nullcontext():
        stages.refute(OneCase(last_stage=1), cites_olson=True)
    with pytest.raises(Rejected, match="is missing"):
        stages.refute(OneCase(last_stage=1))


@pytest.mark.parametrize("short_cut", [{"closed": True}, {"beyond": 1}], ids=str)
def test_a_list_has_a_short_cut_only_under_a_claim_that_admits_it(short_cut):
    stages = checker.Stages(group((2,) * 5), 5, [empty(7, 0), empty(9, 1, **short_cut), empty(11, 2)])
    with pytest.raises(Rejected, match="admits no short cut"):
        stages.refute(OneCase(last_stage=3))


def test_the_frozen_proof_verifies_and_needs_its_closed_residuals(tmp_path):
    proof = unpacked("short-cuts-1", tmp_path) / "certificates"
    assert verify(proof)[0].startswith("D(Z_2^4 + Z_6) = 11.")

    def drop_the_last_refutation(records):
        del records[max(i for i, record in enumerate(records) if isinstance(record, dict)) :]

    edit_certificate(max(proof.glob("*-closed-*"), key=lambda path: path.stat().st_size), drop_the_last_refutation)
    with pytest.raises(Rejected, match="a case is missing"):
        verify(proof)


def test_the_frozen_proof_with_fewer_children_verifies_and_needs_its_davenport_constant(tmp_path):
    proof = unpacked("short-cuts-2", tmp_path) / "certificates"
    assert verify(proof)[0].startswith("D(Z_2^4 + Z_12) = 16.")
    next(proof.glob("*-free-*")).unlink()
    with pytest.raises(Rejected, match="children are left out that may be hard"):
        verify(proof)


@pytest.mark.parametrize(("n", "has_one"), [(12, False), (18, True)])
def test_fewer_children_lose_no_zero_sum_free_multiset(n, has_one):
    """Stage 1 has survivors, since D(Z_2^4 + Z_6) exceeds M. The quotient Z_2^5 needs no such short cut."""
    whole = Group((2, 2, 2, 2, n))
    for divisors in [(2, 2, 2, 2, 6), (2, 2, 2, 2, 2)]:
        question = OneGroup(whole, divisors, Budget(), certify=False)
        found = answered(question.witness_or_none(whole.davenport_lower_bound, Pool(1, Budget())))
        assert (found is not None) == has_one
