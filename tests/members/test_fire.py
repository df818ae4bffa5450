"""Fire through an IFC file. Expected values are EN 1995-1-2 4.2.2 worked by hand."""

import pytest

from tests.support import Model, check, check_member, result, results

HELD = dict.fromkeys(("BucklingLengthY", "BucklingLengthZ", "LateralBucklingLength"), "held")
BRACED = HELD | {"RestraintLastsInFire": True}
R30 = {"Grade": "C24", "FireRating": "R30", "ExposedSides": 4, "FireReduction": 0.6}


def fire(width=162, depth=262, **described):
    """C24 loses 31 mm in R30, which leaves 100 × 200."""
    return result(check_member(width, depth, **R30 | described), "eurocode5.fire")


@pytest.mark.parametrize(
    ("described", "expected"),
    [
        ({"My_Ed": 20}, 18 / (1.25 * 24)),
        ({"My_Ed": 20, "depth": 231, "ExposedSides": 3}, 18 / (1.25 * 24)),
        ({"My_Ed": 20, "width": 100, "depth": 231, "ExposedSides": 1}, 18 / (1.25 * 24)),
        ({"My_Ed": 40}, 36 / (1.25 * 24)),
        ({"N_Ed": 300}, 9 / (1.25 * 14.5)),
        (
            {"N_Ed": 300, "depth": 231, "ExposedSides": 3},
            9 / (1.25 * 14.5) + 180e3 * 15.5 / 666667 / (1.25 * 24),
        ),
        ({"Vz_Ed": 20}, 0.9 / (1.25 * 2.0)),
        ({"N_Ed": -100, "BucklingLengthZ": 3000}, 3 / (0.2846 * 1.25 * 21)),
        ({"My_Ed": 20, "LateralBucklingLength": 10000}, 18 / (0.876 * 1.25 * 24)),
        ({"My_Ed": 20, "width": 156, "depth": 256, "Grade": "GL24h"}, 18 / (1.15 * (600 / 256) ** 0.1 * 24)),
        # Behind 12.5 mm of gypsum: 2 · 0.8 · (30 − 21) + 7 = 21.4 mm
        ({"My_Ed": 20, "width": 142.8, "depth": 242.8, "Cladding": "gypsum", "CladdingThickness": 12.5}, 0.6),
    ],
)
def test_by_hand(described, expected):
    found = fire(**BRACED | described)
    assert found.utilisation == pytest.approx(expected, rel=1e-3)
    assert found.status == ("pass" if expected <= 1 else "fail")


@pytest.mark.parametrize(("rating", "status"), [("R30", "incomplete"), ("REI 60", "fail"), ("F90", "fail")])
def test_a_section_that_burns_through_fails_without_forces(rating, status):
    report = check_member(80, 200, Product="BauBuche GL75", FireRating=rating)
    assert result(report, "baubuche.fire").status == status


def test_without_a_rating_there_is_no_result():
    assert "eurocode5.fire" not in results(check_member(100, 200, Grade="C24", My_Ed=1))


@pytest.mark.parametrize(
    ("described", "missing"),
    [
        (BRACED | {"My_Ed": 40, "ExposedSides": 0}, "ExposedSides"),
        (BRACED | {"My_Ed": 40, "FireReduction": 0}, "FireReduction"),
        (BRACED | {"My_Ed": 56, "ExposedSides": 2}, "ExposedFlanks"),
        (BRACED | {"My_Ed": 1, "Cladding": "gypsum"}, "CladdingThickness"),
        (HELD | {"N_Ed": -200}, "RestraintLastsInFire"),
        ({"My_Ed": 1}, "LateralBucklingLength"),
    ],
)
def test_what_decides_is_asked_for(described, missing):
    found = fire(**described)
    assert (found.status, found.missing) == ("incomplete", (missing,))


def test_a_restraint_that_does_not_last_does_not_count():
    assert fire(**HELD, N_Ed=-200, RestraintLastsInFire=False).status == "fail"


def test_cladding_of_baubuche_must_be_a_board_that_is_made():
    assert fire(**BRACED, My_Ed=1, Cladding="BauBuche", CladdingThickness=14.6).status == "fail"


def test_forces_of_the_fire_limit_state_are_not_reduced():
    model = Model()
    model.beam("B1", (0, 0, 0), (5000, 0, 0), 162, 262, **R30 | BRACED)
    table = (
        "element,combination,limit state,duration,My [kNm]\nB1,C1,ultimate,medium,40\nB1,C2,fire,medium,12\n"
    )
    assert result(check(model, forces=table), "eurocode5.fire").utilisation == pytest.approx(0.6)


def test_a_panel_chars_at_the_one_dimensional_rate():
    model = Model()
    described = R30 | {"Product": "BauBuche Q", "Grade": "", "ExposedSides": 1, "m_Ed": 10}
    model.slab("P1", (0, 0, 0), 3000, 1500, 60, **described)
    expected = 6 * 6000 / (60 - 26.5) ** 2 / (1.1 * 81)
    assert result(check(model), "baubuche.fire").utilisation == pytest.approx(expected)
