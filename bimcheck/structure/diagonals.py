"""A brace from corner to corner of a bay carries no weight, and is there for the wind alone."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import NamedTuple

import shapely

from bimcheck.common.text import msg
from bimcheck.model.elements import Connection
from bimcheck.model.solid import Vector, dot
from bimcheck.structure.declared import Declared
from bimcheck.structure.frames import crossing, in_one_plane, is_sloped
from bimcheck.structure.graphs import circles
from bimcheck.structure.parts import Link, Part
from bimcheck.structure.space import Space

DIAGONAL = msg("it is a diagonal that braces its bay")
_STOREY = 1800.0
_CORNER = 400.0
"""In mm: its ends lie this near to the posts, and to the beams or the ends of the posts."""
_UNDER = 2500.0
"""In mm: a post with nothing under it within this distance may be the vertical of a truss."""
_FLOOR = 900.0
_SHORT = 50.0
"""In mm: a beam may end this far short of its post."""
_LIGHTEST_METAL = 2e-5
"""In N/mm³."""


class Diagonal(NamedTuple):
    brace: Part
    posts: tuple[Part, Part]
    """At its foot and at its head."""
    holders: tuple[Part, Part]
    """The beam at each end, or else the post."""


def find_diagonals(space: Space) -> list[Diagonal]:
    found = [one for part in space.parts if is_sloped(part) and (one := _as_diagonal(space, part))]
    edges = [edge for one in found for edge in (one.posts, one.posts[::-1])]
    on: defaultdict[Part, list[Diagonal]] = defaultdict(list)
    for one in found:
        on[one.posts[0]].append(one)
    standing = []
    base = min(min(part.high + _FLOOR / 2, part.low + _FLOOR) for part in space.parts) if found else 0.0
    stands = cache(lambda post: post.low <= base or _stands(space, post))
    for posts in circles(list(dict.fromkeys(post for one in found for post in one.posts)), edges):
        own = [one for post in posts for one in on[post]]
        spanning = [one.brace for one in own if not all(map(stands, one.posts))]
        standing += [one for one in own if not any(in_one_plane(one.brace, other) for other in spanning)]
    return standing


def links_of(diagonal: Diagonal, joined: Collection[Connection | None]) -> Iterator[Link]:
    """At its foot and at its head, where its axis meets that of its holder."""
    brace = diagonal.brace
    for x, holder in zip((0.0, brace.run.length), diagonal.holders, strict=True):
        end = brace.run.point(x)
        near = (c for c in brace.element.connections if math.dist(c.point, end) < 2 * _CORNER)
        connection = max(
            (c for c in near if c.kind != "connector"),
            key=lambda c: (c in joined, c.other(brace.element) is holder.element),
            default=None,
        )
        t = min(max(crossing(brace, holder, end)[1], 0.0), holder.run.length)
        for corner in (0.0, holder.run.length) if holder.form == "post" else ():
            t = corner if abs(t - corner) < holder.solid.depth else t
        yield Link(brace, holder, "hung", holder.run.point(t), x, x, connection, anchored=True)


def as_declared(diagonal: Diagonal, links: Sequence[Link], declared: Declared) -> list[Link] | None:
    """Its two links after `[[link]]` and `[[support]]`. None if those make it a bar like any other."""
    foot, head = links
    corners = zip((*links, *links), (*diagonal.holders, *diagonal.posts), strict=True)
    entries = (declared.entry_for(replace(link, lower=other, kind="hinge")) for link, other in corners)
    kinds = [entry.kind for entry in entries if entry]
    supports = declared.supports(diagonal.brace)
    if set(kinds) - {"hinge"} or any(link.stop > _CORNER for link in supports):
        return None
    return [supports[0] if supports else foot, head]


def _as_diagonal(space: Space, brace: Part) -> Diagonal | None:
    run = brace.run
    if not (brace.role == "structure" or _is_of_no_known_material(brace)):
        return None
    if run.length * run.direction[2] < _STOREY:
        return None
    if any(c.kind == "bearing" and _lies_on(c, brace) for c in brace.element.connections):
        return None
    around = space.near(brace, aside=_CORNER, below=_CORNER, above=_CORNER)
    near = [
        other for other in around if other.is_bar and other.role == "structure" and in_one_plane(brace, other)
    ]
    posts, holders, touched = [], [], {c.other(brace.element) for c in brace.element.connections}
    for end, is_head in ((run.start, False), (run.point(run.length), True)):
        away = partial(_distance, end)
        post = min((p for p in near if p.form == "post" and _runs_along(p, brace)), key=away, default=None)
        level = (
            p for p in near if p.form == "beam" and not is_sloped(p) and away(p) < _CORNER + p.solid.depth / 2
        )
        beam = min(level, key=away, default=None)
        if post is None or away(post) > _CORNER:
            return None
        if beam is None and abs((post.high if is_head else post.low) - end[2]) > _CORNER:
            return None
        posts.append(post)
        is_on_the_post = post.element in touched and not (beam and beam.element in touched)
        holders.append(beam if beam and not is_on_the_post else post)
    if posts[0] is posts[1] or (holders[1] is posts[1] and _holds_a_free_end(space, brace, posts[1])):
        return None
    return Diagonal(brace, (posts[0], posts[1]), (holders[0], holders[1]))


def _is_of_no_known_material(brace: Part) -> bool:
    return brace.role == "load" and brace.unit_weight[0] < _LIGHTEST_METAL


def _distance(point: Vector, bar: Part) -> float:
    (a, b, c), (x, y, z), run = bar.run.start, point, bar.run
    along = min(max(dot((x - a, y - b, z - c), run.direction), 0.0), run.length)
    return math.dist(run.point(along), point)


def _runs_along(post: Part, brace: Part) -> bool:
    return post.low < brace.low + _CORNER and post.high > brace.high - 2 * _CORNER


def _lies_on(connection: Connection, brace: Part) -> bool:
    """Something rests on its length, as a purlin on a rafter. Studs that are cut to it do not."""
    x = brace.run.place(connection.point)
    is_inside = _CORNER < x < brace.run.length - _CORNER
    other = connection.first.solid
    crosses = other.is_flat or abs(dot(other.x, brace.run.across)) > 0.5
    return connection.second is brace.element and is_inside and crosses


def _holds_a_free_end(space: Space, brace: Part, post: Part) -> bool:
    """Nothing lies over the post that could bring the wind to it."""
    over = space.near(post, aside=_SHORT, above=_CORNER)
    return not any(
        p is not brace and p.form in ("beam", "slab") and p.high > post.high - _CORNER for p in over
    )


def _stands(space: Space, post: Part) -> bool:
    """Over something that does not span."""
    place = shapely.points(post.solid.centre[:2])
    return any(
        other.low < post.low - 1
        and (other.role == "support" or (other.role == "structure" and other.form in ("post", "wall")))
        and space.outline(other).dwithin(place, _UNDER)
        for other in space.near(post, aside=_UNDER, below=_FLOOR)
    )
