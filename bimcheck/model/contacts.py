"""Finds what touches what."""

from functools import partial
from itertools import chain

import numpy as np

from bimcheck.common.sharing import shared_map
from bimcheck.model.arrays import Array, alike, areas_and_centres, batches, clip_all, dots, least, spread
from bimcheck.model.bodies import SLACK, TOUCH, Bodies, Contacts, near_pairs, pair_keys
from bimcheck.model.faces import face_contacts
from bimcheck.model.overlaps import Shadows, box_contacts, shadows, shared_contacts
from bimcheck.model.surfaces import Surfaces, surfaces_of

_DEAR = 8
"""A triangle takes so many times the memory here that it takes elsewhere."""
_WORTH_A_COPY = 6
_FINE = 100
"""A mesh with more triangles than this is sampled only in the middle of each."""


def find_contacts(bodies: Bodies) -> Contacts:
    """At most one contact for each pair."""
    pairs = near_pairs(bodies)
    found, others = [], []
    for batch in batches(np.full(len(pairs), 10)):
        boxes = shadows(bodies, pairs[batch])
        plain = boxes.is_square & bodies.is_plain[boxes.pair].all(axis=1)
        found.append(box_contacts(bodies, boxes.take(boxes.may_touch & plain)))
        others.append(boxes.take(boxes.may_touch & ~plain))
    boxes = Shadows.join(others)
    if len(boxes.pair):
        firsts, number = _equal_pairs(bodies, boxes.pair)
        distinct = boxes.take(firsts)
        surfaces = surfaces_of(bodies, np.unique(distinct.pair))
        some = [distinct.take(batch) for batch in batches(_DEAR * surfaces.count[distinct.pair].sum(axis=1))]
        by_batch = shared_map(partial(_solid_contacts, surfaces), some, at_once=_WORTH_A_COPY)
        contacts = Contacts.join(list(chain(*by_batch)))
        found.append(_repeated(bodies, contacts, distinct.pair[number], boxes.pair))
    contacts = Contacts.join(found)
    return contacts.take(~_screened(bodies, contacts))


def _equal_pairs(bodies: Bodies, pairs: Array) -> tuple[Array, Array]:
    """Equal boxes that lie alike to each other, as in a row of trusses, have the same contact."""
    half = bodies.half[pairs]
    edges = bodies.axes[pairs] * half.max(axis=2)[..., None, None]
    natures = (bodies.is_box, bodies.is_flat, bodies.is_stick, bodies.is_connector)
    columns = (
        edges,
        half,
        np.diff(bodies.centre[pairs], axis=1),
        np.where(bodies.is_plain[pairs], -1, pairs),
    )
    return alike(np.hstack([a.reshape(len(pairs), -1) for a in (*columns, *(n[pairs] for n in natures))]))


def _repeated(bodies: Bodies, contacts: Contacts, models: Array, pairs: Array) -> Contacts:
    """For each of the pairs, the contact of its model, if that has one."""
    _, number = np.unique(pair_keys(np.concatenate([models, contacts.pair])), return_inverse=True)
    contact_of = np.full(len(models), -1)
    contact_of[number[len(models) :]] = np.arange(len(contacts.pair))
    contact = contact_of[number[: len(models)]]
    models, pairs, found = models[contact >= 0], pairs[contact >= 0], contacts.take(contact[contact >= 0])
    found.point += bodies.centre[pairs[:, 0]] - bodies.centre[models[:, 0]]
    found.pair = np.where(found.pair[:, :1] == models[:, :1], pairs, pairs[:, ::-1])
    return found


def _solid_contacts(surfaces: Surfaces, boxes: Shadows) -> list[Contacts]:
    """Faces that are flush come first, then an overlap, then a gap."""
    rows, flush, facing = face_contacts(surfaces, boxes.pair)
    low, high = boxes.shared()
    may_overlap = np.asarray((high > low).all(axis=(1, 2)))
    may_overlap[rows[flush]] = False
    tried = np.flatnonzero(may_overlap)
    low, high = _overlap(surfaces, boxes.take(tried))
    real = np.isfinite(low[:, 0, 0])
    overlaps = shared_contacts(surfaces.bodies, boxes.take(tried[real]), low[real], high[real])
    return [facing.take(~np.isin(rows, tried[real])), overlaps]


