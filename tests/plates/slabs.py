"""The plate of the known answers: layers 40-20-40-20-40, E = 11 000, G = 690, G_R = 50 N/mm²."""

import numpy as np
from shapely import box

from bimcheck.analysis.plates import AreaLoad, Panel, Stiffness, Support
from bimcheck.analysis.plates.mesh import Mesh

CLT = Stiffness(3344e6, 410.7e6, 235.5e6, 17630, 4710)
Q = 5e-3
UNIFORM = [[AreaLoad(Q)]]


def slab(length, width, y=0):
    return Panel(box(0, y, length, y + width), CLT)


def wall(x, width=20000, thickness=2, anchored=False):
    """Across the grain."""
    return Support(box(x - thickness / 2, -width, x + thickness / 2, width), anchored)


def around(length, width, thickness=1, anchored=False):
    t = thickness
    sides = (0, 0, t, width), (length - t, 0, length, width), (0, 0, length, t), (0, width - t, length, width)
    return [Support(box(*side), anchored) for side in sides]


def value(field, name, x, y, case=0):
    return getattr(field, name)[case, np.hypot(*(field.points - (x, y)).T).argmin()]


def totals(solution, case=0):
    return [reaction.total[case] for reaction in solution.reactions]


def side_by_side(first, second, cell):
    mesh = Mesh(first, [], cell)
    return [mesh, Mesh(second, [], cell, mesh.size)]
