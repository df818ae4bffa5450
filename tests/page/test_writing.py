"""What can be told of `report.html` without a browser."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hatchling.builders.wheel import WheelBuilder

from benchmarks import building
from bimcheck.cli.outputs import plan, write_all
from bimcheck.common.sharing import second_core
from bimcheck.common.text import msg
from bimcheck.engine.status import Status
from bimcheck.engine.trace import Given
from bimcheck.reports import html
from bimcheck.reports.html import geometry, sheets
from bimcheck.reports.html.catalogue import shown_utilisation
from bimcheck.reports.html.overview import overview, verdict
from bimcheck.reports.html.packing import Phrases
from bimcheck.reports.html.steps import Steps
from bimcheck.reports.notation import Notation
from tests.page.house import PROJECT, house
from tests.support import Model, check, check_member, run

ROOT = Path(__file__).parents[2]
GIVEN = {"Grade": "C24", "ServiceClass": 1, "LoadDuration": "medium"}
WAIVER = '[[waive]]\nrule = "*"\nwhere = { name = "B1" }\nreason = "Tested"\n'


@pytest.mark.parametrize(
    ("described", "tone", "headline"),
    [
        ({"N_Ed": 10}, "pass", "Every check that was run passes"),
        ({"N_Ed": 900}, "fail", "1 element fails"),
        ({}, "incomplete", "1 element cannot be verified yet"),
        ({"N_Ed": 900, "project": WAIVER}, "review", "Only waived findings remain"),
    ],
)
def test_the_verdict_is_a_pass_only_if_every_result_is(described, tone, headline):
    found = verdict(check_member(100, 200, **GIVEN, **described))
    assert (found.tone, str(found.headline)) == (tone, headline)


def test_no_figure_makes_a_failure_look_like_a_pass(report):
    cases = [(0.996, Status.PASS), (1.0004, Status.FAIL), (0.24, Status.FAIL), (None, Status.PASS)]
    shown = [shown_utilisation(replace(report.results[0], utilisation=u, status=s)) for u, s in cases]
    assert shown == [1.0, 1.01, None, None]


def test_many_variants_of_an_assumption_share_a_line():
    model = Model()
    for n in range(20):
        model.beam(f"B{n}", (0, 500 * n, 0), (3000, 500 * n, 0), 100, 200, **GIVEN)
    report = check(model)
    for result in report.results:
        result.assumptions = (msg("{name} is dry", name=result.element.name), msg("it is level"))
    (section,) = (s for s in overview(report, [])["scope"] if str(s.title) == "Assumed in the calculations")
    lines = [(str(line.label), str(line.text)) for line in section.lines]
    assert lines == [("20 elements", "B0 is dry (and 19 like it)"), ("20 elements", "it is level")]


def test_only_words_get_a_capital():
    openings = ("a layer is thin", "t_1 is short", "a = 5 mm", "eurocode5.shear on B1", "Shear: too high")
    said = [Phrases(str).sentence(msg("{text}", text=text), msg("Shear")) for text in openings]
    assert said == ["A layer is thin", "t_1 is short", "a = 5 mm", "eurocode5.shear on B1", "Too high"]


def test_the_same_input_gives_the_same_page(report, tmp_path):
    html.write(report, tmp_path / "first.html")
    html.write(check(house(), project=PROJECT), tmp_path / "second.html")
    assert (tmp_path / "first.html").read_bytes() == (tmp_path / "second.html").read_bytes()


def test_the_command_writes_the_page_by_default_and_grows_it_slowly(tmp_path, monkeypatch):
    """25 MB for 20,000 members are 1,250 bytes each."""
    monkeypatch.setattr(sheets, "MOST_CALCULATIONS", 10)
    sizes = []
    for members in (20, 120):
        building.write(building.Building(members), tmp_path)
        run("check", tmp_path / "frame.ifc", "--out", tmp_path)
        sizes.append((tmp_path / "report.html").stat().st_size)
    assert 0 < (sizes[1] - sizes[0]) / 100 < 400
    run("check", tmp_path / "frame.ifc", "--out", tmp_path, "--format", "html", "--all-sheets")
    assert (tmp_path / "report.html").stat().st_size > sizes[1]


def test_the_most_elaborate_solids_become_boxes_beyond_a_limit(monkeypatch):
    model = Model()
    model.beam("Plain", (0, 900, 0), (3000, 900, 0), 100, 200, **GIVEN)
    model.hole(model.beam("Holed", (0, 0, 0), (3000, 0, 0), 100, 200, **GIVEN), 1500, diameter=50)
    elements = check(model).elements
    whole = geometry.scene_of(elements)
    monkeypatch.setattr(geometry, "MOST_TRIANGLES", 30)
    reduced = geometry.scene_of(elements)
    assert whole.note is None and "drawn as boxes" in str(reduced.note)
    assert len(reduced.meshes) < len(whole.meshes)


def test_the_wheel_holds_the_assets():
    shipped = {Path(file.path) for file in WheelBuilder(str(ROOT)).recurse_included_files()}
    assets = set((ROOT / "bimcheck" / "reports" / "html" / "assets").iterdir())
    assert assets and assets <= shipped


def test_the_second_core_changes_no_output(report, tmp_path):
    def written(folder):
        targets = plan(("json", "html", "ifc"), folder, [Path("house.ifc")], ())
        assert write_all(report, targets, {}, lambda stage: None) == {}
        return [target.path.read_bytes() for target in targets]

    with second_core():
        shared = written(tmp_path / "two")
    assert shared == written(tmp_path / "one")


def test_a_process_without_room_for_a_copy_writes_the_same_files(report, tmp_path, monkeypatch):
    def written(folder):
        targets = plan(("json", "html", "ifc"), folder, [Path("house.ifc")], ())
        with second_core():
            write_all(report, targets, {}, lambda stage: None)
        return [target.path.read_bytes() for target in targets]

    expected = written(tmp_path / "ample")
    monkeypatch.setattr("bimcheck.common.memory._MOST_BYTES", 1)
    monkeypatch.setattr("bimcheck.cli.outputs._MANY", 1)
    monkeypatch.setattr("bimcheck.reports.report_json._BYTES_OF_A_RESULT", 1e9)
    assert written(tmp_path / "short") == expected


def test_a_step_may_hold_numpys_numbers_and_lists():
    steps = Steps(phrases := Phrases(str), Notation(str), {})
    values = (np.float64(-2.5), -2.5, np.float64(4), [1, 2])
    numbers = steps.numbers_of([Given("a", value, "mm", msg("the solid")) for value in values])
    shown = [phrases.rows[steps.table.rows[number][-1]] for number in numbers]
    assert shown == ["−2.5 mm", "−2.5 mm", "4 mm", "[1, 2] mm"]
    assert numbers[0] == numbers[1]
