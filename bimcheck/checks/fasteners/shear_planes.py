"""The characteristic resistance of one shear plane of one fastener: the least of its failure modes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from bimcheck.api import Calc
from bimcheck.eurocode.fasteners import modes, simplified


class Side(NamedTuple):
    """The timber on one side of a shear plane: its embedment strength and the fastener's length in it."""

    f_h_k: float
    t: float


@dataclass(frozen=True, slots=True)
class Exact:
    """EN 1995-1-1, 8.2.2 and 8.2.3. With `F_ax_Rk` and its `rope_limit`, the rope effect is added."""

    calc: Calc
    d: float
    M_y_Rk: float
    F_ax_Rk: float = 0.0
    rope_limit: float = 0.0

    def timber(self, first: Side, second: Side, *, middle: bool = False) -> float:
        """With `middle`, the second is the middle member of a joint in double shear."""
        calc, d, M_y_Rk, f_h_1_k = self.calc, self.d, self.M_y_Rk, first.f_h_k
        beta = calc(modes.embedment_ratio, f_h_1_k=f_h_1_k, f_h_2_k=second.f_h_k)
        straight = [calc(modes.side_crushed, f_h_k=f_h_1_k, t=first.t, d=d)]
        tilted = [
            calc(modes.hinge_in_second, f_h_1_k=f_h_1_k, t_1=first.t, d=d, beta=beta, M_y_Rk=M_y_Rk),
            calc(modes.two_hinges, f_h_1_k=f_h_1_k, d=d, beta=beta, M_y_Rk=M_y_Rk),
        ]
        if middle:
            straight += [calc(modes.middle_crushed, f_h_2_k=second.f_h_k, t_2=second.t, d=d)]
        else:
            straight += [calc(modes.side_crushed, f_h_k=second.f_h_k, t=second.t, d=d)]
            tilted += [
                calc(modes.both_crushed, f_h_1_k=f_h_1_k, t_1=first.t, t_2=second.t, d=d, beta=beta),
                calc(modes.hinge_in_first, f_h_1_k=f_h_1_k, t_2=second.t, d=d, beta=beta, M_y_Rk=M_y_Rk),
            ]
        return self._least(straight, tilted)

    def plate(self, timber: Side, *, thick: bool, middle: bool = False) -> float:
        """With `middle`, the timber lies between two plates. An inner plate counts as thick."""
        calc, d, M_y_Rk, (f_h_k, t) = self.calc, self.d, self.M_y_Rk, timber
        hinges = modes.thick_plate_two_hinges if thick else modes.thin_plate_hinge
        tilted = [calc(hinges, f_h_k=f_h_k, d=d, M_y_Rk=M_y_Rk)]
        if middle:
            straight = calc(modes.middle_crushed, f_h_2_k=f_h_k, t_2=t, d=d)
        elif thick:
            straight = calc(modes.side_crushed, f_h_k=f_h_k, t=t, d=d)
            tilted += [calc(modes.thick_plate_hinge, f_h_k=f_h_k, t_1=t, d=d, M_y_Rk=M_y_Rk)]
        else:
            straight = calc(modes.thin_plate_crushed, f_h_k=f_h_k, t_1=t, d=d)
        return self._least([straight], tilted)

    def _least(self, straight: Sequence[float], tilted: Sequence[float]) -> float:
        least = min(tilted)
        if self.F_ax_Rk and self.rope_limit:
            least = self.calc(
                modes.with_rope_effect, F_Johansen=least, F_ax_Rk=self.F_ax_Rk, limit=self.rope_limit
            )
        return min(*straight, least)


@dataclass(frozen=True, slots=True)
class Simplified:
    """The German annex's method, without a rope effect. Its partial factor is `simplified.GAMMA_M`."""

    calc: Calc
    d: float
    M_y_Rk: float

    def timber(self, first: Side, second: Side, *, middle: bool = False) -> float:
        calc, d, M_y_Rk = self.calc, self.d, self.M_y_Rk
        beta = calc(modes.embedment_ratio, f_h_1_k=first.f_h_k, f_h_2_k=second.f_h_k)
        t_1_req = calc(simplified.first_thickness, beta=beta, M_y_Rk=M_y_Rk, f_h_1_k=first.f_h_k, d=d)
        thickness = simplified.middle_thickness if middle else simplified.second_thickness
        t_2_req = calc(thickness, beta=beta, M_y_Rk=M_y_Rk, f_h_2_k=second.f_h_k, d=d)
        full = calc(simplified.timber_to_timber, beta=beta, M_y_Rk=M_y_Rk, f_h_1_k=first.f_h_k, d=d)
        return full * min(
            calc(simplified.thickness_factor, t=first.t, t_req=t_1_req),
            calc(simplified.thickness_factor, t=second.t, t_req=t_2_req),
        )

    def plate(self, timber: Side, *, thick: bool, middle: bool = False) -> float:
        calc, d, M_y_Rk = self.calc, self.d, self.M_y_Rk
        thin = simplified.thin_plate_middle_thickness if middle else simplified.thin_plate_side_thickness
        t_req = calc(
            simplified.thick_plate_thickness if thick else thin, M_y_Rk=M_y_Rk, f_h_k=timber.f_h_k, d=d
        )
        resistance = simplified.thick_plate if thick else simplified.thin_plate
        full = calc(resistance, M_y_Rk=M_y_Rk, f_h_k=timber.f_h_k, d=d)
        return full * calc(simplified.thickness_factor, t=timber.t, t_req=t_req)
