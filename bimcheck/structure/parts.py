"""The elements as the structural model sees them, and the links by which one holds another."""

import math
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Literal, NamedTuple

import shapely

from bimcheck.common.text import Text
from bimcheck.inputs.vocabulary import Role
from bimcheck.model.elements import Connection, Element
from bimcheck.model.solid import LEVEL, UPRIGHT, Solid, Vector

Form = Literal["beam", "post", "wall", "slab", "block"]
"""A `beam` is any bar that does not stand upright: a joist, a rafter, a plate or a brace."""

UP: Vector = (0.0, 0.0, 1.0)
DOWN: Vector = (0.0, 0.0, -1.0)


class Rank(IntEnum):
    """How sure it is that a link carries. A part stands on the surest links that are enough for it."""

    FIRM = 0
    UNSURE = 1
    """On a support of no known material, or on an envelope body."""
    TOUCH = 2
    """At a side, with no connector."""
    GAP = 3
    ASSUMED = 4
    """On something that the model does not show. From here on a link is used only where it is needed."""
    ALONGSIDE = 5
    HANGING = 6


class Run(NamedTuple):
    """The line along which places on a part are measured: a bar's axis, a slab's grain, else level."""

    start: Vector
    direction: Vector
    length: float

    def point(self, x: float) -> Vector:
        (a, b, c), (i, j, k), _ = self
        return a + x * i, b + x * j, c + x * k

    def place(self, point: Vector) -> float:
        """Where a plumb line through the point meets it; on an upright run, the point's level."""
        (a, b, c), (i, j, k), length = self
        if k >= UPRIGHT:
            x = (point[2] - c) / k
        else:
            x = ((point[0] - a) * i + (point[1] - b) * j) / (i * i + j * j)
        return 0.0 if x < 0 else length if x > length else x

    def beside(self, point: Vector) -> float:
        """How far to its left a point lies in plan."""
        (a, b, _), (i, j, _) = self.start, self.across
        return (point[0] - a) * i + (point[1] - b) * j

    def share(self, share: float) -> float:
        """At a share of the length: from a post's foot, or from the end with the lower X, then Y."""
        forwards = self.direction[2] >= UPRIGHT or (
            round(self.direction[0], 6),
            round(self.direction[1], 6),
        ) >= (0, 0)
        return self.length * (share if forwards else 1 - share)

    @property
    def across(self) -> Vector:
        """The level direction to its left."""
        i, j, _ = self.direction
        size = math.hypot(i, j)
        return (-j / size, i / size, 0.0) if size > 1e-9 else (0.0, 1.0, 0.0)


@dataclass(slots=True, eq=False)
class Part:
    element: Element
    form: Form
    run: Run
    low: float
    high: float
    role: Role
    why: Text
    is_timber: bool
    rank: Rank = Rank.FIRM
    """How sure it is that it carries what rests on it."""
    bears: bool = True
    """Otherwise nothing spans onto it, though it passes on what stands on it."""
    unit_weight: tuple[float, float] = (0.0, 0.0)
    """Of what is not checked: the bounds of its material, in N/mm³."""
    links: "list[Link]" = field(default_factory=list)
    """What holds it. A link inside a system is listed with one of its two bars."""
    carried: "list[Link]" = field(default_factory=list)
    """The links of other parts to it."""
    trouble: Text | None = None
    """Why it does not stand."""
    section: "tuple[Part, ...]" = ()
    """All parts of the built-up section that it is one of. What passes between them is for its rules."""
    is_bar: bool = field(init=False)

    def __post_init__(self) -> None:
        self.is_bar = self.form in ("beam", "post")

    @property
    def name(self) -> str:
        return self.element.name or self.element.guid

    @property
    def solid(self) -> Solid:
        return self.element.solid

    @property
    def is_analysed(self) -> bool:
        """It gets reactions from statics. Anything else that is no support hands its loads straight down."""
        return self.role in ("structure", "load") and (self.is_timber or self.is_bar)

    @property
    def thickness(self) -> float:
        """Level and square to its run."""
        return size_along(self.solid, self.run.across)

    def __repr__(self) -> str:
        return f"<{self.role} {self.form} {self.name!r}>"


LinkKind = Literal["seat", "hung", "hinge", "rigid", "brace"]
"""A seat pushes. A hung end needs a connector. A hinge and a rigid link join the bars of one system.
A brace stands for the floors and walls that keep the building upright."""


@dataclass(slots=True, eq=False)
class Link:
    upper: Part
    lower: Part | None
    """None for a support that is declared or assumed."""
    kind: LinkKind
    point: Vector
    start: float
    stop: float
    """From where to where it reaches along the run of `upper`."""
    connection: Connection | None = None
    rank: Rank = Rank.FIRM
    why: Text | None = None
    """What is assumed by counting on it."""
    area: shapely.Geometry | None = None
    """In plan, where a slab or a surface rests, or where no connection shows the contact."""
    helps: bool = False
    """It is doubtful and `upper` stands without it, so it is tried both ways."""
    anchored: bool = False
    slides: bool | None = None
    """Whether `upper` may move along its own plane there. None where nothing says so."""
    clamps: bool = False
    """`upper` cannot turn on it."""
    is_declared: bool = False
    """By a `[[link]]` or a `[[support]]`."""
    stands_in: bool = False
    """It takes the reaction of a support that only `Span` tells of."""
    strands: bool = False
    """Nothing in the model takes its force."""


def size_along(solid: Solid, direction: Vector) -> float:
    (i, j, k), x, y, z = direction, solid.x, solid.y, solid.z
    return (
        abs(i * x[0] + j * x[1] + k * x[2]) * solid.length
        + abs(i * y[0] + j * y[1] + k * y[2]) * solid.width
        + abs(i * z[0] + j * z[1] + k * z[2]) * solid.depth
    )


def form_of(element: Element) -> Form:
    solid = element.solid
    if solid.is_flat:
        return "wall" if abs(solid.z[2]) <= LEVEL else "slab"
    if element.kind == "support" and solid.length <= 2.5 * max(solid.width, solid.depth):
        return "block"
    return "post" if solid.x[2] >= UPRIGHT else "beam"


def run_of(solid: Solid, form: Form, along: Vector | None = None) -> Run:
    """`along` is the grain of a timber slab."""
    if form in ("beam", "post"):
        return Run(solid.world(0), solid.x, solid.length)
    if along:
        length, (a, b, c) = size_along(solid, along), solid.centre
        i, j, k = along
        return Run((a - i * length / 2, b - j * length / 2, c - k * length / 2), along, length)
    if form == "wall":
        i, j = -solid.z[1], solid.z[0]
    else:
        sides = ((solid.x, solid.length), (solid.y, solid.width), (solid.z, solid.depth))
        i, j, _ = max(sides, key=lambda side: math.hypot(*side[0][:2]) * side[1])[0]
    size = math.hypot(i, j)
    direction = i / size, j / size, 0.0
    length, (a, b, c) = size_along(solid, direction), solid.centre
    return Run((a - direction[0] * length / 2, b - direction[1] * length / 2, c), direction, length)
