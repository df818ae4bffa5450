"""The cells of a deck on joists that cross, beside plain overlays."""

import numpy as np
import pytest
import shapely
from pytest import approx

from bimcheck.structure import cells
from bimcheck.structure.decks import Facet
from tests.statics.sketch import Sketch, plan, world


def crossing(seed):
    """Joists both ways, some of them short or skew, under a deck with an opening."""
    rng, sketch = np.random.default_rng(seed), Sketch()
    joists = []
    for axis in (1, -1):
        for place in (0, *np.arange(600, 4000, rng.uniform(700, 1500)), 4000):
            start, skew = rng.choice([0, 0, 1300]) * (0 < place < 4000), rng.choice([0, 0, 90]) * (seed % 2)
            joists.append(sketch.bar((*(start, place)[::axis], 0), (*(4000, place + skew)[::axis], 0)))
    deck = plan(0, 4000, 0, 4000) - plan(1500, 1900, 2100, 2350)
    return cells.Division(Facet(deck, (0.0, 0.0, 1.0), world(0, 0, 100)), deck, joists), deck


def sizes(found):
    return np.bincount(found.number, shapely.area(found.area), 1000)


@pytest.mark.parametrize("turned", [False, True])
@pytest.mark.parametrize("seed", range(6))
def test_cells_cover_a_deck_once_and_are_what_overlays_leave(monkeypatch, seed, turned):
    division, deck = crossing(seed)
    found = division.cells(turned, None)
    assert len({axes.tobytes() for axes in found.axes}) == 2
    assert sizes(found).sum() == approx(deck.area, rel=1e-4)
    assert shapely.union_all(found.area, grid_size=0.01).area == approx(deck.area, rel=1e-4)

    monkeypatch.setattr(cells, "_by_family", lambda count, *_: np.zeros((count, 1)))
    assert sizes(found) == approx(sizes(division.cells(turned, None)), abs=30)
