"""One pass of an agenda's rules over a subject, under the loading that it has now."""

from collections.abc import Sequence
from typing import cast

from bimcheck.common.text import Text
from bimcheck.engine.agenda import Agenda
from bimcheck.engine.calc import Calc
from bimcheck.engine.evaluate import broken, evaluate, result_of, within_bounds
from bimcheck.engine.results import Result
from bimcheck.engine.rules import Rule
from bimcheck.engine.screening import Growth, Screen, Sense
from bimcheck.engine.status import Status
from bimcheck.eurocode.annex import Annex
from bimcheck.model.elements import Element, Forces, Joint

_PASS, _FAIL = Status.PASS, Status.FAIL


class Findings:
    __slots__ = ("_annex", "_subject", "aside", "met", "readers", "results")

    def __init__(self, subject: Element | Joint, agenda: Agenda, annex: Annex) -> None:
        self.results: list[Result] = []
        self.aside: list[Text] = []
        """What the rules that do not apply say is not checked."""
        self.readers: list[Calc] = []
        """The runs that read a force and gave a verdict, or left one to another subject."""
        self.met: list[Sense] = []
        """The forces that are known to be verified, or not to act."""
        self._subject = subject
        self._annex = annex
        # Many rules share their `applies` or their `cases`, and each is asked once.
        answers: dict[object, bool] = {None: True}
        cases: dict[object, Sequence[Forces]] = {}
        screens: dict[object, Screen] = {}
        for rule, applies, growth in agenda.items(subject):
            try:
                if applies not in answers and applies:
                    answers[applies] = applies(subject)
                if not answers[applies]:
                    if rule.otherwise:
                        self._leave_aside(rule)
                    continue
                if (rows := cases.get(rule.cases)) is None:
                    rows = cases[rule.cases] = rule.cases(subject)
                if growth and rows:
                    if (screen := screens.get(rule.cases)) is None:
                        member = cast("Element", subject)
                        screen = screens[rule.cases] = Screen(member, rows, growth.k_mods(member, annex))
                    if growth.needs and growth.forces[0] not in screen.names:
                        continue
                    result = self._screened(rule, growth, rows, screen.contenders(growth))
                else:
                    result = evaluate(rule, subject, annex, rows, self.readers)
                if result:
                    self.results.append(result)
            except Exception as error:
                self.results.append(broken(rule, subject, rule.name, error))

    def _leave_aside(self, rule: Rule) -> None:
        if what := rule.otherwise(self._subject) if callable(rule.otherwise) else rule.otherwise:
            self.aside.append(what)

    def _screened(
        self, rule: Rule, growth: Growth, rows: Sequence[Forces], contenders: Sequence[Forces] | None
    ) -> Result | None:
        """The other `rows` are tried only if the `contenders` leave open which governs."""
        subject, annex = self._subject, self._annex
        if contenders is None:
            return evaluate(rule, subject, annex, rows, self.readers)
        tried: dict[Forces | None, Calc] = {}
        governing, most, has_verdict, has_doubt = None, 0.0, False, False
        for row in contenders:
            calc = tried[row] = within_bounds(rule, subject, annex, row)
            if status := calc.status:
                has_verdict = True
                if calc.utilisation and (status is _PASS or status is _FAIL):
                    if governing is None or (
                        calc.utilisation > most if status is governing[1].status else status is _FAIL
                    ):
                        governing, most = (row, calc), calc.utilisation
                elif status is not _PASS:
                    has_doubt = True
        if governing and not has_doubt:
            self.met += growth.meets
            self.readers += tried.values()
            return result_of(rule, subject, governing[1], governing[0])
        if not contenders:
            self.met += growth.meets
        return evaluate(rule, subject, annex, rows, self.readers, tried) if has_verdict else None
