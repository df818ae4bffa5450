"""How a floor shares the wind among its walls, by equilibrium, the stiffness method and the lever rule."""

from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx

from bimcheck.loads.facades import ON_THE_PARAPET, ON_THE_WALL
from bimcheck.statics.balance import balance_of
from bimcheck.statics.gathering import past_a_wall, past_the_floor
from bimcheck.statics.outcome import SHARE
from bimcheck.structure.diagonals import DIAGONAL
from bimcheck.structure.parts import Rank
from tests.statics.bare import outcome_of
from tests.statics.sketch import Q_K, G, Q, W, load, towards, world
from tests.statics.storey import (
    CASES,
    EAST,
    FORCES,
    NORTH,
    PUSHED,
    SOUTH,
    WEST,
    Storeys,
    lever,
    levers,
    pier,
    said,
    taken,
)
from tests.support import entry

ON_THE_DECK = np.array([lever((4000, 3000), force) for force in FORCES]).T


def test_three_walls_hold_the_wind_and_the_lean_of_each_weight():
    """EN 1995-1-1, (5.1): a two-hundredth. Half of what is on a wall leans on its head."""
    house = Storeys()
    walls = [house.panel(ends) for ends in (SOUTH, NORTH, WEST)]
    for action, force in (G, 50e3), (Q, 30e3), (Q_K, 9e3), (W, 9e3):
        house.load(walls[1], action, force, 1500)
    bracing = house.bracing()
    leaning = np.array([lever((2500, 6000), 200 * case) for case in CASES]).T
    expected = np.linalg.solve(levers(walls).T, ON_THE_DECK + leaning)
    for soft in False, True:
        found = np.array([taken(bracing, wall, soft) for wall in walls])
        assert found.T @ levers(walls)[:, :2] == approx(FORCES + 200 * CASES)
    assert np.array([taken(bracing, wall) for wall in walls]) == approx(expected)
    (group,) = bracing.diaphragms.all
    assert (bracing.weights[group], bracing.pushed[group].T) == (
        approx(40e3),
        approx(np.array([(12e3, 0), (-12e3, 0), (0, 8e3), (0, -8e3)])),
    )
    for soft in False, True:
        assert bracing.acting[soft][group].values.sum(axis=0) == approx(np.zeros((2, 4)), abs=1e-6)


def four_walls(**deck):
    house = Storeys(**deck)
    walls = [house.panel(ends) for ends in (SOUTH, NORTH, WEST, EAST)]
    k, a = np.array([pier(wall.run.length) for wall in walls]), levers(walls)
    stiff = k[:, None] * a @ np.linalg.solve(a.T * k @ a, ON_THE_DECK)
    x, y = FORCES.T
    return house, walls, stiff, np.array([x / 2, x / 2, y * 4 / 7.5, y * 3.5 / 7.5])


@pytest.mark.parametrize("stated", [None, "stiff", "soft"])
def test_a_stiff_floor_shares_by_stiffness_and_a_soft_one_by_the_lever_rule(stated):
    house, walls, stiff, soft = four_walls(**{"Diaphragm": stated} if stated else {})
    bracing = house.bracing()
    for is_soft in False, True:
        expected = soft if stated == "soft" or (is_soft and not stated) else stiff
        assert np.array([taken(bracing, wall, is_soft) for wall in walls]) == approx(expected)
    questions = [str(one.question) for one in walls[1].element.loading.tries]
    assert ["how stiff the floor with Deck0 is" in text for text in questions] == [True] * (not stated)


def test_a_wall_sways_by_its_greater_force_and_hands_that_to_its_support():
    house, walls, stiff, soft = four_walls()
    house.derive(PUSHED)
    sway, _ = walls[1].element.loading.bracing
    assert sway.ratio == approx(max(abs(stiff[1]).max(), abs(soft[1]).max()) / pier(3000) * 300 / 2800)
    found = [
        house.passed(walls[1].links[0], gust.action, direction=towards(1, 0))
        for gust in house.derivation.bracing.gusts
    ]
    assert found == approx(stiff[1])


