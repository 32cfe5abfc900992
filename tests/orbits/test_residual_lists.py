"""Hard residuals of several lengths in one pass, their certificates, and damage to those."""

import copy
import json
from collections import defaultdict

import pytest

import brute
from support import DATA
from zerosum import Group, InputError, Undecided
from zerosum.budget import Budget
from zerosum.orbits.conditions import no_short_zero_sum
from zerosum.orbits.enumerator import Enumerator
from zerosum.orbits.multiset import canonical
from zerosum.orbits.residuals import HardResiduals
from zerosum.orbits.slices import sample_of
from zerosum.store.certificates import certificate_writer
from zerosum.store.residual_certificates import certified_residuals
from zerosum_check.groups import unkey
from zerosum_check.lists.residuals import AUTOMORPHISM, DISJOINT, check_list, require_every_shard
from zerosum_check.reading import Rejected, blame_file, records

CUBE = HardResiduals(Group((3, 3, 3)), {10: 1, 13: 2})


def by_length(pieces):
    found = defaultdict(list)
    for piece in pieces:
        for length, rows in piece.items():
            found[length] += map(tuple, rows.tolist())
    return found


def written(path, question, *share, **budget):
    with certificate_writer(path) as writer:
        return by_length(certified_residuals(writer, question, *share, **budget))


def check_shard(path):
    with blame_file(path):
        lines = records(path)
        checked = check_list(next(lines, {}), lines)
        assert not list(lines)
        return checked


def written_and_checked(folder, question, shards):
    """The residuals of all shards. The checker and the walk without a certificate must meet the same."""
    found, checked = defaultdict(list), []
    for shard in range(1, shards + 1):
        listed = written(folder / "a.jsonl.gz", question, shard, shards)
        part, met = check_shard(folder / "a.jsonl.gz")
        checked.append(part)
        assert list(map(unkey, met)) == [sorted(row) for length in sorted(listed) for row in listed[length]]
        assert listed == by_length(stretch.residuals for stretch in question.stretches(shard, shards))
        for length, rows in listed.items():
            found[length] += rows
    assert require_every_shard(checked) == [len(found[length]) for length in sorted(question.most_disjoint)]
    return found


@pytest.mark.parametrize(
    ("factors", "lengths", "shards"),
    [
        ((3, 3, 3), {7: 0, 10: 1, 13: 2, 16: 3}, 3),
        ((3, 3, 3), {9: 2, 11: 1, 12: 3}, 1),
        ((2, 2, 2, 2, 2), {8: 1, 10: 2, 12: 3, 14: 4}, 2),
        ((2, 2, 2, 2, 2), {24: 9, 27: 10, 30: 12}, 1),
        ((5, 5), {2: 0, 9: 1, 12: 1}, 5),
        ((2, 4, 4), {9: 1, 12: 2}, 2),
        ((3, 3, 3, 3), {8: 0}, 2),
    ],
    ids=str,
)
def test_one_pass_lists_each_orbit_of_each_whole_level_once(factors, lengths, shards, tmp_path):
    group = Group(factors)
    found = written_and_checked(tmp_path, HardResiduals(group, lengths), shards)
    for length, most in lengths.items():
        forms = [canonical(group, group.multiset(row)).terms for row in found[length]]
        assert sorted(forms) == sorted(Enumerator(no_short_zero_sum(group, most)).level(length))


@pytest.mark.parametrize(("factors", "lengths"), [((2, 2, 2), {3: 0, 5: 1, 6: 1, 7: 2}), ((2, 4), {4: 0, 5: 1})])
def test_against_brute_force(factors, lengths, tmp_path):
    found = written_and_checked(tmp_path, HardResiduals(Group(factors), lengths), 2)
    for length, most in lengths.items():
        expected = brute.multisets(factors, range(1, max(factors) + 1), length, most)[length]
        assert sorted(member for row in found[length] for member in brute.orbit(factors, row)) == sorted(expected)


def test_reference_counts():
    question = HardResiduals(Group((4, 4, 4)), {14: 1, 18: 2})
    stretches = [stretch for shard in (1, 2, 3) for stretch in question.stretches(shard, 3)]
    found = by_length(stretch.residuals for stretch in stretches)
    assert not any(stretch.doubtful for stretch in stretches)
    assert (len(found[14]), len(found[18])) == (6963, 1171)


