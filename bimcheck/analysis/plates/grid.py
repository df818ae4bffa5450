"""Where the lines of a panel's mesh run. All shapes are in the panel's own axes."""

import bisect
import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely

from bimcheck.analysis.plates.parts import Floats

_STRAIGHT = 2.0
"""An edge that strays less than this from an axis runs along it."""
_SHORTEST_EDGE = 40.0
_CLOSEST = 15.0
_SPARE_LINES = 30


def grid_lines(
    outline: shapely.Geometry, features: Sequence[shapely.Geometry], size: float, axis: int
) -> Floats:
    """Along the edges of the outline and of supports and loads, and at most `size` apart.

    Cells are smaller at re-entrant corners. Where there are too many features, some get no line.
    """
    low, high = outline.bounds[axis::2]
    edges = _edges(outline, axis)
    sides = _edges(np.array(features, dtype=object), axis)
    boxes = shapely.bounds(np.array(features, dtype=object)).reshape(-1, 4)[:, axis::2]
    narrow = boxes[boxes[:, 1] - boxes[:, 0] < 2 * size]
    corners = _reentrant(outline)[:, axis]
    graded = [corners + share * size for share in (-0.1, 0.1, -0.4, 0.4)]
    wanted = np.concatenate([edges, sides, narrow.ravel(), narrow.mean(axis=1), *graded]).tolist()
    most = 2 * (high - low) / size + _SPARE_LINES
    closest = _CLOSEST
    while len(lines := _thinned(low, high, wanted, closest)) > most:
        closest *= 1.5
    found = [low]
    for a, b in pairwise(lines):
        count = max(math.ceil((b - a) / size - 1e-6), min(3, int(2 * (b - a) / size)), 1)
        found += [*(a + n * ((b - a) / count) for n in range(1, count)), b]
    return np.array(found)


def _thinned(low: float, high: float, wanted: Sequence[float], closest: float) -> list[float]:
    """The earlier of two places that are too close stays."""
    lines = [low, high]
    for place in wanted:
        at = bisect.bisect(lines, place)
        if 0 < at < len(lines) and min(place - lines[at - 1], lines[at] - place) >= closest:
            lines.insert(at, place)
    return lines


def _edges(shapes: np.ndarray | shapely.Geometry, axis: int) -> Floats:
    """The places on `axis` of the edges that cross it squarely."""
    parts = shapely.get_parts(shapes)
    is_area = shapely.get_dimensions(parts) == 2
    parts[is_area] = shapely.boundary(parts[is_area])
    corners, line = shapely.get_coordinates(shapely.get_parts(parts), return_index=True)
    step = np.abs(np.diff(corners, axis=0))
    square = (step[:, axis] < _STRAIGHT) & (step[:, 1 - axis] > _SHORTEST_EDGE) & (line[1:] == line[:-1])
    return np.asarray(corners[:-1][square, axis])


def _reentrant(outline: shapely.Geometry) -> Floats:
    found = [np.empty((0, 2))]
    for ring in shapely.get_rings(shapely.get_parts(shapely.orient_polygons(outline))):
        corners = shapely.get_coordinates(ring)[:-1]
        before, after = corners - np.roll(corners, 1, axis=0), np.roll(corners, -1, axis=0) - corners
        cross = before[:, 0] * after[:, 1] - before[:, 1] * after[:, 0]
        found.append(corners[np.arctan2(cross, (before * after).sum(axis=1)) < -math.pi / 5])
    return np.vstack(found)
