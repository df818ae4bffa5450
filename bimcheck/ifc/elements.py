"""One `Record` for each physical element."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from functools import cache

import numpy as np

from bimcheck.common.text import Text, msg
from bimcheck.ifc import limits
from bimcheck.ifc.damage import SOUND, Damage, not_checked, some_names
from bimcheck.ifc.demolition import is_demolished
from bimcheck.ifc.entries import Entries, Values, text_of
from bimcheck.ifc.index import Index
from bimcheck.ifc.materials import MaterialReader
from bimcheck.ifc.properties import Conflict, Properties
from bimcheck.ifc.relations import Relations
from bimcheck.ifc.scan import Mask
from bimcheck.ifc.units import Units
from bimcheck.model.records import Link, ModelFile, Record, Stated

_GUID = re.compile(r"[0-3][0-9A-Za-z_$]{21}")
_FASTENER_SIZES = ("NominalDiameter", "NominalLength")
_NO_ATTRIBUTES: dict[str, Stated] = {}

_Nature = tuple[str, str, dict[str, Stated]]
"""The name of its type, its predefined type and its sizes."""


class ElementReader:
    def __init__(
        self, index: Index, entries: Entries, units: Units, relations: Relations, damage: Damage
    ) -> None:
        self._index, self._entries, self._units = index, entries, units
        self._relations, self._damage = relations, damage
        self._properties = Properties(index, entries, units)
        self._materials = MaterialReader(index, entries, units, self._properties)
        self._type_values = cache(entries.__getitem__)
        self._natures: dict[tuple[int, int], tuple[Values, _Nature]] = {}
        self._storeys = {
            row: text_of(entries[row], "Name") or text_of(entries[row], "LongName")
            for row in np.flatnonzero(index.of_class("IfcBuildingStorey")).tolist()
        }
        self._conflicts: dict[Conflict, list[Record]] = defaultdict(list)

    def read(self, file: ModelFile, has_body: Mask) -> tuple[dict[int, Record], list[Text]]:
        """The records by row, and what is wrong with them."""
        index = self._index
        rows = np.flatnonzero(
            index.of_class("IfcElement") & ~index.of_class("IfcFeatureElement", "IfcVirtualElement")
        )
        names = [(kind.name, re.sub("(Standard|Elemented)Case$", "", kind.name)) for kind in index.classes]
        columns = (
            column.tolist() for column in (rows, index.ids[rows], index.class_of[rows], has_body[rows])
        )
        records = {
            row: self._filled(Record(file, step_id, "", names[kind][0], names[kind][1], has_body=body), row)
            for row, step_id, kind, body in zip(*columns, strict=True)
        }
        defects = self._assemble(records) + _shared_guids(records)
        self._strike(records)
        _mark_demolished(records.values())
        warnings = self._damage.warnings()
        for (set_name, name), struck in self._conflicts.items():
            conflict = msg("{set} gives two different values for {name}", set=set_name, name=name)
            if re.match(r"(?i)(?:pset_)?timber", set_name):
                defects.append((struck, conflict))
            elif set_name.startswith("Pset_"):
                warnings.append(_remark(struck, msg("{cause}; the first is used", cause=conflict)))
        for struck, defect in defects:
            warnings.append(not_checked(struck, defect))
            for record in struck:
                record.defect, record.only_type_damaged = record.defect or defect, False
        if odd := [record for record in records.values() if not _GUID.fullmatch(record.guid)]:
            warnings.append(_remark(odd, msg("viewers may not find elements with malformed GlobalIds")))
        return records, warnings

    def _filled(self, record: Record, row: int) -> Record:
        relations = self._relations
        record.guid, record.name, record.tag, values = self._entries.element(row)
        type_row = relations.types[row][0] if row in relations.types else -1
        if (key := (id(values), type_row)) not in self._natures:
            self._natures[key] = values, self._nature(values, type_row)
        record.type_name, record.predefined_type, record.attributes = self._natures[key][1]
        record.storey = self._storey(row)
        own_sets = relations.sets.get(row, ())
        record.properties, conflicts = self._properties.describe(relations.sets.get(type_row, ()), own_sets)
        for conflict in dict.fromkeys(conflicts) if conflicts else ():
            self._conflicts[conflict].append(record)
        holders = relations.materials
        record.materials = self._materials.of(holders.get(row, ()), own_sets) or self._materials.of(
            holders.get(type_row, ()), own_sets
        )
        return record

    def _nature(self, values: Values, type_row: int) -> _Nature:
        of_type = self._type_values(type_row) if type_row >= 0 else {}
        return (
            text_of(of_type, "Name") or text_of(values, "ObjectType"),
            _predefined_type(values, "ObjectType") or _predefined_type(of_type, "ElementType"),
            self._sizes(values, of_type) if "NominalLength" in values else _NO_ATTRIBUTES,
        )

    def _sizes(self, values: Values, of_type: Values) -> dict[str, Stated]:
        sizes = {name: values.get(name) or of_type.get(name) for name in _FASTENER_SIZES}
        return {name: self._units.measure(size, "IfcLengthMeasure") for name, size in sizes.items() if size}

    def _storey(self, row: int) -> str:
        """Through wholes and spaces, as far as it takes."""
        for _ in range(limits.PART_DEPTH):
            above = self._relations.containers.get(row) or self._relations.wholes.get(row)
            if above is None:
                break
            row = above[0]
            if row in self._storeys:
                return self._storeys[row]
        return ""

    def _assemble(self, records: dict[int, Record]) -> list[tuple[list[Record], Text]]:
        wholes = {
            row: above[0]
            for row, above in self._relations.wholes.items()
            if row in records and above[0] in records
        }
        parts: dict[int, list[Record]] = defaultdict(list)
        endless = []
        for row, whole in wholes.items():
            top, depth = whole, 1
            while top in wholes and depth <= limits.PART_DEPTH:
                top, depth = wholes[top], depth + 1
            if depth > limits.PART_DEPTH:
                endless.append(records[row])
            else:
                records[row].whole = records[whole]
                parts[whole].append(records[row])
        for whole, own in parts.items():
            records[whole].parts = tuple(own)
        defect = msg("it is a part of itself, or more than {limit} levels deep", limit=limits.PART_DEPTH)
        return [(endless, defect)] if endless else []

    def _strike(self, records: dict[int, Record]) -> None:
        """Mark the elements that anything damaged describes, places or cuts."""
        relations, origins = self._relations, self._damage.origin
        if not relations.lost and not relations.lost_types and origins.max() == SOUND:
            return
        material_sets = cache(self._materials.property_rows)

        def causes(owners: list[int]) -> list[int]:
            holders = [holder for owner in owners for holder in relations.materials.get(owner, ())]
            used = owners + holders + [found for owner in owners for found in relations.sets.get(owner, ())]
            used += [found for holder in holders for found in material_sets(holder)]
            used += [opening for owner in owners for opening in relations.openings.get(owner, ())]
            found = [int(origins[row]) for row in used] + [relations.lost.get(o, SOUND) for o in owners]
            return [cause for cause in found if cause != SOUND]

        row_of = {record: row for row, record in records.items()}
        for record in records.values():
            # A part is cut by the openings of its wholes, and may take its description from them.
            owners = [row_of[owner] for owner in _with_wholes(record)]
            of_types = causes([row for owner in owners for row in relations.types.get(owner, ())])
            of_types += [relations.lost_types[owner] for owner in owners if owner in relations.lost_types]
            if own := causes(owners):
                self._damage.strike(record, own[0])
            elif of_types:
                self._damage.strike_type(record, of_types[0])


def _with_wholes(record: Record) -> Iterator[Record]:
    whole: Record | None = record
    while whole:
        yield whole
        whole = whole.whole


def _mark_demolished(records: Collection[Record]) -> None:
    distinct = {id(record.properties): record.properties for record in records}
    if gone := {key for key, sets in distinct.items() if is_demolished(sets)}:
        for record in records:
            record.demolished = any(id(owner.properties) in gone for owner in _with_wholes(record))


def _remark(records: list[Record], cause: Text) -> Text:
    return msg(
        "{file}: {cause} ({names})", file=records[0].file.path.name, cause=cause, names=some_names(records)
    )


def _predefined_type(values: Values, own_word: str) -> str:
    kind = text_of(values, "PredefinedType")
    if kind == "USERDEFINED":
        return text_of(values, own_word) or kind
    return "" if kind == "NOTDEFINED" else kind


def _shared_guids(records: dict[int, Record]) -> list[tuple[list[Record], Text]]:
    first: dict[str, Record] = {}
    twins: dict[Record, None] = {}
    for record in records.values():
        if first.setdefault(record.guid, record) is not record:
            twins |= {first[record.guid]: None, record: None}
    return [(list(twins), msg("a duplicate GlobalId names several elements"))] if twins else []


def read_links(index: Index, records: dict[int, Record]) -> list[Link]:
    firsts = index.single("IfcRelConnectsElements", "RelatingElement")
    seconds = index.single("IfcRelConnectsElements", "RelatedElement")
    realising = index.lists("IfcRelConnectsElements", "RealizingElements")
    return [
        Link(
            records[first], records[second], tuple(records[r] for r in realising.get(row, ()) if r in records)
        )
        for row, first in firsts.items()
        if first in records and (second := seconds.get(row, first)) in records and second != first
    ]
