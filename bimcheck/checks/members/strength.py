"""Checks of the cross-section, EN 1995-1-1 6.1 and 6.2."""

from bimcheck.api import Calc, Element, msg, rule
from bimcheck.api import vocabulary as v
from bimcheck.checks.members.forces import acts, as_given, at_each_place
from bimcheck.checks.members.loaded import Loaded
from bimcheck.checks.members.timber import is_graded
from bimcheck.eurocode import round_sections, sections
from bimcheck.eurocode.documents import EC5, EC5_DE

ENLARGE = msg("Enlarge the section, or choose a stronger grade.")

_TENSION = msg("Tension")
_COMPRESSION = msg("Compression")
_BENDING = msg("Bending")
_SHEAR = msg("Shear")
_AXIAL_BENDING = msg("Axial force with bending")
_TORSION = msg("Torsion")
_IN_PLANE_SHEAR = msg("In-plane shear")


def verify_tension(loaded: Loaded) -> None:
    if eta := loaded.eta_t():
        loaded.calc.verify(eta, what=_TENSION)


def verify_compression(loaded: Loaded) -> None:
    if eta := loaded.eta_c():
        loaded.calc.verify(eta, what=_COMPRESSION)


def verify_bending(loaded: Loaded) -> None:
    calc, eta_y, eta_z = loaded.calc, loaded.eta_m("y"), loaded.eta_m("z")
    if eta_y and eta_z:
        eta = calc(sections.biaxial_bending, eta_m_y=eta_y, eta_m_z=eta_z, k_m=loaded.k_m)
        calc.verify(eta, what=_BENDING)
    elif eta_y or eta_z:
        calc.verify(eta_y or eta_z, what=_BENDING)


def verify_shear(loaded: Loaded) -> None:
    calc, eta_z, eta_y = loaded.calc, loaded.eta_v("y"), loaded.eta_v("z")
    if eta_z or eta_y:
        calc.verify(max(eta_z, eta_y), what=_SHEAR)
    if eta_z and eta_y:
        eta = calc(sections.biaxial_shear, eta_v_y=eta_y, eta_v_z=eta_z)
        calc.verify(eta, what=_SHEAR, source=EC5_DE.at("eq. (NA.55)"))


def verify_axial_bending(loaded: Loaded) -> None:
    calc, N_d = loaded.calc, loaded.force(v.N_ED)
    if not N_d or not (loaded.eta_m("y") or loaded.eta_m("z")):
        return
    bent = {"eta_m_y": loaded.eta_m("y"), "eta_m_z": loaded.eta_m("z"), "k_m": loaded.k_m}
    if N_d > 0:
        eta = calc(sections.tension_with_bending, eta_t=loaded.eta_t(), **bent)
    else:
        eta = calc(sections.compression_with_bending, eta_c=loaded.eta_c(), **bent)
    calc.verify(eta, what=_AXIAL_BENDING)


def verify_torsion(loaded: Loaded) -> None:
    M_tor_d = loaded.force(v.MX_ED)
    if not M_tor_d:
        return
    calc, section, timber = loaded.calc, loaded.section, loaded.timber
    b, h = sorted((section.b, section.h))
    if section.d:
        tau = calc(round_sections.torsional_stress, M_tor_d=M_tor_d, d=section.d)
        k_shape = round_sections.K_SHAPE
    else:
        tau = section.net_stress(calc, calc(sections.torsional_stress, M_tor_d=M_tor_d, b=b, h=h))
        k_shape = calc(sections.shape_factor, b=b, h=h)
    # Torsion shears all four faces, so the weaker plane counts.
    f_v_d = loaded.design("f_v_d", min(timber.f_v_k(calc, section, "y"), timber.f_v_k(calc, section, "z")))
    sheared = {"eta_v_y": loaded.eta_v("z"), "eta_v_z": loaded.eta_v("y")}
    eta = calc(sections.torsion_with_shear, tau_tor_d=tau, k_shape=k_shape, f_v_d=f_v_d, **sheared)
    calc.verify(eta, what=_TORSION)


