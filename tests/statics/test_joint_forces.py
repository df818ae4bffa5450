"""The forces that a connector would have to carry, by statics."""

import math

import numpy as np
import pytest
from pytest import approx

from bimcheck.loads.actions import Amount
from bimcheck.statics.joints import Passing, uplift
from bimcheck.structure.parts import DOWN
from tests.statics.sketch import GQ, GS, G, Q, S, Sketch, W, load, towards, world


def passing(upper, lower, *forces, kind="hinge", x=0, contact="bearing", **more):
    """Each force is one of snow, with its direction."""
    sketch = Sketch()
    link = sketch.touch(sketch.link(upper, x, kind=kind, on=lower), contact, **more)
    return Passing(link, [load(upper, S, F, x, direction=to) for F, to in forces], (), "DE")


def under_snow(found):
    return [row.values for row in found.rows(1) if row.combination == GS]


def test_a_post_takes_the_axes_of_the_beam_under_it_and_on_a_post_those_of_the_model():
    sketch = Sketch()
    forces = (200, towards(1, 0)), (-400, towards(0, 1))
    (found,) = under_snow(passing(sketch.post(), sketch.beam(), *forces))
    assert (found["Fx_Ed"], found["Fy_Ed"]) == approx((300, -600))
    (found,) = under_snow(passing(sketch.post(), sketch.post(), (200, (1.0, 0, 0)), (-400, (0, 1.0, 0))))
    assert (found["Fx_Ed"], found["Fy_Ed"]) == approx((300, -600))


@pytest.mark.parametrize("end", [1, -1])
@pytest.mark.parametrize(("force", "on_it"), [(2000, 0), (-2000, -3000)])
def test_a_hung_end_that_is_pushed_home_loads_no_connector(end, force, on_it):
    sketch = Sketch()
    joist, beam, home = sketch.beam(), sketch.beam(), towards(end, 0)
    link = sketch.touch(sketch.link(joist, 0, kind="hung", on=beam), "end-to-side", home)
    found = Passing(link, [load(joist, G, force, 0, direction=home), load(joist, G, 400, 0)], (), "DE")
    assert found.extremes == approx((540, 0, 0.9 * abs(on_it), 0))


def test_a_force_along_the_fasteners_has_no_lateral_part_and_one_newton_is_left_out():
    sketch = Sketch()
    upper, lower, along = sketch.beam(), sketch.beam(), towards(1, 0)
    (found,) = under_snow(passing(upper, lower, (-2, along), normal=along))
    assert found == approx({"Fz_Ed": 0, "Fv_Ed": 0, "Fx_Ed": -3, "Fax_Ed": 3}, abs=1e-4)
    told = [set(under_snow(passing(upper, lower, (F, along), normal=along))[0]) for F in (0.6, 0.7)]
    assert ["Fx_Ed" in names for names in told] == [False, True]


def test_a_force_that_only_turns_round_keeps_its_line():
    sketch = Sketch()
    joist = sketch.beam()
    link = sketch.link(joist, 0, kind="hung", on=sketch.beam())
    either = load(joist, Q, 0, 0)._replace(amount=Amount(0, 2000, -1000))
    assert Passing(link, [either], (), "DE").direction == approx(DOWN)
    found = [Passing(link, [load(joist, G, F, 0)], (), "DE").direction for F in (0.7, 0.8)]
    assert found == [None, approx(DOWN)]
    (row,) = (r for r in Passing(link, [load(joist, Q, 0.5, 0)], (), "DE").rows(1) if r.combination == GQ)
    assert row.lasting == approx(0.3)


def test_wind_lifts_a_seat_by_all_of_a_weight_that_pulls():
    """EN 1990, table A1.2(A) spares a tenth only of a weight that holds down."""
    beam = Sketch().beam()
    assert uplift([load(beam, G, -100, 0), load(beam, W, -200, 0)], "DE") == approx(135 + 300)


NOTCHED = [(0, 0), (4000, 0), (4000, 240), (1200, 240), (1020, 200), (1000, 240), (0, 240)]


def is_a_step(turn=0, *, sideways=False, x=1100, start=0, kind="hinge", outline=NOTCHED, **chord):
    """A strut of 4 m at 3 to 4, whose force is turned off its axis by so many degrees."""
    sketch = Sketch()
    strut = sketch.beam(3200, x=x, rise=2400)
    link = sketch.link(strut, start, kind=kind, on=sketch.beam(4000, 160, 240, outline=outline, **chord))
    link.point = world(x, 0, 0)
    square = np.array(strut.solid.y if sideways else strut.solid.z)
    force = math.sin(math.radians(turn)) * square - math.cos(math.radians(turn)) * np.array(strut.solid.x)
    return Passing(link, [load(strut, G, 9000, 0, direction=tuple(force))], (), "DE").unchecked(False) is None


@pytest.mark.parametrize("sideways", [False, True])
def test_a_strut_that_presses_into_its_notch_within_37_degrees_needs_no_connector(sideways):
    assert [is_a_step(turn, sideways=sideways) for turn in (0, 36, -36, 38, -38, 180)] == [1, 1, 1, 0, 0, 0]


def test_a_step_joint_has_its_notch_within_three_depths_in_a_chord_of_timber():
    assert [is_a_step(x=x) for x in (370, 390, 1810, 1830)] == [False, True, True, False]
    assert [is_a_step(start=start) for start in (1990, 2010)] == [True, False]
    assert [is_a_step(turn, start=2010) for turn in (144, 142)] == [True, False]
    square = [(0, 0), (4000, 0), (4000, 240), (1200, 240), (1200, 200), (1000, 200), (1000, 240), (0, 240)]
    others = {"outline": None}, {"outline": square}, {"role": "load"}, {"kind": "hung"}
    assert [is_a_step(**other) for other in others] == [False] * 4


@pytest.mark.parametrize(("gap", "on_it"), [(1.0, 0), (1.05, 2700)])
def test_across_a_gap_of_over_a_millimetre_an_end_does_not_press(gap, on_it):
    sketch = Sketch()
    found = passing(
        sketch.beam(),
        sketch.beam(),
        (1800, towards(1, 0)),
        kind="hung",
        normal=towards(1, 0),
        gap=gap,
        contact="end-to-side",
    )
    assert found.extremes[2] == approx(on_it)
