"""The loads on a part and its reactions, as rows from which an engineer can retrace its forces."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from operator import mul
from typing import NamedTuple

from bimcheck.common.text import Text, msg
from bimcheck.engine.report import Report
from bimcheck.eurocode.actions import PERMANENT, Action
from bimcheck.loads.actions import Amount, Load, summed
from bimcheck.loads.weights import OWN_WEIGHT
from bimcheck.model.elements import Material
from bimcheck.model.solid import Vector
from bimcheck.reports.lines import shortened
from bimcheck.statics.outcome import Outcome
from bimcheck.statics.shares import extent_on
from bimcheck.structure.parts import DOWN, Link, Part

POINT, LINE, AREA = "kN", "kN/m", "kN/m²"
_SCALES = {POINT: 1e-3, LINE: 1.0, AREA: 1e3}
_ALIKE = 0.03
"""Neighbouring loads from one position that differ by less than this share are given by their mean."""
_MOST_CASES = 3
NOTHING = 0.005
"""In the row's unit: this prints as zero."""

Factor = tuple[float, str]


class Range(NamedTuple):
    """Of one action, over its cases and patterns."""

    least: float
    most: float

    @property
    def size(self) -> float:
        return max(self.most, -self.least)


Ranges = dict[Action, Range]


@dataclass(slots=True)
class LoadRow:
    source: Text | Part
    unit: str
    direction: Vector
    places: list[tuple[float, float]]
    """Along the run: one stretch, or the points at which it stands."""
    values: Ranges
    loads: list[Load]
    others: list[Part] = field(default_factory=list)
    """The further parts of its position that it comes from."""
    factors: dict[Action, tuple[Factor, ...]] = field(default_factory=dict)
    """What each value is the product of."""
    eccentricity: float = 0.0


def ranges_of(amounts: Mapping[Action, Amount], scale: float, *, by_case: bool = False) -> Ranges:
    """The cases of an action are taken together, unless `by_case`."""
    found: Ranges = {}
    for action, (_, most, least) in amounts.items():
        least, most = float(least) * scale, float(most) * scale
        if not by_case and (before := found.get(action := action.case_of or action)):
            least, most = min(before.least, least), max(before.most, most)
        found[action] = Range(least, most)
    return {action: own for action, own in found.items() if own[1] >= NOTHING or own[0] <= -NOTHING}


def in_order(actions: Iterable[Action]) -> list[Action]:
    return sorted(set(actions), key=lambda action: (action is not PERMANENT, action.name))


def label_of(report: Report, part: Part) -> Text:
    """Its position, or else its name in the model."""
    if mark := report.marks.get(part.element):
        return msg("Pos. {name}", name=mark)
    return msg("{name}", name=shortened(part.name))


