"""Annex 5 of ETA-08/0184, and the cases recomputed from its equations, each through an IFC file."""

import pytest
from pytest import approx

from tests.hangers.hung import (
    K,
    Model,
    characteristic,
    entry,
    facing,
    hung,
    not_passing,
    on_wall,
    steps,
    verdicts,
)
from tests.support import reference_values

# Their ρ_k of 350, 385 and more than 460 kg/m³: EN 338 and EN 14080.
TIMBER = {
    350: {"Grade": "C24"},
    385: {"Grade": "GL24h"},
    480: {"Product": "BauBuche S", "Lamellae": "edgewise"},
}


@pytest.mark.parametrize(
    ("rule", "force", "printed"),
    [
        ("vertical", {"Fz_Ed": 10}, 30.49),
        ("vertical", {"Fz_Ed": -10}, 23.60),
        ("lateral", {"Fy_Ed": 5}, 9.28),
    ],
)
def test_annex_5(rule, force, printed):
    found = verdicts(hung(**force))
    assert characteristic(found[rule], *force.values()) == approx(printed, abs=0.01)
    assert not_passing(found) == {}


def test_annex_5_from_the_data_of_its_nails():
    nails = {"ThreadLength": 35, "WithdrawalParameter": 50e-6 * 385**2}
    unknown = {"FastenerShearResistance": None, "FastenerWithdrawalResistance": None}
    result = verdicts(hung(Fz_Ed=10, **nails, **unknown))["vertical"]
    assert (steps(result)["F_v_Rk"], steps(result)["F_ax_Rk"]) == approx((1967, 1038), abs=0.5)
    assert characteristic(result, 10) == approx(30.49, abs=0.01)


def test_the_edge_distances_of_annex_5():
    shown = steps(verdicts(hung(Fz_Ed=10))["vertical"])
    assert (shown["a_4_c"], shown["a_4_t"]) == approx((20, 28))


@pytest.fixture(scope="module")
def cases(reference):
    listed = reference_values(reference, "etas.json")

    def named(*starts):
        found = [case for case in listed if case["id"].startswith(starts)]
        assert len(found) >= 4
        return [(c["inputs"], {v["name"]: v["recomputed"] for v in c["values"]}) for c in found]

    return named


def described(given):
    timber = TIMBER[given.get("rho_k_kg_m3", 385)]
    return {
        "joist": (100, given.get("h_joist_mm", 160)),
        "joist_is": timber,
        "Nailing": "partial" if given["n_J"] == 6 else "full",
        "FastenerShearResistance": (given.get("F_v_Rk_N") or given["F_v_J_Rk_N"]) / 1000,
        "FastenerWithdrawalResistance": given.get("F_ax_Rk_N", 1038) / 1000,
    }


def assert_shown(result, expected, **symbols):
    """The names of forces end in their unit."""
    shown = steps(result)
    for symbol, name in symbols.items():
        scale = {"kN": 1e3, "kNm": 1e6}.get(name.rpartition("_")[2], 1)
        assert shown[symbol] == approx(expected[name] * scale, rel=1e-4), symbol


def test_vertical(cases):
    for given, expected in cases("bb-z-", "bb-annex5-02", "bb-annex5-03"):
        down = given["direction"] == "down"
        drop = given.get("header_top_above_hanger_mm", 100) - (given["h_joist_mm"] - 140)
        force = given.get("F_Ed_N", 10_000) / (1000 if down else -1000)
        result = verdicts(hung(drop=drop, Fz_Ed=force, **described(given)))["vertical"]
        assert_shown(result, expected, n_H="n_H", z_pivot="pivot_depth_mm", I_p_H_ax="I_p_ax_mm2")
        assert_shown(result, expected, F_Z_J_Rk="F_joist_kN", F_Z_H_Rk="F_header_kN")
        assert_shown(result, expected, **{"k_H_1" if down else "k_H_2": "k_H"})
        assert characteristic(result, force) == approx(expected["F_Z_Rk_kN"], rel=1e-4)


