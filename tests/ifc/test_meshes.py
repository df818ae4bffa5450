import math

import numpy as np
import pytest

from bimcheck.common.sharing import second_core
from bimcheck.ifc import kernel, limits
from samples.shapes import Circle, Frame, Prism, Rectangle, X
from tests.ifc.small import TWO_BEAMS, bounds, changed, mesh_of, read, volume
from tests.support import Model

ROUND = 36 / 2 * math.sin(2 * math.pi / 36)
"""The area of a unit circle as it is meshed, with 36 sides."""


def only_mesh(model, **options):
    found = read(model.text())
    (mesh,) = found.meshes(found.records, **options).values()
    return mesh


@pytest.mark.parametrize("body", ["extrusion", "brep", "tessellation"])
@pytest.mark.parametrize("unit", ["mm", "ft"])
@pytest.mark.parametrize("east", [9e6, 2.682e9])
@pytest.mark.parametrize("moved", ["site", "element", "solid"])
def test_corners_are_exact_far_from_the_origin(body, unit, east, moved):
    far, here = Frame((east, 0.4 * east, 100.1), (0.8, 0.6, 0)), Frame()
    site = {"origin": far.origin, "rotation": math.degrees(math.atan2(0.6, 0.8))} if moved == "site" else {}
    model = Model(unit=unit, body=body, **site)
    prism = Prism(far if moved == "solid" else here, Rectangle(120, 200), 5000)
    model.add("C", far if moved == "element" else here, [prism], ifc_class="IfcColumn")
    corners = np.array([far.at(x, y, z) for x in (-60, 60) for y in (-100, 100) for z in (0, 5000)])
    distances = np.linalg.norm(only_mesh(model).vertices[:, None] - corners, axis=2)
    assert distances.min(axis=0).max() < 0.005


@pytest.mark.parametrize(
    ("frame", "profile", "length", "removed"),
    [
        (Frame((900, 500, 0), X, (0, -1, 0)), Rectangle(200, 60), 1000, 200 * 60 * 120),
        (Frame((900, 500, 0), X, (0, -1, 0)), Circle(80), 1000, ROUND * 40**2 * 120),
        (Frame((900, 60, 0), X, (0, -1, 0)), Rectangle(200, 60), 100, 200 * 60 * 100),
        (Frame((900, 65, 0), X, (0, -1, 0)), Circle(80), 75, ROUND * 40**2 * 70),
        (Frame((100, 60, -175), X, (0, -1, 0)), Rectangle(200, 50), 120, 200 * 50 * 120),
        (Frame((900, 300, 0), (0.8, 0.6, 0), (0.6, -0.8, 0)), Rectangle(60, 60), 1000, 60 * 60 * 150),
        (Frame((900, 300, 0), X, (0, -1, 0)), Rectangle(200, 60), 100, 0),
    ],
    ids=["hole", "round hole", "pocket", "blind hole", "notch", "oblique hole", "miss"],
)
@pytest.mark.parametrize("end", [(5000, 0, 0), (3000, 4000, 0)])
def test_openings_are_cut_as_modelled(frame, profile, length, removed, end):
    model = Model(origin=(2.6e9, 1.2e9, 4e5), rotation=31)
    model.cut(model.beam("B", (0, 0, 0), end, 120, 400), Prism(frame, profile, length))
    assert volume(only_mesh(model)) == pytest.approx(5000 * 120 * 400 - removed, abs=50_000)


def test_the_opening_of_a_whole_cuts_its_parts():
    model = Model()
    wall = model.add("Wall", Frame(), [], ifc_class="IfcWall")
    model.wall("Core", (0, 0, 0), (4000, 0, 0), 2500, 100, part_of=wall)
    model.hole(wall, 2000, 1500, size=(1000, 1000))
    assert volume(only_mesh(model)) == pytest.approx(9e6 * 100, rel=2e-4)


