"""A depth buffer in numpy: which triangle is nearest at each pixel.

A ray `(x, y, 1)` meets a triangle where it is a mix of the three corners with no negative weight, and the
weights then add up to one over the depth. Each weight is linear in x and y, so a triangle covers one run of
pixels in each row, and triangles that reach behind the camera need no clipping.

The work is done in pieces that stay in the processor's cache.
"""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from bimcheck.reports.bcf.camera import HALF_WIDTH, Array

Integers = NDArray[np.int64]

LABEL_BITS = 16
_DEPTH_STEPS = 2.0**34
_RUNS_AT_ONCE = 8_000
_PIXELS_AT_ONCE = 15_000
_FAR = 1e30


def rasterise(triangles: Array, labels: Integers, buffer: Integers) -> None:
    """Fill a square: nearness in the high bits and the nearest triangle's label in the low ones; or 0.

    `triangles` runs over the corners, the axes and the triangles. They are as the camera sees them, in
    units of the distance to what it is aimed at.
    """
    size, pixels = len(buffer), buffer.reshape(-1)
    pixels.fill(0)
    to_pixels = np.array([[1 / HALF_WIDTH, 0, 1], [0, 1 / HALF_WIDTH, 1], [0, 0, 2 / size]]) * size / 2
    kept, top, rows, weights = _in_view(to_pixels @ triangles, size)
    lefts, rights = _edges(weights)
    a, b, c = weights.sum(axis=0)
    labels, c, steps = labels[kept], c + (a + b) / 2, _quantised(a)
    for some, lengths, row in _pieces(rows, top, _RUNS_AT_ONCE):
        y = row.astype(float)
        start, stop = (
            _pixel(
                pick.reduce([p[some].repeat(lengths) * y + q[some].repeat(lengths) for p, q in edges]), size
            )
            for pick, edges in ((np.maximum, lefts), (np.minimum, rights))
        )
        nearness = a[some].repeat(lengths) * start + b[some].repeat(lengths) * y + c[some].repeat(lengths)
        first, step = row * size + start.astype(np.int64), steps[some].repeat(lengths)
        # At pixel 0, were the run to reach there. What overflows here comes back below.
        key = (_quantised(nearness) | labels[some].repeat(lengths)) - step * first
        for runs, counts, pixel in _pieces(
            np.maximum(stop - start, 0).astype(np.int64), first, _PIXELS_AT_ONCE
        ):
            keys = step[runs].repeat(counts)
            keys *= pixel
            keys += key[runs].repeat(counts)
            np.maximum.at(pixels, pixel, keys)


def cross(a: Array, b: Array) -> Array:
    """Of vectors whose parts lie along the first axis."""
    return np.array([a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]])


def _pieces(counts: Integers, firsts: Integers, at_once: int) -> Iterator[tuple[slice, Integers, Integers]]:
    """Some of the items, their counts, and so many whole numbers for each, from its first."""
    ends = counts.cumsum()
    total = int(ends[-1]) if len(ends) else 0
    shifts = firsts - ends + counts
    cuts = [*ends.searchsorted(np.arange(0, total, at_once), "right").tolist(), len(ends)]
    for a, b in pairwise(cuts):
        if a < b:
            numbers = shifts[a:b].repeat(counts[a:b])
            numbers += np.arange(ends[b - 1] - len(numbers), ends[b - 1])
            yield slice(a, b), counts[a:b], numbers


def _in_view(corners: Array, size: int) -> tuple[Integers, Integers, Integers, Array]:
    """Those that may cover a pixel, the first row and number of rows of each, and its corners' weights."""
    x, y, z = corners.transpose(1, 0, 2)
    ahead = z > 1e-6
    whole, heights = ahead.all(axis=0), y / np.where(ahead, z, 1)
    top = _pixel(np.where(whole, heights.min(axis=0), 0), size)
    rows = _pixel(np.where(whole, heights.max(axis=0), size), size) - top
    weights = np.array([cross(corners[k - 2], corners[k - 1]) for k in range(3)])
    volume = (weights[0] * corners[0]).sum(axis=0)
    is_between = (x > 0).any(axis=0) & (x < size * z).any(axis=0)
    kept = np.flatnonzero((rows > 0) & is_between & ahead.any(axis=0) & (np.abs(volume) > 1e-9))
    return kept, top[kept].astype(np.int64), rows[kept].astype(np.int64), weights.take(kept, 2) / volume[kept]


def _edges(weights: Array) -> tuple[list[tuple[Array, Array]], ...]:
    """The slope and offset of the lines that bound the runs on the left, and of those on the right."""
    a, b, c = weights.transpose(1, 0, 2)
    rising = a >= 0
    # An edge along a row bounds the run far outside the picture, on one side or the other.
    a = np.where(rising, np.maximum(a, 1 / _FAR), a)
    lines = np.array([-b / a, -(b / 2 + c) / a])
    sides = []
    for bounds, far in ((rising, -_FAR), (~rising, _FAR)):
        first, second, third = np.where(bounds, lines, np.array([0, far])[:, None, None]).transpose(1, 0, 2)
        # Only what reaches behind the camera can have all three edges on one side.
        edges = [np.where(bounds[0], first, third), np.where(bounds[1], second, third)]
        sides.append([(p, q) for p, q in (*edges, *[third] * bool(bounds.all(axis=0).any()))])
    return tuple(sides)


def _quantised(nearness: Array) -> Integers:
    steps: Integers = (nearness.clip(-1e3, 1e3) * _DEPTH_STEPS).astype(np.int64)
    return steps << LABEL_BITS


def _pixel(position: Array, size: int) -> Array:
    """The first pixel whose middle lies at or after a position."""
    pixel: Array = np.ceil(position.clip(0, size) - 0.5)
    return pixel
