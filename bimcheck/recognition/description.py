"""Gathers what an element's standard property sets, materials and names say about it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from bimcheck.common.quantities import Measure, Unreadable
from bimcheck.common.text import Text, msg
from bimcheck.inputs.catalogue import Catalogue
from bimcheck.inputs.lookalikes import meant_anywhere, names_a_grade
from bimcheck.inputs.values import YES_OR_NO, as_text
from bimcheck.inputs.vocabulary import (
    GRADE,
    LAYER_COUNT,
    LAYUP,
    PRODUCT,
    SHEATHING,
    SIZE,
    TIMBER_KIND,
)
from bimcheck.model.inputs import Input, Inputs, Property
from bimcheck.model.records import Record, StatedMaterial
from bimcheck.recognition import plies
from bimcheck.recognition.classes import Role, role_of
from bimcheck.recognition.grades import grades_in
from bimcheck.recognition.kinds import hardwood_in, kinds_agree
from bimcheck.recognition.names import NameReader, Reading, Said
from bimcheck.recognition.other_sets import MAKER, WOOD, Standard, read_lookalike, standard_in
from bimcheck.recognition.sheathing import sheathing_in
from bimcheck.recognition.stated import read_input

_BY_NAME = msg("the element's name")
_SIZE = re.compile(r"(?<![\d.,])\d+(?:[.,]\d+)?(?: ?[x×] ?\d+(?:[.,]\d+)?){1,2}", re.IGNORECASE)


@dataclass(frozen=True, slots=True, eq=False)
class Description:
    """Shared by all the records that are described alike."""

    role: Role
    substance: Said | None
    evidence: Text
    """What says that substance."""
    mixed: bool
    """The timber is one layer or one material among others."""
    topics: frozenset[str]
    finish: bool
    """The material itself is one, such as parquet."""
    carrier: Said | None
    """The steel, concrete or masonry among the materials."""
    load_bearing: bool | None
    standard: Inputs
    named: Inputs


class _Source(NamedTuple):
    reading: Reading
    origin: Text


class Describer:
    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._names = NameReader(catalogue)
        self._described: dict[object, Description] = {}
        self._materials: dict[int, tuple[object, int]] = {}
        self._standards: dict[int, tuple[object, Standard, int]] = {}
        self._distinct: dict[object, int] = {}

    def describe(self, record: Record) -> Description:
        role, name, sets = role_of(record), self._names.gist(record.name), record.properties
        if id(sets) not in self._standards:
            standard = standard_in(sets)
            self._standards[id(sets)] = (
                sets,
                standard,
                self._distinct.setdefault(standard, len(self._distinct)),
            )
        _, standard, number = self._standards[id(sets)]
        key = (
            role,
            name,
            record.type_name,
            self._number(record.materials),
            number,
            *record.attributes.items(),
        )
        described = self._described.get(key)
        if described is None:
            described = self._described[key] = self._describe(record, role, name, standard)
        return described

    def _number(self, materials: tuple[StatedMaterial, ...]) -> int:
        """The same for equal materials. Holding on to the tuple keeps its id from being used again."""
        if id(materials) not in self._materials:
            content = tuple((material, standard_in(material.properties)) for material in materials)
            self._materials[id(materials)] = (
                materials,
                self._distinct.setdefault(content, len(self._distinct)),
            )
        return self._materials[id(materials)][1]

    def _describe(self, record: Record, role: Role, name: str, standard: Standard) -> Description:
        materials = [self._material(material) for material in record.materials]
        names = [
            _Source(self._names.read(record.type_name, "type"), msg("type '{name}'", name=record.type_name)),
            _Source(self._names.read(name, "element"), _BY_NAME),
        ]
        standard += tuple(item for material in record.materials for item in standard_in(material.properties))
        article = self._article(standard)
        sources = [source for source in (*materials, *article, *names) if source.reading.substance]
        said = [source.reading.substance for source in materials]
        # A material outweighs a name; among the materials, timber is what matters here.
        decisive = materials[said.index("timber")] if "timber" in said else next(iter(sources), None)
        named = _named(role, [*materials, *names, *self._grades(standard)], self._catalogue)
        layup = _plies(role, record.materials, materials, named)
        if layup:
            named[LAYUP.name] = Input(layup, msg("material layers"))
        if len(materials) <= 1 and role != "connector":
            named |= _sheathing([*materials, *names])
        if role == "member" and len(materials) == 1 and "Species" in self._catalogue.properties:
            named |= _species(materials[0])
        return Description(
            role=role,
            substance=decisive.reading.substance if decisive else None,
            evidence=decisive.origin if decisive else msg("its class"),
            mixed=not layup and _is_mixed(role, materials),
            topics=frozenset(topic for source in (*materials, *names) for topic in source.reading.topics),
            finish=bool(materials) and all("finish" in source.reading.topics for source in materials),
            carrier=next(
                (substance for substance in said if substance not in (None, "timber", "other")), None
            ),
            load_bearing=_load_bearing(standard),
            standard=_named(role, article, self._catalogue)
            | dict(self._stated(standard))
            | _nominal_size(record),
            named=named,
        )

    def _material(self, material: StatedMaterial) -> _Source:
        reading = self._names.read(material.name, "material")
        if reading.substance is None:
            category = "wood" if WOOD in material.properties else material.category
            reading = self._names.read(f"{material.name} ({category})", "material")
        return _Source(reading, msg("material '{name}'", name=material.name))

    def _article(self, standard: Standard) -> list[_Source]:
        stated = {name: as_text(value) for set_name, name, value in standard if set_name == MAKER}
        origin = msg("property set {name}", name=MAKER)
        return [
            _Source(self._names.read(f"{stated.get('Manufacturer', '')} {stated[name]}", "type"), origin)
            for name in ("ModelLabel", "ModelReference")
            if name in stated
        ]

    def _grades(self, standard: Standard) -> Iterator[_Source]:
        """A strength class in another set counts as one more name, which the others may contradict."""
        for set_name, name, value in standard:
            if names_a_grade(name):
                grades = " ".join(grades_in(as_text(value)))
                yield _Source(self._names.read(grades, "type"), msg("property set {name}", name=set_name))

    def _stated(self, standard: Standard) -> Iterator[tuple[str, Input]]:
        meanings: dict[str, Property[Any]] = {"StrengthGrade": GRADE, "Layup": LAYUP}
        meanings |= {"Layers": LAYER_COUNT, "Plies": LAYER_COUNT}
        if species := self._catalogue.properties.get("Species"):
            meanings["Species"] = species
        given: dict[str, list[Input]] = {}
        for set_name, name, value in standard:
            origin = msg("property set {name}", name=set_name)
            if meant := meant_anywhere(name):
                if found := read_lookalike(meant, name, value, origin, self._catalogue):
                    given.setdefault(meant, []).append(found)
            elif name in meanings and set_name != MAKER:
                if name == "StrengthGrade" and len(grades := grades_in(as_text(value))) == 1:
                    value = grades[0]
                if name == "Layup":
                    # For glulam this standard property holds words such as "combined".
                    value = plies.layup_in(as_text(value)) or ""
                if found := read_input(meanings[name], value, origin, self._catalogue):
                    given.setdefault(meanings[name].name, []).append(found)
        return ((name, _agreed(found)) for name, found in given.items())


def _contradiction(first: Input, second: Input) -> Input:
    problem = msg(
        "{a} in {first} contradicts {b} in {second}",
        a=first.value,
        first=first.origin,
        b=second.value,
        second=second.origin,
    )
    return Input(None, first.origin, problem)


def _agreed(found: Sequence[Input]) -> Input:
    """The one value that all of equal rank give. `GL24` agrees with `GL24h`."""
    first = max(found, key=lambda candidate: (candidate.problem is not None, len(str(candidate.value))))
    for other in found:
        if not first.problem and first.value not in (other.value, f"{other.value}h", f"{other.value}c"):
            return _contradiction(first, other)
    return first


def _named(role: Role, sources: Sequence[_Source], catalogue: Catalogue) -> dict[str, Input]:
    found: dict[str, list[Input]] = {}
    kind = _timber_kind(role, sources)
    for reading, origin in sources:
        for prop, value in _facts(role, reading, clt=kind is not None and kind.value == "clt"):
            if value is not None:
                found.setdefault(prop.name, []).append(Input(value, origin))
    inputs = {name: _agreed(candidates) for name, candidates in found.items()}
    webbed = next((origin for reading, origin in sources if "webbed" in reading.topics), None)
    if webbed and role == "member" and PRODUCT.name not in inputs:
        problem = msg("{origin} names an I-joist, which no strength class describes", origin=webbed)
        inputs[GRADE.name] = Input(None, webbed, problem)
    if product := inputs.get(PRODUCT.name):
        for grade in found.get(GRADE.name, ()):
            if kinds_agree({PRODUCT.name: product.value, GRADE.name: grade.value}, catalogue) is False:
                inputs[PRODUCT.name] = _contradiction(product, grade)
    return inputs | {TIMBER_KIND.name: kind} if kind and role != "connector" else inputs


def _species(material: _Source) -> dict[str, Input]:
    species = None if material.reading.product else hardwood_in(material.reading.text)
    return {"Species": Input(species, material.origin)} if species else {}


def _sheathing(sources: Sequence[_Source]) -> dict[str, Input]:
    """The first name that says a substance decides: a stud "for OSB/3" is no sheet."""
    for reading, origin in sources:
        if kind := sheathing_in(reading.text):
            return {} if reading.grades or reading.product else {SHEATHING.name: Input(kind, origin)}
        if reading.substance and "board" not in reading.kinds:
            break
    return {}


def _timber_kind(role: Role, sources: Sequence[_Source]) -> Input | None:
    """A CLT slab often keeps a template's glulam material; a beam "under CLT" is what its material says."""
    kinds = [
        Input(kind, origin)
        for reading, origin in sources
        for kind in reading.kinds
        if not (role == "member" and kind == "clt" and origin is _BY_NAME)
    ]
    if role == "member":
        return next(iter(kinds), None)
    return min(kinds, key=lambda each: TIMBER_KIND.type.choices.index(each.value), default=None)