class LoadRows:
    def __init__(self, report: Report) -> None:
        self._report = report
        self._entries = {id(table.place): table for _, _, table in report.project.tables()}
        self._sources: dict[int, str] = {}

    def of(self, outcome: Outcome) -> list[LoadRow]:
        """Its own weight, the declared loads, and then what comes from above."""
        part = outcome.part
        alike: dict[Hashable, list[Load]] = {}
        places: dict[Hashable, list[Load]] = {}
        """The same lists, by what the loads of one source have in common to the last digit."""
        for load in _in_telling_cases(self._loads(outcome)):
            exact = id(load.source), load.start, load.end, load.direction
            if (loads := places.get(exact)) is None:
                source = load.source.upper if isinstance(load.source, Link) else self._said(load.source)
                key = source, *map(round, load.start), *map(round, load.end), _rounded(load.direction)
                loads = places[exact] = alike.setdefault(key, [])
            loads.append(load)
        groups: defaultdict[Hashable, list[LoadRow]] = defaultdict(list)
        for loads in alike.values():
            if (row := self._row(part, loads)).values:
                groups[self._origin(row), row.unit, row.direction, round(row.eccentricity)].append(row)
        return [row for group in groups.values() for row in _merged(group, outcome.loading.plate)]

    def with_factors(self, outcome: Outcome) -> list[LoadRow]:
        rows = self.of(outcome)
        for row in rows:
            row.factors = {a: factors for a in row.values if (factors := self._factors(outcome, row, a))}
        return rows

    def _said(self, source: Text) -> str:
        """The report keeps the text alive, so its id stays its own."""
        if (said := self._sources.get(id(source))) is None:
            said = self._sources[id(source)] = source.render()
        return said

    def _loads(self, outcome: Outcome) -> Sequence[Load]:
        """Its forces are from a stated `LoadWidth` even where it hands down the model's wider one."""
        derivation = self._report.derivation
        stated = derivation.applied.as_stated.get(outcome.part) if derivation else None
        if stated is None or len(outcome.system) > 1:
            return outcome.loads
        kept = [k for k in outcome.loads if k.source is OWN_WEIGHT or isinstance(k.source, Link)]
        return [*kept, *stated]

    def _origin(self, row: LoadRow) -> Hashable:
        if isinstance(row.source, Text):
            return self._said(row.source)
        return self._report.position_of.get(row.source.element, row.source)

    def _row(self, part: Part, loads: list[Load]) -> LoadRow:
        first = loads[0]
        source = first.source.upper if isinstance(first.source, Link) else first.source
        start, stop = extent_on(part, first)
        length = math.dist(first.start, first.end) if part.form == "slab" else stop - start
        if first.action.roves and len(loads) == 1:
            unit, size = POINT, 1.0
        elif area := self._area(part, first):
            unit, size = AREA, area
        else:
            unit, size = (LINE, length) if length >= 1 else (POINT, 1.0)
        spread = {first.action: first.amount} if len(loads) == 1 else summed([load[:2] for load in loads])
        values = ranges_of(spread, _SCALES[unit] / size, by_case=True)
        row = LoadRow(source, unit, first.direction, [(start, stop)], values, loads)
        if part.form == "post" and isinstance(source, Part) and first.direction is DOWN:
            row.eccentricity = math.dist(first.start[:2], part.run.point(start)[:2])
        return row

    def _area(self, part: Part, load: Load) -> float | None:
        """In plan. A strip has lost the areas of its loads."""
        if part.form != "slab":
            return None
        if load.area is not None:
            return float(load.area.area)
        if load.source is OWN_WEIGHT and self._report.structure:
            return float(self._report.structure.space.outline(part).area)
        stated = load.source.values.get("area") if isinstance(load.source, Text) else None
        return stated * 1e6 if isinstance(stated, float) else None

    def _factors(self, outcome: Outcome, row: LoadRow, action: Action) -> tuple[Factor, ...]:
        part, (least, value) = outcome.part, row.values[action]
        is_of_the_site = action.case_of and isinstance(row.source, Text) and "title" in row.source.values
        if is_of_the_site and row.unit == LINE and outcome.width and part.form == "beam":
            # The mean pressure on its strip of the roof, which may lie in several zones.
            i, j, k = part.run.direction
            share = math.hypot(i, j) if row.direction is DOWN else abs(k)
            strip = outcome.width / 1e3
            return _product(value, (value / strip / share, AREA), (strip, "m")) if share > 0.05 else ()
        if least < 0 or row.unit == POINT:
            return ()
        if row.source is OWN_WEIGHT:
            material = part.element.fact(Material)
            weight = material.unit_weight * 1e6 if material else 0.0
            if row.unit == AREA:
                return _product(value, (weight, "kN/m³"), (part.solid.depth / 1e3, "m"))
            return ((weight, "kN/m³"), (value / weight, "m²")) if weight else ()
        pressure = self._pressure(row.source, action)
        width = row.source.values.get("width") if isinstance(row.source, Text) else None
        if row.unit == AREA:
            return _product(value, (pressure, AREA)) if abs(pressure - value) > NOTHING else ()
        if isinstance(width, float):
            return _product(value, (pressure or value / width * 1e3, AREA), (width / 1e3, "m"))
        is_of_a_floor = isinstance(row.source, Part) and pressure
        return ((pressure, AREA), (value / pressure, "m")) if is_of_a_floor else ()

    def _pressure(self, source: Text | Part, action: Action) -> float:
        """In kN/m², as the one entry behind a load states it; else 0."""
        sources: Iterable[Text | Link] = [source] if isinstance(source, Text) else []
        if isinstance(source, Part) and source.role == "surface" and self._report.derivation:
            sources = (k.source for k in self._report.derivation.outcomes[source].loads if k.action == action)
        places = {id(own.values.get("origin")) if isinstance(own, Text) else 0 for own in sources}
        entry = self._entries.get(places.pop()) if len(places) == 1 else None
        return (getattr(entry, action.kind, None) or 0.0) * 1e3


