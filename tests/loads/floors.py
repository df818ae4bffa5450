"""Small structures for the takedown's tests. C24 weighs 420 kg/m³ (EN 338)."""

from bimcheck.model.elements import Material
from tests.support import Model, element

TIMBER = {"Grade": "C24", "ServiceClass": 1, "LateralBucklingLength": "held"}
LOAD = '[[floor_load]]\nwhere = { name = "J*" }\npermanent = 1.5\nimposed = 2.0\ncategory = "A"\n'
G, Q = 1.5e-3, 2.0e-3


def joists(model, start=0, stop=4000, *, count=5, spacing=600, z=3000, **described):
    """80 x 200 joists along X, with their undersides at `z`."""
    for number in range(count):
        y = number * spacing
        model.beam(f"J{number}", (start, y, z + 100), (stop, y, z + 100), 80, 200, **TIMBER | described)


def on_walls(*walls, start=-50, stop=None, **described):
    """Joists over concrete walls, 100 thick, whose centres are at these X."""
    model = Model()
    joists(model, start, walls[-1] + 50 if stop is None else stop, **described)
    for x in walls:
        model.support(f"W{x}", (x - 50, -300, 0), (x + 50, 2700, 3000))
    return model


def hung_floor(**options):
    """Seven joists hung between two beams, which span 4 m between four columns."""
    model = Model(**options)
    joists(model, 80, 4080, count=7, z=3200)
    for name, x in (("A", 0), ("B", 4160)):
        model.beam(f"M{name}", (x, -280, 3200), (x, 3880, 3200), 160, 400, **TIMBER)
        for number, y in enumerate((-200, 3800)):
            model.column(f"C{name}{number}", (x, y, 0), 3000, 160, 160, **TIMBER)
    return model


def weight(report, name):
    """In N."""
    member = element(report, name)
    solid = member.solid
    return solid.length * solid.width * solid.depth * member.fact(Material).unit_weight


def peak(report, name, force, combination="1.35 G + 1.5 Q(A)", pick=max):
    loading = element(report, name).loading
    assert loading.forces, loading.why_not
    return pick(f.values.get(force, 0) for f in loading.forces if f.combination == combination)


def why_not(report, name):
    loading = element(report, name).loading
    assert not loading.forces
    assert report.status_of(element(report, name)) != "pass"
    return str(loading.why_not)
