"""Where one floor load would cover a place twice: under a panel, or between members that cross."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import shapely

from bimcheck.loads.tributary import NO_SUPPORT, Bay
from bimcheck.model.arrays import norms
from bimcheck.model.plans import within
from bimcheck.model.solid import dot
from bimcheck.structure.parts import Part
from bimcheck.structure.space import GAP

_CROSSING = 0.9
_PARALLEL = 0.99

Corners = list[tuple[float, float]]


def overlaps(
    joists: Sequence[Part],
    bays: Mapping[Part, Sequence[Bay]],
    covered: Sequence[tuple[Part, shapely.Geometry]],
) -> dict[Part, dict[int, float]]:
    """The share of each bay, and of each joist's own strip (-1), that the entry covers in another way.

    Where members cross, the floor spans between those that lie closer together.
    """
    directions = np.array([joist.run.across for joist in joists]).reshape(-1, 3)
    do_cross = bool(joists) and not (np.abs(directions @ directions[0]) > _PARALLEL).all()
    if joists and not do_cross:
        joists = _near(joists, bays, covered)
    if not joists or (not covered and (np.abs(directions @ directions[0]) > _CROSSING).all()):
        return {}
    pieces = [(joist, *piece) for joist in joists for piece in plans_of(joist, bays[joist])]
    plans = shapely.polygons(np.array([piece[3] for piece in pieces]))
    tree = shapely.STRtree(plans)
    rivals: defaultdict[int, list[shapely.Geometry]] = defaultdict(list)
    for own, other in tree.query(plans, "intersects").T.tolist() if do_cross else ():
        (a, _, span, _), (b, _, rival, _) = pieces[own], pieces[other]
        if (
            rival < span
            and abs(dot(a.run.across, b.run.across)) <= _CROSSING
            and _is_at_the_level(a, b, plans[own])
        ):
            rivals[own].append(plans[other])
    for flat, plan in covered:
        for own in tree.query(plan, "intersects").tolist():
            if any(link.lower is pieces[own][0] for link in flat.links) or _lies_over(flat, pieces[own][0]):
                rivals[own].append(plan)
    lost: dict[Part, dict[int, float]] = {}
    rows = list(rivals)
    others = np.array(
        [own[0] if len(own) == 1 else shapely.union_all(own) for own in rivals.values()], object
    )
    shares = shapely.area(within(plans[rows], others)) / shapely.area(plans[rows])
    for own, share in zip(rows, shares.tolist(), strict=True):
        lost.setdefault(pieces[own][0], {})[pieces[own][1]] = round(min(share, 1.0), 4)
    return lost


def _near(
    joists: Sequence[Part],
    bays: Mapping[Part, Sequence[Bay]],
    covered: Sequence[tuple[Part, shapely.Geometry]],
) -> list[Part]:
    """Those whose floor may reach one of the areas."""
    if not covered:
        return []
    table = np.array(
        [
            (
                *j.run.start[:2],
                *j.run.direction[:2],
                j.run.length,
                j.low,
                j.high,
                j.solid.width + j.solid.depth + max([bay.gap for bay in bays[j]], default=0.0),
            )
            for j in joists
        ]
    )
    start, along, (length, low, high, reach) = table[:, :2], table[:, 2:4], table[:, 4:].T
    end, aside = (
        start + along * length[:, None],
        reach[:, None] * np.abs(along[:, ::-1]) / norms(along)[:, None],
    )
    boxes = shapely.box(*(np.minimum(start, end) - aside).T, *(np.maximum(start, end) + aside).T)
    row, flat = shapely.STRtree([plan for _, plan in covered]).query(boxes)
    levels = np.array([(part.low, part.high) for part, _ in covered])[flat]
    near = set(row[(levels[:, 0] - high[row] <= GAP) & (low[row] - levels[:, 1] <= GAP)].tolist())
    carriers = {link.lower for part, _ in covered for link in part.links}
    return [joist for row, joist in enumerate(joists) if row in near or joist in carriers]


def plans_of(joist: Part, bays: Sequence[Bay]) -> Iterator[tuple[int, float, Corners]]:
    """Each with the span of the floor there. A rival's bay counts whole, since it bounds the floor."""
    half, (i, j, _) = joist.thickness / 2, joist.run.across

    def box(start: float, stop: float, near: float, far: float) -> Corners:
        (a, b, _), (c, d, _) = joist.run.point(start), joist.run.point(stop)
        sides = ((a, b, near), (c, d, near), (c, d, far), (a, b, far))
        return [(x + i * aside, y + j * aside) for x, y, aside in sides]

    spans = [bay.gap for bay in bays if bay.gap > 1]
    yield -1, min(spans, default=math.inf), box(0, joist.run.length, -half, half)
    for index, bay in enumerate(bays):
        if bay.gap > 1:
            sign = 1 if bay.side else -1
            reach = bay.gap if bay.kind == NO_SUPPORT else bay.gap / 2
            yield index, bay.gap, box(bay.start, bay.stop, sign * half, sign * (half + reach))


def _is_at_the_level(a: Part, b: Part, plan: shapely.Geometry) -> bool:
    if any(link.lower is a for link in b.links) or any(link.lower is b for link in a.links):
        return True
    x, y = plan.centroid.coords[0]
    levels = [part.run.point(part.run.place((x, y, 0.0)))[2] for part in (a, b)]
    return abs(levels[0] - levels[1]) <= (a.solid.depth + b.solid.depth) / 2 + GAP


def _lies_over(flat: Part, joist: Part) -> bool:
    return max(flat.low - joist.high, joist.low - flat.high) <= GAP and flat.high - flat.low < 1000
