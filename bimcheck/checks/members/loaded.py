"""A section under one set of forces, and how much of each strength they use."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from bimcheck.api import Calc, Element, Forces, Property, diameter_of, msg
from bimcheck.api import vocabulary as v
from bimcheck.checks.lengths import effective_length
from bimcheck.checks.members.buckling_factors import creeps
from bimcheck.checks.members.forces import ON_A_STRIP, at_each_place
from bimcheck.checks.members.places import force_here
from bimcheck.checks.members.properties import LOAD_SHARING
from bimcheck.checks.members.section import Axis, Section, cross_section
from bimcheck.checks.members.timber import Stock, Timber, stock_of, timber_of
from bimcheck.eurocode import notches, round_sections, sections, stability
from bimcheck.eurocode.documents import EC5

T = TypeVar("T")

_AXES: tuple[Axis, ...] = ("y", "z")
_K_SYS = 1.1
_SHARED = msg("like members at equal spacing share their load through a deck that is checked for it")


class Loaded:
    """A section under the forces of one run, less its cuts if `net`. Each `eta` is a stress over a strength.

    It is at normal temperature. Nothing is read before it is needed, so no idle input is asked for.
    """

    _INSIDE = ("f_c_0_k", "k_m", "moment", "effective_length", "buckling_modulus", "of_timber")

    @staticmethod
    def cases(element: Element) -> Sequence[Forces]:
        """The `cases` of its rule: the ultimate forces, at each place that may govern."""
        return at_each_place(element)

    def __init__(self, element: Element, calc: Calc, *, net: bool = True) -> None:
        self.element = element
        self.calc = calc
        self.timber: Timber = timber_of(element)
        self.net = net
        self._is_member = element.kind == "member"
        self._is_box = self._is_member and element.solid.is_box
        self._section: Section | None = None
        self._stock: Stock | None = None
        self._f_c_0_k = 0.0
        self._etas: dict[str, float] = {}

    @property
    def section(self) -> Section:
        if self._section is None:
            self._section = self._carrying_section()
        return self._section

    @property
    def f_c_0_k(self) -> float:
        self._f_c_0_k = self._f_c_0_k or self.of_timber(self.timber.f_c_0_k)
        return self._f_c_0_k

    def of_timber(self, value: Callable[..., T], *axis: Axis) -> T:
        """What this method of its timber gives for its section."""
        stock = self._stock or self._find_stock()
        return self.calc.recall(stock.value, value, *axis)

    def _find_stock(self) -> Stock:
        if self._section is None:
            self._section = self._carrying_section()
        self._stock = stock_of(self.timber, self._section)
        return self._stock

    @property
    def k_m(self) -> float:
        return round_sections.K_M if self.section.d else sections.K_M

    # What differs in fire

    def _carrying_section(self) -> Section:
        return cross_section(self.element, self.calc, net=self.net)

    def force(self, prop: Property[float]) -> float:
        """A member's force, or its counterpart on a panel's strip."""
        if self._is_box:
            return self.calc.force(prop)
        if self.element.kind != "panel":
            return force_here(self.calc, prop)
        if prop in v.PANEL_FORCES:
            return self.calc.force(prop)
        return self.calc.force(ON_A_STRIP[prop]) if prop in ON_A_STRIP else 0.0

    def moment(self, axis: Axis) -> float:
        return self.force(v.MY_ED if axis == "y" else v.MZ_ED)

    def design(self, symbol: str, f_k: float) -> float:
        return self.calc.recall(_design_strength, self.timber.design, symbol, f_k, self._is_member)

    def effective_length(self, prop: Property[Any]) -> float | None:
        """0 where the member is held, None where nothing bounds it."""
        return effective_length(self.element, self.calc, prop)

    def buckling_modulus(self, axis: Axis) -> float:
        calc = self.calc
        E_0_05 = self.of_timber(self.timber.moduli, axis).E_0_05
        if creeps(self.element, calc):
            return calc(stability.crept_modulus, E_0_05=E_0_05, k_def=calc.recall(self.timber.k_def))
        return E_0_05

    # Each η is a design stress over its design strength, and 0 without the force.

    def eta_t(self) -> float:
        if "eta_t" not in self._etas:
            N_d = self.force(v.N_ED)
            self._etas["eta_t"] = self._eta(Loaded._pulled, N_d, "y") if N_d > 0 else 0.0
        return self._etas["eta_t"]

    def eta_c(self) -> float:
        if "eta_c" not in self._etas:
            N_d = self.force(v.N_ED)
            self._etas["eta_c"] = self._eta(Loaded._pushed, N_d, "y") if N_d < 0 else 0.0
        return self._etas["eta_c"]

    def eta_m(self, axis: Axis) -> float:
        if axis in self._etas:
            return self._etas[axis]
        if self._is_box:
            M_d = self.moment(axis)
        elif diameter_of(self.element):
            eta = self._etas[axis] = self._round_eta_m() if axis == "y" else 0.0
            return eta
        else:
            M_d = self._with_shift(self.moment(axis), axis)
        eta = self._etas[axis] = self._eta(Loaded._bent, M_d, axis) if M_d else 0.0
        return eta

    def eta_v(self, axis: Axis) -> float:
        """Of the shear that goes with bending about `axis`."""
        if not self._is_box and diameter_of(self.element):
            return self._round_eta_v() if axis == "y" else 0.0
        V_d = self.force(v.VZ_ED if axis == "y" else v.VY_ED)
        return self._eta(Loaded._sheared, V_d, axis) if V_d else 0.0

    def _eta(self, ratio: "_Ratio", F_d: float, axis: Axis) -> float:
        """It is in proportion to the force, so like sections share that of a unit force."""
        if self.calc.recording or type(self) is not Loaded:
            return ratio(self, F_d, axis)
        stock = self._stock or self._find_stock()
        return abs(F_d) * self.calc.recall(_of_a_unit_force, ratio, stock, self._is_member, axis)

    def _pulled(self, N_d: float, _: Axis) -> float:
        calc, section = self.calc, self.section
        if section.d:
            sigma = calc(round_sections.axial_stress, N_d=N_d, d=section.d)
        else:
            sigma = calc(sections.tensile_stress, N_d=N_d, b=section.b, h=section.h)
        return self._ratio("eta_t", sigma, "f_t_0_d", self.timber.f_t_0_k(calc, section))

    def _pushed(self, N_d: float, _: Axis) -> float:
        calc, section = self.calc, self.section
        if section.d:
            sigma = calc(round_sections.axial_stress, N_d=N_d, d=section.d)
        else:
            sigma = calc(sections.compressive_stress, N_d=N_d, b=section.b, h=section.h)
        return self._ratio("eta_c", sigma, "f_c_0_d", self.f_c_0_k)

    def _bent(self, M_d: float, axis: Axis) -> float:
        calc, section = self.calc, self.section
        if axis == "y":
            sigma = calc(sections.bending_stress_y, M_y_d=M_d, b=section.b, h=section.h)
        else:
            sigma = calc(sections.bending_stress_z, M_z_d=M_d, b=section.b, h=section.h)
        return self._ratio(
            f"eta_m_{axis}", sigma, f"f_m_{axis}_d", self.timber.f_m_k(calc, section, axis), axis
        )

    def _sheared(self, V_d: float, axis: Axis) -> float:
        calc, timber, section = self.calc, self.timber, self.section
        tau = calc(sections.shear_stress, V_d=V_d, k_cr=timber.k_cr(calc), b=section.b, h=section.h)
        return self._ratio(
            "eta_v_z" if axis == "y" else "eta_v_y", tau, "f_v_d", timber.f_v_k(calc, section, axis)
        )

    def _round_eta_m(self) -> float:
        """A circle has no axes, and those of its solid are the mesh's. It bends by the resultant."""
        M_y_d, M_z_d = self.moment("y"), self.moment("z")
        if not (M_y_d or M_z_d):
            return 0.0
        calc, section = self.calc, self.section
        M_d = calc(round_sections.resultant_moment, M_y_d=M_y_d, M_z_d=M_z_d)
        sigma = calc(round_sections.bending_stress, M_d=M_d, d=section.d)
        f_m_k = min(self.timber.f_m_k(calc, section, axis) for axis in _AXES)
        return self._ratio("eta_m_y", sigma, "f_m_d", f_m_k)

    def _round_eta_v(self) -> float:
        V_y_d, V_z_d = self.force(v.VY_ED), self.force(v.VZ_ED)
        if not (V_y_d or V_z_d):
            return 0.0
        calc, section = self.calc, self.section
        V_d = calc(round_sections.resultant_shear, V_y_d=V_y_d, V_z_d=V_z_d)
        tau = calc(round_sections.shear_stress, V_d=V_d, k_cr=self.timber.k_cr(calc), d=section.d)
        f_v_k = min(self.timber.f_v_k(calc, section, axis) for axis in _AXES)
        return self._ratio("eta_v_z", tau, "f_v_d", f_v_k)

    def _with_shift(self, M_d: float, axis: Axis) -> float:
        if self.element.solid.is_box:
            return M_d
        if (N_d := self.force(v.N_ED)) and (e := self.section.shift[axis == "y"]):
            return self.calc(notches.eccentric_moment, M_d=M_d, N_d=N_d, e=e)
        return M_d

    def _ratio(
        self, symbol: str, sigma_d: float, strength: str, f_k: float, bent: Axis | None = None
    ) -> float:
        calc = self.calc
        sigma_d = self.section.net_stress(calc, sigma_d, bent)
        eta = calc(sections.stress_ratio, sigma_d=sigma_d, f_d=self.design(strength, f_k))
        return calc.named(symbol, eta)


_Ratio = Callable[[Loaded, float, Axis], float]


class _Alone(Loaded):
    """A section of no element in particular."""

    def __init__(self, calc: Calc, stock: Stock, is_member: bool) -> None:
        self.calc, self.timber, self._section, self._stock = calc, stock.timber, stock.section, stock
        self._is_member, self._f_c_0_k = is_member, 0.0


def _of_a_unit_force(calc: Calc, ratio: _Ratio, stock: Stock, is_member: bool, axis: Axis) -> float:
    return abs(ratio(_Alone(calc, stock, is_member), 1.0, axis))


def _design_strength(
    calc: Calc, design: Callable[[Calc, str, float], float], symbol: str, f_k: float, is_member: bool
) -> float:
    if is_member and calc.given(LOAD_SHARING):
        calc.assume(_SHARED)
        k_sys = calc.value("k_sys", _K_SYS, "", EC5.at("6.6(2)"))
        f_k = calc(sections.system_strength, k_sys=k_sys, f_k=f_k)
    return design(calc, symbol, f_k)
