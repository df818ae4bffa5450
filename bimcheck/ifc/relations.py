"""What the relations of a file say about each object, by row."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from bimcheck.ifc import materials
from bimcheck.ifc.index import NOWHERE, Index, grouped
from bimcheck.ifc.scan import Mask
from bimcheck.model.arrays import spread


@dataclass(frozen=True, slots=True)
class Relations:
    sets: dict[int, list[int]]
    types: dict[int, list[int]]
    materials: dict[int, list[int]]
    openings: dict[int, list[int]]
    wholes: dict[int, list[int]]
    containers: dict[int, list[int]]
    lost: dict[int, int]
    """The objects whose sets, material or opening a damaged relation withholds, and that relation."""
    lost_types: dict[int, int]


class _Kind(NamedTuple):
    """A class of relation: `about` holds the objects, and `what` the thing that it says of them."""

    name: str
    about: str
    what: str
    classes: tuple[str, ...] = ("IfcObjectDefinition",)


_OBJECTS = "RelatedObjects"
_SETS = _Kind(
    "IfcRelDefinesByProperties", _OBJECTS, "RelatingPropertyDefinition", ("IfcPropertySetDefinition",)
)
_TYPES = _Kind("IfcRelDefinesByType", _OBJECTS, "RelatingType", ("IfcTypeObject",))
_MATERIALS = _Kind("IfcRelAssociatesMaterial", _OBJECTS, "RelatingMaterial", materials.HOLDERS)
_OPENINGS = _Kind("IfcRelVoidsElement", "RelatingBuildingElement", "RelatedOpeningElement", ("IfcElement",))
_NESTS = _Kind("IfcRelNests", _OBJECTS, "RelatingObject")
_AGGREGATES = _Kind("IfcRelAggregates", _OBJECTS, "RelatingObject")
_CONTAINERS = _Kind("IfcRelContainedInSpatialStructure", "RelatedElements", "RelatingStructure")


def read_relations(index: Index, ignored: Mask) -> Relations:
    sets = _said(index, _SETS, ignored)
    for row, own in index.lists("IfcTypeObject", "HasPropertySets").items():
        sets[row] = [found for found in own if not ignored[found]] + sets.get(row, [])
    return Relations(
        sets=sets,
        types=_said(index, _TYPES, ignored),
        materials=_said(index, _MATERIALS, ignored),
        openings=_said(index, _OPENINGS, ignored),
        wholes=_said(index, _NESTS, ignored) | _said(index, _AGGREGATES, ignored),
        containers=_said(index, _CONTAINERS, ignored),
        lost=dict(pair for kind in (_SETS, _MATERIALS, _OPENINGS) for pair in _lost(index, kind)),
        lost_types=dict(_lost(index, _TYPES)),
    )


def _said(index: Index, kind: _Kind, ignored: Mask) -> dict[int, list[int]]:
    relations, targets = index.references(kind.name, kind.what)
    usable = (index.of_class(*kind.classes) & ~ignored)[targets]
    relations, targets = relations[usable], targets[usable]
    about, objects = index.references(kind.name, kind.about)
    first = np.searchsorted(relations, about)
    pair, said = spread(first, np.searchsorted(relations, about, "right") - first)
    return grouped(objects[pair], targets[said])


def _lost(index: Index, kind: _Kind) -> Iterator[tuple[int, int]]:
    relations, targets = index.references(kind.name, kind.what)
    usable = index.of_class(*kind.classes)[targets]
    broken = index.of_class(kind.name) & ~index.marked(relations[usable])
    broken[relations[~usable]] = True
    broken[index.sources[index.named(kind.what) & (index.targets == NOWHERE)]] = True
    chosen = broken[index.sources] & (index.targets != NOWHERE)
    return zip(index.targets[chosen].tolist(), index.sources[chosen].tolist(), strict=True)
