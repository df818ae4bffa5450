"""A panel's shape in its own plane: where it has its full thickness, and its openings."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely
from numpy.typing import NDArray

from bimcheck.api import Solid, Vector
from bimcheck.checks.vectors import cross

_ON_FACE = 1.5
_DIGITS = 6
_NO_AREA = 0.01
_SLIVER = 2.0
_LARGE_SIZE = 300.0
_LARGE_SHARE = 0.1


@dataclass(frozen=True, slots=True)
class Outline:
    """Coordinates run along and across one direction, from the centre of the solid."""

    low: tuple[float, float]
    high: tuple[float, float]
    area: float
    """Of its convex hull."""
    flat: bool
    """Most of it has two plane faces, the solid's depth apart."""
    openings: tuple[tuple[float, float, float, float], ...] = ()
    """The bounds of each hole, recess and re-entrant corner."""

    @property
    def length(self) -> float:
        return self.high[0] - self.low[0]

    @property
    def width(self) -> float:
        return self.high[1] - self.low[1]

    @property
    def mean_width(self) -> float:
        return self.area / self.length

    @property
    def cut_width(self) -> float:
        """The most that openings take from one cross-section."""
        return max(
            (
                sum(y_1 - y_0 for x_0, y_0, x_1, y_1 in self.openings if x_0 <= start <= x_1)
                for start, *_ in self.openings
            ),
            default=0.0,
        )

    @property
    def has_large_opening(self) -> bool:
        widest = max((y_1 - y_0 for _, y_0, _, y_1 in self.openings), default=0.0)
        return widest > _LARGE_SIZE + _SLIVER or self.cut_width > _LARGE_SHARE * self.width + _SLIVER


def in_plane(
    solid: Solid, along: Vector, points: Sequence[Vector] | NDArray[np.float64]
) -> NDArray[np.float64]:
    """World points in the coordinates of an `Outline`."""
    axes = np.array([along, cross(solid.z, along)]).T
    projected: NDArray[np.float64] = (np.asarray(points) - solid.centre) @ axes
    return projected


def _plan(solid: Solid, along: Vector) -> bytes:
    """Its vertices in the plane, as a key. Like panels have the same, and so has one in any thickness."""
    return (in_plane(solid, along, solid.mesh.vertices).round(_DIGITS) + 0.0).tobytes()


def _points(plan: bytes) -> NDArray[np.float64]:
    return np.frombuffer(plan).reshape(-1, 2)


@lru_cache(maxsize=64)
def outline_of(solid: Solid, along: Vector) -> Outline:
    if solid.is_box:
        x, y = in_plane(solid, along, solid.mesh.vertices).T.tolist()
        return Outline((min(x), min(y)), (max(x), max(y)), solid.length * solid.width, True)
    faces = solid.mesh.faces
    heights = ((solid.mesh.vertices - solid.centre) @ solid.z)[faces]
    top, bottom = ((np.abs(heights - side * solid.depth / 2) < _ON_FACE).all(axis=1) for side in (1, -1))
    return _outline(_plan(solid, along), np.column_stack([faces, top, bottom]).astype(np.int32).tobytes())


@lru_cache(maxsize=64)
def _outline(plan: bytes, faces: bytes) -> Outline:
    """Each of the `faces` is three corners, and whether it lies on the top and on the bottom."""
    points, table = _points(plan), np.frombuffer(faces, np.int32).reshape(-1, 5)
    (x_0, y_0), (x_1, y_1) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
    area = shapely.multipoints(points).convex_hull.area
    triangles = shapely.polygons(points[table[:, :3]])
    proper = shapely.area(triangles) > _NO_AREA
    top, bottom = (
        shapely.union_all(triangles[proper & (chosen > 0)]).buffer(0.1, join_style="mitre")
        for chosen in table[:, 3:].T
    )
    full = top.intersection(bottom)
    if full.area < shapely.union_all(triangles[proper]).area / 2 or full.is_empty:
        return Outline((x_0, y_0), (x_1, y_1), area, False)
    voids = full.convex_hull.difference(full).buffer(-_SLIVER).buffer(_SLIVER, join_style="mitre")
    openings = tuple(part.bounds for part in shapely.get_parts(voids) if not part.is_empty)
    return Outline((x_0, y_0), (x_1, y_1), area, True, openings)


def blanks(solid: Solid) -> list[tuple[float, float]]:
    """The long and short side of each rectangle that the panel could be cut from, the narrowest first."""
    if solid.is_box:
        return [(solid.length, solid.width)]
    return _blanks(_plan(solid, solid.x))


@lru_cache(maxsize=16)
def _blanks(plan: bytes) -> list[tuple[float, float]]:
    hull = shapely.get_coordinates(shapely.multipoints(_points(plan)).convex_hull)
    edges = np.diff(hull, axis=0)
    edges /= np.linalg.norm(edges, axis=1, keepdims=True)
    along = np.ptp(hull @ edges.T, axis=0)
    across = np.ptp(hull @ (edges[:, ::-1] * (1, -1)).T, axis=0)
    sides = zip(np.maximum(along, across).tolist(), np.minimum(along, across).tolist(), strict=True)
    return sorted(sides, key=lambda blank: blank[1])
