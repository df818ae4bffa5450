"""Every force meets a rule: which of the forces on a subject no verdict depends on.

Reading a force is not enough, since a rule may read N_Ed and do nothing with compression. So a force
is met, in one of its two senses, only if some verdict gets worse when that force alone is made huge.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, NamedTuple

from bimcheck.common.errors import InputError
from bimcheck.engine.calc import Calc
from bimcheck.engine.findings import Findings
from bimcheck.engine.results import Result, weight
from bimcheck.engine.screening import Sense
from bimcheck.engine.status import Status
from bimcheck.inputs import values
from bimcheck.inputs import vocabulary as v
from bimcheck.model.elements import Element, Forces, Joint, Loading
from bimcheck.model.inputs import Property

LEAST_FORCE = 500.0
"""In N, on a joint or a bearing."""
LEAST_STRESS = 0.1
"""In N/mm², in a member or a panel."""

_HUGE = 1000.0
_UNDECIDED = (Status.INCOMPLETE, Status.ERROR)
_IN_ELEMENTS = frozenset(prop.name for prop in (*v.MEMBER_FORCES, *v.PANEL_FORCES, *v.PLATE_FORCES, v.FC_ED))
_LEAST_MOMENT = 100 * LEAST_FORCE
_VIEWS = (v.FX_ED.name, v.FY_ED.name, v.FZ_ED.name), (v.FV_ED.name, v.FAX_ED.name)

Again = Callable[[], Sequence[Result]]
"""Runs all of a subject's rules anew."""


class Acting(NamedTuple):
    """The greatest of a force in one sense."""

    prop: Property[Any]
    value: float


class Meeting:
    def __init__(self, properties: Iterable[Property[Any]]) -> None:
        self._properties = {prop.name: prop for prop in properties if prop.set_name == v.FORCES_SET}
        self._least = {
            name: {values.FORCE: LEAST_FORCE, values.MOMENT: _LEAST_MOMENT}.get(prop.type, 0.0)
            for name, prop in self._properties.items()
        }
        self._on_joints = {name: least for name, least in self._least.items() if name not in _IN_ELEMENTS}
        self._alone = {name: least for name, least in self._least.items() if name != v.FC_ED.name}
        self._jointed = {name: least for name, least in self._alone.items() if name in _IN_ELEMENTS}

    def unmet(self, subject: Element | Joint, findings: Findings, again: Again) -> list[Acting]:
        results, met = findings.results, findings.met
        if met and _are_all_met(subject.loading, met):
            return []
        waiting = self._acting(subject)
        if not (count := len(waiting)):
            return []
        views = _views(subject, waiting) if isinstance(subject, Joint) else []
        waiting = {sense: F for sense, F in waiting.items() if sense not in met}
        for run in findings.readers:
            if not waiting:
                return []
            if run.delegated:
                waiting = {sense: F for sense, F in waiting.items() if sense[0] not in run.delegated}
            for sense in run.read if run.status else ():
                if sense in waiting and _meets(run, sense[0]):
                    del waiting[sense]
        if len(waiting) == count and any(result.status in _UNDECIDED for result in results):
            return []  # the rules have not got as far as the forces
        waiting = _in_one_view(waiting, views)
        # A rule may also take a force from the loading itself, or work another one out from it.
        left = {sense: F for sense, F in waiting.items() if not is_felt(subject, sense, results, again)}
        return [Acting(self._properties[name], F) for (name, _), F in _in_one_view(left, views).items()]

    def _acting(self, subject: Element | Joint) -> dict[Sense, float]:
        loading = subject.loading
        found: dict[Sense, float] = {}
        if loading.forces:
            _collect(loading.forces, self._least_on(subject), found)
        if loading.reactions:
            _collect(loading.reactions, {v.FC_ED.name: LEAST_FORCE}, found)
        return found

    def _least_on(self, subject: Element | Joint) -> Mapping[str, float]:
        """Forces of the wrong kind count too, except that a member and its joints share a table's rows."""
        if isinstance(subject, Element):
            return (self._jointed if subject.joints else self._alone) | least_forces(subject)
        if subject.connector or subject.loading.derived:
            return self._least
        return self._on_joints | {name: self._least[name] for name in _IN_ELEMENTS & subject.inputs.keys()}


def matters(subject: Element | Joint, prop: Property[float]) -> bool:
    """Whether this ultimate force reaches 0.5 kN on a joint, or 0.1 N/mm² in a member or a panel."""
    least = LEAST_FORCE if isinstance(subject, Joint) else least_forces(subject).get(prop.name, 0.0)
    found: dict[Sense, float] = {}
    _collect(subject.loading.forces, {prop.name: least}, found)
    return bool(found)


def ignores_fire(subject: Element | Joint, results: Sequence[Result], again: Again) -> bool:
    """It would pass with a FireRating that makes no difference to any rule."""
    name, kept = v.FIRE_RATING.name, subject.inputs
    if name not in kept or any(r.status is not Status.PASS or "fire" in r.rule for r in results):
        return False
    subject.inputs = {key: value for key, value in kept.items() if key != name}
    try:
        without = again()
    finally:
        subject.inputs = kept
    return [(r.declaration, weight(r)) for r in results] == [(r.declaration, weight(r)) for r in without]


