"""Descriptions that the model contradicts, and forces that the yield equations alone would miss."""

import pytest
from pytest import approx

from tests.fasteners.joints import C24, CLT, GL75, declare, fastened, lap, lap_model, of_joint, splice
from tests.fasteners.test_clt_joints import SCREW
from tests.fasteners.test_guide_examples import EX_13, EX_14
from tests.fasteners.test_timber_joints import BOARD_Q, BOARD_S, DOWELS, GRID, LOAD, SCREWS, K
from tests.support import Model, check, shown


def said(result, words):
    assert words in str(result.message), result.message
    return result.status


@pytest.mark.parametrize(("count", "status"), [(8, "pass"), (10, "incomplete"), (12, "fail")])
def test_a_declared_grid_must_fit_the_overlap(count, status):
    # Rows of 360, 480 and 600 mm in a lap of 600 mm. A loaded end needs 84 mm, an unloaded one 42 mm.
    assert lap(**DOWELS | {"Count": count})["spacing"].status == status


def test_a_sheet_that_ends_on_a_stud_shares_its_width():
    def spacing(overlap):
        model = Model()
        model.beam("A", (0, -30, 200 - overlap), (3000, -30, 200 - overlap), 60, 200, **C24)
        model.beam("B", (0, 50, 0), (3000, 50, 0), 100, 200, **C24)
        return lap(model, **DOWELS | {"Rows": 1})["spacing"]

    assert spacing(80).status == "pass"
    assert said(spacing(60), "edge distance") == "fail"


@pytest.mark.parametrize("force", ["My_Ed", "N_Ed", "Fx_Ed", "Fz_Ed"])
def test_another_force_on_the_joint_is_not_ignored(force):
    assert said(lap(**DOWELS, **{force: 20})["lateral"], force) == "review"


def row(xs=(150, 210, 270), d=12, to=100, second=C24, **described):
    model = lap_model(C24, second)
    for number, x in enumerate(xs):
        described = {"predefined_type": "DOWEL", "Steel": "S235"} | LOAD | described
        model.fastener(f"F{number}", (x, -60, 0), (x, to, 0), d, **described)
    return fastened(model, "F0")


@pytest.mark.parametrize(
    ("options", "rule", "words", "status"),
    [
        ({"Size": "12x160"}, "fasteners", "", "pass"),
        ({"d": 8, "Size": "12x160"}, "fasteners", "modelled as 8", "review"),
        ({"d": 16, "Size": "12x160"}, "fasteners", "modelled as 16", "review"),
        ({"d": 8, "nominal": (12, 160)}, "fasteners", "modelled as 8", "review"),
        ({"xs": (150, 210, 150)}, "spacing", "a_1 in A is 0.0", "fail"),
        ({"xs": (150, 175, 200)} | GRID | {"Count": 3, "Rows": 1}, "spacing", "a_1 in A is 25", "fail"),
        (GRID | {"Count": 3, "Rows": 1}, "fasteners", "", "pass"),
        (GRID | {"Count": 12}, "fasteners", "3 are modelled", "review"),
        ({"predefined_type": "BOLT", "to": 40}, "fasteners", "ends within B", "review"),
        ({"xs": (50, 110), "LoadedEndDistance": 84}, "spacing", "B has 50 mm", "review"),
        ({"xs": (50, 110), "LoadedEndDistance": 400}, "spacing", "", "pass"),
        ({"second": C24 | {"FireRating": "R30"}}, "fire", "30 minutes", "review"),
    ],
)
def test_modelled_fasteners_against_their_description(options, rule, words, status):
    assert said(row(**options)[rule], words) == status


def test_count_does_not_hide_a_close_row():
    found = row(**GRID | {"Count": 3, "Rows": 1, "Spacing": 200})["lateral"]
    assert shown(found, "n_ef") == approx(3**0.9 * (60 / 156) ** 0.25)


def hung(depth=400, plate=10, timber=C24, **changes):
    """Two screws through a modelled plate, 80 mm into the top of a beam."""
    model, top = Model(), depth / 2
    model.beam("A", (0, 0, 0), (3000, 0, 0), 160, depth, **timber)
    model.support("P", (900, -80, top), (1300, 80, top + plate), "Steel", ifc_class="IfcPlate")
    screw = {name: SCREWS[name] for name in SCREWS if name not in (*GRID, "Size", "Fv_Ed")}
    screw |= {"SteelPlate": "outer", "PlateThickness": 10, "Fax_Ed": 2} | changes
    for number, x in enumerate((1000, 1150)):
        model.fastener(f"F{number}", (x, 0, top + plate), (x, 0, top - 80), 8, **screw)
    return fastened(model, "F0")


def test_a_modelled_plate_against_its_description():
    assert hung()["fasteners"].status == "pass"
    assert said(hung(plate=2)["fasteners"], "2.0 mm thick") == "review"
    assert said(hung(SteelPlate="inner")["fasteners"], "no plate within") == "review"


