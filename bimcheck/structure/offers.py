"""What each contact offers: a link by which one of the two could hold the other, and how surely."""

from collections.abc import Collection, Iterator, Mapping, Sequence

import numpy as np
import shapely

from bimcheck.common.text import msg
from bimcheck.model.bodies import BRIDGE, STEEPEST, TOUCH
from bimcheck.model.elements import Connection, Element
from bimcheck.model.patches import Patch, contact_patch, measure_patches
from bimcheck.model.plans import hull_of
from bimcheck.model.solid import Vector, dot
from bimcheck.structure.frames import is_sloped
from bimcheck.structure.parts import Link, LinkKind, Part, Rank
from bimcheck.structure.resting import nearest, runs_into
from bimcheck.structure.roles import extent
from bimcheck.structure.space import GAP, Space
from bimcheck.structure.stacks import Stack
from bimcheck.structure.trust import SNUG, can_hold, doubted

_Place = tuple[float, float]

_LEAST_SEAT = 20.0
_SLIVER = 0.3
"""Of its width: a member that runs along a wall and overlaps it by less only touches it."""


class Offers:
    def __init__(self, space: Space, joined: Collection[Connection | None]) -> None:
        """`joined` are the connections that have a connector."""
        self._space, self._joined = space, joined
        self._parts: Mapping[Element, Part] = {p.element: p for p in space.parts if p.role != "ignore"}

    def of_connections(self, connections: Sequence[Connection]) -> Iterator[Link]:
        measure_patches(c for c in connections if c.kind != "connector" and not self._is_a_hung_end(c))
        parts = self._parts
        for connection in connections:
            first, second = parts.get(connection.first), parts.get(connection.second)
            if first and second and connection.kind != "connector":
                for link in self._of_contact(connection, first, second):
                    if link.upper.is_analysed and can_hold(link):
                        yield doubted(link)

    def _is_a_hung_end(self, connection: Connection) -> bool:
        """Its link needs no patch."""
        if connection.kind != "end-to-side" or abs(connection.normal[2]) >= STEEPEST:
            return False
        first = self._parts.get(connection.first)
        return first is None or first.form != "post"

    def unseated(self, part: Part, known: Collection[Link], *, of_timber: bool) -> set[Part]:
        """What `from_below` may find."""
        near = (other for other in self._space.near(part, below=GAP) if of_timber or not other.is_timber)
        seated = {link.lower for link in known if link.kind == "seat"}
        return {other for other in near if other.role != "ignore" and other not in seated}

    def from_below(self, part: Part, known: Collection[Link], *, of_timber: bool) -> Iterator[Link]:
        """On what lies under it or around it, unless a seat is known there. Timber is looked at if asked."""
        if not (near := self.unseated(part, known, of_timber=of_timber)):
            return
        touched = {c.other(part.element): c for c in part.element.connections}
        beside = {s.lower for s in self._space.under(part) if _is_beside(s, touched.get(s.lower.element))}
        # A rafter that runs into its tie does not reach through that to the wall.
        stacks = [
            s
            for s in self._space.under(part)
            if s.lower not in beside or (part.form == s.lower.form == "beam")
        ]
        for stack in nearest(stacks):
            if stack.lower in near and stack.lower not in beside:
                link = _of_stack(stack, touched.get(stack.lower.element))
                if link and can_hold(link):
                    yield doubted(link)

    def from_the_side(self, part: Part, *, touching: bool = False) -> Iterator[Link]:
        """For what is not timber, and so has no connections to its like. `touching`: to timber too."""
        touched = set() if touching else {c.other(part.element) for c in part.element.connections}
        for other, met in self._space.beside(part, BRIDGE):
            if other.role in ("structure", "support", "load") and other.element not in touched:
                start, stop = extent(part, met)
                is_short = stop - start < part.run.length / 2
                at_an_end = is_short and min(start, part.run.length - stop) < 2 * BRIDGE
                level = part.run.point((start + stop) / 2)[2]
                if touching or other.low - BRIDGE <= level <= other.high + BRIDGE:
                    x, y = met.centroid.coords[0]
                    rank = Rank.FIRM if at_an_end else Rank.ALONGSIDE
                    link = Link(part, other, "hung", (x, y, level), start, stop, None, rank, area=met)
                    if can_hold(link):
                        yield doubted(link)

    def from_ahead(self, beam: Part, known: Collection[Link]) -> Iterator[Link]:
        """For an end that nothing holds, the nearest thing that it points at."""
        run, reach = beam.run, 2 * beam.solid.depth
        for x, sense in ((0.0, -1), (run.length, 1)):
            if any(k.start - reach <= x <= k.stop + reach for k in known if k.rank <= Rank.GAP):
                continue
            end = run.point(x)
            around = [
                other
                for other in self._space.near(beam, aside=GAP)
                if other.role in ("structure", "support") and other.low <= end[2] <= other.high
            ]
            if met := self._first_met(around, end[:2], run.point(x + sense * GAP)[:2]):
                other, (a, b) = met
                link = Link(beam, other, "hung", (a, b, end[2]), x, x, None, Rank.GAP)
                if can_hold(link) and all(own.lower is not other for own in known):
                    yield doubted(link)

    def _first_met(self, parts: Sequence[Part], start: _Place, stop: _Place) -> tuple[Part, _Place] | None:
        """On a line in plan, and where."""
        for part in parts:
            if shapely.intersects_xy(self._space.outline(part), *start):
                return part, start
        if not parts:
            return None
        met = shapely.intersection(shapely.linestrings([start, stop]), self._space.outlines(parts))
        distances = shapely.distance(met, shapely.points(start))
        if np.isnan(distances).all():
            return None
        nearest = int(np.nanargmin(distances))
        return parts[nearest], shapely.shortest_line(met[nearest], shapely.points(start)).coords[0]

    def _of_contact(self, connection: Connection, first: Part, second: Part) -> list[Link]:
        joined = connection in self._joined
        snug = joined or connection.gap <= SNUG
        if stacked := _stacked(connection, first, second):
            return _links(connection, *stacked, "seat", Rank.FIRM if snug else Rank.GAP)
        if connection.kind == "end-to-side" and first.form != "post":
            firm = joined or (snug and second.role != "support")
            on_a_face = second.form == "slab" and abs(dot(connection.normal, second.solid.z)) > 0.5
            rank = Rank.ALONGSIDE if on_a_face and not joined else Rank.FIRM if firm else Rank.TOUCH
            return [_hung_end(connection, first, second, rank)]
        return [
            link
            for upper, lower in ((first, second), (second, first))
            for link in _links(
                connection, upper, lower, "hung", _rank_beside(connection, upper, lower, joined)
            )
        ]


