"""What the timber hands on: to each of its supports, to its joints, and to the work of other trades."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from bimcheck.common.text import Text, joined, msg
from bimcheck.engine.report import Report
from bimcheck.engine.results import Result, weight
from bimcheck.engine.status import Status
from bimcheck.eurocode.actions import PERMANENT, Action
from bimcheck.inputs import vocabulary as v
from bimcheck.loads.actions import Amount, Load, totals_of
from bimcheck.model.elements import Element, Joint
from bimcheck.model.solid import Vector
from bimcheck.reports.load_rows import Ranges, label_of, ranges_of
from bimcheck.reports.solved import Solved
from bimcheck.statics.joints import Passing
from bimcheck.statics.outcome import Outcome
from bimcheck.structure.parts import DOWN, Link, Part

_AXES: Mapping[str, Vector] = {"V": DOWN, "H_x": (1.0, 0.0, 0.0), "H_y": (0.0, 1.0, 0.0)}
_TURNS: Mapping[str, Vector] = {"M_x": (1.0, 0.0, 0.0), "M_y": (0.0, 1.0, 0.0), "M_z": (0.0, 0.0, 1.0)}
_KINDS = {"seat": msg("seat"), "hung": msg("hung end"), "hinge": msg("hinge"), "rigid": msg("rigid joint")}
_SLIGHT = 0.05
"""In kN: a support's row for one direction is left out if no force in it is as great."""
_CONNECTOR = msg("connector")
UNMODELLED = msg("support that is declared or assumed")


class Held(NamedTuple):
    """A place at which a part is held, with the characteristic forces that it hands on there."""

    link: Link
    start: float
    stop: float
    by: Text
    loads: Sequence[Load]
    moments: Sequence[Load] = ()
    sense: int = 1
    """-1 if they are handed to it."""

    @property
    def forces(self) -> dict[str, Ranges]:
        """In kN and kNm. V acts downwards; the others along and about the model's axes."""
        return _forces(self.loads, self.moments, self.sense)

    @property
    def kind(self) -> Text | None:
        return None if self.link.strands else _KINDS.get(self.link.kind)


def places_held(report: Report, solved: Solved) -> list[Held]:
    """Along its run."""
    outcome = solved.outcome
    part, found = outcome.part, []
    for link in dict.fromkeys((*outcome.links, *(link for link in outcome.passed if link.lower))):
        loads = outcome.passed.get(link, ())
        if link.lower or loads or not any(own.lower for own in outcome.links):
            by = label_of(report, link.lower) if link.lower else UNMODELLED
            found.append(Held(link, link.start, link.stop, by, loads, outcome.moments.get(link, ())))
    for link in part.carried:
        if link.upper in outcome.system and link in (above := solved.outcomes[link.upper]).links:
            x, by = part.run.place(link.point), label_of(report, link.upper)
            found.append(Held(link, x, x, by, above.passed.get(link, ()), above.moments.get(link, ()), -1))
    found.sort(key=lambda held: (held.start, held.link.point))
    return found


def holds_of(report: Report, solved: Solved) -> list[Held]:
    """The `places_held`, then the assumed bracing, and what nothing takes."""
    outcome, found = solved.outcome, places_held(report, solved)
    for by, strands in ((msg("bracing"), False), (msg("no support"), True)):
        links = [k for k in outcome.passed if k not in outcome.links and k.strands == strands and not k.lower]
        if _forces(loads := [load for link in links for load in outcome.passed[link]], (), 1):
            found.append(Held(links[0], -1.0, -1.0, by, loads))
    return found


def _forces(loads: Sequence[Load], moments: Sequence[Load], sense: int) -> dict[str, Ranges]:
    found = {
        name: ranges_of(totals_of(own, axis if sense > 0 else (-axis[0], -axis[1], -axis[2])), scale)
        for own, axes, scale in ((loads, _AXES, 1e-3), (moments, _TURNS, 1e-6))
        if own
        for name, axis in axes.items()
    }
    return {name: ranges for name, ranges in found.items() if ranges}


class JointRow(NamedTuple):
    """With the greatest design forces of all readings, in kN and kNm. They need not act together."""

    element: Element
    other: Element | None
    kind: Text
    point: Vector | None
    forces: Mapping[str, float]
    connector: Text | None
    status: Status
    utilisation: float | None
    others: str = ""
    """The forces that a product has names of its own for."""


JOINT_FORCES = {
    "down": msg("V down [kN]"),
    "up": msg("V up [kN]"),
    "level": msg("H [kN]"),
    "moment": msg("M [kNm]"),
    "lateral": msg("Fv [kN]"),
    "axial": msg("Fax [kN]"),
}


def joint_rows(report: Report) -> Iterator[JointRow]:
    """Each connector, and each place that would need one. A seat that only presses is no joint."""
    waiting = defaultdict(list)
    for joint in report.joints:
        waiting[joint.connection].append(joint)
    for part, outcome in report.derivation.outcomes.items() if report.derivation else ():
        for link in outcome.links if part.role != "surface" else ():
            if link.lower and (part.is_timber or link.lower.is_timber) and outcome.passed.get(link):
                joints = waiting.get(link.connection, []) if link.connection else []
                derived = [joint for joint in joints if joint.loading.derived]
                if row := (derived or not joints) and _at_a_link(report, outcome, link, derived):
                    yield row
                    joints[:] = [joint for joint in joints if joint not in derived]
    for joint in (joint for joints in waiting.values() for joint in joints):
        first, *others = joint.members or (joint.owner,)
        point = joint.connection.point if joint.connection else None
        other = others[-1] if others else None
        yield JointRow(
            first, other, _CONNECTOR, point, _given(joint), *_verdict(report, [joint]), _others(report, joint)
        )


