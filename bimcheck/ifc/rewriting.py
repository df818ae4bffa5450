"""Entries that a mesher misreads, written again as plainer ones that mean the same."""

import re
from collections.abc import Iterator
from contextlib import suppress

import ifcopenshell
import numpy as np

from bimcheck.ifc.half_spaces import without_boxes
from bimcheck.ifc.index import Dependencies, Index
from bimcheck.ifc.outlines import DRAWN, Outlines, Points, Undrawable
from bimcheck.ifc.scan import Mask

_WITH_AN_ARC = re.compile(rb".*?IFCARCINDEX", re.DOTALL | re.IGNORECASE)
_MANY_CORNERS = 24
_PARALLEL = 0.002
_LOFTS = ("IfcExtrudedAreaSolidTapered", "SweptArea", "EndSweptArea")


class Rewriter:
    def __init__(self, index: Index, dependencies: Dependencies, along_x: Mask, outlines: Outlines) -> None:
        self._index, self._dependencies = index, dependencies
        self._along_x, self._outlines = along_x, outlines
        self._rings: dict[int, list[Points]] = {}
        arcs = index.of_class("IfcConic", "IfcBSplineCurve", "IfcCircleProfileDef")
        indexed = np.flatnonzero(index.of_class("IfcIndexedPolyCurve"))
        arcs[indexed] = [found is not None for found in index.matches(_WITH_AN_ARC, indexed)]
        free = index.of_class("IfcArbitraryClosedProfileDef", "IfcDerivedProfileDef")
        curved = dependencies.built_from(arcs)
        wanted = free & (curved | dependencies.built_from(index.of_class("IfcLine", "IfcDerivedProfileDef")))
        corners = index.of_class("IfcCartesianPoint") + 1.0 * index.brackets * index.of_class(
            "IfcCartesianPointList"
        )
        with np.errstate(over="ignore"):
            self.intricate: Mask = free & (curved | (dependencies.gathered(corners, np.add) >= _MANY_CORNERS))
        """The profiles of which ifclite-geom may leave corners out."""
        # The corners of the two ends of a taper must answer to each other.
        lofts, ends = index.references(*_LOFTS)
        polygonal = free | index.exactly_of_class(["IfcRectangleProfileDef"])
        wanted[ends[index.marked(lofts[polygonal[ends]])[lofts]]] = True
        wanted &= index.of_class("IfcProfileDef")
        unknown = index.of_class(
            "IfcProfileDef", "IfcCurve", "IfcSegment", "IfcCompositeCurveSegment", "IfcPoint"
        ) & ~index.exactly_of_class(DRAWN)
        self.undrawn: Mask = wanted & dependencies.built_from(unknown)
        """The profiles that would have to be drawn, and hold what `Outlines` does not know."""
        self.drawn: Mask = wanted & ~self.undrawn
        """The profiles that `draw` turns into polygons."""

    def draw(self, products: Mask) -> Mask:
        """Draw the profiles of these sound products. Gives the entries that turn out to define nothing."""
        index, needed_by = self._index, self._dependencies.needed_by
        if not self.drawn.any():
            return self.drawn
        wanted = needed_by(products) & self.drawn
        rings = self._rings
        if new := [row for row in np.flatnonzero(wanted).tolist() if row not in rings]:
            file = ifcopenshell.file.from_string(index.extract(needed_by(index.marked(new))).decode("ascii"))
            ifcopenshell.get_log()
            for row in new:
                with suppress(Undrawable):
                    rings[row] = self._outlines.rings(file.by_id(int(index.ids[row])))
        unlike = [
            loft
            for loft, ends in index.lists(*_LOFTS).items()
            if len(ends) == 2
            and all(end in rings for end in ends)
            and _twisted(*(rings[end] for end in ends))
        ]
        return (wanted & ~index.marked(rings)) | index.marked(unlike)

    def rewritten(self, needed: Mask, ids: Iterator[int]) -> dict[int, str]:
        """By row, the statements that stand for some of the needed entries. New entries take `ids`."""
        index = self._index
        found = {
            row: "\n".join(_polygon(int(index.ids[row]), rings, ids))
            for row, rings in self._rings.items()
            if needed[row]
        }
        found.update(without_boxes(index, needed))
        for row in np.flatnonzero(needed & self._along_x).tolist():
            start, y = index.statement(row).rpartition(b",")[0].decode(), next(ids)
            found[row] = f"#{y}=IFCDIRECTION((0.,1.,0.));{start},#{y});"
        return found


def _twisted(start: list[Points], end: list[Points]) -> bool:
    """Whether a side between the two is not plane, so that its triangles would add or remove timber."""
    if list(map(len, start)) != list(map(len, end)):
        return True
    a, b = (
        np.concatenate([np.roll(ring, 1, 0) - ring for ring in rings]) @ (1, 1j) for rings in (start, end)
    )
    return bool(np.abs(np.angle(a / b)).max() > _PARALLEL)


def _polygon(step_id: int, rings: list[Points], ids: Iterator[int]) -> Iterator[str]:
    curves = []
    for ring in rings:
        corners = [f"#{next(ids)}" for _ in ring]
        for corner, (x, y) in zip(corners, ring.tolist(), strict=True):
            yield f"{corner}=IFCCARTESIANPOINT(({x:.9f},{y:.9f}));"
        curves.append(f"#{next(ids)}")
        yield f"{curves[-1]}=IFCPOLYLINE(({','.join(corners)},{corners[0]}));"
    outer, *inner = curves
    if inner:
        yield f"#{step_id}=IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$,{outer},({','.join(inner)}));"
    else:
        yield f"#{step_id}=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{outer});"
