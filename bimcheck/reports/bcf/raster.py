"""A depth buffer in numpy: which triangle is nearest at each pixel.

A ray `(x, y, 1)` meets a triangle where it is a mix of the three corners with no negative weight, and the
weights then add up to one over the depth. Each weight is linear in x and y, so a triangle covers one run of
pixels in each row, and triangles that reach behind the camera need no clipping.
"""

import numpy as np
from numpy.typing import NDArray

from bimcheck.reports.bcf.camera import HALF_WIDTH, Array

Integers = NDArray[np.int64]

LABEL_BITS = 20
_DEPTH_STEPS = 2.0**30
_PIXELS_AT_ONCE = 60_000


def rasterise(triangles: Array, labels: Integers, size: int) -> Integers:
    """For each pixel, nearness in the high bits and the nearest triangle's label in the low ones; or 0.

    `triangles` are as the camera sees them, in units of the distance to what it is aimed at.
    """
    to_pixels = np.array([[1 / HALF_WIDTH, 0, 0], [0, 1 / HALF_WIDTH, 0], [1, 1, 2 / size]]) * size / 2
    triangle, row, start, count, nearness = _runs(triangles @ to_pixels, size)
    first = nearness[:, 0] * (start + 0.5) + nearness[:, 1] * (row + 0.5) + nearness[:, 2]
    key, step = _quantised(first) | labels[triangle], _quantised(nearness[:, 0])
    pixel = row * size + start

    buffer = np.zeros(size * size, dtype=np.int64)
    ends = np.cumsum(count)
    cuts = np.flatnonzero(np.diff(ends // _PIXELS_AT_ONCE)) + 1
    for runs in map(slice, [0, *cuts], [*cuts, len(count)]):
        lengths = count[runs]
        along = np.arange(lengths.sum()) - np.repeat(np.cumsum(lengths) - lengths, lengths)
        keys = np.repeat(key[runs], lengths) + np.repeat(step[runs], lengths) * along
        np.maximum.at(buffer, np.repeat(pixel[runs], lengths) + along, keys)
    return buffer.reshape(size, size)


def _quantised(nearness: Array) -> Integers:
    return (np.clip(nearness, -1e3, 1e3) * _DEPTH_STEPS).astype(np.int64) << LABEL_BITS


def _runs(corners: Array, size: int) -> tuple[Integers, Integers, Integers, Integers, Array]:
    """Each run's triangle, row, first column and length, and the plane of its nearness."""
    weights = np.cross(corners[:, [1, 2, 0]], corners[:, [2, 0, 1]])
    volume = np.einsum("ij,ij->i", weights[:, 0], corners[:, 0])
    ahead = corners[:, :, 2] > 1e-6
    with np.errstate(all="ignore"):
        weights /= volume[:, None, None]
        heights = np.nan_to_num(corners[:, :, 1] / corners[:, :, 2])
    whole = ahead.all(axis=1)
    top = _pixel(np.where(whole, heights.min(axis=1), 0), size)
    rows = _pixel(np.where(whole, heights.max(axis=1), size), size) - top
    rows[~(ahead.any(axis=1) & (np.abs(volume) > 1e-9))] = 0

    triangle = np.repeat(np.arange(len(corners)), rows)
    row = np.arange(len(triangle)) + np.repeat(top - (np.cumsum(rows) - rows), rows)
    left, right = np.zeros(len(row)), np.full(len(row), float(size))
    for a, b, c in weights.transpose(1, 2, 0):
        rising = np.repeat(a >= 0, rows)
        # An edge along a row bounds the run far outside the picture, on one side or the other.
        slope = np.repeat(np.where(a >= 0, np.maximum(a, 1e-30), a), rows)
        crossing = -(np.repeat(b, rows) * (row + 0.5) + np.repeat(c, rows)) / slope
        np.maximum(left, crossing, out=left, where=rising)
        np.minimum(right, crossing, out=right, where=~rising)
    start = _pixel(left, size)
    count = _pixel(right, size) - start
    kept = np.flatnonzero(count > 0)
    with np.errstate(all="ignore"):
        nearness = weights.sum(axis=1)
    return triangle[kept], row[kept], start[kept], count[kept], nearness[triangle[kept]]


def _pixel(position: Array, size: int) -> Integers:
    """The first pixel whose middle lies at or after a position."""
    return np.ceil(np.clip(position, 0, size) - 0.5).astype(np.int64)
