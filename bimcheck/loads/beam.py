"""A prismatic beam on rigid pinned supports, by Macaulay's method.

Loads act downwards; reactions are positive upwards, moments when sagging, deflections downwards.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

_STATIONS_PER_SPAN = 40
"""A peak of the moment that lies between two stations is missed by less than 0.2 %."""

_BESIDE = 1e-3
"""In mm: the shear force is taken this far to either side of a point where it jumps."""


@dataclass(frozen=True, slots=True)
class Influence:
    """What each load does at a total of 1 N: a column for each load, a row for each station or support."""

    x: Array
    M: Array
    V: Array
    EI_w: Array
    GA_w: Array
    R: Array


def solve(supports: Sequence[float], ends: tuple[float, float], starts: Array, stops: Array) -> Influence:
    """For loads spread evenly from `starts` to `stops`, or at a point where the two are equal."""
    at = np.array(supports)
    x = _stations(at, ends, starts, stops)
    # Lengths are taken as shares of the beam, which keeps the equations well conditioned.
    size = ends[1] - ends[0]
    s, a, b, xi = ((values - ends[0]) / size for values in (at, starts, stops, x))

    # Unknown: the reactions, and the beam's deflection and slope at its start.
    count = len(s)
    equations = np.zeros((count + 2, count + 2))
    equations[:count] = np.column_stack([_integral(s, s, s, 3), np.ones(count), s])
    equations[count:, :count] = [np.ones(count), s]
    unknown = np.linalg.solve(equations, np.vstack([_integral(s, a, b, 3), np.ones_like(a), (a + b) / 2]))
    R, (offset, slope) = unknown[:count].astype(float), unknown[count:]

    def net(order: int, points: Array) -> Array:
        result: Array = _integral(points, s, s, order) @ R - _integral(points, a, b, order)
        return result

    M, M_supports = net(1, xi), net(1, s)
    chord = np.column_stack([np.interp(xi, s, unit) for unit in np.eye(count)]) @ M_supports
    upwards = net(3, xi) + offset + np.outer(xi, slope)
    return Influence(x, M * size, net(0, xi), -upwards * size**3, (M - chord) * size, R)


def _integral(x: Array, starts: Array, stops: Array, order: int) -> Array:
    """Each unit load, integrated `order + 1` times up to each x."""
    from_start, from_stop = np.maximum(x[:, None] - starts, 0), np.maximum(x[:, None] - stops, 0)
    # The difference of two powers, divided out so that a short load loses no digits.
    mean = sum(from_start**k * from_stop ** (order - k) for k in range(order + 1)) / math.factorial(order + 1)
    spread = stops > starts
    passed = np.where(spread, (from_start - from_stop) / np.where(spread, stops - starts, 1), from_start > 0)
    result: Array = mean * passed
    return result


def _stations(supports: Array, ends: tuple[float, float], starts: Array, stops: Array) -> Array:
    steps = np.linspace(0, 1, _STATIONS_PER_SPAN + 1)[1:-1]
    inside = (supports[:-1, None] + np.diff(supports)[:, None] * steps).ravel()
    overhangs = np.linspace([ends[0], supports[-1]], [supports[0], ends[1]], 6).ravel()
    jumps = np.concatenate([supports, starts[starts == stops]])
    x = np.concatenate([inside, overhangs, jumps - _BESIDE, jumps + _BESIDE])
    return np.unique(x[(x >= ends[0]) & (x <= ends[1])])
