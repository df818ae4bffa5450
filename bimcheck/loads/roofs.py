"""`[[roof_load]]`: the roof as plane facets, once, each with the part that it lies on."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from bimcheck.climate import Facet
from bimcheck.inputs import vocabulary as v
from bimcheck.loads.floors import Floors, Strip
from bimcheck.loads.tributary import NO_SUPPORT, Bay
from bimcheck.model.solid import Vector, minus
from bimcheck.project.sections.loads import FloorLoad, RoofLoad
from bimcheck.structure.parts import Part
from bimcheck.structure.space import Space


class Piece(NamedTuple):
    part: Part
    facet: Facet
    is_strip: bool
    """Its load acts along the part's run, and not over its area."""


def roof_pieces(space: Space, named: Mapping[Part, Sequence[FloorLoad]]) -> list[Piece]:
    """However many entries name a roof, snow and wind act on it once."""
    roofs = {part: entry for part, own in named.items() for entry in own if isinstance(entry, RoofLoad)}
    if not roofs:
        return []
    widest = max(roofs.values(), key=lambda entry: entry.max_gap)
    floors = Floors(space, {part: [widest] for part in roofs})
    found = [
        Piece(part, Facet(plan, facet.normal, facet.point), False)
        for part, patches in floors.patches.items()
        for _, (plan, facet) in patches
    ]
    beside: dict[Part | None, list[Part]] = {}
    for joist, bays in floors.bays.items():
        for other in (*(bay.neighbour for bay in bays), *(link.lower for link in joist.links)):
            beside.setdefault(other, []).append(joist)
    for part, own in floors.strips.items():
        strips = [strip for _, strip in own]
        stated = part.element.get(v.LOAD_WIDTH) if part in roofs else None
        if stated and stated * part.run.length > sum((s.stop - s.start) * s.width for s in strips):
            strips = [Strip(0.0, part.run.length, stated, stated)]
        for strip in strips:
            if part in roofs:
                facets = _of_a_joist(part, strip, floors.bays)
            else:
                facets = _of_an_edge(part, strip, beside[part], floors.bays)
            found += (Piece(part, facet, True) for facet in facets if facet.plan.area > 1)
    return found


def _of_a_joist(joist: Part, strip: Strip, bays: Mapping[Part, Sequence[Bay]]) -> Iterator[Facet]:
    """One on each side, since a ridge purlin carries two slopes."""
    half, middle = joist.thickness / 2, (strip.start + strip.stop) / 2
    widths = [half, half]
    for bay in bays[joist]:
        if bay.start <= middle <= bay.stop:
            widths[bay.side] = half + bay.gap / (1 if bay.kind == NO_SUPPORT else 2)
    for side, width in enumerate(widths):
        reach = (2 * side - 1) * strip.plan * width / sum(widths)
        yield Facet(_band(joist, strip, 0.0, reach), *_plane(joist, side, bays))


def _of_an_edge(
    part: Part, strip: Strip, joists: Sequence[Part], bays: Mapping[Part, Sequence[Bay]]
) -> Iterator[Facet]:
    """A beam or a wall that no entry names continues the plane of the nearest joist."""
    place = shapely.points(part.run.point((strip.start + strip.stop) / 2)[:2])
    axes = [shapely.linestrings([j.run.start[:2], j.run.point(j.run.length)[:2]]) for j in joists]
    joist = joists[int(np.argmin(shapely.distance(axes, place)))]
    sense = 1 if part.run.beside(joist.solid.centre) > 0 else -1
    near = -min(part.thickness, strip.plan) / 2
    side = int(joist.run.beside(part.solid.centre) > 0)
    yield Facet(_band(part, strip, sense * near, sense * (near + strip.plan)), *_plane(joist, side, bays))


def _band(part: Part, strip: Strip, near: float, far: float) -> shapely.Geometry:
    (a, b, _), (c, d, _), (i, j, _) = part.run.point(strip.start), part.run.point(strip.stop), part.run.across
    corners = ((a, b, near), (c, d, near), (c, d, far), (a, b, far))
    return shapely.polygons([(x + i * aside, y + j * aside) for x, y, aside in corners])


def _plane(joist: Part, side: int, bays: Mapping[Part, Sequence[Bay]]) -> tuple[Vector, Vector]:
    """The normal and a point of the plane over a joist and its neighbour on that side, or else the other."""
    top, across = _top(joist), joist.run.across
    others = sorted(
        (b for b in bays[joist] if b.neighbour in bays and b.gap > 1), key=lambda b: b.side != side
    )
    if others and others[0].rise and others[0].neighbour:
        across = minus(_top(others[0].neighbour), top)
    (a, b, c), (i, j, k) = joist.run.direction, across
    x, y, z = b * k - c * j, c * i - a * k, a * j - b * i
    size = math.copysign(math.hypot(x, y, z), z)
    return (x / size, y / size, z / size), top


def _top(joist: Part) -> Vector:
    (x, y, z), cos = joist.solid.centre, math.hypot(*joist.run.direction[:2])
    return x, y, z + joist.solid.depth / 2 / max(cos, 0.2)
