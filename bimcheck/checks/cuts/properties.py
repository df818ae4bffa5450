"""What users state about bearings and cuts where the solid cannot tell."""

from typing import Any

from bimcheck.api import Property, msg, values
from bimcheck.api import vocabulary as v

BEARING_LENGTH = Property(
    v.DESIGN_SET,
    "BearingLength",
    values.quantity("length", "mm", "IfcLengthMeasure", least=5, most=5000),
    msg("length of a bearing that the model does not show"),
    "100",
)

PROPERTIES: tuple[Property[Any], ...] = tuple(
    declared for declared in list(globals().values()) if isinstance(declared, Property)
)
