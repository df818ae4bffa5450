"""Picks the timber, its connectors and its possible supports from a model, and gives each its inputs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from bimcheck.common.text import Text, msg, some_of
from bimcheck.inputs.catalogue import Catalogue
from bimcheck.inputs.vocabulary import LINE_LOADS, PRODUCT, ROLE, SHEATHING, SPACING, TIMBER_KIND, UNIT_WEIGHT
from bimcheck.model.elements import Element
from bimcheck.model.inputs import Input, Inputs
from bimcheck.model.records import Record
from bimcheck.project.file import Project
from bimcheck.project.matching import Matcher, idle_selectors
from bimcheck.project.sections.assign import Assign
from bimcheck.project.sections.loads import FloorLoad
from bimcheck.recognition.description import Describer, Description
from bimcheck.recognition.property_sets import PropertySetReader
from bimcheck.recognition.verdict import BY_CLASS, DEMOLISHED, NOT_STRUCTURE, PART_OF_CHECKED, Verdict, judge
from bimcheck.selection.precedence import IDENTITY, layered, resolve, unused_values

_DEEPEST_PART = 8
_NOTHING = Input(None, msg("nothing"))


@dataclass(slots=True)
class Selection:
    matcher: Matcher
    """Of all records."""
    elements: list[Element] = field(default_factory=list)
    """Timber, connectors and candidate supports, in the order of the records."""
    others: list[Element] = field(default_factory=list)
    """What is no structure, but may lie on it, weigh on it or be named by a load. These are in no graph."""
    described: dict[Element, Description] = field(default_factory=dict)
    """Of the supports and the `others`."""
    ignored: list[tuple[Record, Text]] = field(default_factory=list)
    """Fittings and demolished elements, with the reason."""
    left_out: list[tuple[Record, Text]] = field(default_factory=list)
    maybe_timber: list[Record] = field(default_factory=list)
    """Members of no known material that may be timber. The project file can claim them."""
    warnings: list[Text] = field(default_factory=list)


class _Outcome(NamedTuple):
    """What the records that are described and assigned alike have in common."""

    described: Description
    verdict: Verdict
    inputs: Inputs
    claimed: bool


def select(records: Sequence[Record], project: Project, catalogue: Catalogue) -> Selection:
    matcher = Matcher(records)
    nailed = _named_by_lap_joints(project, catalogue, matcher)
    sorter = _Sorter(project, catalogue, matcher.entries_by_record(project.assign), nailed)
    selection = Selection(matcher, warnings=idle_selectors(project, matcher))
    loaded = {
        record
        for entry in project.loads
        for record in matcher.matching(entry.where)
        if not isinstance(entry, FloorLoad) or record.base_class == "IfcCovering"
    }
    overruled = []
    for record in records:
        outcome, forces = sorter.outcome(record)
        verdict = outcome.verdict
        if record.parts and not record.has_body and sorter.is_in_its_parts(record, verdict):
            continue
        if record.whole and sorter.is_in_its_whole(record, outcome):
            if verdict.substance == "timber":
                selection.left_out.append((record, PART_OF_CHECKED))
            continue
        if record.demolished and ROLE.name not in outcome.inputs:
            selection.ignored.append((record, DEMOLISHED))
            selection.left_out += [(record, DEMOLISHED)] * (verdict.substance == "timber")
            continue
        _take(selection, record, outcome, forces, loaded)
        if (
            verdict.substance != "timber"
            and ROLE.name not in outcome.inputs
            and _is_maybe_timber(outcome.described)
        ):
            selection.maybe_timber.append(record)
        if _is_timber(verdict) and _is_overruled(outcome):
            overruled.append(record.name or record.guid)
    if not any(element.kind in ("member", "panel") for element in selection.elements):
        selection.elements = [e for e in selection.elements if e.kind == "connector" and not is_stray(e)]
        selection.others = []
    selection.warnings += (
        sorter.sets.warnings() + _unknown_products(selection.elements) + _overruled(overruled)
    )
    selection.warnings += unused_values(project, matcher, selection.elements)
    return selection


def _take(
    selection: Selection, record: Record, outcome: _Outcome, forces: Inputs, loaded: set[Record]
) -> None:
    verdict, described = outcome.verdict, outcome.described
    if verdict.left_out:
        selection.left_out.append((record, verdict.left_out))
    if verdict.kind not in (None, "support"):
        selection.elements.append(_element(record, outcome, forces))
    elif record.has_body:
        is_loaded = not loaded.isdisjoint((record, *_wholes(record)))
        stated = is_loaded or any(prop.name in outcome.inputs for prop in (ROLE, UNIT_WEIGHT, *LINE_LOADS))
        if verdict.kind or stated or described.role not in ("fitting", "connector"):
            element = _element(record, outcome._replace(verdict=replace(verdict, kind="support")), forces)
            (selection.elements if verdict.kind else selection.others).append(element)
            selection.described[element] = described
        else:
            selection.ignored.append((record, NOT_STRUCTURE))


def is_stray(element: Element) -> bool:
    """A connector that touches no timber and names no product, such as a bolt between steel plates."""
    return element.why is BY_CLASS and not any(
        link.other(element).kind in ("member", "panel") for link in element.connections
    )


def _is_timber(verdict: Verdict) -> bool:
    return verdict.kind in ("member", "panel")


def _is_overruled(outcome: _Outcome) -> bool:
    described = outcome.described
    return described.mixed or not (
        described.substance in ("timber", None) or SHEATHING.name in outcome.inputs
    )


def _named_by_lap_joints(project: Project, catalogue: Catalogue, matcher: Matcher) -> dict[Record, Text]:
    """What a `[[joint]]` of a product for laps names in particular. The sheets among these are structure."""
    named: dict[Record, Text] = {}
    for entry in project.joints:
        stated = entry.inputs.get(PRODUCT.name, _NOTHING)
        product = catalogue.products.get(stated.value)
        is_for_laps = product and "lap" in product.joins[:1]
        if project.has_wind and not product and SPACING.name in entry.inputs:
            stated, is_for_laps = entry.inputs[SPACING.name], True  # any nails in rows may brace a wall
        for selector in (entry.where, entry.to) if is_for_laps else ():
            if selector and selector.narrows_by("class", "name", "type", "material", "guid"):
                named |= dict.fromkeys(matcher.matching(selector), stated.origin)
    return named


def _is_sheet(described: Description) -> bool:
    board = described.named.get(TIMBER_KIND.name, _NOTHING).value == "board"
    return not described.mixed and (board or SHEATHING.name in described.named)


def _element(record: Record, outcome: _Outcome, forces: Inputs) -> Element:
    verdict, inputs = outcome.verdict, outcome.inputs
    assert verdict.kind is not None
    product = inputs.get(PRODUCT.name)
    damage = None if verdict.kind == "support" and record.only_type_damaged else record.defect
    return Element(
        record=record,
        kind=verdict.kind,
        kind_fixed=verdict.kind_fixed,
        substance=verdict.substance,
        why=verdict.why,
        inputs={**inputs, **forces} if forces else inputs,
        # By its grade alone, an unknown product would be checked as something that it is not.
        defect=damage or (product.problem if product else None),
    )


def _is_maybe_timber(described: Description) -> bool:
    return described.role == "member" and described.substance is None


def _unknown_products(elements: Sequence[Element]) -> list[Text]:
    products = [element.inputs.get(PRODUCT.name, _NOTHING) for element in elements]
    return list(dict.fromkeys(product.problem for product in products if product.problem))


def _overruled(names: Sequence[str]) -> list[Text]:
    warning = msg(
        "Checked as timber throughout, although their material says otherwise: {count} ({names})",
        count=len(names),
        names=some_of(names),
    )
    return [warning] if names else []


def _wholes(record: Record) -> Iterator[Record]:
    whole = record.whole
    for _ in range(_DEEPEST_PART):
        if whole is None:
            return
        yield whole
        whole = whole.whole


def _claim(inputs: Inputs) -> Text | None:
    given = (inputs[name] for name in IDENTITY if name in inputs)
    return next((found.origin for found in given if found.value is not None or found.problem), None)


def _reaches(entry: Assign, described: Description, catalogue: Catalogue) -> bool:
    """Whether an entry is particular enough to make timber of a window, a bolt or a steel beam."""
    product = catalogue.products.get(entry.inputs.get(PRODUCT.name, _NOTHING).value)
    if product and "connector" in product.kinds and described.role in ("connector", "proxy"):
        return True
    if described.role == "connector":
        return entry.where.narrows_by("class", "guid")
    if described.role == "fitting":
        return entry.where.narrows_by("class", "name", "type", "guid")
    if described.substance not in ("timber", None):
        return entry.where.narrows_by("name", "type", "material", "guid")
    return True


def _without_identity(inputs: Inputs) -> Inputs:
    return {name: found for name, found in inputs.items() if name not in IDENTITY}


class _Sorter:
    def __init__(
        self,
        project: Project,
        catalogue: Catalogue,
        assigned: dict[Record, list[Assign]],
        nailed: dict[Record, Text],
    ) -> None:
        self._nailed = nailed
        self.sets = PropertySetReader(catalogue)
        self._project = project
        self._catalogue = catalogue
        self._assigned = assigned
        self._describer = Describer(catalogue)
        self._outcomes: dict[object, _Outcome] = {}

    def outcome(self, record: Record) -> tuple[_Outcome, Inputs]:
        described = self._describer.describe(record)
        content, forces = self.sets.split(record)
        entries = self._assigned.get(record, [])
        if record.whole and _inherits(record, described):
            for whole in _wholes(record):
                if whole.has_body:
                    break
                whole_content, whole_forces = self.sets.split(whole)
                content, forces = whole_content + content, {**whole_forces, **forces}
                entries = self._with_those_of(whole, entries)
        nailed = self._nailed.get(record)
        key = (described, content, bool(forces), id(nailed), *map(id, entries))
        outcome = self._outcomes.get(key)
        if outcome is None:
            outcome = self._settle(described, self.sets.read(content), entries, forces, nailed)
            self._outcomes[key] = outcome
        return outcome, forces

    def is_in_its_parts(self, record: Record, verdict: Verdict) -> bool:
        """A whole without a body stays only if it is timber and none of its parts is."""
        parts = (self.outcome(part)[0].verdict for part in record.parts)
        return verdict.substance != "timber" or any(part.substance == "timber" for part in parts)

    def is_in_its_whole(self, record: Record, outcome: _Outcome) -> bool:
        """A part is not checked a second time, nor made a support of the whole that it is in."""
        whole = record.whole
        if whole is None or not whole.has_body or record.base_class != "IfcBuildingElementPart":
            return False
        return not outcome.claimed and _is_timber(self.outcome(whole)[0].verdict)

    def _with_those_of(self, whole: Record, entries: list[Assign]) -> list[Assign]:
        if whole not in self._assigned:
            return entries
        wanted = {id(entry) for entry in (*entries, *self._assigned[whole])}
        return [entry for entry in self._project.assign if id(entry) in wanted]

    def _settle(
        self, described: Description, own: Inputs, entries: list[Assign], forces: Inputs, nailed: Text | None
    ) -> _Outcome:
        stated = [own]
        for entry in reversed(entries):
            reaches = _reaches(entry, described, self._catalogue)
            stated.append(entry.inputs if reaches else _without_identity(entry.inputs))
        claim = next(filter(None, map(_claim, stated)), None)
        if claim is None and forces and described.substance in ("timber", None):
            claim = next(iter(forces.values())).origin
        if claim is None and nailed and _is_sheet(described):
            claim = nailed
        sources = [*stated, described.standard, described.named]
        known = layered(*sources)
        product = self._catalogue.products.get(known.get(PRODUCT.name, _NOTHING).value)
        verdict = judge(described, known, product, claim)
        if verdict.kind is None or verdict.kind == "support":
            # A support keeps what is said of the element itself, but is of no product and has no defaults.
            return _Outcome(described, verdict, _without_identity(known), False)
        inputs = resolve(sources, verdict.kind, self._project, self._catalogue)
        return _Outcome(described, verdict, inputs, claim is not None)


def _inherits(part: Record, described: Description) -> bool:
    """What is said of a roof or a truss holds for the timber that it is made of, not for its other parts."""
    if described.substance is None:
        return described.role == "member" or (part.whole is not None and len(part.whole.parts) == 1)
    return described.substance == "timber" and described.role != "connector" and not described.finish
