"""Tapered, curved and pitched cambered beams, EN 1995-1-1 6.4. Angles are in degrees."""

from math import pi, sqrt

from bimcheck.common.formula import cos, formula, sin, tan
from bimcheck.eurocode.documents import EC5, EC5_DE

STEEPEST = 24.0
"""The greatest angle of a sawn edge, by the German annex."""
K_DIS_SOURCE = EC5.at("(6.52)")
K_DIS = 1.4
K_DIS_PITCHED_CAMBERED = 1.7
K_V_TENSION = 0.75
K_V_COMPRESSION = 1.5
"""On the shear strength along a sawn edge."""


@formula("k_m_alpha", "", EC5.at("(6.39), (6.40)"))
def sawn_edge_factor(*, f_m_d: float, k: float, f_v_d: float, f_90_d: float, alpha: float) -> float:
    return 1 / sqrt(1 + (f_m_d / (k * f_v_d) * tan(alpha)) ** 2 + (f_m_d / f_90_d * tan(alpha) ** 2) ** 2)


@formula("eta", "", EC5.at("(6.38)"))
def sawn_edge(*, eta_m: float, eta_N: float, k_m_alpha: float) -> float:
    """The stress from an axial force runs out at the sawn edge as that from bending does."""
    return (eta_m + eta_N) / k_m_alpha


@formula("eta_m", "", EC5.at("(6.37)"))
def bending_beside_support(*, V_d: float, a: float, W: float, f_m_d: float) -> float:
    return abs(V_d) * a / W / f_m_d


@formula("k_l", "", EC5.at("(6.43) to (6.47)"))
def apex_bending_factor(*, alpha_ap: float, h_ap: float, r: float) -> float:
    return (
        1 + 1.4 * tan(alpha_ap) + 5.4 * tan(alpha_ap) ** 2
        + (0.35 - 8 * tan(alpha_ap)) * (h_ap / r)
        + (0.6 + 8.3 * tan(alpha_ap) - 7.8 * tan(alpha_ap) ** 2) * (h_ap / r) ** 2
        + 6 * tan(alpha_ap) ** 2 * (h_ap / r) ** 3
    )  # fmt: skip


@formula("k_l", "", EC5.at("(6.43), (6.44)"))
def straight_apex_bending_factor(*, alpha_ap: float) -> float:
    return 1 + 1.4 * tan(alpha_ap) + 5.4 * tan(alpha_ap) ** 2


@formula("k_p", "", EC5.at("(6.56) to (6.59)"))
def apex_tension_factor(*, alpha_ap: float, h_ap: float, r: float) -> float:
    return (
        0.2 * tan(alpha_ap)
        + (0.25 - 1.5 * tan(alpha_ap) + 2.6 * tan(alpha_ap) ** 2) * (h_ap / r)
        + (2.1 * tan(alpha_ap) - 4 * tan(alpha_ap) ** 2) * (h_ap / r) ** 2
    )


@formula("k_p", "", EC5.at("(6.56), (6.57)"))
def straight_apex_tension_factor(*, alpha_ap: float) -> float:
    return 0.2 * tan(alpha_ap)


@formula("sigma_d", "N/mm²", EC5.at("(6.42), (6.54)"))
def apex_stress(*, k: float, M_ap_d: float, W_ap: float) -> float:
    return k * abs(M_ap_d) / W_ap


@formula("f_m_r_d", "N/mm²", EC5.at("(6.41), (6.49)"))
def bent_strength(*, r_in: float, t: float, f_m_d: float) -> float:
    return min(1, 0.76 + 0.001 * r_in / t) * f_m_d


@formula("V", "mm³", EC5.at("figure 6.9 (a)"))
def double_tapered_volume(*, b: float, h_ap: float, alpha_ap: float) -> float:
    return b * h_ap**2 * (1 - 0.25 * tan(alpha_ap))


@formula("V", "mm³", EC5.at("figure 6.9 (b)"))
def curved_volume(*, b: float, h_ap: float, r_in: float, beta: float) -> float:
    return b * beta * pi / 180 * ((r_in + h_ap) ** 2 - r_in**2)


@formula("V", "mm³", EC5.at("figure 6.9 (c)"))
def pitched_cambered_volume(*, b: float, h_ap: float, r_in: float, beta: float, alpha_ap: float) -> float:
    return b * (
        (r_in + h_ap) ** 2 * sin(beta) * cos(alpha_ap) / cos(alpha_ap - beta) - r_in**2 * beta * pi / 180
    )


@formula("k_vol", "", EC5.at("(6.51)"))
def volume_factor(*, V: float, V_b: float) -> float:
    return (1e7 / min(V, 2 / 3 * V_b)) ** 0.2


@formula("eta", "", EC5.at("(6.50), (6.53)"))
def apex_tension(*, eta_v: float, sigma_t_90_d: float, k_dis: float, k_vol: float, f_t_90_d: float) -> float:
    return eta_v + sigma_t_90_d / (k_dis * k_vol * f_t_90_d)


@formula("F_t_90_d", "N", EC5_DE.at("(NA.101)"))
def apex_force(*, sigma_t_90_d: float, b: float, a_1: float, n: int) -> float:
    return sigma_t_90_d * b * a_1 / n


@formula("tau_ef_d", "N/mm²", EC5_DE.at("(NA.98)"))
def apex_glue_stress(*, F_t_90_d: float, l_r: float, l_ad: float) -> float:
    return 2 * F_t_90_d / (l_r * l_ad)
