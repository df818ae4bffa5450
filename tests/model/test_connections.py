import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bimcheck.model.patches import contact_patch
from samples.ifc_builder import Model
from tests.model.building import C24, CLT, box, from_meshes, named, sizes, structure_of, summary

HEADER = box((0, -160, 0), (4000, 0, 400))
I_SECTION = [(-100, -150), (100, -150), (100, -135), (5, -135), (5, 135), (100, 135)]
I_SECTION += [(-y, -z) for y, z in I_SECTION]


def between(a, b):
    return summary(from_meshes({"a": a, "b": b}))


@pytest.mark.parametrize("gap", [0, 1, 13.5, 50, -5, -120, -160])
def test_a_joist_ends_at_a_side_across_a_gap_or_an_overlap(gap):
    structure = from_meshes({"header": HEADER, "joist": box((1000, gap, 280), (1080, 3000, 400))})
    (connection,) = structure.connections
    assert summary(structure) == {("joist", "header"): ("end-to-side", gap)}
    assert connection.point == pytest.approx((1040, gap / 2, 340))
    assert connection.normal == pytest.approx((0, -1, 0))
    assert contact_patch(connection).area == 80 * 120
    assert [e.connections for e in structure.elements] == [[connection], [connection]]
    assert structure.graph.edges[connection.first, connection.second]["connection"] is connection


@pytest.mark.parametrize(
    ("low", "high", "expected"),
    [
        ((1000, -500, 400), (1080, 3000, 600), {("b", "a"): ("bearing", 0)}),
        ((1000, -80, 390), (1080, 3000, 590), {("b", "a"): ("bearing", -10)}),
        ((1000, -160, -2500), (1160, 0, 0), {("a", "b"): ("bearing", 0)}),
        ((1000, -160, -2500), (1160, 0, -20), {("a", "b"): ("bearing", 20)}),
        ((4010, -160, 0), (8000, 0, 400), {("a", "b"): ("end-to-end", 10)}),
        ((3500, 0, 0), (8000, 80, 400), {("a", "b"): ("lap", 0)}),
        ((1000, -2000, 0), (1100, 2000, 400), {("a", "b"): ("lap", -400)}),
        ((1000, 51, 200), (1080, 3000, 400), {}),
        ((0, 10, 0), (4000, 90, 400), {}),
        ((1000, -500, 410), (1080, 3000, 600), {}),
        ((0, 0, 400), (4000, 80, 600), {}),
        ((1000, 0, 400), (1080, 3000, 600), {}),
        ((4000, 0, 400), (8000, 80, 600), {}),
    ],
    ids=[
        *("on top", "sunk in", "on a post", "on a short post", "in line", "side by side", "crossing"),
        *("too far", "parallel", "hovering", "along an edge", "at an edge", "at a corner"),
    ],
)
def test_kinds_of_contact(low, high, expected):
    assert between(HEADER, box(low, high)) == expected


def test_a_stud_does_not_reach_through_its_plate():
    meshes = {
        "stud": box((500, 0, 0), (560, 120, 2500)),
        "plate": box((0, 0, 2500), (3000, 120, 2545)),
        "joist": box((500, -900, 2545), (560, 3000, 2745)),
    }
    assert set(summary(from_meshes(meshes))) == {("plate", "stud"), ("joist", "plate")}


def frame(**options):
    """Something of every kind, much of it cut."""
    model = Model(**options)
    model.support("pad", (-200, -200, -400), (200, 200, 0), ifc_class="IfcFooting")
    model.support("far away", (20000, 0, 0), (20300, 4000, 3000))
    model.column("post", (0, 0, 0), 2600, 160, 200, **C24)
    model.beam("beam", (-80, 0, 2800), (5000, 0, 2800), 160, 400, **C24)
    model.beam("steel", (0, 4000, 2850), (5000, 4000, 2850), 200, 300, section=I_SECTION, material="Steel")
    model.beam("joist", (1000, 93, 2850), (1000, 3985, 2850), 80, 200, **C24)
    model.hanger("hanger", (1000, 80, 2750), (0, 1, 0), 80, 140)
    model.beam("skew", (2000, 100, 2800), (2500, 2100, 2800), 80, 200, **C24)
    notched = [(0, 50), (160, 50), (160, 0), (3000, 0), (3000, 200), (0, 200)]
    model.beam("notched", (4000, -80, 3050), (4000, 2920, 3050), 100, 200, outline=notched, **C24)
    model.slab("left", (0, -3000, 3000), 1500, 3000, 120, **CLT)
    model.slab("right", (1500, -3000, 3000), 1500, 3000, 120, **CLT)
    model.hole(
        model.wall("wall", (0, -2940, 0), (1400, -2940, 0), 3000, 120, **CLT), 700, 1500, size=(600, 900)
    )
    return model