@pytest.mark.slow
def test_a_large_certificate_and_its_estimate(tmp_path):
    question = HardResiduals(Group((4, 4, 4)), {14: 1, 18: 2})
    assert len(written_and_checked(tmp_path, question, 4)[18]) == 1171
    assert sample_of(question, Budget(), 32).orbits == pytest.approx(6963 + 1171, rel=0.5)


def test_multisets_with_too_many_images_to_compare_are_kept_and_counted():
    stretches = HardResiduals(Group((2,) * 6), {58: 20}).stretches()
    assert next(stretch for stretch in stretches if stretch.doubtful).residuals[58].shape[1] == 58


def test_the_sample_of_a_short_list_is_all_of_it():
    sample = sample_of(HardResiduals(Group((3, 3)), {5: 1}), Budget())
    assert sample.orbits == len(Enumerator(no_short_zero_sum(Group((3, 3)), 1)).level(5)) > 0


def test_a_short_walk_finds_a_residual_only_below_eta():
    assert [HardResiduals(CUBE.group, {length: length}).has_one_nearby() for length in (16, 17)] == [True, False]


@pytest.mark.parametrize(
    ("factors", "lengths", "shard", "cause"),
    [
        ((4, 2), {5: 1}, 1, "invariant factors"),
        ((3, 3), {}, 1, "number of lengths"),
        ((3, 3), {62: 1}, 1, "the limit is 61"),
        ((3, 3), {5: -1}, 1, "disjoint"),
        ((3, 3), {5: 1}, 3, "number of shards"),
        ((7, 7, 7), {5: 1}, 1, "the limit is 256"),
    ],
)
def test_bad_questions_are_refused(factors, lengths, shard, cause, tmp_path):
    with pytest.raises(InputError, match=cause):
        written(tmp_path / "a.jsonl", HardResiduals(Group(factors), lengths), shard, 2)
    assert not list(tmp_path.iterdir())


def test_a_spent_budget_leaves_no_certificate(tmp_path):
    with pytest.raises(Undecided):
        written(tmp_path / "a.jsonl", CUBE, budget=Budget(0))
    assert not list(tmp_path.iterdir())


def test_the_frozen_certificate_verifies():
    assert check_shard(DATA / "residual_list.jsonl.gz")[0].counts == (43, 15)


def check_records(folder, contents):
    with certificate_writer(folder / "changed.jsonl") as writer:
        for record in contents:
            writer.add(record)
    return check_shard(folder / "changed.jsonl")


def first(body, kind):
    return next(reason for reason in body["reasons"] if reason[1] == kind)


