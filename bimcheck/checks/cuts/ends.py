"""The sizes of notched and skew ends, and where each is supported."""

from collections.abc import Iterator
from typing import NamedTuple

from bimcheck.api import Cut, Element, Shape, shape_of
from bimcheck.checks.cuts.found import BESIDE, cuts_of, depth_in, pressed_from
from bimcheck.checks.cuts.seats import Contact, own_normal
from bimcheck.checks.members.section import TOLERANCE

_END_ZONE = 2
"""In depths: a support this near to an end is an end support."""
_SKEW = (0.05, 0.99)
"""How far the normal of a contact on a skew face points along the member."""
_BLUNT = 10.0
"""In mm: an end with a smaller face is a point."""
_FELT = 2.0
"""In mm: a skew end that takes less from the depth over its support takes nothing."""


class End(NamedTuple):
    cut: Cut
    corner: float
    """Its distance from the member's start."""
    b: float
    h: float
    h_ef: float
    alpha: float
    """The share of the depth that this cut leaves; less than `h_ef` where the other edge is cut too."""
    i: float
    support: Contact | None
    """What presses on the end, between it and the corner."""
    on_the_cut: bool = False
    """The support presses on the edge that is cut."""


def notched_ends(member: Element) -> list[End]:
    """A housing over an end support is a notch, whatever is left beyond it."""
    if member.solid.is_box:
        return []
    shape = shape_of(member.solid)
    found = [_notch(member, shape, cut) for cut in shape.of_kind("notch")]
    for cut in shape.of_kind("housing"):
        if (end := _end_near(member, cut.start, cut.stop)) and cut.plane == "y" and cut.side < 0:
            notch = _notch(member, shape, cut._replace(end=end))
            found += [notch] if notch.on_the_cut else []
    return found


def _end_near(member: Element, start: float, stop: float) -> int:
    solid = member.solid
    first, last = shape_of(solid).body
    before, after = start - first, last - stop
    return 0 if min(before, after) > _END_ZONE * solid.depth else -1 if before < after else 1


def _notch(member: Element, shape: Shape, cut: Cut) -> End:
    end, side = cut.end, cut.side
    rim, after, *rest = cut.outline[::-1] if end < 0 else cut.outline
    floor = side * min(side * u for _, u in cut.outline)
    depth = abs(rim[1] - floor)
    run = (after[0] - rim[0]) * end
    if abs(after[1] - floor) < TOLERANCE and run > 0:
        corner, i = after[0], run / depth
    else:
        corner, i = end * min(end * x for x, _ in (rim, after, *rest)), 0.0
    inboard = end * min(end * rim[0], end * corner)
    for other in sorted(shape.of_kind("notch"), key=lambda other: -end * other.middle):
        # A further step within the depth is too near to shield this corner.
        (x, _), *_, (x_rim, u_rim) = other.outline if end < 0 else other.outline[::-1]
        is_next = other != cut and other[3:6] == cut[3:6] and abs(x - inboard) < TOLERANCE
        if is_next and other.length < _depth(shape, cut, x_rim - end * BESIDE):
            inboard, depth, i = x_rim, abs(u_rim - floor), 0.0
    h = _depth(shape, cut, inboard - end * BESIDE)
    outside = corner + end * BESIDE
    h_ef = min(abs(shape.edges(cut.plane, outside)[side < 0] - floor), h - depth)
    section = shape.section_at(outside)
    b = section.A / depth_in(section, cut.plane)
    support, on_the_cut = _support(member, cut, corner)
    return End(cut, corner, round(b, 2), round(h, 2), round(h_ef, 2), 1 - depth / h, i, support, on_the_cut)


def _depth(shape: Shape, cut: Cut, x: float) -> float:
    low, high = shape.edges(cut.plane, x)
    return high - low


def _support(member: Element, cut: Cut, corner: float) -> tuple[Contact | None, bool]:
    """The outermost contact beneath the notched part. Without one the end hangs or is free."""
    down = member.solid.z[2] if cut.plane == "y" else member.solid.y[2]
    if abs(down) < 0.5:
        return None, False
    below = -1 if down > 0 else 1
    beyond = [c for c in pressed_from(member, cut.plane, below) if _outboard(c, corner, cut.end)]
    if not beyond:
        return None, False
    return max(beyond, key=lambda contact: cut.end * contact.middle), cut.side == below


def hangs(member: Element, end: int, corner: float) -> bool:
    """Something holds the member by its end face or by a connector, beyond the corner."""
    solid = member.solid
    return any(
        c.kind == "connector" or (c.kind in ("end-to-side", "end-to-end") and abs(c.normal[2]) < 0.9)
        for c in member.connections
        if (solid.local(c.point)[0] - corner) * end > -TOLERANCE - 2
    )


def overhangs(member: Element, end: int, corner: float) -> bool:
    """The end is free, beyond a support in this half of the member."""
    half = member.solid.length / 2
    below = pressed_from(member, "y", -1)
    return not hangs(member, end, corner) and any((c.middle - half) * end > half / 4 for c in below)


def _outboard(contact: Contact, corner: float, end: int) -> bool:
    return (corner - contact.start if end < 0 else contact.stop - corner) > TOLERANCE


def _where_held(member: Element, shape: Shape) -> Iterator[tuple[int, float, Contact | None]]:
    """The inner edge of each end support. An end without one may hang by what is left of its face."""
    unsupported = {-1: TOLERANCE, 1: shape.length - TOLERANCE}
    for contact in pressed_from(member, "y", -1):
        end = _end_near(member, contact.start, contact.stop)
        unsupported.pop(end, None)
        yield end, (contact.stop if end < 0 else contact.start) + end * 0.05, contact
    for end, x in unsupported.items():
        low, high = shape.edges("y", x)
        rim = shape.body[end > 0]
        mitred = any(_SKEW[0] < end * own_normal(member, c)[0] < _SKEW[1] for c in member.connections)
        if high - low > _BLUNT and not mitred and not overhangs(member, end, rim):
            yield end, x, None


def skew_ends(member: Element) -> Iterator[End]:
    """The bevels, birdsmouths and pointed tapers that leave less than the full depth where an end is held."""
    cuts = [cut for cut in cuts_of(member, "bevel", "vee", "taper") if cut.plane == "y"]
    if not cuts or member.solid.is_upright:
        return
    shape = shape_of(member.solid)
    for end, edge, contact in _where_held(member, shape):
        inboard = [cut for cut in cuts if end and cut.start - BESIDE < edge < cut.stop + BESIDE]
        if shape.body[0] < edge < shape.body[1]:
            inboard = [cut for cut in inboard if cut.kind != "taper"]
        if not inboard:
            continue
        cut = min(inboard, key=lambda cut: cut.side)
        rim = cut.stop if end < 0 else cut.start
        corners = [edge, *(x for x, _ in cut.outline if end * x < end * edge)]
        corner = min(corners, key=lambda x: _depth(shape, cut, x))
        h, h_ef = _depth(shape, cut, rim - end * BESIDE), _depth(shape, cut, corner)
        raised = shape.edges("y", corner)[0] - shape.edges("y", rim - end * BESIDE)[0]
        if h_ef < h - _FELT:
            section = shape.section_at(corner)
            i = abs(rim - corner) / raised if raised > _FELT else 0.0
            alpha, b = 1 - max(raised, 0.0) / h, section.A / max(section.h, TOLERANCE)
            h_ef = max(h_ef, TOLERANCE)
            yield End(cut._replace(end=end), corner, b, h, h_ef, alpha, i, contact, raised > _FELT)
