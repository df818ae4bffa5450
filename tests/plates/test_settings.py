"""The sizes at which the solver divides, joins or leaves out, each on both its sides."""

import numpy as np
import pytest
import shapely
from pytest import approx
from shapely import box

from bimcheck.analysis.plates import (
    AreaLoad,
    Field,
    LineLoad,
    Mechanism,
    Panel,
    PatchLoad,
    Seam,
    Solution,
    Support,
    bays,
    seams_between,
    solve,
    solver,
)
from bimcheck.analysis.plates.contact import released
from bimcheck.analysis.plates.grid import grid_lines
from bimcheck.analysis.plates.links import contact_of, seam_links, support_links
from bimcheck.analysis.plates.loading import _samples, nodal_forces
from bimcheck.analysis.plates.mesh import Mesh
from tests.plates.slabs import CLT, UNIFORM, Q, side_by_side, slab, wall


@pytest.mark.parametrize(("side", "cell"), [(1600, 200), (8000, 400), (30000, 600)])
def test_a_cell_is_an_eighth_of_a_small_plate_400_mm_or_a_fiftieth_of_a_large_one(monkeypatch, side, cell):
    def mesh(panel, features, size, first):
        raise LookupError(size)

    monkeypatch.setattr(solver, "Mesh", mesh)
    with pytest.raises(LookupError) as stopped:
        solve([slab(side, side)], [], UNIFORM)
    assert stopped.value.args == approx((cell,))


@pytest.mark.parametrize("shear", [(17630, 4710), (4710, 17630)])
def test_a_bed_gives_as_springs_of_200_times_the_stiffest_shear_stiffness(shear):
    """Each piece of 400 by 400 mm is one spring, under an even pressure."""
    stiff, soft = CLT._replace(S_x=shear[0], S_y=shear[1]), CLT._replace(S_x=0.5, S_y=900)
    panels = [Panel(box(1000, 0, 1800, 800), stiff), Panel(box(3000, 0, 3800, 800), soft)]
    found = solve(panels, [Support(panel.outline) for panel in panels], UNIFORM, cell=400)
    assert found.fields[0].w == approx(Q * 400**2 / (200 * 17630), rel=1e-5)


def test_a_seam_gives_as_a_support_of_its_length_does():
    """A stiff panel hangs between two seams of 400 mm, on panels that are bedded in one piece each."""
    stiff = CLT._replace(D_x=1e18, D_y=1e18, D_xy=1e18, S_x=1e6, S_y=1e6)
    panels = [Panel(box(x, 5000, x + 400, 5800), stiff) for x in (0, 400, 800)]
    beds = [Support(box(x, 5000, x + 10, 5800), True) for x in (0, 390, 800, 1190)]
    found = solve(
        panels,
        beds,
        [[AreaLoad(1, panels[1].outline)]],
        [Seam(n, n + 1, (x, 5000), (x, 5800)) for n, x in enumerate((400, 800))],
        cell=400,
    )
    first, second = (field.w[0, np.abs(field.points[:, 0] - 400) < 1].mean() for field in found.fields[:2])
    assert second - first == approx(400 * 400 / 2 / 2e8, rel=0.25)  # the points lie beside the seam


@pytest.mark.parametrize(("apart", "stands"), [(15.6, False), (16.6, True)])
def test_two_lines_hold_a_panel_from_8_thousandths_of_its_length_apart(apart, stands):
    walls = [wall(1000 + side * apart / 2, anchored=True) for side in (-1, 1)]
    if stands:
        assert solve([slab(2000, 800)], walls, UNIFORM, cell=1000).applied == approx([8000])
    else:
        with pytest.raises(Mechanism):
            solve([slab(2000, 800)], walls, UNIFORM, cell=1000)


@pytest.mark.parametrize(("side", "is_left_out"), [(19.5, True), (20.5, False)])
def test_a_loose_crumb_of_400_square_millimetres_is_left_out(side, is_left_out):
    panel = Panel(box(0, 0, 800, 800) | box(900, 0, 900 + side, side), CLT)
    if is_left_out:
        assert solve([panel], [Support(box(0, 0, 800, 800))], UNIFORM, cell=400).applied == approx(
            [Q * 640000]
        )
    else:
        with pytest.raises(Mechanism):
            solve([panel], [Support(box(0, 0, 800, 800))], UNIFORM, cell=400)


def test_each_panel_reads_its_shear_by_its_own_supports(monkeypatch):
    monkeypatch.setattr(
        solver, "field_of", lambda mesh, _, contacts, width: shapely.union_all(contacts).bounds
    )
    panels = [slab(800, 800), slab(800, 800, 2000)]
    found = solve(panels, [Support(panel.outline) for panel in panels], UNIFORM, cell=400)
    assert found.fields == ((0, 0, 800, 800), (0, 2000, 800, 2800))


@pytest.mark.parametrize(("pull", "lifted"), [(0.0009, []), (0.0011, [1])])
def test_a_piece_lifts_if_it_pulls_with_a_millionth_of_the_greatest_force(pull, lifted):
    """Two springs, each beside a body that is as stiff."""
    springs, free = np.ones(2), np.ones(2, bool)
    found, _ = released(lambda forces: forces / 2, springs, free, np.array([1000, -pull]))
    assert found.tolist() == lifted


def pieces(contact, panel=None):
    return support_links([Mesh(panel or slab(2000, 2000), [], 1000)], [contact]).areas


