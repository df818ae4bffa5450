"""The nail cases of the reference data, through an IFC file. The assessment itself prints no example."""

from types import SimpleNamespace

import pytest

from bimcheck.api import Claim, Material, Product, hookimpl
from bimcheck.api import vocabulary as v
from bimcheck_lignoloc import formulas
from bimcheck_lignoloc.product import ETA
from bimcheck_lignoloc.properties import DENSITY
from tests.fasteners.joints import declare, lap_model
from tests.lignoloc import nailed
from tests.support import check, reference_values, shown

CLOSE = 2e-5
GRADES = {350: "C24", 385: "GL24h"}
SHEETS = {"osb": "OSB/3", "plywood": "softwood plywood"}
SYMBOLS = {
    "f_h_1_k_MPa": "f_h_1_k", "f_h_2_k_MPa": "f_h_2_k", "M_u_d_Nmm": "M_u_d", "beta": "beta",
    "t1_req_mm": "t_1_req", "t2_req_mm": "t_2_req", "F_v_Rd_N": "F_v_Rd",
}  # fmt: skip


@hookimpl
def bimcheck_products():
    return [Product("Other softwood", ("member",), ETA)]


@hookimpl
def bimcheck_claim(subject):
    """Some cases have a density that no strength class has."""
    if subject.get(v.PRODUCT) != "Other softwood":
        return None
    rho = subject.get(DENSITY)
    return Claim("Other softwood", (Material("Other softwood", "solid", "softwood", rho, rho, 5e-6),))


OTHER = SimpleNamespace(bimcheck_products=bimcheck_products, bimcheck_claim=bimcheck_claim)
PLUGINS = {"other": OTHER}


@pytest.fixture(scope="module")
def cases(reference):
    every = reference_values(reference, "etas.json")

    def named(topic, count):
        found = [case for case in every if case["id"].startswith(f"lignoloc-{topic}-")]
        assert len(found) == count
        return [(case["inputs"], {x["name"]: x["recomputed"] for x in case["values"]}) for case in found]

    return named


def timber(rho, service_class=1):
    kind = {"Grade": GRADES[rho]} if rho in GRADES else {"Product": "Other softwood", "Density": rho}
    return kind | {"ServiceClass": service_class}


def two_nails(given):
    """Each carries the force of the case."""
    rho_1, rho_2 = (given.get(f"rho_k_{n}_kg_m3") or given["rho_k_kg_m3"] for n in (1, 2))
    alpha_1, alpha_2, t_1 = given.get("alpha_1_deg", 0), given.get("alpha_2_deg", 0), given["t1_mm"]
    second = timber(rho_2, 2 if given.get("k_mod_1") == 0.55 else 1)
    if rho_1 > 500:
        model = nailed.sheet_model(
            t_1, second, Sheathing=SHEETS[given.get("material_1", "osb")], Density=rho_1
        )
    else:
        model = (lap_model if alpha_1 == alpha_2 else nailed.crossing_model)(timber(rho_1), second, t_1=t_1)
    joint = {
        "Size": f"{given['d_mm']}x{given['length_mm']}", "Count": 2, "Staggered": True,
        "LoadAngle": alpha_1, "LoadDuration": given["duration"],
        "Fv_Ed": given.get("F_v_Ed_N", 0) / 500, "Fax_Ed": given.get("F_ax_Ed_N", 0) / 500,
    }  # fmt: skip
    return nailed.of_nails(check(model, project=declare("A", **nailed.GROUP | joint), plugins=PLUGINS), "A")


def test_lateral_resistance(cases):
    for given, values in cases("lateral", 8):
        lateral = two_nails(given)["lateral"]
        assert lateral.status == values["verdict"]
        assert lateral.utilisation == pytest.approx(values["util"], rel=CLOSE)
        for name, symbol in SYMBOLS.items():
            assert shown(lateral, symbol) == pytest.approx(values[name], rel=CLOSE), name


def test_slip_modulus(cases):
    for given, values in cases("kser", 4) + cases("lateral", 8):
        slip = two_nails(given)["slip"]
        assert shown(slip, "F_v_Rk") == pytest.approx(values["F_v_Rk_N"], rel=CLOSE)
        assert shown(slip, "K_ser") == pytest.approx(values["K_ser_N_mm"], rel=CLOSE)


