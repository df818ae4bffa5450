"""Pressure across the grain and at an angle to it, EN 1995-1-1 6.1.5 and 6.2.2."""

import math
from collections.abc import Sequence

from bimcheck.api import (
    Calc,
    Connection,
    Element,
    Material,
    Status,
    Vector,
    contact_patch,
    diameter_of,
    dot,
    msg,
    outer_grain,
    rule,
)
from bimcheck.api import vocabulary as v
from bimcheck.checks.cuts.pressures import AT_MOST, is_pressed, pressures
from bimcheck.checks.cuts.product import cutting_of
from bimcheck.checks.cuts.properties import BEARING_LENGTH, BEARING_WIDTH
from bimcheck.checks.cuts.reach import review_length, review_short_bearing
from bimcheck.checks.cuts.seats import Seat, angle_to_grain, has_areas, own_normal, presses, seats_at
from bimcheck.checks.members.section import Axis, Section
from bimcheck.checks.members.timber import Stock, is_graded, stock_of, timber_of
from bimcheck.eurocode import bearing as ec5
from bimcheck.eurocode.documents import EC5

_SQUARE = 0.5
"""In degrees."""
_SLIGHT = 0.02
_ON_ITS_SIDE = 0.1
_SLIVER = 10.0
"""In mm: a contact with less area than this length of the full width."""
_ON_A_SLIVER = msg("Bearing on a sliver, unless the end is carried by the side that it meets")
_CONTACT = msg("from the contact")
_NO_AREA = msg("the model shows no bearing area; model the seat, or give BearingLength")
_ON_ONE_PART = msg("Bearing, if one part of the contact takes all")


def _may_bear(element: Element) -> bool:
    return is_pressed(element) and is_graded(element)


@rule(
    "bearing",
    title=msg("Bearing"),
    source=EC5.at("6.1.5 and 6.2.2"),
    fix=msg("Lengthen or widen the bearing, or let the member run past it."),
    kinds=("member", "panel"),
    applies=_may_bear,
    cases=pressures,
)
def bearing(element: Element, calc: Calc) -> None:
    """The force through each contact, on its area, across the grain or at an angle to it.

    The force is that of the load takedown, or Fc_Ed, which is put on every bearing. Failing those it is
    the given shear force of the beam or compression of the post or strut that bears there. Across the
    grain the contact is lengthened by up to 30 mm on each side. Reinforcing screws are not counted.
    An end or a side that reaches less than 38 mm onto its support is left to review.
    """
    F_c_d, forces = calc.force(v.FC_ED), calc.forces
    if most := forces.values.get(AT_MOST):
        F_c_d = calc.either(v.FC_ED, (most, F_c_d))
    if forces.area:
        solid = element.solid
        plumb = abs(solid.x[2]), abs(solid.y[2]), abs(solid.z[2])
        _verify_contact(element, calc, F_c_d, [Seat(forces.area, 0.0, (0.0, 0.0), plumb, False, False)])
        return
    connections = [forces.at] if forces.at else [c for c in element.connections if presses(c)]
    if not forces.at and len(connections) > 1:
        calc.assume(msg("Fc_Ed is put on every bearing"))
    worst: tuple[float, Connection | None] = (-1.0, None)
    for connection in connections:
        seats = _seats(element, calc, connection)
        eta = _verify_contact(element, calc, F_c_d, seats, clipped=_is_clipped(connection))
        if F_c_d:
            review_short_bearing(element, calc, connection)
        worst = (eta, connection) if eta > worst[0] else worst
    if worst[1]:
        calc.involve(worst[1].other(element))
    else:
        _verify_contact(element, calc, F_c_d, [_stated_seat(element, calc)])


def _seats(element: Element, calc: Calc, connection: Connection) -> Sequence[Seat]:
    for log in (connection.first, connection.second):
        if diameter_of(log) and abs(dot(connection.normal, log.solid.x)) < _ON_ITS_SIDE:
            return [_seat_of_log(element, calc, log, connection)]
    if element.kind == "panel":
        seats: Sequence[Seat] = [_seat_of_panel(element, calc, connection)]
    else:
        seats = seats_at(element, connection)
    if has_areas(seats):
        return seats
    return [_stated_seat(element, calc, connection)]


def _seat_of_log(element: Element, calc: Calc, log: Element, connection: Connection | None = None) -> Seat:
    """A round side touches in a line, or in one facet of its mesh. The flat that bears must be stated."""
    length, width = calc.given(BEARING_LENGTH, log), calc.given(BEARING_WIDTH, log)
    if length is None or width is None:
        because = msg("{name} bears on its round side: give BearingLength and BearingWidth", name=log.name)
        calc.lacks(BEARING_LENGTH, BEARING_WIDTH, because=because)
    review_length(calc, length)
    area, normal = length * min(width, diameter_of(log)), (0.0, 0.0, 1.0)
    if connection and element.kind == "member":
        x, y, z = (round(abs(part), 5) for part in own_normal(element, connection))
        normal = x, y, z
    return Seat(area, length, (0.0, 0.0), normal, False, True)


