"""The wind on a whole building, added up from its walls, its slopes and its friction."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from bimcheck.climate.bracing import _seen, friction, walls_seen
from bimcheck.climate.facets import across, extent
from bimcheck.climate.wind import Wind, WindCase

_FAR = 1e11


class Band(NamedTuple):
    low: float
    high: float
    force: float
    """Along the wind."""
    centre: tuple[float, float, float]
    """Where it acts, with no allowance for torsion."""


def horizontal_forces(wind: Wind, levels: Sequence[float]) -> dict[str, list[Band]]:
    """By `WindCase.side`, for the case with the greatest total: one band between each two `levels`.

    The first band also takes what lies below it, and the last what lies above. Walls are taken to fill
    the building's convex outline as the wind sees it. Their forces and the roof's are in these bands
    already, so a caller applies either these or the cases' own horizontal parts.
    """
    found: dict[str, list[Band]] = {}
    for case in wind.cases:
        bands = _bands(case, levels)
        if case.side not in found or sum(b.force for b in bands) > sum(b.force for b in found[case.side]):
            found[case.side] = bands
    return found


def _bands(case: WindCase, levels: Sequence[float]) -> list[Band]:
    building, direction = case.exposure.building, case.exposure.direction
    loaded = [*_roof(case), *((wall, p) for _, wall, p in walls_seen(case))]
    shapes, pressures = np.array([shape for shape, _ in loaded], object), np.array([p for _, p in loaded])
    along, middle = (sum(extent(building.outline, axis)) / 2 for axis in (direction, across(direction)))
    bands = []
    cuts = [-_FAR, *levels[1:-1], _FAR]
    for (low, high), (bottom, top) in zip(pairwise(levels), pairwise(cuts), strict=True):
        parts = shapely.intersection(shapes, shapely.box(-_FAR, bottom, _FAR, top))
        forces = pressures * shapely.area(parts)
        weights = np.abs(forces[forces != 0])
        centres = shapely.get_coordinates(shapely.centroid(parts[forces != 0]))
        sideways, z = weights @ centres / weights.sum() if len(weights) else (middle, (low + high) / 2)
        x, y = (along * direction + sideways * across(direction)).tolist()
        bands.append(
            Band(low, high, float(forces.sum()) + (friction(case) if top == _FAR else 0), (x, y, float(z)))
        )
    return bands


def _roof(case: WindCase) -> Iterator[tuple[shapely.Geometry, float]]:
    """Internal pressure cancels over the whole building."""
    direction = case.exposure.direction
    for zone in case.zones:
        facet = case.exposure.building.facets[zone.facet]
        if abs(fall := facet.fall @ direction) > 1e-6:
            pressure = zone.pressure if zone.overhang else case.q_p * zone.c_pe
            yield _seen(replace(facet, plan=zone.area), direction), -pressure if fall > 0 else pressure
