"""What the takedown must leave to the engineer, with the reason."""

import pytest

from bimcheck import InputError
from tests.loads.floors import LOAD, TIMBER, hung_floor, joists, on_walls, peak, why_not
from tests.support import Model, check

EVERYTHING = LOAD.replace('"J*"', '"*"')
CLT = {"Product": "best wood CLT", "Layup": "40-20-40-20-40", "ServiceClass": 1}


def test_a_joist_that_no_load_names_is_not_checked_under_its_own_weight():
    report = check(hung_floor(), project=LOAD.replace('"J*"', '["J0", "J1", "J2"]'))
    assert peak(report, "J1", "My_Ed") > 0
    assert "no load is given" in why_not(report, "J3")
    assert "whose load is not known" in why_not(report, "MA")
    assert "carries MA" in why_not(report, "CA0")


def test_steel_on_a_beam_is_a_load_that_is_not_known():
    model = hung_floor()
    model.column("Post", (0, 1500, 3400), 2000, 100, 100, material="Steel S235")
    report = check(model, project=LOAD)
    assert "carries Post" in why_not(report, "MA")
    assert peak(report, "MB", "My_Ed") > 0


def test_a_joist_without_neighbours_asks_for_its_load_width():
    assert "LoadWidth" in why_not(check(on_walls(0, 4000, count=1), project=LOAD), "J0")


def test_an_unreadable_load_width_is_not_passed_over():
    assert "LoadWidth" in why_not(check(on_walls(0, 4000, LoadWidth="wide"), project=LOAD), "J2")


def test_a_joist_on_one_support():
    assert "not show enough supports" in why_not(check(on_walls(0, stop=3000), project=LOAD), "J2")


def test_a_column_that_ends_in_the_air():
    model = hung_floor()
    model.column("Hanging", (0, 1800, 1000), 2000, 160, 160, **TIMBER)
    report = check(model, project=LOAD)
    assert "not show enough supports" in why_not(report, "Hanging")
    assert "may carry Hanging" in why_not(report, "MA")


def test_a_fascia_does_not_prop_the_joists_that_carry_it():
    model = on_walls(0, 4000, stop=5500)
    model.beam("Fascia", (5520, -40, 3100), (5520, 2440, 3100), 40, 200, **TIMBER)
    assert "Fascia" in why_not(check(model, project=LOAD), "J2")


def test_blocking_between_joists_only_adds_its_weight():
    model = on_walls(0, 4000)
    bare = peak(check(model, project=LOAD), "J2", "My_Ed")
    model.beam("Block", (2000, 1240, 3100), (2000, 1760, 3100), 60, 200, **TIMBER)
    assert bare < peak(check(model, project=LOAD), "J2", "My_Ed") < 1.01 * bare


def roof(ridge_beam):
    model = Model()
    for name, foot in (("Left", -3000), ("Right", 3000)):
        outline = [(0, 0), (3750, 0), (3900, 200), (0, 200)]
        run = 3900 / 3825
        model.beam(
            name,
            (foot, 0, 0),
            (foot * (1 - run), 0, 2250 * run),
            80,
            200,
            outline=outline,
            LoadWidth=800,
            **TIMBER,
        )
        model.support(f"{name} wall", (foot * 0.9 - 100, -500, -2000), (foot * 0.9 + 100, 500, 120))
    if ridge_beam:
        model.support("Ridge wall", (-150, -500, -2000), (150, 500, 2100))
    return check(model, project=EVERYTHING)


def test_rafters_thrust_unless_the_ridge_is_held():
    assert "thrusts" in why_not(roof(ridge_beam=False), "Left")
    assert peak(roof(ridge_beam=True), "Left", "My_Ed") > 0


def test_a_truss():
    model = Model()
    model.beam("Bottom", (0, 0, 0), (6000, 0, 0), 100, 200, **TIMBER)
    model.beam("Top", (1000, 0, 1000), (5000, 0, 1000), 100, 200, LoadWidth=1000, **TIMBER)
    for number, (foot, head) in enumerate(((300, 1300), (2800, 1800), (3200, 4200), (5700, 4700))):
        model.beam(f"D{number}", (foot, 0, 90), (head, 0, 910), 100, 100, **TIMBER)
    for x in (0, 5900):
        model.support(f"W{x}", (x, -500, -2000), (x + 100, 500, -100))
    report = check(model, project=EVERYTHING)
    assert all("frame or truss" in why_not(report, member.name) for member in report.elements)


def test_beams_that_carry_each_other():
    model = Model()
    corners = [
        ((-2000, -500), (450, -500)),
        ((500, -2000), (500, 450)),
        ((2000, 500), (-450, 500)),
        ((-500, 2000), (-500, -450)),
    ]
    for number, (outer, inner) in enumerate(corners):
        model.beam(f"J{number}", (*outer, 3100), (*inner, 3100), 100, 200, LoadWidth=500, **TIMBER)
        model.column(f"C{number}", (*outer, 0), 3000, 200, 200, **TIMBER)
    report = check(model, project=LOAD)
    assert "carry each other" in why_not(report, "J0")
    assert "carries J0" in why_not(report, "C0")


def slab_on(*walls):
    model = Model()
    model.slab("J", (0, 0, 3000), 4000, 2400, 160, **CLT)
    for number, (low, high) in enumerate(walls):
        model.support(f"W{number}", (*low, 0), (*high, 3000))
    return check(model, project=LOAD)


ENDS = (((0, 0), (100, 2400)), ((3900, 0), (4000, 2400)))
SIDES = (((100, 0), (3900, 100)), ((100, 2300), (3900, 2400)))


def test_slabs_that_do_not_span_one_way():
    assert peak(slab_on(*ENDS, SIDES[0]), "J", "m_Ed") == peak(slab_on(*ENDS), "J", "m_Ed")
    assert "both directions" in why_not(slab_on(*ENDS, *SIDES), "J")
    assert "GrainDirection" in why_not(slab_on(*SIDES), "J")
    posts = [((x, y), (x + 200, y + 200)) for x in (0, 3800) for y in (0, 2200)]
    assert "whole width" in why_not(slab_on(*posts), "J")


def test_joists_on_beams_that_float_are_solved_and_the_beams_are_not():
    model = Model()
    joists(model, -80, 4080)
    for x in (0, 4000):
        model.beam(f"M{x}", (x, -100, 2800), (x, 2500, 2800), 160, 400, **TIMBER)
    report = check(model, project=LOAD)
    assert peak(report, "J2", "My_Ed") > 0
    assert "supports" in why_not(report, "M0")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("permanent = -1", "less than 0"),
        ("imposed = 'heavy'", "not a number"),
        ("snow = 1\ncategory = 'Z'", "not one of"),
        ("", "give permanent"),
    ],
)
def test_a_bad_load_is_refused(line, cause):
    with pytest.raises(InputError, match=cause):
        check(on_walls(0, 4000), project=f'[[floor_load]]\nwhere = {{ name = "J*" }}\n{line}')