def verify_in_plane_shear(loaded: Loaded) -> None:
    if loaded.element.kind != "panel" or not (n_xy_d := loaded.force(v.PANEL_NXY_ED)):
        return
    calc, section = loaded.calc, loaded.section
    tau = calc(sections.in_plane_shear_stress, n_xy_d=n_xy_d, t=section.h)
    calc.verify(tau, loaded.design("f_v_d", loaded.timber.f_v_k(calc, section, "z")), _IN_PLANE_SHEAR)
    calc.assume(msg("the panel is held against shear buckling"))


def _has_forces(element: Element) -> bool:
    loading = element.loading
    return bool(loading.forces and (loading.derived or as_given(element))) and is_graded(element)


@rule(
    "tension",
    title=_TENSION,
    source=EC5.at("6.1.2"),
    fix=ENLARGE,
    kinds=("member", "panel"),
    applies=is_graded,
    cases=at_each_place,
)
def tension(element: Element, calc: Calc) -> None:
    """Tension along the grain, on what the cuts in the solid, NetWidth and NetDepth leave.

    A moment from an eccentric connection counts only if it is among the forces.
    """
    verify_tension(Loaded(element, calc, net=True))


@rule(
    "compression",
    title=_COMPRESSION,
    source=EC5.at("6.1.4"),
    fix=ENLARGE,
    kinds=("member", "panel"),
    applies=is_graded,
    cases=at_each_place,
)
def compression(element: Element, calc: Calc) -> None:
    """Compression along the grain, on the cross-section. Buckling is a rule of its own."""
    verify_compression(Loaded(element, calc, net=True))


@rule(
    "bending",
    title=_BENDING,
    source=EC5.at("6.1.6"),
    fix=ENLARGE,
    kinds=("member", "panel"),
    applies=is_graded,
    cases=at_each_place,
)
def bending(element: Element, calc: Calc) -> None:
    """Bending about one axis or both. System strength counts only with LoadSharing."""
    verify_bending(Loaded(element, calc, net=True))
    if element.loading.diagram and calc.status is None:
        calc.verify(0.0, what=msg("Bending, where all its loads go straight into its supports"))


@rule(
    "shear",
    title=_SHEAR,
    source=EC5.at("6.1.7"),
    fix=ENLARGE,
    kinds=("member", "panel"),
    applies=is_graded,
    cases=at_each_place,
)
def shear(element: Element, calc: Calc) -> None:
    """Shear along the depth, the width or both, on the width that cracks leave.

    The shear force is taken as given: loads near a support are not deducted.
    """
    verify_shear(Loaded(element, calc, net=True))


@rule(
    "axial-bending",
    title=_AXIAL_BENDING,
    source=EC5.at("6.2.3 and 6.2.4"),
    fix=ENLARGE,
    kinds=("member", "panel"),
    applies=_has_forces,
    cases=at_each_place,
)
def axial_bending(element: Element, calc: Calc) -> None:
    """Tension or compression together with bending, where both act at one place."""
    verify_axial_bending(Loaded(element, calc, net=True))


@rule(
    "torsion",
    title=_TORSION,
    source=EC5.at("6.1.8"),
    fix=ENLARGE,
    applies=lambda member: acts(v.MX_ED, member.loading.forces) and is_graded(member),
    cases=at_each_place,
)
def torsion(member: Element, calc: Calc) -> None:
    """Torsion with the shear forces that act at the same place. The supports must take the torque."""
    verify_torsion(Loaded(member, calc, net=True))


@rule(
    "in-plane-shear",
    title=_IN_PLANE_SHEAR,
    source=EC5.at("6.1.7"),
    fix=ENLARGE,
    kinds=("panel",),
    applies=_has_forces,
    cases=at_each_place,
)
def in_plane_shear(panel: Element, calc: Calc) -> None:
    """Shear in the plane of a board. Shear buckling and the fasteners at its edges are not covered."""
    verify_in_plane_shear(Loaded(panel, calc, net=True))


RULES = (tension, compression, bending, shear, axial_bending, torsion)
