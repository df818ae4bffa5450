"""The properties that the CLT rules read, beyond the common ones."""

import re
from typing import Any, NamedTuple

from bimcheck.api import Property, Unreadable, ValueType, msg, values
from bimcheck.api import vocabulary as v
from bimcheck.checks import members

_EUROCLASSES = ("A1", "A2", "B", "C", "D", "E", "F")
_EUROCLASS = re.compile(r"(a1|a2|[b-f])(fl)?(?:s([123]))?(?:d([012]))?")


class Euroclass(NamedTuple):
    """A class of EN 13501-1. The lower a number, the better; a part that is not stated asks for nothing."""

    text: str
    flooring: bool
    ranks: tuple[int, int, int]

    def __str__(self) -> str:
        return self.text


def parse_euroclass(stated: object) -> Euroclass | None:
    text = values.TEXT.parse(str(stated))
    if text is None:
        return None
    found = _EUROCLASS.fullmatch(values.folded(text))
    if found is None:
        raise Unreadable(msg("'{text}' is not a class of reaction to fire such as D-s2,d0", text=text))
    ranks = _EUROCLASSES.index(found[1].upper()), int(found[3] or 3), int(found[4] or 2)
    return Euroclass(text, bool(found[2]), ranks)


BOARD_GAP = Property(
    v.PRODUCT_SET, "BoardGap", values.LENGTH, msg("widest gap between a CLT panel's boards"), "2"
)
SPECIES = Property(v.PRODUCT_SET, "Species", values.TEXT, msg("species of the boards"), "spruce")
CHEMICAL_TREATMENT = Property(
    v.PRODUCT_SET,
    "ChemicalTreatment",
    values.YES_OR_NO,
    msg("treated with a preservative or a fire retardant"),
    "false",
)
LAYERS_FALL_OFF = Property(
    v.PRODUCT_SET, "LayersFallOff", values.YES_OR_NO, msg("charred layers of a CLT panel fall off"), "true"
)
REACTION_TO_FIRE: Property[Euroclass] = Property(
    v.DESIGN_SET,
    "ReactionToFire",
    ValueType(parse_euroclass, "IfcLabel"),
    msg("declared or required class of reaction to fire"),
    "D-s2,d0",
)

PROPERTIES: tuple[Property[Any], ...] = (
    *members.PROPERTIES,
    BOARD_GAP,
    SPECIES,
    CHEMICAL_TREATMENT,
    LAYERS_FALL_OFF,
    REACTION_TO_FIRE,
)
