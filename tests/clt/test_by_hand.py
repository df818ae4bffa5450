"""A floor, a wall and a post from the file to the utilisation, against calculations that share no code."""

from math import pi, sqrt

import pytest
from pytest import approx

from bimcheck.checks.clt import Panel
from tests.clt.panels import MERKLE, add_slab, checked, slab, wall
from tests.support import Model, check, check_member, element, result, run, shown

FLOOR_LOAD = '[[floor_load]]\nwhere = { name = "P" }\npermanent = 1.5\nimposed = 2.0\ncategory = "A"\n'


def k_c(slenderness, f_c_0_k, E_0_05):
    relative = slenderness / pi * sqrt(f_c_0_k / E_0_05)
    k = 0.5 * (1 + 0.1 * (relative - 0.3) + relative**2)
    return 1 / (k + sqrt(k**2 - relative**2))


def on_two_walls(size, **described):
    """They run along Y, 100 mm thick, under the slab's ends."""
    model = Model()
    add_slab(model, size=size, **described)
    for x in (0, size[0] - 100):
        model.support(f"W{x}", (x, 0, -2500), (x + 100, size[1], 0))
    return model


def test_a_floor_of_five_layers():
    # 40-20-40-20-40 over 4.5 m by EN 1995-1-1 annex B, for a strip 1 mm wide. It weighs 5 kN/m³.
    l, E, g, q = 4500, 12000, 1.5e-3 + 160 * 5e-6, 2.0e-3
    gamma = 1 / (1 + pi**2 * E * 40 * 20 / (50 * l**2))
    I = 3 * 40**3 / 12 + 2 * gamma * 40 * 60**2
    load, k = 1.35 * g + 1.5 * q, 0.8 / 1.3
    found = checked(on_two_walls((4600, 2400), GrainDirection="long", LoadDuration=None), FLOOR_LOAD)
    assert found["bending"].utilisation == approx(
        load * l**2 / 8 * (gamma * 60 + 20) / I / (24 * k), rel=0.01
    )
    assert found["rolling-shear"].utilisation == approx(load * l / 2 * gamma * 2400 / I / (1.1 * k), rel=0.01)
    u = 5 * l**4 / (384 * E * I)
    assert found["deflection"].utilisation == approx(max(g + q, 1.6 * (g + 0.3 * q)) * u / 15, rel=0.01)
    assert shown(found["vibration"], "f_1") == approx(
        pi / (2 * l**2) * sqrt(E * I * 9810 / (g + 0.3 * q)), rel=0.01
    )


def test_a_wall_of_three_layers():
    gamma = 1 / (1 + pi**2 * 12000 * 30 * 15 / (50 * 2800**2))
    i = sqrt((2 * 30**3 / 12 + 2 * gamma * 30 * 30**2) / 60)
    found = wall(n_Ed=-150, BucklingLengthY=2800)["buckling"]
    assert found.utilisation == approx(150 / 60 / (k_c(2800 / i, 21, 7400) * 21 * 0.8 / 1.3), rel=0.005)


def test_a_floor_after_an_hour_of_fire():
    # The first layer falls after 61.5 minutes: 39 + 7 mm are lost, which leaves 40-20-40 to carry.
    gamma = 1 / (1 + pi**2 * 12000 * 40 * 10 / (50 * 4500**2))
    W = (2 * 40**3 / 12 + 2 * gamma * 40 * 30**2) / (gamma * 30 + 20)
    found = slab(m_Ed=20, Span=4500, FireRating="R60", ExposedSides=1, FireReduction=0.6)["fire"]
    assert found.utilisation == approx(0.6 * 20000 / W / (1.15 * 24), rel=0.005)


def test_a_glulam_post_after_half_an_hour_of_fire():
    side = 200 - 2 * (0.7 * 30 + 7)
    lengths = {"BucklingLengthY": 3000, "BucklingLengthZ": 3000}
    fire = {"FireRating": "R30", "ExposedSides": 4, "FireReduction": 0.6}
    report = check_member(200, 200, 3000, Grade="GL24h", ServiceClass=1, N_Ed=-300, **lengths, **fire)
    expected = 0.6 * 300e3 / side**2 / (k_c(3000 * sqrt(12) / side, 24, 9600) * 1.15 * 24)
    assert result(report, "eurocode5.fire").utilisation == approx(expected, rel=0.002)


@pytest.mark.parametrize(
    ("direction", "rotation", "grain"),
    [("x", 0, (1, 0, 0)), ("y", 0, (0, 1, 0)), ("x", 60, (0.866, 0.5, 0)), ("y", 60, (0.5, 0.866, 0))],
)
def test_a_square_panel_names_its_grain_by_the_axes_of_the_model(direction, rotation, grain):
    model = Model(rotation=rotation)
    add_slab(model, size=(2400, 2400), GrainDirection=direction)
    panel = element(check(model), "P").fact(Panel)
    assert (tuple(map(abs, panel.grain)), panel.grain_assumed) == (approx(grain, abs=1e-3), False)


def test_the_grain_of_a_square_panel_decides_which_layers_carry():
    along, across = (
        checked(on_two_walls((2400, 2400), GrainDirection=way, m_Ed=10, Span=2300))["bending"] for way in "xy"
    )
    assert (along.status, across.status) == ("pass", "pass")
    assert across.utilisation > 2 * along.utilisation
    assert "x or y" in str([str(text) for text in slab(size=(2400, 2400), m_Ed=1)["bending"].assumptions])


def test_a_panel_is_asked_for_one_or_two_exposed_sides(tmp_path):
    model = Model()
    add_slab(model, m_Ed=30, Span=4500, FireRating="R60", FireReduction=0.6)
    done = run("check", model.write(tmp_path / "m.ifc"), "--format", "json", "--out", tmp_path)
    assert "one of 1, 2" in " ".join(done.out.split())


def test_fire_does_not_pass_without_the_rolling_shear_strength():
    given = {"m_Ed": 5, "v_Ed": 300, "Span": 4500, "FireRating": "R30", "FireReduction": 0.6}
    found = slab(MERKLE, **given)["fire"]
    assert (found.status, found.missing) == ("incomplete", ("RollingShearStrength",))
    assert slab(MERKLE, RollingShearStrength=1.1, **given)["fire"].status == "fail"
    assert slab(MERKLE, **given | {"m_Ed": 500})["fire"].status == "fail"


@pytest.mark.parametrize(("sides", "status"), [(None, "incomplete"), (1, "incomplete"), (2, "fail")])
def test_a_panel_may_burn_through_whatever_its_layup(sides, status):
    # 0.65 x 60 + 7 = 46 mm from each face.
    assert slab(layup=None, t=90, FireRating="R60", ExposedSides=sides)["fire"].status == status


def test_a_lintel_in_fire_is_left_to_review():
    assert wall(layup="40-40-40", Mz_Ed=5, FireRating="R30", ExposedSides=1)["fire"].status == "review"
