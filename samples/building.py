"""The sample building, in two revisions. `python -m samples.building` writes both beside this file.

A post-and-beam hall under a pitched roof, and a flat-roofed wing of CLT. X runs along the ridge, Y across it.
samples/README.md lists the faults that are planted in it.
"""

import math
from itertools import pairwise
from pathlib import Path
from typing import Any

from samples.ifc_builder import Model

FOLDER = Path(__file__).parent
REVISIONS = (1, 2)

AXES = {"1": 4500, "2": 8250, "3": 12000}
ROWS = {"A": 0, "B": 3600, "C": 7200}
WEST, EAST = min(AXES.values()), max(AXES.values())
WING = 4200
UPPER_FLOOR = 2920
EAVES = 5500
SLOPE = 0.4
RIDGE = EAVES + ROWS["B"] * SLOPE
POST = 120
SPACING = 625


def building(revision: int, **options: Any) -> Model:
    """`options` are those of `Model`: another schema, unit, kind of body or place."""
    model = Model(name="Timber workshop", **options)
    model.storey("Ground floor")
    model.support("Base slab", (-300, -400, -250), (EAST + 400, 7600, 0), ifc_class="IfcSlab")
    _frames(model)
    _joists(model, revision)
    _wing_storey(model, "Ground floor", 0, UPPER_FLOOR - 160)
    _wing_floor(model)
    model.storey("Upper floor", UPPER_FLOOR)
    _wing_storey(model, "Upper floor", UPPER_FLOOR, EAVES - 120)
    _roof_frames(model, revision)
    model.storey("Roof", EAVES)
    _rafters(model)
    _wing_roof(model)
    return model


def _baubuche(role: str, width: int, depth: int) -> dict[str, Any]:
    return {
        "width": width,
        "depth": depth,
        "material": "BauBuche GL75",
        "type_name": f"{role} {width}/{depth}",
        "on_type": {"Product": "BauBuche GL75", "Lamellae": "flatwise"},
    }


def _softwood(role: str, width: int, depth: int, grade: str) -> dict[str, Any]:
    return {"width": width, "depth": depth, "material": grade, "type_name": f"{role} {width}/{depth}"}


def _clt(role: str, product: str, *layers: int) -> dict[str, Any]:
    return {
        "thickness": sum(layers),
        "material": "Cross-laminated timber",
        "type_name": f"{role} CLT {sum(layers)}",
        "on_type": {"Product": product, "Layup": "-".join(map(str, layers)), "Grade": "C24"},
    }


def _frames(model: Model) -> None:
    """Three rows of columns, each under a beam of two spans."""
    depth = 280
    for row, y in ROWS.items():
        for axis, x in AXES.items():
            model.column(
                f"Column {row}{axis}", (x, y, 0), UPPER_FLOOR - depth, **_baubuche("Column", POST, POST)
            )
        z = UPPER_FLOOR - depth / 2
        ends = (WEST - POST / 2, y, z), (EAST + POST / 2, y, z)
        model.beam(f"Beam {row}", *ends, **_baubuche("Beam", POST, depth))


def _joists(model: Model, revision: int) -> None:
    """Hung between the beams, flush with their tops."""
    width, depth, gap = 100, 200, 2
    underside = UPPER_FLOOR - depth
    for (first, front), (second, back) in pairwise(ROWS.items()):
        faces = front + POST / 2, back - POST / 2
        for number, x in enumerate(range(WEST, EAST + 1, SPACING), 1):
            name, z = f"{first}{second}{number:02}", underside + depth / 2
            ends = (x, faces[0] + gap, z), (x, faces[1] - gap, z)
            grade = "C16" if (name, revision) == ("AB09", 2) else "GL24h"
            model.beam(f"Joist {name}", *ends, **_softwood("Joist", width, depth, grade))
            for row, face, towards in ((first, faces[0], 1), (second, faces[1], -1)):
                model.hanger(
                    f"Hanger {name}-{row}",
                    (x, face, underside),
                    (0, towards, 0),
                    width,
                    140,
                    material="Galvanised steel",
                    type_name="BB Balkenschuh 100x140x1.5",
                    on_type={"Product": "BB Balkenschuh", "Size": "100x140x1.5"},
                )


def _roof_frames(model: Model, revision: int) -> None:
    """Posts on the beams, under two eaves purlins and the ridge purlin."""
    for row, y in ROWS.items():
        top, depth = (RIDGE, 240) if row == "B" else (EAVES, 200)
        for axis, x in AXES.items():
            foot, height = (x, y, UPPER_FLOOR), top - depth - UPPER_FLOOR
            side = 80 if (row, axis, revision) == ("B", "2", 1) else 120
            model.column(f"Post {row}{axis}", foot, height, **_baubuche("Post", side, side))
        ends = (WEST - 200, y, top - depth / 2), (EAST + 200, y, top - depth / 2)
        model.beam(f"Purlin {row}", *ends, **_baubuche("Purlin", 120, depth))


def _rafters(model: Model) -> None:
    """Each sits on two purlins with birdsmouths, overhangs the eaves and is cut plumb at the ridge."""
    depth, seat, middle = 180, 50, ROWS["B"]
    reach = middle + 500
    sin, cos = math.sin(math.atan(SLOPE)), math.cos(math.atan(SLOPE))
    outline = [(0.0, 0.0)]
    for purlin in (middle, 0):
        heel = (reach - purlin - POST / 2) / cos
        outline += [(heel, 0), (heel + seat * sin * SLOPE, seat * sin), (heel + seat / cos, 0)]
    outline += [(reach / cos, 0), (reach / cos + depth * SLOPE, depth), (0, depth)]
    for row, side in (("A", -1), ("C", 1)):
        for number, x in enumerate(range(WEST, EAST + 1, 750), 1):
            foot, head = (
                (
                    x,
                    middle + side * (run + depth / 2 * sin),
                    RIDGE + (POST / 2 - seat - run) * SLOPE + depth / 2 * cos,
                )
                for run in (reach, 0)
            )
            rafter = _softwood("Rafter", 80, depth, "C24")
            model.beam(f"Rafter {row}{number:02}", foot, head, outline=outline, **rafter)


def _wing_storey(model: Model, storey: str, foot: float, top: float) -> None:
    for side, x in (("west", 50), ("east", WING - 50)):
        ends = (x, 0, foot), (x, ROWS["C"], foot)
        wall = _clt("Wall", "Merkle X-Lam", 30, 40, 30)
        model.wall(f"Wall {side}, {storey.lower()}", *ends, top - foot, **wall)


def _wing_floor(model: Model) -> None:
    for number, y in enumerate(range(0, ROWS["C"], 2400), 1):
        layers = (50, 20, 20, 20, 50) if number == 1 else (40, 20, 40, 20, 40)
        panel = _clt("Floor", "best wood CLT", *layers)
        model.slab(f"Floor panel {number}", (0, y, UPPER_FLOOR - 160), WING, 2400, **panel)


def _wing_roof(model: Model) -> None:
    for number, y in enumerate(range(0, ROWS["C"], 2400), 1):
        panel = _clt("Roof", "Merkle X-Lam", 40, 40, 40)
        model.slab(f"Roof panel {number}", (0, y, EAVES - 120), WING, 2400, **panel)


def path(revision: int) -> Path:
    return FOLDER / f"building-rev{revision}.ifc"


if __name__ == "__main__":
    for revision in REVISIONS:
        print(building(revision).write(path(revision)))
