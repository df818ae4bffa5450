"""k_c and k_crit of EN 1995-1-1 6.3, for solid members, the parts of a built-up section and CLT."""

from collections.abc import Hashable
from functools import lru_cache

from bimcheck.api import Calc, Element, Forces, Loading, msg
from bimcheck.api import vocabulary as v
from bimcheck.checks.lasting import lasting_share
from bimcheck.checks.members.timber import Moduli, Timber
from bimcheck.eurocode import sections
from bimcheck.eurocode import stability as ec5
from bimcheck.eurocode.durations import ALL_DURATIONS

_CREEPS_FROM = 0.7
_LASTING = ("permanent", "long")


def creeps(element: Element, calc: Calc) -> bool:
    """Whether the annex lowers the stiffness in buckling: NCI NA.5.9, by the lasting share of the force."""
    if not calc.annex.creep_in_buckling or calc.service_class() == 1:
        return False
    duration, share = calc.duration(), lasting_share(calc)
    if share is not None:
        return duration == "permanent" or share > _CREEPS_FROM
    lasting, brief = _compressions(element.loading)
    lasts = duration in _LASTING or _compression(calc.forces) * _CREEPS_FROM < lasting
    if not lasts or brief * _CREEPS_FROM >= lasting > 0:
        calc.assume(
            msg("LastingShare is not given: at most 70 % of the compression is permanent or quasi-permanent")
        )
    return lasts


def _compression(forces: Forces) -> float:
    return max(-(forces.values.get(v.N_ED.name) or forces.values.get(v.PANEL_N_ED.name) or 0.0), 0.0)


@lru_cache(maxsize=64)
def _compressions(loading: Loading) -> tuple[float, float]:
    """The greatest that lasts, which is a part of every briefer one, and the greatest of those."""
    lasting, brief = (
        max(
            (_compression(row) for row in loading.forces if row.state == "ultimate" and row.duration in own),
            default=0.0,
        )
        for own in (_LASTING, ALL_DURATIONS[len(_LASTING) :])
    )
    return lasting, brief


def creep_of(member: Element, forces: Forces) -> Hashable:
    """The same for two sets of forces of which `creeps` says the same."""
    if member.get(v.SERVICE_CLASS) == 1 or (forces.values.get(v.N_ED.name) or 0) >= 0:
        return False
    if forces.lasting is None or forces.duration is None:
        is_mostly_lasting = _compression(forces) * _CREEPS_FROM < _compressions(member.loading)[0]
        return forces.duration, forces.lasting, is_mostly_lasting
    return forces.duration == "permanent" or forces.lasting > _CREEPS_FROM


def k_c_of(calc: Calc, *, lambda_: float, f_c_0_k: float, E_0_05: float, beta_c: float) -> float:
    lambda_rel = calc(ec5.relative_slenderness, lambda_=lambda_, f_c_0_k=f_c_0_k, E_0_05=E_0_05)
    k = calc(ec5.instability_factor, beta_c=beta_c, lambda_rel=lambda_rel)
    return calc(ec5.buckling_factor, k=k, lambda_rel=lambda_rel)


def critical_stress(calc: Calc, timber: Timber, moduli: Moduli, *, l_ef: float, b: float, h: float) -> float:
    """Of a rectangle that is bent across `h`."""
    E_0_05, G_0_05 = moduli.E_0_05, moduli.G_0_05
    if G_0_05 is None:
        return calc(ec5.critical_bending_stress_softwood, E_0_05=E_0_05, l_ef=l_ef, b=b, h=h)
    I_tor = calc(sections.torsion_constant, b=min(b, h), h=max(b, h))
    k_EG = calc.recall(timber.k_EG)
    return calc(
        ec5.critical_bending_stress, G_0_05=G_0_05, k_EG=k_EG, I_tor=I_tor, E_0_05=E_0_05, l_ef=l_ef, b=b, h=h
    )


def k_crit_of(calc: Calc, *, f_m_k: float, sigma_m_crit: float) -> float:
    lambda_rel_m = calc(ec5.relative_bending_slenderness, f_m_k=f_m_k, sigma_m_crit=sigma_m_crit)
    return calc(ec5.lateral_buckling_factor, lambda_rel_m=lambda_rel_m)
