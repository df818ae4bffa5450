"""The calculation sheets. Each is made by running its rules again, so a large model gets the worst ones."""

from collections.abc import Sequence
from typing import Any, Protocol, runtime_checkable

import numpy as np

from bimcheck.common.text import Text, joined, msg
from bimcheck.engine.calc import FORCES
from bimcheck.engine.report import Report
from bimcheck.engine.results import Result, weight
from bimcheck.engine.status import Status
from bimcheck.engine.trace import Remark, Step
from bimcheck.model.elements import Element
from bimcheck.model.loading import Diagram
from bimcheck.reports.explanation import circumstances, shown_steps
from bimcheck.reports.html.packing import Phrases, Table
from bimcheck.reports.html.steps import Steps

# Counts and not seconds, so that the same input gives the same page on any machine.
MOST_CALCULATIONS = 8_000
MOST_DISTINCT_STEPS = 30_000


class _Layup(Protocol):
    layers: Sequence[tuple[float, bool]]
    """Each with its thickness, and whether it runs like the first."""


@runtime_checkable
class _Layered(Protocol):
    """A plugin's fact about a panel."""

    layup: _Layup | None


class Sheets:
    def __init__(self, report: Report, phrases: Phrases, *, every: bool) -> None:
        self._report = report
        self._phrases = phrases
        self._steps = Steps(phrases)
        self._calculations = Table()
        self._diagrams = Table()
        self._traced = 0
        self._sheets: dict[Element, object] = {}
        for element in _by_urgency(report):
            is_full = self._traced >= MOST_CALCULATIONS or len(self._steps.table) >= MOST_DISTINCT_STEPS
            if is_full and not every:
                break
            self._sheets[element] = self._sheet(element)
        self.documents = sorted({*report.documents, *self._steps.documents}, key=str)

    @property
    def note(self) -> Text | None:
        """Says so if some elements have no full sheet."""
        if len(self._sheets) == len(self._report.elements):
            return None
        return msg(
            "{n} of the {total} elements have their full calculation on this page, the worst first. "
            "The others have their results; --all-sheets adds their calculations.",
            n=len(self._sheets),
            total=len(self._report.elements),
        )

    def data(self) -> dict[str, Any]:
        return {
            "sheets": [self._sheets.get(element) for element in self._report.elements],
            "calculations": self._calculations.rows,
            "steps": self._steps.table.rows,
            "maths": self._steps.maths.rows,
            "diagrams": self._diagrams.rows,
        }

    def _sheet(self, element: Element) -> dict[str, object]:
        solid, diagram = element.measured, element.loading.diagram
        layered = (
            next((f for f in element.claim.facts if isinstance(f, _Layered)), None) if element.claim else None
        )
        return {
            "why": self._phrases(element.why),
            "frame": solid and [[round(n, 5) for n in v] for v in (solid.centre, solid.x, solid.y, solid.z)],
            "layers": layered and layered.layup and layered.layup.layers,
            "diagram": diagram and self._diagram(diagram, per_metre=element.kind == "panel"),
            "calculations": list(map(self._calculation, self._report.by_element[element])),
        }

    def _calculation(self, result: Result) -> int | None:
        """None for a rule that had no forces to calculate with."""
        if result.status is Status.INCOMPLETE and FORCES in result.missing and result.utilisation is None:
            return None
        self._traced += 1
        where = joined([line.text for line in circumstances(result)], " · ")
        steps = tuple(map(self._steps.number_of, _steps_of(result)))
        return self._calculations[self._phrases(where) if where.values else 0, steps]

    def _diagram(self, diagram: Diagram, *, per_metre: bool) -> int:
        """Places in mm; kNm and kN, or kNm/m and kN/m."""
        moment, shear = (1e3, 1) if per_metre else (1e6, 1e3)
        curves = (
            (diagram.x, 1, 0),
            (diagram.supports, 1, 0),
            (diagram.M_min, moment, 3),
            (diagram.M_max, moment, 3),
            (diagram.V_min, shear, 3),
            (diagram.V_max, shear, 3),
        )
        return self._diagrams[
            tuple(tuple(np.divide(values, unit).round(digits).tolist()) for values, unit, digits in curves)
        ]


def _by_urgency(report: Report) -> list[Element]:
    """What fails, then the governing element of each type, then the rest; each the worst first."""
    ranks = {e: (weight(report.governing[e])[0], report.utilisation_of(e) or 0) for e in report.elements}
    ranked = sorted(ranks, key=ranks.__getitem__, reverse=True)
    governing = set({element.record.type_name: element for element in reversed(ranked)}.values())
    return sorted(ranked, key=lambda e: (report.status_of(e) is not Status.FAIL, e not in governing))


def _steps_of(result: Result) -> list[Step]:
    try:
        return shown_steps(result)
    except Exception as error:  # a plugin's fault while it records costs only this calculation
        why = f"{type(error).__name__}: {error}"
        return [Remark(msg("The calculation cannot be shown ({error})", error=why), Status.ERROR)]
