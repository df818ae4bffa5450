"""What lies under the sky, what gathers a drift and which roofs stand open, by geometry."""

import numpy as np
import pytest
from pytest import approx

from bimcheck.loads.exposed import obstacles, porches
from bimcheck.loads.outdoors import studs_among
from bimcheck.structure.space import Space
from tests.statics.shed import CLOSED, Shed, site
from tests.statics.sketch import local
from tests.support import entry


def is_under_the_sky(shed, part, more=""):
    doubts = shed.applied(
        site(wind=None, snow=1) + entry("floor_load", "Floor*", permanent=1) + more
    ).floors.doubts
    return "nothing covers it" in str(doubts.get(part))


@pytest.mark.parametrize(
    ("y", "z", "is_open"), [(-340, 0, False), (-360, 0, True), (500, 2830, False), (500, 2850, True)]
)
def test_a_floor_may_reach_300_mm_out_from_under_the_roof(y, z, is_open):
    shed = Shed("")
    assert is_under_the_sky(shed, shed.slab(x=1000, y=y, z=z, name="Floor")) == is_open


@pytest.mark.parametrize(
    ("form", "z", "y", "is_open"),
    [
        ("slab", 610, -290, False),
        ("slab", 590, 0, True),
        ("slab", 610, -310, True),
        ("beam", 710, 690, False),
        ("beam", 710, 710, True),
    ],
)
def test_a_slab_or_a_loaded_joist_half_a_metre_higher_is_a_cover(form, z, y, is_open):
    shed = Shed("")
    beam = shed.beam(1000, x=21000, y=y + 40 if form == "slab" else y, name="Beam")
    getattr(shed, form)(x=20000, z=z, name="Floor" if form == "beam" else "Canopy")
    more = entry("line_load", "Beam", permanent=1)
    if form == "beam":
        shed.parts[-1].element.record.name = "Joist"
        more += entry("floor_load", "Joist", snow=1, max_gap=1400) + entry(
            "floor_load", "Joist", snow=1, max_gap=100
        )
    assert is_under_the_sky(shed, beam, more) == is_open


def test_a_loaded_post_or_support_needs_no_cover():
    shed = Shed("")
    post, slab = shed.post(x=20000, name="Post"), shed.slab(x=20000, role="support", name="Floor")
    assert [
        is_under_the_sky(shed, part, entry("line_load", "Post", permanent=1)) for part in (post, slab)
    ] == [False] * 2


def found_beside(make):
    shed = Shed()
    make(shed)
    weather = shed.weather(wind=None, snow=1)
    return list(obstacles(shed.space, weather.building, weather.pieces))


def wall_beside(y=-100, length=4000, top=5000, **more):
    return found_beside(
        lambda shed: shed.wall((1000, y, 0), (1000 + length, y, 0), top, **{"role": "support"} | more)
    )


def test_a_wall_that_rises_half_a_metre_over_a_roof_within_one_and_a_half_gathers_a_drift():
    (found,) = wall_beside()
    assert (found.height, found.level, found.foot.length) == approx((2000, 6000, 2 * (3996 + 96)))
    assert [len(wall_beside(top=top)) for top in (3490, 3510)] == [0, 1]
    assert [len(wall_beside(y=y)) for y in (-1590, -1610)] == [1, 0]
    assert [len(wall_beside(length=length)) for length in (1250, 1510)] == [0, 1]
    assert [len(wall_beside(role=role)) for role in ("ignore", "structure")] == [0, 1]


@pytest.mark.parametrize(
    ("clear", "role", "count"), [(490, "load", 1), (510, "load", 0), (100, "structure", 0)]
)
def test_the_wind_passes_under_a_girder_and_through_timber_bars(clear, role, count):
    found = found_beside(lambda shed: shed.beam(4000, 200, 900, x=1000, y=900, z=3450 + clear, role=role))
    assert len(found) == count


def test_a_slab_high_over_a_roof_gathers_a_drift_and_a_column_none():
    assert len(found_beside(lambda shed: shed.slab(x=1000, z=5000, role="support"))) == 1
    assert (
        found_beside(lambda shed: shed.bar((3000, 3000, 0), (3000, 3000, 9000), 1500, 1500, role="support"))
        == []
    )


def test_of_a_gable_only_the_part_over_the_roof_gathers_a_drift():
    outline = [(0, 0), (4000, 0), (4000, 5800), (0, 1800)]
    (found,) = wall_beside(outline=outline)
    x = [local((*corner, 0))[0] for line in found.foot.geoms for corner in line.coords]
    assert (min(x), max(x), found.height) == approx((2500.5, 4998, 2798), abs=1)


