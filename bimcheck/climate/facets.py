"""The plane faces of a roof, and shapes in plan."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress, pairwise
from typing import NamedTuple, TypeVar

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray

from bimcheck.model.plans import within

Floats = NDArray[np.float64]
T = TypeVar("T")
Point = tuple[float, float]

_SLIVER = 100.0
"""In mm²."""
_JOINT = 50.0
"""Gaps in a roof up to twice this are closed."""
_NOTHING = shapely.MultiPolygon()
_SAME_GRADIENT = 0.02
_SAME_LEVEL = 150.0


class Edge(NamedTuple):
    start: Point
    end: Point
    outward: Floats

    @property
    def line(self) -> shapely.Geometry:
        return shapely.linestrings([self.start, self.end])


@dataclass(frozen=True, eq=False)
class Facet:
    """A plane face that is open to the sky."""

    plan: shapely.Geometry
    normal: tuple[float, float, float]
    """A unit vector that points upwards."""
    point: tuple[float, float, float]
    """Any point of its plane."""

    @classmethod
    def of(cls, corners: ArrayLike) -> "Facet":
        """From the corners of a polygon in space, in either order. It must not be upright."""
        points = np.asarray(corners, dtype=float)
        offsets = points - points[0]
        normal = np.cross(offsets, np.roll(offsets, -1, axis=0)).sum(axis=0)
        if abs(normal[2]) <= 1e-6 * np.linalg.norm(normal):
            raise ValueError("a roof facet has no area in plan")
        x, y, z = (normal * np.sign(normal[2]) / np.linalg.norm(normal)).tolist()
        plan = shapely.make_valid(shapely.Polygon(points[:, :2]), method="structure")
        return cls(plan, (x, y, z), tuple(points[0].tolist()))

    @cached_property
    def fall(self) -> Floats:
        """Downhill in plan, as long as the tangent of the pitch."""
        x, y, z = self.normal
        return np.array([x / z, y / z])

    @cached_property
    def pitch(self) -> float:
        """In degrees."""
        return round(math.degrees(math.atan(math.hypot(*self.fall.tolist()))), 6)

    def falls_towards(self, direction: Floats) -> float:
        """The cosine between downhill and a unit vector in plan; 0 if it is level."""
        return float(self.fall @ direction) / (math.hypot(*self.fall.tolist()) or 1.0)

    def height(self, places: ArrayLike) -> Floats:
        heights: Floats = self.point[2] - (np.asarray(places) - self.point[:2]) @ self.fall
        return heights

    def level(self, x: float, y: float) -> float:
        """`height` at one place."""
        (a, b, c), (i, j, k) = self.point, self.normal
        return c - (i * (x - a) + j * (y - b)) / k

    @cached_property
    def edges(self) -> list[Edge]:
        return list(edges(self.plan))

    def corners(self) -> Floats:
        """(corner, 3)"""
        places = shapely.get_coordinates(self.plan)
        return np.column_stack([places, self.height(places)])


@dataclass(frozen=True, slots=True, eq=False)
class Slope:
    """Facets that lie in one plane and touch: how an export divides a roof must not change its loads."""

    face: Facet
    members: dict[int, Facet]

    def painted(
        self, layers: Iterable[tuple[shapely.Geometry | None, T]]
    ) -> Iterator[tuple[int, shapely.Geometry, T]]:
        """`painted`, with the index of each facet."""
        indices = list(self.members)
        found = painted([facet.plan for facet in self.members.values()], layers)
        return ((indices[row], area, value) for row, area, value in found)


def painted(
    plans: Sequence[shapely.Geometry], layers: Iterable[tuple[shapely.Geometry | None, T]]
) -> Iterator[tuple[int, shapely.Geometry, T]]:
    """Each plan's part in each layer that no earlier layer covers. None covers all."""
    left = dict(enumerate(plans))
    for area, value in layers:
        if area is None:
            yield from ((row, plan, value) for row, plan in left.items())
            return
        shapely.prepare(area)
        for row, plan in list(compress(left.items(), shapely.intersects(area, list(left.values())))):
            if area.covers(plan):
                yield row, left.pop(row), value
            elif (part := areas(plan.intersection(area))) is not _NOTHING:
                yield row, part, value
                left[row] = areas(plan.difference(area))
                if left[row] is _NOTHING:
                    del left[row]


