"""The measured solids as arrays, the pairs of them that are near, and the contacts found between them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from bimcheck.model.arrays import Array, Table, spread

TOUCH = 2.0
"""In mm: faces this near touch, and a contact no wider than this is a mere edge."""
BRIDGE = 50.0
"""In mm: a member that stops this far short of something still ends at it."""
STEEPEST = 0.49
"""The least vertical part of the normal of a face that something can lie on: a slope of 60°."""
SLACK = 0.03
"""In mm: noise must not decide about a distance that is exactly at a limit."""

_LAYER = 2500.0


@dataclass
class Bodies(Table):
    """`axes` holds x, y and z as rows, and `half` the half sizes along them."""

    centre: Array
    axes: Array
    half: Array
    is_box: Array
    is_flat: Array
    is_timber: Array
    is_connector: Array
    mesh: Array

    @cached_property
    def is_stick(self) -> Array:
        """It has ends, which a pad or a block of concrete has not."""
        slender = self.half[:, 0] > 2.5 * self.half[:, 1:].max(axis=1)
        sticks: Array = ~self.is_flat & ~self.is_connector & (self.is_timber | slender)
        return sticks

    @cached_property
    def is_plain(self) -> Array:
        """Its box stands for it. A hanger's box takes in the joist even where that fits loosely."""
        plain: Array = self.is_box | self.is_connector
        return plain

    def reach(self, rows: Array | slice) -> Array:
        """The half sizes of the space in which each can have a contact."""
        margins = np.where(self.is_stick[rows, None], [BRIDGE, TOUCH, TOUCH], TOUCH)
        # A bevelled end looks sideways too.
        margins[self.is_stick[rows] & ~self.is_box[rows]] = BRIDGE
        reach: Array = self.half[rows] + margins + SLACK
        return reach


@dataclass
class Contacts(Table):
    """The columns with two values are for the two bodies of `pair`; `normal` points to the second."""

    pair: Array
    at_end: Array
    """Whether the contact is on an end of a member, or on an edge of a panel."""
    normal: Array
    gap: Array
    point: Array
    area: Array
    through: Array
    """One is sunk into the other by its whole size, so it does not lie on it."""


def pair_keys(pairs: Array) -> Array:
    """One number for each pair, whichever way round it is."""
    keys: Array = pairs.min(axis=1).astype(np.int64) << 32 | pairs.max(axis=1)
    return keys


def near_pairs(bodies: Bodies) -> Array:
    """The pairs that may touch and that matter: with timber, or a connector with what it may join."""
    if not bodies.is_timber.any():
        return np.empty((0, 2), int)
    turn = _grid_of(bodies)
    centre = (bodies.centre - bodies.centre[0]) @ turn.T
    extent = (bodies.reach(slice(None))[:, None] @ np.abs(bodies.axes @ turn.T))[:, 0]
    low, high = centre - extent, centre + extent
    # The tree is flat, so the layers of the building are laid side by side in it.
    bottom, top = (np.floor(z[:, 2] / _LAYER).astype(np.int64) for z in (low, high))
    body, layer = spread(bottom, top - bottom + 1)
    shift = np.unique(layer, return_inverse=True)[1] * (high[:, 0].max() - low[:, 0].min() + 1)
    boxes = shapely.box(low[body, 0] + shift, low[body, 1], high[body, 0] + shift, high[body, 1])
    seeks = bodies.is_timber | bodies.is_connector
    seekers = np.flatnonzero(seeks[body])
    asked, hit = shapely.STRtree(boxes).query(boxes[seekers])
    a, b = body[seekers[asked]], body[hit]
    once = ((a < b) | ~seeks[b]) & (layer[hit] == np.maximum(bottom[a], bottom[b]))
    level = (low[a, 2] <= high[b, 2]) & (low[b, 2] <= high[a, 2])
    keep = once & level & ~(bodies.is_connector[a] & bodies.is_connector[b])
    return np.sort(np.column_stack([a[keep], b[keep]]), axis=1)


def _grid_of(bodies: Bodies) -> Array:
    """Axes that follow the building in plan, so that a rotated site gives no looser boxes."""
    plan = (bodies.axes[..., 0] + 1j * bodies.axes[..., 1]) ** 4
    angle = np.angle((plan * bodies.half)[bodies.is_timber].sum()) / 4
    cos, sin = np.cos(angle), np.sin(angle)
    return np.array([[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]])
