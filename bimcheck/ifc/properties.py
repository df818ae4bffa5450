"""Property sets and quantities. Equal sets are read into one object, however often a file repeats them."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from bimcheck.common.quantities import Measure
from bimcheck.ifc.entries import Entries, Values, text_of, typed
from bimcheck.ifc.index import Index
from bimcheck.ifc.units import Units
from bimcheck.model.records import PropertySets, Stated

_QUANTITIES = {
    "LengthValue": "IfcLengthMeasure",
    "AreaValue": "IfcAreaMeasure",
    "VolumeValue": "IfcVolumeMeasure",
    "WeightValue": "IfcMassMeasure",
    "TimeValue": "IfcTimeMeasure",
    "CountValue": "IfcCountMeasure",
    "NumberValue": "IfcNumericMeasure",
}
_SEVERAL = ("EnumerationValues", "ListValues", "DefinedValues")
_DEMAND = re.compile("(?:_Ed|Load|FireRating)$")
_BOUNDS = ("LowerBoundValue", "UpperBoundValue", "SetPointValue")

Conflict = tuple[str, str]
"""A set and a property that is stated twice in it, with different values."""


class Described(NamedTuple):
    sets: PropertySets
    conflicts: tuple[Conflict, ...]


class _Set(NamedTuple):
    name: str
    values: dict[str, Stated]
    conflicts: tuple[Conflict, ...]


class Properties:
    def __init__(self, index: Index, entries: Entries, units: Units) -> None:
        self._entries = entries
        self._units = units
        lists = (
            index.references("IfcPropertySetDefinition", "HasProperties", "Quantities"),
            index.references("IfcMaterialProperties", "Properties", "ExtendedProperties"),
            index.references("IfcPhysicalComplexQuantity", "HasQuantities"),
        )
        sets, members = np.concatenate(lists, axis=1)
        # Few sets are worded in a new way, so their members are listed only then.
        self._counts = np.bincount(sets, minlength=len(index)).astype(np.int32).data
        order = np.argsort(sets, kind="stable")
        self._owners, self._listed = sets[order].data, members[order].data
        self._nested = index.lists("IfcComplexProperty", "HasProperties")
        self._own_unit = index.single("IfcProperty", "Unit") | index.single("IfcPhysicalQuantity", "Unit")
        # Equal contents map to the same number.
        self._property_like: dict[object, int] = {}
        self._properties: list[tuple[str, Stated | None]] = []
        self._set_worded: dict[bytes, int] = {}
        self._set_like: dict[object, int] = {}
        self._sets: list[_Set] = []
        self._described: dict[object, Described] = {}

    def describe(self, of_type: Sequence[int], own: Sequence[int]) -> Described:
        """A type's and an occurrence's sets, merged property by property. The occurrence wins."""
        levels = (self._numbers(of_type) if of_type else (), self._numbers(own))
        described = self._described.get(levels)
        if described is None:
            sets, conflicts = self._merged(levels[1])
            if levels[0]:
                inherited, more = self._merged(levels[0])
                sets = inherited | {
                    name: _overlaid(inherited.get(name, {}), own) for name, own in sets.items()
                }
                conflicts += more
            described = self._described[levels] = Described(sets, conflicts)
        return described

    def widths(self, quantity_sets: Iterable[int]) -> dict[str, list[float]]:
        """By name, the widths that Reference View states for the constituents of a build-up."""
        found: dict[str, list[float]] = {}
        for row in (row for quantities in quantity_sets for row in self._members(quantities)):
            if self._counts[row]:
                layer = self._sets[self._set(row)]
                width = layer.values.get("Width")
                if isinstance(width, Measure) and width.dimension == "length":
                    found.setdefault(layer.name, []).append(width.value)
        return found

    def _members(self, row: int) -> list[int]:
        start = bisect_left(self._owners, row)
        return list(self._listed[start : start + self._counts[row]])

    def _numbers(self, rows: Iterable[int]) -> tuple[int, ...]:
        return tuple(map(self._set, filter(self._counts.__getitem__, rows)))

    def _merged(self, numbers: tuple[int, ...]) -> tuple[dict[str, dict[str, Stated]], tuple[Conflict, ...]]:
        sets: dict[str, dict[str, Stated]] = {}
        conflicts: tuple[Conflict, ...] = ()
        for number in numbers:
            name, values, own_conflicts = self._sets[number]
            if name in sets:
                _, values, more = _collected(name, [*sets[name].items(), *values.items()])
                conflicts += more
            sets[name] = values
            conflicts += own_conflicts
        return sets, conflicts

    def _set(self, row: int) -> int:
        wording = self._entries.wording(row)
        number = self._set_worded.get(wording)
        if number is None:
            name, rows = self._entries.text(row, "Name"), self._members(row)
            members = tuple(map(self._property, rows))
            if not self._nested.keys().isdisjoint(rows):
                members += tuple(self._within(rows))
            number = self._set_worded[wording] = self._set_like.setdefault((name, members), len(self._sets))
            if number == len(self._sets):
                self._sets.append(_collected(name, [self._properties[member] for member in members]))
        return number

    def _within(self, rows: list[int]) -> Iterator[int]:
        """What complex properties hold, at any depth, named `Complex.Member`."""
        waiting = [row for row in rows if row in self._nested]
        seen = set(waiting)
        while waiting:
            whole = waiting.pop()
            prefix = self._properties[self._property(whole)][0]
            for row in self._nested[whole]:
                if row not in self._nested:
                    name, value = self._properties[self._property(row)]
                    entry = f"{prefix}.{name}", value
                    number = self._property_like.setdefault((entry, type(value)), len(self._properties))
                    if number == len(self._properties):
                        self._properties.append(entry)
                    yield number
                elif row not in seen:
                    seen.add(row)
                    waiting.append(row)

    def _property(self, row: int) -> int:
        wording = self._entries.wording(row)
        number = self._property_like.get(wording)
        if number is None:
            values = self._entries[row]
            number = self._property_like[wording] = len(self._properties)
            stated = self._stated(_contents(values), self._own_unit.get(row))
            self._properties.append((text_of(values, "Name"), stated))
        return number

    def _stated(self, contents: tuple[tuple[str, Any], ...], unit: int | None) -> Stated | None:
        if len(contents) != 1:
            # Several values are one text, which no number or choice will be read from.
            return "; ".join(str(value) for _, value in contents) or None
        ifc_type, value = contents[0]
        if isinstance(value, bool | str):
            return None if ifc_type == "IfcLogical" and value == "UNKNOWN" else value
        if isinstance(value, int | float):
            return self._units.measure(value, ifc_type, unit)
        return None if value is None else str(value)


def _overlaid(of_type: dict[str, Stated], own: dict[str, Stated]) -> dict[str, Stated]:
    """Exporters write 0 for an unfilled parameter. It does not take away the type's force or load."""
    merged = of_type | own
    for name in filter(_DEMAND.search, of_type.keys() & own.keys()):
        if getattr(own[name], "value", own[name]) in (0, "0"):
            merged[name] = of_type[name]
    return merged


def _contents(values: Values) -> tuple[tuple[str, Any], ...]:
    if "NominalValue" in values:
        return (typed(values["NominalValue"]),)
    if "PropertyReference" in values:
        return (("", "IfcPropertyReferenceValue"),)
    for attribute, ifc_type in _QUANTITIES.items():
        if attribute in values:
            return ((ifc_type, values[attribute]),)
    listed = [value for attribute in _SEVERAL for value in values.get(attribute) or ()]
    bounds = [values[attribute] for attribute in _BOUNDS if values.get(attribute) is not None]
    return tuple(map(typed, listed + bounds))


def _collected(name: str, properties: list[tuple[str, Stated | None]]) -> _Set:
    values: dict[str, Stated] = {}
    conflicts = []
    for key, value in properties:
        # An exporter's empty parameter must not hide the value that the type or another set gives.
        if (
            value is not None
            and value != ""
            and values.setdefault(key, value) is not value
            and values[key] != value
        ):
            conflicts.append((name, key))
    return _Set(name, values, tuple(conflicts))
