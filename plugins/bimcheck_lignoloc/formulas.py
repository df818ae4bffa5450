"""The formulas of ETA-23/0041. Member 1 holds the blunt end of the nail, member 2 its point."""

from math import sqrt

from bimcheck.api import cos, formula, sin
from bimcheck.eurocode.documents import EC5
from bimcheck_lignoloc.product import ETA

_RESISTANCE = ETA.at("3.4")


@formula("f_h_k", "N/mm²", _RESISTANCE)
def timber_embedment(*, rho_k: float, d: float, alpha: float) -> float:
    return 0.082 * rho_k * d**-0.3 / ((1.35 + 0.015 * d) * sin(alpha) ** 2 + cos(alpha) ** 2)


@formula("M_u_d", "Nmm", _RESISTANCE)
def design_moment(*, M_u_k: float, k_mod_M: float, gamma_M: float) -> float:
    return M_u_k * k_mod_M / gamma_M


@formula("beta", "", _RESISTANCE)
def embedment_ratio(*, f_h_1: float, f_h_2: float) -> float:
    return f_h_2 / f_h_1


@formula("t_1_req", "mm", _RESISTANCE)
def required_at_blunt_end(*, beta: float, M_u: float, f_h_1: float, d: float) -> float:
    return (sqrt(beta / (1 + beta)) + 1) * sqrt(4 * M_u / (0.75 * f_h_1 * d))


@formula("t_2_req", "mm", _RESISTANCE)
def required_at_point(*, beta: float, M_u: float, f_h_2: float, d: float) -> float:
    return (sqrt(1 / (1 + beta)) + 1) * sqrt(4 * M_u / (0.75 * f_h_2 * d))


@formula("k_t", "", _RESISTANCE)
def thickness_factor(*, t_1: float, t_1_req: float, t_2: float, t_2_req: float) -> float:
    return min(1, t_1 / t_1_req, t_2 / t_2_req)


@formula("F_v_Rd", "N", _RESISTANCE)
def lateral_resistance(*, beta: float, M_u: float, f_h_1: float, d: float, k_t: float) -> float:
    """A design value from design values, and F_v,Rk from characteristic ones."""
    return sqrt(2 * beta / (1 + beta)) * sqrt(1.5 * M_u * f_h_1 * d) * k_t


@formula("F_ax_Rd", "N", _RESISTANCE)
def withdrawal_resistance(
    *, t_pen: float, d: float, f_ax_k: float, k_mod_ax: float, gamma_M: float, rho_k: float
) -> float:
    return min(1, t_pen / (8 * d)) * f_ax_k * k_mod_ax / gamma_M * d * t_pen * (rho_k / 350) ** 0.8


@formula("F_tens_Rd", "N", ETA.at("3.1"))
def tensile_resistance(*, f_tens_k: float, k_mod_ax: float, gamma_M: float) -> float:
    return k_mod_ax * f_tens_k / gamma_M


@formula("R_d", "N", EC5.at("(8.1)"))
def group_resistance(*, n_ef: float, F_Rd: float) -> float:
    return n_ef * F_Rd


@formula("eta", "", _RESISTANCE)
def interaction(*, eta_ax: float, eta_v: float, eta_wp: float) -> float:
    """The ratios of force to resistance: axial, lateral, and lateral from the racking of a wall."""
    return eta_ax + eta_v + eta_wp


@formula("eta", "", _RESISTANCE)
def ratio(*, F_Ed: float, R_d: float) -> float:
    return abs(F_Ed) / R_d


@formula("K_ser", "N/mm", ETA.at("(B.1)"))
def slip_modulus(*, F_v_Rk: float) -> float:
    return F_v_Rk / 0.3


@formula("A", "mm²", ETA.at("(C.2)"))
def horizontal_moment(*, n_v: int, l: float, a_v: float, n_h: int) -> float:
    """With l = l_h this is twice the nails' sum of x². The assessment prints l = l_v."""
    return n_v * l**2 + a_v**2 * (n_h**3 - n_h) / 3


@formula("B", "mm²", ETA.at("(C.2)"))
def vertical_moment(*, n_h: int, l: float, a_v: float, n_v: int, a_vi: float, n_vi: int) -> float:
    """With l = l_v this is twice the nails' sum of y². The assessment prints l = l_h."""
    return n_h * l**2 + a_v**2 * (n_v**3 - n_v) / 3 + a_vi**2 * (n_vi**3 - n_vi) / 6


@formula("F_wp_i_Rd", "N", ETA.at("(C.2)"))
def sheet_resistance(*, F_v_Rd: float, l_v: float, l_h: float, A: float, B: float) -> float:
    return F_v_Rd / (l_v * sqrt((l_h / A) ** 2 + (l_v / B) ** 2))


@formula("F_i", "N", ETA.at("(C.1)"))
def sheet_share(*, F_wp_i_Rd: float, l_h: float, l_h_max: float) -> float:
    return F_wp_i_Rd * l_h / l_h_max


@formula("F_wp_Rd", "N", ETA.at("annex C"))
def both_sides(*, F_stronger: float, F_weaker: float, k: float) -> float:
    """`k` is 1 where the two sides are alike, else 0.5."""
    return F_stronger + k * F_weaker
