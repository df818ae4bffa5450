"""How an element carries gravity, and the line along which it does."""

import math
from collections.abc import Iterable
from typing import Literal, NamedTuple

from bimcheck.model.elements import Element
from bimcheck.model.solid import Vector, dot
from bimcheck.project.grain import is_wall, outer_grain
from bimcheck.project.vocabulary import GRAIN_DIRECTION

Role = Literal["beam", "slab", "column", "wall", "sheathing", "other"]
"""A beam is any member that is not upright. `other` is structure that is not timber."""

_UPRIGHT = math.cos(math.radians(2))
_SLOPED = math.sin(math.radians(5))
_THICKEST_SHEATHING = 44.0


def role_of(element: Element) -> Role:
    solid = element.solid
    if element.kind == "member":
        return "column" if abs(solid.x[2]) >= _UPRIGHT else "beam"
    if element.kind != "panel":
        return "other"
    if not is_wall(solid):
        return "slab"
    return "wall" if solid.depth > _THICKEST_SHEATHING else "sheathing"


def is_sloped(element: Element) -> bool:
    return role_of(element) == "beam" and abs(element.solid.x[2]) > _SLOPED


def size_along(element: Element, direction: Vector) -> float:
    """The extent of an element's box along a unit vector."""
    solid = element.solid
    sides = ((solid.x, solid.length), (solid.y, solid.width), (solid.z, solid.depth))
    return sum(abs(dot(axis, direction)) * size for axis, size in sides)


class Axis(NamedTuple):
    """A line through an element's centre, from 0 to `length`."""

    centre: Vector
    direction: Vector
    length: float

    @property
    def cos(self) -> float:
        """Of its slope."""
        return math.hypot(self.direction[0], self.direction[1])

    def at(self, point: Vector) -> float:
        """The place on the line that lies above or below a point."""
        dx, dy, _ = self.direction
        offset = (point[0] - self.centre[0]) * dx + (point[1] - self.centre[1]) * dy
        return offset / (dx * dx + dy * dy) + self.length / 2

    def extent(self, points: Iterable[Vector]) -> tuple[float, float]:
        places = [min(max(self.at(point), 0.0), self.length) for point in points]
        return min(places), max(places)

    def point(self, x: float) -> Vector:
        (cx, cy, cz), (dx, dy, dz), run = self.centre, self.direction, x - self.length / 2
        return cx + run * dx, cy + run * dy, cz + run * dz


def axis_of(element: Element) -> Axis:
    """Along a beam, along the outer grain of a slab, and level along a wall."""
    solid = element.solid
    if element.kind == "member":
        return Axis(solid.centre, solid.x, solid.length)
    if is_wall(solid):
        return _axis(element, outer_grain(solid, "horizontal").along)
    return _axis(element, outer_grain(solid, element.get(GRAIN_DIRECTION)).along)


def cross_axis_of(slab: Element) -> Axis:
    return _axis(slab, outer_grain(slab.solid, slab.get(GRAIN_DIRECTION)).across)


def _axis(element: Element, direction: Vector) -> Axis:
    return Axis(element.solid.centre, direction, size_along(element, direction))


def covered(extents: Iterable[tuple[float, float]], bridging: float = 0.0) -> float:
    """The length that the extents cover together, with gaps up to `bridging` counted as covered."""
    total, reached = 0.0, -math.inf
    for start, stop in sorted(extents):
        total += max(0.0, stop - (reached if start - reached <= bridging else start))
        reached = max(reached, stop)
    return total
