"""Least spacings and distances of figure 8.7. `alpha` lies between the force and the grain."""

from typing import NamedTuple

from bimcheck.common.formula import Source, cos, sin
from bimcheck.eurocode.documents import EC5


class Distances(NamedTuple):
    """In mm: along and across the grain, to an end and to an edge, loaded (t) and unloaded (c)."""

    a_1: float
    a_2: float
    a_3_t: float
    a_3_c: float
    a_4_t: float
    a_4_c: float
    source: Source

    def closer(self, factor: float) -> "Distances":
        """Under a panel (0.85, 8.3.1.3) or a steel plate (0.7, 8.3.1.4) nails may stand closer."""
        return self._replace(a_1=factor * self.a_1, a_2=factor * self.a_2)


def in_diameters(d: float, multiples: tuple[float, ...], source: Source) -> Distances:
    """From the six multiples of `d`, in the order of `Distances`."""
    a_1, a_2, a_3_t, a_3_c, a_4_t, a_4_c = (d * multiple for multiple in multiples)
    return Distances(a_1, a_2, a_3_t, a_3_c, a_4_t, a_4_c, source)


def components(alpha: float) -> tuple[float, float]:
    """|cos α| and |sin α|."""
    return abs(cos(alpha)), abs(sin(alpha))


def nails(*, d: float, alpha: float, rho_k: float, predrilled: bool) -> Distances:
    """Above 500 kg/m³ the standard asks for predrilling; without it this gives the column up to 500."""
    c, s = components(alpha)
    thin = d < 5
    if predrilled:
        multiples = (4 + c, 3 + s, 7 + 5 * c, 7, 3 + (2 if thin else 4) * s, 3)
    elif rho_k <= 420:
        multiples = (5 + (5 if thin else 7) * c, 5, 10 + 5 * c, 10, 5 + (2 if thin else 5) * s, 5)
    else:
        multiples = (7 + 8 * c, 7, 15 + 5 * c, 15, 7 + (2 if thin else 5) * s, 7)
    return in_diameters(d, multiples, EC5.at("table 8.2"))


def bolts(*, d: float, alpha: float) -> Distances:
    c, s = components(alpha)
    multiples = (4 + c, 4, max(7, 80 / d), max(1 + 6 * s, 4), max(2 + 2 * s, 3), 3)
    return in_diameters(d, multiples, EC5.at("table 8.4"))


def dowels(*, d: float, alpha: float) -> Distances:
    c, s = components(alpha)
    loaded_end = max(7, 80 / d)
    multiples = (3 + 2 * c, 3, loaded_end, max(loaded_end * s, 3.5, 40 / d), max(2 + 2 * s, 3), 3)
    return in_diameters(d, multiples, EC5.at("table 8.5"))


def axial_screws(*, d: float) -> Distances:
    """To the middle of the thread in each member, in timber at least 12 d thick."""
    return in_diameters(d, (7, 5, 10, 10, 4, 4), EC5.at("table 8.6"))


def surface_connectors(*, d_c: float, alpha: float) -> Distances:
    """Ring, shear-plate and toothed-plate connectors: the largest value of the three tables."""
    c, s = components(alpha)
    multiples = (1.2 + 0.8 * c, 1.2, 2, max(0.4 + 1.6 * s, 1.2), 0.6 + 0.2 * s, 0.6)
    return in_diameters(d_c, multiples, EC5.at("tables 8.7 to 8.9"))
