"""Clipping gives what shapely's overlay gives."""

import numpy as np
import pytest
import shapely

from bimcheck.model.plans import shared_areas


@pytest.mark.parametrize("origin", [0.0, 5.4e9])
@pytest.mark.parametrize("seed", range(3))
def test_shared_areas_are_those_of_an_overlay(seed, origin):
    """On a coarse grid, so that edges and corners often coincide. Some shapes have dents or no area."""
    chance = np.random.default_rng(seed)
    hulls = shapely.convex_hull(shapely.multipoints(chance.integers(0, 6, (60, 5, 2)) * 500.0 + origin))
    shapes = np.concatenate([hulls, shapely.reverse(hulls[:20]), shapely.difference(hulls[:9], hulls[9:18])])
    first, second = chance.integers(0, len(shapes), (2, 2000))
    found, expected = shared_areas(shapes, first, second), shapely.intersection(shapes[first], shapes[second])
    assert np.nan_to_num(shapely.area(found)) == pytest.approx(shapely.area(expected), abs=0.01)
    has_area = (shapely.area(expected) > 1) & (shapely.get_type_id(expected) == shapely.GeometryType.POLYGON)
    assert shapely.bounds(found[has_area]) == pytest.approx(
        shapely.bounds(expected[has_area]), abs=1e-3, rel=0
    )
    assert shapely.is_valid(found[has_area]).all()


@pytest.mark.parametrize("seed", range(20))
def test_a_minute_edge_takes_nothing_away(seed):
    noise = np.random.default_rng(seed).normal(size=2) * 1e-13
    doubled = shapely.Polygon([(0, 0), noise, (0, -100), (100, -100), (100, 0)][:: 1 if seed % 2 else -1])
    shapes = np.array([shapely.box(-4000, -4000, 4000, 4000), doubled, doubled.convex_hull])
    assert shapely.area(shared_areas(shapes, np.array([0, 0]), np.array([1, 2]))) == pytest.approx([1e4, 1e4])
