"""A run that keeps no steps. What many runs would work out alike, it looks up."""

import operator
from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from typing import Any, NamedTuple, TypeVar, TypeVarTuple

from bimcheck.common.text import Text
from bimcheck.engine.calc import Calc, Stop
from bimcheck.model.elements import Forces, Subject
from bimcheck.model.inputs import Inputs, Property

T = TypeVar("T")
Arguments = TypeVarTuple("Arguments")

_MOST = 8192


class _Known(NamedTuple):
    """What a function gave, and did to its run."""

    value: Any
    """None if it must be run each time."""
    assumptions: tuple[Text, ...]
    read_forces: bool
    inputs: Inputs
    """Kept, so that no others take their address."""


class _Question(NamedTuple):
    """The function asks for a bounded input, and goes on by the option that it gets."""

    prop: Property[Any]
    options: Sequence[Any]
    is_ordered: bool
    then: "dict[Hashable, _Known | _Question]"


_RECALLED: dict[Hashable, _Known | _Question] = {}


class UntracedCalc(Calc):
    __slots__ = ()
    __call__: Any = operator.call  # without the annotation, mypy 2.5 crashes

    def recall(self, function: Callable[[Calc, *Arguments], T], *arguments: *Arguments) -> T:
        subject, forces = self._subject, self._forces
        key = function, arguments, id(subject.inputs), self.annex, forces and (forces.duration or "")
        known: Any = _RECALLED.get(key)
        while type(known) is _Question:
            known = known.then.get(self._pick(known.prop, known.options, subject, known.is_ordered))
        value: T
        value, assumptions, read_forces, _ = known or _Rehearsal(self).learn(key, function, arguments)
        if value is None:
            return function(self, *arguments)
        if not self.assumptions:
            self.assumptions = assumptions
        elif assumptions is not self.assumptions:
            for text in assumptions:
                self.assume(text)
        if read_forces:
            self.read_forces = True
        return value


class _Rehearsal(UntracedCalc):
    """Runs a function in the place of another run, to see what it does to that."""

    __slots__ = ("_asked", "_is_plain", "_run")

    def __init__(self, run: Calc) -> None:
        super().__init__(run._rule, run._subject, run.annex, run._forces)
        self._run = run
        self._asked: list[tuple[_Question, int]] = []
        self._is_plain = True

    def learn(self, key: Hashable, function: Callable[..., object], arguments: tuple[Any, ...]) -> _Known:
        """Only numbers are kept, and only if they came with no verdict and from no force."""
        value = None
        with suppress(Stop):
            value = function(self, *arguments)
        did_more = self.status or self.involved or self.delegated
        if did_more or not self._is_plain or not isinstance(value, float | int | tuple):
            value = None
        if len(_RECALLED) >= _MOST:
            _RECALLED.clear()
        place: Any = _RECALLED
        for question, pick in self._asked:
            place, key = place.setdefault(key, question).then, pick
        known = place[key] = _Known(value, self.assumptions, self.read_forces, self._subject.inputs)
        return known

    @property
    def forces(self) -> Forces:
        self._is_plain = False
        return super().forces

    def force(self, prop: Property[float]) -> float:
        self._is_plain = False
        return super().force(prop)

    def _pick(self, prop: Property[Any], options: Sequence[Any], of: Subject, is_ordered: bool) -> int:
        if of is not self._run._subject:
            self._is_plain = False
        pick = self._run._pick(prop, options, of, is_ordered)
        if self._is_plain and not any(q.prop is prop and q.options == options for q, _ in self._asked):
            self._asked.append((_Question(prop, options, is_ordered, {}), pick))
        return pick
