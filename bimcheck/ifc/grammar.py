"""What a schema allows a statement to look like, as one pattern for each class."""

import re
from dataclasses import dataclass
from functools import cache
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

GEOMETRY = ("IfcRepresentationItem", "IfcProfileDef", "IfcObjectPlacement", "IfcRepresentationMap")


class Attribute(NamedTuple):
    name: str
    targets: frozenset[str]
    """The classes that it may refer to."""


@dataclass(frozen=True, slots=True, eq=False)
class EntityClass:
    name: str
    lineage: frozenset[str]
    """Its own name and those of its supertypes."""
    attributes: tuple[Attribute, ...]
    pattern: re.Pattern[bytes]
    """Matches the outline of its brackets, with a group for each attribute."""


UNKNOWN = EntityClass("", frozenset(), (), re.compile(b"(?!)"))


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
        pattern = _pattern(schema, kind, any_literal="IfcRoot" in lineage)
        if keyword == "IFCCARTESIANPOINT":
            pattern = _list_of(_NUMBER, 2, 3)
        if strict and "IfcPositiveLengthMeasure" in str(kind):
            pattern = f"(?!-){pattern}"
        needed = strict and not derived and not attribute.optional() and attribute.name() != "ProfileType"
        patterns.append(f"({pattern})" if needed else f"([$*]|{pattern})")
        attributes.append(Attribute(attribute.name(), frozenset(_targets(kind))))
    pattern = r"\(" + ",".join(patterns) + r"\)"
    return EntityClass(declaration.name(), lineage, tuple(attributes), re.compile(pattern.encode()))


def type_name(schema: str, keyword: str) -> str:
    """`IfcReal` for `IFCREAL`."""
    return str(wrapper.schema_by_name(schema).declaration_by_name(keyword).name())


@cache
def _entities(schema: str) -> dict[str, Any]:
    return {entity.name().upper(): entity for entity in wrapper.schema_by_name(schema).entities()}


@cache
def _typed_value(schema: str) -> str:
    names = "|".join(
        declaration.name().upper().removeprefix("IFC")
        for declaration in wrapper.schema_by_name(schema).declarations()
        if isinstance(declaration, wrapper.type_declaration | wrapper.enumeration_type)
    )
    return rf"IFC(?:{names})\((?:{_SCALAR}|\$|{_list_of(f'{_NUMBER}|#0')})\)"


def _lineage(declaration: Any) -> list[str]:
    return [declaration.name(), *_lineage(declaration.supertype())] if declaration else []


def _list_of(item: str, least: int = 0, most: int = -1) -> str:
    repeat = "*+" if most < 0 else f"{{{least},{most}}}+"
    return rf"\((?:(?:{item})(?:,(?!\))|(?=\)))){repeat}\)"


def _resolved(kind: Any) -> Any:
    while isinstance(kind, wrapper.named_type | wrapper.type_declaration):
        kind = kind.declared_type()
    return kind


def _pattern(schema: str, kind: Any, any_literal: bool) -> str:
    kind = _resolved(kind)
    if isinstance(kind, wrapper.simple_type):
        return _SIMPLE[kind.declared_type()]
    if isinstance(kind, wrapper.aggregation_type):
        item = _pattern(schema, kind.type_of_element(), any_literal)
        return _list_of(
            item, kind.bound1(), -1 if kind.type_of_aggregation_string() == "array" else kind.bound2()
        )
    if isinstance(kind, wrapper.enumeration_type):
        items = "|".join(re.sub(r"\d+", r"\\d", item) for item in kind.enumeration_items())
        return _LITERAL if any_literal else rf"\.(?:{items})\."
    if isinstance(kind, wrapper.select_type) and not _only_entities(kind):
        return f"#0|{_typed_value(schema)}|{_SCALAR}|{_list_of('#0')}"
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
