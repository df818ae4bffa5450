"""Settles what holds each part: its firm links, and the doubtful ones without which it cannot stand."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence

import shapely

from bimcheck.common.text import msg
from bimcheck.structure.graphs import circles
from bimcheck.structure.offers import reversed_link
from bimcheck.structure.parts import Link, Part, Rank

UNSUPPORTED = msg("the model does not show enough supports for it")

_DOUBTFUL = (Rank.UNSURE, Rank.TOUCH, Rank.GAP, Rank.ASSUMED, Rank.ALONGSIDE)
_AT_THE_EDGE = 400.0


class Standing:
    """Parts stand up from the ground. Where none can, the surest doubt that lets one stand is assumed."""

    def __init__(
        self,
        parts: Sequence[Part],
        offers: Iterable[Link],
        hinges: Sequence[Link],
        look_further: Callable[[Mapping[Part, list[Link]]], Iterable[Link]],
    ) -> None:
        """`look_further` is asked once, for each part that its firm links do not hold, with its offers."""
        self._offers: defaultdict[Part, list[Link]] = defaultdict(list)
        self._on: defaultdict[Part | None, list[Link]] = defaultdict(list)
        self._hinges: defaultdict[Part | None, list[Link]] = defaultdict(list)
        for link in offers:
            self._offer(link)
        for link in hinges:
            self._hinges[link.upper].append(link)
            self._hinges[link.lower].append(link)
        self._stood: dict[Part | None, int] = {None: 0} | {p: 0 for p in parts if not p.is_analysed}
        self._needed: set[Link] = set()
        self._taken: set[tuple[Part | None, Part | None]] = set()
        self.framed: set[Part] = set()
        """The bars that stand only together with others."""
        self._pending = dict.fromkeys(sorted((p for p in parts if p not in self._stood), key=lambda p: p.low))
        self._on_firm_links(list(self._pending))
        self._look_further = look_further
        self._looked: set[Part] = set()
        while self._pending:
            ready = [part for part in self._pending if not self._waits([part])]
            risen = self._by_doubts(ready) or self._by_doubts(list(self._pending), waiting=True)
            risen = risen or self._by_last_resorts(ready)
            self._on_firm_links([link.upper for part in risen for link in self._on[part]])
        for part in parts:
            part.links += self._chosen(part)

    def _offer(self, link: Link) -> None:
        self._offers[link.upper].append(link)
        self._on[link.lower].append(link)

    def _usable(self, part: Part, rank: Rank) -> list[Link]:
        """A part that has no support is no sure one itself."""
        return [
            link
            for link in self._offers[part]
            if link.rank <= rank and link.lower in self._stood and (link.lower, part) not in self._taken
            if link.lower is None or link.lower.trouble is None or rank >= Rank.ALONGSIDE
        ]

    def _rise(self, part: Part, needed: Iterable[Link] = ()) -> None:
        self._stood[part] = len(self._stood)
        del self._pending[part]
        for link in needed:
            if link.rank is Rank.HANGING:
                self._offer(link)
            self._needed.add(link)
            self._taken.add((part, link.lower))

    def _on_firm_links(self, queue: list[Part]) -> None:
        pending, firm = self._pending, Rank.FIRM
        for part in queue:
            if part in pending and holds(part, self._usable(part, firm)):
                self._rise(part)
                if part in self._on:
                    queue += [link.upper for link in self._on[part] if link.upper in pending]

    def _waits(self, unit: Sequence[Part]) -> bool:
        """For something that it rests on, and that may still stand."""
        lower = (link.lower for part in unit for link in self._offers[part] if link.rank is Rank.FIRM)
        return any(part in self._pending and part not in unit for part in lower)

    def _by_doubts(self, singles: Sequence[Part], waiting: bool = False) -> list[Part]:
        units = [unit for unit in self._units() if waiting or not self._waits(unit)]
        asked = (*singles, *(part for unit in units for part in unit))
        for link in self._look_further(
            {part: self._offers[part] for part in asked if part not in self._looked}
        ):
            self._offer(link)
        self._looked.update(asked)
        for rank in (Rank.FIRM, *_DOUBTFUL):
            found = {p: links for p in singles if holds(p, links := self._usable(p, rank))}
            for part, links in found.items():
                self._rise(part, _least_of(part, links, rank))
            risen = list(found) or [part for unit in units if self._as_frame(unit, rank) for part in unit]
            if risen:
                return risen
        return []

    def _by_last_resorts(self, ready: list[Part]) -> list[Part]:
        """Held on one side only, or hanging from what it should carry, or else without support."""
        for test in (_is_held_twice, holds):
            found = {}
            for part in self._pending:
                links = self._usable(part, Rank.ALONGSIDE)
                links += self._hangers(part) if test is holds else []
                if test(part, links):
                    found[part] = links
            for part, links in found.items():
                self._rise(part, links)
            if found:
                return list(found)
        lowest = ready or [next(iter(self._pending))]
        for part in lowest:
            part.trouble = UNSUPPORTED
            self._rise(part, self._usable(part, Rank.ALONGSIDE) + self._hangers(part))
        return lowest

    def _hangers(self, part: Part) -> list[Link]:
        above = (link for link in self._on[part] if link.upper in self._stood and link.rank <= Rank.TOUCH)
        return [
            reversed_link(link)
            for link in above
            if link.upper.role == "structure" and link.upper.trouble is None and link.upper.form != "post"
            if (link.upper, part) not in self._taken
        ]

    def _units(self) -> list[list[Part]]:
        """The bars that lean on each other."""
        bars = [part for part in self._pending if part.is_bar]
        edges = [(p, k.lower) for p in bars for k in self._offers[p] if k.rank is Rank.FIRM]
        edges += [(p, other) for p in bars for k in self._hinges[p] for other in (k.upper, k.lower)]
        return [unit for unit in circles(bars, edges) if len(unit) > 1 or self._hinges[unit[0]]]

    def _as_frame(self, unit: Sequence[Part], rank: Rank) -> bool:
        """It needs two places to stand on. Whether it then is a mechanism, the analysis tells."""
        if any(part not in self._pending for part in unit):
            return False
        links = {part: self._usable(part, rank) for part in unit}
        points = [link.point for own in links.values() for link in own]
        hinged = (link for part in unit for link in self._hinges[part])
        points += [link.point for link in hinged if link.upper in self._stood or link.lower in self._stood]
        size = max(part.solid.depth for part in unit)
        is_clamped = any(
            link.kind == "rigid" and (link.upper in self._stood or link.lower in self._stood)
            for part in unit
            for link in self._hinges[part]
        )
        spread = max((max(axis) - min(axis) for axis in zip(*points, strict=True)), default=0.0)
        if spread < 2 * size and not is_clamped:
            return False
        for part in unit:
            self._rise(part, links[part])
        self.framed.update(unit)
        return True

    def _chosen(self, part: Part) -> list[Link]:
        if part.trouble:
            return [link for link in self._offers[part] if link in self._needed]
        found = []
        for link in self._offers[part]:
            lower = link.lower
            if link in self._needed:
                found.append(link)
            elif (lower, part) in self._taken or (lower and lower.trouble):
                continue
            elif link.rank is Rank.FIRM:
                found.append(link)
            elif link.rank <= Rank.GAP and self._stood[lower] <= self._stood[part] and part.form != "post":
                link.helps = True
                found.append(link)
        return found


def holds(part: Part, links: Sequence[Link]) -> bool:
    """Whether they keep it from falling and from tipping under its own weight."""
    if not links or part.form == "post":
        return bool(links)
    start, stop, is_anchored = math.inf, -math.inf, False
    for link in links:
        if link.clamps:
            return True
        start, stop = link.start if link.start < start else start, link.stop if link.stop > stop else stop
        is_anchored |= link.anchored
    if part.form == "slab":
        hull = _hull(links)
        return bool(hull.area > 50 * hull.length and shapely.intersects_xy(hull, *part.solid.centre[:2]))
    middle = part.run.length / 2
    return (start <= middle <= stop or is_anchored) and stop - start >= min(2 * part.solid.depth, middle)


def _is_held_twice(part: Part, links: Sequence[Link]) -> bool:
    """It stands if it is anchored."""
    if part.form != "beam" or not links:
        return False
    return max(link.start for link in links) - min(link.stop for link in links) >= 2 * part.solid.depth


def _hull(links: Sequence[Link]) -> shapely.Geometry:
    areas = [link.area or shapely.points(link.point[:2]) for link in links]
    return shapely.geometrycollections(areas).convex_hull


def _least_of(part: Part, links: list[Link], rank: Rank) -> list[Link]:
    """Of supports that may not carry, only the outermost are counted on."""
    doubtful = [link for link in links if link.rank or (link.lower and link.lower.trouble)]
    if rank not in (Rank.UNSURE, Rank.TOUCH) or part.form in ("post", "wall"):
        return doubtful
    if part.form == "slab":
        edge = _hull(links).boundary
        return [link for link in doubtful if edge.dwithin(link.area or edge, _AT_THE_EDGE)]
    reach = 2 * part.solid.depth
    firm = [link for link in links if not link.rank]
    beds = [link for link in doubtful if link.stop - link.start > max(reach, 1000)]
    first = [link for link in doubtful if link.start < min(other.stop for other in doubtful) + reach]
    last = [link for link in doubtful if link.stop > max(other.start for other in doubtful) - reach]
    enough = (beds + chosen for chosen in ([], last, first, first + last, doubtful))
    return next(chosen for chosen in enough if holds(part, firm + chosen))
