"""Shear-flexible bars in space, by the force method: a single beam, a truss or a frame.

Each bar is a free body. The unknowns are the forces in the restraints, so hinges, offsets and slip need no
elements of their own, and a mechanism shows in the geometry alone.
"""

from bimcheck.analysis.bars.along import Wrenches, forces_along
from bimcheck.analysis.bars.frames import BRACING, FIRM, IF_NEEDED, Bar, BarLoad, Frame, Restraint
from bimcheck.analysis.bars.solving import Solutions, solve, solve_alike

__all__ = [
    "BRACING",
    "FIRM",
    "IF_NEEDED",
    "Bar",
    "BarLoad",
    "Frame",
    "Restraint",
    "Solutions",
    "Wrenches",
    "forces_along",
    "solve",
    "solve_alike",
]
