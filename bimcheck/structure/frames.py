"""Bars that meet at an angle in one upright plane depend on each other: struts, ties, rafter pairs."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence

from bimcheck.model.elements import Connection
from bimcheck.model.solid import Vector, dot, minus
from bimcheck.structure.parts import Link, Part, size_along
from bimcheck.structure.space import GAP, Space

_SLOPED = math.sin(math.radians(2))
_STRUT = math.sin(math.radians(15))
_IN_LINE = math.cos(math.radians(3.9))
_ONE_PLANE = math.cos(math.radians(3))


def is_sloped(part: Part) -> bool:
    return part.form == "beam" and abs(part.run.direction[2]) >= _SLOPED


def is_analysed_bar(part: Part) -> bool:
    return part.is_bar and part.is_analysed


def frame_links(space: Space, offers: Iterable[Link]) -> list[Link]:
    """A hinge for each such contact, and for each sloping end that stops short of a bar in its plane."""
    found: dict[frozenset[Part], Link] = {}
    sloping = dict.fromkeys(filter(is_sloped, space.parts))
    for offer in offers:
        a, b = offer.upper, offer.lower
        if (a in sloping or b in sloping) and b and frozenset((a, b)) not in found:
            on_a_post = offer.kind == "seat" and "post" in (a.form, b.form)
            if not on_a_post and _frames(a, b) and (link := hinge(a, b, offer.point, offer.connection)):
                found[frozenset((a, b))] = link
    of_part: defaultdict[Part | None, list[Link]] = defaultdict(list)
    for known in found.values():
        of_part[known.upper].append(known)
        of_part[known.lower].append(known)
    sloped = list(filter(is_analysed_bar, sloping))
    space.look_around(sloped)
    for part in sloped:
        for other, point in _short_of(space, part, of_part[part]):
            if frozenset((part, other)) not in found and (link := hinge(part, other, point, None)):
                found[frozenset((part, other))] = link
                of_part[other].append(link)
    return list(found.values())


def hinge(a: Part, b: Part, near: Vector, connection: Connection | None) -> Link:
    """Where their axes cross. Its `upper` is the bar that ends there."""
    s, t = crossing(a, b, near)
    if min(t, b.run.length - t) < min(s, a.run.length - s):
        a, b, s, t = b, a, t, s
    if b.form == "post" and 0 < t < b.run.length:
        s = min(max(s, 0.0), a.run.length)  # an end that hangs at the side of a post bends it
    x = min(max(s, 0.0), a.run.length)
    return Link(a, b, "hinge", a.run.point(s), x, x, connection)


def crossing(a: Part, b: Part, near: Vector) -> tuple[float, float]:
    """The places on both axes that are nearest to each other, unless those are far from the contact."""
    (p, d, _), (q, e, _) = a.run, b.run
    there = dot(minus(near, p), d), dot(minus(near, q), e)
    cos, between = dot(d, e), minus(q, p)
    if abs(cos) > _IN_LINE:
        return there
    s = (dot(between, d) - cos * dot(between, e)) / (1 - cos * cos)
    t = s * cos - dot(between, e)
    reach = GAP + (a.solid.depth + b.solid.depth) / max(math.sqrt(1 - cos * cos), 0.25)
    return (s, t) if abs(s - there[0]) < reach else there


def in_one_plane(a: Part, b: Part) -> bool:
    """Their sides may lap."""
    if a.form == "post":
        a, b = b, a
    across = a.run.across
    if b.form != "post" and abs(dot(across, b.run.across)) <= _ONE_PLANE:
        return False
    apart = abs(dot(minus(b.solid.centre, a.run.start), across))
    return apart < 15 or apart < (size_along(a.solid, across) + size_along(b.solid, across)) / 2 + 15


def _frames(a: Part, b: Part) -> bool:
    if not (is_analysed_bar(a) and is_analysed_bar(b) and in_one_plane(a, b)):
        return False
    if "post" in (a.form, b.form):
        return min(a.run.direction[2], b.run.direction[2]) >= _STRUT
    return abs(dot(a.run.direction, b.run.direction)) < _IN_LINE


def _short_of(space: Space, part: Part, known: Collection[Link]) -> Iterator[tuple[Part, Vector]]:
    """For each end that is joined to nothing in its plane, the bar whose axis it points at."""
    reach, joined = 2 * GAP + part.solid.depth, [link.point for link in known]
    for x in (0.0, part.run.length):
        end = part.run.point(x)
        if all(math.dist(end, point) > reach for point in joined):
            touched = {c.other(part.element) for c in part.element.connections}
            near = space.near(part, aside=GAP, below=GAP, above=GAP)
            others = [other for other in near if other.element not in touched and _frames(part, other)]
            reached = []
            for other in others:
                s, t = crossing(part, other, end)
                short = abs(s - x) - other.solid.depth / 2
                on_it = (
                    -GAP < t < other.run.length + GAP
                    and math.dist(part.run.point(s), other.run.point(t)) < GAP
                )
                if short < GAP and on_it:
                    reached.append((short, other))
            if reached:
                yield min(reached, key=lambda pair: pair[0])[1], end


def as_nodes(links: Sequence[Link]) -> list[Link]:
    """Hinges that meet at one place are one node, in which each bar is joined only once."""
    node = list(range(len(links)))

    def root(index: int) -> int:
        while node[index] != index:
            node[index] = index = node[node[index]]
        return index

    on: defaultdict[Part | None, list[int]] = defaultdict(list)
    for index, link in enumerate(links):
        for bar in (link.upper, link.lower):
            assert bar is not None
            for other in on[bar]:
                if math.dist(link.point, links[other].point) < 2 * bar.solid.depth:
                    node[root(index)] = root(other)
            on[bar].append(index)
    kept = []
    joined: dict[tuple[int, Part | None], set[Part | None]] = {}
    for index in sorted(range(len(links)), key=lambda index: _firmest_first(links[index])):
        link = links[index]
        first, second = (joined.setdefault((root(index), bar), {bar}) for bar in (link.upper, link.lower))
        if first is not second:
            kept.append(link)
            first |= second
            joined |= {(root(index), bar): first for bar in second}
    return kept


def _firmest_first(link: Link) -> tuple[object, ...]:
    """The bar that runs through a node, or else the stoutest, is the one that the others are joined to."""
    assert link.lower is not None
    sizes = sorted(round(bar.solid.depth * bar.run.length) for bar in (link.upper, link.lower))
    return link.kind != "rigid", -sizes[1], -sizes[0]
