"""Declared loads and own weights on single parts: what is stated, times a length, an area or a volume."""

from dataclasses import replace

import numpy as np
import pytest
import shapely
from pytest import approx

from bimcheck.common.text import Omission, msg
from bimcheck.loads.weights import own_weight
from bimcheck.model.records import Mesh
from bimcheck.structure.space import Space
from tests.statics.sketch import Sketch, local
from tests.support import entry


def totals(applied, part):
    found = {}
    for one in applied.loads[part]:
        found[one.action.name] = found.get(one.action.name, 0) + one.amount.full
    return found


@pytest.mark.parametrize(("altitude", "snow"), [(1000, "S"), (1001, "S(high)")])
def test_a_line_load_lies_along_a_rafter_and_its_snow_on_the_plan(altitude, snow):
    sketch = Sketch()
    parts = sketch.beam(rise=3000), sketch.post(), sketch.wall()
    applied = sketch.applied(entry("line_load", "*", permanent=2, snow=3, altitude=altitude))
    assert [totals(applied, part) for part in parts] == [
        approx({"G": 2 * along, snow: 3 * level})
        for along, level in ((5000, 4000), (3000, 3000), (4000, 4000))
    ]
    assert not applied.assumptions


def test_an_imposed_load_is_storage_only_without_a_category():
    sketch = Sketch()
    sketch.beam()
    found = [sketch.applied(entry("line_load", "*", imposed=2, category=c)).assumptions for c in ("A", None)]
    assert list(map(len, found)) == [0, 1]


@pytest.mark.parametrize(("role", "force"), [("structure", {"G": 8000}), ("ignore", {})])
def test_a_property_loads_what_is_there(role, force):
    sketch = Sketch()
    beam = sketch.beam(role=role, PermanentLoad=2.0)
    assert totals(sketch.applied(), beam) == approx(force)


def test_a_slab_refuses_a_line_load_and_only_timber_is_refused_for_a_defect():
    sketch = Sketch()
    slab, broken, steel = sketch.slab(), sketch.beam(), sketch.beam(role="load")
    sketch.beam()
    broken.element.defect = steel.element.defect = msg("it is damaged")
    assert set(sketch.applied(entry("line_load", "*", permanent=2)).refused) == {slab, broken}


@pytest.mark.parametrize(("form", "role"), [("wall", "structure"), ("post", "structure"), ("slab", "ignore")])
def test_a_floor_load_on_what_is_upright_or_ignored_is_told_as_left_out(form, role):
    sketch = Sketch()
    part = getattr(sketch, form)(role=role)
    applied = sketch.applied(entry("floor_load", "*", permanent=2))
    assert (totals(applied, part), [type(text) for text in applied.warnings]) == ({}, [Omission])


def test_a_slabs_load_names_its_area():
    sketch = Sketch()
    slab = sketch.slab()
    assert "floor load on 8.0 m²" in str(
        sketch.applied(entry("floor_load", "*", snow=2)).loads[slab][0].source
    )


@pytest.mark.parametrize(
    ("stated", "told", "handed_down"),
    [(None, 490, 490), (489.0, 489, 490), (489.6, 489.6, 489.6), (900.0, 900, 900)],
)
def test_a_load_width_replaces_the_mean_of_the_model_but_hides_no_load(stated, told, handed_down):
    """340 mm on the first half and 640 mm on the second."""
    sketch = Sketch()
    joist = sketch.beam(name="J", **{"LoadWidth": stated} if stated else {})
    sketch.beam(2000, y=600, name="J1")
    sketch.beam(y=1200, name="J2")
    applied = sketch.applied(entry("floor_load", "J*", snow=1))
    assert (applied.widths[joist], totals(applied, joist)["S"]) == approx((told, 4 * handed_down))


def test_a_whole_without_a_body_stands_for_its_parts_down_to_eight_levels():
    for levels, is_loaded in (8, True), (9, False):
        sketch = Sketch()
        beam = sketch.beam()
        record = beam.element.record
        for _ in range(levels):
            record = replace(record, name="Roof", has_body=False, parts=(record,))
        sketch.beam(role="ignore").element.record = record
        assert bool(totals(sketch.applied(entry("line_load", "Roof", snow=1)), beam)) == is_loaded


def weighed(part, **options):
    return own_weight(part, Space([part]), **options)


def test_timber_weighs_for_sure_and_other_parts_may_be_taken_away():
    sketch = Sketch()
    unknown = sketch.beam()
    unknown.element.claim = None
    steel = sketch.beam(role="load", weight=(1e-5, 8e-5))
    found = weighed(sketch.beam(weight=5e-6)), weighed(unknown), weighed(steel), weighed(steel, light=True)
    expected = [320] * 3, [704] * 3, [5120, 5120, 0], [640, 640, 0]
    assert np.array([one.amount for (one,) in found]) == approx(np.array(expected))
    assert weighed(sketch.beam()) == []


