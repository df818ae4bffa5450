"""The zones of a roof and of the walls, for wind from one direction."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import shapely

from bimcheck.climate.building import SQUARE_ON, Building
from bimcheck.climate.facets import Floats, Slope, across, extent, grown, rectangle, size
from bimcheck.eurocode import wind
from bimcheck.eurocode.wind import Coefficient

Layers = list[tuple[shapely.Geometry | None, str]]
"""Zones by their label. An earlier one lies on top, and None is all the rest."""

_BEYOND = 100_000.0
_FLUSH = 50.0


@dataclass(frozen=True, eq=False)
class Exposure:
    """A building in a wind that blows along one of its axes."""

    building: Building
    direction: Floats
    b: float
    """Across the wind."""
    d: float

    @cached_property
    def e(self) -> float:
        return wind.zone_size(b=self.b, h=self.building.height)

    @cached_property
    def walls(self) -> dict[str, Coefficient]:
        return wind.coefficients("walls", self.building.height / self.d)

    @cached_property
    def _windward_wall(self) -> float:
        return extent(self.building.outline, self.direction)[0]

    def side_wall(self, place: float) -> str:
        """At a place along the wind. An irregular plan has windward corners anywhere."""
        behind = place - self._windward_wall
        return "A" if behind < self.e / 5 or not self.building.regular else "B" if behind < self.e else "C"

    def roof(self, slope: Slope) -> tuple[Layers, dict[str, Coefficient]]:
        """Zones are measured from the edges of the roof, with its overhang."""
        form, face, e = self.building.form, slope.face, self.e
        if slope not in self.building.main:
            return _bounded(self.building, slope)
        plan = self.building.roof
        start, (right, left) = extent(plan, self.direction)[0], extent(plan, across(self.direction))
        corners = [
            rectangle(self.direction, (start - _BEYOND, start + e / 10), sideways)
            for sideways in ((right - _BEYOND, right + e / 4), (left - e / 4, left + _BEYOND))
        ]
        edge: Layers = [(shapely.union_all(corners), "F"), (self._up_to(start + e / 10), "G")]
        rest: Layers = [(self._up_to(start + e / 2), "H"), (None, "I")]
        if form == "flat":
            return edge + rest, wind.coefficients("flat", 0)
        falls = face.falls_towards(self.direction)
        if abs(falls) < SQUARE_ON:
            if form == "monopitch":
                up, low = corners if face.falls_towards(across(self.direction)) > 0 else corners[::-1]
                edge[:1] = [(up, "F_up"), (low, "F_low")]
            return edge + rest, wind.coefficients(f"{form}_along", face.pitch)
        if falls > 0 and form == "duopitch":
            edge, last = [(self._up_to(extent(face.plan, self.direction)[0] + e / 10), "J")], "I"
        else:
            last = "H"
        return [*edge, (None, last)], wind.coefficients(
            f"{form}_leeward" if falls > 0 else "windward", face.pitch
        )

    @cached_property
    def underside(self) -> Layers:
        """The wall beneath each part of the roof: "" where it is indoors, "*" over a recess or a porch."""
        outline, direction = self.building.outline, self.direction
        (start, end), sideways = extent(outline, direction), extent(outline, across(direction))
        sides: Layers = [
            (self._up_to(start + self.e / 5), "A"),
            (self._up_to(start + self.e), "B"),
            (None, "C"),
        ]
        porches: Layers = [(self.building.porches, "*")] if self.building.porches else []
        if not self.building.roof.difference(grown(outline, _FLUSH)).area:
            return [*porches, (None, "")]
        return [
            *porches,
            (outline, ""),
            (self._up_to(start), "D"),
            (self._between(end, end + _BEYOND), "E"),
            (rectangle(direction, (start, end), sideways), "*"),
            *sides,
        ]

    def _up_to(self, place: float) -> shapely.Geometry:
        return self._between(min(place, extent(self.building.roof, self.direction)[0]) - _BEYOND, place)

    def _between(self, start: float, end: float) -> shapely.Geometry:
        right, left = extent(self.building.roof, across(self.direction))
        return rectangle(self.direction, (start, end), (right - _BEYOND, left + _BEYOND))


@lru_cache(maxsize=1)
def _bounded(building: Building, slope: Slope) -> tuple[Layers, dict[str, Coefficient]]:
    """The same from every side: every edge and corner of the slope may face the wind."""
    plan = slope.face.plan
    longest = max(building.length, building.width)
    if building.form == "canopy":
        longest = max(size(building.roof, axis) for axis in building.axes)
        rim = grown(plan.boundary, longest / 10)
        return [(rim, "G*"), (None, "H*")], _starred(wind.coefficients("canopy", slope.face.pitch))
    e = wind.zone_size(b=longest, h=building.height)
    rim = grown(plan.boundary, e / 10)
    points = shapely.points(shapely.get_coordinates(plan.simplify(_FLUSH)))
    corners = shapely.union_all(shapely.buffer(points, e * (1 / 16 + 1 / 100) ** 0.5, quad_segs=4))
    return [(corners & rim, "F*"), (rim, "G*"), (None, "H*")], _bounds(slope.face.pitch)


@lru_cache
def _bounds(pitch: float) -> dict[str, Coefficient]:
    return _starred(wind.bounds(pitch))


def _starred(values: dict[str, Coefficient]) -> dict[str, Coefficient]:
    return {f"{label}*": value for label, value in values.items()}
