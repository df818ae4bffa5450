"""Own weight: of timber by its material, and of anything else by the upper bound of its own."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from bimcheck.common.text import msg
from bimcheck.eurocode.actions import PERMANENT
from bimcheck.loads.actions import Amount, Load
from bimcheck.model.elements import Material
from bimcheck.model.solid import Solid
from bimcheck.structure.parts import Part
from bimcheck.structure.plumb import crossings
from bimcheck.structure.space import Space

OWN_WEIGHT = msg("own weight")

_HEAVIEST_TIMBER = 1.1e-5
"""In N/mm³, for timber of no known kind: the densest class of EN 338 weighs less."""
_STEP = 600.0
_MOST_STEPS = 40


def own_weight(part: Part, space: Space, *, light: bool = False) -> list[Load]:
    """What is not checked may be taken away again, so its weight never counts where it relieves."""
    if part.element.kind != "support":
        material = part.element.fact(Material)
        weight = _volume(part.solid) * (material.unit_weight if material else _HEAVIEST_TIMBER)
        amount = Amount(weight, weight, weight)
    else:
        weight = _volume(part.solid) * part.unit_weight[not light]
        amount = Amount(weight, weight, 0.0)
    if not weight:
        return []
    run = part.run
    if part.form == "slab":
        return [
            Load(PERMANENT, amount, run.start, run.point(run.length), OWN_WEIGHT, area=space.outline(part))
        ]
    if part.is_bar or part.solid.is_box:
        return [Load(PERMANENT, amount, run.start, run.point(run.length), OWN_WEIGHT)]
    return [
        Load(PERMANENT, amount.times(share), run.point(start), run.point(stop), OWN_WEIGHT)
        for start, stop, share in _by_height(part)
    ]


def _volume(solid: Solid) -> float:
    box = solid.length * solid.width * solid.depth
    if solid.is_box:
        return box
    a, b, c = (solid.mesh.vertices - solid.centre)[solid.mesh.faces].transpose(1, 0, 2)
    areas = np.cross(b - a, c - a)
    is_closed = np.abs(areas.sum(axis=0)).max() < 1e-4 * box ** (2 / 3)
    # Gauss's theorem gives it along each axis by itself. A face that is missing or turned lessens only some.
    axes = np.array([solid.x, solid.y, solid.z]).T
    enclosed = float(np.abs(((a + b + c) @ axes * (areas @ axes)).sum(axis=0)).max()) / 6
    return enclosed if (is_closed and enclosed > 0.002 * box) or 0.5 * box <= enclosed <= box else box


def _by_height(part: Part) -> Iterator[tuple[float, float, float]]:
    """A gable weighs most under its ridge, and a wall least at its doors."""
    run = part.run
    cuts = np.linspace(0, run.length, min(int(run.length / _STEP) + 1, _MOST_STEPS) + 1)
    bodies = crossings(part.solid, np.array([run.point(x)[:2] for x in (cuts[1:] + cuts[:-1]) / 2]))
    whole = np.isfinite(bodies[:, 1::2])
    heights = (np.where(whole, bodies[:, 1::2], 0) - np.where(whole, bodies[:, ::2], 0)).sum(axis=1)
    shares = heights / heights.sum() if heights.sum() > 1 else np.full(len(heights), 1 / len(heights))
    for (start, stop), share in zip(pairwise(cuts.tolist()), shares.tolist(), strict=True):
        if share:
            yield start, stop, share
