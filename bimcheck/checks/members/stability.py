"""Buckling and lateral torsional buckling, EN 1995-1-1 6.3."""

from typing import Any

from bimcheck.api import Calc, Element, Property, msg, rule
from bimcheck.api import vocabulary as v
from bimcheck.checks.members.buckling_factors import critical_stress, k_c_of, k_crit_of
from bimcheck.checks.members.forces import along_the_member
from bimcheck.checks.members.loaded import Loaded
from bimcheck.checks.members.section import TOLERANCE, Axis
from bimcheck.checks.members.timber import is_graded
from bimcheck.eurocode import round_sections, sections
from bimcheck.eurocode import stability as ec5
from bimcheck.eurocode.documents import EC5, EC5_DE

_BUCKLING = msg("Buckling")
_LATERAL_BUCKLING = msg("Lateral torsional buckling")
_FORKS = msg("the supports hold the beam against twisting")
_HELD_BETWEEN = msg("an effective length is under half the member's: what holds it there is not checked")
_BOTH_EDGES = msg("the moment reverses, as under wind suction: both edges are taken to be held")
_HELD = msg("it is held throughout")
_BIAXIAL = EC5_DE.at("eq. (NA.60) and (NA.61)")
_DEEPEST_BIAXIAL = 4


class Stability:
    """A length that is not given counts as held until `ask` is called: a failure stands without it."""

    def __init__(self, loaded: Loaded) -> None:
        self._loaded = loaded
        self._calc = loaded.calc
        self._absent: list[Property[Any]] = []

    def ask(self) -> None:
        """End as `incomplete` if an effective length was missing."""
        if self._absent:
            self._calc.lacks(*self._absent)

    def verify_buckling(self) -> None:
        loaded, calc = self._loaded, self._calc
        if loaded.force(v.N_ED) >= 0:
            return
        l_y, l_z = self._buckling_length("y"), self._buckling_length("z")
        if not (l_y or l_z):
            self._held()
            return
        eta_c, k_c_y, k_c_z = loaded.eta_c(), self._k_c("y", l_y), self._k_c("z", l_z)
        bent = {"eta_m_y": loaded.eta_m("y"), "eta_m_z": loaded.eta_m("z"), "k_m": loaded.k_m}
        if k_c_y == k_c_z == 1:
            combined = calc(sections.compression_with_bending, eta_c=eta_c, **bent)
            calc.verify(max(eta_c, combined), what=_BUCKLING, source=EC5.at("6.3.2(2)"))
        else:
            calc.verify(calc(ec5.buckling_about_y, eta_c=eta_c, k_c_y=k_c_y, **bent), what=_BUCKLING)
            calc.verify(calc(ec5.buckling_about_z, eta_c=eta_c, k_c_z=k_c_z, **bent), what=_BUCKLING)

    def verify_lateral_buckling(self) -> None:
        """Only a moment about the stronger axis tips a beam. In a flat section that is Mz."""
        loaded, calc = self._loaded, self._calc
        if loaded.element.kind == "panel" or (not (M_y_d := loaded.moment("y")) and not loaded.moment("z")):
            return
        section = loaded.section
        strong: Axis = "y" if section.h > section.b else "z"
        weak: Axis = "z" if strong == "y" else "y"
        b, h = (section.b, section.h) if strong == "y" else (section.h, section.b)
        if h - b < TOLERANCE or not (M_y_d if strong == "y" else loaded.moment("z")):
            return
        l_ef = self._length(v.LATERAL_BUCKLING_LENGTH)
        if not l_ef:
            if loaded.element.has(v.LATERAL_BUCKLING_LENGTH) and _reverses(loaded.element):
                calc.assume(_BOTH_EDGES)
                self._show_the_underside(strong, b, h)
            self._held()
            return
        eta_m, k_crit = loaded.eta_m(strong), self._k_crit(strong, l_ef, b, h)
        calc.verify(calc(ec5.lateral_buckling, eta_m=eta_m, k_crit=k_crit), what=_LATERAL_BUCKLING)
        calc.assume(_FORKS)
        eta_c, eta_weak = loaded.eta_c(), loaded.eta_m(weak)
        k_c_weak = self._k_c(weak, self._buckling_length(weak)) if eta_c else 1.0
        if eta_c:
            eta = calc(
                ec5.lateral_buckling_with_compression, eta_m=eta_m, k_crit=k_crit, eta_c=eta_c, k_c_z=k_c_weak
            )
            calc.verify(eta, what=_LATERAL_BUCKLING)
        if eta_weak:
            k_c_strong = self._k_c(strong, self._buckling_length(strong)) if eta_c else 1.0
            k_c = {"k_c_y": k_c_strong, "k_c_z": k_c_weak}
            eta = calc(
                ec5.biaxial_lateral_buckling,
                eta_c=eta_c,
                eta_m_y=eta_m,
                k_crit=k_crit,
                eta_m_z=eta_weak,
                **k_c,
            )
            calc.verify(eta, what=_LATERAL_BUCKLING, source=_BIAXIAL)
            if h > _DEEPEST_BIAXIAL * b + TOLERANCE and k_crit < 1:
                calc.review(msg("biaxial bending of a slender beam is covered only up to h/b = 4"), _BIAXIAL)

    def _show_the_underside(self, strong: Axis, b: float, h: float) -> None:
        """`held` stands, but a deck holds only the top. So the result tells what rests on the other edge."""
        loaded, calc = self._loaded, self._calc
        free = loaded.element.loading.lengths.get(v.LATERAL_BUCKLING_LENGTH.name, (None,))[0]
        if free and strong == "y" and loaded.moment(strong) < 0:
            eta_m, k_crit = loaded.eta_m(strong), self._k_crit(strong, free, b, h)
            if eta_m <= 1 < (eta := calc(ec5.lateral_buckling, eta_m=eta_m, k_crit=k_crit)):
                what = msg("Held along its underside too, as it must be ({eta:.2f} if that is free)", eta=eta)
                calc.verify(eta_m, what=what)

    def _length(self, prop: Property[Any]) -> float:
        length = self._loaded.effective_length(prop)
        if length is None:
            self._absent.append(prop)
        elif 0 < length < self._loaded.section.length / 2:
            self._calc.assume(_HELD_BETWEEN)
        return length or 0.0

    def _held(self) -> None:
        """What is left to check is the cross-section, and other rules do that."""
        if not self._absent:
            self._calc.passes(_HELD)

    def _buckling_length(self, axis: Axis) -> float:
        if axis == "y":
            return self._length(v.BUCKLING_LENGTH_Y)
        return 0.0 if self._loaded.element.kind == "panel" else self._length(v.BUCKLING_LENGTH_Z)

    def _k_c(self, axis: Axis, l_ef: float) -> float:
        loaded, calc, section = self._loaded, self._calc, self._loaded.section
        if not l_ef:
            return 1.0
        side = section.h if axis == "y" else section.b
        if section.d:
            lambda_ = calc(round_sections.slenderness, l_ef=l_ef, d=section.d)
        else:
            lambda_ = calc(ec5.slenderness, l_ef=l_ef, h=side)
        calc.named(f"lambda_{axis}", lambda_)
        E_0_05 = loaded.buckling_modulus(axis)
        k_c = k_c_of(
            calc, lambda_=lambda_, f_c_0_k=loaded.f_c_0_k, E_0_05=E_0_05, beta_c=loaded.timber.beta_c
        )
        return calc.named(f"k_c_{axis}", k_c)

    def _k_crit(self, axis: Axis, l_ef: float, b: float, h: float) -> float:
        loaded, calc, timber = self._loaded, self._calc, self._loaded.timber
        critical = critical_stress(calc, timber, loaded.of_timber(timber.moduli, axis), l_ef=l_ef, b=b, h=h)
        return k_crit_of(calc, f_m_k=loaded.of_timber(timber.f_m_k, axis), sigma_m_crit=critical)


