"""Prisms, and their three forms in IFC: extrusion, Brep and tessellation. Sizes are in mm."""

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

import shapely

from samples.step import Entities, listed, real

Point = tuple[float, float, float]
Outline = Sequence[tuple[float, float]]
Body = Literal["extrusion", "brep", "tessellation"]

ORIGIN: Point = (0, 0, 0)
X: Point = (1, 0, 0)
Y: Point = (0, 1, 0)
Z: Point = (0, 0, 1)
CIRCLE_CORNERS = 32


def cross(a: Point, b: Point) -> Point:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def unit(a: Point) -> Point:
    size = math.hypot(*a)
    return a[0] / size, a[1] / size, a[2] / size


class Frame(NamedTuple):
    """Right-handed axes."""

    origin: Point = ORIGIN
    x: Point = X
    z: Point = Z

    def at(self, x: float, y: float = 0, z: float = 0) -> Point:
        """The point with these coordinates in the frame."""
        (a, b, c), along, across, up = self.origin, self.x, cross(self.z, self.x), self.z
        return (
            a + x * along[0] + y * across[0] + z * up[0],
            b + x * along[1] + y * across[1] + z * up[1],
            c + x * along[2] + y * across[2] + z * up[2],
        )


def frame_between(start: Point, end: Point, roll: float = 0) -> Frame:
    """`x` from start to end and `z` upwards (along Y if `x` is upright), then rolled about `x`."""
    x = unit((end[0] - start[0], end[1] - start[1], end[2] - start[2]))
    z = Y if math.hypot(x[0], x[1]) < 1e-9 else unit(cross(x, cross(Z, x)))
    if roll:
        z = Frame(ORIGIN, x, z).at(0, -math.sin(math.radians(roll)), math.cos(math.radians(roll)))
    return Frame(start, x, z)


class Rectangle(NamedTuple):
    """Centred on the origin of its plane."""

    x: float
    y: float


class Circle(NamedTuple):
    diameter: float


class Prism(NamedTuple):
    """A profile in the x-y plane of `frame`, swept along its z."""

    frame: Frame
    profile: Rectangle | Circle | Outline
    length: float


def corners(profile: Rectangle | Circle | Outline) -> Outline:
    """Anticlockwise."""
    if isinstance(profile, Rectangle):
        x, y = profile.x / 2, profile.y / 2
        return [(-x, -y), (x, -y), (x, y), (-x, y)]
    if isinstance(profile, Circle):
        angles = (math.tau * index / CIRCLE_CORNERS for index in range(CIRCLE_CORNERS))
        return [(profile.diameter / 2 * math.cos(a), profile.diameter / 2 * math.sin(a)) for a in angles]
    return profile if shapely.LinearRing(profile).is_ccw else profile[::-1]


def _triangles(profile: Rectangle | Circle | Outline) -> list[list[int]]:
    ring = [(x, y) for x, y in corners(profile)]
    if isinstance(profile, Rectangle | Circle):
        return [[0, index, index + 1] for index in range(1, len(ring) - 1)]
    triangles = shapely.orient_polygons(shapely.constrained_delaunay_triangles(shapely.Polygon(ring)))
    return [[ring.index(point) for point in triangle.exterior.coords[:3]] for triangle in triangles.geoms]


def _surface(prism: Prism, *, triangulated: bool) -> tuple[list[Point], list[list[int]]]:
    """Vertices, and faces that are anticlockwise from outside."""
    ring = corners(prism.profile)
    n = len(ring)
    vertices = [prism.frame.at(x, y, z) for z in (0, prism.length) for x, y in ring]
    caps = _triangles(prism.profile) if triangulated else [list(range(n))]
    sides = [[i, (i + 1) % n, (i + 1) % n + n, i + n] for i in range(n)]
    if triangulated:
        sides = [half for a, b, c, d in sides for half in ([a, b, c], [a, c, d])]
    return vertices, [cap[::-1] for cap in caps] + [[i + n for i in cap] for cap in caps] + sides


