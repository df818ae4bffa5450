"""One member in full: its system, how its loads are made up, its forces and its reactions."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from bimcheck.common.text import Text, joined, msg
from bimcheck.engine.calc import FORCES
from bimcheck.engine.report import Report
from bimcheck.eurocode.actions import Action
from bimcheck.model.elements import Element, Loading
from bimcheck.model.solid import Vector
from bimcheck.reports.calculation.blocks import (
    Block,
    Cell,
    Heading,
    Items,
    Paragraph,
    Words,
    range_cells,
    range_text,
    table,
)
from bimcheck.reports.drawing.canvas import letter
from bimcheck.reports.drawing.diagrams import diagrams
from bimcheck.reports.drawing.systems import system
from bimcheck.reports.lines import runs
from bimcheck.reports.load_rows import AREA, LINE, POINT, LoadRow, LoadRows, Range, in_order, label_of
from bimcheck.reports.notation import Notation
from bimcheck.reports.schedules import Held, holds_of
from bimcheck.reports.solved import Solved
from bimcheck.review.saving_structure import envelope
from bimcheck.statics.outcome import Outcome
from bimcheck.structure.parts import DOWN, Link

_MOST_GIVEN = 12
_MOST_WIDE_COLUMNS = 3
"""With more actions, how a load is made up stands under its name."""


class Members:
    def __init__(self, report: Report, say: Notation) -> None:
        self._report, self._say, self._rows = report, say, LoadRows(report)
        assumed = [set(e.loading.assumptions) for e in report.position_of if e.loading.derived]
        self._general = set.intersection(*assumed) if assumed else set()
        """What holds for the whole building is said once, at the front."""

    def statics(self, element: Element, solved: Solved | None) -> Iterator[Block]:
        if solved is None:
            yield from self._given(element)
            return
        outcome, loading, say = solved.outcome, solved.loading, self._say
        rows, holds = self._rows.with_factors(outcome), holds_of(self._report, solved)
        if solved.doubt:
            text = msg(
                "Shown for the worse of two readings, which other positions may not share: {doubt}",
                doubt=solved.doubt,
            )
            yield Paragraph(text, is_quiet=True)
        yield system(self._report, solved, rows, holds, say)
        yield Heading(msg("Characteristic loads"))
        yield from self._loads(outcome, rows)
        yield Heading(msg("Design forces"))
        yield from diagrams(element, loading.diagram, say)
        yield Paragraph(msg("Extremes: {forces}", forces=self._extremes(element, loading)))
        yield Heading(msg("Characteristic reactions"))
        yield self._reactions(outcome, holds)
        if assumed := [text for text in loading.assumptions if text not in self._general]:
            exact = {id(link.why): self._by_position(link) for link in outcome.links if link.why}
            yield Items([Cell(msg("Assumed: {text}", text=exact.get(id(text), text))) for text in assumed])

    def _by_position(self, link: Link) -> Text:
        """What is assumed of a link. Many elements may share the names in it, but its ends are known."""
        assert link.why is not None
        ends = {"name": link.upper, "other": link.lower}
        labels = {
            key: label_of(self._report, part)
            for key, part in ends.items()
            if part and "other" in link.why.values and link.why.values.get(key) == part.name
        }
        return Text(link.why.template, **link.why.values | labels)

    def _given(self, element: Element) -> Iterator[Block]:
        loading = element.loading
        if not loading.forces:
            if any(FORCES in result.missing for result in self._report.by_element[element]):
                yield from (
                    Heading(msg("Design forces")),
                    Paragraph(loading.why_not or msg("needs design forces")),
                )
            return
        yield Heading(msg("Design forces"))
        yield Paragraph(msg("Extremes: {forces}", forces=self._extremes(element, loading)))
        governing = [r.forces for r in self._report.by_element[element] if r.forces] or loading.forces
        origins = {str(forces.origin): forces.origin for forces in governing}
        yield Items([Cell(msg("From {origin}", origin=own)) for own in list(origins.values())[:_MOST_GIVEN]])

    def _extremes(self, element: Element, loading: Loading) -> str:
        found = []
        for key, value in (envelope(element, loading) or {}).items():
            symbol, _, unit = key.partition("_kN")
            if abs(value) >= 0.005:
                name = " ".join(reversed(symbol.split("_")))
                found.append(f"{name} = {self._say.number(value)}\u00a0kN{unit.replace('_', '/')}")
        return "; ".join(found) or "0"

    def _loads(self, outcome: Outcome, rows: Sequence[LoadRow]) -> Iterator[Block]:
        actions, say = in_order(action for row in rows for action in row.values), self._say
        is_narrow = len(actions) > _MOST_WIDE_COLUMNS
        lines = [
            [
                Cell(str(number)),
                self._source(row, is_narrow),
                self._place(outcome, row),
                Cell(row.unit),
                *(
                    Cell(range_text(row.values.get(a), say), lead="" if is_narrow else self._product(row, a))
                    for a in actions
                ),
            ]
            for number, row in enumerate(rows, 1)
        ]
        length = outcome.part.run.length
        whole = [
            row
            for row in rows
            if row.unit == LINE and row.direction is DOWN and row.places[0][1] - row.places[0][0] > length - 2
        ]
        if len(whole) > 1 and outcome.part.form != "slab":
            sums = {
                a: Range(*(sum(row.values[a][k] for row in whole if a in row.values) for k in (0, 1)))
                for a in in_order(a for row in whole for a in row.values)
            }
            what = Cell(msg("sum of the line loads over the whole length"))
            lines.append([Cell("Σ"), what, Cell(""), Cell(LINE), *range_cells(sums, actions, say)])
        heads: tuple[Words, ...] = (
            msg("No."),
            msg("Load"),
            msg("At x [m]"),
            "",
            *(action.name for action in actions),
        )
        yield table(heads, "nlln" + "r" * len(actions), lines)
        if others := len({load.action for load in outcome.loads if load.action.case_of} - set(actions)):
            text = msg(
                "Further cases of snow and wind that are in the forces and reactions below: {n}", n=others
            )
            yield Paragraph(text, is_quiet=True)

    def _source(self, row: LoadRow, with_products: bool) -> Cell:
        products = dict.fromkeys(self._product(row, action)[:-2] for action in row.factors if with_products)
        along = [] if row.direction is DOWN else [self._say(_direction(row.direction, self._say))]
        note = "; ".join((*products, *along))
        if isinstance(row.source, Text):
            return Cell(row.source, note)
        label = label_of(self._report, row.source)
        if row.others and (position := self._report.position_of.get(row.source.element)):
            marks = (self._report.marks[part.element] for part in (row.source, *row.others))
            numbers = runs(int(mark.rpartition("/")[2]) for mark in marks)
            label = msg("Pos. {name}", name=f"{position.name}/{numbers}")
        return Cell(msg("from {source}", source=label), note)

    def _place(self, outcome: Outcome, row: LoadRow) -> Cell:
        def metres(x: float) -> str:
            return self._say.number(x / 1e3)

        if outcome.part.form == "slab" and outcome.loading.diagram is None:
            return Cell(None if row.unit == AREA else msg("see the plan"))
        if any(action.roves for action in row.values) and row.places[0][1] > row.places[0][0]:
            return Cell(msg("anywhere"))
        if row.unit != POINT:
            return Cell(_stretch(metres(row.places[0][0]), metres(row.places[0][1])))
        counts = Counter(round(start, -1) for start, _ in row.places)
        places, alike = sorted(counts), set(counts.values())
        steps = [b - a for a, b in pairwise(places)]
        where: Words
        if len(steps) > 2 and max(steps) - min(steps) <= 10 and len(alike) == 1:
            step = (places[-1] - places[0]) / len(steps) / 1e3
            where = msg(
                "{stretch}, every {step:.3f}",
                stretch=_stretch(metres(places[0]), metres(places[-1])),
                step=step,
            )
        else:
            where = "; ".join(
                metres(x) + f" ({counts[x]}×)" * (len(alike) > 1 and counts[x] > 1) for x in places
            )
        notes = [msg("{count} loads, each", count=len(row.places))] * (len(row.places) > 1)
        notes += [msg("{e:.0f} mm off the axis", e=row.eccentricity)] * (row.eccentricity > 2)
        return Cell(where, joined(notes, ", ") if notes else None)

    def _product(self, row: LoadRow, action: Action) -> str:
        factors = row.factors.get(action, ())
        terms = (
            f"{self._say.number(value, {'m²': 4, 'm': 3, '': 3}.get(unit, 2))}\u00a0{unit}".strip("\u00a0")
            for value, unit in factors
        )
        return f"{' · '.join(terms)}\u00a0=" if factors else ""

    def _reactions(self, outcome: Outcome, holds: Sequence[Held]) -> Block:
        say = self._say
        actions = in_order(a for held in holds for ranges in held.forces.values() for a in ranges)
        is_plate = outcome.part.form == "slab" and outcome.loading.diagram is None
        lines = []
        for index, held in enumerate(holds):
            start, stop = say.number(held.start / 1e3), say.number(held.stop / 1e3)
            first = [
                Cell(letter(index) if held.start >= 0 else ""),
                Cell(held.by),
                Cell(held.kind),
                Cell("" if held.start < 0 or is_plate else _stretch(start, stop)),
            ]
            for name, ranges in (held.forces or {"V": {}}).items():
                unit = "kNm" if name.startswith("M") else "kN"
                lines.append(
                    [*first, Cell(f"{name.replace('_', '')} [{unit}]"), *range_cells(ranges, actions, say)]
                )
                first = [Cell("")] * len(first)
        heads: tuple[Words, ...] = (
            "",
            msg("On"),
            msg("Kind"),
            msg("At x [m]"),
            "",
            *(action.name for action in actions),
        )
        return table(heads, "nlnnn" + "r" * len(actions), lines)


def _stretch(start: str, stop: str) -> str:
    """It does not break."""
    return start if start == stop else f"{start}\u00a0–\u2060\u00a0{stop}"


def _direction(direction: Vector, say: Notation) -> Text:
    if abs(direction[2]) < 1e-6 and max(map(abs, direction)) > 0.9999:
        axis = 0 if abs(direction[0]) > 0.5 else 1
        return msg("level, towards {side}", side="+−"[direction[axis] < 0] + "xy"[axis])
    parts = "; ".join(say.number(value) for value in direction)
    return msg("acts along ({direction})", direction=parts)