@lru_cache(maxsize=256)
def _rounded(direction: Vector) -> tuple[float, ...]:
    return tuple(round(value, 2) for value in direction)


def _in_telling_cases(loads: Sequence[Load]) -> Sequence[Load]:
    """Of an action with many cases: those that press down most, that press least, and that push most."""
    totals: defaultdict[str, dict[str, Vector]] = defaultdict(dict)
    for load in loads:
        if family := load.action.case_of:
            cases, name, F, (i, j, k) = (
                totals[family.name],
                load.action.name,
                load.amount.full,
                load.direction,
            )
            x, y, z = cases.get(name, (0.0, 0.0, 0.0))
            cases[name] = x + i * F, y + j * F, z + k * F
    hidden: set[str] = set()
    for cases in totals.values():
        if len(cases) > _MOST_CASES:
            by_weight = sorted(cases, key=lambda case: cases[case][2])
            pushing = max(cases, key=lambda case: math.hypot(*cases[case][:2]))
            hidden |= cases.keys() - {by_weight[0], by_weight[-1], pushing}
    return [load for load in loads if load.action.name not in hidden] if hidden else loads


def _product(value: float, *factors: Factor) -> tuple[Factor, ...]:
    """With what is left over, which is the cosine of a slope or its inverse."""
    product = math.prod(factor for factor, _ in factors)
    if not product:
        return ()
    return factors if abs(value / product - 1) < 0.004 else (*factors, (value / product, ""))


def _merged(rows: Sequence[LoadRow], on_a_plate: bool) -> Sequence[LoadRow]:
    """Like point loads are one row, and so are stretches that follow each other."""
    if len(rows) == 1:
        return rows
    runs: list[list[LoadRow]] = []
    for row in rows if on_a_plate else sorted(rows, key=lambda row: row.places):
        for run in reversed(runs):
            if _goes_on(run, row, on_a_plate):
                run.append(row)
                break
        else:
            runs.append([row])
    return [_as_one(run) if len(run) > 1 else run[0] for run in runs]


def _as_one(run: Sequence[LoadRow]) -> LoadRow:
    first = run[0]
    weights = [max(math.dist(row.loads[0].start, row.loads[0].end), 1.0) for row in run]
    for action in first.values:
        sides = zip(*[row.values[action] for row in run], strict=True)
        first.values[action] = Range(*(sum(map(mul, weights, side)) / sum(weights) for side in sides))
    places = [place for row in run for place in row.places]
    first.places = places if first.unit == POINT else [(min(places)[0], max(b for _, b in places))]
    sources = dict.fromkeys(row.source for row in run if isinstance(row.source, Part))
    first.others, first.loads = list(sources)[1:], [load for row in run for load in row.loads]
    return first


def _goes_on(run: Sequence[LoadRow], row: LoadRow, on_a_plate: bool) -> bool:
    first, last = run[0], run[-1]
    if row.unit == LINE and not on_a_plate and abs(row.places[0][0] - last.places[0][1]) > 2:
        return False
    if row.unit == AREA or len(first.values) != len(row.values):
        return False
    for (action, own), (other, (least, most)) in zip(first.values.items(), row.values.items(), strict=True):
        if max(abs(own.least - least), abs(own.most - most)) > _ALIKE * own.size or action.name != other.name:
            return False
    return True
