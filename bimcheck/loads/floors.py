"""`[[floor_load]]`: the area that each entry covers, once, as strips along members or as areas in plan."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from bimcheck.common.text import Text, msg
from bimcheck.inputs import vocabulary as v
from bimcheck.loads.overlaps import overlaps, plans_of
from bimcheck.loads.tributary import MEMBER, NO_SUPPORT, Bay, Neighbours
from bimcheck.model.solid import dot, minus
from bimcheck.project.sections.loads import FloorLoad
from bimcheck.structure.decks import Facet, facets_of
from bimcheck.structure.parts import Part
from bimcheck.structure.space import GAP, Space, without

_FURTHEST_NEIGHBOUR = 3
"""Times `max_gap`: so far a joist is looked for beyond what seems a free edge."""
_FLUSH = 50.0
_ACROSS = 20
"""The lines along which an overhang is measured."""
_FLUSH_EDGE = 100.0


class Strip(NamedTuple):
    """A width of floor on a stretch of a member: in plan, and along the floor's fall."""

    start: float
    stop: float
    plan: float
    width: float


class Patch(NamedTuple):
    plan: shapely.Geometry
    facet: Facet


class Floors:
    def __init__(self, space: Space, named: Mapping[Part, Sequence[FloorLoad]]) -> None:
        self._space, self._named = space, named
        self.strips: defaultdict[Part, list[tuple[FloorLoad, Strip]]] = defaultdict(list)
        self.patches: defaultdict[Part, list[tuple[FloorLoad, Patch]]] = defaultdict(list)
        self.known: set[Part] = set(named)
        """The parts on which all the floor that may lie is declared."""
        self.alone: set[Part] = set()
        """Joists with neither a neighbour nor a `LoadWidth`."""
        self.doubts: dict[Part, Text] = {}
        reach = {p: max(entry.max_gap for entry in own) for p, own in named.items() if p.form == "beam"}
        by_entry: dict[int, tuple[FloorLoad, list[Part]]] = {}
        for part, entries in named.items():
            for entry in entries:
                by_entry.setdefault(id(entry), (entry, []))[1].append(part)
        bits = {key: 1 << number for number, key in enumerate(by_entry)}
        floors = {joist: sum(bits[id(entry)] for entry in named[joist]) for joist in reach}
        self._neighbours = Neighbours(space.parts, reach, floors)
        self.bays = self._neighbours.bays(reach)
        edges = (bay.neighbour for bays in self.bays.values() for bay in bays if bay.kind == MEMBER)
        self._of_edges = self._neighbours.bays({beam: 2000.0 for beam in edges if beam and beam not in named})
        for entry, parts in by_entry.values():
            self._cover(entry, parts)
        self._look_beyond_edges()
        self._accept_edge_beams(max(reach.values(), default=0.0))
        del self._neighbours, self._of_edges  # they are large, and this object lives on

    def _cover(self, entry: FloorLoad, parts: Sequence[Part]) -> None:
        """A panel goes before the layers on it, and those before the joists under them."""
        flats = sorted((p for p in parts if p.form != "beam"), key=lambda p: (not p.is_timber, -p.high))
        covered = list(zip(flats, outlines := self._space.outlines(flats), strict=True))
        tree = shapely.STRtree(outlines)
        for index, (flat, outline) in enumerate(covered):
            earlier = (covered[row] for row in sorted(tree.query(outline).tolist()) if row < index)
            taken = [plan for other, plan in earlier if _is_one_floor(flat, other)]
            for facet in facets_of(flat.solid, outline):
                if (plan := without(facet.plan, taken) if taken else facet.plan).area > 1:
                    self.patches[flat].append((entry, Patch(plan, facet)))
        joists = [part for part in parts if part.form == "beam"]
        lost = overlaps(joists, self.bays, covered)
        for joist in joists:
            self._load_joist(entry, joist, lost.get(joist, {}))
        self._load_girders(entry, joists)

    def _load_joist(self, entry: FloorLoad, joist: Part, lost: Mapping[int, float]) -> None:
        bays, length, solid = self.bays[joist], joist.run.length, joist.solid
        fall = math.hypot(1, max([bay.rise for bay in bays], default=0.0))
        own = (solid.width if solid.y[2] == 0 else joist.thickness) * (1 - lost.get(-1, 0.0))
        strips = [(0.0, length, own, own * fall)]
        for index, bay in enumerate(bays):
            half, other = bay.gap / 2 * (1 - lost.get(index, 0.0)), bay.neighbour
            taken = half * (2 if bay.kind == NO_SUPPORT else 1)
            strips.append((bay.start, bay.stop, taken, taken * math.hypot(1, bay.rise)))
            if other and other not in self._named and bay.kind != NO_SUPPORT:
                start, stop = sorted(other.run.place(joist.run.point(x)) for x in (bay.start, bay.stop))
                width = half + (other.thickness / 2 * self._sides_of(other) if bay.kind == MEMBER else 0.0)
                width *= (bay.stop - bay.start) / max(stop - start, 1.0)
                plan = width * math.hypot(*joist.run.direction[:2]) / math.hypot(*other.run.direction[:2])
                self.strips[other].append((entry, Strip(start, stop, plan, width)))
        is_an_edge = bays and bays[0].side == bays[-1].side
        if is_an_edge and (width := self._overhang(joist, 1 - bays[0].side, entry.max_gap)) > _FLUSH_EDGE:
            strips.append((0.0, length, width, width * fall))
            if width > max(bay.gap for bay in bays):
                self.doubts[joist] = msg(
                    "the floor on it overhangs by {width:.0f} mm; name that in [[floor_load]]", width=width
                )
        self.strips[joist] += [(entry, strip) for strip in _added_up(strips) if strip.width]
        if not bays and not joist.element.has(v.LOAD_WIDTH) and not lost:
            self.alone.add(joist)

    def _overhang(self, joist: Part, side: int, reach: float) -> float:
        """How far boards that have no load of their own reach beyond a free edge, on average.

        Where they lie on something there, such as a mansard's sill, it is half the way to that.
        """
        decks = [k.upper for k in joist.carried if k.upper.role == "surface" and k.upper not in self._named]
        if not decks or any(k.upper in self._named for deck in decks for k in deck.carried):
            return 0.0
        bay = Bay(NO_SUPPORT, reach, 0.0, joist.run.length, 0.0, side, None)
        *_, (_, _, corners) = plans_of(joist, [bay])
        beyond = shapely.polygons(corners)
        held = (k.area or self._space.outline(k.lower) for d in decks for k in d.links if k.lower)
        under = [part for part in map(beyond.intersection, held) if part.area > 0.05 * beyond.area]
        boards = max((self._space.outline(deck).intersection(beyond) for deck in decks), key=shapely.area)
        whole = float(boards.area) / (joist.run.length * math.hypot(*joist.run.direction[:2]))
        if not under:
            return whole
        # What they lie on may run askew, or along only a part of the joist.
        a, b, c, d = np.asarray(corners)
        shares = (np.arange(_ACROSS)[:, None] + 0.5) / _ACROSS
        starts = a + shares * (b - a)
        lines = shapely.linestrings(np.stack([starts, d + shares * (c - d)], axis=1))
        gaps = shapely.distance(shapely.points(starts), shapely.intersection(lines, shapely.union_all(under)))
        free = shapely.length(shapely.intersection(lines, boards))
        return min(whole, float(np.where(np.isnan(gaps), free, gaps / 2).mean()))

    def _sides_of(self, beam: Part) -> float:
        """Twice the share of the strip over a beam that goes with the floor on one of its sides."""
        bays = self._of_edges[beam]
        return 1.0 if len({bay.side for bay in bays if bay.neighbour in self._named}) > 1 else 2.0

    def _load_girders(self, entry: FloorLoad, joists: Sequence[Part]) -> None:
        """The floor runs on over the beam that joists hang on."""
        ends: defaultdict[Part, list[tuple[float, float, float]]] = defaultdict(list)
        for joist in joists:
            for link in joist.links:
                beam = link.lower
                if (
                    link.kind == "hung"
                    and beam
                    and beam.form == "beam"
                    and not link.helps
                    and beam not in self._named
                    and beam.high <= joist.high + _FLUSH
                    and (strips := [strip for own, strip in self.strips[joist] if own is entry])
                ):
                    width = strips[0 if link.start < joist.run.length / 2 else -1].plan
                    gap = max(link.connection.gap, 0.0) if link.connection else 0.0
                    ends[beam].append((beam.run.place(link.point), width, gap))
        for beam, found in ends.items():
            sides = {beam.run.beside(k.point) > 0 for k in beam.carried if k.upper in self._named}
            thickness = beam.thickness / len(sides)
            start = max(min([x - width / 2 for x, width, _ in found]), 0.0)
            stop = min(max([x + width / 2 for x, width, _ in found]), beam.run.length)
            area = sum([width * (thickness + gap) for _, width, gap in found])
            if stop > start:
                width = area / (stop - start)
                self.strips[beam].append((entry, Strip(start, stop, width, width)))

    def _look_beyond_edges(self) -> None:
        """Unless the user has set `max_gap`, a wide gap between two joists may be floored too."""
        sides = {
            joist: own[0].side for joist, own in self.bays.items() if own and own[0].side == own[-1].side
        }
        reach = {
            joist: _FURTHEST_NEIGHBOUR * self._named[joist][0].max_gap
            for joist in sides
            if not joist.element.has(v.LOAD_WIDTH)
            if not any("max_gap" in entry.model_fields_set for entry in self._named[joist])
        }
        for joist, found in self._neighbours.bays(reach).items():
            beyond = (b for b in found if b.side != sides[joist] and b.neighbour in self._named)
            if gaps := [bay.gap for bay in beyond if bay.rise * bay.gap < joist.solid.depth]:
                self.doubts[joist] = msg(
                    "the gap of {gap:.0f} mm to the next joist is taken as open; give max_gap or LoadWidth",
                    gap=min(gaps),
                )

    def _accept_edge_beams(self, reach: float) -> None:
        """A beam beside a floor has a known load once every floor beside it is a declared one."""
        beside = {bay.neighbour for bays in self.bays.values() for bay in bays} - self._named.keys()
        beams = {beam: reach for beam in self.strips if beam in beside and beam.form == "beam"}
        for beam, found in self._neighbours.bays(beams).items():
            if all(
                b.neighbour in self._named or b.gap < 1 or b.kind != MEMBER or not b.neighbour for b in found
            ):
                self.known.add(beam)
        self.known.update(wall for wall in self.strips if wall.form == "wall")


def _is_one_floor(a: Part, b: Part) -> bool:
    """They are layers of it: neither clears the other by more than a build-up."""
    return (
        abs(dot(a.solid.z, b.solid.z)) > 0.9
        and max(a.low - b.high, b.low - a.high) <= GAP
        and (
            abs(dot(b.solid.z, minus(a.solid.centre, b.solid.centre)))
            <= 2 * GAP + (a.solid.depth + b.solid.depth) / 2
        )
    )


def _added_up(strips: Sequence[tuple[float, float, float, float]]) -> list[Strip]:
    starts, stops, _, _ = zip(*strips, strict=True)
    found = []
    for start, stop in pairwise(sorted({*starts, *stops})):
        plan = width = 0.0
        for a, b, in_plan, along_the_fall in strips:
            if a <= start and stop <= b:
                plan, width = plan + in_plan, width + along_the_fall
        found.append(Strip(start, stop, plan, width))
    return found
