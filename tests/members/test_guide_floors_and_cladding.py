"""Examples 10, 11 and 26 of the BauBuche design guide, from an IFC file and its loads."""

import pytest
from pytest import approx

from tests.support import Model, check, check_member, result

GL75 = {"Product": "BauBuche GL75", "Lamellae": "flatwise", "ServiceClass": 1}


def floor(b, h, walls, g_k, **described):
    """The middle one of three joists at 625 mm. The guide's permanent load includes the joist."""
    model = Model()
    for number in range(3):
        ends = ((x, 625 * number, h / 2) for x in (-50, walls[-1] + 50))
        model.beam(f"J{number}", *ends, b, h, VibrationMethod="Blass", Damping=0.01, **GL75 | described)
    for x in walls:
        model.support(f"W{x}", (x - 50, -300, -2000), (x + 50, 1600, 0))
    permanent = g_k - 8.5e-3 * b * h / 625
    load = (
        f'[[floor_load]]\nwhere = {{ name = "J*" }}\npermanent = {permanent}\nimposed = 2.8\ncategory = "A"'
    )
    return result(check(model, project=load), "baubuche.vibration", "J1")


def first(found, *symbols):
    steps = [step for step in found.trace() if hasattr(step, "formula")]
    return [next(step.value for step in steps if step.symbol == symbol) for symbol in symbols]


def test_example_10_a_floor_below_8_hz():
    found = floor(120, 240, (0, 6000), 1.4, FloorWidth=8000)
    assert first(found, "m", "f_1", "a", "v", "a_res") == approx([228, 5.56, 1.94, 0.115, 0.51], rel=0.005)
    assert found.status == "fail"


def test_example_11_a_floor_over_two_spans():
    found = floor(160, 280, (0, 6250, 10250), 1.5, FloorWidth=9000)
    assert first(found, "m", "f_1", "a", "v", "v_lim") == approx([239, 8.93, 1.03, 0.0019, 0.013], rel=0.01)
    assert found.status == "pass"


@pytest.mark.parametrize(
    ("cladding", "thickness", "d_char", "status"),
    [("gypsum", 12.5, 12.6, "pass"), ("BauBuche", 21, 0, "pass"), ("BauBuche", 20, None, "fail")],
)
def test_example_26_charring_behind_a_cladding(cladding, thickness, d_char, status):
    """The example's board of 20 mm is thinner than any that is made."""
    described = GL75 | {"FireRating": "R30", "ExposedSides": 4, "FireReduction": 0.6, "N_Ed": 100}
    report = check_member(160, 240, Cladding=cladding, CladdingThickness=thickness, **described)
    found = result(report, "baubuche.fire")
    assert found.status == status
    if d_char is not None:
        assert first(found, "d_char") == approx([d_char], abs=0.05)
