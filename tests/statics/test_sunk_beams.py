"""Whether a pitched roof lies on a beam does not depend on the way they face."""

import math

import pytest

from bimcheck.structure.levels import clearances, lying_in
from bimcheck.structure.space import GAP, Space
from tests.statics.sketch import Sketch

PITCH = math.tan(math.radians(60))


def pitched(gap, x, sense):
    """A beam 500 mm wide across the slope, whose top is `gap` under the roof on its centre line."""
    sketch = Sketch()
    roof = sketch.slab(8000, 6000, 200, slope=PITCH, role="surface")
    z = x * PITCH - gap - 150
    start, end = ((x, 500, z), (x, 5500, z))[::sense]
    beam = sketch.bar(start, end, 500, 300)
    return Space(sketch.parts), roof, beam


@pytest.mark.parametrize("sense", [1, -1])
@pytest.mark.parametrize(("gap", "lies"), [(-96, True), (200, True), (300, False), (480, False)])
def test_the_gap_counts_on_the_centre_line_of_the_beam(gap, lies, sense):
    for x in range(1000, 3000, 137):
        space, roof, beam = pitched(gap, x, sense)
        assert lying_in(space, [beam], roof, GAP) == [beam] * lies
        assert clearances(space, [(beam, roof)]) == [pytest.approx([-gap - 300 - 400] * 3, abs=0.5)]
