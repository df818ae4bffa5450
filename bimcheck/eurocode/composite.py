"""Beams of several parts: glued (EN 1995-1-1 9.1) or mechanically jointed (annex B).

A level `z` is measured upwards. `a` is the distance of a part's centroid from the neutral axis.
"""

from collections.abc import Sequence
from math import pi, sqrt

from bimcheck.common.formula import cos, formula
from bimcheck.eurocode.documents import EC5

STOCKY_WEB = 35
MOST_SLENDER_WEB = 70
"""Clear depth over thickness, 9.1.1(6) and (7)."""

WIDEST_GRADING = 4
"""s_max over s_min, B.1.3(2)."""


@formula("K_ser", "N/mm", EC5.at("7.1"))
def slip_modulus_inclined(*, n: int, K_ax_1: float, K_ax_2: float, alpha: float) -> float:
    """Along the joint, of `n` screws that act along their axis in two members."""
    return n * cos(alpha) ** 2 / (1 / K_ax_1 + 1 / K_ax_2)


@formula("K", "N/mm", EC5.at("2.3.2.2"))
def crept_slip_modulus(*, K_0: float, k_def: float) -> float:
    """Relative to the timber's own final modulus: a connection creeps twice as much."""
    return K_0 * (1 + k_def) / (1 + 2 * k_def)


@formula("s_ef", "mm", EC5.at("9.1.3(3), eq. (9.17)"))
def effective_spacing(*, s_min: float, s_max: float, n: int) -> float:
    """With the `n` rows pushed into one."""
    return (0.75 * s_min + 0.25 * s_max) / n


@formula("gamma", "", EC5.at("B.2, eq. (B.5)"))
def joint_efficiency(*, E: float, A: float, s: float, K: float, l: float) -> float:
    return 1 / (1 + pi**2 * E * A * s / (K * l**2))


@formula("z_0", "mm", EC5.at("B.2, eq. (B.6)"))
def neutral_axis(*, gamma_EA_z: Sequence[float], gamma_EA: Sequence[float]) -> float:
    return sum(gamma_EA_z) / sum(gamma_EA)


@formula("EI_i", "Nmm²", EC5.at("B.2, eq. (B.1)"))
def part_stiffness(*, E: float, b: float, h: float, gamma: float, a: float) -> float:
    return E * b * h**3 / 12 + gamma * E * b * h * a**2


@formula("EI_ef", "Nmm²", EC5.at("B.2, eq. (B.1)"))
def effective_stiffness(*, EI_i: Sequence[float]) -> float:
    return sum(EI_i)


@formula("sigma_0_d", "N/mm²", EC5.at("B.3, eq. (B.7)"))
def centroid_stress(*, gamma: float, E: float, a: float, M_d: float, EI_ef: float) -> float:
    """Tension is positive, and a positive moment sags."""
    return -gamma * E * a * M_d / EI_ef


@formula("sigma_N_d", "N/mm²", EC5.at("9.1.1"))
def axial_stress(*, E: float, N_d: float, EA: float) -> float:
    return E * N_d / EA


@formula("sigma_0_d", "N/mm²", EC5.at("9.1.1"))
def with_axial_force(*, sigma_M: float, sigma_N: float) -> float:
    return sigma_M + sigma_N


@formula("sigma_m_d", "N/mm²", EC5.at("B.3, eq. (B.8)"))
def bending_stress(*, E: float, h: float, M_d: float, EI_ef: float) -> float:
    return 0.5 * E * h * abs(M_d) / EI_ef


@formula("sigma_max_d", "N/mm²", EC5.at("9.1.1(1), B.3"))
def edge_stress(*, sigma_0_d: float, sigma_m_d: float) -> float:
    """At the edge where the two add up."""
    return abs(sigma_0_d) + sigma_m_d


