"""Beams of several parts: glued, mechanically jointed, or lying loose beside each other.

A plugin lists `RULES` and `PROPERTIES`, and passes its rules for solid members through
`unless_built_up`. It may put a `Joinery` on its claims.
"""

from bimcheck.checks.builtup import (
    bearing,
    fastened,
    glued,
    pressing,
    scope,
    serviceability,
    stability,
    strength,
)
from bimcheck.checks.builtup.maker import Joinery
from bimcheck.checks.builtup.parts import is_built_up, pieces
from bimcheck.checks.builtup.properties import PROPERTIES
from bimcheck.checks.builtup.scope import unless_built_up

RULES = (
    scope.built_up,
    *strength.RULES,
    stability.lateral_buckling,
    bearing.bearing,
    *glued.RULES,
    pressing.press_gluing,
    *fastened.RULES,
    *serviceability.RULES,
)

__all__ = ["PROPERTIES", "RULES", "Joinery", "is_built_up", "pieces", "unless_built_up"]
