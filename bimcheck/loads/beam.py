"""A prismatic beam on rigid pinned supports, by Macaulay's method.

Loads act downwards; reactions are positive upwards, moments when sagging, deflections downwards.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

_STATIONS_PER_SPAN = 40
"""A peak of the moment that lies between two stations is missed by less than 0.2 %."""

_STEPS = np.linspace(0, 1, _STATIONS_PER_SPAN + 1)[1:-1]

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

    # Rows: the supports, then the stations. Columns: the reactions, then the loads.
    count, points = len(s), np.concatenate([s, xi])
    shear, moment, bending = _integrals(points, np.concatenate([s, a]), np.concatenate([s, b]))

    # Unknown: the reactions, and the beam's deflection and slope at its start.
    equations = np.zeros((count + 2, count + 2))
    equations[:count, :count] = bending[:count, :count]
    equations[:count, count] = equations[count, :count] = 1
    equations[:count, count + 1] = equations[count + 1, :count] = s
    unknown = np.linalg.solve(equations, np.vstack([bending[:count, count:], np.ones_like(a), (a + b) / 2]))
    R, (offset, slope) = unknown[:count].astype(float), unknown[count:]

    V, M, bent = (table[:, :count] @ R - table[:, count:] for table in (shear, moment, bending))
    chord = np.column_stack([np.interp(xi, s, unit) for unit in np.eye(count)]) @ M[:count]
    upwards = bent[count:] + offset + xi[:, None] * slope
    return Influence(x, M[count:] * size, V[count:], -upwards * size**3, (M[count:] - chord) * size, R)


def _integrals(x: Array, starts: Array, stops: Array) -> tuple[Array, Array, Array]:
    """Each unit load, integrated once, twice and four times up to each x."""
    p, q = np.maximum(x[:, None] - starts, 0), np.maximum(x[:, None] - stops, 0)
    spread = stops > starts
    passed = np.where(spread, (p - q) / np.where(spread, stops - starts, 1), p > 0)
    # (pⁿ - qⁿ) / n! over the load's length, with p - q divided out so that a short load loses no digits.
    return passed, (p + q) / 2 * passed, (p + q) * (p * p + q * q) / 24 * passed


def _stations(supports: Array, ends: tuple[float, float], starts: Array, stops: Array) -> Array:
    inside = (supports[:-1, None] + (supports[1:] - supports[:-1])[:, None] * _STEPS).ravel()
    overhangs = np.linspace([ends[0], supports[-1]], [supports[0], ends[1]], 6).ravel()
    jumps = np.concatenate([supports, starts[starts == stops]])
    x = np.concatenate([inside, overhangs, jumps - _BESIDE, jumps + _BESIDE])
    return np.unique(x[(x >= ends[0]) & (x <= ends[1])])
