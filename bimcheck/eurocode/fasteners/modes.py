"""The failure modes of one shear plane of one fastener, each without the rope effect.

Modes that the standard prints twice are written once: g is a, j is d and k is f of (8.6), and so on.
"""

from math import sqrt

from bimcheck.common.formula import formula
from bimcheck.eurocode.documents import EC5


@formula("beta", "", EC5.at("(8.8)"))
def embedment_ratio(*, f_h_1_k: float, f_h_2_k: float) -> float:
    return f_h_2_k / f_h_1_k


@formula("F_v_Rk", "N", EC5.at("(8.6) a, b; (8.7) g; (8.10) c; (8.11) f"))
def side_crushed(*, f_h_k: float, t: float, d: float) -> float:
    return f_h_k * t * d


@formula("F_v_Rk", "N", EC5.at("(8.7) h; (8.12) j; (8.13) l"))
def middle_crushed(*, f_h_2_k: float, t_2: float, d: float) -> float:
    return 0.5 * f_h_2_k * t_2 * d


@formula("F_v_Rk", "N", EC5.at("(8.6) c"))
def both_crushed(*, f_h_1_k: float, t_1: float, t_2: float, d: float, beta: float) -> float:
    return (f_h_1_k * t_1 * d / (1 + beta)) * (
        sqrt(beta + 2 * beta**2 * (1 + t_2 / t_1 + (t_2 / t_1) ** 2) + beta**3 * (t_2 / t_1) ** 2)
        - beta * (1 + t_2 / t_1)
    )


@formula("F_v_Rk", "N", EC5.at("(8.6) d; (8.7) j"))
def hinge_in_second(*, f_h_1_k: float, t_1: float, d: float, beta: float, M_y_Rk: float) -> float:
    return (1.05 * f_h_1_k * t_1 * d / (2 + beta)) * (
        sqrt(2 * beta * (1 + beta) + 4 * beta * (2 + beta) * M_y_Rk / (f_h_1_k * d * t_1**2)) - beta
    )


@formula("F_v_Rk", "N", EC5.at("(8.6) e"))
def hinge_in_first(*, f_h_1_k: float, t_2: float, d: float, beta: float, M_y_Rk: float) -> float:
    return (1.05 * f_h_1_k * t_2 * d / (1 + 2 * beta)) * (
        sqrt(2 * beta**2 * (1 + beta) + 4 * beta * (1 + 2 * beta) * M_y_Rk / (f_h_1_k * d * t_2**2)) - beta
    )


@formula("F_v_Rk", "N", EC5.at("(8.6) f; (8.7) k"))
def two_hinges(*, f_h_1_k: float, d: float, beta: float, M_y_Rk: float) -> float:
    return 1.15 * sqrt(2 * beta / (1 + beta)) * sqrt(2 * M_y_Rk * f_h_1_k * d)


@formula("F_v_Rk", "N", EC5.at("(8.9) a"))
def thin_plate_crushed(*, f_h_k: float, t_1: float, d: float) -> float:
    return 0.4 * f_h_k * t_1 * d


@formula("F_v_Rk", "N", EC5.at("(8.9) b; (8.12) k"))
def thin_plate_hinge(*, f_h_k: float, d: float, M_y_Rk: float) -> float:
    return 1.15 * sqrt(2 * M_y_Rk * f_h_k * d)


@formula("F_v_Rk", "N", EC5.at("(8.10) d; (8.11) g"))
def thick_plate_hinge(*, f_h_k: float, t_1: float, d: float, M_y_Rk: float) -> float:
    return f_h_k * t_1 * d * (sqrt(2 + 4 * M_y_Rk / (f_h_k * d * t_1**2)) - 1)


@formula("F_v_Rk", "N", EC5.at("(8.10) e; (8.11) h; (8.13) m"))
def thick_plate_two_hinges(*, f_h_k: float, d: float, M_y_Rk: float) -> float:
    return 2.3 * sqrt(M_y_Rk * f_h_k * d)


@formula("F_v_Rk", "N", EC5.at("8.2.3(1)"))
def between_thin_and_thick(*, F_thin: float, F_thick: float, t_s: float, d: float) -> float:
    """For a plate of 0.5 d to d."""
    return F_thin + (F_thick - F_thin) * (t_s - 0.5 * d) / (0.5 * d)


@formula("F_v_Rk", "N", EC5.at("8.2.2(2)"))
def with_rope_effect(*, F_Johansen: float, F_ax_Rk: float, limit: float) -> float:
    return F_Johansen + min(F_ax_Rk / 4, limit * F_Johansen)


ROPE_LIMITS = {"nail": 0.15, "profiled nail": 0.5, "screw": 1.0, "bolt": 0.25, "dowel": 0.0}
"""8.2.2(2): the most that the rope effect may add. `nail` is round and smooth."""
