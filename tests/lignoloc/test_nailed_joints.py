"""Declared and modelled groups of wooden nails. Limits are those of ETA-23/0041 and EN 1995-1-1."""

import pytest

from tests.fasteners.joints import C24, GL75, declare, lap_model
from tests.lignoloc.nailed import (
    GRID,
    GROUP,
    also,
    clt_model,
    crossing_model,
    lap,
    not_passed,
    of_nails,
    sheet_model,
    verdicts,
)
from tests.support import Model, check, shown

# By hand from clause 3.4, for 4.7x75 through 35 mm of C24 into C24, short-term and along the grain:
# √(1.5 · 2200 · 0.6/1.3 · 18.04 · 0.9/1.3 · 4.7) and 35/37.6 · 7 · 0.5/1.3 · 4.7 · 35.
F_V_RD = 299.0
F_AX_RD = 412.3
OSB = {"Sheathing": "OSB/3", "ServiceClass": 1}


def test_a_fully_described_joint_passes_every_rule():
    found = lap(Fv_Ed=0.4, Fax_Ed=0.4)
    assert set(found) >= {
        "size", "materials", "placement", "thickness", "penetration", "spacing", "lateral", "withdrawal",
        "combined", "slip",
    }  # fmt: skip
    assert not_passed(found) == {}
    eta_v, eta_ax = 100 / F_V_RD, 100 / F_AX_RD
    utilisations = [found[name].utilisation for name in ("lateral", "withdrawal", "combined")]
    assert utilisations == pytest.approx([eta_v, eta_ax, eta_v + eta_ax], rel=1e-3)


@pytest.mark.parametrize(
    ("joint", "rule", "missing"),
    [
        ({"Size": None}, "size", "Size"),
        ({"Size": "4.7"}, "size", "Size"),
        ({"Size": "long ones"}, "size", "Size"),
        ({"Fv_Ed": None}, "lateral", "forces"),
        ({"Fv_Ed": 0}, "lateral", "forces"),
        ({"Count": None}, "lateral", "Count"),
        ({"Count": None}, "spacing", "Count"),
        ({"EndDistance": None}, "spacing", "EndDistance"),
        ({"Spacing": None}, "spacing", "Spacing"),
        ({"LoadDuration": None, "Fv_Ed": 1}, "lateral", "LoadDuration"),
        ({"LoadAngle": None, "Fv_Ed": 1.1}, "lateral", "LoadAngle"),
        ({"Count": None, "Fax_Ed": 0.1}, "withdrawal", "Count"),
        ({"LoadDuration": None, "Fax_Ed": 0.1}, "withdrawal", "LoadDuration"),
        ({"LoadDuration": None, "Fax_Ed": 0.1}, "combined", "LoadDuration"),
        ({"LoadAngle": 90, "Rows": None}, "splitting", "Rows"),
    ],
)
def test_a_missing_input_is_asked_for(joint, rule, missing):
    result = lap(**{"Fv_Ed": 0.4} | joint)[rule]
    assert result.status == "incomplete"
    assert missing in result.missing


@pytest.mark.parametrize(
    ("joint", "rule", "text"),
    [
        ({"Size": "4.2x75"}, "size", "no nail of 4.2 x 75"),
        ({"Size": "4.7x95"}, "size", "no nail"),
        ({"Size": "5.3x60"}, "size", "no nail"),
        ({"ServiceClass": 3}, "materials", "service classes 1 and 2"),
        ({"second": GL75}, "materials", "hardwood"),
        ({"first": {"Grade": "D30"}}, "materials", "hardwood"),
        ({"second": {"material": "Steel S235"}}, "materials", "only timber and sheets"),
        ({"SteelPlate": "outer"}, "materials", "no head"),
        ({"Predrilled": True}, "placement", "predrilled"),
        ({"ScrewAngle": 60}, "placement", "not square"),
        ({"Count": 1}, "placement", "two nails"),
        ({"t_1": 80}, "placement", "do not reach B"),
        ({"t_1": 23}, "thickness", "outside 24 to 40"),
        ({"t_1": 41, "Size": "4.7x90"}, "thickness", "outside 24 to 40"),
        ({"Size": "4.7x72"}, "penetration", "37.0 mm, less than 37.6"),
        ({"Size": "4.7x72"}, "lateral", "less than 37.6"),
        ({"t_2": 36, "Size": "4.7x90"}, "penetration", "36.0 mm"),
        ({"Spacing": 46}, "spacing", "less than 47.0"),
        ({"Spacing": 70, "second": {"Grade": "GL32h"}}, "spacing", "less than 70.5"),
        ({"RowSpacing": 23}, "spacing", "less than 23.5"),
        ({"EdgeDistance": 23}, "spacing", "less than 23.5"),
        ({"EndDistance": 46}, "spacing", "less than 47.0"),
        ({"Count": 40}, "spacing", "end distance"),
        ({"Fv_Ed": 1.21}, "lateral", "1.01 exceeds"),
        ({"Fv_Ed": -1.21}, "lateral", "1.01 exceeds"),
        ({"Fax_Ed": 1.67}, "withdrawal", "1.01 exceeds"),
        ({"Fax_Ed": 0.01, "LoadDuration": "permanent"}, "withdrawal", "permanent or long-term"),
        ({"Fax_Ed": 0.01, "LoadDuration": "long"}, "combined", "permanent or long-term"),
        ({"Fv_Ed": 0.7, "Fax_Ed": 0.8}, "combined", "1.07 exceeds"),
        ({"ReactionToFire": "B-s1,d0"}, "reaction-to-fire", "D-s2,d0"),
    ],
)
def test_a_broken_limit_fails_its_rule(joint, rule, text):
    result = lap(**{"Fv_Ed": 0.4} | joint)[rule]
    assert result.status == "fail"
    assert text in str(result.message)


