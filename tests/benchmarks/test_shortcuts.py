"""No shortcut changes report.json: each is switched off in turn, on seeded random buildings."""

import math
import random
from functools import partial
from unittest.mock import Mock

import numpy as np
import pytest
import shapely

import bimcheck
from benchmarks import building
from bimcheck.common.sharing import second_core
from bimcheck.engine import evaluate
from bimcheck.engine.calc import Calc
from bimcheck.eurocode.durations import ALL_DURATIONS
from bimcheck.reports import report_json
from tests.support import Model, check, entry


def every_row(screen, growth):
    return None


SWITCHES = {
    "a heavier section that fails under the old forces is passed over": (
        "bimcheck.engine.suggestions._HEAVIER",
        2.0,
    ),
    "what lies under the whole roof is covered": (
        "bimcheck.loads.exposed._not_under_the_roof",
        lambda space, parts, _: {part: space.outline(part) for part in parts},
    ),
    "equal systems under equal forces buckle alike": (
        "bimcheck.statics.buckling._compression_of",
        lambda system: object(),
    ),
    "faces that share edges are united by dropping those": (
        "bimcheck.model.plans._edge_to_edge",
        lambda _: None,
    ),
    "a cell that others cover is not cut": (
        "bimcheck.structure.cells._by_family",
        lambda count, *_: np.zeros((count, 1)),
    ),
    "shear deformation is left out where it cannot reach a limit": (
        "bimcheck.checks.members.deflection._is_far_from_a_limit",
        lambda *_: False,
    ),
    "a lighter section that fails under the old forces is passed over": (
        "bimcheck.engine.suggestions._LIGHTER",
        math.inf,
    ),
    "like members share their strengths": ("bimcheck.engine.untraced.UntracedCalc.recall", Calc.recall),
    "rules for cuts and parts are not asked about a plain member": (
        "bimcheck.kit._members._only",
        lambda _, rules: rules,
    ),
    "a panel takes floor only from joists near it": (
        "bimcheck.loads.overlaps._near",
        lambda joists, *_: joists,
    ),
    "only the forces that can govern are tried": ("bimcheck.engine.screening.Screen.contenders", every_row),
    "equal systems share their flexibility": (
        "bimcheck.analysis.bars.Solutions.forms",
        lambda solved: [object() for _ in solved.x],
    ),
    "a system too stiff to lengthen a bar is not buckled": (
        "bimcheck.statics.buckling._lengthens_nothing",
        lambda *_: False,
    ),
    "equal pairs of boxes have the same contact": (
        "bimcheck.model.contacts.alike",
        lambda rows: (np.arange(len(rows)),) * 2,
    ),
    "equal pairs of boxes have the same patch": (
        "bimcheck.model.patches.alike",
        lambda rows: (np.arange(len(rows)),) * 2,
    ),
    "a point beside a lower one of its plate is no peak": (
        "bimcheck.analysis.plates.peaks._surely_around",
        lambda *_: [],
    ),
    "a drift that reaches well into a slope lies on it": ("bimcheck.climate.drifts._WELL_INSIDE", 1e6),
    "convex outlines are clipped": ("bimcheck.model.plans._are_convex", lambda s: np.zeros(len(s), bool)),
    "faces that fill their hull are not united": (
        "bimcheck.model.facing._fill",
        lambda hulls, _: np.zeros(len(hulls), bool),
    ),
    "what is far from an area is not taken from it": (
        "bimcheck.structure.resting._covered",
        lambda *_: (0.0, math.inf),
    ),
    "cells that fill a surface leave no corners": ("bimcheck.statics.surfaces._fill", lambda *_: False),
    "an outline is that of the faces that look up": (
        "bimcheck.structure.space._united",
        lambda corners, _: shapely.union_all(shapely.polygons(corners[..., :2]), grid_size=0.01),
    ),
}


