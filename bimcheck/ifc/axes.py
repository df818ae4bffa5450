"""Placements whose directions leave the turn of an element open. Each mesher would guess its own."""

import re
from typing import NamedTuple

import numpy as np

from bimcheck.ifc.index import Index
from bimcheck.ifc.scan import Mask

_RATIOS = re.compile(rb"[^(]*\(\s*\(([^,]*),([^,)]*),?([^)]*)")
_NO_ANGLE = 1e-9


class Axes(NamedTuple):
    degenerate: Mask
    """Directions of no length, and placements whose two directions are parallel."""
    along_x: Mask
    """Placements that give only their axis, along X. The standard then takes Y for the second direction."""


def read_axes(index: Index) -> Axes:
    rows = np.flatnonzero(index.of_class("IfcDirection") & ~index.malformed)
    written = [found.groups() for found in index.matches(_RATIOS, rows) if found]
    ratios = np.array([(float(x), float(y), float(z or 0)) for x, y, z in written]).reshape(-1, 3)
    sizes = np.abs(ratios).max(axis=1)
    known = rows[sizes > 0]
    units = ratios[sizes > 0] / sizes[sizes > 0, None]

    def directions(attribute: str) -> tuple[Mask, np.ndarray]:
        placements, targets = index.references("IfcAxis2Placement3D", attribute)
        usable = index.marked(known)[targets]
        vectors = np.zeros((len(all_placements), 3))
        vectors[np.searchsorted(all_placements, placements[usable])] = units[
            np.searchsorted(known, targets[usable])
        ]
        return vectors.any(axis=1), vectors

    all_placements = np.flatnonzero(index.of_class("IfcAxis2Placement3D"))
    has_axis, axis = directions("Axis")
    has_second, second = directions("RefDirection")
    axis[~has_axis], second[~has_second] = (0, 0, 1), (1, 0, 0)
    parallel = np.abs(np.cross(axis, second)).max(axis=1) < _NO_ANGLE
    return Axes(
        degenerate=index.marked(rows[sizes == 0]) | index.marked(all_placements[parallel & has_second]),
        along_x=index.marked(all_placements[parallel & ~has_second]),
    )
