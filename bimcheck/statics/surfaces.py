"""A surface hands what lies on it to its beds, and by the lever rule to the members that it spans between."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from bimcheck.common.sharing import shared_map
from bimcheck.common.text import msg
from bimcheck.inputs import vocabulary as v
from bimcheck.loads.actions import Amount, Load
from bimcheck.model.arrays import Array
from bimcheck.model.plans import within
from bimcheck.model.solid import Vector
from bimcheck.statics.levers import Share, levered, merged
from bimcheck.statics.outcome import LEAST_FORCE, Outcome, possibly
from bimcheck.structure.cells import Division, around_posts
from bimcheck.structure.decks import facets_of
from bimcheck.structure.parts import Link, Part
from bimcheck.structure.scans import NO_CELLS, Cells, ends_of
from bimcheck.structure.space import Space, areas_of, without

NO_CARRIER = msg("no member lies under this part of it")

_AT_ONCE = 20
"""Fewer surfaces are not worth a second core."""
_THIN = 20.0
_TILE = 500.0
_CRUMB = 100.0
_REACH = 1000.0
"""In mm: a corner that spans nowhere goes to the nearest member within this distance."""
_CONTINUITY = 1.25 * 1.25
"""A post may get this much more than the area around it, if the surface runs on over it both ways."""


class _Placed(NamedTuple):
    """Where a load goes. All sizes are in mm²."""

    area: shapely.Geometry | None
    """It is known by its id, and so kept alive."""
    total: float
    lost: float
    props: list[tuple[Link, float, float]]
    """Each post with what lies around it, and with its share."""
    shares: list[tuple[Link, Share, Vector, Vector]]


def footprint(load: Load) -> shapely.Geometry:
    if load.area is not None:
        return areas_of(load.area)
    (a, b, _), (c, d, _) = load.start, load.end
    length = math.hypot(c - a, d - b)
    i, j = ((c - a) / length * _THIN, (d - b) / length * _THIN) if length else (_THIN, 0.0)
    return shapely.polygons(
        [(c + i - j, d + j + i), (c + i + j, d + j - i), (a - i + j, b - j - i), (a - i - j, b - j + i)]
    )


class Layout:
    """What a surface lies on. It is the same whichever way the surface spans."""

    def __init__(self, space: Space, surface: Part, helped: bool = False) -> None:
        spanned = [link for link in surface.links if link.area is None and (helped or not link.helps)]
        posts = [link for link in spanned if link.lower and link.lower.form == "post"]
        self.carriers = [link for link in spanned if link.lower and link.lower.form != "post"]
        parts = [link.lower for link in self.carriers if link.lower]
        self.outline = left = space.outline(surface)
        self.beds: list[tuple[Link, shapely.Geometry]] = []
        for link in surface.links:
            if link.area is not None and (bed := areas_of(link.area.intersection(left))).area > 1:
                self.beds.append((link, bed))
                left = without(left, [bed])
        self.divisions = [
            (plan, Division(facet, plan, parts))
            for facet in (facets_of(surface.solid, self.outline) if left.area > 1 else ())
            if (plan := areas_of(facet.plan.intersection(left))).area > 1
        ]
        self.props = [(link, area.intersection(left)) for link, area in around_posts(posts, parts)]
        self.spans = surface.element.get(v.GRAIN_DIRECTION)


class Deck:
    def __init__(
        self, space: Space, surface: Part, turned: bool, helped: bool = False, layout: Layout | None = None
    ) -> None:
        layout = layout or Layout(space, surface, helped)
        self._carriers, self._outline, self._beds, self._props = (
            layout.carriers,
            layout.outline,
            layout.beds,
            layout.props,
        )
        self._runs = [link.lower.run for link in self._carriers if link.lower]
        self._cells = NO_CELLS
        self._corners: list[tuple[shapely.Geometry, Share]] = []
        self.is_open = False
        """It has carriers in several directions."""
        for plan, division in layout.divisions:
            cells = division.cells(turned, layout.spans)
            self.is_open |= bool((cells.axes != cells.axes[:1]).any())
            numbers = cells.number + self._cells.number.max(initial=-1) + 1
            self._cells = Cells.join([self._cells, replace(cells, number=numbers)])
            self._corners += self._nearest(plan, cells.area)
        for link, area in self._props:
            self._give_to_post(link, area)
        self._known: dict[object, _Placed] = {}

    def _give_to_post(self, link: Link, area: shapely.Geometry) -> None:
        """It takes what spans between no two members."""
        cells, hangs = self._cells, self._cells.side(1).carrier < 0
        own = without(area, cells.area[~hangs | (cells.span == 0)])
        if own.area > 1:
            self._corners = [
                (rest, s) for tile, s in self._corners if (rest := without(tile, [own])).area > 1
            ]
            self._corners.append((own, Share(link, 0.0)))
            areas, cut = cells.area.copy(), hangs & shapely.intersects(own, cells.area)
            areas[cut] = [without(one, [own]) for one in areas[cut]]
            self._cells = replace(cells, area=areas).take(shapely.area(areas) > 1)

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree(self._cells.area)

    @cached_property
    def sizes(self) -> dict[Link | None, int]:
        """The area that each carrier takes, in dm²."""
        found: defaultdict[Link | None, float] = defaultdict(float)
        for share in self._whole:
            found[share.link] += share.size
        return {link: round(size / 1e4) for link, size in found.items()}

    def _nearest(self, plan: shapely.Geometry, areas: Array) -> Iterator[tuple[shapely.Geometry, Share]]:
        if _fill(areas, plan):
            return
        left = without(plan, areas)
        lines = [shapely.linestrings(ends_of(k.lower)) for k in self._carriers if k.lower]
        for piece in shapely.get_parts(left):
            if piece.area > max(_CRUMB, 0.1 * piece.length):
                for tile in _tiles(piece) if lines else [piece]:
                    centre = tile.centroid
                    distances = shapely.distance(lines, centre) if lines else np.array([math.inf])
                    link = self._carriers[int(distances.argmin())] if lines else None
                    x = link.lower.run.place((centre.x, centre.y, 0.0)) if link and link.lower else 0.0
                    yield tile, Share(link, 0.0, x, x, is_lost=bool(distances.min() > _REACH))

    def shares(self, plan: shapely.Geometry) -> list[Share]:
        """Of the part of an area that lies on the surface. Like stretches of one carrier are one."""
        return self._shares_of([plan])[0]

    @cached_property
    def _whole(self) -> list[Share]:
        return self._direct(self._outline) + merged(self._carriers, 1, levered(self._cells, 0, self._runs))[0]

    def _shares_of(self, plans: Sequence[shapely.Geometry]) -> list[list[Share]]:
        areas = np.array(plans, object)
        is_whole = shapely.covers(areas, self._outline)
        spanned: list[list[Share]] = []
        if not is_whole.all():
            plan, row = self._tree.query([None if w else own for w, own in zip(is_whole, plans, strict=True)])
            order = np.lexsort((row, plan))
            plan, cells = plan[order], self._cells.take(row[order])
            cells.area = within(cells.area, areas[plan])
            is_met = shapely.area(cells.area) > 0
            spanned = merged(
                self._carriers, len(plans), levered(cells.take(is_met), plan[is_met], self._runs)
            )
        return [self._whole if is_whole[n] else self._direct(own) + spanned[n] for n, own in enumerate(plans)]

    def _direct(self, plan: shapely.Geometry) -> list[Share]:
        """Of the beds and the corners."""
        beds = ((link, bed.intersection(plan)) for link, bed in self._beds)
        corners = (share._replace(size=tile.intersection(plan).area) for tile, share in self._corners)
        found = (*(Share(link, part.area, plan=part) for link, part in beds), *corners)
        return [share for share in found if share.size]

    def _placed(self, loads: Sequence[Load]) -> list[_Placed]:
        """Each place is looked at once, and all new ones together."""
        keys = [(load.start[:2], load.end[:2]) if load.area is None else id(load.area) for load in loads]
        if new := {key: load for key, load in zip(keys, loads, strict=True) if key not in self._known}:
            plans = [footprint(load) for load in new.values()]
            for (key, load), plan, shares in zip(new.items(), plans, self._shares_of(plans), strict=True):
                self._known[key] = _Placed(
                    load.area,
                    sum([share.size for share in shares]),
                    sum([share.size for share in shares if share.is_lost]),
                    [
                        (
                            prop,
                            around.intersection(plan).area,
                            sum([s.size for s in shares if s.link is prop]),
                        )
                        for prop, around in self._props
                    ],
                    [(s.link, s, *_ends(s.link, s.start, s.stop, s.plan)) for s in shares if s.link],
                )
        return [self._known[key] for key in keys]

    def hand_down(self, outcome: Outcome, surely: bool) -> None:
        """`surely`: what may not get to a carrier does not."""
        for load, (_, total, lost, props, shares) in zip(
            outcome.loads, self._placed(outcome.loads), strict=True
        ):
            if total < 1:
                outcome.strand([load], NO_CARRIER)
                continue
            action, roves = load.action, load.action.roves
            for prop, around, taken in props:
                more = min(_CONTINUITY * around, total) - taken
                if more > 1e-3 * total and not roves:
                    outcome.passed[prop].append(
                        possibly(load._replace(amount=load.amount.times(more / total)), prop)
                    )
            if lost:
                outcome.strand([load._replace(amount=load.amount.times(lost / total))], NO_CARRIER)
            for link, (_, size, _, _, leverage, area, is_lost), start, end in shares:
                amount = load.amount if roves else load.amount.times(size / total)
                if is_lost:
                    if surely:
                        continue
                    amount = Amount(0.0, max(amount.most, 0.0), 0.0)
                    if 1.5 * load.amount.most * lost / total >= LEAST_FORCE:
                        outcome.may_reach[link] = outcome.part
                elif leverage:
                    full, most, least = amount
                    amount = Amount(
                        full, most + max(most, 0) * leverage / size, least + min(least, 0) * leverage / size
                    )
                outcome.passed[link].append(Load(action, amount, start, end, link, load.direction, area))


def decks_of(space: Space, surfaces: Sequence[Part]) -> dict[tuple[Part, bool, bool], Deck]:
    """On both cores. Each is also `turned` where its direction is open."""

    def both_ways(surface: Part) -> list[Deck]:
        layout = Layout(space, surface)
        deck = Deck(space, surface, False, layout=layout)
        return [deck, Deck(space, surface, True, layout=layout)] if deck.is_open else [deck]

    links = (link for surface in surfaces for link in surface.links)
    found = shared_map(both_ways, surfaces, at_once=_AT_ONCE, known=links, copied=(Deck, Cells))
    return {
        (surface, bool(turned), False): deck
        for surface, decks in zip(surfaces, found, strict=True)
        for turned, deck in enumerate(decks)
    }


def _ends(link: Link, start: float, stop: float, area: shapely.Geometry | None) -> tuple[Vector, Vector]:
    if area is not None or link.lower is None or link.lower.form == "post":
        return link.point, link.point
    first = link.lower.run.point(start)
    return first, first if stop == start else link.lower.run.point(stop)


def _fill(cells: Array, plan: shapely.Geometry) -> bool:
    """Cells do not overlap, so their areas tell whether they leave anything."""
    return bool(abs(plan.area - shapely.area(cells).sum()) < _CRUMB / 2)


def _tiles(piece: shapely.Geometry) -> list[shapely.Geometry]:
    x_0, y_0, x_1, y_1 = piece.bounds
    x, y = np.meshgrid(np.arange(x_0, x_1, _TILE), np.arange(y_0, y_1, _TILE))
    tiles = shapely.intersection(shapely.box(x, y, x + _TILE, y + _TILE).ravel(), piece)
    return [tile for tile in tiles if tile.area > 1]
