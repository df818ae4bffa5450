"""Divides a surface in plan into cells, each of which spans the shortest way between two carriers."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from bimcheck.model.arrays import Array
from bimcheck.model.plans import GRID
from bimcheck.structure.decks import Facet, is_in_plane
from bimcheck.structure.parts import Link, Part
from bimcheck.structure.scans import LONGEST, NO_CELLS, TOUCHING, Cells, ends_of, extents, scan
from bimcheck.structure.space import areas_of, without

_ALIKE = math.radians(10)
_TIE = 1.1
"""Spans that differ by less than this factor leave the direction open."""
_NOTHING = 0.1
"""In mm²."""
_SQUARE = 1e-5
"""In mm: an area that is no further from a rectangle is one."""


class Division:
    """The cells of each direction of the carriers, which overlap those of the other directions."""

    def __init__(self, facet: Facet, plan: shapely.Geometry, carriers: Sequence[Part]) -> None:
        """`plan` is the part of the facet that lies on no bed."""
        lines = shapely.linestrings(np.reshape([ends_of(part) for part in carriers], (-1, 2, 2)))
        near = np.flatnonzero(shapely.intersects(plan.buffer(TOUCHING), lines)).tolist()
        own = {number: carriers[number] for number in near if is_in_plane(carriers[number], facet)}
        families = [scan(plan, own, angle) for angle in _directions(facet, own.values())]
        self._all = Cells.join([NO_CELLS, *families])
        self._all.number = np.arange(len(self._all.area))
        self._family = np.repeat(np.arange(len(families)), [len(cells.area) for cells in families])
        self._overlaps = _overlaps(self._all, self._family) if len(set(self._family.tolist())) > 1 else None

    def cells(self, turned: bool, spans: str | None) -> Cells:
        """Where the direction is open, `turned` decides, unless the surface `spans` along "x" or "y"."""
        cells, family = self._all, self._family
        if self._overlaps is None:
            return cells
        own, other, common, shared = self._overlaps
        factor = np.where((family == 0) == turned, _TIE, 1.0)
        if spans in ("x", "y"):
            factor = np.where(np.abs(cells.axes[:, 1, int(spans == "y")]) > 0.7, 1, 100)
        rank = cells.span * factor + family * 1e-3
        beaten, sizes = rank[other] < rank[own], shapely.area(cells.area)
        lost, met = (
            _by_family(len(sizes), own[rows], family[other[rows]], shared[rows]) for rows in (beaten, ...)
        )
        is_left = lost.max(axis=1) <= sizes - _NOTHING
        cutting = beaten & is_left[own] & (shared > _NOTHING)
        is_cut = np.bincount(own[cutting], minlength=len(sizes)) > 0
        # What one other family covers is left with what it shares with those cells that it beats.
        is_tiled = is_cut & (met.max(axis=1) > sizes - _NOTHING) & ((met > 0).sum(axis=1) == 1)
        won = is_tiled[own] & ~beaten & (shared > np.maximum(GRID / 4 * shapely.length(common), _NOTHING))
        areas = cells.area.copy()
        for row in np.flatnonzero(is_cut & ~is_tiled).tolist():
            areas[row] = without(areas[row], cells.area[other[cutting & (own == row)]])
        whole = np.flatnonzero(is_left & ~is_tiled)
        rows, areas = np.concatenate([whole, own[won]]), np.concatenate([areas[whole], common[won]])
        order = np.argsort(rows, kind="stable")
        order = order[np.bincount(rows, shapely.area(areas))[rows[order]] > 1]
        return replace(cells.take(rows[order]), area=areas[order])


def _overlaps(cells: Cells, family: Array) -> tuple[Array, Array, Array, Array]:
    """Each pair of cells of unlike families, both ways round, with what they have in common and its size."""
    areas, axes = cells.area, cells.axes[0]
    points, row = shapely.get_coordinates(areas, return_index=True)
    low, high = extents(row, points @ axes.T)
    is_box = (high - low).prod(axis=1) - shapely.area(areas) < _SQUARE * (high - low).sum(axis=1)
    boxes = shapely.box(*low.T, *high.T)
    a, b = shapely.STRtree(boxes).query(boxes)
    start, stop = np.maximum(low[a], low[b]), np.minimum(high[a], high[b])
    meet = (family[a] < family[b]) & ((stop - start).min(axis=1) > _SQUARE)
    a, b, start, stop = a[meet], b[meet], start[meet], stop[meet]
    plain, common = is_box[a] & is_box[b], np.empty(len(a), object)
    corners = np.column_stack([start, stop])[plain][:, [0, 1, 2, 1, 2, 3, 0, 3]]
    common[plain] = shapely.polygons(corners.reshape(-1, 4, 2) @ axes)
    common[~plain] = [areas_of(one) for one in shapely.intersection(areas[a[~plain]], areas[b[~plain]])]
    return np.r_[a, b], np.r_[b, a], np.tile(common, 2), np.tile(shapely.area(common), 2)


def _by_family(count: int, own: Array, family: Array, shared: Array) -> Array:
    """(cell, family): what is covered. The cells of one family do not overlap each other."""
    covered = np.zeros((count, family.max(initial=0) + 1))
    np.add.at(covered, (own, family), shared)
    return covered


def around_posts(posts: Sequence[Link], carriers: Sequence[Part]) -> Iterator[tuple[Link, shapely.Geometry]]:
    """For each post, the area that is nearer to it than to any other carrier."""
    if not posts:
        return
    lines = shapely.segmentize([shapely.linestrings(ends_of(part)) for part in carriers], LONGEST)
    heads = np.array([link.point[:2] for link in posts])
    points = np.unique(np.concatenate([heads, shapely.get_coordinates(lines)]).round(), axis=0)
    frame = shapely.multipoints(points).envelope.buffer(1e5).envelope
    areas = shapely.get_parts(shapely.voronoi_polygons(shapely.multipoints(points), extend_to=frame))
    areas = areas if len(areas) else np.array([frame])
    rows = shapely.STRtree(areas).nearest(shapely.points(heads))
    yield from zip(posts, areas[rows], strict=True)


def _directions(facet: Facet, carriers: Iterable[Part]) -> list[float]:
    """Those of the carriers, the most first. On a pitched facet they run level or down the slope."""
    lengths: dict[float, float] = {}
    for (a, b), (c, d) in map(ends_of, carriers):
        x, y = c - a, d - b
        angle = math.atan2(y, x)
        angle = next((known for known in lengths if abs(math.sin(known - angle)) < math.sin(_ALIKE)), angle)
        lengths[angle] = lengths.get(angle, 0.0) + math.hypot(x, y)
    found = sorted(lengths, key=lambda angle: -round(lengths[angle]))
    fall = math.atan2(facet.normal[1], facet.normal[0])
    square = [angle for angle in found if abs(math.sin(2 * (angle - fall))) < math.sin(2 * _ALIKE)]
    return square if square and facet.normal[2] < 0.999 else found[:4]
