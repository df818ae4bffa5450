"""Every element with its results and neighbours, and the findings, as rows for `data.js`."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from bimcheck.common.encoding import rounded
from bimcheck.engine.changes import Change
from bimcheck.engine.report import Report
from bimcheck.engine.results import Result
from bimcheck.engine.status import Status
from bimcheck.model.elements import Element
from bimcheck.reports.findings import Finding, governing_rule
from bimcheck.reports.html.packing import Phrases, Table
from bimcheck.reports.html.structure import near_the_timber

_FAIL, _PASS = Status.FAIL, Status.PASS


def shown_utilisation(result: Result) -> float | None:
    """To two decimals, and never down to 1. A result that fails for another reason shows none."""
    if result.utilisation is None:
        return None
    if result.utilisation > 1 + 1e-9:
        return rounded(max(result.utilisation, 1.01), 100.0)
    return None if result.status is _FAIL else rounded(result.utilisation, 100.0)


class Catalogue:
    def __init__(self, report: Report, found: Sequence[Finding], phrases: Phrases) -> None:
        self.elements = [*report.elements, *near_the_timber(report)]
        self.keys = _keys(self.elements)
        self._report = report
        self._found = found
        self._phrases = phrases
        self._numbers = {element: number for number, element in enumerate(self.elements)}
        self._rules = rules = Table()
        self._checks = Table()
        self._check_of: dict[Result, int] = {}
        """Of those that do not pass."""
        # These hold no reference to `self`, so that it is freed without a search for cycles.
        self._rule = cache(lambda r: rules[r.name, phrases(r.title), phrases(r.source), phrases(r.fix)])
        self._sentence = cache(lambda said, rule: phrases(phrases.sentence(said, rule.title)))
        self._name = cache(phrases)

    def data(self) -> dict[str, Any]:
        differences = self._report.differences or ()
        changed = {
            difference.guid for difference in differences if difference.change is not Change.PERSISTING
        }
        return {
            "elements": [self._element(element, element.guid in changed) for element in self.elements],
            "findings": list(map(self._finding, self._found)),
            "checks": self._checks.rows,
            "rules": self._rules.rows,
            "touches": self._touches(),
        }

    def _add_check(self, result: Result) -> int:
        phrase, passes = self._phrases, result.status is _PASS
        number = self._checks[
            self._rule(result.declaration),
            result.status,
            shown_utilisation(result),
            0 if passes else self._sentence(result.message.render(phrase.translate), result.declaration),
            phrase(result.suggestion) if result.suggestion else 0,
            None if result.waiver is None else phrase(result.waiver),
            result.change,
        ]
        if not passes:
            self._check_of[result] = number
        return number

    def _element(self, element: Element, changed: bool) -> tuple[object, ...]:
        record, solid, phrase = element.record, element.measured, self._name
        return (
            self.keys[element],
            self._phrases(record.name or record.guid),
            element.kind,
            phrase(record.ifc_class),
            phrase(record.type_name),
            phrase(record.storey),
            phrase(element.claim.product if element.claim else None),
            solid and (rounded(solid.width, 10.0), rounded(solid.depth, 10.0), round(solid.length)),
            [*map(self._add_check, self._report.by_element.get(element, ()))],
            int(changed),
            int(element in self._report.by_element and governing_rule(self._report, element) is not None),
        )

    def _finding(self, finding: Finding) -> tuple[object, ...]:
        phrase = self._phrases
        worst: dict[Element, Result] = {}
        for result in finding.results:
            worst.setdefault(result.element, result)
        return (
            phrase(phrase.sentence(finding.title)),
            phrase(phrase.sentence(finding.message, finding.title)),
            phrase(finding.fix),
            finding.rules,
            [(self._numbers[element], self._check_of[result]) for element, result in worst.items()],
        )

    def _touches(self) -> list[tuple[int, int]]:
        """The elements that touch, and of which neither holds the other in the structural model."""
        report, numbers = self._report, self._numbers
        parts = report.structure.parts.values() if report.structure else ()
        held = {(k.upper.element, k.lower.element) for part in parts for k in part.links if k.lower}
        pairs = ((connection.first, connection.second) for connection in report.connections)
        touches = ((a, b) for a, b in pairs if (a, b) not in held and (b, a) not in held)
        return [(numbers[a], numbers[b]) for a, b in touches if a in numbers and b in numbers]


def _keys(elements: Sequence[Element]) -> dict[Element, str]:
    """The GlobalId; a second element with the same one gets `~2` after it."""
    seen: dict[str, int] = {}
    keys = {}
    for element in elements:
        guid = element.record.guid
        count = seen[guid] = seen.get(guid, 0) + 1
        keys[element] = guid if count == 1 else f"{guid}~{count}"
    return keys