def _reverses(element: Element) -> bool:
    """Somewhere each edge is the compressed one in turn, by more than a hundredth of the greatest moment."""
    diagram = element.loading.diagram
    pairs = list(zip(diagram.M_min, diagram.M_max, strict=True)) if diagram else []
    least = max((max(-low, high) for low, high in pairs), default=0.0) / 100
    return any(min(-low, high) > least for low, high in pairs)


@rule(
    "buckling",
    title=_BUCKLING,
    source=EC5.at("6.3.2"),
    fix=msg("Enlarge the section, or hold the member at closer intervals."),
    kinds=("member", "panel"),
    applies=is_graded,
    cases=along_the_member,
)
def buckling(element: Element, calc: Calc) -> None:
    """Buckling about both axes, with the greatest compression and moments of each combination.

    BucklingLengthY and BucklingLengthZ are effective lengths, or `held`. Without them the
    structure gives the lengths between the places that hold the member. A panel needs only the first.
    The bracing itself is not checked.
    """
    stability = Stability(Loaded(element, calc, net=False))
    stability.verify_buckling()
    stability.ask()


@rule(
    "lateral-buckling",
    title=_LATERAL_BUCKLING,
    source=EC5.at("6.3.3"),
    fix=msg("Widen the section, or hold its compressed edge."),
    applies=is_graded,
    cases=along_the_member,
)
def lateral_buckling(member: Element, calc: Calc) -> None:
    """Lateral torsional buckling under a moment about the stronger axis, with compression if any.

    LateralBucklingLength is the effective length, or `held`. It must include twice the depth for
    a load on the compressed edge, as the one that the structure gives does. The supports must
    prevent twisting. Tension gets no credit.
    """
    stability = Stability(Loaded(member, calc, net=False))
    stability.verify_lateral_buckling()
    stability.ask()


RULES = (buckling, lateral_buckling)
