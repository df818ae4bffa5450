"""Like findings in groups, and the inputs that would unlock the most checks. Every output shares these."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from bimcheck.common.text import Text, msg
from bimcheck.engine import own_rules
from bimcheck.engine.calc import FORCES
from bimcheck.engine.report import Report
from bimcheck.engine.results import Result, weight
from bimcheck.engine.status import SEVERITY, Status
from bimcheck.inputs.catalogue import Catalogue
from bimcheck.inputs.vocabulary import BUCKLING_LENGTH_Z, EXPOSED_SIDES, FORCES_SET, GRADE, PRODUCT
from bimcheck.model.elements import Element
from bimcheck.model.inputs import Property
from bimcheck.model.records import Record

STATUS_WORDS = {
    Status.FAIL: msg("fail"),
    Status.ERROR: msg("error"),
    Status.INCOMPLETE: msg("incomplete"),
    Status.REVIEW: msg("review"),
    Status.PASS: msg("pass"),
}

_PASS, _INCOMPLETE = Status.PASS, Status.INCOMPLETE
_CONNECTORS = "[[joint]]"
_SETTLE = msg("Mend the model, or add this entry to the project file.")
_SUPPLY_FORCES = msg(
    "Give design forces in Timber_Forces or in a table (--forces), or floor loads in the project file."
)


@dataclass(frozen=True, eq=False)
class Finding:
    """Results that say the same: one rule's message or, across rules, one missing input or one doubt."""

    key: str
    """Names the finding in every run and language, whichever elements it has."""
    results: Sequence[Result]
    """Worst first."""
    missing: tuple[str, ...]
    """What all of them wait for, if that is what they have in common."""

    @property
    def worst(self) -> Result:
        return self.results[0]

    @property
    def status(self) -> Status:
        return self.worst.status

    @property
    def waived(self) -> bool:
        return self.worst.waiver is not None

    @property
    def is_plain_request(self) -> bool:
        """It only asks for an input, so it adds nothing to the list of `requests`."""
        return bool(self.missing) and not self.waived and self.message.template.startswith("needs ")

    @cached_property
    def elements(self) -> list[Element]:
        """Worst first."""
        return list(dict.fromkeys(result.element for result in self.results))

    @cached_property
    def rules(self) -> list[str]:
        return sorted({result.rule for result in self.results})

    @property
    def title(self) -> Text:
        if self.missing == (FORCES,):
            return msg("Design forces are missing")
        if self.missing:
            return msg("Input needed: {names}", names=", ".join(self.missing))
        return self.message if self._is_shared_doubt else self.worst.declaration.title

    @property
    def message(self) -> Text:
        """That of the worst result."""
        if self.missing == (FORCES,):
            return self.worst.subject.loading.why_not or msg("needs design forces")
        return self.worst.message

    @property
    def fix(self) -> Text:
        if self.missing == (FORCES,):
            return _SETTLE if self.worst.subject.loading.gaps else _SUPPLY_FORCES
        if self.missing and self.missing[0].startswith("[["):
            return _SETTLE
        if self.missing:
            return msg("Give {names} in the model or in the project file.", names=", ".join(self.missing))
        if self._is_shared_doubt:
            return msg("Have an engineer decide, and record the decision with [[waive]].")
        return self.worst.suggestion or self.worst.declaration.fix

    @property
    def _is_shared_doubt(self) -> bool:
        """One cause, such as an opening, leaves several checks to an engineer. No rule's remedy fits."""
        return self.status is Status.REVIEW and len({rule.partition(".")[2] for rule in self.rules}) > 1


def findings(results: Iterable[Result], *, by_reason: bool = True) -> list[Finding]:
    """Everything but passes, worst first and waived last. A waived result never joins one that is not.

    Results that are waived for different reasons share a key, and unless `by_reason` also a finding.
    """
    groups: defaultdict[tuple[Any, ...], list[Result]] = defaultdict(list)
    for result in results:
        if result.status is not _PASS:
            groups[_likeness(result), by_reason and result.waiver].append(result)
    found = [
        Finding(repr(likeness), sorted(alike, key=weight, reverse=True), likeness[0])
        for (likeness, _), alike in groups.items()
    ]
    return sorted(found, key=_rank)


def _likeness(result: Result) -> tuple[Any, ...]:
    waived = result.waiver is not None
    if result.status is Status.REVIEW:
        return (), str(result.status), wording(result.message), waived
    if result.status is not Status.INCOMPLETE or not result.missing:
        return (), result.rule, str(result.status), wording(result.message), waived
    if FORCES in result.missing:
        why_not = result.subject.loading.why_not
        return (FORCES,), why_not and wording(why_not), waived
    return result.missing, result.message.template, waived


