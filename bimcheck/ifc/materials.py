"""Materials, however they are attached: alone, or in lists and layer, profile or constituent sets."""

from collections.abc import Sequence
from dataclasses import replace

from bimcheck.common.quantities import Measure
from bimcheck.ifc.entries import Entries, text_of
from bimcheck.ifc.index import Index
from bimcheck.ifc.properties import Properties
from bimcheck.ifc.units import Units
from bimcheck.model.records import StatedMaterial

Materials = tuple[StatedMaterial, ...]

HOLDERS = (
    *("IfcMaterial", "IfcMaterialDefinition", "IfcMaterialUsageDefinition", "IfcMaterialList"),
    *("IfcMaterialLayer", "IfcMaterialLayerSet", "IfcMaterialLayerSetUsage"),
)
_USAGES = {"IfcMaterialLayerSetUsage": "ForLayerSet", "IfcMaterialProfileSetUsage": "ForProfileSet"}
_SETS = {
    "IfcMaterialList": "Materials",
    "IfcMaterialLayerSet": "MaterialLayers",
    "IfcMaterialProfileSet": "MaterialProfiles",
    "IfcMaterialConstituentSet": "MaterialConstituents",
}
_ITEMS = ("IfcMaterialLayer", "IfcMaterialProfile", "IfcMaterialConstituent")


class MaterialReader:
    def __init__(self, index: Index, entries: Entries, units: Units, properties: Properties) -> None:
        self._index, self._entries, self._units, self._properties = index, entries, units, properties
        self._set_of = {k: v for owner, name in _USAGES.items() for k, v in index.single(owner, name).items()}
        self._items = {k: v for owner, name in _SETS.items() for k, v in index.lists(owner, name).items()}
        self._material = {k: v for owner in _ITEMS for k, v in index.single(owner, "Material").items()}
        self._sets_on: dict[int, list[int]] = {}
        for properties_row, material in index.single("IfcMaterialProperties", "Material").items():
            self._sets_on.setdefault(material, []).append(properties_row)
        self._read: dict[int, Materials] = {}
        self._constituents: dict[int, list[str]] = {}
        self._alike: dict[object, Materials] = {}

    def of(self, holders: Sequence[int], own_sets: Sequence[int]) -> Materials:
        """`own_sets` are the element's, whose quantities hold the widths of constituents."""
        if len(holders) < 2:
            return self._of_holder(holders[0], own_sets) if holders else ()
        found = dict.fromkeys(self._of_holder(holder, own_sets) for holder in holders)
        return tuple(material for materials in found for material in materials)

    def _of_holder(self, row: int, own_sets: Sequence[int]) -> Materials:
        row = self._set_of.get(row, row)
        if row not in self._read:
            items = [item for item in self._items.get(row, [row]) if self._is(item, "IfcMaterial", *_ITEMS)]
            self._read[row] = self._shared(tuple(self._item(item, row) for item in items))
            if self._is(row, "IfcMaterialConstituentSet"):
                self._constituents[row] = [self._entries.text(item, "Name") for item in items]
        if row in self._constituents and (widths := self._properties.widths(own_sets)):
            return self._shared(
                tuple(
                    replace(material, thickness=widths[name].pop(0)) if widths.get(name) else material
                    for material, name in zip(self._read[row], self._constituents[row], strict=True)
                )
            )
        return self._read[row]

    def property_rows(self, row: int) -> list[int]:
        """The property sets that a holder draws on. They refer to the material, and not it to them."""
        row = self._set_of.get(row, row)
        items = self._items.get(row, [row])
        holders = {row, *items, *(self._material.get(item, item) for item in items)}
        return [found for holder in sorted(holders) for found in self._sets_on.get(holder, ())]

    def _is(self, row: int, *classes: str) -> bool:
        return not self._index.class_at(row).lineage.isdisjoint(classes)

    def _shared(self, materials: Materials) -> Materials:
        key = (materials, tuple(id(material.properties) for material in materials))
        return self._alike.setdefault(key, materials)

    def _item(self, row: int, holder: int) -> StatedMaterial:
        material_row = self._material.get(row, row)
        item, material = self._entries[row], self._entries[material_row]
        thickness = item.get("LayerThickness")
        measure = None if thickness is None else self._units.measure(thickness, "IfcLengthMeasure")
        own = [found for at in {holder, row} - {material_row} for found in self._sets_on.get(at, ())]
        return StatedMaterial(
            name=text_of(material, "Name") or text_of(item, "Name"),
            category=text_of(material, "Category") or text_of(item, "Category"),
            thickness=measure.value if isinstance(measure, Measure) else None,
            properties=self._properties.describe(self._sets_on.get(material_row, ()), sorted(own)).sets,
        )
