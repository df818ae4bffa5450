"""Lateral buckling of a built-up section."""

from bimcheck.api import Calc, Element, msg, rule
from bimcheck.api import vocabulary as v
from bimcheck.checks.builtup.composite import Composite
from bimcheck.checks.builtup.loading import section_forces
from bimcheck.checks.builtup.parts import Part, shared
from bimcheck.checks.builtup.scope import covered, is_section, loaded
from bimcheck.checks.members.buckling_factors import critical_stress, k_c_of, k_crit_of
from bimcheck.checks.members.section import TOLERANCE
from bimcheck.eurocode import composite, sections
from bimcheck.eurocode import stability as ec5
from bimcheck.eurocode.documents import EC5


def _tipping(section: Composite, part: Part, l_ef: float) -> None:
    """A loose part stands on its own. Parts that are joined have at least the stiffness of their core."""
    calc, core = section.calc, section.layout.core
    if not core and part.at.h < part.at.b + TOLERANCE:
        return
    sigma_0, sigma_m = section.stresses(part, net=False)
    edge = calc(composite.edge_stress, sigma_0_d=sigma_0, sigma_m_d=sigma_m)
    alone = core[0] if core else part
    critical = critical_stress(
        calc, alone.timber, section.moduli(alone), l_ef=l_ef, b=alone.at.b, h=alone.at.h
    )
    if core:
        W = len(core) * core[0].at.area * core[0].at.h / 6
        M_d = section.moment
        critical = calc(
            composite.critical_edge_stress, sigma_crit_alone=critical, W=W, sigma_max_d=edge, M_d=M_d
        )
    k_crit = k_crit_of(calc, f_m_k=section.characteristic(part, "f_m"), sigma_m_crit=critical)
    eta_m = calc(sections.stress_ratio, sigma_d=edge, f_d=section.strength(part, "f_m"))
    what = msg("Lateral torsional buckling of {name}", name=part.name)
    calc.verify(calc(ec5.lateral_buckling, eta_m=eta_m, k_crit=k_crit), what=what)


def _flange_buckling(section: Composite, flange: Part, l_c: float) -> None:
    calc, pieces = section.calc, [part.at for part in section.layout.beside(flange)]
    b = max(at.y + at.b / 2 for at in pieces) - min(at.y - at.b / 2 for at in pieces)
    sigma = -section.stresses(flange, net=False).sigma_0_d
    k_c = k_c_of(
        calc,
        lambda_=calc(ec5.slenderness, l_ef=l_c, h=b),
        f_c_0_k=section.characteristic(flange, "f_c_0"),
        E_0_05=section.moduli(flange).E_0_05,
        beta_c=flange.timber.beta_c,
    )
    what = msg("Sideways buckling of {name}", name=flange.name)
    calc.verify(sigma, k_c * section.strength(flange, "f_c_0"), what, source=EC5.at("9.1.1(2)"))


def _compressed_flanges(section: Composite) -> list[Part]:
    """Those of a glued section that lie at its compressed edge."""
    layout, sense = section.layout, 1 if section.moment > 0 else -1
    if layout.action != "glued":
        return []
    edge = sense * layout.core[0].at.z + layout.core[0].at.h / 2
    return [
        part
        for part in layout.attached
        if sense * part.at.z + part.at.h / 2 > edge - TOLERANCE
        and section.stresses(part, net=False).sigma_0_d < 0
    ]


@rule(
    "built-up-lateral-buckling",
    title=msg("Lateral buckling of a built-up section"),
    source=EC5.at("9.1.1(2) and 6.3.3"),
    fix=msg("Widen the compressed part, or hold it at closer intervals."),
    applies=is_section,
    cases=section_forces,
)
def lateral_buckling(element: Element, calc: Calc) -> None:
    """A glued compression flange buckles as a column between its restraints, and other parts tip over.

    LateralBucklingLength is the distance between the restraints, or `held`. The torsional stiffness
    of a box gets no credit. A loose part must be held itself: its neighbour does not hold it.
    """
    if not (layout := covered(element, calc)):
        return
    section = loaded(layout, calc)
    if not section.moment:
        return
    flanges = _compressed_flanges(section)
    parts = [part for part in layout.own if part in flanges or not flanges]
    if not parts:
        return
    prop = v.LATERAL_BUCKLING_LENGTH
    length = calc.given(prop) if layout.action == "loose" else shared(element, calc, prop)
    if isinstance(length, str):
        calc.passes(msg("it is held throughout"))
        return
    for part in parts:
        (_flange_buckling if flanges else _tipping)(section, part, length or calc.lacks(prop))
    calc.assume(msg("the supports hold the beam against twisting"))