def is_open(shed, **keys):
    return "stands on posts" in str(shed.weather(**keys).doubts.get(shed.roof))


@pytest.mark.parametrize(
    ("length", "top", "is_doubted"),
    [(4600, 2800, True), (4900, 2800, False), (4900, 1810, False), (4900, 1790, True)],
)
def test_a_roof_on_posts_stands_open_unless_walls_under_its_eaves_close_half_of_it(length, top, is_doubted):
    """Of 28.4 m, the north wall closes 8.1 m, and each wall 625 mm beyond its ends."""
    shed = Shed("north")
    shed.stud(0)
    shed.stud(8000)
    shed.panel((0, 6050 - length), (0, 6050), height=top, role="support")
    assert (is_open(shed), is_open(shed, roof="flat")) == (is_doubted, False)


@pytest.mark.parametrize(("apart", "is_doubted"), [(1340, False), (1360, True)])
def test_a_row_of_studs_closes_a_wall(apart, is_doubted):
    shed = Shed("north")
    for x in np.arange(6) * apart:
        shed.stud(x)
    assert is_open(shed) == is_doubted


@pytest.mark.parametrize(("foot", "is_doubted"), [(1490, True), (1510, False)])
def test_a_roof_stands_on_posts_if_one_can_walk_under_it(foot, is_doubted):
    shed = Shed("north")
    for x in 0, 8000:
        shed.stud(x, z=foot, height=2800 - foot)
    assert is_open(shed) == is_doubted


def test_a_floor_over_a_low_roof_is_under_the_sky_though_another_roof_is_higher():
    shed = Shed("")
    shed.slab(x=20000, z=9000, role="surface", name="Roof 2")
    assert is_under_the_sky(shed, shed.slab(x=1000, y=1000, z=5000, name="Floor"))


@pytest.mark.parametrize(("z", "is_open"), [(590, True), (610, False)])
def test_a_cover_clears_each_beam_by_half_a_metre(z, is_open):
    shed = Shed("")
    beam, _ = (shed.beam(1000, x=21000, y=500, z=low, name=f"Beam{low}") for low in (0, -3000))
    shed.slab(x=20000, z=z)
    assert is_under_the_sky(shed, beam, entry("line_load", "Beam*", permanent=1)) == is_open


def test_a_wall_beside_the_eaves_of_the_lowest_slope_gathers_a_drift_up_to_its_highest_point():
    shed = Shed(slope=0.5)
    shed.slab(x=30000, z=9000, role="surface", name="Roof 2")
    shed.wall(
        (-300, 0, 0),
        (-300, 4000, 0),
        4000,
        outline=[(0, 0), (4000, 0), (4000, 4000), (0, 3800)],
        role="support",
    )
    weather = shed.weather(wind=None, snow=1)
    (found,) = obstacles(shed.space, weather.building, weather.pieces)
    assert found.level == approx(5000, abs=1)


def porch(depth, *, apart=4000, **more):
    """In m²: under the roof between the south wall and a row of posts before it."""
    shed = Shed(CLOSED, south=-50 - depth)
    for x in range(0, 8001, apart):
        shed.stud(x, -depth)
    if more:
        shed.panel((0, -depth), (8000, -depth), carries=False, **more)
    building = shed.weather().building
    found = porches(shed.space, building, shed.parts)
    return found and round(found.area / 1e6, 2)


def test_a_porch_is_what_lies_beyond_the_walls_and_studs_if_that_is_over_600_mm_deep_and_the_lesser_part():
    assert [porch(depth) for depth in (590, 610, 6000, 6200)] == [None, 4.94, 48.6, None]
    assert [porch(2000, height=1510), porch(2000, height=1490)] == [None, 16.2]
    assert porch(2000, apart=1000) == 2  # beside the studs at the ends, which have one neighbour
    assert porch(2000, role="ignore") == 16.2


def test_posts_that_stand_over_each_other_are_no_row_of_studs():
    shed = Shed("")
    stacked = [shed.stud(4000, z=z, height=2000, carries=False) for z in (0, 2000, 4000)]
    assert studs_among(Space([]), stacked) == []
    beside = [shed.stud(x, height=2000, carries=False) for x in (3000, 5000)]

    assert studs_among(Space([]), [*stacked, *beside]) == stacked[:1]


def test_a_post_between_two_walls_closes_their_gap():
    shed = Shed("")
    post, walls = shed.stud(4000), [shed.panel((x, 0), (x + 3000, 0)) for x in (0, 5000)]
    assert [studs_among(Space([]), [post], own) for own in (walls, walls[:1])] == [[post], []]
