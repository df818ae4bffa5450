"""A measured solid: its own axes and its sizes, in mm and world coordinates."""

from dataclasses import dataclass

from bimcheck.model.records import Mesh

Vector = tuple[float, float, float]


def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@dataclass(frozen=True, slots=True, eq=False)
class Solid:
    """The box that the element was cut from.

    `x` runs along the length, `y` along the width and `z` along the depth; they are right-handed unit
    vectors and `z` never points down. A member's depth is the side of its section nearest to vertical,
    and for an upright member the larger side; its `x` then points up. A panel's depth is its thickness
    and its length the longer side.
    """

    centre: Vector
    x: Vector
    y: Vector
    z: Vector
    length: float
    width: float
    depth: float
    mesh: Mesh
    is_box: bool
    """The mesh fills the box: it has no cut of any kind."""

    def local(self, point: Vector) -> Vector:
        """A world point as distances from the start, from the middle of the width and of the depth."""
        offset = (point[0] - self.centre[0], point[1] - self.centre[1], point[2] - self.centre[2])
        return dot(offset, self.x) + self.length / 2, dot(offset, self.y), dot(offset, self.z)
