"""Where to look from. Lengths are in mm, in world coordinates."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np
from numpy.typing import NDArray

from bimcheck.model.solid import Solid

Array = NDArray[np.float64]

FIELD_OF_VIEW = 60.0
"""In degrees. BCF 2.1 reads it as horizontal and 3.0 as vertical, so the picture is square."""
HALF_WIDTH = math.tan(math.radians(FIELD_OF_VIEW / 2))
"""Of the picture, at a distance of 1."""

_FILL = 0.82
_ELEVATION = math.radians(27)
_TURNS = np.radians([55, 125, 235, 305])
_LEAST_DISTANCE = 600.0
_SIGHT_LINE = np.arange(25, _LEAST_DISTANCE, 25)[:, None]
_SIGNS = np.array(list(product((-0.5, 0.5), repeat=3)))


@dataclass(frozen=True, slots=True)
class Camera:
    position: Array
    direction: Array
    up: Array
    distance: float
    """To the middle of what it is aimed at."""

    def seen(self, points: Array) -> Array:
        """Points as distances to the right, downwards and ahead."""
        return np.asarray((points - self.position) @ np.array([self.right, -self.up, self.direction]).T)

    @property
    def right(self) -> Array:
        (a, b, c), (i, j, k) = self.direction.tolist(), self.up.tolist()
        return np.array([b * k - c * j, c * i - a * k, a * j - b * i])


def corners(solids: Sequence[Solid]) -> Array:
    """The eight corners of each solid's box."""
    centres = np.array([solid.centre for solid in solids])
    axes = np.array([(solid.x, solid.y, solid.z) for solid in solids])
    sizes = np.array([(solid.length, solid.width, solid.depth) for solid in solids])
    points: Array = centres[:, None] + _SIGNS @ (axes * sizes[:, :, None])
    return points.reshape(-1, 3)


def aimed_at(solids: Sequence[Solid], obstacles: Sequence[Solid], building_centre: Array) -> Camera:
    """Obliquely from above, past the obstacles or else from outside. The solids fill the picture."""
    points = corners(solids) if solids else np.zeros((1, 3))
    target = (points.min(axis=0) + points.max(axis=0)) / 2
    azimuths = (_heading(solids[0]) if solids else 0.0) + _TURNS
    level = np.stack([np.cos(azimuths), np.sin(azimuths), np.zeros(4)], axis=1)
    vertical = np.array([0.0, 0.0, 1.0])
    directions = level * math.cos(_ELEVATION) - vertical * math.sin(_ELEVATION)
    subject = np.array(solids[0].centre) if solids else target
    hidden = [_count_inside(subject - _SIGHT_LINE * direction, obstacles) for direction in directions]
    # Rounded, so that a symmetrical building is not seen from another side by a rounding error.
    best = np.lexsort((-np.round(level @ (building_centre - target)), hidden))[0]
    direction, up = directions[best], level[best] * math.sin(_ELEVATION) + vertical * math.cos(_ELEVATION)

    close = Camera(target, direction, up, 0.0)
    seen = close.seen(points)
    slope = HALF_WIDTH * _FILL
    # The four sides of the view are pushed in until each touches a corner.
    high = (seen[:, :2] - slope * seen[:, 2:]).max(axis=0)
    low = (seen[:, :2] + slope * seen[:, 2:]).min(axis=0)
    right, down = (high + low) / 2
    distance = max(float((high - low).max()) / (2 * slope), _LEAST_DISTANCE - float(seen[:, 2].min()))
    position = target + right * close.right - down * up - distance * direction
    return Camera(position, direction, up, distance)


def _count_inside(points: Array, solids: Sequence[Solid]) -> int:
    count = 0
    for solid in solids:
        local = (points - solid.centre) @ np.transpose([solid.x, solid.y, solid.z])
        count += (2 * np.abs(local) < (solid.length, solid.width, solid.depth)).all(axis=1).sum()
    return int(count)


def _heading(solid: Solid) -> float:
    """The compass direction of the solid's longest side that is not upright."""
    x, y, _ = solid.x if abs(solid.x[2]) < 0.9 else solid.y
    return round(math.atan2(y, x), 4) % math.pi
