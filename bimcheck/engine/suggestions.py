"""What would pass: the smallest alternative of a failed element, verified by running its rules again."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import lru_cache

import numpy as np

from bimcheck.common.sharing import shared_map
from bimcheck.common.text import Text, msg
from bimcheck.engine.agenda import Agenda
from bimcheck.engine.claiming import claim_all
from bimcheck.engine.report import Report
from bimcheck.engine.results import Result, weight
from bimcheck.engine.rules import Rule
from bimcheck.engine.run import Runner
from bimcheck.engine.status import SEVERITY, Status
from bimcheck.engine.tries import loaded_with
from bimcheck.inputs.catalogue import Alternative
from bimcheck.model.arrays import Array
from bimcheck.model.elements import Element, Forces, Joint, Loading
from bimcheck.model.inputs import Input
from bimcheck.model.patches import follows_the_section
from bimcheck.model.records import Mesh
from bimcheck.model.solid import Solid

MOST = 200
"""Each suggestion takes some hundred checks, so only the worst failures get one."""

_HOPELESS = 2.0
"""A section with this utilisation is not mended by less depth, whatever steps its factors have."""

_LIGHTER, _HEAVIER = 1.25, 1.02
"""Beyond this utilisation under the old forces, such a section is not given forces of its own."""

_TRIED = msg("the alternative")

Reload = Callable[[Element], Loading]


def suggest(report: Report, reload: Reload | None) -> None:
    """Set `suggestion` on the failures that a section can mend. `reload` derives an element's forces anew."""
    failing = [result for result in report.governing.values() if result.status is Status.FAIL]
    wanted = []
    for worst in sorted(failing, key=weight, reverse=True)[:MOST]:
        element = worst.element
        failed = [r for r in report.by_element[element] if r.status is Status.FAIL and r.subject is element]
        if failed and element.plugin and (element.solid.is_box or element.kind == "panel"):
            wanted.append(sorted(failed, key=weight, reverse=True))
    search = _Search(report, reload)
    found = shared_map(lambda failed: search.best(failed[0].element, failed), wanted, at_once=2)
    for failed, suggestion in zip(wanted, found, strict=True):
        for result in failed:
            result.suggestion = suggestion


class _Search:
    def __init__(self, report: Report, reload: Reload | None) -> None:
        self._report = report
        self._reload = reload
        self._runner = Runner(report.plugins, report.annex)
        self._joints: defaultdict[Element, list[Joint]] = defaultdict(list)
        for joint in report.joints:
            self._joints[joint.owner].append(joint)

    def best(self, element: Element, failed: Sequence[Result]) -> Text | None:
        try:
            offered = self._report.plugins.loaded[element.plugin or ""].alternatives(element=element)
            ranked = sorted((one for found in offered for one in found), key=lambda a: (_area(a), a.depth))
        except Exception:  # a plugin's fault here costs only the suggestion
            return None
        if any(result.status is Status.INCOMPLETE for result in self._report.by_element[element]):
            # An open check cannot tell whether less timber would do.
            solid = element.solid
            ranked = [
                a for a in ranked if _area(a) >= 0.999 * (solid.width if a.width else 1.0) * solid.depth
            ]
        ranked = _keeping_its_seats(element, ranked)
        ranked = self._without_hopeless(element, ranked, failed)
        smallest = self._first(element, ranked, failed)
        if smallest is None:
            return None
        alternative, complete = smallest
        name: str | Text = alternative.name
        width = element.solid.width
        if alternative.width not in (None, width):
            as_wide = self._first(element, [one for one in ranked if one.width == width], failed)
            if as_wide and as_wide[1] >= complete:
                name = msg("{smallest}, or {as_wide},", smallest=name, as_wide=as_wide[0].name)
        if complete:
            return msg("{name} would pass every rule.", name=name)
        return msg("{name} would pass the rules that fail now; others are still open.", name=name)

    def _without_hopeless(
        self, element: Element, ranked: Sequence[Alternative], failed: Sequence[Result]
    ) -> list[Alternative]:
        """Of each width, the depths that are far too small are found by halving."""
        worst = next((result for result in failed if result.forces), None)
        if worst is None:
            return list(ranked)
        rule, loading = Agenda([_at_its_place(worst)]), worst.loading or element.loading
        ladders = defaultdict(list)
        for alternative in ranked:
            if alternative.width and not alternative.stated:
                ladders[alternative.width].append(alternative)

        def may_do(alternative: Alternative) -> bool:
            with _made_as(element, alternative):
                claim_all([element], self._report.plugins)
                element.loading = loading
                found = self._runner.run(element, rule)
            return not any(r.status is Status.FAIL and (r.utilisation or 0) > _HOPELESS for r in found)

        hopeless = {
            id(one) for ladder in ladders.values() for one in ladder[: bisect_left(ladder, True, key=may_do)]
        }
        return [alternative for alternative in ranked if id(alternative) not in hopeless]

    def _first(
        self, element: Element, ranked: Sequence[Alternative], failed: Sequence[Result]
    ) -> tuple[Alternative, bool] | None:
        """The first that mends the failures and makes nothing worse, and whether all then passes."""
        before = {result.rule: result.status for result in self._report.by_element[element]}
        allowed = before | {result.rule: Status.PASS for result in failed}
        quick = [(Agenda([_at_its_place(r)]), r.loading) for r in failed if len(element.loading.forces) > 1]
        quick += [(Agenda([r.declaration]), r.loading) for r in failed]
        present = element.solid.width * element.solid.depth
        for alternative in ranked:
            with _made_as(element, alternative):
                claim_all([element], self._report.plugins)
                is_lighter = element.solid.width * element.solid.depth < present
                slack = 1.0 if self._reload is None else _LIGHTER if is_lighter else _HEAVIER
                if any(self._is_far_off(element, rule, loading, slack) for rule, loading in quick):
                    continue
                if self._reload:
                    element.loading = self._reload(element)
                results = self._runner.results(element, self._joints.get(element, ()))
            if all(SEVERITY[r.status] <= SEVERITY[allowed.get(r.rule, Status.PASS)] for r in results):
                return alternative, all(result.status is Status.PASS for result in results)
        return None

    def _is_far_off(self, element: Element, rule: Agenda, loading: Loading | None, slack: float) -> bool:
        """It fails under the old forces by more than its other weight could make up for."""
        with loaded_with(element, loading or element.loading):
            found = self._runner.run(element, rule)
        return any(
            r.status is Status.FAIL and (r.utilisation is None or r.utilisation > slack) for r in found
        )


