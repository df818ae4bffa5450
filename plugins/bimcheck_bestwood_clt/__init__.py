"""best wood CLT, by ETA-21/0568."""

from collections.abc import Iterable
from itertools import product
from typing import Any

from bimcheck.api import Alternative, Claim, Element, Joint, Product, Property, Rule, hookimpl, read_data
from bimcheck.api import vocabulary as v
from bimcheck.checks import clt, fasteners
from bimcheck.checks.clt.documents import ETA_BEST_WOOD
from bimcheck.checks.clt.formulas import best_wood_system_factor
from bimcheck_bestwood_clt.shear import in_plane_shear

_DATA = read_data("bimcheck_bestwood_clt", "values.toml")
_CLAUSES = {name: ETA_BEST_WOOD.at(clause) for name, clause in _DATA["clauses"].items()}

PRODUCT = Product(
    "best wood CLT", ("panel",), ETA_BEST_WOOD, requires=(v.LAYUP, v.GRADE), assumptions=clt.GUARANTEES
)
MAKER = clt.Maker.of(PRODUCT.name, ETA_BEST_WOOD.at("annex 3, table 2"), best_wood_system_factor, _DATA)


@hookimpl
def bimcheck_products() -> Iterable[Product]:
    return (PRODUCT,)


@hookimpl
def bimcheck_properties() -> Iterable[Property[Any]]:
    return *clt.PROPERTIES, *fasteners.PROPERTIES


@hookimpl
def bimcheck_claim(subject: Element | Joint) -> Claim | None:
    return fasteners.with_clt_host(clt.claim_panel(subject, MAKER))


@hookimpl
def bimcheck_alternatives(element: Element) -> Iterable[Alternative]:
    """The assessment lists no layups. These are symmetrical, of 3, 5 or 7 layers that it permits."""
    halves = (half for count in (2, 3, 4) for half in product(("40", "30", "20"), repeat=count))
    return clt.alternatives("-".join((*half, *half[-2::-1])) for half in halves)


@hookimpl
def bimcheck_rules() -> Iterable[Rule]:
    shared = (rule.citing(_CLAUSES.get(rule.name, rule.source)) for rule in clt.RULES)
    return *shared, in_plane_shear, *fasteners.RULES
