"""Racking by annex C of ETA-23/0041, against an elastic calculation nail by nail."""

import math

import pytest

from tests.fasteners.joints import C24, declare
from tests.lignoloc.nailed import (
    HEIGHT,
    WALL,
    also,
    frame,
    not_passed,
    of_nails,
    one_sheet,
    racked,
    sheet,
    verdicts,
    wall_report,
)
from tests.support import Model, check, shown

# By hand from clause 3.4, for 2.8x55 through 15 mm of OSB/3 into C24, short-term: f_h,k = 41.45 and 21.07,
# √(2 · 0.5084 / 1.5084) · √(1.5 · 700 · 0.6/1.3 · 41.45 · 0.9/1.3 · 2.8).
F_V_RD = 162.0


def pattern(l_h, spacing, l_v=2400):
    xs, zs = range(0, l_h + 1, spacing), range(0, l_v + 1, spacing)
    return sorted({(x, z) for x in (0, l_h) for z in zs} | {(x, z) for x in xs for z in (0, l_v)})


def elastic(l_h=1200, spacing=50, inner=()):
    """The force at which the corner nail of a rigid sheet on a pinned frame reaches its resistance."""
    nails = [(x - l_h / 2, z - 1200) for x, z in (*pattern(l_h, spacing), *inner)]
    sum_x, sum_z = (sum(nail[axis] ** 2 for nail in nails) for axis in (0, 1))
    return F_V_RD / max(2400 * math.hypot(x / sum_x, z / sum_z) for x, z in nails)


def by_hand(l_h=1200, spacing=50):
    """Without inner nails: the lesser of that and of (C.2) as it is printed."""
    n_h, n_v = l_h // spacing - 1, 2400 // spacing + 1
    first = l_h / (n_v * 2400**2 + spacing**2 * (n_h**3 - n_h) / 3)
    second = 2400 / (n_h * l_h**2 + spacing**2 * (n_v**3 - n_v) / 3)
    return min(elastic(l_h, spacing), F_V_RD / (2400 * math.hypot(first, second)))


def resistance(model, **joint):
    return 2000 / racked(model, **joint)["racking"].utilisation


def near(value):
    return pytest.approx(value, rel=1e-3)


def wall(*widths):
    """Sheets side by side, each on two studs of its own."""
    starts = [sum(widths[:n]) + 60 * n for n in range(len(widths))]
    model = frame([x for start, width in zip(starts, widths, strict=True) for x in (start, start + width)])
    for n, (start, width) in enumerate(zip(starts, widths, strict=True), 1):
        sheet(model, f"Sheet {n}", start - 30, start + width + 30)
    return model


def test_a_described_wall_passes_every_rule():
    found = racked(one_sheet(), InnerSpacing=100)
    assert not_passed(found) == {}
    assert set(found) == {
        "sheathing", "size", "materials", "placement", "thickness", "penetration", "spacing", "slip",
        "racking",
    }  # fmt: skip
    assert shown(found["racking"], "F_wp_Rd") == near(
        elastic(inner=[(600, z) for z in range(100, 2400, 100)])
    )


def test_an_inner_stud_counts_only_with_its_spacing_and_in_the_middle():
    racking = racked(one_sheet())["racking"]
    assert shown(racking, "F_wp_Rd") == near(by_hand())
    assert any("InnerSpacing is not given" in str(text) for text in racking.assumptions)
    model = frame((0, 400, 800, 1200))
    sheet(model, "Sheet 1")
    assert resistance(model, InnerSpacing=100) == near(by_hand())


@pytest.mark.parametrize(
    ("widths", "expected"),
    [
        ((1200, 1200), 2 * by_hand()),
        ((1200, 600), by_hand() + by_hand(600) / 2),
        ((1200, 500), by_hand()),
    ],
)
def test_sheets_add_by_their_width_and_narrow_ones_not_at_all(widths, expected):
    assert resistance(wall(*widths)) == near(expected)


def test_two_sides_add_if_they_are_alike_and_else_the_weaker_counts_half():
    model = one_sheet()
    sheet(model, "Sheet 2", back=120)
    assert resistance(model) == near(2 * by_hand())
    front = declare("Sheet 1", **WALL, Fwp_Ed=2)
    back = also("Sheet 2", **WALL | {"Spacing": 100}, Fwp_Ed=2)
    racking = of_nails(check(model, project=front + back), "Sheet 2")["racking"]
    assert 2000 / racking.utilisation == near(by_hand() + by_hand(spacing=100) / 2)


