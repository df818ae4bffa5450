"""Merkle X-Lam and its connector XL-Connect, by ETA-18/1002."""

from collections.abc import Iterable
from typing import Any

from bimcheck.api import Alternative, Claim, Element, Joint, Product, Property, Rule, hookimpl
from bimcheck.api import vocabulary as v
from bimcheck.checks import clt, fasteners
from bimcheck_merkle_xlam import shear
from bimcheck_merkle_xlam.connect import properties as connect_properties
from bimcheck_merkle_xlam.connect import rules as connect
from bimcheck_merkle_xlam.product import DATA, MAKER, X_LAM, XL_CONNECT


@hookimpl
def bimcheck_products() -> Iterable[Product]:
    return X_LAM, XL_CONNECT


@hookimpl
def bimcheck_properties() -> Iterable[Property[Any]]:
    return (
        *clt.PROPERTIES,
        shear.IN_PLANE_SHEAR_STRENGTH,
        *connect_properties.PROPERTIES,
        *fasteners.PROPERTIES,
    )


@hookimpl
def bimcheck_claim(subject: Element | Joint) -> Claim | None:
    if isinstance(subject, Joint):
        return Claim(XL_CONNECT.name) if subject.get(v.PRODUCT) == XL_CONNECT.name else None
    return fasteners.with_clt_host(clt.claim_panel(subject, MAKER))


@hookimpl
def bimcheck_alternatives(element: Element) -> Iterable[Alternative]:
    return clt.alternatives(DATA["layups"])


@hookimpl
def bimcheck_rules() -> Iterable[Rule]:
    return *clt.RULES, shear.in_plane_shear, *connect.RULES, *fasteners.RULES
