"""The forces on a hanger, in its own axes."""

from collections.abc import Sequence
from dataclasses import replace
from math import copysign

from bimcheck.api import Forces, Joint, Property, matters, sin, ultimate
from bimcheck.api import vocabulary as v
from bimcheck_bb_balkenschuh.seat import SQUARE, seat_of

FORCES = (v.FX_ED, v.FY_ED, v.FZ_ED)
_PLUMB = sin(SQUARE)


def acting(joint: Joint) -> Sequence[Forces]:
    """Derived forces are plumb and level, so a leaning hanger takes a part of each in another direction.

    Level forces that are too small to matter are left out: most hangers are not assessed for any.
    """
    cases, seat = ultimate(joint), seat_of(joint) if joint.loading.derived else None
    if seat is None:
        return cases
    leaning = [axis[2] if abs(axis[2]) > _PLUMB else 0.0 for axis in (seat.inward, seat.side, seat.up)]
    named = {name for forces in cases for name in forces.values}
    level = [force for force in FORCES[:2] if force.name in named]
    counted = [force for force in level if matters(joint, force)]
    if not any(leaning[:2]) and level == counted:
        return cases
    return [replace(forces, values=_in_its_axes(forces, counted, leaning)) for forces in cases]


def _in_its_axes(
    forces: Forces, level: Sequence[Property[float]], leaning: Sequence[float]
) -> dict[str, float | None]:
    """The senses of the level forces are not relied on, so each adds to whatever it shares an axis with."""
    F_x, F_y = (abs(forces.values.get(force.name) or 0.0) if force in level else 0.0 for force in FORCES[:2])
    plumb = forces.values.get(v.FZ_ED.name) or 0.0
    x, y, z = leaning if any(leaning[:2]) else (0.0, 0.0, 1.0)
    added = F_x, F_y, F_x * abs(x) + F_y * abs(y)
    own = (
        share * plumb + copysign(more, share * plumb) for share, more in zip((x, y, z), added, strict=True)
    )
    return {force.name: F for force, F in zip(FORCES, own, strict=True) if F or force is v.FZ_ED}


def carries(joint: Joint, force: Property[float]) -> bool:
    """Whether any combination has this force, or leaves it blank."""
    return any(forces.values.get(force.name, 0.0) != 0 for forces in acting(joint))


def heaviest_first(joint: Joint) -> list[Forces]:
    """Of equal verdicts the first is kept, and a force in its message should be the largest."""
    return sorted(acting(joint), key=lambda forces: -abs(forces.values.get(v.FZ_ED.name) or 0.0))


def largest(cases: Sequence[Forces], force: Property[float]) -> float:
    """Without its sign."""
    return max((abs(forces.values.get(force.name) or 0.0) for forces in cases), default=0.0)
