"""Revision after revision, as a team's pipeline sees them."""

import json
import re
import shlex
from pathlib import Path

import pytest
import yaml
from lxml import etree

from tests.support import Model, run
from tests.ties import TENSION, ties

FIRST = {"Mended": 1.2, "Same": 1.1, "Worse": 1.1, "Broken": 0.9, "Deleted": 1.3}
SECOND = {"Mended": 0.9, "Same": 1.1, "Worse": 1.3, "Broken": 1.05}
MANUAL = Path(__file__).parents[2] / "docs/ci.md"


@pytest.fixture
def accepted():
    assert run("check", ties(FIRST).write(Path("r1.ifc")), "--format", "json", "--out", "r1").status == 1
    return Path("r1/report.json")


def against(accepted, model):
    ended = run("check", model.write(Path("r2.ifc")), "--baseline", accepted, "--format", "json,junit")
    report = json.loads(Path("bimcheck-out/report.json").read_text())
    return ended, {entry["name"]: entry["change"] for entry in report["changes"] if entry["rule"] == TENSION}


@pytest.mark.parametrize("export", [{}, {"schema": "IFC2X3", "unit": "ft", "seed": "new GlobalIds"}])
def test_each_finding_is_marked(accepted, export):
    ended, changes = against(accepted, ties(SECOND, Model(**export)))
    assert changes == {
        "Mended": "fixed",
        "Same": "persisting",
        "Worse": "worse",
        "Broken": "new",
        "Deleted": "gone",
    }
    assert ended.status == 1 and "1 new, 1 worse, 1 persisting, 1 fixed, 1 gone" in ended.out
    assert "on Mended: was fail 1.20, now pass 0.90" in ended.out
    assert etree.parse("bimcheck-out/junit.xml").getroot().get("failures") == "2"


def test_known_failures_do_not_stop_the_pipeline(accepted):
    assert against(accepted, ties(FIRST, Model(seed="new GlobalIds")))[0].status == 0


def test_deleting_the_forces_does_not_turn_the_gate_green(accepted):
    ended, changes = against(accepted, ties(dict.fromkeys(FIRST)))
    assert ended.status == 1 and set(changes.values()) == {"lost"}


def test_making_a_failing_beam_unrecognisable_does_not_either(accepted):
    model = ties({name: FIRST[name] for name in SECOND})
    model.beam("Deleted", (0, 8000, 0), (3000, 8000, 0), 100, 200, material="Steel")
    ended, changes = against(accepted, model)
    assert (ended.status, changes["Deleted"]) == (1, "lost")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_baseline_saved_by_notepad_is_read(accepted, encoding):
    accepted.write_text(accepted.read_text(), encoding=encoding, newline="\r\n")
    assert against(accepted, ties(FIRST))[0].status == 0


def test_diff_gives_the_same_for_models_and_reports(accepted):
    against(accepted, ties(SECOND))
    of_models = run("diff", "r1.ifc", "r2.ifc")
    assert of_models.status == 1 and "1 new, 1 worse" in of_models.out
    assert run("diff", accepted, "bimcheck-out/report.json") == of_models == run("diff", accepted, "r2.ifc")
    assert run("diff", accepted, "r1.ifc").status == 0


@pytest.mark.parametrize(
    "job", re.findall(r"```yaml\n(.*?)```", MANUAL.read_text(encoding="utf-8"), re.DOTALL)
)
def test_the_jobs_in_the_manual_write_what_they_publish(accepted, job):
    assert isinstance(yaml.safe_load(job), dict)
    ties(FIRST).write(Path("model/house.ifc"))
    accepted.replace("model/accepted.json")
    assert run(*shlex.split(re.search(r"bimcheck (check .*)", job)[1])).status == 0
    published = re.findall(r"bimcheck-out/[\w.]+", job)
    assert published and all(Path(name).exists() for name in published)


def test_deleting_the_fire_rating_loses_its_verdict():
    run("check", ties({"B1": 0.9}, FireRating="R90").write(Path("r1.ifc")), "--format", "json", "--out", "r1")
    ended, _ = against("r1/report.json", ties({"B1": 0.9}))
    assert ended.status == 1 and "eurocode5.fire on B1: was fail" in ended.out
    assert etree.parse("bimcheck-out/junit.xml").xpath("//testcase[failure]/@classname") == ["eurocode5.fire"]


def test_a_new_failure_that_is_waived_is_shown_and_lets_the_pipeline_go_on(accepted):
    Path("bimcheck.toml").write_text('[[waive]]\nrule = "*"\nwhere = { name = "Broken" }\nreason = "Propped"')
    ended, changes = against(accepted, ties(FIRST | {"Broken": 1.05}))
    assert (ended.status, changes["Broken"]) == (0, "new")
    assert "eurocode5.tension on Broken: Propped" in ended.out


def bent(name, **forces):
    model = Model()
    design = {"Grade": "C24", "ServiceClass": 1, "LoadDuration": "medium", "LateralBucklingLength": "held"}
    model.beam("B1", (0, 0, 0), (4000, 0, 0), 100, 200, Vz_Ed=5, **design, **forces)
    return model.write(Path(name))


@pytest.mark.parametrize(
    ("forces", "change", "status"),
    [
        ({}, "lost", 1),
        ({"My_Ed": 5}, "lost", 1),
        ({"My_Ed": 0, "Mz_Ed": 0}, "lost", 1),
        ({"My_Ed": 5, "Mz_Ed": 0.1}, "fixed", 0),
    ],
)
def test_deleting_one_force_is_no_fix(forces, change, status):
    assert run("check", bent("r1.ifc", My_Ed=5, Mz_Ed=10), "--format", "json", "--out", "r1").status == 1
    ended = run("check", bent("r2.ifc", **forces), "--baseline", "r1/report.json", "--format", "json,junit")
    changes = json.loads(Path("bimcheck-out/report.json").read_text())["changes"]
    assert {entry["rule"]: entry["change"] for entry in changes}["eurocode5.bending"] == change
    assert ended.status == status
    assert (etree.parse("bimcheck-out/junit.xml").getroot().get("failures") != "0") == bool(status)
    assert ("with a force deleted" in ended.out) == (forces == {"My_Ed": 5})


def test_a_zero_in_a_table_is_a_fix_and_a_deleted_column_is_not():
    def checked(columns, cells, *options):
        Path("forces.csv").write_text(f"element,combination,duration,{columns}\nB1,1,medium,{cells}\n")
        return run("check", model, "--forces", "forces.csv", "--format", "json", *options).status

    model = bent("model.ifc")
    assert checked("Vz [kN],My [kNm]", "5,30", "--out", "r1") == 1
    assert checked("Vz [kN],My [kNm]", "5,0", "--baseline", "r1/report.json") == 0
    assert checked("Vz [kN]", "5", "--baseline", "r1/report.json") == 1
