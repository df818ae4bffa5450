"""A force that is no number is smaller than no limit, and would be left out as one that does not act."""

import math

import pytest

from bimcheck.analysis import plates
from bimcheck.statics import bars, walls
from bimcheck.statics.design import MY, VZ, N
from tests.statics.bare import CLT, askew
from tests.statics.sketch import G, Sketch
from tests.statics.test_slabs import on_walls, solved
from tests.support import check, entry


@pytest.mark.parametrize("part", [N, VZ, MY])
def test_in_a_bar_it_ends_the_check(monkeypatch, part):
    def spoilt(*arguments, along=bars.forces_along):
        x, table = along(*arguments)
        table[part, ..., 1] = math.nan
        return x, table

    monkeypatch.setattr(bars, "forces_along", spoilt)
    sketch = Sketch()
    beam = sketch.beam()
    sketch.seats(beam, 0, 4000)
    sketch.load(beam, G, 1000.0, 2000)
    with pytest.raises(ArithmeticError, match="no number"):
        sketch.derive()


def test_in_a_plate_it_ends_the_check(monkeypatch):
    def spoilt(*arguments, solve=plates.Meshed.solve, **more):
        solution = solve(*arguments, **more)
        solution.fields[0].m_x[:, 1] = math.nan
        return solution

    monkeypatch.setattr(plates.Meshed, "solve", spoilt)
    with pytest.raises(ArithmeticError, match="no number"):
        solved(on_walls(0, 4000, short=105), permanent=1)


def test_in_a_wall_it_ends_the_check(monkeypatch):
    def spoilt(*arguments, bounds=walls.design_range):
        return tuple(math.nan * bound for bound in bounds(*arguments))

    monkeypatch.setattr(walls, "design_range", spoilt)
    model = askew()
    model.wall("W", (0, 0, 0), (4000, 0, 0), 2800, 100, Layup="30-40-30", **CLT)
    model.support("Base", (-100, -200, -200), (4100, 200, 0))
    with pytest.raises(ArithmeticError, match="no number"):
        check(model, project=entry("line_load", "W", permanent=5))