@formula("sigma_d", "N/mm²", EC5.at("5.2(3)"))
def on_net_section(*, sigma_gross: float, gross: float, net: float) -> float:
    """`gross` and `net` are the part's areas, or its second moments."""
    return sigma_gross * gross / net


@formula("sigma_d", "N/mm²", EC5.at("5.1"))
def with_locked_in(*, p: float, sigma_alone: float, sigma_together: float) -> float:
    """In an existing part, which carried the share `p` of the load before it was strengthened."""
    return p * sigma_alone + (1 - p) * sigma_together


@formula("tau_d", "N/mm²", EC5.at("B.4, eq. (B.9)"))
def shear_stress(*, ES: float, V_d: float, k_cr: float, b: float, EI_ef: float) -> float:
    """`ES` is the first moment of all that lies beyond the level, with its moduli and γ."""
    return ES * abs(V_d) / (k_cr * b * EI_ef)


@formula("t_d", "N/mm", EC5.at("B.5, eq. (B.10)"))
def shear_flow(*, gamma: float, E: float, A: float, a: float, V_d: float, EI_ef: float) -> float:
    """In the joint that holds a part."""
    return gamma * E * A * abs(a * V_d) / EI_ef


@formula("tau_d", "N/mm²", EC5.at("6.1.7"))
def flange_shear_stress(*, t_d: float, c: float, b_f: float, h_f: float, k_cr: float) -> float:
    """In the plane of a flange, where it reaches out by `c` from a web."""
    return t_d * c / (b_f * k_cr * h_f)


@formula("q_i_d", "N/mm", EC5.at("B.1.2"))
def load_share(*, V_d: float, l: float, E: float, I: float, EI_ef: float) -> float:
    """The part of a uniform load that a side plate takes through its fasteners."""
    return 2 * abs(V_d) / l * E * I / EI_ef


@formula("F_c_d", "N", EC5.at("B.1.2"))
def reaction_share(*, F_d: float, EI_i: float, EI_ef: float) -> float:
    """What a side plate puts on a support."""
    return F_d * EI_i / EI_ef


@formula("F_d", "N", EC5.at("B.5, eq. (B.10)"))
def fastener_force(*, t_d: float, q_d: float, s: float, n: int) -> float:
    """From `t_d` along the joint and `q_d` across it, with `n` rows."""
    return sqrt(t_d**2 + q_d**2) * s / n


@formula("tau_mean_d", "N/mm²", EC5.at("9.1.1(8)"))
def glue_line_stress(*, t_d: float, b_glue: float) -> float:
    return t_d / b_glue


@formula("f_glue_d", "N/mm²", EC5.at("9.1.1(8), eq. (9.10)"))
def glue_line_strength(*, f_v_d: float, b_ef: float, h_f: float) -> float:
    return f_v_d * min((4 * b_ef / h_f) ** 0.8, 1)


@formula("V_Rd", "N", EC5.at("9.1.1(7), eq. (9.9)"))
def web_resistance(*, n: int, b_w: float, h_w: float, h_f_t: float, h_f_c: float, f_v_d: float) -> float:
    """Of all `n` webs; `h_w` is the clear depth between the flanges."""
    return n * b_w * min(h_w, 35 * b_w) * (1 + 0.5 * (h_f_t + h_f_c) / h_w) * f_v_d


@formula("b_c_ef", "mm", EC5.at("9.1.2, table 9.1"))
def effective_flange(*, l: float, h_f: float) -> float:
    """The clear width that shear lag and plate buckling leave whole, with the grain along the webs."""
    return min(0.1 * l, 20 * h_f)


@formula("sigma_m_crit", "N/mm²", EC5.at("6.3.3(2)"))
def critical_edge_stress(*, sigma_crit_alone: float, W: float, sigma_max_d: float, M_d: float) -> float:
    """At a part's edge when the whole moment reaches the critical moment of the web alone."""
    return sigma_crit_alone * W * sigma_max_d / abs(M_d)
