"""The loads that the user declares, on the parts that they act on."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, TypeVar

from bimcheck.common.text import Omission, Text, msg, some_of
from bimcheck.eurocode import actions
from bimcheck.eurocode.actions import Action
from bimcheck.inputs import vocabulary as v
from bimcheck.loads.actions import Amount, Load
from bimcheck.loads.floors import Floors, Strip
from bimcheck.loads.level import LevelLoads
from bimcheck.loads.weather import Weather
from bimcheck.model.elements import Element
from bimcheck.model.inputs import Property
from bimcheck.model.records import Record
from bimcheck.project.file import Project
from bimcheck.project.matching import Matcher
from bimcheck.project.sections.loads import FloorLoad, LineLoad, LoadEntry, PointLoad
from bimcheck.project.sections.where import Entry
from bimcheck.structure.diaphragms import Diaphragms
from bimcheck.structure.needs import is_in_a_row
from bimcheck.structure.parts import Part
from bimcheck.structure.reading import StructuralModel

E = TypeVar("E", bound=LoadEntry)

_WORST_CATEGORY = "E"
_WEIGHTLESS = msg("curtain walls weigh nothing on the timber, unless they have a UnitWeight")
_AS_STORAGE = msg("an imposed load without a category is taken as storage (E)")
_PROPERTIES = dict(zip(("permanent", "imposed", "snow"), v.LINE_LOADS, strict=True))
_READ: tuple[Property[Any], ...] = (
    *v.LINE_LOADS, v.LOAD_CATEGORY, v.LOAD_WIDTH, v.SPAN, v.GRAIN_DIRECTION, v.ROLE, v.UNIT_WEIGHT
)  # fmt: skip
_READ_NAMES = frozenset(prop.name for prop in _READ)


def declares_loads(elements: Sequence[Element], project: Project) -> bool:
    return bool(project.loads or project.horizontal_loads or project.site) or any(
        element.has(prop) for element in elements for prop in v.LINE_LOADS
    )


class Applied:
    def __init__(self, structure: StructuralModel, project: Project, records: Sequence[Record]) -> None:
        self.loads: defaultdict[Part, list[Load]] = defaultdict(list)
        self.as_stated: dict[Part, list[Load]] = {}
        """For a joist whose `LoadWidth` is less than the model's. What it hands down is the model's."""
        self.declared: set[Part] = set()
        """Parts whose load the user has stated, even if as nothing."""
        self.widths: dict[Part, float] = {}
        self.modelled_widths: dict[Part, float] = {}
        self.refused: dict[Part, Text] = {}
        self.assumptions: dict[Text, None] = {}
        self.warnings: list[Text] = []
        self._annex, self._structure = project.national, structure
        self._parts = {element.record: part for element, part in structure.parts.items()}
        self._matcher = Matcher(records)
        self._entries: dict[int, tuple[list[tuple[Action, float]], Text]] = {}
        """The values and the place of each floor load, by its id."""

        for part in structure.parts.values():
            if part.element.defect and part.is_timber:
                self.refused[part] = part.element.defect
            if not _READ_NAMES.isdisjoint(part.element.inputs):
                self._from_properties(part)
        if any(
            r.base_class == "IfcCurtainWall" and self._parts.keys().isdisjoint(_bodies(r)) for r in records
        ):
            self.assumptions[_WEIGHTLESS] = None
        local: tuple[LineLoad | PointLoad, ...] = (*project.line_loads, *project.point_loads)
        for entry in local:
            for part in self._targets(entry):
                self._line_or_point(part, entry, entry.place)
        loaded = set(self.declared)
        named: dict[Part, list[FloorLoad]] = {}
        for floor in (*project.floor_loads, *project.roof_loads):
            for part in self._targets(floor):
                named.setdefault(part, []).append(floor)
        self.floors = Floors(structure.space, named)
        self.declared |= self.floors.known
        self._add_floors(named)
        self.weather = Weather(structure.space, project, named, loaded)
        self.diaphragms: Diaphragms | None = None
        """None without wind."""
        self.on_floors: Mapping[Part, Sequence[Load]] = {}
        """Level loads on a part's floor or roof as a whole."""
        self._add_weather(project, named)

    def _add_weather(self, project: Project, named: Mapping[Part, Sequence[FloorLoad]]) -> None:
        weather, space = self.weather, self._structure.space
        added = [weather.loads]
        if weather.gusts:
            pushed = [(entry, self._targets(entry)) for entry in project.horizontal_loads]
            stairs = {
                part for part, own in named.items() if any(e.imposed and e.category != "H" for e in own)
            }
            roofing = {*self.declared, *(part for _, parts in pushed for part in parts)} - stairs
            beside = {part: [bay.neighbour for bay in self.floors.bays.get(part, ())] for part in named}
            self.diaphragms = Diaphragms(space, beside, roofing | {piece.part for piece in weather.pieces})
            level = LevelLoads(space, weather, self.diaphragms)
            for entry, parts in pushed:
                level.declare(entry, parts)
                self.declared.update(p for p in parts if p.form == "beam" and not is_in_a_row(space, p))
            self.on_floors = level.on_floors
            added.append(level.on_parts)
        for table in (self.loads, self.as_stated):
            for part in table if weather.snow_cases else ():
                table[part] = weather.in_each_case(table[part])
        for part, loads in (pair for table in added for pair in table.items()):
            for own in (self.loads[part], self.as_stated.get(part, [])) if loads else ():
                own += loads
        self.floors.doubts |= weather.doubts
        self.assumptions |= dict.fromkeys(weather.assumptions)
        self.warnings += weather.warnings

    def _targets(self, entry: Entry) -> list[Part]:
        """A whole without a body stands for its parts. What the entry cannot act on is said."""
        matched = self._matcher.matching(entry.where)
        records = {part for record in matched for part in ((record,) if record.has_body else _bodies(record))}
        found, missed, is_a_floor = [], [], isinstance(entry, FloorLoad)
        for record in sorted(records, key=lambda record: (str(record.file.path), record.step_id)):
            part = self._parts.get(record)
            part = self._structure.twins.get(part, part) if part else None
            lies = part is not None and (part.form != "wall" and part.form != "post")
            if part and part.role != "ignore" and (lies or not is_a_floor):
                found.append(part)
            elif not record.demolished:
                missed.append(record.name or record.guid)
        if missed:
            warning = msg(
                "{place}: the load does not act on {count} of the elements that it names ({names}), as they "
                "are ignored, stand upright under a floor load or have no solid",
                place=entry.place,
                count=len(missed),
                names=some_of(missed),
            )
            self.warnings.append(warning if found else Omission(warning))
        return list(dict.fromkeys(found))

    def _values(self, entry: LoadEntry) -> list[tuple[Action, float]]:
        if entry.imposed and entry.category is None:
            self.assumptions[_AS_STORAGE] = None
        values = (
            (actions.PERMANENT, entry.permanent),
            (actions.imposed(entry.category or _WORST_CATEGORY, self._annex), entry.imposed),
            (actions.snow(entry.altitude > 1e6, self._annex), entry.snow),
        )
        return [(action, value) for action, value in values if value]

    def _along(
        self, part: Part, values: Sequence[tuple[Action, float]], strip: Strip, source: Text
    ) -> list[Load]:
        """Only permanent loads lie along a slope."""
        start, stop, plan, width = strip
        run = part.run
        cos = math.hypot(run.direction[0], run.direction[1]) if part.form == "beam" else 1.0
        first, last, found = run.point(start), run.point(stop), []
        for action, value in values:
            size = (stop - start) * (width if action is actions.PERMANENT else plan * cos)
            found.append(Load(action, Amount.of(action, value * size), first, last, source))
        return found

    def _from_properties(self, part: Part) -> None:
        element = part.element
        for prop in _READ:
            if element.has(prop) and (why := element.inputs[prop.name].problem):
                self.refused[part] = msg("{name} cannot be read: {why}", name=prop.name, why=why)
        given = {key: element.get(prop) for key, prop in _PROPERTIES.items() if element.has(prop)}
        if given and part.role != "ignore":
            entry = LineLoad.model_construct(None, category=element.get(v.LOAD_CATEGORY), **given)
            origin = next(element.inputs[prop.name].origin for prop in v.LINE_LOADS if element.has(prop))
            self._line_or_point(part, entry, origin)
        elif any(given.values()) and part not in self._structure.twins and not element.has(v.ROLE):
            unused = msg("The load on {name} does not act: {why}", name=part.name, why=part.why)
            self.warnings.append(Omission(unused))

    def _line_or_point(self, part: Part, entry: LineLoad | PointLoad, origin: Text) -> None:
        self.declared.add(part)
        if part.form == "slab":
            self.refused[part] = msg("no forces derived: a slab takes only a [[floor_load]]")
        elif isinstance(entry, PointLoad):
            point, source = (
                part.run.point(part.run.share(entry.at)),
                msg("point load, {origin}", origin=origin),
            )
            self.loads[part] += (
                Load(action, Amount.of(action, value), point, point, source)
                for action, value in self._values(entry)
            )
        else:
            strip = Strip(0.0, part.run.length, 1.0, 1.0)
            self.loads[part] += self._along(
                part, self._values(entry), strip, msg("line load, {origin}", origin=origin)
            )

    def _add_floors(self, named: dict[Part, list[FloorLoad]]) -> None:
        entries = {id(entry): entry for own in named.values() for entry in own}
        self._entries = {key: (self._values(entry), entry.place) for key, entry in entries.items()}
        for part, patches in self.floors.patches.items():
            for entry, (plan, facet) in patches:
                cos = facet.normal[2]
                source = msg(
                    "floor load on {area:.1f} m², {origin}", area=plan.area / 1e6, origin=entry.place
                )
                centre = part.solid.centre
                for action, value in self._values(entry):
                    amount = Amount.of(
                        action, value * plan.area / (cos if action is actions.PERMANENT else 1)
                    )
                    self.loads[part].append(Load(action, amount, centre, centre, source, area=plan))
        for part, strips in self.floors.strips.items():
            stated = part.element.get(v.LOAD_WIDTH) if part in named else None
            if part in named:
                first = named[part][0]
                area = sum([(s.stop - s.start) * s.width for entry, s in strips if entry is first])
                self.modelled_widths[part] = area / part.run.length
                self.widths[part] = stated or area / part.run.length
            if stated:
                whole = [(entry, Strip(0.0, part.run.length, stated, stated)) for entry in named[part]]
                if stated < 0.999 * area / part.run.length:
                    self.as_stated[part] = self.loads[part] + self._of_strips(part, whole)
                else:
                    strips = whole
            self.loads[part] += self._of_strips(part, strips)
        for part, own in named.items():
            loads = self.loads[part]
            for entry in own:
                if entry.Q_k:
                    loads += self._concentrated(part, entry)

    def _of_strips(self, part: Part, strips: Sequence[tuple[FloorLoad, Strip]]) -> list[Load]:
        found = []
        for entry, strip in strips:
            values, place = self._entries[id(entry)]
            source = msg("floor load, {width:.0f} mm wide, {origin}", width=strip.width, origin=place)
            found += self._along(part, values, strip, source)
        return found

    def _concentrated(self, part: Part, entry: FloorLoad) -> Iterator[Load]:
        """It has no place yet: whatever carries it tries each."""
        if entry.category is None:
            self.assumptions[_AS_STORAGE] = None
        action = actions.concentrated(entry.category or _WORST_CATEGORY, self._annex)
        source = msg("concentrated load, {origin}", origin=entry.place)
        area = None if part.form == "beam" else self._structure.space.outline(part)
        yield Load(
            action,
            Amount(0.0, entry.Q_k, 0.0),
            part.run.start,
            part.run.point(part.run.length),
            source,
            area=area,
        )


def _bodies(record: Record, depth: int = 8) -> Iterator[Record]:
    if record.has_body or not record.parts or not depth:
        yield record
    else:
        for part in record.parts:
            yield from _bodies(part, depth - 1)
