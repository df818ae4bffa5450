"""A layup's stiffnesses as a plate."""

import math
from functools import lru_cache

from bimcheck.api import Plate
from bimcheck.checks.clt.layered_beam import G_R, STRIP, layered_section, plies
from bimcheck.checks.clt.layup import Layup
from bimcheck.checks.clt.maker import Limits
from bimcheck.checks.clt.panel import Panel
from bimcheck.eurocode.strength_classes import StrengthClass

_OPEN_JOINTS = 0.65
"""What is left of the twisting stiffness where the boards are not edge glued."""
_GAUSS = (0.5 - 0.15**0.5, 5 / 18), (0.5, 8 / 18), (0.5 + 0.15**0.5, 5 / 18)
"""Places within a layer and their weights, which integrate S² exactly."""


def plate_of(panel: Panel, thickness: float, boards: StrengthClass, limits: Limits) -> Plate:
    """Without a layup it is that of five equal layers, which serves to hand the loads down."""
    layup = panel.layup or Layup.of((thickness / 5, index % 2 == 0) for index in range(5))
    E_0, G = boards.E_0_mean, boards.G_mean
    D_x, D_y = (E_0 * layered_section(plies(layup, way), E_0, math.inf).I_ef / STRIP for way in (True, False))
    return Plate(
        D_x=D_x,
        D_y=D_y,
        D_xy=(1.0 if panel.edge_glued else _OPEN_JOINTS) * G * layup.thickness**3 / 12,
        S_x=shear_stiffness(layup, True, G),
        S_y=shear_stiffness(layup, False, G),
        grain=panel.grain,
        grain_assumed=panel.grain_assumed,
        largest=(limits.length, limits.width),
    )


@lru_cache(maxsize=1024)
def shear_stiffness(layup: Layup, longitudinal: bool, G: float) -> float:
    """With the same strain energy as the rigid section's shear stresses: I² / ∫ S(z)² / G(z) dz."""
    centroid = layup.centroid(longitudinal)
    S = I = energy = 0.0
    for start, (t, along) in layup.placed():
        z = start - centroid
        if along == longitudinal:
            energy += (
                sum([weight * (S + ((z + at * t) ** 2 - z**2) / 2) ** 2 for at, weight in _GAUSS]) * t / G
            )
            S += ((z + t) ** 2 - z**2) / 2
            I += ((z + t) ** 3 - z**3) / 3
        else:
            energy += S**2 * t / G_R
    return I**2 / energy
