"""Solving the equations of a plate by nested dissection, in dense fronts (the multifrontal method).

The cells lie in patches, which are the leaves of a binary tree. An unknown is eliminated in the smallest
branch that holds all of its cells and springs, so each front is small and numpy alone can solve it.
"""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from bimcheck.analysis.plates.mesh import Mesh
from bimcheck.analysis.plates.parts import Floats, Ints
from bimcheck.analysis.plates.rows import Rows

_PATCH = 3
"""The most cells along a side of a patch."""
_LEVELS = 64

Block = tuple[Ints, Floats]
"""Unknowns, and the stiffness among them. Both may have one more axis in front."""


class _Front(NamedTuple):
    own: slice
    others: Ints
    """The unknowns that its own are coupled with, and that are eliminated later."""
    stiffness: Floats
    """Among its own."""
    following: Floats
    """(own, other): how far its own move back as the others move."""


class Factors:
    """Of the meshes, held by a spring on each of the rows. Forces and displacements are (unknown, case)."""

    def __init__(self, meshes: Sequence[Mesh], rows: Rows, springs: Floats, forces: Floats) -> None:
        unknowns, patches = np.vstack([mesh.unknowns for mesh in meshes]), _patches(meshes)
        branches = _branches(unknowns, patches, rows)
        order = np.argsort(branches, kind="stable")
        turn = np.argsort(order)
        front_of = np.unique(branches[order], return_inverse=True)[1]

        waiting: defaultdict[int, list[Block]] = defaultdict(list)
        for (own, row), spring in zip(rows, springs.tolist(), strict=True):
            waiting[front_of[turn[own].min()]].append((turn[own], np.outer(spring * row, row)))
        unknowns, sprung = turn[unknowns], set(waiting)
        matrices, kinds = _matrices(meshes)
        first = front_of[unknowns.min(axis=1)]
        count = front_of[-1] + 1
        cells = np.split(np.argsort(first, kind="stable"), np.cumsum(np.bincount(first, minlength=count)))
        self._fronts, values = [], forces[order]
        for number, (start, stop) in enumerate(pairwise([0, *np.cumsum(np.bincount(front_of)).tolist()])):
            blocks = waiting.pop(number, [])
            if len(own := cells[number]):
                blocks.append((unknowns[own], matrices[kinds[own]]))
            front, left = _eliminated(blocks, start, stop, values)
            self._fronts.append(front)
            if len(front.others):
                waiting[following := front_of[front.others[0]]].append((front.others, left))
                sprung.update([following] * (number in sprung))
        self._sprung = [self._fronts[number] for number in sorted(sprung)]
        """They hold all unknowns of the springs, and all that those depend on."""
        self._rows = Rows(rows.row, turn[rows.unknown], rows.values, rows.count)
        self._turn = turn
        self.displacements = _back(self._fronts, values)[turn]
        """Under `forces`."""

    def moved(self, forces: Floats) -> Floats:
        """The displacements under `forces` at the springs, which are (row, case)."""
        return _back(self._fronts, self._forward(forces))[self._turn]

    def pressed(self, forces: Floats) -> Floats:
        """Of those, only how far each spring is pressed in."""
        return self._rows @ _back(self._sprung, self._forward(forces))

    def _forward(self, forces: Floats) -> Floats:
        values = self._rows.spread(forces, len(self._turn))
        for own, others, stiffness, following in self._sprung:
            if values[own].any():
                values[others] -= following.T @ values[own]
                values[own] = np.linalg.solve(stiffness, values[own])
        return values


def _back(fronts: Sequence[_Front], values: Floats) -> Floats:
    for own, others, _, following in reversed(fronts):
        values[own] -= following @ values.take(others, axis=0)
    return values


def _eliminated(blocks: Sequence[Block], start: int, stop: int, forces: Floats) -> tuple[_Front, Floats]:
    """The unknowns from `start` to `stop`, and the stiffness that is left among the others.

    Their `forces` are handed to the others, and replaced by how far they move while those are held.
    """
    is_in = np.zeros(len(forces), bool)
    for unknowns, _ in blocks:
        is_in[unknowns] = True
    present = is_in.nonzero()[0]
    count, own = len(present), stop - start
    width = count + forces.shape[1]
    flat = np.zeros(count * width)
    for unknowns, values in blocks:
        at = present.searchsorted(unknowns)
        np.add.at(flat, (width * at[..., :, None] + at[..., None, :]).ravel(), values.ravel())
    matrix = flat.reshape(count, width)
    matrix[:own, count:] = forces[start:stop]
    stiffness, others = matrix[:own, :own].copy(), present[own:]
    moved = np.linalg.solve(stiffness, matrix[:own, own:]).astype(float, copy=False)
    left = matrix[own:, own:] - matrix[own:, :own] @ moved
    forces[start:stop] = moved[:, len(others) :]
    forces[others] += left[:, len(others) :]
    return _Front(slice(start, stop), others, stiffness, moved[:, : len(others)]), left[:, : len(others)]


def _matrices(meshes: Sequence[Mesh]) -> tuple[Floats, Ints]:
    tables, kinds = zip(*(mesh.matrices() for mesh in meshes), strict=True)
    starts = np.cumsum([0, *map(len, tables)])
    return np.concatenate(tables), np.concatenate([own + n for own, n in zip(kinds, starts, strict=False)])


def _patches(meshes: Sequence[Mesh]) -> Ints:
    """For each element. The bits of a number tell the panel, and then each time the half that it lies in."""
    found = []
    for mesh in meshes:
        places = mesh.cells // _PATCH
        left, patch = [int(last).bit_length() for last in places.max(axis=0)], np.zeros(len(places), np.intp)
        while any(left):
            axis = int(left[1] > left[0])
            left[axis] -= 1
            patch = 2 * patch + (places[:, axis] >> left[axis] & 1)
        found.append(patch)
    bits = max(int(patch.max()).bit_length() for patch in found)
    return np.concatenate([patch + (panel << bits) for panel, patch in enumerate(found)])


def _branches(unknowns: Ints, patches: Ints, rows: Rows) -> Ints:
    """For each unknown, a number of its branch that is greater than those of the branches within that."""
    low, high = np.full(unknowns.max() + 1, patches.max()), np.zeros(unknowns.max() + 1, np.intp)
    np.minimum.at(low, unknowns.ravel(), patches.repeat(unknowns.shape[1]))
    np.maximum.at(high, unknowns.ravel(), patches.repeat(unknowns.shape[1]))
    homes = np.zeros(rows.count, np.intp)
    np.maximum.at(homes, rows.row, low[rows.unknown])
    np.maximum.at(high, rows.unknown, homes[rows.row])
    level = np.frexp(low ^ high)[1].astype(np.intp)
    return np.asarray((low | (1 << level) - 1) * _LEVELS + level)
