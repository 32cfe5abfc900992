"""The inductive method in the workflow: decisions, groups and rank three, through the same four steps."""

import json
import shutil

import pytest

import zerosum
from rounds import asked, conclude, run_rounds, shards_of
from support import DATA, answer, edit_certificate
from zerosum import load_table
from zerosum.inputs.config import atlas_entry, read_config
from zerosum.steps.verify import discard, verify_folder, verify_shard
from zerosum.store.layout import Layout
from zerosum.store.shard_folder import read_task

GROUP = {"group": "Z_4^2 + Z_12", "quotient": "Z_4^3"}
CUBE = {"k": 3, "ell": 3, "every_n": True, "eta": 17, "shards": 2}


@pytest.fixture(scope="module")
def sharded(tmp_path_factory):
    """A decision whose shards are proved and verified."""
    layout, question = Layout(tmp_path_factory.mktemp("sharded")), asked("decisions", CUBE | {"kernels": ["Z2^2"]})
    return layout, question, run_rounds(layout, question)


def copy_of(sharded, tmp_path):
    layout, question, shards = sharded
    return Layout(shutil.copytree(layout.folder, tmp_path / "copy")), question, shards


@pytest.mark.parametrize("case", [{"k": 3, "ell": 3}, {"k": 2, "ell": 4}, {"k": 3, "ell": 2, "delta": 1}])
def test_a_sharded_decision_agrees_with_a_whole_one(case, tmp_path):
    layout, question = Layout(tmp_path), asked("decisions", case | {"shards": 2})
    run_rounds(layout, question)
    conclude(layout, question)
    whole = zerosum.decide(**case)
    assert layout.conclusion.read_text().startswith(whole.sentence())
    assert load_table("residuals", tmp_path).to_dict("records") == whole.levels
    assert json.loads(layout.verification.read_text())["statements"] == zerosum.verify(tmp_path)


def test_a_decision_with_an_eta_and_a_further_kernel(sharded, tmp_path):
    layout, question, shards = copy_of(sharded, tmp_path)
    conclude(layout, question)
    assert shards and "D(Z_3 + Z_6^2) = 13." in layout.conclusion.read_text()
    assert load_table("residuals", layout.folder)["searched"].tolist() == [0, 43, 15, 0]
    assert json.loads(layout.verification.read_text())["statements"] == zerosum.verify(layout.folder)


def test_findings_on_another_file_are_not_believed(sharded, tmp_path):
    layout, question, (first, second, *_) = copy_of(sharded, tmp_path)
    folder = shards_of(layout, question)
    shutil.copy(folder.findings(first), folder.findings(second))
    conclude(layout, question)
    assert json.loads(layout.verification.read_text())["statements"] == zerosum.verify(layout.folder)


def test_a_shard_in_the_place_of_another_is_proved_again(sharded, tmp_path):
    layout, question, (first, second, *_) = copy_of(sharded, tmp_path)
    folder = shards_of(layout, question)
    for file in (folder.tally, folder.certificate):
        shutil.copy(file(first), file(second))
    conclude(layout, question)
    assert load_table("residuals", layout.folder)["searched"].tolist() == [0, 43, 15, 0]
    assert json.loads(layout.verification.read_text())["valid"]


def test_a_decision_without_certificates_says_so(tmp_path):
    layout, question = Layout(tmp_path), asked("decisions", CUBE | {"certify": False})
    run_rounds(layout, question)
    conclude(layout, question)
    assert "NOT VERIFIED: this is only computed" in layout.conclusion.read_text()
    with pytest.raises(zerosum.InputError, match="eta is larger"):
        conclude(layout, question | {"eta": 16})


def test_discarded_certificates_leave_their_verdicts_and_the_conclusion_says_so(tmp_path):
    layout, question = Layout(tmp_path), asked("groups", GROUP | {"shards": 2})
    run_rounds(layout, question | {"keep_certificates": False})
    conclusion = conclude(layout, question | {"keep_certificates": False})
    assert conclusion.startswith("D(Z_4^2 + Z_12) = 18.") and "2 shard(s) were deleted" in conclusion
    with pytest.raises(zerosum.Rejected, match="deleted after its check"):
        zerosum.verify(tmp_path)
    answer("constant", "davenport", GROUP["group"], "--quotient", GROUP["quotient"], "--proof", tmp_path)
    assert "deleted" not in layout.conclusion.read_text() and zerosum.verify(tmp_path)


def test_a_certificate_that_is_rejected_is_not_discarded(tmp_path):
    layout, question = Layout(tmp_path), asked("groups", GROUP | {"shards": 2})
    name, _ = run_rounds(layout, question)
    folder = shards_of(layout, question)
    edit_certificate(folder.certificate(name), lambda records: records[-1].update(kind="unknown"))
    damaged = folder.certificate(name).read_bytes()
    discard(read_task(folder.task(name)), folder.certificate(name))
    assert folder.certificate(name).read_bytes() == damaged


