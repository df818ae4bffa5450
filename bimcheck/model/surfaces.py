"""The triangles of many bodies in one table, facing outwards."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from bimcheck.model.arrays import Array, area_vectors, batches, dots, norms, spread, units
from bimcheck.model.bodies import Bodies
from bimcheck.model.records import Mesh

_DEAR = 20
"""So many times fewer triangles than elsewhere are taken at once, and stay in the processor's cache."""
_CORNERS = np.array([[x, y, z] for x in (-1.0, 1.0) for y in (-1.0, 1.0) for z in (-1.0, 1.0)])
_SIDES = np.array([[0, 1, 3, 2], [4, 6, 7, 5], [0, 4, 5, 1], [2, 3, 7, 6], [0, 2, 6, 4], [1, 5, 7, 3]])
_BOX = _CORNERS[_SIDES[:, [0, 1, 2, 0, 2, 3]].reshape(12, 3)]


@dataclass
class Surfaces:
    bodies: Bodies
    start: Array
    count: Array
    """Of each body's triangles."""
    corners: Array
    """From the centre of their body, along the world's axes."""
    normal: Array
    at_end: Array
    """The triangle is on an end of a member, or on an edge of a panel."""

    def near(self, pairs: Array) -> tuple[Array, Array]:
        """The triangles of each first body that the second may touch, after the row of their pair."""
        bodies = self.bodies
        own, other = pairs.T
        row, triangle = spread(self.start[own], self.count[own])
        shift, axes = (bodies.centre[own] - bodies.centre[other]).T, bodies.axes[other].transpose(1, 2, 0)
        margin = (bodies.reach(own) - bodies.half[own]).max(axis=1)
        reaches = bodies.reach(other).T
        # What one axis rules out is not tried along the next.
        for axis in (2, 1, 0):
            direction = axes[axis].take(row, axis=1)
            places = np.einsum("icn,in->cn", self._by_axis.take(triangle, axis=2), direction)
            places += (axes[axis] * shift).sum(axis=0)[row]
            reach = reaches[axis][row] + margin[row] * self.at_end[triangle]
            keep = (places.min(axis=0) <= reach) & (places.max(axis=0) >= -reach)
            row, triangle = row[keep], triangle[keep]
        return row, triangle

    def contains(self, body: Array, points: Array) -> Array:
        """Whether each point, from the centre of its body, is inside it.

        The winding number decides, which small cracks in a mesh do not upset.
        """
        local = dots(self.bodies.axes[body], points[:, None])
        inside = np.asarray((np.abs(local) < self.bodies.half[body]).all(axis=1))
        doubtful = np.flatnonzero(inside & ~self.bodies.is_plain[body])
        for batch in batches(_DEAR * self.count[body[doubtful]]):
            rows = doubtful[batch]
            row, triangle = spread(self.start[body[rows]], self.count[body[rows]])
            angles = windings(
                self._by_axis.take(triangle, axis=2) - points[rows].T.take(row, axis=1)[:, None]
            )
            inside[rows] = np.bincount(row, angles, len(rows)) > np.pi
        return inside

    @cached_property
    def _by_axis(self) -> Array:
        return np.ascontiguousarray(self.corners.T)


def windings(triangles: Array) -> Array:
    """Half the solid angle of each triangle from the origin. Those of a body around it add up to 2π.

    The axes are coordinate, corner and triangle.
    """
    a, b, c = triangles.swapaxes(0, 1)
    dot = partial(np.einsum, "in,in->n")
    i, j, k = (np.sqrt(dot(corner, corner)) for corner in (a, b, c))
    volume = sum(a[n] * (b[n - 2] * c[n - 1] - b[n - 1] * c[n - 2]) for n in range(3))
    return np.asarray(np.arctan2(volume, i * j * k + dot(a, b) * k + dot(b, c) * i + dot(c, a) * j))


def triangles_of(meshes: Sequence[Mesh]) -> tuple[Array, Array]:
    """The corners of all their triangles, and how many each mesh has."""
    if len(meshes) < 2:
        own = [mesh.vertices[mesh.faces] for mesh in meshes]
        return own[0] if own else np.empty((0, 3, 3)), np.array(list(map(len, own)), int)
    vertices, faces = zip(*meshes, strict=True)
    sizes, counts = np.array(list(map(len, vertices))), np.array(list(map(len, faces)))
    numbers = np.concatenate(faces) + np.repeat(np.cumsum(sizes) - sizes, counts)[:, None]
    return np.concatenate(vertices).take(numbers, axis=0), counts


def outward(triangles: Array, body: Array) -> Array:
    """The area vectors of triangles, given from their body's centre. A mirrored mesh is turned in place."""
    vectors = area_vectors(triangles)
    inverted = np.bincount(body, dots(vectors, triangles[:, 0]))[body] < 0
    triangles[inverted] = triangles[inverted, ::-1]
    vectors[inverted] *= -1
    return vectors


def surfaces_of(bodies: Bodies, wanted: Array) -> Surfaces:
    """`wanted` are the rows of the bodies whose triangles are needed."""
    plain = bodies.is_plain[wanted]
    boxes, cut = wanted[plain], wanted[~plain]
    of_boxes = (_BOX * bodies.half[boxes, None, None]) @ bodies.axes[boxes, None]
    meshes = [bodies.mesh[row].vertices[bodies.mesh[row].faces] - bodies.centre[row] for row in cut]
    corners = np.concatenate([of_boxes.reshape(-1, 3, 3), *meshes])
    body = np.repeat(np.append(boxes, cut), np.array([12] * len(boxes) + [len(m) for m in meshes], int))
    vectors = outward(corners, body)
    real = np.flatnonzero(norms(vectors) > 0.5)
    real = real[np.argsort(body[real], kind="stable")]
    corners, normal, body = corners[real], units(vectors[real]), body[real]
    count = np.bincount(body, minlength=len(bodies.half))
    at_end = _at_end(bodies, body, corners, normal)
    return Surfaces(bodies, np.cumsum(count) - count, count, corners, normal, at_end)


def _at_end(bodies: Bodies, body: Array, corners: Array, normal: Array) -> Array:
    """An end looks along the axis, and is near the end that it looks to: a birdsmouth is none."""
    along = dots(normal, bodies.axes[body, 0])
    farthest = (dots(corners, bodies.axes[body, :1]) * np.sign(along)[:, None]).max(axis=1)
    half = bodies.half[body]
    is_end = (
        bodies.is_stick[body] & (np.abs(along) > 0.3) & (farthest > half[:, 0] - 2 * half[:, 1:].max(axis=1))
    )
    return np.where(bodies.is_flat[body], np.abs(dots(normal, bodies.axes[body, 2])) < 0.9, is_end)
