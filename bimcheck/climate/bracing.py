"""The wind's force on the walls of a whole building, and its friction."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import shapely

from bimcheck.climate.facets import Facet, Floats, across, edges, extent, rectangle
from bimcheck.climate.wind import WindCase
from bimcheck.eurocode import wind as ec1

_PROUD = 40.0
"""In mm: a wall's zones are drawn this far in front of it."""


def _seen(facet: Facet, direction: Floats) -> shapely.Geometry:
    """A facet as the wind sees it: across the wind, and up."""
    return shapely.make_valid(
        shapely.transform(
            facet.plan, lambda places: np.column_stack([places @ across(direction), facet.height(places)])
        ),
        method="structure",
        keep_collapsed=False,
    )


def walls_seen(case: WindCase) -> Iterator[tuple[int, shapely.Geometry, float]]:
    """To windward (-1) and to leeward: all that is not roof, across the wind and up, and its push."""
    building, direction = case.exposure.building, case.exposure.direction
    if building.form == "canopy":
        return
    corners = building.corners
    seen = np.column_stack([corners[:, :2] @ across(direction), np.maximum(corners[:, 2], building.ground)])
    feet = [(place, building.ground) for place in extent(building.outline, across(direction))]
    silhouette = shapely.linestrings(np.vstack([seen, feet])).convex_hull
    for sense, label in ((-1, "D"), (1, "E")):
        roofs = [
            _seen(face, direction) for face in building.faces_within if sense * face.fall @ direction > 1e-6
        ]
        wall = silhouette.difference(shapely.union_all([shapely.Polygon(), *roofs]))
        yield sense, wall, -sense * case.q_p * case.exposure.walls[label].low


def wall_zones(case: WindCase) -> Iterator[tuple[str, Floats]]:
    """The label and the four corners of each piece of the outline's walls, from the ground to the roof."""
    building, direction, e = case.exposure.building, case.exposure.direction, case.exposure.e
    if building.form == "canopy":
        return
    front = extent(building.outline, direction)[0]
    bands = [
        rectangle(direction, (front, front + depth), extent(building.outline, across(direction)))
        for depth in (e / 5, e)
    ]
    borders = shapely.union_all(shapely.boundary([*bands, *(slope.face.plan for slope in building.slopes)]))
    sides = ((one.line, one.outward) for part in shapely.get_parts(building.outline) for one in edges(part))
    for edge, outward in sides:
        cuts = shapely.line_locate_point(edge, shapely.points(shapely.get_coordinates(edge & borders)))
        places = np.unique(np.round([0.0, edge.length, *cuts]))
        for start, end in pairwise(shapely.get_coordinates(shapely.line_interpolate_point(edge, places))):
            ends, middle = np.array([start, end]), (start + end) / 2
            face = min(
                (slope.face for slope in building.slopes),
                key=lambda one: (round(one.plan.distance(shapely.points(middle))), -one.height(middle)),
                default=None,
            )
            tops = face.height(ends) if face else np.full(2, building.ground + building.height)
            feet = np.column_stack([ends + _PROUD * outward, np.full(2, building.ground)])
            heads = np.column_stack([feet[:, :2], tops])
            yield case.wall(middle.tolist(), outward.tolist()).label, np.vstack([feet, heads[::-1]])


def friction(case: WindCase) -> float:
    """EN 1991-1-4, 5.3(4) and 7.5."""
    building, b, d = case.exposure.building, case.exposure.b, case.exposure.d
    roof, h = building.roof_area, building.height
    if building.form == "canopy":
        return float(ec1.C_FR * case.q_p * 2 * roof)
    parallel = roof + 2 * d * h
    return (
        ec1.C_FR * case.q_p * parallel * max(0.0, 1 - min(2 * b, 4 * h) / d) if parallel > 8 * b * h else 0.0
    )
