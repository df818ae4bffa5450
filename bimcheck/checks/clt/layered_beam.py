"""A strip of any number of layers, with the shear deformation of those that cross it.

The layers along the strip bend to one curve and slip on the cross layers between them. Under a sine
load on a simple span this has an exact solution, of which the gamma method is the case of three layers.
"""

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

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
    h, z = np.array(parts).T
    z = z - h @ z / h.sum()
    e = z if math.isinf(l) else _levers(h, z, G_R / np.array(cross_layers(parts)), E_0 * (math.pi / l) ** 2)
    S = list(accumulate(STRIP * h * e, initial=0.0))
    # Within a ply the shear flow peaks where the normal stress is zero, or else at its side.
    zero = np.clip(-e, -h / 2, h / 2)
    within = np.array(S[:-1]) + STRIP * (e * (zero + h / 2) + (zero**2 - h**2 / 4) / 2)
    return Section(
        I_ef=float(STRIP * np.sum(h**3 / 12 + h * e * z)),
        z_ef=float(np.max(np.abs(e) + h / 2)),
        S_ef=float(max((abs(value) for value in S[1:-1]), default=0.0)),
        S_0=float(np.max(np.abs(within))),
    )


def _levers(h: np.ndarray, z: np.ndarray, slip_moduli: np.ndarray, axial: float) -> np.ndarray:
    """Each ply's axial strain over the curvature (γ_i a_i), from the equilibrium of its shear flows."""
    differences = np.diff(np.eye(len(h)), axis=0)
    coupling = differences.T @ (slip_moduli[:, None] * differences)
    levers: np.ndarray = np.linalg.solve(coupling + np.diag(axial * h), coupling @ z)
    return levers
