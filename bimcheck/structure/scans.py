"""Divides a surface in plan into cells that span between carriers of about one direction."""

import math
from bisect import bisect, insort
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np
import shapely

from bimcheck.model.arrays import Array, Table
from bimcheck.model.plans import polygons_of, within
from bimcheck.structure.parts import Part

LONGEST = 600.0
"""In mm: a cell's load is even along its carrier, so a cell is no longer than this."""
TOUCHING = 150.0
_CROSSING = math.cos(math.radians(70))
_OVERHANG = 2000.0
_LAST = 1e6


@dataclass(eq=False)
class Lines(Table):
    """Carriers as v = v_0 + slope · u, where u runs along the carriers and v across them."""

    carrier: Array
    """Its number; -1 for none."""
    v_0: Array
    slope: Array
    half: Array

    def at(self, u: Array) -> Array:
        return np.asarray(self.v_0 + self.slope * u)


@dataclass(eq=False)
class Cells(Table):
    """A row for each piece. The pieces of one cell follow each other, and differ only in their area."""

    area: Array
    number: Array
    axes: Array
    """u and v, as rows."""
    sides: Array
    """The columns of `Lines`, for its first carrier and its second. Over a carrier and on an overhang
    there is no second."""
    span: Array
    back_span: Array
    """Of an overhang."""

    def side(self, which: int) -> Lines:
        carrier, v_0, slope, half = self.sides[:, which].T
        return Lines(carrier.astype(int), v_0, slope, half)

    def corners(self) -> tuple[Array, Array, Array]:
        """The row, u and v of each corner of the areas."""
        points, row = shapely.get_coordinates(self.area, return_index=True)
        u, v = np.einsum("nab,nb->an", self.axes[row], points)
        return row, u, v


NO_CELLS = Cells(
    np.empty(0, object), np.empty(0, int), np.empty((0, 2, 2)), np.empty((0, 2, 4)), np.empty(0), np.empty(0)
)

_Line = tuple[int, float, float, float]
_NO_LINE: _Line = -1, 0.0, 0.0, 0.0


def ends_of(carrier: Part) -> tuple[tuple[float, float], tuple[float, float]]:
    return carrier.run.start[:2], carrier.run.point(carrier.run.length)[:2]


def extents(groups: Array, values: Array) -> tuple[Array, Array]:
    """The least and the greatest in each run of equal `groups`."""
    starts = np.flatnonzero(np.diff(groups, prepend=-1))
    return np.minimum.reduceat(values, starts), np.maximum.reduceat(values, starts)


def scan(plan: shapely.Geometry, carriers: dict[int, Part], angle: float) -> Cells:
    axes = np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]])
    lines = _lines(carriers, axes)
    reach = shapely.get_coordinates(plan) @ axes[0]
    low, high = float(reach.min()), float(reach.max())
    cuts = {round(u) for start, stop, _, _ in lines for u in (start, stop) if low + 1 < u < high - 1}
    drafts: list[tuple[float, ...]] = []
    for start, stop in pairwise(sorted(cuts | {low, high})):
        middle, count = (start + stop) / 2, math.ceil((stop - start) / LONGEST)
        if row := _side_by_side([line[2:] for line in lines if line[0] < middle < line[1]], middle):
            for a, b in pairwise([*(start + n * ((stop - start) / count) for n in range(count)), stop]):
                drafts += _across(row, a, b)
    if not drafts:
        return NO_CELLS
    table = np.array(drafts)
    areas = within(shapely.polygons(table[:, :8].reshape(-1, 4, 2) @ axes), plan)
    pieces, draft = polygons_of(areas, 1.0)
    table, count = table[draft], len(draft)
    sides = table[:, 8:16].reshape(-1, 2, 4)
    return _as_held(Cells(pieces, np.arange(count), np.tile(axes, (count, 1, 1)), sides, *table[:, 16:].T))


