"""From the results of the load cases to design forces, for many like members at once."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import compress
from typing import NamedTuple

import numpy as np

from bimcheck.common.text import Text
from bimcheck.eurocode.annex import Annex
from bimcheck.inputs import vocabulary as v
from bimcheck.loads.actions import Amount, combinations_of, design_ranges, enveloped, lasting_share
from bimcheck.model.arrays import Array, finite
from bimcheck.model.elements import Forces, Loading
from bimcheck.model.loading import Diagram, Span
from bimcheck.model.peaks import Peaks, peaks_of
from bimcheck.statics.patterns import Case, effects

N, VY, VZ, MX, MY, MZ = range(6)
ON_A_MEMBER = dict(enumerate(prop.name for prop in v.MEMBER_FORCES))
ON_A_STRIP = {N: v.PANEL_N_ED.name, VZ: v.PANEL_V_ED.name, MY: v.PANEL_M_ED.name}

_TRACE = 0.005
"""In N/mm²: a force that stresses a member less than this is left out."""
_NOISE = 1e-8
"""In N/mm²: what rounding leaves of no force, and must not count as a compression."""
_NEAR = 0.5
_NEGLIGIBLE = 0.01
"""A peak below this share of the opposite one is only that of the ends beyond their bearings."""


class Subject(NamedTuple):
    """A member's section, and what its forces are to be told with."""

    width: float
    depth: float
    origin: Text
    supports: Sequence[float]
    in_fire: bool


