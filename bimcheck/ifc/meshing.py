"""Triangles in world millimetres: from ifclite-geom, and from OpenCASCADE for what that gets wrong."""

import os

import ifclite_geom
import numpy as np

from bimcheck.common.errors import InputError
from bimcheck.common.text import msg
from bimcheck.ifc import limits
from bimcheck.ifc.bodies import Bodies
from bimcheck.ifc.index import Index
from bimcheck.ifc.kernel import Buffers, mesh_exactly
from bimcheck.model.records import Mesh

# ifclite-geom works in single precision. This makes it do so around each element, not around the site.
os.environ["IFC_LITE_LOCAL_FRAME"] = "1"


def mesh_rows(index: Index, bodies: Bodies, rows: list[int]) -> dict[int, Mesh]:
    """By row. An element without a usable body is absent."""
    if not rows:
        return {}
    _refuse_too_many_triangles(index, bodies, rows)
    meshes = quick_meshes(index, bodies, rows)
    doubtful = [row for row in rows if row not in meshes]
    return meshes | exact_meshes(index, bodies, doubtful)


def quick_meshes(index: Index, bodies: Bodies, rows: list[int]) -> dict[int, Mesh]:
    ids = index.ids[rows].tolist()
    elements = ifclite_geom.geometry_data_buffers(bodies.extract(rows), ids=set(ids))["elements"]
    return _meshes(rows, ids, {key: (found["vertices"], found["faces"]) for key, found in elements.items()})


def exact_meshes(index: Index, bodies: Bodies, rows: list[int]) -> dict[int, Mesh]:
    if not rows:
        return {}
    ids = index.ids[rows].tolist()
    return _meshes(rows, ids, mesh_exactly(bodies.extract(rows), ids, limits.KERNEL_SECONDS))


def _meshes(rows: list[int], ids: list[int], buffers: dict[int, Buffers]) -> dict[int, Mesh]:
    return {
        row: Mesh(
            np.frombuffer(found[0]).reshape(-1, 3) * 1000, np.frombuffer(found[1], np.uint32).reshape(-1, 3)
        )
        for row, step_id in zip(rows, ids, strict=True)
        if (found := buffers.get(step_id)) and found[1]
    }


def _refuse_too_many_triangles(index: Index, bodies: Bodies, rows: list[int]) -> None:
    of_entry = bodies.triangles()
    estimates = of_entry[rows] + [sum(of_entry[opening] for opening in bodies.openings(row)) for row in rows]
    if estimates.max() > limits.ELEMENT_TRIANGLES:
        cause = msg("an element has more than the limit of {limit} triangles", limit=limits.ELEMENT_TRIANGLES)
        raise index.text.refusal(cause, index.offset(rows[estimates.argmax()]))
    if estimates.sum() > limits.TRIANGLES:
        cause = msg("the structure has more than the limit of {limit} triangles", limit=limits.TRIANGLES)
        raise InputError(index.text.path, cause)
