"""How a rule is declared."""

import inspect
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple

from bimcheck.common.formula import Source
from bimcheck.common.text import Text
from bimcheck.engine.calc import Calc
from bimcheck.engine.screening import Growth
from bimcheck.model.elements import Forces, Subject

SubjectKind = Literal["member", "panel", "joint"]
Check = Callable[[Any, Calc], None]
Otherwise = Text | Callable[[Any], Text | None] | None


def ultimate(subject: Subject) -> Sequence[Forces]:
    """The subject's forces in the ultimate limit state."""
    return [forces for forces in subject.loading.forces if forces.state == "ultimate"]


Growths = Sequence[tuple[Callable[[Any], bool], Growth]]
"""Each after the gate behind which it holds."""


class Known(NamedTuple):
    """What is known of a check under its cases. Nothing is known of a rule that has been given others."""

    check: Check
    cases: Callable[[Any], Sequence[Forces]]
    growths: Growths


@dataclass(frozen=True, slots=True, eq=False)
class Rule:
    """Made by `rule`. Several rules of a plugin may share a name; the worst of their results is kept."""

    name: str
    """Once its plugin is loaded, the full name: `eurocode5.shear`."""
    title: Text
    source: Source
    fix: Text
    check: Check
    kinds: tuple[SubjectKind, ...]
    applies: Callable[[Any], bool] | None
    otherwise: Otherwise
    cases: Callable[[Any], Sequence[Forces]]
    hosted: bool
    _known: Known | None = None

    @property
    def description(self) -> str:
        return inspect.getdoc(self.check) or ""

    def citing(self, source: Source) -> "Rule":
        """A shared rule under the clause of one product's own document."""
        return replace(self, source=source)

    def _growths(self) -> Growths:
        known = self._known
        return known.growths if known and known.check is self.check and known.cases is self.cases else ()


def rule(
    name: str,
    *,
    title: Text,
    source: Source,
    fix: Text,
    kinds: tuple[SubjectKind, ...] = ("member",),
    applies: Callable[[Any], bool] | None = None,
    otherwise: Otherwise = None,
    cases: Callable[[Any], Sequence[Forces]] = ultimate,
    hosted: bool = False,
) -> Callable[[Check], Rule]:
    """Declare `check(subject, calc)` as a rule. Its docstring says what it covers and what not.

    - `kinds`: the subjects that it runs on. A joint is a `Joint`, the others are `Element`s.
    - `applies`: where this is false the rule leaves no result.
    - `otherwise`: what the report then says, once, was not checked; or a function that gives this for
      the subjects that it concerns.
    - `cases`: the sets of forces to try. A check that reads forces is run for each.
    - `hosted`: run on every joint that enters one of the plugin's elements, whoever claims the joint.
      A check that several plugins host is run once.

    A check may be run many times, and must do the same each time.
    """

    def declare(check: Check) -> Rule:
        return Rule(name, title, source, fix, check, kinds, applies, otherwise, cases, hosted)

    return declare
