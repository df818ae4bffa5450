"""What the general plugin can check, and what it asks for where it cannot."""

from bimcheck.api import Calc, Element, msg, rule
from bimcheck.api import vocabulary as v
from bimcheck.checks.members.timber import is_graded, timber_of
from bimcheck.eurocode.documents import EC5
from bimcheck_eurocode5.softwood import Softwood, softwood

_NEEDS_A_PRODUCT = {"clt": msg("CLT"), "lvl": msg("LVL"), "board": msg("a wood-based board")}


def softwood_of(element: Element) -> Softwood | None:
    """A grade says nothing of a panel, of CLT or LVL, or of a named product."""
    grade = element.get(v.GRADE)
    if grade is None or element.kind != "member" or element.has(v.PRODUCT):
        return None
    return None if element.get(v.TIMBER_KIND) in _NEEDS_A_PRODUCT else softwood(grade)


@rule(
    "material",
    title=msg("Known timber"),
    source=EC5.at("3"),
    fix=msg("Give the Grade (C24, GL24h) or the Product."),
    kinds=("member", "panel"),
    applies=lambda element: not is_graded(element),
)
def material(element: Element, calc: Calc) -> None:
    """Timber is checked once it is known what it is.

    A member of solid softwood or glulam needs its Grade. CLT, LVL, hardwood and every panel need a
    Product that an installed plugin checks.
    """
    if product := calc.given(v.PRODUCT):
        calc.lacks(v.PRODUCT, because=msg("no plugin checks {product} in this form", product=product))
    if kind := _NEEDS_A_PRODUCT.get(calc.given(v.TIMBER_KIND) or ""):
        calc.lacks(v.PRODUCT, because=msg("{kind} needs its Product", kind=kind))
    if element.kind == "panel":
        calc.lacks(v.PRODUCT, because=msg("{kind} needs its Product", kind=msg("a panel")))
    if grade := calc.given(v.GRADE):
        because = msg(
            "{grade} is no softwood or glulam class: needs another Grade, or a Product", grade=grade
        )
        calc.lacks(v.GRADE, v.PRODUCT, because=because)
    calc.lacks(v.GRADE, v.PRODUCT, because=msg("needs a Grade or a Product"))


@rule(
    "service-class",
    title=msg("Service class"),
    source=EC5.at("2.3.1.3"),
    fix=msg("Give the ServiceClass."),
    applies=is_graded,
)
def service_class(member: Element, calc: Calc) -> None:
    """The service class must be stated. Until it is, the other rules try classes 1 and 2.

    Solid timber and glulam may be used in all three. Durability is not covered.
    """
    number = calc.need(v.SERVICE_CLASS)
    calc.passes(msg("service class {number} is allowed", number=number))
    if number == 3 and timber_of(member).material.family == "glulam":
        calc.assume(msg("the glulam is made for service class 3"))


RULES = (material, service_class)