def set_numbers(kind, change):
    def damage(header, body, totals):
        reason = first(body, kind)
        reason[2:] = change(reason[2:])

    return damage


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (set_numbers(AUTOMORPHISM, lambda images: [1, 3, 9]), "no earlier"),
        (set_numbers(AUTOMORPHISM, lambda images: [images[0], images[0], images[2]]), "no automorphism"),
        (set_numbers(AUTOMORPHISM, lambda images: [-1, *images[1:]]), "no such element"),
        (set_numbers(AUTOMORPHISM, lambda images: images[1:]), "zip"),
        (set_numbers(AUTOMORPHISM, lambda images: [27, *images[1:]]), "no such element"),
        (set_numbers(DISJOINT, lambda masks: [masks[0], 2**64]), "a zero-sum's mask"),
        (lambda header, body, totals: body["reasons"].insert(0, [-1, DISJOINT]), "the gap between"),
        (lambda header, body, totals: totals.update(visits=-1), "the number of visits"),
        (lambda header, body, totals: totals.update(visits=10**19), "totals"),
        (set_numbers(DISJOINT, lambda masks: [masks[0], masks[0]]), "not disjoint"),
        (set_numbers(DISJOINT, lambda masks: [masks[0], 0]), "mask"),
        (set_numbers(DISJOINT, lambda masks: [masks[0], masks[1] & (masks[1] - 1)]), "no zero-sum"),
        (set_numbers(DISJOINT, lambda masks: [masks[0], 2**40]), "mask"),
        (lambda header, body, totals: body["reasons"].insert(0, [1, 4]), "unknown kind"),
        (lambda header, body, totals: body["reasons"].append([10**6, DISJOINT]), "no node"),
        (lambda header, body, totals: body["reasons"].clear(), "more nodes"),
        (lambda header, body, totals: totals.update(residuals=[42, 15]), "totals"),
        (lambda header, body, totals: header.update(lengths=[[13, 2], [10, 1]]), "increase"),
        (lambda header, body, totals: header.update(lengths=[[10, 2], [13, 2]]), "."),
        (lambda header, body, totals: header.update(shards=2), "."),
        (lambda header, body, totals: header.update(shard=2), "the shard"),
        (lambda header, body, totals: header.update(group=[257]), "too large"),
    ],
)
def test_damage_is_rejected(damage, cause, tmp_path):
    contents = list(records(DATA / "residual_list.jsonl.gz"))
    damage(*contents)
    with pytest.raises(Rejected, match=cause):
        check_records(tmp_path, contents)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"group": [7, 7, 7]}, "the group is too large"),
        ({"group": [65]}, "the group is too large"),
        ({"lengths": [[0, 1]]}, "a length is no"),
        ({"lengths": [[65, 1]]}, "a length is no"),
        ({"lengths": [[10, -1]]}, "a number of zero-sums"),
        ({"lengths": [[10, 65]]}, "a number of zero-sums"),
        ({"lengths": []}, "must increase"),
        ({"split": 0}, "the depth of the split"),
        ({"split": 257}, "the depth of the split"),
        ({"shards": 0}, "the number of shards"),
        ({"shards": 10**6 + 1}, "the number of shards"),
        ({"shard": 0}, "the shard is no"),
    ],
)
def test_a_header_out_of_range_is_rejected(keys, cause, tmp_path):
    header, *rest = records(DATA / "residual_list.jsonl.gz")
    with pytest.raises(Rejected, match=cause):
        check_records(tmp_path, [header | keys, *rest])


def test_a_map_must_respect_the_orders(tmp_path):
    written(tmp_path / "a.jsonl", HardResiduals(Group((2, 4)), {4: 0}))
    header, body, totals = records(tmp_path / "a.jsonl")
    first(body, AUTOMORPHISM)[2:] = [1, 5]
    with pytest.raises(Rejected, match="no homomorphism"):
        check_records(tmp_path, [header, body, totals])


def test_no_changed_number_hides_a_residual(tmp_path):
    listed = written(tmp_path / "a.jsonl", HardResiduals(Group((2, 2, 2, 2)), {6: 1, 8: 2}))
    original, rejected = list(records(tmp_path / "a.jsonl")), 0
    for i, reason in enumerate(original[1]["reasons"]):
        contents = copy.deepcopy(original)
        contents[1]["reasons"][i][i % len(reason)] ^= 1
        try:
            _, met = check_records(tmp_path, contents)
        except Rejected:
            rejected += 1
        else:
            assert all(sorted(row) in map(unkey, met) for row in listed[6] + listed[8])
    assert rejected > 10


def test_a_shard_that_is_missing_repeated_or_cut_off_is_rejected(tmp_path):
    def shard(question, number, shards):
        written(tmp_path / "a.jsonl", question, number, shards)
        return check_shard(tmp_path / "a.jsonl")[0]

    one, two = shard(CUBE, 1, 2), shard(CUBE, 2, 2)
    assert require_every_shard([two, one]) == [43, 15]
    for parts, cause in [([one], "missing"), ([one, one, two], "repeated")]:
        with pytest.raises(Rejected, match=cause):
            require_every_shard(parts)
    lines = (tmp_path / "a.jsonl").read_text().splitlines(keepends=True)
    for kept in range(1, len(lines)):
        for ending in ("", json.dumps({"end": kept - 1}) + "\n"):
            if ending and kept == len(lines) - 1:
                continue
            (tmp_path / "cut.jsonl").write_text("".join(lines[:kept]) + ending)
            with pytest.raises(Rejected):
                check_shard(tmp_path / "cut.jsonl")
