"""The forces at a member's cuts, from forces that were derived, tabulated or given without a place."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from bimcheck.api import Calc, Element, Forces, Property, Station, diameter_of, msg, shape_of, values
from bimcheck.api import vocabulary as v

LOAD_PATTERN: Property[Literal["any", "uniform", "cantilever"]] = Property(
    v.DESIGN_SET,
    "LoadPattern",
    values.choice("any", "uniform", "cantilever"),
    msg("how forces that are given without a place run along a member with cuts"),
    "uniform",
)

SHEAR_OF = {v.MY_ED.name: v.VZ_ED.name, v.MZ_ED.name: v.VY_ED.name}

_HINGED = msg("the ends of the member take no moment")
_CLEAR_SPAN = 0.9
"""The share of its length over which the shear force of a uniform load is taken to fall."""


@dataclass(slots=True, eq=False, kw_only=True)
class Placed(Forces):
    """The most that can act at a station."""

    station: Station
    greatest: Mapping[str, float | None] | None = None
    """The forces as given, if that was without a place."""
    from_tip: float = 0.0
    """Its distance from the slighter end, over the length."""


def at_cuts(element: Element, rows: Sequence[Forces], *, ends: bool = True) -> Sequence[Forces]:
    """The rows, and the forces wherever a cut weakens the member; without `ends`, only between those."""
    if element.solid.is_box or element.kind != "member" or not rows or diameter_of(element):
        return rows
    stations = [s for s in shape_of(element.solid).stations if ends or not (s.cut and s.cut.end)]
    if not stations:
        return rows
    return [*(row for row in rows if row.x is not None), *at_stations(element, rows, stations)]


def at_stations(member: Element, rows: Sequence[Forces], stations: Sequence[Station]) -> list[Placed]:
    along = member.loading.along
    if along and rows:
        state = rows[0].state
        return [
            _placed(row, s, row.values) for s in stations for row in _at(along, s.x) if row.state == state
        ]
    tables: dict[object, list[Forces]] = {}
    found: list[Placed] = []
    for row in rows:
        if row.x is None:
            found += (_anywhere(member, row, station) for station in stations)
        else:
            tables.setdefault((row.combination, row.duration), []).append(row)
    return found + [row for table in tables.values() for s in stations for row in _between(table, s)]


@lru_cache(maxsize=1024)
def _at(along: Callable[[float], Sequence[Forces]], x: float) -> Sequence[Forces]:
    """Several rules ask for the same stations."""
    return along(x)


def force_here(calc: Calc, prop: Property[float]) -> float:
    """`calc.force`, lessened where LoadPattern tells how a given force runs along the member."""
    force, row = calc.force(prop), calc.forces
    if not force or not isinstance(row, Placed) or row.greatest is None or row.station.cut is None:
        return force
    greatest, xi = row.greatest[prop.name] or 0.0, row.from_tip
    if force != greatest:
        calc.assume(_HINGED)
    if prop.name in SHEAR_OF:
        shares = {"uniform": 4 * xi * (1 - xi), "cantilever": xi}
    elif prop.name in SHEAR_OF.values():
        shares = {"uniform": min(abs(1 - 2 * xi) / _CLEAR_SPAN, 1.0)}
    else:
        return force
    gradual = row.station.cut.kind in ("taper", "arch")
    pattern = calc.bounded(LOAD_PATTERN, ("any", "uniform")) if gradual else calc.given(LOAD_PATTERN)
    if pattern not in shares:
        return force
    here = greatest * shares[pattern]
    here = here if pattern == "cantilever" else min(here, force, key=abs)
    origin = msg("at {x:.0f} mm, by the LoadPattern", x=row.station.x)
    return calc.value(f"{prop.name}_x", here, "Nmm" if prop.name in SHEAR_OF else "N", origin)


def station_of(calc: Calc) -> Station:
    """For a rule whose cases come from `at_stations`."""
    row = calc.forces
    if not isinstance(row, Placed):
        raise TypeError("these forces have no station")
    return row.station


def _placed(row: Forces, station: Station, forces: Mapping[str, float | None]) -> Placed:
    x = round(station.x, 1)
    return Placed(
        forces, row.origin, row.combination, row.duration, row.state, x, lasting=row.lasting, station=station
    )


def _anywhere(member: Element, row: Forces, station: Station) -> Placed:
    """From a hinged end a moment grows no faster than the shear force lets it.

    A short notch is taken as hinged. Other ends are, only if the shear force can build up the moment.
    """
    solid, cut, forces = member.solid, station.cut, dict(row.values)
    distance = min(station.x, solid.length - station.x)
    if cut and cut.kind not in ("hole", "slot", "drilling", "profile", "unknown"):
        short = cut.kind == "notch" and distance <= 2 * max(solid.depth, solid.width)
        for moment, shear in SHEAR_OF.items():
            M, V = forces.get(moment), forces.get(shear, 0.0)
            if M and V is not None and (short or abs(V) * solid.length > 2.1 * abs(M)):
                forces[moment] = _limited(M, abs(V) * distance)
    placed, shape = _placed(row, station, forces), shape_of(solid)
    turned = shape.sections[0].A > shape.sections[-1].A
    placed.greatest, placed.from_tip = row.values, abs(turned - station.x / solid.length)
    return placed


def _between(table: Sequence[Forces], station: Station) -> Iterator[Placed]:
    """The rows on either side. Their moments count only as far as the shear force can carry them there."""
    x = station.x
    places = [row.x for row in table if row.x is not None]
    nearest = (
        max((at for at in places if at <= x), default=None),
        min((at for at in places if at > x), default=None),
    )
    sides = {at: [row for row in table if row.x == at] for at in nearest if at is not None}
    rows = [row for side in sides.values() for row in side]
    limits = {}
    for moment, shear in SHEAR_OF.items():
        if len(sides) == 2 and all(
            row.values.get(name, 0) is not None for row in rows for name in (moment, shear)
        ):
            V = _greatest(rows, shear)
            (a, M_a), (b, M_b) = ((at, _greatest(side, moment)) for at, side in sides.items())
            if V * (b - a) >= 0.95 * abs(M_a - M_b):
                limits[moment] = min(M_a + V * (x - a), M_b + V * (b - x))
    for row in rows:
        less = {name: _limited(M, limit) for name, limit in limits.items() if (M := row.values.get(name))}
        yield _placed(row, station, {**row.values, **less})


def _greatest(rows: Sequence[Forces], name: str) -> float:
    return max(abs(row.values.get(name) or 0.0) for row in rows)


def _limited(force: float, limit: float) -> float:
    return max(-limit, min(force, limit))
