"""The solids of chosen elements, cut out of a model as a small file of their own."""

import math
import re
from collections.abc import Iterator
from itertools import count

import numpy as np
from numpy.typing import NDArray

from bimcheck.ifc import limits
from bimcheck.ifc.header import leading_texts
from bimcheck.ifc.index import Dependencies, Index
from bimcheck.ifc.relations import Relations
from bimcheck.ifc.scan import Mask

_SOLIDS = (
    *("IfcSolidModel", "IfcTessellatedFaceSet", "IfcBooleanResult", "IfcCsgPrimitive3D"),
    *("IfcShellBasedSurfaceModel", "IfcFaceBasedSurfaceModel", "IfcSectionedSpine"),
)
_NOT_THE_BODY = ("clearance", "lighting", "box", "footprint", "axis", "annotation", "cog", "profile")
_CURVED = (
    "IfcConic",
    "IfcCircleProfileDef",
    "IfcEllipseProfileDef",
    "IfcSweptDiskSolid",
    "IfcCsgPrimitive3D",
)
_BUILT_IN_PLACE = (
    *("IfcSweptAreaSolid", "IfcSweptDiskSolid", "IfcBooleanResult", "IfcMappedItem"),
    *("IfcShellBasedSurfaceModel", "IfcFaceBasedSurfaceModel"),
)
_FAR_METRES = 1000
_DEEP = 80
_NO_POINT_INDEX = re.compile(rb".*\$\s*\)\s*;", re.DOTALL)
_SIZES = re.compile(rb"[(,]\s*[+-]?(\d+\.?\d*(?:[Ee][+-]?\d+)?)")
_ANY_GUID = "'0000000000000000000000'"