def frame(folder, seed):
    """Trusses, joists and CLT, with some too weak. With snow and wind for even seeds."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(building, "STOREYS", 3)
        patch.setattr(building, "CLT_SHARE", 0.3)
        patch.setattr(building, "PROJECT", building.PROJECT.replace("imposed = 2.0", "imposed = 6.0"))
        building.write(building.Building(85, seed=seed, weather=seed % 2 == 0), folder)
    return lambda: bimcheck.check(folder / "frame.ifc")


def decked(folder, seed):
    """Uneven joists under boards of any outline, with screeds and a block on top."""
    chance = random.Random(seed)
    model = Model(rotation=chance.uniform(0, 90))
    length, y = chance.randrange(3000, 4500), 40
    for x in (0, length - 200):
        model.support(f"Wall {x}", (x, -500, -2500), (x + 200, 4500, 0))
    while y < 3500:
        model.beam(f"Joist {y}", (0, y, 100), (length, y, 100), 80, 200, material="C24")
        y += chance.randrange(400, 800)
    corner = chance.randrange(1000, 2000)
    outline = [(0, 0), (length, 0), (length, corner), (corner, corner), (corner, 2600), (0, 2600)]
    model.slab("Boards", (0, 0, 200), length, 2600, 22, outline=outline, material="OSB")
    model.slab("Screed", (0, 0, 222), corner, corner, 60, material="Concrete")
    model.support("Block", (200, 200, 282), (chance.randrange(900, 2900), 400, 1500))
    project = '[[floor_load]]\nwhere = { name = "Boards" }\npermanent = 1\nimposed = 2\ncategory = "A"\n'
    return lambda: check(model, project=project)


OUTLINES = (
    [(0, 60), (200, 60), (200, 0), (4000, 0), (4000, 280), (0, 280)],
    [(0, 0), (4000, 0), (4000, 280), (0, 160)],
    [(0, 120), (4000, 0), (4000, 280), (0, 280)],
    [(0, 0), (4000, 0), (4000, 280), (2100, 280), (2100, 230), (2000, 230), (2000, 280), (0, 280)],
)
"""Of a beam of 4000 × 280 mm: notched, tapered above and below, and housed."""


def sawn(folder, seed):
    """Beams with cuts, some of them overhanging and some too weak."""
    chance, model, project = random.Random(seed), Model(), ""
    for number in range(8):
        y, outline, end = 2000 * number, OUTLINES[number % 4], chance.choice((2900, 3900))
        model.beam(f"B{number}", (0, y, 140), (4000, y, 140), 100, 280, outline=outline, material="GL24h")
        model.support(f"L{number}", (0, y - 200, -2500), (100, y + 200, outline[0][1]))
        model.support(f"R{number}", (end, y - 200, -2500), (end + 100, y + 200, 0))
        g, q = chance.uniform(0.5, 4), chance.uniform(0.1, 6)
        project += entry("line_load", f"B{number}", permanent=g, imposed=q, category="A")
    return lambda: check(model, project=project)


def saved(report, folder):
    report_json.write(report, folder / "report.json")
    return (folder / "report.json").read_text().splitlines()


@pytest.fixture(
    scope="module", params=[(frame, 3), (frame, 4), (decked, 1), (decked, 2), (decked, 3), (sawn, 1)]
)
def job(request, tmp_path_factory):
    (make, seed), folder = request.param, tmp_path_factory.mktemp("job")
    run = make(folder, seed)
    report = run()
    assert sum(element.loading.derived for element in report.elements) > 3
    return run, saved(report, folder)


@pytest.mark.parametrize("shortcut", SWITCHES)
def test_a_shortcut_changes_nothing(job, shortcut, monkeypatch, tmp_path):
    run, expected = job
    monkeypatch.setattr(*SWITCHES[shortcut])
    assert saved(run(), tmp_path) == expected


def test_the_second_core_changes_nothing(job, monkeypatch, tmp_path):
    run, expected = job
    for module in ("engine.run", "statics.handover", "structure.space"):
        monkeypatch.setattr(f"bimcheck.{module}._AT_ONCE", 1)
    monkeypatch.setattr("bimcheck.model.patches._OVERHEAD", 20_000)
    monkeypatch.setattr("bimcheck.statics.surfaces._AT_ONCE", 1)
    monkeypatch.setattr("bimcheck.model.contacts._DEAR", 500)
    monkeypatch.setattr(report_json, "_BATCH", 7)
    monkeypatch.setattr(report_json, "_BATCHES_AT_ONCE", 1)
    with second_core():
        report = run()
        assert saved(report, tmp_path) == expected
    assert [len(r.trace()) for r in report.results] == [len(r.trace()) for r in run().results]


@pytest.mark.parametrize("seed", range(6))
def test_screening_changes_nothing_under_any_forces(seed, monkeypatch, tmp_path):
    """In both senses, with ties, zeros and missing inputs, and from slight to far too great."""
    chance, model = random.Random(seed), Model()
    rows = ["element,combination,duration,x [m],N [kN],Vy [kN],Vz [kN],My [kNm],Mz [kNm]"]
    for number in range(25):
        lengths = ("BucklingLengthY", "BucklingLengthZ", "LateralBucklingLength")
        beam = model.beam(
            f"B{number}", (0, number * 1000, 0), (4000, number * 1000, 0), chance.choice((60, 120, 300)), 280,
            material=chance.choice(("C24", "GL28h", "BauBuche GL75")),
            outline=chance.choice(OUTLINES) if seed % 3 == 2 else None,
            ServiceClass=chance.choice((1, 2, 3, None)), LastingShare=chance.choice((0.5, 0.9, None)),
            **{name: chance.choice((2000, 4000, 4000, "held", None)) for name in lengths},
        )  # fmt: skip
        scales = [chance.choice((0, 0.01, 1, 1, 4)) * size for size in (8, 0.5, 3, 2, 0.2)]
        durations = chance.choices(ALL_DURATIONS, k=4)
        for row in range(16):
            forces = (scale * chance.choice((-2, -1, 0, 1, 2, 3)) for scale in scales)
            duration = durations[row // 4]
            rows.append(",".join(map(str, (beam.guid, f"CO{row // 2}", duration, row % 2 * 2, *forces))))
    model.write(tmp_path / "model.ifc")
    (tmp_path / "forces.csv").write_text("\n".join(rows))
    run = partial(bimcheck.check, tmp_path / "model.ifc", forces=tmp_path / "forces.csv")
    runs = Mock(wraps=evaluate.UntracedCalc)
    monkeypatch.setattr(evaluate, "UntracedCalc", runs)
    screened, fewer = saved(run(), tmp_path), runs.call_count
    monkeypatch.setattr("bimcheck.engine.screening.Screen.contenders", every_row)
    assert saved(run(), tmp_path) == screened
    assert fewer < runs.call_count - fewer


def test_what_rounding_leaves_of_a_force_gives_no_result(tmp_path):
    """The tie and the post of a king-post truss are only pulled by gravity."""
    report = frame(tmp_path, 3)()
    pulled = [result.rule for result in report.results if result.element.name.startswith(("Tie", "Post"))]
    assert "eurocode5.tension" in pulled
    assert not {"eurocode5.compression", "eurocode5.buckling"} & set(pulled)
