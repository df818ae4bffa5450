"""The solids of chosen elements, cut out of a model as a small file of their own."""

import math
import re
from collections.abc import Collection, Iterable, Iterator
from itertools import count

import numpy as np
from numpy.typing import NDArray

from bimcheck.common.text import Text, msg
from bimcheck.ifc import limits
from bimcheck.ifc.axes import Axes
from bimcheck.ifc.half_spaces import for_the_kernel
from bimcheck.ifc.index import Dependencies, Index
from bimcheck.ifc.outlines import Outlines
from bimcheck.ifc.relations import Relations
from bimcheck.ifc.representations import Representations
from bimcheck.ifc.rewriting import Rewriter
from bimcheck.ifc.scan import Mask, Numbers
from bimcheck.ifc.trust import QUICK, beyond, doubt_about, untested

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
_OPERATOR = "IfcCartesianTransformationOperator3D"
_UNION = re.compile(rb"[^(]*\(\s*\.UNION\.", re.IGNORECASE)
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
        axes: Axes,
        metres: float,
        radians: float,
    ) -> None:
        self._index, self._dependencies, self._relations = index, dependencies, relations
        self._axes, self._metres, self._radians = axes, metres, radians
        self._representations = Representations(index, dependencies)
        self._rewriter = Rewriter(index, dependencies, axes.along_x, Outlines(metres, radians))
        self.has_body = self._representations.has_body
        self.built_from = dependencies.built_from
        self.drawn = self._rewriter.drawn

    def built_from_in_body(self, entries: Mask) -> Numbers:
        """For each product, one of these entries that its body or placement is built from, or -1."""
        index = self._index
        if not entries.any():
            return np.full(len(index), -1)
        gathered = self._dependencies.gathered(np.where(entries, np.arange(len(index)), -1), np.maximum)
        found = self._representations.of_products(gathered)
        products, placements = index.references("IfcProduct", "ObjectPlacement")
        np.maximum.at(found, products, gathered[placements])
        return found

    def doubts(self, rows: Collection[int]) -> dict[int, Text]:
        """Why the meshes of some of these elements may not be the solids that the file defines."""
        index = self._index
        stand_ins = self._representations.stand_ins()
        lofts = self.built_from(self._rewriter.intricate) & index.of_class("IfcExtrudedAreaSolidTapered")
        causes = self.built_from_in_body(untested(index) | self._rewriter.undrawn | lofts | stand_ins)
        doubts = dict.fromkeys(self._with_blank_openings(rows), msg("one of its openings has no shape"))
        for row in rows if causes.max() >= 0 else ():
            # An opening that holds no solid is not cut at all.
            cause = max(int(causes[owner]) for owner in (row, *self._openings(row)))
            if cause >= 0 and self.has_body[row]:
                stand_in = msg("it has only a box or a clearance zone in place of a body")
                doubts[row] = stand_in if stand_ins[cause] else doubt_about(index, cause)
        return doubts

    def _with_blank_openings(self, rows: Iterable[int]) -> list[int]:
        """A body of faces or of Boolean results may have been cut already."""
        if not self._relations.openings:
            return []
        index = self._index
        shaped = index.marked(index.references("IfcProduct", "Representation")[0].tolist())
        may_be_cut = self.built_from(index.of_class("IfcFace", "IfcTessellatedFaceSet", "IfcBooleanResult"))
        plain = (row for row in rows if self.has_body[row] and not may_be_cut[row])
        return [row for row in plain if not all(shaped[opening] for opening in self._openings(row))]

    def drawable(self, rows: list[int]) -> list[int]:
        """Draw the profiles that no mesher is trusted with. Gives the elements for which that succeeds."""
        if not self.drawn.any():
            return rows
        owners = {row: [row, *self.openings(row)] for row in rows}
        failed = self._rewriter.draw(self._index.marked(owner for own in owners.values() for owner in own))
        causes = self.built_from_in_body(failed)
        return [row for row, own in owners.items() if all(causes[owner] < 0 for owner in own)]

    def with_openings(self, rows: Iterable[int]) -> list[int]:
        own, wholes = self._relations.openings, self._relations.wholes
        return [row for row in rows if (row in own or row in wholes) and self.openings(row)] if own else []

    def openings(self, row: int) -> list[int]:
        return [opening for opening in self._openings(row) if self.has_body[opening]]

    def _openings(self, row: int) -> list[int]:
        """An element's own and those of the wholes that it is a part of."""
        found: list[int] = []
        if not self._relations.openings:
            return found
        for _ in range(limits.PART_DEPTH + 1):
            found += self._relations.openings.get(row, ())
            if row not in self._relations.wholes:
                break
            row = self._relations.wholes[row][0]
        return found

    def unusual(self) -> Mask:
        """The elements of which ifclite-geom gives the place and the outline, but not the exact solid."""
        index = self._index
        causes = beyond(index, QUICK) | self._rewriter.intricate | for_the_kernel(index, self._axes)
        # It leaves the parts of a union inside each other.
        results = np.flatnonzero(index.exactly_of_class(["IfcBooleanResult"]))
        causes[results] = [found is not None for found in index.matches(_UNION, results)]
        return self.built_from_in_body(causes) >= 0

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
        # Without a second axis, the schema mirrors some operators that the quick mesher turns.
        turning = index.marked(index.references(_OPERATOR, "Axis1", "Axis3")[0])
        causes |= turning & ~index.marked(index.references(_OPERATOR, "Axis2")[0])
        return self.built_from(causes) | self._dependencies.deeper_than(_DEEP, index)

    def _far_points(self, rows: list[int]) -> Mask:
        """Where solids are built a kilometre or more from their own origin, beyond single precision.

        Plain Breps and face sets are not among them: the quick mesher moves those first.
        """
        index, needed_by = self._index, self._dependencies.needed_by
        products = index.marked(
            rows + [one for row in self.with_openings(rows) for one in self.openings(row)]
        )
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
        hosts = self.with_openings(rows) if cut else []
        voids = [(row, opening) for row in hosts for opening in self.openings(row)]
        products = index.marked(rows + [opening for _, opening in voids])
        chosen = self._representations.chosen
        rewritten = index.marked(chosen)
        shapes = np.flatnonzero(self._dependencies.needed_by(products) & rewritten).tolist()
        products[[row for shape in shapes for row in chosen[shape]]] = True
        needed = self._dependencies.needed_by(products, without=rewritten)
        ids = count(int(index.ids.max()) + 1)
        added = list(self._project(ids, needed))
        added += [self._representations.statements(shape, ids) for shape in shapes]
        added += [
            f"#{next(ids)}=IFCRELVOIDSELEMENT({_ANY_GUID},$,$,$,#{index.ids[host]},#{index.ids[opening]});"
            for host, opening in voids
        ]
        plainer = self._rewriter.rewritten(needed, ids)
        return index.extract(needed & ~index.marked(plainer), [*added, *plainer.values()])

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
