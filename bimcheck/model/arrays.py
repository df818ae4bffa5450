"""Vector arithmetic on many things at once. The last axis of an array of points is x, y, z."""

from collections.abc import Iterator
from dataclasses import fields
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

BATCH = 100_000
"""How many triangles or pairs are worked on at once, which bounds the memory used."""
_NOISE = 0.002
"""In mm."""


class Table:
    """A dataclass whose fields are arrays with one row for each thing."""

    def take(self, rows: Array | slice) -> Self:
        table: Any = self
        if isinstance(rows, slice):
            return type(self)(*(getattr(self, f.name)[rows] for f in fields(table)))
        rows = np.flatnonzero(rows) if rows.dtype == bool else rows
        return type(self)(*(getattr(self, f.name).take(rows, axis=0) for f in fields(table)))

    def put(self, rows: Array, other: Self) -> None:
        for name, column in vars(other).items():
            getattr(self, name)[rows] = column

    @classmethod
    def join(cls, tables: list[Self]) -> Self:
        columns = {name: np.concatenate([getattr(t, name) for t in tables]) for name in vars(tables[0])}
        return cls(**columns)


def dots(a: Array, b: Array) -> Array:
    products: Array = np.einsum("...i,...i->...", a, b)
    return products


def norms(vectors: Array) -> Array:
    lengths: Array = np.sqrt(dots(vectors, vectors))
    return lengths


def units(vectors: Array) -> Array:
    """A zero vector stays zero."""
    scaled: Array = vectors / np.maximum(norms(vectors), 1e-30)[..., None]
    return scaled


def area_vectors(triangles: Array) -> Array:
    first = triangles[..., 0, :]
    vectors: Array = cross(triangles[..., 1, :] - first, triangles[..., 2, :] - first) / 2
    return vectors


def tidy(lengths: Array) -> Array:
    """Lengths without the noise of meshing: whole millimetres where they nearly are, else twentieths."""
    whole = np.round(lengths)
    return np.where(np.abs(lengths - whole) < 0.06, whole, np.round(lengths * 20) / 20) + 0.0


def spread(starts: Array, counts: Array) -> tuple[Array, Array]:
    """Every index of the ranges `start .. start + count`, after the number of the range that it is in."""
    ranges = np.repeat(np.arange(len(counts)), counts)
    return ranges, np.arange(len(ranges)) + (starts - np.cumsum(counts) + counts)[ranges]


