"""Formulas against the BauBuche design guide's tables and examples, and against closed forms."""

from math import pi

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bimcheck.eurocode import fire, sections, stability, vibration
from bimcheck.eurocode.strength_classes import STRENGTH_CLASSES, classes_named
from bimcheck_baubuche import factors
from bimcheck_baubuche.products import DATA
from tests.support import reference_values


def k_c(lam, f_c_0_k, E_0_05, beta_c=0.1):
    relative = stability.relative_slenderness(lambda_=lam, f_c_0_k=f_c_0_k, E_0_05=E_0_05)
    k = stability.instability_factor(beta_c=beta_c, lambda_rel=relative)
    return stability.buckling_factor(k=k, lambda_rel=relative)


def table_12(h_mm, q):
    return {
        "k_hm": factors.bending_depth_factor,
        "k_ht": factors.tension_depth_factor,
        "k_hv": factors.shear_depth_factor,
        "k_c0": factors.compression_system_factor,
    }[q](h=h_mm)


def table_14(lam, SC, product):
    values = DATA["tables"]["Q_thick" if product == "Q" else product]["common"]
    return k_c(lam, values["f_c_0_k"] * (factors.DRY_COMPRESSION if SC == 1 else 1), values["E_0_05"])


def table_54(t_min, q):
    d_char = fire.char_depth(beta=DATA["charring"]["beta_0" if q == "d_char_0_mm" else "beta_n"], t=t_min)
    return fire.effective_char_depth(d_char=d_char, t=t_min, t_ch=0) if q == "d_ef_beam_mm" else d_char


TABLES = {
    "tab06": lambda h_mm: sections.depth_factor_lvl(h=h_mm, s=factors.SIZE_EFFECT),
    "tab07": lambda l_mm: sections.length_factor_lvl(l=l_mm, s=factors.SIZE_EFFECT),
    "tab12": table_12,
    "tab14": table_14,
    "tab54": table_54,
}


@pytest.mark.parametrize("name", TABLES)
def test_every_cell_of_the_guides_table(reference, name):
    entries = reference_values(reference, "baubuche.json")
    (rows,) = (entry["rows"] for entry in entries if entry["id"] == name)
    expected = [row.get("safe", row["recomputed"]) for row in rows]
    assert [TABLES[name](**row["inputs"]) for row in rows] == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("name", "inputs", "printed"),
    [
        ("tab06", (400,), "0.966"), ("tab06", (1000,), "0.865"),
        ("tab07", (500,), "1.100"), ("tab07", (1000,), "1.068"), ("tab07", (35000,), "0.863"),
        ("tab12", (80, "k_hm"), "1.22"), ("tab12", (240, "k_ht"), "1.10"), ("tab12", (1360, "k_hv"), "0.90"),
        ("tab12", (80, "k_c0"), "1.00"), ("tab12", (200, "k_c0"), "1.07"), ("tab12", (360, "k_c0"), "1.18"),
        ("tab14", (15, 1, "GL75"), "1.000"), ("tab14", (60, 1, "S"), "0.526"),
        ("tab14", (100, 2, "Q"), "0.180"),
        ("tab54", (60, "d_char_0_mm"), "39.0"), ("tab54", (90, "d_ef_beam_mm"), "70.0"),
    ],
)  # fmt: skip
def test_printed_cells(name, inputs, printed):
    assert f"{TABLES[name](*inputs):.{len(printed.partition('.')[2])}f}" == printed


@given(lam=st.floats(20, 400), name=st.sampled_from(list(STRENGTH_CLASSES)))
def test_a_column_never_carries_more_than_its_euler_load(lam, name):
    grade = STRENGTH_CLASSES[name]
    factor = k_c(lam, grade.f_c_0_k, grade.E_0_05)
    assert factor * grade.f_c_0_k <= min(pi**2 * grade.E_0_05 / lam**2, grade.f_c_0_k)


