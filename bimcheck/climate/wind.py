"""The cases of wind on a building's roof and walls."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import itemgetter
from typing import NamedTuple

import shapely

from bimcheck.climate.building import Building
from bimcheck.climate.facets import Slope, painted
from bimcheck.climate.zones import Exposure
from bimcheck.common.text import Text, msg
from bimcheck.eurocode import wind
from bimcheck.eurocode.wind import Coefficient

_SKEW = 0.25
_SHALLOW = 15.0
_TALLEST = 5
"""h/d, beyond which the walls' table ends."""


class _Variant(NamedTuple):
    suffix: str
    title: Text
    windward: bool
    """The slopes that face the wind take their higher values."""
    others: bool


_SUCTION = _Variant("s", msg("suction"), False, False)
_PRESSURE = _Variant("p", msg("pressure"), True, True)
_PUSH = _Variant("ps", msg("pressure to windward, suction to leeward"), True, False)
_PULL = _Variant("sp", msg("suction to windward, pressure to leeward"), False, True)


class WindZone(NamedTuple):
    facet: int
    """Its index in `Building.facets`."""
    area: shapely.Geometry
    """In plan. The zones of one case do not overlap on a facet."""
    pressure: float
    """q_p (c_pe - c_under), against the facet's normal, on its true area. Suction is negative."""
    label: str
    """The standard's letter. A star marks a bound."""
    c_pe: float
    c_under: float
    """The internal pressure, or that on the wall beneath an overhang."""
    overhang: bool


class WallZone(NamedTuple):
    pressure: float
    """q_p (c_pe - c_pi), against the outward normal."""
    label: str
    c_pe: float


@dataclass(frozen=True, eq=False)
class WindCase:
    name: str
    title: Text
    side: str
    """`+x`, `-x`, `+y` or `-y`: the axis of the building that the wind blows along."""
    q_p: float
    c_pi: float
    zones: tuple[WindZone, ...]
    presses: bool
    exposure: Exposure

    @cached_property
    def direction(self) -> tuple[float, float]:
        """Where the wind blows to, in the model's axes."""
        x, y = self.exposure.direction.tolist()
        return x, y

    def wall(self, point: Sequence[float], normal: Sequence[float]) -> WallZone:
        """At a point of an outer wall with this outward unit normal. A skew wall takes the worse zone."""
        i, j = self.direction
        facing = normal[0] * i + normal[1] * j
        if facing < -(_SKEW if self.presses else 1 - _SKEW / 2):
            label = "D"
        else:
            label = "E" if facing > 1 - _SKEW / 2 else self.exposure.side_wall(point[0] * i + point[1] * j)
        c_pe = self.exposure.walls[label].low
        return WallZone(self.q_p * (c_pe - self.c_pi), label, c_pe)


@dataclass(frozen=True, slots=True)
class Wind:
    q_p: float
    cases: tuple[WindCase, ...]
    """One acts at a time."""
    assumptions: tuple[Text, ...]
    doubts: tuple[Text, ...]
    """Why an engineer must confirm these loads."""


def wind_on(building: Building, q_p: float, *, internal: bool = True) -> Wind:
    """Two to four cases from each side. Each takes the `internal` pressure that makes it worse."""
    x, y = building.axes
    sides, (b, d) = {"+x": x, "-x": -x, "+y": y, "-y": -y}, (building.width, building.length)
    exposures = [Exposure(building, to, *((b, d) if "x" in side else (d, b))) for side, to in sides.items()]
    by_slope = [_parts(exposures, slope) for slope in building.slopes]
    cases: list[WindCase] = []
    for index, (side, exposure) in enumerate(zip(sides, exposures, strict=True)):
        parts, own = [part for found in by_slope for part in found[index]], list[WindCase]()
        for variant in _variants(exposure):
            c_pi = wind.C_PI_PRESSURE if variant.windward else wind.C_PI_SUCTION
            c_pi = c_pi if internal and building.form != "canopy" else 0.0
            zones = tuple(_zone(part, exposure, variant, q_p, c_pi) for part in parts)
            if not any(case.c_pi == c_pi and case.zones == zones and building.regular for case in own):
                title = msg("wind towards {side}: {variant}", side=side, variant=variant.title)
                name = f"W{side}{variant.suffix}"
                own.append(WindCase(name, title, side, q_p, c_pi, zones, variant.windward, exposure))
        cases += own
    return Wind(q_p, tuple(cases), tuple(_assumptions(building, internal)), tuple(_doubts(building)))


