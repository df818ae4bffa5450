"""What has become of the elements of an earlier topic."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from bimcheck.common.text import Text, msg
from bimcheck.engine.own_rules import OWN_RULES
from bimcheck.engine.report import Report
from bimcheck.engine.results import Result, weight
from bimcheck.engine.status import Status
from bimcheck.model.elements import Element
from bimcheck.reports.bcf.description import Earlier, Listed, label_of
from bimcheck.reports.bcf.issues import open_end
from bimcheck.reports.findings import STATUS_WORDS
from bimcheck.review.matching import NEAR

Kind = Literal["fixed", "moved", "undecided", "gone"]
"""`moved`: another finding has taken its place, and is no milder or answers what the earlier one asked."""

_SILENT_WHEN_MET = {rule.name for rule in (*OWN_RULES, open_end)}


@dataclass(frozen=True, slots=True)
class Fate:
    kind: Kind
    text: Text
    element: Element | None = None
    result: Result | None = None


class Fates:
    def __init__(self, report: Report, open_ends: Iterable[Result]) -> None:
        self._report = report
        self._open_ends = {result.element: [result] for result in open_ends}

    def of(self, earlier: Earlier) -> list[Fate]:
        fates = []
        for member in earlier.members:
            elements = self.find(member)
            fates += [self._fate(element, earlier) for element in elements]
            if not elements:
                gone = msg("{name}: gone from the checked timber", name=member.name or member.guid)
                fates.append(Fate("gone", gone))
        return fates

    def of_unlisted(self, earlier: Earlier) -> list[Fate]:
        """The elements that a large topic could not remember may be any that the rules now leave open."""
        if 0 < len(earlier.members) >= earlier.count:
            return []
        fates = (self._fate(element, earlier) for element in self._report.elements)
        unsure = [fate for fate in fates if fate.kind == "undecided" and fate.result]
        return unsure or ([] if earlier.members else [Fate("gone", msg("its elements cannot be identified"))])

    def find(self, member: Listed) -> Sequence[Element]:
        """By GlobalId, else by tag, else by name and position."""
        if found := self._index.get(("guid", member.guid)):
            return found
        if member.tag and len(tagged := self._index.get(("tag", member.tag), [])) == 1:
            return tagged
        centre = member.centre
        return [
            element
            for element in self._index.get(("name", member.name), [])
            if centre and element.measured and math.dist(centre, element.measured.centre) < NEAR
        ]

    @cached_property
    def _index(self) -> dict[tuple[str, str], list[Element]]:
        index = defaultdict(list)
        for element in self._report.elements:
            for key in ("guid", element.guid), ("tag", element.record.tag), ("name", label_of(element)):
                index[key].append(element)
        return index

    def _fate(self, element: Element, earlier: Earlier) -> Fate:
        name = label_of(element)
        was_verdict = earlier.status in (Status.FAIL, Status.REVIEW)
        result = max(self._successors(element, earlier.rules), key=weight, default=None)
        if result is None:
            if _SILENT_WHEN_MET.issuperset(earlier.rules):
                return Fate("fixed", msg("{name}: no longer reported", name=name), element)
            if was_verdict:
                return Fate(
                    "undecided", msg("{name}: the rule gives no verdict any more", name=name), element
                )
            result = self._report.governing[element]
            kind: Kind = "fixed" if result.status is Status.PASS else "moved"
        elif result.status is Status.PASS:
            kind = "fixed"
        else:
            kind = (
                "moved" if result.status in (Status.FAIL, earlier.status) or not was_verdict else "undecided"
            )
        if result.waiver is not None and kind == "moved":
            text = msg("{name}: waived ({reason})", name=name, reason=result.waiver)
        else:
            status = STATUS_WORDS[result.status]
            text = msg("{name}: now {status} ({message})", name=name, status=status, message=result.message)
        return Fate(kind, text, element, result)

    def _successors(self, element: Element, rules: Iterable[str]) -> list[Result]:
        """A change of product hands `bending` to another plugin, and a damaged element gets no rule."""
        names = {rule.partition(".")[2] for rule in rules}
        return [
            result
            for result in (*self._report.by_element[element], *self._open_ends.get(element, ()))
            if result.rule.partition(".")[2] in names or element.defect
        ]
