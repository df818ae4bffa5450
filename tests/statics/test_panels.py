"""What the plate solver is given for a slab, by plane geometry, and what is made of its answer."""

import math
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
import shapely
from pytest import approx

from bimcheck.analysis import plates
from bimcheck.analysis.plates.bays import Bay
from bimcheck.statics import slabs, strips
from bimcheck.structure.space import Space
from tests.statics.bare import outcome_of
from tests.statics.sketch import GS, PLATE, Q_K, G, Q, S, Sketch, W, load, local, plan, rows, towards, world


def solve_by(monkeypatch, solve):
    def meshed(panels, supports, cases, resting):
        def tried(seams, anchored):
            return solve(
                panels, [replace(s, anchored=s.anchored or anchored) for s in supports], cases, seams
            )

        return SimpleNamespace(solve=tried)

    monkeypatch.setattr(plates, "Meshed", meshed)


@pytest.fixture
def asked(monkeypatch):
    """The panels, supports, cases and seams of each call, from the middle of the first slab. None stands."""
    calls = []

    def solve(*given):
        calls.append(given)
        raise plates.Mechanism((0,), False)

    solve_by(monkeypatch, solve)
    return calls


def on_a_post(length=4000, width=2000, **more):
    sketch = Sketch()
    slab = sketch.slab(length, width, **more)
    sketch.under(slab, 0, 100, 0, 100)
    sketch.load(slab, G, 0)
    return sketch, slab


def test_a_slab_is_held_down_where_it_is_anchored_or_hung(asked):
    sketch, slab = on_a_post()
    sketch.under(slab, 3000, 3200, 500, 900, anchored=True)
    sketch.link(slab, 3500, kind="hung", aside=300)
    sketch.derive()
    supports = asked[0][1]
    assert [support.anchored for support in supports] == [False, True, True]
    expected = (-2000, -1000, -1900, -900), (1000, -500, 1200, -100), (1500, 300, 1500, 300)
    assert np.array([support.contact.bounds for support in supports]) == approx(np.array(expected))
    assert not supports[2].contact.has_z


@pytest.mark.parametrize(("width", "count"), [(3000.5, 1), (3001.5, 2), (6500, 3)])
def test_a_slab_wider_than_its_largest_panel_is_divided_and_first_tried_without_those_seams(
    asked, width, count
):
    sketch, slab = on_a_post(8000, width, facts=[PLATE])
    outcome = sketch.derive().outcomes[slab]
    edges = np.linspace(-width / 2, width / 2, count + 1)
    expected = [(-4000, edges[n], 4000, edges[n + 1]) for n in range(count)]
    assert np.array([panel.outline.bounds for panel in asked[0][0]]) == approx(np.array(expected), abs=1e-3)
    assert (slabs.DIVIDED in outcome.assumptions) == (count > 1)
    tries = [(len(seams), supports[0].anchored) for _, supports, _, seams in asked]
    assert tries == [(0, False)] * (count > 1) + [(count - 1, False), (count - 1, True)]


def test_a_slab_of_no_known_product_is_one_panel(asked):
    on_a_post(8000, 6500)[0].derive()
    assert len(asked[0][0]) == 1


def test_an_assumed_grain_is_also_tried_the_other_way(asked):
    _, slab = on_a_post(5000, 2000, facts=[replace(PLATE, grain_assumed=True)])
    slabs.solve_plates(Space([slab]), [[outcome_of(slab, slab.links, [])]], True, "DE")
    panels = sorted(asked[0][0], key=lambda panel: panel.outline.bounds)
    assert [math.cos(panel.angle) for panel in panels] == approx([0, 0])
    expected = (-2500, -1000, 0, 1000), (0, -1000, 2500, 1000)
    assert np.array([panel.outline.bounds for panel in panels]) == approx(np.array(expected), abs=1e-3)


def test_a_neighbour_with_a_skew_grain_is_divided_along_that(asked):
    sketch, first = on_a_post(facts=[PLATE])
    second = sketch.slab(4000, 3000, y=2000, facts=[PLATE])
    second.run = second.run._replace(direction=towards(0.8, 0.6))
    slabs.solve_plates(
        Space(sketch.parts), [[outcome_of(p, p.links, []) for p in (first, second)]], False, "DE"
    )
    _, *halves = asked[0][0]
    assert [panel.angle for panel in halves] == approx([math.atan2(3, 4)] * 2)
    across = [shapely.get_coordinates(panel.outline) @ (-0.6, 0.8) for panel in halves]
    assert [np.ptp(own) for own in across] == approx([2400, 2400])
    assert {(seam.first, seam.second) for seam in asked[0][3]} <= {(0, 1), (0, 2)}
    assert asked[0][3]


def forces_by_case(asked):
    return [sum(patch.force for patch in case) for case in asked[0][2] if case]


