"""Supports and seams as rows of stiff springs, each on the mean deflection of a short piece."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from bimcheck.analysis.plates.mesh import Mesh
from bimcheck.analysis.plates.parts import Floats, Ints, Panel, Seam, Support
from bimcheck.analysis.plates.rows import Rows
from bimcheck.model.plans import polygons_of

PIECE = 400.0
"""The longest piece of a support or seam. It does not depend on the mesh."""
_WIDEST = 600.0
"""A wider contact is a bed, and is divided both ways."""
_REACH = 300.0
_LEDGE = 20.0
_LEAST_CONTACT = 25.0
_SHORTEST_SEAM = 100.0
_SAMPLES = 8


@dataclass(frozen=True, slots=True, eq=False)
class Links:
    """The pieces of all supports, or of all seams."""

    rows: Rows
    """(piece, unknown): how far each is pressed in."""
    owners: Ints
    panels: Ints
    starts: Floats
    ends: Floats
    areas: np.ndarray


def seams_between(panels: Sequence[Panel], gap: float = 20.0) -> list[Seam]:
    """Each straight stretch where an edge of one panel runs along another, at most `gap` away."""
    outlines = np.array([panel.outline for panel in panels], dtype=object)
    seams = []
    for first, second in sorted(shapely.STRtree(outlines).query(outlines, "dwithin", gap).T.tolist()):
        if first < second:
            near = outlines[first].boundary.intersection(outlines[second].buffer(gap, join_style="mitre"))
            lines = [part for part in shapely.get_parts(near) if part.length]
            for line in shapely.get_parts(shapely.line_merge(shapely.MultiLineString(lines))):
                seams += [
                    Seam(first, second, start, end)
                    for start, end in pairwise(line.simplify(1.0).coords)
                    if math.dist(start, end) > max(_SHORTEST_SEAM, 2 * gap)
                ]
    return seams


def contact_of(support: Support, plate: shapely.Geometry) -> shapely.Geometry:
    contact = shapely.make_valid(support.contact)
    if contact.intersection(plate).area > _LEAST_CONTACT or not (gap := contact.distance(plate)) <= _REACH:
        return contact
    return contact.buffer(gap + _LEDGE, join_style="mitre", cap_style="square")


def support_links(meshes: Sequence[Mesh], contacts: Sequence[shapely.Geometry]) -> Links:
    rows, owners, panels, areas, steps = [], [], [], [], []
    for index, mesh in enumerate(meshes):
        on_panel = shapely.intersection(np.array(contacts, dtype=object), mesh.panel.outline)
        own = []
        for part, owner in zip(*polygons_of(on_panel, 1.0), strict=True):
            pieces, step = _divided(part)
            own += pieces
            owners += [owner] * len(pieces)
            steps += [step] * len(pieces)
        integrals = mesh.over(np.array(own, dtype=object))
        rows.append(integrals.times(1 / np.bincount(integrals.row, integrals.values, len(own))))
        panels += [index] * len(own)
        areas += own
    shapes = np.array(areas, dtype=object)
    centres, half = shapely.get_coordinates(shapely.centroid(shapes)), np.array(steps).reshape(-1, 2) / 2
    matrix = Rows.stacked(rows)
    return Links(matrix, np.array(owners, int), np.array(panels, int), centres - half, centres + half, shapes)


def _divided(contact: shapely.Polygon) -> tuple[list[shapely.Geometry], Floats]:
    """Its pieces, and the step from one to the next."""
    points = shapely.get_coordinates(contact)
    near_the_origin = shapely.multipoints(points - points[0])  # map coordinates would cost its precision
    corner, a, _, b = points[0] + shapely.get_coordinates(shapely.oriented_envelope(near_the_origin))[:4]
    across, along = sorted((a - corner, b - corner), key=lambda side: math.hypot(*side))
    length, width = math.hypot(*along), math.hypot(*across)
    post = length <= min(_WIDEST, 2 * width)
    counts = (
        1 if post else math.ceil(length / PIECE - 1e-6),
        1 if width <= _WIDEST else math.ceil(width / PIECE - 1e-6),
    )
    steps = np.array([along / counts[0], across / counts[1]])
    if counts == (1, 1):
        return [contact], steps[0]
    squares = np.indices(counts).reshape(2, -1).T[:, None] + np.array([(0, 0), (1, 0), (1, 1), (0, 1)])
    pieces = shapely.polygons(corner + squares @ steps)
    if contact.area < length * width * (1 - 1e-9):
        pieces = shapely.intersection(pieces, contact)
    return polygons_of(pieces, 0.5)[0].tolist(), steps[0]


def seam_links(meshes: Sequence[Mesh], seams: Sequence[Seam]) -> Links:
    rows = []
    owners, panels, starts, ends = [], [], [np.empty((0, 2))], [np.empty((0, 2))]
    for owner, seam in enumerate(seams):
        if not (count := math.ceil(math.dist(seam.start, seam.end) / PIECE)):
            continue
        stations = np.linspace(seam.start, seam.end, 2 * count * _SAMPLES + 1)
        first, second = (meshes[side].at(stations[1::2]) for side in (seam.first, seam.second))
        piece, unknown = np.r_[first.row, second.row] // _SAMPLES, np.r_[first.unknown, second.unknown]
        rows.append(Rows.summed(piece, unknown, np.r_[first.values, -second.values] / _SAMPLES, count))
        owners += [owner] * count
        panels += [seam.first] * count
        starts.append(stations[:: 2 * _SAMPLES][:-1])
        ends.append(stations[:: 2 * _SAMPLES][1:])
    matrix, no_areas = Rows.stacked(rows), np.empty(0, object)
    return Links(
        matrix, np.array(owners, int), np.array(panels, int), np.vstack(starts), np.vstack(ends), no_areas
    )
