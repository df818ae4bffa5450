"""Characteristic loads as they are handed down, and their design values."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from bimcheck.common.text import Text, msg
from bimcheck.eurocode.actions import PERMANENT, Action, Combination, combinations
from bimcheck.model.solid import Vector


class Amount(NamedTuple):
    """The effect of one action, as a number or an array: loaded all over, and in its two worst patterns."""

    full: Any
    most: Any
    least: Any

    @staticmethod
    def of(action: Action, value: float) -> "Amount":
        """A variable load may also be absent."""
        return Amount(value, value, value if action is PERMANENT else 0.0)

    def times(self, factor: Any) -> "Amount":
        """For a factor that is not negative."""
        return Amount(self.full * factor, self.most * factor, self.least * factor)


Effects = Mapping[Action, Amount]


class Load(NamedTuple):
    """A total force in N, downwards, spread evenly between two points. Only their place in plan counts."""

    action: Action
    amount: Amount
    start: Vector
    end: Vector
    arm: Vector | None = None
    """Where it enters the element that carries it, unless it is spread over that."""


def summed(parts: Iterable[tuple[Action, Amount]]) -> dict[Action, Amount]:
    """By action, the permanent one first."""
    totals: dict[Action, Amount] = {}
    for action, amount in parts:
        before = totals.get(action)
        totals[action] = (
            amount if before is None else Amount(*(a + b for a, b in zip(before, amount, strict=True)))
        )
    return dict(sorted(totals.items(), key=lambda item: (item[0] is not PERMANENT, item[0].name)))


def totals_of(loads: Iterable[Load]) -> dict[Action, Amount]:
    return summed((load.action, load.amount) for load in loads)


def combinations_of(effects: Effects, annex: str) -> tuple[Combination, ...]:
    return combinations(tuple(action for action in effects if action is not PERMANENT), annex)


def design_range(effects: Effects, combination: Combination) -> tuple[Any, Any]:
    """The greatest and the least design value."""
    permanent = effects.get(PERMANENT, Amount(0.0, 0.0, 0.0))
    upper, lower = combination.gamma_G
    most = np.maximum(upper * permanent.most, lower * permanent.most)
    least = np.minimum(upper * permanent.least, lower * permanent.least)
    for action, factor in combination.variable.items():
        most = most + factor * effects[action].most
        least = least + factor * effects[action].least
    return most, least


def listed(totals: Effects) -> str:
    return ", ".join(f"{action.name} = {amount.most / 1e3:.3g} kN" for action, amount in totals.items())


def origin_of(totals: Effects) -> Text:
    return msg("load takedown with {loads}", loads=listed(totals))