FRAME = {
    ("post", "pad"): ("bearing", 0),
    ("beam", "post"): ("bearing", 0),
    ("joist", "beam"): ("end-to-side", 13),
    ("joist", "steel"): ("end-to-side", 10),
    ("hanger", "beam"): ("connector", 0),
    ("hanger", "joist"): ("connector", -29),
    ("skew", "beam"): ("end-to-side", 10.6),
    ("notched", "beam"): ("bearing", 0),
    ("left", "beam"): ("bearing", 0),
    ("right", "beam"): ("bearing", 0),
    ("left", "right"): ("panel-edge", 0),
    ("left", "wall"): ("bearing", 0),
}
AREAS = {
    ("post", "pad"): 32000,
    ("beam", "post"): 25600,
    ("notched", "beam"): 16000,
    ("left", "wall"): 168000,
}


@settings(max_examples=15)
@given(
    st.sampled_from(
        [("IFC2X3", "brep"), ("IFC2X3", "extrusion"), ("IFC4", "extrusion"), ("IFC4", "tessellation")]
    ),
    st.sampled_from(["mm", "m", "ft"]),
    st.floats(0, 360),
    st.sampled_from([(0, 0, 0), (2.682e9, 1.245e9, 4e5)]),
)
def test_the_graph_is_the_same_in_every_schema_unit_place_and_kind_of_body(written, unit, rotation, origin):
    structure = structure_of(
        frame(schema=written[0], body=written[1], unit=unit, rotation=rotation, origin=origin)
    )
    assert summary(structure) == FRAME
    assert [support.name for support in structure.supports] == ["pad", "steel"]
    assert sizes(named(structure, "notched")) == (3000, 100, 200)
    areas = {(c.first.name, c.second.name): contact_patch(c).area for c in structure.connections}
    assert {pair: areas[pair] for pair in AREAS} == pytest.approx(AREAS, rel=1e-3)


corners = st.tuples(*[st.integers(-4, 4).map(lambda n: 40 * n)] * 3)
sticks = st.permutations([400, 80, 120])


@settings(max_examples=80)
@given(sticks, corners, st.sampled_from([0, 10]), st.floats(0, 6.3))
def test_a_cut_far_from_the_contact_changes_nothing(size, corner, shift, yaw):
    """Boxes and cut solids take different ways through the code."""
    low = np.add(corner, shift) - np.array(size) * (np.array(corner) < 0)
    other, whole = box(low, low + size), box((-3000, 0, 0), (0, 120, 160))
    bevelled = whole._replace(vertices=whole.vertices.copy())
    bevelled.vertices[[0, 2], 0] += 100
    turn = np.array([[math.cos(yaw), math.sin(yaw), 0], [-math.sin(yaw), math.cos(yaw), 0], [0, 0, 1]])
    cut = between(*(mesh._replace(vertices=mesh.vertices @ turn) for mesh in (bevelled, other)))
    assert cut == between(whole, other)


def test_the_real_outline_counts_and_not_its_box():
    model = Model()
    outline = [(0, 0), (6000, 0), (6000, 2000), (2000, 2000), (2000, 6000), (0, 6000)]
    model.slab("L", (0, 0, 0), 6000, 6000, 200, outline=outline, material="Concrete")
    model.column("in the void", (4000, 4000, 200), 2500, 100, 100, **C24)
    model.beam("at the edge", (2020, 5000, 100), (5000, 5000, 100), 80, 160, **C24)
    model.beam("run in", (1900, 3000, 100), (5000, 3000, 100), 80, 160, **C24)
    wall = model.wall("wall", (0, 9000, 0), (4000, 9000, 0), 3000, 120, **CLT)
    model.hole(wall, 2000, 1500, size=(1000, 1000))
    model.beam("in the window", (2000, 8000, 1500), (2000, 10000, 1500), 80, 160, **C24)
    assert summary(structure_of(model)) == {
        ("at the edge", "L"): ("end-to-side", 20),
        ("run in", "L"): ("end-to-side", -100),
    }


