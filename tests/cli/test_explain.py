import json
import tomllib
from pathlib import Path

import jsonschema
import pytest

import bimcheck
from tests.support import run
from tests.ties import TENSION, ties


@pytest.fixture
def model():
    model = ties({"B1": 1.2, "B10": 0.5, "B11": 0.5, "B12": None})
    model.beam("Batten", (0, 0, 900), (900, 0, 900), 40, 60, material="Timber", tag="77",
               psets={"Pset_BeamCommon": {"LoadBearing": False}})  # fmt: skip
    return model.write(Path("m.ifc"))


def test_version():
    assert run("--version")[:2] == (0, f"bimcheck {bimcheck.__version__}\n")


def test_rules_are_listed_by_plugin():
    out = run("rules", "eurocode5").out
    assert TENSION in out and "baubuche." not in out


def test_every_rule_is_explained_from_its_declaration():
    ended = run("explain", "*")
    assert ended.status == 0
    assert ended.out.count("To fix") == ended.out.count("\n  Checks ") > 10


def test_an_element_is_explained_with_its_numbers(model):
    ended = run("explain", model, "B1", "--rule", "tension")
    assert ended.status == 0
    for part in ("B1: fail", "N_Ed = 214.2 kN", "Timber_Forces", "0.8 · 14.5 / 1.3", "1.200 > 1", "To fix"):
        assert part in ended.out
    assert "B10" not in ended.out and "shear" not in ended.out


def test_timber_that_is_left_out_is_explained(model):
    assert "LoadBearing is false" in run("explain", model, "77").out


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        (["eurocode5.sheer"], "did you mean 'eurocode5.shear'"),
        (["m.ifc"], "name an element"),
        (["m.ifc", "B13x"], "no timber or connector"),
        (["m.ifc", "B1*"], "names 4 elements"),
    ],
)
def test_what_cannot_be_explained_is_refused(model, arguments, says):
    ended = run("explain", *arguments)
    assert ended.status == 2 and says in ended.out + ended.err


def test_the_project_schema_knows_sections_and_properties():
    assert run("schema", "project", "--out", "schema.json").status == 0
    validator = jsonschema.Draft202012Validator(json.loads(Path("schema.json").read_text()))
    project = """
        defaults = { ServiceClass = 1 }
        assign = [{ where = { class = "IfcSlab", type = ["a", "b"], property = "Mark=1" }, Grade = "C24" }]
        joint = [{ where = { name = "*" }, at = "lap", Size = "4.7x80" }]
        waive = [{ rule = "*", where = { name = "B12" }, reason = "why", up_to = 1.05 }]
    """
    validator.validate(tomllib.loads(project))
    for key in ("ServiceClass", "reason", "class", "assign"):
        assert not validator.is_valid(tomllib.loads(project.replace(f"{key} =", "misspelt =")))


def test_a_failure_is_never_rounded_down_to_1():
    assert "1.001 > 1" in run("explain", ties({"B1": 1.0002}).write(Path("m.ifc")), "B1").out
