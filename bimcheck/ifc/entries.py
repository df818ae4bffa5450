"""The values of the entries that describe elements, parsed by ifcopenshell."""

import re
from functools import cache
from typing import Any

import ifcopenshell
import numpy as np
from ifcopenshell import ifcopenshell_wrapper

from bimcheck.common.errors import InputError
from bimcheck.common.text import msg
from bimcheck.ifc.grammar import type_name
from bimcheck.ifc.header import leading_texts
from bimcheck.ifc.index import Index
from bimcheck.ifc.scan import Mask

Values = dict[str, Any]

_DESCRIPTIVE = (
    *("IfcObjectDefinition", "IfcPropertySet", "IfcElementQuantity", "IfcProperty", "IfcPhysicalQuantity"),
    *("IfcMaterial", "IfcMaterialLayer", "IfcMaterialDefinition", "IfcMaterialProperties"),
    *("IfcNamedUnit", "IfcDerivedUnit", "IfcDerivedUnitElement", "IfcMeasureWithUnit"),
)

_REFERENCE = re.compile(rb"#\d++(?!\s*=)")
_PLAIN_NUMBER = re.compile(
    rb"[^(]*\('([ -&(-\[\]-~]*)',\$,(IFC[A-Z]+MEASURE|IFCREAL)\(([-+\d]+\.[\d+\-E]*)\),\$\);"
)
_PLAIN_NAME = re.compile(rb"[^(]*\('[^']*',(?:\$|#\d+),'([ -&(-\[\]-~]*)',")


class Entries:
    """References are followed in the `Index`. Geometry, most of any file, is therefore never parsed here."""

    def __init__(self, index: Index, ignored: Mask) -> None:
        self._index = index
        loaded = index.of_class(*_DESCRIPTIVE) & ~index.malformed & ~ignored
        self.numbers = _plain_numbers(index, loaded)
        """By row, the name, type and value of properties that are a plain number. Most of what differs
        from element to element is of this kind, and reading it in one go halves the time."""
        self.set_names = _plain_set_names(index, loaded)
        """By row, the names of property sets that need no decoding."""
        loaded[[*self.numbers, *self.set_names]] = False
        self._ids: list[int] = np.where(loaded, index.ids, -1).tolist()
        self._file = ifcopenshell.file.from_string(_without_references(index.extract(loaded)).decode("ascii"))
        log = ifcopenshell.get_log()
        if not self._file.good():
            fault = log.strip().rpartition("\n")[2]
            why = fault.rpartition("] ")[2].partition(" at offset")[0][:100]
            raise InputError(index.text.path, msg("the file cannot be read ({why})", why=why))

    def __getitem__(self, row: int) -> Values:
        """By attribute name. Of a malformed entry only `GlobalId` and `Name` are rescued."""
        step_id = self._ids[row]
        if step_id < 0:
            names = [attribute.name for attribute in self._index.class_at(row).attributes[:3]]
            texts = leading_texts(self._index.statement(row), len(names), self._index.text.encoding)
            return {
                name: text for name, text in zip(names, texts, strict=True) if name in ("GlobalId", "Name")
            }
        return ifcopenshell_wrapper.get_info_cpp(self._file.by_id(step_id), True, False)

    def text(self, row: int, attribute: str) -> str:
        return text_of(self[row], attribute)


def _without_references(model: bytes) -> bytes:
    pieces = model.split(b"'")
    pieces[::2] = _REFERENCE.sub(b"$", b"'".join(pieces[::2])).split(b"'")
    return b"'".join(pieces)


def _plain_numbers(index: Index, loaded: Mask) -> dict[int, tuple[str, str, float]]:
    rows = np.flatnonzero(loaded & index.of_class("IfcPropertySingleValue"))
    name_of = cache(bytes.decode)
    type_of = cache(lambda keyword: type_name(index.header.schema, keyword.decode()))
    return {
        row: (name_of(found[1]), type_of(found[2]), float(found[3]))
        for row, found in zip(rows.tolist(), index.matches(_PLAIN_NUMBER, rows), strict=True)
        if found
    }


def _plain_set_names(index: Index, loaded: Mask) -> dict[int, str]:
    rows = np.flatnonzero(loaded & index.of_class("IfcPropertySet", "IfcElementQuantity"))
    name_of = cache(bytes.decode)
    matches = zip(rows.tolist(), index.matches(_PLAIN_NAME, rows), strict=True)
    return {row: name_of(found[1]) for row, found in matches if found}


def text_of(values: Values, attribute: str) -> str:
    value = values.get(attribute)
    return value if isinstance(value, str) else ""


def typed(value: Any) -> tuple[str, Any]:
    """A value's IFC type, which may be empty, and the value itself."""
    if isinstance(value, dict):
        return value.get("type", ""), value.get("wrappedValue")
    return "", value
