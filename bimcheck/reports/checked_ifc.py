"""`<model>.checked.ifc`: the model as it came, with the results as property sets that any viewer shows."""

from pathlib import Path

from bimcheck.common.encoding import rounded
from bimcheck.common.files import replacing
from bimcheck.common.text import Translate
from bimcheck.common.version import __version__
from bimcheck.engine.report import Report
from bimcheck.engine.results import Result
from bimcheck.ifc.source import RESULT_PREFIX
from bimcheck.ifc.writer import NewSets, write_with_sets
from bimcheck.model.elements import Element
from bimcheck.model.records import ModelFile


def write(report: Report, path: Path, translate: Translate = str, *, file: ModelFile) -> None:
    """Statuses and names stay in English, since viewers' filters depend on them."""
    own = (element for element in report.elements if element.record.file is file)
    sets = ((element.record, _sets(report, element, translate)) for element in own)
    with replacing(path) as stream:
        write_with_sets(stream, report.sources[file], sets, __version__)


def _sets(report: Report, element: Element, translate: Translate) -> NewSets:
    results, governing = report.by_element[element], report.governing[element]
    utilisation = report.utilisation_of(element)
    position = report.position_of.get(element)
    return {
        f"{RESULT_PREFIX}Result": {
            "Status": str(governing.status),
            "Utilisation": None if utilisation is None else rounded(utilisation, 1e4),
            "GoverningRule": governing.rule,
            "Message": governing.message.render(translate),
            "Product": element.claim.product if element.claim else None,
            "Position": position.name if position else None,
            "Missing": ", ".join({name: None for result in results for name in result.missing}),
            "Suggestion": governing.suggestion.render(translate) if governing.suggestion else None,
            "Waiver": governing.waiver,
            "Annex": report.annex.name,
        },
        f"{RESULT_PREFIX}Rules": {result.declaration.name: _verdict(result) for result in results},
    }


def _verdict(result: Result) -> str:
    verdict = (
        str(result.status) if result.utilisation is None else f"{result.status!s} {result.utilisation:.3f}"
    )
    return f"{verdict} waived" if result.waiver else verdict