class Bodies:
    def __init__(
        self,
        index: Index,
        dependencies: Dependencies,
        relations: Relations,
        along_x: Mask,
        metres: float,
        radians: float,
    ) -> None:
        self._index, self._dependencies, self._relations = index, dependencies, relations
        self._along_x, self._metres, self._radians = along_x, metres, radians
        self._rewritten: dict[int, int] = {}
        solid = self.built_from(index.of_class(*_SOLIDS))
        self._choose_bodies(solid)
        owners, shapes = index.references("IfcProduct", "Representation")
        self.has_body = index.marked(owners[solid[shapes]])

    def built_from(self, entries: Mask) -> Mask:
        return self._dependencies.gathered(entries, np.logical_or) if entries.any() else entries

    def _choose_bodies(self, solid: Mask) -> None:
        """Of several representations, one is meshed: a clearance zone or a second version adds no timber."""
        index = self._index
        for shape, options in index.lists("IfcProductRepresentation", "Representations").items():
            solids = [option for option in options if solid[option]]
            if len(solids) > 1:
                solids.sort(key=self._rank)
            if len(options) > 1 and solids:
                self._rewritten[shape] = solids[0]

    def _rank(self, representation: int) -> tuple[bool, bool]:
        name = leading_texts(self._index.statement(representation), 2, "ascii")[1].lower()
        return name in _NOT_THE_BODY, name != "body"

    def openings(self, row: int) -> list[int]:
        """An element's own and those of the wholes that it is a part of."""
        found: list[int] = []
        if not self._relations.openings:
            return found
        for _ in range(limits.PART_DEPTH + 1):
            found += self._relations.openings.get(row, ())
            if row not in self._relations.wholes:
                break
            row = self._relations.wholes[row][0]
        return [opening for opening in found if self.has_body[opening]]

    def misread(self, rows: list[int]) -> Mask:
        """The elements that ifclite-geom would put in the wrong place, or give the wrong corners."""
        index = self._index
        placements, axes = index.references("IfcLocalPlacement", "RelativePlacement")
        causes = index.marked(placements[index.of_class("IfcAxis2Placement2D")[axes]]) | self._far_points(
            rows
        )
        face_sets = np.flatnonzero(index.of_class("IfcTessellatedFaceSet"))
        causes[face_sets] = [found is None for found in index.matches(_NO_POINT_INDEX, face_sets)]
        causes |= index.of_class("IfcGridPlacement", "IfcLinearPlacement")
        return self.built_from(causes) | self._dependencies.deeper_than(_DEEP, index)

    def _far_points(self, rows: list[int]) -> Mask:
        """Where solids are built a kilometre or more from their own origin, beyond single precision.

        Plain Breps and face sets are not among them: the quick mesher moves those first.
        """
        index, needed_by = self._index, self._dependencies.needed_by
        products = index.marked(rows + [opening for row in rows for opening in self.openings(row)])
        points = needed_by(needed_by(products) & index.of_class(*_BUILT_IN_PLACE))
        points &= index.of_class("IfcCartesianPoint", "IfcCartesianPointList")
        limit = _FAR_METRES / self._metres
        large = re.compile(rb"[(,]\s*[+-]?\d{%d}|[\d.][Ee]\+?\d" % len(str(int(limit))))
        return index.marked(
            row
            for row in np.flatnonzero(points).tolist()
            if large.search(text := index.statement(row))
            and max(map(float, _SIZES.findall(text)), default=0) >= limit
        )

    def triangles(self) -> NDArray[np.float64]:
        """An estimate for each entry. What is used several times counts each time."""
        index = self._index
        own = index.of_class("IfcRepresentationItem") + 64.0 * index.of_class(*_CURVED)
        own += index.brackets * index.of_class("IfcCartesianPointList", "IfcTriangulatedFaceSet")
        with np.errstate(over="ignore"):
            return self._dependencies.gathered(own, np.add)

    def extract(self, rows: list[int], cut: bool = True) -> bytes:
        index = self._index
        voids = [(row, opening) for row in rows for opening in self.openings(row)] if cut else []
        products = index.marked(rows + [opening for _, opening in voids])
        rewritten = index.marked(self._rewritten)
        shapes = np.flatnonzero(self._dependencies.needed_by(products) & rewritten).tolist()
        products[[self._rewritten[shape] for shape in shapes]] = True
        needed = self._dependencies.needed_by(products, without=rewritten)
        ids = count(int(index.ids.max()) + 1)
        added = list(self._project(ids, needed))
        added += [
            f"#{index.ids[shape]}=IFCPRODUCTDEFINITIONSHAPE($,$,(#{index.ids[self._rewritten[shape]]}));"
            for shape in shapes
        ]
        added += [
            f"#{next(ids)}=IFCRELVOIDSELEMENT({_ANY_GUID},$,$,$,#{index.ids[host]},#{index.ids[opening]});"
            for host, opening in voids
        ]
        if (needed & self._along_x).any():
            added += self._completed_axes(next(ids), needed & self._along_x)
        return index.extract(needed & ~self._along_x, added)

    def _completed_axes(self, direction: int, placements: Mask) -> Iterator[str]:
        yield f"#{direction}=IFCDIRECTION((0.,1.,0.));"
        for row in np.flatnonzero(placements).tolist():
            yield f"{self._index.statement(row).rpartition(b',')[0].decode()},#{direction});"

    def _project(self, ids: Iterator[int], needed: Mask) -> Iterator[str]:
        """A project with the units as they were resolved here, so that no mesher reads them its own way."""
        units = []
        for kind, name, size, powers in (
            ("LENGTHUNIT", "METRE", self._metres, "1,0,0,0,0,0,0"),
            ("PLANEANGLEUNIT", "RADIAN", self._radians, "0,0,0,0,0,0,0"),
        ):
            unit, milli = next(ids), math.isclose(size, 1e-3)
            yield f"#{unit}=IFCSIUNIT(*,.{kind}.,{'.MILLI.' if milli else '$'},.{name}.);"
            if not milli and size != 1:
                base, dimensions, factor, unit = unit, next(ids), next(ids), next(ids)
                yield f"#{dimensions}=IFCDIMENSIONALEXPONENTS({powers});"
                yield f"#{factor}=IFCMEASUREWITHUNIT(IFCRATIOMEASURE({size:.16E}),#{base});"
                yield f"#{unit}=IFCCONVERSIONBASEDUNIT(#{dimensions},.{kind}.,'unit',#{factor});"
            units.append(f"#{unit}")
        index = self._index
        contexts = index.of_class("IfcRepresentationContext") & ~index.of_class(
            "IfcGeometricRepresentationSubContext"
        )
        listed = ",".join(f"#{step_id}" for step_id in index.ids[needed & contexts])
        assignment = next(ids)
        yield f"#{assignment}=IFCUNITASSIGNMENT(({','.join(units)}));"
        yield f"#{next(ids)}=IFCPROJECT({_ANY_GUID},$,$,$,$,$,$,({listed}),#{assignment});"
