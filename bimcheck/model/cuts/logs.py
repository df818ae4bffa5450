"""Tells a round post or log from its solid."""

from functools import lru_cache
from itertools import compress
from math import pi

import numpy as np

from bimcheck.model.cuts.kinds import Slice
from bimcheck.model.cuts.shape import shape_of
from bimcheck.model.elements import Element
from bimcheck.model.solid import Solid

_NEARLY_ROUND = 1.001
"""Its polar moment over that of a circle of its area. Twelve corners keep within this, and eight do not."""
_STRAIGHT = 1 / 300
"""The bow that EN 1995-1-1 10.2 allows in solid timber."""
_SQUARE_END = 0.03
"""Of the diameter. The box of a cone lies along one of its sides, so that its ends seem a little skew."""


def diameter_of(element: Element) -> float:
    """The least along a straight member that is round from end to end, also a conical one. Else 0."""
    return 0.0 if element.solid.is_box or element.kind != "member" else _diameter(element.solid)


@lru_cache(maxsize=1024)
def _diameter(solid: Solid) -> float:
    shape = shape_of(solid)
    if not shape.stations or shape.of_kind("notch", "housing", "vee", "arch", "hole", "slot", "drilling"):
        return 0.0
    margin = _SQUARE_END * max(solid.width, solid.depth)
    inner = (shape.places > margin) & (shape.places < shape.length - margin)
    if not all(map(_is_round, compress(shape.sections, inner))):
        return 0.0
    first = np.arange(margin, shape.places[inner].min(initial=shape.length - margin), margin)
    last = np.arange(shape.length - margin, shape.places[inner].max(initial=margin), -margin)[::-1]
    x = np.concatenate([first, shape.places[inner], last])
    if len(x) < 2:
        return 0.0
    sections = [*map(shape.section_at, first), *compress(shape.sections, inner), *map(shape.section_at, last)]
    b, h, A, I_y, I_z, _, _, y, z = np.array(sections).T
    y, z = (np.interp(x, x[[0, -1]], along[[0, -1]]) - along for along in (y, z))
    if not all(map(_is_round, sections)) or np.hypot(y, z).max() > _STRAIGHT * shape.length:
        return 0.0
    # A mesh is a polygon. Its circle must have neither more area nor a greater modulus.
    W = np.minimum(I_y, I_z) / (np.maximum(b, h) / 2)
    return round(float(np.minimum(np.sqrt(4 * A / pi), np.cbrt(32 * W / pi)).min()), 1)


def _is_round(section: Slice) -> bool:
    """Of all sections of an area, a circle has the least polar moment: a flat, a slot or a hollow shows."""
    return section.I_y + section.I_z < _NEARLY_ROUND * section.A**2 / (2 * pi)
