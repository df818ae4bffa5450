"""Charring and the reduced cross-section, EN 1995-1-2. Times are in minutes."""

from bimcheck.common.formula import formula
from bimcheck.eurocode.documents import EC5_FIRE


@formula("d_char", "mm", EC5_FIRE.at("3.4.2, eq. (3.1) and (3.2)"))
def char_depth(*, beta: float, t: float) -> float:
    return beta * t


@formula("t_ch", "min", EC5_FIRE.at("3.4.3.3, eq. (3.10)"))
def charring_delay_wood(*, h_p: float, beta_0: float) -> float:
    """Behind a wood panel of at least 20 mm; a thinner one chars faster."""
    return h_p / beta_0


@formula("t_ch", "min", EC5_FIRE.at("3.4.3.3, eq. (3.11)"))
def charring_delay_gypsum(*, h_p: float) -> float:
    """Behind one layer of gypsum plasterboard whose joints are filled or at most 2 mm wide."""
    return max(2.8 * h_p - 14, 0)


@formula("t_a", "min", EC5_FIRE.at("3.4.3.2, eq. (3.8)"))
def fast_charring_end(*, t_f: float, beta: float) -> float:
    return min(2 * t_f, t_f + 25 / (2 * beta))


@formula("d_char", "mm", EC5_FIRE.at("3.4.3.2"))
def char_depth_behind_cladding(*, beta: float, t: float, t_f: float, t_a: float) -> float:
    """For a cladding that falls off at `t_f`, when charring starts."""
    return 2 * beta * max(min(t, t_a) - t_f, 0) + beta * max(t - t_a, 0)


@formula("d_ef", "mm", EC5_FIRE.at("4.2.2, eq. (4.1)"))
def effective_char_depth(*, d_char: float, t: float, t_ch: float) -> float:
    """`t_ch` is 0 for a bare face."""
    return d_char + 7 * min(t / max(t_ch, 20), 1)


@formula("b_ef", "mm", EC5_FIRE.at("4.2.2(1)"))
def residual_width(*, b: float, n: int, d_ef: float) -> float:
    return b - n * d_ef


@formula("h_ef", "mm", EC5_FIRE.at("4.2.2(1)"))
def residual_depth(*, h: float, n: int, d_ef: float) -> float:
    return h - n * d_ef


@formula("f_d_fi", "N/mm²", EC5_FIRE.at("2.3, eq. (2.1) and (2.4)"))
def fire_strength(*, k_fi: float, f_k: float) -> float:
    """With k_mod,fi = 1, as for the reduced cross-section, and γ_M,fi = 1."""
    return k_fi * f_k


@formula("M_d_fi", "Nmm", EC5_FIRE.at("4.2.2"))
def eccentric_moment(*, M_d: float, N_d: float, d_ef: float) -> float:
    """Charring on one of two opposite faces moves the centroid by half its depth."""
    return abs(M_d) + abs(N_d) * d_ef / 2


@formula("E_d_fi", "", EC5_FIRE.at("2.4.2, eq. (2.8)"))
def fire_effect(*, eta_fi: float, E_d: float) -> float:
    return eta_fi * E_d
