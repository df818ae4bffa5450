"""The nodes and edges of the structure, and the forces on them, which name nodes and edges in turn."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, TypeVar

from bimcheck.common.text import Text
from bimcheck.eurocode.durations import Duration
from bimcheck.model.inputs import Inputs, Property
from bimcheck.model.loading import Diagram, Span
from bimcheck.model.records import Record
from bimcheck.model.solid import Solid, Vector

T = TypeVar("T")

Kind = Literal["member", "panel", "connector", "support"]
"""A support is structure other than timber. It is in the graph, and is not checked."""

Substance = Literal["timber", "steel", "concrete", "masonry", "unknown"]
ConnectionKind = Literal["end-to-side", "bearing", "end-to-end", "lap", "panel-edge", "connector"]

_HEAVIEST = 1e-4


@dataclass(frozen=True, slots=True)
class Material:
    """What any plugin, and the load takedown, may know about the timber of an element."""

    name: str
    family: Literal["solid", "glulam", "lvl", "clt", "board"]
    species: Literal["softwood", "hardwood"]
    rho_k: float
    rho_mean: float
    unit_weight: float
    """For its own weight, in N/mm³."""
    E_0_mean: float | None = None
    G_mean: float | None = None
    """For sharing forces within a system. Without them it counts as softwood of class C24."""

    def __post_init__(self) -> None:
        if not 0 <= self.unit_weight < _HEAVIEST:
            raise ValueError(f"a unit weight is in N/mm³, where 5 kN/m³ are 5e-6; not {self.unit_weight:g}")


@dataclass(frozen=True, slots=True)
class Claim:
    """A plugin's word that it checks an element or a joint."""

    product: str | None
    facts: tuple[object, ...] = ()
    """What rules and other plugins may look up with `fact`, such as the `Material`."""
    general: bool = False
    """A general claim gives way to a product's own."""
    _by_class: dict[type, Any] = field(default_factory=dict, init=False, repr=False, compare=False)


LimitState = Literal["ultimate", "fire", "service"]


@dataclass(slots=True, eq=False)
class Forces:
    """Design forces that act together, at one place and in one combination."""

    values: Mapping[str, float | None]
    """By property name (`My_Ed`), in N and mm. An absent name is zero; None was left blank."""
    origin: Text
    combination: str = ""
    duration: Duration | None = None
    state: LimitState = "ultimate"
    x: float | None = None
    """Distance from the start of the solid. None: the forces may act anywhere along it."""
    at: "Connection | None" = None
    """For a reaction, the contact that it passes through."""
    why_blank: Text | None = None
    """Why its values are None, where that is more than an empty cell."""
    area: float | None = None
    """For a reaction where no contact shows the seat, as where a plate is sunk in a wall: in mm² of plan."""
    lasting: float | None = None
    """The permanent and quasi-permanent share of these design forces, from 0 to 1, where it is known."""


class Gap(NamedTuple):
    """Something that the structural model lacks, and that keeps an element from passing."""

    text: Text
    others: "tuple[Element, ...]" = ()
    for_review: bool = False
    """Nothing is missing, but an engineer must decide."""
    ratio: float | None = None
    force: float | None = None
    """On a joint, in N."""
    if_failing: bool = False
    """It matters only if the element fails."""
    spreads: bool = False
    """It keeps the `others` from passing too."""
    at: "Connection | None" = None
    rows: Callable[[], Sequence[Forces]] | None = None
    """Of a joint without a connector: where one would be, and the forces that it would get."""


class Try(NamedTuple):
    """The loading if a doubt is settled the other way."""

    loading: "Loading"
    name: str
    """The input that would settle it."""
    question: Text
    """What is open, with the entry that would settle it."""
    is_milder: bool = False
    """It can only tell whether a failure is certain."""


Lengths = Mapping[str, tuple[float | None, ...]]
"""Effective lengths by property name, the least favourable first. None is unbounded and 0 is held."""