def batches(costs: Array) -> Iterator[slice]:
    """Runs of rows that each cost about `BATCH`. There is one even for no rows."""
    cuts = (np.flatnonzero(np.diff(np.cumsum(costs) // BATCH)) + 1).tolist()
    return map(slice, [0, *cuts], [*cuts, len(costs)])


def best_rows(groups: Array, *keys: Array) -> Array:
    """For each group, in order, the row with the smallest keys; the first key counts most."""
    order = np.lexsort((*keys[::-1], groups))
    return order[np.unique(groups[order], return_index=True)[1]]


def least(groups: Array, values: Array, count: int) -> Array:
    """The smallest value in each of `count` groups; infinite for an empty one."""
    result = np.full((count, *values.shape[1:]), np.inf)
    for column in np.ndindex(values.shape[1:]):  # Only a flat array is done quickly.
        np.minimum.at(result[:, *column], groups, values[:, *column])
    return result


def components(a: Array, b: Array) -> Array:
    """For each node, the least one that the edges from `a` to `b` join it to. Spares importing scipy."""
    label = np.arange(max(a.max(), b.max()) + 1)
    while (label[a] != label[b]).any():
        np.minimum.at(label, np.maximum(label[a], label[b]), np.minimum(label[a], label[b]))
        while (label[label] != label).any():
            label = label[label]
    return label


def finite(forces: Array) -> Array:
    """Themselves. A NaN exceeds no limit, so it would be left out as a force that does not act."""
    if not np.isfinite(forces).all():
        raise ArithmeticError("a derived force is no number")
    return forces


def alike(lengths: Array) -> tuple[Array, Array]:
    """The first of each set of rows that differ only by the noise of meshing, and for each row its set."""
    rounded = np.ascontiguousarray(np.round(lengths / _NOISE) + 0.0)
    numbers: dict[bytes, int] = {}
    keys = rounded.view(f"V{rounded.itemsize * rounded.shape[1]}").ravel().tolist()
    number = np.array([numbers.setdefault(key, len(numbers)) for key in keys], int)
    return np.unique(number, return_index=True)[1], number


def cross(a: Array, b: Array) -> Array:
    """As `np.cross`, which takes long to begin."""
    products = np.empty(np.broadcast_shapes(a.shape, b.shape))
    for i, j, k in ((0, 1, 2), (1, 2, 0), (2, 0, 1)):
        np.subtract(a[..., j] * b[..., k], a[..., k] * b[..., j], out=products[..., i])
    return products


def clip_all(polygons: Array, normals: Array, limits: Array) -> tuple[Array, Array]:
    """The parts of convex polygons for which `normal · point <= limit`, with several planes for each.

    Gives the rows of which something is left, and their polygons. These repeat a corner to be equally long.
    """
    # With the rows last, numpy works along them, and not along three numbers at a time.
    corners, planes, limits = (np.ascontiguousarray(a.T) for a in (polygons, normals, limits))
    is_outside = np.array([_heights(corners, planes[:, n], limit) > 0 for n, limit in enumerate(limits)])
    rows = np.flatnonzero(~is_outside.all(axis=1).any(axis=0))
    corners, is_left = corners.take(rows, axis=2), np.ones(len(rows), bool)
    for plane, is_crossed in enumerate(is_outside.any(axis=1).take(rows, axis=1)):
        tried = np.flatnonzero(is_crossed & is_left)
        some = corners.take(tried, axis=2)
        heights = _heights(some, planes[:, plane].take(rows[tried], axis=1), limits[plane, rows[tried]])
        is_left[tried] = heights.min(axis=0) <= 0
        if len(cut := np.flatnonzero(is_left[tried] & (heights.max(axis=0) > 0))):
            some = _clipped(some.take(cut, axis=2), heights.take(cut, axis=1))
            if (more := some.shape[1] - corners.shape[1]) > 0:
                corners = np.concatenate([corners, *[corners[:, -1:]] * more], axis=1)
            corners[:, :, tried[cut]] = some
    return rows[is_left], np.ascontiguousarray(corners.compress(is_left, axis=2).T)


def _heights(corners: Array, normals: Array, limits: Array) -> Array:
    heights: Array = corners[0] * normals[0]
    for axis in range(1, len(corners)):
        heights += corners[axis] * normals[axis]
    heights -= limits
    return heights


def _clipped(corners: Array, heights: Array) -> Array:
    """Where `heights` are not positive. The axes are coordinate, corner and polygon; no corners are lost."""
    width, count = heights.shape
    inside = heights <= 0
    crosses = inside != inside[np.arange(1, width + 1) % width]
    inside[1:] &= (corners[:, 1:] != corners[:, :-1]).any(axis=0)
    corners, heights = corners.reshape(len(corners), -1), heights.ravel()
    kept, start = np.flatnonzero(inside), np.flatnonzero(crosses)
    stop = (start + count) % len(heights)
    share, first = heights[start] / (heights[start] - heights[stop]), corners.take(start, axis=1)
    points = np.concatenate([corners, first + share * (corners.take(stop, axis=1) - first)], axis=1)
    # Each corner that is kept comes before the crossing on the edge that follows it.
    so_far = np.add(inside, crosses, dtype=int).cumsum(axis=0)
    place = (so_far - 1) * count + np.arange(count)
    source = np.empty((max(so_far[-1].max(), width), count), int)
    source.put((place - crosses * count).take(kept), kept)
    source.put(place.take(start), len(heights) + np.arange(len(start)))
    source = np.where(np.arange(len(source))[:, None] < so_far[-1], source, source.take(place[-1]))
    return points.take(source, axis=1)


def areas_and_centres(polygons: Array) -> tuple[Array, Array]:
    """Of convex polygons."""
    spokes = polygons[:, 1:] - polygons[:, :1]
    fan = norms(cross(spokes[:, :-1], spokes[:, 1:])) / 2
    areas = fan.sum(axis=1)
    moments = (fan[..., None] * (spokes[:, :-1] + spokes[:, 1:])).sum(axis=1) / 3
    return areas, polygons[:, 0] + moments / np.maximum(areas, 1e-30)[:, None]
