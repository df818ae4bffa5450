"""Where snow gathers: in valleys, at the foot of a step between two roofs, and against obstacles."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import compress
from typing import NamedTuple

import numpy as np
import shapely

from bimcheck.climate.building import Building
from bimcheck.climate.facets import Edge, Facet, Floats, Slope, across, extent, grown, rectangle, size
from bimcheck.common.text import Text, msg
from bimcheck.eurocode import snow
from bimcheck.eurocode.wind import FLAT

_GUTTER = 600.0
_GAP = 1500.0
"""A lower roof this near to a higher one still catches its drift."""
_SHORTEST = 300.0
_STRIPS = 5
_STATIONS = np.linspace(0, 1, 9)
_WELL_INSIDE = 5.0
_VALLEY, _STEP = msg("drift in a valley"), msg("drift at a step")
_OBSTACLE = msg("drift at an obstacle")
_ROUNDED = 100.0
"""In mm: the height of an obstacle is rounded up to this, so that like ones share their drift."""


class Obstacle(NamedTuple):
    """Something higher beside or on a roof, of which only the height is known."""

    foot: shapely.Geometry
    """In plan."""
    height: float
    level: float
    """Of its top."""


class Drift(NamedTuple):
    area: shapely.Geometry
    mu: float
    label: Text
    level: float = math.inf
    """It does not lie on a roof that is all higher."""


def drifts_against(obstacles: Iterable[Obstacle], s_k: float, annex: str) -> list[Drift]:
    alike: defaultdict[tuple[float, float], list[shapely.Geometry]] = defaultdict(list)
    for foot, *sizes in obstacles:
        h, level = (math.ceil(round(size) / _ROUNDED) * _ROUNDED for size in sizes)
        alike[h, level].append(foot)
    return [
        Drift(foot.buffer(share * snow.drift_length(h=h), quad_segs=4), mu, _OBSTACLE, level)
        for (h, level), feet in alike.items()
        for foot in (shapely.line_merge(shapely.union_all(feet)).simplify(1.0),)
        for share, mu in _triangle(snow.obstacle_factor(h=h, s_k=s_k, annex=annex))
    ]


def drifts_on(
    slope: Slope, building: Building, s_k: float, annex: str, heaps: Sequence[Drift] = ()
) -> list[Drift]:
    """The deepest first. They may overlap and reach beyond the slope."""
    face = slope.face
    foot = face.corners()[:, 2].min() if heaps else 0.0
    found = [heap for heap in heaps if foot < heap.level - snow.LOWEST_STEP]
    reach, gutter = grown(face.plan, _GAP), cache(lambda: grown(face.plan, _GUTTER))
    for other in (near.face for near in building.slopes_at(reach) if near is not slope):
        for edge in other.edges:
            if _fall_together(face, other, edge):
                found += _valley(face, other, edge, edge.line.intersection(gutter()))
            is_higher = max(other.level(*end) - face.level(*end) for end in edge[:2]) > snow.LOWEST_STEP
            if is_higher and (line := edge.line.intersection(reach)).length > _SHORTEST:
                found += _step(face, other, line, edge.outward, building, s_k, annex)
    return sorted(compress(found, _overlap([drift.area for drift in found], face.plan)), key=lambda d: -d.mu)


def _overlap(areas: Sequence[shapely.Geometry], plan: shapely.Geometry) -> list[bool]:
    """By more than a square millimetre, as all do that reach well into it."""
    inner = plan.buffer(-_WELL_INSIDE, quad_segs=1) if areas else plan
    shapely.prepare(inner)
    return [inner.intersects(area) or area.intersection(plan).area > 1 for area in areas]


def _steps(face: Facet, other: Facet, line: shapely.Geometry) -> list[float]:
    """How much higher `other` is, at stations along the line."""
    places = shapely.get_coordinates(shapely.line_interpolate_point(line, _STATIONS, normalized=True))
    return [other.level(x, y) - face.level(x, y) for x, y in places.tolist()]


def _fall_together(face: Facet, other: Facet, edge: Edge) -> bool:
    rises = -float(face.fall @ edge.outward), float(other.fall @ edge.outward)
    return min(rises) >= -0.02 and max(rises) >= math.tan(math.radians(FLAT))


def _valley(face: Facet, other: Facet, edge: Edge, line: shapely.Geometry) -> Iterator[Drift]:
    """From μ_2 at the `line` along an edge of `other` that both fall to, down to 0.8 at the ridge."""
    if line.length <= 2 * _GUTTER or min(map(abs, _steps(face, other, line))) > snow.LOWEST_STEP:
        return
    runs = [size(one.plan, one.fall / math.hypot(*one.fall)) for one in (face, other) if one.pitch >= FLAT]
    # A small roof that meets a large one, as a dormer does, gathers snow over its own width only.
    run = runs[0] if math.dist(edge.start, edge.end) >= runs[0] * 2**0.5 else min(runs)
    peak = snow.valley_factor(alpha=(face.pitch + other.pitch) / 2)
    for share, mu in _triangle(peak):
        yield Drift(line.buffer(share * run, quad_segs=2), mu, _VALLEY)


def _step(
    face: Facet,
    upper: Facet,
    line: shapely.Geometry,
    outward: Floats,
    building: Building,
    s_k: float,
    annex: str,
) -> Iterator[Drift]:
    """Where the height varies, as along a gable, the deepest and the longest drift count throughout."""
    start = extent(line, outward)[0]
    if extent(face.plan, outward)[1] < start + _SHORTEST:
        return
    if not (heights := [h for h in _steps(face, upper, line) if h > snow.LOWEST_STEP]):
        return
    slides = upper.fall @ outward > math.tan(math.radians(snow.SLIDES_FROM)) + 1e-9
    b, b_s = size(building.roof_hull, outward), size(upper.plan, outward) if slides else 0.0
    peak = max(
        snow.step_factor(
            b=b, h=h, mu_s=snow.sliding_factor(b_s=b_s, l_s=snow.drift_length(h=h)), s_k=s_k, annex=annex
        )
        for h in heights
    )
    l_s, sideways = snow.drift_length(h=max(heights)), extent(line, across(outward))
    for share, mu in _triangle(peak):
        yield Drift(rectangle(outward, (start - _GAP, start + share * l_s), sideways), mu, _STEP)


def _triangle(peak: float) -> Iterator[tuple[float, float]]:
    """As stairs that lie above it: how far each reaches, and its μ."""
    for strip in range(_STRIPS):
        yield (strip + 1) / _STRIPS, peak - (peak - snow.MU_FLAT) * strip / _STRIPS
