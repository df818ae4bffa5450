"""The areas in which the faces of two solids meet, for many connections at once."""

from collections.abc import Sequence

import numpy as np
import shapely

from bimcheck.model.arrays import Array, clip_all, cross, dots, spread, units
from bimcheck.model.bodies import SLACK, TOUCH
from bimcheck.model.elements import Connection
from bimcheck.model.faces import FACING, FLUSH
from bimcheck.model.plans import merged, shared_areas
from bimcheck.model.solid import Solid
from bimcheck.model.surfaces import outward, triangles_of


def common_areas(connections: Sequence[Connection]) -> tuple[Array, Array]:
    """For each, two axes of its plane, and a geometry in those from its point; None where no faces meet."""
    table = np.array([(*c.point, *c.normal, c.gap) for c in connections])
    point, normal, gap = table[:, :3], table[:, 3:6], table[:, 6]
    across = units(cross(normal, np.eye(3)[np.abs(normal).argmin(axis=1)]))
    frame = np.stack([across, cross(normal, across), normal], axis=1)
    reach = np.abs(gap) / 2 + TOUCH + SLACK
    # Faces that touch at an angle meet in a line; sunk into each other, they have an area.
    facing = np.where(gap < -TOUCH, FACING, FLUSH)
    first, second = (
        _seen(solids, point, frame * [[1], [1], [sense]], reach, facing)
        for solids, sense in (
            ([c.first.solid for c in connections], 1),
            ([c.second.solid for c in connections], -1),
        )
    )
    rows = np.arange(len(connections))
    return frame[:, :2], shared_areas(np.append(first, second), rows, rows + len(rows), on_grid=True)


def _seen(solids: Sequence[Solid], point: Array, frame: Array, reach: Array, facing: Array) -> Array:
    """In each frame, the faces that look along its third axis, cut to within `reach` of its plane."""
    numbers = {solid: number for number, solid in enumerate(dict.fromkeys(solids))}
    body = np.array([numbers[solid] for solid in solids])
    triangles, counts = triangles_of([solid.mesh for solid in numbers])
    triangles -= np.repeat([solid.centre for solid in numbers], counts, axis=0)[:, None]
    normals = units(outward(triangles, np.repeat(np.arange(len(counts)), counts)))

    row, triangle = spread((np.cumsum(counts) - counts)[body], counts[body])
    looks = dots(normals[triangle], frame[row, 2]) > facing[row]
    row, triangle = row[looks], triangle[looks]
    shift = np.array([solid.centre for solid in solids]) - point
    local = (triangles[triangle] + shift[row, None]) @ frame[row].transpose(0, 2, 1)
    planes = np.broadcast_to([(0.0, 0.0, 1.0), (0.0, 0.0, -1.0)], (len(row), 2, 3))
    left, polygons = clip_all(local, planes, np.column_stack([reach[row], reach[row]]))
    return _united(polygons[..., :2], row[left], np.array([solid.is_box for solid in solids]))


def _united(polygons: Array, row: Array, is_box: Array) -> Array:
    shapes: Array = np.full(len(is_box), None, object)
    if not len(row):
        return shapes
    shapely.linestrings(polygons.reshape(-1, 2), indices=np.repeat(row, polygons.shape[1]), out=shapes)
    shapes = shapely.convex_hull(shapes)
    a, b = polygons[:, 1:-1] - polygons[:, :1], polygons[:, 2:] - polygons[:, :1]
    areas = np.abs((a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]).sum(axis=1)) / 2
    counts = np.bincount(row, minlength=len(shapes))
    is_whole = _fill(shapes, np.bincount(row, areas, len(shapes))) & (is_box | (counts <= 2))
    is_piece = ~is_whole[row] & (areas > 0)
    pieces = shapely.convex_hull(shapely.linestrings(polygons[is_piece]))
    is_real = shapely.area(pieces) > 0
    stops = np.cumsum(np.bincount(row[is_piece][is_real], minlength=len(shapes))).tolist()
    pieces = pieces[is_real]
    for one in np.flatnonzero((counts > 0) & ~is_whole).tolist():
        shapes[one] = merged(pieces[stops[one - 1] if one else 0 : stops[one]])
    return shapes


def _fill(hulls: Array, areas: Array) -> Array:
    """Whether the faces fill their hull. Their areas tell, where no face can hide another."""
    filled: Array = np.abs(shapely.area(hulls) - areas) < 1e-9 * areas
    return filled