def test_withdrawal(cases):
    for given, values in cases("axial", 7):
        withdrawal = two_nails(given)["withdrawal"]
        assert withdrawal.status == values["verdict"]
        assert (withdrawal.utilisation or 0) == pytest.approx(values.get("util", 0), rel=CLOSE)
        if values["F_ax_Rd_N"]:
            found = [shown(withdrawal, symbol) for symbol in ("F_ax_1_Rd", "F_ax_2_Rd", "F_tens_Rd")]
            names = ("F_ax_Rd_blunt_end_N", "F_ax_Rd_point_N", "F_tens_Rd_N")
            assert found == pytest.approx([values[name] for name in names], rel=CLOSE)


def test_combined_loading(cases):
    for given, values in cases("combined", 4):
        combined = two_nails(given)["combined"]
        assert combined.status == values["verdict"]
        assert combined.utilisation == pytest.approx(values["util"], rel=CLOSE)


def test_one_sheet_of_a_wall(cases):
    for given, values in cases("panel", 5):
        l_h, height = given["l_h_mm"], given["l_v_mm"] + 60
        model = nailed.frame((0, l_h / 2, l_h) if given["n_vi"] else (0, l_h), height=height)
        nailed.sheet(model, "Sheet 1", -30, l_h + 30, height=height)
        racking = nailed.racked(model, Spacing=given["a_v_mm"], InnerSpacing=given["a_vi_mm"] or None)[
            "racking"
        ]
        assert all(shown(racking, n) == given[n] for n in ("n_v", "n_h", "n_vi"))
        scale = given["F_v_Rd_nail_N"] / shown(racking, "F_v_Rd")
        found = [scale * shown(racking, symbol) for symbol in ("F_wp_printed", "F_wp_elastic", "F_wp_Rd")]
        assert found == pytest.approx(list(values.values()), rel=CLOSE)


def test_walls(cases):
    """The cases state each sheet's resistance, so the model's shares are scaled to it."""
    for given, values in cases("wall", 4):
        widths, height = given["sheet_widths_mm"], given["height_mm"]
        starts = [sum(widths[:n]) for n in range(len(widths))]
        studs = [
            x for start, width in zip(starts, widths, strict=True) for x in (start + 25, start + width - 25)
        ]
        model = nailed.frame(studs, width=50, height=height)
        for n, (start, width) in enumerate(zip(starts, widths, strict=True), 1):
            nailed.sheet(model, f"Sheet {n}", start, start + width, height=height)
            if given["second_side"] != "none":
                t = 15 if given["second_side"] == "identical" else 18
                nailed.sheet(model, f"Sheet back {n}", start, start + width, t=t, back=120, height=height)
        racking = nailed.racked(model)["racking"]
        steps = [step for step in racking.trace() if getattr(step, "symbol", None) == "F_i"]
        shares = {step.arguments["l_h"]: step.value / step.arguments["F_wp_i_Rd"] for step in steps}
        sheets = zip(given["F_wp_i_Rd_N"], given["l_h_i_mm"], strict=True)
        wall = one_side = sum(F * shares.get(l_h, 0) for F, l_h in sheets)
        if given["second_side"] != "none":
            weaker = given.get("F_second_side_N", one_side)
            wall = formulas.both_sides(F_stronger=one_side, F_weaker=weaker, k=shown(racking, "k"))
        assert (one_side, wall) == pytest.approx((values["F_one_side_Rd_N"], values["F_wall_Rd_N"]))


def test_nails_in_clt(cases):
    reasons = {"gap": "gaps of 6 mm", "clt_nail_diameter": "at least 4 mm", "face": "narrow face"}
    for given, values in cases("clt", 4):
        product = "Merkle X-Lam" if given["max_gap_mm"] == 6 else "best wood CLT"
        size = f"{given['d_mm']}x{65 if given['d_mm'] < 4 else 90}"
        materials = nailed.lap(nailed.clt_model(product, narrow=given["face"] == "narrow"), Size=size)[
            "materials"
        ]
        assert materials.status == values["verdict"]
        assert all(reasons[violation] in str(materials.message) for violation in values["violations"])
