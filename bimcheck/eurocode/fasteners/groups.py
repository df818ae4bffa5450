"""Groups of fasteners: their effective number, their slip, and the timber's failure around them."""

from math import sqrt

import numpy as np

from bimcheck.common.formula import cos, formula
from bimcheck.eurocode.documents import EC5


def k_ef(*, a_1: float, d: float, predrilled: bool) -> float:
    """Table 8.1. Below the table's closest spacing a row counts as one nail."""
    if a_1 / d < (4 if predrilled else 7) - 1e-9:
        return 0.0
    return float(np.interp(a_1 / d, (4, 7, 10, 14), (0.5, 0.7, 0.85, 1.0)))


@formula("n_ef", "", EC5.at("(8.17)"))
def nails_in_row(*, n: float, k_ef: float) -> float:
    return n**k_ef


@formula("n_ef", "", EC5.at("8.1.2(5)"))
def nails_at_angle(*, n: float, n_ef_0: float, alpha: float) -> float:
    """Only the force's component along the row has to be carried by `n_ef_0` nails."""
    return n if n * abs(cos(alpha)) <= n_ef_0 else n_ef_0 / abs(cos(alpha))


@formula("n_ef", "", EC5.at("(8.34)"))
def bolts_in_row(*, n: float, a_1: float, d: float) -> float:
    """For two or more bolts or dowels."""
    return min(n, n**0.9 * (a_1 / (13 * d)) ** 0.25)


@formula("n_ef", "", EC5.at("8.5.1.1(6)"))
def bolts_at_angle(*, n: float, n_ef_0: float, alpha: float) -> float:
    """`alpha` is 0° to 90°."""
    return n_ef_0 + (n - n_ef_0) * alpha / 90


@formula("n_ef", "", EC5.at("(8.41)"))
def screws_pulled_together(*, n: float) -> float:
    return n**0.9


@formula("rho_m", "kg/m³", EC5.at("(7.1)"))
def mean_density(*, rho_m_1: float, rho_m_2: float) -> float:
    return sqrt(rho_m_1 * rho_m_2)


@formula("K_ser", "N/mm", EC5.at("table 7.1"))
def slip_modulus(*, rho_m: float, d: float) -> float:
    """Of a dowel, bolt, screw or predrilled nail, for each shear plane."""
    return rho_m**1.5 * d / 23


@formula("K_ser", "N/mm", EC5.at("table 7.1"))
def slip_modulus_not_predrilled(*, rho_m: float, d: float) -> float:
    """Of a nail."""
    return rho_m**1.5 * d**0.8 / 30


@formula("K_u", "N/mm", EC5.at("(2.1)"))
def ultimate_slip_modulus(*, K_ser: float) -> float:
    return 2 * K_ser / 3


@formula("F_90_Rk", "N", EC5.at("(8.4)"))
def splitting_resistance(*, b: float, h: float, h_e: float) -> float:
    """Of softwood, against the larger shear force beside the joint. `h_e` is less than `h`."""
    return 14 * b * sqrt(h_e / (1 - h_e / h))


@formula("F_bs_Rk", "N", EC5.at("(A.1)"))
def block_shear_resistance(*, A_net_t: float, f_t_0_k: float, A_net_v: float, f_v_k: float) -> float:
    return max(1.5 * A_net_t * f_t_0_k, 0.7 * A_net_v * f_v_k)


@formula("A_net_v", "mm²", EC5.at("(A.3)"))
def plug_shear_area(*, L_net_v: float, L_net_t: float, t_ef: float) -> float:
    return L_net_v / 2 * (L_net_t + 2 * t_ef)


@formula("t_ef", "mm", EC5.at("(A.6), (A.7)"))
def plug_depth(*, t_1: float, M_y_Rk: float, f_h_k: float, d: float) -> float:
    """The least of the depths that the annex gives for the failure modes."""
    return min(0.4 * t_1, 1.4 * sqrt(M_y_Rk / (f_h_k * d)))
