"""Which of a list of rules can concern a subject. That is found once for each sort of subject."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from bimcheck.engine.rules import Rule
from bimcheck.engine.screening import Growth
from bimcheck.model.elements import Element, Subject

_MOST = 1024

Condition = Callable[[Any], bool]


@dataclass(frozen=True, slots=True)
class Gated:
    """An `applies` whose gates ask only for the kind, claim and inputs, and whether the solid is a box."""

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
        self._by_answers: dict[tuple[bool, ...], list[Item]] = {}
        self._by_sort: dict[tuple[object, ...], tuple[list[Item], object, object]] = {}
        """With the claim and the inputs, so that no others take their addresses."""

    def items(self, subject: Subject) -> list[Item]:
        """Without the rules that would neither run on it nor say so."""
        form = isinstance(subject, Element) and (subject.kind, subject.measured and subject.measured.is_box)
        sort = form, id(subject.claim), id(subject.inputs)
        if sort not in self._by_sort:
            answers = tuple([gate(subject) for gate in self._gates])
            if answers not in self._by_answers:
                self._by_answers[answers] = list(self._items(dict(zip(self._gates, answers, strict=True))))
            if len(self._by_sort) >= _MOST:
                self._by_sort.clear()
            self._by_sort[sort] = self._by_answers[answers], subject.claim, subject.inputs
        return self._by_sort[sort][0]

    def _items(self, is_open: Mapping[Condition, bool]) -> Iterator[Item]:
        for rule in self._rules:
            gates, rest = _parts(rule.applies)
            if all(is_open[gate] for gate in gates):
                yield Item(
                    rule, rest, next((growth for gate, growth in rule._growths() if is_open[gate]), None)
                )
            elif rule.otherwise:
                yield Item(rule, _never, None)


def _never(subject: Subject) -> bool:
    return False
