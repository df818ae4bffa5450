"""Vibration of floors, by Blaß et al. (2005) on EN 1995-1-1 7.3, and by ÖNORM B 1995-1-1.

As in those texts, and unlike elsewhere, lengths are in m, masses in kg/m² and stiffnesses in Nm².
"""

from math import exp, pi, sqrt

import numpy as np

from bimcheck.common.formula import Document, formula
from bimcheck.eurocode.documents import EC5

BLASS = Document("Blaß et al., Erläuterungen zu DIN 1052", "2005")
OENORM = Document("ÖNORM B 1995-1-1", "2015")

_SPAN_RATIOS = (0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1)
_K_F = (1.56, 1.42, 1.38, 1.33, 1.30, 1.27, 1.24, 1.20, 1.15, 1.09, 1.00)
_GAMMA = (0.912, 0.918, 0.927, 0.934, 0.951, 0.969, 1.00, 1.05, 1.15, 1.40, 2.00)


def two_span_factors(*, l_1: float, l: float) -> tuple[float, float]:
    """k_f on the frequency and γ on the mass of a span `l` that runs on into a shorter one, `l_1`."""
    return float(np.interp(l_1 / l, _SPAN_RATIOS, _K_F)), float(np.interp(l_1 / l, _SPAN_RATIOS, _GAMMA))


@formula("m", "kg/m²", EC5.at("7.3.3(3)"))
def floor_mass(*, q: float, e: float) -> float:
    """From the load `q` in kN/m on a strip of width `e`."""
    return 1000 * q / (9.81 * e)


@formula("f_1", "Hz", EC5.at("7.3.3(4), eq. (7.5)"))
def fundamental_frequency(*, k_f: float, l: float, EI: float, m: float, e: float) -> float:
    return k_f * pi / (2 * l**2) * sqrt(EI / (m * e))


@formula("a", "mm/kN", EC5.at("7.3.3(2), eq. (7.3)"))
def point_load_flexibility(*, l: float, EI: float) -> float:
    return 1e6 * l**3 / (48 * EI)


@formula("b", "", EC5.at("7.3.3(2), figure 7.2"))
def velocity_base(*, a: float) -> float:
    return min(180 - 60 * a, 150) if a <= 1 else 160 - 40 * a if a <= 2 else max(110 - 15 * a, 50)


@formula("v", "m/s", BLASS.at("floor vibration"))
def impulse_velocity(*, I: float, m: float, e: float, l: float, gamma: float) -> float:
    """`I` is 1 Ns for the unit impulse and 55 Ns for a heel drop."""
    return I / (m * e * l / 2 * gamma + 50)


@formula("v_lim", "m/s", EC5.at("7.3.3(2), eq. (7.4)"))
def velocity_limit(*, k: float, b: float, f_1: float, xi: float) -> float:
    """`k` is 1 for the unit impulse and 6 for a heel drop."""
    return k * b ** (f_1 * xi - 1)


@formula("a_res", "m/s²", BLASS.at("floor vibration"))
def resonant_acceleration(*, m: float, B: float, l: float, gamma: float, xi: float) -> float:
    return 56 / (m * B * l * gamma * xi)


@formula("b_F", "m", OENORM.at("NA.7.2"))
def effective_floor_width(*, l: float, EI_b: float, EI: float, e: float, B: float) -> float:
    """`EI_b` is per metre of span and `EI` per strip of width `e`."""
    return min(l / 1.1 * (EI_b * e / EI) ** 0.25, B)


@formula("w_stat", "mm", OENORM.at("eq. (NA.7.2-E2)"))
def static_deflection(*, l: float, EI: float, e: float, b_F: float) -> float:
    return 1e6 * l**3 * e / (48 * EI * b_F)


@formula("a_rms", "m/s²", OENORM.at("eq. (NA.7.2-E4)"))
def rms_acceleration(*, f_1: float, xi: float, m: float, l: float, b_F: float) -> float:
    return 0.4 * exp(-0.4 * f_1) * 700 / (2 * xi * m * l / 2 * b_F)