def slopes_of(facets: Sequence[Facet]) -> list[Slope]:
    plans, slopes = np.array([facet.plan for facet in facets], object), []
    for first, rows in _planes(facets, plans):
        tree = shapely.STRtree(plans[rows])
        for part in shapely.get_parts(closed(plans[rows])):
            near = rows[np.sort(tree.query(around := grown(part, 1.0)))]
            members = {
                index: facets[index] if plan is facets[index].plan else replace(facets[index], plan=plan)
                for index, cut in zip(near.tolist(), within(plans[near], around), strict=True)
                if (plan := areas(cut)) is not _NOTHING
            }
            slopes.append(Slope(replace(facets[first], plan=part), members))
    return slopes


def _planes(facets: Sequence[Facet], plans: np.ndarray) -> Iterator[tuple[int, np.ndarray]]:
    """The largest facet that is left, with all that lie in its plane."""
    sizes = shapely.area(plans)
    left = np.flatnonzero(sizes > _SLIVER)
    places = shapely.get_coordinates(shapely.centroid(plans[left])).tolist()
    table = np.array(
        [
            (i / k, j / k, x, y, own.level(x, y))
            for n, (x, y) in zip(left.tolist(), places, strict=True)
            for own in (facets[n],)
            for i, j, k in (own.normal,)
        ]
    )
    while len(left):
        first = int(left[sizes[left].argmax()])
        is_in = np.hypot(*(table[:, :2] - facets[first].fall).T) < _SAME_GRADIENT
        is_in &= np.abs(facets[first].height(table[:, 2:4]) - table[:, 4]) < _SAME_LEVEL
        is_in |= left == first
        yield first, left[is_in]
        left, table = left[~is_in], table[~is_in]


def closed(plans: Iterable[shapely.Geometry]) -> shapely.Geometry:
    """Their union, without the joints between them."""
    whole = shapely.union_all(list(plans))
    return areas(whole.union(grown(grown(whole, _JOINT), -_JOINT)).simplify(0.01))


def grown(shape: shapely.Geometry, by: float) -> shapely.Geometry:
    """With sharp corners. Where two edges are in line, GEOS may divide by zero or cross them."""
    with np.errstate(divide="ignore", invalid="ignore"):
        offset = shapely.buffer(shape, by, join_style="mitre", cap_style="square", mitre_limit=100)
    return shapely.make_valid(offset, method="structure", keep_collapsed=False)


def areas(shape: shapely.Geometry) -> shapely.Geometry:
    """Without the lines and slivers that clipping leaves."""
    if isinstance(shape, shapely.Polygon):
        return shape if shape.area > _SLIVER else _NOTHING
    parts = [part for part in shapely.get_parts(shape) if part.area > _SLIVER] if shape.area > _SLIVER else []
    return shapely.multipolygons(parts) if len(parts) > 1 else parts[0] if parts else _NOTHING


def across(direction: Floats) -> Floats:
    """A quarter turn to the left."""
    return np.array([-direction[1], direction[0]])


def extent(shape: shapely.Geometry, direction: Floats) -> tuple[float, float]:
    places = (shapely.get_coordinates(shape) @ direction).tolist()
    return min(places), max(places)


def size(shape: shapely.Geometry, direction: Floats) -> float:
    low, high = extent(shape, direction)
    return high - low


def rectangle(
    direction: Floats, along: tuple[float, float], sideways: tuple[float, float]
) -> shapely.Geometry:
    """Between these coordinates along a unit vector and `across` it."""
    (i, j), (a, b), (c, d) = direction.tolist(), along, sideways
    return shapely.polygons([(x * i - y * j, x * j + y * i) for x, y in ((a, c), (b, c), (b, d), (a, d))])


def edges(shape: shapely.Geometry) -> Iterator[Edge]:
    """Each straight edge of a polygon's outside, with its outward normal."""
    ring = shapely.get_exterior_ring(shapely.orient_polygons(shape.simplify(5.0)))
    for (a, b), (c, d) in pairwise(shapely.get_coordinates(ring).tolist()):
        yield Edge((a, b), (c, d), np.array([d - b, a - c]) / math.hypot(c - a, d - b))