def reversed_link(link: Link) -> Link:
    """The lower part hangs from the upper."""
    lower = link.lower
    assert lower is not None
    points = (link.upper.run.point(link.start), link.upper.run.point(link.stop))
    along = link.upper.form != "slab" and abs(dot(link.upper.run.direction, lower.run.direction)) > 0.9
    start, stop = sorted(map(lower.run.place, points if along else (link.point, link.point)))
    why = msg("{name} is taken to hang from {other}", name=lower.name, other=link.upper.name)
    return Link(
        lower, link.upper, "hung", link.point, start, stop, link.connection, Rank.HANGING, why, link.area
    )


def _stacked(connection: Connection, first: Part, second: Part) -> tuple[Part, Part] | None:
    """The upper and the lower, where one sits on the other."""
    if connection.kind == "bearing" and _rises_from(second, first):
        return second, first
    has_a_post = first.form == "post" or second.form == "post"
    if connection.kind == "bearing" and not has_a_post:
        return first, second
    for post, other in ((first, second), (second, first)) if has_a_post else ():
        if post.form == "post" and abs(dot(connection.normal, post.run.direction)) > STEEPEST:
            x, reach = post.run.place(connection.point), other.solid.depth + post.solid.depth
            if min(x, post.run.length - x) < reach:
                return (other, post) if x > post.run.length / 2 else (post, other)
    if connection.kind == "bearing" and not is_sloped(first) and not is_sloped(second):
        return first, second
    if connection.kind == "panel-edge" and first.form == "wall" and abs(connection.normal[2]) > 0.5:
        return (first, second) if connection.normal[2] < 0 else (second, first)
    return None


def _rises_from(wall: Part, floor: Part) -> bool:
    """It is drawn down through the floor that it stands on."""
    return wall.form == "wall" and wall.low > floor.low - SNUG and wall.high > floor.high + GAP


