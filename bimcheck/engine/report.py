"""Everything that one check found. Each output is a view of this."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from bimcheck.common.formula import Document
from bimcheck.common.text import Omission, Text
from bimcheck.engine.changes import Difference
from bimcheck.engine.plugins import Plugins
from bimcheck.engine.results import Result, worst_of
from bimcheck.engine.status import Status
from bimcheck.eurocode.annex import Annex
from bimcheck.model.elements import Connection, Element, Joint
from bimcheck.model.records import ModelFile, Record
from bimcheck.positions.grouping import Position
from bimcheck.statics.balance import Balance, balance_of
from bimcheck.statics.derivation import Derivation
from bimcheck.structure.reading import StructuralModel


@dataclass(eq=False, kw_only=True)
class Report:
    sources: Mapping[ModelFile, Any]
    """For each model, what the IFC writer needs of it."""
    project: Any
    annex: Annex
    plugins: Plugins
    by_element: Mapping[Element, Sequence[Result]]
    """The timber and its connectors in the order of the files, each with at least one result."""
    supports: Sequence[Element]
    connections: Sequence[Connection]
    joints: Sequence[Joint]
    open_ends: Sequence[Connection]
    """Joist ends that meet a side with no connector. They are one finding, and one of the warnings."""
    left_out: Sequence[tuple[Record, Text]]
    """Timber that is not checked, with the reason."""
    maybe_timber: Sequence[Record]
    not_checked: Mapping[Text, int]
    """What was left aside for want of a requirement or a load, and for how many elements."""
    structure: StructuralModel | None = None
    """None without measured timber."""
    derivation: Derivation | None = None
    """None where no loads are declared."""
    ignored: Sequence[tuple[Record, Text]] = ()
    """What is not in the structural model at all, with the reason."""
    positions: Sequence[Position] = ()
    """Of the members and panels, from the roof down."""
    warnings: list[Text] = field(default_factory=list)
    guids: frozenset[str] = frozenset()
    """Of every element in the models, timber or not."""
    records: Sequence[Record] = ()
    """Those elements, as selectors see them."""
    known_warnings: frozenset[str] = frozenset()
    """Those of the baseline."""
    differences: Sequence[Difference] | None = None
    """From the baseline, if one was given."""

    @property
    def files(self) -> list[ModelFile]:
        return list(self.sources)

    @cached_property
    def elements(self) -> list[Element]:
        return list(self.by_element)

    @cached_property
    def results(self) -> list[Result]:
        return [result for results in self.by_element.values() for result in results]

    @cached_property
    def governing(self) -> dict[Element, Result]:
        """Each element's worst result, which gives it its status."""
        return {element: worst_of(results) for element, results in self.by_element.items()}

    @cached_property
    def position_of(self) -> dict[Element, Position]:
        return {element: position for position in self.positions for element in position.kinds}

    @cached_property
    def marks(self) -> dict[Element, str]:
        """Each member's position, with its number in it unless it is the only one: `EG-B02/14`."""
        return {
            element: f"{position.name}/{number}" if len(position.kinds) > 1 else position.name
            for position in self.positions
            for number, element in enumerate(position.elements, 1)
        }

    @cached_property
    def balance(self) -> Balance | None:
        derivation = self.derivation
        return balance_of(derivation.outcomes, derivation.applied.loads) if derivation else None

    def status_of(self, element: Element) -> Status:
        return self.governing[element].status

    def utilisation_of(self, element: Element) -> float | None:
        found = [u for result in self.by_element[element] if (u := result.utilisation) is not None]
        return max(found) if found else None

    @property
    def omissions(self) -> list[Text]:
        """The warnings of inputs that act on nothing, but for those that the baseline has too."""
        return [w for w in self.warnings if isinstance(w, Omission) and str(w) not in self.known_warnings]

    @property
    def has_timber(self) -> bool:
        return any(element.kind != "connector" for element in self.by_element)

    @property
    def broke(self) -> bool:
        """A plugin raised, or could not be loaded."""
        return bool(self.plugins.failures) or any(result.status is Status.ERROR for result in self.results)

    @cached_property
    def assumptions(self) -> dict[str, tuple[Text, ...]]:
        """What the maker guarantees, for each product in the model."""
        claims = (subject.claim for subject in (*self.elements, *self.joints))
        used = {claim.product for claim in claims if claim}
        products = self.plugins.catalogue.products
        return {name: p.assumptions for name, p in products.items() if name in used and p.assumptions}

    @cached_property
    def documents(self) -> list[Document]:
        """The standards and approvals of the rules that were run."""
        rules = {result.declaration for result in self.results}
        return sorted({rule.source.document for rule in rules}, key=str)
