"""A building's axes, size and roof form."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np
import shapely
from numpy.typing import ArrayLike

from bimcheck.climate.facets import Facet, Floats, Slope, across, closed, extent, grown, size, slopes_of
from bimcheck.common.text import Text, msg
from bimcheck.eurocode.wind import FLAT
from bimcheck.model.plans import hull_of, within

Form = Literal["flat", "monopitch", "duopitch", "canopy", "other"]

SQUARE_ON = math.cos(math.radians(15))
_MOST = 0.9
"""The share of a roof that decides its form, and of a rectangle that a regular plan fills."""
_LEVEL = 1000.0
_THINNEST = 1000.0
_FORMS = {
    "flat": msg("flat roof"),
    "monopitch": msg("monopitch roof"),
    "duopitch": msg("duopitch roof"),
    "canopy": msg("open canopy"),
    "other": msg("roof of another form"),
}


@dataclass(frozen=True, slots=True)
class Stated:
    """What the user says in place of what is measured. See `Building`."""

    axis: float | None = None
    length: float | None = None
    width: float | None = None
    height: float | None = None
    ground: float | None = None
    form: Form | None = None


_NOTHING = Stated()


@dataclass(frozen=True, eq=False)
class Building:
    axis: float
    """From the model's x to the building's, anticlockwise, in degrees."""
    length: float
    """Along the building's x."""
    width: float
    height: float
    ground: float
    form: Form
    regular: bool
    """Its plan is a rectangle, or nearly."""
    outline: shapely.Geometry
    """Of the walls, in plan. The roof beyond it overhangs."""
    points: Floats
    facets: tuple[Facet, ...]
    slopes: tuple[Slope, ...]
    main: tuple[Slope, ...]
    """The slopes that make its form. Any other, such as a dormer's, takes bounds."""
    roof: shapely.Geometry
    """In plan."""
    porches: shapely.Geometry | None = None
    """Within the outline, where only posts stand. They may be open or glazed."""

    @property
    def axes(self) -> tuple[Floats, Floats]:
        return _axes(self.axis)

    def slopes_at(self, shape: shapely.Geometry) -> list[Slope]:
        """Those that it meets in plan."""
        return [self.slopes[row] for row in sorted(self._tree.query(shape, "intersects").tolist())]

    @cached_property
    def faces_within(self) -> list[Facet]:
        """Those of the slopes, without what overhangs."""
        plans = within(np.array([slope.face.plan for slope in self.slopes], object), self.outline)
        return [replace(slope.face, plan=plan) for slope, plan in zip(self.slopes, plans, strict=True)]

    @cached_property
    def corners(self) -> Floats:
        """(corner, 3): of the walls, and of the roof over them."""
        return np.vstack([self.points, *(face.corners() for face in self.faces_within)])

    @cached_property
    def roof_area(self) -> float:
        return float(sum(facet.plan.area / facet.normal[2] for facet in self.facets))

    @cached_property
    def roof_hull(self) -> shapely.Geometry:
        return self.roof.convex_hull

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree([slope.face.plan for slope in self.slopes])

    @property
    def description(self) -> Text:
        return msg(
            "{length:.1f} × {width:.1f} m, {height:.1f} m high, turned by {axis:.0f}°, {form}",
            length=self.length / 1000,
            width=self.width / 1000,
            height=self.height / 1000,
            axis=round(self.axis),
            form=_FORMS[self.form],
        )


