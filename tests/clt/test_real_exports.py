"""Panels as Bonsai, cadwork and Revit export them. The layups are made up to fit their thickness."""

from collections import Counter

import pytest

import bimcheck
from tests.clt.panels import BEST_WOOD, MERKLE


@pytest.mark.parametrize(
    ("model", "where", "product", "layup", "expected"),
    [
        ("bonsai-clt-building", 'type = "CLT120"', BEST_WOOD, "40-40-40", {"size pass": 3, "layup pass": 3}),
        (
            "cadwork32-bsp-slab",
            'material = "BSP*"',
            MERKLE,
            "30-20-30-20-30",
            {"size fail": 1, "bending pass": 1},
        ),
        ("cadwork32-bsp-slab", 'material = "BSP*"', BEST_WOOD, "40-20-40", {"size pass": 1, "layup fail": 1}),
        (
            "revit21-timber-house",
            'type = "*CLT 180*"',
            MERKLE,
            "40-30-40-30-40",
            {"size fail": 2, "bending pass": 2},
        ),
    ],
)
def test_a_short_project_file_gives_verdicts(reference, tmp_path, model, where, product, layup, expected):
    project = tmp_path / "bimcheck.toml"
    project.write_text(
        f'[[assign]]\nwhere = {{ {where} }}\nProduct = "{product}"\nLayup = "{layup}"\nm_Ed = 5\n'
    )
    report = bimcheck.check(reference / "models" / f"{model}.ifc", config=project)
    found = Counter(
        f"{result.rule.partition('.')[2]} {result.status}"
        for result in report.results
        if result.element.claim and result.element.claim.product == product
    )
    assert {name: found[name] for name in expected} == expected


@pytest.mark.parametrize(
    ("model", "where", "described"),
    [
        (
            "cadwork32-bsp-slab",
            'material = "BSP*"',
            'Layup = "30-20-30-20-30"\nGrainDirection = "short"\nSpan = 3300',
        ),
        ("revit21-timber-house", 'type = "*CLT 180*"', 'Layup = "40-30-40-30-40"'),
    ],
)
def test_a_floor_load_gives_utilisations(reference, tmp_path, model, where, described):
    project = tmp_path / "bimcheck.toml"
    project.write_text(
        f'[[assign]]\nwhere = {{ {where} }}\nProduct = "{BEST_WOOD}"\n{described}\n'
        f'[[floor_load]]\nwhere = {{ {where} }}\npermanent = 1.5\nimposed = 2.0\ncategory = "A"\n'
    )
    report = bimcheck.check(reference / "models" / f"{model}.ifc", config=project)
    for rule in ("bending", "rolling-shear", "deflection"):
        found = [result for result in report.results if result.rule == f"bestwood-clt.{rule}"]
        assert found
        assert all(result.status in ("pass", "review") and 0 < result.utilisation < 1 for result in found)
