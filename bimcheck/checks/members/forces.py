"""The sets of forces that the member rules are run for."""

from collections.abc import Sequence

from bimcheck.api import Element, Forces, Property, Text, msg, ultimate
from bimcheck.api import vocabulary as v
from bimcheck.checks.members.places import at_cuts
from bimcheck.eurocode.durations import ALL_DURATIONS

ON_A_STRIP = {v.N_ED: v.PANEL_N_ED, v.MY_ED: v.PANEL_M_ED, v.VZ_ED: v.PANEL_V_ED}
"""A panel's counterparts of a member's forces."""

_AXIAL = (v.N_ED.name, v.PANEL_N_ED.name)


def force_properties(element: Element) -> tuple[Property[float], ...]:
    return (*v.PANEL_FORCES, *v.PLATE_FORCES) if element.kind == "panel" else v.MEMBER_FORCES


def acts(prop: Property[float], rows: Sequence[Forces]) -> bool:
    """Whether this force is other than zero in some row, or was left blank."""
    for row in rows:  # noqa: SIM110 (a third of the time of `any`, and asked by most rules)
        if row.values.get(prop.name, 0) != 0:
            return True
    return False


def unless_idle(element: Element, rows: Sequence[Forces]) -> Sequence[Forces]:
    """No rows if none holds a force of the element's kind: it must not pass for being unloaded."""
    if element.loading.derived:
        return rows
    for prop in force_properties(element):
        if acts(prop, rows):
            return rows
    return ()


def as_given(element: Element) -> Sequence[Forces]:
    """The ultimate forces, at the places for which they were given or derived."""
    return unless_idle(element, ultimate(element)) if element.loading.forces else ()


def at_each_place(element: Element) -> Sequence[Forces]:
    """For checks of the cross-section."""
    return at_cuts(element, as_given(element))


def along_the_member(element: Element) -> Sequence[Forces]:
    """For checks of stability."""
    return envelopes(as_given(element))


def envelopes(rows: Sequence[Forces]) -> Sequence[Forces]:
    """For each combination, its greatest compression together with its greatest moments."""
    if len(rows) < 2:
        return rows
    combinations: dict[object, list[Forces]] = {}
    for row in rows:
        key = row.combination or (row if row.x is None else row.duration)
        if key in combinations:
            combinations[key].append(row)
        else:
            combinations[key] = [row]
    if len(combinations) == len(rows):
        return rows
    usual = msg("greatest along the member; {origin}", origin=rows[0].origin)
    return [_envelope(places, usual) if len(places) > 1 else places[0] for places in combinations.values()]


def _envelope(places: list[Forces], usual: Text) -> Forces:
    first = pressed = places[0]
    greatest, longest = {**first.values}, first.duration
    for place in places[1:]:
        values = place.values
        if values.keys() != greatest.keys():
            greatest = greatest | {name: 0.0 for name in values if name not in greatest}
            values = {**dict.fromkeys(greatest, 0.0), **values}
        for name, value in values.items():
            before = greatest[name]
            if before is None or value is None:
                greatest[name] = None
            elif value < before if name in _AXIAL else abs(value) > abs(before):
                greatest[name] = value
        if place.duration != longest:
            longest = longest and place.duration and min(longest, place.duration, key=ALL_DURATIONS.index)
        if place.lasting != first.lasting:
            pressed = min(places, key=_axial_force)
    origin = usual if first.origin is places[-1].origin is usual.values["origin"] else _origin(places)
    return Forces(greatest, origin, first.combination, longest, first.state, lasting=pressed.lasting)


def _origin(places: Sequence[Forces]) -> Text:
    if places[0].origin == places[-1].origin:
        return msg("greatest along the member; {origin}", origin=places[0].origin)
    return msg("greatest along the member, from {origin} on", origin=places[0].origin)


def _axial_force(forces: Forces) -> float:
    return min(forces.values.get(_AXIAL[0]) or 0.0, forces.values.get(_AXIAL[1]) or 0.0)