def test_sheets_that_do_not_adjoin_each_take_the_whole_force():
    model = frame((0, 1200, 2200, 3400))
    sheet(model, "Sheet 1")
    sheet(model, "Sheet 2", 2170, 3430)
    assert resistance(model) == near(by_hand())


def test_the_storey_above_adds_nothing():
    model = frame(model=one_sheet(), level=HEIGHT, prefix="Upper ")
    sheet(model, "Sheet 2", foot=HEIGHT)
    assert resistance(model) == near(by_hand())


def test_a_sheet_that_is_drawn_twice_counts_once():
    model = one_sheet()
    sheet(model, "Sheet 2")
    assert resistance(model, name="Sheet 2") == near(by_hand())


def test_each_combination_has_its_own_duration():
    table = "element,combination,duration,Fwp [kN]\nSheet 1,W,instantaneous,-4\nSheet 1,G,permanent,3"
    racking = of_nails(wall_report(one_sheet(), forces=table, Fwp_Ed=None), "Sheet 1")["racking"]
    assert (racking.status, racking.forces.combination) == ("fail", "G")


@pytest.mark.parametrize(
    ("joint", "rule", "text"),
    [
        ({"Fwp_Ed": 3.7}, "racking", "1.03 exceeds"),
        ({"Fwp_Ed": -3.7}, "racking", "1.03 exceeds"),
        ({"Anchored": False}, "racking", "anchored"),
        ({"Spacing": 160, "Fwp_Ed": 0.1}, "racking", "more than 150"),
        ({"InnerSpacing": 110}, "racking", "more than 100"),
        ({"Size": "2.8x35"}, "racking", "penetration"),
        ({"Spacing": 25}, "spacing", "less than 28"),
        ({"EndDistance": 40}, "spacing", "less than 42"),
        ({"Fax_Ed": 0.1, "Count": 27}, "spacing", "holds 26"),
        ({"Fax_Ed": 0.1, "Count": 25, "InnerSpacing": 100}, "spacing", "Stud 600 holds 24"),
        ({"Fax_Ed": 0.7, "Count": 20}, "combined", "exceeds"),
    ],
)
def test_a_broken_limit_fails_its_rule(joint, rule, text):
    result = racked(one_sheet(), **joint)[rule]
    assert result.status == "fail"
    assert text in str(result.message)


@pytest.mark.parametrize("name", ["Fwp_Ed", "Anchored", "Spacing", "Size", "LoadDuration"])
def test_a_missing_input_is_asked_for(name):
    racking = racked(one_sheet(), **{"Fwp_Ed": 3} | {name: None})["racking"]
    assert (racking.status, racking.missing) == ("incomplete", ("forces" if name == "Fwp_Ed" else name,))


@pytest.mark.parametrize(
    "joint", [{"Predrilled": True}, {"Size": "3.2x55"}, {"ServiceClass": 3}, {"Fz_Ed": 5}]
)
def test_a_wall_does_not_pass_with_nails_or_forces_that_are_not_covered(joint):
    assert racked(one_sheet(), **joint)["racking"].status == "review"


def test_a_sheet_that_is_too_thin_has_no_resistance():
    assert not_passed(racked(one_sheet(t=12))) == {"thickness": "fail", "racking": "review"}


def with_a_window():
    model = frame()
    model.hole(sheet(model, "Sheet 1"), 330, 1200, size=(300, 600))
    return model


def with_a_batten():
    model = one_sheet()
    model.beam("Batten", (-30, -30, 1200), (1230, -30, 1200), 30, 50, **C24)
    return model


def half_sheathed():
    model = frame((0, 1200))
    model.beam("Nogging", (30, 60, 1200), (1170, 60, 1200), 120, 60, **C24)
    sheet(model, "Sheet 1", height=1230)
    return model


def slender():
    model = frame((0, 1600))
    sheet(model, "Sheet 1", end=1630)
    return model


@pytest.mark.parametrize(
    ("build", "text"),
    [
        (with_a_window, "an opening"),
        (with_a_batten, "both faces"),
        (half_sheathed, "the height of its studs"),
        (slender, "may buckle"),
        (lambda: one_sheet(end=1000), "all four edges"),
        (lambda: one_sheet(height=2300), "all four edges"),
        (lambda: wall(500), "a quarter"),
    ],
)
def test_a_sheet_outside_the_method_is_reviewed_with_the_reason(build, text):
    racking = racked(build())["racking"]
    assert racking.status == "review"
    assert text in str(racking.message)


