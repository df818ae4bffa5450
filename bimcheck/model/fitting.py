"""Finds the box that a mesh was cut from, by the directions of its faces."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from bimcheck.model.arrays import Array, Table, area_vectors, batches, components, cross, dots, norms, units
from bimcheck.model.records import Mesh

_ON_FACE = 0.25
"""In mm: a corner this near to a face of the box lies on it."""
_PARALLEL = np.cos(np.radians(0.3))
_ROOMIER = 1.25
"""A box may be this much larger than the smallest, if more of the mesh's faces follow it."""
_DEAR = 8
"""So many times fewer triangles than elsewhere are taken at once, and stay in the processor's cache."""
_FARTHEST = 1e12
"""In mm. A coordinate beyond this is damage, not a site."""


@dataclass
class Fits(Table):
    """A box for each mesh, longest side first. A mesh that cannot be measured has the size 0."""

    centre: Array
    axes: Array
    size: Array
    is_box: Array
    is_stacked: Array
    """It fills the box, but has faces inside it: it is several bodies without a gap."""
    fill: Array
    """The share of the box's volume that the mesh takes."""


def fit_boxes(meshes: Sequence[Mesh]) -> Fits:
    n = len(meshes)
    no = np.zeros(n, bool)
    fits = Fits(np.zeros((n, 3)), np.tile(np.eye(3), (n, 1, 1)), np.zeros((n, 3)), no, no.copy(), np.zeros(n))
    for rows, triangles in _alike(meshes):
        origin = triangles[:, 0, 0].copy()
        triangles -= origin[:, None, None]
        found = _fit(triangles, firsts=1, seconds=1)
        cut = np.flatnonzero(~found.is_box)
        if len(cut):
            found.put(cut, _fit(triangles[cut], firsts=3, seconds=4))
        found.centre += origin
        fits.put(rows, found)
    order = np.argsort(-fits.size, axis=1, kind="stable")
    fits.size = np.take_along_axis(fits.size, order, axis=1)
    fits.axes = np.take_along_axis(fits.axes, order[..., None], axis=1)
    return fits


def count_pieces(meshes: Sequence[Mesh]) -> Array:
    """How many separate bodies each mesh holds. Stray slivers do not count."""
    pieces = np.ones(len(meshes), int)
    for rows, triangles in _alike(meshes):
        areas = norms(area_vectors(triangles))
        owner = np.repeat(np.arange(len(rows)), areas.shape[1])
        grid = np.round((triangles - triangles[:, :1, :1]) * 20).reshape(-1, 3)
        keys = np.column_stack([np.repeat(owner, 3), grid])
        order = np.lexsort(keys.T)
        corner = np.empty(len(order), int)
        corner[order] = np.cumsum(np.append(False, np.diff(keys[order], axis=0).any(axis=1)))
        a, b, c = corner.reshape(-1, 3).T
        body = components(np.append(a, a), np.append(b, c))[a]
        bodies, first = np.unique(body, return_index=True)
        real = np.bincount(body, areas.ravel())[bodies] > 1e-3 * areas.sum(axis=1)[owner[first]]
        joined = _lie_along_each_other(triangles, corner.reshape(len(rows), -1, 3))
        pieces[rows] = np.bincount(owner[first], real, len(rows)) + joined
    return pieces


def _lie_along_each_other(triangles: Array, corners: Array) -> Array:
    """Which meshes hold bodies that share a long face: plies side by side, or one body twice.

    Two faces meet in an edge of one body, and four in an edge that two bodies share. The boards of a box
    section share single edges, but no two of one triangle.
    """
    onward = np.roll(corners, 1, axis=2)
    edges = np.minimum(corners, onward) * (corners.max() + 1) + np.maximum(corners, onward)
    # A triangle without an area would count its edge twice.
    real = np.repeat((corners != onward).all(axis=2), 3).reshape(corners.shape)
    _, edge, uses = np.unique(np.where(real, edges, -1).ravel(), return_inverse=True, return_counts=True)
    shared = real & (uses[edge] >= 4).reshape(corners.shape)
    lengths = norms(triangles - np.roll(triangles, 1, axis=2))
    extent = norms(np.ptp(triangles, axis=(1, 2)))
    long = (lengths * shared).sum(axis=(1, 2)) / 4 > extent / 2
    return np.asarray(long & (shared.sum(axis=2) >= 2).any(axis=1))


def _alike(meshes: Sequence[Mesh]) -> Iterator[tuple[Array, Array]]:
    """The sound meshes, in batches with equally many triangles: their numbers and their corners."""
    groups = defaultdict(list)
    for row, mesh in enumerate(meshes):
        groups[len(mesh.vertices), len(mesh.faces)].append(row)
    for (vertex_count, face_count), group in groups.items():
        if not vertex_count or not face_count:
            continue
        for batch in batches(np.full(len(group), _DEAR * face_count)):
            rows = group[batch]
            vertices = np.array([meshes[row].vertices for row in rows], float)
            faces = np.array([meshes[row].faces for row in rows])
            sound = (np.abs(vertices) < _FARTHEST).all(axis=(1, 2)) & (faces.max(axis=(1, 2)) < vertex_count)
            kept = np.flatnonzero(sound)
            if len(kept):
                corners = faces[kept] + (kept * vertex_count)[:, None, None]
                yield np.array(rows)[kept], vertices.reshape(-1, 3).take(corners, axis=0)