def _are_all_met(loading: Loading, met: Sequence[Sense]) -> bool:
    """Each force that is named at all, in both senses."""
    names: set[str] = set()
    for row in (*loading.forces, *loading.reactions):
        names.update(row.values)
    for name in names:  # noqa: SIM110 (quicker than `all`, and asked for each member)
        if (name, True) not in met or (name, False) not in met:
            return False
    return True


def _collect(rows: Iterable[Forces], least: Mapping[str, float], found: dict[Sense, float]) -> None:
    for row in rows:
        if row.state == "ultimate":
            for name, value in row.values.items():
                if value and name in least and abs(value) >= least[name]:
                    sense = name, value > 0
                    if sense not in found or abs(value) > abs(found[sense]):
                        found[sense] = value


def _views(joint: Joint, acting: Iterable[Sense]) -> list[set[Sense]]:
    """Where one force is told twice, as Fx, Fy, Fz and as Fv, Fax: what acts in each telling."""
    views = [{sense for sense in acting if sense[0] in names} for names in _VIEWS]
    if not all(views):
        return []
    if not joint.loading.derived:
        for row in joint.loading.forces:
            x, y, z, lateral, axial = (abs(row.values.get(name) or 0) for names in _VIEWS for name in names)
            if abs(math.hypot(y, z) - lateral) + abs(x - axial) > LEAST_FORCE:
                return []
    return views


def _in_one_view(waiting: dict[Sense, float], views: Sequence[set[Sense]]) -> dict[Sense, float]:
    """Once rules have taken up one telling of a force, the other does not count."""
    untouched = [view for view in views if view <= waiting.keys()]
    if len(untouched) != 1:
        return waiting
    return {sense: value for sense, value in waiting.items() if sense not in untouched[0]}


def least_forces(element: Element) -> dict[str, float]:
    """The forces that give the least stress that matters."""
    b, h = element.solid.width, element.solid.depth
    if element.kind == "panel":
        plate = {
            prop.name: h * h / 6 if prop.type == values.MOMENT_PER_LENGTH else h / 1.5
            for prop in (*v.PANEL_FORCES, *v.PLATE_FORCES)
        }
        per_stress = plate | {v.PANEL_N_ED.name: h, v.PANEL_N90_ED.name: h, v.MZ_ED.name: h * b * b / 6}
    else:
        per_stress = {
            v.N_ED.name: b * h,
            v.VY_ED.name: b * h / 1.5,
            v.VZ_ED.name: b * h / 1.5,
            v.MX_ED.name: b * h * min(b, h) / 4.8,
            v.MY_ED.name: b * h * h / 6,
            v.MZ_ED.name: h * b * b / 6,
        }
    return {name: LEAST_STRESS * section for name, section in per_stress.items()}


def _meets(run: Calc, name: str) -> bool:
    """One that read the force and then asked for an input is waited for."""
    if run.status is Status.INCOMPLETE:
        return True
    if _with(run, name, _HUGE) > weight(run):
        return True
    # A verdict that is not a number cannot get worse, but may go away.
    return run.status is not Status.PASS and _with(run, name, 0.0)[0] < weight(run)[0]


def _with(run: Calc, name: str, factor: float) -> tuple[int, float]:
    """The weight of the same run with this one force scaled."""
    forces = run.forces
    kept = forces.values
    forces.values = {**kept, name: factor * (kept[name] or 0.0)}
    try:
        return weight(run.again())
    except InputError:
        raise
    except Exception:  # a formula that breaks on the force has used it
        return (len(Status) if factor else -1), 0.0
    finally:
        forces.values = kept


def is_felt(subject: Element | Joint, sense: Sense, results: Sequence[Result], again: Again) -> bool:
    """Whether one of these results gets worse when this force is made huge, or a finding goes without it."""
    before = {result.declaration: weight(result) for result in results}
    with _scaled(subject, sense, _HUGE):
        if any(weight(result) > before.get(result.declaration, (0, 0.0)) for result in again()):
            return True
    findings = {result.declaration for result in results if result.status in (Status.REVIEW, Status.FAIL)}
    if not findings:
        return False
    with _scaled(subject, sense, 0.0):
        return any(result.status is Status.PASS and result.declaration in findings for result in again())


@contextmanager
def _scaled(subject: Element | Joint, sense: Sense, factor: float) -> Iterator[None]:
    name, positive = sense

    def scale(rows: Sequence[Forces]) -> list[Forces]:
        return [
            replace(row, values={**row.values, name: factor * value})
            if (value := row.values.get(name)) and (value > 0) == positive
            else row
            for row in rows
        ]

    kept = subject.loading
    along = kept.along
    subject.loading = replace(
        kept,
        forces=scale(kept.forces),
        reactions=scale(kept.reactions),
        along=(lambda x: scale(along(x))) if along else None,
    )
    try:
        yield
    finally:
        subject.loading = kept
