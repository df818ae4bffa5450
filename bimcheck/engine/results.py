"""One rule's verdict on one element."""

from collections.abc import Sequence
from dataclasses import dataclass

from bimcheck.common.text import Text
from bimcheck.engine.calc import Calc, Stop
from bimcheck.engine.changes import Change
from bimcheck.engine.rules import Rule
from bimcheck.engine.status import SEVERITY, Status
from bimcheck.engine.trace import Remark, Step
from bimcheck.eurocode.annex import Annex
from bimcheck.model.elements import Element, Forces, Joint, Loading, Subject


@dataclass(slots=True, eq=False)
class Result:
    declaration: Rule
    subject: Element | Joint
    status: Status
    message: Text
    utilisation: float | None = None
    """Of the worst case, where inputs were bounded."""
    missing: tuple[str, ...] = ()
    """Property names, or `forces`."""
    assumptions: tuple[Text, ...] = ()
    involved: tuple[Element, ...] = ()
    """The other elements that cause it."""
    forces: Forces | None = None
    """The governing ones, if the rule read any."""
    replay: tuple[Annex, tuple[int, ...]] | None = None
    """What else `trace` needs to take the governing run again."""
    suggestion: Text | None = None
    """What would pass."""
    waiver: str | None = None
    """The reason of the `[[waive]]` that holds for it. The status stays as it is."""
    change: Change | None = None
    """Against the baseline. None without one, and for a pass that passed before."""
    loading: Loading | None = None
    """Where a doubt was tried another way than in the subject's own loading, and that governs."""

    @property
    def rule(self) -> str:
        return self.declaration.name

    @property
    def element(self) -> Element:
        return owner_of(self.subject)

    def trace(self) -> list[Step]:
        """The calculation. It is taken again on demand, since keeping every one is slow and large."""
        if self.replay is None:
            return [Remark(self.message, self.status)]
        annex, picks = self.replay
        steps: list[Step] = []
        calc = Calc(self.declaration, self.subject, annex, self.forces, picks, steps)
        kept, self.subject.loading = self.subject.loading, self.loading or self.subject.loading
        try:
            self.declaration.check(self.subject, calc)
        except Stop:
            pass
        finally:
            self.subject.loading = kept
        if calc.status is not self.status:
            steps.append(Remark(self.message, self.status))
        return steps


def owner_of(subject: Subject) -> Element:
    """The element that a subject's results belong to."""
    if isinstance(subject, Joint):
        return subject.owner
    assert isinstance(subject, Element)
    return subject


def weight(outcome: Result | Calc) -> tuple[int, float]:
    """The greatest governs."""
    severity = -1 if outcome.status is None else SEVERITY[outcome.status]
    return severity, -1.0 if outcome.utilisation is None else outcome.utilisation


def worst_of(results: Sequence[Result]) -> Result:
    """The first with the greatest `weight`, in a third of the time of `max`."""
    worst = results[0]
    for result in results:
        if result.status is not worst.status:
            if SEVERITY[result.status] > SEVERITY[worst.status]:
                worst = result
        elif result.utilisation is not None and (
            worst.utilisation is None or result.utilisation > worst.utilisation
        ):
            worst = result
    return worst