@pytest.mark.parametrize(("ratio", "beta"), [(1, 0.141), (2, 0.229), (4, 0.281), (10, 0.312)])
def test_torsion_constant_is_st_venants(ratio, beta):
    assert sections.torsion_constant(b=1, h=ratio) / ratio == pytest.approx(beta, abs=6e-4)


@pytest.mark.parametrize(("slenderness", "k_crit"), [(0.75, 1), (1.0, 0.81), (1.4, 0.51), (2, 0.25)])
def test_k_crit_of_equation_6_34(slenderness, k_crit):
    assert stability.lateral_buckling_factor(lambda_rel_m=slenderness) == pytest.approx(k_crit)


@pytest.mark.parametrize(
    ("a", "b"), [(0.3, 150), (0.7, 138), (1, 120), (1.6, 96), (2, 80), (3.2, 62), (4, 50)]
)
def test_table_21(a, b):
    assert vibration.velocity_base(a=a) == pytest.approx(b)


@pytest.mark.parametrize(
    ("t_ch", "printed", "d_ef"),
    [
        (fire.charring_delay_wood(h_p=20, beta_0=0.65), (30.8, 48.6, 0.0), 6.825),
        (fire.charring_delay_gypsum(h_p=12.5), (21.0, 38.9, 12.6), 19.6),
    ],
)
def test_example_26(t_ch, printed, d_ef):
    t_a = fire.fast_charring_end(t_f=t_ch, beta=0.7)
    d_char = fire.char_depth_behind_cladding(beta=0.7, t=30, t_f=t_ch, t_a=t_a)
    assert (t_ch, t_a, d_char) == pytest.approx(printed, abs=0.05)
    assert fire.effective_char_depth(d_char=d_char, t=30, t_ch=t_ch) == pytest.approx(d_ef)


@given(t_f=st.floats(1, 60), t=st.floats(15, 120))
def test_cladding_never_deepens_the_char(t_f, t):
    t_a = fire.fast_charring_end(t_f=t_f, beta=0.7)
    assert fire.char_depth_behind_cladding(beta=0.7, t=t, t_f=t_f, t_a=t_a) <= 0.7 * t + 1e-9


@pytest.mark.parametrize("grade", STRENGTH_CLASSES.values(), ids=STRENGTH_CLASSES)
def test_strength_classes_follow_the_equations_that_their_tables_come_from(grade):
    """EN 384 table 2 for solid timber, EN 14080 5.1.3 for glulam. A mistyped cell shows here."""
    assert str(int(grade.f_m_k)) in grade.name
    if grade.family == "solid":
        assert grade.f_t_0_k == pytest.approx(-3.07 + 0.73 * grade.f_m_k, abs=0.3)
        assert grade.f_c_0_k == pytest.approx(4.3 * grade.f_m_k**0.5, abs=0.51)
        assert grade.f_c_90_k == pytest.approx(0.007 * grade.rho_k, abs=0.051)
        assert grade.f_v_k == pytest.approx(min(1.6 + 0.1 * grade.f_m_k, 4))
        assert pytest.approx((0.67 * grade.E_0_mean, grade.E_0_mean / 16), rel=0.01) == (
            grade.E_0_05,
            grade.G_mean,
        )
        assert grade.rho_mean == pytest.approx(1.2 * grade.rho_k, abs=5)
    else:
        assert pytest.approx(grade.E_0_mean * 5 / 6, abs=70) == grade.E_0_05
        assert grade.f_t_0_k <= 0.8 * grade.f_m_k + 1e-9
        assert grade.f_c_0_k <= grade.f_m_k


@pytest.mark.parametrize(
    ("grade", "meant"),
    [
        ("c 24", ["C24"]),
        ("GL24 H", ["GL24h"]),
        ("GL24", ["GL24c", "GL24h"]),
        ("D30", []),
        ("GL36h", []),
        ("", []),
    ],
)
def test_what_a_grade_can_mean(grade, meant):
    assert [found.name for found in classes_named(grade)] == meant
