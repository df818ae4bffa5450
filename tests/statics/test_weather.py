"""Which building the snow and the wind meet, and what they put on its roof, by geometry."""

import numpy as np
import pytest
from pytest import approx

from bimcheck.climate.facets import closed
from bimcheck.loads.buildings import houses_of
from tests.statics.shed import CLOSED, SIDES, Shed, site
from tests.statics.sketch import Sketch, local, towards
from tests.support import entry


@pytest.mark.parametrize(
    ("walls", "timber", "ground"),
    [
        (500, None, 0),
        (29900, None, 0),
        (30100, None, 30100),
        (-4000, 900, 0),
        (-4000, -700, -700),
        (-4000, -3900, -4000),
        (-0.5, 0.5, 0),
    ],
)
def test_the_ground_is_level_zero_unless_the_model_lies_far_over_it_or_its_timber_under_it(
    walls, timber, ground
):
    """Levels are the model's, where the sketch lies 1 m higher."""
    shed = Shed("", z=walls + 5000)
    for ends in SIDES.values():
        shed.panel(*ends, z=walls - 1000, height=6000, role="support")
    if timber:
        shed.stud(4000, 3000, z=timber - 1000, height=1500, carries=False)
    assert shed.weather().building.ground == approx(ground)


@pytest.mark.parametrize(
    ("y", "role", "counts"),
    [(-540, "support", 1), (-560, "support", 0), (-900, "structure", 1), (-540, "ignore", 0)],
)
def test_a_building_is_its_timber_and_the_other_walls_within_half_a_metre_of_its_roof(y, role, counts):
    shed = Shed()
    shed.panel((0, y), (8000, y), role=role, carries=False)
    assert shed.weather(width=None).building.width == approx(6100 - y * counts)


def test_without_a_roof_the_walls_tell_the_building_and_without_those_there_is_none():
    sketch = Sketch()
    sketch.beam()
    assert sketch.applied("[site]\nsnow = 1").weather.building is None
    for ends in SIDES.values():
        sketch.wall(*((*end, 0) for end in ends), role="support")
    assert sketch.applied("[site]\nsnow = 1").weather.building.length == approx(8100)


@pytest.mark.parametrize(("altitude", "family"), [(None, "S"), (1000, "S"), (1001, "S(high)")])
def test_snow_lies_on_each_rafter_by_its_plan_and_stated_snow_comes_on_top(altitude, family):
    """EN 1991-1-3, 5.3.2: μ = 0.8 up to 30°."""
    sketch = Sketch()
    _, rafter, _ = (sketch.beam(x=0.26, y=y, rise=1500, name=f"Roof{y}") for y in (0, 600, 1400))
    applied = sketch.applied(
        site(wind=None, snow=2, altitude=altitude, snow_guards=True) + entry("line_load", "Roof600", snow=0.5)
    )
    (case,) = applied.weather.snow_cases
    found = [one for one in applied.loads[rafter] if one.action == case]
    assert (case.case_of.name, case.accidental) == (family, 0)
    assert sum(one.amount.full for one in found) == approx(1.6 * 4 * 700 + 2000)
    assert {(round(local(one.start)[0]), round(local(one.end)[0])) for one in found} == {(0, 4000)}


def test_snow_on_a_joist_with_a_small_load_width_is_there_for_the_stated_width_too():
    sketch = Sketch()
    rafter, _ = sketch.beam(name="Roof1", LoadWidth=100.0), sketch.beam(y=600, name="Roof2")
    found = sketch.applied(site(wind=None, snow=2)).as_stated[rafter]
    assert sum(one.amount.full for one in found) == approx(400 + 1.6 * 4 * 340)


