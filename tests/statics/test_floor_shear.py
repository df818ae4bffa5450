"""The shear in the panels of a floor: the forces on one side of a cut, over the length of panel in it."""

from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx

from bimcheck.model.elements import Forces, Loading
from bimcheck.statics.bracing.floors import shear_flows, with_shear
from bimcheck.structure.diaphragms import Diaphragm
from bimcheck.structure.space import Space
from tests.statics.sketch import BY_HAND, GW, Sketch, towards, world


def flows(sketch, stiff, soft=()):
    """Each force is a place and its parts along X and Y. A second case of wind is half as strong."""
    group = Diaphragm(sketch.parts, True)
    acting = [
        {
            group: (
                np.reshape([world(x, y)[:2] for x, y, *_ in own], (-1, 2)),
                np.reshape([np.outer(towards(*force)[:2], [0.5, -1]) for _, _, *force in own], (-1, 2, 2)),
            )
        }
        for own in (stiff, soft)
    ]
    gusts = [SimpleNamespace(direction=towards(*to)[:2]) for to in ((1, 0), (0.6, 0.8))]
    bracing = SimpleNamespace(braces={group: [None]}, gusts_on={group: gusts}, acting=dict(enumerate(acting)))
    found = shear_flows(bracing, Space(sketch.parts))
    return [found.get(part) for part in sketch.parts]


def test_each_panel_takes_the_greatest_shear_of_either_axis_under_a_stiff_or_a_soft_floor():
    sketch = Sketch()
    sketch.slab(4000, 6000)
    sketch.slab(4000, 3000, x=4000)
    sketch.beam()
    sketch.slab(role="surface")
    stiff = [(0, 0, 0, -9000), (4000, 0, 0, 12000), (8000, 0, 0, -3000)]
    assert flows(sketch, stiff) == approx([1.5, 1, None, None])
    assert flows(sketch, stiff, [(4000, 0, 0, 3600), (8000, 0, 0, -3600)])[:2] == approx([1.5, 1.2])
    assert flows(sketch, stiff, [(0, 0, 10400, 0), (0, 3000, -10400, 0)])[:2] == approx([1.5, 1.3])


@pytest.mark.parametrize(
    ("start", "stop", "flow"), [(0, 49, 0), (0, 51, 3), (51, 149, 0), (4749, 4800, 3), (4751, 4800, 0)]
)
def test_a_floor_is_cut_in_the_middles_of_48_strips_and_counts_as_at_least_a_metre_deep(start, stop, flow):
    sketch = Sketch()
    sketch.slab(4800, 700)
    assert flows(sketch, [(start, 0, 0, 3000), (stop, 0, 0, -3000)]) == approx([flow])


def test_only_a_panel_with_derived_forces_gets_the_shear_as_one_more_combination():
    own = Forces({"m_Ed": 1.0}, BY_HAND)
    _, found = with_shear(Loading([own], derived=True), 4.0, "DE").forces
    assert (found.values, found.combination) == ({"nxy_Ed": 6}, GW)
    for loading, flow in (
        (Loading([own]), 4.0),
        (Loading(derived=True), 4.0),
        (Loading([own], derived=True), 0),
    ):
        assert with_shear(loading, flow, "DE") is loading
