"""No load is lost: for each action, what is applied is either supported or stranded."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from bimcheck.eurocode.actions import PERMANENT, Action
from bimcheck.loads.actions import Load
from bimcheck.model.solid import Vector
from bimcheck.statics.outcome import Outcome
from bimcheck.structure.parts import Link, Part

_NOTHING: Vector = (0.0, 0.0, 0.0)
_NOISE = 0.5


class Reaction(NamedTuple):
    """A characteristic force, in N along the model's axes, as it acts on a support."""

    part: Part
    on: Part | None
    """None for a support that is declared or assumed."""
    action: Action
    force: Vector
    point: Vector


@dataclass(frozen=True, slots=True)
class Balance:
    applied: Mapping[Action, Vector]
    supported: Mapping[Action, Vector]
    stranded: Mapping[Action, Vector]
    reactions: list[Reaction]


def balance_of(outcomes: Mapping[Part, Outcome], declared: Mapping[Part, list[Load]]) -> Balance:
    """`declared` also holds the loads that act on supports directly."""
    applied = [load for outcome in outcomes.values() for load in outcome.own]
    reactions: list[Reaction] = []
    stranded: list[Load] = []
    for part, loads in declared.items():
        if part.role == "support":
            applied += loads
            reactions += _reactions(part, part, loads, part.solid.centre)
    gathered: list[Load] = []
    highest: Part | None = None
    for part, outcome in outcomes.items():
        ending: defaultdict[Part | Link | None, list[Load]] = defaultdict(list)
        for link, loads in outcome.passed.items():
            if link.strands:
                stranded += loads
            elif link.kind == "brace":
                wind = [load for load in loads if load.action.kind == "wind"]
                gathered += wind
                ending[None] += [load for load in loads if load.action.kind != "wind"]
                highest = part if wind and (highest is None or part.low > highest.low) else highest
            elif link.lower is None or link.lower.role == "support":
                ending[link.lower or link] += loads
        for key, loads in ending.items():
            if loads:
                reactions += _reactions(part, key if isinstance(key, Part) else None, loads, loads[0].start)
    if highest:
        # The floors have handed their wind on. Only what is left of it counts as held by assumed bracing.
        reactions += _reactions(highest, None, gathered, highest.solid.centre)
    totals = _summed(applied)
    supported: defaultdict[Action, Vector] = defaultdict(lambda: _NOTHING)
    for _, _, action, (x, y, z), _ in reactions:
        a, b, c = supported[action]
        supported[action] = a + x, b + y, c + z
    lost, order = _summed(stranded), sorted(totals, key=lambda action: (action is not PERMANENT, action.name))
    return Balance(
        {action: totals[action] for action in order},
        {action: supported[action] for action in order},
        {action: lost.get(action, _NOTHING) for action in order},
        reactions,
    )


def _summed(loads: Iterable[Load]) -> dict[Action, Vector]:
    found: dict[str, tuple[Action, float, float, float]] = {}
    for action, (full, _, _), _, _, _, (i, j, k), _ in loads:
        _, x, y, z = found.get(action.name) or (action, *_NOTHING)
        found[action.name] = action, x + i * full, y + j * full, z + k * full
    return {action: (x, y, z) for action, x, y, z in found.values() if not action.roves}


def _reactions(part: Part, on: Part | None, loads: Iterable[Load], point: Vector) -> Iterator[Reaction]:
    for action, force in _summed(loads).items():
        if max(map(abs, force)) > _NOISE * 1e-3:
            yield Reaction(part, on, action, force, point)
