"""The floors and roofs that gather level forces: all that lies and is joined. Posts and walls part them."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from itertools import pairwise
from statistics import fmean

import numpy as np
import shapely

from bimcheck.inputs import vocabulary as v
from bimcheck.model.elements import Element
from bimcheck.model.plans import hull_of
from bimcheck.model.solid import Vector, dot
from bimcheck.structure.diagonals import DIAGONAL
from bimcheck.structure.graphs import clusters
from bimcheck.structure.parts import Part
from bimcheck.structure.space import Space

_STEEP = 0.26
"""The sine of 15°."""
_REACH = 1200.0
"""In mm: a stud beside or under a lintel is held by a floor this far beyond its end."""
_ASIDE = 150.0
_PASSES = 300.0
_STOREY = 1800.0

Pair = tuple[Part, Part]


@dataclass(eq=False)
class Diaphragm:
    parts: list[Part]
    is_floor: bool
    """Something covers its beams. Bare ones pass no force from one line of posts to the next."""
    uprights: list[Part] = field(default_factory=list)
    """The posts and walls of the storey under it, but for supports."""

    @cached_property
    def level(self) -> float:
        return fmean(part.solid.centre[2] for part in self.parts)

    @cached_property
    def heights(self) -> tuple[float, float]:
        """Of its lowest point and its highest."""
        return min(part.low for part in self.parts), max(part.high for part in self.parts)

    @cached_property
    def plan(self) -> shapely.Geometry:
        return hull_of(np.concatenate([part.solid.mesh.vertices for part in self.parts])[:, :2])

    @cached_property
    def largest(self) -> Part:
        """The part by which messages name it."""
        return max(self.parts, key=lambda part: round(part.solid.length * part.solid.width))

    @cached_property
    def stated(self) -> str | None:
        """Whether the user calls it stiff or soft."""
        return min(filter(None, (part.element.get(v.DIAPHRAGM) for part in self.parts)), default=None)


class Diaphragms:
    def __init__(
        self, space: Space, floored: Mapping[Part, Sequence[Part | None]], roofing: Collection[Part]
    ) -> None:
        """`floored` carry an area load, and share it with these neighbours.

        Of what is steep, only `roofing` and its carriers join two levels.
        """
        self.space, self.floored = space, floored
        self._roofs = _with_carriers(roofing)
        lying = [part for part in space.parts if _lies(part, self._roofs)]
        pairs = list(self._joined(lying))
        self._group(lying, pairs)
        while cut := self._partings(pairs):
            pairs = [pair for pair in pairs if pair not in cut]
            self._group(lying, pairs)
        for part in space.parts:
            if part.role in ("structure", "load") and part.form in ("post", "wall"):
                for _, group in self.storeys(part) if part.is_timber or part.carried else ():
                    if part.is_timber or any(self.of.get(link.upper) is group for link in part.carried):
                        group.uprights.append(part)

    def _group(self, lying: list[Part], pairs: Sequence[Pair]) -> None:
        floored, roofs = self.floored, self._roofs
        self._levels: dict[Part, list[tuple[float, Diaphragm]]] = {}
        self._groups = {
            part: group
            for parts in clusters(lying, pairs)
            for group in (Diaphragm(parts, any(p in floored or p.form == "slab" for p in parts)),)
            for part in parts
        }
        # A ceiling or a screed that carries nothing is no floor.
        groups = dict.fromkeys(
            group
            for p, group in self._groups.items()
            if p.role != "surface" or p.carried or p in floored or p in roofs
        )
        self.all = sorted((g for g in groups if not self._is_in_a_wall(g)), key=lambda g: -g.level)
        """From the top down."""
        self.of = {part: group for group in self.all for part in group.parts}

    def _partings(self, pairs: Sequence[Pair]) -> set[Pair]:
        """Where a roof meets a floor without straddling what stands between them: that is a storey."""
        between: defaultdict[Diaphragm, list[Part]] = defaultdict(list)
        for part in self.space.parts:
            if part.is_timber and part.form in ("post", "wall") and part.high - part.low >= _STOREY:
                is_a_web = any(link.kind == "hinge" for link in part.links)  # of a truss
                levels = self.levels(part) if part.role == "structure" and not is_a_web else []
                feet = {group for z, group in levels if z <= part.low + _PASSES}
                for group in feet & {group for z, group in levels if z >= part.low + _STOREY - _PASSES}:
                    between[group].append(part)
        found: set[Pair] = set()
        for group, uprights in between.items():
            top = min(part.low for part in uprights) + _PASSES
            floor = {p for p in group.parts if (p.high if is_pitched(p) else p.low) <= top}
            cut = [(a, b) for a, b in pairs if self.of.get(a) is group and (a in floor) != (b in floor)]
            corners = [p.solid.mesh.vertices for pair in cut for p in pair if p not in floor]
            eaves = np.concatenate([np.empty((0, 3)), *corners])
            straddled = hull_of(eaves[eaves[:, 2] <= top + _PASSES, :2])
            if not all(straddled.dwithin(shapely.points(p.solid.centre[:2]), _REACH) for p in uprights):
                found.update(cut)
        return found

    def _joined(self, lying: list[Part]) -> Iterator[Pair]:
        parts = {part.element: part for part in lying}
        for part in lying:
            element = part.element
            others = {link.lower.element for link in part.links if link.lower}
            others.update([other.element for other in self.floored.get(part, ()) if other])
            others.update([c.other(element) for c in element.connections])
            yield from [(part, parts[other]) for other in others if other in parts]
        for upright in self.space.parts:
            if upright.form in ("post", "wall") and upright.role == "structure":
                met = sorted(
                    (k for k in upright.carried if k.upper.element in parts), key=lambda k: k.point[2]
                )
                yield from ((a.upper, b.upper) for a, b in pairwise(met) if b.point[2] - a.point[2] < _PASSES)

    def _is_in_a_wall(self, group: Diaphragm) -> bool:
        """Noggings, lintels and window sills, between posts that run past them."""
        if group.is_floor:
            return False
        low, high = group.heights
        return any(
            other.form in ("post", "wall")
            and other.is_timber
            and other.low < low - _PASSES
            and other.high > high + _PASSES / 3
            and any(k.upper not in group.parts and k.point[2] > high for k in other.carried)
            for part in group.parts
            for other in self.space.near(part, aside=20)
        )

    def levels(self, part: Part) -> list[tuple[float, Diaphragm]]:
        """Those that hold a post, a wall or a strut, from below, each with the height at which it does."""
        if part not in self._levels:
            met: defaultdict[tuple[Diaphragm, bool], list[float]] = defaultdict(list)
            middle = (part.low + part.high) / 2
            touched, outline = touching(part), cache(lambda: self.space.outline(part).buffer(-1))
            reach = _REACH if part.form != "wall" else _PASSES
            for other in self.space.near(part, aside=_ASIDE, above=reach, below=reach):
                if other in self.of and (
                    other.element in touched or self.space.outline(other).intersects(outline())
                ):
                    z = _level_at(other, part)
                    if other.element in touched or part.low - reach <= z <= part.high + reach:
                        met[self.of[other], z > middle].append(min(max(z, part.low), part.high))
            found = [(fmean(own), group) for (group, _), own in met.items()]
            self._levels[part] = sorted(found, key=lambda pair: (pair[0], pair[1].level))
        return self._levels[part]

    def storeys(self, part: Part) -> list[tuple[float, Diaphragm]]:
        """Those of its `levels` that it holds up. A post within a roof holds up none."""
        levels = self.levels(part)
        feet = {group for z, group in levels if z <= part.low + _PASSES}
        return list({group: (z, group) for z, group in levels if group not in feet}.values())

    def under(self, part: Part, z: float) -> tuple[float, Diaphragm | None]:
        """The foot of the storey whose head is at this height on a part."""
        lower = [pair for pair in self.levels(part) if pair[0] < z - _PASSES]
        return lower[-1] if lower else (part.low, None)

    def shares(self, part: Part, z: float) -> list[tuple[Diaphragm, float]]:
        """Who gets a level force at this height on a part. What is missing goes into the ground."""
        if part in self.of:
            return [(self.of[part], 1.0)]
        levels = self.levels(part)
        below = next((pair for pair in reversed(levels) if pair[0] <= z), (part.low, None))
        above = next((pair for pair in levels if pair[0] > z), None)
        share = 0.0 if above is None else min(max((z - below[0]) / max(above[0] - below[0], 1.0), 0.0), 1.0)
        pairs = ((below[1], 1 - share), (above and above[1], share))
        return [(group, own) for group, own in pairs if group and own]

    def gathers(self, part: Part) -> bool:
        """Level forces that reach it from above go into its floor, and not on through its own supports."""
        return part in self.of and not is_pitched(part) and not is_a_sill(part)


def touching(part: Part) -> set[Element]:
    """What it meets, rests on or surely carries."""
    linked = (
        own for link in (*part.links, *part.carried) if not link.helps for own in (link.upper, link.lower)
    )
    return {c.other(part.element) for c in part.element.connections} | {own.element for own in linked if own}


def is_pitched(part: Part) -> bool:
    if part.form == "slab":
        return abs(part.solid.z[2]) < 0.999
    return part.form == "beam" and abs(part.run.direction[2]) > 0.035 and part.why is not DIAGONAL


def is_a_sill(part: Part) -> bool:
    """It lies on supports for most of its length."""
    beds = (link for link in part.links if link.lower is None or link.lower.role == "support")
    return part.form == "beam" and sum(link.stop - link.start for link in beds) > part.run.length / 2


def _lies(part: Part, roofs: Collection[Part]) -> bool:
    if part.form not in ("beam", "slab") or part.role not in ("structure", "surface") or part.why is DIAGONAL:
        return False
    sin = part.run.direction[2] if part.form == "beam" else (1 - min(part.solid.z[2] ** 2, 1.0)) ** 0.5
    is_rigid = any(link.kind == "rigid" for link in (*part.links, *part.carried))
    return abs(sin) < _STEEP or part in roofs or is_rigid


def _with_carriers(roofing: Collection[Part]) -> set[Part]:
    found, queue = set(roofing), list(roofing)
    for part in queue:
        for link in part.links:
            lower = link.lower
            if lower and link.kind != "hinge" and lower.form in ("beam", "slab") and lower not in found:
                found.add(lower)
                queue.append(lower)
    return found


def _level_at(lying: Part, upright: Part) -> float:
    point: Vector = upright.run.point(upright.run.place(lying.solid.centre))
    if lying.form == "beam":
        return lying.run.point(lying.run.place(point))[2]
    (a, b, c), normal = lying.solid.centre, lying.solid.z
    return c - dot(normal, (point[0] - a, point[1] - b, 0.0)) / normal[2]