def _lines(carriers: dict[int, Part], axes: Array) -> list[tuple[float, float, bool, _Line]]:
    """From where to where each runs, and whether it is a member. Members come first, and the upper first."""
    found = []
    ranked = sorted(carriers.items(), key=lambda one: (one[1].role == "support", -one[1].high))
    ends = np.reshape([ends_of(part) for _, part in ranked], (-1, 2, 2)) @ axes.T
    for (number, part), own in zip(ranked, ends.tolist(), strict=True):
        (u_0, v_0), (u_1, v_1) = sorted(own)
        if (cos := (u_1 - u_0) / math.hypot(u_1 - u_0, v_1 - v_0)) >= _CROSSING:
            slope = (v_1 - v_0) / (u_1 - u_0)
            line = number, v_0 - slope * u_0, slope, min(part.thickness, 600.0) / 2 / cos
            found.append((u_0, u_1, part.role != "support", line))
    return found


def _side_by_side(lines: Sequence[tuple[bool, _Line]], u: float) -> list[_Line]:
    """Of two in one place the earlier counts. A wall between joists takes nothing from them."""
    kept: list[tuple[float, _Line]] = []
    members = [-math.inf, math.inf]
    for is_member, line in lines:
        v, half = line[1] + line[2] * u, line[3]
        at = bisect(kept, (v, line))
        # Those that are kept clear each other, so only the next two can be in its way.
        if all(abs(v - w) > max(half, other[3]) for w, other in kept[max(at - 1, 0) : at + 1]):
            if is_member:
                insort(members, v)
            elif members[after := bisect(members, v)] - members[after - 1] <= _OVERHANG:
                continue
            kept.insert(at, (v, line))
    return [line for _, line in kept]


def _across(row: Sequence[_Line], a: float, b: float) -> list[tuple[float, ...]]:
    """For each cell from `a` to `b`: its corners, its two lines, its span and its back span."""
    middles = [v_0 + slope * ((a + b) / 2) for _, v_0, slope, _ in row]
    backs = (abs(middles[1] - middles[0]), abs(middles[-1] - middles[-2])) if len(row) > 1 else (0.0, 0.0)
    cells = [(*row[0], *_NO_LINE, _LAST, backs[0]), (*row[0], *_NO_LINE, 0.0, 0.0)]
    for (first, second), (near, far) in zip(pairwise(row), pairwise(middles), strict=True):
        cells += (*first, *second, far - near, 0.0), (*second, *_NO_LINE, 0.0, 0.0)
    cells.append((*row[-1], *_NO_LINE, _LAST, backs[1]))
    return [
        (a, v_a, b, v_b, b, w_b, a, w_a, *cell)
        for cell, (v_a, w_a), (v_b, w_b) in zip(cells, _faces(row, a), _faces(row, b), strict=True)
        if w_a - v_a + w_b - v_b > 0.1
    ]


def _faces(row: Sequence[_Line], u: float) -> Iterator[tuple[float, float]]:
    faces = [v_0 + slope * u + side for _, v_0, slope, half in row for side in (-half, half)]
    return pairwise(accumulate([faces[0] - _OVERHANG, *faces, faces[-1] + _OVERHANG], max))


def _as_held(cells: Cells) -> Cells:
    """Beside an opening, what is left of a cell hangs over from the carrier that it still reaches."""
    row, u, v = cells.corners()
    reached, furthest = [], []
    for lines in cells.side(0), cells.side(1):
        least, most = extents(row, np.abs(v - lines.take(row).at(u)) - lines.half[row])
        reached.append((least < TOUCHING) & (lines.carrier >= 0))
        furthest.append(most)
    hangs, reach = (cells.span != 0) & ~(reached[0] & reached[1]), np.where(reached[0], *furthest)
    cells.sides[hangs & ~reached[0], 0] = cells.sides[hangs & ~reached[0], 1]
    cells.sides[hangs, 1], cells.span[hangs] = _NO_LINE, _LAST + reach[hangs]
    return cells.take(~hangs | ((reached[0] | reached[1]) & (reach <= _OVERHANG + 1)))