@pytest.mark.parametrize(("slope", "is_pushed"), [(0.75, True), (1.05e-4, True), (0.95e-4, False)])
def test_wind_acts_square_to_a_slope_at_the_middle_of_each_zone(slope, is_pushed):
    shed = Shed(CLOSED, slope=slope)
    weather = shed.weather()
    action, _, case = weather.gusts[0]
    found = [one for one in weather.loads[shed.roof] if one.action == action]
    plumb = sum(zone.pressure * zone.area.area for zone in case.zones)
    total = sum(one.amount.full * np.array(one.direction) for one in found)
    assert total == approx(towards(plumb * slope * is_pushed, 0, -plumb), rel=1e-8)
    for one in found:
        x, _, z = local(one.start)
        assert one.start[:2] == approx(one.area.centroid.coords[0])
        assert z == approx(2800 + (x + 50) * slope + 200 * np.hypot(1, slope))


@pytest.mark.parametrize(("project", "is_doubted"), [({}, True), ({"snow": 0}, False)])
def test_a_roof_without_a_site_needs_its_snow_stated(project, is_doubted):
    sketch = Sketch()
    roof, floor = sketch.slab(name="Roof"), sketch.slab(z=-3000, name="Floor")
    entries = entry("roof_load", "Roof", permanent=1, **project) + entry("floor_load", "Floor", permanent=1)
    applied = sketch.applied(entries)
    assert (list(applied.floors.doubts), len(applied.warnings)) == ([roof] * is_doubted, is_doubted)
    assert floor not in applied.floors.doubts
    assert not sketch.applied(entries + "[site]\nsnow = 1").warnings


@pytest.mark.parametrize(
    ("z", "keys", "is_doubted"),
    [(290, {}, True), (310, {}, False), (290, {"ground": 0}, False), (290, {"height": 6}, False)],
)
def test_a_roof_that_lies_on_the_ground_is_doubted_unless_the_site_tells_its_height(z, keys, is_doubted):
    shed = Shed(CLOSED, z=z)
    assert (
        "lies on the ground" in str(shed.weather(**{"height": None} | keys).doubts.get(shed.roof))
    ) == is_doubted


def with_a_carport(gap=3000, **more):
    shed = Shed(CLOSED)
    roof = shed.slab(3000, 2000, 200, x=8050 + gap, z=2300, role="surface", name="Roof 2", **more)
    posts = [shed.stud(8100 + gap + x, y, height=2300, carries=False) for x in (0, 2900) for y in (50, 1950)]
    return shed, roof, posts


@pytest.mark.parametrize(("gap", "count"), [(490, 1), (510, 2)])
def test_roofs_half_a_metre_apart_are_two_buildings_the_larger_first(gap, count):
    shed, roof, posts = with_a_carport(gap)
    pieces = shed.weather().pieces
    found = houses_of(shed.space, pieces, closed(piece.facet.plan for piece in pieces))
    assert len(found) == count
    assert ({*found[-1].parts} >= {roof, *posts}, found[0].pieces[0].part) == (True, shed.roof)
    assert count == 1 or [len(house.parts) for house in found] == [5, 5]


@pytest.mark.parametrize(
    ("form", "role", "count"), [("beam", "structure", 1), ("beam", "load", 2), ("wall", "support", 1)]
)
def test_timber_or_a_bearing_wall_between_two_roofs_joins_them(form, role, count):
    shed, *_ = with_a_carport()
    if form == "wall":
        shed.panel((8000, 900), (11100, 900), role=role)
    else:
        shed.beam(3100, x=8000, y=900, role=role)
    assert len(shed.weather().blown) == count


def test_timber_that_stands_apart_without_a_roof_is_a_building_of_its_own():
    shed = Shed(CLOSED)
    fence = shed.wall((20000, 0, 0), (24000, 0, 0))
    assert [list(blown.parts)[-1] for blown in shed.weather().blown] == [shed.parts[-2], fence]


