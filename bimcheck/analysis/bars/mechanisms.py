"""Which movements the restraints leave free, and how far those of later ranks are needed against them."""

from typing import NamedTuple

import numpy as np

from bimcheck.analysis.bars.frames import BRACING, FIRM, IF_NEEDED
from bimcheck.model.arrays import Array

_SLACK = 3e-4
"""A lever shorter than this share of a bar's length holds nothing."""


class Freedom(NamedTuple):
    """Two projections for each frame."""

    acting: Array | None
    """Onto the sets of forces that its restraints may take. None where all are firm."""
    loose: Array | None
    """Onto the movements of its bars that nothing holds. None where there are none."""


def freedom(equilibrium: Array, ranks: Array) -> Freedom:
    """`equilibrium` has a row for each of a bar's six movements, and a column for each restraint."""
    firm = ranks == FIRM
    held = equilibrium * firm[:, None]
    square = held @ held.transpose(0, 2, 1)
    if firm.all() and _is_regular(square):
        return Freedom(None, None)
    values, vectors = np.linalg.eigh(square)
    loose = _projection(vectors, values < _SLACK**2)
    acting = firm[..., None] * np.eye(ranks.shape[1])
    for rank in (IF_NEEDED, BRACING):
        if len(own := np.flatnonzero((ranks == rank).any(axis=0))):
            holding = equilibrium[..., own] * (ranks[:, own] == rank)[:, None]
            moves, levers, forces = np.linalg.svd(loose @ holding, full_matrices=False)
            acting[:, own[:, None], own] += _projection(forces.mT, levers > _SLACK)
            loose = loose - _projection(moves, levers > _SLACK)
    return Freedom(acting, loose)


def _is_regular(square: Array) -> bool:
    try:
        np.linalg.cholesky(square - _SLACK**2 * np.eye(square.shape[1]))
    except np.linalg.LinAlgError:
        return False
    return True


def _projection(vectors: Array, chosen: Array) -> Array:
    kept = vectors * chosen[:, None]
    projection: Array = kept @ kept.transpose(0, 2, 1)
    return projection
