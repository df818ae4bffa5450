"""Pressure on a contact, and step joints. `alpha` lies between the pressure and the grain."""

from math import sqrt

from bimcheck.common.formula import cos, formula, sin
from bimcheck.eurocode.documents import EC5, EC5_DE

K_C_90_SOURCE = EC5.at("6.1.5(2) to (4)")
K_C_90_BEDDED = {"solid": 1.25, "glulam": 1.5}
K_C_90_ON_SUPPORTS = {"solid": 1.5, "glulam": 1.75}
LONGEST_GLULAM_BEARING = 400.0
CLOSE_CENTRES = 610.0
"""Point loads at less than this distance count as a distributed load."""


@formula("l_ef", "mm", EC5.at("6.1.5(1)"))
def effective_length(*, l: float, a_1: float, a_2: float) -> float:
    """Each `a` is the distance to the end, or half of that to the next contact."""
    return l + min(30, l, a_1) + min(30, l, a_2)


@formula("A_ef", "mm²", EC5.at("6.1.5(1)"))
def effective_area(*, A: float, l: float, l_ef: float) -> float:
    return A * l_ef / l


@formula("sigma_c_alpha_d", "N/mm²", EC5.at("(6.4)"))
def contact_stress(*, F_c_d: float, A_ef: float) -> float:
    return abs(F_c_d) / A_ef


@formula("f_c_90_ef_d", "N/mm²", EC5.at("(6.3)"))
def strength_across(*, k_c_90: float, f_c_90_d: float) -> float:
    return k_c_90 * f_c_90_d


@formula("f_c_alpha_d", "N/mm²", EC5.at("(6.16)"))
def strength_at_angle(*, f_c_0_d: float, k_c_90: float, f_c_90_d: float, alpha: float) -> float:
    return f_c_0_d / (f_c_0_d / (k_c_90 * f_c_90_d) * sin(alpha) ** 2 + cos(alpha) ** 2)


@formula("f_c_alpha_d", "N/mm²", EC5_DE.at("(NA.163)"))
def step_strength(*, f_c_0_d: float, f_c_90_d: float, f_v_d: float, alpha: float) -> float:
    return f_c_0_d / sqrt(
        (f_c_0_d / (2 * f_c_90_d) * sin(alpha) ** 2) ** 2
        + (f_c_0_d / (2 * f_v_d) * sin(alpha) * cos(alpha)) ** 2
        + cos(alpha) ** 4
    )


@formula("F_R_d", "N", EC5_DE.at("(NA.161), (NA.162)"))
def step_resistance(*, f_c_alpha_d: float, b: float, t_v: float, beta: float, gamma: float) -> float:
    """The force in a strut at `gamma` to the chord, on a face whose normal is at `beta` to the chord.

    A front step has beta = gamma / 2, and a heel step beta = gamma.
    """
    return f_c_alpha_d * b * t_v / (cos(beta) * cos(gamma - beta))


@formula("l_v_req", "mm", EC5_DE.at("NA.12.1"))
def shear_length(*, F_d: float, gamma: float, b: float, k_cr: float, f_v_d: float) -> float:
    return F_d * cos(gamma) / (k_cr * b * f_v_d)


@formula("l_v_ef", "mm", EC5_DE.at("NA.12.1"))
def counted_shear_length(*, l_v: float, t_v: float) -> float:
    return min(l_v, 8 * t_v)


@formula("t_v_max", "mm", EC5_DE.at("(NA.160)"))
def deepest_step(*, h: float, gamma: float) -> float:
    """From h/4 up to 50° to h/6 from 60° on."""
    return h / 4 - h / 12 * min(max((gamma - 50) / 10, 0), 1)
