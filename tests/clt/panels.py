"""One CLT slab or wall, checked through an IFC file."""

from bimcheck.checks.clt import parse_layup
from bimcheck.checks.clt.layered_beam import layered_section, plies
from bimcheck.checks.clt.strip import gamma_section
from tests.support import Model, by_short_name, check

MERKLE = "Merkle X-Lam"
BEST_WOOD = "best wood CLT"
USUAL = {"Grade": "C24", "ServiceClass": 1, "LoadDuration": "medium"}


def described(product, layup, **properties):
    given = {"Product": product, "Layup": layup} | USUAL | properties
    return {name: value for name, value in given.items() if value is not None}


def add_slab(model, product=BEST_WOOD, layup="40-20-40-20-40", *, size=(5000, 2400), t=None, **properties):
    t = t or parse_layup(layup).thickness
    return model.slab("P", (0, 0, 0), *size, t, **described(product, layup, **properties))


def add_wall(model, product=BEST_WOOD, layup="30-30-30", *, size=(4000, 2800), t=None, **properties):
    t = t or parse_layup(layup).thickness
    return model.wall("P", (0, 0, 0), (size[0], 0, 0), size[1], t, **described(product, layup, **properties))


def checked(model, project=None):
    return by_short_name(check(model, project=project), "P")


def slab(*arguments, **properties):
    model = Model()
    add_slab(model, *arguments, **properties)
    return checked(model)


def wall(*arguments, **properties):
    model = Model()
    add_wall(model, *arguments, **properties)
    return checked(model)


class Plain:
    """Stands in for `Calc` where no steps are kept."""

    def __call__(self, formula, **arguments):
        return formula(**arguments)

    def named(self, symbol, value):
        return value

    def value(self, symbol, value, unit, origin):
        return value


def both(layup, E_0, l):
    """The section by the gamma method and by the layered beam."""
    parts = plies(layup, True)
    return gamma_section(Plain(), parts, E_0, l), layered_section(parts, E_0, l)
