"""What the engine may count on when it passes over sets of forces that cannot govern a member's rules."""

from collections.abc import Hashable
from dataclasses import replace
from functools import lru_cache

from bimcheck.api import Element, Forces, Rule
from bimcheck.api import vocabulary as v
from bimcheck.checks.cuts.bearing import bearing
from bimcheck.checks.cuts.pressures import AT_MOST
from bimcheck.checks.cuts.tapers import taper
from bimcheck.checks.members import stability, strength
from bimcheck.checks.members.buckling_factors import creep_of
from bimcheck.checks.members.places import Placed
from bimcheck.checks.members.section import TOLERANCE
from bimcheck.checks.members.timber import timber_of
from bimcheck.engine.rules import Growths, Known
from bimcheck.engine.screening import Growth, KMods, Sense
from bimcheck.eurocode import design
from bimcheck.eurocode.annex import Annex
from bimcheck.eurocode.durations import DURATIONS

_N, _MY, _MZ = v.N_ED.name, v.MY_ED.name, v.MZ_ED.name


def with_growth(rule: Rule) -> Rule:
    growths = _GROWTHS.get(getattr(rule.check, "__wrapped__", None))
    return replace(rule, _known=Known(rule.check, rule.cases, growths)) if growths else rule


def _k_mods(member: Element, annex: Annex) -> KMods:
    """Service classes 1 and 2, which are tried where none is given, have the same."""
    if not timber_of(member).usual_k_mod:
        return {}
    return _table(member.get(v.SERVICE_CLASS) or 1, annex)


@lru_cache(maxsize=16)
def _table(service_class: int, annex: Annex) -> KMods:
    return {duration: design.k_mod(service_class, duration) for duration in (*DURATIONS, annex.wind_duration)}


def _is_box(element: Element) -> bool:
    return element.kind == "member" and element.solid.is_box


def _is_member(element: Element) -> bool:
    return element.kind == "member"


def _section_of(member: Element, forces: Forces) -> Hashable:
    """Of a member with cuts. Forces that were given without a place are lessened as their row tells."""
    if isinstance(forces, Placed):
        return id(forces.station) if forces.greatest is None else forces
    return forces.x


def _edge_of(member: Element, forces: Forces) -> Hashable:
    """The moment's sense tells whether a sawn edge is stretched. Under a pull its size does too."""
    N, M_y, M_z = (forces.values.get(name) or 0.0 for name in (_N, _MY, _MZ))
    return forces if N > 0 else (_section_of(member, forces), M_y > 0, M_y < 0, not M_z)


def _tipping_of(member: Element, forces: Forces) -> Hashable:
    """A beam that is stated to be held shows its underside only under some hogging moments."""
    values = forces.values
    if (values.get(_MY) or 0) < 0 and member.loading.diagram and member.has(v.LATERAL_BUCKLING_LENGTH):
        return forces
    return (values.get(_N) or 0) < 0 and (creep_of(member, forces),)


def _is_square(member: Element) -> bool:
    solid = member.solid
    return solid.is_box and abs(solid.depth - solid.width) < TOLERANCE


def _contact_of(member: Element, forces: Forces) -> Hashable:
    return forces if AT_MOST in forces.values else (forces.at, forces.area)


def _both(*names: str) -> tuple[Sense, ...]:
    return tuple((name, sense) for name in names for sense in (True, False))


def _of_sections(growth: Growth, *, shifted: bool = False) -> Growths:
    """Where a cut has `shifted` the centroid, the axial force bends the member."""
    at_cuts = replace(growth, apart=_section_of, forces=(_N, *growth.forces) if shifted else growth.forces)
    return (_is_box, growth), (_is_member, at_cuts)


_PULL, _PUSH = ((_N, True),), ((_N, False),)
_M, _V, _F = (_MY, _MZ), (v.VY_ED.name, v.VZ_ED.name), (v.FC_ED.name,)
_GROWTHS: dict[object, Growths] = {
    strength.tension.check: _of_sections(Growth(_k_mods, (_N,), _PULL, meets=_PULL)),
    strength.compression.check: _of_sections(Growth(_k_mods, (_N,), _PUSH, meets=_PUSH)),
    strength.bending.check: _of_sections(Growth(_k_mods, _M, meets=_both(*_M)), shifted=True),
    strength.shear.check: _of_sections(Growth(_k_mods, _V, meets=_both(*_V))),
    strength.axial_bending.check: _of_sections(Growth(_k_mods, (_N, *_M), _both(_N))),
    stability.buckling.check: [(_is_member, Growth(_k_mods, (_N, *_M), _PUSH, creep_of))],
    stability.lateral_buckling.check: [
        (_is_member, Growth(_k_mods, (_N, *_M), apart=_tipping_of, spares=_is_square))
    ],
    bearing.check: [(_is_member, Growth(_k_mods, _F, apart=_contact_of, meets=_both(*_F)))],
    taper.check: [(_is_member, Growth(_k_mods, (_N, *_M), apart=_edge_of))],
}