def _overlap(surfaces: Surfaces, boxes: Shadows) -> tuple[Array, Array]:
    """The extent of the space that two solids share, along the axes of both; infinite where there is none."""
    bodies, pairs, n = surfaces.bodies, boxes.pair, len(boxes.pair)
    row, polygons = _buried_faces(surfaces, np.concatenate([pairs, pairs[:, ::-1]]))
    row %= max(n, 1)
    local = [
        (polygons - bodies.centre[body, None]) @ bodies.axes[body].transpose(0, 2, 1) for body in pairs[row].T
    ]
    low = np.stack([least(row, points.min(axis=1), n) for points in local], axis=1)
    high = np.stack([-least(row, -points.max(axis=1), n) for points in local], axis=1)
    # Two solids in the same place have no face inside each other.
    alike = (np.abs(boxes.middle) + np.abs(boxes.extent - boxes.half) < 2 * TOUCH).all(axis=(1, 2))
    twins = np.flatnonzero(np.isinf(low[:, 0, 0]) & alike)
    twins = twins[
        surfaces.contains(pairs[twins].ravel(), np.zeros((2 * len(twins), 3))).reshape(-1, 2).all(axis=1)
    ]
    low[twins], high[twins] = boxes.take(twins).shared()
    return np.maximum(low, -boxes.half), np.minimum(high, boxes.half)


def _buried_faces(surfaces: Surfaces, pairs: Array) -> tuple[Array, Array]:
    """The parts of each first body's triangles that are inside the second, after the row of their pair."""
    bodies = surfaces.bodies
    row, triangle = surfaces.near(pairs)
    own, other = pairs[row].T
    corners = surfaces.corners[triangle] + (bodies.centre[own] - bodies.centre[other])[:, None]
    planes = np.concatenate([bodies.axes[other], -bodies.axes[other]], axis=1)
    half = np.tile(bodies.half[other], 2)
    left, polygons = clip_all(corners, planes, np.maximum(half - TOUCH - SLACK, half / 2))
    area, centre = areas_and_centres(polygons)
    # Samples are taken a little below the face, so that one that only touches is outside.
    samples = np.concatenate([centre[:, None], 0.9 * polygons + 0.1 * centre[:, None]], axis=1)
    samples -= (TOUCH + SLACK) * surfaces.normal[triangle[left], None]
    is_plain = bodies.is_plain[other[left]]
    is_fine = surfaces.count[own[left]] > _FINE
    is_buried = is_plain & (area > 0)
    # The corners are tried only where the middle is not inside, and not where they are repeated.
    is_new = np.column_stack([np.ones(len(left), bool), (polygons[:, 1:] != polygons[:, :-1]).any(axis=2)])
    for points, wanted in ((samples[:, :1], np.True_), (samples[:, 1:], is_new & ~is_fine[:, None])):
        piece, sample = np.nonzero(wanted & ~(is_plain | (area < 1) | is_buried)[:, None])
        inside = _inside_both(surfaces, own[left[piece]], other[left[piece]], points[piece, sample])
        is_buried[piece[inside]] = True
    buried = left[is_buried]
    left, polygons = clip_all(corners[buried], planes[buried], half[buried])
    return row[buried[left]], polygons + bodies.centre[other[buried[left]], None]


def _inside_both(surfaces: Surfaces, own: Array, other: Array, points: Array) -> Array:
    """The points are from the centre of the `other`."""
    centre, inside = surfaces.bodies.centre, surfaces.contains(other, points)
    inside[inside] = surfaces.contains(
        own[inside], points[inside] + centre[other[inside]] - centre[own[inside]]
    )
    return inside


def _screened(bodies: Bodies, contacts: Contacts) -> Array:
    """Gaps that are none, because the end meets something nearer: a stud does not reach through its plate."""
    structural = ~bodies.is_connector[contacts.pair].any(axis=1, keepdims=True)
    row, side = np.nonzero(contacts.at_end & bodies.is_stick[contacts.pair] & structural)
    body, gap = contacts.pair[row, side], contacts.gap[row]
    end = 2 * body + (dots(contacts.point[row] - bodies.centre[body], bodies.axes[body, 0]) > 0)
    order = np.argsort(end, kind="stable")
    count = np.bincount(end, minlength=2 * len(bodies.half))
    far = np.flatnonzero(gap > TOUCH + SLACK)
    asked, rival = spread((np.cumsum(count) - count)[end[far]], count[end[far]])
    nearer = gap[order[rival]] < gap[far[asked]] - TOUCH
    covered = np.bincount(asked, contacts.area[row[order[rival]]] * nearer, len(far))
    section = 4 * bodies.half[body[far], 1:].prod(axis=1)
    return np.isin(np.arange(len(contacts.gap)), row[far[covered > 0.55 * section]])