def _seat_of_panel(panel: Element, calc: Calc, connection: Connection) -> Seat:
    grain = outer_grain(panel.solid, calc.given(v.GRAIN_DIRECTION))
    z = abs(dot(connection.normal, panel.solid.z))
    x = 0.0 if grain.assumed else abs(dot(connection.normal, grain.along))
    normal = x, max(1 - x * x - z * z, 0.0) ** 0.5, z
    return Seat(contact_patch(connection).area, 0.0, (0.0, 0.0), normal, False, False)


def _stated_seat(element: Element, calc: Calc, connection: Connection | None = None) -> Seat:
    """Under the whole width of the member that rests there, with no room on either side."""
    upper = connection.first if connection else element
    if diameter_of(upper) and not upper.solid.is_upright:
        return _seat_of_log(element, calc, upper)
    length = calc.given(BEARING_LENGTH, upper) or calc.given(BEARING_LENGTH)
    if length is None or upper.kind != "member":
        calc.lacks(BEARING_LENGTH, because=_NO_AREA)
    review_length(calc, length)
    ends = (diameter_of(one) for one in (upper, connection.second if connection else upper))
    area = min([length * upper.solid.width, *(math.pi * d**2 / 4 for d in ends if d)])
    return Seat(area, length, (0.0, 0.0), (0.0, 0.0, 1.0), False, True)


def _is_clipped(connection: Connection) -> bool:
    """A sliver under an end that also meets a side, which is more likely to carry it."""
    upper, solid = connection.first, connection.first.solid
    if contact_patch(connection).area >= _SLIVER * solid.width or upper.kind != "member" or solid.is_upright:
        return False
    x = solid.local(connection.point)[0]
    meeting = (c for c in upper.connections if c.kind == "end-to-side" and c.first is upper)
    return any(abs(solid.local(c.point)[0] - x) < solid.depth for c in meeting)


def _verify_contact(
    element: Element, calc: Calc, F_c_d: float, seats: Sequence[Seat], *, clipped: bool = False
) -> float:
    """Where a contact falls apart, it is not known how its parts share the force."""
    areas = [_area(element, calc, seat) for seat in seats]
    f_d = min([_strength(element, calc, seat) for seat in seats])
    what, exceeded = (_ON_A_SLIVER, Status.REVIEW) if clipped else (None, Status.FAIL)
    eta = calc.verify(calc(ec5.contact_stress, F_c_d=F_c_d, A_ef=sum(areas)), f_d, what, exceeded=exceeded)
    if len(seats) > 1 and abs(F_c_d) / min(areas) > f_d:
        sigma = calc(ec5.contact_stress, F_c_d=F_c_d, A_ef=min(areas))
        calc.verify(sigma, f_d, _ON_ONE_PART, exceeded=Status.REVIEW)
    return eta


def _area(element: Element, calc: Calc, seat: Seat) -> float:
    A = calc.value("A", seat.area, "mm²", _CONTACT)
    if not any(seat.room) or not seat.length:
        return A
    spread = min([cutting_of(element).spread(element, calc, axis) for axis in _axes(seat.normal)])
    a_1, a_2 = min(seat.room[0], spread), min(seat.room[1], spread)
    l_ef = calc(ec5.effective_length, l=seat.length, a_1=a_1, a_2=a_2)
    return calc(ec5.effective_area, A=A, l=seat.length, l_ef=l_ef)


def _strength(element: Element, calc: Calc, seat: Seat) -> float:
    timber = timber_of(element)
    stock = stock_of(timber, Section.of(element))
    return calc.recall(_strength_towards, stock, seat.normal, _k_c_90(timber.material, seat))


def _strength_towards(calc: Calc, stock: Stock, normal: Vector, k_c_90: float) -> float:
    timber, section, alpha = stock.timber, stock.section, angle_to_grain(normal)
    if alpha < _SQUARE:
        return timber.design(calc, "f_c_0_d", timber.f_c_0_k(calc, section))
    axes = _axes(normal)
    f_c_90_d = timber.design(calc, "f_c_90_d", min(timber.f_c_90_k(calc, section, axis) for axis in axes))
    k_c_90 = calc.value("k_c_90", k_c_90, "", ec5.K_C_90_SOURCE)
    if alpha > 90 - _SQUARE:
        return calc(ec5.strength_across, k_c_90=k_c_90, f_c_90_d=f_c_90_d)
    f_c_0_d = timber.design(calc, "f_c_0_d", timber.f_c_0_k(calc, section))
    alpha = calc.value("alpha", alpha, "°", _CONTACT)
    return calc(ec5.strength_at_angle, f_c_0_d=f_c_0_d, k_c_90=k_c_90, f_c_90_d=f_c_90_d, alpha=alpha)


def _axes(normal: Vector) -> tuple[Axis, ...]:
    _, y, z = normal
    return ("y",) if y < _SLIGHT * z else ("z",) if z < _SLIGHT * y else ("y", "z")


def _k_c_90(material: Material, seat: Seat) -> float:
    """Only softwood gains. A load on top of a member takes the lesser value, that of a bedded one."""
    if material.species == "hardwood" or not seat.alone or seat.length > ec5.LONGEST_GLULAM_BEARING:
        return 1.0
    return (ec5.K_C_90_ON_SUPPORTS if seat.supports else ec5.K_C_90_BEDDED).get(material.family, 1.0)
