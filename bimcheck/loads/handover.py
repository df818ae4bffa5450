"""Turns what passes through the contacts into design forces, and sets them beside the given ones."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from bimcheck.common.text import Text, msg
from bimcheck.loads import doubts
from bimcheck.loads.actions import Effects, combinations_of, design_range, listed
from bimcheck.loads.paths import Rest
from bimcheck.model.elements import Connection, Element, Joint
from bimcheck.model.loading import Forces, Loading
from bimcheck.project import vocabulary as v

HELD_DOWN = msg("it lifts off a support in one load pattern, and is taken as held down there")
_NOT_ON_THE_PATH = msg("no forces derived: the gravity load is not taken to pass through this joint")


def _origin(rest: Rest, effects: Effects) -> Text:
    return msg("load takedown: reaction of {name} with {loads}", name=rest.upper.name, loads=listed(effects))


def pressures(rest: Rest, effects: Effects, at: Connection, annex: str) -> list[Forces]:
    """The forces that press on a contact."""
    origin = _origin(rest, effects)
    return [
        Forces(
            {v.FC_ED.name: max(float(design_range(effects, c)[0]), 0.0)}, origin, c.name, c.duration, at=at
        )
        for c in combinations_of(effects, annex)
        if c.state == "ultimate"
    ]


def lifts(effects: Effects, annex: str) -> bool:
    if all(amount.least >= 0 for amount in effects.values()):
        return False
    return any(design_range(effects, c)[1] < 0 for c in combinations_of(effects, annex))


def beside_given(element: Element, given: Loading, derived: Loading) -> Loading:
    """Given forces stay, and so does a refusal of them. Deflection and bearing come from the loads."""
    if not given.forces:
        return given if given.why_not else replace(derived, reactions=given.reactions or derived.reactions)
    reactions = given.reactions or (() if element.has(v.FC_ED) else derived.reactions)
    return replace(
        given,
        spans=derived.spans,
        reactions=reactions,
        assumptions=given.assumptions + doubts.given_falls_short(element, given, derived),
        doubts=(doubts.GRAVITY_LEFT_OUT,) if doubts.given_omits(element, given, derived) else (),
    )


def give_to_joints(
    joints: Iterable[Joint],
    passing: Mapping[Rest, Effects],
    refused: Mapping[Element, Text],
    assumptions: tuple[Text, ...],
    annex: str,
) -> None:
    """The connectors of one product on one connection share its force."""
    hung = {rest.connection: rest for rest in passing}
    sharing = defaultdict(list)
    for joint in joints:
        sharing[joint.connection, joint.get(v.PRODUCT)].append(joint)
    for (connection, _), alike in sharing.items():
        rest = hung.get(connection) if connection else None
        for joint in alike:
            if rest and joint.loading.forces:
                joint.loading = _beside_derived(joint.loading, _hanging(rest, passing[rest], alike, annex))
            if joint.loading.forces or joint.loading.why_not:
                continue
            if rest:
                forces = list(_hanging(rest, passing[rest], alike, annex))
                joint.loading = Loading(forces, assumptions=assumptions, derived=True)
            else:
                joint.loading = Loading(why_not=refused.get(joint.members[0], _NOT_ON_THE_PATH))


def _beside_derived(given: Loading, derived: Iterable[Forces]) -> Loading:
    names = v.FZ_ED.name, v.FV_ED.name
    stated, found = (
        max(abs(row.values.get(name) or 0.0) for row in rows for name in names)
        for rows in (given.forces, derived)
    )
    name = next((name for name in names if name in given.forces[0].values), names[0])
    return replace(given, assumptions=given.assumptions + doubts.falls_short(name, stated, found))


def _hanging(rest: Rest, effects: Effects, alike: Sequence[Joint], annex: str) -> Iterator[Forces]:
    origin = _origin(rest, effects)
    for combination in combinations_of(effects, annex):
        most, least = (float(force) / len(alike) for force in design_range(effects, combination))
        for force in (most, least) if least < 0 else (most,):
            values = {v.FZ_ED.name: force, v.FV_ED.name: abs(force)}
            yield Forces(values, origin, combination.name, combination.duration, combination.state)
