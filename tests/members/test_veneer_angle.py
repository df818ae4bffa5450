"""Board Q in tension at an angle to its grain, (NA.58) of the design guide."""

import pytest

from tests.support import Model, check, check_member, result

RULE = "baubuche.tension-at-angle"
BOARD = {"Product": "BauBuche Q", "ServiceClass": 1, "LoadDuration": "medium", "VeneerAngle": 45}

# By hand from table 10: 1 / k_alpha = 0.5 x (49 / 8 + 49 / 7.8 + 1) = 6.704, so 7.309 N/mm².
F_D = 7.309 * 0.8 / 1.3


def strip(width=40, depth=200, **described):
    return result(check_member(width, depth, 3000, **BOARD | described), RULE)


@pytest.mark.parametrize("size", [(40, 200), (200, 40)])
def test_a_strip_cut_at_45_degrees(size):
    assert strip(*size, N_Ed=30).utilisation == pytest.approx(30e3 / 8000 / F_D, rel=1e-3)
    assert [strip(*size, N_Ed=force).status for force in (30, 40)] == ["pass", "fail"]


def test_a_panel_across_its_grain_has_the_strength_across_the_grain():
    model = Model()
    model.slab("P", (0, 0, 0), 3000, 1200, 40, **BOARD | {"VeneerAngle": 90}, n_Ed=100)
    assert result(check(model), RULE).utilisation == pytest.approx(2.5 / (8 * 0.8 / 1.3))


@pytest.mark.parametrize(
    ("described", "status"),
    [
        ({}, "incomplete"),
        ({"N_Ed": -5}, "review"),
        ({"N_Ed": 5, "My_Ed": 1}, "review"),
        ({"N_Ed": 5, "Product": "BauBuche S"}, "review"),
    ],
)
def test_what_the_guide_does_not_cover_never_passes(described, status):
    assert strip(**described).status == status