def test_to_keeps_other_members_out_of_the_frame():
    project = declare("Sheet 1", **WALL, Fwp_Ed=2) + '\nto = { name = ["Stud*", "Sill", "Head"] }'
    assert 2000 / of_nails(check(with_a_batten(), project=project), "Sheet 1")["racking"].utilisation == near(
        by_hand()
    )


def seamed(width, grade="C24"):
    model = Model()
    for name, z in (("Sill", 30), ("Head", HEIGHT - 30)):
        model.beam(name, (-30, 60, z), (2430, 60, z), 120, 60, **C24)
    for x, size in ((0, 60), (1200, width), (2400, 60)):
        model.column(f"Stud {x}", (x, 60, 60), HEIGHT - 120, size, 120, Grade=grade, ServiceClass=1)
    sheet(model, "Sheet 1", end=1200)
    sheet(model, "Sheet 2", 1200, 2430)
    return model


@pytest.mark.parametrize(
    ("width", "grade", "edge", "status"),
    [
        (60, "C24", None, "pass"),
        (50, "C24", None, "incomplete"),
        (50, "C24", 10, "pass"),
        (50, "C24", 8, "fail"),
        (44, "C24", None, "fail"),
        (60, "C50", 10, "pass"),
        (60, "C50", 9, "fail"),
    ],
)
def test_two_rows_must_fit_on_the_stud_under_a_seam(width, grade, edge, status):
    """3 d in the sheet, and 5 d in the stud and between the rows; 7 d above 420 kg/m³."""
    assert racked(seamed(width, grade), EdgeDistance=edge)["spacing"].status == status


@pytest.mark.parametrize(("depth", "status"), [(50, "fail"), (52, "pass")])
def test_nails_from_both_sides_stop_4_d_short(depth, status):
    model = frame(depth=depth)
    sheet(model, "Sheet 1")
    assert racked(model)["penetration"].status == "pass"
    sheet(model, "Sheet 2", back=depth)
    assert racked(model)["penetration"].status == status


def test_a_further_lateral_force_keeps_its_own_direction():
    along, across = (racked(one_sheet(), Fv_Ed=0.5, Count=20, Rows=1, LoadAngle=angle) for angle in (0, 90))
    assert shown(across["lateral"], "F_v_Rd") < 0.9 * shown(along["lateral"], "F_v_Rd")
    assert across["racking"].utilisation == along["racking"].utilisation
    assert across["combined"].utilisation == near(across["lateral"].utilisation + 2000 / by_hand())
    assert verdicts(across, "spacing", "splitting") == ("incomplete", "incomplete")


def test_a_nailed_floor_is_not_taken_for_a_wall():
    model = Model()
    for y in (0, 600):
        model.beam(f"Joist {y}", (0, y, -100), (2400, y, -100), 80, 200, **C24)
    model.slab("Sheet 1", (0, -40, 0), 2400, 680, 18, Sheathing="OSB/3", ServiceClass=1)
    assert verdicts(racked(model), "racking", "sheathing") == ("review", "review")


def modelled(without=(), **described):
    model = frame((0, 1200))
    sheet(model, "Sheet 1", **described)
    nail = {"Product": "LignoLoc", "Fwp_Ed": 1, "Anchored": True, "LoadDuration": "short"}
    for x, z in set(pattern(1200, 150)) - set(without):
        model.fastener(f"{x} {z}", (x, -15, z + 30), (x, 40, z + 30), 2.8, **nail)
    return [result for result in check(model).results if result.rule == "lignoloc.racking"]


def test_modelled_nails_give_the_pattern_of_their_sheet():
    (racking,) = modelled(Sheathing="OSB/3")
    assert 1000 / racking.utilisation == near(by_hand(spacing=150))


def test_a_missing_nail_widens_the_spacing_of_the_whole_sheet():
    (racking,) = modelled([(0, 900)], Sheathing="OSB/3")
    assert (racking.status, shown(racking, "a_v")) == ("fail", 300)


def test_modelled_nails_ask_for_the_sheet_that_was_left_out():
    assert {racking.missing for racking in modelled()} == {("Sheathing",)}
