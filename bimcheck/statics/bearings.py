"""The supports of a beam: contacts that lie close together are one, and a long one is a bed."""

from collections.abc import Sequence
from dataclasses import dataclass

from bimcheck.loads.actions import Load
from bimcheck.statics.shares import POINT, extent_on, pieces
from bimcheck.structure.parts import Link, Part

_SLIGHT_BENDING = 2.0
"""In N/mm², under characteristic loads."""


@dataclass(slots=True, eq=False)
class Bearing:
    start: float
    stop: float
    links: list[Link]
    points: tuple[float, ...] = ()
    """Where it acts: at one place, or at both edges of a bed. What lies on a bed goes straight into it."""
    bed: tuple[float, float] | None = None

    @property
    def holds_down(self) -> bool:
        return any(link.anchored or link.kind == "hung" for link in self.links)


def bearings_of(part: Part, links: Sequence[Link], loads: Sequence[Load]) -> list[Bearing]:
    depth, length = max(one.solid.depth for one in (part, *part.section)), part.run.length
    reach = min(2 * depth, 0.4 * length)
    found: list[Bearing] = []
    for link in sorted(links, key=lambda link: link.start):
        gap = (found[-1].stop, link.start) if found else (-reach, link.start)
        if gap[1] - gap[0] < reach and not _is_bent(part, gap, loads):
            found[-1].stop = max(found[-1].stop, link.stop)
            found[-1].links.append(link)
        else:
            found.append(Bearing(link.start, link.stop, [link]))
    for bearing in found:
        if len(bearing.links) > 1:
            _keep_what_carries(bearing, reach)
        start, stop = bearing.start, bearing.stop
        is_clamped = any(link.clamps for link in bearing.links)
        if stop - start > max(2 * depth, POINT) or (
            len(found) == 1 and stop - start > depth and not is_clamped
        ):
            inset = (
                min(depth / 2, (stop - start) / 4, _outer(bearing, 0) / 2),
                min(depth / 2, (stop - start) / 4, _outer(bearing, -1) / 2),
            )
            bearing.bed = bearing.points = start + inset[0], stop - inset[1]
        elif bearing is found[0] and len(found) > 1 and start < reach:
            bearing.points = (max((start + stop) / 2, stop - depth / 2),)
        elif bearing is found[-1] and len(found) > 1 and length - stop < reach:
            bearing.points = (min((start + stop) / 2, start + depth / 2),)
        else:
            bearing.points = ((start + stop) / 2,)
        bearing.points = tuple([min(max(round(10 * x) / 10, 0.0), length) for x in bearing.points])
    return found


def _is_bent(part: Part, gap: tuple[float, float], loads: Sequence[Load]) -> bool:
    """A short gap is a span all the same if the loads over it are great."""
    (start, stop), solid = gap, part.solid
    if stop - start < solid.depth / 2 or part.form != "beam":
        return False
    M = 0.0
    for load in loads:
        for a, b, share in pieces(*extent_on(part, load), (start, (start + stop) / 2, stop)):
            M += load.amount.most * share * max(min((a + b) / 2 - start, stop - (a + b) / 2), 0) / 2
    return _SLIGHT_BENDING * solid.width * solid.depth**2 / 6 < M


def _outer(bearing: Bearing, index: int) -> float:
    """The length of its first or last contact."""
    link = (
        min(bearing.links, key=lambda k: k.start) if index == 0 else max(bearing.links, key=lambda k: k.stop)
    )
    return link.stop - link.start


def _keep_what_carries(bearing: Bearing, reach: float) -> None:
    """A modelled contact goes before a declared support at the same place, and a seat before a hung end."""

    def is_outdone(link: Link) -> bool:
        return any(
            other.start - reach <= link.start and link.stop <= other.stop + reach
            for other in bearing.links
            if (other.lower is not None, other.kind == "seat") > (link.lower is not None, link.kind == "seat")
        )

    kept = [link for link in bearing.links if not is_outdone(link)]
    for link in bearing.links:
        if link.anchored and link not in kept:
            for other in kept:
                other.anchored |= other.start - reach <= link.stop and link.start <= other.stop + reach
    bearing.links = kept
    bearing.start, bearing.stop = min(link.start for link in kept), max(link.stop for link in kept)
