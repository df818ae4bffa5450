"""The wind on the outline of a building, as each floor and roof gathers it."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from bimcheck.climate import WindCase, friction, walls_seen
from bimcheck.climate.facets import across, extent
from bimcheck.model.arrays import Array
from bimcheck.model.plans import polygons_of
from bimcheck.structure.diaphragms import Diaphragm

_STRIPS = 24
_ROW = 250.0
_AT_THE_WALL = 2000.0
"""In mm: a floor that stays further behind the outer wall gets no wind from it."""


def gathered(
    case: WindCase, lying: Sequence[Diaphragm]
) -> Iterator[tuple[Diaphragm, float, tuple[float, float]]]:
    """Each piece of wall spans between the floors over and under it. The lowest stands on the ground."""
    building, direction = case.exposure.building, case.exposure.direction
    groups = [group for group in lying if group.is_floor] or lying
    if not groups:
        return
    x, y = groups[0].plan.centroid.coords[0]
    yield groups[0], friction(case), (x, y)
    axes = np.array([across(direction), direction])
    plans = [shapely.get_coordinates(group.plan) @ axes.T for group in groups]
    lows, highs = np.array([group.heights for group in groups]).T
    cuts = np.linspace(*extent(building.outline, axes[0]), _STRIPS + 1)
    middles = (cuts[:-1] + cuts[1:]) / 2
    for sense, wall, pressure in walls_seen(case):
        fronts = np.transpose([_fronts(plan * (1, sense), middles) for plan in plans])
        strips = shapely.intersection(wall, shapely.box(cuts[:-1], -1e11, cuts[1:], 1e11))
        for strip, middle, own in zip(strips, middles.tolist(), fronts, strict=True):
            if len(rows := np.flatnonzero(own > -np.inf)) and strip.area:
                areas = _by_height(strip, own[rows], lows[rows], highs[rows], building.ground)
                places = np.column_stack([np.full(len(rows), middle), sense * own[rows]]) @ axes
                for row, area, (x, y) in zip(rows.tolist(), areas.tolist(), places.tolist(), strict=True):
                    if area:
                        yield groups[row], area * pressure, (x, y)


def _fronts(corners: Array, places: Array) -> Array:
    """How far a convex ring reaches along its second axis, near places on its first; else minus infinity."""
    (a, b), (c, d) = corners.T, np.roll(corners, -1, axis=0).T
    left, right = places[:, None] - _AT_THE_WALL / 4, places[:, None] + _AT_THE_WALL / 4
    slope = np.divide(d - b, c - a, out=np.zeros(len(a)), where=c != a)
    reach = np.maximum(*(b + slope * (np.clip(x, left, right) - a) for x in (a, c)))
    is_met = (np.maximum(a, c) >= left) & (np.minimum(a, c) <= right)
    return np.asarray(np.where(is_met, reach, -np.inf).max(axis=1))


def _by_height(strip: shapely.Geometry, fronts: Array, lows: Array, highs: Array, ground: float) -> Array:
    """The area that each floor takes. From its `low` on, all wind on a wall is its own."""
    _, bottom, _, top = strip.bounds
    cuts = np.sort(
        np.concatenate([np.arange(bottom, top, _ROW), [top], lows[(bottom < lows) & (lows < top)]])
    )
    z, areas = (cuts[:-1] + cuts[1:]) / 2, np.diff(_areas_below(strip, cuts))
    reaching = highs >= z[:, None]
    reaching[z > highs.max(), highs.argmax()] = True
    at_the_wall = fronts >= np.where(reaching, fronts, -np.inf).max(axis=1, keepdims=True) - _AT_THE_WALL
    upper = np.where(reaching & at_the_wall, lows, np.inf).argmin(axis=1)
    under = np.where(~reaching & at_the_wall, lows, -np.inf)
    has_foot = (foot := under.max(axis=1)) > -np.inf
    foot = np.where(has_foot, foot, ground)
    share = np.clip((z - foot) / np.maximum(lows[upper] - foot, 1.0), 0.0, 1.0)
    found = np.bincount(upper, share * areas, len(lows))
    return np.asarray(found + np.bincount(under.argmax(axis=1), (1 - share) * areas * has_foot, len(lows)))


def _areas_below(shape: shapely.Geometry, levels: Array) -> Array:
    """By Green's theorem, along its edges as far as they lie below each level."""
    rings = shapely.get_rings(shapely.orient_polygons(polygons_of(shape)[0]))
    corners, ring = shapely.get_coordinates(rings, return_index=True)
    corners[:, 0] -= corners[0, 0]
    edge = np.flatnonzero((ring[1:] == ring[:-1]) & (corners[1:, 1] != corners[:-1, 1]))
    (a, b), (c, d) = corners[edge].T, corners[edge + 1].T
    start, stop = np.minimum(b, levels[:, None]), np.minimum(d, levels[:, None])
    return np.asarray(((stop - start) * (a + (c - a) * (((start + stop) / 2 - b) / (d - b)))).sum(axis=1))
