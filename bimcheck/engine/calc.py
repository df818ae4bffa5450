"""What a rule calculates with: it hands out inputs, takes verdicts, and can record both."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any, NoReturn, ParamSpec, Protocol, TypeVar, TypeVarTuple

from bimcheck.common.formula import Source
from bimcheck.common.text import Text, msg
from bimcheck.engine.choices import Choice
from bimcheck.engine.status import SEVERITY, Status
from bimcheck.engine.trace import Recorder, Step
from bimcheck.engine.utilised import Utilised
from bimcheck.eurocode.annex import Annex
from bimcheck.eurocode.durations import Duration
from bimcheck.inputs.vocabulary import FORCES_SET, LOAD_DURATION, SERVICE_CLASS
from bimcheck.model.elements import Element, Forces, Subject
from bimcheck.model.inputs import Property

P = ParamSpec("P")
T = TypeVar("T")
Arguments = TypeVarTuple("Arguments")

FORCES = "forces"
"""Stands in a result's `missing` for design forces as a whole."""

_FULL = 1 + 1e-9
_PASS = Status.PASS
MET = msg("the requirements are met")


class Stop(BaseException):
    """Ends a check that lacks an input. No `except Exception` in a plugin can swallow it."""


class Running(Protocol):
    """What a run needs of its rule."""

    @property
    def title(self) -> Text: ...

    @property
    def source(self) -> Source: ...

    @property
    def check(self) -> "Callable[[Any, Calc], None]": ...


