"""What the relations of a file say about each object, by row."""

from dataclasses import dataclass

import numpy as np

from bimcheck.ifc import materials
from bimcheck.ifc.index import NOWHERE, Index
from bimcheck.ifc.scan import Mask


@dataclass(frozen=True, slots=True)
class Relations:
    sets: dict[int, list[int]]
    types: dict[int, list[int]]
    materials: dict[int, list[int]]
    openings: dict[int, list[int]]
    wholes: dict[int, list[int]]
    containers: dict[int, list[int]]
    lost: dict[int, int]
    """The objects whose sets, type, material or opening a damaged relation withholds, and that relation."""


def read_relations(index: Index, ignored: Mask) -> Relations:
    lost: dict[int, int] = {}

    def told(
        relation: str, about: str, what: str, kinds: tuple[str, ...], vital: bool
    ) -> dict[int, list[int]]:
        holders, targets = index.references(relation, what)
        usable = index.of_class(*kinds)[targets]
        says: dict[int, list[int]] = {}
        for holder, target in zip(
            *(a[usable & ~ignored[targets]].tolist() for a in (holders, targets)), strict=True
        ):
            says.setdefault(holder, []).append(target)
        found: dict[int, list[int]] = {}
        for holder, subject in zip(*(a.tolist() for a in index.references(relation, about)), strict=True):
            if holder in says:
                found.setdefault(subject, []).extend(says[holder])
        if vital:
            broken = index.of_class(relation) & ~index.marked(holders[usable])
            broken[holders[~usable]] = True
            broken[index.sources[index.named(what) & (index.targets == NOWHERE)]] = True
            chosen = np.flatnonzero(broken[index.sources] & (index.targets != NOWHERE))
            lost.update(zip(index.targets[chosen].tolist(), index.sources[chosen].tolist(), strict=True))
        return found

    objects, anything = "RelatedObjects", ("IfcObjectDefinition",)
    sets = told(
        "IfcRelDefinesByProperties",
        objects,
        "RelatingPropertyDefinition",
        ("IfcPropertySetDefinition",),
        True,
    )
    for row, own in index.lists("IfcTypeObject", "HasPropertySets").items():
        sets[row] = [found for found in own if not ignored[found]] + sets.get(row, [])
    return Relations(
        sets=sets,
        types=told("IfcRelDefinesByType", objects, "RelatingType", ("IfcTypeObject",), True),
        materials=told("IfcRelAssociatesMaterial", objects, "RelatingMaterial", materials.HOLDERS, True),
        openings=told(
            "IfcRelVoidsElement", "RelatingBuildingElement", "RelatedOpeningElement", ("IfcElement",), True
        ),
        wholes=told("IfcRelNests", objects, "RelatingObject", anything, False)
        | told("IfcRelAggregates", objects, "RelatingObject", anything, False),
        containers=told(
            "IfcRelContainedInSpatialStructure", "RelatedElements", "RelatingStructure", anything, False
        ),
        lost=lost,
    )
