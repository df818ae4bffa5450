"""What a schema allows a statement to look like, as one pattern for each attribute."""

import re
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any, NamedTuple

from ifcopenshell import ifcopenshell_wrapper as wrapper

_NUMBER = r"[+-]?0(?:\.0?)?(?:E[+-]?\d)?"
_LITERAL = r"\.\w+\."
_SIMPLE = {
    "string": "'+",
    "binary": r'"\w*"',
    "boolean": r"\.[TFU]\.",
    "logical": r"\.[TFU]\.",
    "integer": _NUMBER,
    "real": _NUMBER,
    "number": _NUMBER,
}
_SCALAR = f'(?:{_NUMBER}|\'+|{_LITERAL}|"\\w*")'
_LEFT_OUT = "[$*]|"
_KEYWORD = re.compile(rb"(?<![\w.\"])(\w++)\(")

DEEPEST_LIST = 4
"""No attribute of any schema has more brackets inside each other."""
_BRACKETS = b"(?!)"
for _ in range(DEEPEST_LIST):
    _BRACKETS = rb"\((?:[^()]++|%s)*+\)" % _BRACKETS
_ARGUMENT = re.compile(rb"(?:[^,()]++|%s)++" % _BRACKETS)

GEOMETRY = ("IfcRepresentationItem", "IfcProfileDef", "IfcObjectPlacement", "IfcRepresentationMap")


class Attribute(NamedTuple):
    name: str
    targets: frozenset[str]
    """The classes that it may refer to."""
    literals: frozenset[str] = frozenset()
    """Of an enumeration."""


@dataclass(frozen=True, slots=True, eq=False)
class EntityClass:
    name: str
    lineage: frozenset[str]
    """Its own name and those of its supertypes."""
    attributes: tuple[Attribute, ...]
    patterns: tuple[str, ...]
    """For the outline of each attribute. Classes have most of them in common."""


UNKNOWN = EntityClass("", frozenset(), (), ())


def allowed_values(schema: str, kind: EntityClass, brackets: bytes) -> list[bytes] | None:
    """The outline of each attribute, from that of an entry's brackets. None unless the schema allows it."""
    values = _ARGUMENT.findall(brackets, 1)
    if kind is UNKNOWN or len(values) != len(kind.patterns) or b"(%s)" % b",".join(values) != brackets:
        return None
    if b"IFC" in brackets and not _types(schema).keys() >= set(map(bytes.decode, _KEYWORD.findall(brackets))):
        return None
    return values if all(map(_fits, kind.patterns, values)) else None


@lru_cache(maxsize=4096)
def _fits(pattern: str, value: bytes) -> bool:
    if value in (b"$", b"*") and pattern.startswith(_LEFT_OUT):
        return True
    return _compiled(pattern.removeprefix(_LEFT_OUT)).fullmatch(value) is not None


@cache
def _compiled(pattern: str) -> re.Pattern[bytes]:
    return re.compile(pattern.encode())


@cache
def entity_class(schema: str, keyword: str) -> EntityClass:
    """Geometry is held to the schema strictly. Elsewhere exporters' harmless habits are let through:
    a required value left out, a list left empty, a type of beam from another edition."""
    declaration = _entities(schema).get(keyword)
    if declaration is None:
        return UNKNOWN
    lineage = frozenset(_lineage(declaration))
    strict = not lineage.isdisjoint(GEOMETRY)
    attributes, patterns = [], []
    for attribute, derived in zip(declaration.all_attributes(), declaration.derived(), strict=True):
        kind = attribute.type_of_attribute()
        resolved = _resolved(kind)
        pattern = _pattern(resolved, any_literal="IfcRoot" in lineage)
        if keyword == "IFCCARTESIANPOINT":
            pattern = _list_of(_NUMBER, 2, 3)
        if strict and "IfcPositiveLengthMeasure" in str(kind):
            pattern = f"(?!-){pattern}"
        needed = strict and not derived and not attribute.optional() and attribute.name() != "ProfileType"
        patterns.append(pattern if needed else _LEFT_OUT + pattern)
        literals = resolved.enumeration_items() if isinstance(resolved, wrapper.enumeration_type) else ()
        attributes.append(Attribute(attribute.name(), frozenset(_targets(resolved)), frozenset(literals)))
    return EntityClass(declaration.name(), lineage, tuple(attributes), tuple(patterns))


def type_name(schema: str, keyword: str) -> str:
    """`IfcReal` for `IFCREAL`."""
    return _types(schema)[keyword.upper()]


@cache
def _entities(schema: str) -> dict[str, Any]:
    return {entity.name().upper(): entity for entity in wrapper.schema_by_name(schema).entities()}


@cache
def _types(schema: str) -> dict[str, str]:
    declared = wrapper.schema_by_name(schema).declarations()
    names = (
        one.name() for one in declared if isinstance(one, wrapper.type_declaration | wrapper.enumeration_type)
    )
    return {name.upper(): name for name in names}


def _lineage(declaration: Any) -> list[str]:
    return [declaration.name(), *_lineage(declaration.supertype())] if declaration else []


def _list_of(item: str, least: int = 0, most: int = -1) -> str:
    repeat = "*+" if most < 0 else f"{{{least},{most}}}+"
    return rf"\((?:(?:{item})(?:,(?!\))|(?=\)))){repeat}\)"


def _resolved(kind: Any) -> Any:
    while isinstance(kind, wrapper.named_type | wrapper.type_declaration):
        kind = kind.declared_type()
    return kind


def _pattern(kind: Any, any_literal: bool) -> str:
    kind = _resolved(kind)
    if isinstance(kind, wrapper.simple_type):
        return _SIMPLE[kind.declared_type()]
    if isinstance(kind, wrapper.aggregation_type):
        item = _pattern(kind.type_of_element(), any_literal)
        return _list_of(
            item, kind.bound1(), -1 if kind.type_of_aggregation_string() == "array" else kind.bound2()
        )
    if isinstance(kind, wrapper.enumeration_type):
        items = re.sub(r"\d+", r"\\d", "|".join(kind.enumeration_items()))
        return _LITERAL if any_literal else rf"\.(?:{items})\."
    if isinstance(kind, wrapper.select_type) and not _only_entities(kind):
        typed = rf"IFC\w+\((?:{_SCALAR}|\$|{_list_of(f'{_NUMBER}|#0')})\)"
        return f"#0|{typed}|{_SCALAR}|{_list_of('#0')}"
    return "#0"


def _only_entities(kind: Any) -> bool:
    if isinstance(kind, wrapper.select_type):
        return all(map(_only_entities, kind.select_list()))
    return isinstance(kind, wrapper.entity)


def _targets(kind: Any) -> list[str]:
    kind = _resolved(kind)
    if isinstance(kind, wrapper.aggregation_type):
        return _targets(kind.type_of_element())
    if isinstance(kind, wrapper.select_type):
        return [name for option in kind.select_list() for name in _targets(option)]
    return [kind.name()] if isinstance(kind, wrapper.entity) else []
