"""What a surface lies on: beds that take what is over them, and the members that it spans between."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from bimcheck.model.arrays import area_vectors, dots, units
from bimcheck.model.plans import united
from bimcheck.model.solid import Solid, Vector, dot
from bimcheck.structure.levels import bottoms_and_tops, lying_in
from bimcheck.structure.parts import Link, Part, Rank
from bimcheck.structure.plumb import crossings
from bimcheck.structure.space import GAP, Space, areas_of, without
from bimcheck.structure.stacks import Stack

_FLATTEST_WALL = 0.26
"""The vertical part of the normal of a face that is 75° steep."""
_IN_PLANE = 0.1
_LEAST_FACET = 0.02
"""Of the whole surface: a smaller face is an edge, and counts with the facet beside it."""
_CLOSE_CENTRES = 1500.0
_SNUG = 10.0


class Facet(NamedTuple):
    """A plane part of the top of a solid."""

    plan: shapely.Geometry
    normal: Vector
    point: Vector

    def level(self, x: float, y: float) -> float:
        (a, b, c), (i, j, k) = self.point, self.normal
        return c - (i * (x - a) + j * (y - b)) / k


def facets_of(solid: Solid, outline: shapely.Geometry) -> list[Facet]:
    """They cover its outline once, the largest first."""
    corners = solid.mesh.vertices[solid.mesh.faces]
    vectors = area_vectors(corners - solid.centre)
    normals = units(vectors) * np.where(vectors[:, 2:] < 0, -1.0, 1.0)
    lying = np.flatnonzero((normals[:, 2] > _FLATTEST_WALL) & (np.abs(vectors[:, 2]) > 1))
    planes: dict[tuple[float, ...], list[int]] = {}
    for row in lying[np.argsort(-np.abs(vectors[lying, 2]), kind="stable")].tolist():
        key = next((key for key in planes if normals[row] @ key > 0.9998), tuple(normals[row].tolist()))
        planes.setdefault(key, []).append(row)

    def facet(plan: shapely.Geometry, normal: tuple[float, ...]) -> Facet:
        own, (i, j, k) = corners[planes[normal]].reshape(-1, 3), normal
        return Facet(plan, (i, j, k), tuple(own[(own @ normal).argmax()].tolist()))

    if len(planes) == 1 and solid.is_box:
        return [facet(outline, *planes)]
    found, left = [], outline
    plans = {key: united(shapely.polygons(corners[rows][..., :2])) for key, rows in planes.items()}
    for normal in sorted(plans, key=lambda key: -plans[key].area):
        plan = areas_of(areas_of(plans[normal]).intersection(left))
        if plan.area > _LEAST_FACET * outline.area / max(len(plans) / 10, 1):
            found.append(facet(plan, normal))
            left = without(left, [plan])
    if not found:
        return [Facet(outline, (0.0, 0.0, 1.0), solid.centre)]
    for rest in shapely.get_parts(left):
        if rest.area > 100:
            index = int(np.argmin([one.plan.distance(rest) for one in found]))
            found[index] = found[index]._replace(plan=found[index].plan.union(rest))
    return found


def deck_links(space: Space, surface: Part) -> list[Link]:
    """A link with an `area` is a bed. The others are to the members, walls and posts that carry it."""
    stacks = [s for s in space.under(surface) if s.lower.role != "ignore" and s.lower.low < surface.low - 1]
    beds = sorted((s for s in stacks if s.lower.form == "slab"), key=lambda s: max(s.gap, 0.0))
    near = [p for p in space.near(surface, below=GAP) if p.form == "beam" and p.role in ("structure", "load")]
    beams = lying_in(space, near, surface, GAP)
    walls = [
        s.lower
        for s in stacks
        if s.lower.form in ("wall", "beam", "block")
        and (s.lower.role == "support" or (s.lower.is_timber and s.lower.form == "wall"))
    ]
    links = [_link(surface, bed.lower, area) for bed, area in _beside_beams(space, beds, beams)]
    # Without members in it, it is not known to span between walls, which would relieve what else holds it.
    carriers = _top_layer(space, [*beams, *dict.fromkeys(walls)] if beams else [])
    sure = [part for part in carriers if part.rank is Rank.FIRM]
    links += [_link(surface, part, None) for part in sure]
    slack = _between_nearer(sure, stacks)
    for link in links:
        link.helps = link.lower in slack
    return links + list(_props(space, surface, stacks, [*beams, *walls]))


def _beside_beams(
    space: Space, beds: Sequence[Stack], beams: Sequence[Part]
) -> Iterator[tuple[Stack, shapely.Geometry]]:
    """A ceiling or an infill takes nothing from the floor on the joists. A timber slab is passed over only
    where members lie as closely on it as joists do.
    """
    plans = [space.outline(beam) for beam in beams] if any(bed.gap > 2 for bed in beds) else []
    for bed in beds:
        top, area = bed.lower.high, bed.area
        if bed.gap <= 2:
            yield bed, area
            continue
        if bed.lower.is_timber:
            over = shapely.union_all([plan for b, plan in zip(beams, plans, strict=True) if b.low >= top - 2])
            reach = _CLOSE_CENTRES / 2
            area = area.difference(over.buffer(reach, join_style="mitre").buffer(-reach, join_style="mitre"))
        elif any(beam.low >= top - 2 for beam in beams):
            area = area.difference(shapely.union_all(plans).convex_hull)
        elif higher := [plan for b, plan in zip(beams, plans, strict=True) if b.high > top + _SNUG]:
            area = area.difference(shapely.union_all(higher).convex_hull)
        if not area.is_empty:
            yield bed, area


def _between_nearer(carriers: Sequence[Part], stacks: Sequence[Stack]) -> set[Part]:
    """Members that it clears, with like ones on both sides that it comes nearer to, may not be packed up."""
    gaps: dict[Part, float] = {}
    for stack in stacks:
        gaps[stack.lower] = min(max(stack.gap, 0.0), gaps.get(stack.lower, GAP))
    beams = [part for part in carriers if part.form == "beam" and part in gaps]
    found = set()
    for beam in (beam for beam in beams if gaps[beam] > _SNUG):
        asides = [
            beam.run.beside(other.solid.centre)
            for other in beams
            if gaps[other] < gaps[beam] - _SNUG and abs(dot(other.run.across, beam.run.across)) > 0.98
            if 0 < other.run.place(beam.solid.centre) < other.run.length
        ]
        left, right = [a for a in asides if a > 0], [-a for a in asides if a < 0]
        if left and right and min(left) + min(right) <= 2 * _CLOSE_CENTRES:
            found.add(beam)
    return found


def _props(space: Space, surface: Part, stacks: Sequence[Stack], others: Sequence[Part]) -> Iterator[Link]:
    """The posts that end at it with nothing else on their heads, if one of them is timber or stands on it."""
    posts = {
        stack.lower: stack
        for stack in stacks
        if stack.lower.form == "post" and stack.lower.bears and stack.lower.high <= surface.high + GAP
        if not any(space.outline(other).intersects(stack.area) for other in others)
        if not any(s.lower.form == "slab" and s.area.intersects(stack.area) for s in stacks)
    }
    for post, stack in posts.items() if any(post.role in ("structure", "load") for post in posts) else ():
        x, y, _ = post.run.point(post.run.length)
        yield Link(surface, post, "seat", (x, y, stack.level), 0.0, 0.0)


def _link(surface: Part, lower: Part, area: shapely.Geometry | None) -> Link:
    return Link(surface, lower, "seat", lower.solid.centre, 0.0, 0.0, area=area)


def _top_layer(space: Space, carriers: Sequence[Part]) -> list[Part]:
    """Without those on which the others lie, as rafters do on a purlin."""
    if not carriers:
        return []
    lines = shapely.linestrings([[p.run.start[:2], p.run.point(p.run.length)[:2]] for p in carriers])
    own, other = shapely.STRtree(lines).query(lines, "dwithin", [part.thickness / 2 for part in carriers])
    across, is_beam = (
        np.array([p.run.across for p in carriers]),
        np.array([p.form == "beam" for p in carriers]),
    )
    crosses = is_beam[other] & (np.abs(dots(across[own], across[other])) < 0.9)
    own, other = own[crosses], other[crosses]
    points = shapely.get_coordinates(shapely.shortest_line(lines[other], lines[own]))[::2].tolist()
    over = [0] * len(carriers)
    for a, b, point in zip(own.tolist(), other.tolist(), points, strict=True):
        over[a] += _top_at(carriers[b], point) > _top_at(carriers[a], point) + 20
    return [
        p for p, count in zip(carriers, over, strict=True) if count < max(3, p.run.length / _CLOSE_CENTRES)
    ]


def _top_at(part: Part, point: Sequence[float]) -> float:
    if part.form != "beam":
        top = bottoms_and_tops(crossings(part.solid, np.array([point])))[1][0]
        return part.high if np.isnan(top) else float(top)
    run = part.run
    return run.point(run.place((point[0], point[1], 0.0)))[2] + part.solid.depth / 2 / max(
        part.solid.z[2], 0.2
    )


def is_in_plane(carrier: Part, facet: Facet) -> bool:
    return carrier.form != "beam" or abs(dot(carrier.run.direction, facet.normal)) < _IN_PLANE
