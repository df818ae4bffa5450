"""What the solver is given, in N and mm and the axes of the world."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

Vector = tuple[float, float, float]

FIRM, IF_NEEDED, BRACING = range(3)
"""A restraint of a later rank acts only against the movements that all earlier ranks leave free."""

GROUND = -1


class Bar(NamedTuple):
    start: Vector
    axes: tuple[Vector, Vector, Vector]
    """Its own x, y and z; x runs along it."""
    length: float
    stiffness: tuple[float, float, float, float, float, float]
    """EA, GA_y, GA_z, GI_t, EI_y and EI_z. An infinite one does not deform."""
    steps: int = 32
    """Forces are given at this many equal steps, and on both sides of each load and restraint."""
    depths: tuple[tuple[float, float], ...] = ()
    """For a tapered bar: places along it, each with the share of the full depth that is left there."""


class Restraint(NamedTuple):
    """Keeps a bar from moving along, or turning about, one direction at a point.

    The point may lie beside the axis: it is rigidly tied to the place `x`. Its force acts on `bar` along
    `direction`, and the other way on `other`.
    """

    point: Vector
    direction: Vector
    bar: int
    x: float
    other: int = GROUND
    other_x: float = 0.0
    turns: bool = False
    rank: int = FIRM
    slip: float = 0.0
    """In mm per N."""
    other_point: Vector | None = None
    """Where it meets `other`, if the distance between the two bars is to give no moment."""


class BarLoad(NamedTuple):
    """A total force, spread evenly from `start` to `stop`, or at a point where these are equal."""

    bar: int
    case: int
    start: float
    stop: float
    force: Vector
    offset: Vector = (0.0, 0.0, 0.0)
    """From the axis to its line of action."""


class Frame(NamedTuple):
    bars: Sequence[Bar]
    restraints: Sequence[Restraint]
    loads: Sequence[BarLoad]
    cases: int

    @property
    def kind(self) -> Hashable:
        """Frames of one kind are solved together, as one set of arrays."""
        joined = tuple([(restraint[2], restraint[4]) for restraint in self.restraints])
        return len(self.bars), joined
