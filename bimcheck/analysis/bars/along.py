"""Forces and movements along many bars at once, by integrating their loads from the start.

A wrench is three forces and three moments in a bar's own axes. Tables run over those six, the bars, the load
cases and the stations.
"""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from bimcheck.model.arrays import Array

_TICKS = 1000
"""Places are told apart to a thousandth of a millimetre."""


class Wrenches(NamedTuple):
    """Totals that are spread between two places on a bar. `values` has a row for each."""

    bar: Array
    case: Array
    start: Array
    stop: Array
    values: Array

    def take(self, rows: Array) -> "Wrenches":
        return Wrenches(*(column[rows] for column in self))

    @staticmethod
    def join(tables: Iterable["Wrenches"]) -> "Wrenches":
        return Wrenches(*map(np.concatenate, zip(*tables, strict=True)))


class Stations:
    """For each bar the same number of places. Each at which a force may jump is there twice."""

    def __init__(self, lengths: Array, steps: int, wrenches: Wrenches) -> None:
        count = len(lengths)
        self._ends = np.rint(lengths * _TICKS).astype(np.int64)
        self._stride = int(self._ends.max()) + 1
        first, last = self._keys(wrenches.bar, np.array([wrenches.start, wrenches.stop]))
        keys = np.concatenate([np.unique([first, last]), np.unique(first[first == last])])
        bar, ticks = np.divmod(np.sort(keys), self._stride)
        each = np.bincount(bar, minlength=count)
        listed = np.repeat(self._ends[:, None], each.max(), axis=1)
        listed[bar, np.arange(len(bar)) - (np.cumsum(each) - each)[bar]] = ticks
        grid = self._ends[:, None] * np.arange(steps + 1) // steps
        places = np.sort(np.concatenate([grid, listed], axis=1), axis=1)
        self._sorted = (places + np.arange(count)[:, None] * self._stride).ravel()
        self.x: Array = places / _TICKS
        self.step: Array = _rise(self.x)

    def after(self, bar: Array, x: Array) -> Array:
        """The last station at each place."""
        found: Array = np.searchsorted(self._sorted, self._keys(bar, x), side="right") - 1
        found -= bar * self.x.shape[1]
        return found

    def _keys(self, bar: Array, x: Array) -> Array:
        keys: Array = _ticks(x, self._ends[bar]).astype(np.int64) + bar * self._stride
        return keys


def _ticks(x: Array, most: Array) -> Array:
    ticks: Array = np.minimum(np.maximum(np.rint(x * _TICKS), 0), most)
    return ticks


def totals(lengths: Array, loads: Wrenches, cases: int) -> Array:
    """All that acts on each bar, as a wrench about its end: by bar, component and case."""
    end = np.rint(lengths * _TICKS)[loads.bar]
    lever = (end - (_ticks(loads.start, end) + _ticks(loads.stop, end)) / 2) / _TICKS
    values = loads.values.copy()
    values[:, 4] += values[:, 2] * lever
    values[:, 5] -= values[:, 1] * lever
    cells = (loads.bar[:, None] * 6 + np.arange(6)) * cases + loads.case[:, None]
    return _added(cells.ravel(), values.ravel(), (len(lengths), 6, cases))


def left_sums(stations: Stations, loads: Wrenches, cases: int) -> Array:
    """All that acts on a bar before each station, as a wrench about its axis there."""
    x = stations.x
    shape = len(x), cases, x.shape[1]
    step = np.zeros((len(x), 1, x.shape[1]))
    step[:, 0, 1:] = stations.step
    first, last = stations.after(loads.bar, np.array([loads.start, loads.stop]))
    row = (loads.bar * cases + loads.case) * x.shape[1]
    point = first == last
    spread, at_points = np.flatnonzero(~point), (row + first)[point]
    bar, first, last, row = loads.bar[spread], first[spread], last[spread], row[spread]
    intensity = loads.values[spread] / (x[bar, last] - x[bar, first])[:, None]
    # An intensity counts from the step that follows its start, and ends with its last step.
    ends = last + 1 < x.shape[1]
    at_changes = np.concatenate([row + first, (row + last)[ends]]) + 1
    changes, jumps = np.concatenate([intensity, -intensity[ends]]), loads.values[point]
    table = np.zeros((6, *shape))
    acts = np.count_nonzero(loads.values, axis=0)
    for part, moment, sign in ((0, 0, 0), (1, 5, -1), (2, 4, 1), (3, 0, 0), (4, 0, 0), (5, 0, 0)):
        if acts[part]:
            growth = table[part]
            np.add.at(growth.reshape(-1), at_points, jumps[:, part])
            if changes[:, part].any():
                growth += _added(at_changes, changes[:, part], shape).cumsum(axis=-1) * step
            sums = growth.cumsum(axis=-1)
            if moment:
                acts[moment] = 1
                table[moment] = (sums - growth / 2) * (sign * step)
            table[part] = sums
    return table


def _added(cells: Array, values: Array, shape: tuple[int, int, int]) -> Array:
    return np.bincount(cells, values, math.prod(shape)).astype(float, copy=False).reshape(shape)


def section_forces(sums: Array) -> Array:
    """N (tension positive), Vy, Vz, Mx, My (sagging positive) and Mz. `sums` is turned into them."""
    sums[0] *= -1
    return sums


def forces_along(lengths: Array, steps: int, wrenches: Wrenches, cases: int) -> tuple[Array, Array]:
    """The stations of bars that are in equilibrium under these wrenches, and the forces there."""
    stations = Stations(lengths, steps, wrenches)
    return stations.x, section_forces(left_sums(stations, wrenches, cases))


def movements(stations: Stations, sums: Array, compliance: Array) -> Array:
    """Shifts and turns, for a bar that is clamped at its end. `compliance` is 1/EA to 1/EI_z by step."""
    h, c = stations.step[:, None], compliance[:, :, None]
    moved = np.zeros(sums.shape)

    def strained(part: int) -> Array:
        growth: Array = (sums[part, ..., :-1] + sums[part, ..., 1:]) * (c[part] * (h / 2))
        return growth

    for part in (0, 3):
        if sums[part].any():
            _from_the_end(strained(part), moved[part])
    # Moments are parabolas and turns are cubic, so the trapezoid with its end correction is exact.
    for shift, turn, sign in ((1, 5, -1.0), (2, 4, 1.0)):
        if sums[turn].any() or sums[shift].any():
            correction = c[turn] * (sign * h * h / 12)
            _from_the_end(strained(turn) - _rise(sums[shift]) * correction, moved[turn])
            turning = (moved[turn, ..., :-1] + moved[turn, ..., 1:]) * (sign * h / 2)
            _from_the_end(strained(shift) + turning + _rise(sums[turn]) * correction, moved[shift])
    return moved


def _rise(table: Array) -> Array:
    rise: Array = table[..., 1:] - table[..., :-1]
    return rise


def compliance_moments(stations: Stations, compliance: Array) -> Array:
    """The integrals of c, c·t and c·t² from each station to the end, where t is the distance to that end."""
    t = stations.x[:, -1:] - stations.x
    moments = np.zeros((3, 6, *t.shape))
    for power in (1, 2, 3):
        _from_the_end(compliance * (_rise(t**power) / -power), moments[power - 1])
    return moments


def _from_the_end(steps: Array, sums: Array) -> None:
    """Into all but the last station."""
    np.cumsum(steps[..., ::-1], axis=-1, out=sums[..., -2::-1])
