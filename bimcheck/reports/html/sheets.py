"""The calculation sheets. Each is made by running its rules again, so a large model gets the worst ones."""

from collections.abc import Iterator
from typing import Any

from bimcheck.common.text import Text, Translate, joined, msg
from bimcheck.engine.calc import FORCES
from bimcheck.engine.report import Report
from bimcheck.engine.results import Result, weight
from bimcheck.engine.status import Status
from bimcheck.model.elements import Element
from bimcheck.reports.drawing.canvas import Figure
from bimcheck.reports.drawing.diagrams import diagrams
from bimcheck.reports.drawing.systems import system
from bimcheck.reports.explanation import circumstances
from bimcheck.reports.html.packing import Phrases, Table
from bimcheck.reports.html.steps import Steps, steps_of
from bimcheck.reports.lines import runs
from bimcheck.reports.load_rows import LoadRows, label_of
from bimcheck.reports.notation import Notation
from bimcheck.reports.schedules import places_held
from bimcheck.reports.solved import solved_of
from bimcheck.structure.parts import Part

# Counts and not seconds, so that the same input gives the same page on any machine.
MOST_CALCULATIONS = 8_000
MOST_DISTINCT_STEPS = 30_000


class Sheets:
    def __init__(self, report: Report, translate: Translate, *, every: bool) -> None:
        self._report = report
        self._phrases = phrases = Phrases(translate)
        self._say, self._loads = Notation(translate), LoadRows(report)
        self._steps = Steps(phrases, self._say, report.plugins.catalogue.properties)
        self._calculations = Table()
        self._figures = Table()
        self._sources: dict[int, str] = {}
        self._circumstances: dict[object, int] = {}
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
            "figures": self._figures.rows,
            "phrases": self._phrases.rows,
        }

    def _sheet(self, element: Element) -> dict[str, object]:
        solid = None if element.kind == "connector" else element.measured
        layups = (getattr(fact, "layup", None) for fact in (element.claim.facts if element.claim else ()))
        layup = next(filter(None, layups), None)
        return {
            "why": self._phrases(element.why),
            "frame": solid and (solid.centre, solid.x, solid.y, solid.z),
            "layers": getattr(layup, "layers", None),
            "position": self._phrases(self._report.marks.get(element)),
            "figures": [*map(self._figures.add, self._figures_of(element))],
            "calculations": list(map(self._calculation, self._report.by_element[element])),
        }

    def _calculation(self, result: Result) -> int | None:
        """None for a rule that had no forces to calculate with."""
        if result.status is Status.INCOMPLETE and FORCES in result.missing and result.utilisation is None:
            return None
        self._traced += 1
        forces = result.forces
        key = (
            id(result.subject) if result.subject is not result.element else 0,
            forces and (forces.combination, forces.x),
        )
        if (where := self._circumstances.get(key)) is None:
            texts = [line.text for line in circumstances(result)]
            where = self._circumstances[key] = self._phrases(self._say(joined(texts, " · "))) if texts else 0
        return self._calculations.add((where, self._steps.numbers_of(steps_of(result))))

    def _figures_of(self, element: Element) -> Iterator[Figure]:
        if solved := solved_of(self._report, element):
            rows, say = self._loads.of(solved.outcome), self._say
            figure = system(self._report, solved, rows, places_held(self._report, solved), say)
            sources: dict[str, list[int]] = {}
            for number, row in enumerate(rows, 1):
                sources.setdefault(self._source(row.source), []).append(number)
            key = "; ".join(f"{runs(numbers)}: {source}" for source, numbers in sources.items())
            yield Figure(figure.kind, f"{figure.caption}. {key}", figure.markup)
            yield from diagrams(element, solved.loading.diagram, say)

    def _source(self, source: Text | Part) -> str:
        """The report keeps it alive, so its id stays its own."""
        if (said := self._sources.get(id(source))) is None:
            text = source if isinstance(source, Text) else label_of(self._report, source)
            said = self._sources[id(source)] = self._say(text)
        return said


def _by_urgency(report: Report) -> list[Element]:
    """What fails, then the governing element of each type, then the rest; each the worst first."""
    ranks = {e: (weight(report.governing[e])[0], report.utilisation_of(e) or 0) for e in report.elements}
    ranked = sorted(ranks, key=ranks.__getitem__, reverse=True)
    governing = set({element.record.type_name: element for element in reversed(ranked)}.values())
    return sorted(ranked, key=lambda e: (report.status_of(e) is not Status.FAIL, e not in governing))