@pytest.mark.parametrize(
    ("length", "width", "count"),
    [
        (800, 100, 2),
        (810, 100, 3),
        (590, 400, 1),
        (610, 400, 2),
        (1200, 590, 3),
        (1200, 610, 6),
        (1, 0.95, 0),
        (1, 1.05, 1),
    ],
)
def test_a_contact_is_divided_into_pieces_of_400_mm_unless_it_is_a_post_of_up_to_600(length, width, count):
    assert len(pieces(box(100, 100, 100 + length, 100 + width))) == count


@pytest.mark.parametrize(("area", "count"), [(0.48, 2), (0.52, 3)])
def test_a_piece_of_half_a_square_millimetre_is_left_out(area, count):
    assert len(pieces(box(0, 0, 800, 100) | box(800, 0, 1200, area / 400))) == count


def test_a_support_is_widened_if_it_has_under_25_square_millimetres_and_lies_within_300_mm():
    plate = box(0, 0, 1000, 1000)
    near, far, small, large = (
        box(-400, 0, -290, 90),
        box(-400, 0, -310, 90),
        box(9, 9, 14, 13.9),
        box(9, 9, 14, 14.1),
    )
    assert [contact_of(Support(one), plate).equals(one) for one in (near, far, small, large)] == [0, 1, 0, 1]


@pytest.mark.parametrize(("kink", "count"), [(0.95, 1), (1.05, 2)])
def test_a_seam_is_straight_within_a_millimetre(kink, count):
    second = Panel(box(100, 5, 1900, 900), CLT)
    kinked = Panel(shapely.Polygon([(0, -900), (2000, -900), (2000, 0), (1000, kink / 0.92), (0, 0)]), CLT)
    assert len(seams_between([kinked, second])) == count


def test_a_piece_of_seam_takes_the_mean_of_eight_points():
    """The midpoint rule gives 1/3 - 1/(12 n²) for t²."""
    meshes = side_by_side(slab(400, 400), slab(400, 400, 400), 4000)
    x = meshes[0].in_plane(
        meshes[0].centres + meshes[0].halves * [(i, j) for i in (-1, 0, 1) for j in (-1, 0, 1)]
    )[:, 0]
    w = np.zeros(2 * meshes[0].size)
    w[3 * meshes[0].nodes[0]] = (x / 400) ** 2
    assert seam_links(meshes, [Seam(0, 1, (0, 400), (400, 400))]).rows @ w == approx([1 / 3 - 1 / 768])


@pytest.mark.parametrize(("length", "steps"), [(40, 1), (100, 2), (101, 3)])
def test_a_line_load_is_integrated_with_two_points_in_each_50_mm(length, steps):
    assert _samples(LineLoad(3, (0, 0), (length, 0)))[1] == approx([3 * length / 2 / steps] * 2 * steps)


@pytest.mark.parametrize(("overlap", "y"), [(0.95, 300), (1.05, 0.5)])
def test_a_patch_with_a_square_millimetre_on_the_plate_acts_there_and_else_nearest_to_its_middle(overlap, y):
    mesh = Mesh(slab(800, 800), [], 4000)
    area = box(-900, 0, -100, 600) | box(-100, 0, overlap, 1)
    forces = nodal_forces([mesh], [[PatchLoad(1, area)]])[0, 3 * mesh.nodes[0]]
    assert forces @ np.tile([0, 400, 800], 3) == approx(y, abs=0.1)


def test_a_whole_cell_is_not_joined_to_a_cut_one_across_a_slot():
    mesh = Mesh(Panel(box(0, 0, 400, 400) | box(405, 0, 800, 400), CLT), [], 4000)
    assert (sorted(mesh.whole), len(set(mesh.bodies))) == ([False, True], 2)


def test_places_are_rounded_to_a_millionth_of_a_millimetre():
    mesh = Mesh(slab(400, 400), [], 4000)
    assert mesh.local(mesh.origin + np.array([4e-7, 6e-7])).tolist() == [0, 1e-6]


def test_a_bent_line_of_load_gets_a_grid_line_along_each_leg():
    line = shapely.LineString([(500, 100), (2345, 100), (2345, 900), (3500, 900)])
    assert 2345 in grid_lines(box(0, 0, 4000, 1000), [line], 400, 0)


def test_in_a_crowd_lines_are_kept_further_apart_by_half_each_time():
    """At most 32 lines: 15 mm leave 68 and 22.5 mm leave 44, so 33.75 mm it is."""
    posts = [shapely.Point(x, 50) for x in range(1, 1000)]
    assert np.diff(grid_lines(box(0, 0, 1000, 100), posts, 1000, 0))[:3].tolist() == [34] * 3


def bays_of(xs, w, walls):
    points = np.column_stack([xs, np.zeros(len(xs))])
    bearing = shapely.union_all([box(x - 50, -500, x + 50, 500) for x in walls])
    solution = Solution((Field(points, np.array([w], float), *[None] * 5),), (), (), np.ones(1), bearing, 400)
    return bays(solution, 0, slab(9000, 1000))


@pytest.mark.parametrize(("between", "count"), [(23, 1), (24, 2)])
def test_a_peak_is_the_lowest_of_the_25_nearest_points(between, count):
    xs = [1000, *np.linspace(1001, 1100, between), 3500]
    assert len(bays_of(xs, [5, *[1] * between, 9], (0, 2000, 5000))) == count


@pytest.mark.parametrize(("second", "count"), [(2020, 1), (2030, 2)])
def test_spans_are_alike_if_they_round_to_the_same_50_mm(second, count):
    xs = [*np.linspace(900, 1000, 30), *np.linspace(3000, 3100, 30)]
    assert len(bays_of(xs, [*range(30)] * 2, (0, 2000, 2000 + second))) == count


def test_a_panel_of_few_points_has_its_bay_too():
    assert [bay.length for bay in bays_of([900, 1000], [1, 2], (0, 2000))] == [2000]
