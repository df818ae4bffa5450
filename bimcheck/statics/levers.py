"""The lever rule for the cells of a surface: which stretch of which carrier takes how much of an area."""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
import shapely

from bimcheck.model.arrays import Array
from bimcheck.structure.parts import Link, Run
from bimcheck.structure.scans import Cells, extents

_SLIGHT_OVERHANG = 100.0

_Pair = tuple[float, float]
_is_alike = partial(math.isclose, rel_tol=0.005, abs_tol=1.0)


class Share(NamedTuple):
    """An area in mm², on a stretch of a carrier or on a bed."""

    link: Link | None
    size: float
    start: float = 0.0
    stop: float = 0.0
    leverage: float = 0.0
    """What an overhang may add to it."""
    plan: shapely.Geometry | None = None
    is_lost: bool = False
    """It is too far from its link to be sure to get there."""


def levered(pieces: Cells, plan: Array | int, runs: Sequence[Run]) -> list[list[float]]:
    """For both sides of each cell under each plan: the plan, the carrier, start, stop, size and leverage."""
    if not len(pieces.area):
        return []
    plan = np.broadcast_to(plan, pieces.number.shape)
    begins = (np.diff(pieces.number, prepend=-1) != 0) | (np.diff(plan, prepend=-1) != 0)
    rows, cell = np.flatnonzero(begins), np.cumsum(begins) - 1
    cells, sizes = pieces.take(rows), shapely.area(pieces.area)
    size, centres = np.bincount(cell, sizes), shapely.get_coordinates(shapely.centroid(pieces.area))
    u, at = (np.bincount(cell, sizes * x) / size for x in np.einsum("nab,nb->an", pieces.axes, centres))
    first, second = cells.side(0), cells.side(1)
    near, far = first.at(u) + first.half, second.at(u) - second.half
    share = np.clip((at - near) / np.maximum(far - near, 1e-6), 0, 1) * (second.carrier >= 0)
    lever = np.abs(at - first.at(u))
    overhangs = (second.carrier < 0) & (cells.back_span > 0) & (lever > _SLIGHT_OVERHANG)
    leverage = np.divide(size * lever, cells.back_span, out=np.zeros(len(size)), where=overhangs)
    row, along, _ = pieces.corners()
    reach, table = (
        extents(cell[row], along),
        np.array([(*r.start[:2], *r.direction[:2], r.length) for r in runs]),
    )
    sides = []
    for lines, own in (first, 1 - share), (second, share):
        a, b, i, j, length = table[lines.carrier].T
        ends = (cells.axes[:, 0].T * x + cells.axes[:, 1].T * lines.at(x) for x in reach)
        places = [np.clip(((x - a) * i + (y - b) * j) / (i * i + j * j), 0, length) for x, y in ends]
        sides.append((plan[rows], lines.carrier, *np.sort(np.round(places, 1), axis=0), size * own, leverage))
    found = np.transpose(sides, (2, 0, 1)).reshape(-1, 6)
    return list(found[found[:, 4] > 0].tolist())


def merged(links: Sequence[Link], count: int, rows: list[list[float]]) -> list[list[Share]]:
    """By plan. Equal stretches of a carrier are added up, and so are those in a row that are as dense."""
    stretches: defaultdict[_Pair, dict[_Pair, _Pair]] = defaultdict(dict)
    for plan, carrier, start, stop, size, leverage in rows:
        own = stretches[plan, carrier]
        before = own.get((start, stop), (0.0, 0.0))
        own[start, stop] = before[0] + size, before[1] + leverage
    found: list[list[Share]] = [[] for _ in range(count)]
    for (plan, carrier), own in stretches.items():
        link, shares = links[int(carrier)], found[int(plan)]
        ((a, b), (total, more)), *others = sorted(own.items())
        for (start, stop), (size, leverage) in others:
            first, second = b - a, stop - start
            if (
                abs(b - start) < 1
                and _is_alike(total * second, size * first)
                and _is_alike(more * second, leverage * first)
            ):
                b, total, more = stop, total + size, more + leverage
            else:
                shares.append(Share(link, total, a, b, more))
                a, b, total, more = start, stop, size, leverage
        shares.append(Share(link, total, a, b, more))
    return found
