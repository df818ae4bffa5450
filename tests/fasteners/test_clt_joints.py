"""Fasteners in both CLT products: ETA-18/1002 annex 5 and ETA-21/0568 annex 4."""

import pytest
from pytest import approx

from tests.fasteners.joints import C24, CLT, fastened, lap, statuses
from tests.support import Model, reference_values, shown

PLATE = {"SteelPlate": "outer", "PlateThickness": 2, "Count": 2, "Rows": 1, "Spacing": 150}
GROUP = PLATE | {"EndDistance": 300, "EdgeDistance": 50, "LoadAngle": 0, "LoadDuration": "medium"}
SCREW = {"FastenerType": "screw", "Predrilled": False, "Steel": "carbon", "YieldMoment": "20 Nm"}
PULLED = SCREW | {"WithdrawalParameter": 11, "ThreadLength": 400, "TensileResistance": 30, "Fax_Ed": 1}
PRODUCTS = {"merkle": "Merkle X-Lam", "bestwood": "best wood CLT"}
K = 0.8 / 1.3


def thickness(layup):
    return sum(float(layer.strip("LC")) for layer in layup.split("-"))


def screwed(face, d, depth, layup="40-20-40", level=None, product="Merkle X-Lam", **joint):
    """A modelled fastener through a plate, `depth` into a slab: `wide`, or its `long` or `short` edge."""
    model, t = Model(), thickness(layup)
    model.slab("P", (0, 0, 0), 4000, 2000, t, **CLT | {"Layup": layup, "Product": product})
    z = t / 2 if level is None else level
    head, point = {
        "wide": ((1000, 1000, t + 2), (1000, 1000, t - depth)),
        "skew": ((998, 1000, t + 2), (1000 + depth * 0.5**0.5, 1000, t - depth * 0.5**0.5)),
        "long": ((1000, -2, z), (1000, depth, z)),
        "short": ((-2, 1000, z), (depth, 1000, z)),
    }[face]
    model.fastener("F", head, point, d, **{k: v for k, v in (GROUP | joint).items() if v is not None})
    return fastened(model)


@pytest.mark.parametrize("product", PRODUCTS.values())
def test_a_screw_in_the_narrow_face(product):
    found = screwed("long", 8, 100, product=product, **SCREW, Fv_Ed=1)
    assert shown(found["lateral"], "f_h_k") == approx(7.07, abs=0.005)
    assert found["lateral"].rule.startswith(product.lower().replace(" ", "")[:6])
    assert set(statuses(found).values()) == {"pass"}


@pytest.mark.parametrize(
    ("face", "d", "joint", "status"),
    [
        ("long", 6, {"FastenerType": "nail"}, "fail"),
        ("long", 12, {"FastenerType": "dowel", "SteelPlate": "inner"}, "fail"),
        ("short", 6, SCREW, "fail"),
        ("wide", 5, SCREW, "fail"),
        ("wide", 6, SCREW, "pass"),
        ("wide", 3.1, {"FastenerType": "nail"}, "fail"),
        ("wide", 4, {"FastenerType": "nail"}, "pass"),
        ("wide", 4, {"FastenerType": "nail", "Fax_Ed": 0.1}, "fail"),
    ],
)
def test_which_fasteners_each_face_takes(face, d, joint, status):
    assert screwed(face, d, 90, **joint, Fv_Ed=1)["fasteners"].status == status


def test_thick_outer_layers_reduce_a_row():
    joint = SCREW | {"Count": 4, "Spacing": 56, "Fv_Ed": 1}
    assert shown(screwed("wide", 8, 90, **joint)["lateral"], "n_ef") == 4
    doubled = screwed("wide", 8, 90, "30L-30L-20C-30L-30L", **joint)
    assert shown(doubled["lateral"], "n_ef") == approx(4**0.7)