@pytest.mark.parametrize(("force", "is_unlike"), [(9.7, False), (10.3, True)])
def test_shares_that_differ_by_under_ten_newtons_raise_no_question(force, is_unlike):
    house, _, stiff, soft = four_walls()
    scale = force / np.abs(stiff - soft).max()
    bracing = house.bracing(entry("horizontal_load", "Deck*", wind=[12 * scale, 8 * scale]))
    assert bool(list(bracing.unlike())) == is_unlike


def test_each_storey_hands_its_shear_and_its_weight_to_the_floor_below():
    house = Storeys(2)
    lower = [house.panel(ends) for ends in (SOUTH, NORTH, WEST)]
    upper = [house.panel(ends, 1, on=house.decks[0]) for ends in (SOUTH, NORTH, EAST)]
    house.load(upper[0], G, 60e3, 4000)
    bracing = house.bracing()
    leaning = np.array([lever((4000, 0), 150 * case) for case in CASES]).T
    for walls, share in (upper, 1), (lower, 2):
        expected = np.linalg.solve(levers(walls).T, share * (ON_THE_DECK / 2 + leaning))
        assert np.array([taken(bracing, wall) for wall in walls]) == approx(expected)
    assert [bracing.weights[group] for group in bracing.diaphragms.all] == approx([30e3, 60e3])
    theta = 1.4 * 1.5 * 60e3 / ((pier(8000) + pier(3000)) * 2800)
    assert lower[0].element.loading.bracing[1].ratio == approx(10 * theta)


def test_an_unbraced_storey_is_told_and_the_one_below_still_gets_its_shear():
    house = Storeys(2)
    lower = [house.panel(ends) for ends in (SOUTH, NORTH, WEST)]
    posts = [house.column(x, y, 1, foot={"on": house.decks[0]}) for x, y in ((1000, 1000), (7000, 5000))]
    bracing = house.bracing()
    assert np.array([taken(bracing, wall) for wall in lower]) == approx(
        np.linalg.solve(levers(lower).T, ON_THE_DECK)
    )
    assert [said(post)[0].partition(";")[0] for post in posts] == [
        "nothing braces the storey under Deck1 along x, y"
    ] * 2


def test_a_question_names_the_lowest_open_floor_at_or_over_a_wall():
    house = Storeys(2)
    walls = [
        house.panel(ends, n, on=house.decks[0] if n else None)
        for n in (0, 1)
        for ends in (SOUTH, NORTH, WEST, EAST)
    ]
    bracing = house.bracing()
    found = [str(bracing.question(wall, house.structure.entries)[1]) for wall in walls[::4]]
    assert ["with Deck0" in found[0], "with Deck1" in found[1]] == [True, True]


@pytest.mark.parametrize(
    ("walls", "text"),
    [
        ((SOUTH, NORTH), "nothing braces the storey under Deck0 along 120°"),
        ((WEST, EAST), "nothing braces the storey under Deck0 along 30°"),
        ((SOUTH, WEST), "nothing keeps the storey under Deck0 from turning"),
        ((SOUTH, WEST, EAST), "sway of"),
    ],
)
def test_a_storey_needs_three_walls_that_neither_run_parallel_nor_meet_in_a_point(walls, text):
    house = Storeys()
    first, *_ = [house.panel(ends) for ends in walls]
    house.derive(PUSHED)
    assert said(first)[0].startswith(text)


def test_parallel_walls_still_take_what_acts_along_them_and_the_twist():
    house = Storeys()
    walls = [house.panel(ends) for ends in (((0, 1000), (8000, 1000)), NORTH)]
    bracing = house.bracing(entry("horizontal_load", "Deck*", wind=[12, 0]))
    x, y = FORCES[0]
    twist = y * (4000 - 3250) / 5000
    assert [taken(bracing, wall)[0] for wall in walls] == approx([0.6 * x + twist, 0.4 * x - twist])


