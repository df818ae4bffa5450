"""A member seen from the side or in plan, and the holes and cuts that show there."""

import math
from collections.abc import Iterator

import numpy as np
import shapely

from bimcheck.model.arrays import Array, area_vectors
from bimcheck.model.cuts.edges import cuts_in_edge
from bimcheck.model.cuts.kinds import TOLERANCE, Cut, Plane, Point
from bimcheck.model.plans import united

_STRAIGHT = 0.1
_WIDEST_SLOT = 20.0


class View:
    def __init__(self, triangles: Array, plane: Plane) -> None:
        self.plane = plane
        seen, up = (1, 2) if plane == "y" else (2, 1)
        facing = triangles[area_vectors(triangles)[:, seen] > 0.01][..., [0, up]]
        union = united(shapely.polygons(facing))
        parts = [part for part in shapely.get_parts(union) if _is_real(part)]
        self.is_whole = len(parts) == 1
        """False for a mesh that is too damaged to show one outline."""
        self._holes = [
            hole for part in parts for ring in part.interiors if _is_real(hole := shapely.Polygon(ring))
        ]
        self._outline = _corners(parts[0].exterior) if self.is_whole else []
        rings = [self._outline, *(_corners(hole.exterior)[::-1] for hole in self._holes)]
        self._sides = np.array(
            [(a, b) for ring in rings for a, b in zip(ring, ring[1:] + ring[:1], strict=True)]
        )

    def cover(self, places: Array) -> Array:
        """How much of the depth is timber at each place."""
        heights, signs = self._crossings(places)
        covered: Array = -(heights * signs).sum(axis=0)
        return covered

    def edges(self, x: float) -> tuple[float, float]:
        """The underside and the top at a place."""
        heights, signs = self._crossings(np.array([x]))
        crossed = heights[signs != 0]
        return (float(crossed.min()), float(crossed.max())) if len(crossed) else (0.0, 0.0)

    def _crossings(self, places: Array) -> tuple[Array, Array]:
        (x0, u0), (x1, u1) = self._sides.transpose(1, 2, 0)[..., None]
        signs = 1.0 * ((x0 <= places) & (places < x1)) - ((x1 <= places) & (places < x0))
        return u0 + (u1 - u0) * (places - x0) / np.where(x1 == x0, 1.0, x1 - x0), signs

    def cuts(self) -> Iterator[Cut]:
        ring = self._outline
        xs, us = zip(*ring, strict=True)
        start, stop, depth = min(xs), max(xs), max(us) - min(us)
        first = [i for i, x in enumerate(xs) if x < start + TOLERANCE]
        last = [i for i, x in enumerate(xs) if x > stop - TOLERANCE]
        a, d = min(first, key=us.__getitem__), max(first, key=us.__getitem__)
        b, c = min(last, key=us.__getitem__), max(last, key=us.__getitem__)
        for side, edge in ((-1, _between(ring, a, b)), (1, _between(ring, c, d)[::-1])):
            yield from cuts_in_edge(edge, self.plane, side, depth)
        for end, face in ((-1, _between(ring, d, a)), (1, _between(ring, b, c))):
            if (fork := _around(face, self.plane)).length > 2 * TOLERANCE:
                yield fork._replace(kind="slot", end=end)
        for hole in self._holes:
            cut = _around(_corners(hole.exterior), self.plane)
            if cut.depth <= _WIDEST_SLOT and cut.length > 2.5 * cut.depth:
                yield cut._replace(kind="slot")
            else:
                filled = hole.area / (math.pi / 4 * cut.length * cut.depth)
                yield cut._replace(is_round=0.93 < filled < 1.03 and abs(cut.length / cut.depth - 1) < 0.05)


def _is_real(shape: shapely.Geometry) -> bool:
    """More than a crack between triangles."""
    return bool(shape.area > 0.2 * shape.length)


def _corners(ring: shapely.LinearRing) -> list[Point]:
    """Anticlockwise, without the points along straight sides."""
    simple = shapely.simplify(shapely.normalize(shapely.Polygon(ring)), _STRAIGHT).exterior
    corners = [(round(x, 2), round(u, 2)) for x, u in shapely.get_coordinates(simple)[:-1].tolist()]
    return corners if simple.is_ccw else corners[::-1]


def _between(ring: list[Point], first: int, last: int) -> list[Point]:
    return ring[first : last + 1] if first <= last else ring[first:] + ring[: last + 1]


def _around(points: list[Point], plane: Plane) -> Cut:
    xs, us = zip(*points, strict=True)
    return Cut("hole", min(xs), max(xs), plane, depth=max(us) - min(us), outline=tuple(points))
