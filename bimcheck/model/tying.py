"""Which members a modelled connector joins, and in what order."""

import math

from bimcheck.model.elements import Connection, Element
from bimcheck.model.solid import Solid, Vector, dot

_SLENDER = 4
"""A connector this many times longer than thick is a nail, screw, bolt or dowel."""

_REACH = 60.0
"""How far, in mm, a connector may sit from the connection that it makes, beyond its own size."""


def tie(connector: Element) -> tuple[tuple[Element, ...], Connection | None]:
    """The members in the order of `Joint.members`, and the connection between the first two."""
    others = (connection.other(connector) for connection in connector.connections)
    touched = [other for other in dict.fromkeys(others) if other.kind != "connector"]
    if not any(other.substance == "timber" for other in touched):
        return (), None
    solid = connector.solid
    if solid.length >= _SLENDER * max(solid.width, solid.depth) and max(solid.width, solid.depth) <= 40:
        members = _from_head_to_point(solid, touched)
        return members, between(*members[:2]) if len(members) > 1 else None
    connection = _nearest_connection(solid, touched)
    if connection:
        return (connection.first, connection.second), connection
    touched.sort(key=lambda member: (member.substance != "timber", _distance_to_end(solid.centre, member)))
    return tuple(touched), None


def between(one: Element, other: Element) -> Connection | None:
    return next((found for found in one.connections if found.other(one) is other), None)


def _nearest_connection(solid: Solid, touched: list[Element]) -> Connection | None:
    """Of two touched members; else the end of one, whose support the connector just misses."""
    reach = math.hypot(solid.length, solid.width, solid.depth) / 2 + _REACH
    candidates = []
    for member in touched:
        for connection in member.connections:
            if connection.first is not member or connection.kind == "connector":
                continue
            both = connection.second in touched
            if both or connection.kind == "end-to-side":
                distance = math.dist(connection.point, solid.centre)
                hung = connection.kind == "end-to-side" and distance <= reach + member.solid.depth / 2
                if both or hung:
                    candidates.append(((not hung, not both, distance), connection))
    return min(candidates, key=lambda candidate: candidate[0])[1] if candidates else None


def _distance_to_end(point: Vector, member: Element) -> float:
    along = member.solid.local(point)[0]
    return min(abs(along), abs(member.solid.length - along))


def _passage(fastener: Solid, member: Solid) -> tuple[float, float]:
    """Where the fastener's line enters and leaves the member's box, measured from the fastener's middle."""
    x, y, z = member.local(fastener.centre)
    enters, leaves = -math.inf, math.inf
    for offset, axis, size in (
        (x - member.length / 2, member.x, member.length),
        (y, member.y, member.width),
        (z, member.z, member.depth),
    ):
        slope = dot(fastener.x, axis)
        if abs(slope) > 1e-9:
            near, far = sorted(((-size / 2 - offset) / slope, (size / 2 - offset) / slope))
            enters, leaves = max(enters, near), min(leaves, far)
    return enters, leaves


def _from_head_to_point(fastener: Solid, touched: list[Element]) -> tuple[Element, ...]:
    """The head is the end that is buried least. Where both are free, it is at the thinner member."""
    passages = {member: _passage(fastener, member.solid) for member in touched}
    ordered = sorted(touched, key=lambda member: sum(passages[member]))
    (start, first_end), (last_start, end) = passages[ordered[0]], passages[ordered[-1]]
    half = fastener.length / 2
    at_start = (round(max(0.0, -half - start), 1), round(first_end - start, 1), ordered[0].name)
    at_end = (round(max(0.0, end - half), 1), round(end - last_start, 1), ordered[-1].name)
    return tuple(ordered if at_start <= at_end else reversed(ordered))
