"""The examples of the BauBuche design guide (3rd edition), each from an IFC file.

Expected values are the printed ones; the guide rounds its intermediate results, hence the 1 %.
"""

import pytest
from pytest import approx

from bimcheck_baubuche import screws
from tests.fasteners.joints import GL75, fastened, lap, lap_model, splice, statuses
from tests.support import Model, shown

EX_13 = {
    "FastenerType": "dowel", "Size": "12x160", "Steel": "S235", "SteelPlate": "inner", "PlateThickness": 12,
    "Face": "side", "Count": 12, "Rows": 3, "Spacing": 60, "RowSpacing": 50, "EdgeDistance": 50,
    "EndDistance": 84, "LoadAngle": 0, "LoadDuration": "short", "Fv_Ed": 100,
}  # fmt: skip
BOLTS = {"FastenerType": "bolt", "Size": "M12", "Steel": "4.6", "HeadDiameter": 44}
EX_14 = {
    "FastenerType": "screw", "Size": "8x120", "FastenerApproval": "ETA-11/0190", "Steel": "carbon",
    "ThreadLength": 120, "Predrilled": True, "SteelPlate": "outer", "PlateThickness": 10, "Face": "top",
    "ScrewAngle": 45, "ScrewAction": "tension", "Count": 4, "Rows": 2, "Spacing": 60, "RowSpacing": 60,
    "EdgeDistance": 50, "EndDistance": 150, "LoadAngle": 0, "LoadDuration": "short", "Fv_Ed": 40,
}  # fmt: skip


def resistance(found, force):
    return force / found["lateral"].utilisation


def all_pass(found):
    return set(statuses(found).values()) == {"pass"}


def test_example_12_nailed_steel_plate():
    joint = {
        "FastenerType": "nail", "Size": "6x60", "Predrilled": True, "SteelPlate": "outer",
        "PlateThickness": 5,
        "Face": "top", "Count": 6, "Rows": 2, "Spacing": 40, "RowSpacing": 40, "Staggered": True,
        "EndDistance": 80, "EdgeDistance": 40, "LoadAngle": 0, "LoadDuration": "medium", "Fv_Ed": 15,
    }  # fmt: skip
    found = splice(depth=80, PlateHoleDiameter=6.5, **joint)
    assert shown(found["lateral"], "t") == 55
    assert resistance(found, 15) == approx(19.2, rel=0.011)
    assert all_pass(found)
    # A wide hole does not clamp the nail: 4.1 kN, as in a thin plate.
    wide = splice(depth=80, PlateHoleDiameter=7, **joint)
    assert resistance(wide, 15) == approx(6 * 4.1 * 0.8 / 1.3, rel=0.01)


@pytest.mark.parametrize(
    ("variant", "printed"),
    [
        ({}, 155),
        ({"RowReinforcement": 10.5}, 226),
        ({"RowReinforcement": 4.0}, 155),
        ({"FastenerMethod": "simplified"}, 159),
        ({"FastenerMethod": "simplified", "RowReinforcement": 10.5}, 232),
        ({"FastenerMethod": "simplified", "annex": "EN"}, 155),
        (BOLTS, 204),
        (BOLTS | {"RowReinforcement": 10.5}, 297),
    ],
)
def test_example_13_slotted_plate(variant, printed):
    found = splice(**EX_13 | variant)
    assert resistance(found, 100) == approx(printed, rel=0.005)
    assert statuses(found) == dict.fromkeys(("fasteners", "spacing", "lateral", "block-shear"), "pass")


def test_example_13_fails_when_overloaded_and_waits_for_what_decides():
    assert splice(**EX_13 | {"Fv_Ed": 160})["lateral"].status == "fail"
    open_steel = splice(**EX_13 | {"Fv_Ed": 160, "Steel": None})["lateral"]
    assert (open_steel.status, open_steel.missing) == ("incomplete", ("Steel",))
    assert splice(**EX_13 | {"Steel": None, "Face": None})["lateral"].status == "pass"
    assert splice(**EX_13 | {"Fv_Ed": None})["lateral"].missing == ("forces",)


def test_example_13_net_section_and_block():
    # By hand: 148 x (200 - 3 x 12) mm² at 60 x (600/200)^0.1 N/mm²; the block is 1.5 x 148 x 76 mm².
    found = splice(**EX_13)["block-shear"]
    assert shown(found, "F_t_Rk") == approx(148 * 164 * 66.97, rel=1e-3)
    assert shown(found, "F_bs_Rk") == approx(1.5 * 148 * 76 * 66.97, rel=1e-3)
    assert splice(**EX_13 | {"Fv_Ed": 800, "LoadedEndDistance": 84})["block-shear"].status == "fail"
    assert splice(**EX_13 | {"RowSpacing": None})["block-shear"].missing == ("RowSpacing",)