POINTS = [f"#{60 + n}=IFCCARTESIANPOINT(({x}.,{y}.))" for n, (x, y) in enumerate([(0, 0), (90, 0), (0, 60)])]
TRIANGLE = [*POINTS, "#63=IFCPOLYLINE((#60,#61,#62,#60))"]
PLANE = ["#70=IFCCARTESIANPOINT((0.,0.,2000.))", "#71=IFCAXIS2PLACEMENT3D(#70,$,$)", "#72=IFCPLANE(#71)"]
UNCUT = "#50=IFCEXTRUDEDAREASOLID(#27,#6,#8,3000.)"
SOLIDS = {
    "free profile": ([*TRIANGLE, "#27=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#63)"], 2700 * 3000),
    "hollow": (["#27=IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,100.,200.,10.,$,$)"], 5600 * 3000),
    "I": (["#27=IFCISHAPEPROFILEDEF(.AREA.,$,$,100.,200.,10.,20.,$,$,$)"], 5600 * 3000),
    "T": (["#27=IFCTSHAPEPROFILEDEF(.AREA.,$,$,200.,100.,10.,20.,$,$,$,$,$)"], 3800 * 3000),
    "block": (["#26=IFCCSGSOLID(#50)", "#50=IFCBLOCK(#6,100.,200.,300.)"], 6e6),
    "tapered": (
        [
            "#26=IFCEXTRUDEDAREASOLIDTAPERED(#27,#6,#8,3000.,#50)",
            "#50=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,100.,100.)",
        ],
        45e6,
    ),
    "clipped": (
        [
            *PLANE,
            UNCUT,
            "#73=IFCHALFSPACESOLID(#72,.F.)",
            "#26=IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,#50,#73)",
        ],
        40e6,
    ),
    "clipped in part": (
        [
            *PLANE,
            *TRIANGLE,
            UNCUT,
            "#73=IFCPOLYGONALBOUNDEDHALFSPACE(#72,.F.,#71,#63)",
            "#26=IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,#50,#73)",
        ],
        60e6 - 50 * (60 + 60 * 40 / 90) / 2 * 1000,
    ),
    "mortised": ([UNCUT, "#26=IFCBOOLEANRESULT(.DIFFERENCE.,#50,#43)"], 60e6 - 12.8e6),
    "intersected": ([UNCUT, "#26=IFCBOOLEANRESULT(.INTERSECTION.,#50,#43)"], 12.8e6),
    "mapped and scaled": (
        [
            "#25=IFCSHAPEREPRESENTATION(#7,'Body','MappedRepresentation',(#50))",
            "#50=IFCMAPPEDITEM(#51,#52)",
            "#51=IFCREPRESENTATIONMAP(#6,#42)",
            "#52=IFCCARTESIANTRANSFORMATIONOPERATOR3DNONUNIFORM($,$,#5,2.,$,1.,1.5)",
        ],
        3 * 12.8e6,
    ),
    "with a clearance": (
        [
            "#24=IFCPRODUCTDEFINITIONSHAPE($,$,(#50,#25))",
            "#50=IFCSHAPEREPRESENTATION(#7,'Clearance','SweptSolid',(#43))",
        ],
        60e6,
    ),
    "with an index of points": (
        [
            "#25=IFCSHAPEREPRESENTATION(#7,'Body','Tessellation',(#26))",
            "#50=IFCCARTESIANPOINTLIST3D(((9.,9.,9.),(60.,0.,0.),(0.,60.,0.),(0.,0.,60.),(0.,0.,0.)))",
            "#26=IFCTRIANGULATEDFACESET(#50,$,.T.,((1,3,2),(1,2,4),(2,3,4),(3,1,4)),(5,2,3,4))",
        ],
        36_000,
    ),
    "not called Body": (["#25=IFCSHAPEREPRESENTATION(#7,$,$,(#26))"], 60e6),
    "in centimetres": (["#2=IFCSIUNIT(*,.LENGTHUNIT.,.CENTI.,.METRE.)"], 60e9),
}


