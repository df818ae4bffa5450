"""What the general plugin can check, and what it asks for where it cannot."""

from bimcheck.api import Calc, Element, Material, Property, msg, rule
from bimcheck.api import vocabulary as v
from bimcheck.eurocode.documents import EC5, EN_14080
from bimcheck.kit import Timber, shared_property
from bimcheck_eurocode5.grades import is_resawn, timber_named

_NEEDS_A_PRODUCT = {"clt": msg("CLT"), "lvl": msg("LVL"), "board": msg("a wood-based board")}
_SPECIES: Property[str] = shared_property("Species")
_ALLOWED = {number: msg("service class {number} is allowed", number=number) for number in (1, 2, 3)}
_TOLERANCE = 0.5
_NARROWEST_RESAWN = 38
_DEEPEST_RESAWN = 8


def graded(element: Element) -> Timber | None:
    """A grade says nothing of a panel, of CLT or of a named product, and of LVL only its own classes do."""
    grade = element.get(v.GRADE)
    if grade is None or element.kind != "member" or element.has(v.PRODUCT):
        return None
    timber, kind = timber_named(grade), element.get(v.TIMBER_KIND)
    return None if timber and kind in _NEEDS_A_PRODUCT and kind != timber.material.family else timber


@rule(
    "material",
    title=msg("Known timber"),
    source=EC5.at("3"),
    fix=msg("Give the Grade (C24, GL24h) or the Product."),
    kinds=("member", "panel"),
    applies=lambda element: element.fact(Material) is None,
)
def material(element: Element, calc: Calc) -> None:
    """Timber is checked once it is known what it is.

    A member of solid timber, glulam or LVL needs its Grade. Any other panel than CLT needs a
    Product that an installed plugin checks.
    """
    if product := calc.given(v.PRODUCT):
        calc.lacks(v.PRODUCT, because=msg("no plugin checks {product} in this form", product=product))
    if element.kind == "member" and calc.given(v.TIMBER_KIND) == "lvl":
        calc.given(v.GRADE)
        calc.lacks(v.GRADE, v.PRODUCT, because=msg("LVL needs its Grade, such as LVL 48 P, or its Product"))
    if kind := _NEEDS_A_PRODUCT.get(calc.given(v.TIMBER_KIND) or ""):
        calc.lacks(v.PRODUCT, because=msg("{kind} needs its Product", kind=kind))
    if element.kind == "panel":
        calc.lacks(v.PRODUCT, because=msg("{kind} needs its Product", kind=msg("a panel")))
    if grade := calc.given(v.GRADE):
        because = msg("{grade} is no known strength class: needs another Grade, or a Product", grade=grade)
        calc.lacks(v.GRADE, v.PRODUCT, because=because)
    if species := calc.given(_SPECIES):
        because = msg("{species} is no strength class: needs a Grade, such as C24 or D30", species=species)
        calc.lacks(v.GRADE, v.PRODUCT, because=because)
    calc.lacks(v.GRADE, v.PRODUCT, because=msg("needs a Grade or a Product"))


@rule(
    "service-class",
    title=msg("Service class"),
    source=EC5.at("2.3.1.3"),
    fix=msg("Give the ServiceClass."),
    applies=lambda member: Timber.of(member) is not None,
)
def service_class(member: Element, calc: Calc) -> None:
    """The service class must be stated. Until it is, the other rules try classes 1 and 2.

    Solid timber and glulam may be used in all three. Durability is not covered.
    """
    number = calc.need(v.SERVICE_CLASS)
    calc.passes(_ALLOWED[number])
    family = found.family if number == 3 and (found := member.fact(Material)) else None
    if family == "glulam":
        calc.assume(msg("the glulam is made for service class 3"))
    elif family == "lvl":
        calc.review(msg("LVL in service class 3 needs a preservative, and its maker's values for that"))


@rule(
    "resawn",
    title=msg("Size of resawn glulam"),
    source=EN_14080.at("5.1.6"),
    fix=msg("Widen the section, or ask the maker for its values."),
    applies=is_resawn,
)
def resawn(member: Element, calc: Calc) -> None:
    """A class of resawn glulam holds from a width of 38 mm, and up to a depth of eight times the width."""
    b, h = sorted((member.solid.width, member.solid.depth))
    if b < _NARROWEST_RESAWN - _TOLERANCE or h > _DEEPEST_RESAWN * b + _TOLERANCE:
        calc.review(msg("its class holds only from a width of 38 mm and up to h/b = 8"))
    else:
        calc.passes(msg("its size is within its class"))


RULES = (material, service_class, resawn)