def _facts(role: Role, reading: Reading, *, clt: bool) -> Iterator[tuple[Property[Any], object]]:
    product = reading.product
    # A joist "with Acme Hanger" is no hanger, and a screw "for Acme Board" no board.
    if product and (role == "proxy" or (role == "connector") == ("connector" in product.kinds)):
        yield PRODUCT, product.name
    if role == "connector" or (role == "proxy" and product and "connector" in product.kinds):
        size = _SIZE.search(reading.text)
        yield SIZE, size and size[0].lower().replace(",", ".").replace("×", "x").replace(" ", "")
    elif reading.substance in ("timber", None):
        yield from ((GRADE, grade) for grade in reading.grades)
        if clt:
            yield LAYUP, plies.layup_in(reading.text)
            yield LAYER_COUNT, plies.layer_count_in(reading.text)


def _plies(
    role: Role, layers: Sequence[StatedMaterial], sources: Sequence[_Source], named: Inputs
) -> str | None:
    """The layup, where every layer is a ply: in a panel of one timber, of graded boards, or called CLT."""
    readings = [source.reading for source in sources]
    substances = {reading.substance for reading in readings}
    if substances not in ({"timber"}, {None}) or any({"board", "finish"} & set(r.topics) for r in readings):
        return None
    is_called_clt = TIMBER_KIND.name in named and named[TIMBER_KIND.name].value == "clt"
    of_boards = all(r.grades or {"crosswise", "lengthwise"} & set(r.topics) for r in readings)
    is_plied = role in ("panel", "layer") and (of_boards or len({layer.name for layer in layers}) == 1)
    return plies.layup_of(layers) if is_called_clt or is_plied else None


def _is_mixed(role: Role, materials: Sequence[_Source]) -> bool:
    if role in ("panel", "layer"):
        return len({source.reading.text for source in materials}) > 1
    return any(source.reading.substance not in ("timber", None) for source in materials)


def _load_bearing(standard: Standard) -> bool | None:
    answers = set()
    for _, name, value in standard:
        if name == "LoadBearing":
            try:
                answers.add(YES_OR_NO.parse(value))
            except Unreadable:
                answers.add(None)
    return True if True in answers else False if False in answers else None


def _nominal_size(record: Record) -> dict[str, Input]:
    stated = [record.attributes.get(name) for name in ("NominalDiameter", "NominalLength")]
    sizes = [size.value if isinstance(size, Measure) else size for size in stated]
    if not all(isinstance(size, int | float) and size > 0 for size in sizes):
        return {}
    return {
        SIZE.name: Input("x".join(f"{size:.5g}" for size in sizes), msg("NominalDiameter and NominalLength"))
    }
