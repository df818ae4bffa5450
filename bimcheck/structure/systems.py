"""Which hinges count, and which parts are solved together and in what order."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence

from bimcheck.common.text import msg
from bimcheck.model.solid import dot
from bimcheck.structure.frames import hinge, in_one_plane
from bimcheck.structure.graphs import circles, generations
from bimcheck.structure.parts import Link, Part, Rank
from bimcheck.structure.standing import UNSUPPORTED, holds

_NEAR = 300.0
_MUTUAL = ("hinge", "rigid")


def join(hinges: Iterable[Link], framed: Collection[Part], joined: Collection[object]) -> None:
    """Add the hinges that carry to the links of their bars. Bars that stand alone may only touch."""
    hinges = list(hinges)
    framed = {*framed, *(bar for link in hinges for bar in _triangle(link))}
    for link in hinges:
        a, b = link.upper, link.lower
        assert b is not None
        if a.trouble or b.trouble:
            continue
        if not (link.is_declared or a in framed or b in framed):
            only_laps = link.connection is None or (
                link.connection.kind == "lap" and link.connection not in joined
            )
            if _is_held_near(a, link) and _is_held_near(b, link):
                continue
            if _ends_at(a, link) and _ends_at(b, link) and a.form == b.form:
                link.helps, link.rank = True, Rank.TOUCH
                link.why = msg("{name} may lean on {other}", name=a.name, other=b.name)
            elif only_laps:
                continue
            elif "post" in (a.form, b.form):
                beam, post = (a, b) if b.form == "post" else (b, a)
                x = beam.run.place(link.point)
                beam.links.append(
                    Link(
                        beam,
                        post,
                        "hung",
                        link.connection.point if link.connection else link.point,
                        x,
                        x,
                        link.connection,
                    )
                )
                continue
        for bar, other in ((a, b), (b, a)):
            if link.kind == "hinge" and _is_bedded_at(other, link) and not _is_bedded_at(bar, link):
                x = bar.run.place(link.point)
                link = Link(
                    bar, other, "hung", link.point, x, x, link.connection, slides=False, anchored=True
                )
        link.upper.links.append(link)


def _triangle(link: Link) -> tuple[Part, ...]:
    """A strut whose head rests on a post that stands on its tie: the three are a truss."""
    assert link.lower is not None
    for strut, tie in ((link.upper, link.lower), (link.lower, link.upper)):
        if strut.form == tie.form == "beam" and not _is_bedded_at(tie, link):
            for post in (own.lower for own in strut.links if not own.helps):
                is_web = post and post.form == "post" and in_one_plane(strut, post)
                if post and is_web and any(own.lower is tie for own in post.links):
                    return strut, tie, post
    return ()


def pass_through_packers(offered: Mapping[Part, Sequence[Link]]) -> None:
    """A bolster balances on its post, and the beam on it keeps it level. That beam bears over the post."""
    over = {
        k.lower: k for own in offered.values() for k in own if k.kind == "seat" and k.upper.form == "beam"
    }
    for packer, above in over.items():
        seats = (
            [k for k in offered.get(packer, ()) if k.kind == "seat" and k.rank is Rank.FIRM] if packer else []
        )
        if packer is None or packer.form != "beam" or len(seats) != 1 or holds(packer, offered[packer]):
            continue
        (seat,), beam = seats, above.upper
        is_along = abs(dot(beam.run.direction, packer.run.direction)) > 0.99
        if is_along and seat.start <= packer.run.length / 2 <= seat.stop and above.rank is Rank.FIRM:
            start, stop = sorted(beam.run.place(packer.run.point(x)) for x in (seat.start, seat.stop))
            if above.start <= start and stop <= above.stop:
                seat.clamps = True
                above.start, above.stop, above.point = start, stop, (*seat.point[:2], above.point[2])


def join_hanger(post: Part, offers: Iterable[Link]) -> None:
    """A post that is declared to be joined to a beam at each end makes the two share their loads."""
    feet = [k for k in post.links if k.is_declared and k.lower and k.lower.form == "beam" and k.anchored]
    if not (feet and feet[0].lower and feet[0].lower.is_analysed) or _is_bedded_at(feet[0].lower, feet[0]):
        return
    heads = [k for k in offers if k.lower is post and k.is_declared and k.anchored and k in k.upper.links]
    for link in (*feet, *heads) if any(k.upper.form == "beam" for k in heads) else ():
        if link.lower and link.kind not in _MUTUAL and link.upper.is_bar:
            link.kind, link.point = "hinge", hinge(link.upper, link.lower, link.point, link.connection).point


def drop_seated_ends(part: Part) -> None:
    """An end that sits on a seat does not also hang on the side that it meets."""
    seats = [link for link in part.links if link.kind == "seat" and link.lower and not link.helps]
    if len(seats) in (0, len(part.links)):
        return
    reach = min(2 * part.solid.depth, 0.4 * part.run.length)
    if part.form == "slab":
        under = {link.lower for link in seats}
        part.links = [link for link in part.links if link.kind != "hung" or link.lower not in under]
    elif part.form == "beam":
        part.links = [
            link
            for link in part.links
            if link.kind != "hung"
            or not any(s.start - reach < link.start and link.stop < s.stop + reach for s in seats)
        ]


def _is_held_near(bar: Part, link: Link) -> bool:
    x, reach = bar.run.place(link.point), 2 * bar.solid.depth + _NEAR
    return any(own.start - reach <= x <= own.stop + reach for own in bar.links if own.kind not in _MUTUAL)


def _ends_at(bar: Part, link: Link) -> bool:
    ends = (bar.run.start, bar.run.point(bar.run.length))
    return min(math.dist(end, link.point) for end in ends) < 2 * bar.solid.depth + _NEAR


def _is_bedded_at(bar: Part, link: Link) -> bool:
    beds = [own for own in bar.links if own.kind == "seat" and not own.helps]
    covered = sum(own.stop - own.start for own in beds)
    return bar.form == "beam" and covered > bar.run.length / 2 and _is_held_near(bar, link)


def is_seam(link: Link) -> bool:
    a, b = link.upper, link.lower
    both = b is not None and a.is_timber and b.is_timber and a.form == b.form == "slab"
    return (
        both
        and b is not None
        and link.kind != "seat"
        and dot(a.solid.z, b.solid.z) > 0.999
        and not link.stands_in
    )


def ordered(parts: Sequence[Part], helped: bool) -> list[list[list[Part]]]:
    """Rounds of systems, from the top down. `helped`: the links that only help are counted on."""
    edges = _edges(parts, helped)
    return generations(circles(parts, edges), edges)


def break_circles(parts: Sequence[Part]) -> None:
    """Only bars, or only slabs, can lean on each other. Other circles are cut at their least likely links."""
    for is_cut in (_leans_on_a_weight, _is_a_side_way, _leads_up, _is_under_a_deck, _is_not_between_bars):
        below = _under_other_than_bars(parts)
        mixed = [circle for circle in circles(below, _edges(below, True)) if _is_mixed(circle)]
        for circle in mixed:
            inside = set(circle)
            for part in circle:
                part.links = [link for link in part.links if link.lower not in inside or not is_cut(link)]
                if not part.links and part.is_analysed:
                    part.trouble = UNSUPPORTED
        if not mixed:
            return


def _under_other_than_bars(parts: Sequence[Part]) -> list[Part]:
    """Those, and all that their links lead to. A mixed circle lies among them."""
    onward = defaultdict(list)
    for link in (link for part in parts for link in part.links if link.kind in _MUTUAL):
        onward[link.lower].append(link.upper)
    found = {part for part in parts if not part.is_bar}
    waiting = list(found)
    for part in waiting:
        for other in (*(link.lower for link in part.links), *onward.get(part, ())):
            if other and other not in found:
                found.add(other)
                waiting.append(other)
    return [part for part in parts if part in found]


def _is_mixed(circle: Sequence[Part]) -> bool:
    kinds = {"bar" if part.is_bar else part.form if part.is_timber else None for part in circle}
    return len(circle) > 1 and kinds not in ({"bar"}, {"slab"})


def _is_not_between_bars(link: Link) -> bool:
    return not (link.upper.is_bar and link.lower and link.lower.is_bar)


def _leans_on_a_weight(link: Link) -> bool:
    return link.helps and link.lower is not None and link.lower.role == "load"


def _is_a_side_way(link: Link) -> bool:
    return _is_not_between_bars(link) and (link.kind == "hung" or link.helps)


def _is_under_a_deck(link: Link) -> bool:
    return link.upper.role == "surface" and link.area is None


def _leads_up(link: Link) -> bool:
    rises = link.lower is not None and link.lower.low >= link.upper.low
    return rises and _is_not_between_bars(link) and link.upper.role != "surface"


def _edges(parts: Iterable[Part], helped: bool) -> list[tuple[Part, Part | None]]:
    links = [link for part in parts for link in part.links if helped or not link.helps]
    edges = [(link.upper, link.lower) for link in links]
    return edges + [(link.lower, link.upper) for link in links if link.kind in _MUTUAL and link.lower]
