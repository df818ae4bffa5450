"""How high two parts are at some places that they share in plan. For many pairs at once."""

from collections.abc import Iterator, Sequence
from itertools import compress

import numpy as np
import shapely

from bimcheck.model.arrays import Array, best_rows, dots, least
from bimcheck.structure.parts import Part
from bimcheck.structure.plumb import crossings_of_many
from bimcheck.structure.space import Space

_LEAST_AREA = 100.0
_AN_END = 0.1
"""Of the length: the corners this near to the outermost one are those of an end."""


def lying_in(space: Space, beams: Sequence[Part], slab: Part, reach: float = 0.0) -> list[Part]:
    """Those that run inside the slab, or within `reach` under it, along most of what they share in plan."""
    (own_low, own_high), (low, high) = _levels(space, [(beam, slab) for beam in beams])
    inside = (own_high >= low - reach + 2 * (not reach)) & (own_low < high - 5)
    return list(compress(beams, (inside & (own_high <= high + 0.75 * (own_high - own_low))).sum(axis=1) >= 2))


def clearances(space: Space, pairs: Sequence[tuple[Part, Part]]) -> list[list[float]]:
    """From the top of each second one up to the underside of the first."""
    (undersides, _), (_, tops) = _levels(space, pairs)
    return [gaps[np.isfinite(gaps)].tolist() for gaps in undersides - tops]


def bottoms_and_tops(heights: Array) -> tuple[Array, Array]:
    """Of `crossings`. Both are NaN where the line misses."""
    top = np.where(np.isfinite(heights), heights, -np.inf).max(axis=1)
    return np.where(np.isfinite(top), heights[:, 0], np.nan), np.where(np.isfinite(top), top, np.nan)


def _levels(space: Space, pairs: Sequence[tuple[Part, Part]]) -> Array:
    """By side, bottom or top, pair and place: in the middle, and towards both ends along the first part."""
    levels = np.full((2, 2, len(pairs), 3), np.nan)
    shared = space.shared(pairs) if pairs else np.empty(0, object)
    if not len(rows := np.flatnonzero(shapely.area(shared) >= _LEAST_AREA)):
        return levels
    pairs = [pairs[row] for row in rows.tolist()]
    middle = shapely.get_coordinates(shapely.point_on_surface(shared[rows]))
    directions = np.array([first.run.direction[:2] for first, _ in pairs])
    ends = (0.6 * end + 0.4 * middle for end in _ends(shared[rows], directions))
    points = np.stack([middle, *ends], axis=1).reshape(-1, 2)
    for side, parts in zip(levels, zip(*pairs, strict=True), strict=True):
        heights = crossings_of_many([part.solid for part in parts], np.arange(len(points)) // 3, points)
        side[:, rows] = np.reshape(bottoms_and_tops(heights), (2, -1, 3))
    return levels


def _ends(areas: Array, directions: Array) -> Iterator[Array]:
    """The middle of each end. Under a pitched roof its two corners differ much in height."""
    corners, owner = shapely.get_coordinates(areas, return_index=True)
    along, across = dots(corners, directions[owner]), dots(corners, directions[owner, ::-1] * (1, -1))
    start, stop = least(owner, along, len(areas))[owner], -least(owner, -along, len(areas))[owner]
    for distance in along - start, stop - along:
        is_far = distance > _AN_END * (stop - start)
        yield (corners[best_rows(owner, is_far, across)] + corners[best_rows(owner, is_far, -across)]) / 2
