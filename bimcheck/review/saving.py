"""A `Report` as the plain data of `report.json`."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cache
from operator import attrgetter
from typing import Any, cast

from bimcheck.common.encoding import rounded
from bimcheck.common.text import Omission, Text, Translate
from bimcheck.common.version import __version__
from bimcheck.engine.changes import Difference, Verdict
from bimcheck.engine.report import Report
from bimcheck.engine.results import Result
from bimcheck.engine.status import Status
from bimcheck.model.elements import Element, Joint
from bimcheck.model.records import Record
from bimcheck.model.solid import Vector
from bimcheck.review import saved, saving_structure
from bimcheck.review.files import file_labels
from bimcheck.review.withdrawn import declared_loads, given_loads

_MM, _RATIO = 10.0, 1e4
"""In so many steps a length is saved, and a utilisation or a direction."""
_MOST_REMEMBERED = 2000


def as_saved(report: Report, translate: Translate = str, *, whole: bool = True) -> saved.SavedReport:
    """Its `elements` and `results` are in the order of the report's own, and empty unless it is `whole`."""
    labels, entries = file_labels(report.files), Entries(report, translate)
    statuses = Counter(map(report.status_of, report.elements))
    document: saved.SavedReport = {
        "format": 1,
        "version": __version__,
        "annex": report.annex.name,
        "files": [
            {"name": label, "sha256": file.sha256, "schema": file.schema, "application": file.application}
            for file, label in labels.items()
        ],
        "counts": {status: statuses[status] for status in Status},
        "elements": entries.elements(report.elements) if whole else [],
        "connections": [
            {
                "between": (c.first.record.guid, c.second.record.guid),
                "kind": c.kind,
                "gap_mm": rounded(c.gap, _MM),
            }
            for c in report.connections
        ],
        "results": entries.results(report.elements) if whole else [],
        "warnings": [warning.render(translate) for warning in report.warnings],
        "roles": list(saving_structure.roles(report, translate)),
        "actions": list(saving_structure.actions(report)),
        "reactions": list(saving_structure.reactions(report)),
        "omissions": [w.render(translate) for w in report.warnings if isinstance(w, Omission)],
        "rules": _rules(report, translate),
        "known_rules": sorted({rule.name for rule in report.plugins.rules}),
        "declared_loads": declared_loads(report),
        "assumptions": {
            product: [text.render(translate) for text in texts]
            for product, texts in report.assumptions.items()
        },
        "left_out": _left_out(report, translate),
        "maybe_timber": [record.guid for record in report.maybe_timber],
        "not_checked": [
            {"what": what.render(translate), "count": n} for what, n in report.not_checked.items()
        ],
    }
    if report.derivation and report.derivation.bracing:
        document["anchors"] = list(saving_structure.anchors(report))
    if report.differences is not None:
        document["changes"] = list(map(_difference, report.differences))
    return document


def identities(report: Report) -> list[saved.SavedElement]:
    """Its `elements`, with no more than tells which element each is."""
    return list(map(Entries(report).identity, report.elements))


