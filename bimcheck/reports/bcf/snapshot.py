"""Pictures of the solids: those of a topic in colour and always in view, their surroundings as ghosts."""

import io
from collections.abc import Iterable, Sequence
from functools import cache

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from bimcheck.model.solid import Solid
from bimcheck.reports.bcf.camera import HALF_WIDTH, Array, Camera, aimed_at
from bimcheck.reports.bcf.raster import LABEL_BITS, Integers, rasterise

Codes = NDArray[np.uint8]

SIZE = 640
CAUSE_COLOUR = "2F6FD0"
MOST_AFFECTED = 900
"""Only so many are selected and aimed at: viewers slow down beyond about a thousand components."""

_MOST_FRAMED = 250
_MOST_GHOSTS = 400
_MOST_GHOST_TRIANGLES = 20_000
_FRAMED_LENGTHS = 12
"""Solids further from the worst than this many of their lengths would all be specks."""
_LIGHT = np.array([-0.5, -0.72, -0.48])

# A layer's pixel is empty (0), or one of two tones in one of the shades, the last of which is the outline.
_SHADES = 6
_CODES = 1 + 2 * _SHADES
_SHADE_BITS = 4


class Scene:
    """All solids of the model, ready to be pictured many times."""

    def __init__(self, solids: Iterable[Solid]) -> None:
        self._solids = list(solids)
        self._index = {solid: index for index, solid in enumerate(self._solids)}
        self._centres = np.array([solid.centre for solid in self._solids]).reshape(-1, 3)
        sizes = np.array([(s.length, s.width, s.depth) for s in self._solids]).reshape(-1, 3)
        self._radii = np.linalg.norm(sizes, axis=1) / 2
        self._is_sheet = np.sort(sizes, axis=1)[:, 1] > 1000
        self._triangles = np.array([len(solid.mesh.faces) for solid in self._solids], dtype=np.int64)
        self._middle = np.median(self._centres, axis=0) if self._solids else np.zeros(3)

    def camera(self, affected: Sequence[Solid], causes: Sequence[Solid]) -> Camera:
        """Aimed at the solids, or at those around the first if they are too many or too far apart."""
        return aimed_at(self._framed(affected[:MOST_AFFECTED] or self._solids), causes[:4], self._middle)

    def picture(
        self, camera: Camera, affected: Sequence[Solid], causes: Sequence[Solid], colour: str
    ) -> bytes:
        """A PNG. Affected solids outside the framed ones are ghosts with a tint of `colour`."""
        framed = self._framed(affected[:MOST_AFFECTED])
        tinted = set(affected)
        causes = self._nearest(causes, camera.position + camera.distance * camera.direction, np.inf)
        ghosts = self._ghosts(camera, [*framed, *causes])
        sheets = [self._solids[index] for index in ghosts if self._is_sheet[index]]
        sticks = [self._solids[index] for index in ghosts if not self._is_sheet[index]]

        subject_depth, subject = _layer(camera, framed, ())
        stick_depth, stick = _layer(camera, sticks, tinted)
        sheet_depth, sheet = _layer(camera, sheets, ())
        if causes:
            cause_depth, cause = _layer(camera, causes, set(causes))
            # A cause in front of the subject only veils it.
            shown = (subject == 0) & (cause > 0)
            subject_depth = np.where(shown, cause_depth, subject_depth)
            subject = np.where(shown, cause, subject)
        is_outline = stick % _SHADES == 0
        veil = np.where(stick_depth > subject_depth, is_outline + np.uint8(1), np.uint8(0))
        glass = np.where(sheet_depth > np.maximum(subject_depth, stick_depth), np.uint8(1), np.uint8(0))
        glass[(sheet == _SHADES) & ((glass > 0) | (stick == 0)) & (subject == 0)] = 2
        index = np.where(subject > 0, (subject + _CODES) * 3 + veil, stick * 3 + glass)

        image = Image.fromarray(index)
        image.putpalette(_palette(colour))
        stream = io.BytesIO()
        image.save(stream, "PNG", compress_level=4)
        return stream.getvalue()

    def _framed(self, solids: Sequence[Solid]) -> list[Solid]:
        if not solids:
            return []
        radii = self._radii[[self._index[solid] for solid in solids]]
        reach = 2 * max(radii[0], np.median(radii)) * _FRAMED_LENGTHS
        return self._nearest(solids, np.array(solids[0].centre), reach)

    def _nearest(self, solids: Sequence[Solid], point: Array, reach: float) -> list[Solid]:
        distances = np.linalg.norm(self._centres[[self._index[solid] for solid in solids]] - point, axis=1)
        nearest = np.argsort(distances, kind="stable")[:_MOST_FRAMED]
        return [solids[index] for index in nearest if distances[index] <= reach]

    def _ghosts(self, camera: Camera, shown: Sequence[Solid]) -> Integers:
        """The solids in view that are nearest to what the camera is aimed at."""
        seen = camera.seen(self._centres)
        in_view = np.abs(seen[:, :2]).max(axis=1) - seen[:, 2] * HALF_WIDTH < self._radii * 1.2
        # What stands right before the lens would hide the rest.
        in_view &= self._is_sheet | (seen[:, 2] > 0.45 * camera.distance)
        in_view[[self._index[solid] for solid in shown]] = False
        candidates = np.flatnonzero(in_view & (self._triangles < _MOST_GHOST_TRIANGLES / 4))
        gaps = np.linalg.norm(seen[candidates] - (0, 0, camera.distance), axis=1) - self._radii[candidates]
        nearest = candidates[np.argsort(gaps, kind="stable")[:_MOST_GHOSTS]]
        return nearest[np.cumsum(self._triangles[nearest]) <= _MOST_GHOST_TRIANGLES]


