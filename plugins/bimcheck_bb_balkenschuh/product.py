"""The product, its assessment, and the properties that only a hanger has."""

from typing import Any, Literal, TypeVar

from bimcheck.api import Document, Product, Property, Text, ValueType, msg, read_data, values
from bimcheck.api import vocabulary as v

T = TypeVar("T")

ETA = Document("ETA-08/0184", "2019")
DATA = read_data("bimcheck_bb_balkenschuh", "values.toml")

HangerType = Literal["1", "2-A", "3-A", "4-A", "4-B"]


def _declare(name: str, kind: ValueType[T], description: Text, example: str) -> Property[T]:
    return Property(v.CONNECTOR_SET, name, kind, description, example)


CATALOGUE = _declare("HangerCatalogue", values.PATH, msg("file with further hanger sizes"), "hangers.toml")
TYPE: Property[HangerType] = _declare(
    "HangerType", values.choice("1", "2-A", "3-A", "4-A", "4-B"), msg("type of a BB hanger"), "1"
)
HEADER_RESTRAINED = _declare(
    "HeaderRestrained",
    values.YES_OR_NO,
    msg("the header is held against twisting at the joists, or designed for their offset moment"),
    "true",
)
LATERAL_HEIGHT = _declare(
    "LateralLoadHeight",
    values.length(least=10, most=5000),
    msg("height of Fy_Ed above a hanger's bottom plate"),
    "160",
)
SCREW_RESISTANCE = _declare(
    "InclinedScrewResistance",
    values.RESISTANCE,
    msg("characteristic axial resistance of a hanger's inclined screw"),
    "9",
)
SCREW_ANGLE = _declare(
    "InclinedScrewAngle",
    values.quantity("angle", "°", "IfcPlaneAngleMeasure", least=15, most=75),
    msg("angle between a hanger's inclined screw and the joist's axis"),
    "45",
)
BOLT_COUNT = _declare("BoltCount", values.whole_number(1, 40), msg("bolts in both flanges of a hanger"), "4")
BOLT_DIAMETER = _declare(
    "BoltDiameter", values.length(least=3, most=40), msg("diameter of a hanger's bolts"), "10"
)
BOLT_HEIGHT = _declare(
    "BoltHeight",
    values.length(least=10, most=2000),
    msg("height of a hanger's top bolts above its bottom plate"),
    "110",
)
BOLT_WASHERS = _declare(
    "BoltWashers", values.YES_OR_NO, msg("a hanger's top bolts have washers to ISO 7094"), "true"
)
BOLT_SHEAR = _declare(
    "BoltShearResistance", values.RESISTANCE, msg("design shear resistance of one bolt or anchor"), "12"
)
BOLT_TENSION = _declare(
    "BoltTensionResistance", values.RESISTANCE, msg("design tension resistance of one bolt or anchor"), "8"
)

PROPERTIES: tuple[Property[Any], ...] = tuple(
    declared for declared in list(globals().values()) if isinstance(declared, Property)
)

HANGER = Product(
    "BB Balkenschuh",
    ("connector",),
    ETA,
    aliases=("BB Balkenschuhe",),
    requires=(v.SIZE, v.NAILING, v.FASTENER, v.FASTENER_WITHDRAWAL_RESISTANCE),
    requires_on_support=(
        v.SIZE,
        v.NAILING,
        v.FASTENER,
        BOLT_COUNT,
        BOLT_DIAMETER,
        BOLT_HEIGHT,
        BOLT_SHEAR,
        BOLT_TENSION,
    ),
    assumptions=(
        msg("it is made of S250GD with a Z275 coating"),
        msg("the actions are static or quasi-static"),
        msg("its fasteners are profiled nails or screws that fill the holes under their heads"),
        msg("the header is held against twisting at its supports"),
        msg("the timber has no wane at the hanger"),
    ),
)
