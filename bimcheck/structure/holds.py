"""Effective lengths, from the places at which a member is held. Where a deck may hold it, both."""

import math
from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise

from bimcheck.inputs import vocabulary as v
from bimcheck.model.elements import Lengths
from bimcheck.model.solid import Vector, dot
from bimcheck.structure.parts import Link, Part

_Y, _Z, _LATERAL = v.BUCKLING_LENGTH_Y.name, v.BUCKLING_LENGTH_Z.name, v.LATERAL_BUCKLING_LENGTH.name
_AT_THE_END = 600.0
_STUDS_APART = 1300.0


def lengths_of(part: Part, links: Sequence[Link], decked: bool, joined: Collection[object]) -> Lengths:
    """`links` are those that hold it. `decked`: a floor or a roof lies on it. `joined` have a connector."""
    if part.form == "post":
        return _of_post(part, links, joined)
    if part.form == "beam":
        return _of_beam(part, links, decked)
    if part.form == "wall":
        return _of_wall(part)
    places = [(link.start + link.stop) / 2 for link in links]
    return {_Y: (free_length(places, part.run.length, part.solid.depth),)} if len(places) > 1 else {}


def free_length(places: Iterable[float], length: float, least: float = 0.0) -> float:
    """The longest stretch between two places. An overhang counts twice."""
    ordered = sorted(places)
    return max(2 * ordered[0], 2 * (length - ordered[-1]), least, *[b - a for a, b in pairwise(ordered)])


def _of_wall(wall: Part) -> Lengths:
    height = wall.high - wall.low
    floors = [link for link in wall.carried if link.upper.form in ("slab", "beam")]
    levels = [height if link.kind == "seat" else link.point[2] - wall.low for link in floors]
    if max(levels, default=0.0) >= height - _AT_THE_END or _is_met_at_its_head(wall):
        return {_Y: (height,), _Z: (height,)}
    free = height - max(levels, default=0.0)
    return {_Y: (max(2 * free + (height - free), height), height), _Z: (height,)}


def _of_beam(beam: Part, links: Sequence[Link], decked: bool) -> Lengths:
    run, depth = beam.run, beam.solid.depth
    stretches, nodes, crossing = [], [], []
    for link in links:
        if link.kind in ("seat", "hung"):
            stretches.append((link.start, link.stop))
        elif link.kind != "brace":
            nodes.append((link.start, link.start))
    for link in beam.carried:
        decked = decked or link.upper.form == "slab"
        if link.kind in ("hinge", "rigid"):
            nodes.append((x := run.place(link.point), x))
        elif link.upper.form == "beam" and link.kind != "brace":
            crossing.append((x := run.place(link.point), x))
    if nodes:
        stretches += [node for node in nodes if _is_at_an_end(beam, node[0])]
    if not stretches:
        return {}
    free = _longest_gap(stretches, run.length, depth)
    in_plane = _longest_gap(stretches + nodes, run.length, depth) if nodes else free
    held = 0.0 if decked or in_plane < free else None
    if not decked and crossing and (between := _longest_gap(stretches + crossing, run.length, depth)) < free:
        held = between
    # The load may act on the compressed edge: EN 1995-1-1, table 6.1.
    if held is None:
        return {_Y: (in_plane,), _Z: (free,), _LATERAL: (free + 2 * depth,)}
    return {_Y: (in_plane,), _Z: (free, held), _LATERAL: (free + 2 * depth, held and held + 2 * depth)}


def _is_at_an_end(bar: Part, x: float) -> bool:
    return min(x, bar.run.length - x) <= max(_AT_THE_END, 2 * bar.solid.depth, 0.2 * bar.run.length)


def _longest_gap(stretches: Sequence[tuple[float, float]], length: float, depth: float) -> float:
    """A short contact holds at its middle, and a bed all along."""
    gaps, reached = [depth], None
    for start, stop in sorted(stretches):
        inset = (stop - start if stop - start < _AT_THE_END else _AT_THE_END) / 2
        gaps.append(2 * (start + inset) if reached is None else start + inset - reached)
        if reached is None or reached < stop - inset:
            reached = stop - inset
    return round(max(*gaps, 2 * (length - (reached or 0.0))), 1)


