"""The method "signs": a frozen proof verifies, and each way to damage it or to claim more is rejected."""

import shutil

import pytest

import zerosum
from rounds import asked, conclude, run_rounds
from support import DATA, answer, cli, edit_certificate
from zerosum.constants import davenport
from zerosum.induction import stages
from zerosum.induction.kernels import odd
from zerosum.induction.problem import CLOSED
from zerosum.store.layout import Layout
from zerosum_check import Rejected, verify
from zerosum_check.groups import group
from zerosum_check.induction.findings import Refutation
from zerosum_check.signs import rank_four, rank_two, six_to_the_four, twelve_points
from zerosum_check.signs.odd import OddKernels, read_signs


@pytest.fixture
def proof(tmp_path):
    """Of D(Z_2^2 + Z_10^2) = 21."""
    return shutil.copytree(DATA / "signs-1", tmp_path / "proof") / "certificates"


def claim(proof, factors, less=0):
    """That D is M, or so much less."""
    basis = [[int(i == j) for j in range(len(factors))] for i, n in enumerate(factors) for _ in range(n - 1)]
    fields = {"group": factors, "witness": basis[less:], "value": len(basis) - less + 1}
    edit_certificate(proof / "claim.jsonl", lambda records: records[0].update(fields))


def stage(proof, t):
    (path,) = proof.glob(f"*-t{t:02}-*")
    return path


def test_the_frozen_proof_verifies_and_serves_every_odd_prime(proof):
    (statement,) = verify(proof)
    assert statement.startswith("D(Z_2^2 + Z_10^2) = 21.") and "not peer reviewed" in statement
    claim(proof, [2, 2, 22, 242])
    assert verify(proof)[0].startswith("D(Z_2^2 + Z_22 + Z_242) = 265.")


@pytest.mark.parametrize(
    "last", [[6, 6], pytest.param([10, 10], marks=pytest.mark.slow), pytest.param([6, 18], marks=pytest.mark.slow)]
)
def test_the_inductive_method_with_a_listed_kernel_agrees(proof, last):
    computed = zerosum.constant("davenport", [2, 2, *last], compute=True)
    assert computed.known == "computed" and "and the kernel" in computed.method
    claim(proof, [2, 2, *last])
    assert f") = {computed.value}. " in verify(proof)[0]


@pytest.mark.parametrize(
    ("factors", "less", "cause"),
    [
        ([2, 2, 10, 10], 1, "a list for something else"),
        ([2, 2, 10, 10], 4, "too few terms to fill the blocks"),
        ([2, 6, 6, 6], 0, "leaves eight classes open"),
        ([10, 10, 10, 10], 0, "leaves twelve classes open"),
        ([6, 6, 6, 18], 0, "leaves twelve classes open"),
        ([2, 2, 6, 30], 0, "an odd p-group"),
        ([2, 2, 4, 4], 0, "an odd p-group"),
        ([2, 2, 2, 2], 0, "an odd p-group"),
        ([2, 2, 2, 2, 6], 0, "not the complement"),
    ],
)
def test_the_proof_serves_no_other_claim(proof, factors, less, cause):
    claim(proof, factors, less)
    with pytest.raises(Rejected, match=cause):
        verify(proof)


def first(records, kind):
    return next(record for record in records if record.get("kind") == kind)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda records: first(records, "signs").update(signs=[-1] * 11), "survives"),
        (lambda records: first(records, "signs").update(signs=[1] * 11), "survives"),
        (lambda records: records.remove(first(records, "signs")), "survives"),
        (lambda records: records.remove(first(records, "complement")), "survives"),
        (lambda records: first(records, "signs")["signs"].append(1), "with a closing term"),
        (lambda records: first(records, "signs")["signs"].pop(), "malformed"),
        (lambda records: first(records, "signs").update(signs=[0] * 11), "a sign is 1 or -1"),
        (lambda records: first(records, "signs")["terms"].append(16), "no such element"),
        (lambda records: first(records, "signs").update(kind="complement"), "not the complement"),
        (lambda records: first(records, "signs").update(kind="identity"), "an unknown kind"),
    ],
)
def test_a_damaged_refutation_is_rejected(proof, change, cause):
    edit_certificate(stage(proof, 4), change)
    with pytest.raises(Rejected, match=cause):
        verify(proof)


@pytest.mark.parametrize("t", range(1, 8))
def test_each_list_is_needed(proof, t):
    stage(proof, t).unlink()
    with pytest.raises(Rejected, match="is missing"):
        verify(proof)


