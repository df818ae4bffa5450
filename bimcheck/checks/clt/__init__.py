"""Cross-laminated timber: the mechanics and rules that its products share."""

from bimcheck.checks.clt.layup import Layer, Layup, parse_layup
from bimcheck.checks.clt.panel import Panel

__all__ = ["Layer", "Layup", "Panel", "parse_layup"]
