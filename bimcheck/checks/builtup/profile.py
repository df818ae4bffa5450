"""The flanges and webs of an I, T or box section that is modelled as one solid."""

from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bimcheck.api import Solid
from bimcheck.checks.builtup.properties import Webs
from bimcheck.checks.members.section import TOLERANCE

Array = NDArray[np.float64]
Stretch = tuple[float, float]

_MOST_LINES = 16


class Rectangle(NamedTuple):
    """In a cross-section: its sides, and its centre across and up."""

    b: float
    h: float
    y: float
    z: float

    @property
    def top(self) -> float:
        return self.z + self.h / 2

    @property
    def bottom(self) -> float:
        return self.z - self.h / 2

    @property
    def area(self) -> float:
        return self.b * self.h

    @property
    def I_y(self) -> float:
        return self.b * self.h**3 / 12


class _Band(NamedTuple):
    """A stretch of the depth over which the section stays the same."""

    levels: Stretch
    filled: tuple[Stretch, ...]


class Profile(NamedTuple):
    flanges: tuple[Rectangle, ...]
    webs: tuple[Rectangle, ...]


def profiles(solid: Solid) -> dict[Webs, Profile] | None:
    """Both ways to make it. None unless it has one such section from end to end."""
    bands = _bands(solid)
    if not 2 <= len(bands) <= 3:
        return None
    web = min(bands, key=lambda band: sum(right - left for left, right in band.filled))
    flanges = [band for band in bands if band is not web]
    if len(bands) == 3 and web is not bands[1]:
        return None
    if any(len(band.filled) != 1 or not _covers(band.filled[0], web.filled) for band in flanges):
        return None
    depth = (bands[0].levels[0], bands[-1].levels[1])
    beside = (_rectangle(rest, band.levels) for band in flanges for rest in _less(band.filled[0], web.filled))
    return {
        "between": Profile(
            tuple(_rectangle(band.filled[0], band.levels) for band in flanges),
            tuple(_rectangle(one, web.levels) for one in web.filled),
        ),
        "through": Profile(tuple(beside), tuple(_rectangle(one, depth) for one in web.filled)),
    }


def _rectangle(across: Stretch, up: Stretch) -> Rectangle:
    return Rectangle(round(across[1] - across[0], 1), round(up[1] - up[0], 1), sum(across) / 2, sum(up) / 2)


def _covers(flange: Stretch, webs: tuple[Stretch, ...]) -> bool:
    return bool(webs) and flange[0] <= webs[0][0] and webs[-1][1] <= flange[1]


def _less(flange: Stretch, webs: tuple[Stretch, ...]) -> Iterator[Stretch]:
    edges = [flange[0], *(edge for web in webs for edge in web), flange[1]]
    return ((left, right) for left, right in zip(edges[::2], edges[1::2], strict=True) if right > left)


def _bands(solid: Solid) -> list[_Band]:
    points = (solid.mesh.vertices - solid.centre) @ np.array([solid.x, solid.y, solid.z]).T
    triangles = points[solid.mesh.faces]
    flat = np.ptp(triangles, axis=1) < TOLERANCE
    at_end = flat[:, 0] & (np.abs(triangles[:, 0, 0]) > solid.length / 2 - TOLERANCE)
    if not (at_end | flat[:, 1] | flat[:, 2]).all():
        return []
    ys, zs = _lines(points[:, 1]), _lines(points[:, 2])
    if max(len(ys), len(zs)) > _MOST_LINES:
        return []
    end = triangles[at_end & (triangles[:, 0, 0] > 0)][:, :, 1:]
    rows = [(levels, _filled(end, ys, sum(levels) / 2)) for levels in pairwise(zs)]
    bands = []
    for filled, alike in groupby(rows, key=lambda row: row[1]):
        levels = [level for stretch, _ in alike for level in stretch]
        bands.append(_Band((levels[0], levels[-1]), filled))
    return bands


def _lines(coordinates: Array) -> list[float]:
    ordered = np.sort(coordinates)
    clusters = np.split(ordered, np.flatnonzero(np.diff(ordered) > TOLERANCE) + 1)
    return [round(float(cluster.mean()), 2) for cluster in clusters]


def _filled(end: Array, ys: list[float], z: float) -> tuple[Stretch, ...]:
    stretches = []
    for inside, cells in groupby(pairwise(ys), key=lambda cell: _is_within(end, sum(cell) / 2, z)):
        edges = [edge for cell in cells for edge in cell]
        if inside:
            stretches.append((edges[0], edges[-1]))
    return tuple(stretches)


def _is_within(triangles: Array, y: float, z: float) -> bool:
    to = triangles - (y, z)
    following = np.roll(to, -1, axis=1)
    turns = to[..., 0] * following[..., 1] - to[..., 1] * following[..., 0]
    one_way = (turns >= -1e-6).all(axis=1) | (turns <= 1e-6).all(axis=1)
    return bool((one_way & (np.abs(turns.sum(axis=1)) > 1e-3)).any())
