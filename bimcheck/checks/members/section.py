"""The cross-section that the member rules calculate with."""

from typing import Literal, NamedTuple

from bimcheck.api import Calc, Element, is_wall, msg, outer_grain
from bimcheck.api import vocabulary as v
from bimcheck.checks.members.properties import NET_DEPTH, NET_WIDTH

Axis = Literal["y", "z"]
"""Of bending. With `y` go My, Vz and a pressure along the depth; with `z` those across the width."""

TOLERANCE = 0.5
"""In mm: what meshing and units may do to a size."""

MEASURED = msg("measured from the solid")
_NOT_WHOLE = msg("cuts in the solid are not taken into account")
_UPRIGHT = 0.9


class Section(NamedTuple):
    """A rectangle `b` × `h` that carries the forces. Of a panel it is a strip 1 mm wide."""

    b: float
    h: float
    b_0: float
    h_0: float
    """The sides as made, before slots, cuts or fire. Size factors go by these."""
    length: float
    panel: bool = False
    across_grain: bool = False
    """A panel whose forces run across the grain of its faces."""

    def made(self, axis: Axis) -> float:
        """The side, as made, that bending about `axis` goes across."""
        return self.h_0 if axis == "y" else self.b_0


def whole_section(element: Element) -> Section:
    """The box that the element was cut from, for looking up its strengths."""
    solid = element.solid
    panel = element.kind == "panel"
    return Section(1.0 if panel else solid.width, solid.depth, solid.width, solid.depth, solid.length, panel)


def cross_section(element: Element, calc: Calc, *, net: bool) -> Section:
    """The section for stresses (`net`), or for stiffness and stability. Every rule takes it from here."""
    section = whole_section(element)
    if calc.recording:
        calc.value("b", section.b, "mm", msg("a strip of the panel") if section.panel else MEASURED)
        calc.value("h", section.h, "mm", MEASURED)
    if not element.solid.is_box:
        calc.review(_NOT_WHOLE)
    if section.panel:
        return section._replace(across_grain=_loaded_across_grain(element, calc))
    return _less_slots(section, calc) if net else section


def _less_slots(section: Section, calc: Calc) -> Section:
    b, h = calc.given(NET_WIDTH), calc.given(NET_DEPTH)
    if b is None and h is None:
        return section
    return section._replace(b=min(b or section.b, section.b), h=min(h or section.h, section.h))


def _loaded_across_grain(panel: Element, calc: Calc) -> bool:
    """A wall's forces act upright. A slab's are those along its grain, whichever way that runs."""
    if not is_wall(panel.solid):
        calc.assume(msg("the slab spans along the grain of its faces"))
        return False
    grain = outer_grain(panel.solid, calc.given(v.GRAIN_DIRECTION))
    if grain.assumed:
        return calc.either(v.GRAIN_DIRECTION, ("horizontal", "vertical")) == "horizontal"
    return abs(grain.along[2]) < _UPRIGHT
