"""One pass of an agenda's rules over subjects, under the loadings that they have now."""

from collections.abc import Mapping, Sequence
from typing import cast

from bimcheck.common.text import Text
from bimcheck.engine.agenda import Agenda, Condition, Item
from bimcheck.engine.calc import Calc
from bimcheck.engine.evaluate import broken, evaluate, result_of, within_bounds
from bimcheck.engine.results import Result
from bimcheck.engine.rules import Rule
from bimcheck.engine.screening import Growth, Screen, Sense
from bimcheck.engine.status import Status
from bimcheck.eurocode.annex import Annex
from bimcheck.model.elements import Element, Forces, Joint

_PASS, _FAIL = Status.PASS, Status.FAIL


def findings_of(subjects: Sequence[Element | Joint], agenda: Agenda, annex: Annex) -> "list[Findings]":
    """Each rule is run on all the subjects of a sort in turn, which takes a fifth less than the other way."""
    found = [Findings(subject, agenda, annex) for subject in subjects]
    sorts: dict[int, tuple[list[Item], list[Findings]]] = {}
    for subject, one in zip(subjects, found, strict=True):
        items = agenda.items(subject)
        sorts.setdefault(id(items), (items, []))[1].append(one)
    for items, alike in sorts.values():
        for rule, applies, growth in items:
            for one in alike:
                try:
                    one.add(rule, applies, growth)
                except Exception as error:
                    one.results.append(broken(rule, one.subject, rule.name, error))
    return found


class Findings:
    """What the rules have found on one subject."""

    __slots__ = (
        "_annex", "_answers", "_cases", "_screens", "agenda", "aside", "met", "readers", "results", "subject",
    )  # fmt: skip

    def __init__(self, subject: Element | Joint, agenda: Agenda, annex: Annex) -> None:
        self.subject = subject
        self.agenda = agenda
        self.results: list[Result] = []
        self.aside: list[Text] = []
        """What the rules that do not apply say is not checked."""
        self.readers: list[Calc] = []
        """The runs that read a force and gave a verdict, or left one to another subject."""
        self.met: list[Sense] = []
        """The forces that are known to be verified, or not to act."""
        self._annex = annex
        # Many rules share their `applies` or their `cases`, and each is asked once.
        self._answers: dict[Condition, bool] = {}
        self._cases: dict[object, Sequence[Forces]] = {}
        self._screens: dict[object, Screen] = {}

    def add(self, rule: Rule, applies: Condition | None, growth: Growth | None) -> None:
        subject, cases = self.subject, rule.cases
        if applies:
            if applies not in self._answers:
                self._answers[applies] = applies(subject)
            if not self._answers[applies]:
                if rule.otherwise:
                    self._leave_aside(rule)
                return
        if cases not in self._cases:
            self._cases[cases] = cases(subject)
        rows = self._cases[cases]
        if growth and rows:
            if cases not in self._screens:
                member = cast("Element", subject)
                self._screens[cases] = Screen(member, rows, growth.k_mods(member, self._annex))
            screen = self._screens[cases]
            if growth.needs and growth.forces[0] not in screen.names:
                return
            result = self._screened(rule, growth, rows, screen.contenders(growth))
        else:
            result = evaluate(rule, subject, self._annex, rows, self.readers)
        if result:
            self.results.append(result)

    def _leave_aside(self, rule: Rule) -> None:
        if what := rule.otherwise(self.subject) if callable(rule.otherwise) else rule.otherwise:
            self.aside.append(what)

    def _screened(
        self, rule: Rule, growth: Growth, rows: Sequence[Forces], contenders: Sequence[Forces] | None
    ) -> Result | None:
        """The other `rows` are tried only if the `contenders` leave open which governs."""
        subject, annex = self.subject, self._annex
        if contenders is None:
            return evaluate(rule, subject, annex, rows, self.readers)
        if not contenders:
            self.met += growth.meets
            return None
        tried: dict[Forces | None, Calc] = {}
        for row in contenders:
            tried[row] = within_bounds(rule, subject, annex, row)
        if governing := _plainly_governing(tried):
            self.met += growth.meets
            self.readers += tried.values()
            return result_of(rule, subject, tried[governing], governing)
        for calc in tried.values():
            if calc.status:
                return evaluate(rule, subject, annex, rows, self.readers, tried)
        return None


def _plainly_governing(tried: Mapping[Forces | None, Calc]) -> Forces | None:
    """The set whose verdict lesser forces cannot equal: it has a utilisation, and no run leaves a doubt."""
    governing, fails, most = None, False, 0.0
    for forces, calc in tried.items():
        status, utilisation = calc.status, calc.utilisation
        if status is _FAIL and utilisation:
            if not fails or utilisation > most:
                governing, fails, most = forces, True, utilisation
        elif status is _PASS:
            if utilisation and utilisation > most and not fails:
                governing, most = forces, utilisation
        elif status:
            return None
    return governing
