"""Lintels, decks, slabs and the strips of a floor, by the lever rule and plane geometry."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
import shapely
from pytest import approx

from bimcheck.loads import floors, overlaps, tributary
from bimcheck.loads.tributary import MEMBER, NO_SUPPORT, WALL, Bay
from bimcheck.statics import levers, slabs, strips, surfaces, walls
from bimcheck.statics.levers import Share
from bimcheck.structure.scans import Cells
from tests.statics.bare import bar, beam, outcome_of, post
from tests.statics.sketch import G, S, at, load, seat


def lintel(gap, columns, *where):
    """With 10 kN on it."""
    part = beam()
    columns = [walls.Column(a, b, False, depth) for a, b, depth in columns]
    found = walls._lintel(part, [load(part, S, 1e4, *where)], gap, columns)
    return list(found[S].most) if found else None


@pytest.mark.parametrize("x", [1100, 1250, 1700, 1800, 1900, 2333])
def test_a_lintel_takes_the_moment_under_a_point_load_wherever_that_stands(x):
    """M = F a b / l, on a section of h² / 6; the shear flow peaks at 1.5 V / h."""
    a, b = x - 1000, 2600 - x
    assert lintel((1000, 2600), [(1000, 2600, 400)], x) == approx(
        [6e4 * a * b / 1600 / 400**2, 1.5e4 * max(a, b) / 1600 / 400]
    )


@pytest.mark.parametrize(
    ("columns", "depth"),
    [
        ([(0, 1000.5, 90), (1000.5, 2000, 500), (2000, 2599.5, 700), (2599.5, 4000, 90)], 500),
        ([(0, 1001.5, 300), (1001.5, 4000, 500)], 300),
        ([(0, 2598.5, 500), (2598.5, 4000, 300)], 300),
        ([(0, 1000.5, 2800), (1000.5, 1200, 0), (1200, 2599.5, 600), (2599.5, 4000, 2800)], 301),
        ([(0, 4000, 2800)], 2800),
    ],
)
def test_a_lintel_is_as_deep_as_its_least_section_and_bends_with_at_most_half_its_span(columns, depth):
    assert lintel((1000, 2600), columns, 1000, 2600) == approx(
        [6 * 2e6 / min(depth, 800) ** 2, 1.5 * 5000 / depth]
    )


@pytest.mark.parametrize(("gap", "x"), [((0, 1000), 300), ((3000, 4000), 3700)])
def test_a_wall_that_overhangs_is_a_cantilever(gap, x):
    assert lintel(gap, [(0, 4000, 2800)], x) == approx([6 * 7e6 / 1000**2, 1.5e4 / 2800])


def test_stretches_within_10_mm_are_one_and_2_mm_are_no_arm():
    assert walls.joined([(210.5, 300), (0, 100), (20, 30), (110, 200)]) == [(0, 200), (210.5, 300)]
    assert [walls._arm(x) for x in (1.9, 2.14, -2.14)] == [0, 2.1, -2.1]


def test_a_load_spreads_only_within_its_own_pier():
    piers = [(0, 1000), (2000, 2600), (3000, 4000)]
    found = [walls._widened(stretch, 1000, piers) for stretch in ((2100, 2100), (900, 1000), (3000, 3000))]
    assert found == [(2000, 2600), (450, 1000), (3000, 3500)]
    assert walls._widened((500, 500), 0, piers) == (500, 502)


def test_a_slab_of_boards_has_the_moduli_of_c24():
    """EN 338, table 1: 11000, 370 and 690 N/mm². The rolling shear modulus is 50 N/mm²."""
    found, inertia, area = slabs._stiffness(beam(), None), 200**3 / 12, 200 / 1.2
    assert (found.D_x, found.D_y, found.D_xy) == approx((11000 * inertia, 370 * inertia, 690 * inertia))
    assert (found.S_x, found.S_y) == approx((690 * area, 50 * area), rel=0.01)


def plan(start, stop, near, far):
    corners = (start, near), (stop, near), (stop, far), (start, far)
    return shapely.Polygon([at(beam(), *corner)[:2] for corner in corners])


def is_a_strip(area, force=1000, widths=(2000, 2000), outline=None):
    part = beam()
    links = [
        seat(part, x, x + 100, area=plan(x, x + 100, 0, width))
        for x, width in zip((0, 3900), widths, strict=False)
    ]
    space = SimpleNamespace(outline=lambda _: outline or plan(0, 4000, 0, 2000))
    return strips.is_a_strip(space, outcome_of(part, links, [load(part, G, force, 0)._replace(area=area)]))


def test_a_slab_is_a_strip_only_where_supports_and_loads_run_across_it():
    whole = plan(0, 4000, 0, 2000)
    assert is_a_strip(plan(0, 1000, 0, 1910), widths=(2000, 1910))
    assert not is_a_strip(whole, widths=(2000, 1890))
    assert not is_a_strip(whole, widths=(2000,))
    narrow = plan(0, 1000, 0, 1890)
    assert [is_a_strip(narrow, force) for force in (9.5, 10.5, -10.5)] == [True, False, False]
    assert [is_a_strip(whole - plan(500, x, 500, 1500)) for x in (890, 910)] == [True, False]
    assert [is_a_strip(whole, outline=whole - plan(500, x, 500, 1500)) for x in (539, 541)] == [True, False]


@pytest.mark.parametrize(
    ("where", "through"), [((1000,), 1), ((2095,), 1), ((2105,), 0), ((0, 4000), 0.3), ((1200, 1300), 1)]
)
def test_what_stands_within_half_a_depth_of_a_support_passes_through_the_slab(where, through):
    part = beam()
    link = seat(part, 1000, 2000, lower=beam(3000), area=plan(1000, 2000, -40, 40))
    outcome = outcome_of(part, [link], [load(part, G, 1000, *where, source=seat(post(), 0))])
    left = strips.through_supports(outcome)
    found = [sum(one.amount.full for one in loads) for loads in (outcome.passed[link], left)]
    assert found == approx([1000 * through, 1000 * (1 - through)])


@pytest.mark.parametrize(("aside", "arrives"), [(39, 10), (41, 41), (-41, -41)])
def test_a_slab_centres_a_load_only_on_a_beam_that_it_stands_over(aside, arrives):
    part = beam()
    one = load(part, G, 1, 500, 900, aside=aside)
    found = strips._onto(one, seat(part, 0, lower=part, aside=10))
    assert (*found.start, *found.end) == approx((*at(part, 500, arrives), *at(part, 900, arrives)))
    assert strips._onto(one, seat(part, 0, lower=post())).start == approx(at(part, 700, aside))


def levered(near, far, second=True, back_span=0):
    """Of an area 1 m long, with carriers 80 and 120 mm wide at 0 and 1100 mm."""
    run = beam().run
    axes = np.array([run.direction[:2], run.across[:2]])
    level = axes[1] @ run.start[:2]
    sides = [(0, level, 0, 40), (0 if second else -1, level + 1100, 0, 60)]
    cell = plan(500.26, 1500.26, near, far), 0, axes, sides, 1100.0, back_span
    rows = np.array(levers.levered(Cells(*(np.array([one]) for one in cell)), 0, [run]))
    return rows[:, [4, 2, 3, 5]]


def test_a_deck_spans_between_the_faces_of_its_carriers():
    assert levered(240, 340) == approx(np.array([(75e3, 500.3, 1500.3, 0), (25e3, 500.3, 1500.3, 0)]))
    assert levered(0, 40)[:, 0] == approx([40e3])
    assert levered(1040, 1100)[:, 0] == approx([60e3])


@pytest.mark.parametrize(("reach", "more"), [(198, 0), (202, 101 / 500), (600, 300 / 500)])
def test_an_overhang_levers_its_carrier(reach, more):
    """R = F (1 + e / l)."""
    ((size, _, _, leverage),) = levered(-reach, 0, second=False, back_span=500)
    assert (size, leverage) == approx((1000 * reach, 1000 * reach * more))


def test_shares_are_joined_only_where_they_meet_and_are_as_dense():
    link = seat(beam(), 0)

    def merged(size, start, stop, leverage):
        (found,) = levers.merged([link], 1, [[0, 0, 100, 300, 1e5, 2e4], [0, 0, start, stop, size, leverage]])
        return [share[1:5] for share in found]

    assert merged(3e4, 100, 300, 1e4) == [(13e4, 100, 300, 3e4)]
    assert merged(200900, 300.5, 700.5, 4e4) == [(300900, 100, 700.5, 6e4)]
    for other in (201050, 300, 700, 4e4), (2e5, 301.5, 701.5, 4e4), (2e5, 300, 700, 5e4):
        assert len(merged(*other)) == 2


def test_tiles_fill_a_corner_and_a_line_load_is_40_mm_wide():
    found = surfaces._tiles(shapely.box(100, 200, 1300, 700))
    assert [tile.area for tile in found] == [25e4, 25e4, 1e5]
    assert surfaces.footprint(load(beam(), G, 1, 0, 1000)).area == approx(1040 * 40)
    assert [surfaces._fill([shapely.box(0, 0, 10, y)], shapely.box(0, 0, 10, 100)) for y in (95.2, 94.8)] == [
        True,
        False,
    ]


def handed(shares, force, surely=False, props=()):
    layout = SimpleNamespace(carriers=[], outline=None, beds=[], props=props, divisions=[])
    deck = surfaces.Deck(None, None, False, layout=layout)
    deck._shares_of = lambda plans: [shares]
    part = beam()
    outcome = outcome_of(part, [], [load(part, G, force, 0)._replace(area=shapely.box(0, 0, 1000, 1000))])
    deck.hand_down(outcome, surely)
    return outcome


@pytest.mark.parametrize(("force", "amount"), [(1000, (1000, 1200, 1000)), (-1000, (-1000, -1000, -1200))])
def test_leverage_counts_only_where_it_is_unfavourable(force, amount):
    link = seat(beam(), 0)
    (found,) = handed([Share(link, 1e6, leverage=2e5)], force).passed[link]
    assert found.amount == approx(amount)


@pytest.mark.parametrize(("force", "matters"), [(1320, False), (1350, True)])
def test_a_load_far_from_any_member_may_or_may_not_reach_the_nearest(force, matters):
    near, far = seat(beam(), 0), seat(beam(), 100)
    shares = [Share(near, 75e4), Share(far, 25e4, is_lost=True)]
    outcome = handed(shares, force)
    assert outcome.passed[far][0].amount == approx((0, force / 4, 0))
    assert [loads[0].amount.full for k, loads in outcome.passed.items() if k.strands] == approx([force / 4])
    assert (far in outcome.may_reach) == matters
    assert [bool(handed(shares, force, surely=True).passed[link]) for link in (near, far)] == [True, False]


@pytest.mark.parametrize(("side", "most"), [(400, 1000 * 0.4 * 1.25**2), (900, 1000)])
def test_a_post_under_a_continuous_deck_may_get_five_quarters_each_way(side, most):
    prop, other = seat(beam(), 0, lower=post()), seat(beam(), 100)
    outcome = handed(
        [Share(prop, 3e5), Share(other, 7e5)], 1000, props=[(prop, shapely.box(0, 0, side, 1e3))]
    )
    assert sum(one.amount.most for one in outcome.passed[prop]) == approx(most)


def test_the_plans_of_a_joist_reach_to_the_middle_of_a_bay_or_across_a_free_one():
    bays = [Bay(MEMBER, 600, 0, 4000, 0, 1, None), Bay(NO_SUPPORT, 200, 500, 900, 0, 0, None)]
    found = list(overlaps.plans_of(beam(), [*bays, Bay(WALL, 0.5, 0, 500, 0, 0, None)]))
    assert [piece[:2] for piece in found] == [(-1, 200), (0, 600), (1, 200)]
    expected = plan(0, 4000, -40, 40), plan(0, 4000, 40, 340), plan(500, 900, -240, -40)
    for piece, area in zip(found, expected, strict=True):
        assert shapely.hausdorff_distance(shapely.polygons(piece[2]), area) < 1e-6


@pytest.mark.parametrize("sense", [1, -1])
@pytest.mark.parametrize(("more", "is_one"), [(-1, True), (1, False)])
def test_parts_that_clear_each_other_by_more_than_a_build_up_are_two_floors(sense, more, is_one):
    z = sense * (150 + floors.GAP + more)
    a, b = beam(), bar((0, 0, z), (4000, 0, z), 80, 100)
    assert overlaps._is_at_the_level(a, b, plan(0, 100, 0, 100)) == is_one
    assert floors._is_one_floor(a, b) == overlaps._lies_over(b, a) == is_one


@pytest.mark.parametrize("sense", [1, -1])
@pytest.mark.parametrize(("more", "is_one"), [(-1, True), (1, False)])
def test_sloping_layers_are_measured_square_to_their_plane(sense, more, is_one):
    z = sense * (150 + 2 * floors.GAP + more) / 0.8
    assert floors._is_one_floor(beam(rise=3000), bar((0, 0, z), (4000, 0, z + 3000), 80, 100)) == is_one


def test_a_member_that_rests_on_another_is_at_its_level():
    low, high = beam(), bar((0, 0, 2000), (4000, 0, 2000))
    high = replace(high, links=[seat(high, 0, lower=low)])
    assert overlaps._is_at_the_level(low, high, None)
    assert overlaps._is_at_the_level(high, low, None)


def test_the_bay_to_the_nearest_member_goes_on_where_there_is_no_neighbour():
    first, second = Bay(MEMBER, 500, 0, 1000, 0, 1, beam()), Bay(MEMBER, 700, 2000, 3000, 0, 1, beam(3000))
    wall = Bay(WALL, 900, 500, 2000, 0, 1, post())
    found = tributary._nearest([first, second, wall], 4000)
    assert [(bay.start, bay.stop, bay.gap, bay.neighbour) for bay in found] == [
        (0, 500, 500, beam()),
        (500, 1000, 500, beam()),
        (1000, 2000, 900, post()),
        (2000, 3000, 700, beam(3000)),
        (3000, 4000, 700, None),
    ]
    whole = first._replace(stop=4000)
    assert tributary._nearest([whole, wall], 4000) == [whole]
