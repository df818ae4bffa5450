"""The engine's own rules, which keep an element that nothing checks from passing."""

from collections.abc import Sequence
from dataclasses import dataclass

from bimcheck.common.formula import Document
from bimcheck.common.text import msg
from bimcheck.common.version import __version__
from bimcheck.engine.calc import Calc
from bimcheck.engine.meeting import Acting
from bimcheck.engine.results import Result
from bimcheck.engine.rules import rule
from bimcheck.engine.status import Status
from bimcheck.inputs.vocabulary import FIRE_RATING, PRODUCT
from bimcheck.model.elements import Element, Joint

_MANUAL = Document("bimcheck manual", __version__)


@dataclass(frozen=True, slots=True)
class Tie:
    """The fact of a subject that several plugins claim with equal right."""

    plugins: tuple[str, ...]


@rule(
    "bimcheck.geometry",
    title=msg("Usable solid"),
    source=_MANUAL.at("Geometry"),
    fix=msg("Mend the element in the authoring program and export again."),
    kinds=("member", "panel", "joint"),
)
def geometry(element: Element, calc: Calc) -> None:
    """No rule is run on an element whose solid or data is damaged, or that cannot be measured."""
    if element.defect:
        calc.lacks(because=element.defect)


@rule(
    "bimcheck.claim",
    title=msg("Responsible plugin"),
    source=_MANUAL.at("Plugins"),
    fix=msg("Name a Product that exactly one installed plugin checks."),
    kinds=("member", "panel", "joint"),
)
def claim(subject: Element | Joint, calc: Calc) -> None:
    """Each element and joint must be claimed by one plugin and get a verdict from it.

    A product's plugin goes before the general one. A tie is not settled: no rule of either is run.
    """
    if tie := subject.fact(Tie):
        calc.lacks(because=msg("claimed by more than one plugin: {names}", names=", ".join(tie.plugins)))
    if subject.plugin:
        calc.lacks(because=msg("no rule of {plugin} applies to it", plugin=subject.plugin))
    if product := calc.given(PRODUCT):
        calc.lacks(PRODUCT, because=msg("no plugin checks {product} in this form", product=product))
    calc.lacks(PRODUCT)


@rule(
    "bimcheck.connector",
    title=msg("Connector in place"),
    source=_MANUAL.at("Joints"),
    fix=msg("Move the connector to the members that it joins, or delete it."),
    kinds=("joint",),
)
def connector(element: Element, calc: Calc) -> None:
    """A modelled connector must touch timber, or be tied to it by a relation in the file.

    One that names no product may belong to other work than the timber, and is left to review.
    """
    loose = msg("the connector touches no timber")
    if element.has(PRODUCT):
        calc.require(False, loose)
    else:
        calc.review(loose)


@rule(
    "bimcheck.load-path",
    title=msg("Load path"),
    source=_MANUAL.at("Loads"),
    fix=msg("Complete the loads or the model, or have an engineer confirm it and waive this rule."),
    kinds=("member", "panel"),
)
def load_path(element: Element, calc: Calc) -> None:
    """Each load must have a sure way to a support: no doubt that decides, no lift, no tipping, no mechanism.

    The other rules are run all the same, but their utilisations may be too low.
    """
    for doubt in element.loading.doubts:
        calc.review(doubt)
    gaps = (gap for gap in element.loading.gaps if not gap.if_failing)
    for gap in sorted(gaps, key=lambda gap: not gap.for_review):
        calc.involve(*(other for other in gap.others if other is not element))
        if gap.ratio:
            calc.verify(gap.ratio, what=gap.text, exceeded=Status.REVIEW)
        elif gap.for_review:
            calc.review(gap.text)
        else:
            calc.lacks(because=gap.text)


@rule(
    "bimcheck.bracing",
    title=msg("Bracing of the storey"),
    source=_MANUAL.at("Bracing"),
    fix=msg("Add walls, diagonals or frames to the storey, or make them stiffer."),
    kinds=("member", "panel"),
)
def bracing(element: Element, calc: Calc) -> None:
    """Where wind is given, each storey must be braced both ways and against turning, and must not sway far.

    Every buckling length rests on that. A sway of over h/300 is left to review, and so is a storey whose
    weight adds over 10 % to its sway.
    """
    for gap in sorted(element.loading.bracing, key=lambda gap: gap.ratio is None):
        if gap.ratio is None:
            calc.lacks(because=gap.text)
        else:
            calc.verify(gap.ratio, what=gap.text, exceeded=Status.REVIEW)


@rule(
    "bimcheck.joint",
    title=msg("Connector for a joint's force"),
    source=_MANUAL.at("Joints"),
    fix=msg("Declare a connector with [[joint]]: a Product, or the Resistance of any maker's."),
    kinds=("member", "panel"),
)
def joint(element: Element, calc: Calc) -> None:
    """A joint with a derived force of 0.5 kN or more needs a connector that is checked. A seat needs none.

    The result names the element's joint with the greatest force.
    """


def without_connector(subject: Element | Joint) -> Result:
    worst = subject.loading.open_joints[0]
    others = tuple([other for other in worst.others if other is not subject])
    return Result(joint, subject, Status.INCOMPLETE, worst.text, involved=others)


@rule(
    "bimcheck.forces",
    title=msg("Every force is checked"),
    source=_MANUAL.at("Results"),
    fix=msg("Carry this force in another way, or verify it separately and waive this rule."),
    kinds=("member", "panel", "joint"),
)
def forces(subject: Element | Joint, calc: Calc) -> None:
    """Some verdict must depend on each ultimate force that acts, in each sense in which it acts.

    Forces under 0.5 kN on a joint or a bearing, or under 0.1 N/mm² in a member or a panel, are passed over.
    A joint at a member's end must also be given the forces that are given for the member.
    The engine finds this out while it runs the plugin's rules.
    """


def no_rule_for(subject: Element | Joint, unmet: Sequence[Acting]) -> Result:
    return Result(forces, subject, Status.INCOMPLETE, msg("no rule checks {forces}", forces=_listed(unmet)))


def no_rule_for_fire(subject: Element | Joint) -> Result:
    return Result(forces, subject, Status.INCOMPLETE, msg("no rule checks {forces}", forces=FIRE_RATING.name))


def not_passed_on(joint: Joint, unmet: Sequence[Acting]) -> Result:
    text = msg(
        "the member's {forces} must pass through its joint, whose forces leave that out",
        forces=_listed(unmet),
    )
    involved = tuple(member for member in joint.members if member is not joint.owner)
    return Result(forces, joint, Status.INCOMPLETE, text, involved=involved)


def _listed(unmet: Sequence[Acting]) -> str:
    return ", ".join(f"{prop.name} = {value / prop.type.scale:.2f} {prop.type.unit}" for prop, value in unmet)


OWN_RULES = (geometry, claim, connector, load_path, bracing, joint, forces)
