"""Triangles in world millimetres: from ifclite-geom, which is quick, and from OpenCASCADE for the rest."""

import os
from collections.abc import Collection
from concurrent.futures import Future, ThreadPoolExecutor

import ifclite_geom
import numpy as np

from bimcheck.common.errors import InputError
from bimcheck.common.sharing import may_fork
from bimcheck.common.text import msg
from bimcheck.ifc import limits
from bimcheck.ifc.bodies import Bodies
from bimcheck.ifc.index import Index
from bimcheck.ifc.kernel import Buffers, mesh_exactly
from bimcheck.ifc.scan import Mask
from bimcheck.ifc.soundness import closed, cut_as_modelled
from bimcheck.model.records import Mesh

# ifclite-geom works in single precision. This makes it do so around each element, not around the site.
os.environ["IFC_LITE_LOCAL_FRAME"] = "1"

_FACES = ("IfcFace", "IfcTessellatedFaceSet")
_MAY_BE_OPEN = (*_FACES, "IfcBooleanResult", "IfcExtrudedAreaSolidTapered")
_BOX_TRIANGLES = 12
_BATCH = 3000
_WORTH_A_THREAD = 100
_SIMPLE_TRIANGLES = 200
_FARTHEST = 1e9
"""In metres; beyond any map."""


