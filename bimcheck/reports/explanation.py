"""A rule's declaration and an element's calculation, as text."""

from collections import Counter
from collections.abc import Iterator, Sequence

from bimcheck.common.text import Text, msg
from bimcheck.common.typeset import formula_text, number_text, symbol_text
from bimcheck.engine.calc import MET
from bimcheck.engine.report import Report
from bimcheck.engine.results import Result, weight
from bimcheck.engine.rules import Rule
from bimcheck.engine.status import Status
from bimcheck.engine.trace import Compared, Computed, Given, Remark, Step
from bimcheck.model.elements import Element, Joint
from bimcheck.model.records import Record
from bimcheck.reports import load_path
from bimcheck.reports.findings import STATUS_WORDS
from bimcheck.reports.lines import Line, Section, first_of, listed

_KINDS = {"member": msg("members"), "panel": msg("panels"), "joint": msg("joints")}


def rule_list(rules: Sequence[Rule]) -> list[Section]:
    """One line for each name, by plugin."""
    plugins: dict[str, dict[str, Line]] = {}
    for rule in rules:
        text = msg("{title} ({source})", title=rule.title, source=rule.source)
        line = Line(text, label=msg("{name}", name=rule.name))
        plugins.setdefault(rule.name.partition(".")[0], {}).setdefault(rule.name, line)
    return [Section(msg("{name}", name=name), list(lines.values())) for name, lines in plugins.items()]


def rule_section(rule: Rule) -> Section:
    paragraphs = (" ".join(paragraph.split()) for paragraph in rule.description.split("\n\n") if paragraph)
    source = msg("{document}, {clause}", document=rule.source.document, clause=rule.source.clause)
    lines = [
        Line(source, label=msg("Source")),
        Line(listed([_KINDS[kind] for kind in rule.kinds]), label=msg("Runs on")),
        *(
            Line(msg("{text}", text=paragraph), label=None if index else msg("Checks"))
            for index, paragraph in enumerate(paragraphs)
        ),
        Line(rule.fix, label=msg("To fix")),
    ]
    return Section(msg("{name}: {title}", name=rule.name, title=rule.title), lines)


def element_sections(report: Report, element: Element, results: Sequence[Result]) -> list[Section]:
    """What the element is, then these results with their calculations, the worst first."""
    name = element.name or element.guid
    title = msg("{name}: {status}", name=name, status=STATUS_WORDS[report.status_of(element)])
    ordered = sorted(results, key=weight, reverse=True)
    return [*_about(report, element, title), *map(_result_section, ordered)]


def unchecked_sections(report: Report, record: Record, why: Text) -> list[Section]:
    """Of what is not timber, or is left out: why, and what it does in the structural model."""
    title = msg("{name} is not checked", name=record.name or record.guid)
    parts = report.structure.parts if report.structure else ()
    element = next((element for element in (*parts, *report.supports) if element.record is record), None)
    reason = [Line(why, label=msg("Reason"))]
    if element is None:
        return [Section(title, reason)]
    first, *others = _about(report, element, title)
    return [Section(title, [*reason, *first.lines]), *others]


def _about(report: Report, element: Element, title: Text) -> list[Section]:
    part = report.structure.parts.get(element) if report.structure else None
    if part is None:
        return [Section(title, list(_facts(element)))]
    role = Line(msg("{role}: {why}", role=load_path.ROLE_WORDS[part.role], why=part.why), label=msg("Role"))
    return [Section(title, [*_facts(element), role]), *load_path.sections(report, part)]


def _facts(element: Element) -> Iterator[Line]:
    record = element.record
    identity = ", ".join(filter(None, (record.ifc_class, record.guid, record.type_name, record.storey)))
    yield Line(msg("{text}", text=identity), label=msg("Element"))
    if element.kind != "support":
        yield Line(element.why, label=msg("Taken"))
    if element.claim and element.claim.product:
        yield Line(msg("{name}", name=element.claim.product), label=msg("Product"))
    if solid := element.measured:
        sizes = msg(
            "width {b:.4g} mm, depth {h:.4g} mm, length {l:.0f} mm",
            b=solid.width,
            h=solid.depth,
            l=solid.length,
        )
        yield Line(sizes, label=msg("Solid"))
    counts = Counter(connection.kind for connection in element.connections)
    others = {connection.kind: connection.other(element) for connection in element.connections}
    for index, (kind, other) in enumerate(others.items()):
        text = msg("{name} ({kind})", name=first_of(other.name or other.guid, counts[kind]), kind=kind)
        yield Line(text, label=None if index else msg("Touches"))


