"""The expected counts are those that come with the reference models; they are model-labelled."""

import re
from collections import Counter

import pytest

from tests.model.building import structure_of


@pytest.fixture(scope="module")
def house(reference):
    return structure_of(reference / "models" / "revit21-timber-house.ifc")


def test_the_timber_house_has_the_sections_that_its_types_state(house):
    assert Counter(element.kind for element in house.elements) == {"member": 178, "panel": 2}
    assert house.warnings == []
    for element in house.elements:
        name, solid = element.record.type_name, element.solid
        if element.kind == "panel":
            assert solid.depth == 180
            continue
        width, depth = map(int, re.search(r"(\d+)/(\d+)", name).groups())
        # The deep end of the tapered beams is cut away where they meet their columns.
        assert (solid.width, solid.depth) == (width, pytest.approx(depth, abs=8 * ("tapered" in name)))


def test_every_joist_of_the_timber_house_ends_at_two_supports(house):
    joists = [e for e in house.elements if e.kind == "member" and e.solid.width <= 120]
    assert len(joists) == 137
    for joist in joists:
        ends = [c for c in joist.connections if c.first is joist and c.kind == "end-to-side"]
        assert {joist.solid.local(end.point)[0] > joist.solid.length / 2 for end in ends} == {False, True}


def test_floor_beams_that_stop_short_are_found_with_their_gap(house):
    short = [c for c in house.connections if 12 < c.gap < 15 and c.first.kind == "member"]
    assert Counter((c.first.solid.width, c.kind) for c in short) == {(160, "end-to-side"): 11}


@pytest.mark.parametrize(
    ("name", "kind", "sections"),
    [
        ("revit21-bsh-brettstapel", "member", {(200, 200): 2}),
        ("revit15-bimcollab-str", "member", {(71, 171): 42}),
        ("revit14-kegonsa", "member", {(88.9, 88.9): 6}),
        ("cadwork32-gl24h", "member", {(60, 200): 2}),
        ("sketchup-roof-beams", "member", {(100, 200): 6}),
    ],
)
def test_sections(reference, name, kind, sections):
    structure = structure_of(reference / "models" / f"{name}.ifc")
    assert Counter((e.solid.width, e.solid.depth) for e in structure.elements if e.kind == kind) == sections
    assert structure.warnings == []


def test_a_slab_has_the_thickness_of_its_mesh(reference):
    (slab,) = structure_of(reference / "models" / "cadwork32-bsp-slab.ifc").elements
    assert (slab.kind, slab.solid.depth, slab.solid.is_box) == ("panel", 130, False)


def test_rafters_along_no_local_axis_bear_on_their_purlins(reference):
    project = "".join(
        f'[[assign]]\nwhere = {{ name = "{n}*" }}\nGrade = "C24"\n' for n in ("Sparren", "Pfette", "First")
    )
    structure = structure_of(reference / "models" / "archicad20-fzk-haus.ifc", project)
    assert Counter((e.solid.width, e.solid.depth) for e in structure.elements) == {(80, 160): 45}
    on_timber = [c for c in structure.connections if c.first.kind == c.second.kind == "member"]
    assert Counter((c.first.name[:7], c.kind) for c in on_timber) == {
        ("Sparren", "bearing"): 84,
        ("Sparren", "end-to-end"): 21,
    }


def test_hangers_without_a_link_touch_their_beams(reference):
    structure = structure_of(reference / "models" / "sketchup-roof-beams.ifc")
    hangers = [element for element in structure.elements if element.kind == "connector"]
    assert [sorted(c.second.kind for c in h.connections) for h in hangers] == [["member", "support"]] * 2
