"""The limits of ETA-18/1002, table 1, and ETA-21/0568, annex 2."""

import pytest

from bimcheck.checks.clt import Panel
from tests.clt.panels import BEST_WOOD, MERKLE, add_slab, checked, described, slab, wall
from tests.support import Model, by_short_name, check, element

CASES = [
    ("size", MERKLE, "20-20-20", {"size": (18003, 3003)}, "pass"),
    ("size", MERKLE, "20-20-20", {"size": (18000, 3005)}, "fail"),
    ("size", MERKLE, "20-20-20", {"size": (18005, 3000)}, "fail"),
    ("size", MERKLE, "20-20-20", {"t": 58}, "fail"),
    ("size", BEST_WOOD, "12-12-12", {"size": (25000, 4500)}, "pass"),
    ("size", BEST_WOOD, "40-20-40", {"t": 352}, "fail"),
    ("layup", MERKLE, "80-40-80", {"BoardWidth": 160}, "pass"),
    ("layup", MERKLE, "80-40-80", {"BoardWidth": 159}, "fail"),
    ("layup", MERKLE, "40-20-40", {"BoardWidth": 250}, "fail"),
    ("layup", MERKLE, "40-45-40", {}, "fail"),
    ("layup", MERKLE, "40-20-39", {}, "fail"),
    ("layup", MERKLE, "40L-20C-20C-40L", {}, "fail"),
    ("layup", MERKLE, "40L-40L-20C-40L-40L", {}, "pass"),
    ("layup", MERKLE, "30L-20C-20C-20C-30L", {}, "fail"),
    ("layup", MERKLE, "40-20-40", {"t": 101}, "pass"),
    ("layup", MERKLE, "40-20-40", {"t": 102}, "fail"),
    ("layup", MERKLE, "40-20-40", {"BoardGap": 3}, "pass"),
    ("layup", MERKLE, "40-20-40", {"BoardGap": 5}, "review"),
    ("layup", MERKLE, "40-20-40", {"BoardGap": 7}, "fail"),
    ("layup", MERKLE, None, {"t": 160, "LayerCount": 5}, "incomplete"),
    ("layup", MERKLE, None, {"t": 160, "LayerCount": 4}, "fail"),
    ("layup", MERKLE, None, {"t": 90, "LayerCount": 5}, "fail"),
    ("layup", MERKLE, "five layers", {"t": 160}, "incomplete"),
    ("layup", BEST_WOOD, None, {"t": 160, "type_name": "CLT 160 3s"}, "fail"),
    ("layup", BEST_WOOD, None, {"t": 160, "type_name": "CLT 40-20-40-20-40"}, "pass"),
    ("layup", BEST_WOOD, "40-20-39", {}, "pass"),
    ("layup", BEST_WOOD, "40-20-20", {}, "fail"),
    ("layup", BEST_WOOD, "50-20-50", {}, "fail"),
    ("layup", BEST_WOOD, "30L-20C-20C-20C-30L", {}, "pass"),
    ("layup", BEST_WOOD, "30L-40C-40C-40C-30L", {}, "fail"),
    ("layup", BEST_WOOD, "40-20-40", {"BoardWidth": 120}, "fail"),
    ("layup", BEST_WOOD, "40-20-40", {"BoardWidth": 120, "EdgeGlued": True}, "pass"),
    ("layup", BEST_WOOD, "40-20-40", {"BoardGap": 3}, "fail"),
    ("service-class", MERKLE, "40-20-40", {"ServiceClass": 2}, "pass"),
    ("service-class", BEST_WOOD, "40-20-40", {"ServiceClass": 3}, "fail"),
    ("service-class", BEST_WOOD, "40-20-40", {"ServiceClass": None}, "incomplete"),
    ("grade", BEST_WOOD, "40-20-40", {"Grade": "T14"}, "pass"),
    ("grade", MERKLE, "40-20-40", {"Grade": "C14"}, "fail"),
    ("grade", MERKLE, "40-20-40", {"Grade": "GL24h"}, "incomplete"),
    ("species", MERKLE, "40-20-40", {"Species": "Douglas fir"}, "pass"),
    ("species", BEST_WOOD, "40-20-40", {"Species": "Douglas fir"}, "fail"),
    ("species", BEST_WOOD, "40-20-40", {"Species": "Fichte/Tanne"}, "pass"),
    ("species", BEST_WOOD, "40-20-40", {"Species": "Fichte, Kiefer"}, "fail"),
    ("species", BEST_WOOD, "40-20-40", {"Species": "softwood"}, "review"),
    ("species", MERKLE, "40-20-40", {"ChemicalTreatment": True}, "fail"),
    ("reaction-to-fire", MERKLE, "40-20-40", {"ReactionToFire": "D-s2, d0"}, "pass"),
    ("reaction-to-fire", MERKLE, "40-20-40", {"ReactionToFire": "E"}, "pass"),
    ("reaction-to-fire", MERKLE, "40-20-40", {"ReactionToFire": "D-s1,d0"}, "fail"),
    ("reaction-to-fire", MERKLE, "40-20-40", {"ReactionToFire": "Dfl-s1"}, "pass"),
    ("reaction-to-fire", BEST_WOOD, "40-20-40", {"ReactionToFire": "Dfl-s1"}, "review"),
    ("reaction-to-fire", BEST_WOOD, "40-20-40", {"ReactionToFire": "normal"}, "incomplete"),
]


