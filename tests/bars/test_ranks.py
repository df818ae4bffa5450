"""Which restraints act, and how many stations a frame gets, on a beam of 1 m with a load at its end."""

import pytest
from pytest import approx

from bimcheck.analysis.bars import (
    BRACING,
    FIRM,
    IF_NEEDED,
    Bar,
    BarLoad,
    Frame,
    Restraint,
    solve,
    solve_alike,
)

X, Y, Z = AXES = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)
BAR = Bar((0.0, 0.0, 0.0), AXES, 1000.0, (1e8, 1e7, 1e7, 1e10, 1e11, 1e11), 4)
START = (0.0, 0.0, 0.0)
HINGED = [Restraint(START, to, 0, 0.0) for to in AXES] + [
    Restraint(START, to, 0, 0.0, turns=True) for to in (X, Z)
]
TIP = [BarLoad(0, 0, 1000.0, 1000.0, (0.0, 0.0, -900.0))]


def prop(x, rank=FIRM):
    return Restraint((x, 0.0, 0.0), Z, 0, x, rank=rank)


@pytest.mark.parametrize(("x", "holds"), [(0.58, False), (0.62, True)])
def test_two_supports_hold_a_bar_from_a_lever_of_three_ten_thousandths_of_its_length(x, holds):
    """Each lies half of their distance from the point that it would turn about."""
    assert (solve(Frame([BAR], [*HINGED, prop(x)], TIP, 1)).driven.max() < 1) == holds


def test_bracing_takes_nothing_where_a_support_that_is_needed_holds():
    solved = solve(Frame([BAR], [*HINGED, prop(600.0, IF_NEEDED), prop(1000.0, BRACING)], TIP, 1))
    assert solved.reactions[0, -2:, 0] == approx([1500, 0], abs=1e-6)


def test_all_bars_get_the_stations_of_the_one_that_needs_most():
    rigid = [Restraint(START, to, 1, 0.0, 0, turns=turns) for to in AXES for turns in (False, True)]
    coarse, fine = (
        Frame([BAR, BAR._replace(steps=n)], [*HINGED, prop(1000.0), *rigid], TIP, 1) for n in (4, 10)
    )
    assert solve_alike([coarse, fine]).x[0] == approx(solve(fine).x[0])
    assert {0, 100, 900} <= set(solve(fine).x[0, 0].round(2))
