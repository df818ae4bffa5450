"""A sparse matrix with few rows, each of which reads a deflection from the unknowns of a plate."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from bimcheck.analysis.plates.parts import Floats, Ints


@dataclass(frozen=True, slots=True, eq=False)
class Rows:
    """Its entries, in the order of the rows. scipy's matrices take longer to import than a plate to solve."""

    row: Ints
    unknown: Ints
    values: Floats
    count: int

    @staticmethod
    def summed(row: Ints, unknown: Ints, values: Floats, count: int) -> "Rows":
        """From entries in any order, of which several may be in one place."""
        size = unknown.max(initial=0) + 1
        places, which = np.unique(row * size + unknown, return_inverse=True)
        return Rows(places // size, places % size, np.bincount(which, values).astype(float), count)

    @staticmethod
    def stacked(parts: Sequence["Rows"]) -> "Rows":
        starts = np.cumsum([0, *(part.count for part in parts)]).tolist()
        return Rows(
            np.concatenate([np.empty(0, int), *(p.row + n for p, n in zip(parts, starts, strict=False))]),
            np.concatenate([np.empty(0, int), *(part.unknown for part in parts)]),
            np.concatenate([np.empty(0), *(part.values for part in parts)]),
            starts[-1],
        )

    def __iter__(self) -> Iterator[tuple[Ints, Floats]]:
        for start, stop in pairwise(np.searchsorted(self.row, np.arange(self.count + 1)).tolist()):
            yield self.unknown[start:stop], self.values[start:stop]

    def __matmul__(self, displacements: Floats) -> Floats:
        found = np.zeros((self.count, *displacements.shape[1:]))
        starts = np.flatnonzero(np.diff(self.row, prepend=-1))
        found[self.row[starts]] = np.add.reduceat((self.values * displacements[self.unknown].T).T, starts)
        return found

    def spread(self, forces: Floats, size: int) -> Floats:
        """(unknown, case): the nodal forces of `forces` as (row, case)."""
        found = np.zeros((size, forces.shape[1]))
        used = np.flatnonzero(np.count_nonzero(forces, axis=1)[self.row])
        entry, case = np.nonzero(forces[self.row[used]])
        entry = used[entry]
        np.add.at(found, (self.unknown[entry], case), self.values[entry] * forces[self.row[entry], case])
        return found

    def within(self, first: int, size: int) -> "Rows":
        """On so many unknowns, which count from `first`."""
        own = (self.unknown >= first) & (self.unknown < first + size)
        return Rows(self.row[own], self.unknown[own] - first, self.values[own], self.count)

    def times(self, factors: Floats) -> "Rows":
        """Each row by its own."""
        return Rows(self.row, self.unknown, self.values * factors[self.row], self.count)
