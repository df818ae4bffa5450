"""How wind reaches the floors and what braces them, by statics and EN 1995-1-1, 9.2.4.2."""

from collections import namedtuple
from dataclasses import replace
from functools import cache
from types import SimpleNamespace

import numpy as np
import pytest
import shapely
from pytest import approx

from bimcheck.eurocode.actions import wind
from bimcheck.loads import facades, roofs, silhouettes
from bimcheck.loads.facades import ON_THE_WALL
from bimcheck.loads.floors import Strip
from bimcheck.loads.tributary import MEMBER, NO_SUPPORT, Bay
from bimcheck.statics import gathering
from bimcheck.statics.bracing import elements, sharing, sheets
from bimcheck.statics.outcome import SHARE
from bimcheck.statics.racking import Racking, on_the_face
from bimcheck.structure.parts import Link
from tests.statics.bare import CLT, askew, bar, beam, only_part, outcome_of, post
from tests.statics.sketch import G, at, load, seat

W = wind("DE")


@cache
def panel(start=0, stop=4000, low=0, height=2800, thickness=100):
    model = askew()
    model.wall("P", (start, 0, low), (stop, 0, low), height, thickness, Layup="30-40-30", **CLT)
    return only_part(model)


def with_facts(part, **facts):
    return replace(part, element=SimpleNamespace(solid=part.solid, **facts))


@pytest.mark.parametrize(("substance", "G_mean"), [("concrete", 10000), ("masonry", 1000)])
@pytest.mark.parametrize(("height", "count"), [(2800, 1), (310, 1), (290, 4)])
def test_a_massive_wall_is_a_cantilever_that_holds_across_only_if_it_is_squat(
    substance, G_mean, height, count
):
    """1.2 h / G A + h³ / 3 E I, with E = 2.5 G."""
    wall = replace(with_facts(panel(0, 1200), substance=substance), high=panel().low + height)
    found = list(elements._support(SimpleNamespace(level=5), wall, [seat(beam(), 0), seat(beam(), 9)]))

    def stiffness(b, t):
        return 1 / (1.2 * height / (G_mean * b * t) + height**3 / (3 * 2.5 * G_mean * t * b**3 / 12))

    along, across = stiffness(1200, 100), stiffness(100, 1200)
    assert [one.stiffness for one in found] == approx(
        [along] if count == 1 else [along / 2] * 2 + [across / 2] * 2
    )
    assert [push.factor for push in found[0].pushes] == [0.5, 0.5]
    places = [(600, 0)] if count == 1 else [(600, -25), (600, 25), (900, 0), (300, 0)]
    assert np.array([one.point[:2] for one in found]) == approx(np.array([at(wall, *p)[:2] for p in places]))
    assert found[-1].direction == approx(wall.run.direction if count == 1 else wall.run.across)


def test_a_diagonal_is_as_stiff_as_its_bar_its_two_joints_and_its_post():
    """By virtual work, at 4 to 3: N = 5/4 in the diagonal and 3/4 in the post."""
    sill, head, diagonal = beam(), bar((0, 0, 3000), (4000, 0, 3000)), beam(rise=3000)
    diagonal = replace(diagonal, links=[seat(diagonal, 0), seat(diagonal, 5000)])
    floors = SimpleNamespace(of={head: "floor"}, storeys=lambda _: [], gathers=lambda _: False)
    (found,) = elements.diagonal_of((diagonal, (None, post()), (sill, head)), floors)
    gives = 1.25**2 * (5000 / (11000 * 16000) + 2e-4) + 0.75**2 * 3000 / (11000 * 32000)
    assert (found.stiffness, found.height) == approx((1 / gives, 3000))
    assert [push.factor for push in found.pushes] == [1, -1, 1]
    assert found.direction == approx(sill.run.direction)


def test_a_diagonal_that_ends_short_on_its_posts_has_less_of_a_lever():
    """It rises by 2.4 m of the posts' 3 m."""
    diagonal, head = bar((0, 0, 200), (3200, 0, 2600)), replace(post())
    diagonal = replace(diagonal, links=[seat(diagonal, 0), seat(diagonal, 4000)])
    floors = SimpleNamespace(
        of={}, storeys=lambda _: [(head.high, "floor")], under=lambda *_: (head.low, None), gathers=bool
    )
    (found,) = elements.diagonal_of((diagonal, (None, head), (replace(post(), links=[]), head)), floors)
    assert [push.factor for push in found.pushes] == approx([1.25, -1.25, 1])
    assert found.pushes[2].start == approx(at(head, 3000))
    gives = 1.25**2 * (4000 / (11000 * 16000) + 2e-4) + 0.75**2 * 3000 / (11000 * 32000)
    assert found.stiffness == approx(1 / gives / 1.25**2)


