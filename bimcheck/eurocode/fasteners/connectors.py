"""Ring, shear-plate and toothed-plate connectors of diameter `d_c`, embedded `h_e` deep.

The factor k_2 is 1: the loaded end is required to be 2 d_c away. The gains k_a and k_4 are not taken.
"""

from bimcheck.common.formula import cos, formula, sin
from bimcheck.eurocode.documents import EC5


@formula("k_1", "", EC5.at("(8.62), (8.73)"))
def thickness_factor(*, t_1: float, t_2: float, h_e: float) -> float:
    return min(1, t_1 / (3 * h_e), t_2 / (5 * h_e))


@formula("k_3", "", EC5.at("(8.65)"))
def ring_density_factor(*, rho_k: float) -> float:
    return min(1.75, rho_k / 350)


@formula("F_v_0_Rk", "N", EC5.at("(8.61)"))
def ring_along_grain(*, k_1: float, k_3: float, d_c: float, h_e: float) -> float:
    return min(k_1 * k_3 * 35 * d_c**1.5, k_1 * k_3 * h_e * 31.5 * d_c)


@formula("F_v_alpha_Rk", "N", EC5.at("(8.67), (8.68)"))
def ring_at_angle(*, F_v_0_Rk: float, d_c: float, alpha: float) -> float:
    return F_v_0_Rk / ((1.3 + 0.001 * d_c) * sin(alpha) ** 2 + cos(alpha) ** 2)


@formula("F_v_Rk", "N", EC5.at("(8.72), (8.78)"))
def toothed_plate(*, k_1: float, rho_k: float, d_c: float) -> float:
    """Of types C1 to C9, without its bolt. Types C10 and C11 carry more."""
    return 18 * k_1 * min(1.5, rho_k / 350) * d_c**1.5


@formula("n_ef", "", EC5.at("(8.71)"))
def connectors_in_row(*, n: float) -> float:
    """For at most ten; more add nothing."""
    return n if n <= 2 else 2 + (1 - n / 20) * (n - 2)