@pytest.mark.parametrize(
    ("rank", "terms"),
    [(4, range(2, 15)), (4, [8, *range(8, 16)]), (3, range(4, 7)), (5, range(8, 31)), (4, range(1, 12))],
)
def test_only_two_residuals_are_complements(rank, terms):
    with pytest.raises(Rejected, match="not the complement"):
        list(read_signs(group([2] * rank), iter([{"kind": "complement", "terms": list(terms)}])))


def test_a_refutation_serves_only_where_it_is_true():
    with pytest.raises(Rejected, match="a quotient Z_2"):
        list(read_signs(group([4, 4]), iter([])))
    assert [OddKernels(False).refuted(t, Refutation(0, "signs", agreeing=3)) for t in (2, 3, 4)] == [1, 1, 0]
    assert not OddKernels(False).refuted(2, Refutation(0, "complement"))
    assert not OddKernels(True).refuted(2, Refutation(3, "coset", agreeing=3))


def prove(written, folder):
    return cli("constant", "davenport", written, "--proof", folder)


@pytest.mark.parametrize(
    ("written", "value"), [("2,2,10,10", 21), pytest.param("2,2,2,10,10", 23, marks=pytest.mark.slow)]
)
def test_a_claim_that_is_one_too_small_is_rejected(tmp_path, monkeypatch, written, value):
    """The prover is made to aim one lower, and to give the best signs that it has."""
    by_signs, find_signs = davenport.Finder.by_signs, odd.find_signs

    def some_signs(quotient, rows, t):
        return [found or [0] * rows.shape[1] for found in find_signs(quotient, rows, t)]

    def one_lower(finder):
        finder.witness, finder.at_least = finder.witness[1:], value - 1
        return by_signs(finder)

    monkeypatch.setattr(davenport.Finder, "by_signs", one_lower)
    monkeypatch.setattr(odd, "find_signs", some_signs)
    done = prove(written, tmp_path)
    assert done.status != 0 and "survives" in done.out + done.err


def test_closed_lists_do_not_serve(tmp_path, monkeypatch):
    """The argument for the complements leaves out any term, and so needs every residual."""
    settle = stages.Stages.settle
    monkeypatch.setattr(stages.Stages, "settle", lambda self, cases: settle(self, cases, CLOSED))
    done = prove("2,2,10,10", tmp_path)
    assert done.status != 0 and "admits no short cut" in done.out + done.err


def test_the_argument_for_a_plane_needs_its_equations(proof, monkeypatch):
    monkeypatch.setattr(rank_two, "equations", lambda: twelve_points.equations()[1:])
    with pytest.raises(Rejected, match="does not follow"):
        verify(proof)
    for cubic, value in [([(1, (4, 0), (8, 0), (12, 0))], 2), ([(1, (4, 1), (4, 1), (4, 1))], 0)]:
        with pytest.raises(Rejected, match="does not follow"):
            rank_two.require_consequence(twelve_points.equations(), cubic, value)
    with pytest.raises(Rejected, match="too few points"):
        twelve_points.equation_of((4, 5))


def test_an_atom_whose_value_might_split_is_rejected(monkeypatch):
    monkeypatch.setattr(six_to_the_four, "solutions", lambda *_: [{}])
    monkeypatch.setattr(six_to_the_four, "atoms_of", lambda *_: [[(0, 1), (0, 1), (0, 1)]])
    with pytest.raises(Rejected, match="may be split"):
        rank_four.refute([3, 3, 3, 3], 3, 9)


def test_the_workflow_proves_rank_five_with_its_usual_jobs(tmp_path):
    layout, question = Layout(tmp_path), asked("groups", {"group": [2, 2, 2, 6, 18], "shards": 2})
    assert any("-odd-" in name for name in run_rounds(layout, question))
    conclusion = conclude(layout, question)
    assert "D(Z_2^3 + Z_6 + Z_18) = 27." in conclusion and "<= 2 D(K) + 5 for every odd p-group K" in conclusion
    assert "The independent checker has verified" in conclusion


@pytest.mark.slow
def test_z6_to_the_four(tmp_path):
    assert answer("constant", "davenport", "Z6^4", "--proof", tmp_path)["value"] == 21
    (statement,) = zerosum.verify(tmp_path)
    assert statement.startswith("D(Z_6^4) = 21.") and "the checker's own search" in statement
