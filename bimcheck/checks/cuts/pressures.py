"""The forces that press on a member's contacts: derived, stated, or read from the members' own forces."""

from collections.abc import Iterator, Sequence

from bimcheck.api import Connection, Element, Forces, contact_patch, diameter_of, is_wall, msg, ultimate
from bimcheck.api import vocabulary as v
from bimcheck.checks.cuts.seats import (
    Seat,
    butts,
    contacts,
    has_areas,
    lies_on,
    own_normal,
    presses,
    seats_at,
)
from bimcheck.eurocode.durations import Duration

AT_MOST = "at most"
"""Among the values of a pressure that is known only within bounds."""


def is_pressed(element: Element) -> bool:
    return bool(element.loading.reactions or from_given_forces(element))


def from_given_forces(element: Element) -> list[Forces]:
    """What presses on its contacts by its own and its neighbours' given forces. A stated Fc_Ed goes first."""
    found: list[Forces] = []
    for connection in element.connections:
        first, second = connection.first.loading, connection.second.loading
        if (first.forces and not first.derived) or (second.forces and not second.derived):
            if not found and not all(row.at or row.area for row in element.loading.reactions):
                break
            found += _through(element, connection)
    return found


def pressures(element: Element) -> Sequence[Forces]:
    """Of those on like contacts with one duration, only the greatest."""
    rows = [*element.loading.reactions, *from_given_forces(element)]
    if element.kind != "member" or len(rows) < 2:
        return rows
    likes: dict[Sequence[Seat], Connection] = {}
    contacts_like: dict[Connection, Connection] = {}
    greatest: dict[object, Forces] = {}
    name = v.FC_ED.name
    for row in rows:
        F, at = row.values[name], row.at
        if at and at not in contacts_like:
            seats = seats_at(element, at)
            contacts_like[at] = likes.setdefault(seats, at) if _is_told_by(seats, at) else at
        key = contacts_like[at] if at else row.area, row.duration, F is None, AT_MOST in row.values
        if abs(F or 0) > abs(greatest.setdefault(key, row).values[name] or 0):
            greatest[key] = row
    return list(greatest.values())


def _is_told_by(seats: Sequence[Seat], connection: Connection) -> bool:
    """Otherwise its area is one that is stated for the member that bears there."""
    return has_areas(seats) and not (diameter_of(connection.first) or diameter_of(connection.second))


def _through(member: Element, connection: Connection) -> Iterator[Forces]:
    """What a beam or a wall hands to its support, and what a post or a strut takes at either end."""
    for source in (connection.first, connection.second):
        loading = source.loading
        if not loading.forces or loading.derived:
            continue
        if source.kind != "member":
            found = _of_a_wall(source, connection)
        elif source is connection.first and butts(connection):
            found = _of_a_strut(source, connection)
        elif not presses(connection):
            continue
        elif source.solid.is_upright:
            found = _of_a_post(source, connection)
        elif connection.kind == "bearing" and source is connection.first:
            found = _of_a_beam(source, connection)
        elif connection.kind == "end-to-side" and source is connection.first:
            found = _of_a_strut(source, connection)
        else:
            continue
        origin = msg("from the forces of {name}", name=source.name or source.guid)
        duration = lent_duration(source, member)
        for row, values in found:
            if values[v.FC_ED.name] != 0:
                yield Forces(values, origin, row.combination, row.duration or duration, at=connection)


def lent_duration(source: Element, member: Element) -> Duration | None:
    """Of one element's forces on another, which must not pass for having the other's own LoadDuration."""
    unsafe = source is not member and member.has(v.LOAD_DURATION)
    return source.get(v.LOAD_DURATION) or ("permanent" if unsafe else None)


Found = Iterator[tuple[Forces, dict[str, float | None]]]


def _of_a_post(post: Element, connection: Connection) -> Found:
    """The contacts at one end share its compression by their areas."""
    x = own_normal(post, connection)[0]
    if abs(x) < 0.5:
        return
    sharing = [c for c in post.connections if presses(c) and own_normal(post, c)[0] * x > 0.25]
    share = 1.0
    if len(sharing) > 1 and (total := sum(contact_patch(c).area for c in sharing)):
        share = contact_patch(connection).area / total
    for row in ultimate(post):
        N = row.values.get(v.N_ED.name, 0.0)
        yield row, {v.FC_ED.name: N and max(-N, 0.0) * share}


def _of_a_wall(wall: Element, connection: Connection) -> Found:
    """The contacts under its foot share its compression by their areas."""
    if wall.kind != "panel" or not is_wall(wall.solid) or not lies_on(wall, connection):
        return
    solid = wall.solid
    length = solid.length if abs(solid.x[2]) < abs(solid.y[2]) else solid.width
    total = sum(contact_patch(c).area for c in wall.connections if lies_on(wall, c))
    share = contact_patch(connection).area / total if total else 1.0
    for row in ultimate(wall):
        if (n := row.values.get(v.PANEL_N_ED.name)) and n < 0:
            yield row, {v.FC_ED.name: -n * length * share}


def _of_a_strut(strut: Element, connection: Connection) -> Found:
    """The part of its compression that acts square to the side which its end meets."""
    square = abs(own_normal(strut, connection)[0])
    for row in ultimate(strut):
        if (N := row.values.get(v.N_ED.name)) and N < 0:
            yield row, {v.FC_ED.name: -N * square}


def _of_a_beam(beam: Element, connection: Connection) -> Found:
    """An end support takes the shear force, and an inner one up to twice as much."""
    solid = beam.solid
    x, y, z = map(abs, own_normal(beam, connection))
    parts = contacts(beam, connection)
    start, stop = parts[0].start, parts[-1].stop
    inner = min(start, solid.length - stop) > 2 * solid.depth
    for row in _near(ultimate(beam), start - solid.depth, stop + solid.depth, solid.length):
        N, V_y, V_z = (row.values.get(prop.name, 0.0) for prop in (v.N_ED, v.VY_ED, v.VZ_ED))
        if V_z is None or V_y is None or (N is None and x > 0.02):
            yield row, {v.FC_ED.name: None}
            continue
        upright = abs(V_z) / z if z > 0.4 and y < 0.1 else 0.0
        F = round(max(upright, abs(V_z) * z + abs(V_y) * y + max(-(N or 0.0), 0.0) * x), 3)
        yield row, {v.FC_ED.name: F, AT_MOST: 2 * F} if inner else {v.FC_ED.name: F}


def _near(rows: Sequence[Forces], start: float, stop: float, length: float) -> Sequence[Forces]:
    """Of each combination the rows at that place, counted from either end; without any, all."""

    def is_there(row: Forces) -> bool:
        return row.x is not None and (start <= row.x <= stop or start <= length - row.x <= stop)

    placed = {row.combination for row in rows if is_there(row)}
    return [row for row in rows if row.x is None or row.combination not in placed or is_there(row)]
