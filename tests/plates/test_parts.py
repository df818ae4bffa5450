"""Each step of the plate solver against geometry or a polynomial that it must get exactly."""

import numpy as np
import pytest
import shapely
from pytest import approx
from shapely import affinity, box

from bimcheck.analysis.plates import (
    AreaLoad,
    LineLoad,
    Panel,
    PatchLoad,
    Seam,
    Support,
    seams_between,
)
from bimcheck.analysis.plates.grid import grid_lines
from bimcheck.analysis.plates.links import contact_of, seam_links, support_links
from bimcheck.analysis.plates.loading import footprint, nodal_forces, presses
from bimcheck.analysis.plates.mesh import Mesh
from bimcheck.analysis.plates.sections import field_of
from tests.plates.slabs import CLT, side_by_side, slab

NONE = np.empty(0, object)


def nodal(mesh, field):
    """The unknowns of a field that gives w, φ_x and φ_y at x, y."""
    offsets = np.array([(i, j) for i in (-1, 0, 1) for j in (-1, 0, 1)])
    x, y = mesh.in_plane((mesh.centres[:, None] + mesh.halves[:, None] * offsets).reshape(-1, 2)).T
    values = np.zeros((mesh.size // 3, 3))
    values[mesh.nodes.ravel()] = np.column_stack(np.broadcast_arrays(*field(x, y)))
    return values.ravel()


def test_a_cut_cell_integrates_polynomials_over_what_is_left():
    """Over a right triangle at the origin, x^m y^n gives a^(m+1) b^(n+1) m! n! / (m + n + 2)!."""
    mesh = Mesh(Panel(shapely.Polygon([(0, 0), (900, 0), (0, 700)]), CLT), [], 400)
    w = nodal(mesh, lambda x, y: (x**2 * y, 0, 0))
    assert mesh.over(np.array([box(-1, -1, 999, 999)])) @ w == approx(900**3 * 700**2 * 2 / 120)
    assert mesh.at(np.array([(123.0, 234.0)])) @ w == approx(123**2 * 234)


@pytest.mark.parametrize("cut", [box(0, 0, 0, 0), shapely.Point(500, 300).buffer(170)])
def test_the_patch_test(cut):
    """Constant curvatures and shear strains store ½ D κ² and ½ S γ² on each mm² of plate."""
    outline = box(0, 0, 1000, 700) - cut
    mesh = Mesh(Panel(outline, CLT), [], 400)
    matrices, kinds = mesh.matrices()

    def energy(moved):
        return np.einsum("ei,eij,ej", moved[mesh.unknowns], matrices[kinds], moved[mesh.unknowns])

    bent = nodal(mesh, lambda x, y: (x**2 + 1.5 * y**2 + 5 * x * y, 2 * x + 5 * y, 3 * y + 5 * x))
    assert energy(bent) == approx((4 * CLT.D_x + 9 * CLT.D_y + 100 * CLT.D_xy) * outline.area, rel=1e-6)
    sheared = nodal(mesh, lambda x, y: (2 * x + 3 * y, 0, 0))
    assert energy(sheared) == approx((4 * CLT.S_x + 9 * CLT.S_y) * outline.area, rel=1e-6)
    field = field_of(mesh, np.column_stack([bent, sheared]), NONE, 400)
    for name, case, expected in [
        ("m_x", 0, -2 * CLT.D_x), ("m_y", 0, -3 * CLT.D_y), ("m_xy", 0, -10 * CLT.D_xy),
        ("v_x", 1, 2 * CLT.S_x), ("v_y", 1, 3 * CLT.S_y),
    ]:  # fmt: skip
        assert getattr(field, name)[case] == approx(expected), name
    assert shapely.intersects_xy(outline, *field.points.T).all()


@pytest.mark.parametrize("swap", [False, True])
def test_forces_are_means_over_a_window_that_stays_on_the_plate(swap):
    """A moment that grows along its section has the mean of the window's middle. A slot parts the section."""
    outline = box(0, 0, 900, 2400) - box(-1, 1500, 901, 1800)
    turned = shapely.transform(outline, lambda points: points[:, ::-1]) if swap else outline
    mesh = Mesh(Panel(turned, CLT), [], 300)
    bent = nodal(mesh, lambda x, y: (0, 0, x * y) if swap else (0, x * y, 0))
    field = field_of(mesh, bent[:, None], NONE, 400)
    y = field.points[:, int(not swap)]
    middle = np.where(y < 1600, np.clip(y, 200, 1300), np.clip(y, 2000, 2200))
    assert (field.m_y[0] / CLT.D_y if swap else field.m_x[0] / CLT.D_x) == approx(-middle, abs=0.01)
    assert (y.min(), y.max()) == approx((0, 2400), abs=0.2)


def test_where_a_support_ends_within_a_cell_the_shear_is_read_at_the_gauss_points():
    mesh = Mesh(slab(1200, 400), [], 400)
    sheared = nodal(mesh, lambda x, y: (x**2 / 2, 0, 0))[:, None]
    for covered, reach in (7, 1), (8.5, 3**-0.5), (390, 3**-0.5), (393, 1):
        field = field_of(mesh, sheared, np.array([box(1200 - covered, 0, 1200, 400)]), 400)
        assert field.v_x.max() / CLT.S_x == approx(1000 + 200 * reach, abs=0.3)


def lines(outline, *features, axis=0):
    return grid_lines(outline, features, 400, axis).round(6).tolist()


@pytest.mark.parametrize("axis", [0, 1])
def test_grid_lines_follow_supports_and_loads(axis):
    def along(*shapes):
        return lines(*(shapely.transform(s, lambda p: p[:, ::-1]) if axis else s for s in shapes), axis=axis)

    plate = box(1000, 0, 5000, 3000)
    assert along(plate) == list(range(1000, 5001, 400))
    assert {2100, 2150, 2200} <= set(along(plate, box(2100, 0, 2200, 3000)))
    assert {2110, 2500, 2890} <= set(along(plate, shapely.Point(2500, 900).buffer(390)))
    assert 2500 not in along(plate, shapely.Point(2500, 900).buffer(410))
    assert {1130, 4130} <= set(along(plate, box(1130, 0, 4130, 42)))
    assert along(plate, box(1130, 0, 4130, 38)) == along(plate)
    assert 1016 in along(plate, shapely.LineString([(1016, 0), (1016, 900)]))
    assert along(plate, shapely.LineString([(1014, 0), (1014, 900)])) == along(plate)
    for stray, follows in (1.9, True), (2.1, False):
        wedge = shapely.Polygon([(1130, 0), (1130 + stray, 900), (4000, 450)])
        assert (1130 in along(plate, wedge)) == follows


@pytest.mark.parametrize(("length", "cells"), [(100, 1), (390, 1), (410, 2), (610, 3), (1200, 3), (1210, 4)])
def test_a_short_bay_gets_more_cells(length, cells):
    assert len(lines(box(700, 0, 700 + length, 3000))) == cells + 1


def test_cells_are_smaller_at_a_reentrant_corner_but_not_along_a_curve():
    assert {1840, 1960, 2000, 2040, 2160} <= set(lines(box(0, 0, 4000, 3000) - box(2000, 1000, 5000, 4000)))
    for degrees, graded in (34, False), (38, True):
        rise = 2000 * np.tan(np.radians(degrees / 2))
        kinked = shapely.Polygon([(0, 0), (4000, 0), (4000, 1000 + rise), (2000, 1000), (0, 1000 + rise)])
        assert (1960 in lines(kinked)) == graded


def test_a_crowd_of_supports_gets_a_bounded_number_of_lines():
    def count(walls):
        places = np.linspace(1000, 5000, walls + 2)[1:-1]
        return len(lines(box(1000, 0, 5000, 900), *(shapely.LineString([(x, 0), (x, 900)]) for x in places)))

    assert count(48) == 50
    assert all(25 <= count(walls) <= 50 for walls in (49, 400))


def pieces(*contacts, outline=None):
    return support_links([Mesh(Panel(outline or box(0, 0, 3000, 2000), CLT), [], 3000)], contacts)


@pytest.mark.parametrize(
    ("length", "width", "count"),
    [
        (590, 300, 1),
        (590, 290, 2),
        (610, 400, 2),
        (1200, 590, 3),
        (1210, 590, 4),
        (1200, 610, 6),
        (1200, 800, 6),
    ],
)
def test_a_post_is_one_piece_a_wall_a_row_and_a_bed_a_grid(length, width, count):
    contact = affinity.rotate(box(700, 700, 700 + length, 700 + width), 20)
    links = pieces(contact)
    assert shapely.area(links.areas) == approx([length * width / count] * count)
    assert shapely.union_all(links.areas, grid_size=1e-4).symmetric_difference(contact).area < 1
    rows = count // (2 if width > 600 else 1)
    step = length / rows * np.array([np.cos(np.radians(20)), np.sin(np.radians(20))])
    assert np.abs(links.ends - links.starts) == approx(np.tile(step, (count, 1)))


@pytest.mark.parametrize(("gap", "held"), [(0, 20), (290, 20), (310, 0), (-50, 50)])
def test_a_support_beside_the_plate_holds_its_nearest_20_mm(gap, held):
    plate = box(0, 0, 3000, 2000)
    assert (contact_of(Support(box(-500, 0, -gap, 2000)), plate) & plate).area == approx(held * 2000)


@pytest.mark.parametrize(("gap", "length", "seams"), [(19, 900, 1), (21, 900, 0), (0, 85, 1), (0, 75, 0)])
def test_a_seam_needs_a_narrow_gap_and_some_length(gap, length, seams):
    other = Panel(box(0, 2000 + gap, length, 3000), CLT)
    assert len(seams_between([slab(3000, 2000), other])) == seams


def test_a_seam_measures_the_mean_step_along_each_piece():
    meshes = side_by_side(slab(1200, 500), slab(1200, 500, 500), 400)
    links = seam_links(meshes, [Seam(0, 1, (0, 0), (0, 0)), Seam(1, 0, (0, 500), (1200, 500))])
    w = np.concatenate(
        [nodal(meshes[0], lambda x, y: (x, 0, 0)), nodal(meshes[1], lambda x, y: (3 * x, 0, 0))]
    )
    assert links.rows @ w == approx([400, 1200, 2000])
    assert (links.starts[:, 0], links.ends[:, 0]) == (approx([0, 400, 800]), approx([400, 800, 1200]))
    assert (links.owners.tolist(), links.panels.tolist()) == ([1] * 3, [1] * 3)


def test_loads_do_the_work_that_their_integrals_give():
    meshes = side_by_side(slab(1200, 500), slab(1200, 500, 500), 400)
    w = np.concatenate([nodal(mesh, lambda x, y: (x**2, 0, 0)) for mesh in meshes])

    def forces(loads):
        return nodal_forces(meshes, [loads])[0]

    assert forces([LineLoad(2, (0, 700), (30, 700), 5)]) @ w == approx(2 * 30**3 / 3 + 0.1 * 30**4 / 4)
    assert forces([LineLoad(2, (0, 0), (600, 800))] * 2) @ w == approx(2 * 2000 * 600**2 / 3)
    assert forces([PatchLoad(7, box(0, 400, 600, 600))] * 2) @ w == approx(14 * 600**2 / 3)
    assert forces([AreaLoad(3, box(0, 400, 600, 600))] * 2) @ w == approx(6 * 200 * 600**3 / 3)
    assert forces([PatchLoad(7, shapely.Point(1500, 700))]) @ w == approx(7 * 1200**2)
    assert not forces([LineLoad(2, (9, 9), (9, 9))]).any()


def test_which_loads_press_and_which_mark_the_mesh():
    line, patch = ((0, 0), (900, 0)), box(0, 0, 50, 50)
    down = [AreaLoad(1e-3), PatchLoad(0.5, patch), LineLoad(0.5, *line), LineLoad(-0.1, *line, 0.3)]
    up = [AreaLoad(-1e-3), PatchLoad(-0.5, patch), LineLoad(-0.5, *line), LineLoad(0.1, *line, -0.3)]
    assert all(map(presses, down)) and not any(map(presses, up))
    assert [footprint(load) for load in down[:3]] == [None, patch, shapely.LineString(line)]


def test_the_rigid_motions_are_a_shift_and_two_tilts_of_half_a_unit():
    mesh = Mesh(Panel(box(500, 300, 1700, 1100), CLT), [], 400)
    fields = [
        lambda x, y: (1 + 0 * x, 0, 0),
        lambda x, y: ((x - 1100) / 1200, 0, 0),
        lambda x, y: ((y - 700) / 800, 0, 0),
    ]
    assert mesh.rigid_motions() == approx(np.column_stack([nodal(mesh, field) for field in fields]), abs=1e-9)


def test_whole_cells_are_known_as_such():
    mesh = Mesh(Panel(shapely.Polygon([(0, 0), (1200, 0), (0, 1200)]), CLT), [], 400)
    assert (mesh.whole.sum(), len(mesh.whole)) == (3, 6)
    middles = field_of(mesh, np.zeros((mesh.size, 1)), NONE, 400).points
    assert np.hypot(*(middles - (200, 200)).T).min() < 1e-6


def test_an_opening_gets_grid_lines_along_its_edges():
    assert {1130, 2570} <= set(lines(box(0, 0, 4000, 3000) - box(1130, 900, 2570, 1900)))
    assert {1130, 2570} <= set(
        lines(box(0, 0, 4000, 3000), box(0, 0, 4000, 3000) - box(1130, 900, 2570, 1900))
    )


@pytest.mark.parametrize(("length", "seams"), [(95, 0), (105, 1)])
def test_a_seam_across_a_wide_gap_is_longer_than_twice_that(length, seams):
    other = Panel(box(0, 2050, length, 3000), CLT)
    assert len(seams_between([slab(3000, 2000), other], gap=100)) == seams