class Geometry:
    """Writes placements and solids in a file's own length unit."""

    def __init__(self, entities: Entities, schema: str, unit_in_mm: float) -> None:
        self.add, self.shared = entities.add, entities.shared
        self.schema = schema
        self.unit_in_mm = unit_in_mm

    def length(self, mm: float) -> str:
        return real(round(mm, 9) / self.unit_in_mm)

    def point(self, point: Sequence[float]) -> str:
        return f"IFCCARTESIANPOINT({listed(map(self.length, point))})"

    def direction(self, direction: Point) -> str:
        return self.shared(f"IFCDIRECTION({listed(map(real, direction))})")

    def axes(self, frame: Frame) -> str:
        origin = self.shared(self.point(frame.origin))
        axis, reference = self.direction(frame.z), self.direction(frame.x)
        return self.shared(f"IFCAXIS2PLACEMENT3D({origin},{axis},{reference})")

    def placement(self, frame: Frame, parent: str = "$") -> str:
        return self.add(f"IFCLOCALPLACEMENT({parent},{self.axes(frame)})")

    def shape(self, prisms: Sequence[Prism], body: Body, context: str) -> str:
        kind, solid = {
            "extrusion": ("SweptSolid", self._extrusion),
            "brep": ("Brep", self._brep),
            "tessellation": ("Tessellation", self._tessellation),
        }[body]
        shape = self.add(f"IFCSHAPEREPRESENTATION({context},'Body','{kind}',{listed(map(solid, prisms))})")
        return self.add(f"IFCPRODUCTDEFINITIONSHAPE($,$,({shape}))")

    def _profile(self, profile: Rectangle | Circle | Outline) -> str:
        if isinstance(profile, Rectangle | Circle):
            centre = self.shared(f"IFCAXIS2PLACEMENT2D({self.shared('IFCCARTESIANPOINT((0.,0.))')},$)")
            if isinstance(profile, Circle):
                return f"IFCCIRCLEPROFILEDEF(.AREA.,$,{centre},{self.length(profile.diameter / 2)})"
            sides = ",".join(map(self.length, profile))
            return f"IFCRECTANGLEPROFILEDEF(.AREA.,$,{centre},{sides})"
        points = [self.shared(self.point(corner)) for corner in corners(profile)]
        curve = self.shared(f"IFCPOLYLINE({listed([*points, points[0]])})")
        return f"IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{curve})"

    def _extrusion(self, prism: Prism) -> str:
        profile, position = self.shared(self._profile(prism.profile)), self.axes(prism.frame)
        up = self.shared("IFCDIRECTION((0.,0.,1.))")
        return self.add(f"IFCEXTRUDEDAREASOLID({profile},{position},{up},{self.length(prism.length)})")

    def _brep(self, prism: Prism) -> str:
        vertices, faces = _surface(prism, triangulated=False)
        points = [self.add(self.point(vertex)) for vertex in vertices]
        loops = [self.add(f"IFCPOLYLOOP({listed(points[index] for index in face)})") for face in faces]
        bounds = [self.add(f"IFCFACEOUTERBOUND({loop},.T.)") for loop in loops]
        shell = self.add(f"IFCCLOSEDSHELL({listed(self.add(f'IFCFACE(({bound}))') for bound in bounds)})")
        return self.add(f"IFCFACETEDBREP({shell})")

    def _tessellation(self, prism: Prism) -> str:
        if self.schema == "IFC2X3":
            raise ValueError("IFC2X3 has no tessellation")
        vertices, faces = _surface(prism, triangulated=True)
        coordinates = listed(listed(map(self.length, vertex)) for vertex in vertices)
        points = self.add(f"IFCCARTESIANPOINTLIST3D({coordinates}{',$' * (self.schema == 'IFC4X3')})")
        indices = listed(f"({a + 1},{b + 1},{c + 1})" for a, b, c in faces)
        return self.add(f"IFCTRIANGULATEDFACESET({points},$,.T.,{indices},$)")
