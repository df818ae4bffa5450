"""Expected values are worked by hand from EN 1995-1-1 6.4 and the BauBuche guide's 4.3 and 4.5."""

import math
import random

import pytest

from tests.cuts.members import (
    BOARD_Q,
    BOARD_S,
    C24,
    GL24H,
    GL75,
    beam,
    by_rule,
    notched,
    on_walls,
    pitched_cambered,
    step_joint,
    upside_down,
    wall,
)

K = 0.8 / 1.3
MONO = [(0, 0), (12000, 0), (12000, 900), (0, 300)]
SADDLE = [(0, 0), (12000, 0), (12000, 300), (6000, 900), (0, 300)]


def k_m_alpha(t, f_m, f_v, f_90):
    return (1 + (f_m / f_v * t) ** 2 + (f_m / f_90 * t * t) ** 2) ** -0.5


def roof(outline, b=160, timber=GL24H, q=8, **described):
    """With the greatest forces of a uniform load of `q` kN/m."""
    forces = {"My_Ed": q * 18, "Vz_Ed": q * 6, "LoadPattern": "uniform", "TensionEdge": "bottom"} if q else {}
    return by_rule(beam(b, 900, 12000, outline, **timber | forces | described)[0])


@pytest.mark.parametrize(
    ("outline", "f_v", "f_90"), [(MONO, 1.5 * 3.5, 2.5), (upside_down(MONO, 900), 0.75 * 3.5, 0.5)]
)
@pytest.mark.parametrize(("q", "status"), [(6, "pass"), (12, "fail")])
def test_a_mono_pitch_beam_is_stressed_most_where_the_guide_says(outline, f_v, f_90, q, status):
    x = 12000 / (1 + 900 / 300)
    sigma = q * x * (12000 - x) / 2 * 6 / (200 * 450**2)
    eta = sigma / (K * 24 * k_m_alpha(0.05, 24, f_v, f_90))
    found = roof(outline, 200, q=q)["taper"]
    assert (found.status, found.utilisation) == (status, pytest.approx(eta, rel=1e-3))


@pytest.mark.parametrize(("board", "f_m", "f_v", "f_90"), [(BOARD_S, 75, 6, 1.5), (BOARD_Q, 59, 7.8, 8)])
def test_boards_take_the_guides_own_factors(board, f_m, f_v, f_90):
    found = roof(upside_down(MONO, 900), 60, board, q=3)
    factor = k_m_alpha(0.05, f_m * (300 / 900) ** 0.12, f_v, f_90)
    assert found["taper"].status == "pass"
    assert found["taper"].utilisation == pytest.approx(found["bending"].utilisation / factor, rel=1e-3)


def test_what_is_left_open_at_a_taper():
    assert roof(MONO, q=0)["taper"].missing == ("forces",)
    assert roof(MONO, q=0, My_Ed=100, Vz_Ed=80)["taper"].missing == ("LoadPattern",)
    assert roof(MONO, timber=GL75)["taper"].status == "review"
    assert roof(MONO, 300, q=1, FireRating="R30", RestraintLastsInFire=True)["fire"].status == "review"


def test_an_edge_may_be_sawn_at_24_degrees_at_most():
    for rise, status in ((660, "incomplete"), (700, "fail")):
        outline = [(0, 0), (4000, 0), (4000, 200 + rise), (1500, 200 + rise), (0, 200)]
        assert by_rule(beam(200, 200 + rise, outline=outline, **GL24H)[0])["taper"].status == status


@pytest.mark.parametrize(("M", "status"), [(150, "pass"), (300, "fail")])
def test_the_apex_of_a_double_tapered_beam(M, status):
    sigma = 0.2 * 0.1 * M * 1e6 * 6 / (160 * 900**2)
    k_vol = (1e7 / (160 * 900**2 * (1 - 0.025))) ** 0.2
    found = roof(SADDLE, q=M / 18, Grade="GL32h")["apex"]
    assert (found.status, found.utilisation) == (
        status,
        pytest.approx(sigma / (1.4 * k_vol * K * 0.5), rel=1e-3),
    )


def test_an_apex_that_is_pressed_together_is_checked_in_bending():
    found = roof(SADDLE, q=8, TensionEdge="top")["apex"]
    assert found.utilisation == pytest.approx(1.194 * 144e6 * 6 / (160 * 900**2) / (K * 24), rel=1e-3)
    assert roof(SADDLE, q=0)["apex"].missing == ("forces",)


def test_screws_in_the_apex():
    screws = {"ApexScrews": "2x12x860", "WithdrawalParameter": 11, "TensileResistance": 38}
    assert roof(SADDLE, q=17, Grade="GL32h")["apex"].status == "fail"
    assert roof(SADDLE, q=17, Grade="GL32h", ApexSpacing=600, **screws)["apex"].status == "pass"
    assert roof(SADDLE, q=17, Grade="GL32h", ApexSpacing=700, **screws)["apex"].status == "fail"
    assert roof(SADDLE, q=17, Grade="GL32h", **screws)["apex"].missing == ("ApexSpacing",)


