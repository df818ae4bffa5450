"""Small models with wooden nails, and what the tests read from their results."""

from tests.fasteners.joints import C24, CLT, declare, lap_model
from tests.support import Model, check, results

GRID = {"Count": 4, "Rows": 2, "Spacing": 80, "RowSpacing": 80, "EndDistance": 150, "EdgeDistance": 60}
GROUP = {"Product": "LignoLoc", "Size": "4.7x75", "LoadAngle": 0, "LoadDuration": "short", **GRID}
WALL = {"Product": "LignoLoc", "Size": "2.8x55", "Spacing": 50, "Anchored": True, "LoadDuration": "short"}
OSB = {"material": "OSB/3", "ServiceClass": 1}
HEIGHT = 2460


def also(on, **properties):
    """A further `[[joint]]`."""
    return "\n" + declare(on, **properties).partition("\n")[2]


def of_nails(report, name):
    """The plugin's results on an element, by their short names."""
    found = results(report, name)
    assert not [result.message for result in found.values() if result.status == "error"]
    return {rule.removeprefix("lignoloc."): result for rule, result in found.items() if "lignoloc." in rule}


def not_passed(found):
    return {name: str(result.status.value) for name, result in found.items() if result.status != "pass"}


def verdicts(found, *names):
    return tuple(str(found[name].status.value) if name in found else None for name in names)


def lap(model=None, *, first=C24, second=C24, t_1=35, t_2=100, **joint):
    """A board nailed to the side of a beam."""
    model = model or lap_model(first, second, t_1=t_1, t_2=t_2)
    return of_nails(check(model, project=declare("A", **GROUP | joint)), "A")


def crossing_model(first=C24, second=C24, t_1=35):
    """The level board A lies across the post B."""
    model = Model()
    model.beam("A", (-1000, -t_1 / 2, 0), (1000, -t_1 / 2, 0), t_1, 200, **first)
    model.column("B", (0, 50, -1000), 2000, 200, 100, **second)
    return model


def clt_model(product="best wood CLT", layup="40-20-40", *, narrow=False, **panel):
    """The board A on a wide face of the wall B, or on its upright edge."""
    model, thickness = Model(), sum(map(int, layup.split("-")))
    ends = (
        ((0, 0, -1000), (0, 2000, -1000))
        if narrow
        else ((-1000, thickness / 2, -1000), (1000, thickness / 2, -1000))
    )
    model.beam("A", (-600, -17.5, 0), (600, -17.5, 0), 35, 200, **C24)
    model.wall("B", *ends, 2500, thickness, **CLT | {"Product": product, "Layup": layup} | panel)
    return model


def sheet_model(t_1=15, second=C24, **sheet):
    """The upright sheet A on the side of the beam B."""
    model = Model()
    model.wall("A", (-600, -t_1 / 2, -300), (600, -t_1 / 2, -300), 600, t_1, ifc_class="IfcPlate", **sheet)
    model.beam("B", (0, 50, 0), (3000, 50, 0), 100, 200, **second)
    return model


def frame(
    studs=(0, 600, 1200), *, width=60, depth=120, model=None, height=HEIGHT, level=0, prefix="", **options
):
    """Studs on these centres between two rails of 60 mm. The front is at y = 0."""
    model, y = model or Model(**options), depth / 2
    for name, z in (("Sill", level + 30), ("Head", level + height - 30)):
        start, end = (studs[0] - width / 2, y, z), (studs[-1] + width / 2, y, z)
        model.beam(prefix + name, start, end, depth, 60, **C24)
    for x in studs:
        model.column(f"{prefix}Stud {x}", (x, y, level + 60), height - 120, width, depth, **C24)
    return model


def sheet(model, name, start=-30, end=1230, *, t=15, back=None, foot=0, height=HEIGHT, **described):
    """On the front of the frame, or on the `back` of one that is so deep."""
    y = back + t / 2 if back else -t / 2
    return model.wall(
        name, (start, y, foot), (end, y, foot), height, t, **{"ifc_class": "IfcPlate"} | OSB | described
    )


def wall_report(model, on="Sheet*", forces=None, **joint):
    return check(model, project=declare(on, **WALL | {"Fwp_Ed": 2} | joint), forces=forces)


def racked(model, name="Sheet 1", **joint):
    return of_nails(wall_report(model, **joint), name)


def one_sheet(**described):
    model = frame()
    sheet(model, "Sheet 1", **described)
    return model
