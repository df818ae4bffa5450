"""The cases of snow on a roof."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np
import shapely

from bimcheck.climate.building import Building
from bimcheck.climate.drifts import Obstacle, drifts_against, drifts_on
from bimcheck.climate.facets import Slope, across, rectangle
from bimcheck.common.text import Text, msg
from bimcheck.eurocode import snow
from bimcheck.eurocode.wind import FLAT

_EAVES = 100.0
"""The width of the strip that stands for a line load along the eaves."""
_FACING = 0.7
_EVEN, _HALF, _HANGING = msg("snow"), msg("half the snow"), msg("snow that overhangs the eaves")


class SnowZone(NamedTuple):
    facet: int
    """Its index in `Building.facets`."""
    area: shapely.Geometry
    """In plan."""
    pressure: float
    """Downwards, on the area in plan. Only the strip along the eaves lies on top of another zone."""
    label: Text
    mu: float


@dataclass(frozen=True, slots=True)
class SnowCase:
    name: str
    title: Text
    zones: tuple[SnowZone, ...]


@dataclass(frozen=True, slots=True)
class Snow:
    s_k: float
    cases: tuple[SnowCase, ...]
    """One acts at a time. The first is the undrifted one."""
    accidental: float | None
    """Where snow is also an accidental action: each case times this, with no partial factor."""
    assumptions: tuple[Text, ...]


def snow_on(
    building: Building,
    s_k: float,
    *,
    annex: str = "DE",
    altitude: float | None = None,
    guards: bool | None = None,
    lowland: bool = False,
    obstacles: Iterable[Obstacle] = (),
) -> Snow:
    """With `guards` not known, snow stays on steep slopes and also hangs over the eaves."""
    heaps = drifts_against(obstacles, s_k, annex) if s_k else []
    found = [drifts_on(slope, building, s_k, annex, heaps) for slope in building.slopes]
    drifts = dict(zip(building.slopes, found, strict=True))
    mu = {
        slope: snow.MU_FLAT
        if guards is not False or drifts[slope]
        else snow.shape_factor(alpha=slope.face.pitch)
        for slope in building.slopes
    }
    eaves = {slope: None if guards else _eaves(slope, building) for slope in building.slopes}

    hanging = {slope: list(slope.painted([(strip, None)])) for slope, strip in eaves.items() if strip}

    @cache
    def on(slope: Slope, is_halved: bool, is_drifted: bool) -> list[SnowZone]:
        even = (mu[slope] / 2, _HALF) if is_halved else (mu[slope], _EVEN)
        layers = [(d.area, (d.mu, d.label)) for d in drifts[slope] if is_drifted and d.mu > even[0]]
        parts = [*slope.painted([*layers, (None, even)])]
        if slope in hanging:
            s_e = snow.eaves_load(s=even[0] * s_k, altitude=altitude, annex=annex)
            parts += [(facet, area, (s_e / _EAVES / s_k, _HANGING)) for facet, area, _ in hanging[slope]]
        return [SnowZone(facet, area, m * s_k, label, m) for facet, area, (m, label) in parts if m]

    def case(name: str, title: Text, halved: Collection[Slope], is_drifted: bool = False) -> SnowCase:
        zones = (zone for slope in building.slopes for zone in on(slope, slope in halved, is_drifted))
        return SnowCase(name, title, tuple(zones))

    cases = [case("S0", msg("undrifted snow"), ())] if s_k else []
    for name, halved in _unbalanced(building) if s_k else ():
        cases.append(
            case(f"S{name}", msg("half the snow on the slopes that face {side}", side=name), set(halved))
        )
    if s_k and any(drift.mu > snow.MU_FLAT for own in found for drift in own):
        cases.append(case("Sd", msg("drifted snow"), (), True))
    assumptions = [msg("no snow drifts against anything that the model does not show")]
    if heaps:
        assumptions.append(msg("drifts at what is no named roof are bounds: as deep as its height allows"))
    if guards is None and any(snow.shape_factor(alpha=s.face.pitch) < snow.MU_FLAT for s in building.slopes):
        assumptions.append(
            msg("snow is taken to stay on steep slopes; snow_guards = false lets it slide off")
        )
    return Snow(s_k, tuple(cases), snow.ACCIDENTAL if lowland else None, tuple(assumptions))


def _unbalanced(building: Building) -> Iterator[tuple[str, list[Slope]]]:
    pitched = [slope for slope in building.slopes if slope.face.pitch >= 1]
    for name, axis in zip("xy", building.axes, strict=True):
        sides = [
            [slope for slope in pitched if sense * slope.face.falls_towards(axis) > _FACING]
            for sense in (1, -1)
        ]
        if all(sides):
            yield from zip((f"+{name}", f"-{name}"), sides, strict=True)


def _eaves(slope: Slope, building: Building) -> shapely.Geometry | None:
    """A strip along the low edges that no other roof adjoins."""
    strips = []
    for start, end, outward in slope.face.edges if slope.face.pitch >= FLAT else ():
        if slope.face.falls_towards(outward) > _FACING:
            ends = np.array([start, end])
            low, (x, y) = float((ends @ outward).min()), (ends.mean(axis=0) + _EAVES * outward).tolist()
            level = slope.face.level(x, y) - snow.LOWEST_STEP
            if not any(other.face.level(x, y) > level for other in building.slopes_at(shapely.points(x, y))):
                right, left = sorted((ends @ across(outward)).tolist())
                strips.append(rectangle(outward, (low - _EAVES, low + _EAVES), (right, left)))
    return shapely.union_all(strips) if strips else None
