"""The straight bar that stands in for a member with cuts, in deflection and stability."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bimcheck.api import Shape

Array = NDArray[np.float64]

_SHORTEST_FIELD = 0.1
"""Of the member's length: a shorter overhang does not bend."""


class Bar(NamedTuple):
    """A rectangle that is as stiff, and the area, moduli and eccentricities for its stresses."""

    b: float
    h: float
    A: float
    W_y: float
    W_z: float
    e_y: float
    e_z: float


@lru_cache(maxsize=1024)
def stand_in(shape: Shape, supports: tuple[float, ...]) -> Bar:
    """Each section counts by the moment that a bow puts on it. The weakest field decides."""
    x = shape.places
    _, _, A, I_y, I_z, W_y, W_z, _, _ = np.array(shape.sections).T
    widths = np.diff(np.concatenate([x[:1], (x[1:] + x[:-1]) / 2, x[-1:]])) + 1e-9
    bows = [bow for bow in _bows(x, supports or (0.0, shape.length), shape.length) if bow.any()]
    bows = bows or [np.ones(len(x))]
    stiff_y, stiff_z = (
        min(float((bow**2 * widths).sum() / (bow**2 * widths / I).sum()) for bow in bows) for I in (I_y, I_z)
    )
    b, h = (144 * stiff_z**3 / stiff_y) ** 0.125, (144 * stiff_y**3 / stiff_z) ** 0.125
    bow = np.maximum(np.max(bows, axis=0), 1e-6)
    shifts = np.array([np.interp(s.x, x, bow) * np.array([s.e_y, s.e_z]) for s in shape.stations])
    least = (float((values / bow).min()) for values in (A, W_y, W_z))
    return Bar(round(b, 2), round(h, 2), *least, *shifts.max(axis=0).round(1).tolist())


def _bows(x: Array, supports: Sequence[float], length: float) -> Iterator[Array]:
    """The moment along each field, over its greatest. A continuous beam bends at its supports too."""
    for index, (start, stop) in enumerate(pairwise((0.0, *supports, length))):
        if stop - start >= _SHORTEST_FIELD * length:
            xi = (x - start) / (stop - start)
            bow = xi if index == 0 else 1 - xi if index == len(supports) else 4 * xi * (1 - xi)
            if len(supports) > 2 and 0 < index < len(supports):
                bow = np.maximum(bow, 0.5)
            yield np.where((xi >= 0) & (xi <= 1), bow, 0.0)
