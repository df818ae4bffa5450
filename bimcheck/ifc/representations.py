"""Which of an element's representations are its body."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import compress

import numpy as np

from bimcheck.ifc.header import arguments, leading_texts
from bimcheck.ifc.index import Dependencies, Index, grouped
from bimcheck.ifc.scan import Mask, Numbers

_SOLIDS = (
    *("IfcSolidModel", "IfcTessellatedFaceSet", "IfcBooleanResult", "IfcCsgPrimitive3D"),
    *("IfcShellBasedSurfaceModel", "IfcFaceBasedSurfaceModel", "IfcSectionedSpine"),
)
_NOT_THE_BODY = ("clearance", "lighting", "box", "footprint", "axis", "annotation", "cog", "profile")
_STAND_IN = re.compile(rb"[^(]*\([^,]*,\s*'(?:clearance|lighting|box)'", re.IGNORECASE)
_DRAWINGS = (b"PLAN_VIEW.", b".SECTION_VIEW.", b".ELEVATION_VIEW.", b".GRAPH_VIEW.", b".SKETCH_VIEW.")


class Representations:
    """A shape's body is all of its representations of the best rank. A clearance zone adds no timber."""

    def __init__(self, index: Index, dependencies: Dependencies) -> None:
        self._index = index
        solid = dependencies.built_from(index.of_class(*_SOLIDS))
        self._owners, self._shapes = index.references("IfcProduct", "Representation")
        self.has_body = index.marked(self._owners[solid[self._shapes]])
        self._contexts = index.single("IfcRepresentation", "ContextOfItems")
        self._is_drawing = cache(lambda row: any(view in index.statement(row).upper() for view in _DRAWINGS))
        self.chosen: dict[int, list[int]] = {}
        """For each shape with a solid among several representations, those that are its body."""
        shapes, options = index.references("IfcProductRepresentation", "Representations")
        several = np.bincount(shapes)[shapes] > 1
        for shape, own in grouped(shapes[several], options[several]).items():
            if solids := [option for option in dict.fromkeys(own) if solid[option]]:
                best = min(map(self._rank, solids)) if len(solids) > 1 else None
                self.chosen[shape] = [row for row in solids if best is None or self._rank(row) == best]

    def _rank(self, row: int) -> tuple[bool, bool, bool]:
        name = leading_texts(self._index.statement(row), 2, "ascii")[1].lower()
        return (
            name in _NOT_THE_BODY,
            name != "body",
            row in self._contexts and self._is_drawing(self._contexts[row]),
        )

    def stand_ins(self) -> Mask:
        """The representations that say that they are not the body."""
        index = self._index
        rows = np.flatnonzero(index.of_class("IfcShapeRepresentation"))
        return index.marked(compress(rows.tolist(), index.matches(_STAND_IN, rows)))

    def of_products(self, gathered: Numbers) -> Numbers:
        """For each product, the largest value that its body holds; -1 for every other entry."""
        of_shapes = gathered.copy()
        for shape, chosen in self.chosen.items():
            of_shapes[shape] = max(gathered[row] for row in chosen)
        found = np.full(len(gathered), -1)
        found[self._owners] = of_shapes[self._shapes]
        return found

    def statements(self, shape: int, ids: Iterator[int]) -> str:
        """The shape with its body as its only representation."""
        index = self._index
        first, *others = self.chosen[shape]
        body, merged = index.ids[first], ""
        if others:
            body, values = next(ids), [arguments(index.statement(row)) for row in (first, *others)]
            items = b",".join(own[3][1:-1] for own in values).decode()
            merged = f"#{body}=IFCSHAPEREPRESENTATION({values[0][0].decode()},'Body',$,({items}));"
        return f"{merged}#{index.ids[shape]}=IFCPRODUCTDEFINITIONSHAPE($,$,(#{body}));"