def test_example_14_inclined_screws():
    found = splice(**EX_14)
    assert shown(found["lateral"], "l_ef") == approx(106, abs=0.2)
    assert all_pass(found)
    # The example takes the screws as square to the veneers. At their true 45° the thread holds less.
    assert screws.withdrawal(k_ax=1, f_ax_k=35, d=8, l_ef=106, beta=90) == approx(29600, rel=0.005)
    assert shown(found["lateral"], "F_ax_Rk") == approx(29600 / 1.25, rel=0.005)
    assert resistance(found, 40) == approx(52.2, abs=0.05)
    # 10 mm more, and the steel governs as it does there.
    longer = splice(**EX_14 | {"Size": "8x130", "ThreadLength": 130})
    assert resistance(longer, 40) == approx(53.7, rel=0.005)


def test_inclined_screws_get_neither_friction_nor_their_thread_unless_in_tension():
    pushed = splice(**EX_14 | {"ScrewAction": "compression"})
    assert resistance(pushed, 40) < 20
    assert "ScrewAction" in splice(**EX_14 | {"ScrewAction": None})["lateral"].missing
    crossed = splice(**EX_14 | {"ScrewAction": "crossed", "CoreDiameter": 5, "YieldStrength": 1000})
    assert shown(crossed["lateral"], "F_v_Rd") == approx(
        3.6 * shown(crossed["lateral"], "R_ki_k") / 1.1 / 2**0.5
    )


def test_example_14_as_a_modelled_screw():
    model = Model()
    model.beam("A", (0, 0, 0), (3000, 0, 0), 160, 200, **GL75)
    described = {
        name: EX_14[name] for name in EX_14 if name not in ("Face", "ScrewAngle", "Size", "FastenerType")
    }
    model.fastener("F", (1000, 0, 110), (1084.85, 0, 25.15), 8, predefined_type="SCREW", **described)
    assert resistance(fastened(model), 40) == approx(52.2, abs=0.05)


def cross_connection(**changes):
    """Example 18: a hanger of two boards, screwed to a beam of 140 x 240."""
    model = Model()
    model.beam("B", (-2000, 0, 0), (2000, 0, 0), 140, 240, **GL75)
    for name, y in (("A", -100), ("C", 100)):
        model.column(name, (0, y, -1500), 1800, 160, 60, **GL75)
    joint = {
        "FastenerType": "dowel", "Size": "10x260", "ShearPlanes": 2, "Count": 6, "Rows": 2, "Spacing": 50,
        "RowSpacing": 50, "EdgeDistance": 50, "LoadedEdgeDistance": 50, "EndDistance": 300, "LoadAngle": 0,
        "LoadDuration": "long", "Fv_Ed": 45,
    }  # fmt: skip
    return lap(model, **joint | changes)["splitting"]


def test_example_18_cross_connection():
    # Dowels of 10 mm have the example's t_ef of 120 mm.
    found = cross_connection()
    assert (shown(found, "h_e"), shown(found, "t_ef")) == (150, 120)
    assert shown(found, "k_r") == approx(1.83, abs=0.005)
    assert shown(found, "F_90_Rd") == approx(29300, rel=0.011)
    assert found.status == "fail"
    reinforced = cross_connection(CrossReinforcement=30)
    assert shown(reinforced, "F_t_90_d") == approx(14200, rel=0.005)
    assert reinforced.status == "pass"
    assert cross_connection(LoadedEdgeDistance=None).missing == ("LoadedEdgeDistance",)


def test_chapter_12_splice_with_the_dowels_own_resistance():
    joint = EX_13 | {"Size": "7x133", "Count": 56, "Rows": 8, "Fv_Ed": 652}
    found = splice(GL75, 280, 160, **joint, FastenerShearResistance=19.3 * 1.3 / 0.9)
    assert found["lateral"].utilisation == approx(0.81, abs=0.005)


def test_example_27_cladding_over_nails():
    def fire(**cladding):
        model = lap_model(GL75, GL75, 50, 80, third=GL75)
        nails = {
            "FastenerType": "nail",
            "Size": "5x180",
            "Predrilled": True,
            "ShearPlanes": 2,
            "LoadAngle": 0,
        }
        return lap(model, **nails, **{"FireRating": "R30"} | cladding)["fire"]

    clad = fire(Cladding="BauBuche", CladdingThickness=21)
    assert clad.status == "pass"
    assert clad.utilisation * 21 == approx(14.6, abs=0.05)
    # The printed 14.6 mm is no product size, and so thin a board chars faster.
    assert fire(Cladding="BauBuche", CladdingThickness=15).status == "fail"
    assert fire(Cladding="gypsum", CladdingThickness=12.5).status == "fail"
    assert fire().missing == ("Cladding", "CladdingThickness")
    assert fire(FireRating="R15").status == "pass"
