import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from bimcheck.reports.bcf.camera import HALF_WIDTH
from bimcheck.reports.bcf.raster import LABEL_BITS, rasterise

SIZE = 24


def traced(triangles):
    """The nearest triangle at each pixel, by solving for every ray."""
    across = ((np.arange(SIZE) + 0.5) / SIZE * 2 - 1) * HALF_WIDTH
    rays = np.stack([*np.meshgrid(across, across), np.ones((SIZE, SIZE))], axis=-1)
    weights = np.array([rays @ np.linalg.inv(corners) for corners in triangles])
    nearness = np.where((weights >= 0).all(axis=-1), weights.sum(axis=-1), 0)
    return np.where(nearness.max(axis=0) > 0, nearness.argmax(axis=0) + 1, 0)


@given(st.integers(0, 10_000))
def test_the_depth_buffer_agrees_with_ray_tracing_also_behind_the_camera(seed):
    triangles = np.random.default_rng(seed).uniform((-1, -1, -0.5), (1, 1, 3), (6, 3, 3))
    labels = rasterise(triangles, np.arange(1, 7), SIZE) & (1 << LABEL_BITS) - 1
    assert (labels == traced(triangles)).all()


def test_triangles_without_area_draw_nothing():
    assert not rasterise(np.ones((2, 3, 3)), np.arange(1, 3), SIZE).any()
