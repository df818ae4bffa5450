"""The heights at which a plumb line is inside a solid."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from bimcheck.model.arrays import Array, batches, spread
from bimcheck.model.solid import Solid
from bimcheck.model.surfaces import triangles_of

_OFF_EDGES = 0.0137, 0.0291
_DEAR = 10
"""So many times fewer triangles than elsewhere are taken at once, and stay in the processor's cache."""


def crossings(solid: Solid, points: Array) -> Array:
    """For points in plan, the heights at which a plumb line enters and leaves, from below; then infinity."""
    is_hit, heights = _through(_faces_of(solid), points[:, :1], points[:, 1:])
    most = _even(is_hit.sum(axis=1))
    if heights.shape[1] < most:
        return _table(np.nonzero(is_hit)[0], heights[is_hit], len(points))
    heights[~is_hit] = np.inf
    heights.sort(axis=1)
    return heights[:, :most]


def crossings_of_many(solids: Sequence[Solid], owner: Array, points: Array) -> Array:
    """`crossings` of each point with the solid that `owner` numbers for it."""
    numbers: dict[Solid, int] = {}
    owner = np.array([numbers.setdefault(solid, len(numbers)) for solid in solids])[owner]
    faces, counts = _lying_faces(list(numbers))
    starts, (x, y) = np.cumsum(counts) - counts, points.T
    rows, found = [], []
    for batch in batches(_DEAR * counts[owner]):
        row, face = spread(starts[owner[batch]], counts[owner[batch]])
        is_hit, heights = _through(faces.take(face, axis=1), x[batch][row], y[batch][row])
        rows.append(row[is_hit] + batch.start)
        found.append(heights[is_hit])
    return _table(np.concatenate(rows), np.concatenate(found), len(points))


def _table(rows: Array, heights: Array, count: int) -> Array:
    """The rows are in order."""
    hits = np.bincount(rows, minlength=count)
    table = np.full((count, _even(hits)), np.inf)
    table[rows, np.arange(len(rows)) - (np.cumsum(hits) - hits)[rows]] = heights
    table.sort(axis=1)
    return table


def _even(hits: Array) -> int:
    return max(int(hits.max(initial=0)) + 1, 2) // 2 * 2


@lru_cache(maxsize=1024)
def _faces_of(solid: Solid) -> Array:
    return _lying_faces([solid])[0]


def _lying_faces(solids: Sequence[Solid]) -> tuple[Array, Array]:
    """Of the triangles that are not upright: a corner, the two edges from it, and twice the area in plan.

    Also how many each solid has.
    """
    corners, counts = triangles_of([solid.mesh for solid in solids])
    table = np.ascontiguousarray(corners.reshape(-1, 9).T)
    table[3:6] -= table[:3]
    table[6:] -= table[:3]
    turn = table[3] * table[7] - table[4] * table[6]
    is_lying = np.abs(turn) > 1e-3
    owner = np.repeat(np.arange(len(solids)), counts)[is_lying]
    return np.concatenate([table, turn[None]]).compress(is_lying, axis=1), np.bincount(
        owner, None, len(solids)
    )


def _through(faces: Array, at_x: Array, at_y: Array) -> tuple[Array, Array]:
    """Whether each line goes through its face, and at which height it meets that plane."""
    x, y, z, a_x, a_y, a_z, b_x, b_y, b_z, turn = faces
    d_x, d_y = at_x + _OFF_EDGES[0] - x, at_y + _OFF_EDGES[1] - y
    u, v = (d_x * b_y - d_y * b_x) / turn, (d_y * a_x - d_x * a_y) / turn
    return (u >= 0) & (v >= 0) & (u + v <= 1), z + u * a_z + v * b_z
