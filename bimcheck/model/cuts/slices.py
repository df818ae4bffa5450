"""The properties of a mesh's cross-sections, integrated along their outlines."""

import numpy as np

from bimcheck.model.arrays import Array, area_vectors, batches, least, spread
from bimcheck.model.cuts.kinds import Slice


def slices(triangles: Array, places: Array) -> tuple[Array, bool]:
    """A row of the fields of `Slice` for each of the ascending `places`, and whether all are closed.

    The triangles face outwards.
    """
    x = triangles[..., 0]
    first = np.searchsorted(places, x.min(axis=1), "left")
    counts = np.searchsorted(places, x.max(axis=1), "left") - first
    sums, bounds = np.zeros((7, len(places))), np.full((len(places), 4), np.inf)
    for batch in batches(counts):
        triangle, place = spread(first[batch], counts[batch])
        p, q = _segments(triangles[batch][triangle], places[place])
        (y0, z0), (y1, z1) = p.T, q.T
        area = (y0 * z1 - y1 * z0) / 2
        terms = (
            area,
            area * (y0 + y1) / 3,
            area * (z0 + z1) / 3,
            area * (z0 * z0 + z0 * z1 + z1 * z1) / 6,
            area * (y0 * y0 + y0 * y1 + y1 * y1) / 6,
            y1 - y0,
            z1 - z0,
        )
        sums += [np.bincount(place, term, len(places)) for term in terms]
        extremes = np.hstack([np.minimum(p, q), -np.maximum(p, q)])
        bounds = np.minimum(bounds, least(place, extremes, len(places)))
    A, S_y, S_z, J_y, J_z = sums[:5]
    closed = bool((np.abs(sums[5:]) < 1).all() and (A > -1).all())
    y_0, z_0, y_1, z_1 = (np.where(np.isfinite(bounds), bounds, 0.0) * [1, 1, -1, -1]).T
    A = np.maximum(A, 1e-6)
    y, z = S_y / A, S_z / A
    I_y, I_z = np.maximum(J_y - A * z * z, 1e-6), np.maximum(J_z - A * y * y, 1e-6)
    W_y = I_y / np.maximum(np.maximum(z_1 - z, z - z_0), 1e-3)
    W_z = I_z / np.maximum(np.maximum(y_1 - y, y - y_0), 1e-3)
    return np.column_stack([y_1 - y_0, z_1 - z_0, A, I_y, I_z, W_y, W_z, y, z]), closed


def as_slice(row: Array) -> Slice:
    return Slice(*row.tolist())


def _segments(triangles: Array, x: Array) -> tuple[Array, Array]:
    """Where each triangle crosses its plane, running anticlockwise around the timber."""
    order = np.argsort(triangles[..., 0], axis=1)
    low, middle, high = np.take_along_axis(triangles, order[..., None], axis=1).transpose(1, 0, 2)
    before: Array = (x < middle[:, 0])[:, None]

    def crossing(a: Array, b: Array) -> Array:
        points: Array = (a + (b - a) * ((x - a[:, 0]) / np.maximum(b[:, 0] - a[:, 0], 1e-9))[:, None])[:, 1:]
        return points

    p, q = crossing(low, high), np.where(before, crossing(low, middle), crossing(middle, high))
    normal = area_vectors(triangles)
    backwards = ((q - p)[:, 1] * normal[:, 1] < (q - p)[:, 0] * normal[:, 2])[:, None]
    return np.where(backwards, q, p), np.where(backwards, p, q)
