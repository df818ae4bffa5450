"""Pictures of the solids: those of a topic in colour and always in view, their surroundings as ghosts."""

from collections.abc import Collection, Iterable, Sequence
from functools import cache

import numpy as np
from numpy.typing import NDArray

from bimcheck.model.solid import Solid
from bimcheck.reports.bcf.camera import HALF_WIDTH, Array, Camera, aimed_at
from bimcheck.reports.bcf.png import compressed, png
from bimcheck.reports.bcf.raster import Integers, cross, rasterise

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
        self._middle = _median(self._centres) if self._solids else np.zeros(3)
        self._pixels: dict[object, bytes] = {}
        self._depths = np.empty((3, SIZE, SIZE), np.int64)
        """Kept from one picture to the next, since fresh memory costs more than the drawing."""

    def camera(self, affected: Sequence[Solid], causes: Sequence[Solid]) -> Camera:
        """Aimed at the solids, or at those around the first if they are too many or too far apart."""
        return aimed_at(self._framed(affected[:MOST_AFFECTED] or self._solids), causes[:4], self._middle)

    def picture(
        self, camera: Camera, affected: Sequence[Solid], causes: Sequence[Solid], colour: str
    ) -> bytes:
        """A PNG. Affected solids outside the framed ones are ghosts with a tint of `colour`."""
        key = camera.position.tobytes(), tuple(affected), tuple(causes)
        if key not in self._pixels:
            self._pixels[key] = compressed(self._indices(camera, affected, causes))
        return png(SIZE, self._pixels[key], _palette(colour))

    def _indices(self, camera: Camera, affected: Sequence[Solid], causes: Sequence[Solid]) -> Codes:
        framed = self._framed(affected[:MOST_AFFECTED])
        tinted = set(affected)
        causes = self._nearest(causes, camera.position + camera.distance * camera.direction, np.inf)
        ghosts = self._ghosts(camera, [*framed, *causes])
        sheets = [self._solids[index] for index in ghosts if self._is_sheet[index]]
        sticks = [self._solids[index] for index in ghosts if not self._is_sheet[index]]

        subject_depth, stick_depth, other_depth = self._depths
        subject = _layer(camera, framed, (), subject_depth)
        stick = _layer(camera, sticks, tinted, stick_depth)
        if causes:
            cause = _layer(camera, causes, set(causes), other_depth)
            # A cause in front of the subject only veils it.
            shown = (subject == 0) & (cause > 0)
            np.copyto(subject_depth, other_depth, where=shown)
            subject += cause * shown
        is_free, is_outline = subject == 0, (stick == _SHADES) | (stick == 2 * _SHADES)
        veil = (stick_depth > subject_depth) * (is_outline + np.uint8(1))
        ghost = stick * 3
        if sheets:
            sheet = _layer(camera, sheets, (), other_depth)
            ghost += (other_depth > stick_depth) * ((sheet == _SHADES) + np.uint8(1))
        indices: Codes = ghost * is_free + ((subject + _CODES) * 3 + veil) * ~is_free
        return indices

    def _framed(self, solids: Sequence[Solid]) -> list[Solid]:
        if not solids:
            return []
        radii = self._radii[[self._index[solid] for solid in solids]]
        reach = 2 * max(radii[0], float(_median(radii))) * _FRAMED_LENGTHS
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


def _median(values: Array) -> Array:
    """Along the first axis. numpy's own imports all of `numpy.ma`."""
    ordered = np.sort(values, axis=0)
    return np.asarray((ordered[len(values) // 2] + ordered[(len(values) - 1) // 2]) / 2)


def _layer(
    camera: Camera, solids: Sequence[Solid], second_tone: Collection[Solid], depths: Integers
) -> Codes:
    """The code of each pixel. Its nearness goes into `depths`."""
    if not solids:
        depths.fill(0)
        return np.zeros((SIZE, SIZE), dtype=np.uint8)
    triangles, owners, shades = _facing(camera, solids)
    tones = np.array([_SHADES * (solid in second_tone) for solid in solids])
    rasterise(triangles, owners << _SHADE_BITS | 1 + tones[owners] + shades, depths)

    labels = depths.astype(np.uint16)
    least_around = labels.copy()
    for here, there in ((np.s_[1:], np.s_[:-1]), (np.s_[:, 1:], np.s_[:, :-1])):
        np.minimum(least_around[here], labels[there], out=least_around[here])
        np.minimum(least_around[there], labels[here], out=least_around[there])
    codes = labels.astype(np.uint8) & np.uint8((1 << _SHADE_BITS) - 1)
    outlines: Codes = (labels > least_around) * ((codes > _SHADES) + np.uint8(1)) * _SHADES
    np.maximum(codes, outlines, out=codes)
    return codes


def _facing(camera: Camera, solids: Sequence[Solid]) -> tuple[Array, Integers, Integers]:
    """The triangles that are not at the back of their solid, with the number of that and their shade.

    A shade is 0 for a face that looks away from the light. The winding of a mesh is trusted only if it runs
    along each edge once in each sense.
    """
    vertices, faces = zip(*[solid.mesh for solid in solids], strict=True)
    sizes = np.fromiter(map(len, vertices), int)
    owners = np.arange(len(solids)).repeat(list(map(len, faces)))
    corners = np.concatenate(faces).T + (sizes.cumsum() - sizes)[owners]
    seen = camera.seen(np.concatenate(vertices)).T / camera.distance
    a, b, c = triangles = seen.take(corners, axis=1).transpose(1, 0, 2)
    normals = cross(b - a, c - a)
    away = (normals * a).sum(axis=0)
    # For any numbers at the corners, this product is a sum over the edges that changes sign with each.
    i, j, k = np.sin(np.arange(sizes.sum()) ** 2.0)[corners]
    is_closed = np.abs(np.bincount(owners, (i - j) * (j - k) * (k - i))) < 1e-9
    outwards = np.sign(np.bincount(owners, away)) * is_closed
    kept = np.flatnonzero(away * outwards[owners] <= 0)
    normals = normals.take(kept, axis=1)
    lit = -np.sign(away[kept]) * (_LIGHT @ normals) / np.maximum(np.sqrt((normals**2).sum(axis=0)), 1e-30)
    shades = ((lit + 0.45) / 1.35 * (_SHADES - 1)).clip(0, _SHADES - 2).astype(np.int64)
    return triangles.take(kept, axis=2), owners[kept], shades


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