def _of_post(post: Part, links: Sequence[Link], joined: Collection[object]) -> Lengths:
    """Its ends are held both ways. Between them a beam holds it along itself, and a nogging only may."""
    solid, length = post.solid, post.run.length
    met = [(post.run.place(k.point), k.upper) for k in post.carried]
    met += [(post.run.place(k.point), k.lower) for k in links if k.lower and k.kind in ("hinge", "rigid")]
    heads = [
        x for x, other in met if x >= length - max(_AT_THE_END, other.solid.depth) and other.form != "post"
    ]
    declared = [link.start for link in links if link.lower is None and link.start > 0]
    heads += [x for x in declared if x >= length - _AT_THE_END]
    if not heads and _is_met_at_its_head(post):
        heads = [length]
    found: dict[str, tuple[float | None, ...]] = {}
    inner, sheathing = (
        [pair for pair in met if _AT_THE_END < pair[0] < length - _AT_THE_END],
        _sheets_on(post),
    )
    for name, direction in ((_Y, solid.z), (_Z, solid.y)):
        between = [(x, other) for x, other in inner if _holds(other, direction)]
        sure = declared + [x for x, other in between if other.form == "slab" or carries_a_floor(other)]
        sheets = [contact for contact, normal in sheathing if abs(dot(normal, direction)) < 0.3]
        if any(connection in joined for connection in sheets):
            found[name] = (0.0,)
            continue
        top = [length] if heads else []
        worst = free_length([0.0, *sure, *top], length) if sure or top else None
        if worst and top and not declared:
            worst = max(worst, _if_its_head_sways(post, links, direction))
        best = (
            0.0
            if sheets or _is_a_stud(post, direction)
            else free_length([0.0, *declared, *(x for x, _ in between), length], length)
        )
        found[name] = (worst,) if worst == best else (worst, best)
    weak = found[_Z] if solid.depth >= solid.width else found[_Y]
    return found | {_LATERAL: weak}


def _if_its_head_sways(post: Part, links: Sequence[Link], direction: Vector) -> float:
    """A clamped foot tells of a frame that sways. A lone rail between posts holds only along itself."""
    if any(link.clamps for link in links):
        return 2 * post.run.length
    rails = [link.upper for link in post.carried if link.upper.form != "post"]
    for rail in rails:
        met = (c.other(rail.element).solid for c in rail.element.connections)
        if _holds(rail, direction) or any(solid.is_flat or not solid.is_upright for solid in met):
            return 0.0
    above = [link.upper for part in (post, *rails) for link in part.carried if link.upper.form == "post"]
    over = [
        other for other in above if math.dist(other.run.start, post.run.point(post.run.length)) < _AT_THE_END
    ]
    return max((other.high - post.low for other in over if rails), default=0.0)


def _is_met_at_its_head(post: Part) -> bool:
    """By a beam or a slab that does not rest on it, or by a stud that it lies along."""
    others = ((c, c.other(post.element)) for c in post.element.connections if c.kind != "connector")
    return any(
        (c.kind == "lap" and other.kind == "member")
        if other.solid.is_upright
        else post.high - c.point[2] < _AT_THE_END
        for c, other in others
    )


def _holds(other: Part, direction: Vector) -> bool:
    return other.form == "slab" or (other.form == "beam" and abs(dot(other.run.across, direction)) < 0.5)


def carries_a_floor(beam: Part) -> bool:
    """Then the floor holds it in its turn."""
    return (
        any(link.upper.form in ("slab", "beam") and link.kind in ("seat", "hung") for link in beam.carried)
        and beam.run.length > 1500
    )


def _sheets_on(post: Part) -> list[tuple[object, Vector]]:
    """The contacts with walls and boards that lie along it, each with the normal of that plane."""
    return [
        (c, solid.z)
        for c in post.element.connections
        if abs(c.normal[2]) < 0.5 and (solid := c.other(post.element).solid).is_flat and solid.is_upright
    ]


def _is_a_stud(post: Part, direction: Vector) -> bool:
    """It stands in a close row under a plate that runs in that direction, so it may be sheathed."""
    for link in post.carried:
        plate = link.upper
        if plate.form == "beam" and _holds(plate, direction) and len(plate.links) > 1:
            studs = (
                abs(own.start - link.start)
                for own in plate.links
                if own.lower and own.lower is not post and own.lower.form == "post"
            )
            if min(studs, default=_STUDS_APART + 1) <= _STUDS_APART:
                return True
    return False
