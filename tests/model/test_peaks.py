"""Sets of forces that are kept in arrays read like a list of them."""

import numpy as np

from bimcheck.common.text import msg
from bimcheck.eurocode.actions import combinations, imposed
from bimcheck.model import peaks

COMBINATIONS = combinations((imposed("A", "DE"),), "DE")
ALONE, IMPOSED, FIRE = range(3)
NAN = float("nan")
ORIGIN = msg("by hand")


def two_members():
    rows = [
        (-3, 10, 0, ALONE, 1.0),
        (-8, 25, 500, IMPOSED, 0.5),
        (-8, 25, 500, IMPOSED, 0.5),
        (-8, 25, 900, IMPOSED, 0.5),
        (-90, 90, 0, FIRE, 1.0),
        (0, 7, NAN, ALONE, NAN),
        (-0.0, 7, NAN, ALONE, NAN),
    ]
    acts, members = np.array([[True, False], [True, True]]), np.array([0] * 5 + [1] * 2)
    return peaks.peaks_of(("N_Ed", "My_Ed"), COMBINATIONS, members, np.array(rows), acts, [ORIGIN] * 2)


def described(forces):
    return [(row.values, row.combination, row.state, row.x, row.lasting) for row in forces]


def test_each_member_has_its_own_sets_once_with_the_forces_that_act_on_it():
    first, second = two_members()
    assert (len(first), [row.x for row in first]) == (4, [0, 500, 900, 0])
    assert described(first[1:2]) == [({"N_Ed": -8, "My_Ed": 25}, "1.35 G + 1.5 Q(A)", "ultimate", 500, 0.5)]
    assert described(second) == [({"My_Ed": 7}, "1.35 G", "ultimate", None, None)]


def test_the_extremes_are_those_of_the_ultimate_sets():
    first, second = two_members()
    assert first[-1].state == "fire"
    assert first.extremes() == [{"N_Ed": -8, "My_Ed": 10}, {"N_Ed": -3, "My_Ed": 25}]
    assert second.extremes() == [{"My_Ed": 7}] * 2


def test_sets_that_were_let_go_come_back_equal(monkeypatch):
    monkeypatch.setattr(peaks, "_MOST_MADE", 1)
    monkeypatch.setattr(peaks, "_made", peaks.deque())
    first, second = two_members()
    before = list(first)
    assert first[0] is before[0]
    list(second)
    assert first[0] is not before[0]
    assert described(first) == described(before)