def _at_a_link(report: Report, outcome: Outcome, link: Link, joints: Sequence[Joint]) -> JointRow | None:
    assert link.lower is not None
    assert report.derivation is not None
    passings = [
        Passing(link, loads, own.moments.get(link, ()), report.annex)
        for own in (outcome, *(found[outcome.part] for _, found in report.derivation.tried(outcome.part)))
        if (loads := own.passed.get(link))
        if link.kind != "seat" or joints or any(k.direction is not DOWN or k.amount.least < 0 for k in loads)
    ]
    if not passings:
        return None
    down, up, level, moment = map(max, zip(*(passing.extremes for passing in passings), strict=True))
    gap = any(passing.unchecked(bool(joints)) for passing in passings)
    if not (joints or gap or up >= 1e3):
        return None
    forces = {"down": down / 1e3, "up": up / 1e3, "level": level / 1e3, "moment": moment / 1e6}
    connector, status, utilisation = _verdict(report, joints)
    status = Status.INCOMPLETE if gap and status is not Status.FAIL else status
    ends = link.upper.element, link.lower.element
    return JointRow(*ends, _KINDS[link.kind], link.point, forces, connector, status, utilisation)


def _given(joint: Joint) -> dict[str, float]:
    rows = [forces.values for forces in joint.loading.forces if forces.state == "ultimate"]

    def most(*names: str, sense: int = 0) -> float:
        values = [row.get(name) or 0.0 for row in rows for name in names]
        return max([0.0, *(value * sense if sense else abs(value) for value in values)]) / 1e3

    return {
        "down": most(v.FZ_ED.name, sense=1),
        "up": most(v.FZ_ED.name, sense=-1),
        "level": most(v.FX_ED.name, v.FY_ED.name),
        "lateral": most(v.FV_ED.name),
        "axial": most(v.FAX_ED.name, sense=1),
    }


def _others(report: Report, joint: Joint) -> str:
    known, most = report.plugins.catalogue.properties, dict[str, float]()
    for forces in joint.loading.forces:
        for name, value in forces.values.items() if forces.state == "ultimate" else ():
            if value and name in known and known[name] not in v.JOINT_FORCES:
                most[name] = max(most.get(name, 0.0), abs(value) / known[name].type.scale)
    return "; ".join(f"{name} = {value:.2f} {known[name].type.unit}" for name, value in most.items())


def _verdict(report: Report, joints: Sequence[Joint]) -> tuple[Text | None, Status, float | None]:
    """An element keeps one result a rule, so the joints declared on it share that of the worst."""
    results: list[Result] = [
        result
        for joint in joints
        for result in report.by_element.get(joint.owner, ())
        if isinstance(result.subject, Joint) or joint.connector
    ]
    names = [
        msg("{value}", value=" ".join(filter(None, (_product(j), j.get(v.SIZE), _count(j))))) for j in joints
    ]
    utilisation = max((r.utilisation for r in results if r.utilisation is not None), default=None)
    status = max(results, key=weight).status if results else Status.INCOMPLETE
    return joined(list(dict.fromkeys(names)), ", ") if names else None, status, utilisation


def _product(joint: Joint) -> str:
    if resistance := joint.get(v.RESISTANCE):
        return f"{joint.get(v.PRODUCT) or ''} R_k = {resistance / 1e3:g} kN".strip()
    return (joint.claim and joint.claim.product) or joint.get(v.PRODUCT) or joint.owner.name


def _count(joint: Joint) -> str:
    return f"({count}×)" if (count := joint.get(v.COUNT)) else ""


class SupportRow(NamedTuple):
    """The characteristic forces of one element on one support, in kN, by action."""

    part: Part
    on: Part | None
    point: Vector
    """Where the permanent load acts."""
    length: float
    """Over which the forces are spread."""
    forces: dict[Action, Vector]
    """Downwards, and along the model's x and y."""

    @property
    def ranges(self) -> dict[str, Ranges]:
        found = {
            name: ranges_of({action: Amount(f[k], f[k], f[k]) for action, f in self.forces.items()}, 1.0)
            for k, name in enumerate(_AXES)
        }
        return {name: own for name, own in found.items() if any(r.size >= _SLIGHT for r in own.values())}


def support_rows(report: Report) -> list[SupportRow]:
    rows: dict[object, SupportRow] = {}
    for part, on, action, (x, y, z), point in report.balance.reactions if report.balance else ():
        if (part, on, point) not in rows:
            rows[part, on, point] = SupportRow(part, on, *_place(report, part, on, point), {})
        row = rows[part, on, point]
        a, b, c = row.forces.get(action, (0.0, 0.0, 0.0))
        row.forces[action] = a - z / 1e3, b + x / 1e3, c + y / 1e3
    return list(rows.values())


def _place(report: Report, part: Part, on: Part | None, point: Vector) -> tuple[Vector, float]:
    outcome = report.derivation.outcomes.get(part) if report.derivation else None
    loads = [
        load
        for link, own in (outcome.passed.items() if outcome else ())
        if link.lower is on and (on or (own and own[0].start == point))
        for load in own
        if load.action is PERMANENT and load.direction is DOWN and load.amount.full > 0
    ]
    if len(loads) < 2 and all(load.start is load.end for load in loads):
        return point, 0.0
    ends = np.array([(load.start, load.end) for load in loads])
    x, y, z = np.average(ends.mean(axis=1), axis=0, weights=[load.amount.full for load in loads]).tolist()
    return (x, y, z), math.hypot(*np.ptp(ends.reshape(-1, 3)[:, :2], axis=0))