def test_a_force_across_the_panel_needs_reinforcement_in_the_narrow_face():
    joint = SCREW | {"Fv_Ed": 1, "LoadAngle": 90}
    assert screwed("long", 8, 100, **joint)["splitting"].status == "fail"
    assert screwed("long", 8, 100, **joint, CrossReinforcement=10)["splitting"].status == "review"


@pytest.mark.parametrize(("force", "status"), [(8, "pass"), (8.5, "review"), (10.5, "fail")])
def test_withdrawal_layer_by_layer(force, status):
    # 11 x 8 x 100 = 8800 N in all, and 7040 N without the 20 mm layer: 10.1 and 8.08 kN for two screws.
    assert screwed("wide", 8, 100, **PULLED | {"Fax_Ed": force})["axial"].status == status


def test_thread_along_the_grain_holds_nothing():
    # The middle layer runs across the slab, so from the long edge the screw follows its grain.
    assert screwed("long", 8, 120, **PULLED)["fasteners"].status == "fail"
    assert shown(screwed("short", 8, 120, **PULLED)["axial"], "F_ax_Rk") == approx(10560)
    assert "one layer" in str(screwed("short", 8, 120, level=42, **PULLED)["fasteners"].message)


def test_a_pushed_screw_buckles():
    joint = PULLED | {"Fax_Ed": -5, "CoreDiameter": 5, "YieldStrength": 1000}
    assert shown(screwed("wide", 8, 100, **joint)["axial"], "R_ki_k") == approx(12028, abs=1)
    assert screwed("wide", 8, 100, **joint | {"YieldStrength": None})["axial"].missing == ("YieldStrength",)


def test_profiled_nails_hold_the_lesser_of_two_values():
    joint = {"FastenerType": "profiled nail", "Predrilled": False, "ThreadLength": 50, "Fax_Ed": 1}
    strong = screwed("wide", 4, 58, **joint, WithdrawalParameter=9)["axial"]
    assert shown(strong, "F_ax_Rd") == approx(2 * K * 1608.2, rel=1e-4)
    weak = screwed("wide", 4, 58, **joint, WithdrawalParameter=6)["axial"]
    assert shown(weak, "F_ax_Rd") == approx(2 * K * 6 * 4 * 50)
    assert screwed("wide", 4, 58, **joint, WithdrawalParameter=4)["fasteners"].status == "fail"


def floor_on_wall(**joint):
    model = Model()
    model.wall(
        "B", (0, 0, 0), (4000, 0, 0), 2500, 100, **CLT | {"Layup": "30-40-30", "GrainDirection": "vertical"}
    )
    model.slab("A", (0, -50, 2500), 4000, 2500, 100, **CLT | {"Layup": "40-20-40"})
    line = {"Count": 10, "Rows": 1, "Spacing": 300, "EndDistance": 200, "EdgeDistance": 50, "LoadAngle": 0}
    return lap(model, **line | {"LoadDuration": "short"} | joint)


def test_a_floor_screwed_to_a_wall():
    joint = SCREW | {"Size": "8x200", "Fv_Ed": 10}
    assert set(statuses(floor_on_wall(**joint)).values()) == {"pass"}
    assert floor_on_wall(**joint | {"Fv_Ed": 90})["lateral"].status == "fail"
    assert floor_on_wall(**joint | {"Size": "8x160"})["fasteners"].status == "fail"
    assert statuses(floor_on_wall(FastenerType="nail", Size="6x200")) == {"fasteners": "fail"}


def test_the_layer_of_a_declared_screw_is_not_assumed():
    joint = PULLED | {"Size": "8x200", "ThreadLength": 200}
    assert floor_on_wall(**joint)["axial"].missing == ("Layer",)
    assert floor_on_wall(**joint, Layer=2)["fasteners"].status == "pass"
    assert floor_on_wall(**joint, Layer=1)["fasteners"].status == "fail"
    assert floor_on_wall(**joint, Layer=4)["fasteners"].status == "incomplete"


