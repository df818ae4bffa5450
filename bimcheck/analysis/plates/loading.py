"""Loads as forces on the nodes."""

import math
from collections.abc import Sequence

import numpy as np
import shapely

from bimcheck.analysis.plates.element import GAUSS
from bimcheck.analysis.plates.mesh import Mesh
from bimcheck.analysis.plates.parts import AreaLoad, Floats, Ints, LineLoad, Load, PatchLoad

_STEP = 50.0
_LEAST_AREA = 1.0


def footprint(load: Load) -> shapely.Geometry | None:
    """Of a load that makes a kink in the moments, which the mesh should follow."""
    if isinstance(load, LineLoad):
        return shapely.LineString([load.start, load.end]) if load.start != load.end else None
    return shapely.make_valid(load.area) if isinstance(load, PatchLoad) else None


def presses(load: Load) -> bool:
    if isinstance(load, LineLoad):
        return load.q + (load.q_end or 0) > 0
    return (load.pressure if isinstance(load, AreaLoad) else load.force) > 0


def nodal_forces(meshes: Sequence[Mesh], cases: Sequence[Sequence[Load]]) -> Floats:
    """(case, unknown). Each area is integrated once, however many cases load it."""
    outlines = shapely.STRtree([mesh.panel.outline for mesh in meshes])
    areas = list({load.area: None for case in cases for load in case if not isinstance(load, LineLoad)})
    units = dict(zip(areas, _unit_pressures(meshes, areas), strict=True))
    totals = np.zeros((len(cases), sum(mesh.size for mesh in meshes)))
    for total, loads in zip(totals, cases, strict=True):
        points, forces = [], []
        for load in loads:
            if isinstance(load, LineLoad):
                places, shares = _samples(load)
                points.append(places)
                forces.append(shares)
                continue
            unknowns, unit = units[load.area]
            if isinstance(load, AreaLoad):
                total[unknowns] += load.pressure * unit
            elif unit.sum() > _LEAST_AREA:
                total[unknowns] += load.force / unit.sum() * unit
            else:
                points.append(shapely.get_coordinates(load.area.centroid))
                forces.append(np.array([load.force]))
        if points:
            total += _at_points(meshes, outlines, shapely.points(np.vstack(points)), np.concatenate(forces))
    return totals


def _unit_pressures(
    meshes: Sequence[Mesh], areas: Sequence[shapely.Geometry | None]
) -> list[tuple[Ints, Floats]]:
    rows = [
        mesh.over(np.array([mesh.panel.outline if area is None else area for area in areas], object))
        for mesh in meshes
    ]
    return [
        (np.concatenate([unknowns for unknowns, _ in own]), np.concatenate([values for _, values in own]))
        for own in zip(*rows, strict=True)
    ]


def _at_points(
    meshes: Sequence[Mesh], outlines: shapely.STRtree, points: np.ndarray, forces: Floats
) -> Floats:
    total = np.zeros(sum(mesh.size for mesh in meshes))
    point, panel = outlines.query_nearest(points, all_matches=False)
    for index in set(panel.tolist()):
        mesh, own = meshes[index], point[panel == index]
        nearest = shapely.get_coordinates(shapely.shortest_line(mesh.panel.outline, points[own]))[::2]
        total += mesh.at(nearest).spread(forces[own, None], len(total))[:, 0]
    return total


def _samples(load: LineLoad) -> tuple[Floats, Floats]:
    length = math.dist(load.start, load.end)
    count = max(math.ceil(length / _STEP), 1)
    t = (np.arange(count)[:, None] + [0.5 - GAUSS / 2, 0.5 + GAUSS / 2]).ravel() / count
    q = load.q + t * (0 if load.q_end is None else load.q_end - load.q)
    return np.outer(1 - t, load.start) + np.outer(t, load.end), q * length / len(t)