def test_edited_findings_are_not_believed(sharded, tmp_path):
    """The certificate lacks a refutation, and its findings are edited to say that it has them all."""
    layout, question, shards = copy_of(sharded, tmp_path)
    conclude(layout, question)
    folder, name = shards_of(layout, question), next(name for name in shards if "-t02-" in name)
    whole, _ = json.loads(folder.findings(name).read_text())
    edit_certificate(folder.certificate(name), list.pop)
    verify_shard(read_task(folder.task(name)), folder.certificate(name), folder.findings(name))
    _, seal = json.loads(folder.findings(name).read_text())
    folder.findings(name).write_text(json.dumps([whole, seal]))
    assert not verify_folder(layout, folder)["valid"]


def test_findings_over_another_quotient_are_not_believed(sharded, tmp_path):
    layout, question, shards = copy_of(sharded, tmp_path)
    conclude(layout, question)
    folder, name = shards_of(layout, question), next(name for name in shards if "-t02-" in name)
    verify_shard(
        read_task(folder.task(name)) | {"quotient": [1, 3, 3, 3]}, folder.certificate(name), folder.findings(name)
    )
    assert "is about another problem" in verify_folder(layout, folder)["reason"]


def test_an_entry_of_the_atlas_gets_shards_unless_they_would_take_too_long(tmp_path, monkeypatch):
    monkeypatch.setattr("zerosum.induction.stages.LISTED_IN_A_SHARD", 128)
    question = atlas_entry({"seconds": 3600, "certify": True, "threads": 1}, (4, 4, 12)).question
    question |= {"quotient": [4, 4, 4]}
    hurried, patient = Layout(tmp_path / "hurried"), Layout(tmp_path / "patient")
    assert run_rounds(patient, question) and conclude(patient, question).startswith("D(Z_4^2 + Z_12) = 18.")
    assert not run_rounds(hurried, question | {"task_seconds": 0})
    assert "shards would take over 0 s" in conclude(hurried, question | {"task_seconds": 0})


def test_a_group_beyond_every_method_is_undecided(tmp_path):
    layout = Layout(tmp_path)
    conclude(layout, asked("groups", {"group": "Z_6^7"}) | {"seconds": 0})
    assert layout.conclusion.read_text().startswith("D(Z_6^7) is undecided")
    assert json.loads(layout.verification.read_text())["undecided"]
    assert load_table("constant", tmp_path).status.tolist() == ["open"]


def test_a_residual_without_an_identity_leaves_rank_three_undecided(tmp_path, monkeypatch):
    monkeypatch.setattr("zerosum.induction.refuters.identities.SHEDDINGS", 0)
    layout = Layout(tmp_path)
    conclude(layout, read_config(local=False).rank_three[3].question)
    assert layout.conclusion.read_text().startswith("NOT PROVED") and "undecided" in layout.conclusion.read_text()
    assert "are proved" not in layout.report.read_text() and not layout.claim.exists()


def test_the_targets_of_a_group_and_of_the_plane(fresh):
    flags = fresh.configure(groups={"g": GROUP | {"shards": 2}})
    printed = fresh.snakemake("group_g", "plane_k3", *flags).stdout
    assert "D(Z_4^2 + Z_12) = 18." in printed and "D(Z_3 + Z_3n^2) = 6n + 1 for every n:" in printed
    assert "least invariant factor is 3" in (fresh.results / "rank_three_k3/report.html").read_text()
    group = fresh.results / "groups/g"
    assert "rule prove_shard:" in printed and list(group.glob("shards/*/checked/*/*.json"))
    assert json.loads((group / "verification.json").read_text())["statements"] == zerosum.verify(group)
    assert load_table("constant", group).status.tolist() == ["certified"]
    released = json.loads((DATA / "plane-k3-tables.json").read_text())
    for name, rows in released.items():
        assert json.loads(load_table(name, fresh.results / "plane_k3")[list(rows[0])].to_json(orient="records")) == rows
    assert not fresh.rewritten_by("group_g", "plane_k3", *flags)


def test_a_command_and_the_workflow_finish_each_others_shards(tmp_path, monkeypatch):
    monkeypatch.setattr("zerosum.induction.stages.LISTED_IN_A_SHARD", 128)
    layout, question = Layout(tmp_path), asked("groups", GROUP)
    shards = run_rounds(layout, question)
    monkeypatch.setattr("zerosum.steps.prove.prove", lambda *_: pytest.fail("a finished shard was proved again"))
    found = answer("constant", "davenport", GROUP["group"], "--quotient", GROUP["quotient"], "--proof", tmp_path)
    assert shards and found["value"] == 18 and zerosum.verify(tmp_path)
    assert run_rounds(layout, question) == shards


@pytest.mark.parametrize("content", [bytes(40), b"\xff\n", b'{"cut', b"7"])
def test_a_damaged_task_is_named(content, tmp_path):
    path = tmp_path / "q2.json"
    path.write_bytes(content)
    with pytest.raises(zerosum.InputError, match=r"q2\.json is damaged"):
        read_task(path)