@pytest.mark.parametrize(
    ("y", "length", "is_spanned"),
    [
        (3000, 690, True),
        (3000, 710, False),
        (310, 690, True),
        (290, 690, False),
        (5690, 690, True),
        (5710, 690, False),
    ],
)
def test_a_soft_floor_spans_past_a_slender_pier_between_stouter_walls(y, length, is_spanned):
    house, *_ = four_walls()
    slender = house.panel(((2000, y), (2000 + length, y)))
    assert (taken(house.bracing(), slender, True)[0] == 0) == is_spanned


@pytest.mark.parametrize(("degrees", "is_parallel"), [(9.5, True), (10.5, False)])
def test_walls_within_ten_degrees_are_one_family_on_a_soft_floor(degrees, is_parallel):
    house = Storeys()
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    skew = (4000 - 1000 * cos, 5000 - 1000 * sin), (4000 + 1000 * cos, 5000 + 1000 * sin)
    south, other, _ = (house.panel(ends) for ends in (SOUTH, skew, WEST))
    bracing, x = house.bracing(), FORCES[0, 0]
    found = taken(bracing, south, True)[0], taken(bracing, other, True)[0]
    assert (found == approx((0.4 * x, 0.6 * x / cos))) == is_parallel


@pytest.mark.parametrize(
    ("walls", "deck", "is_used"),
    [
        ((SOUTH, NORTH, WEST), {}, False),
        ((SOUTH, NORTH), {}, True),
        ((SOUTH, WEST), {}, True),
        ((), {}, True),
        ((SOUTH, NORTH, WEST), {"Diaphragm": "soft"}, True),
    ],
)
def test_a_soft_floor_counts_on_a_wall_that_it_only_touches_where_it_must(walls, deck, is_used):
    house = Storeys(**deck)
    for ends in walls:
        house.panel(ends)
    core = house.masonry(EAST, "concrete", rests=False)
    house.touch(link := house.link(house.decks[0], 0, on=core))
    house.decks[0].links.remove(link)
    core.carried.clear()
    bracing = house.bracing()
    assert (bool(taken(bracing, core)[2]), bool(taken(bracing, core, True)[2])) == (True, is_used)
    outcome = house.derivation.outcomes[house.decks[0]]
    assert [link.lower for link in outcome.ties] == [core]


def test_a_level_load_on_a_post_reaches_its_floor_by_the_lever_rule_and_one_on_a_beam_where_it_acts():
    """That on a beam counts in eight pieces."""
    house = Storeys(Diaphragm="soft")
    walls = [house.panel(ends) for ends in (SOUTH, NORTH, WEST, EAST, ((4000, 0), (4000, 6000)))]
    beam = house.beam(8000, y=3000, z=2700, name="Beam")
    house.link(house.decks[0], 0, on=beam)
    house.seats(beam, 0, 8000, rank=Rank.ASSUMED)
    loose = house.post(2800, x=500, y=1000, name="Loose")
    house.link(house.decks[0], 0, on=loose)
    loose.trouble = loose.why
    for name, shares in ("Beam", [16000 / 7, 2000, 26000 / 7]), ("Loose", [4000, 0, 0]):
        bracing = house.bracing(entry("horizontal_load", name, wind=[0, 8]))
        assert [taken(bracing, wall)[2] / 0.75**0.5 for wall in walls[2:]] == approx(shares, abs=1e-3)


def test_walls_that_run_in_opposite_senses_are_one_family():
    house = Storeys(Diaphragm="soft")
    south, north, _ = (house.panel(ends) for ends in (SOUTH, NORTH, WEST))
    north.run = north.run._replace(start=north.run.point(3000), direction=towards(-1, 0))
    bracing = house.bracing()
    assert (taken(bracing, south)[0], taken(bracing, north)[0]) == approx(
        (FORCES[0, 0] / 2, -FORCES[0, 0] / 2)
    )


@pytest.mark.parametrize(("stiff", "soft", "is_unlike"), [(5000, 5049, False), (5000, 5051, True)])
def test_shares_that_differ_by_under_a_hundredth_raise_no_question(stiff, soft, is_unlike):
    bracing = four_walls()[0].bracing()
    bracing.forces = {False: {"wall": np.array([stiff, 0])}, True: {"wall": np.array([soft, 0])}}
    assert bool(list(bracing.unlike())) == is_unlike