@pytest.mark.parametrize(
    ("width", "spacing", "length"), [(1500, 75, 1500), (1050, None, 787.5), (700, 75, 350), (699, 75, None)]
)
def test_a_sheet_counts_with_c_i_and_gives_by_its_nails_and_its_shear(width, spacing, length):
    """(9.22): c_i = b / (h / 2). Each of the 2 (b + h) / s nails takes F s / b."""
    sheet = with_facts(panel(500, 500 + width), joints=[SimpleNamespace(get=lambda _: spacing)])
    found = sheets._counted(sheet, panel(), sheet.low - 349, sheet.high + 349)
    s = spacing or 150
    gives = 2 * (width + 2800) / s * (s / width) ** 2 / 400 + 2800 / (500 * 100 * width)
    assert found == (length and approx((500, 500 + width, length, 1 / gives)))
    assert sheets._counted(sheet, panel(), sheet.low - 351, sheet.high) is None
    assert sheets._counted(sheet, panel(), sheet.low, sheet.high + 351) is None


@pytest.mark.parametrize(("more", "adjoins"), [(-0.5, True), (0.5, False)])
def test_sheets_are_one_wall_across_a_seam_of_10_mm(more, adjoins):
    others = panel(4010 + more, 5000), panel(-1000, -10 - more), panel(low=2625 + more)
    assert [sheets._adjoin(panel(), other) for other in others] == [adjoins] * 3


def lines(*rows):
    """x, y, the angle in degrees, and the stiffness."""
    table = np.array(rows, float)
    angles = np.radians(table[:, 2])
    return sharing.Lines(table[:, :2], np.column_stack([np.cos(angles), np.sin(angles)]), table[:, 3])


def test_a_floor_is_free_where_its_walls_are_nearly_parallel_or_nearly_in_line():
    assert [len(sharing.free_directions(lines((0, 0, 30, 1), (0, 9, a, 1)), ())) for a in (38, 39)] == [1, 0]
    found = [sharing.turns(lines((0, 0, 0, 1), (900, y, 0, 1), (5000, 0, 90, 1))) for y in (290, 310)]
    assert found == [True, False]


def test_a_soft_floor_shares_by_the_lever_rule_and_within_a_line_by_stiffness():
    walls = lines((0, -145, 0, 3), (3000, 145, 180, 1), (0, 4000, 0, 9))
    found = sharing.on_a_soft_floor(walls, np.array([(0.0, 1000)]), np.array([[[1600.0], [0]]]))
    assert found[:, 0] == approx([900, -300, 400])


def test_a_pier_is_held_down_against_its_moment_less_its_weight():
    """About the toe, with both ends a twentieth inside: (V h - G l / 2) / l."""
    wall = panel()
    head = *at(wall, 2000)[:2], wall.low + 2700
    push = load(wall, W, 8000, 0, source=SHARE, direction=wall.run.direction)._replace(start=head, end=head)
    racking = Racking(outcome_of(wall, [seat(wall, 0, 4000)], [push]), [(1000, 4000)], [])
    found = racking.hold_downs([(load(wall, G, 4000, 0), (0, 4000))])
    assert [[one.amount.full for one in end.loads] for end in found] == [
        approx([-8000, 1500]),
        approx([8000, 1500]),
    ]
    assert racking.shear[W].most == approx([8 / 3])
    edge = 6 * 8000 * 2700 / 3000**2
    found = [one.amount.full / (b - a) / edge for one, (a, b) in racking.stresses()]
    assert found == approx([-1, -2 / 3, -1 / 3, 1 / 3, 2 / 3, 1])


@pytest.mark.parametrize(
    ("floor", "M", "V"), [(2800, 2800**2 / 8, 1400), (2400, 2400**2 / 8, 1200), (1600, 1200**2 / 2, 1200)]
)
def test_a_pier_bends_under_the_wind_on_itself_and_on_half_of_an_opening(floor, M, V):
    """Between its floors p h² / 8, and above the last p h² / 2."""
    wall = panel()
    wall = replace(wall, carried=[Link(beam(), wall, "seat", (0, 0, wall.low + floor), 0, 0)])
    loads = [load(wall, W, F, 500, 1500, source=ON_THE_WALL) for F in (-5600, 2800)]
    found = on_the_face(outcome_of(wall, [], loads), [(100, 2000), (3000, 3800)])
    assert found[W].most == approx(np.array([M, V]) * 2e-3 * 1500 / 800)


