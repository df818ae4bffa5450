"""The values of the entries that describe elements, each parsed when it is asked for."""

import re
from typing import Any, NamedTuple

from bimcheck.ifc.grammar import DEEPEST_LIST, type_name
from bimcheck.ifc.header import leading_texts
from bimcheck.ifc.index import Index
from bimcheck.ifc.strings import decoded, mended

Values = dict[str, Any]

_STRING = r"'[^']*+'"
_BRACKETS = "(?!)"
for _ in range(DEEPEST_LIST):
    _BRACKETS = rf"\((?:[^()']++|{_STRING}|{_BRACKETS})*+\)"
_ARGUMENT = re.compile(rf"\s*+(?:[$*#][^,)]*+|\(#[#\d,]*+\)\s*+|((?:{_STRING}|[^,()']++|{_BRACKETS})*+))[,)]")
"""Its group is empty for a value that is left out, and for references."""
_TEXT, _SKIPPED = r"\s*+(?:((?:'[^']*+')++)|[$*])\s*+", r"[^,')]*+"
_ELEMENT = re.compile(
    rf"[^(]*+\({_TEXT},{_SKIPPED},{_TEXT},{_TEXT},{_TEXT},{_SKIPPED},{_SKIPPED},{_TEXT}([,)].*)", re.DOTALL
)
"""The eight attributes that every element begins with, and the rest."""
_LOGICAL = {"T": True, "F": False, "U": "UNKNOWN"}
_MOST_DIGITS = 18


class Typed(NamedTuple):
    """A value with its IFC type, which may be empty."""

    ifc_type: str
    value: Any


class Entries:
    """They have been held against the schema. References are followed in the `Index`, and are None here."""

    def __init__(self, index: Index) -> None:
        self._data, self._encoding, self._schema = index.data, index.text.encoding, index.header.schema
        # These give plain numbers, and take no memory of their own.
        self._starts, self._ends = index.starts.data, index.ends.data
        self._class_of, self._malformed = index.class_of.data, index.malformed.data
        self._attributes = [kind.attributes for kind in index.classes]
        self._blanks = [dict.fromkeys(own.name for own in kind.attributes) for kind in index.classes]
        self._others: dict[object, Values] = {}
        self._has_guid = ["IfcRoot" in kind.lineage for kind in index.classes]

    def __getitem__(self, row: int) -> Values:
        """By attribute name. Of a malformed entry only `GlobalId` and `Name` are rescued."""
        statement, kind = self._data[self._starts[row] : self._ends[row]], self._class_of[row]
        if self._malformed[row]:
            texts = zip(self._blanks[kind], leading_texts(statement, 3, self._encoding), strict=False)
            return {name: text for name, text in texts if name in ("GlobalId", "Name")}
        text, values = mended(statement, self._encoding).decode(), self._blanks[kind].copy()
        written = _ARGUMENT.findall(text, text.find("(") + 1)
        for (name, _, literals), argument in zip(self._attributes[kind], written, strict=False):
            if argument:
                is_text = argument[-1] == "'"
                values[name] = (
                    decoded(argument[1:-1]) if is_text else self._value(argument.rstrip(), literals)
                )
        return values

    def element(self, row: int) -> tuple[str, str, str, Values]:
        """Its GlobalId, name and tag, and its other values. Those are parsed once for all that are alike."""
        text = mended(self._data[self._starts[row] : self._ends[row]], self._encoding).decode()
        if self._malformed[row] or not (found := _ELEMENT.match(text)):
            values = self[row]
            return text_of(values, "GlobalId"), text_of(values, "Name"), text_of(values, "Tag"), values
        guid, name, _, object_type, tag, rest = found.groups("")
        if (key := (self._class_of[row], object_type, rest)) not in self._others:
            self._others[key] = self[row]
        return decoded(guid[1:-1]), decoded(name[1:-1]), decoded(tag[1:-1]), self._others[key]

    def text(self, row: int, attribute: str) -> str:
        return text_of(self[row], attribute)

    def wording(self, row: int) -> bytes:
        """An entry without its id and its GlobalId. Entries that are worded alike say the same."""
        data, start, end = self._data, self._starts[row], self._ends[row]
        if self._has_guid[self._class_of[row]] and not self._malformed[row]:
            before = data[start:end].split(b"'", 2)
            if len(before) == 3 and before[0][-1] == ord("("):
                return before[2]
        return data[data.find(b"=", start, end) : end]

    def _value(self, written: str, literals: frozenset[str]) -> Any:
        first = written[0]
        if first == "'":
            return decoded(written[1:-1])
        if first == ".":
            literal = written[1:-1].upper()
            return literal if literal in literals else _LOGICAL.get(literal)
        if first == "(":
            items = filter(None, _ARGUMENT.findall(written, 1))
            return tuple(self._value(item.rstrip(), literals) for item in items) or None
        if first == '"':
            return written[1:-1]
        if first not in "Ii":
            digits = (written := "".join(written.split())).lstrip("+-")
            return int(written) if digits.isdigit() and len(digits) <= _MOST_DIGITS else float(written)
        keyword, bracket, rest = written.partition("(")
        inside = self._value(bracket + rest, literals)
        return Typed(type_name(self._schema, keyword.rstrip()), inside[0] if inside else None)


def text_of(values: Values, attribute: str) -> str:
    value = values.get(attribute)
    return value if isinstance(value, str) else ""


def typed(value: Any) -> Typed:
    return value if isinstance(value, Typed) else Typed("", value)
