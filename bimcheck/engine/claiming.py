"""Deciding which plugin checks what."""

from collections.abc import Iterable

from bimcheck.engine import own_rules
from bimcheck.engine.evaluate import broken
from bimcheck.engine.plugins import Plugins
from bimcheck.engine.results import Result
from bimcheck.model.elements import Claim, Element, Joint


def claim_all(subjects: Iterable[Element | Joint], plugins: Plugins) -> list[Result]:
    """Set each subject's plugin and claim. Gives an `error` for each that a plugin raised on."""
    claimants = [(name, plugin.claim) for name, plugin in plugins.loaded.items() if plugin.claim]
    errors = []
    for subject in subjects:
        claims = {}
        for name, ask in claimants:
            try:
                if claim := ask(subject):
                    claims[name] = claim
            except Exception as error:
                errors.append(broken(own_rules.claim, subject, name, error))
        if len(claims) > 1:
            claims = {name: claim for name, claim in claims.items() if not claim.general} or claims
        if len(claims) > 1:
            subject.plugin, subject.claim = None, Claim(None, (own_rules.Tie(tuple(claims)),))
        elif claims:
            subject.plugin, subject.claim = claims.popitem()
    return errors