def test_the_wind_of_a_site_acts_off_centre_on_a_stiff_floor():
    """EN 1991-1-4, 7.1.2: by a tenth of the width."""
    house = Storeys(Diaphragm="stiff")
    house.decks[0].element.record.name = "Roof"
    house.column(4000, 3000)
    south, north, _ = (
        house.masonry(ends) for ends in (SOUTH, ((0, 6000), (8000, 6000)), ((4000, 0), (4000, 6000)))
    )
    bracing = house.bracing(entry("roof_load", "Roof", permanent=0) + "[site]\nwind = 1\nground = 1")
    first, second = taken(bracing, south)[0], taken(bracing, north)[0]
    assert (first - second) / (first + second) == approx(2 * 610 / 6000, rel=1e-3)


@pytest.mark.parametrize(
    ("action", "degrees", "is_floor", "kept"),
    [(W, 45, False, 0), (W, 135, False, 0), (W, 46.5, False, 1), (W, 90, True, 0), (Q, 0, True, 1)],
)
def test_a_floor_gathers_the_wind_from_what_stands_on_it_and_a_bare_beam_what_acts_along_it(
    action, degrees, is_floor, kept
):
    house = Storeys()
    beam, post = house.beam(), house.post()
    floors = SimpleNamespace(gathers=bool, of={beam: SimpleNamespace(is_floor=is_floor)})
    to = towards(np.cos(np.radians(degrees)), np.sin(np.radians(degrees)))
    loads, outcome = [load(beam, W, 5, 0), load(beam, action, 9, 0, direction=to)], outcome_of(beam, [], [])
    assert past_the_floor(outcome, house.link(post, 0, on=beam), loads, floors) == loads[: 1 + kept]
    assert sum(map(len, outcome.passed.values())) == 1 - kept


def test_the_balance_holds_when_the_walls_take_their_shares():
    house, *_ = four_walls()
    derivation = house.derive(PUSHED)
    found = balance_of(derivation.outcomes, {})
    east = derivation.bracing.gusts[0].action
    assert found.supported[east] == approx((12e3, 0, 0), abs=1e-6)
    assert not [one for one in found.reactions if one.part is house.decks[0]]


@pytest.mark.parametrize(("start", "is_kept"), [(0, False), (0.5, True)])
@pytest.mark.parametrize("is_diagonal", [False, True])
def test_only_the_head_of_a_diagonal_hands_its_wind_to_the_beam_itself(start, is_kept, is_diagonal):
    house = Storeys()
    beam, upper = house.beam(), house.beam()
    upper.why = DIAGONAL if is_diagonal else upper.why
    floors = SimpleNamespace(gathers=bool, of={beam: SimpleNamespace(is_floor=True)})
    loads = [load(beam, W, 9, 0, direction=towards(1, 0))]
    found = past_the_floor(outcome_of(beam, [], []), house.link(upper, start, on=beam), loads, floors)
    assert found == loads * (is_kept and is_diagonal)


@pytest.mark.parametrize(
    ("source", "levels", "share"),
    [
        (ON_THE_WALL, (310, 2800), 100 / 310),
        (ON_THE_WALL, (2000, 2800), 0.05),
        (ON_THE_PARAPET, (2800,), 1),
        (SHARE, (2800,), 0),
    ],
)
def test_the_wind_on_a_wall_spans_to_the_first_floor_over_its_foot(source, levels, share):
    wall = Storeys().wall()
    place = world(2000, 0, 100)
    one = load(wall, W, 1, 0, source=source, direction=towards(0, 1))._replace(start=place, end=place)
    outcome = outcome_of(wall, [0], [one, load(wall, G, 9, 0)])
    past_a_wall(outcome, SimpleNamespace(levels=lambda _: [(wall.low + z, None) for z in levels]))
    braced = [n.amount.full for link, loads in outcome.passed.items() for n in loads if link.kind == "brace"]
    assert sum(braced) == approx(share)
