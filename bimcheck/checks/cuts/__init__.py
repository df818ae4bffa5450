"""The rules for what is cut from a member, for plugins whose claims carry a `Timber`."""

from bimcheck.checks.cuts import apex, holes, notches, scope, steps, tapers
from bimcheck.checks.cuts.product import Cutting
from bimcheck.checks.cuts.properties import PROPERTIES

RULES = (
    *scope.RULES,
    *notches.RULES,
    *holes.RULES,
    *tapers.RULES,
    apex.apex,
    steps.step_joint,
)

__all__ = ["PROPERTIES", "RULES", "Cutting"]
