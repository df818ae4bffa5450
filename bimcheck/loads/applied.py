"""The loads that act directly on each element: its own weight, and what the user declares."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from bimcheck.common.text import Text, msg
from bimcheck.eurocode import actions
from bimcheck.loads.actions import Amount, Load
from bimcheck.loads.roles import axis_of, cross_axis_of, role_of
from bimcheck.loads.tributary import Bay, bays
from bimcheck.model.elements import Element, Material
from bimcheck.model.inputs import Property
from bimcheck.project import vocabulary as v
from bimcheck.project.file import Project
from bimcheck.project.matching import Matcher
from bimcheck.project.sections.loads import FloorLoad, LineLoad, LoadEntry, PointLoad

_HEAVIEST_TIMBER = 1.1e-5
"""In N/mm³, for timber of no known kind: the densest class of EN 338 weighs less."""

_FURTHEST_NEIGHBOUR = 3
"""Times `max_gap`: so far a joist is looked for beyond what seems a free edge."""

_WORST_CATEGORY = "E"
_PROPERTIES = {"permanent": v.PERMANENT_LOAD, "imposed": v.IMPOSED_LOAD, "snow": v.SNOW_LOAD}
_READ: tuple[Property[Any], ...] = (
    *_PROPERTIES.values(),
    v.LOAD_CATEGORY,
    v.LOAD_WIDTH,
    v.SPAN,
    v.GRAIN_DIRECTION,
)


def declares_loads(elements: Sequence[Element], project: Project) -> bool:
    stated = (element.has(prop) for element in elements for prop in _PROPERTIES.values())
    return bool(project.floor_loads or project.line_loads or project.point_loads) or any(stated)


class Applied:
    def __init__(self, elements: Sequence[Element], around: Sequence[Element], project: Project) -> None:
        """`around` is all measured structure, which may be a joist's neighbour."""
        self.loads: defaultdict[Element, list[Load]] = defaultdict(list)
        self.declared: set[Element] = set()
        """Elements whose load the user has stated, even if as nothing."""
        self.widths: dict[Element, float] = {}
        self.alone: set[Element] = set()
        """Joists with a floor load, but neither a neighbour nor a `LoadWidth`."""
        self.refused: dict[Element, Text] = {}
        self.doubts: dict[Element, list[Text]] = {}
        self.assumptions: dict[Text, None] = {}
        self._annex = project.annex

        matcher = Matcher(element.record for element in elements)
        floors = matcher.entries_by_record(project.floor_loads)
        others = matcher.entries_by_record((*project.line_loads, *project.point_loads))
        self.floors = {e: floors[e.record] for e in elements if e.record in floors and _lies(e)}
        for element in elements:
            if element.defect:
                self.refused[element] = element.defect
            for entry in (*others.get(element.record, ()), *self._stated(element)):
                self._line_or_point(element, entry)
        self._floors(around)

    def _add(self, element: Element, entry: LoadEntry, size: float, start: float, stop: float) -> None:
        """`size` is the area or length on which the entry acts. Only permanent loads lie along a slope."""
        axis = axis_of(element)
        in_plan = 1.0 if isinstance(entry, PointLoad) else _share_in_plan(element)
        if entry.imposed and entry.category is None:
            self.assumptions[msg("an imposed load without a category is taken as storage (E)")] = None
        for action, value in (
            (actions.PERMANENT, entry.permanent),
            (actions.imposed(entry.category or _WORST_CATEGORY, self._annex), (entry.imposed or 0) * in_plan),
            (actions.snow(entry.altitude > 1e6, self._annex), (entry.snow or 0) * in_plan),
        ):
            if value and size:
                amount = Amount.of(action, value * size)
                self.loads[element].append(Load(action, amount, axis.point(start), axis.point(stop)))

    def _stated(self, element: Element) -> Iterator[LineLoad]:
        """The line loads among an element's properties."""
        given = {key: element.get(prop) for key, prop in _PROPERTIES.items() if element.has(prop)}
        for prop in _READ:
            if element.has(prop) and (why := element.inputs[prop.name].problem):
                self.refused[element] = msg("{name} cannot be read: {why}", name=prop.name, why=why)
        if given:
            yield LineLoad.model_construct(None, category=element.get(v.LOAD_CATEGORY), **given)

    def _line_or_point(self, element: Element, entry: LoadEntry) -> None:
        axis = axis_of(element)
        self.declared.add(element)
        if role_of(element) == "slab":
            self.refused[element] = msg("no forces derived: a slab takes only a [[floor_load]]")
        elif isinstance(entry, PointLoad):
            forwards = tuple(round(part, 6) for part in axis.direction[:2]) >= (0, 0)
            x = axis.length * (entry.at if forwards else 1 - entry.at)
            self._add(element, entry, 1.0, x, x)
        else:
            self._add(element, entry, axis.length, 0.0, axis.length)

    def _floors(self, around: Sequence[Element]) -> None:
        self.declared.update(self.floors)
        joists = {
            e: max(entry.max_gap for entry in found) for e, found in self.floors.items() if e.kind == "member"
        }
        beside = bays(joists, around)
        self._look_beyond_edges(beside, around)
        edges: dict[Element, float] = {}
        for element, entries in self.floors.items():
            length = axis_of(element).length
            if element.kind == "panel":
                strips = [(0.0, length, cross_axis_of(element).length)]
            elif width := element.get(v.LOAD_WIDTH):
                strips = [(0.0, length, width)]
                self._compare_width(element, width, beside[element])
            else:
                strips = [(0.0, length, element.solid.width)]
                strips += [(bay.start, bay.stop, bay.gap / 2) for bay in beside[element]]
                if not beside[element]:
                    self.alone.add(element)
                for bay in beside[element]:
                    if bay.neighbour.substance == "timber" and bay.neighbour not in self.floors:
                        self._other_half(element, bay, entries)
                        edges[bay.neighbour] = joists[element]
            for entry in entries:
                for start, stop, width in strips:
                    self._add(element, entry, (stop - start) * width, start, stop)
            if element.kind == "member":
                self.widths[element] = sum((stop - start) * width for start, stop, width in strips) / length
        self._accept_edge_beams({e: reach for e, reach in edges.items() if role_of(e) == "beam"}, around)

    def _compare_width(self, joist: Element, stated: float, beside: Sequence[Bay]) -> None:
        shared = sum((bay.stop - bay.start) * bay.gap / 2 for bay in beside if bay.neighbour in self.floors)
        measured = joist.solid.width + shared / joist.solid.length
        if measured > 1.1 * stated:
            doubt = msg(
                "LoadWidth is {stated:.0f} mm, but the joists' spacing gives {measured:.0f} mm",
                stated=stated,
                measured=measured,
            )
            self.doubts[joist] = [doubt]

    def _look_beyond_edges(self, beside: dict[Element, list[Bay]], around: Sequence[Element]) -> None:
        """Unless the user has set `max_gap`, a wide gap between two joists may be floored too."""
        sides = {joist: {bay.side for bay in found} for joist, found in beside.items()}
        reach = {
            joist: _FURTHEST_NEIGHBOUR * self.floors[joist][0].max_gap
            for joist in beside
            if len(sides[joist]) == 1 and not joist.has(v.LOAD_WIDTH)
            if not any("max_gap" in entry.model_fields_set for entry in self.floors[joist])
        }
        for joist, found in bays(reach, around).items():
            if gaps := [b.gap for b in found if b.side not in sides[joist] and b.neighbour in self.floors]:
                doubt = msg(
                    "the gap of {gap:.0f} mm to the next joist is taken as open; give max_gap or LoadWidth",
                    gap=min(gaps),
                )
                self.doubts[joist] = [doubt]

    def _other_half(self, joist: Element, bay: Bay, entries: Sequence[FloorLoad]) -> None:
        """A beam or wall beside a joist carries the rest of the gap, though no entry names it."""
        own, other = axis_of(joist), axis_of(bay.neighbour)
        if role_of(bay.neighbour) in ("beam", "wall"):
            start, stop = other.extent((own.point(bay.start), own.point(bay.stop)))
            for entry in entries:
                self._add(bay.neighbour, entry, (bay.stop - bay.start) * bay.gap / 2, start, stop)

    def _accept_edge_beams(self, reach: dict[Element, float], around: Sequence[Element]) -> None:
        """Such a beam's load is known once every floor beside it is a declared one."""
        for beam, found in bays(reach, around).items():
            if all(bay.neighbour in self.floors or bay.gap < 1 for bay in found):
                self.declared.add(beam)


def _lies(element: Element) -> bool:
    return role_of(element) in ("beam", "slab")


def _share_in_plan(element: Element) -> float:
    role = role_of(element)
    return abs(element.solid.z[2]) if role == "slab" else axis_of(element).cos if role == "beam" else 1.0


def own_weight(element: Element) -> Load:
    material, axis = element.fact(Material), axis_of(element)
    weight = _volume(element) * (material.unit_weight if material else _HEAVIEST_TIMBER)
    return Load(
        actions.PERMANENT, Amount.of(actions.PERMANENT, weight), axis.point(0), axis.point(axis.length)
    )


def _volume(element: Element) -> float:
    solid = element.solid
    box = solid.length * solid.width * solid.depth
    if solid.is_box:
        return box
    a, b, c = (solid.mesh.vertices - solid.centre)[solid.mesh.faces].transpose(1, 0, 2)
    enclosed = abs(float(np.einsum("ij,ij", a, np.cross(b, c)))) / 6
    # An open or inside-out mesh encloses too little.
    return enclosed if 0.5 * box <= enclosed <= box else box
