"""Which pieces of the supports lift, from one factorisation with all of them in contact.

A gap g under a piece changes the forces of all pieces by A g. Gaps and forces are never negative, and
no piece has both. Only the columns of A for pieces that pull are worked out.
"""

from collections.abc import Callable

import numpy as np

from bimcheck.analysis.plates.parts import Floats, Ints

_CHUNK = 32
_NO_PULL = 1e-6
"""As a share of the greatest force."""
_TETHER = 1e-8
"""As a share of a spring's stiffness. It keeps the gaps of a plate that tips finite."""


def released(
    response: Callable[[Floats], Floats], springs: Floats, free: np.ndarray, forces: Floats
) -> tuple[Ints, Floats]:
    """The pieces among `free` that lift, given the `forces` with none lifted, and A among those pieces.

    `response` gives the forces of the springs under forces at the springs, both as (piece, case).
    """
    tried, columns, gaps = np.empty(0, np.intp), np.empty((len(springs), 0)), np.empty(0)
    limit, untried = -_NO_PULL * np.abs(forces).max(), free.copy()
    while len(new := np.flatnonzero(untried & (forces + columns @ gaps < limit))):
        pushes = np.zeros((len(springs), len(new)))
        pushes[new, np.arange(len(new))] = springs[new]
        chunks = np.array_split(pushes, -(-len(new) // _CHUNK), axis=1)
        columns = np.hstack([columns, *(chunk - response(chunk) for chunk in chunks)])
        tried, untried[new] = np.concatenate([tried, new]), False
        values, vectors = np.linalg.eigh(columns[tried])
        tethered = (vectors * np.maximum(values, _TETHER * springs.max())) @ vectors.T
        gaps = complementary(tethered, forces[tried], np.concatenate([gaps, np.zeros(len(new))]))
    return tried[gaps > 0], columns[np.ix_(tried[gaps > 0], gaps > 0)]


def complementary(A: Floats, forces: Floats, gaps: Floats) -> Floats:
    """The gaps for a positive definite A, starting from some that are not negative.

    By the active sets of Lawson and Hanson, Solving Least Squares Problems, chapter 23. Each step lowers
    the energy. Here all pieces that pull are let go at once.
    """
    noise = 1e-4 * _NO_PULL * np.abs(forces).max()
    loose = np.ones(len(gaps), bool)
    for _ in range(30 * len(gaps)):
        aim = np.zeros(len(gaps))
        aim[loose] = np.linalg.solve(A[np.ix_(loose, loose)], -forces[loose])
        if len(closing := np.flatnonzero(aim < 0)):
            shares = gaps[closing] / (gaps[closing] - aim[closing])
            gaps = np.maximum(gaps + shares.min() * (aim - gaps), 0)
            closed = closing[shares == shares.min()]
            gaps[closed], loose[closed] = 0, False
        elif (pulling := ~loose & (forces + A @ aim < -noise)).any():
            gaps, loose = aim, loose | pulling
        else:
            return aim
    raise ArithmeticError("the contact of a plate does not settle")
