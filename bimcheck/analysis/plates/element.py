"""The nine-node rectangle for Mindlin plates, with assumed shear strains (MITC9).

A cell runs from -1 to 1 both ways. Node 3 i + j is the i-th along x and the j-th along y, and has the
unknowns w, φ_x, φ_y. A cell that an outline cuts is integrated over just the part that is plate.
"""

from functools import cache

import numpy as np
import shapely
from numpy.polynomial.legendre import leggauss

from bimcheck.analysis.plates.parts import Floats, Stiffness

Term = tuple[int, int | None, Floats]

NODES = np.array([-1.0, 0.0, 1.0])
GAUSS = 3**-0.5
_POINTS, _WEIGHTS = leggauss(5)
_VOID = 1e-6
"""The stiffness of what is cut away, which keeps a sliver's nodes from floating."""


def _lagrange(nodes: Floats, at: Floats) -> Floats:
    values = np.ones((len(nodes), len(at)))
    for power in reversed(range(len(nodes) - 1)):
        np.multiply(values[power + 1], at, out=values[power])
    return values.T @ _coefficients(tuple(nodes))


@cache
def _coefficients(nodes: tuple[float, ...]) -> Floats:
    return np.linalg.inv(np.vander(nodes)).astype(float)


def _outer(along: Floats, across: Floats) -> Floats:
    return (along[:, :, None] * across[:, None, :]).reshape(len(along), along.shape[1] * across.shape[1])


def shapes(at: Floats) -> Floats:
    """(point, node)"""
    return _outer(_lagrange(NODES, at[:, 0]), _lagrange(NODES, at[:, 1]))


def strain_terms(at: Floats) -> list[list[Term]]:
    """κ_x, κ_y, κ_xy, γ_x and γ_y, each a sum of terms.

    A term is the unknown, the axis by whose half size it is divided, and factors as (point, node).
    """
    x, y = (_lagrange(NODES, t) for t in at.T)
    dx, dy = (np.column_stack([t - 0.5, -2 * t, t + 0.5]) for t in at.T)
    ties = np.array([-GAUSS, GAUSS])
    tied_x, tied_y = (_lagrange(ties, t) @ _lagrange(NODES, ties) for t in at.T)
    by_x, by_y = _outer(dx, y), _outer(x, dy)
    return [
        [(1, 0, -by_x)],
        [(2, 1, -by_y)],
        [(1, 1, -by_y), (2, 0, -by_x)],
        [(0, 0, by_x), (1, None, -_outer(tied_x, y))],
        [(0, 1, by_y), (2, None, -_outer(x, tied_y))],
    ]


@cache
def _rule() -> tuple[Floats, Floats]:
    points = np.stack(np.meshgrid(_POINTS, _POINTS, indexing="ij"), axis=-1).reshape(-1, 2)
    return points, np.outer(_WEIGHTS, _WEIGHTS).ravel()


def weights(pieces: np.ndarray, centres: Floats, halves: Floats) -> Floats:
    """(piece, 25): weights at a cell's Gauss points that integrate over a piece of it, exactly.

    They are the integrals of the points' Lagrange polynomials, taken along the boundary (Green's theorem).
    """
    found = np.outer(halves.prod(axis=1), _rule()[1])
    cut = np.flatnonzero(shapely.area(pieces) < 4 * halves.prod(axis=1) * (1 - 1e-12))
    if not len(cut):
        return found
    rings, ring_piece = shapely.get_rings(shapely.orient_polygons(pieces[cut]), return_index=True)
    corners, ring = shapely.get_coordinates(rings, return_index=True)
    owner = cut[ring_piece[ring]]
    corners = (corners - centres[owner]) / halves[owner]
    edge = np.flatnonzero(ring[1:] == ring[:-1])
    step = (corners[edge + 1] - corners[edge]) / 2
    x, y = (corners[edge, None] + step[:, None] * (_POINTS[:, None] + 1)).reshape(-1, 2).T
    primitive = (np.vander(x, 6)[:, :5] / np.arange(5, 0, -1)) @ np.linalg.inv(np.vander(_POINTS))
    terms = _outer(primitive, _lagrange(_POINTS, y)).reshape(len(edge), 5, 25)
    found[cut] = 0
    scale = step[:, 1] * halves[owner[edge]].prod(axis=1)
    np.add.at(found, owner[edge], np.einsum("egp,g,e->ep", terms, _WEIGHTS, scale))
    return found


def shape_integrals(pieces: np.ndarray, centres: Floats, halves: Floats) -> Floats:
    """(piece, node): the nodal forces of a unit pressure."""
    return weights(pieces, centres, halves) @ shapes(_rule()[0])


def box_integrals(low: Floats, high: Floats, centres: Floats, halves: Floats) -> Floats:
    """`shape_integrals` over what lies between two corners."""
    a, b = (np.clip((corner - centres) / halves, -1, 1) for corner in (low, high))
    middle, half = (a + b) / 2, (b - a) / 2
    points = (_lagrange(NODES, (middle + side * GAUSS * half).ravel()) for side in (-1, 1))
    along = np.add(*points).reshape(-1, 2, 3) * (half * halves)[..., None]
    return _outer(along[:, 0], along[:, 1])


def matrices(pieces: np.ndarray, centres: Floats, halves: Floats, stiffness: Stiffness) -> Floats:
    """(piece, 27, 27)"""
    points, whole = _rule()
    weight = (1 - _VOID) * weights(pieces, centres, halves) + _VOID * np.outer(halves.prod(axis=1), whole)
    found = np.zeros((len(pieces), 9, 3, 9, 3))
    scales = {0: 1 / halves[:, 0], 1: 1 / halves[:, 1], None: np.ones(len(pieces))}
    for modulus, terms in zip(stiffness, strain_terms(points), strict=True):
        for row, row_axis, left in terms:
            for column, column_axis, right in terms:
                factor = modulus * scales[row_axis] * scales[column_axis]
                found[:, :, row, :, column] += ((factor[:, None] * weight) @ _outer(left, right)).reshape(
                    -1, 9, 9
                )
    return found.reshape(-1, 27, 27)
