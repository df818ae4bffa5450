"""The normal and shear stresses in each part."""

from collections.abc import Callable, Iterable, Iterator

from bimcheck.api import Calc, Element, Status, Text, msg, rule
from bimcheck.api import vocabulary as v
from bimcheck.checks.builtup.composite import Composite
from bimcheck.checks.builtup.loading import section_forces
from bimcheck.checks.builtup.parts import Part
from bimcheck.checks.builtup.scope import covered, is_section, loaded
from bimcheck.eurocode import composite as ec5
from bimcheck.eurocode import sections
from bimcheck.eurocode.documents import EC5

Comparison = tuple[float, float, Text]
"""A demand, its limit, and what they are."""

_FIX = msg("Enlarge this part or the others, or join them more stiffly.")


def verify_states(
    section: Composite,
    comparisons: Callable[[Composite], Iterable[Comparison]],
    exceeded: Status = Status.FAIL,
) -> None:
    """At first loading. The state after creep, as if all load lasted, counts where it exceeds a limit."""
    calc = section.calc
    for demand, limit, what in comparisons(section):
        calc.verify(demand, limit, what, exceeded=exceeded)
    if section.seams and calc.status is Status.PASS:
        for demand, limit, what in comparisons(section.after_creep()):
            if demand > limit:
                later = msg("{what} after the fasteners have crept", what=what)
                calc.verify(demand, limit, later, source=EC5.at("2.3.2.2"), exceeded=Status.REVIEW)


def _normal_stresses(section: Composite) -> Iterator[Comparison]:
    for part in section.layout.own:
        sigma_0, sigma_m = section.stresses(part)
        if sigma_0 > 0:
            yield sigma_0, section.strength(part, "f_t_0"), msg("Tension in {name}", name=part.name)
        elif sigma_0 < 0:
            yield -sigma_0, section.strength(part, "f_c_0"), msg("Compression in {name}", name=part.name)
        if sigma_m:
            edge = section.calc(ec5.edge_stress, sigma_0_d=sigma_0, sigma_m_d=sigma_m)
            yield edge, section.strength(part, "f_m"), msg("Edge stress in {name}", name=part.name)
            if sigma_N := section.axial_stress(part):
                edge = section.calc(ec5.edge_stress, sigma_0_d=sigma_0 - sigma_N, sigma_m_d=sigma_m)
                yield _with_bending(section, part, sigma_N, edge)


def _with_bending(section: Composite, part: Part, sigma_0: float, sigma_m: float) -> Comparison:
    calc = section.calc
    eta_m = calc(sections.stress_ratio, sigma_d=sigma_m, f_d=section.strength(part, "f_m"))
    f_0_d = section.strength(part, "f_t_0" if sigma_0 > 0 else "f_c_0")
    eta_0 = calc(sections.stress_ratio, sigma_d=abs(sigma_0), f_d=f_0_d)
    bent = {"eta_m_y": eta_m, "eta_m_z": 0.0, "k_m": sections.K_M}
    if sigma_0 > 0:
        eta = calc(sections.tension_with_bending, eta_t=eta_0, **bent)
    else:
        eta = calc(sections.compression_with_bending, eta_c=eta_0, **bent)
    return eta, 1.0, msg("Axial force with bending in {name}", name=part.name)


def _interaction(section: Composite) -> Iterator[Comparison]:
    for part in section.layout.own:
        if (stresses := section.stresses(part)).sigma_0_d:
            yield _with_bending(section, part, *stresses)


def _shear_stresses(section: Composite) -> Iterator[Comparison]:
    if V_d := section.calc.force(v.VZ_ED):
        for part in section.layout.own:
            tau = section.shear_stress(part, V_d)
            yield tau, section.strength(part, "f_v"), msg("Shear in {name}", name=part.name)
            if reach := section.layout.reach(part):
                yield _along_the_flange(section, part, reach, V_d)


def _along_the_flange(section: Composite, part: Part, reach: float, V_d: float) -> Comparison:
    calc, timber, at = section.calc, part.timber, part.at
    t_d = section.shear_flow(part, V_d)
    tau = calc(ec5.flange_shear_stress, t_d=t_d, c=reach, b_f=at.b, h_f=at.h, k_cr=timber.k_cr(calc))
    with calc.about(part.source):
        f_v_k = timber.f_v_k(calc, part.section, "z")
    return tau, timber.design(calc, "f_v_d", f_v_k), msg("Shear in {name} beside the web", name=part.name)


@rule(
    "built-up-bending",
    title=msg("Bending of a built-up section"),
    source=EC5.at("9.1.1 and B.3"),
    fix=_FIX,
    applies=is_section,
    cases=section_forces,
)
def bending(element: Element, calc: Calc) -> None:
    """The stress at each part's centroid against tension or compression, and at its edge against bending.

    An axial force on a glued section combines with bending as in a solid member. An existing part
    keeps the stress from its Preload. NetWidth and NetDepth give a part's net section.
    """
    if layout := covered(element, calc):
        verify_states(loaded(layout, calc), _normal_stresses)


@rule(
    "built-up-axial-bending",
    title=msg("Axial force with bending in a fastened part"),
    source=EC5.at("6.2.3 and 6.2.4"),
    fix=_FIX,
    applies=lambda element: is_section(element) and bool(section_forces(element)),
    cases=section_forces,
)
def axial_bending(element: Element, calc: Calc) -> None:
    """A fastened part as a member of its own, under the axial force and the moment that it takes.

    Annex B does not ask for this interaction, so exceeding it is a matter for review.
    """
    if layout := covered(element, calc, "fastened"):
        verify_states(loaded(layout, calc), _interaction, Status.REVIEW)


@rule(
    "built-up-shear",
    title=msg("Shear of a built-up section"),
    source=EC5.at("B.4"),
    fix=_FIX,
    applies=is_section,
    cases=section_forces,
)
def shear(element: Element, calc: Calc) -> None:
    """The greatest shear stress in each part, and in a flange beside its web, on what cracks leave."""
    if layout := covered(element, calc):
        verify_states(loaded(layout, calc), _shear_stresses)


RULES = (bending, axial_bending, shear)
