"""The equations of ETA-08/0184. J is the joist and H the header; sums run over one flange."""

from collections.abc import Sequence
from math import sqrt

from bimcheck.api import cos, formula, tan
from bimcheck.eurocode.documents import EC5_DE
from bimcheck_bb_balkenschuh.product import ETA


@formula("I_p_H_ax", "mm²", ETA.at("annex 3.2, annex 5"))
def axial_polar_moment(*, z_H: Sequence[float]) -> float:
    """`z_H` is measured from the pivot."""
    return 2 * sum(z**2 for z in z_H)


@formula("k_H", "", ETA.at("annex 3.2"))
def form_factor(*, I_p_H_ax: float, e_x: float, z_H_max: float) -> float:
    """`z_H_max` runs to the fastener farthest from the pivot, which in uplift is the lowest."""
    return I_p_H_ax / (e_x * z_H_max)


@formula("I_p_H_v", "mm²", ETA.at("annex 5.3"))
def shear_polar_moment(*, y_H: Sequence[float], z_H: Sequence[float]) -> float:
    """Both are measured from the centroid of all the header's fasteners."""
    return 2 * (sum(y**2 for y in y_H) + sum(z**2 for z in z_H))


@formula("F_Z_J_Rk", "N", ETA.at("(A.3.1.1.1), (A.3.2.3)"))
def joist_downward(*, n_J: int, F_v_J_Rk: float, t: float, l: float, rho_k: float) -> float:
    return n_J * F_v_J_Rk + 3.24 * t * sqrt(l * (l + 30) * rho_k)


@formula("F_Z_J_Rk", "N", ETA.at("(A.3.1.1.2)"))
def joist_upward(*, n_J: int, F_v_J_Rk: float) -> float:
    return n_J * F_v_J_Rk


@formula("F_Z_H_Rk", "N", ETA.at("(A.3.1.1.1), (A.3.1.1.2)"))
def header_vertical(*, n_H: int, F_v_H_Rk: float, k_H: float, F_ax_H_Rk: float) -> float:
    return 1 / sqrt((1 / (n_H * F_v_H_Rk)) ** 2 + (1 / (k_H * F_ax_H_Rk)) ** 2)


@formula("F_Z_Rk", "N", ETA.at("(A.3.1.1.1), (A.3.1.1.2)"))
def vertical(*, F_Z_J_Rk: float, F_Z_H_Rk: float) -> float:
    return min(F_Z_J_Rk, F_Z_H_Rk)


@formula("F_Y_J_Rk", "N", ETA.at("(A.3.1.1.3)"))
def joist_lateral(
    *, n_J: int, F_v_J_Rk: float, F_ax_J_Rk: float, e_x: float, e_z_J: float, b_J: float
) -> float:
    return n_J * F_v_J_Rk / sqrt((2 * sqrt(e_x**2 + e_z_J**2) / b_J) ** 2 + (F_v_J_Rk / F_ax_J_Rk) ** 2)


@formula("F_Y_H_Rk", "N", ETA.at("(A.3.1.1.3)"))
def header_lateral(*, n_H: int, F_v_H_Rk: float, e_z_H: float, H: float, W: float, I_p_H_v: float) -> float:
    return F_v_H_Rk / sqrt((1 / n_H + e_z_H * H / (2 * I_p_H_v)) ** 2 + (e_z_H * W / (2 * I_p_H_v)) ** 2)


@formula("F_Y_Rk", "N", ETA.at("(A.3.1.1.3)"))
def lateral(*, F_Y_J_Rk: float, F_Y_H_Rk: float) -> float:
    return min(F_Y_J_Rk, F_Y_H_Rk)


@formula("F_X_Rk", "N", ETA.at("(A.3.1.1.4)"))
def axial(
    *, n_J_12d: int, F_v_J_Rk: float, n_H_p: int, F_ax_H_Rk: float, f_y_k: float, a_1: float, t: float
) -> float:
    return min(
        n_J_12d * F_v_J_Rk, 0.7 * n_H_p * F_ax_H_Rk, 0.05 * f_y_k * (a_1 - 5) * (0.5 * n_H_p - 1) * t**2
    )


@formula("F_X_Rd", "N", ETA.at("(A.3.1.1.5)"))
def inclined_screw(*, F_ax_Rd: float, delta: float, F_Z_Rd: float, F_Z_Ed: float) -> float:
    """In design values. The print takes a design force from a characteristic resistance."""
    return max(0, min(F_ax_Rd * cos(delta), (F_Z_Rd - F_Z_Ed) / tan(delta)))


@formula("eta", "", ETA.at("(A.3.1.2.1)"))
def interaction(*, eta_X: float, eta_Y: float, eta_Z: float) -> float:
    """Each η is a design force over its design resistance."""
    return eta_X**2 + eta_Y**2 + eta_Z**2


@formula("eta", "", ETA.at("(A.3.1.2.1)"))
def share(*, F_Ed: float, F_Rd: float) -> float:
    return abs(F_Ed) / F_Rd


@formula("F_ax_bolt", "N", ETA.at("(A.3.2.1)"))
def bolt_tension(*, F_Z_Ed: float, e_x: float, z_H_max: float) -> float:
    return F_Z_Ed * e_x / (2 * z_H_max)


@formula("F_lat_bolt", "N", ETA.at("(A.3.2.2)"))
def bolt_shear(*, F_Z_Ed: float, n_bolt: int) -> float:
    return F_Z_Ed / n_bolt


@formula("F_bear_Rd", "N", ETA.at("(A.3.2.4)"))
def plate_bearing(*, n_bolt: int, f_u_k: float, d: float, t: float, gamma_M2: float) -> float:
    return n_bolt * f_u_k * d * t / gamma_M2


@formula("M_v", "Nmm", ETA.at("A.2.3.3"))
def offset_moment(*, F_d: float, B_H: float) -> float:
    return F_d * (B_H / 2 + 30)


@formula("k_g", "", EC5_DE.at("NA.8.1.4"))
def neighbour_factor(*, l_g: float, h: float) -> float:
    """For groups of fasteners that lie `l_g` apart along the grain."""
    return min(1, l_g / (4 * h) + 0.5)


@formula("F_90_Rd", "N", EC5_DE.at("NA.8.1.4"))
def beside_neighbours(*, k_g: float, F_90_Rd: float) -> float:
    return k_g * F_90_Rd
