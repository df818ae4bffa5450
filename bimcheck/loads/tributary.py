"""The width of floor that a joist carries: half the gap to the parallel neighbour on each side."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from bimcheck.model.elements import Element

_PARALLEL = math.cos(math.radians(10))
_SHORTEST = 300.0
"""In mm: a shorter stretch without a neighbour is no free edge, and a shorter neighbour is a post."""


class Bay(NamedTuple):
    """A stretch along a joist, and the clear gap to what lies beside it there."""

    start: float
    stop: float
    gap: float
    neighbour: Element
    side: int


def bays(reach: Mapping[Element, float], around: Sequence[Element]) -> dict[Element, list[Bay]]:
    """For each joist, its bays on both sides. Beyond its `reach` lies a free edge, which has no bay."""
    joists = list(reach)
    if not joists:
        return {}
    own, others = _Boxes(joists), _Boxes(around)
    limits = np.array([reach[joist] for joist in joists])
    i, j = shapely.STRtree(others.plans(0.0)).query(own.plans(limits))
    level = np.abs(own.centres[i, 2] - others.centres[j, 2]) < own.half[i, 2] + others.half[j, 2]
    i, j = i[level], j[level]

    # The neighbour's box in the joist's axes.
    turned = np.einsum("nab,ncb->nac", own.axes[i], others.axes[j])
    middle = np.einsum("nab,nb->na", own.axes[i], others.centres[j] - own.centres[i])
    half = np.einsum("nac,nc->na", np.abs(turned), others.sizes[j] / 2)
    length, width, depth = own.sizes[i].T
    start = np.maximum(middle[:, 0] - half[:, 0] + length / 2, 0)
    stop = np.minimum(middle[:, 0] + half[:, 0] + length / 2, length)
    across = np.take_along_axis(others.sizes[j], np.abs(turned[:, 1]).argmax(axis=1)[:, None], axis=1)[:, 0]
    nearest = np.abs(middle[:, 1]) - half[:, 1] - width / 2
    widest = np.abs(middle[:, 1]) + half[:, 1] - across - width / 2
    along = np.where(others.is_member[j], np.abs(turned[:, 0, 0]), np.abs(turned[:, 1]).max(axis=1))
    top = middle[:, 2] + half[:, 2] >= depth / 2 - np.maximum(50, depth / 4)
    beside = (along >= _PARALLEL) & top & (middle[:, 2] - half[:, 2] < depth / 2 - 1)
    beside &= (
        (nearest > -width / 2) & (nearest <= limits[i]) & (stop - start >= np.minimum(_SHORTEST, length / 2))
    )

    found = defaultdict(list)
    rows = (
        values[beside].tolist() for values in (i, j, start, stop, np.maximum(widest, 0), middle[:, 1] > 0)
    )
    for joist, other, a, b, gap, side in zip(*rows, strict=True):
        found[joist, side].append(Bay(a, b, gap, around[other], int(side)))
    return {
        joist: [bay for side in (False, True) for bay in _nearest(found[index, side], joist.solid.length)]
        for index, joist in enumerate(joists)
    }


def _nearest(candidates: list[Bay], length: float) -> list[Bay]:
    """The nearest of one side's candidates at each place."""
    stretched = [
        bay._replace(
            start=bay.start if bay.start > _SHORTEST else 0.0,
            stop=bay.stop if bay.stop < length - _SHORTEST else length,
        )
        for bay in candidates
    ]
    stretched.sort(key=lambda bay: (round(bay.gap, 1), bay.start))
    chosen: list[Bay] = []
    for start, stop in pairwise(sorted({x for bay in stretched for x in bay[:2]})):
        bay = next((bay for bay in stretched if bay.start <= start and stop <= bay.stop), None)
        if chosen and (chosen[-1].neighbour is bay.neighbour if bay else stop - start <= _SHORTEST):
            chosen[-1] = chosen[-1]._replace(stop=stop)
        elif bay:
            chosen.append(bay._replace(start=start, stop=stop))
    return chosen


class _Boxes:
    def __init__(self, elements: Sequence[Element]) -> None:
        solids = [element.solid for element in elements]
        self.centres = np.array([solid.centre for solid in solids])
        self.axes = np.array([(solid.x, solid.y, solid.z) for solid in solids])
        self.sizes = np.array([(solid.length, solid.width, solid.depth) for solid in solids])
        self.half = np.einsum("nab,na->nb", np.abs(self.axes), self.sizes / 2)
        self.is_member = np.array([element.kind == "member" for element in elements])

    def plans(self, margin: object) -> object:
        low, high = (self.centres - self.half).T - margin, (self.centres + self.half).T + margin
        return shapely.box(low[0], low[1], high[0], high[1])
