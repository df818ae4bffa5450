"""Screws to ETA-11/0190 in beech LVL, guide 6.5.

`alpha` lies between the screw and the grain, `beta` between the screw and the veneers, and `epsilon`
between the force and the grain.
"""

from bimcheck.api import cos, formula, sin
from bimcheck.eurocode.fasteners.spacing import Distances, components, in_diameters
from bimcheck_baubuche.products import GUIDE


@formula("k_epsilon", "", GUIDE.at("6.5.2.1"))
def load_angle_factor(*, d: float, epsilon: float) -> float:
    return (0.5 + 0.024 * d) * sin(epsilon) ** 2 + cos(epsilon) ** 2


@formula("f_h_k", "N/mm²", GUIDE.at("6.5.2.1"))
def embedment(*, rho_k: float, d: float, alpha: float, beta: float, k_epsilon: float) -> float:
    """With or without predrilling."""
    return (0.082 * rho_k * d**-0.15) / (
        (2.5 * cos(alpha) ** 2 + sin(alpha) ** 2) * k_epsilon * (1.2 * cos(beta) ** 2 + sin(beta) ** 2)
    )


@formula("M_y_Rk", "Nmm", GUIDE.at("6.5.2.1"))
def yield_moment(*, f_u: float, d: float) -> float:
    return 0.15 * f_u * d**2.6


@formula("k_ax", "", GUIDE.at("6.5.3.1"))
def grain_factor(*, alpha: float) -> float:
    return min(1, 0.5 + 0.5 * alpha / 45)


@formula("F_ax_Rk", "N", GUIDE.at("6.5.3.1"))
def withdrawal(*, k_ax: float, f_ax_k: float, d: float, l_ef: float, beta: float) -> float:
    return k_ax * f_ax_k * d * l_ef / (1.5 * cos(beta) ** 2 + sin(beta) ** 2)


@formula("F_ax_Rk", "N", GUIDE.at("6.5.3.1"))
def pull_through(*, d_h: float) -> float:
    """For heads of up to 25 mm on timber of at least 40 mm."""
    return (40 - 0.5 * d_h) * d_h**2


@formula("n_ef", "", GUIDE.at("6.5.3.1"))
def inclined_together(*, n: float) -> float:
    """For screws at 30° to 60° to the force."""
    return max(n**0.9, 0.9 * n)


def axial_distances(*, d: float, alpha: float, predrilled: bool) -> Distances:
    c, _ = components(alpha)
    multiples = (5, 2.5, 5, 5, 3, 3) if predrilled else (7 + 8 * c, 7, 7 + 5 * c, 7 + 5 * c, 3, 3)
    return in_diameters(d, multiples, GUIDE.at("table 47"))
