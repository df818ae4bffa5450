"""The spans and cantilevers of a solved plate, which its deflections are measured against."""

import math
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
import shapely

from bimcheck.analysis.plates.parts import Floats, Ints, Panel
from bimcheck.analysis.plates.peaks import peaks_of
from bimcheck.analysis.plates.solution import Solution

_ALIKE = 50.0
_ON_SUPPORT = 100.0
_WIDEST_SUPPORT = 300.0
_INSET = 10.0

Kind = Literal["simple", "continuous", "cantilever"]


class Bay(NamedTuple):
    length: float
    support: Kind
    points: Ints
    """The points of the panel's `Field` at which some case deflects it most."""


def bays(solution: Solution, index: int, panel: Panel) -> list[Bay]:
    """Of the panel with this index, one for each length.

    A span is the shorter distance between supports along or across the grain. Where neither line meets
    two supports, as between posts, it is twice the distance to the nearest.
    """
    field = solution.fields[index]
    senses = np.sign(solution.applied)
    # Each case in its own sense, and all that press together.
    peaks = peaks_of(
        field.points, np.vstack([senses[:, None] * field.w, field.w[senses > 0].sum(axis=0)]), panel.angle
    )
    distances = shapely.distance(solution.bearing, shapely.points(field.points[peaks]))
    bearing = _Bearing(solution.bearing, panel.angle)
    found: dict[tuple[Kind, int], list[tuple[float, int]]] = {}
    for peak, distance in zip(peaks.tolist(), distances.tolist(), strict=True):
        if distance > _ON_SUPPORT:
            for length, kind in bearing.readings(field.points[peak], distance):
                found.setdefault((kind, round(length / _ALIKE)), []).append((length, peak))
    return [
        Bay(min(alike)[0], kind, np.array([peak for _, peak in alike]))
        for (kind, _), alike in sorted(found.items())
    ]


class _Bearing:
    def __init__(self, shape: shapely.Geometry, angle: float) -> None:
        self._shape, self._hull = shape, shape.convex_hull
        self._axes = np.array([[math.cos(angle), -math.sin(angle)], [math.sin(angle), math.cos(angle)]])
        corners, ring = shapely.get_coordinates(
            shapely.get_rings(shapely.get_parts(shape)), return_index=True
        )
        edge = np.flatnonzero(ring[1:] == ring[:-1])
        self._starts, self._ends = corners[edge] @ self._axes, corners[edge + 1] @ self._axes

    @cached_property
    def _inset(self) -> shapely.Geometry:
        return self._hull.buffer(-_INSET)

    def readings(self, place: Floats, distance: float) -> list[tuple[float, Kind]]:
        """An edge that stands out beside its supports is a cantilever, and sags with the next span too."""
        if math.isfinite((span := self._shorter(place))[0]):
            return [span]
        if shapely.intersects_xy(self._hull, *place):
            return [(2 * distance, "simple")]
        within = shapely.get_coordinates(shapely.shortest_line(self._inset, shapely.points(place)))[:1]
        beside = [
            self._shorter(at) for at in within if self._shape.distance(shapely.points(at)) > _ON_SUPPORT
        ]
        return [(distance, "cantilever"), *(span for span in beside if math.isfinite(span[0]))]

    def _shorter(self, place: Floats) -> tuple[float, Kind]:
        own = place @ self._axes
        return min(self._span(self._starts - own, self._ends - own, axis) for axis in (0, 1))

    @staticmethod
    def _span(starts: Floats, ends: Floats, axis: int) -> tuple[float, Kind]:
        """Between the middles of the nearest supports on an axis; infinite unless both sides have one."""
        crosses = (starts[:, 1 - axis] > 0) != (ends[:, 1 - axis] > 0)
        edges = zip(starts[crosses].tolist(), ends[crosses].tolist(), strict=True)
        faces = sorted(
            (a[axis] * b[1 - axis] - b[axis] * a[1 - axis]) / (b[1 - axis] - a[1 - axis]) for a, b in edges
        )
        span, beyond = 0.0, False
        for side in ([x for x in faces if x > 0], [-x for x in reversed(faces) if x < 0]):
            met = [(near, far - near) for near, far in zip(side[::2], side[1::2], strict=False) if far > near]
            span += min((near + min(width, _WIDEST_SUPPORT) / 2 for near, width in met), default=math.inf)
            beyond |= bool(met) and met[-1][0] - met[0][0] > 2 * _WIDEST_SUPPORT
        return span, "continuous" if beyond else "simple"