def _layer(camera: Camera, solids: Sequence[Solid], second_tone: Iterable[Solid]) -> tuple[Integers, Codes]:
    """The nearness and the code of each pixel."""
    if not solids:
        return np.zeros((SIZE, SIZE), dtype=np.int64), np.zeros((SIZE, SIZE), dtype=np.uint8)
    world = np.concatenate([solid.mesh.vertices[solid.mesh.faces] for solid in solids])
    triangles = camera.seen(world.reshape(-1, 3)).reshape(-1, 3, 3) / camera.distance
    counts = [len(solid.mesh.faces) for solid in solids]
    tones = np.repeat([_SHADES * (solid in second_tone) for solid in solids], counts)
    owners = np.repeat(np.arange(len(solids)), counts)
    buffer = rasterise(triangles, owners << _SHADE_BITS | 1 + tones + _shades(triangles), SIZE)

    labels = buffer.astype(np.int32) & (1 << LABEL_BITS) - 1
    codes = (labels & (1 << _SHADE_BITS) - 1).astype(np.uint8)
    outline = np.zeros((SIZE, SIZE), dtype=bool)
    for here, there in ((np.s_[1:], np.s_[:-1]), (np.s_[:, 1:], np.s_[:, :-1])):
        outline[here] |= labels[here] > labels[there]
        outline[there] |= labels[there] > labels[here]
    codes[outline] = np.where(codes[outline] > _SHADES, 2 * _SHADES, _SHADES)
    return buffer, codes


def _shades(triangles: Array) -> Integers:
    """From 0 for a face that looks away from the light. The winding of a mesh is not trusted."""
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    towards_camera = -np.sign(np.einsum("ij,ij->i", normals, triangles[:, 0]))
    lit = towards_camera * (normals @ _LIGHT) / np.maximum(np.linalg.norm(normals, axis=1), 1e-30)
    shades: Integers = np.clip((lit + 0.45) / 1.35 * (_SHADES - 1), 0, _SHADES - 2).astype(np.int64)
    return shades


@cache
def _palette(colour: str) -> bytes:
    """Three entries for each code of a ghost, then for each code of the subject: bare, veiled, outlined."""
    white, ghost, line = np.array([(255.0, 255, 255), (236, 234, 229), (150, 156, 165)])
    subject, cause = (np.array(list(bytes.fromhex(text)), dtype=float) for text in (colour, CAUSE_COLOUR))
    pale = np.array([*np.linspace(0.88, 1.03, _SHADES - 1), 0.76])[:, None]
    strong = np.array([*np.linspace(0.72, 1.12, _SHADES - 1), 0.54])[:, None]
    ghosts = np.vstack([white, pale * ghost, pale * _mix(ghost, subject, 0.3)])
    subjects = np.vstack([white, strong * subject, _mix(strong * cause, white, 0.5)])
    entries = [
        np.stack([ghosts, _mix(ghosts, np.array([226, 231, 238]), 0.45), _mix(ghosts, line, 0.6)], axis=1),
        np.stack([subjects, _mix(subjects, white, 0.25), _mix(subjects, line, 0.45)], axis=1),
    ]
    return bytes(np.clip(np.concatenate(entries), 0, 255).astype(np.uint8))


def _mix(first: Array, second: Array, share: float) -> Array:
    return first + (second - first) * share