@pytest.mark.parametrize(
    ("stated", "forms", "doubt"),
    [
        (None, ["flat", "flat"], 'give roof = "canopy"'),
        ("canopy", ["flat", "canopy"], None),
        ("other", ["other", "flat"], "not the largest"),
    ],
)
def test_what_the_site_states_is_the_largest_buildings_but_a_canopy_is_the_open_one(stated, forms, doubt):
    shed, roof, _ = with_a_carport()
    weather = shed.weather(roof=stated)
    assert [(blown.building.form, blown.building.length) for blown in weather.blown] == list(
        zip(forms, (approx(6100), approx(3000)), strict=True)
    )
    assert doubt in str(weather.doubts[roof]) if doubt else "on posts" not in str(weather.doubts[roof])
    assert shed.roof not in weather.doubts
    assert sum("stands on posts" in str(text) for text in weather.warnings) == bool(doubt)


def test_buildings_share_their_cases_and_one_that_lacks_a_case_has_its_direction():
    shed = Shed(CLOSED)
    for slope, x in (0.75, 20000), (-0.75, 21480):
        shed.slab(2000, 4000, x=x, z=2800 + 1200 * (slope < 0), slope=slope, role="surface", name=f"Roof {x}")
    weather = shed.weather()
    own = weather.gusts_on(shed.roof)
    assert [gust.action for gust in own] == [gust.action for gust in weather.gusts]
    assert len(own) > len(weather.blown[0].gusts)
    sides = {"+x": (1, 0), "-x": (-1, 0), "+y": (0, 1), "-y": (0, -1)}
    assert all(gust.direction == approx(towards(*sides[gust.action.name[1:3]])[:2]) for gust in own)


def test_timber_that_is_not_checked_and_a_loaded_post_join_no_roofs():
    shed, *_ = with_a_carport()
    shed.beam(3100, x=8000, y=900, role="ignore", timber=True)
    shed.beam(3100, x=8000, y=500, timber=False)
    shed.link(shed.roof, 0, on=shed.beam(3100, x=8000, y=1300, role="load"))
    assert len(shed.weather().blown) == 2


def test_what_has_no_roof_comes_after_all_roofed_buildings():
    shed, *_ = with_a_carport()
    fence = shed.wall((30000, 0, 0), (34000, 0, 0))
    assert [fence in blown.parts for blown in shed.weather().blown] == [False, False, True]


@pytest.mark.parametrize(("low", "is_doubted"), [(290, True), (310, False)])
def test_a_building_lies_on_the_ground_if_all_its_slopes_begin_there(low, is_doubted):
    shed = Shed(CLOSED, z=100, slope=0.5)
    shed.slab(3000, 6100, 200, x=-3050, y=-50, z=low, role="surface", name="Roof 2")
    assert (
        "lies on the ground" in str(shed.weather(height=None, roof="flat").doubts.get(shed.roof))
    ) == is_doubted


@pytest.mark.parametrize(("timber", "ground"), [(True, -3000), (False, -5000)])
def test_a_roof_alone_stands_on_the_lowest_part_and_a_building_under_level_zero_on_its_foot(timber, ground):
    sketch = Sketch()
    sketch.slab(z=-2000, name="Roof", role="surface")
    sketch.beam(z=-5900, role="load")
    if timber:
        sketch.post(2000, x=900, y=900, z=-4000)
    assert sketch.applied(site()).weather.building.ground == approx(ground)


def test_timber_that_rises_over_level_zero_has_its_ground_there():
    shed = Shed("", z=5000)
    for ends in SIDES.values():
        shed.panel(*ends, z=-5000, height=10000, role="support")
    shed.beam(z=-1200)
    shed.beam(z=3000)
    assert shed.weather().building.ground == approx(-300)


def test_a_load_on_a_rafter_ends_at_a_tenth_of_a_millimetre():
    sketch = Sketch()
    rafter, *_ = (
        sketch.beam(4000.26, name="Roof"),
        sketch.beam(2000.26, y=600, name="Roof1"),
        sketch.beam(y=1200, name="Roof2"),
    )
    loads = sketch.applied(site(wind=None, snow=2)).weather.loads[rafter]
    assert sorted({round(local(one.start)[0], 3) for one in loads}) == [0, 2000.3]
