"""The cuts of a member and its sections, in the terms of `Solid.local`."""

from typing import Literal, NamedTuple

Point = tuple[float, float]
Plane = Literal["y", "z"]
"""The view in which a cut shows, named by the bending that happens in it: `y` from the side, `z` in plan."""

CutKind = Literal[
    "notch", "housing", "vee", "bevel", "taper", "arch", "hole", "slot", "drilling", "profile", "unknown"
]
"""
- `notch`: a step in an edge that runs out at an end.
- `housing`: a recess with a flat floor, across an edge.
- `vee`: one or more teeth in an edge, as a birdsmouth or a step joint has.
- `bevel`: a skew end. `taper`: a long cut at a slant. `arch`: a hollow underside.
- `hole`: goes through. `slot`: a narrow hole along the grain, or a fork in an end.
- `drilling`: a small recess that goes through neither view.
- `profile`: the section is no rectangle over the whole length.
"""

TOLERANCE = 0.5
"""In mm: what meshing and units may do to a size."""


class Cut(NamedTuple):
    kind: CutKind
    start: float
    stop: float
    plane: Plane = "y"
    side: int = 0
    """-1 in the underside, 1 in the top; in plan along `y`. 0 for what is in neither edge."""
    end: int = 0
    """-1 if it is part of the member's start, 1 if of its end."""
    depth: float = 0.0
    """How far it reaches into the edge; of a hole, its height."""
    outline: tuple[Point, ...] = ()
    """Its corners, as distances along the member and from its axis."""
    is_round: bool = False

    @property
    def length(self) -> float:
        return self.stop - self.start

    @property
    def middle(self) -> float:
        return (self.start + self.stop) / 2


class Slice(NamedTuple):
    """A cross-section: the sides of the rectangle around it, and its own properties."""

    b: float
    h: float
    A: float
    I_y: float
    I_z: float
    W_y: float
    W_z: float
    y: float
    z: float
    """Its centroid."""


class Station(NamedTuple):
    """A place at which a cut leaves least."""

    x: float
    section: Slice
    cut: Cut | None = None
    e_y: float = 0.0
    e_z: float = 0.0
    """How far the cut shifts the centroid."""
