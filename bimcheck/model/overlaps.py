"""Contacts told from the space that two bodies share: exact for boxes that are square to each other."""

from dataclasses import dataclass

import numpy as np

from bimcheck.model.arrays import Array, Table, dots
from bimcheck.model.bodies import BRIDGE, SLACK, TOUCH, Bodies, Contacts

_SQUARE = 0.5
"""In mm: boxes that are out of square by less than this, over their length, are square to each other."""


@dataclass
class Shadows(Table):
    """For both bodies of a pair and each of their axes, where the other's box lies along that axis."""

    pair: Array
    half: Array
    middle: Array
    extent: Array
    may_touch: Array
    is_square: Array

    def shared(self) -> tuple[Array, Array]:
        """The low and the high end of what both cover. They are the wrong way round across a gap."""
        return np.maximum(-self.half, self.middle - self.extent), np.minimum(
            self.half, self.middle + self.extent
        )


def shadows(bodies: Bodies, pairs: Array) -> Shadows:
    axes, half, centre = bodies.axes[pairs], bodies.half[pairs], bodies.centre[pairs]
    cosines = np.abs(axes[:, 0] @ axes[:, 1].transpose(0, 2, 1))
    cosines = np.stack([cosines, cosines.transpose(0, 2, 1)], axis=1)
    middle = dots(axes, (centre[:, ::-1] - centre)[:, :, None])
    extent = dots(cosines, half[:, ::-1, None])
    reach = bodies.reach(pairs.ravel()).reshape(-1, 2, 3)
    may_touch = (np.abs(middle) <= reach + dots(cosines, reach[:, ::-1, None])).all(axis=(1, 2))
    skew = np.where(cosines[:, 0] < 0.5, cosines[:, 0], 0).max(axis=(1, 2))
    is_square = (skew * half.max(axis=(1, 2)) < _SQUARE) & ((cosines[:, 0] > 0.99).sum(axis=(1, 2)) == 3)
    return Shadows(pairs, half, middle, extent, np.asarray(may_touch), is_square)


def box_contacts(bodies: Bodies, boxes: Shadows) -> Contacts:
    """Of boxes that are square to each other, those that share a face or where a member stops short."""
    low, high = boxes.shared()
    wide = (high - low)[:, 0] > np.minimum(TOUCH + SLACK, boxes.half.min(axis=(1, 2))[:, None])
    facing = wide.sum(axis=1) >= 2
    found = shared_contacts(bodies, boxes.take(facing), low[facing], high[facing])
    bridged = (found.at_end & bodies.is_stick[found.pair]).any(axis=1)
    bridged &= ~bodies.is_connector[found.pair].any(axis=1)
    return found.take(found.gap <= np.where(bridged, BRIDGE, TOUCH) + SLACK)


def shared_contacts(bodies: Bodies, boxes: Shadows, low: Array, high: Array) -> Contacts:
    """A contact for each pair, from the extent of what they share along the axes of both."""
    pairs, half, rows = boxes.pair, boxes.half, np.arange(len(boxes.pair))
    shared = high - low
    at_low, at_high = low <= TOUCH - half, high >= half - TOUCH
    one_sided = at_low != at_high
    to_clear = half + boxes.extent - np.abs(boxes.middle)
    depth = np.where(one_sided, np.minimum(shared, to_clear), to_clear)
    ends = (bodies.is_flat[pairs, None] & [True, True, False]) | (
        bodies.is_stick[pairs, None] & [True, False, False]
    )
    # A joist that runs far into a beam ends at it, although lifting it out would be the shorter way.
    covered = np.clip(shared / (2 * half), 0, 1)
    buried = np.roll(covered, 1, axis=2) * np.roll(covered, 2, axis=2) > 0.51
    runs_in = ends & one_sided & buried & (covered < 0.5) & (shared > TOUCH).all(axis=2, keepdims=True)
    # In a tie the vertical wins, then the first body.
    rank = np.round(depth, 1) - 1e7 * runs_in - 0.01 * (np.abs(bodies.axes[pairs][..., 2]) > 0.7)
    side, axis = np.divmod(rank.reshape(-1, 6).argmin(axis=1), 3)
    chosen = rows, side, axis
    forwards = np.where(one_sided[chosen], at_high[chosen], boxes.middle[chosen] >= 0)
    body = pairs[rows, side]
    normal = bodies.axes[body, axis] * np.where(forwards == (side == 0), 1.0, -1.0)[:, None]
    along = np.abs(dots(bodies.axes[pairs], normal[:, None, None]))
    at_edge = bodies.is_flat[pairs] & (along[..., 2] < 0.45)
    at_tip = bodies.is_stick[pairs] & (along[..., 0] > 0.9) & (at_low | at_high)[..., 0]
    point = bodies.centre[body] + ((low + high)[rows, side, None] / 2 @ bodies.axes[body])[:, 0]
    area = shared[rows, side, (axis + 1) % 3] * shared[rows, side, (axis + 2) % 3]
    sunk = depth[chosen][:, None] > 0.9 * 2 * dots(along, half)
    crossed = (sunk & (bodies.is_stick[pairs] | ~at_edge[:, ::-1])).any(axis=1)
    through = crossed & ~at_tip.any(axis=1)
    return Contacts(
        pairs, (at_tip | at_edge) & ~through[:, None], normal, -depth[chosen], point, area, through
    )
