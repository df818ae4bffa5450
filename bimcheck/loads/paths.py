"""What rests on what."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace

from bimcheck.loads.roles import Axis, axis_of, cross_axis_of, role_of
from bimcheck.model.elements import Connection, Element
from bimcheck.model.patches import contact_patch
from bimcheck.model.solid import Vector

_IN_LINE = 30.0
"""In mm: a wall or column this little beside the support under a slab still stands on it."""


@dataclass(frozen=True, eq=False)
class Rest:
    """`upper` is carried by `lower`."""

    upper: Element
    lower: Element
    connection: Connection
    hung: bool
    """It hangs at the side of `lower`, and does not press on it."""
    corners: tuple[Vector, ...]
    centre: Vector
    through: Connection | None = None
    """Where a slab lies between the two, the contact under the slab."""

    def extent(self, axis: Axis) -> tuple[float, float]:
        return axis.extent(self.corners)


class Paths:
    """For each element, the rests under it and on it."""

    def __init__(self, connections: Iterable[Connection], joined: Collection[Connection | None]) -> None:
        """`joined` are the connections that have a connector."""
        self.under: defaultdict[Element, list[Rest]] = defaultdict(list)
        self.on: defaultdict[Element, list[Rest]] = defaultdict(list)
        self.pressing: dict[Connection, list[Rest]] = {}
        """The rests whose load presses on each contact."""
        for connection in connections:
            for rest in _rests(connection, connection in joined):
                self.under[rest.upper].append(rest)
        for element, rests in self.under.items():
            if role_of(element) == "beam":
                rests[:] = [rest for rest in rests if not _beside_a_seat(rest, rests)]
        for element, rests in list(self.under.items()):
            if role_of(element) not in ("beam", "slab"):
                rests[:] = [direct for rest in rests for direct in self._through_slab(rest)]
        self._index()

    def _index(self) -> None:
        for rests in list(self.under.values()):
            for rest in rests:
                self.on[rest.lower].append(rest)
                for contact in () if rest.hung else (rest.connection, rest.through):
                    if contact:
                        self.pressing.setdefault(contact, []).append(rest)

    def _through_slab(self, rest: Rest) -> list[Rest]:
        """A wall or column over a support of a slab loads that support, and does not bend the slab."""
        if rest.hung or role_of(rest.lower) != "slab":
            return [rest]
        axes = axis_of(rest.lower), cross_axis_of(rest.lower)
        supports = [below for below in self.under.get(rest.lower, ()) if not below.hung]
        beneath = [below for below in supports if _stands_over(rest, below, axes)]
        return [replace(rest, lower=below.lower, through=below.connection) for below in beneath[:1]] or [rest]


def _rests(connection: Connection, joined: bool) -> list[Rest]:
    """Several where the contact falls apart, as on both sides of a door."""
    carrying = _carrying(connection, joined)
    if carrying is None:
        return []
    upper, lower, hung = carrying
    if hung and upper.kind == "member":
        return [Rest(upper, lower, connection, hung, (connection.point,), connection.point)]
    patch = contact_patch(connection)
    return [
        Rest(upper, lower, connection, hung, part.corners, part.centre) for part in patch.parts or (patch,)
    ]


def _carrying(connection: Connection, joined: bool) -> tuple[Element, Element, bool] | None:
    """Which is carried, which carries, and whether it hangs. A mere touch of two sides carries nothing."""
    first, second = connection.first, connection.second
    roles = role_of(first), role_of(second)
    if connection.kind == "connector" or "sheathing" in roles:
        return None
    if abs(connection.normal[2]) > 0.5:
        return (first, second, False) if connection.normal[2] < 0 else (second, first, False)
    if connection.kind == "end-to-side" and roles[0] in ("beam", "other"):
        return first, second, True
    if joined and connection.kind in ("lap", "panel-edge") and roles[0] != roles[1]:
        for upper, lower in ((first, second), (second, first)):
            if role_of(upper) in ("beam", "slab") and role_of(lower) != "slab":
                return upper, lower, True
    return None


def _beside_a_seat(rest: Rest, rests: list[Rest]) -> bool:
    """An end that is seated merely touches the side that it meets."""
    if not rest.hung:
        return False
    axis, reach = axis_of(rest.upper), 2 * rest.upper.solid.depth
    end = rest.extent(axis)[0]
    seats = (other.extent(axis) for other in rests if not other.hung)
    return any(start - reach <= end <= stop + reach for start, stop in seats)


def _stands_over(rest: Rest, below: Rest, axes: tuple[Axis, Axis]) -> bool:
    for axis in axes:
        (start, stop), (low, high) = rest.extent(axis), below.extent(axis)
        middle = (start + stop) / 2
        thin = stop - start <= 2 * max(rest.upper.solid.depth, 150.0)
        within = (middle, middle) if thin else (start + 0.1 * (stop - start), stop - 0.1 * (stop - start))
        if within[0] < low - _IN_LINE or within[1] > high + _IN_LINE:
            return False
    return True