@pytest.fixture(scope="module")
def report():
    model = Model()
    for number, (_, product, layup, given, _) in enumerate(CASES):
        given = dict(given)
        size = given.pop("size", (5000, 2400))
        t = given.pop("t", None) or sum(float(layer.rstrip("LC")) for layer in layup.split("-"))
        model.slab(f"P{number}", (0, 0, 1000 * number), *size, t, **described(product, layup, **given))
    return check(model)


@pytest.mark.parametrize("number", range(len(CASES)), ids=lambda number: str(CASES[number]))
def test_limits(report, number):
    name, *_, status = CASES[number]
    found = by_short_name(report, f"P{number}")[name]
    assert found.status == status, found.message


def test_a_whole_floor_needs_dividing():
    assert "needs dividing" in str(slab(size=(12000, 8000))["size"].message)


def test_a_skew_panel_is_measured_across_its_narrowest_way():
    skew = slab(MERKLE, outline=[(0, 0), (3200, 0), (4800, 2900), (1600, 2900)])
    assert skew["size"].status == "pass"


def test_a_tapered_panel_is_not_flat():
    model = Model()
    taper = [(0, 0), (5000, 0), (5000, 100), (0, 160)]
    model.beam("P", (0, 0, 0), (5000, 0, 0), 2400, 160, outline=taper, ifc_class="IfcSlab", Product=MERKLE)
    assert checked(model)["size"].status == "review"


def test_impact():
    assert wall(layup="20-20-20")["impact"].status == "pass"
    assert wall(layup="12-12-12")["impact"].status == "review"
    assert "impact" not in slab()


def test_a_layup_that_does_not_fit_is_not_calculated_with():
    found = slab(t=120, Span=5000, m_Ed=1)
    assert (found["layup"].status, found["bending"].status) == ("fail", "incomplete")


@pytest.mark.parametrize(
    ("direction", "slope", "grain", "assumed"),
    [(None, 0, (1, 0, 0), True), ("short", 0, (0, 1, 0), False), ("vertical", 0, (1, 0, 0), True),
     ("vertical", 30, (0.866, 0, 0.5), False), ("horizontal", 30, (0, 1, 0), False)],
)  # fmt: skip
def test_the_grain_in_space(direction, slope, grain, assumed):
    model = Model()
    add_slab(model, GrainDirection=direction, slope=slope)
    panel = element(check(model), "P").fact(Panel)
    assert tuple(map(abs, panel.grain)) == pytest.approx(grain, abs=1e-3)
    assert panel.grain_assumed == assumed
