"""A panel's shape in its own plane: where it has its full thickness, and its openings."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely
from numpy.typing import NDArray

from bimcheck.api import Solid, Vector

_ON_FACE = 1.5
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
    axes = np.array([along, np.cross(solid.z, along)]).T
    projected: NDArray[np.float64] = (np.asarray(points) - solid.centre) @ axes
    return projected


@lru_cache(maxsize=64)
def outline_of(solid: Solid, along: Vector) -> Outline:
    points = in_plane(solid, along, solid.mesh.vertices)
    (x_0, y_0), (x_1, y_1) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
    if solid.is_box:
        return Outline((x_0, y_0), (x_1, y_1), solid.length * solid.width, True)
    area = shapely.multipoints(points).convex_hull.area
    heights = ((solid.mesh.vertices - solid.centre) @ solid.z)[solid.mesh.faces]
    triangles = shapely.polygons(points[solid.mesh.faces])
    proper = shapely.area(triangles) > 1e-6

    def face(height: float) -> shapely.Geometry:
        chosen = triangles[proper & (np.abs(heights - height) < _ON_FACE).all(axis=1)]
        return shapely.union_all(chosen).buffer(0.1, join_style="mitre")

    full = face(solid.depth / 2).intersection(face(-solid.depth / 2))
    if full.area < shapely.union_all(triangles[proper]).area / 2 or full.is_empty:
        return Outline((x_0, y_0), (x_1, y_1), area, False)
    voids = full.convex_hull.difference(full).buffer(-_SLIVER).buffer(_SLIVER, join_style="mitre")
    openings = tuple(part.bounds for part in shapely.get_parts(voids) if not part.is_empty)
    return Outline((x_0, y_0), (x_1, y_1), area, True, openings)


def blanks(solid: Solid) -> list[tuple[float, float]]:
    """The long and short side of each rectangle that the panel could be cut from, the narrowest first."""
    if solid.is_box:
        return [(solid.length, solid.width)]
    hull = shapely.get_coordinates(
        shapely.multipoints(in_plane(solid, solid.x, solid.mesh.vertices)).convex_hull
    )
    edges = np.diff(hull, axis=0)
    edges /= np.linalg.norm(edges, axis=1, keepdims=True)
    along = np.ptp(hull @ edges.T, axis=0)
    across = np.ptp(hull @ (edges[:, ::-1] * (1, -1)).T, axis=0)
    sides = zip(np.maximum(along, across).tolist(), np.minimum(along, across).tolist(), strict=True)
    return sorted(sides, key=lambda blank: blank[1])
