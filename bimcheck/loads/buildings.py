"""The buildings of a model: what stands apart meets the wind by itself."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from bimcheck.loads.roofs import Piece
from bimcheck.model.arrays import Array
from bimcheck.structure.graphs import clusters
from bimcheck.structure.parts import Part
from bimcheck.structure.space import Space

_APART = 500.0
"""In mm: roofs and structures that come nearer to each other in plan are one building."""


class House(NamedTuple):
    pieces: list[Piece]
    parts: dict[Part, None]


def houses_of(space: Space, pieces: Sequence[Piece], roof: shapely.Geometry) -> list[House]:
    """The largest first. All that has no roof is one more, and a support goes with what is nearest."""
    roofs = [part for part in shapely.get_parts(roof).tolist() if not part.is_empty]
    shapes = np.array(roofs + _beyond(space, roofs))
    groups = _together(shapes, len(roofs)) if roofs else []
    roofed = [rows for rows in groups if rows[0] < len(roofs)]
    roofed.sort(key=lambda rows: -round(shapely.area(shapes[rows]).sum()))
    if len(groups) < 2 or not roofed:
        return [House(list(pieces), dict.fromkeys(space.parts))]
    number = {row: index for index, rows in enumerate(roofed) for row in rows}
    found = [House([], {}) for _ in range(len(roofed) + (len(groups) > len(roofed)))]
    tree = shapely.STRtree(shapes)
    nearest = tree.nearest(shapely.points([part.solid.centre[:2] for part in space.parts])).tolist()
    for part, row in zip(space.parts, nearest, strict=True):
        found[number.get(row, -1)].parts[part] = None
    places = shapely.point_on_surface([piece.facet.plan for piece in pieces])
    for piece, row in zip(pieces, tree.nearest(places).tolist(), strict=True):
        found[number.get(row, -1)].pieces.append(piece)
    return found


def _together(shapes: Array, roofs: int) -> list[list[int]]:
    """The roofs come first, and join most of the others. What is joined already is not measured again."""
    tree, rows = shapely.STRtree(shapes), range(len(shapes))
    edges = list(zip(*tree.query(shapes[:roofs], "dwithin", _APART).tolist(), strict=True))
    if len(groups := clusters(rows, edges)) < 2:
        return groups
    label = np.empty(len(shapes), int)
    for group in groups:
        label[group] = group[0]
    a, b = tree.query(shapely.box(*(shapely.bounds(shapes) + _APART * np.array([-1, -1, 1, 1])).T))
    a, b = a[label[a] < label[b]], b[label[a] < label[b]]
    is_near = shapely.dwithin(shapes[a], shapes[b], _APART)
    return clusters(rows, [*edges, *zip(a[is_near].tolist(), b[is_near].tolist(), strict=True)])


def _beyond(space: Space, roofs: Sequence[shapely.Geometry]) -> list[shapely.Geometry]:
    """The plans of the timber, and of the walls that carry it, where they reach out from under the roofs."""
    timber = [
        p for p in space.parts if (p.is_timber and p.role == "structure") or (p.form == "wall" and p.carried)
    ]
    if not (roofs and timber):
        return []
    ends = np.array([(p.run.start[:2], p.run.point(p.run.length)[:2]) for p in timber])
    under = shapely.multipolygons(roofs)
    shapely.prepare(under)
    inside = shapely.covers(under, shapely.linestrings(ends)).tolist()
    return list(space.outlines([part for part, is_in in zip(timber, inside, strict=True) if not is_in]))
