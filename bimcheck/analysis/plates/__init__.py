"""Orthotropic, shear-flexible plates under loads on their face.

    solution = solve(panels, supports, cases, seams_between(panels))

Everything lies in one plane, in N and mm. Loads and deflections are positive towards the supports,
moments where the plate sags, and reactions where a support pushes.
"""

from bimcheck.analysis.plates.bays import Bay, bays
from bimcheck.analysis.plates.links import seams_between
from bimcheck.analysis.plates.parts import (
    AreaLoad,
    LineLoad,
    Load,
    Mechanism,
    Panel,
    PatchLoad,
    Seam,
    Stiffness,
    Support,
)
from bimcheck.analysis.plates.solution import Field, Solution, Transfer
from bimcheck.analysis.plates.solver import Meshed, solve

__all__ = [
    "AreaLoad", "Bay", "Field", "LineLoad", "Load", "Mechanism", "Meshed", "Panel", "PatchLoad", "Seam",
    "Solution", "Stiffness", "Support", "Transfer", "bays", "seams_between", "solve",
]  # fmt: skip
