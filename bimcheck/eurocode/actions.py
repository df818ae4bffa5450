"""Actions and their combinations to EN 1990. An annex is given by itself or by its name."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Any, Literal, SupportsIndex

from bimcheck.eurocode.annex import ANNEXES, Actions, Annex
from bimcheck.eurocode.durations import ALL_DURATIONS, Duration

CATEGORIES: tuple[str, ...] = tuple("ABCDEFGH")


@dataclass(frozen=True, slots=True, order=True)
class Action:
    name: str
    kind: Literal["permanent", "imposed", "snow", "wind"]
    duration: Duration
    psi: tuple[float, float, float]
    case_of: "Action | None" = None
    """The cases of one action, such as wind from each side, exclude each other."""
    roves: bool = False
    """A concentrated load: it stands at one place at a time, and in place of the other imposed loads."""
    accidental: float = 0.0
    """So many times as great, it is an accidental action too."""

    def __hash__(self) -> int:
        return hash(self.name)

    def __reduce_ex__(self, protocol: SupportsIndex) -> str | tuple[Any, ...]:
        """The permanent action is told by its identity, so it is never copied."""
        return "PERMANENT" if self is PERMANENT else object.__reduce_ex__(self, protocol)


PERMANENT = Action("G", "permanent", "permanent", (1.0, 1.0, 1.0))


def values_of(annex: Annex | str) -> Actions:
    return (ANNEXES[annex] if isinstance(annex, str) else annex).actions


@cache
def imposed(category: str, annex: Annex | str) -> Action:
    psi, duration = values_of(annex).variable[category]
    return Action(f"Q({category})", "imposed", duration, psi)


@cache
def concentrated(category: str, annex: Annex | str) -> Action:
    """Q_k of EN 1991-1-1, 6.3.1.2(3)."""
    return replace(imposed(category, annex), name=f"Qk({category})", roves=True)


@cache
def snow(above_1000_m: bool, annex: Annex | str) -> Action:
    psi, duration = values_of(annex).variable["snow_above_1000_m" if above_1000_m else "snow"]
    return Action("S(high)" if above_1000_m else "S", "snow", duration, psi)


@cache
def wind(annex: Annex | str) -> Action:
    psi, duration = values_of(annex).variable["wind"]
    return Action("W", "wind", duration, psi)


@dataclass(frozen=True, eq=False)
class Combination:
    state: Literal["ultimate", "fire"]
    duration: Duration
    """That of its shortest action (EN 1995-1-1, 3.1.3(2))."""
    gamma_G: tuple[float, float]
    """Where the permanent action is unfavourable, and where it is favourable."""
    variable: Mapping[Action, float]

    @cached_property
    def name(self) -> str:
        terms = {PERMANENT: self.gamma_G[0], **self.variable}
        return " + ".join(
            f"{factor:.3g} {action.name}".removeprefix("1 ") for action, factor in terms.items()
        )


@cache
def combinations(variable: tuple[Action, ...], annex: Annex | str) -> tuple[Combination, ...]:
    """Equation (6.10), or (6.10a) and (6.10b), and (6.11b). Imposed loads of all categories lead together."""
    spread = tuple(action for action in variable if not action.roves)
    values = values_of(annex)
    found = [*_ultimate(spread, values), *_fire(spread, values.fire)]
    for action in variable:
        if action.accidental:
            # (6.11b), with the materials' usual partial factors, which the shorter duration nearly offsets.
            others_psi = {a: a.psi[1] for a in spread if a is not action and a.psi[1] and a.kind == "imposed"}
            found.append(
                Combination("ultimate", "instantaneous", (1.0, 1.0), {action: action.accidental} | others_psi)
            )
        if action.roves:
            others = tuple(other for other in spread if other.kind != "imposed")
            found += (one for one in _ultimate((action, *others), values) if action in one.variable)
    return tuple({(combination.state, combination.name): combination for combination in found}.values())


def _ultimate(variable: tuple[Action, ...], values: Actions) -> Iterator[Combination]:
    """One for each leading action and each load duration: a smaller load that lasts longer may govern."""
    whole = (values.gamma_G_sup, values.gamma_G_inf)
    reduced = ((values.xi or 1.0) * values.gamma_G_sup, values.gamma_G_inf)
    # In (6.10a) no variable action leads.
    none_leads = [None] if values.xi and values.variable_in_6_10a else []
    yield Combination("ultimate", "permanent", whole, {})
    for shortest in range(len(ALL_DURATIONS)):
        present = [action for action in variable if ALL_DURATIONS.index(action.duration) <= shortest]
        for leading in (*dict.fromkeys(action.kind for action in present), *none_leads):
            psi_0 = {action: 1.0 if action.kind == leading else action.psi[0] for action in present}
            if factors := {action: values.gamma_Q * psi for action, psi in psi_0.items() if psi}:
                duration = max((action.duration for action in factors), key=ALL_DURATIONS.index)
                yield Combination("ultimate", duration, reduced if leading else whole, factors)


def _fire(variable: tuple[Action, ...], leading_psi: int) -> Iterator[Combination]:
    for leading in dict.fromkeys(action.kind for action in variable) or ("permanent",):
        index = 1 if leading == "wind" else leading_psi  # ψ2 of wind is 0, which would leave it out
        psi = {action: action.psi[index if action.kind == leading else 2] for action in variable}
        yield Combination(
            "fire", "instantaneous", (1.0, 1.0), {a: value for a, value in psi.items() if value}
        )