@pytest.mark.parametrize(("z", "levels", "share"), [(700, (290, 2800), 410 / 2510), (700, (2800,), 0.25)])
def test_wind_on_a_wall_goes_to_its_head_and_its_foot_by_the_lever_rule(z, levels, share):
    wall = panel()
    point = *at(wall, 2000)[:2], wall.low + z
    one = load(wall, W, 1000, 0, source=ON_THE_WALL, direction=wall.run.across)
    outcome = outcome_of(wall, [seat(wall, 0, 4000)], [one._replace(start=point, end=point)])
    gathering.past_a_wall(outcome, SimpleNamespace(levels=lambda _: [(wall.low + h, None) for h in levels]))
    found = {link.kind: loads[0].amount.full for link, loads in outcome.passed.items()}
    assert found == approx({"brace": 1000 * share, "seat": 1000 * (1 - share)})


def by_height(fronts, top=6200):
    """A strip 1 m wide on the ground at 200, with floors 200 deep at 3 m and 6 m."""
    lows = np.array([3000.0, 6000.0])
    found = silhouettes._by_height(shapely.box(0, 200, 1000, top), np.array(fronts), lows, lows + 200, 200)
    return (found / 1000).tolist()


def test_each_floor_gathers_half_of_the_storeys_beside_it_unless_it_stays_behind_the_wall():
    assert by_height((5000, 5000)) == by_height((3010, 5000)) == approx([1400 + 1500, 1500 + 200], abs=8)
    assert by_height((2990, 5000)) == approx([0, 2900 + 200])
    assert by_height((5000, 5000), top=7000)[1] == approx(1500 + 1000, abs=8)


def test_a_floor_reaches_a_strip_of_wall_within_half_a_metre():
    plan = shapely.get_coordinates(shapely.box(0, 1000, 4000, 9000))
    assert silhouettes._fronts(plan, np.array([-510, -490, 4490, 4510])).tolist() == [
        -np.inf,
        9000,
        9000,
        -np.inf,
    ]
    assert silhouettes._fronts(plan * (1, -1), np.array([2000])).tolist() == [-1000]


def test_the_area_below_a_level_is_that_of_an_overlay():
    wall = shapely.Polygon([(0, 0), (900, 0), (900, 700), (400, 1100), (0, 600)]) - shapely.Point(
        400, 400
    ).buffer(200)
    wall, levels = wall | shapely.box(1000, 300, 1200, 500), np.linspace(-100, 1200, 14)
    assert silhouettes._areas_below(wall, levels) == approx(
        shapely.area(wall & shapely.box(-1, -200, 2000, levels))
    )


Solid = namedtuple("Solid", "centre x y z length width depth")


@pytest.mark.parametrize(
    ("others", "width"),
    [
        ([(1000, 0, 3000), (3000, 0, 3000), (-600, 0, 3000)], 800),
        ([(1000, 340, 3000), (-600, -360, 3000)], 550),
        ([(1000, 0, 1210), (-600, 0, 1190)], 550),
        ([(40, 0, 3000)], 100),
    ],
)
def test_a_stud_takes_the_wall_half_way_to_its_neighbours(others, width):
    run = beam().run

    def stud(x, y, height):
        solid = Solid(at(beam(), x, y), (0, 0, 1), run.direction, run.across, height, 100, 100)
        z = solid.centre[2]
        return replace(post(), element=SimpleNamespace(solid=solid), low=z - height / 2, high=z + height / 2)

    gaps = facades._clear(stud(0, 0, 3000), run.across, [stud(*other) for other in others], 3000)
    assert 100 + sum(gap for gap in gaps if gap < 1e9) / 2 == approx(width)


def test_the_roof_over_a_rafter_lies_on_its_top_and_reaches_as_far_as_its_bays():
    rafter = beam(rise=3000)
    bays = [Bay(MEMBER, 600, 0, 5000, 0, 1, None), Bay(NO_SUPPORT, 100, 1000, 2000, 0, 0, None)]
    right, left = roofs._of_a_joist(rafter, Strip(1000, 2000, 480, 480), {rafter: bays})
    for facet, reach in (right, -140), (left, 340):
        corners = [at(rafter, *p)[:2] for p in ((1000, 0), (2000, 0), (2000, reach), (1000, reach))]
        assert shapely.hausdorff_distance(facet.plan, shapely.Polygon(corners)) < 1e-3
        assert facet.normal == approx(rafter.solid.z)
        assert np.dot(np.subtract(facet.point, rafter.solid.centre), facet.normal) == approx(100)
