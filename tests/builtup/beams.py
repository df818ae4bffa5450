"""The guide's built-up beams and its shear wall. A keyword changes a property, or with None drops it."""

from samples.shapes import ORIGIN, Frame, Prism, Rectangle, X, Y, frame_between
from tests.support import Model, by_short_name, check

Q = {"Product": "BauBuche Q"}
S = {"Product": "BauBuche S"}
C24 = {"Grade": "C24"}
HELD = {"LateralBucklingLength": "held"}
PRESSED = {"PressScrew": "6x100", "PressThreadLength": 60, "PressSpacing": 120}
GRID = {"EndDistance": 100, "EdgeDistance": 40}
ASSY = {"FastenerType": "screw", "FastenerApproval": "ETA-11/0190", "Steel": "carbon", "Predrilled": True}


def section(length, parts, whole, model=None):
    """`parts` are name: (b, h, y, z, properties). `whole` goes on the first of them."""
    model = model or Model()
    for name, (b, h, y, z, described) in parts.items():
        described = {"BuiltUp": "G", "ServiceClass": 1} | described | whole
        model.beam(name, (0, y, z), (length, y, z), b, h, **described)
        whole = {}
    return model


def box(model=None, **changes):
    """Example 15."""
    parts = {"top": (250, 40, 0, 80, Q), "bottom": (250, 40, 0, -80, Q)}
    parts |= {"left": (40, 120, -105, 0, Q), "right": (40, 120, 105, 0, Q)}
    whole = {"Composite": "glued", "My_Ed": 30, "Vz_Ed": 15, "LoadDuration": "medium"} | HELD | PRESSED
    return section(6000, parts, whole | {"Span": 6000} | changes, model)


def i_beam(**changes):
    """Example 16."""
    parts = {"web": (40, 1000, 0, 0, Q)}
    for side, y in (("left", -60), ("right", 60)):
        parts |= {f"top {side}": (80, 180, y, 410, S), f"bottom {side}": (80, 130, y, -435, S)}
    whole = {"Composite": "glued", "My_Ed": 850, "Vz_Ed": 170, "LoadDuration": "short"} | HELD
    return section(20000, parts, whole | changes)


def i_outline(b, h, b_w, top, bottom):
    half = [(b / 2, -h / 2), (b / 2, bottom - h / 2), (b_w / 2, bottom - h / 2)]
    half += [(b_w / 2, h / 2 - top), (b / 2, h / 2 - top), (b / 2, h / 2)]
    return [*half, *((-y, z) for y, z in reversed(half))]


def i_profile(model=None, **changes):
    """Example 16 as one element."""
    model = model or Model()
    described = S | HELD | {"WebProduct": "BauBuche Q", "Webs": "through", "Composite": "glued"}
    described |= {"ServiceClass": 1, "My_Ed": 850, "Vz_Ed": 170, "LoadDuration": "short"}
    outline = i_outline(200, 1000, 40, 180, 130)
    model.beam("G", (0, 0, 0), (20000, 0, 0), 200, 1000, section=outline, **described | changes)
    return model


def box_profile(model=None, **changes):
    """Example 15 as one element of four bodies."""
    model = model or Model()
    described = Q | HELD | PRESSED | {"Webs": "between", "Composite": "glued", "ServiceClass": 1}
    described |= {"My_Ed": 30, "Vz_Ed": 15, "LoadDuration": "medium"}
    boards = [(250, 40, 0, 80), (250, 40, 0, -80), (40, 120, -105, 0), (40, 120, 105, 0)]
    prisms = [Prism(Frame((0, y, z), Y, X), Rectangle(b, h), 6000) for b, h, y, z in boards]
    model.add("G", frame_between(ORIGIN, (6000, 0, 0)), prisms, ifc_class="IfcBeam", **described | changes)
    return model


def loose(board=HELD, **changes):
    """Example 22."""
    parts = {"old": (140, 240, 0, 0, C24), "new": (40, 240, 90, 0, S | board)}
    whole = {"Composite": "loose", "Existing": True, "Preload": "none", "LoadDuration": "short"} | HELD
    return section(5000, parts, whole | {"My_Ed": 31.3, "Vz_Ed": 25} | changes)


def side_plates(model=None, **changes):
    """Example 23."""
    parts = {"old": (140, 240, 0, 0, C24), "left": (30, 200, -85, -20, S), "right": (30, 200, 85, -20, S)}
    whole = {"Composite": "fastened", "Existing": True, "Preload": "none", "Span": 5000} | HELD | GRID
    whole |= {"FastenerType": "nail", "Size": "3.8x70", "Predrilled": True, "FastenerMethod": "simplified"}
    whole |= {"Spacing": 160, "MiddleSpacing": 400, "Rows": 2, "RowSpacing": 100}
    whole |= {"My_Ed": 31.3, "Vz_Ed": 25, "LoadDuration": "short"}
    return section(5000, parts, whole | changes, model)


def screwed_flange(model=None, **changes):
    """Example 24."""
    parts = {"old": (100, 200, 0, 0, C24), "new": (100, 60, 0, 130, S)}
    whole = {"Composite": "fastened", "Existing": True, "Preload": "none", "Span": 6000} | HELD | GRID | ASSY
    whole |= {"Size": "6x200", "ThreadLength": 200, "CoreDiameter": 3.8, "YieldStrength": 1000}
    whole |= {"ScrewAngle": 45, "ScrewAction": "crossed", "Spacing": 120, "MiddleSpacing": 300}
    whole |= {"My_Ed": 14.4, "Vz_Ed": 9.6, "LoadDuration": "medium", "PositiveMoment": "sagging"}
    return section(6000, parts, whole | changes, model)


def wall(length=3600, thickness=60, model=None, **changes):
    """Example 17."""
    model = model or Model()
    described = Q | ASSY | {"ServiceClass": 1, "LoadDuration": "short", "GrainDirection": "vertical"}
    described |= {"nxy_Ed": 60 / 3.6, "BoardWidth": 1800, "LapThickness": 30, "Size": "6x60", "Spacing": 95}
    described |= {"EndDistance": 75, "EdgeDistance": 20, "AnchorDistance": 100, "AnchorResistance": 50}
    model.wall("W", (0, 0, 0), (length, 0, 0), 2700, thickness, **described | changes)
    return model


def verdicts(model, **options):
    """By element, then by rule without its plugin."""
    report = check(model, **options)
    found = {element.name: by_short_name(report, element.name) for element in report.elements}
    broken = [r.message for r in report.results if r.status == "error"]
    assert not broken, broken
    return found


def utilisations(result):
    """Of every comparison in the calculation, by what it compares."""
    return {str(step.what): step.utilisation for step in result.trace() if hasattr(step, "utilisation")}


def on_walls(model, length, level, bearing=100):
    """With a concrete wall under each end."""
    for name, x in (("A", 0), ("B", length - bearing)):
        model.support(name, (x, -1000, level - 1000), (x + bearing, 1000, level))
    return model
