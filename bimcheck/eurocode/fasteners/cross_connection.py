"""A joint that pulls across the grain, by the German annex. `h_e` runs from the loaded edge."""

from bimcheck.common.formula import formula
from bimcheck.eurocode.documents import EC5_DE

SAFE_DEPTH = 0.7
"""No verification is needed where h_e / h is larger."""


@formula("k_s", "", EC5_DE.at("(NA.105)"))
def width_factor(*, a_r: float, h: float) -> float:
    return max(1, 0.7 + 1.4 * a_r / h)


def rows_factor(h_i: list[float]) -> float:
    """k_r of (NA.106), from each row's distance to the unloaded edge."""
    return len(h_i) / sum((min(h_i) / h) ** 2 for h in h_i)


@formula("t_ef", "mm", EC5_DE.at("NA.8.1.4"))
def effective_thickness(*, b: float, sides: int, t_pen: float, k: float, d: float) -> float:
    """`k` is 12 for nails and screws and 6 for dowels and bolts; `sides` is 2 for a symmetric joint."""
    return min(b, sides * t_pen, sides * k * d)


@formula("F_90_Rd", "N", EC5_DE.at("(NA.104)"))
def resistance(*, k_s: float, k_r: float, h_e: float, h: float, t_ef: float, f_t_90_d: float) -> float:
    return k_s * k_r * (6.5 + 18 * h_e**2 / h**2) * (t_ef * h) ** 0.8 * f_t_90_d


@formula("F_t_90_d", "N", EC5_DE.at("(NA.69)"))
def reinforcement_force(*, h_e: float, h: float, F_90_d: float) -> float:
    return (1 - 3 * (h_e / h) ** 2 + 2 * (h_e / h) ** 3) * F_90_d
