"""Equilibrium of each bar and compatibility at each restraint, for frames of one kind at once."""

from collections.abc import Hashable, Sequence
from copy import copy
from functools import cached_property
from itertools import chain

import numpy as np

from bimcheck.analysis.bars.along import (
    Stations,
    Wrenches,
    compliance_moments,
    left_sums,
    movements,
    section_forces,
    totals,
)
from bimcheck.analysis.bars.frames import GROUND, Frame
from bimcheck.analysis.bars.mechanisms import freedom
from bimcheck.model.arrays import Array, cross

_GIVE = 1e-13
"""In mm per N. Restraints that repeat each other share their force equally."""
_DEPTH_POWERS = np.array([1, 1, 1, 1, 3, 1])[:, None]


def solve(frame: Frame) -> "Solutions":
    return Solutions([frame])


def solve_alike(frames: Sequence[Frame]) -> "Solutions":
    """For frames of one `Frame.kind`."""
    return Solutions(frames)


class Solutions:
    """Tables run over the six components, the frames, their bars, the load cases and the stations.

    All frames get as many load cases, and all bars as many steps, as the one that has the most.
    """

    def __init__(self, frames: Sequence[Frame]) -> None:
        self._frames = frames
        self._shape = len(frames), len(frames[0].bars), max([frame.cases for frame in frames])
        count, bars, _ = self._shape
        self._bars = [bar for frame in frames for bar in frame.bars]
        table = _table([(*b[0], *b[1][0], *b[1][1], *b[1][2], b[2], *b[3]) for b in self._bars], 19)
        self._start, self._axes = table[:, :3], table[:, 3:12].reshape(-1, 3, 3)
        self._length, self._stiffness = table[:, 12], table[:, 13:]
        self._scale = np.ones((count * bars, 6))
        self._scale[:, 3:] /= self._length[:, None]
        self._read_restraints()
        self._loads = self._read_loads()
        self._set_up_equilibrium()
        self._find_forces()

    @property
    def x(self) -> Array:
        return self._stations.x.reshape(*self._shape[:2], -1)

    @property
    def forces(self) -> Array:
        """N (tension positive), Vy, Vz, Mx, My (sagging positive) and Mz."""
        return section_forces(left_sums(self._stations, self.wrenches(), self._shape[2])).reshape(
            6, *self._shape, -1
        )

    def wrenches(self) -> Wrenches:
        """The loads and the forces of the restraints, on the bars of all frames in turn."""
        forces = self._forces[:, self._restraint]
        counts = forces != 0
        counts[..., 0] = True  # so that each restraint has its stations
        frame, end, case = np.nonzero(counts)
        values, at = self._wrench[frame, end] * forces[frame, end, case, None], self._at[frame, end]
        return Wrenches.join([self._loads, Wrenches(self._bar[frame, end], case, at, at, values)])

    @cached_property
    def movements(self) -> Array:
        """Shifts and turns, in each bar's own axes."""
        return self._moved(self.wrenches())

    def shifts(self, axes: Sequence[bool]) -> Array:
        """The first three `movements`. To save work, they hold only along the chosen `axes`."""
        wrenches = self.wrenches()
        x, y, z = axes
        return self._moved(wrenches._replace(values=wrenches.values * [x, y, z, False, z, y]))[:3]

    def _moved(self, wrenches: Wrenches) -> Array:
        stations = self._stations
        moved = movements(stations, left_sums(stations, wrenches, self._shape[2]), self._compliance(stations))
        ends = (self._ends.reshape(-1, 6, self._shape[2]) * self._scale[..., None]).transpose(1, 0, 2)
        to_end = (self._length[:, None] - stations.x)[:, None]
        moved += ends[..., None]
        moved[1] -= ends[5, ..., None] * to_end
        moved[2] += ends[4, ..., None] * to_end
        return moved.reshape(6, *self._shape, -1)

    def forms(self) -> list[Hashable]:
        """The same for frames that differ only by their place and loads, and by less than 0.0001 mm."""
        count, bars, _ = self._shape
        lengths = self._length, self._at, self._wrench[..., 3:]
        others = self._wrench[..., :3].round(9), self._stiffness, self._rank, self._slip
        columns = [table.reshape(count, -1) for table in (*(own.round(4) for own in lengths), *others)]
        return [
            (row.tobytes(), *[bar.depths for bar in self._bars[n * bars : (n + 1) * bars]])
            for n, row in enumerate(np.hstack(columns) + 0.0)
        ]

    def slipping(self, slips: Array) -> "Solutions":
        """The same frames with other slips, by frame and restraint. What does not depend on those is kept."""
        other = copy(self)
        for name in ("movements", "_ends"):
            vars(other).pop(name, None)
        other._slip = slips
        other._find_forces()
        return other

    def _read_restraints(self) -> None:
        """A restraint has an end on one bar or on two, and gives each a unit wrench."""
        count, bars, _ = self._shape
        first = self._frames[0].restraints
        rows = [(*r[0], *r[1], r[3], r[5], r[6], r[7], r[8]) for f in self._frames for r in f.restraints]
        table = _table(rows, 11).reshape(count, len(first), 11)
        joining = [index for index, restraint in enumerate(first) if restraint.other != GROUND]
        self._restraint = np.array([*range(len(first)), *joining], int)
        self._own = np.array([r.bar for r in first] + [first[index].other for index in joining], int)
        self._bar = self._own + bars * np.arange(count)[:, None]
        length, axes = self._length[self._bar], self._axes[self._bar]
        at = np.concatenate([table[..., 6], table[:, joining, 7]], axis=1)
        self._at = np.minimum(np.maximum(at, 0), length)
        self._rank, self._slip = table[..., 9], table[..., 10]
        # A unit moment is as large as a unit force on the lever of the bar's length.
        self._unit = np.where(table[..., 8] > 0, length[:, : len(first)], 1.0)
        ends = table[:, self._restraint]
        if joining:
            others = [(r := f.restraints[n]).other_point or r.point for f in self._frames for n in joining]
            ends[:, len(first) :, :3] = _table(others, 3).reshape(count, -1, 3)
        sign = np.where(np.arange(len(self._own)) < len(first), 1.0, -1.0) * self._unit[:, self._restraint]
        direction = (axes @ ends[..., 3:6, None])[..., 0] * sign[..., None]
        arm = (axes @ (ends[..., :3] - self._start[self._bar])[..., None])[..., 0]
        arm[..., 0] -= self._at
        turns = ends[..., 8:9] > 0
        self._wrench = np.concatenate(
            [direction * ~turns, np.where(turns, direction, cross(arm, direction))], axis=-1
        )

    def _read_loads(self) -> Wrenches:
        bars = self._shape[1]
        rows = [
            (number * bars + l[0], l[1], l[2], l[3], *l[4], *l[5])
            for number, frame in enumerate(self._frames)
            for l in frame.loads
        ]
        table = _table(rows, 10)
        bar = table[:, 0].astype(int)
        force, offset = (table[:, 4:].reshape(-1, 2, 3) @ self._axes[bar].mT).transpose(1, 0, 2)
        values = np.concatenate([force, cross(offset, force)], axis=1)
        return Wrenches(bar, table[:, 1].astype(int), table[:, 2], table[:, 3], values)

    @cached_property
    def _stations(self) -> Stations:
        return Stations(self._length, max([bar.steps for bar in self._bars]), self.wrenches())

    @cached_property
    def _fewest(self) -> tuple[Stations, Array]:
        """With their compliance. Prismatic bars are integrated exactly from one jump to the next."""
        bar, at = self._bar.ravel(), self._at.ravel()
        jumps = Wrenches.join([self._loads, Wrenches(bar, bar, at, at, self._wrench.reshape(-1, 6))])
        tapers = any(bar.depths for bar in self._bars)
        stations = Stations(self._length, max([bar.steps for bar in self._bars]) if tapers else 1, jumps)
        return stations, self._compliance(stations)

    def _compliance(self, stations: Stations) -> Array:
        x = stations.x
        table: Array = np.repeat((1 / self._stiffness).T[..., None], x.shape[1] - 1, axis=2)
        for row, bar in enumerate(self._bars):
            if bar.depths:
                places, shares = np.transpose(bar.depths)
                share = np.interp((x[row, 1:] + x[row, :-1]) / 2, places, shares)
                table[:, row] /= share**_DEPTH_POWERS
        return table

    def _set_up_equilibrium(self) -> None:
        count, bars, cases = self._shape
        restraints = self._rank.shape[1]
        self._totals = (totals(self._length, self._loads, cases) * self._scale[..., None]).reshape(
            count, -1, cases
        )

        # What each unit wrench is at the end of its bar, and how it changes on the way there.
        self._slope = np.zeros_like(self._wrench)
        self._slope[..., 4], self._slope[..., 5] = self._wrench[..., 2], -self._wrench[..., 1]
        self._at_end = self._wrench + self._slope * (self._length[self._bar] - self._at)[..., None]
        equilibrium: Array = np.zeros((count, bars, restraints, 6))
        equilibrium[:, self._own, self._restraint] = self._at_end * self._scale[self._bar]
        self._equilibrium = equilibrium.transpose(0, 1, 3, 2).reshape(count, 6 * bars, restraints)

        self._acting, self._loose = freedom(self._equilibrium, self._rank)
        self.driven: Array = np.zeros((count, bars, cases))
        """The load on each bar, in N, that nothing holds."""
        if self._loose is not None:
            self.driven = np.linalg.norm((self._loose @ self._totals).reshape(count, bars, 6, cases), axis=2)

    def _find_forces(self) -> None:
        _, moves, restraints = self._equilibrium.shape
        if self._acting is None and restraints == moves:
            self._forces = np.linalg.solve(self._equilibrium, -self._totals)
        else:
            self._forces, self._ends = self._indeterminate()
        self.reactions: Array = self._forces * self._unit[..., None]
        """By frame, restraint and case, in N or Nmm."""

    def _indeterminate(self) -> tuple[Array, Array]:
        equilibrium, acting, loose = self._equilibrium, self._acting, self._loose
        count, moves, restraints = equilibrium.shape
        flexibility, gaps = self._flexibility, self._gaps
        if acting is not None:
            flexibility = acting @ flexibility @ acting + (np.eye(restraints) - acting)
            equilibrium, gaps = equilibrium @ acting, acting @ gaps
        held = np.zeros((count, moves, moves)) if loose is None else -loose
        matrix = np.block([[flexibility, equilibrium.transpose(0, 2, 1)], [equilibrium, held]])
        unknown = np.linalg.solve(matrix, -np.concatenate([gaps, self._totals], axis=1))
        ends = unknown[:, restraints:]
        return unknown[:, :restraints], ends if loose is None else ends - loose @ ends

    @property
    def _flexibility(self) -> Array:
        """How each restraint opens under a unit force in each."""
        table: Array = self._of_the_bars + (self._slip + _GIVE)[..., None] * np.eye(self._rank.shape[1])
        return table

    @cached_property
    def _of_the_bars(self) -> Array:
        """By virtual work."""
        count, restraints = self._rank.shape
        stations, compliance = self._fewest
        station = stations.after(self._bar, self._at)
        i, j = np.nonzero(self._own[:, None] == self._own)
        moments = compliance_moments(stations, compliance)[:, :, self._bar, station]
        I_0, I_1, I_2 = moments.transpose(0, 2, 3, 1)
        a, b = self._at_end, self._slope
        # Two unit forces work together from the later one to the end of their bar.
        from_own = np.concatenate([a * I_0 - b * I_1, b * I_2 - a * I_1], axis=2) @ np.dstack([a, b]).mT
        work = np.where(station[:, i] >= station[:, j], from_own[:, i, j], from_own[:, j, i])
        table = np.zeros((count, restraints, restraints))
        np.add.at(table.reshape(count, -1).T, self._restraint[i] * restraints + self._restraint[j], work.T)
        return table

    @cached_property
    def _gaps(self) -> Array:
        """How each restraint opens under the loads."""
        stations, compliance = self._fewest
        station, sums = stations.after(self._bar, self._at), left_sums(stations, self._loads, self._shape[2])
        moved = movements(stations, sums, compliance)[:, self._bar, :, station]
        gaps = np.zeros((*self._rank.shape, self._shape[2]))
        opened = np.einsum("nrk,nrkc->rnc", self._wrench, moved)
        np.add.at(gaps.swapaxes(0, 1), self._restraint, opened)
        return gaps

    @cached_property
    def _ends(self) -> Array:
        """How the end of each bar moves. A determinate frame's forces were found without that."""
        opened = self._flexibility @ self._forces + self._gaps
        return np.linalg.solve(self._equilibrium.transpose(0, 2, 1), -opened)


def _table(rows: Sequence[tuple[float, ...]], columns: int) -> Array:
    return np.fromiter(chain.from_iterable(rows), float, len(rows) * columns).reshape(-1, columns)