@pytest.mark.parametrize(
    ("joint", "rule"),
    [
        ({"t_1": 30}, "thickness"),
        ({"Fax_Ed": -0.1}, "withdrawal"),
        ({"Fz_Ed": 1}, "lateral"),
        ({"FireRating": "R30"}, "fire"),
        ({"ShearPlanes": 2}, "placement"),
        ({"Fwp_Ed": 1, "Anchored": True}, "racking"),
    ],
)
def test_what_is_not_assessed_is_left_to_an_engineer(joint, rule):
    assert not_passed(lap(**{"Fv_Ed": 0.4} | joint)) == {rule: "review"}


@pytest.mark.parametrize("joint", [{"Size": "4.2x75"}, {"second": GL75}, {"Predrilled": True}, {"t_1": 20}])
def test_no_resistance_is_given_outside_the_assessment(joint):
    assert not {"lateral", "withdrawal", "combined", "slip"} & set(lap(Fv_Ed=0.1, Fax_Ed=0.1, **joint))


def test_timber_without_a_grade_passes_nothing_but_the_size():
    found = lap(second={"material": "Timber"}, Fv_Ed=0.1)
    assert [name for name, result in found.items() if result.status == "pass"] == ["size"]
    assert "Grade" in found["materials"].missing


def test_a_size_within_the_tolerance_counts_as_the_nominal_one():
    found = lap(Size="4.9x75", Fv_Ed=0.4)
    assert not_passed(found) == {}
    assert shown(found["lateral"], "F_v_Rd") == pytest.approx(F_V_RD, rel=1e-3)


def test_a_close_row_counts_for_less():
    """Table 8.1 of EN 1995-1-1: k_ef = 0.85 at 10 d."""
    lateral = lap(Fv_Ed=0.4, Count=8, Spacing=47)["lateral"]
    assert lateral.utilisation == pytest.approx(400 / (2 * 4**0.85 * F_V_RD), rel=1e-3)


def test_the_reaction_to_fire_follows_the_timber():
    assert lap(ReactionToFire="E")["reaction-to-fire"].status == "pass"


def test_a_pull_is_judged_by_the_duration_of_its_own_combination():
    def withdrawal(rows):
        table = f"element,combination,duration,Fv [kN],Fax [kN]\n{rows}"
        return of_nails(check(lap_model(t_1=35), project=declare("A", **GROUP), forces=table), "A")[
            "withdrawal"
        ]

    assert withdrawal("A,G,permanent,0.2,0\nA,W,short,0.2,0.4").status == "pass"
    assert withdrawal("A,G,permanent,0.2,0.01\nA,W,short,0.2,0.4").status == "fail"
    assert withdrawal("A,G,permanent,0.2,\nA,W,short,0.2,0.4").status == "incomplete"


def test_a_force_across_the_grain_may_split_the_member():
    near_the_edge = {"LoadAngle": 90, "Rows": 1, "EdgeDistance": 35, "LoadedEdgeDistance": 35}
    assert lap(Fv_Ed=0.4, **near_the_edge)["splitting"].status == "pass"
    assert lap(Fv_Ed=0.4, LoadDuration="medium", **near_the_edge)["splitting"].status == "fail"


def test_a_board_across_a_post_is_weaker_than_along_a_beam():
    assert lap(crossing_model(), Fv_Ed=0.4)["lateral"].utilisation > 1.05 * 100 / F_V_RD