def test_a_pull_on_short_screws_loads_the_member_across_the_grain():
    # (NA.104) by hand: k_s = 0.7 + 1.4 x 150 / 400, h_e / h = 0.2, t_ef = 6 x 8, f_t,90,k = 0.4.
    F_90_Rd = 1.225 * (6.5 + 18 * 0.04) * (48 * 400) ** 0.8 * 0.4 * K
    assert hung()["splitting"].utilisation == approx(4000 / F_90_Rd, rel=1e-3)
    assert hung(Fax_Ed=4)["splitting"].status == "review"
    assert hung(Fax_Ed=4, CrossReinforcement=20)["splitting"].status == "pass"
    assert hung(depth=110, Fax_Ed=4)["splitting"].status == "pass"
    assert "splitting" not in hung(Fax_Ed=-4)
    assert said(hung(120, timber=BOARD_S)["splitting"], "no declared strength") == "review"


@pytest.mark.parametrize(("apart", "status"), [(13, "pass"), (10, "fail")])
def test_crossed_screws_keep_one_and_a_half_diameters(apart, status):
    model = lap_model(t_1=100)
    screw = {name: SCREWS[name] for name in SCREWS if name not in (*GRID, "Size")}
    model.fastener("F", (200, -100, 0), (380, 80, 0), 8, **screw, ScrewAction="crossed")
    model.fastener("G", (400, -100, apart), (220, 80, apart), 8, **screw, ScrewAction="crossed")
    assert fastened(model)["spacing"].status == status


def test_a_short_dowel_loses_its_length_outside_the_plates():
    # 160 mm of a 200 mm member: 10 mm of the 50 mm side remain, crushed at 25.26 x 10 x 12 N.
    plates = {"SteelPlate": "inner", "PlateThickness": 10, "Face": "side", "ShearPlanes": 4}
    found = splice(C24, 200, **DOWELS, **plates, SideThickness=50)["lateral"]
    assert shown(found, "F_v_Rk") == approx(4 * 3031, rel=1e-3)


def test_the_thickness_for_leaning_screws_is_square_to_the_face():
    joint = EX_14 | {"Size": "10x70", "ThreadLength": 70, "PlateThickness": 2}
    found = splice(BOARD_S, 160, 30, **joint)["fasteners"]
    assert "the member's thickness is 30.0" in str([str(getattr(s, "text", "")) for s in found.trace()])


def test_the_net_section_of_board_q():
    joint = EX_13 | {"Size": "12x60", "PlateThickness": 10, "LoadedEndDistance": 84}
    assert splice(BOARD_Q, 60, **joint)["block-shear"].status == "pass"
    assert splice(BOARD_Q, 60, **joint | {"Fv_Ed": 400})["block-shear"].status == "fail"


def test_an_outer_layer_has_no_room_for_the_declared_edge_distance():
    model = Model()
    wall = CLT | {"Layup": "20-20-20-20-20", "GrainDirection": "vertical"}
    model.wall("B", (0, 0, 0), (4000, 0, 0), 2500, 100, **wall)
    model.slab("A", (0, -50, 2500), 4000, 2500, 100, **CLT | {"Layup": "40-20-40"})
    joint = SCREW | LOAD | {"Size": "8x200", "EdgeDistance": 50}
    assert lap(model, **joint, Layer=3)["fasteners"].status == "pass"
    assert said(lap(model, **joint, Layer=1)["fasteners"], "within this layer") == "fail"


def test_inclined_screws_under_a_force_that_reverses():
    def lateral(second):
        model = Model()
        model.beam("A", (0, 0, 0), (3000, 0, 0), 160, 200, **GL75)
        screw = {name: EX_14[name] for name in EX_14 if name not in ("Face", "ScrewAngle", "Size", "Fv_Ed")}
        model.fastener("F", (1000, 0, 110), (1084.85, 0, 25.15), 8, **screw)
        table = f"Name,Combination,Fv_Ed [kN]\nF,C1,40\nF,C2,{second}\n"
        return of_joint(check(model, forces=table), "F")["lateral"]

    assert lateral(20).status == "pass"
    assert said(lateral(-20), "changes its sign") == "review"


def test_a_derived_reaction_acts_downwards_whatever_the_load_angle():
    model = Model()
    for name, x in (("P", 150), ("Q", 3850)):
        model.column(name, (x, 50, -2500), 2800, 300, 100, **C24)
        model.support(f"under {name}", (x - 300, -300, -2800), (x + 300, 300, -2500))
    model.beam("A", (0, -30, 0), (4000, -30, 0), 60, 240, **C24, PermanentLoad=2)
    joint = DOWELS | {"Fv_Ed": None, "LoadDuration": None}
    along, across = (
        of_joint(check(model, project=declare("A", **joint | {"LoadAngle": angle})), "A") for angle in (0, 90)
    )
    assert along["lateral"].utilisation == across["lateral"].utilisation > 0.1
    assert along["splitting"].utilisation == across["splitting"].utilisation
