"""The sampler's extrapolation, against whole runs."""

import pytest

from rounds import answered
from zerosum import Group
from zerosum.budget import Budget
from zerosum.induction.questions.cyclic_question import CyclicQuestion
from zerosum.induction.questions.decide import Procedure, Settings
from zerosum.induction.sampler import Sampler
from zerosum.orbits import slices
from zerosum.steps.pool import Pool


def test_a_sample_of_a_decision_predicts_the_whole_run(monkeypatch):
    question, settings = CyclicQuestion(Group((4, 4, 4)), 6, every_n=True), Settings(counts_all=False, eta=22)
    whole = answered(Procedure(question, settings, Pool(1, Budget(), shards=1), Budget()).ask())
    counts = {row["length"]: row["residuals"] for row in whole.levels if row["residuals"]}
    monkeypatch.setattr(slices, "SHORT_EFFORT", 2**18)
    sampler = Sampler(Budget(), seconds_of_a_task=0)  # so it settles three residuals of each stage
    assert sampler.answer(Procedure(question, settings, sampler, Budget()).ask()).members == whole.members
    assert sampler.listed.keys() == counts.keys()
    assert sampler.listed[14][1] > 0  # that list was not walked whole
    for length, (orbits, error) in sampler.listed.items():
        assert abs(orbits - counts[length]) <= 3 * error
    assert sampler.residuals == pytest.approx(sum(counts.values()), rel=0.5)
