"""Tests of a mesh that find where the quick mesher went wrong."""

import numpy as np
from numpy.typing import NDArray

from bimcheck.ifc.scan import Mask
from bimcheck.model.records import Mesh

Floats = NDArray[np.float64]

_NOISE = 0.03
"""In mm. The mesher puts cut edges on a grid of 1/65536 m."""

_MOST_OPEN = 1e-5
_MOST_TRIANGLES = 2000


def closed(meshes: list[Mesh]) -> Mask:
    """The area vectors of a closed surface cancel out."""
    if not meshes:
        return np.zeros(0, np.bool_)
    areas = _area_vectors(np.concatenate([mesh.vertices[mesh.faces] for mesh in meshes]))
    starts = np.cumsum([0] + [len(mesh.faces) for mesh in meshes[:-1]])
    whole = np.add.reduceat(np.linalg.norm(areas, axis=1), starts)
    result: Mask = np.linalg.norm(np.add.reduceat(areas, starts), axis=1) < _MOST_OPEN * whole
    return result


def cut_as_modelled(cut: Mesh, uncut: Mesh, openings: list[Mesh]) -> bool:
    """Whether every face lies on the body or on an opening, and no opening was skipped.

    ifclite-geom is made for viewers: it carries a pocket through, and squares an oblique or blind hole.
    """
    if max(len(cut.faces), len(uncut.faces)) > _MOST_TRIANGLES:
        return False
    origin = uncut.vertices[0]
    triangles, body = cut.vertices[cut.faces] - origin, uncut.vertices - origin
    body_normals, body_offsets = _planes(body[uncut.faces])
    new = triangles[~_on_a_plane(triangles, body_normals, body_offsets)]
    explained = np.zeros(len(new), np.bool_)
    for opening in openings:
        corners = opening.vertices - origin
        normals, offsets = _planes(corners[opening.faces])
        if _apart(body, corners, np.concatenate([normals, body_normals])):
            continue
        heights, extent = new @ normals.T, corners @ normals.T
        inside = (heights > extent.min(axis=0) - _NOISE) & (heights < extent.max(axis=0) + _NOISE)
        reveals = inside.all(axis=(1, 2)) & _on_a_plane(new, normals, offsets)
        if not reveals.any():
            return False
        explained |= reveals
    return bool(explained.all())


def _area_vectors(triangles: Floats) -> Floats:
    return np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]).astype(np.float64)


def _planes(triangles: Floats) -> tuple[Floats, Floats]:
    areas = _area_vectors(triangles)
    sizes = np.linalg.norm(areas, axis=1)
    normals = areas[sizes > 0] / sizes[sizes > 0, None]
    return normals, (normals * triangles[sizes > 0, 0]).sum(axis=1)


def _on_a_plane(triangles: Floats, normals: Floats, offsets: Floats) -> Mask:
    return np.asarray(
        np.abs(triangles @ normals.T - offsets).max(axis=1).min(axis=1, initial=np.inf) < _NOISE
    )


def _apart(first: Floats, second: Floats, axes: Floats) -> bool:
    a, b = first @ axes.T, second @ axes.T
    return bool(((a.min(axis=0) > b.max(axis=0) - _NOISE) | (b.min(axis=0) > a.max(axis=0) - _NOISE)).any())
