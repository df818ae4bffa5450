"""What loads do along a member: the effects on each span, and the envelope of its forces."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from bimcheck.common.text import Text
from bimcheck.eurocode.durations import Duration


@dataclass(slots=True, unsafe_hash=True)
class ActionEffect:
    """What one characteristic action does to a span, in its worst pattern.

    The deflection is `EI_w / EI + GA_w / GA_s`. A panel's values are for a strip 1 mm wide.
    """

    name: str
    duration: Duration
    psi_0: float
    psi_2: float
    line_load: float
    EI_w: float
    GA_w: float
    w: float | None = None
    """The deflection itself, where it is that of a whole system with the slip of its joints."""
    loose: float = 0.0
    """The part of `line_load` that is the weight of things that are not checked, and may be taken away."""


@dataclass(slots=True, unsafe_hash=True)
class Span:
    """One span or cantilever, with its characteristic actions. The permanent one comes first."""

    length: float
    support: Literal["simple", "continuous", "cantilever"]
    actions: tuple[ActionEffect, ...]
    origin: Text
    load_width: float | None = None
    """The width of floor that it carries, where it carries one directly."""


@dataclass(slots=True, unsafe_hash=True)
class Diagram:
    """The envelope of the ultimate combinations along a member or a strip of a panel."""

    x: Sequence[float]
    M_min: Sequence[float]
    M_max: Sequence[float]
    V_min: Sequence[float]
    V_max: Sequence[float]
    supports: Sequence[float]
    N_min: Sequence[float] = ()
    N_max: Sequence[float] = ()
