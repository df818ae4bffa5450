"""Where the snow and wind of `[site]` may be more than what is derived."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cache

import numpy as np
import shapely

from bimcheck.climate import Building, Facet, Obstacle
from bimcheck.eurocode import snow
from bimcheck.loads.outdoors import STUDS_APART, studs_among
from bimcheck.loads.roofs import Piece
from bimcheck.model.arrays import Array, norms
from bimcheck.model.plans import hull_of
from bimcheck.model.solid import Solid
from bimcheck.model.surfaces import outward
from bimcheck.project.sections.loads import FloorLoad, RoofLoad
from bimcheck.structure.parts import Part
from bimcheck.structure.plumb import crossings
from bimcheck.structure.space import Space, pieces_of

_LEDGE = 300.0
"""In mm: so far a part may reach out from under its cover."""
_CLEAR = 500.0
_NEAR = 1500.0
"""A roof this near to something higher catches its drift."""
_NARROW = 1500.0
"""What is smaller in plan, as a chimney is, gathers no drift."""
_SAME_WAY = 0.95
_KINK = 1.0
"""In degrees."""
_INSIDE = 2.0
_HEADROOM = 1500.0
_UNDER_THE_EAVES = 1200.0


def uncovered(
    space: Space, named: Mapping[Part, Sequence[FloorLoad]], loaded: Collection[Part], pieces: Sequence[Piece]
) -> Iterator[Part]:
    """What has a load but no `[[roof_load]]`, and somewhere no roof, slab or loaded floor over it."""
    roofs = {part for part, own in named.items() if any(isinstance(entry, RoofLoad) for entry in own)}
    parts = [*named, *(part for part in loaded if part.form == "beam" and part not in named)]
    parts = [part for part in parts if part not in roofs and part.role not in ("support", "ignore")]
    if not (left := _not_under_the_roof(space, parts, pieces)):
        return
    covers = [(piece.facet.plan, _LEDGE, piece.part.high) for piece in pieces]
    lowest = min(part.high for part in left)
    for part in space.parts:
        if part not in roofs and (part in named or part.form == "slab") and part.low - _CLEAR >= lowest:
            reach = max(entry.max_gap for entry in named[part]) / 2 if part.form == "beam" else 0.0
            covers.append((space.outline(part), max(reach, _LEDGE), part.low - _CLEAR))
    tree, widest = shapely.STRtree([plan for plan, _, _ in covers]), max((c[1] for c in covers), default=0.0)
    grown = cache(lambda row: covers[row][0].buffer(covers[row][1]))
    for part, plan in left.items():
        # Floors are listed last, and reach furthest.
        for row in sorted(tree.query(plan, "dwithin", widest).tolist(), reverse=True):
            if covers[row][2] >= part.high and plan.area > 1 and plan.dwithin(*covers[row][:2]):
                plan = plan.difference(grown(row))
        if plan.area > 1:
            yield part


def _not_under_the_roof(
    space: Space, parts: Sequence[Part], pieces: Sequence[Piece]
) -> dict[Part, shapely.Geometry]:
    """With what of each is not. Most lie below all of it and inside its plan, which is quickly told."""
    level = min((piece.part.high for piece in pieces), default=-math.inf)
    around = shapely.union_all([piece.facet.plan for piece in pieces] if parts else []).buffer(_LEDGE - 1)
    shapely.prepare(around)
    plans = space.outlines(parts)
    return {
        part: plan if part.high > level else plan.difference(around)
        for part, plan, is_in in zip(parts, plans, shapely.covers(around, plans).tolist(), strict=True)
        if part.high > level or not is_in
    }


def obstacles(space: Space, building: Building, pieces: Sequence[Piece]) -> Iterator[Obstacle]:
    """What rises over the roof, on it or beside it, and is no named roof. The wind passes under a bar."""
    if not building.slopes:
        return
    around, own = building.roof.buffer(_NEAR), {piece.part for piece in pieces}
    eaves = _eaves(building)
    for part in space.parts:
        if part in own or part.role == "ignore" or part.high <= eaves + snow.LOWEST_STEP:
            continue
        if part.is_bar and (part.is_timber or part.form == "post"):
            continue
        rim = space.outline(part).buffer(-_INSIDE, join_style="mitre").intersection(around).segmentize(_CLEAR)
        places, rings = shapely.get_coordinates(shapely.get_rings(pieces_of(rim)), return_index=True)
        if not len(places):
            continue
        heights = crossings(part.solid, places)
        tops = np.where(np.isfinite(heights), heights, -np.inf).max(axis=1)
        roof = _roof_beside(building, places)
        higher = (tops - roof > snow.LOWEST_STEP) & ((heights[:, 0] - roof < _CLEAR) | (not part.is_bar))
        rows = np.flatnonzero((higher[:-1] | higher[1:]) & (rings[:-1] == rings[1:]))
        if higher.any() and np.hypot(*np.ptp(places[higher], axis=0)) >= _NARROW:
            foot = shapely.multilinestrings(np.stack([places[rows], places[rows + 1]], axis=1))
            yield Obstacle(foot, float((tops - roof)[higher].max()), float(tops[higher].max()))


def vaulted(building: Building, pieces: Sequence[Piece]) -> Iterator[Part]:
    """The parts under a curved roof, whose pitch changes twice on the way down. It may be a beam's top."""
    for slope in building.slopes:
        near = building.slopes_at(slope.face.plan.buffer(_LEDGE))
        if _is_between(slope.face, [other.face for other in near]):
            yield from (pieces[index].part for other in near for index in other.members)
    for beam in dict.fromkeys(p.part for p in pieces if p.is_strip and not p.part.solid.is_box):
        tops = _top_faces(beam.solid)
        if any(_is_between(top, tops) for top in tops):
            yield beam