@pytest.mark.parametrize(("slope", "sense", "square"), [(0.049, 1, []), (0.052, 1, [1]), (0.052, -1, [-1])])
def test_a_level_load_bends_a_slab_that_slopes_by_over_a_twentieth(asked, slope, sense, square):
    sketch, slab = on_a_post(slope=slope)
    sketch.load(slab, W, 1000, area=plan(0, 900, 0, 900), direction=towards(sense, 0))
    sketch.derive()
    assert forces_by_case(asked) == approx([1000 * math.sin(math.atan(slope)) * s for s in square])


def on_lines(xs, ys, length=12000, width=12000, wide=100):
    """With an imposed load of 1 N/m² and as much snow."""
    sketch, slab = on_a_post(length, width)
    for x in xs:
        sketch.under(slab, x - wide / 2, x + wide / 2, 0, 0.9 * width)
    for y in ys:
        sketch.under(slab, 0, length, y - wide / 2, y + wide / 2)
    for action in Q, S:
        sketch.load(slab, action, length * width / 1e6, area=plan(0, length, 0, width))
    sketch.derive()


@pytest.mark.parametrize(
    ("xs", "ys", "wide", "areas"),
    [
        ([5000], [2000], 590, [10, 50, 14, 70]),
        ([5000], [2000], 610, [144]),
        ([590, 5000, 5590, 11410], [], 100, [60, 84]),
        ([], [11390, 5000, 610, 4390], 100, [7.32, 45.36, 7.32, 76.68, 7.32]),
    ],
)
def test_an_imposed_load_lies_on_each_field_between_narrow_supports_by_itself(asked, xs, ys, wide, areas):
    on_lines(xs, ys, wide=wide)
    assert forces_by_case(asked) == approx([*areas, 144])
    assert len(asked[0][2][-1]) == 1


@pytest.mark.parametrize(
    ("along", "across", "count"), [(16, 1, 16), (17, 1, 4), (2, 8, 16), (8, 2, 16), (2, 9, 8), (6, 3, 12)]
)
def test_of_more_than_16_fields_every_fourth_is_loaded_together(asked, along, across, count):
    on_lines(*(np.linspace(0, 12000, n + 1)[1:-1].tolist() for n in (along, across)))
    *fields, _ = forces_by_case(asked)
    assert (len(fields), sum(fields)) == (count, approx(144))


def test_an_imposed_load_beside_the_slab_is_not_lost(asked):
    sketch, slab = on_a_post()
    sketch.load(slab, Q, 700, area=plan(5100, 5200, 0, 100))
    sketch.derive()
    assert forces_by_case(asked) == approx([700])


@pytest.mark.parametrize(("bulge", "more"), [(190, []), (210, [(0, 1210), (-1000, 1105), (1000, 1105)])])
def test_a_concentrated_load_is_tried_in_the_field_at_the_corners_and_between_them(asked, bulge, more):
    sketch, slab = on_a_post()
    corners = (0, 0), (4000, 0), (4000, 2000), (2000, 2000 + bulge), (0, 2000)
    sketch.load(slab, Q_K, 700, area=shapely.Polygon([world(*corner)[:2] for corner in corners]))
    sketch.derive()
    field, *places = [case[0].area.centroid.coords[0] for case in asked[0][2] if case]
    expected = [(x, y) for x in (-2000, 0, 2000) for y in (-1000, 0, 1000) if x or (y < 0 if more else y)]
    assert sorted(np.round(places).tolist()) == sorted(map(list, expected + more))
    assert field == approx((0, 0), abs=1)
    assert forces_by_case(asked) == approx([700] * (len(places) + 1))


@pytest.mark.parametrize(
    ("length", "form", "is_point"),
    [(590, "beam", True), (700, "beam", False), (700, None, False), (700, "post", True)],
)
def test_a_short_seat_or_a_post_gets_its_reaction_at_one_point(length, form, is_point):
    """Half of the load, by symmetry."""
    sketch = Sketch()
    slab = sketch.slab(1600, 1000)
    lower = form and getattr(sketch, form)(role="support")
    link, _ = (
        sketch.under(slab, x, x + 100, 500 - length / 2, 500 + length / 2, on=lower) for x in (0, 1500)
    )
    sketch.load(slab, S, 5000, area=plan(0, 1600, 0, 1000))
    found = sketch.derive().outcomes[slab].passed[link]
    assert sketch.passed(link, S) == approx(2500, rel=1e-3)
    ends = sorted({tuple(np.round(local(end)).tolist()) for one in found for end in (one.start, one.end)})
    assert ends == ([(50, 500, 0)] if is_point else [(50, y, 80) for y in (150, 500, 850)])


def answered(monkeypatch, table, slope=0):
    """The solver answers snow with these columns of w, m_x, m_y, m_xy, v_x and v_y, one for each point."""

    def solve(panels, supports, cases, seams):
        results = np.array(table, float).T[:, None] * np.array([[bool(case)] for case in cases])
        nothing = plates.Transfer(*[np.empty((0, 2))] * 5)
        return plates.Solution((plates.Field(None, *results),), (nothing,), (), None, None, 400)

    solve_by(monkeypatch, solve)
    monkeypatch.setattr(plates, "bays", lambda *_: [Bay(3000, "simple", np.arange(len(table)))])
    sketch, slab = on_a_post(slope=slope, depth=120, facts=[PLATE])
    sketch.load(slab, S, 4000, area=plan(0, 900, 0, 900))
    sketch.derive()
    return slab