class Mesher:
    """All by row. An element without a usable body is absent from every answer."""

    def __init__(self, index: Index, bodies: Bodies) -> None:
        self._index, self._bodies = index, bodies
        self._triangles = bodies.triangles()
        self._unusual = bodies.unusual()
        self._begun: list[tuple[list[int], Future[dict[int, Buffers]]]] = []

    def begin(self, sound: Mask) -> None:
        """Start on the simple beams and columns, which are nearly always wanted, while the rest is read."""
        index, bodies = self._index, self._bodies
        simple = sound & bodies.has_body & (self._triangles < _SIMPLE_TRIANGLES)
        simple &= index.of_class("IfcBeam", "IfcColumn", "IfcMember")
        simple &= ~bodies.built_from(index.of_class("IfcBooleanResult") | bodies.drawn) & ~self._unusual
        simple[bodies.with_openings(np.flatnonzero(simple).tolist())] = False
        rows = np.flatnonzero(simple).tolist()
        if len(rows) >= _WORTH_A_THREAD:
            thread = ThreadPoolExecutor(1)
            # Only the library's part: any Python in that thread would keep waiting for its turn.
            self._begun = [
                (batch, thread.submit(_meshed, bodies.extract(batch), set(index.ids[batch].tolist())))
                for batch in _batches(rows)
            ]
            thread.shutdown(wait=False)

    def mesh(self, rows: list[int], rough: Collection[int] = ()) -> dict[int, Mesh]:
        """For the `rough` rows, only their place and outline matter."""
        if not rows:
            return {}
        self._refuse_too_many_triangles(rows)
        index, bodies, unusual = self._index, self._bodies, self._unusual
        drawable = set(bodies.drawable([row for row in rows if row not in rough]))
        rows = [row for row in rows if row in rough or row in drawable]
        misread = bodies.misread(rows)
        meshes = self._quickly(
            [row for row in rows if not misread[row] and (row in rough or not unusual[row])]
        )
        exacting = [row for row in meshes if row not in rough]
        with_openings = bodies.with_openings(exacting)
        may_be_open = bodies.built_from(index.of_class(*_MAY_BE_OPEN)) | index.marked(with_openings)
        doubtful = self._wrongly_cut(with_openings, meshes, unusual | misread)
        for batch in _batches([row for row in exacting if may_be_open[row]]):
            doubtful.update(np.array(batch)[~closed([meshes[row] for row in batch])].tolist())
        kept = {row: mesh for row, mesh in meshes.items() if row not in doubtful}
        # OpenCASCADE gives a taper its ends twice, and then cuts it wrongly.
        tapered = bodies.built_from_in_body(index.of_class("IfcExtrudedAreaSolidTapered")) >= 0
        left = [row for row in rows if row not in kept]
        return kept | self.exactly(
            [row for row in left if row in rough or not tapered[[row, *bodies.openings(row)]].any()]
        )

    def exactly(self, rows: list[int]) -> dict[int, Mesh]:
        if not rows:
            return {}
        rows = self._bodies.drawable(rows)
        ids = self._index.ids[rows].tolist()
        buffers = mesh_exactly(self._bodies.extract(rows), ids, limits.KERNEL_SECONDS, fork=may_fork())
        meshes = self._meshes(rows, buffers)
        # A solid must come out closed. Faces may have been modelled open.
        of_faces = self._bodies.built_from(self._index.of_class(*_FACES))
        return {row: mesh for row, mesh in meshes.items() if of_faces[row] or closed([mesh])[0]}

    def _quickly(self, rows: list[int]) -> dict[int, Mesh]:
        begun = {row for batch, _ in self._begun for row in batch}
        meshes: dict[int, Mesh] = {}
        for batch in _batches([row for row in rows if row not in begun]):
            meshes |= self._meshes(batch, self._buffers(batch, cut=True))
        wanted = set(rows)
        for batch, job in self._begun:
            if asked := [row for row in batch if row in wanted]:
                meshes |= self._meshes(asked, self._without_strays(batch, True, job.result()))
            job.cancel()
        self._begun = []
        return meshes

    def _buffers(self, rows: list[int], cut: bool) -> dict[int, Buffers]:
        buffers = _meshed(self._bodies.extract(rows, cut), set(self._index.ids[rows].tolist()))
        return self._without_strays(rows, cut, buffers)

    def _without_strays(self, rows: list[int], cut: bool, buffers: dict[int, Buffers]) -> dict[int, Buffers]:
        """The library works around the middle of all it is given, so a stray element distorts the others."""
        if strays := _strays(buffers):
            near = [row for row in rows if self._index.ids[row] not in strays]
            return self._buffers(near, cut) if near else {}
        return buffers

    def _meshes(self, rows: list[int], buffers: dict[int, Buffers]) -> dict[int, Mesh]:
        ids = self._index.ids[rows].tolist()
        found = {
            row: pair for row, key in zip(rows, ids, strict=True) if (pair := buffers.get(key)) and all(pair)
        }
        if not found:
            return {}
        points = np.frombuffer(b"".join([vertices for vertices, _ in found.values()])).reshape(-1, 3) * 1000
        ends = np.cumsum([0] + [len(vertices) // 24 for vertices, _ in found.values()]).tolist()
        finite = np.logical_and.reduceat(np.isfinite(points).ravel(), 3 * np.array(ends[:-1])).tolist()
        # Most meshes have the faces of a box, and share them.
        distinct = {faces for _, faces in found.values()}
        tables = {faces: np.frombuffer(faces, np.uint32).reshape(-1, 3) for faces in distinct}
        return {
            row: Mesh(points[ends[n] : ends[n + 1]], tables[faces])
            for n, (row, (_, faces)) in enumerate(found.items())
            if finite[n]
        }

    def _wrongly_cut(self, rows: list[int], meshes: dict[int, Mesh], untrusted: Mask) -> set[int]:
        """Only plain, box-like openings can be confirmed."""
        wrong = set()
        for batch in _batches(rows):
            openings = {row: self._bodies.openings(row) for row in batch}
            apart = list({*batch, *(opening for own in openings.values() for opening in own)})
            uncut = self._meshes(apart, self._buffers(apart, cut=False))
            for row, own in openings.items():
                plain = all(
                    o in uncut and len(uncut[o].faces) <= _BOX_TRIANGLES and not untrusted[o] for o in own
                )
                if not (
                    plain
                    and row in uncut
                    and cut_as_modelled(meshes[row], uncut[row], [uncut[o] for o in own])
                ):
                    wrong.add(row)
        return wrong

    def _refuse_too_many_triangles(self, rows: list[int]) -> None:
        index, bodies, of_entry = self._index, self._bodies, self._triangles
        estimates = of_entry[rows]
        if cut := {row: of_entry[bodies.openings(row)].sum() for row in bodies.with_openings(rows)}:
            estimates += [cut.get(row, 0) for row in rows]
        if estimates.max() > limits.ELEMENT_TRIANGLES:
            cause = msg(
                "an element has more than the limit of {limit} triangles", limit=limits.ELEMENT_TRIANGLES
            )
            raise index.text.refusal(cause, index.offset(rows[estimates.argmax()]))
        if estimates.sum() > limits.TRIANGLES:
            cause = msg("the structure has more than the limit of {limit} triangles", limit=limits.TRIANGLES)
            raise InputError(index.text.path, cause)


def _meshed(model: bytes, ids: set[int]) -> dict[int, Buffers]:
    try:
        elements = ifclite_geom.geometry_data_buffers(model, ids=ids)
    except BaseException as error:
        # A panic in Rust arrives as a class that derives from BaseException and cannot be imported.
        if isinstance(error, RuntimeError) or type(error).__name__ == "PanicException":
            return {}
        raise
    return {key: (found["vertices"], found["faces"]) for key, found in elements["elements"].items()}


def _strays(buffers: dict[int, Buffers]) -> set[int]:
    corners = {key: vertices[:24] for key, (vertices, _) in buffers.items() if vertices}
    distances = np.abs(np.frombuffer(b"".join(corners.values())).reshape(-1, 3)).max(axis=1).tolist()
    return {key for key, distance in zip(corners, distances, strict=True) if not distance < _FARTHEST}


def _batches(rows: list[int]) -> list[list[int]]:
    return [rows[start : start + _BATCH] for start in range(0, len(rows), _BATCH)]
