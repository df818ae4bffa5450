"""Settles each property among its sources: the first that gives it wins, even if it cannot be read."""

from collections.abc import Sequence

from bimcheck.model.elements import Kind
from bimcheck.model.inputs import Input, Inputs
from bimcheck.project.catalogue import Catalogue
from bimcheck.project.file import Project
from bimcheck.project.recognition.grades import kind_of_grade
from bimcheck.project.recognition.words import topics_in
from bimcheck.project.vocabulary import GRADE, LAYUP, PRODUCT, TIMBER_KIND

IDENTITY = (PRODUCT.name, GRADE.name, TIMBER_KIND.name, LAYUP.name)
"""The properties that say what an element is made of."""


def layered(*sources: Inputs) -> dict[str, Input]:
    """The first source wins. A value that the project file cleared is left out."""
    inputs: dict[str, Input] = {}
    for source in reversed(sources):
        inputs.update(source)
    return {name: found for name, found in inputs.items() if found.value is not None or found.problem}


def resolve(
    sources: Sequence[Inputs], kind: Kind, project: Project, catalogue: Catalogue
) -> dict[str, Input]:
    """`sources` in their order, then `[defaults]`.

    A product or grade is passed over where a higher source says that the element is another kind of
    timber: a default of BauBuche does not strengthen a beam whose material is C24.
    """
    defaults = dict(project.defaults.inputs)
    product = defaults.get(PRODUCT.name)
    if product and product.value and kind not in catalogue.products[product.value].kinds:
        del defaults[PRODUCT.name]
    if kind == "connector":
        defaults = {name: found for name, found in defaults.items() if name not in IDENTITY[1:]}
    settled: dict[str, Input] = {}
    for source in (*sources, defaults):
        passed_over = [
            name for name in IDENTITY[:3] if name in source and not _fits(name, source[name], settled)
        ]
        settled = {name: found for name, found in source.items() if name not in passed_over} | settled
    return layered(settled)


def _timber_kind(name: str, found: Input) -> str | None:
    if found.value is None:
        return None
    if name == PRODUCT.name:
        return next((topic for topic in topics_in(found.value) if topic in TIMBER_KIND.type.choices), None)
    return kind_of_grade(found.value) if name == GRADE.name else str(found.value)


def _fits(name: str, lower: Input, higher: Inputs) -> bool:
    if name == TIMBER_KIND.name and lower.value in ("clt", "board"):
        return True
    others = [other for other in IDENTITY[:3] if other != name and other in higher]
    if TIMBER_KIND.name in others and higher[TIMBER_KIND.name].value == "clt" and GRADE.name in others:
        others.remove(GRADE.name)
    for other in others:
        kinds = {name: _timber_kind(name, lower), other: _timber_kind(other, higher[other])}
        if other == GRADE.name and None in kinds.values():
            return False
        # The boards of CLT have a strength class of solid timber.
        boards = kinds.get(GRADE.name) == "solid" and "clt" in kinds.values()
        if None not in kinds.values() and kinds[name] != kinds[other] and not boards:
            return False
    return True
