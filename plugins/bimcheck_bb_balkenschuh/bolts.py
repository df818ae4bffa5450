"""A hanger that is bolted to concrete or steel."""

from typing import Any

from bimcheck.api import Calc, Joint, Property, Status, msg, rule
from bimcheck.api import vocabulary as v
from bimcheck.eurocode.fasteners.withdrawal import linear_interaction
from bimcheck_bb_balkenschuh import formulas
from bimcheck_bb_balkenschuh.actions import carries, heaviest_first
from bimcheck_bb_balkenschuh.hanger import Hanger, is_bolted, is_listed
from bimcheck_bb_balkenschuh.product import (
    BOLT_COUNT,
    BOLT_DIAMETER,
    BOLT_HEIGHT,
    BOLT_SHEAR,
    BOLT_TENSION,
    BOLT_WASHERS,
    DATA,
    ETA,
)
from bimcheck_bb_balkenschuh.seat import TOLERANCE


@rule(
    "bolts",
    title=msg("Bolts of the hanger"),
    source=ETA.at("A.2.3.3, A.3.2"),
    fix=msg("Set M10 bolts in pairs, from the top holes down, with large washers at the top."),
    kinds=("joint",),
    applies=is_bolted,
)
def bolts(joint: Joint, calc: Calc) -> None:
    """The bolts come in pairs and are at most 1 mm thinner than their 11 mm holes.

    Both top holes are bolted, with washers to ISO 7094.
    """
    hole = DATA["bolt_hole"]
    n, d, washers = calc.given(BOLT_COUNT), calc.given(BOLT_DIAMETER), calc.given(BOLT_WASHERS)
    if n is not None:
        calc.require(n % 2 == 0, msg("an odd number of bolts cannot be symmetric"))
    if d is not None:
        text = msg("bolts of {d:g} mm do not fit holes of {hole:g} mm", d=d, hole=hole)
        calc.require(hole - 1 - TOLERANCE <= d <= hole + TOLERANCE, text)
    calc.require(washers is not False, msg("the top bolts need washers to ISO 7094"))
    if absent := [prop for prop, value in ((BOLT_COUNT, n), (BOLT_DIAMETER, d)) if value is None]:
        calc.lacks(*absent)
    calc.assume(msg("the bolts are symmetric, and both top holes have one"))
    if washers is None:
        calc.assume(msg("the top bolts have washers to ISO 7094"))


@rule(
    "anchors",
    title=msg("Bolts or anchors in the support"),
    source=ETA.at("(A.3.2.1), (A.3.2.2)"),
    fix=msg("Use more or stronger anchors."),
    kinds=("joint",),
    applies=lambda joint: is_bolted(joint) and is_listed(joint) and carries(joint, v.FZ_ED),
    cases=heaviest_first,
)
def anchors(joint: Joint, calc: Calc) -> None:
    """The tension and shear in each top bolt, against the design resistances from its own assessment.

    Their interaction is that assessment's too. A linear sum up to 1 passes; more is left to review.
    """
    hanger, F_Z_Ed = Hanger(joint, calc), calc.force(v.FZ_ED)
    if F_Z_Ed <= 0:
        return
    if not (calc.given(BOLT_COUNT) and calc.given(BOLT_HEIGHT)):
        wanted: tuple[Property[Any], ...] = (BOLT_COUNT, BOLT_HEIGHT, BOLT_SHEAR, BOLT_TENSION)
        calc.lacks(*(prop for prop in wanted if not calc.given(prop)))
    z_H_max = calc.need(BOLT_HEIGHT)
    if z_H_max >= hanger.size.h:
        calc.lacks(BOLT_HEIGHT, because=msg("BoltHeight lies above the hanger's {h:g} mm", h=hanger.size.h))
    e_x = hanger.tabulated("e_x", hanger.listed.e_x, "mm")
    F_ax_Ed = calc(formulas.bolt_tension, F_Z_Ed=F_Z_Ed, e_x=e_x, z_H_max=z_H_max)
    F_v_Ed = calc(formulas.bolt_shear, F_Z_Ed=F_Z_Ed, n_bolt=calc.need(BOLT_COUNT))
    F_ax_Rd, F_v_Rd = calc.given(BOLT_TENSION), calc.given(BOLT_SHEAR)
    if F_ax_Rd:
        calc.verify(F_ax_Ed, at_most=F_ax_Rd, what=msg("Tension in a top bolt"))
    if F_v_Rd:
        calc.verify(F_v_Ed, at_most=F_v_Rd, what=msg("Shear in a bolt"))
    if not (F_ax_Rd and F_v_Rd):
        absent = [prop for prop, value in ((BOLT_SHEAR, F_v_Rd), (BOLT_TENSION, F_ax_Rd)) if not value]
        because = msg(
            "each top bolt takes {tension:.2f} kN of tension and {shear:.2f} kN of shear: needs {names}",
            tension=F_ax_Ed / 1000,
            shear=F_v_Ed / 1000,
            names=", ".join(prop.name for prop in absent),
        )
        calc.lacks(*absent, because=because)
    eta = calc(linear_interaction, F_ax_Ed=F_ax_Ed, F_ax_Rd=F_ax_Rd, F_v_Ed=F_v_Ed, F_v_Rd=F_v_Rd)
    calc.verify(eta, what=msg("Tension and shear in a top bolt, added up"), exceeded=Status.REVIEW)
