"""A strip of any number of layers, with the shear deformation of those that cross it.

The layers along the strip bend to one curve and slip on the cross layers between them. Under a sine
load on a simple span this has an exact solution, of which the gamma method is the case of three layers.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from bimcheck.checks.clt.layup import Layup

G_R = 50.0
"""The rolling shear modulus of both assessments, in N/mm²."""

STRIP = 1000.0
"""The width b that section values are given for."""


class Ply(NamedTuple):
    """Neighbouring layers that run along the strip: their thickness, and their middle from the first face."""

    h: float
    z: float


@dataclass(frozen=True, slots=True)
class Section:
    """Effective values of a strip, such that σ = M z_ef / I_ef and τ_R = V S_ef / (I_ef b)."""

    I_ef: float
    z_ef: float
    S_ef: float
    """Of the most stressed cross layer; 0 if none lies between two layers that carry."""
    S_0: float
    """The same for the shear stress within the layers that carry."""


@lru_cache(maxsize=1024)
def plies(layup: Layup, longitudinal: bool) -> tuple[Ply, ...]:
    return tuple(
        Ply(layer.thickness, start + layer.thickness / 2)
        for start, layer in layup.merged().placed()
        if layer.longitudinal == longitudinal
    )


def cross_layers(parts: tuple[Ply, ...]) -> list[float]:
    """The clear distances between plies."""
    return [second.z - first.z - (first.h + second.h) / 2 for first, second in pairwise(parts)]


@lru_cache(maxsize=4096)
def layered_section(parts: tuple[Ply, ...], E_0: float, l: float) -> Section:
    """For a simple span `l`. An infinite one gives the rigid section."""
    centroid = sum([ply.h * ply.z for ply in parts]) / sum([ply.h for ply in parts])
    z = [ply.z - centroid for ply in parts]
    levers = z if math.isinf(l) else _levers(parts, z, E_0 * (math.pi / l) ** 2)
    I_ef = z_ef = S_ef = S_0 = S = 0.0
    for (h, _), z_i, e in zip(parts, z, levers, strict=True):
        I_ef += STRIP * (h**3 / 12 + h * e * z_i)
        z_ef, S_ef = max(z_ef, abs(e) + h / 2), max(S_ef, abs(S))
        # Within a ply the shear flow peaks where the normal stress is zero, or else at its side.
        zero = min(max(-e, -h / 2), h / 2)
        S_0 = max(S_0, abs(S + STRIP * (e * (zero + h / 2) + (zero**2 - h**2 / 4) / 2)))
        S += STRIP * h * e
    return Section(I_ef, z_ef, S_ef, S_0)


def _levers(parts: tuple[Ply, ...], z: Sequence[float], axial: float) -> list[float]:
    """Each ply's axial strain over the curvature (γ_i a_i), from the equilibrium of its shear flows.

    A ply is tied only to its neighbours: each lever is `rest + share · the next`, and the last has no next.
    """
    slips = [0.0, *[G_R / gap for gap in cross_layers(parts)], 0.0]
    around = [z[0], *z, z[-1]]
    steps = [(0.0, 0.0)]
    for i, ply in enumerate(parts):
        (rest, share), before, after = steps[-1], slips[i], slips[i + 1]
        flow = before * (z[i] - around[i]) + after * (z[i] - around[i + 2])
        stiffness = axial * ply.h + before * (1 - share) + after
        steps.append(((flow + before * rest) / stiffness, after / stiffness))
    levers = [0.0]
    for rest, share in reversed(steps[1:]):
        levers.append(rest + share * levers[-1])
    return levers[:0:-1]
