"""`[[floor_load]]`, `[[line_load]]` and `[[point_load]]`: characteristic gravity loads."""

import math
from collections.abc import Callable
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, model_validator

from bimcheck.common.quantities import Unreadable
from bimcheck.common.text import msg
from bimcheck.model.inputs import ValueType
from bimcheck.project import values
from bimcheck.project.sections.where import Entry
from bimcheck.project.vocabulary import LOAD_CATEGORY


def _reading(kind: ValueType[Any]) -> BeforeValidator:
    parse: Callable[[Any], object] = kind.parse

    def read(stated: object) -> object:
        value = parse(stated) if isinstance(stated, str | int | float) else None
        if value is None:
            raise Unreadable(msg("give one text or number"))
        return value

    return BeforeValidator(read)


def _amount(dimension: Any, unit: str, least: float = 0.0, most: float = math.inf) -> BeforeValidator:
    return _reading(values.quantity(dimension, unit, "", least=least, most=most, zero_is_unfilled=False))


PerArea = Annotated[float | None, _amount("stress", "kN/m²", most=1000)]
PerLength = Annotated[float | None, _amount("line load", "kN/m")]
Force = Annotated[float | None, _amount("force", "kN")]
Distance = Annotated[float, _reading(values.LONG_LENGTH)]


class LoadEntry(Entry):
    """Loads act downwards, and those of several entries add up. Values are held in N and mm."""

    permanent: float | None = None
    imposed: float | None = None
    snow: float | None = None
    category: Annotated[str | None, _reading(LOAD_CATEGORY.type)] = None
    """Of the imposed load, A to H. Without it the least favourable, E, is taken."""
    altitude: Annotated[float, _amount("length", "m", least=-500, most=9000)] = 0.0
    """Of the site. Above 1000 m snow lasts longer."""

    @model_validator(mode="after")
    def _refuse_empty(self) -> Self:
        if self.permanent is None and self.imposed is None and self.snow is None:
            raise Unreadable(msg("give permanent, imposed or snow; permanent = 0 means own weight only"))
        return self


class FloorLoad(LoadEntry):
    """In kN/m², on joists, rafters or slabs. Their own weight is added."""

    permanent: PerArea = None
    imposed: PerArea = None
    snow: PerArea = None
    max_gap: Distance = 2000.0
    """A joist's neighbour that is further away than this shares no floor with it."""


class LineLoad(LoadEntry):
    """In kN/m, along the whole of a member or the top of a wall."""

    permanent: PerLength = None
    imposed: PerLength = None
    snow: PerLength = None


class PointLoad(LoadEntry):
    """In kN, on a member or wall."""

    permanent: Force = None
    imposed: Force = None
    snow: Force = None
    at: Annotated[float, _amount("ratio", "", most=1)] = 0.5
    """As a share of the length, from the end with the lower X, then Y, coordinate."""
