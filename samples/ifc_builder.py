"""Build an IFC model in a few lines. Points and sizes are in mm, forces in kN and kNm.

    model = Model()  # or Model("IFC2X3", "ft", body="brep", origin=(2e9, 1e9, 0), rotation=30)
    beam = model.beam("B1", (0, 0, 0), (5000, 0, 0), 80, 120, Product="BauBuche GL75", N_Ed=100)
    model.hole(beam, x=1200, diameter=40)
    model.write(Path("beam.ifc"))

Every method that makes an element passes its further keywords to `IfcFile.add`: properties by their
names, and `material`, `layers`, `type_name`, `on_type`, `psets`, `tag`, `body`, `ifc_class` and others.
"""

import math
from typing import Any

from samples.ifc_file import IfcFile, Part, Typed
from samples.shapes import ORIGIN, Circle, Frame, Outline, Point, Prism, Rectangle, X, Y, Z, frame_between

__all__ = ["Model", "Part", "Typed"]

_THROUGH = 2000
"""Longer than any element is thick."""
_ALONG = Frame(ORIGIN, Y, X)
"""The plane of a cross-section, in the frame of its member."""


def _side_view(x: float, z: float, width: float) -> Frame:
    """The plane of a side view; a prism of `width` on it is centred on the axis."""
    return Frame((x, width / 2, z), X, (0, -1, 0))


def _in_plan(corner: Point, rotation: float) -> Frame:
    return Frame(corner, (math.cos(math.radians(rotation)), math.sin(math.radians(rotation)), 0))


class Model(IfcFile):
    def beam(
        self,
        name: str,
        start: Point,
        end: Point,
        width: float,
        depth: float,
        *,
        roll: float = 0,
        outline: Outline | None = None,
        section: Outline | Circle | None = None,
        **described: Any,
    ) -> Part:
        """A member whose centre line runs from `start` to `end`, rolled about it in degrees.

        `outline` is its side view, as (distance from the start, height above the underside) corners:
        this makes notches, tapers and birdsmouths. `section` replaces the rectangular cross-section;
        its corners are (across, up) from the centre line.
        """
        if outline:
            prism = Prism(_side_view(0, -depth / 2, width), outline, width)
        else:
            prism = Prism(_ALONG, section or Rectangle(width, depth), math.dist(start, end))
        described.setdefault("ifc_class", "IfcBeam")
        return self.add(name, frame_between(start, end, roll), [prism], **described)

    def column(
        self, name: str, foot: Point, height: float, width: float, depth: float, **described: Any
    ) -> Part:
        """An upright member on the centre of its `foot`, with its width along X and its depth along Y."""
        head = (foot[0], foot[1], foot[2] + height)
        described.setdefault("ifc_class", "IfcColumn")
        return self.beam(name, foot, head, width, depth, **described)

    def slab(
        self,
        name: str,
        corner: Point,
        length: float,
        width: float,
        thickness: float,
        *,
        rotation: float = 0,
        slope: float = 0,
        outline: Outline | None = None,
        **described: Any,
    ) -> Part:
        """From the `corner` of its underside: `length` along X, `width` along Y, `thickness` upwards.

        It is turned in plan by `rotation`, and rises along its length by `slope`, both in degrees.
        `outline` replaces the rectangle with (x, y) corners.
        """
        ahead = _in_plan(corner, rotation).at(math.cos(math.radians(slope)), 0, math.sin(math.radians(slope)))
        if outline:
            prism = Prism(Frame(), outline, thickness)
        else:
            prism = Prism(Frame((length / 2, width / 2, 0)), Rectangle(length, width), thickness)
        described.setdefault("ifc_class", "IfcSlab")
        return self.add(name, frame_between(corner, ahead), [prism], **described)

    def wall(
        self,
        name: str,
        start: Point,
        end: Point,
        height: float,
        thickness: float,
        *,
        outline: Outline | None = None,
        **described: Any,
    ) -> Part:
        """Standing on the centre line from `start` to `end`. `outline` is its elevation, as for a beam."""
        length = math.dist(start, end)
        if outline:
            prism = Prism(_side_view(0, 0, thickness), outline, thickness)
        else:
            prism = Prism(Frame((length / 2, 0, 0)), Rectangle(length, thickness), height)
        described.setdefault("ifc_class", "IfcWall")
        return self.add(name, frame_between(start, end), [prism], **described)

    def support(
        self, name: str, low: Point, high: Point, material: str = "Concrete", **described: Any
    ) -> Part:
        """A block of concrete, or another `material`, between two opposite corners."""
        length, width, height = (b - a for a, b in zip(low, high, strict=True))
        described = {"ifc_class": "IfcWall", "material": material} | described
        return self.slab(name, low, length, width, height, **described)

    def hanger(
        self,
        name: str,
        seat: Point,
        towards: Point,
        width: float,
        height: float,
        *,
        length: float = 42,
        sheet: float = 1.5,
        **described: Any,
    ) -> Part:
        """A U of sheet steel around the end of a joist of `width`.

        `seat` is the middle of the joist's lower edge at the face of its support, and `towards` the
        direction in which the joist leaves it. With `sheet=0` the hanger is a plain box.
        """
        inner, outer = width / 2, width / 2 + sheet
        half = [(inner, 0), (inner, height), *([(outer, height), (outer, -sheet)] if sheet else [])]
        profile = [*half, *((-y, z) for y, z in reversed(half))]
        frame = frame_between(ORIGIN, towards)._replace(origin=seat)
        described = {"ifc_class": "IfcDiscreteAccessory", "predefined_type": "SHOE"} | described
        return self.add(name, frame, [Prism(_ALONG, profile, length)], **described)

    def fastener(self, name: str, head: Point, point: Point, diameter: float, **described: Any) -> Part:
        """A round nail, screw, bolt or dowel (`predefined_type="SCREW"`) that states its nominal size."""
        nominal = (diameter, math.dist(head, point))
        described = {"ifc_class": "IfcMechanicalFastener", "nominal": nominal} | described
        return self.beam(name, head, point, diameter, diameter, section=Circle(diameter), **described)

    def hole(
        self,
        part: Part,
        x: float,
        z: float = 0,
        *,
        diameter: float = 0,
        size: tuple[float, float] = (0, 0),
    ) -> None:
        """An opening through the side of a member or wall: round, or of `size` (length, height).

        Its centre is `x` from the start and `z` above a member's centre line or a wall's foot.
        """
        self.cut(part, Prism(_side_view(x, z, _THROUGH), _opening(diameter, size), _THROUGH))

    def vertical_hole(
        self,
        part: Part,
        x: float,
        y: float = 0,
        *,
        diameter: float = 0,
        size: tuple[float, float] = (0, 0),
    ) -> None:
        """An opening through a slab or the depth of a member, centred on (x, y) of the part's frame."""
        self.cut(part, Prism(Frame((x, y, -_THROUGH), X, Z), _opening(diameter, size), 2 * _THROUGH))


def _opening(diameter: float, size: tuple[float, float]) -> Circle | Rectangle:
    return Circle(diameter) if diameter else Rectangle(*size)
