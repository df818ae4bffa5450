"""Contacts between real solids, found from the faces that look at each other."""

from dataclasses import dataclass

import numpy as np

from bimcheck.model.arrays import (
    Array,
    Table,
    areas_and_centres,
    batches,
    best_rows,
    clip_all,
    cross,
    dots,
    least,
    norms,
    spread,
    units,
)
from bimcheck.model.bodies import BRIDGE, SLACK, STEEPEST, TOUCH, Contacts
from bimcheck.model.surfaces import Surfaces

FACING = 0.2
"""The least cosine between a face and the reverse of one that looks at it."""
FLUSH = float(np.cos(np.radians(1.5)))
_LEAST_AREA = 30.0
"""In mm². An edge that rests on a face comes near it over more than this, and a corner over less."""
_MOST_FACES = 12


@dataclass
class _Views(Table):
    """The parts of triangles `seen` that lie just in front of triangles `own`."""

    row: Array
    """Of the pair; the pairs are there twice, the second time the other way round."""
    own: Array
    seen: Array
    gap: Array
    area: Array
    centre: Array
    """On `own`, from the centre of its body."""
    radius: Array


def face_contacts(surfaces: Surfaces, pairs: Array) -> tuple[Array, Array, Contacts]:
    """The rows of the pairs that have a contact, whether it is flush, and the contact.

    Where two solids meet in several faces, a seat comes first, then the nearest, then the largest.
    """
    bodies, n = surfaces.bodies, len(pairs)
    both = np.concatenate([pairs, pairs[:, ::-1]])
    views = _merge(surfaces, _views(surfaces, both))
    pair, normal = both[views.row], surfaces.normal[views.own]
    at_end = np.column_stack([surfaces.at_end[views.own], surfaces.at_end[views.seen]])
    parallel = -dots(normal, surfaces.normal[views.seen]) > FLUSH
    flush = parallel & (views.gap <= TOUCH + SLACK)
    bridged = at_end[:, 0] & bodies.is_stick[pair[:, 0]]
    seat = np.abs(normal[:, 2]) >= STEEPEST
    wide = (views.area > TOUCH * 2 * views.radius) | bodies.is_connector[pair].any(axis=1)
    rests = ~parallel & seat & ~at_end[:, 0] & _cross(surfaces, pair)
    usable = np.flatnonzero((views.area > _LEAST_AREA) & (((flush | bridged) & wide) | rests))
    distance = np.where(flush, -1.0 - seat, np.where(bridged, np.round(views.gap), 2 * BRIDGE))
    keys = views.row % n, distance, ~parallel, -np.round(views.area), views.row
    best = usable[best_rows(*(key[usable] for key in keys))]
    point = bodies.centre[pair[:, 0]] + views.centre + normal * views.gap[:, None] / 2
    found = Contacts(pair, at_end, normal, views.gap, point, views.area, np.zeros(len(pair), bool))
    return views.row[best] % n, flush[best], found.take(best)


def _cross(surfaces: Surfaces, pair: Array) -> Array:
    """Not two members that run side by side: an edge between those carries nothing."""
    x = surfaces.bodies.axes[pair, 0]
    crossing: Array = (np.abs(dots(x[:, 0], x[:, 1])) < 0.99) | surfaces.bodies.is_flat[pair].any(axis=1)
    return crossing


def _views(surfaces: Surfaces, both: Array) -> _Views:
    row, triangle = surfaces.near(both)
    count = np.bincount(row, minlength=len(both))
    reverse = (row + len(both) // 2) % len(both)
    start = np.cumsum(count) - count
    found = []
    for batch in batches(count[reverse]):
        own, seen = spread(start[reverse[batch]], count[reverse[batch]])
        found.append(_look(surfaces, both, row[batch][own], triangle[batch][own], triangle[seen]))
    return _Views.join(found)


def _look(surfaces: Surfaces, both: Array, row: Array, own: Array, seen: Array) -> _Views:
    bodies = surfaces.bodies
    facing = dots(surfaces.normal.take(own, axis=0), surfaces.normal.take(seen, axis=0)) < -FACING
    row, own, seen = row[facing], own[facing], seen[facing]
    a, b = both.take(row, axis=0).T
    corners, normal = surfaces.corners.take(own, axis=0), surfaces.normal.take(own, axis=0)[:, None]
    shifts = bodies.centre[both[:, 1]] - bodies.centre[both[:, 0]]
    polygons = surfaces.corners.take(seen, axis=0) + shifts.take(row, axis=0)[:, None] - corners[:, :1]
    bridges = surfaces.at_end[own] & bodies.is_stick[a] & ~bodies.is_connector[b]
    reach = np.where(bridges, BRIDGE, TOUCH) + SLACK
    # Most lie wholly before or behind the stretch that is looked at.
    levels = np.ascontiguousarray(dots(polygons, normal).T)
    tried = np.flatnonzero((levels.min(axis=0) <= reach) & (levels.max(axis=0) >= -TOUCH - SLACK))
    row, own, seen, reach, corners, normal, polygons = (
        column.take(tried, axis=0) for column in (row, own, seen, reach, corners, normal, polygons)
    )
    base, corners = corners[:, :1], corners - corners[:, :1]
    walls = units(cross(corners[:, [1, 2, 0]] - corners, normal))
    planes = np.concatenate([normal, -normal, walls], axis=1)
    limits = np.column_stack([reach, np.full(len(row), TOUCH + SLACK), dots(walls, corners)])
    left, polygons = clip_all(polygons, planes, limits)
    heights = dots(polygons, normal[left])
    polygons = polygons - heights[..., None] * normal[left] + base[left]
    area, centre = areas_and_centres(polygons)
    radius = norms(polygons - centre[:, None]).max(axis=1)
    views = _Views(row[left], own[left], seen[left], heights.min(axis=1), area, centre, radius)
    return views.take(area > 0.05 * radius)


def _merge(surfaces: Surfaces, views: _Views) -> _Views:
    """One view for each two faces, however they were triangulated."""
    views = views.take(np.lexsort((-views.area, np.round(views.gap), views.row)))
    merged = [views.take(slice(0))]
    while len(views.row) and len(merged) <= _MOST_FACES:
        _, first, group = np.unique(views.row, return_index=True, return_inverse=True)
        lead = first[group]
        same = np.ones(len(lead), bool)
        for triangle in (views.own, views.seen):
            normal, corner = surfaces.normal[triangle], surfaces.corners[triangle, 0]
            same &= dots(normal, normal[lead]) > FLUSH
            same &= np.abs(dots(corner - corner[lead], normal[lead])) < TOUCH
        face, parts, group = views.take(first), views.take(same), group[same]
        face.area = np.bincount(group, parts.area)
        moments = [np.bincount(group, parts.area * axis) for axis in parts.centre.T]
        face.centre = np.column_stack(moments) / face.area[:, None]
        face.gap = least(group, parts.gap, len(first))
        face.radius = -least(group, -norms(parts.centre - face.centre[group]) - parts.radius, len(first))
        merged.append(face)
        views = views.take(~same)
    return _Views.join(merged)
