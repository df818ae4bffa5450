"""Where along a rafter the load of a zone acts."""

from types import SimpleNamespace

import pytest
import shapely
from pytest import approx

from bimcheck.climate import Facet
from bimcheck.loads.roofs import Piece
from bimcheck.loads.spots import Spots
from tests.statics.sketch import Sketch, local, plan


@pytest.mark.parametrize("stretches", [[(1000, 3000)], [(0, 500), (3500, 4000)]])
def test_a_hair_that_clipping_leaves_on_a_zone_does_not_spread_its_load(stretches):
    piece = Piece(Sketch().beam(), Facet(plan(0, 4000, 0, 300), (0, 0, 1), (0, 0, 0)), True)
    area = shapely.union_all([plan(0, 4000, -1e-6, 1e-6), *(plan(a, b, 0, 300) for a, b in stretches)])
    zones = [SimpleNamespace(facet=0, area=area, pressure=1e-3)]
    found = sorted(
        (local(spot.start)[0], local(spot.end)[0], amount.full)
        for spot, amount in Spots([piece], zones).forces(zones, False)
    )
    assert found == [approx((a, b, 0.3 * (b - a)), abs=1e-3) for a, b in stretches]