def test_a_rafter_bears_on_the_seat_of_its_birdsmouth():
    model = Model()
    # The rafter rises 3 in 4; its underside passes through the origin, and its seat is 100 long.
    outline = [(0, 0), (955, 0), (1000, 60), (1080, 0), (5000, 0), (5000, 200), (0, 200)]
    model.beam("rafter", (-860, 0, -520), (3140, 0, 2480), 80, 200, outline=outline, **C24)
    model.beam("plate", (24, -1000, -12), (24, 1000, -12), 120, 120, **C24)
    structure = structure_of(model)
    (connection,) = structure.connections
    assert summary(structure) == {("rafter", "plate"): ("bearing", 0)}
    assert connection.normal == pytest.approx((0, 0, -1), abs=1e-4)
    patch = contact_patch(connection)
    assert patch.area == pytest.approx(8000, rel=1e-3)
    assert patch.size(named(structure, "plate")) == pytest.approx((80, 100, 0), abs=0.05)
    assert patch.extent(named(structure, "rafter"))[0] == pytest.approx((1000, 1080), abs=0.05)


def test_a_rafter_that_rests_on_an_edge_is_connected_without_an_area():
    model = Model()
    model.beam("rafter", (-860, 0, -520), (3140, 0, 2480), 80, 200, **C24)
    model.beam("plate", (60, -1000, -60), (60, 1000, -60), 120, 120, **C24)
    (connection,) = structure_of(model).connections
    assert (connection.first.name, connection.kind, contact_patch(connection).area) == (
        "rafter",
        "bearing",
        0,
    )


def test_a_beam_over_a_door_has_a_bearing_on_each_side():
    model = Model()
    outline = [(0, 0), (4000, 0), (4000, 2500), (3000, 2500), (3000, 900), (500, 900), (500, 2500), (0, 2500)]
    model.wall("wall", (0, 0, 0), (4000, 0, 0), 2500, 200, outline=outline, material="Concrete")
    model.beam("lintel", (300, 0, 2600), (3300, 0, 2600), 100, 200, **C24)
    (connection,) = structure_of(model).connections
    patch = contact_patch(connection)
    assert patch.area == pytest.approx(50_000)
    assert [part.centre[0] for part in patch.parts] == pytest.approx([400, 3150])
    assert [part.size(connection.first) for part in patch.parts] == [(200, 100, 0), (300, 100, 0)]


def test_a_nail_is_connected_to_all_that_it_enters():
    model = Model(rotation=20)
    model.beam("inner", (0, 0, 0), (3000, 0, 0), 80, 200, **C24)
    model.beam("outer", (2000, 60, 0), (6000, 60, 0), 40, 200, **C24)
    model.fastener("nail", (2500, 80, 0), (2500, -10, 0), 4)
    model.fastener("screw", (2700, 90, 60), (2600, -60, -40), 8)
    model.fastener("short", (2300, 80, 0), (2300, 50, 0), 4)
    model.fastener("loose", (2500, 900, 0), (2500, 800, 0), 4)
    joined = {e.name: [c.second.name for c in e.connections] for e in structure_of(model).elements[2:]}
    assert joined == {
        "nail": ["inner", "outer"],
        "screw": ["inner", "outer"],
        "short": ["outer"],
        "loose": [],
    }


def test_a_link_marks_a_contact_or_adds_a_connection_with_its_gap():
    model = Model()
    header = model.beam("header", (0, 0, 0), (4000, 0, 0), 100, 200, **C24)
    for x, gap in ((1000, 0), (2000, 90)):
        model.connect(header, model.beam(f"joist {gap}", (x, 50 + gap, 0), (x, 3000, 0), 80, 200, **C24))
    model.beam("unlinked", (3000, 50, 0), (3000, 3000, 0), 80, 200, **C24)
    found = [(c.first.name, c.kind, c.gap, c.declared) for c in structure_of(model).connections]
    assert found == [
        ("joist 0", "end-to-side", 0, True),
        ("joist 90", "end-to-side", 90, True),
        ("unlinked", "end-to-side", 0, False),
    ]


def test_no_contact_is_lost_or_found_twice_in_a_tall_grid():
    meshes = {}
    for storey in range(12):
        z = 1250 * storey
        for n in range(10):
            meshes[f"post {storey} {n}"] = box((1000 * n, 0, z), (1000 * n + 100, 100, z + 1050))
        meshes[f"beam {storey}"] = box((0, 0, z + 1050), (9100, 100, z + 1250))
    assert len(from_meshes(meshes).connections) == 10 * (12 + 11)


def test_no_elements_give_an_empty_graph():
    assert len(from_meshes({}).graph) == 0
