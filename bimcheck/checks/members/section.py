"""The cross-section that the member rules calculate with."""

from functools import lru_cache
from math import pi
from typing import Literal, NamedTuple

from bimcheck.api import (
    Calc,
    Element,
    Shape,
    Slice,
    Solid,
    Station,
    diameter_of,
    is_wall,
    msg,
    outer_grain,
    shape_of,
)
from bimcheck.api import vocabulary as v
from bimcheck.checks.members.places import Placed
from bimcheck.checks.members.properties import NET_DEPTH, NET_WIDTH
from bimcheck.checks.members.stiffness import Bar, stand_in
from bimcheck.eurocode import notches

Axis = Literal["y", "z"]
"""Of bending. With `y` go My, Vz and a pressure along the depth; with `z` those across the width."""

TOLERANCE = 0.5
"""In mm: what meshing and units may do to a size."""

MEASURED = msg("measured from the solid")
_NOT_WHOLE = msg("cuts in the solid are not taken into account")
_STAND_IN = msg("of a straight bar that is as stiff as the solid")
_UPRIGHT = 0.9
_NOISE = 2e-4
_NEXT_TO_NOTHING = 1e-3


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
    lost: tuple[float, float, float] = (0.0, 0.0, 0.0)
    """What holes and recesses take from the rectangle's area, and from its moduli about y and z."""
    shift: tuple[float, float] = (0.0, 0.0)
    """How far a cut moves the centroid along y and z, which bends a member under an axial force."""
    d: float = 0.0
    """The diameter of a round member. Its rectangle is then a square that is as stiff and no stronger."""

    @staticmethod
    def of(element: Element) -> "Section":
        """The box that the element was cut from, for looking up its strengths."""
        return _box(element.solid, element.kind == "panel")

    def rounded(self, d: float) -> "Section":
        side = (12 * pi / 64) ** 0.25 * d
        lost = side**3 / 6 - pi * d**3 / 32
        return self._replace(b=side, h=side, lost=(0.0, lost, lost), d=d)

    def net_stress(self, calc: Calc, sigma_d: float, axis: Axis | None = None) -> float:
        """From a stress on the rectangle: one of bending about `axis`, else one on its area."""
        index = 0 if axis is None else 1 if axis == "y" else 2
        if self.d or not self.lost[index]:
            return sigma_d
        k_net = max(1 - self.lost[index] / _of_rectangle(self.b, self.h)[index], _NEXT_TO_NOTHING)
        return calc(notches.net_stress, sigma_d=sigma_d, k_net=calc.value("k_net", k_net, "", MEASURED))

    def made(self, axis: Axis) -> float:
        """The side, as made, that bending about `axis` goes across."""
        return self.h_0 if axis == "y" else self.b_0


@lru_cache(maxsize=64)
def _box(solid: Solid, panel: bool) -> Section:
    b, h = solid.width, solid.depth
    return Section(1.0 if panel else b, h, b, h, solid.length, panel)


def cross_section(element: Element, calc: Calc, *, net: bool) -> Section:
    """The section for stresses (`net`), or for stiffness and stability. Every rule takes it from here."""
    solid, panel = element.solid, element.kind == "panel"
    section = _box(solid, panel)
    if not (solid.is_box or panel):
        if d := diameter_of(element):
            return _round_section(section, calc, d, net=net)
        if (shape := shape_of(solid)).stations:
            section = _cut_section(element, calc, section, shape, net=net)
            return _less_slots(section, calc) if net else section
    if calc.recording:
        calc.value("b", section.b, "mm", msg("a strip of the panel") if section.panel else MEASURED)
        calc.value("h", section.h, "mm", MEASURED)
    if not solid.is_box:
        calc.review(_NOT_WHOLE)
    if panel:
        return section._replace(across_grain=_loaded_across_grain(element, calc))
    return _less_slots(section, calc) if net else section


def _round_section(whole: Section, calc: Calc, d: float, *, net: bool) -> Section:
    """A slot takes less from a circle than its width does from the diameter."""
    d = calc.value("d", d, "mm", msg("the least diameter of the solid"))
    if net and (slots := sum(max(d - (calc.given(prop) or d), 0.0) for prop in (NET_WIDTH, NET_DEPTH))):
        d = calc.value("d_net", max(d - slots, TOLERANCE), "mm", msg("less the slots"))
    return whole.rounded(d)


def _cut_section(member: Element, calc: Calc, whole: Section, shape: Shape, *, net: bool) -> Section:
    if net:
        station = _station(member, calc, shape)
        section = _at_station(whole, station.section, station.e_y, station.e_z)
    else:
        diagram = member.loading.diagram
        section = _left_of(whole, stand_in(shape, tuple(diagram.supports) if diagram else ()))
    if calc.recording:
        origin = msg("measured from the solid at {x:.0f} mm", x=station.x) if net else _STAND_IN
        calc.value("b", section.b, "mm", origin)
        calc.value("h", section.h, "mm", origin)
    return section


@lru_cache(maxsize=1024)
def _at_station(whole: Section, at: Slice, e_y: float, e_z: float) -> Section:
    return _left_of(whole, Bar(round(at.b, 2), round(at.h, 2), at.A, at.W_y, at.W_z, e_y, e_z))


def _left_of(whole: Section, left: Bar) -> Section:
    A, W_y, W_z = (
        full - own if own < (1 - _NOISE) * full else 0.0
        for full, own in zip(_of_rectangle(left.b, left.h), (left.A, left.W_y, left.W_z), strict=True)
    )
    return whole._replace(b=left.b, h=left.h, lost=(A, W_y, W_z), shift=(left.e_y, left.e_z))


def _station(member: Element, calc: Calc, shape: Shape) -> Station:
    """Where the forces of this run act. Without a place, at the weakest section between the ends."""
    forces = calc.forces if member.loading.forces else None
    if isinstance(forces, Placed):
        return forces.station
    if forces is not None and forces.x is not None:
        x = min(max(forces.x, float(shape.places[0])), float(shape.places[-1]))
        return Station(x, shape.section_at(x))
    inner = (station for station in shape.stations if not (station.cut and station.cut.end))
    return min(inner, key=lambda station: station.section.A * station.section.W_y, default=shape.stations[0])


def _of_rectangle(b: float, h: float) -> tuple[float, float, float]:
    return b * h, b * h**2 / 6, h * b**2 / 6


def _less_slots(section: Section, calc: Calc) -> Section:
    b, h = calc.given(NET_WIDTH), calc.given(NET_DEPTH)
    if b is None and h is None:
        return section
    stated = section._replace(b=min(b or section.b, section.b), h=min(h or section.h, section.h))
    # The slots that were stated may be those in the solid, so the greater loss counts and not both.
    A, W_y, W_z = (
        max(lost - (before - after), 0.0)
        for lost, before, after in zip(
            section.lost, _of_rectangle(section.b, section.h), _of_rectangle(stated.b, stated.h), strict=True
        )
    )
    return stated._replace(lost=(A, W_y, W_z))


def _loaded_across_grain(panel: Element, calc: Calc) -> bool:
    """A wall's forces act upright. A slab's are those along its grain, whichever way that runs."""
    if not is_wall(panel.solid):
        calc.assume(msg("the slab spans along the grain of its faces"))
        return False
    grain = outer_grain(panel.solid, calc.given(v.GRAIN_DIRECTION))
    if grain.assumed:
        return calc.either(v.GRAIN_DIRECTION, ("horizontal", "vertical")) == "horizontal"
    return abs(grain.along[2]) < _UPRIGHT
