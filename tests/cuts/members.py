"""Members with cuts, for the tests of this folder."""

import math

import shapely

from bimcheck.api import shape_of
from tests.support import Model, by_short_name, check, element

DRY = {"ServiceClass": 1, "LoadDuration": "medium", "LateralBucklingLength": "held"}
C24, GL24H = DRY | {"Grade": "C24"}, DRY | {"Grade": "GL24h"}
GL75 = DRY | {"Product": "BauBuche GL75", "Lamellae": "flatwise"}
BOARD_S, BOARD_Q = DRY | {"Product": "BauBuche S"}, DRY | {"Product": "BauBuche Q"}


def beam(b, h, length=4000, outline=None, model=None, **described):
    """A model and its level beam B1, whose underside is at z = 0."""
    model = model or Model()
    return model, model.beam("B1", (0, 0, h / 2), (length, 0, h / 2), b, h, outline=outline, **described)


def notched(h, h_ef, reach, length=4000, run=0):
    """The outline of a beam whose underside is notched at its start."""
    return [(0, h - h_ef), (reach, h - h_ef), (reach + run, 0), (length, 0), (length, h), (0, h)]


def upside_down(outline, h):
    return [(x, h - z) for x, z in outline]


def wall(model, start, stop, top=0):
    model.support(f"W{start}", (start, -1000, top - 2500), (stop, 1000, top))


def on_walls(model, lift=0):
    """Bearings of 100 mm at both ends of a beam of 4000 mm. The first is higher by `lift`."""
    wall(model, 0, 100, lift)
    wall(model, 3900, 4000)
    return model


def by_rule(model, name="B1", **options):
    """The results on one member, by their names without the plugin's."""
    return by_short_name(check(model, **options), name)


def kinds(model, name="B1"):
    return sorted(cut.kind for cut in shape_of(element(check(model), name).solid).cuts)


def pitched_cambered(length, h_ap, r_in, delta, beta, pieces=24):
    """An underside of two straight legs and an arc, under a ridge or, with `delta` None, a parallel top."""
    angles = [math.radians(beta) * (2 * i / pieces - 1) for i in range(pieces + 1)]
    slope, half = math.tan(math.radians(beta)), length / 2

    def arch(r):
        arc = [(half + r * math.sin(a), r * math.cos(a)) for a in angles]
        foot = arc[0][1] - arc[0][0] * slope
        return [(0, foot), *arc, (length, foot)]

    under = arch(r_in)
    if delta is None:
        top = arch(r_in + h_ap)
    else:
        eaves = r_in + h_ap - half * math.tan(math.radians(delta))
        top = [(0, eaves), (half, r_in + h_ap), (length, eaves)]
    return [(x, z - under[0][1]) for x, z in (*under, *top[::-1])]


def step_joint(t_v1, t_v2, gamma=35, end=400, chord=None, strut=None, h=200):
    """A strut S1, 120 x 120, pushes towards the start of the chord B1. A depth of 0 leaves a step out."""
    c, s, t = (f(math.radians(gamma)) for f in (math.cos, math.sin, math.tan))
    heel = end + 120 / s
    teeth = [(end, h)]
    if t_v1:
        teeth.append((end + t_v1 * math.tan(math.radians(gamma / 2)), h - t_v1))
    if t_v2:
        tip = heel - t_v2 / t
        teeth = [*(teeth if t_v1 else []), (tip - t_v2 * t, h), (tip, h - t_v2)]
    teeth.append((heel, h))
    model, _ = beam(120, h, 3000, [(0, 0), (3000, 0), (3000, h), *teeth[::-1], (0, h)], **chord)

    def local(x, z):
        return (x - heel) * c + (z - h) * s + 500, -(x - heel) * s + (z - h) * c

    foot = [local(*point) for point in teeth]
    outline = [*foot, (2500, 0), (2500, 120), *([] if t_v1 else [(foot[0][0], 120)])]
    outline = shapely.get_coordinates(shapely.simplify(shapely.Polygon(outline), 0.01))[:-1].tolist()
    start = (heel - 500 * c - 60 * s, 0, h - 500 * s + 60 * c)
    stop = (start[0] + 2500 * c, 0, start[2] + 2500 * s)
    model.beam("S1", start, stop, 120, 120, outline=[tuple(point) for point in outline], **strut)
    return model