def _result_section(result: Result) -> Section:
    title = msg(
        "{rule}: {status}. {message}",
        rule=result.rule,
        status=STATUS_WORDS[result.status],
        message=result.message,
    )
    steps = (s for s in shown_steps(result) if not (isinstance(s, Remark) and s.text == result.message))
    lines = [*circumstances(result), *(Line(_step(step)) for step in steps)]
    if result.status is Status.FAIL:
        lines.append(Line(msg("To fix: {fix}", fix=result.suggestion or result.declaration.fix)))
    if result.waiver is not None:
        lines.append(Line(msg("Waived: {reason}", reason=result.waiver)))
    return Section(title, lines)


def shown_steps(result: Result) -> list[Step]:
    """The calculation with every assumption."""
    steps = result.trace()
    remarks = [step for step in steps if type(step) is Remark]
    for remark in remarks:
        if _misleads(remark, result):
            steps = [step for step in steps if step is not remark]
    said = [remark.text for remark in remarks]
    return steps + [Remark(text, None) for text in result.assumptions if text not in said]


def _misleads(step: Remark, result: Result) -> bool:
    """Approval in words holds for one condition, but reads as if it held for the whole check."""
    if step.status is not Status.PASS:
        return False
    return result.status is not Status.PASS or (step.text == MET and result.message != MET)


def circumstances(result: Result) -> Iterator[Line]:
    """Which joint, combination and place govern."""
    if isinstance(result.subject, Joint):
        names = ", ".join(member.name or member.guid for member in result.subject.members)
        yield Line(msg("Joint of {names}", names=names))
    if result.forces and result.forces.combination:
        yield Line(msg("Combination {name}", name=result.forces.combination))
    if result.forces and result.forces.x is not None:
        yield Line(msg("At {x:.0f} mm from the start", x=result.forces.x))


def amount_of(step: Given) -> Text | str:
    """With its unit, unless it is a word such as `held`."""
    value = step.value
    if isinstance(value, Text) or (isinstance(value, str) and value.isalpha()):
        return value
    shown = number_text(value / step.scale if isinstance(value, float) else value)
    return f"{shown} {step.unit}".strip()


def _step(step: Step) -> Text:
    match step:
        case Given():
            equation = msg("{symbol} = {value}", symbol=symbol_text(step.symbol), value=amount_of(step))
            return msg("{step}   [{source}]", step=equation, source=step.origin)
        case Computed(formula, symbol, arguments, number):
            sides = (symbol_text(symbol), formula_text(formula), formula_text(formula, arguments))
            chain = " = ".join(dict.fromkeys((*sides, number_text(number))))
            return msg("{step}   [{source}]", step=f"{chain} {formula.unit}".strip(), source=formula.source)
        case Compared():
            comparison = msg("{what}: {ratio}", what=step.what, ratio=_ratio(step))
            return msg("{step}   [{source}]", step=comparison, source=step.source)
        case Remark(text, None, _):
            return msg("Assumed: {text}", text=text)
        case Remark(text, _, source):
            return msg("{step}   [{source}]", step=text, source=source) if source else text


def _ratio(step: Compared) -> str:
    sides = [" ".join((*step.verdict, "1"))]
    demand, limit = number_text(step.demand), number_text(step.limit)
    if step.limit != 1 or step.limit_symbol:
        sides.insert(0, f"{demand} / {limit}")
        if step.demand_symbol or step.limit_symbol:
            above, below = symbol_text(step.demand_symbol) or demand, symbol_text(step.limit_symbol) or limit
            sides.insert(0, f"{above} / {below}")
    elif step.demand_symbol:
        sides.insert(0, symbol_text(step.demand_symbol))
    return " = ".join(sides)
