"""A beam or a strip of a slab under its loads: the worst patterns, the design forces and the spans."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from bimcheck.common.text import Text, msg
from bimcheck.eurocode.actions import PERMANENT, Action, Combination
from bimcheck.loads.actions import Amount, Effects, combinations_of, design_range, listed, summed
from bimcheck.loads.beam import Array, Influence, solve
from bimcheck.model.loading import ActionEffect, Diagram, Forces, Span

_NEGLIGIBLE = 0.01
"""A hogging moment below this share of the sagging one is only that of the ends beyond their bearings."""

_ROUNDING = 1e-10
"""A deflection below this share of F · l³ / EI is what rounding leaves of a load over a support."""


class Problem(NamedTuple):
    """All that the forces depend on, so that like joists are solved once. Places run along the axis."""

    length: float
    supports: tuple[float, ...]
    loads: tuple[tuple[Action, float, float, Amount], ...]
    cos: float
    """Of the slope: this share of a vertical force acts across the axis."""
    moments: tuple[tuple[str, float], ...]
    """The design forces that one unit of the upright moment gives."""
    shears: tuple[tuple[str, float], ...]
    width: float
    """That of a slab, whose spans are for a strip 1 mm wide; else 1."""
    shortest_cantilever: float
    load_width: float | None
    annex: str


@dataclass(frozen=True, slots=True)
class _Design:
    combination: Combination
    M_max: Array
    M_min: Array
    V_max: Array
    V_min: Array


class Statics:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._ends = (min(0.0, problem.supports[0]), max(problem.length, problem.supports[-1]))
        self._loads = list(_split_at_supports(problem))
        starts, stops = (np.array([load[index] for load in self._loads]) for index in (1, 2))
        unit = solve(problem.supports, self._ends, starts, stops)
        self._x = unit.x
        self._fields = np.searchsorted(problem.supports, (starts + stops) / 2)
        M, V, self._EI_w, self._GA_w, R = self._patterns(unit)
        self.reactions: list[Effects] = [
            {action: Amount(*(float(part[index]) for part in amount)) for action, amount in R.items()}
            for index in range(len(problem.supports))
        ]
        self.origin = self._origin()
        self._designs = [
            _Design(combination, *design_range(M, combination), *design_range(V, combination))
            for combination in combinations_of(M, problem.annex)
        ]
        self.forces = [forces for design in self._designs for forces in self._peaks(design)]
        self.spans = list(self._spans())
        self.diagram = self._diagram()

    def along(self, x: float) -> list[Forces]:
        """The forces at the stations on either side of a place."""
        after = int(np.searchsorted(self._x, x))
        stations = sorted({max(after - 1, 0), min(after, len(self._x) - 1)})
        return [self._forces(design, station) for design in self._designs for station in stations]

    def _patterns(self, unit: Influence) -> list[dict[Action, Amount]]:
        """Each field takes an imposed load or not, as is worse. Snow lies on all fields or on none."""
        tables = (unit.M, unit.V, unit.EI_w, unit.GA_w, unit.R)
        stacked = np.concatenate(tables)
        rows = [slice(*ends) for ends in pairwise(accumulate(map(len, tables), initial=0))]
        amounts = np.array([load[3] for load in self._loads])
        effects: list[dict[Action, Amount]] = [{} for _ in tables]
        for action in summed((load[0], load[3]) for load in self._loads):
            own = np.array([load[0] is action for load in self._loads])
            full = most = least = stacked[:, own] @ amounts[own, 0]
            if action is not PERMANENT:
                fields = self._fields[own] * (action.kind == "imposed")
                member_of = fields[:, None] == sorted(set(fields.tolist()))
                high, low = (stacked[:, own] @ (member_of * amounts[own, k, None]) for k in (1, 2))
                most = (np.maximum(high, 0) + np.maximum(low, 0)).sum(axis=1)
                least = (np.minimum(high, 0) + np.minimum(low, 0)).sum(axis=1)
            for effect, part in zip(effects, rows, strict=True):
                effect[action] = Amount(full[part], most[part], least[part])
        return effects

    def _origin(self) -> Text:
        problem = self._problem
        spans = " + ".join(f"{b - a:.0f}" for a, b in pairwise(problem.supports))
        loads = listed(summed((action, amount) for action, _, _, amount in problem.loads))
        if problem.load_width is None:
            return msg("load takedown over {spans} mm with {loads}", spans=spans, loads=loads)
        return msg(
            "load takedown over {spans} mm with {loads}; load width {width:.0f} mm",
            spans=spans,
            loads=loads,
            width=problem.load_width,
        )

    def _peaks(self, design: _Design) -> Iterator[Forces]:
        sagging, hogging = int(design.M_max.argmax()), int(design.M_min.argmin())
        stations = [sagging, int(np.maximum(design.V_max, -design.V_min).round(3).argmax())]
        if self._problem.cos < 1:  # tension at one end and compression at the other
            stations += [int(design.V_max.argmax()), int(design.V_min.argmin())]
        if -design.M_min[hogging] > _NEGLIGIBLE * design.M_max[sagging]:
            stations.append(hogging)
        return (self._forces(design, station) for station in dict.fromkeys(stations))

    def _forces(self, design: _Design, station: int) -> Forces:
        M = float(max(design.M_max[station], design.M_min[station], key=abs))
        V = float(max(design.V_max[station], design.V_min[station], key=abs))
        problem, combination = self._problem, design.combination
        values = {name: M * share for name, share in problem.moments}
        values |= {name: V * share for name, share in problem.shears}
        x = min(max(round(float(self._x[station]), 1), 0.0), problem.length)
        return Forces(values, self.origin, combination.name, combination.duration, combination.state, x)

    def _spans(self) -> Iterator[Span]:
        problem = self._problem
        edges = (self._ends[0], *problem.supports, self._ends[1])
        overhangs = (0, len(problem.supports))
        fields = [
            (index, start, stop)
            for index, (start, stop) in enumerate(pairwise(edges))
            if index not in overhangs or stop - start >= problem.shortest_cantilever
        ]
        between: Literal["simple", "continuous"] = "simple" if len(problem.supports) == 2 else "continuous"
        for index, start, stop in fields:
            inside = (self._x >= start) & (self._x <= stop)
            effects = tuple(self._effect(action, index, inside, stop - start) for action in self._EI_w)
            support = "cantilever" if index in overhangs else between
            yield Span(stop - start, support, effects, self.origin, problem.load_width)

    def _effect(self, action: Action, field: int, inside: NDArray[np.bool_], length: float) -> ActionEffect:
        """The greatest downward deflection anywhere in the field; lifting is not counted as relief."""
        loads = zip(self._loads, self._fields, strict=True)
        total = sum(load[3].most for load, at in loads if load[0] is action and at == field)
        share = self._problem.cos / self._problem.width
        noise = _ROUNDING * sum(abs(load[3].most) for load in self._loads if load[0] is action)

        def greatest(table: dict[Action, Amount], power: int) -> float:
            found = float(table[action].most[inside].max())
            return found * share if found > noise * length**power else 0.0

        EI_w, GA_w = greatest(self._EI_w, 3), greatest(self._GA_w, 1)
        return ActionEffect(
            action.name, action.duration, action.psi[0], action.psi[2], total * share / length, EI_w, GA_w
        )

    def _diagram(self) -> Diagram:
        ultimate = [design for design in self._designs if design.combination.state == "ultimate"]
        share = self._problem.cos / self._problem.width

        def envelope(name: str, pick: np.ufunc) -> Sequence[float]:
            values: Sequence[float] = pick.reduce([getattr(design, name) for design in ultimate]) * share
            return values

        return Diagram(
            self._x,  # type: ignore[arg-type]
            envelope("M_min", np.minimum),
            envelope("M_max", np.maximum),
            envelope("V_min", np.minimum),
            envelope("V_max", np.maximum),
            self._problem.supports,
        )


def _split_at_supports(problem: Problem) -> Iterator[tuple[Action, float, float, Amount]]:
    for action, start, stop, amount in problem.loads:
        if start == stop:
            yield action, start, stop, amount
            continue
        for a, b in pairwise((start, *(x for x in problem.supports if start < x < stop), stop)):
            yield action, a, b, amount.times((b - a) / (stop - start))
