"""Boards without a load of their own that run on beyond the last joist."""

import pytest

from tests.loads.floors import LOAD, TIMBER, G, Q, joists, peak
from tests.support import Model, check, entry


@pytest.mark.parametrize("width", [60, 300])
def test_a_lower_beam_beside_the_last_joist_does_not_take_that_joists_share(width):
    model = Model()
    joists(model, -50, 4050)
    model.beam("Sill", (-50, 4200, 3000), (4050, 4200, 3000), width, 100, **TIMBER)
    for x in 0, 4000:
        model.support(f"W{x}", (x - 50, -300, 0), (x + 50, 2700, 3000))
        model.support(f"P{x}", (x - 50, 3900, 0), (x + 50, 4500, 2950))
    model.slab("Deck", (-50, -40, 3200), 4100, 4270, 30, material="Screed")
    report = check(model, project=LOAD + entry("assign", "Deck", Role="surface"))
    # q l² / 8 from the middle of one bay to that of the other
    assert peak(report, "J4", "My_Ed") > (1.35 * G + 1.5 * Q) * (340 + (1760 - width / 2) / 2) * 4000**2 / 8


def test_a_lower_beam_that_runs_askew_counts_with_its_mean_distance():
    model = Model()
    joists(model, -50, 4050)
    model.beam("Sill", (-50, 2900, 3000), (4050, 4200, 3000), 300, 100, **TIMBER)
    for x, y in (0, 2916), (4000, 4184):
        model.support(f"W{x}", (x - 50, -300, 0), (x + 50, 2600, 3000))
        model.support(f"P{x}", (x - 50, y - 200, 0), (x + 50, y + 200, 2950))
    model.slab("Deck", (-50, -40, 3200), 4100, 4400, 30, material="Screed")
    report = check(model, project=LOAD + entry("assign", "Deck", Role="surface"))
    # In the middle the sill's near side is at y = 3550 - 150 / cos 17.6° = 3393, and the joist's at 2440.
    moment = (1.35 * G + 1.5 * Q) * (340 + (3393 - 2440) / 2) * 4000**2 / 8
    assert moment < peak(report, "J4", "My_Ed") < 1.1 * moment
