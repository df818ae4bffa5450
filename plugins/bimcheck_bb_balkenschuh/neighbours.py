"""The other joists that end at a hanger's header, and their reactions."""

from bimcheck.api import Connection, Forces, dot, ultimate
from bimcheck.api import vocabulary as v
from bimcheck.checks.fasteners.lines import moved
from bimcheck_bb_balkenschuh.hanger import Hanger

_FACING = 0.7
_FLANGES = 80.0
"""In mm: how much wider than its joist a hanger is taken to be."""


def ends_at(hanger: Hanger) -> list[tuple[Connection, bool]]:
    """Each joist's end at the face of this hanger or the one behind it, and whether it is at this face."""
    header, inward = hanger.header, hanger.seat.inward
    return [
        (end, facing > 0)
        for end in header.connections
        if end.kind == "end-to-side"
        and end.second is header
        and end.first.kind == "member"
        and abs(facing := dot(end.normal, inward)) > _FACING
    ]


def opposite(hanger: Hanger) -> list[Connection]:
    """The ends behind the header whose hangers would overlap this one."""
    seat, own = hanger.seat, hanger.joint.connection
    found = []
    for end, beside in ends_at(hanger):
        if own and not beside:
            offset, other = moved(end.point, own.point, -1), end.first.solid
            wide = (seat.joist_width + other.width) / 2 + _FLANGES
            if (
                abs(dot(offset, seat.side)) < wide
                and abs(dot(offset, seat.up)) < (seat.joist_top + other.depth) / 2
            ):
                found.append(end)
    return found


def reactions(end: Connection, like: Forces) -> tuple[float, float] | None:
    """The least and the most `Fz_Ed` at an end, in the combination of `like`. None if it is not known.

    An end that does not have this combination may carry nothing, or the most that it has in any.
    """
    least = most = 0.0
    joints = [joint for joint in end.first.joints if joint.connection is end]
    for joint in joints:
        cases = ultimate(joint)
        same = [forces for forces in cases if forces.combination == like.combination]
        found = [forces.values.get(v.FZ_ED.name, 0.0) for forces in same or cases]
        if not any(force.name in forces.values for forces in cases for force in (v.FX_ED, v.FY_ED, v.FZ_ED)):
            return None
        if None in found:
            return None
        values = [value for value in found if value is not None] + ([] if same else [0.0])
        least, most = least + min(values), most + max(values)
    return (least, most) if joints else None