def _directions(normals: Array, weights: Array, count: int) -> Iterator[Array]:
    """The normals of the heaviest triangles, each direction once."""
    meshes = np.arange(len(normals))
    direction = normals[meshes, weights.argmax(axis=1)]
    yield direction
    for _ in range(count - 1):
        weights = np.where(np.abs(dots(normals, direction[:, None])) > _PARALLEL, weights * 1e-6, weights)
        direction = normals[meshes, weights.argmax(axis=1)]
        yield direction


def _frames(normals: Array, areas: Array, firsts: int, seconds: int) -> Iterator[Array]:
    """Sets of axes that follow one large face, and the edge that it shares with another.

    No large face follows the chord of a pitched cambered beam, so a level set is tried too.
    """
    for rank, first in enumerate(_directions(normals, areas, firsts)):
        across = 1 - dots(normals, first[:, None]) ** 2
        level = [np.broadcast_to((0.0, 0.0, 1.0), first.shape)] if firsts > 1 and rank == 0 else []
        edges = cross(first, np.array([*_directions(normals, areas * across, seconds), *level]))
        edges = units(edges) * (norms(edges) > 0.02)[..., None]
        yield from np.stack([np.broadcast_to(first, edges.shape), cross(edges, first), edges], axis=2)


def _project(triangles: Array, axes: Array) -> Array:
    """Coordinates by mesh, axis and corner."""
    local: Array = axes @ triangles.reshape(len(triangles), -1, 3).transpose(0, 2, 1)
    return local


def _best_frame(triangles: Array, normals: Array, areas: Array, frames: list[Array]) -> Array:
    """Among the tight boxes, the one that most of the surface follows; in a tie the one that is level."""
    if len(frames) == 1:
        return frames[0]
    volumes = np.array([np.ptp(_project(triangles, axes), axis=2).prod(axis=1) for axes in frames])
    volumes[volumes <= 0] = np.inf
    follows = [np.abs(axes @ normals.transpose(0, 2, 1)).max(axis=1) > _PARALLEL for axes in frames]
    shares = (np.array(follows) * areas).sum(axis=2) / np.maximum(areas.sum(axis=1), 1e-30)
    stacked = np.array(frames)
    score = shares + 1e-4 * np.abs(stacked[..., 2]).max(axis=2)
    best = np.where(volumes <= _ROOMIER * volumes.min(axis=0), score, -1).argmax(axis=0)
    chosen: Array = stacked[best, np.arange(len(best))]
    return chosen


def _fit(triangles: Array, firsts: int, seconds: int) -> Fits:
    vectors = area_vectors(triangles)
    areas = norms(vectors)
    normals = vectors / np.maximum(areas, 1e-30)[..., None]
    axes = _best_frame(triangles, normals, areas, list(_frames(normals, areas, firsts, seconds)))
    local = _project(triangles, axes)
    low, high = local.min(axis=2), local.max(axis=2)
    size, middle = high - low, (low + high) / 2
    centre = (middle[:, None] @ axes)[:, 0]
    local -= middle[..., None]
    is_box, mean_size = _fills_box(local, areas, size)
    volume = np.abs(dots(vectors, triangles[:, :, 0] - centre[:, None]).sum(axis=1)) / 3
    fill = np.where(is_box, 1.0, volume / np.maximum(size.prod(axis=1), 1e-30))
    middles = (local[..., 0::3] + local[..., 1::3] + local[..., 2::3]) / 3
    inner_area = dots(areas, (np.abs(middles) < size[..., None] / 2 - 2).all(axis=1).astype(float))
    # Any real hole or slot takes more away than a film of 0.1 mm on its walls.
    is_stacked = ~is_box & (np.abs(size.prod(axis=1) - volume) < 0.1 * inner_area)
    return Fits(centre, axes, np.where(is_box[:, None], mean_size, size), is_box, is_stacked, fill)


def _fills_box(local: Array, areas: Array, size: Array) -> tuple[Array, Array]:
    """Whether the triangles are the six faces of the box and no more, and the mean distances of those faces.

    This holds for any triangulation and winding, and sees the smallest hole by its walls.
    """
    a, b, c = local[..., 0::3], local[..., 1::3], local[..., 2::3]
    near = size[..., None] / 2 - _ON_FACE
    on_face = (np.minimum(np.minimum(a, b), c) > near) | (np.maximum(np.maximum(a, b), c) < -near)
    weights = on_face * areas[:, None]
    covered = weights.sum(axis=2)
    closed = covered * size > 0.98 * 2 * size.prod(axis=1, keepdims=True)
    is_box = (on_face.any(axis=1) | (areas < 0.5)).all(axis=1) & closed.all(axis=1)
    return is_box, 2 * dots(weights, np.abs(a + b + c)) / 3 / np.maximum(covered, 1e-30)