class _Part(NamedTuple):
    facet: int
    area: shapely.Geometry
    label: str
    c_pe: Coefficient
    wall: str
    windward: bool


def _parts(exposures: Sequence[Exposure], slope: Slope) -> list[list[_Part]]:
    """For each exposure. A slope that takes bounds has the same zones in all."""
    found, before = [], None
    for exposure in exposures:
        layers, values = exposure.roof(slope)
        if layers is not before:
            before, zones = layers, list(slope.painted(layers))
        windward = _falls(exposure, slope) < -_SKEW
        underside = [(None, "")] if exposure.building.form == "canopy" else exposure.underside
        pieces = sorted(painted([area for _, area, _ in zones], underside), key=itemgetter(0))
        found.append(
            [
                _Part(zones[n][0], area, zones[n][2], values[zones[n][2]], wall, windward)
                for n, area, wall in pieces
            ]
        )
    return found


def _falls(exposure: Exposure, slope: Slope) -> float:
    return slope.face.falls_towards(exposure.direction) if slope.face.pitch >= wind.FLAT else 0.0


def _variants(exposure: Exposure) -> list[_Variant]:
    """From 15° on, wind from the other side is worse than suction to windward with pressure to leeward."""
    slopes = exposure.building.slopes
    windward = [slope for slope in slopes if _falls(exposure, slope) < -_SKEW]
    if not (windward and any(_falls(exposure, slope) > _SKEW for slope in slopes)):
        return [_SUCTION, _PRESSURE]
    shallow = exposure.building.form == "duopitch" and any(s.face.pitch < _SHALLOW for s in windward)
    return [_SUCTION, _PRESSURE, _PUSH, *[_PULL] * shallow]


def _zone(part: _Part, exposure: Exposure, variant: _Variant, q_p: float, c_pi: float) -> WindZone:
    high = variant.windward if part.windward else variant.others
    c_pe = part.c_pe.high if high else part.c_pe.low
    wall = ("A" if high else "D") if part.wall == "*" else part.wall
    under = exposure.walls[wall].low if wall else c_pi
    return WindZone(part.facet, part.area, q_p * (c_pe - under), part.label, c_pe, under, bool(wall))


def _assumptions(building: Building, internal: bool) -> Iterator[Text]:
    yield msg("no hill or cliff speeds up the wind beyond q_p")
    if building.form == "canopy":
        return
    yield msg(
        "wind takes c_pe,10, which is too little for fixings and other parts that collect less than 10 m²"
    )
    yield (
        msg("the building has no opening that stays open in a storm")
        if internal
        else msg("the building is taken to have no internal wind pressure")
    )
    yield msg(
        "a post under more than 2 m of roof or floor gets no wind, unless it is a stud of a closed wall"
    )
    if len(building.main) < len(building.slopes):
        yield msg(
            "starred wind zones are bounds: the worst of any flat, monopitch or duopitch roof of that pitch"
        )
        yield msg("the wind pressure at the foot of a higher wall is not put on the roof there")
    if not building.regular:
        yield msg("the plan is no rectangle: all side walls take wind zone A")


def _doubts(building: Building) -> Iterator[Text]:
    if building.form == "canopy":
        yield msg("the wind coefficients of an open canopy are unconfirmed bounds, for pitches up to 30°")
    if building.height > _TALLEST * min(building.length, building.width):
        yield msg("the building is more than five times as high as wide, which the wind zones do not cover")
