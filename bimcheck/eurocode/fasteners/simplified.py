"""The German annex's simplified method: the mode with most hinges, and the thickness that it needs."""

from math import sqrt

from bimcheck.common.formula import formula
from bimcheck.eurocode.documents import EC5_DE

GAMMA_M = 1.1
"""(NA.113). Only for the formulas of this module, which leave out the factor 1.15."""


@formula("F_v_Rk", "N", EC5_DE.at("(NA.109)"))
def timber_to_timber(*, beta: float, M_y_Rk: float, f_h_1_k: float, d: float) -> float:
    return sqrt(2 * beta / (1 + beta)) * sqrt(2 * M_y_Rk * f_h_1_k * d)


@formula("t_1_req", "mm", EC5_DE.at("(NA.110)"))
def first_thickness(*, beta: float, M_y_Rk: float, f_h_1_k: float, d: float) -> float:
    return 1.15 * (2 * sqrt(beta / (1 + beta)) + 2) * sqrt(M_y_Rk / (f_h_1_k * d))


@formula("t_2_req", "mm", EC5_DE.at("(NA.111)"))
def second_thickness(*, beta: float, M_y_Rk: float, f_h_2_k: float, d: float) -> float:
    return 1.15 * (2 / sqrt(1 + beta) + 2) * sqrt(M_y_Rk / (f_h_2_k * d))


@formula("t_2_req", "mm", EC5_DE.at("(NA.112)"))
def middle_thickness(*, beta: float, M_y_Rk: float, f_h_2_k: float, d: float) -> float:
    return 1.15 * (4 / sqrt(1 + beta)) * sqrt(M_y_Rk / (f_h_2_k * d))


@formula("F_v_Rk", "N", EC5_DE.at("(NA.115)"))
def thick_plate(*, M_y_Rk: float, f_h_k: float, d: float) -> float:
    """Also for an inner plate of any thickness."""
    return sqrt(2) * sqrt(2 * M_y_Rk * f_h_k * d)


@formula("t_req", "mm", EC5_DE.at("(NA.116)"))
def thick_plate_thickness(*, M_y_Rk: float, f_h_k: float, d: float) -> float:
    return 1.15 * 4 * sqrt(M_y_Rk / (f_h_k * d))


@formula("F_v_Rk", "N", EC5_DE.at("(NA.117)"))
def thin_plate(*, M_y_Rk: float, f_h_k: float, d: float) -> float:
    return sqrt(2 * M_y_Rk * f_h_k * d)


@formula("t_req", "mm", EC5_DE.at("(NA.118)"))
def thin_plate_middle_thickness(*, M_y_Rk: float, f_h_k: float, d: float) -> float:
    return 1.15 * 2 * sqrt(2) * sqrt(M_y_Rk / (f_h_k * d))


@formula("t_req", "mm", EC5_DE.at("(NA.119)"))
def thin_plate_side_thickness(*, M_y_Rk: float, f_h_k: float, d: float) -> float:
    return 1.15 * (2 + sqrt(2)) * sqrt(M_y_Rk / (f_h_k * d))


@formula("k_t", "", EC5_DE.at("NA.8.2.4, NA.8.2.5"))
def thickness_factor(*, t: float, t_req: float) -> float:
    return min(1, t / t_req)
