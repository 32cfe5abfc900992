"""`decide` for a family F + Z_kn."""

import csv
import json
import re

import pytest

import brute
import zerosum
from rounds import asked, conclude, run_rounds
from support import DATA, answer, cli, edit_certificate
from tiny_certificates import unpacked
from zerosum import Group, InputError, decide, load_table, verify
from zerosum.budget import Budget
from zerosum.constants.own import DECIDED
from zerosum.induction.cases import ALL
from zerosum.induction.questions.cyclic_question import CyclicQuestion
from zerosum.induction.questions.decide import Procedure
from zerosum.induction.questions.wording import in_a_papers_words
from zerosum.inputs.config import read_config
from zerosum.inputs.families import parse_family
from zerosum.linear.integer_sets import IntegerSet
from zerosum.orbits import census
from zerosum.orbits.conditions import no_short_zero_sum
from zerosum.orbits.enumerator import Enumerator
from zerosum.store.layout import Layout
from zerosum_check import Rejected

TABLE = DATA.parents[1] / "docs/davenport.csv"


@pytest.mark.parametrize(
    "text",
    [
        "Z_2^2 + Z_4 + Z_4n",
        "2,2,4,4n",
        "2 2 4 4n",
        "[2, 2, 4, 4*n]",
        "C2xC2xC4xC4n",
        "Z_4 + Z_2^2 + Z_{4n}",
        r"$G = C_2^2 \oplus C_4 \oplus C_{4 \cdot n}$.",
        r"(\mathbb{Z}/2\mathbb{Z})^2 \times \mathbb{Z}/4\mathbb{Z} \times \mathbb{Z}/4n\mathbb{Z}",
        "ℤ₂² ⊕ ℤ₄ ⊕ ℤ₄ₙ",
        "AbelianGroup([2,2,4,4*n])",
        "(Fin 2 → ZMod 2) × ZMod 4 × ZMod (4 * n)",
        "Integers(2)^2 x Z_1 x Integers(4) x Integers(4n)",
    ],
)
def test_the_spellings_of_a_family(text):
    assert parse_family(text).factors == (2, 2, 4, 4)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Z_2^2 + Z_4 + Z_12", "it has no n"),
        ("Z_2 + Z_2m", "it has no n"),
        ("", "it has no n"),
        ("Z_2n + Z_4n", "it has 2 n"),
        ("Z_2 + Z_2n^2", "in the last factor alone"),
        ("Z_2n + Z_4", "in the last factor alone"),
        ("Z_2^n + Z_4", "in the last factor alone"),
        ("Z_2 + Z_{2^n}", "a number times n"),
        ("Z_2 + Z_{n2}", "a number times n"),
        ("Z_2^5 + Z_n", "as 2 is"),
        ("Z_4 + Z_6n", "as 12 is"),
        ("Z_2 + Z_{2n+2}", "for n = 1"),
        ("Z_2 + Z_0n", "for n = 1"),
        ("Z_2^10 + Z_2n", "limit is 1,024"),
    ],
)
def test_what_is_no_family_is_refused(text, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        decide(text)


def test_half_a_question_is_refused():
    assert "give k and l" in answer("decide", 3, status=2)["error"]
    assert "takes no l" in answer("decide", "Z_3n", 3, status=2)["error"]
    with pytest.raises(InputError, match="takes the place of k"):
        asked("decisions", {"family": "Z_3n", "k": 3})
    with pytest.raises(InputError, match="either a family, or k and ell"):
        asked("decisions", {"k": 3})


def test_k_and_l_are_a_family():
    assert decide("Z_2^3 + Z_2n") == decide(2, 4, every_n=True)
    assert asked("decisions", {"family": "Z_3 + Z_3n"}) == asked("decisions", {"k": 3, "ell": 2, "every_n": True})


SMALL = ["Z_2 + Z_4n", "Z_2^2 + Z_4n", "Z_2 + Z_4 + Z_4n", "Z_2 + Z_6n", "Z_3 + Z_6n"]


@pytest.mark.parametrize("family", SMALL)
def test_against_the_direct_search(family, tmp_path):
    found = decide(family, out=tmp_path)
    assert found.open is None and f"D({family})" in verify(tmp_path)[0]
    for n in range(1, 48 // found.group.order + 1):
        value = zerosum.constant("davenport", found.question.group(n), search=True).value
        assert (value > found.k * n + found.delta) == (n in found.members)


@pytest.mark.parametrize("family", SMALL)
def test_one_term_less_than_m_is_found_in_the_very_group(family, tmp_path, monkeypatch):
    """The residuals must lead to these multisets by themselves, so a refutation too many would show."""
    delta = parse_family(family).davenport_lower_bound - parse_family(family).exponent - 1
    standard = decide(family, delta=delta)
    monkeypatch.setattr(CyclicQuestion, "conjectured_delta", -1)
    for found in (standard, decide(family, delta=delta, out=tmp_path)):
        assert found.members == ALL
        for n in range(1, 7):
            terms = [term for term, copies in found.multiset(n).items() for _ in range(copies)]
            assert len(terms) >= found.k * n + delta
            assert brute.is_zero_sum_free(found.question.group(n).factors, terms)
    assert "for all n >= 1, and" in verify(tmp_path)[0]


def test_the_command_names_the_family_and_a_members_group():
    arguments = "decide", "C_4 x C_2 x C_4n", "--delta", 3, "--witness", 2
    assert cli(*arguments).out.splitlines()[:2] == [
        "D(Z_2 + Z_4 + Z_4n) > 4n + 3 for every n >= 1.",
        "Zero-sum free over Z_2 + Z_4 + Z_8: (0,0,1)^7 (0,1,0)^3 (1,0,0)",
    ]
    found = answer(*arguments)
    assert [found[key] for key in ("family", "k", "ell", "every_n")] == ["Z_2 + Z_4 + Z_4n", 4, 3, True]


def test_the_workflow_decides_a_family(tmp_path):
    layout, question = Layout(tmp_path), asked("decisions", {"family": "Z_2^2 + Z_4n", "shards": 2})
    run_rounds(layout, question)
    assert conclude(layout, question).startswith("D(Z_2^2 + Z_4n) = 4n + 2 for every n >= 1")
    assert load_table("answer", tmp_path).loc[0, "family"] == "Z_2^2 + Z_4n"


def assert_agrees_with_the_table(found, least_rows):
    *fixed, k = found.group.factors
    compared = 0
    with TABLE.open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            *others, last = map(int, row["invariants"].split() or [1])
            if others == fixed and last % k == 0 and row["status"] != "open":
                assert last // k in (found.members if int(row["at_least"]) > last + found.delta else found.refuted)
                compared += 1
    assert compared >= least_rows


def test_a_family_of_rank_four_agrees_with_the_table(tmp_path):
    found = decide("Z_2^2 + Z_4 + Z_4n", out=tmp_path)
    assert verify(tmp_path)[0].endswith("D(Z_2^2 + Z_4 + Z_4n) = 4n + 5 for all n >= 1.")
    assert_agrees_with_the_table(found, 15)


@pytest.mark.slow
@pytest.mark.parametrize(("family", "rows"), [("Z_2^3 + Z_4 + Z_4n", 7), ("Z_2^2 + Z_6 + Z_6n", 6)])
def test_a_longer_family_agrees_with_the_table(family, rows):
    found = decide(family, threads=2)
    assert found.refuted == ALL
    assert_agrees_with_the_table(found, rows)


@pytest.mark.parametrize("fixed", DECIDED, ids=str)
def test_each_family_that_constant_relies_on_is_a_decision_of_the_config(fixed):
    question = CyclicQuestion.of_record(read_config(local=False).decisions[DECIDED[fixed]].question)
    assert question.every_n and question.quotient.factors == (*fixed, fixed[-1])
    found = zerosum.constant("davenport", question.group(999_999))
    assert (found.value, found.known) == (question.k * 999_999 + question.delta, "own theorem")
    assert question.name() in found.method and "Savchev and Chen" in found.method


@pytest.mark.parametrize(("fixed", "last", "value"), [((2, 2), 4 * 10**9, 4 * 10**9 + 2), ((2, 2, 2, 2), 2062, 2067)])
def test_constant_decides_a_kernel_past_the_limit(fixed, last, value):
    found = zerosum.constant("davenport", [*fixed, last], compute=True)
    assert found.value == value and found.method.startswith("decision procedure")


@pytest.mark.parametrize("family", ["Z_2^3 + Z_2n", "Z_3 + Z_3n", "Z_2 + Z_4n", "Z_2^2 + Z_4n"])
def test_closed_lists_change_no_answer_and_no_table(family, monkeypatch):
    monkeypatch.setattr(CyclicQuestion, "conjectured_delta", -1)
    m = parse_family(family).davenport_lower_bound - parse_family(family).exponent
    answers = [decide(family, delta=delta) for delta in (m - 1, m, m + 1)]
    for tries_closed in (False, True):
        monkeypatch.setattr(Procedure, "_tries_closed", tries_closed)
        assert [decide(family, delta=delta) for delta in (m - 1, m, m + 1)] == answers


def test_a_closed_list_after_a_survivor_is_verified(tmp_path, monkeypatch):
    """Over Z_2^4, a residual of stage 2 survives and is extended."""
    expected = decide("Z_2^3 + Z_2n").sentence()
    monkeypatch.setattr(Procedure, "_tries_closed", True)
    assert decide("Z_2^3 + Z_2n", out=tmp_path).sentence() == expected
    assert any(tmp_path.glob("certificates/*-t02-extend*")) and any(tmp_path.glob("certificates/*-t03-closed*"))
    assert "<= 2n + 3 for all n >= 1" in verify(tmp_path)[0]


def test_a_count_that_the_budget_ends_is_left_out():
    assert census.Census(Group((3, 3, 3)), Budget(0)).orbits(10, 10) is None


@pytest.mark.parametrize("factors", [(2,) * 5, (3, 3, 3), (2, 2, 4)])
def test_the_census_against_the_enumerator(factors):
    counted = census.Census(Group(factors), Budget())
    for level in Enumerator(no_short_zero_sum(Group(factors))).levels(None):
        assert level.length == 0 or counted.orbits(level.length, level.length) == len(level)


def test_a_long_count_is_left_out(tmp_path, monkeypatch):
    monkeypatch.setattr(census, "MOST_VISITS", 0)
    assert decide("Z_3^2 + Z_3n", out=tmp_path).open is None
    assert load_table("residuals", tmp_path)["residuals"].isna().all()


@pytest.mark.parametrize(
    ("numbers", "words"),
    [
        ((1, [], []), "no n"),
        ((1, [], [1, 3, 5]), "n = 1, 3 and 5"),
        ((1, [1], []), "every n >= 1"),
        ((1, [1], [1, 2, 5]), "every n >= 3 except n = 5"),
        ((2, [1], [1]), "every odd n >= 3"),
        ((2, [2], [1]), "n = 1 and every even n"),
        ((2, [2], [1, 2, 7]), "n = 1 and 7, and every even n >= 4"),
        ((6, [1], [1]), "every n >= 5 coprime to 6"),
        ((4, [4], []), "every n divisible by 4"),
        ((4, [1, 2], [3]), "every n not divisible by 4 except n = 3"),
        ((4, [2], []), "every n that is 2 modulo 4"),
        ((6, [2], []), "every n that is 2 or 4 modulo 6"),
        ((30, [2, 3], []), "every n with gcd(n, 30) in {2, 3}"),
    ],
)
def test_a_set_in_a_papers_words(numbers, words):
    d, classes, exceptions = numbers
    assert in_a_papers_words(IntegerSet(d, frozenset(classes), frozenset(exceptions))) == words


def test_frozen_families_give_the_frozen_statements(tmp_path):
    frozen = json.loads((unpacked("families-1", tmp_path) / "statements.json").read_text())
    assert {name: verify(tmp_path / name) for name in ("refuted", "members")} == frozen
    assert list(tmp_path.glob("refuted/*-closed*"))


@pytest.mark.parametrize(
    ("name", "fields", "cause"),
    [
        ("refuted", {"factors": [2, 4, 2]}, "the last must be k"),
        ("refuted", {"factors": [2, 4]}, "must have l factors"),
        ("refuted", {"factors": [3, 2, 4]}, "divide the next"),
        ("refuted", {"factors": [1, 2, 4]}, "above 1"),
        ("refuted", {"factors": [4, 4, 4]}, "another group|no zero-sum|no such|relation"),
        ("refuted", {"delta": 3}, "for something else"),
        ("members", {"delta": 4}, "too few terms"),
        ("members", {"factors": [2, 2, 4]}, "no such element"),
    ],
)
def test_a_claim_about_another_family_is_rejected(name, fields, cause, tmp_path):
    folder = unpacked("families-1", tmp_path) / name
    edit_certificate(folder / "claim.jsonl", lambda records: records[0].update(fields))
    with pytest.raises(Rejected, match=cause):
        verify(folder)