class Entries:
    """Of some of the elements, for a writer that need not hold them all."""

    def __init__(self, report: Report, translate: Translate = str) -> None:
        self._report = report
        self._translate = translate
        self._labels = file_labels(report.files) if len(report.files) > 1 else {}
        self._rule = cache(lambda declaration: (declaration.name, str(declaration.source)))
        self._envelopes: dict[object, dict[str, float] | None] = {}
        self._rendered: dict[int, str] = {}

    def _shared(self, text: Text) -> str:
        """Render a text that many results hold. The report keeps it alive, so its id stays its own."""
        if (said := self._rendered.get(id(text))) is None:
            said = self._rendered[id(text)] = text.render(self._translate)
        return said

    def identity(self, element: Element) -> saved.SavedElement:
        record, solid = element.record, element.measured
        utilisation = self._report.utilisation_of(element)
        entry: saved.SavedElement = {
            "guid": record.guid,
            "name": record.name,
            "ifc_class": record.ifc_class,
            "kind": cast(Any, element.kind),
            "plugin": element.plugin,
            "product": element.claim.product if element.claim else None,
            "length_mm": rounded(solid.length, _MM) if solid else None,
            "width_mm": rounded(solid.width, _MM) if solid else None,
            "depth_mm": rounded(solid.depth, _MM) if solid else None,
            "status": self._report.status_of(element),
            "utilisation": utilisation and rounded(utilisation, _RATIO),
            "type": record.type_name,
            "tag": record.tag,
            "storey": record.storey,
            "position_mm": _rounded(solid.centre, _MM) if solid else None,
            "axis": _rounded(solid.x, _RATIO) if solid else None,
            "why": self._shared(element.why),
        }
        if self._labels:
            entry["file"] = self._labels[record.file]
        return entry

    def elements(self, elements: Iterable[Element]) -> list[saved.SavedElement]:
        self._envelopes.clear()
        return list(map(self._element, elements))

    def _element(self, element: Element) -> saved.SavedElement:
        entry = self.identity(element)
        if position := self._report.position_of.get(element):
            entry["position"] = position.name
        if (key := (element.loading, element.kind)) not in self._envelopes:
            self._envelopes[key] = saving_structure.envelope(element)
        if forces := self._envelopes[key]:
            entry["forces"] = forces
        if given := _given_forces(element):
            entry["given_forces"] = given
        if loads := given_loads(element):
            entry["given_loads"] = loads
        return entry

    def results(self, elements: Iterable[Element]) -> list[saved.SavedResult]:
        by_element = self._report.by_element
        if len(self._rendered) > _MOST_REMEMBERED:
            self._rendered.clear()
        return [
            self._result(element.record, result) for element in elements for result in by_element[element]
        ]

    def _result(self, record: Record, result: Result) -> saved.SavedResult:
        translate, known, utilisation = self._translate, self._rendered.get, result.utilisation
        rule, clause = self._rule(result.declaration)
        entry: saved.SavedResult = {
            "element": record.guid,
            "rule": rule,
            "status": result.status,
            "utilisation": utilisation and rounded(utilisation, _RATIO),
            "message": result.message.render(translate),
            "missing": [*result.missing],
            "clause": clause,
        }
        if self._labels:
            entry["file"] = self._labels[record.file]
        if isinstance(result.subject, Joint):
            entry["joint"] = True
        if result.assumptions:
            entry["assumptions"] = [known(id(text)) or self._shared(text) for text in result.assumptions]
        if forces := result.forces:
            entry["forces_from"] = known(id(forces.origin)) or self._shared(forces.origin)
            if forces.combination:
                entry["combination"] = forces.combination
            if forces.x is not None:
                entry["x_mm"] = rounded(forces.x, _MM)
        if result.involved:
            entry["involved"] = [other.guid for other in result.involved]
        if result.suggestion:
            entry["suggestion"] = result.suggestion.render(translate)
        if result.waiver is not None:
            entry["waived"] = result.waiver
        if result.change:
            entry["change"] = result.change
        return entry


def _given_forces(element: Element) -> list[str]:
    if element.loading.derived and not element.joints:
        return []
    loadings = (element.loading, *(joint.loading for joint in element.joints if joint.owner is element))
    rows = (forces.values for loading in loadings if not loading.derived for forces in loading.forces)
    return sorted(set().union(*rows))


def _rules(report: Report, translate: Translate) -> dict[str, saved.SavedRule]:
    used = dict.fromkeys(map(attrgetter("declaration"), report.results))
    conditional = {rule.name for rule in used if rule.otherwise}
    return {
        rule.name: {
            "title": rule.title.render(translate),
            "fix": rule.fix.render(translate),
            "conditional": rule.name in conditional,
        }
        for rule in sorted(used, key=lambda rule: rule.name)
    }


def _left_out(report: Report, translate: Translate) -> list[saved.SavedLeftOut]:
    by_reason = defaultdict(list)
    for record, reason in report.left_out:
        by_reason[reason.render(translate)].append(record.guid)
    return [{"reason": why, "count": len(guids), "elements": guids} for why, guids in by_reason.items()]


def _difference(difference: Difference) -> saved.SavedDifference:
    return {
        "change": difference.change,
        "element": difference.guid,
        "name": difference.name,
        "rule": difference.rule,
        "before": _verdict(difference.before),
        "after": _verdict(difference.after),
    }


def _verdict(verdict: Verdict | None) -> saved.SavedVerdict | None:
    return {"status": verdict.status, "utilisation": verdict.utilisation} if verdict else None


def _rounded(vector: Vector, steps: float) -> Vector:
    x, y, z = vector
    return rounded(x, steps), rounded(y, steps), rounded(z, steps)
