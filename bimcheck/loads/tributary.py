"""The width of floor that a joist carries: half the gap to the parallel neighbour on each side."""

import math
from collections.abc import Collection, Mapping, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np
import shapely

from bimcheck.model.arrays import dots
from bimcheck.structure.parts import Part, Rank

_PARALLEL = math.cos(math.radians(20))
_STEEPEST = math.tan(math.radians(60))
_SHORTEST = 300.0
"""In mm: a shorter stretch without a neighbour is no free edge, and a shorter neighbour is a post."""

MEMBER, WALL, NO_SUPPORT = range(3)
"""What a neighbour is. One of an earlier kind goes first, however much nearer the other is."""


class Bay(NamedTuple):
    """A stretch along a joist, and the clear gap in plan to what lies beside it there."""

    kind: int
    gap: float
    start: float
    stop: float
    rise: float
    """How much higher or lower that lies, for each mm between the axes."""
    side: int
    neighbour: Part | None
    """None where the stretch only continues the bay beside it, as along a hip."""


class Neighbours:
    def __init__(
        self, parts: Sequence[Part], named: Collection[Part], floors: Mapping[Part, int] | None = None
    ) -> None:
        """`named` carry a floor load. Those are neighbours at any height, and the others only if flush.

        `floors` has a bit for each load that names a part.
        """
        self._parts = [p for p in parts if p.form in ("beam", "wall") and p.role not in ("ignore", "surface")]
        self._rows = {part: row for row, part in enumerate(self._parts)}
        rows = (
            (*s.centre, *s.x, *s.y, *s.z, s.length, s.width, s.depth, *p.run.direction, p.run.length)
            for p in self._parts
            for s in (p.element.solid,)
        )
        table = np.fromiter(chain.from_iterable(rows), float).reshape(-1, 19)
        self._centre, self._half = table[:, :3], table[:, 3:12].reshape(-1, 3, 3) * table[:, 12:15, None] / 2
        along, self._length = table[:, 15:18], table[:, 18]
        across = np.cross((0, 0, 1), along)
        across /= np.linalg.norm(across, axis=1, keepdims=True)
        self._axes = np.stack([along, across, np.cross(along, across)], axis=1)
        self._columns = np.ascontiguousarray(self._half.transpose(0, 2, 1))
        self._own = np.abs(self._axes @ self._columns).sum(axis=2)
        self._named = np.array([part in named for part in self._parts], bool)
        self._floor = np.array([floors.get(part, 0) if floors else 1 for part in self._parts], object)
        self._kind = np.array([_kind_of(part) for part in self._parts], int)
        self._is_wall = np.array([part.form == "wall" for part in self._parts], bool)
        self._extent = np.abs(self._half).sum(axis=1)
        low, high = (self._centre - self._extent).T, (self._centre + self._extent).T
        self._tree = shapely.STRtree(shapely.box(low[0], low[1], high[0], high[1]))

    def bays(self, reach: Mapping[Part, float]) -> dict[Part, list[Bay]]:
        """For each joist, its bays on both sides. Beyond its `reach` lies a free edge, which has no bay."""
        if not reach:
            return {}
        rows, limits = np.array([self._rows[joist] for joist in reach]), np.array(list(reach.values()))
        around = self._extent[rows] + np.abs(self._axes[rows, 1]) * limits[:, None]
        low, high = (self._centre[rows] - around).T, (self._centre[rows] + around).T
        asked, j = self._tree.query(shapely.box(low[0], low[1], high[0], high[1]))
        bottom, top = self._centre[:, 2] - self._extent[:, 2], self._centre[:, 2] + self._extent[:, 2]
        i, limit = rows[asked], limits[asked]
        apart = np.maximum(bottom[i] - top[j], bottom[j] - top[i])
        near = np.flatnonzero((apart < limit * self._named[j]) & (i != j))
        i, j, limit = i[near], j[near], limit[near]
        # A wall is compared by the direction across it.
        lines, which = self._axes.reshape(-1, 3), self._is_wall[j]
        cos = dots(lines.take(3 * i + which, axis=0), lines.take(3 * j + which, axis=0))
        i, j, limit = (column[np.abs(cos) >= _PARALLEL] for column in (i, j, limit))

        # The neighbour's box along the joist, level across it, and square to both.
        axes = self._axes.take(i, axis=0)
        middle = dots(axes, (self._centre.take(j, axis=0) - self._centre.take(i, axis=0))[:, None])
        half = np.abs(axes @ self._columns.take(j, axis=0)) @ np.ones(3)
        length, (_, width, depth) = self._length[i], self._own.take(i, axis=0).T
        start = np.maximum(middle[:, 0] - half[:, 0] + length / 2, 0)
        stop = np.minimum(middle[:, 0] + half[:, 0] + length / 2, length)
        aside = np.abs(middle[:, 1])
        nearest = aside - half[:, 1] - width
        widest = aside + half[:, 1] - 2 * self._own[j, 1] - width
        higher = np.where(self._is_wall[j], 0, middle[:, 2] + self._own[j, 2] - depth)
        flush = (middle[:, 2] + half[:, 2] >= depth - np.maximum(50, depth / 2)) & (
            middle[:, 2] - half[:, 2] < depth - 1
        )
        on_a_fall = (
            self._named[j] & (np.abs(higher) <= _STEEPEST * aside) & (np.hypot(nearest, higher) <= limit)
        )
        beside = (flush | on_a_fall) & (aside > width) & (nearest <= limit)
        beside &= stop - start >= np.minimum(_SHORTEST, length / 2)
        rise = np.where(self._named[j], np.abs(higher) / np.maximum(aside, 1), 0)
        start, stop = np.where(start > _SHORTEST, start, 0), np.where(stop < length - _SHORTEST, stop, length)
        side, gap = (middle[:, 1] > 0).astype(int), np.maximum(widest, 0)

        # Ceiling joists between floor joists are of another floor.
        is_under = beside & ~flush & (higher < 0)
        is_under[is_under] = self._floor[i[is_under]] & self._floor[j[is_under]] == 0
        order, rank = np.flatnonzero(beside), ((2 * i + side) * 3 + self._kind[j]) * 2 + is_under
        order = order[np.lexsort((start[order], np.round(aside * np.hypot(1, rise), 1)[order], rank[order]))]
        # The nearest on a side mostly runs all along, and then no other matters.
        group = 2 * i[order] + side[order]
        first = np.flatnonzero(np.diff(group, prepend=-1))
        whole = np.repeat(((start == 0) & (stop == length))[order[first]], np.diff(first, append=len(order)))
        whole[first] = False
        order = order[~whole]
        columns = [column[order].tolist() for column in (self._kind[j], gap, start, stop, rise, side)]
        bays = list(map(Bay, *columns, map(self._parts.__getitem__, j[order].tolist())))
        bounds = np.searchsorted(group[~whole], 2 * rows[:, None] + np.arange(3)).tolist()
        return {
            joist: _nearest(bays[a:b], joist.run.length) + _nearest(bays[b:c], joist.run.length)
            for joist, (a, b, c) in zip(reach, bounds, strict=True)
        }


def _kind_of(part: Part) -> int:
    if part.role == "structure" and part.form == "beam":
        return MEMBER
    return WALL if part.role in ("structure", "support") and part.rank is Rank.FIRM else NO_SUPPORT


def _nearest(candidates: list[Bay], length: float) -> list[Bay]:
    """The first of one side's candidates at each place. A member's bay goes on where there is none."""
    if not candidates or (candidates[0].start == 0 and candidates[0].stop == length):
        return candidates[:1]
    chosen = []
    members = [bay for bay in candidates if bay.kind == MEMBER]
    for start, stop in pairwise(
        sorted({0.0, length, *(x for bay in candidates for x in (bay.start, bay.stop))})
    ):
        bay = next((bay for bay in candidates if bay.start <= start and stop <= bay.stop), None)
        if bay is None and members:
            bay = min(members, key=lambda bay: max(bay.start - stop, start - bay.stop))._replace(
                neighbour=None
            )
        if bay:
            chosen.append(bay._replace(start=start, stop=stop))
    return chosen
