"""Panels of cross-laminated timber, with the fasteners in them."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from bimcheck.api import Alternative, Claim, Property, Rule, Source, Subject, Text
from bimcheck.checks import clt, fasteners, panels
from bimcheck.engine.agenda import gated
from bimcheck.kit._assessment import PanelAssessment, maker_of
from bimcheck.kit._scope import refuse_unchecked_limit
from bimcheck.project.sections.product import PanelProduct

PANEL_PROPERTIES: tuple[Property[Any], ...] = (*clt.PROPERTIES, *fasteners.PROPERTIES)


def panel_claim(product: PanelProduct | PanelAssessment, subject: Subject) -> Claim | None:
    """The claim on a panel of this product. None for what is no panel."""
    refuse_unchecked_limit(product)
    return fasteners.with_clt_host(clt.claim_panel(subject, maker_of(product)))


def panel_rules(clauses: Mapping[str, Source] | None = None) -> list[Rule]:
    """Scope, strength, stability, serviceability, fire and fasteners. `clauses` cite a document by rule."""
    cited = clauses or {}
    own = (rule.citing(cited.get(rule.name, rule.source)) for rule in panels.RULES)
    return [*for_panels(own, of_clt=True), *fasteners.RULES]


def layups(texts: Iterable[str]) -> list[Alternative]:
    """The alternatives of these layups, each written as `Layup` is."""
    return list(clt.alternatives(texts))


def for_panels(rules: Iterable[Rule], *, of_clt: bool) -> list[Rule]:
    """The rules for CLT and for solid boards keep to their own, so that one plugin can list both."""

    def is_own(subject: Subject) -> bool:
        return (subject.fact(clt.Maker) is not None) == of_clt

    def kept(rule: Rule) -> Rule:
        def otherwise(subject: Subject) -> Text | None:
            if not is_own(subject):
                return None
            return rule.otherwise(subject) if callable(rule.otherwise) else rule.otherwise

        return replace(rule, applies=gated(is_own, rule.applies), otherwise=rule.otherwise and otherwise)

    return [kept(rule) if "panel" in rule.kinds else rule for rule in rules]
