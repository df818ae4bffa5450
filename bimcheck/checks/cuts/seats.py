"""The contacts of a member, in its own axes, and how much room each has along the grain."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import chain, pairwise
from typing import NamedTuple

from bimcheck.api import Connection, Element, Solid, Vector, contact_patch
from bimcheck.eurocode.bearing import CLOSE_CENTRES

_IN_PLANE = 1.0
_SQUARE = 0.02
_SPREAD = 30.0


class Contact(NamedTuple):
    """`start` and `stop` run along the member. `normal` points out of it, in its own axes."""

    start: float
    stop: float
    area: float
    normal: Vector

    @property
    def middle(self) -> float:
        return (self.start + self.stop) / 2


class Seat(NamedTuple):
    """All that the resistance of a contact depends on."""

    area: float
    length: float
    room: tuple[float, float]
    """On each side, how far the pressure can spread along the grain."""
    normal: Vector
    alone: bool
    """No other point load or support lies within twice the depth."""
    supports: bool
    """The member lies on it."""


def own_normal(member: Element, connection: Connection) -> Vector:
    solid, (i, j, k) = member.solid, connection.normal
    if connection.first is not member:
        i, j, k = -i, -j, -k
    x, y, z = solid.x, solid.y, solid.z
    return i * x[0] + j * x[1] + k * x[2], i * y[0] + j * y[1] + k * y[2], i * z[0] + j * z[1] + k * z[2]


def presses(connection: Connection) -> bool:
    """One of the two lies on the other."""
    return connection.kind == "bearing" or (
        connection.kind != "connector" and abs(connection.normal[2]) > 0.5
    )


def lies_on(element: Element, connection: Connection) -> bool:
    return presses(connection) and connection.normal[2] * (1 if connection.first is element else -1) < 0


def butts(connection: Connection) -> bool:
    """An end lies against an upright side, so that compression passes through the contact."""
    return connection.kind == "end-to-side" and connection.gap <= _IN_PLANE and not presses(connection)


def contacts(member: Element, connection: Connection) -> list[Contact]:
    """One, or several where the contact falls apart."""
    patch, normal = contact_patch(connection), own_normal(member, connection)
    solid, found = member.solid, []
    (i, j, k), (x_0, y_0, z_0), middle = solid.x, solid.centre, solid.length / 2
    for part in patch.parts or (patch,):
        along = sorted([(x - x_0) * i + (y - y_0) * j + (z - z_0) * k for x, y, z in part.corners])
        found.append(Contact(along[0] + middle, along[-1] + middle, part.area, normal))
    return found


def seats_at(member: Element, connection: Connection) -> Sequence[Seat]:
    """Also of a contact that nothing lies on. That one gets no k_c,90."""
    return _seats(member, member.solid).at(connection)


def has_areas(seats: Sequence[Seat]) -> bool:
    return bool(seats[0].area) if len(seats) == 1 else bool(seats) and all(seat.area for seat in seats)


class _Seats:
    """Those of one member, each worked out when it is first asked for."""

    def __init__(self, member: Element, solid: Solid) -> None:
        self._member, self._solid = member, solid
        self._pressing = {c: contacts(member, c) for c in member.connections if presses(c)}
        self._every = sorted(chain(*self._pressing.values()))
        self._found: dict[Connection, tuple[Seat, ...]] = {}

    def at(self, connection: Connection) -> tuple[Seat, ...]:
        if connection not in self._found:
            member, solid, seats = self._member, self._solid, []
            if presses(connection):
                for contact in self._pressing.get(connection, ()):
                    seats.append(_seat(solid, contact, self._every, connection.first is member))
            elif connection.kind != "connector":
                for contact in contacts(member, connection):
                    seats.append(_seat(solid, contact, (), False)._replace(alone=False))
            self._found[connection] = tuple(seats)
        return self._found[connection]


_seats = lru_cache(maxsize=64)(_Seats)


def _seat(solid: Solid, contact: Contact, every: Sequence[Contact], supports: bool) -> Seat:
    start, stop, area, (x, y, z) = contact
    h = solid.depth if abs(z) >= abs(y) else solid.width
    low, high = _face(solid, contact) if abs(x) < _SQUARE else (start, stop)
    before, after, near = start - low, high - stop, 2 * max(h, _SPREAD)
    alone, opposite, is_opposed = True, [], False
    for other in every:
        other_start, other_stop, _, (_, other_y, other_z) = other
        facing = other_y * y + other_z * z
        if other is contact or -0.5 <= facing <= 0.5:
            continue
        gap = max(other_start - stop, start - other_stop, 0.0)
        if facing < 0:
            if other_stop - other_start < stop - start + 2 * h:
                opposite.append((other_start + other_stop) / 2)
                is_opposed |= gap < 2 * h
        elif gap < near:
            alone &= gap >= 2 * h
            before = min(before, gap / 2) if other_start < start + _IN_PLANE else before
            after = min(after, gap / 2) if other_stop > stop - _IN_PLANE else after
    if is_opposed:
        alone &= len(opposite) > 2 and all(b - a < CLOSE_CENTRES for a, b in pairwise(opposite))
    room = _room(before), _room(after)
    return Seat(round(area, 1), round(stop - start, 1), room, _unsigned(contact.normal), alone, supports)


def _room(free: float) -> float:
    return _SPREAD if free >= _SPREAD else round(free, 1) if free > 0 else 0.0


@lru_cache(maxsize=256)
def _unsigned(normal: Vector) -> Vector:
    x, y, z = normal
    return round(abs(x), 5), round(abs(y), 5), round(abs(z), 5)


def _face(solid: Solid, contact: Contact) -> tuple[float, float]:
    """From where to where the face runs that the contact is on."""
    if solid.is_box:
        return 0.0, solid.length
    corners = (solid.mesh.vertices - solid.centre) @ list(zip(solid.x, solid.y, solid.z, strict=True))
    triangles = corners[solid.mesh.faces]
    along, level = triangles[..., 0] + solid.length / 2, triangles @ contact.normal
    flat = level.max(axis=1) - level.min(axis=1) < _IN_PLANE
    under = flat & (along.min(axis=1) < contact.middle + 0.1) & (along.max(axis=1) > contact.middle - 0.1)
    if not under.any():
        return contact.start, contact.stop
    face = along[flat & (abs(level[:, 0] - level[under].max()) < _IN_PLANE)]
    return float(face.min()), float(face.max())


def angle_to_grain(normal: Vector) -> float:
    return math.degrees(math.acos(min(abs(normal[0]), 1.0)))
