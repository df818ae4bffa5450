"""The forces on a hanger, in its own axes."""

from collections.abc import Sequence
from dataclasses import replace

from bimcheck.api import Forces, Joint, Property, sin, ultimate
from bimcheck.api import vocabulary as v
from bimcheck_bb_balkenschuh.seat import SQUARE, seat_of

FORCES = (v.FX_ED, v.FY_ED, v.FZ_ED)


def acting(joint: Joint) -> Sequence[Forces]:
    """The takedown's reaction is plumb, so a leaning hanger takes a part of it sideways or lengthways."""
    cases, seat = ultimate(joint), seat_of(joint) if joint.loading.derived else None
    if seat is None:
        return cases
    shares = {
        force.name: axis[2]
        for force, axis in zip(FORCES, (seat.inward, seat.side, seat.up), strict=True)
        if abs(axis[2]) > sin(SQUARE)
    }
    if list(shares) == [v.FZ_ED.name]:
        return cases
    return [
        replace(
            forces,
            values={name: share * (forces.values[v.FZ_ED.name] or 0.0) for name, share in shares.items()},
        )
        for forces in cases
    ]


def carries(joint: Joint, force: Property[float]) -> bool:
    """Whether any combination has this force, or leaves it blank."""
    return any(forces.values.get(force.name, 0.0) != 0 for forces in acting(joint))


def heaviest_first(joint: Joint) -> list[Forces]:
    """Of equal verdicts the first is kept, and a force in its message should be the largest."""
    return sorted(acting(joint), key=lambda forces: -abs(forces.values.get(v.FZ_ED.name) or 0.0))


def largest(cases: Sequence[Forces], force: Property[float]) -> float:
    """Without its sign."""
    return max((abs(forces.values.get(force.name) or 0.0) for forces in cases), default=0.0)
