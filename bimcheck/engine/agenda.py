"""Which of a list of rules can concern a subject. That is found once for each sort of subject."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from bimcheck.engine.rules import Rule
from bimcheck.engine.screening import Growth
from bimcheck.model.elements import Subject

Condition = Callable[[Any], bool]


@dataclass(frozen=True, slots=True)
class Gated:
    """An `applies` whose first conditions are shared by many rules, and tell few sorts of subject apart."""

    gates: tuple[Condition, ...]
    rest: Condition | None

    def __call__(self, subject: Subject) -> bool:
        return all(gate(subject) for gate in self.gates) and (self.rest is None or self.rest(subject))


def gated(gate: Condition, applies: Condition | None) -> Gated:
    """Both conditions, the gate first."""
    gates, rest = _parts(applies)
    return Gated((gate, *gates), rest)


def _parts(applies: Condition | None) -> tuple[tuple[Condition, ...], Condition | None]:
    return (applies.gates, applies.rest) if isinstance(applies, Gated) else ((), applies)


class Item(NamedTuple):
    rule: Rule
    applies: Condition | None
    """What is left to ask."""
    growth: Growth | None


class Agenda:
    def __init__(self, rules: Iterable[Rule]) -> None:
        self._rules = tuple(rules)
        asked = (
            gate
            for rule in self._rules
            for gate in (*_parts(rule.applies)[0], *(gate for gate, _ in rule._growths()))
        )
        self._gates = tuple(dict.fromkeys(asked))
        self._items: dict[tuple[bool, ...], list[Item]] = {}

    def items(self, subject: Subject) -> list[Item]:
        """Without the rules that would neither run on it nor say so."""
        sort = tuple([gate(subject) for gate in self._gates])
        if sort not in self._items:
            is_open = dict(zip(self._gates, sort, strict=True))
            items = self._items[sort] = []
            for rule in self._rules:
                gates, rest = _parts(rule.applies)
                if all(is_open[gate] for gate in gates):
                    growth = next((growth for gate, growth in rule._growths() if is_open[gate]), None)
                    items.append(Item(rule, rest, growth))
                elif rule.otherwise:
                    items.append(Item(rule, _never, None))
        return self._items[sort]


def _never(subject: Subject) -> bool:
    return False