@pytest.mark.parametrize(("entries", "expected"), SOLIDS.values(), ids=SOLIDS)
def test_kinds_of_solid(entries, expected):
    assert volume(mesh_of(*entries)) == pytest.approx(expected, rel=3e-4)


ALONG_X = ["#22=IFCAXIS2PLACEMENT3D(#23,#50,$)", "#50=IFCDIRECTION((1.,0.,0.))"]
PLACEMENTS = {
    "axis alone": (ALONG_X, [4000, 2050, 100]),
    "axis alone, in OpenCASCADE": ([*ALONG_X, *SOLIDS["T"][0]], [4000, 2050, 100]),
    "two-dimensional": (
        ["#22=IFCAXIS2PLACEMENT2D(#50,$)", "#50=IFCCARTESIANPOINT((500.,10.))"],
        [550, 110, 3000],
    ),
    "long chain": (
        [f"#{n}=IFCLOCALPLACEMENT(#{n + 1},#22)" for n in range(100, 219)]
        + ["#219=IFCLOCALPLACEMENT($,#6)", "#21=IFCLOCALPLACEMENT(#100,#22)"],
        [120_050, 240_100, 3000],
    ),
}


@pytest.mark.parametrize(("entries", "far_corner"), PLACEMENTS.values(), ids=PLACEMENTS)
def test_kinds_of_placement(entries, far_corner):
    assert bounds(mesh_of(*entries))[1] == pytest.approx(far_corner, abs=0.01)


def test_only_what_is_asked_for_is_returned():
    model = read(TWO_BEAMS)
    meshes = model.meshes([model.records[0], *read(TWO_BEAMS).records])
    assert list(meshes) == model.records[:1]
    assert bounds(meshes[model.records[0]]) == pytest.approx(np.array([[950, 1900, 0], [1050, 2100, 3000]]))


def test_meshes_begun_while_reading_are_the_same():
    model = Model()
    for number in range(600):
        model.column(f"C{number}", (number * 500, 0, 0), 1000 + number, 100, 100)
    found = read(model.text())
    early, late = (found.meshes(found.records[::50]) for _ in range(2))
    assert [round(bounds(mesh)[1, 2]) for mesh in early.values()] == list(range(1000, 1600, 50))
    assert all(np.array_equal(early[record].vertices, late[record].vertices) for record in late)


def test_a_solid_that_stalls_the_kernel_costs_one_element(monkeypatch):
    model = read(changed(*SOLIDS["T"][0]))
    ask = kernel._Worker.ask

    def ended_on_the_beam(worker, request, seconds):
        if request == 20:
            worker.process.kill()
            worker.process.wait()
        return ask(worker, request, limits.KERNEL_SECONDS)

    monkeypatch.setattr(kernel._Worker, "ask", ended_on_the_beam)
    rows = list(model._rows.values())
    assert list(model._mesher.exactly(rows)) == rows[1:]


@pytest.mark.parametrize("fork", [False, True])
@pytest.mark.parametrize("length", ["3000.", "3000.000000001", "3000.01"])
def test_the_kernel_puts_equal_bodies_each_in_its_place(fork, length):
    model = read(
        changed(
            *SOLIDS["T"][0],
            "#40=IFCBEAM(G,$,'B2',$,$,#50,#41,$,$)",
            f"#43=IFCEXTRUDEDAREASOLID(#27,#6,#8,{length})",
            "#50=IFCLOCALPLACEMENT(#21,#51)",
            "#51=IFCAXIS2PLACEMENT3D(#23,#52,#8)",
            "#52=IFCDIRECTION((1.,2.,0.5))",
        )
    )
    rows = list(model._rows.values())
    alone = model._mesher.exactly(rows[1:])[rows[1]]
    with second_core(fork):
        together = model._mesher.exactly(rows)[rows[1]]
    assert bounds(together) == pytest.approx(bounds(alone), abs=1e-4)
    assert volume(together) == pytest.approx(volume(alone))
