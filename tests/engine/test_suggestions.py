"""A suggestion is the smallest section that passes when it is really put into the model."""

import re

from tests.loads.floors import LOAD, TIMBER
from tests.support import Model, check, check_member, element, result

GIVEN = {"ServiceClass": 1, "LoadDuration": "medium", "LateralBucklingLength": "held"}


def sections(found):
    return [(int(b), int(h)) for b, h in re.findall(r"(\d+) x (\d+)", str(found.suggestion))]


def test_the_smallest_section_and_the_smallest_of_the_same_width():
    """12 kNm needs W = 12e6 / (0.8 · 24 / 1.3) = 812,500 mm³: 80 x 260, or 100 x 240 (EN 338, C24)."""
    report = check_member(100, 160, Grade="C24", My_Ed=12, **GIVEN)
    found = result(report, "eurocode5.bending")
    assert str(found.suggestion) == "80 x 260 mm, or 100 x 240 mm, would pass every rule."
    assert element(report, "B1").solid.depth == 160
    assert found.status == "fail"


def test_nothing_is_suggested_where_no_section_helps():
    report = check_member(100, 160, Product="BauBuche GL75", My_Ed=1, **GIVEN | {"ServiceClass": 3})
    assert result(report, "baubuche.service-class").suggestion is None


def test_it_says_when_other_rules_stay_open():
    report = check_member(100, 160, Product="BauBuche GL75", My_Ed=60, LateralBucklingLength="held")
    assert "others are still open" in str(result(report, "baubuche.bending").suggestion)


def joist(width, depth):
    model = Model()
    model.beam(
        "J",
        (-100, 0, depth / 2),
        (7100, 0, depth / 2),
        width,
        depth,
        LoadWidth=1500,
        **TIMBER | {"Grade": "GL24h"},
    )
    for x in (0, 7000):
        model.support(f"W{x}", (x - 100, -500, -2000), (x + 100, 500, 0))
    return check(model, project=LOAD)


def test_with_derived_forces_the_suggestion_passes_and_one_step_less_does_not():
    (width, depth), *_ = sections(result(joist(100, 200), "eurocode5.deflection"))
    assert all(found.status != "fail" for found in joist(width, depth).results)
    assert any(found.status == "fail" for found in joist(width, depth - 40).results)


def slab(layup, product):
    model = Model()
    thickness = sum(int(layer) for layer in re.findall(r"\d+", layup))
    described = {"Grade": "C24", "RollingShearStrength": 1.0, "GrainDirection": "long", "Span": 4000}
    model.slab(
        "S", (0, 0, 0), 4000, 1200, thickness, Product=product, Layup=layup, m_Ed=40, **GIVEN | described
    )
    return check(model)


def test_a_panel_gets_a_thicker_layup():
    for product, plugin in (("Merkle X-Lam", "merkle-xlam"), ("best wood CLT", "bestwood-clt")):
        layup = str(result(slab("30-20-30", product), f"{plugin}.bending").suggestion).split()[0]
        assert 0.8 < result(slab(layup, product), f"{plugin}.bending").utilisation <= 1


def test_without_forces_nothing_thinner_is_suggested():
    model = Model()
    model.slab("P", (0, 0, 0), 4200, 2400, 160, Product="best wood CLT", Layup="50-20-20-20-50", Grade="C24")
    layup = str(result(check(model), "bestwood-clt.layup").suggestion).split()[0]
    assert sum(map(int, layup.split("-"))) == 160