def test_nails_in_end_grain_fail():
    model = Model()
    model.beam("A", (-500, -17.5, 0), (500, -17.5, 0), 35, 200, **C24)
    model.beam("B", (0, 0, 0), (0, 2000, 0), 100, 200, **C24)
    placement = of_nails(check(model, project=declare("B", **GROUP)), "B")["placement"]
    assert (placement.status, str(placement.message)) == ("fail", "the nails enter the end grain of B")


def test_nails_do_not_bridge_a_gap():
    model = Model()
    model.beam("A", (-2000, -21.5, 0), (600, -21.5, 0), 35, 200, **C24)
    model.beam("B", (0, 50, 0), (3000, 50, 0), 100, 200, **C24)
    assert verdicts(modelled(ends=(-39, 41), model=model), "placement", "lateral") == ("review", None)


@pytest.mark.parametrize(("t_2", "status"), [(58, "fail"), (59, "pass")])
def test_nails_from_boards_on_both_sides_stop_4_d_short(t_2, status):
    report = check(lap_model(t_1=35, t_2=t_2, third=C24), project=declare("A", **GROUP) + also("C", **GROUP))
    assert of_nails(report, "A")["penetration"].status == status
    assert lap(t_2=t_2)["penetration"].status == "pass"


@pytest.mark.parametrize(
    ("kind", "thicknesses", "densities", "in_class_2"),
    [
        ("OSB/3", (15, 30), (500, 700), "pass"),
        ("OSB/4", (15, 30), (500, 700), "pass"),
        ("softwood plywood", (15, 40), (400, 700), "pass"),
        ("solid wood panel", (15, 40), (400, 700), "pass"),
        ("MDF", (15, 22), (500, 700), "fail"),
        ("gypsum fibre", (12.5, 15), (1050, 1250), "fail"),
    ],
)
def test_the_limits_of_each_sheet(kind, thicknesses, densities, in_class_2):
    def status(rule, t_1=15, **sheet):
        return lap(sheet_model(t_1, **OSB | {"Sheathing": kind} | sheet))[rule].status

    for t_1, density, beyond in zip(thicknesses, densities, (-1, 1), strict=True):
        assert status("thickness", t_1, Density=density) == "pass"
        assert status("thickness", t_1 + beyond / 2) == "fail"
        assert status("materials", Density=density + beyond) == "fail"
    assert status("materials", ServiceClass=2) == in_class_2


@pytest.mark.parametrize("kind", ["OSB/2", "particleboard", "plasterboard", "hardwood plywood"])
def test_other_sheets_fail(kind):
    assert lap(sheet_model(Sheathing=kind))["materials"].status == "fail"


def test_a_sheet_must_say_what_it_is():
    found = lap(sheet_model(material="OSB"), Fv_Ed=0.1)
    assert {found[name].missing for name in ("sheathing", "materials", "lateral")} == {("Sheathing",)}


def test_mdf_needs_its_service_class_and_its_embedment_strength():
    def found(**sheet):
        return lap(sheet_model(second={"Grade": "C24"}, Sheathing="MDF", **sheet), Fv_Ed=0.1)

    assert found()["materials"].missing == ("ServiceClass",)
    assert found(ServiceClass=1)["lateral"].missing == ("EmbedmentStrength",)
    assert shown(found(ServiceClass=1, EmbedmentStrength=20)["lateral"], "f_h_1_d") == pytest.approx(
        20 * 0.8 / 1.3
    )


def test_the_density_of_plywood_is_asked_for_only_where_it_decides():
    model = sheet_model(18, Sheathing="softwood plywood", ServiceClass=1)
    assert lap(model, Fv_Ed=1.2)["lateral"].status == "pass"
    assert lap(model, Fv_Ed=1.335)["lateral"].missing == ("Density",)


def test_a_thin_sheet_holds_a_thick_nail_only_sideways():
    assert not_passed(lap(sheet_model(**OSB), Fv_Ed=0.1)) == {}
    assert verdicts(lap(sheet_model(**OSB), Fax_Ed=0.1), "penetration", "withdrawal") == ("fail", "fail")


def test_a_sheet_with_forces_of_its_own_is_not_passed():
    assert lap(sheet_model(**OSB, nxy_Ed=5))["sheathing"].status == "review"