def test_a_slab_weighs_on_its_plan_and_a_bar_or_a_whole_wall_evenly_along_itself():
    sketch = Sketch()
    (slab,) = weighed(sketch.slab(weight=5e-6))
    assert (slab.amount.full, slab.area.area) == approx((6400, 8e6))
    (wall,) = weighed(sketch.wall(weight=5e-6))
    (wedge,) = weighed(sketch.beam(weight=5e-6, outline=[(0, 0), (4000, 0), (4000, 200), (0, 100)]))
    assert (wall.amount.full, wall.area, wedge.amount.full) == (approx(5600), None, approx(240))


def test_a_gable_weighs_by_its_height_in_steps_of_600_mm():
    gable = Sketch().wall(weight=5e-6, outline=[(0, 0), (4000, 0), (4000, 2800)])
    found = [(local(one.start)[0], local(one.end)[0], one.amount.full) for one in weighed(gable)]
    expected = [(n * 4000 / 7, (n + 1) * 4000 / 7, 2800 * (2 * n + 1) / 49) for n in range(7)]
    assert np.array(found) == approx(np.array(expected), rel=1e-3, abs=1e-6)
    long = Sketch().wall((0, 0, 0), (30000, 0, 0), weight=5e-6, outline=[(0, 0), (30000, 0), (30000, 2800)])
    assert len(weighed(long)) == 40


def test_nothing_weighs_over_a_full_opening():
    cut = shapely.box(0, 0, 4000, 2800) - shapely.box(600, 0, 3400, 2800) | shapely.box(0, 0, 4000, 0.01)
    found = weighed(Sketch().wall(weight=5e-6, outline=cut))
    assert [one.amount.full for one in found if one.amount.full > 0.1] == approx([840, 840], rel=1e-3)


def volume(share, keep=slice(None), flipped=slice(0)):
    """Of a bar that fills this share of its box, over that of the box, where some faces are damaged."""
    beam = Sketch().beam(weight=1 / 64e6, outline=shapely.box(0, 0, 4000, 200 * share))
    mesh = beam.solid.mesh
    faces = mesh.faces.copy()
    faces[flipped] = faces[flipped, ::-1]
    beam.element.measured = replace(beam.solid, mesh=mesh._replace(faces=faces[keep]))
    return weighed(beam)[0].amount.full


def test_a_mesh_that_encloses_too_little_weighs_as_its_box():
    assert [volume(0.3), volume(0.3, flipped=slice(None)), volume(0.0021), volume(0.0019)] == approx(
        [0.3, 0.3, 0.0021, 1]
    )
    assert volume(0.3, keep=slice(1, None)) == volume(0.3, flipped=slice(1)) == approx(1)


@pytest.mark.parametrize("axis", range(3))
def test_two_opposite_faces_that_look_inwards_take_no_weight_away(axis):
    solid = Sketch().beam(outline=shapely.box(0, 0, 4000, 60)).solid
    a, b, c = solid.mesh.vertices[solid.mesh.faces].transpose(1, 0, 2)
    facing = np.abs(np.cross(b - a, c - a) @ (solid.x, solid.y, solid.z)[axis]) > 1
    assert (facing.sum(), volume(0.3, flipped=facing)) == (4, approx(0.3))


@pytest.mark.parametrize(("share", "found"), [(0.51, 0.51), (0.49, 1)])
def test_an_open_mesh_counts_if_it_encloses_half_of_its_box(share, found):
    assert volume(share, keep=[1, 3, *range(4, 12)]) == approx(found)


@pytest.mark.parametrize(("length", "steps"), [(3590, 6), (3610, 7)])
def test_a_wall_weighs_less_at_a_window(length, steps):
    step = length / steps
    outline = shapely.box(0, 0, length, 2800) - shapely.box(step, 900, 2 * step, 2300)
    found = weighed(Sketch().wall((0, 0, 0), (length, 0, 0), weight=5e-6, outline=outline))
    assert [one.amount.full / step for one in found] == approx([1.4, 0.7] + [1.4] * (steps - 2))


@pytest.mark.parametrize(("crack", "found"), [(0.95, 0.3), (1.05, 1)])
def test_a_mesh_is_closed_but_for_a_ten_thousandth(crack, found):
    """Its box of 0.064 m³ has a side of 400 mm, and twice the open area may be 16 mm²."""
    beam = Sketch().beam(weight=1 / 64e6, outline=shapely.box(0, 0, 4000, 60))
    vertices, faces = beam.solid.mesh
    stray = vertices[0] + np.array([(0, 0, 0), (4, 0, 0), (0, 4 * crack, 0)])
    mesh = Mesh(np.vstack([vertices, stray]), np.vstack([faces, len(vertices) + np.arange(3)]))
    beam.element.measured = replace(beam.solid, mesh=mesh)
    assert weighed(beam)[0].amount.full == approx(found, rel=1e-4)