@pytest.mark.parametrize(
    ("kind", "narrow", "F_v_Rk"), [("ring connector", "review", 18342), ("toothed plate", "fail", 9433)]
)
def test_surface_connectors(kind, narrow, F_v_Rk):
    joint = {"FastenerType": kind, "Size": "65x15", "Fv_Ed": 5}
    assert statuses(floor_on_wall(**joint)) == {"fasteners": narrow}
    model = Model()
    model.beam("A", (0, 1000, -100), (4000, 1000, -100), 120, 200, **C24)
    model.slab("B", (0, 0, 0), 4000, 2000, 100, **CLT | {"Layup": "40-20-40"})
    grid = {"Count": 2, "Rows": 1, "Spacing": 500, "EndDistance": 200, "EdgeDistance": 60, "LoadAngle": 0}
    found = lap(model, **joint, **grid, LoadDuration="medium")
    assert shown(found["lateral"], "F_v_Rd") == approx(2 * K * F_v_Rk, rel=1e-4)
    assert set(statuses(found).values()) == {"pass"}


def reference_joint(topic, given, product):
    d = given["d_mm"]
    if topic == "embed-narrow":
        side = (given["t_clt_mm"] - given["t_layer_mm"]) / 2
        layup = f"{side:g}-{given['t_layer_mm']}-{side:g}"
        return screwed("long", d, given["penetration_mm"], layup, product=product, **SCREW, Fv_Ed=1)
    if topic == "nail-ax":
        nail = {
            "FastenerType": "profiled nail",
            "Predrilled": False,
            "Fax_Ed": 0.1,
            "Count": given["n_nails"],
        }
        data = {"ThreadLength": given["l_ef_mm"], "WithdrawalParameter": given["f_ax_k_MPa"]}
        return screwed("wide", d, 90, product=product, **nail, **data)
    lengths, joint = given["l_ef_i_mm"], PULLED | {"WithdrawalParameter": given["f_ax_i_k_MPa"][0]}
    if given["alpha_i_deg"][0] == 45:
        skew = joint | {"WithdrawalParameter": 11}
        return screwed("skew", d, sum(lengths), "30-30-30", product=product, **skew)
    if given["face"] == "wide":
        return screwed("wide", d, sum(lengths), "-".join(map(str, lengths)), product=product, **joint)
    face = "short" if given["alpha_i_deg"][0] else "long"
    return screwed(face, d, lengths[0], "40-40-40", product=product, **joint)


@pytest.mark.parametrize("topic", ["embed-narrow", "nail-ax", "screw-ax"])
def test_the_reference_verdicts(reference, topic):
    found = [case for case in reference_values(reference, "etas.json") if f"-{topic}-" in case["id"]]
    assert len(found) == 8
    for case in found:
        expected = {value["name"]: value["recomputed"] for value in case["values"]}
        joint = reference_joint(topic, case["inputs"], PRODUCTS[case["id"].split("-")[0]])
        assert joint["fasteners"].status == expected["verdict"], case["id"]
        if topic == "screw-ax" and expected["verdict"] == "pass":
            sums = {
                round(step.value)
                for step in joint["axial"].trace()
                if getattr(step, "symbol", "") == "F_ax_Rk"
            }
            for name in ("F_ax_Rk_N", "F_ax_Rk_strict_N"):
                assert any(found == approx(expected[name], rel=2e-3) for found in sums), (case["id"], sums)


def test_a_combination_of_forces_does_not_pass_on_thin_layers_alone():
    # No layer of 20 mm holds the 32 mm of thread that eq. (4) asks of each.
    found = screwed("wide", 8, 100, "20-20-20-20-20", **PULLED | {"Fax_Ed": 1, "Fv_Ed": 0.5})
    assert (found["axial"].status, found["combined"].status) == ("review", "review")


def test_block_shear_at_a_steel_plate_is_said_to_be_unchecked():
    found = screwed("wide", 8, 90, **SCREW, Fv_Ed=1)
    assert any("block shear" in str(text) for text in found["lateral"].assumptions)