@pytest.mark.parametrize(
    ("model", "size", "status"),
    [
        (clt_model(), "4.7x75", "pass"),
        (clt_model(), "3.7x65", "fail"),
        (clt_model(narrow=True), "4.7x75", "fail"),
        (clt_model("Merkle X-Lam"), "5.3x90", "fail"),
        (clt_model("Merkle X-Lam"), "4.7x75", "review"),
        (clt_model("Merkle X-Lam", BoardGap=2), "5.3x90", "pass"),
        (clt_model("Merkle X-Lam", BoardGap=5), "4.7x75", "fail"),
        (clt_model(), None, "incomplete"),
    ],
)
def test_nails_in_clt_are_thicker_than_its_gaps(model, size, status):
    assert lap(model, Size=size)["materials"].status == status


def test_in_clt_the_distances_of_timber_hold_and_a_pull_is_reviewed():
    found = lap(clt_model(GrainDirection="horizontal"), Fv_Ed=0.2, Fax_Ed=0.2, Spacing=40)
    assert verdicts(found, "lateral", "withdrawal", "spacing") == ("pass", "review", "fail")


def modelled(places=((200, 0), (280, 0)), ends=(-35, 40), model=None, d=4.7, **described):
    model = model or lap_model(t_1=35)
    described = {"Product": "LignoLoc", "Fv_Ed": 0.1, "LoadAngle": 0, "LoadDuration": "short"} | described
    for number, (x, z) in enumerate(places):
        model.fastener(f"N{number}", (x, ends[0], z), (x, ends[1], z), d, **described)
    return of_nails(check(model), "N0")


@pytest.mark.parametrize("ends", [(-35, 40), (40, -35)])
def test_a_modelled_nail_is_measured_whichever_way_it_is_drawn(ends):
    found = modelled(ends=ends, Fax_Ed=0.1)
    assert not_passed(found) == {}
    assert found["combined"].utilisation == pytest.approx(100 / F_V_RD + 100 / F_AX_RD, rel=1e-3)
    assert "the fasteners go in from A" in map(str, found["lateral"].assumptions)


def test_a_modelled_nail_is_known_by_its_name():
    model = lap_model(t_1=35)
    model.fastener("N", (200, -35, 0), (200, 40, 0), 4.7, type_name="LIGNOLOC 4.7x75")
    assert verdicts(of_nails(check(model), "N"), "size", "lateral") == ("pass", "incomplete")


@pytest.mark.parametrize(
    ("change", "rule", "status"),
    [
        ({"places": ((200, 0),)}, "placement", "fail"),
        ({"places": ((200, 0), (245, 0))}, "spacing", "fail"),
        ({"places": ((200, 0), (200, 20))}, "spacing", "fail"),
        ({"places": ((200, 80), (280, 80))}, "spacing", "fail"),
        ({"places": ((40, 0), (280, 0))}, "spacing", "fail"),
        ({"places": ((60, 0), (280, 0))}, "spacing", "incomplete"),
        ({"ends": (-35, 35)}, "penetration", "fail"),
        ({"ends": (-35, 35), "Size": "4.7x90"}, "penetration", "fail"),
        ({"ends": (-45, 30)}, "penetration", "fail"),
        ({"ends": (-20, 55)}, "thickness", "fail"),
        ({"d": 3.7, "Size": "4.7x75"}, "placement", "review"),
        ({"d": 6}, "size", "fail"),
    ],
)
def test_a_misplaced_modelled_nail_is_found(change, rule, status):
    assert modelled(**change)[rule].status == status


def test_a_sheet_may_not_hold_the_points():
    model = sheet_model(40, Sheathing="softwood plywood", ServiceClass=1)
    model.beam("Batten", (0, -55, 0), (600, -55, 0), 30, 100, **C24)
    materials = modelled(ends=(-70, -1), model=model)["materials"]
    assert materials.status == "fail"
    assert "only at the blunt end" in str(materials.message)


def test_a_modelled_nail_cannot_hold_a_hanger():
    model = Model()
    model.beam("Header", (-1000, -50, 0), (1000, -50, 0), 100, 200, **C24)
    model.beam("Joist", (0, 0, 0), (0, 2000, 0), 100, 160, **C24)
    model.hanger("Shoe", (0, 0, -80), (0, 1, 0), 100, 140, Product="BB Balkenschuh", Size="100x140x1.5")
    model.fastener("N", (51.5, 28, 0), (-8.5, 28, 0), 4.7, Product="LignoLoc")
    assert not_passed(of_nails(check(model), "N")) == {"materials": "fail"}


def test_a_bare_declaration_is_asked_only_for_what_comes_next():
    found = lap(**dict.fromkeys((*GRID, "LoadAngle", "LoadDuration")))
    assert not_passed(found) == {"spacing": "incomplete", "lateral": "incomplete"}