class Calc:
    """One run of one rule, with one set of forces and one choice for each bounded input."""

    __slots__ = (
        "_forces", "_picks", "_recorder", "_rule", "_subject", "_weight", "annex", "assumptions", "choices",
        "delegated", "involved", "message", "missing", "read", "read_forces", "recording",
        "status", "utilisation",
    )  # fmt: skip
    _INSIDE = ("recall",)

    recording: bool
    """Whether steps are kept. Only then must a rule that caches a value show how it arose."""

    def __init__(
        self,
        rule: Running,
        subject: Subject,
        annex: Annex,
        forces: Forces | None,
        picks: tuple[int, ...] = (),
        steps: list[Step] | None = None,
    ) -> None:
        self._rule = rule
        self._subject = subject
        self._forces = forces
        self._picks = picks
        self._recorder = None if steps is None else Recorder(steps)
        self._weight = (-1, 0.0)
        self.recording = steps is not None
        self.annex = annex
        self.read_forces = False
        self.read: tuple[tuple[str, bool], ...] = ()
        """The forces other than zero that were handed out by name, and whether each was positive."""
        self.delegated: tuple[str, ...] = ()
        self.choices: tuple[Choice, ...] = ()
        self.status: Status | None = None
        self.message = MET
        self.utilisation: float | None = None
        self.missing: tuple[str, ...] = ()
        self.assumptions: tuple[Text, ...] = ()
        self.involved: tuple[Element, ...] = ()

    def again(self) -> "Calc":
        """For the engine: the same run once more, on the forces as they are now."""
        calc = type(self)(self._rule, self._subject, self.annex, self._forces, self._picks)
        with suppress(Stop):
            self._rule.check(self._subject, calc)
        return calc

    # Calculating

    def __call__(self, function: Callable[P, float], /, *args: P.args, **arguments: P.kwargs) -> float:
        """Evaluate a `@formula`."""
        value = function(*args, **arguments)
        if self._recorder:
            self._recorder.computed(function, arguments, value)
        return value

    def named(self, symbol: str, value: float) -> float:
        """Show what was just computed under a more exact symbol: `f_v_d` for `f_d`."""
        if self._recorder:
            self._recorder.rename(symbol, value)
        return value

    def value(self, symbol: str, value: T, unit: str, origin: Text | Source) -> T:
        """Show a value from a table or from the solid, with where it came from."""
        if self._recorder:
            self._recorder.given(symbol, value, unit, origin)
        return value

    def recall(self, function: "Callable[[Calc, *Arguments], T]", *arguments: *Arguments) -> T:
        """`function(calc, *arguments)`. Unless steps are kept, it is not worked out again for like runs.

        Besides its arguments it may depend only on the annex, the inputs and the load duration.
        """
        return function(self, *arguments)

    # Inputs

    @contextmanager
    def about(self, element: Subject) -> Iterator[None]:
        """Read inputs from another element meanwhile, as when a joint looks up a member's strength."""
        subject, self._subject = self._subject, element
        try:
            yield
        finally:
            self._subject = subject

    def given(self, prop: Property[T], of: Subject | None = None) -> T | None:
        """An optional input, of the rule's subject or another. One that cannot be read ends the rule."""
        found = (of or self._subject).inputs.get(prop.name)
        if found is None:
            return None
        if found.problem is not None:
            because = msg("{name} cannot be read: {why}", name=prop.name, why=found.problem)
            self.lacks(prop, because=because)
        if self._recorder:
            self._recorder.given(prop.name, found.value, prop.type.unit, found.origin, prop.type.scale)
        value: T = found.value
        return value

    def need(self, prop: Property[T], of: Subject | None = None) -> T:
        """An input without which the rule ends as `incomplete`."""
        value = self.given(prop, of)
        return self.lacks(prop) if value is None else value

    def need_all(self, *props: Property[Any]) -> None:
        """End as `incomplete` naming all of these that are absent, so that users are asked once."""
        absent = [
            prop
            for prop in props
            if (self._forces is None if prop.set_name == FORCES_SET else not self._subject.has(prop))
        ]
        if absent:
            self.lacks(*absent)

    def bounded(self, prop: Property[T], options: Sequence[T], of: Subject | None = None) -> T:
        """An input that, if absent, lies within `options`. The rule is then run for each of them."""
        value = self.given(prop, of)
        return self.either(prop, options, of) if value is None else value

    def either(self, prop: Property[Any], options: Sequence[T], of: Subject | None = None) -> T:
        """Each of `options` in turn, for an open question that `prop` would settle."""
        return options[self._pick(prop, options, of or self._subject, False)]

    def at_worst(self, prop: Property[Any], options: Sequence[T]) -> T:
        """As `either`, with the least favourable first. The others are tried only if that does not pass."""
        return options[self._pick(prop, options, self._subject, True)]

    def _pick(self, prop: Property[Any], options: Sequence[Any], of: Subject, is_ordered: bool) -> int:
        for choice in self.choices:
            if choice.prop is prop and choice.of is of and choice.options == options:
                return choice.pick
        position = len(self.choices)
        pick = self._picks[position] if position < len(self._picks) else 0
        choice = Choice(prop, of, options, pick, is_ordered)
        self.choices += (choice,)
        if self._recorder:
            self._recorder.remark(choice.assumption())
        return pick

    @property
    def forces(self) -> Forces:
        """The set of forces of this run. Without any, the rule ends as `incomplete`."""
        self.read_forces = True
        return self._forces or self._stop((FORCES,), None)

    def force(self, prop: Property[float]) -> float:
        """One design force, with its sign."""
        self.read_forces = True
        forces = self._forces or self._stop((FORCES,), None)
        value = forces.values.get(prop.name, 0.0)
        if value is None:
            self.given(prop)
            self._stop((prop.name,), forces.why_blank or msg("{name} is left blank", name=prop.name))
        if value:
            self.read += ((prop.name, value > 0),)
        if self._recorder:
            self._recorder.given(prop.name, value, prop.type.unit, forces.origin, prop.type.scale)
        return value

    def duration(self, *, between: bool = False) -> Duration:
        """The load-duration class of these forces, one of the five of EN 1995-1-1.

        A caller that can take `short/instantaneous` asks for it with `between`, and gets it if the annex
        has that class. Else it counts as `short`.
        """
        duration = self._stated_duration()
        if duration != "short/instantaneous" or (between and duration == self.annex.wind_duration):
            return duration
        if between:
            self.assume(msg("this annex has no class short/instantaneous: short is taken"))
        return "short"

    def _stated_duration(self) -> Duration:
        self.read_forces = True
        forces = self._forces or self._stop((FORCES,), None)
        if forces.duration is None:
            return self.bounded(LOAD_DURATION, ("permanent", "instantaneous"))
        return self.value(LOAD_DURATION.name, forces.duration, "", forces.origin)

    def service_class(self) -> int:
        """As given, else 1 and 2 in turn."""
        return self.bounded(SERVICE_CLASS, (2, 1))

    # Verdicts. The worst counts, and the highest utilisation.

    def verify(
        self,
        demand: float,
        at_most: float = 1.0,
        what: Text | None = None,
        *,
        source: Source | None = None,
        exceeded: Status = Status.FAIL,
    ) -> float:
        """Compare a demand, or the left side of an interaction, with its limit. Gives the utilisation."""
        what = what or self._rule.title
        if demand > 0 >= at_most:
            self._say(exceeded, msg("{what}: no resistance is left", what=what), source)
            return math.inf
        utilisation = demand / at_most if demand else 0.0
        if not 0 <= utilisation < math.inf:
            raise ArithmeticError(f"{demand} against {at_most} is no utilisation")
        if self.utilisation is None or utilisation > self.utilisation:
            self.utilisation = utilisation
        if utilisation <= _FULL:
            status = _PASS
            if (weight := (0, utilisation)) > self._weight:
                self._weight, self.status, self.message = weight, status, Utilised(what, utilisation)
        else:
            status, shown = exceeded, max(utilisation, 1.01)
            message = msg("{what}: utilisation {u:.2f} exceeds 1", what=what, u=shown)
            self._decide(status, message, utilisation)
        if self._recorder:
            self._recorder.compared(what, demand, at_most, utilisation, status, source or self._rule.source)
        return utilisation

    def require(self, holds: bool, otherwise: Text, source: Source | None = None) -> bool:
        """Fail with the message `otherwise` unless the condition holds. The rule goes on either way."""
        if holds:
            self._say(_PASS, MET, source)
        else:
            self._say(Status.FAIL, otherwise, source)
        return holds

    def passes(self, because: Text, source: Source | None = None) -> None:
        """Pass without a comparison, saying why."""
        self._say(_PASS, because, source, 0.0)

    def review(self, because: Text, source: Source | None = None) -> None:
        """Leave the decision to an engineer. The rule goes on."""
        self._say(Status.REVIEW, because, source)

    def lacks(self, *props: Property[Any], because: Text | None = None) -> NoReturn:
        """End as `incomplete`, naming what to supply. A failure that was already found stands."""
        names = (FORCES if prop.set_name == FORCES_SET and not self._forces else prop.name for prop in props)
        self._stop(tuple(dict.fromkeys(names)), because)

    def assume(self, text: Text) -> None:
        """Show an assumption with the result."""
        if not self.assumptions or text not in self.assumptions:
            self.assumptions += (text,)
            if self._recorder:
                self._recorder.remark(text)

    def elsewhere(self, prop: Property[float]) -> None:
        """Say that a rule on another subject verifies this force, as where many joints share one."""
        self.delegated += (prop.name,)

    def involve(self, *elements: Element) -> None:
        """Name other elements that cause the result. A joint's members are named already."""
        self.involved += tuple([element for element in elements if element not in self.involved])

    def _stop(self, missing: tuple[str, ...], because: Text | None) -> NoReturn:
        if self.status is not Status.FAIL:
            self.missing = missing
            self.utilisation = self.utilisation if because else None
        self._say(Status.INCOMPLETE, because or _request(missing, self._subject), None)
        raise Stop

    def _say(self, status: Status, message: Text, source: Source | None, weight: float = -1.0) -> None:
        self._decide(status, message, weight)
        if self._recorder:
            self._recorder.remark(message, status, source)

    def _decide(self, status: Status, message: Text, utilisation: float) -> None:
        weight = (SEVERITY[status], utilisation)
        if weight > self._weight:
            self._weight, self.status, self.message = weight, status, message


def _request(missing: tuple[str, ...], subject: Subject) -> Text:
    names = ", ".join(name for name in missing if name != FORCES)
    if FORCES not in missing:
        return msg("needs {names}", names=names)
    if subject.loading.why_not:
        return subject.loading.why_not
    return msg("needs design forces and {names}", names=names) if names else msg("needs design forces")