def test_a_curved_beam():
    outline = pitched_cambered(14000, 800, 14000, None, 9)
    found = by_rule(beam(200, max(z for _, z in outline), 14000, outline, My_Ed=100, **GL24H)[0])
    sigma = 0.25 * 800 / 14400 * 100e6 * 6 / (200 * 800**2)
    k_vol = (1e7 / (200 * math.radians(9) * (14800**2 - 14000**2))) ** 0.2
    assert found["apex"].utilisation == pytest.approx(sigma / (1.4 * k_vol * K * 0.5), rel=5e-3)
    assert not {"taper", "cuts"} & found.keys()


def test_an_end_that_runs_out_flat_is_bent_by_its_support():
    outline = [(0, 0), (4000, 0), (4000, 200), (1000, 200), (0, 30)]
    model, _ = beam(100, 200, outline=outline, Vz_Ed=4, **GL24H)
    assert by_rule(model)["taper"].status == "review"
    sigma = 1.5 * 4e3 / (100 * 38.5 * 0.17)
    eta = sigma / (K * 26.4 * k_m_alpha(0.17, 26.4, 1.5 * 3.5, 2.5))
    assert by_rule(on_walls(model))["taper"].utilisation == pytest.approx(eta, rel=1e-3)


def test_a_flat_end_that_overhangs_is_not_bent():
    model, _ = beam(100, 200, outline=[(0, 0), (4000, 0), (4000, 200), (900, 200), (0, 30)], Vz_Ed=4, **GL24H)
    wall(model, 900, 1000)
    assert "taper" not in by_rule(model)


def test_a_taper_deflects_more_than_its_deep_end_and_less_than_its_slight_one():
    loaded = {"PermanentLoad": 2, "Grade": "GL24h", "ServiceClass": 1}
    found = [
        by_rule(on_walls(beam(100, h, outline=outline, **loaded)[0]))["deflection"].utilisation
        for h, outline in ((300, None), (300, [(0, 0), (4000, 0), (4000, 300), (0, 200)]), (240, None))
    ]
    assert found[0] * 1.5 < found[1] < found[2]


@pytest.mark.parametrize("seed", range(4))
def test_more_load_never_lowers_a_utilisation(seed):
    pick = random.Random(seed)
    h_s = pick.randint(100, 180)
    outline, lift = [(notched(200, h_s, 150), 200 - h_s), ([(0, 0), (4000, 0), (4000, 200), (0, h_s)], 0)][
        seed % 2
    ]
    load = pick.uniform(0.5, 3)
    light, heavy = (
        by_rule(on_walls(beam(100, 200, outline=outline, PermanentLoad=q, **GL24H)[0], lift))
        for q in (load, 1.2 * load)
    )
    assert all(
        heavy[rule].utilisation > found.utilisation for rule, found in light.items() if found.utilisation
    )


def step(t_v1, t_v2, N=-20, **sizes):
    return by_rule(step_joint(t_v1, t_v2, chord=C24, strut=C24 | {"N_Ed": N}, **sizes))["step-joint"]


def f_c_alpha_d(alpha):
    s, c = math.sin(math.radians(alpha)), math.cos(math.radians(alpha))
    return K * 21 / math.sqrt((21 / 5 * s * s) ** 2 + (21 / 8 * s * c) ** 2 + c**4)


@pytest.mark.parametrize(("N", "status"), [(-20, "pass"), (-30, "fail")])
def test_a_front_step_and_a_heel_step(N, status):
    front = f_c_alpha_d(17.5) * 120 * 20 / math.cos(math.radians(17.5)) ** 2
    heel = f_c_alpha_d(35) * 120 * 25 / math.cos(math.radians(35))
    for found, F_R_d in ((step(20, 0, N), front), (step(0, 25, N), heel)):
        assert (found.status, found.utilisation) == (status, pytest.approx(-N * 1e3 / F_R_d, rel=1e-3))


def test_the_timber_in_front_of_a_step_shears():
    l_v = 60 + 20 * math.tan(math.radians(17.5))
    eta = 20e3 * math.cos(math.radians(35)) / (120 * l_v) / (K * 2.0)
    assert step(20, 0, end=60).utilisation == pytest.approx(eta, rel=1e-3)


@pytest.mark.parametrize(("gamma", "most"), [(35, 50), (55, 41), (65, 33)])
def test_the_depth_of_a_step_is_limited_without_forces(gamma, most):
    assert step(most, 0, 0, gamma=gamma).status == "incomplete"
    assert step(most + 2, 0, 0, gamma=gamma).status == "fail"


def test_a_heel_must_be_the_deeper_step_and_the_strut_must_push():
    assert "heel" in str(step(25, 20).message)
    assert step(20, 0, N=5).status == "review"
