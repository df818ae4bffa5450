"""Nails, screws, bolts, dowels and connectors: where they lie, and the rules that plugins host."""

from bimcheck.checks.fasteners.entries import Entry, LayerEntered, entry_at, grain_of, layers_entered
from bimcheck.checks.fasteners.passages import Passage, passage, size_of
from bimcheck.checks.fasteners.properties import PROPERTIES, parse_size
from bimcheck.checks.fasteners.shear_planes import Exact, Side

__all__ = [
    "PROPERTIES",
    "Entry",
    "Exact",
    "LayerEntered",
    "Passage",
    "Side",
    "entry_at",
    "grain_of",
    "layers_entered",
    "parse_size",
    "passage",
    "size_of",
]
