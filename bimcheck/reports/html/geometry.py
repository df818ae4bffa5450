"""The solids of the 3D view, as one array of integers for `meshes.js`."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from bimcheck.common.text import Text, msg
from bimcheck.model.elements import Element
from bimcheck.model.records import Mesh
from bimcheck.model.solid import Solid

MOST_TRIANGLES = 1_000_000
"""Beyond this the most elaborate solids are drawn as their boxes."""

_STEPS_PER_MM = 10
_EMPTY = Mesh(np.empty((0, 3)), np.empty((0, 3), np.uint32))
_CORNERS = np.array(list(product((-0.5, 0.5), repeat=3)))
_SIDES = np.array(
    [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)], np.uint32
)
_BOX = np.concatenate([_SIDES[:, :3], _SIDES[:, [0, 2, 3]]])


class Scene(NamedTuple):
    meshes: bytes
    """Each element's numbers of vertices and of triangles, then all vertices, then all triangles.

    A vertex is its step from the one before in tenths of a mm, so that like solids compress to nothing.
    """
    origin: list[float]
    """The world point that the vertices start from. A GPU cannot resolve site coordinates."""
    note: Text | None


def scene_of(elements: Sequence[Element], marks: Sequence[Mesh] = ()) -> Scene:
    meshes = [element.measured.mesh if element.measured else _EMPTY for element in elements]
    boxed = _too_elaborate(meshes)
    for index in boxed:
        meshes[index] = _box(elements[index].solid)
    meshes += marks
    counts = np.array([(len(mesh.vertices), len(mesh.faces)) for mesh in meshes], int)
    vertices = np.concatenate([mesh.vertices for mesh in (_EMPTY, *meshes)])
    faces = np.concatenate([mesh.faces for mesh in (_EMPTY, *meshes)])
    some = vertices[:: 1 + len(vertices) // 10_000]
    origin = np.sort(some, axis=0)[len(some) // 2].round() if len(vertices) else np.zeros(3)
    grid = np.clip(np.rint((vertices - origin) * _STEPS_PER_MM), -1e9, 1e9)
    steps = np.diff(grid, axis=0, prepend=np.zeros((1, 3)))
    note = msg("To keep the page small, the {n} most elaborate solids are drawn as boxes.", n=len(boxed))
    data = b"".join(part.astype("<i4").tobytes() for part in (counts, steps, faces))
    return Scene(data, origin.tolist(), note if boxed else None)


def _too_elaborate(meshes: Sequence[Mesh]) -> list[int]:
    sizes = [len(mesh.faces) for mesh in meshes]
    excess = sum(sizes) - MOST_TRIANGLES
    boxed = []
    for index in sorted(range(len(sizes)), key=sizes.__getitem__, reverse=True):
        if excess <= 0 or sizes[index] <= len(_BOX):
            break
        boxed.append(index)
        excess -= sizes[index] - len(_BOX)
    return boxed


def _box(solid: Solid) -> Mesh:
    corners = _CORNERS * (solid.length, solid.width, solid.depth)
    return Mesh(corners @ np.array([solid.x, solid.y, solid.z]) + solid.centre, _BOX)
