"""Where a straight line runs through a solid."""

import math
from functools import lru_cache

import numpy as np

from bimcheck.api import Solid, Vector
from bimcheck.checks.vectors import moved

Stretch = tuple[float, float]

_WIDEST_DRILLING = 40.0
"""A void up to this long is a drilling or a slot, not the end of the timber."""

_PARALLEL = 1e-4

# Keeps a line off the edges between triangles, which would count twice or not at all.
_NUDGE = (0.0113, 0.0171, 0.0137)


def through_box(solid: Solid, origin: Vector, direction: Vector) -> tuple[Stretch, int] | None:
    """Where the line lies within the solid's box, and the axis (0, 1, 2) of the face that it enters."""
    (x, y, z), (i, j, k), centre = origin, direction, solid.centre
    x, y, z = x - centre[0], y - centre[1], z - centre[2]
    enters, leaves, face = -math.inf, math.inf, 0
    for index, (l, m, n), size in (
        (0, solid.x, solid.length),
        (1, solid.y, solid.width),
        (2, solid.z, solid.depth),
    ):
        at, slope = x * l + y * m + z * n, i * l + j * m + k * n
        if -_PARALLEL <= slope <= _PARALLEL:
            if abs(at) > size / 2:
                return None
            continue
        half = size / 2 if slope > 0 else -size / 2
        near, far = (-half - at) / slope, (half - at) / slope
        if near >= enters:
            enters, face = near, index
        if far < leaves:
            leaves = far
    return ((enters, leaves), face) if leaves > enters else None


@lru_cache(maxsize=512)  # Every rule, and every bound of its inputs, follows the same lines.
def through(solid: Solid, origin: Vector, direction: Vector) -> tuple[Stretch, ...]:
    """Where the line lies within the timber, from `origin`. Drillings and slots count as timber."""
    if solid.is_box:
        found = through_box(solid, origin, direction)
        return (found[0],) if found else ()
    hits = _hits(solid, moved(origin, _NUDGE, 1), direction)
    stretches: list[Stretch] = []
    for enters, leaves in zip(hits[::2], hits[1::2], strict=False):
        if stretches and enters - stretches[-1][1] <= _WIDEST_DRILLING:
            stretches[-1] = (stretches[-1][0], leaves)
        else:
            stretches.append((enters, leaves))
    return tuple(stretches)


def room(solid: Solid, origin: Vector, direction: Vector) -> Stretch | None:
    """How far the timber reaches behind and ahead of a point within it."""
    for enters, leaves in through(solid, origin, direction):
        if enters <= 0 <= leaves:
            return round(-enters, 1), round(leaves, 1)
    return None


def _hits(solid: Solid, origin: Vector, direction: Vector) -> list[float]:
    """The distances at which the line crosses the mesh, by Möller and Trumbore."""
    corners = solid.mesh.vertices[solid.mesh.faces] - origin
    first, second = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
    p, q = np.cross(direction, second), np.cross(first, corners[:, 0])
    determinant = (first * p).sum(axis=1)
    with np.errstate(divide="ignore", invalid="ignore"):
        u, v = -(corners[:, 0] * p).sum(axis=1) / determinant, q @ direction / determinant
        distance = (second * q).sum(axis=1) / determinant
        inside = (np.abs(determinant) > 1e-9) & (u >= 0) & (v >= 0) & (u + v <= 1)
    return sorted(distance[inside].tolist())