def test_the_rules_get_each_forces_peak_and_the_moment_along_the_grain_in_both_senses(monkeypatch):
    """Under 0.002 N/mm² a force is left out: 4.8 Nmm/mm, and 0.24 N/mm."""
    table = [
        (1, -900, 3.1, 0, -0.17, 0.15),
        (3, 500, -3.3, 0, 0, 0),
        (2, 0, 700, 0, 0, 0),
        (0, 0, -600, 0, 0, 0),
        (0, 0, 0, -80, 0, 9),
        (0, 400, 0, 0, 0, 0),
    ]
    found = [{k: F / 1.5 for k, F in row.values.items()} for row in rows(answered(monkeypatch, table), GS)]
    assert found == [
        approx({"m_Ed": -900, "v_Ed": -0.17}),
        approx({"m90_Ed": 700}),
        approx({"mxy_Ed": -80, "v90_Ed": 9}),
        approx({"m_Ed": 500, "m90_Ed": -3.3}),
    ]
    turned = [[-F for F in row] for row in table]
    assert min(row.values.get("m_Ed", 0) for row in rows(answered(monkeypatch, turned), GS)) == -750


@pytest.mark.parametrize(
    ("slope", "senses"), [(0.75, (1, -1)), (-0.75, (1, -1)), (0.00105, (1, -1)), (0.00095, (0,))]
)
def test_on_a_slope_the_shear_force_comes_with_an_axial_one(monkeypatch, slope, senses):
    slab = answered(monkeypatch, [(1, 0, 0, 0, -8, 3)], slope)
    assert [row.values.get("n_Ed", 0) for row in rows(slab, GS)] == approx(
        [s * 12 * abs(slope) for s in senses]
    )


@pytest.mark.parametrize(("sags", "w"), [((1, 3, -5), 3), ((-1, -3, -5), 0)])
def test_a_bay_sags_by_its_lowest_point_under_the_mean_pressure_on_the_slab(monkeypatch, sags, w):
    slab = answered(monkeypatch, [(sag, 0, 0, 0, 0, 0) for sag in sags], 0.75)
    (span,) = slab.element.loading.spans
    area = (4000 + 120 * 0.75) * 2000
    assert (span.actions[1].EI_w, span.actions[1].line_load) == approx((w * 3344e6, 4000 / area))


def strip(*places, **more):
    sketch = Sketch()
    slab = sketch.slab(**more)
    return sketch, slab, [sketch.under(slab, *place, on=sketch.wall(role="support")) for place in places]


def is_a_strip(slab):
    return strips.is_a_strip(Space([slab]), outcome_of(slab, slab.links, []))


def test_a_strip_lies_on_two_lines_of_narrow_supports_and_is_level_across():
    assert [is_a_strip(strip((0, x), (3900, 4000))[1]) for x in (590, 610)] == [True, False]
    halves = [strip((0, 100), (3000, 3100, 0, 1000), (3000 + x, 3100 + x, 1000, 2000))[1] for x in (590, 610)]
    assert list(map(is_a_strip, halves)) == [True, False]
    slab = strip((0, 100), (3900, 4000))[1]
    solid = slab.solid
    for fall, is_level in (0.00095, True), (0.00105, False), (-0.00105, False):
        slab.element.measured = replace(solid, z=towards(0, fall, 1))
        assert is_a_strip(slab) == is_level


def passes_through(start, stop, *, area=None, source=True, lower="wall", **link):
    """The share of a load from above that goes straight into a seat, which reaches from 920 to 1180."""
    sketch = Sketch()
    slab = sketch.slab()
    own = sketch.under(slab, 1000, 1100, on=lower and getattr(sketch, lower)(), **link)
    one = load(slab, G, 1, start, stop, **{"source": own} if source else {})._replace(area=area)
    outcome = outcome_of(slab, [own], [one])
    strips.through_supports(outcome)
    return sum(piece.amount.full for piece in outcome.passed[own]), outcome.passed[own], own


def test_only_a_line_or_a_point_from_another_part_passes_through_into_a_modelled_seat():
    others = {"area": plan(1000, 1100, 0, 100)}, {"source": False}, {"lower": None}, {"kind": "hung"}
    assert [passes_through(1050, None, **one)[0] for one in ({}, *others)] == [1, 0, 0, 0, 0]


def test_a_short_line_passes_through_if_nine_tenths_of_it_are_over_the_seat():
    assert [passes_through(x, x + 100)[0] for x in (1089, 1091)] == approx([0.91, 0])
    assert [passes_through(1179.7, 1179.7 + length)[0] for length in (0.9, 1.1)] == [1, 0]


def test_on_a_slab_a_load_stays_where_it_is_and_on_a_block_it_goes_to_the_seat():
    _, (found,), _ = passes_through(1020, 1030, lower="slab")
    assert local(found.start)[:2] == approx((1020, 1000))
