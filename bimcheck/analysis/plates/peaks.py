"""Where a plate deflects further than all around."""

import math

import numpy as np

from bimcheck.analysis.plates.parts import Floats, Ints

_NEIGHBOURS = 25
"""Around a point are so many of the nearest, with itself."""
_SLIGHT = 0.02
"""Of a case's greatest deflection."""
_AT_ONCE = 16


def peaks_of(points: Floats, w: Floats, angle: float) -> Ints:
    """Of any case in `w`, which is (case, point). The points lie on lines at this angle, and square to it."""
    cos, sin = math.cos(angle), math.sin(angle)
    x, y = sorted((points @ (cos, sin), points @ (-sin, cos)), key=np.ptp, reverse=True)
    may_be = w > _SLIGHT * np.abs(w).max(axis=1, keepdims=True)
    for beside in _surely_around(x, y):
        may_be &= w >= w.take(beside, axis=1)
    tried = np.flatnonzero(may_be.any(axis=0))
    tried = tried[np.argsort(x[tried])]
    is_peak = np.zeros(len(points), bool)
    for start in range(0, len(tried), _AT_ONCE):
        some = tried[start : start + _AT_ONCE]
        highest = w[:, _around(x, y, some)].max(axis=2)
        is_peak[some] = (may_be[:, some] & (w[:, some] >= highest)).any(axis=0)
    return np.flatnonzero(is_peak)


def _surely_around(x: Floats, y: Floats) -> list[Ints]:
    """For each point, the next one in each direction; or itself, if too many lines cross as near to it."""
    (xs, i), (ys, j) = (np.unique(own.round(3), return_inverse=True) for own in (x, y))
    itself = np.arange(len(x))
    grid = np.full((len(xs) + 2, len(ys) + 2), -1)
    grid[i + 1, j + 1] = itself
    found = []
    for step in (-1, 1):
        for lines, others, own, other, beside in (
            (xs, ys, i, j, grid[i + 1 + step, j + 1]),
            (ys, xs, j, i, grid[i + 1, j + 1 + step]),
        ):
            reach = np.abs(np.roll(lines, -step) - lines) + 0.01
            crossings = _within(lines, lines, reach)[:, None] * _within(others, others, reach[:, None])
            found.append(np.where((beside >= 0) & (crossings <= _NEIGHBOURS)[own, other], beside, itself))
    return found


def _within(lines: Floats, places: Floats, reach: Floats) -> Ints:
    return np.asarray(lines.searchsorted(places + reach) - lines.searchsorted(places - reach))


def _around(x: Floats, y: Floats, some: Ints) -> Ints:
    """(point, neighbour). Any as many points bound the search; those next in the list do so closely."""
    count = min(_NEIGHBOURS, len(x))
    listed = np.clip(some[:, None] + (1 - count, 0), 0, len(x) - count)[..., None] + np.arange(count)
    reach = (
        np.hypot(x[listed] - x[some, None, None], y[listed] - y[some, None, None]).max(axis=2).min(axis=1) + 1
    )
    is_near = np.ones(len(x), bool)
    for own in (x, y):
        is_near &= (own >= (own[some] - reach).min()) & (own <= (own[some] + reach).max())
    near = np.flatnonzero(is_near)
    squares = (x[near] - x[some, None]) ** 2 + (y[near] - y[some, None]) ** 2
    return near[squares.argpartition(count - 1)[:, :count]]
