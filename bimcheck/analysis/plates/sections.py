"""Moments and shears from the displacements, evened out along each section."""

from functools import cache, reduce
from typing import NamedTuple

import numpy as np
import shapely

from bimcheck.analysis.plates import element
from bimcheck.analysis.plates.mesh import Mesh
from bimcheck.analysis.plates.parts import Floats, Ints
from bimcheck.analysis.plates.solution import Field

_STATIONS = np.array([-0.999, 0.0, 0.999])
_SLICES = (np.arange(6) + 0.5) / 3 - 1


class _Samples(NamedTuple):
    """The same places in every cell, as far as they are plate."""

    owners: Ints
    slots: Ints
    places: Floats
    within: Floats
    """(slot, 2), in a cell's own coordinates."""


def field_of(mesh: Mesh, displacements: Floats, contacts: np.ndarray, width: float) -> Field:
    """`displacements` is (unknown, case), and `contacts` are the pieces of the panel's supports."""
    moved = displacements.T.take(mesh.unknowns.reshape(-1, 9, 3).transpose(2, 0, 1), axis=1)
    points = _samples(mesh, _STATIONS, _STATIONS)
    stepped = _partly_covered(mesh, contacts)
    results = []
    for axis in (0, 1):
        samples = _samples(mesh, *((_SLICES, _STATIONS) if axis else (_STATIONS, _SLICES)))
        terms, calm = _terms(axis)
        m, v, twist = (_strain(moved, mesh.halves, terms[which]) for which in (axis, 3 + axis, 2))
        v[:, stepped] = _strain(moved[:, :, stepped], mesh.halves[stepped], calm[3 + axis])
        mean, moduli = _Means(mesh, points, samples, axis, width), mesh.panel.stiffness
        results.append((moduli[axis] * mean(m), moduli[3 + axis] * mean(v), moduli.D_xy * mean(twist)))
    (m_x, v_x, m_xy), (m_y, v_y, m_yx) = results
    w = _strain(moved, mesh.halves, [(0, None, element.shapes(points.within))])[
        :, points.owners, points.slots
    ]
    return Field(mesh.in_plane(points.places), w, m_x, m_y, (m_xy + m_yx) / 2, v_x, v_y)


@cache
def _terms(axis: int) -> tuple[list[list[element.Term]], list[list[element.Term]]]:
    """At the samples, and drawn in: where shear jumps in a cell, it overshoots beyond the Gauss points."""
    within = _slots(*((_SLICES, _STATIONS) if axis else (_STATIONS, _SLICES)))
    calm = within * ((1, element.GAUSS) if axis else (element.GAUSS, 1))
    return element.strain_terms(within), element.strain_terms(calm)


def _slots(along: Floats, across: Floats) -> Floats:
    return np.column_stack([along.repeat(len(across)), np.tile(across, len(along))])


def _samples(mesh: Mesh, along: Floats, across: Floats) -> _Samples:
    within = _slots(along, across)
    x, y = (mesh.centres[:, n, None] + mesh.halves[:, n, None] * within[:, n] for n in (0, 1))
    inside, cut = np.ones(x.shape, bool), ~mesh.whole
    inside[cut] = shapely.intersects_xy(mesh.pieces[cut, None], x[cut], y[cut])
    owners, slots = np.nonzero(inside)
    return _Samples(owners, slots, np.column_stack([x[inside], y[inside]]), within)


def _partly_covered(mesh: Mesh, contacts: np.ndarray) -> np.ndarray:
    _, owner, integrals = mesh.integrals(contacts)
    share = np.bincount(owner, integrals.sum(axis=1), len(mesh.pieces)) / shapely.area(mesh.pieces)
    return np.asarray((share > 0.02) & (share < 0.98))


def _strain(moved: Floats, halves: Floats, terms: list[element.Term]) -> Floats:
    """(case, element, slot), from the displacements as (case, unknown, element, node)."""
    scales = {0: halves[:, :1], 1: halves[:, 1:], None: np.ones(1)}
    return reduce(
        np.add, ((moved[:, unknown] / scales[axis]) @ factors.T for unknown, axis, factors in terms)
    )


class _Means:
    """At each point, the mean over `width` of a section, from the integral along that.

    The sections across `axis` are laid end to end. A window slides inwards at an edge or an opening.
    """

    def __init__(self, mesh: Mesh, points: _Samples, samples: _Samples, axis: int, width: float) -> None:
        other = 1 - axis
        pitch = np.ptp(mesh.lines[other]) + 2 * width

        def position(of: _Samples) -> Floats:
            station = np.searchsorted(_STATIONS, of.within[:, axis])[of.slots]
            section = len(_STATIONS) * mesh.cells[:, axis][of.owners] + station
            return np.asarray(section * pitch + of.places[:, other])

        middle, at = position(samples), position(points)
        order = np.argsort(middle, kind="stable")
        middle, half = middle[order], mesh.halves[:, other][samples.owners[order]] / len(_SLICES)
        low, high = middle - half, middle + half
        breaks = np.flatnonzero(low[1:] - high[:-1] > 1e-3) + 1
        starts, ends = low[np.r_[0, breaks]], high[np.r_[breaks - 1, -1]]
        run = np.minimum(np.searchsorted((ends[:-1] + starts[1:]) / 2, at), len(starts) - 1)
        left = np.maximum(np.minimum(at - width / 2, ends[run] - width), starts[run])
        right = np.minimum(left + width, ends[run])

        self._taken = (samples.owners * len(samples.within) + samples.slots)[order]
        self._widths = 2 * half
        self._first = np.searchsorted(np.maximum.accumulate(high), left + 1e-4)
        self._last = np.searchsorted(low, right - 1e-4) - 1
        self._before, self._beyond = high[self._first] - left, high[self._last] - right
        self._whole = self._integral(np.ones((1, len(order))))

    def __call__(self, values: Floats) -> Floats:
        """(case, point), from (case, element, slot)."""
        by_case = values.reshape(len(values), values.shape[1] * values.shape[2])
        return self._integral(by_case.take(self._taken, axis=1)) / self._whole

    def _integral(self, values: Floats) -> Floats:
        sums = np.cumsum(values * self._widths, axis=1)
        found: Floats = sums.take(self._last, axis=1) - sums.take(self._first, axis=1)
        found += self._before * values.take(self._first, axis=1)
        found -= self._beyond * values.take(self._last, axis=1)
        return found
