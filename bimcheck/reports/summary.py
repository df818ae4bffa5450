"""A report on one screen: counts, the worst findings, what to supply next, and what was left aside."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence

from bimcheck.common.text import Omission, Text, joined, msg, some_of
from bimcheck.engine.report import Report
from bimcheck.engine.status import Status
from bimcheck.model.records import Record
from bimcheck.reports.differences import changes_section
from bimcheck.reports.findings import (
    STATUS_WORDS,
    Finding,
    Request,
    commonest_types,
    findings,
    requests,
    wording,
)
from bimcheck.reports.lines import (
    Line,
    Section,
    at_most,
    counted,
    elements,
    first_of,
    listed,
    rules,
    shortened,
)
from bimcheck.review.files import file_labels

NO_TIMBER_HINT = msg("If it has some, name its Product or Grade in Timber_Product or with [[assign]].")


def summary(report: Report, *, whole: bool = False) -> list[Section]:
    """The first section has the counts. Each of the others is cut short, unless it is to be `whole`."""

    def section(title: Text, lines: Sequence[Line], limit: int) -> list[Section]:
        return [Section(title, at_most(lines, None if whole else limit))] if lines else []

    found = [finding for finding in findings(report.results) if not finding.is_plain_request]
    sections = [_counts(report)]
    if report.differences is not None:
        sections.append(changes_section(report.differences, None if whole else 5))
    return [
        *sections,
        *section(msg("Findings"), [_finding(finding) for finding in found if not finding.waived], 4),
        *section(msg("Waived"), [_waived(finding) for finding in found if finding.waived], 2),
        *_supply_next(report, whole=whole),
        *section(msg("Not checked"), not_checked_lines(report), 3),
        *section(msg("Warnings"), _warnings(report.warnings, whole=whole), 3),
    ]


def _counts(report: Report) -> Section:
    names = ", ".join(file_labels(report.files).values())
    if not report.has_timber:
        return Section(msg("{files}: no structural timber was found", files=names), [Line(NO_TIMBER_HINT)])
    title = msg(
        "{files}: {contents} (annex {annex})", files=names, contents=contents(report), annex=report.annex.name
    )
    checks = _tally([result.status for result in report.results])
    if waived := len([result for result in report.results if result.waiver is not None]):
        checks = msg("{counts} ({waived} waived)", counts=checks, waived=waived)
    of_elements = _tally(map(report.status_of, report.elements))
    lines = [Line(of_elements, label=msg("Elements")), Line(checks, label=msg("Checks"))]
    if loads := balance(report):
        lines.append(Line(loads, label=msg("Loads")))
    return Section(title, lines)


def balance(report: Report) -> Text | None:
    """The vertical load of each action; of the cases of snow the greatest."""
    if report.balance is None:
        return None
    applied: dict[str, float] = {}
    stranded: dict[str, float] = {}
    for action, (_, _, z) in report.balance.applied.items():
        if action.kind != "wind":
            name = (action.case_of or action).name
            applied[name] = max(applied.get(name, 0.0), -z)
            stranded[name] = max(stranded.get(name, 0.0), -report.balance.stranded[action][2])
    loads = listed([msg("{name} {F:.1f} kN", name=name, F=F / 1e3) for name, F in applied.items()])
    if (lost := sum(stranded.values())) < 50:
        return msg("{loads}; all of it reaches supports", loads=loads)
    return msg("{loads}; {F:.1f} kN of it reach no support", loads=loads, F=lost / 1e3)


def contents(report: Report) -> Text:
    """How many members, panels, connectors and connections there are."""
    kinds = Counter(element.kind for element in report.elements)
    parts = [
        counted(count, one, many)
        for count, one, many in (
            (kinds["member"], msg("1 member"), msg("{n} members")),
            (kinds["panel"], msg("1 panel"), msg("{n} panels")),
            (kinds["connector"], msg("1 connector"), msg("{n} connectors")),
            (len(report.connections), msg("1 connection"), msg("{n} connections")),
        )
        if count
    ]
    return listed(parts)


def _tally(statuses: Iterable[Status]) -> Text:
    counts = Counter(statuses)
    shown = (status for status in Status if counts[status] or status in (Status.FAIL, Status.PASS))
    return listed([msg("{n} {word}", n=counts[status], word=STATUS_WORDS[status]) for status in shown])


def _headline(finding: Finding) -> Text:
    element = finding.worst.element
    return msg(
        "{rules} on {elements}",
        rules=rules(finding.rules),
        elements=first_of(element.name or element.guid, len(finding.elements)),
    )


def _finding(finding: Finding) -> Line:
    detail = finding.message
    if finding.status is Status.FAIL:
        detail = msg("{message}. {fix}", message=detail, fix=finding.fix)
    return Line(_headline(finding), detail, STATUS_WORDS[finding.status], finding.status)


def _waived(finding: Finding) -> Line:
    text = msg("{finding}: {reason}", finding=_headline(finding), reason=finding.worst.waiver)
    return Line(text, None, STATUS_WORDS[finding.status])


def _supply_next(report: Report, *, whole: bool) -> list[Section]:
    asked = requests(report)
    shown = len(asked) if whole else 3
    lines = list(map(request_line, asked[:shown]))
    if later := asked[shown:]:
        lines.append(Line(msg("Then: {names}", names=some_of((request.name for request in later), 8))))
    title = msg("Supply next")
    if report.project.path is None and any(request.prop for request in asked):
        title = msg("Supply next (bimcheck init MODEL starts a project file)")
    return [Section(title, lines)] if lines else []


def request_line(request: Request) -> Line:
    text = msg(
        "{what}: {checks} on {elements}{which}",
        what=request.what,
        checks=counted(request.checks, msg("1 check"), msg("{n} checks")),
        elements=elements(len(request.elements)),
        which=_such_as([element.record for element in request.elements]) if request.prop else "",
    )
    return Line(text, request.how)


def _such_as(records: Iterable[Record]) -> Text:
    types = commonest_types(records)
    name = shortened(types[0][0])
    return msg(", such as '{name}'", name=name) if len(types) > 1 else msg(" ('{name}')", name=name)


def not_checked_lines(report: Report) -> list[Line]:
    lines = []
    if maybe := report.maybe_timber:
        text = msg(
            "{elements} that may be timber{which}", elements=elements(len(maybe)), which=_such_as(maybe)
        )
        how = msg("If so, give a Grade or Product with [[assign]]; bimcheck init lists them.")
        lines.append(Line(text, how))
    if report.left_out:
        reasons = {alike[0]: len(alike) for alike in _alike(reason for _, reason in report.left_out)}
        lines.append(Line(msg("timber left out: {reasons}", reasons=_with_counts(reasons))))
    if report.not_checked:
        lines.append(Line(_with_counts(report.not_checked)))
    return lines


def _with_counts(counts: Mapping[Text, int]) -> Text:
    commonest = Counter(counts).most_common()
    return joined([msg("{what} ({count})", what=what, count=count) for what, count in commonest])


def _warnings(warnings: Sequence[Text], *, whole: bool) -> list[Line]:
    warnings = sorted(warnings, key=lambda warning: not isinstance(warning, Omission))
    if whole:
        return [Line(warning) for warning in warnings]
    return [
        Line(msg("{warning} (and {count} like it)", warning=first, count=len(others)) if others else first)
        for first, *others in _alike(warnings)
    ]


def _alike(texts: Iterable[Text]) -> Iterable[list[Text]]:
    groups = defaultdict(list)
    for text in texts:
        groups[wording(text)].append(text)
    return groups.values()
