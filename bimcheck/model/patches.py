"""The real area in which two elements meet. It is worked out only when asked for."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice

import numpy as np
import shapely

from bimcheck.common.sharing import shared_map
from bimcheck.model.arrays import Array, alike, batches
from bimcheck.model.elements import Connection, Element
from bimcheck.model.facing import common_areas
from bimcheck.model.plans import GRID
from bimcheck.model.solid import Solid, Vector, minus

Range = tuple[float, float]

_OVERHEAD = 200
"""A connection takes as long as this many triangles."""
_WORTH_A_COPY = 4
_ALONG = 1 - 1e-8


@dataclass(frozen=True, slots=True)
class Patch:
    """An area in the plane of a connection. Across a gap or an overlap it is where the two would meet."""

    area: float
    """In mm². It is 0 where only an edge touches a face."""
    centre: Vector
    corners: tuple[Vector, ...]
    """The world points of its outlines."""
    parts: "tuple[Patch, ...]" = ()
    """Where it falls apart, as under a beam that lies on both sides of a door: each area by itself."""

    def extent(self, element: Element) -> tuple[Range, Range, Range]:
        """From where to where it reaches along the element's own axes, in the terms of `Solid.local`."""
        x, y, z = map(sorted, zip(*map(element.solid.local, self.corners), strict=True))
        return (x[0], x[-1]), (y[0], y[-1]), (z[0], z[-1])

    def size(self, element: Element) -> Vector:
        """How far it reaches along the element's length, width and depth."""
        x, y, z = (round(high - low, 2) for low, high in self.extent(element))
        return x, y, z


def contact_patch(connection: Connection) -> Patch:
    """Without a common area, the patch is the connection's point."""
    return _of_boxes(connection) or _as_first_measured(connection)


def measure_patches(connections: Iterable[Connection]) -> None:
    """Ahead of being asked for, and on both cores."""
    wanted = [c for c in connections if c._patch is None and _of_boxes(c) is None]
    if not wanted:
        return
    firsts, number = _equal(wanted)
    distinct = [wanted[row] for row in firsts.tolist()]
    costs = [len(c.first.solid.mesh.faces) + len(c.second.solid.mesh.faces) + _OVERHEAD for c in distinct]
    groups = [distinct[batch] for batch in batches(np.array(costs))]
    patches = list(chain(*shared_map(_of_solids, groups, at_once=_WORTH_A_COPY)))
    for connection, row in zip(wanted, number.tolist(), strict=True):
        connection._patch = _moved(patches[row], minus(connection.point, distinct[row].point))


def _equal(connections: Sequence[Connection]) -> tuple[Array, Array]:
    """Equal boxes that lie alike around their contact have the same patch."""
    columns = [np.array([(*c.point, *c.normal, c.gap) for c in connections])]
    for solids in ([c.first.solid for c in connections], [c.second.solid for c in connections]):
        table = np.array([(*s.centre, *s.x, *s.z, s.length, s.width, s.depth, s.is_box) for s in solids])
        table[:, :3] -= columns[0][:, :3]
        table[:, 3:9] *= table[:, 9:10] / 2
        columns += [table, np.where(table[:, -1:], -1, np.arange(len(table))[:, None])]
    columns[0][:, :6] *= (0, 0, 0, 1000, 1000, 1000)
    return alike(np.hstack(columns))


def _moved(patch: Patch, shift: Vector) -> Patch:
    if not any(shift):
        return patch
    i, j, k = shift
    centre, *corners = [(x + i, y + j, z + k) for x, y, z in (patch.centre, *patch.corners)]
    return Patch(patch.area, centre, tuple(corners), tuple([_moved(part, shift) for part in patch.parts]))


def follows_the_section(connection: Connection) -> bool:
    """Whether the patch shrinks when one of the two is tried with a smaller section."""
    return _of_boxes(connection) is not None


def _of_boxes(connection: Connection) -> Patch | None:
    a, b = connection.first.solid, connection.second.solid
    if not (a.is_box and b.is_box):
        return None
    known = connection._rectangle
    if known is None or known[0] is not a or known[1] is not b:
        known = connection._rectangle = a, b, _rectangle(connection, a, b)
    patch: Patch | None = known[2]
    return patch


def _rectangle(connection: Connection, a: Solid, b: Solid) -> Patch | None:
    """What two boxes share, if they are square to each other and do not cross."""
    low, high = [], []
    middle, point, (l, m, n) = a.local(b.centre), a.local(connection.point), connection.normal
    sides = (b.x, b.length), (b.y, b.width), (b.z, b.depth)
    for number, (i, j, k), begin, size in (
        (0, a.x, 0.0, a.length),
        (1, a.y, -a.width / 2, a.width),
        (2, a.z, -a.depth / 2, a.depth),
    ):
        for (x, y, z), side in sides:  # noqa: B007
            if abs(i * x + j * y + k * z) > _ALONG:
                break
        else:
            return None
        if abs(i * l + j * m + k * n) > 0.5:
            start = stop = point[number]
        else:
            start, stop = max(begin, middle[number] - side / 2), min(begin + size, middle[number] + side / 2)
        if stop < start:
            return None
        low.append(start)
        high.append(stop)
    (x0, y0, z0), (x1, y1, z1) = low, high
    _, short, long = sorted((x1 - x0, y1 - y0, z1 - z0))
    others = ((x0, y1, z0), (x0, y0, z1)) if x0 == x1 else ((x1, y0, z0), (x0, y1, z1))
    corners = a.world(x0, y0, z0), a.world(*others[0]), a.world(x1, y1, z1), a.world(*others[1])
    centre = a.world((x0 + x1) / 2, (y0 + y1) / 2, (z0 + z1) / 2)
    return Patch(round(short, 2) * round(long, 2), centre, corners)


def _as_first_measured(connection: Connection) -> Patch:
    patch: Patch = connection._patch or _of_solids([connection])[0]
    connection._patch = patch
    return patch


def _of_solids(connections: Sequence[Connection]) -> list[Patch]:
    axes, common = common_areas(connections)
    points = np.array([connection.point for connection in connections])
    pieces, row = shapely.get_parts(common, return_index=True)
    is_real = shapely.area(pieces) > 0.25 * shapely.length(pieces)
    pieces, row = pieces[is_real], row[is_real]
    parts: list[list[Patch]] = [[] for _ in connections]
    for index, patch in zip(row.tolist(), _patches(pieces, points[row], axes[row]), strict=True):
        parts[index].append(patch)
    found = []
    for index, (connection, own) in enumerate(zip(connections, parts, strict=True)):
        if len(own) > 1:
            own.sort(key=lambda part: connection.first.solid.local(part.centre))
            shape = np.array([shapely.multipolygons(pieces[row == index])])
            own = [replace(_patches(shape, points[[index]], axes[[index]])[0], parts=tuple(own))]
        found.append(own[0] if own else Patch(0.0, connection.point, (connection.point,)))
    return found


def _patches(shapes: Array, origins: Array, axes: Array) -> list[Patch]:
    outlines = np.column_stack([shapely.centroid(shapes), shapely.simplify(shapes, 5 * GRID)])
    places, index = shapely.get_coordinates(outlines.ravel(), return_index=True)
    row = index // 2
    world = map(tuple, (origins[row] + (places[:, None] @ axes[row])[:, 0]).tolist())
    found = []
    for area, count in zip(shapely.area(shapes).tolist(), np.bincount(row).tolist(), strict=True):
        centre, *corners = dict.fromkeys(islice(world, count))
        found.append(Patch(area, centre, tuple(corners)))
    return found
