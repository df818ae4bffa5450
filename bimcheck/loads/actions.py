"""Characteristic loads as they are handed down, and their design values."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial, reduce
from typing import Any, NamedTuple

import numpy as np
import shapely

from bimcheck.common.text import Text
from bimcheck.eurocode.actions import PERMANENT, Action, Combination, combinations
from bimcheck.eurocode.annex import Annex
from bimcheck.model.solid import Vector, dot
from bimcheck.structure.parts import DOWN, Link


class Amount(NamedTuple):
    """The effect of one action, as a number or an array: loaded all over, and in its two worst patterns."""

    full: Any
    most: Any
    least: Any

    @staticmethod
    def of(action: Action, value: float) -> "Amount":
        """An imposed load may be absent from any place. Snow and wind come all over or not at all."""
        return Amount(value, value, 0.0 if action.kind == "imposed" else value)

    def times(self, factor: Any) -> "Amount":
        """For a factor that is not negative."""
        return Amount(self[0] * factor, self[1] * factor, self[2] * factor)


Effects = Mapping[Action, Amount]
NOTHING = Amount(0.0, 0.0, 0.0)


class Load(NamedTuple):
    """A total force in N, spread evenly between two points, or over an area in plan."""

    action: Action
    amount: Amount
    start: Vector
    end: Vector
    source: Text | Link
    """What declares it, or the link that it comes through."""
    direction: Vector = DOWN
    area: shapely.Geometry | None = None


def summed(parts: Iterable[tuple[Action, tuple[Any, Any, Any]]]) -> dict[Action, Amount]:
    """By action, the permanent one first. A concentrated load is in one of the places only."""
    return {action: Amount(*amount) for action, amount in _sums(parts)}


def _sums(parts: Iterable[tuple[Action, tuple[Any, Any, Any]]]) -> list[tuple[Action, tuple[Any, Any, Any]]]:
    totals: dict[str, tuple[Action, tuple[Any, Any, Any]]] = {}
    for part in parts:
        action = part[0]
        name = "" if action.kind == "permanent" else action.name
        if name not in totals:
            totals[name] = part
            continue
        (a, b, c), (full, most, least) = totals[name][1], part[1]
        if action.roves:
            totals[name] = action, (0.0, np.maximum(b, most), np.minimum(c, least))
        else:
            totals[name] = action, (a + full, b + most, c + least)
    return [totals[name] for name in sorted(totals)]


def totals_of(loads: Iterable[Load], direction: Vector = DOWN) -> dict[Action, Amount]:
    """Of their parts along a direction."""
    return summed(_along(loads, direction))


def envelope_of(loads: Iterable[Load], direction: Vector = DOWN) -> Effects:
    """`totals_of` them, `enveloped`."""
    return _enveloped(_sums(_along(loads, direction)), max, min)


def _along(loads: Iterable[Load], direction: Vector) -> list[tuple[Action, Vector]]:
    found: list[tuple[Action, Vector]] = []
    before, share = direction, 1.0
    for load in loads:
        if load[5] is not before:
            before = load[5]
            share = 1.0 if before is direction else dot(before, direction)
        if share == 1.0:
            found.append(load[:2])
        elif share == 0.0:
            found.append((load[0], NOTHING))
        else:
            full, most, least = load[1]
            most, least = (most, least) if share > 0.0 else (least, most)
            found.append((load[0], (full * share, most * share, least * share)))
    return found


def enveloped(effects: Effects) -> Effects:
    """The cases that exclude each other as one action, so that combinations do not multiply with them."""
    if not any(action.case_of for action in effects):
        return effects
    return _enveloped(effects.items(), partial(reduce, np.maximum), partial(reduce, np.minimum))


def _enveloped(
    totals: Iterable[tuple[Action, tuple[Any, Any, Any]]],
    greatest: Callable[[Any], Any],
    least: Callable[[Any], Any],
) -> Effects:
    families: dict[str, tuple[Action, list[Any], list[Any]]] = {}
    for action, (_, high, low) in totals:
        family = action.case_of or action
        if family.name in families:
            _, highs, lows = families[family.name]
            highs.append(high)
            lows.append(low)
        else:
            families[family.name] = family, [high], [low]
    return {
        action: Amount(most := greatest(highs), most, least(lows))
        for action, highs, lows in families.values()
    }


def combinations_of(effects: Effects, annex: Annex) -> tuple[Combination, ...]:
    """For effects that are `enveloped`."""
    return combinations(tuple([action for action in effects if action is not PERMANENT]), annex)


def design_range(effects: Effects, combination: Combination) -> tuple[Any, Any]:
    """The greatest and the least design value. A variable action counts only where it is unfavourable."""
    _, most, least = effects.get(PERMANENT, NOTHING)
    upper, lower = combination.gamma_G
    mean, half = (upper + lower) / 2, (upper - lower) / 2
    most, least = mean * most + half * abs(most), mean * least - half * abs(least)
    for action, factor in combination.variable.items():
        _, high, low = effects.get(action, NOTHING)
        most, least = most + (high + abs(high)) * (factor / 2), least + (low - abs(low)) * (factor / 2)
    return most, least


def design_ranges(effects: Effects, wanted: Sequence[Combination]) -> tuple[Any, Any]:
    """`design_range` of arrays, with the combinations along a new first axis."""
    permanent = effects[PERMANENT]
    variable = [action for action in effects if action is not PERMANENT]
    factors = np.array([(*one.gamma_G, *[one.variable.get(a, 0.0) for a in variable]) for one in wanted])
    found = []
    for side, unfavourable, favourable in ((1, np.maximum, np.minimum), (2, np.minimum, np.maximum)):
        terms = np.empty((2 + len(variable), *permanent[side].shape))
        unfavourable(permanent[side], 0, out=terms[0])
        favourable(permanent[side], 0, out=terms[1])
        for term, action in zip(terms[2:], variable, strict=True):
            unfavourable(effects[action][side], 0, out=term)
        found.append((factors @ terms.reshape(len(terms), -1)).reshape(-1, *terms.shape[1:]))
    return found[0], found[1]


def lasting_share(effects: Effects, combination: Combination) -> Any:
    """The permanent and quasi-permanent share of the greatest design value."""
    total = lasting = combination.gamma_G[0] * abs(effects.get(PERMANENT, NOTHING).most)
    for action, factor in combination.variable.items():
        most = effects.get(action, NOTHING).most
        part = factor * (most + abs(most)) / 2
        # An accompanying action is there with ψ0 only, so more of it lasts.
        accompanies = factor < 1.5 and action.psi[0]
        total, lasting = total + part, lasting + part * min(action.psi[2] / (accompanies or 1.0), 1.0)
    return (lasting + 1e-9) / (total + 1e-9)


def listed(totals: Effects) -> str:
    """For totals that are `enveloped`."""
    return ", ".join(
        [f"{action.name} = {round(amount[1], 3) / 1e3 + 0.0:.3g} kN" for action, amount in totals.items()]
    )
