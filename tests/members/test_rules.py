"""Strength and stability through an IFC file. Expected values are EN 1995-1-1 worked by hand."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support import Model, check, check_member, result, results

KNOWN = {"ServiceClass": 1, "LoadDuration": "medium"}
C24 = KNOWN | {"Grade": "C24"}
GL75 = KNOWN | {"Product": "BauBuche GL75", "Lamellae": "flatwise"}
HELD = dict.fromkeys(("BucklingLengthY", "BucklingLengthZ", "LateralBucklingLength"), "held")
K = 0.8 / 1.3


def outcome(rule, width=100, depth=200, **described):
    plugin = "baubuche" if "Product" in described else "eurocode5"
    return result(check_member(width, depth, **described), f"{plugin}.{rule}")


# C24 of 100 × 200: A = 20 000 mm², W_y = 666 667 mm³, W_z = 333 333 mm³ with k_h = 1.5^0.2.
@pytest.mark.parametrize(
    ("rule", "described", "expected"),
    [
        ("tension", {"N_Ed": 100}, 5 / (K * 14.5)),
        ("tension", {"N_Ed": 100, "NetWidth": 50}, 10 / (K * 14.5)),
        ("tension", {"N_Ed": 100, "NetWidth": 500}, 5 / (K * 14.5)),
        ("compression", {"N_Ed": -300}, 15 / (K * 21)),
        ("bending", {"My_Ed": -8}, 12 / (K * 24)),
        ("bending", {"My_Ed": 8, "ServiceClass": 3}, 12 / (0.65 / 1.3 * 24)),
        ("bending", {"My_Ed": 8, "Mz_Ed": 2}, (12 + 0.7 * 6 / 1.5**0.2) / (K * 24)),
        ("shear", {"Vz_Ed": 10}, 0.75 / (K * 2.0)),
        ("shear", {"Vz_Ed": 10, "project": 'annex = "EN"'}, 0.75 / (K * 0.67 * 4)),
        ("shear", {"Vz_Ed": 12, "Vy_Ed": -12}, 2 * (0.9 / (K * 2.0)) ** 2),
        ("torsion", {"Mx_Ed": 1, "Vz_Ed": 10}, 1.95 / (1.1 * K * 4) + (0.75 / (K * 2.0)) ** 2),
        ("axial-bending", {"N_Ed": 100, "My_Ed": 6}, 5 / (K * 14.5) + 9 / (K * 24)),
        ("axial-bending", {"N_Ed": -100, "My_Ed": 6}, (5 / (K * 21)) ** 2 + 9 / (K * 24)),
        # λ = 103.9, λ_rel = 1.762, k = 2.199, k_c = 0.2846
        ("buckling", HELD | {"N_Ed": -50, "BucklingLengthZ": 3000}, 2.5 / (0.2846 * K * 21)),
        # With E / 1.8: λ_rel = 2.364, k = 3.501, k_c = 0.1644
        ("buckling",
         HELD | {"N_Ed": -50, "BucklingLengthZ": 3000, "ServiceClass": 2, "LoadDuration": "permanent"},
         2.5 / (0.1644 * 0.6 / 1.3 * 21)),
        # σ_crit = 28.86 by eq. (6.32), λ_rel,m = 0.912, k_crit = 0.876
        ("lateral-buckling", {"My_Ed": 8, "LateralBucklingLength": 10000}, 12 / (0.876 * K * 24)),
        ("lateral-buckling",
         {"My_Ed": 8, "N_Ed": -50, "LateralBucklingLength": 10000, "BucklingLengthZ": 3000},
         (12 / (0.876 * K * 24)) ** 2 + 2.5 / (0.2846 * K * 21)),
        ("lateral-buckling", {"My_Ed": 8, "Mz_Ed": 2, "LateralBucklingLength": 10000},
         (12 / (0.876 * K * 24)) ** 2 + 6 / (1.5**0.2 * K * 24)),
        ("bending", {"My_Ed": 8, "Grade": "GL28c", "project": 'annex = "EN"'}, 12 / (0.8 / 1.25 * 1.1 * 28)),
        ("bending", {"Mz_Ed": 4, "Grade": "GL24h"}, 12 / (K * 24)),
        ("shear", {"Vz_Ed": 10, "Grade": "GL24h"}, 0.75 / (K * 2.5)),
    ],
)  # fmt: skip
def test_softwood_by_hand(rule, described, expected):
    found = outcome(rule, **C24 | described)
    assert found.utilisation == pytest.approx(expected, rel=1e-3)
    assert found.status == ("pass" if expected <= 1 else "fail")


@pytest.mark.parametrize(
    ("rule", "size", "described", "expected"),
    [
        ("shear", (200, 1200), {"Vz_Ed": 400}, 2.5 / (K * 4.5 * 0.5**0.13)),
        ("shear", (120, 200), {"Vy_Ed": 64}, 4 / (K * 8)),
        ("bending", (120, 400), {"My_Ed": 160, "Lamellae": "edgewise"}, 50 / (K * 75 * 0.75**0.12)),
        ("compression", (100, 150), {"N_Ed": -300}, 20 / (K * 59.4)),
        ("compression", (200, 400), {"N_Ed": -1600, "ServiceClass": 2}, 20 / (K * 49.5 * 1.18)),
        ("compression", (80, 300), {"N_Ed": -480, "Lamellae": "edgewise"}, 20 / (K * 59.4)),
        ("torsion", (100, 200), {"Mx_Ed": 1}, 1.95 / (1.1 * K * 4.5 * 3**0.13)),
        ("bending", (40, 300), {"Product": "BauBuche Q", "Lamellae": "edgewise", "My_Ed": 12}, 20 / (K * 59)),
        ("bending", (300, 40), {"Product": "BauBuche S", "My_Ed": 1.6}, 20 / (K * 80)),
        ("shear", (300, 24), {"Product": "BauBuche Q", "Vz_Ed": 4.8}, 1 / (K * 3.8)),
    ],
)
def test_baubuche_by_hand(rule, size, described, expected):
    assert outcome(rule, *size, **GL75 | described).utilisation == pytest.approx(expected, rel=1e-4)


def test_a_member_with_all_its_inputs_passes():
    report = check_member(120, 240, **GL75 | HELD, N_Ed=-10, My_Ed=10, Vz_Ed=10)
    assert {found.status for found in report.results} == {"pass"}


def test_a_held_member_that_is_overloaded_fails_once():
    report = check_member(100, 200, **C24 | HELD, My_Ed=20)
    assert [found.rule for found in report.results if found.status != "pass"] == ["eurocode5.bending"]


def test_without_forces_nothing_passes_that_needs_them():
    found = results(check_member(100, 200, **C24))
    asking = {rule.partition(".")[2] for rule in found if found[rule].missing == ("forces",)}
    assert asking == {"tension", "compression", "bending", "shear", "buckling", "lateral-buckling"}
    assert len(found) == len(asking) + 1


def test_a_force_of_another_kind_is_no_reason_to_pass():
    assert outcome("bending", **C24, m_Ed=10).status == "incomplete"


def test_a_tie_is_not_asked_for_buckling_lengths():
    assert set(results(check_member(100, 200, **C24, N_Ed=10))) == {
        "eurocode5.tension",
        "eurocode5.service-class",
    }


def test_a_beam_bent_about_its_weaker_axis_cannot_tip():
    assert "eurocode5.lateral-buckling" not in results(check_member(200, 100, **C24, My_Ed=1))


@pytest.mark.parametrize(
    ("rule", "size", "described", "missing"),
    [
        ("buckling", (100, 200), {"N_Ed": -1}, ("BucklingLengthY", "BucklingLengthZ")),
        (
            "buckling",
            (100, 200),
            {"N_Ed": -1, "BucklingLengthY": 3000, "BucklingLengthZ": 0},
            ("BucklingLengthZ",),
        ),
        ("lateral-buckling", (100, 200), {"My_Ed": 1}, ("LateralBucklingLength",)),
        ("lateral-buckling", (200, 100), {"Mz_Ed": 1}, ("LateralBucklingLength",)),
    ],
)
def test_a_missing_effective_length_is_asked_for(rule, size, described, missing):
    found = outcome(rule, *size, **C24 | described)
    assert (found.status, found.missing, found.utilisation) == ("incomplete", missing, None)


def test_buckling_about_one_axis_fails_without_the_other_length():
    assert outcome("buckling", **C24, N_Ed=-200, BucklingLengthZ=5000).status == "fail"


def test_biaxial_bending_of_a_deep_slender_beam_is_left_to_the_engineer():
    found = outcome("lateral-buckling", 60, 280, **C24, My_Ed=1, Mz_Ed=0.1, LateralBucklingLength=5000)
    assert found.status == "review"


def test_stability_combines_the_greatest_forces_of_one_combination_only():
    model = Model()
    model.beam("B1", (0, 0, 0), (3000, 0, 0), 100, 200, **C24 | HELD | {"BucklingLengthZ": 3000})
    header = "element,combination,duration,x [mm],N [kN],My [kNm]\n"
    one = check(model, forces=header + "B1,C1,medium,0,-50,0\nB1,C1,medium,1500,-5,-6\n")
    two = check(model, forces=header + "B1,C1,medium,0,-50,0\nB1,C2,medium,1500,-5,-6\n")
    column = 2.5 / (0.2846 * K * 21)
    assert result(one, "eurocode5.buckling").utilisation == pytest.approx(
        column + 0.7 * 9 / (K * 24), rel=1e-3
    )
    assert result(two, "eurocode5.buckling").utilisation == pytest.approx(column, rel=1e-3)


@pytest.mark.parametrize(
    ("rule", "described", "force", "values", "missing"),
    [
        ("tension", KNOWN | {"Grade": "GL24"}, "N_Ed", (220, 245, 270), "Grade"),
        ("bending", {"Grade": "C24", "ServiceClass": 1}, "My_Ed", (7, 10, 14), "LoadDuration"),
        ("shear", KNOWN | {"Product": "BauBuche GL75"}, "Vz_Ed", (40, 55, 70), "Lamellae"),
        ("compression", GL75 | {"ServiceClass": 0}, "N_Ed", (-640, -700, -800), "ServiceClass"),
    ],
)
def test_an_open_input_is_bounded(rule, described, force, values, missing):
    low, middle, high = (outcome(rule, **described | {force: value}) for value in values)
    assert (low.status, middle.status, high.status) == ("pass", "incomplete", "fail")
    assert middle.missing == (missing,)
    assert middle.utilisation > 1


def test_a_member_with_a_cut_does_not_pass_as_whole():
    waist = [(0, 0), (2400, 0), (2500, 150), (2600, 0), (5000, 0), (5000, 200), (0, 200)]
    assert outcome("bending", **C24, My_Ed=8, outline=waist).status != "pass"


@settings(max_examples=12)
@given(
    forces=st.fixed_dictionaries(
        {name: st.integers(-30, 30) for name in ("N_Ed", "Vy_Ed", "Vz_Ed", "Mx_Ed", "My_Ed", "Mz_Ed")}
    ),
    timber=st.sampled_from([C24, GL75]),
    factor=st.floats(1.01, 3),
)
def test_more_load_never_lowers_a_utilisation(forces, timber, factor):
    model = Model()
    described = timber | dict.fromkeys(HELD, 5000) | {"FireRating": "R30", "FireReduction": 0.6}
    for row, scale in enumerate((1, factor)):
        scaled = {name: scale * force for name, force in forces.items()}
        model.beam(f"B{row}", (0, 1000 * row, 0), (5000, 1000 * row, 0), 120, 280, **described | scaled)
    report = check(model)
    light, heavy = results(report, "B0"), results(report, "B1")
    assert all(found.status != "error" for found in report.results)
    assert all((heavy[rule].utilisation or 0) >= (light[rule].utilisation or 0) for rule in light)
