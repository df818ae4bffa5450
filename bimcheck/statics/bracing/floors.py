"""The shear in the panels of a floor or a roof, as that spans between the elements that brace it."""

from collections import defaultdict
from dataclasses import replace

import numpy as np
import shapely

from bimcheck.climate.facets import across
from bimcheck.common.text import msg
from bimcheck.eurocode import actions
from bimcheck.eurocode.annex import Annex
from bimcheck.inputs import vocabulary as v
from bimcheck.model.arrays import Array
from bimcheck.model.elements import Forces, Loading
from bimcheck.statics.bracing.storeys import Bracing
from bimcheck.structure.diaphragms import Diaphragm
from bimcheck.structure.parts import Part
from bimcheck.structure.space import Space

_CUTS = 48
_LEAST_DEPTH = 1000.0
"""In mm: the tip of a floor has no less of it to share its shear."""


def shear_flows(bracing: Bracing, space: Space) -> dict[Part, float]:
    """The greatest characteristic one in each timber slab, under stiff floors or soft ones."""
    found: defaultdict[Part, float] = defaultdict(float)
    for group, braces in bracing.braces.items():
        slabs = [part for part in group.parts if part.is_timber and part.form == "slab"]
        if slabs and braces:
            plans = np.array([space.outline(part) for part in slabs])
            first = np.array(bracing.gusts_on[group][0].direction)
            for axis in (first, across(first)):
                for part, flow in zip(slabs, _flows(bracing, group, plans, axis).tolist(), strict=True):
                    found[part] = max(found[part], flow)
    return found


def _flows(bracing: Bracing, group: Diaphragm, plans: Array, along: Array) -> Array:
    """In each cut along an axis, the forces on one side of it spread evenly over the panels that it meets."""
    turned = shapely.transform(plans, lambda places: places @ np.column_stack([across(along), along]))
    left, bottom, right, top = shapely.total_bounds(turned)
    cuts = np.linspace(left, right, 2 * _CUTS + 1)[1::2]
    lines = shapely.linestrings([[(x, bottom), (x, top)] for x in cuts])
    cut, panel = shapely.STRtree(turned).query(lines)
    lengths = shapely.length(shapely.intersection(lines[cut], turned[panel]))
    depths = np.maximum(np.bincount(cut, lengths, _CUTS), _LEAST_DEPTH)
    V = np.zeros(_CUTS)
    for points, values in (own[group] for own in bracing.acting.values()):
        places, forces = points @ across(along), np.einsum("a,pac->pc", along, values)
        V = np.maximum(V, np.abs((places < cuts[:, None]) @ forces).max(axis=1))
    flows = np.zeros(len(plans))
    np.maximum.at(flows, panel, (V / depths)[cut])
    return flows


def with_shear(loading: Loading, flow: float, annex: Annex) -> Loading:
    if not (loading.derived and loading.forces and flow):
        return loading
    wind = actions.wind(annex)
    origin = msg("the wind that its floor hands to the bracing, {n:.3g} kN/m", n=flow)
    rows = (
        Forces({v.PANEL_NXY_ED.name: flow * one.variable[wind]}, origin, one.name, one.duration, one.state)
        for one in actions.combinations((wind,), annex)
        if wind in one.variable and one.state == "ultimate"
    )
    return replace(loading, forces=[*loading.forces, *rows])
