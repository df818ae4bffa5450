"""The rules for bearings and for what is cut from a member, for plugins whose claims carry a `Timber`."""

from bimcheck.checks.cuts import bearing
from bimcheck.checks.cuts.properties import PROPERTIES

RULES = (bearing.bearing,)

__all__ = ["PROPERTIES", "RULES"]