def wording(text: Text) -> Hashable:
    """A message without its names and numbers."""
    return text.template, *[wording(value) for value in text.values.values() if isinstance(value, Text)]


def _rank(finding: Finding) -> tuple[bool, int, float, int, str]:
    utilisation = finding.worst.utilisation or 0
    return finding.waived, -SEVERITY[finding.status], -utilisation, -len(finding.results), finding.key


def governing_rule(report: Report, element: Element) -> str | None:
    """None where several rules wait for an input, and none has a figure that would put it first."""
    worst = report.governing[element]
    waits = worst.utilisation is None and worst.status is Status.INCOMPLETE
    tied = waits and [result.status for result in report.by_element[element]].count(worst.status) > 1
    return None if tied else worst.rule


@dataclass(frozen=True, slots=True)
class Request:
    """One input that checks are waiting for."""

    name: str
    prop: Property[Any] | None
    """None for design forces and for connectors."""
    checks: int
    elements: Sequence[Element]
    choices: Sequence[str]

    @property
    def what(self) -> Text:
        if self.name == _CONNECTORS:
            return msg("Connectors for joints that carry a force")
        if self.prop is None:
            return msg("Design forces") if self.name == FORCES else msg("{name}", name=self.name)
        return msg("{name} ({meaning})", name=self.name, meaning=self.prop.description)

    @property
    def how(self) -> Text:
        if self.name == _CONNECTORS:
            return own_rules.joint.fix
        if self.prop is None or self.prop.set_name == FORCES_SET:
            return _SUPPLY_FORCES
        if self.choices:
            value = msg("one of {choices}", choices=", ".join(self.choices))
        else:
            value = msg("such as {line}", line=f"{self.name} = {_as_toml(self.prop.example)}")
            if self.prop is BUCKLING_LENGTH_Z:
                value = msg('{example}, or "held" where a deck or sheathing holds it', example=value)
        return msg("In {set} or the project file, {value}", set=self.prop.set_name, value=value)


def requests(report: Report) -> list[Request]:
    """What to supply next, the most useful first: what timber waits for goes before connectors' own data."""
    waiting: defaultdict[str, list[Element]] = defaultdict(list)
    for element, results in report.by_element.items():
        for result in results:
            if result.status is _INCOMPLETE and result.waiver is None:
                if result.declaration is own_rules.joint:
                    waiting[_CONNECTORS].append(element)
                for name in result.missing:
                    # Either of the two will do, and ordinary timber has a grade.
                    is_either = name == PRODUCT.name and GRADE.name in result.missing
                    if not is_either and not _is_told_by_its_finding(report, result, name):
                        waiting[name].append(element)
    catalogue = report.plugins.catalogue
    found = [_request(name, elements, catalogue) for name, elements in waiting.items()]
    return sorted(found, key=_usefulness)


def _usefulness(request: Request) -> tuple[bool, int, str]:
    return all(element.kind == "connector" for element in request.elements), -request.checks, request.name


def _is_told_by_its_finding(report: Report, result: Result, name: str) -> bool:
    """Where loads were given, more forces are not what is lacking: the finding names the entry that is."""
    is_about_another = "question" in result.message.values
    return (
        name.startswith("[[")
        or is_about_another
        or (name == FORCES and bool(report.derivation and result.subject.loading.why_not))
    )


def _request(name: str, waiting: Sequence[Element], catalogue: Catalogue) -> Request:
    prop = catalogue.properties.get(name)
    choices: Sequence[str] = prop.type.choices if prop else ()
    if name == PRODUCT.name:
        kinds = {element.kind for element in waiting}
        choices = [product.name for product in catalogue.products.values() if product.kinds[0] in kinds]
    elif name == EXPOSED_SIDES.name and all(element.kind == "panel" for element in waiting):
        choices = ("1", "2")
    return Request(name, prop, len(waiting), list(dict.fromkeys(waiting)), choices)


def commonest_types(records: Iterable[Record]) -> list[tuple[str, int]]:
    """How a user would recognise these elements: by type, else by name, else by class."""
    return Counter(record.type_name or record.name or record.ifc_class for record in records).most_common()


def _as_toml(example: str) -> str:
    bare = example in ("true", "false") or example.replace(".", "", 1).isdecimal()
    return example if bare else f'"{example or "…"}"'