def _keeping_its_seats(element: Element, ranked: list[Alternative]) -> list[Alternative]:
    """A skew or cut seat is measured only once, so no section is offered that would make it smaller."""
    if all(follows_the_section(c) for c in element.connections if c.kind == "bearing"):
        return ranked
    solid = element.solid
    least_depth = solid.depth if solid.is_upright else 0.0
    return [a for a in ranked if a.width is None or (a.width > solid.width - 1 and a.depth > least_depth - 1)]


def _at_its_place(result: Result) -> Rule:
    """Its rule, for only the combination and the place that govern now."""
    rule, governing = result.declaration, result.forces
    if governing is None:
        return rule
    reactions = (result.loading or result.subject.loading).reactions
    if rule._growths() and (governing.at is None or governing in reactions):
        return replace(rule, cases=lambda _: (governing,))  # these do not depend on the section

    def cases(element: Element) -> list[Forces]:
        return [
            f for f in rule.cases(element) if f.x == governing.x and f.combination == governing.combination
        ]

    return replace(rule, cases=cases)


def _area(alternative: Alternative) -> float:
    return (alternative.width or 1.0) * alternative.depth


@contextmanager
def _made_as(element: Element, alternative: Alternative) -> Iterator[None]:
    """The element itself changes for a moment, since its connections and joints refer to it."""
    kept = element.measured, element.inputs, element.loading, element.plugin, element.claim
    stated = {prop.name: Input(value, _TRIED) for prop, value in alternative.stated.items()}
    element.measured = _resized(element.solid, alternative.width or element.solid.width, alternative.depth)
    element.inputs = {**element.inputs, **stated}
    try:
        yield
    finally:
        element.measured, element.inputs, element.loading, element.plugin, element.claim = kept


def _resized(solid: Solid, width: float, depth: float) -> Solid:
    vertices = solid.mesh.vertices + _stretching(solid) @ (width / solid.width - 1, depth / solid.depth - 1)
    return replace(solid, width=float(width), depth=float(depth), mesh=Mesh(vertices, solid.mesh.faces))


@lru_cache(maxsize=1)
def _stretching(solid: Solid) -> Array:
    """How each vertex moves when the width is doubled, and when the depth is."""
    offsets = solid.mesh.vertices - solid.centre
    return np.stack([np.outer(offsets @ axis, axis) for axis in (solid.y, solid.z)], axis=-1)
