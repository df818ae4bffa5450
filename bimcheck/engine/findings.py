"""One pass of an agenda's rules over a subject, under the loading that it has now."""

from collections.abc import Sequence
from typing import Any

from bimcheck.common.text import Text
from bimcheck.engine.agenda import Agenda
from bimcheck.engine.calc import Calc
from bimcheck.engine.evaluate import broken, evaluate, plainly_governing, result_of, within_bounds
from bimcheck.engine.results import Result
from bimcheck.engine.rules import Rule
from bimcheck.engine.screening import Growth, Screen, Sense
from bimcheck.eurocode.annex import Annex
from bimcheck.model.elements import Element, Forces, Joint


class Findings:
    __slots__ = ("_annex", "_cases", "_screens", "_subject", "aside", "met", "readers", "results")

    def __init__(self, subject: Element | Joint, agenda: Agenda, annex: Annex) -> None:
        self.results: list[Result] = []
        self.aside: list[Text] = []
        """What the rules that do not apply say is not checked."""
        self.readers: list[Calc] = []
        """The runs that read a force and gave a verdict, or left one to another subject."""
        self.met: list[Sense] = []
        """The forces that are known to be verified, or not to act."""
        self._subject: Any = subject
        self._annex = annex
        # Many rules share their `applies` or their `cases`, and each is asked once.
        self._cases: dict[object, Sequence[Forces]] = {}
        self._screens: dict[object, Screen] = {}
        answers: dict[object, bool] = {}
        for rule, applies, growth in agenda.items(subject):
            try:
                if applies and applies not in answers:
                    answers[applies] = applies(subject)
                if applies and not answers[applies]:
                    self._leave_aside(rule)
                elif result := self._result(rule, growth):
                    self.results.append(result)
            except Exception as error:
                self.results.append(broken(rule, subject, rule.name, error))

    def _leave_aside(self, rule: Rule) -> None:
        if what := rule.otherwise(self._subject) if callable(rule.otherwise) else rule.otherwise:
            self.aside.append(what)

    def _result(self, rule: Rule, growth: Growth | None) -> Result | None:
        subject, annex, cases = self._subject, self._annex, rule.cases
        rows = self._cases.get(cases)
        if rows is None:
            rows = self._cases[cases] = cases(subject)
        if not (growth and rows):
            return evaluate(rule, subject, annex, rows, self.readers)
        screen = self._screens.get(cases)
        if screen is None:
            screen = self._screens[cases] = Screen(subject, annex, rows)
        contenders = screen.contenders(growth)
        if contenders is None:
            return evaluate(rule, subject, annex, rows, self.readers)
        if not contenders:
            self.met += growth.meets
            return None
        tried: dict[Forces | None, Calc] = {}
        has_verdict = False
        for row in contenders:
            calc = tried[row] = within_bounds(rule, subject, annex, row)
            has_verdict |= calc.status is not None
        if governing := plainly_governing(tried):
            self.met += growth.meets
            self.readers += tried.values()
            return result_of(rule, subject, tried[governing], governing)
        return evaluate(rule, subject, annex, rows, self.readers, tried) if has_verdict else None