def _top_faces(solid: Solid) -> list[Facet]:
    """Its triangles that look up, by less than 60°."""
    triangles = solid.mesh.vertices[solid.mesh.faces] - solid.centre
    vectors = outward(triangles, np.zeros(len(triangles), int))
    is_top = vectors[:, 2] > norms(vectors) / 2
    return [Facet.of(corners) for corners in triangles[is_top]]


def _is_between(face: Facet, others: Sequence[Facet]) -> bool:
    """Some that fall the same way are steeper, and some are flatter."""
    if not face.pitch:
        return False
    down = face.fall / math.hypot(*face.fall)
    more = [other.pitch - face.pitch for other in others if other.falls_towards(down) > _SAME_WAY]
    return min(more) < -_KINK and max(more) > _KINK


def _roof_beside(building: Building, places: Array) -> Array:
    """The level of the highest roof near each place in plan; infinite where there is none."""
    points, levels = shapely.points(places), np.full(len(places), -np.inf)
    for slope in building.slopes:
        nearest = shapely.get_coordinates(shapely.shortest_line(slope.face.plan, points))[::2]
        is_near = np.hypot(*(nearest - places).T) <= _NEAR + 1
        levels = np.where(is_near, np.maximum(levels, slope.face.height(nearest)), levels)
    return np.where(np.isfinite(levels), levels, np.inf)


def stands_open(space: Space, building: Building, parts: Collection[Part]) -> bool:
    """The roof is on posts, and walls or rows of studs close less than half of the way around it."""
    if not building.slopes:
        return False
    eaves = _eaves(building)
    upright = [
        part
        for part in parts
        if part.form in ("wall", "post", "block") and part.role != "ignore"
        if part.high > eaves - _UNDER_THE_EAVES
    ]
    if not any(part.form == "post" and part.low < eaves - _HEADROOM for part in parts):
        return False
    walls = [part for part in upright if part.form != "post"]
    closing = walls + studs_among(space, upright, walls)
    plans = shapely.buffer(space.outlines(closing), STUDS_APART / 2, quad_segs=16)
    rim = building.outline.boundary
    return bool(rim.intersection(shapely.union_all(plans)).length < rim.length / 2)


def porches(space: Space, building: Building, parts: Collection[Part]) -> shapely.Geometry | None:
    """What its outline has beyond the walls and rows of studs, if those enclose most of it."""
    upright = [part for part in parts if part.role != "ignore" and part.high - part.low > _HEADROOM]
    closing = [part for part in upright if part.form == "wall"] + studs_among(space, upright)
    closed = hull_of(shapely.get_coordinates(space.outlines(closing)))
    beyond = building.outline.difference(closed)
    is_deep = not beyond.buffer(-_LEDGE).is_empty
    return beyond if is_deep and beyond.area < building.outline.area / 2 else None


def lies_low(building: Building) -> bool:
    """No storey fits under any slope."""
    feet = [float(slope.face.corners()[:, 2].min()) for slope in building.slopes]
    return bool(feet) and max(feet) < building.ground + _HEADROOM


def _eaves(building: Building) -> float:
    return min(float(slope.face.corners()[:, 2].min()) for slope in building.slopes)
