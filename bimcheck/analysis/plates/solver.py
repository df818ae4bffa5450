"""Solving a plate of one or several panels for many load cases."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from bimcheck.analysis.plates.contact import released
from bimcheck.analysis.plates.fronts import Factors
from bimcheck.analysis.plates.links import PIECE, Links, contact_of, seam_links, support_links
from bimcheck.analysis.plates.loading import footprint, nodal_forces, presses
from bimcheck.analysis.plates.mesh import Mesh
from bimcheck.analysis.plates.parts import Floats, Load, Mechanism, Panel, Seam, Support
from bimcheck.analysis.plates.rows import Rows
from bimcheck.analysis.plates.sections import field_of
from bimcheck.analysis.plates.solution import Solution, Transfer
from bimcheck.model.plans import polygons_of

_CELL = 400.0
_MOST_CELLS = 2500
_CRUMB = 400.0
"""In mm²: a loose part of an outline that is left out."""
_RIGID = 200.0
"""A piece's spring, over the plate's shear stiffness."""
_LEVER = 0.004
"""A motion that moves no spring by more than this share of itself is free."""


class _Joined(NamedTuple):
    """A plate with some of its seams, and with all supports in contact."""

    seams: Links
    rows: Rows
    springs: Floats
    pressed: Floats
    """(piece, motion): how far each rigid motion of a panel presses it in."""
    factors: Factors


def solve(
    panels: Sequence[Panel],
    supports: Sequence[Support],
    cases: Sequence[Sequence[Load]],
    seams: Sequence[Seam] = (),
    *,
    resting: Sequence[Load] | None = None,
    width: float = 400.0,
    cell: float | None = None,
) -> Solution:
    """Raises `Mechanism` if a panel is not held, or tips under `resting`.

    Supports that are not anchored are released where they would pull under the loads `resting`, by
    default all loads that press. Every case is then solved with that contact, so a single case may pull
    at a support: whether it lifts is a question for the sum. Forces are evened out over `width`.
    `cell` is the largest side of the mesh's cells.
    """
    return Meshed(panels, supports, cases, resting, cell).solve(seams, width=width)


class Meshed:
    """A plate that can be tried with several sets of seams, and with anchors. See `solve`."""

    def __init__(
        self,
        panels: Sequence[Panel],
        supports: Sequence[Support],
        cases: Sequence[Sequence[Load]],
        resting: Sequence[Load] | None = None,
        cell: float | None = None,
    ) -> None:
        panels = _apart(panels)
        plate = shapely.union_all([panel.outline for panel in panels])
        loads = [load for case in cases for load in case]
        contacts = [contact_of(support, plate) for support in supports]
        features = [*contacts, *dict.fromkeys(filter(None, map(footprint, loads)))]
        cell = cell or max(min(_CELL, math.sqrt(plate.area) / 8), math.sqrt(plate.area / _MOST_CELLS))
        self._meshes: list[Mesh] = []
        for panel in panels:
            self._meshes.append(Mesh(panel, features, cell, sum(mesh.size for mesh in self._meshes)))
        self._supports, self._held = supports, support_links(self._meshes, contacts)
        self._cases = [list(filter(presses, loads)) if resting is None else resting, *cases]
        self._motions = [mesh.rigid_motions() for mesh in self._meshes]
        self._joined: dict[tuple[Seam, ...], _Joined] = {}

    def solve(self, seams: Sequence[Seam] = (), *, anchored: bool = False, width: float = 400.0) -> Solution:
        """With `anchored`, all supports are."""
        held, count = self._held, len(self._held.owners)
        if tuple(seams) not in self._joined:
            self._joined[tuple(seams)] = self._join(seams)
        joined, rows, springs, pressed, factors = self._joined[tuple(seams)]
        pushing = rows.times(springs)
        free = np.zeros(len(springs), bool)
        free[:count] = [not (anchored or self._supports[owner].anchored) for owner in held.owners]
        at_rest, displacements = factors.displacements[:, 0], factors.displacements[:, 1:]
        lifted, coupling = released(
            lambda forces: springs[:, None] * factors.pressed(forces), springs, free, pushing @ at_rest
        )
        touches = np.ones(len(springs), bool)
        touches[lifted] = False
        gaps = np.zeros((len(springs), displacements.shape[1]))
        if len(lifted):
            self._require_stable(pressed[touches], tips=True)
            gaps[lifted] = np.linalg.solve(coupling, -(pushing @ displacements)[lifted])
            displacements = displacements - factors.moved(springs[:, None] * gaps)
        forces = pushing @ displacements
        forces[lifted] = 0
        is_in_use = np.bincount(held.owners, touches[:count]) > 0
        return Solution(
            fields=tuple(
                field_of(mesh, displacements, held.areas[held.panels == index], width)
                for index, mesh in enumerate(self._meshes)
            ),
            reactions=_transfers(held, len(self._supports), forces[:count], gaps[:count]),
            seams=_transfers(joined, len(seams), forces[count:], gaps[count:]),
            applied=self._nodal[:, 1:].sum(axis=0),
            bearing=shapely.union_all(held.areas[is_in_use[held.owners]]),
            width=width,
        )

    def _join(self, seams: Sequence[Seam]) -> _Joined:
        held, joined = self._held, seam_links(self._meshes, seams)
        rows = Rows.stacked([held.rows, joined.rows])
        pressed = np.hstack(
            [
                rows.within(mesh.first, mesh.size) @ own
                for mesh, own in zip(self._meshes, self._motions, strict=True)
            ]
        )
        self._require_stable(pressed, tips=False)
        lengths = np.hypot(*np.vstack([held.ends - held.starts, joined.ends - joined.starts]).T)
        springs = _RIGID * max(max(mesh.panel.stiffness[3:]) for mesh in self._meshes) * lengths / PIECE
        return _Joined(joined, rows, springs, pressed, Factors(self._meshes, rows, springs, self._nodal))

    @cached_property
    def _nodal(self) -> Floats:
        """(unknown, case). The first case is the plate at rest."""
        return nodal_forces(self._meshes, self._cases).T

    def _require_stable(self, pressed: Floats, *, tips: bool) -> None:
        """From the rigid motions of the panels, since elimination gives numbers for a mechanism too."""
        modes = np.linalg.eigh(pressed.T @ pressed)[1]
        free = modes[:, np.abs(pressed @ modes).max(axis=0, initial=0) < _LEVER]
        if free.size:
            panel = np.repeat(np.arange(len(self._motions)), [own.shape[1] for own in self._motions])
            raise Mechanism(tuple(sorted(set(panel[np.abs(free).max(axis=1) > 0.02].tolist()))), tips)


def _apart(panels: Sequence[Panel]) -> list[Panel]:
    """Without overlaps and crumbs."""
    found: list[Panel] = []
    for index, panel in enumerate(panels):
        if not all(0 < value < math.inf for value in panel.stiffness):
            raise ValueError(f"panel {index} has a stiffness that is not positive: {panel.stiffness}")
        outline = shapely.make_valid(panel.outline, method="structure")
        for earlier in found:
            if outline.intersection(earlier.outline).area > _CRUMB:
                outline = outline.difference(earlier.outline)
        parts = polygons_of(outline, _CRUMB)[0]
        if not len(parts):
            raise Mechanism((index,), tips=False)
        found.append(replace(panel, outline=shapely.multipolygons(parts)))
    return found


def _transfers(links: Links, count: int, forces: Floats, gaps: Floats) -> tuple[Transfer, ...]:
    return tuple(
        Transfer(links.panels[own], links.starts[own], links.ends[own], forces[own].T, gaps[own].T)
        for own in (np.flatnonzero(links.owners == owner) for owner in range(count))
    )
