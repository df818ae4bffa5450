"""The solver's own linear algebra and searches, beside numpy's and scipy's plain ones."""

import numpy as np
import pytest
import shapely
from pytest import approx
from scipy.optimize import nnls
from scipy.spatial import KDTree
from shapely import box

from bimcheck.analysis.plates import Panel, Seam, element
from bimcheck.analysis.plates.contact import complementary
from bimcheck.analysis.plates.fronts import Factors
from bimcheck.analysis.plates.links import seam_links, support_links
from bimcheck.analysis.plates.peaks import peaks_of
from bimcheck.analysis.plates.rows import Rows
from tests.plates.slabs import CLT, side_by_side


@pytest.mark.parametrize("seed", range(4))
def test_fronts_solve_what_the_whole_matrix_does(seed):
    rng = np.random.default_rng(seed)
    hole = shapely.Point(rng.uniform(600, 2400), 800).buffer(300)
    panels = Panel(box(0, 0, 3000, 1600) - hole, CLT, seed / 3), Panel(box(0, 1600, 3000, 2400), CLT)
    meshes = side_by_side(*panels, 450)
    held = support_links(meshes, [box(0, 0, 100, 2400), box(2000, 0, 2900, 1500)])
    rows = Rows.stacked([held.rows, seam_links(meshes, [Seam(0, 1, (0, 1600), (3000, 1600))]).rows])
    springs, size = rng.uniform(1e6, 3e6, rows.count), sum(mesh.size for mesh in meshes)
    dense = rows @ np.eye(size)
    matrix = dense.T @ (springs[:, None] * dense)
    for mesh in meshes:
        matrices, kinds = mesh.matrices()
        np.add.at(matrix, (mesh.unknowns[:, :, None], mesh.unknowns[:, None]), matrices[kinds])
    pushes = rng.normal(size=(rows.count, 2))
    forces = rows.spread(pushes, size)
    factors, expected = Factors(meshes, rows, springs, forces), dense @ np.linalg.solve(matrix, forces)
    for found in rows @ factors.displacements, rows @ factors.moved(pushes), factors.pressed(pushes):
        assert found == approx(expected, abs=1e-7 * np.abs(expected).max())


@pytest.mark.parametrize("seed", range(30))
def test_the_gaps_are_those_of_least_squares(seed):
    rng = np.random.default_rng(seed)
    count = rng.integers(1, 40)
    root = np.linalg.qr(rng.normal(size=(count, count)))[0] * 10 ** rng.uniform(-3, 0, (count, 1))
    target, start = rng.normal(size=count), np.maximum(rng.normal(size=count), 0) * (seed % 2)
    expected = nnls(root, target, maxiter=10_000)[0]
    assert complementary(root.T @ root, -root.T @ target, start) == approx(expected, rel=1e-5, abs=1e-6)


@pytest.mark.parametrize("seed", range(12))
def test_peaks_are_those_among_the_nearest_points(seed):
    rng = np.random.default_rng(seed)
    x, y = (np.cumsum(10 ** rng.uniform(0, rng.uniform(1, 3), count)) for count in (40, 25))
    points = np.array([(a, b) for a in x for b in y])[rng.random(1000) > seed % 3 / 4]
    w = np.sin(points @ rng.normal(size=(2, 3)) / 90).T + rng.normal(size=(3, len(points))) / 30
    around = KDTree(points).query(points, 25)[1]
    is_peak = (w >= w[:, around].max(axis=2)) & (w > 0.02 * np.abs(w).max(axis=1, keepdims=True))
    c, s = np.cos(seed), np.sin(seed)
    assert (
        peaks_of(points @ [[c, s], [-s, c]], w, seed).tolist() == np.flatnonzero(is_peak.any(axis=0)).tolist()
    )


def test_a_box_is_integrated_as_any_other_piece():
    low = np.random.default_rng(1).uniform(-300, 40, (20, 2))
    centres, halves = np.zeros((20, 2)), np.tile((200.0, 150.0), (20, 1))
    pieces = shapely.box(*low.T, *(low + 320).T) & box(-200, -150, 200, 150)
    expected = element.shape_integrals(pieces, centres, halves)
    assert element.box_integrals(low, low + 320, centres, halves) == approx(expected, abs=1e-6)