@dataclass(slots=True, eq=False)
class Loading:
    """Elements may share one, so it is replaced and never changed."""

    forces: Sequence[Forces] = ()
    reactions: Sequence[Forces] = ()
    """Ultimate forces `Fc_Ed` that press on the element at its contacts, from above or from below."""
    spans: Sequence[Span] = ()
    """Empty where no characteristic loads are known."""
    diagram: Diagram | None = None
    along: Callable[[float], Sequence[Forces]] | None = None
    """Where forces were derived, those at any distance from the start. `forces` holds only their peaks."""
    why_not: Text | None = None
    """Why no forces could be derived, where that was tried."""
    assumptions: tuple[Text, ...] = ()
    doubts: tuple[Text, ...] = ()
    """Why an engineer must confirm these forces."""
    derived: bool = False
    """The forces are the takedown's, so a zero is a true zero and not a blank."""
    plate: bool = False
    """They come from solving the panel as a plate, with its openings: `m_Ed` is along the outer grain,
    and each `EI_w` is a deflection times `Plate.D_x`."""
    lengths: Lengths = field(default_factory=dict)
    """As the structure gives them."""
    overruled: tuple[str, ...] = ()
    """The effective lengths for which `lengths` goes before the stated ones."""
    gaps: tuple[Gap, ...] = ()
    open_joints: tuple[Gap, ...] = ()
    """Those of its joints that carry a force and have no connector."""
    bracing: tuple[Gap, ...] = ()
    """That nothing braces its storey, or how far that sways."""
    tries: tuple[Try, ...] = ()
    modelled: Try | None = None
    """The model's own values, where the user has stated more favourable ones."""


UNLOADED = Loading()


@dataclass(slots=True, eq=False, kw_only=True)
class Subject:
    """What a rule is run on."""

    inputs: Inputs
    loading: Loading = UNLOADED
    plugin: str | None = None
    claim: Claim | None = None

    def get(self, prop: Property[T]) -> T | None:
        """A usable value or None. Rules read through `Calc` instead, which records the origin."""
        found = self.inputs.get(prop.name)
        return None if found is None else found.value

    def has(self, prop: Property[T]) -> bool:
        """Whether the property was given, even if it cannot be read."""
        return prop.name in self.inputs

    def fact(self, kind: type[T]) -> T | None:
        """What the claiming plugin states about this subject, by its class."""
        if self.claim is None:
            return None
        known = self.claim._by_class
        if kind not in known:
            known[kind] = next((fact for fact in self.claim.facts if isinstance(fact, kind)), None)
        found: T | None = known[kind]
        return found


@dataclass(slots=True, eq=False, kw_only=True)
class Element(Subject):
    record: Record
    kind: Kind
    substance: Substance
    why: Text
    """Why it was taken."""
    kind_fixed: bool = False
    """Its product settles whether it is a member or a panel. Otherwise the solid does."""
    measured: Solid | None = None
    defect: Text | None = None
    """Why it cannot be checked. No rule runs on such an element."""
    connections: "list[Connection]" = field(default_factory=list)
    joints: "Sequence[Joint]" = ()
    """Those that it is a member of, whoever owns them. They are known before it is claimed."""

    @property
    def guid(self) -> str:
        return self.record.guid

    @property
    def name(self) -> str:
        return self.record.name

    @property
    def solid(self) -> Solid:
        """Always there for an element that a rule is run on, or that has a connection."""
        if self.measured is None:
            raise ValueError(f"{self.name} has no solid")
        return self.measured

    def __repr__(self) -> str:
        return f"<{self.kind} {self.name!r} {self.guid}>"


@dataclass(slots=True, eq=False)
class Connection:
    """Two elements that touch, or nearly.

    `first` is the one that ends at the other (`end-to-side`, `panel-edge`), that lies on top
    (`bearing`), or the connector.
    """

    first: Element
    second: Element
    kind: ConnectionKind
    gap: float
    """In mm; an overlap is negative."""
    point: Vector
    """The middle of the contact."""
    normal: Vector
    """The unit normal of the contact, from `first` to `second`."""
    declared: bool = False
    """The file states this connection."""
    _patch: Any = field(default=None, init=False, repr=False)
    _rectangle: Any = field(default=None, init=False, repr=False)

    def other(self, element: Element) -> Element:
        return self.second if element is self.first else self.first


@dataclass(slots=True, eq=False, kw_only=True)
class Joint(Subject):
    """A connector with the elements that it joins: modelled, or declared by a `[[joint]]`."""

    owner: Element
    """Whose results these are: the connector, or the member that the joint was declared on."""
    connector: Element | None
    members: tuple[Element, ...]
    """From the head of a fastener to its point; for a hanger the joist, then its support."""
    connection: Connection | None
    """Between the first two members."""