def survey(
    facets: Sequence[Facet],
    points: ArrayLike,
    ground: float,
    stated: Stated = _NOTHING,
    outline: shapely.Geometry | None = None,
) -> Building:
    """`points` (n, 3) are those of the walls and columns, without the roof's overhang.

    Their convex hull is the `outline`, unless one is given. Without any, the roof's is taken.
    There must be a facet or a point.
    """
    corners = np.asarray(points, dtype=float).reshape(-1, 3)
    slopes = slopes_of(facets)
    roof = closed(slope.face.plan for slope in slopes) if slopes else shapely.Polygon()
    if outline is None:
        outline = hull_of(corners[:, :2])
    if outline.is_empty or outline.area <= _THINNEST * outline.length / 4:
        outline = roof if slopes else grown(outline, 1.0)
    axis = _axis(outline) if stated.axis is None else stated.axis
    x, y = _axes(axis)
    ground = ground if stated.ground is None else stated.ground
    top = np.vstack([corners, *(slope.face.corners() for slope in slopes)])[:, 2].max()
    regular = all(_is_rectangle(shape, x, y) for shape in (outline, roof) if not shape.is_empty)
    form, main = _form(slopes, (x, y), regular, stated.form)
    return Building(
        axis=axis,
        length=stated.length or size(outline, x),
        width=stated.width or size(outline, y),
        height=stated.height or max(float(top) - ground, _THINNEST),
        ground=ground,
        form=form,
        regular=regular,
        outline=outline,
        points=corners,
        facets=tuple(facets),
        slopes=tuple(slopes),
        main=tuple(main),
        roof=roof,
    )


def _axes(axis: float) -> tuple[Floats, Floats]:
    x = np.array([math.cos(math.radians(axis)), math.sin(math.radians(axis))])
    return x, across(x)


def _axis(outline: shapely.Geometry) -> float:
    """Of the smallest rectangle around it, within 45° of the model's x."""
    corners = shapely.get_coordinates(outline)
    near_the_origin = shapely.multipoints(corners - corners[0])  # map coordinates would cost its precision
    a, b = shapely.get_coordinates(shapely.oriented_envelope(near_the_origin))[:2]
    return round((math.degrees(math.atan2(b[1] - a[1], b[0] - a[0])) + 45) % 90 - 45, 6)


def _is_rectangle(shape: shapely.Geometry, x: Floats, y: Floats) -> bool:
    filled = shapely.area(shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(shape)))).sum()
    return bool(filled >= _MOST * size(shape, x) * size(shape, y))


def _form(
    slopes: Sequence[Slope], axes: tuple[Floats, Floats], regular: bool, stated: Form | None
) -> tuple[Form, list[Slope]]:
    def area(some: Sequence[Slope]) -> float:
        return sum(slope.face.plan.area for slope in some)

    def falling(direction: Floats) -> list[Slope]:
        """The largest slope that falls that way; all of them where the form is the user's word."""
        found = [s for s in slopes if s.face.pitch >= FLAT and s.face.falls_towards(direction) > SQUARE_ON]
        return found if stated else sorted(found, key=lambda slope: -slope.face.plan.area)[:1]

    flat = [slope for slope in slopes if slope.face.pitch < FLAT]
    pairs = [(falling(axis), falling(-axis), axis) for axis in axes]
    ridged = [[*a, *b] for a, b, axis in pairs if a and b and (stated or _is_ridge(a[0], b[0], axis))]
    candidates: dict[Form, list[Slope]] = {
        "flat": flat if stated or _is_level(flat) else [],
        "duopitch": max(ridged, key=area, default=[]),
        "monopitch": max((side for a, b, _ in pairs for side in (a, b)), key=area),
    }
    if stated:
        return stated, candidates.get(stated, [])
    for form, main in candidates.items():
        if regular and main and area(main) >= _MOST * area(slopes):
            return form, main
    return "other", []


def _is_ridge(ahead: Slope, behind: Slope, axis: Floats) -> bool:
    """They fall away from each other, from the same height."""
    tops = [slope.face.corners()[:, 2].max() for slope in (ahead, behind)]
    apart = sum(extent(ahead.face.plan, axis)) > sum(extent(behind.face.plan, axis))
    return apart and bool(abs(tops[0] - tops[1]) < _LEVEL / 2)


def _is_level(slopes: Sequence[Slope]) -> bool:
    tops = [slope.face.corners()[:, 2].max() for slope in slopes]
    return bool(tops and max(tops) - min(tops) < _LEVEL)
