import io

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

from bimcheck.model.records import Mesh
from bimcheck.model.solid import Solid
from bimcheck.reports.bcf.camera import HALF_WIDTH, corners
from bimcheck.reports.bcf.raster import LABEL_BITS, rasterise
from bimcheck.reports.bcf.snapshot import Scene

SIZE = 24


def traced(triangles):
    """The nearest triangle at each pixel, by solving for every ray."""
    across = ((np.arange(SIZE) + 0.5) / SIZE * 2 - 1) * HALF_WIDTH
    rays = np.stack([*np.meshgrid(across, across), np.ones((SIZE, SIZE))], axis=-1)
    weights = np.array([rays @ np.linalg.inv(corners) for corners in triangles])
    nearness = np.where((weights >= 0).all(axis=-1), weights.sum(axis=-1), 0)
    return np.where(nearness.max(axis=0) > 0, nearness.argmax(axis=0) + 1, 0)


def drawn(triangles):
    buffer = np.ones((SIZE, SIZE), np.int64)
    rasterise(triangles.transpose(1, 2, 0), np.arange(1, len(triangles) + 1), buffer)
    return buffer


@given(st.integers(0, 10_000))
def test_the_depth_buffer_agrees_with_ray_tracing_also_behind_the_camera(seed):
    triangles = np.random.default_rng(seed).uniform((-1, -1, -0.5), (1, 1, 3), (6, 3, 3))
    labels = drawn(triangles) & (1 << LABEL_BITS) - 1
    assert (labels == traced(triangles)).all()


def test_triangles_without_area_draw_nothing():
    assert not drawn(np.ones((2, 3, 3))).any()


SIDES = np.array([(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)])


def box_with(flipped):
    frame = (0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1), 900, 300, 500
    faces = np.concatenate([SIDES[:, :3], SIDES[:, [0, 2, 3]]])
    faces[flipped] = faces[flipped, ::-1]
    box = Solid(*frame, Mesh(corners([Solid(*frame, None, True)]), faces), True)
    scene = Scene([box])
    return np.asarray(Image.open(io.BytesIO(scene.picture(scene.camera([box], []), [box], [], "FF0000"))))


@given(st.lists(st.integers(0, 11), unique=True) | st.just(list(range(12))))
def test_a_snapshot_does_not_depend_on_how_the_faces_are_wound(flipped):
    plain = box_with([])
    assert (plain > 0).mean() > 0.2
    assert (box_with(flipped) != plain).mean() < 1e-3
