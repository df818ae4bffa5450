"""Members, with their cuts, built-up sections and the fasteners in them."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import product as every
from typing import Any

from bimcheck.api import Alternative, Claim, Element, Property, Rule, diameter_of
from bimcheck.checks import builtup, cuts, fasteners, lvl, members
from bimcheck.checks.builtup.properties import PRESS_SCREW
from bimcheck.checks.cuts.bearing import bearing
from bimcheck.checks.members import strength
from bimcheck.checks.members.graded import Hardwood, Softwood
from bimcheck.checks.members.properties import SPECIES
from bimcheck.checks.members.timber import Timber, is_graded
from bimcheck.engine.agenda import gated
from bimcheck.eurocode.strength_classes import LvlClass, StrengthClass
from bimcheck.kit._growth import with_growth
from bimcheck.kit._panels import for_panels
from bimcheck.kit._scope import refuse_unchecked_limit
from bimcheck.kit._values import timber_from
from bimcheck.project.sections.product import MemberProduct

MEMBER_PROPERTIES: tuple[Property[Any], ...] = (
    *members.PROPERTIES,
    *cuts.PROPERTIES,
    *builtup.PROPERTIES,
    *fasteners.PROPERTIES,
    SPECIES,
)

_MOST_SLENDER = 8


def graded(grade: StrengthClass | LvlClass, *or_else: StrengthClass) -> Timber:
    """The timber of a strength class, by Eurocode 5. Where a softwood may be another class, each is tried."""
    if isinstance(grade, LvlClass):
        return lvl.Lvl(grade)
    return Hardwood(grade) if grade.hardwood else Softwood(grade, *or_else)


def member_claim(product: MemberProduct | Timber, *facts: object, general: bool = False) -> Claim:
    """The claim on a member of this product, with further `facts` such as a `Cutting`."""
    refuse_unchecked_limit(product)
    timber = product if isinstance(product, Timber) else timber_from(product)
    usual = lvl.facts_of(timber) if isinstance(timber, lvl.Lvl) else (fasteners.EUROCODE_HOST,)
    own = (timber.material, timber, *facts, *usual)
    return Claim(timber.material.name, own, general=general)


def member_rules(*, boards: bool = False) -> list[Rule]:
    """Strength, stability, serviceability, fire, bearings, cuts, built-up sections and fasteners.

    With `boards`, also the shear in the plane of a solid panel.
    """
    solid = builtup.unless_built_up((*members.RULES, bearing, *_only(_has_cuts, cuts.RULES)))
    own: tuple[Rule, ...] = (*solid, *_only(_may_have_parts, builtup.RULES))
    own += (strength.in_plane_shear,) if boards else ()
    own = tuple(replace(r, applies=gated(is_graded, None)) if r.applies is is_graded else r for r in own)
    return [*map(with_growth, for_panels(own, of_clt=False)), *fasteners.RULES]


def _only(gate: Callable[[Element], bool], rules: Iterable[Rule]) -> list[Rule]:
    """None of them applies beyond the gate, so the engine need not ask each."""
    return [replace(rule, applies=gated(gate, rule.applies)) for rule in rules]


def _has_cuts(member: Element) -> bool:
    return not member.solid.is_box


def _may_have_parts(element: Element) -> bool:
    return builtup.is_built_up(element) or PRESS_SCREW.name in element.inputs


def sections(element: Element, widths: Iterable[float], depths: Iterable[float]) -> list[Alternative]:
    """The alternatives of each width with each depth from one to eight times that width."""
    return exchanged(element, [(b, h) for b, h in every(widths, depths) if b <= h <= _MOST_SLENDER * b])


def exchanged(element: Element, sizes: Iterable[tuple[float, float]]) -> list[Alternative]:
    """None for an element whose section cannot be exchanged."""
    if (
        element.kind != "member"
        or builtup.is_built_up(element)
        or members.is_slotted(element)
        or diameter_of(element)
    ):
        return []
    return [Alternative(f"{b:g} x {h:g} mm", b, h) for b, h in sizes]