def test_lateral(cases):
    for given, expected in cases("bb-y-", "bb-annex5-04"):
        force = given.get("F_Ed_N", 1000) / 1000
        result = verdicts(hung(Fy_Ed=force, **described(given)))["lateral"]
        assert_shown(result, expected, I_p_H_v="I_p_H_v_mm2", e_z_J="e_z_J_mm", e_z_H="e_z_H_mm")
        assert_shown(result, expected, F_Y_J_Rk="F_joist_kN", F_Y_H_Rk="F_header_kN")
        assert characteristic(result, force) == approx(expected["F_Y_Rk_kN"], rel=1e-4)
        assert result.status == expected.get("verdict", "pass")


def type_4(t=1.5, n_J_12d=6, n_H_p=12, a_1=40, **stated):
    size = f"100x140x{t}"
    listed = entry(size, "4-A", axial={"n_J_12d": n_J_12d, "n_H_p": n_H_p, "a_1": a_1})
    return verdicts(hung(drop=50, Size=size, HangerType="4-A", **stated), catalogue=listed)


def test_along_the_joist(cases):
    for given, expected in cases("bb-x-0"):
        result = type_4(given["t_mm"], given["n_J_12d"], given["n_H_p"], given["a1_mm"], Fx_Ed=1)["axial"]
        assert_shown(result, expected, F_X_Rk="F_X_Rk_kN")
        assert result.status == ("pass" if expected["F_X_Rk_kN"] else "fail")


def test_inclined_screw(cases):
    for given, expected in cases("bb-x-screw"):
        screw = {
            "InclinedScrewResistance": given["F_ax_Rk_N"] / 1000,
            "InclinedScrewAngle": given["delta_deg"],
        }
        force = given["F_Z_Ed_N"] / (1000 if given["F_Z_Rk_N"] == 30490 else -1000)
        result = type_4(Fx_Ed=1, Fz_Ed=force, **screw)["axial"]
        if expected["F_X_Rd_kN"]:
            # The case rounds 30.498 kN down.
            assert 1 / result.utilisation == approx(expected["F_X_Rd_kN"], abs=0.005)
        else:
            assert (result.status, result.utilisation) == ("fail", None)


def test_combined(cases):
    for given, expected in cases("bb-combined"):
        F_x, F_y, F_z = given["F_XYZ_Ed_kN"]
        F_z *= 1 if given["F_XYZ_Rk_kN"][2] == 30.49 else -1
        duration = {0.8: "medium", 0.9: "short"}[given["k_mod"]]
        result = type_4(2.0 if F_x else 1.5, Fx_Ed=F_x, Fy_Ed=F_y, Fz_Ed=F_z, LoadDuration=duration)[
            "combined"
        ]
        assert result.utilisation == approx(expected["sum_of_squares"], abs=0.002)
        assert result.status == expected["verdict"]


def test_bolted(cases):
    for given, expected in cases("bb-bolted"):
        size = f"100x160x{given['t_mm']}"
        joist = {"n_J": given["n_J"]}
        listed = entry(size, l=given["l_mm"], e_x=given["e_x_mm"], full=joist)
        bolts = {"BoltCount": given["n_bolt"], "BoltDiameter": 10, "BoltHeight": given["z_H_max_mm"]}
        stated = described(given) | {"Size": size, "Nailing": "full", "joist": (100, 200)}
        found = verdicts(on_wall(Fz_Ed=given["F_Z_Ed_N"] / 1000, **bolts, **stated), catalogue=listed)
        assert_shown(found["anchors"], expected, F_ax_bolt="F_ax_bolt_kN", F_lat_bolt="F_lat_bolt_kN")
        assert_shown(found["vertical"], expected, F_Z_J_Rk="F_joist_Rk_kN")
        assert steps(found["vertical"])["F_bear_Rd"] == approx(expected["F_bear_Rk_kN"] * 1000 / 1.25)
        assert found["vertical"].utilisation == approx(expected["util"], rel=1e-4)
        assert found["vertical"].status == expected["verdict_without_bolts"]


def test_offset_moment(cases):
    for given, expected in cases("bb-offset"):
        width, model = given["B_H_mm"], Model()
        if given["F_d_other_side_kN"]:
            facing(model, width, Fz_Ed=given["F_d_other_side_kN"])
        result = verdicts(hung(header=(width, 400), model=model, Fz_Ed=given["F_d_kN"]))["offset-moment"]
        assert steps(result).get("M_v", 0) == approx(expected["M_v_kNm"] * 1e6)


def test_the_design_value():
    assert verdicts(hung(Fz_Ed=18))["vertical"].utilisation == approx(18 / (K * 30.498), rel=1e-4)
