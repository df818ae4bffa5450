"""Solid timber and glulam, by a row of characteristic values."""

import re
from dataclasses import replace

from bimcheck.api import Calc, Material, msg
from bimcheck.api import vocabulary as v
from bimcheck.checks.members.properties import SPECIES
from bimcheck.checks.members.section import Axis, Section
from bimcheck.checks.members.timber import Charring, Moduli, Timber
from bimcheck.checks.unstated import least, stated
from bimcheck.eurocode import sections
from bimcheck.eurocode.documents import EC5, EC5_DE
from bimcheck.eurocode.strength_classes import StrengthClass

_BETA_C = {"solid": 0.2, "glulam": 0.1}
_CHARRING = {"solid": Charring(0.65, 0.8, 1.25), "glulam": Charring(0.65, 0.7, 1.15)}
_WEIGHT_OF_DENSITY = 1e-8
"""N/mm³ for each kg/m³, with g = 10 m/s² as in EN 1991-1-1."""

_STACKED = msg("the lamellae are stacked along the larger side")
_K_CR = EC5.at("6.1.7(2)")
_K_EG = EC5_DE.at("NCI 6.3.3(2)")

_DENSEST_WITH_K_H = 700
"""EN 1995-1-1, 3.2(3)."""
_SHEAR_FRACTILE = 2 / 3
"""G_0,05 over G_mean, DIN EN 1995-1-1/NA, NCI to 3.2."""
_DENSE_CHARRING = Charring(0.5, 0.55, 1.25)
_BEECH = re.compile("beech|buche|h[êe]tre|faggio|beuk|fagus|haya", re.IGNORECASE)
_OTHER_HARDWOOD = re.compile(
    r"oak|eiche|ch[êe]ne|quercus|\bash\b|esche|birch|birke|maple|ahorn|robini|chestnut|kastanie"
    "|azob|ekki|bongossi|iroko|teak|bangkirai|meranti|greenheart",
    re.IGNORECASE,
)


class Softwood(Timber):
    """One strength class, or the two that a glulam grade without h or c can mean."""

    usual_k_mod = True
    _by_length = False

    def __init__(self, *classes: StrengthClass) -> None:
        name = classes[0].name.rstrip("ch") if classes[1:] else classes[0].name
        self._notes = classes[0].notes
        self._classes = {grade.name: grade for grade in classes}
        self._names = tuple(self._classes)
        family = classes[0].family
        rho_mean = [grade.rho_mean for grade in classes]
        rho_k = min(grade.rho_k for grade in classes)
        E_0_mean, G_mean = least(c.E_0_mean for c in classes), least(c.G_mean for c in classes)
        weight = max(rho_mean) * _WEIGHT_OF_DENSITY
        self.material = Material(name, family, "softwood", rho_k, min(rho_mean), weight, E_0_mean, G_mean)
        self.beta_c = _BETA_C[family]
        self.charring = _CHARRING[family]

    def f_m_k(self, calc: Calc, section: Section, axis: Axis) -> float:
        f_m_k = self._tabulated(calc, "f_m_k")
        if section.d:
            return f_m_k
        if self.material.family == "glulam" and axis != _stacked_about(calc, section):
            return f_m_k
        return self._sized(calc, "f_m_k", f_m_k, section.made(axis))

    def f_t_0_k(self, calc: Calc, section: Section) -> float:
        f_t_0_k = self._tabulated(calc, "f_t_0_k")
        return f_t_0_k if section.d else self._sized(calc, "f_t_0_k", f_t_0_k, max(section.b_0, section.h_0))

    def f_c_0_k(self, calc: Calc, section: Section) -> float:
        return self._tabulated(calc, "f_c_0_k")

    def f_v_k(self, calc: Calc, section: Section, axis: Axis) -> float:
        return self._tabulated(calc, "f_v_k")

    def f_t_90_k(self, calc: Calc, section: Section, axis: Axis) -> float:
        return self._tabulated(calc, "f_t_90_k")

    def f_c_90_k(self, calc: Calc, section: Section, axis: Axis) -> float:
        return self._tabulated(calc, "f_c_90_k")

    def moduli(self, calc: Calc, section: Section, axis: Axis) -> Moduli:
        grade = self._grade(calc)
        self.note(calc, *Moduli._fields)
        return Moduli(grade.E_0_mean, grade.E_0_05, grade.G_mean, grade.G_0_05).shown(calc, grade.source)

    def k_cr(self, calc: Calc) -> float:
        family = self.material.family
        if f_v_cr := calc.annex.f_v_cr.get(family):
            f_v_k = self._tabulated(calc, "f_v_k")
            if f_v_k <= f_v_cr:
                return calc.value("k_cr", 1.0, "", _K_CR)
            return calc(sections.crack_factor, f_v_cr=f_v_cr, f_v_k=f_v_k)
        return calc.value("k_cr", calc.annex.k_cr[family], "", _K_CR)

    def k_EG(self, calc: Calc) -> float:
        k_EG = calc.annex.k_EG.get(self.material.family)
        return calc.value("k_EG", k_EG, "", _K_EG) if k_EG else 1.0

    def _grade(self, calc: Calc) -> StrengthClass:
        if calc.recording:
            calc.given(v.GRADE)
        return self._classes[calc.either(v.GRADE, self._names) if len(self._names) > 1 else self._names[0]]

    def _tabulated(self, calc: Calc, symbol: str) -> float:
        grade = self._grade(calc)
        self.note(calc, symbol)
        return stated(calc, symbol, getattr(grade, symbol), "N/mm²", grade.source)

    def _sized(self, calc: Calc, symbol: str, f_0: float, h: float) -> float:
        if self.material.rho_k > _DENSEST_WITH_K_H:
            return f_0
        solid = self.material.family == "solid"
        k_h = calc(sections.depth_factor_solid if solid else sections.depth_factor_glulam, h=h)
        return f_0 if k_h == 1 else calc.named(symbol, calc(sections.modified_strength, k=k_h, f_0=f_0))


class Hardwood(Softwood):
    """It differs from solid softwood in lateral buckling and in fire."""

    chars_by_species = True

    def __init__(self, grade: StrengthClass) -> None:
        super().__init__(replace(grade, G_0_05=grade.G_0_05 or _SHEAR_FRACTILE * grade.G_mean))
        self.material = replace(self.material, species="hardwood")

    def charring_of(self, calc: Calc) -> Charring:
        """Beech chars as softwood does (EN 1995-1-2, 3.4.2), and has the same classes as oak."""
        if not self.chars_by_species:
            return self.charring
        species = calc.given(SPECIES) or ""
        if not (_BEECH.search(species) or _OTHER_HARDWOOD.search(species)):
            species = calc.either(SPECIES, ("beech", "oak"))
        return self.charring if _BEECH.search(species) else _DENSE_CHARRING


def _stacked_about(calc: Calc, section: Section) -> Axis:
    """The axis that bends glulam's lamellae flatwise. Only that bending gets the depth factor."""
    lamellae = calc.given(v.LAMELLAE)
    if lamellae is None:
        calc.assume(_STACKED)
        return "y" if section.h_0 >= section.b_0 else "z"
    return "y" if lamellae == "flatwise" else "z"