def _rank_beside(connection: Connection, upper: Part, lower: Part, joined: bool) -> Rank:
    """Of two that lap, cross or meet in line, the one that lies rests on the one that stands."""
    lies = upper.form in ("beam", "slab")
    overlaps = connection.gap < -SNUG and lower.role != "support"
    if lies and lower.form == "post":
        return Rank.FIRM if joined or overlaps else Rank.TOUCH
    if upper.form == "beam" and lower.form == "wall" and lower.role == "support":
        return Rank.FIRM if joined else Rank.TOUCH
    if upper.form == "slab" and lower.form != "slab":
        return Rank.FIRM if joined else Rank.ALONGSIDE
    crosses = upper.form == lower.form == "beam" and abs(dot(upper.run.across, lower.run.across)) < 0.9
    if overlaps and (crosses or (lies and lower.form == "wall")):
        level = [part.run.point(part.run.place(connection.point))[2] for part in (upper, lower)]
        under = (
            level[0] - upper.solid.depth / 2,
            (lower.low if lower.form == "wall" else level[1] - lower.solid.depth / 2),
        )
        return Rank.FIRM if under[0] > under[1] + SNUG else Rank.ALONGSIDE
    return Rank.FIRM if joined and lies and lower.form in ("wall", "block") else Rank.ALONGSIDE


def _hung_end(connection: Connection, upper: Part, lower: Part, rank: Rank) -> Link:
    face = connection.point
    if connection.gap > 0:
        (a, b, c), (i, j, k), reach = face, connection.normal, connection.gap / 2
        face = a + i * reach, b + j * reach, c + k * reach
    x = upper.run.place(face)
    return Link(upper, lower, "hung", face, x, x, connection, rank)


def _links(connection: Connection, upper: Part, lower: Part, kind: LinkKind, rank: Rank) -> list[Link]:
    if not upper.is_analysed:
        return []
    patch, links = contact_patch(connection), []
    for piece in patch.parts or (patch,):
        places = list(map(upper.run.place, piece.corners))
        area = _plan_of(piece) if upper.form == "slab" else None
        if not piece.area and upper.form != "post":
            places, area = _without_area(upper, lower, piece.centre)
        start, stop = min(places), max(places)
        links.append(Link(upper, lower, kind, piece.centre, start, stop, connection, rank, None, area))
    return links


def _plan_of(patch: Patch) -> shapely.Geometry:
    return hull_of(np.array(patch.corners)[:, :2])


def _without_area(upper: Part, lower: Part, point: Vector) -> tuple[list[float], shapely.Geometry | None]:
    """An edge on a face: a line along the lower part, as far as the upper one reaches."""
    if lower.form in ("post", "slab") or (
        upper.form == "beam" and abs(dot(upper.run.across, lower.run.across)) < 0.99
    ):
        return [upper.run.place(point)], shapely.points(point[:2]) if upper.form == "slab" else None
    own = shapely.multipoints(upper.solid.mesh.vertices[:, :2]).convex_hull.buffer(TOUCH)
    line = shapely.linestrings([lower.run.start[:2], lower.run.point(lower.run.length)[:2]])
    met = line.offset_curve(lower.run.beside(point)).intersection(own)
    return ([upper.run.place(point)], None) if met.is_empty else (list(extent(upper, met)), met)


def _is_beside(stack: Stack, connection: Connection | None) -> bool:
    """Timber that meets timber is told by its connection, unless a slab is let onto a wall's head."""
    upper, lower = stack.upper, stack.lower
    if runs_into(stack) or (upper.form == "slab" and _rises_from(lower, upper)):
        return True
    if not (upper.is_timber and lower.is_timber) or (connection and connection.kind == "bearing"):
        return False
    if upper.form == "slab" and lower.form in ("wall", "post") and lower.high < upper.high - SNUG:
        return False
    return connection is not None or stack.gap < -SNUG


def _of_stack(stack: Stack, connection: Connection | None) -> Link | None:
    upper, area = stack.upper, stack.area
    start, stop = (0.0, 0.0) if upper.form == "post" else extent(upper, area)
    is_sunk = stack.gap < -TOUCH
    if is_sunk and upper.form in ("beam", "wall") and area.area < _SLIVER * (stop - start) * upper.thickness:
        return None
    if stack.gap > SNUG and area.buffer(-_LEAST_SEAT / 2).is_empty:
        return None
    # Timber inside a floor or roof solid carries that, and a wall does not rest on the screed around it.
    is_let_in = upper.form == "slab" and stack.lower.is_timber
    if (
        is_sunk
        and not is_let_in
        and stack.lower.role != "support"
        and (upper.form == "beam" or stack.lower.form != "slab")
        and (upper.is_timber or not stack.lower.is_timber)
    ):
        return None
    x, y = area.centroid.coords[0]
    rank = Rank.FIRM if stack.gap <= SNUG or not upper.is_timber else Rank.GAP
    link = Link(upper, stack.lower, "seat", (x, y, stack.level), start, stop, connection, rank, area=area)
    if rank is Rank.GAP:
        link.why = msg(
            "{name} is taken to rest on {other}, across a gap of {gap:.0f} mm",
            name=upper.name,
            other=stack.lower.name,
            gap=stack.gap,
        )
    return link
