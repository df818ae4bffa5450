"""What the page shows without its script: the verdict, the first screen, and what was left out or assumed."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from typing import Any, NamedTuple

from bimcheck.common.text import Text, joined, msg
from bimcheck.common.version import __version__
from bimcheck.engine.report import Report
from bimcheck.engine.results import Result, weight
from bimcheck.engine.status import Status
from bimcheck.model.elements import Element
from bimcheck.reports.differences import changes_section
from bimcheck.reports.findings import STATUS_WORDS, Finding, requests, wording
from bimcheck.reports.html.catalogue import shown_utilisation
from bimcheck.reports.html.wind import wind_sections, wind_sides
from bimcheck.reports.lines import Line, Section, counted, elements, first_of
from bimcheck.reports.summary import NO_TIMBER_HINT, contents, not_checked_lines, request_line
from bimcheck.review.files import file_labels

_WORST = 4
_MOST_LINES = 200
_MOST_VARIANTS = 12
ACTION_KINDS = {
    "permanent": msg("permanent loads"),
    "imposed": msg("imposed loads"),
    "snow": msg("snow loads"),
    "wind": msg("wind loads"),
}
_ANNEX_TITLES = {"EN": msg("EN 1995-1-1, recommended values")}


class Verdict(NamedTuple):
    tone: Status
    headline: Text


def overview(report: Report, found: Sequence[Finding]) -> dict[str, Any]:
    """The values of `page.html.jinja`."""
    labels = file_labels(report.files)
    counts = Counter(map(report.status_of, report.elements))
    telling = [(n, f) for n, f in enumerate(found) if not f.is_plain_request and not f.waived]
    worst = telling[: _WORST - bool(report.differences)]
    unsettled = [f for _, f in telling[len(worst) :] if f.missing and f.status is Status.INCOMPLETE]
    return {
        "title": ", ".join(labels.values()),
        "files": labels,
        "project_file": report.project.path and report.project.path.name,
        "annex": report.annex,
        "annex_title": _ANNEX_TITLES.get(report.annex.name, report.annex.title),
        "version": __version__,
        "verdict": verdict(report),
        "contents": contents(report) if report.has_timber else NO_TIMBER_HINT,
        "caveats": _caveats(report),
        "counts": [(s, STATUS_WORDS[s], counts[s]) for s in Status if counts[s] or s is not Status.ERROR],
        "status_words": STATUS_WORDS,
        "changes": None if report.differences is None else changes_section(report.differences, None),
        "worst": [_finding(number, finding) for number, finding in worst],
        "closest": _closest(report),
        "finding_count": len(found),
        "requests": [*map(request_line, requests(report)), *map(_to_settle, filter(_is_unasked, unsettled))],
        "balance": list(_balance(report)),
        "wind": [Section(title, _first(list(lines))) for title, lines in wind_sections(report) if lines],
        "wind_sides": wind_sides(report),
        "scope": [section for section in _scope(report) if section.lines],
    }


def verdict(report: Report) -> Verdict:
    """Says that the timber passes only if every result does."""
    open_results = [result for result in report.results if result.status != "pass"]
    pressing = [result for result in open_results if result.waiver is None]
    counts = {s: len({result.element for result in pressing if result.status is s}) for s in Status}
    if n := counts[Status.FAIL]:
        return Verdict(Status.FAIL, counted(n, msg("1 element fails"), msg("{n} elements fail")))
    if report.broke:
        return Verdict(Status.ERROR, msg("The check broke, and is not complete"))
    if not report.has_timber:
        return Verdict(Status.INCOMPLETE, msg("No structural timber was found"))
    if n := counts[Status.INCOMPLETE]:
        one, many = msg("1 element cannot be verified yet"), msg("{n} elements cannot be verified yet")
        return Verdict(Status.INCOMPLETE, counted(n, one, many))
    if n := counts[Status.REVIEW]:
        one, many = msg("1 element needs an engineer's review"), msg("{n} elements need an engineer's review")
        return Verdict(Status.REVIEW, counted(n, one, many))
    if open_results:
        return Verdict(Status.REVIEW, msg("Only waived findings remain"))
    return Verdict(Status.PASS, msg("Every check that was run passes"))


def _caveats(report: Report) -> Text | None:
    """What qualifies the verdict, in a few words."""
    waived = len([result for result in report.results if result.waiver is not None])
    parts = (
        (waived, msg("1 waived result"), msg("{n} waived results")),
        (len(report.maybe_timber), msg("1 element may be timber"), msg("{n} elements may be timber")),
        (len(report.left_out), msg("1 element left out"), msg("{n} elements left out")),
        (len(report.not_checked), msg("1 topic not checked"), msg("{n} topics not checked")),
        (len(report.warnings), msg("1 warning"), msg("{n} warnings")),
    )
    said = [counted(*part) for part in parts if part[0]]
    return joined(said, ", ") if said else None


def _finding(number: int, finding: Finding) -> dict[str, object]:
    element = finding.worst.element
    asks = finding.status is Status.FAIL or bool(finding.missing)
    return {
        "number": number,
        "status": finding.status,
        "title": finding.title,
        "where": first_of(element.name or element.guid, len(finding.elements)),
        "utilisation": shown_utilisation(finding.worst),
        "message": finding.message,
        "fix": msg("To fix: {fix}", fix=finding.fix) if asks else None,
    }


def _is_unasked(finding: Finding) -> bool:
    """What it lacks is a load or an entry on the structure, which is none of the `requests`."""
    return finding.missing[0].startswith("[[") or bool(finding.worst.subject.loading.why_not)


def _to_settle(finding: Finding) -> Line:
    element = finding.worst.element
    where = first_of(element.name or element.guid, len(finding.elements))
    return Line(msg("{where}: {message}", where=where, message=finding.message), finding.fix)


def _balance(report: Report) -> Iterator[tuple[Text, float, float, float]]:
    """In kN, what is applied, supported and stranded: downwards, and along each axis that it has."""
    balance = report.balance
    for action in balance.applied if balance else ():
        assert balance is not None
        sums = balance.applied[action], balance.supported[action], balance.stranded[action]
        for axis, sign in ((2, -1), (0, 1), (1, 1)):
            applied, supported, stranded = (round(sign * F[axis] / 1e3, 1) + 0.0 for F in sums)
            if applied or (axis == 2 and action.kind != "wind"):
                name = msg("{name}, {kind}", name=action.name, kind=ACTION_KINDS[action.kind])
                along = msg("{name}, along {axis}", name=name, axis="xyz"[axis])
                yield name if axis == 2 else along, applied, supported, stranded


def _closest(report: Report) -> list[tuple[Element, Text, float | None]]:
    """The passing elements with the least reserve, one of each type."""
    passing = [r for r in report.governing.values() if r.status is Status.PASS and r.utilisation]
    by_type: dict[object, Result] = {}
    for result in sorted(passing, key=weight, reverse=True):
        by_type.setdefault(result.element.record.type_name or result.element, result)
    first = list(by_type.values())[:_WORST]
    return [(r.element, r.declaration.title, shown_utilisation(r)) for r in first]


def _scope(report: Report) -> list[Section]:
    waived = Counter((r.rule, r.waiver) for r in report.results if r.waiver is not None)
    waivers = [
        Line(msg("{rule} on {elements}", rule=rule, elements=elements(n)), msg("{text}", text=reason))
        for (rule, reason), n in waived.most_common()
    ]
    return [
        Section(msg("Not checked"), not_checked_lines(report)),
        Section(msg("Waived"), waivers),
        Section(msg("Warnings"), _first([Line(warning) for warning in report.warnings])),
        Section(msg("Assumed in the calculations"), _first(_assumptions(report))),
        *(
            Section(msg("Assumed for {product}", product=product), [Line(text) for text in texts])
            for product, texts in report.assumptions.items()
        ),
    ]


def _assumptions(report: Report) -> list[Line]:
    """The commonest first. They are counted as strings, since texts of one template share their hash."""
    texts: dict[str, Text] = {}
    holders: defaultdict[str, list[Element]] = defaultdict(list)
    known: dict[int, str] = {}
    for element, results in report.by_element.items():
        distinct = {id(text): text for result in results for text in result.assumptions}
        for key, text in distinct.items():
            if (said := known.get(key)) is None:
                said = known[key] = text.render()
                texts[said] = text
            if not (own := holders[said]) or own[-1] is not element:
                own.append(element)
    alike: defaultdict[Hashable, list[str]] = defaultdict(list)
    for said, text in texts.items():
        alike[wording(text)].append(said)
    counts: list[tuple[Text, int]] = []
    for first, *others in alike.values():
        if len(others) < _MOST_VARIANTS:
            counts += [(texts[said], len(holders[said])) for said in (first, *others)]
        else:
            text = msg("{warning} (and {count} like it)", warning=texts[first], count=len(others))
            counts.append((text, len({element for said in (first, *others) for element in holders[said]})))
    return [Line(text, label=elements(n)) for text, n in sorted(counts, key=lambda pair: -pair[1])]


def _first(lines: list[Line]) -> list[Line]:
    if len(lines) <= _MOST_LINES:
        return lines
    return [
        *lines[:_MOST_LINES],
        Line(msg("and {count} more in report.json", count=len(lines) - _MOST_LINES)),
    ]