class Design:
    """Tables run over the combinations, the components that act, the members and the stations."""

    def __init__(
        self,
        subjects: Sequence[Subject],
        x: Array,
        table: Array,
        cases: Sequence[Case],
        annex: Annex,
        names: Mapping[int, str],
    ) -> None:
        """`table` runs over the six components, the members, the cases and the stations."""
        self._subjects, self._x = subjects, x
        self._origins = [subject.origin for subject in subjects]
        b, h = np.array([subject[:2] for subject in subjects]).T
        sections = np.array(
            [b * h, b * h / 1.5, b * h / 1.5, b * h * np.minimum(b, h) / 4.8, b * h * h / 6, h * b * b / 6]
        )
        acts, acting = {}, []
        for part in names:
            if table[part].any():
                size = np.abs(table[part])
                if (own := finite(size.max(axis=2).sum(axis=1)) > _TRACE * sections[part]).any():
                    least = np.where(own, _NOISE * sections[part], np.inf)
                    acts[part] = own
                    acting.append(np.where(size < least[:, None, None], 0.0, table[part]))
        self._parts = list(acts) or [MY]
        self._acts = np.array(list(acts.values()) or [np.zeros(len(x), bool)])
        self._names = [names[part] for part in self._parts]
        table = np.array(acting or [np.zeros_like(table[MY])])
        self._effects = enveloped(effects(cases, table.transpose(2, 0, 1, 3)))
        in_fire = any(subject.in_fire for subject in subjects)
        self._combinations = [
            one for one in combinations_of(self._effects, annex) if in_fire or one.state == "ultimate"
        ]
        self._lasting = self._lasting_shares()

    def _lasting_shares(self) -> Array:
        """By member and combination. NaN without an axial force."""
        if N not in self._parts:
            return np.full((len(self._x), len(self._combinations)), np.nan)
        pressed = {a: Amount(0.0, -amount.least[0].min(axis=1), 0.0) for a, amount in self._effects.items()}
        shares = np.array([lasting_share(pressed, one) for one in self._combinations])
        return np.where(self._acts[0], shares, np.nan).T

    def along_members(self, spans: Sequence[Sequence[Span]]) -> list[Loading]:
        """The forces at each place where one of them has its peak."""
        most, least = design_ranges(self._effects, self._combinations)
        rows = self._rows(*self._at_peaks(most, least))
        ultimate = [one.state == "ultimate" for one in self._combinations]
        drawn = (MY, VZ, N) if N in self._parts else (MY, VZ)
        envelope = np.zeros((len(self._x), 2 * len(drawn), self._x.shape[1]), np.float32)
        for column, part in enumerate(drawn):
            if part in self._parts:
                envelope[:, 2 * column] = least[ultimate, self._parts.index(part)].min(axis=0)
                envelope[:, 2 * column + 1] = most[ultimate, self._parts.index(part)].max(axis=0)
        self._effects = {action: _kept(amount) for action, amount in self._effects.items()}
        axial = (self._acts[0] & (N in self._parts)).tolist()
        return [
            Loading(
                rows[n], (), spans[n],
                Diagram(x, own[0], own[1], own[2], own[3], subject.supports, *(own[4:] if axial[n] else ())),
                partial(self._along, n),
                derived=True,
            )
            for n, (x, own, subject) in enumerate(zip(self._x, envelope, self._subjects, strict=True))
        ]  # fmt: skip

    def whole_posts(self) -> list[Loading]:
        """The greatest of each force together, over the whole height. A tension gets a row of its own."""
        most, least = design_ranges(self._effects, self._combinations)
        most, least = most.max(axis=3).T, least.min(axis=3).T
        values = np.stack([np.maximum(most, -least).mT] * 2, axis=2)
        counts = np.zeros(values.shape[:3], bool)
        counts[..., 0] = True
        if N in self._parts:
            is_pressed = least[:, 0] < 0
            values[..., 0, 0], values[..., 1, 0] = np.where(is_pressed, least[:, 0], most[:, 0]), most[:, 0]
            counts[..., 1] = is_pressed & (most[:, 0] > 1)
        anywhere = np.full(counts.shape, np.nan)
        return [Loading(rows, derived=True) for rows in self._rows(values, counts, anywhere)]

    def _rows(self, values: Array, counts: Array, places: Array) -> list[Peaks]:
        """Those that count. `values` runs over the members, combinations, rows and components."""
        is_ultimate = np.array([one.state == "ultimate" for one in self._combinations])
        wanted = is_ultimate | np.array([subject.in_fire for subject in self._subjects])[:, None]
        chosen = members, numbers, _ = np.nonzero(counts & wanted[..., None])
        rows = np.column_stack([values[chosen], places[chosen], numbers, self._lasting[members, numbers]])
        return peaks_of(self._names, self._combinations, members, rows, self._acts, self._origins)

    def _at_peaks(self, most: Array, least: Array) -> tuple[Array, Array, Array]:
        """By member, combination and peak: the values of the components, whether it counts, and its place."""
        indices, stations, senses, counting = zip(*self._peaks(most, least), strict=True)
        station, counts = np.array(stations).T, np.array(counting).T
        members, numbers = np.arange(len(self._x))[:, None, None], np.arange(len(most))[:, None]
        high, low = most[numbers, :, members, station], least[numbers, :, members, station]
        sense = np.zeros(high.shape[2:])
        sense[np.arange(len(indices)), indices] = senses
        values = np.where((sense > 0) | ((sense == 0) & (high >= -low)), high, low)
        places = self._x[members, station].round(1)
        blows = np.array([any(a.kind == "wind" for a in one.variable) for one in self._combinations])
        if N in self._parts and blows.any():
            # Wind turns the axial force round, and the lesser one may be the worse with a moment.
            turns = counts & blows[:, None] & np.array(indices, bool) & (high[..., 0] > 0) & (low[..., 0] < 0)
            values, counts, places = (np.repeat(table, 2, axis=2) for table in (values, counts, places))
            values[:, :, 1::2, 0] = high[..., 0] + low[..., 0] - values[:, :, ::2, 0]
            counts[:, :, 1::2] = turns
        counts[..., 0] |= ~counts.any(axis=2)
        return values, counts, places

    def _peaks(self, greatest: Array, smallest: Array) -> Iterator[tuple[int, Array, int, Array]]:
        """For each component its station, its sense if that matters, and on which members it counts."""
        other_side = self._other_sides() if N in self._parts else None
        for index in sorted(range(len(self._parts)), key=lambda index: self._parts[index] != MY):
            most, least, acts = greatest[:, index], smallest[:, index], self._acts[index]
            if self._parts[index] not in (N, MY, MZ):
                station = np.maximum(most, -least).round(3).argmax(axis=2)
                yield index, station, 0, np.broadcast_to(acts, station.shape)
                continue
            high, low = most.max(axis=2), -least.min(axis=2)
            for station, sense, counts in (
                (most.argmax(axis=2), 1, acts & (high > _NEGLIGIBLE * low)),
                (least.argmin(axis=2), -1, acts & (low > _NEGLIGIBLE * high)),
            ):
                yield index, station, sense, counts
                if other_side is not None:
                    other = other_side[np.arange(len(self._x)), station]
                    yield index, other, sense, counts & self._acts[0] & (other != station)

    def _other_sides(self) -> Array:
        """At a node the axial force jumps, so a peak there is taken on both its sides."""
        count, stations = self._x.shape
        apart = self._x + np.arange(count)[:, None] * (self._x.max() + 2)
        first = np.searchsorted(apart.ravel(), apart - _NEAR, side="right") % stations
        last = (np.searchsorted(apart.ravel(), apart + _NEAR) - 1) % stations
        others: Array = np.where(np.arange(stations) == first, last, first)
        return others

    def _along(self, member: int, x: float) -> list[Forces]:
        """The forces at a place; on both sides of it, where one of them jumps there."""
        places, origin = self._x[member], self._origins[member]
        x = min(max(x, 0.0), float(places[-1]))
        first, last = np.searchsorted(places, (x - _NEAR, x + _NEAR)).tolist()
        around = [first, last - 1] if last > first else [first - 1, first]
        there = {
            action: Amount(None, *(table[:, member, around].astype(float) for table in amount[1:]))
            for action, amount in self._effects.items()
        }
        high, low = design_ranges(there, self._combinations)
        if last == first:
            share = (x - places[first - 1]) / (places[first] - places[first - 1])
            high, low = (table @ [[1 - share], [share]] for table in (high, low))
        shares = self._lasting[member].tolist()
        acts, sides = self._acts[:, member].tolist(), np.where(high >= -low, high, low).mT.tolist()
        return [
            Forces(
                dict(compress(zip(self._names, row, strict=True), acts)),
                origin, one.name, one.duration, one.state, round(x, 1),
                lasting=None if math.isnan(lasting) else lasting,
            )
            for one, lasting, rows in zip(self._combinations, shares, sides, strict=True)
            for row in dict.fromkeys(map(tuple, rows))
        ]  # fmt: skip


def _kept(amount: Amount) -> Amount:
    """Its worst patterns, in little memory."""
    most, least = amount.most.astype(np.float32), amount.least.astype(np.float32)
    return Amount(None, most, most if np.array_equal(most, least) else least)
