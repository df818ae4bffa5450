"""The joint of ETA-08/0184 annex 5, and ways to vary it."""

import math
import tempfile
from pathlib import Path

from bimcheck.engine.trace import Computed, Given
from tests.support import Model, check, results, toml

GIVEN = {"Fastener": "4.0x50", "FastenerShearResistance": 1.967, "FastenerWithdrawalResistance": 1.038}
HANGER = {"Product": "BB Balkenschuh", "Size": "100x140x1.5", "Nailing": "full", **GIVEN}
GLULAM = {"Grade": "GL24h"}
HEADER = GLULAM | {"Vz_Ed": 20}
DEFAULTS = '[defaults]\nServiceClass = 1\nLoadDuration = "medium"\n'
K = 0.8 / 1.3
"""k_mod / γ_M under these defaults."""
INNER = [[62, depth] for depth in range(15, 116, 20)]
OUTER = [[80, depth] for depth in range(5, 86, 20)]
FULL = {"header_holes": INNER + OUTER, "n_J": 12, "z_J": 60}


def hung(
    *,
    joist=(100, 160),
    header=(180, 400),
    gap=0,
    drop=0,
    at=0,
    joist_is=GLULAM,
    header_is=HEADER,
    model=None,
    **stated,
):
    """The joist J in the hanger S on the header H, which runs along X with its top and its face at 0.

    The joist's top lies `drop` below the header's. A property that is None is left out.
    """
    model = model or Model()
    if header:
        y, z = -header[0] / 2, -header[1] / 2
        model.beam("H", (-2000, y, z), (2000, y, z), *header, **header_is)
    z = -drop - joist[1] / 2
    model.beam("J", (at, gap, z), (at, 3000, z), *joist, **joist_is)
    stated = {name: value for name, value in (HANGER | stated).items() if value is not None}
    model.hanger("S", (at, 0, -drop - joist[1]), (0, 1, 0), joist[0], 140, length=70, **stated)
    return model


def declared(end=(0, 3000, -80), **described):
    """The near corner of the joist's square end touches the header."""
    y = 50 * end[0] / math.hypot(*end[:2])
    model = Model()
    model.beam("H", (-2000, -90, -200), (2000, -90, -200), 180, 400, **GLULAM)
    model.beam("J", (0, y, -80), end, 100, 160, **GLULAM, **described)
    return model


def facing(model, width=180, **stated):
    """The joist K in the hanger T, behind a header of this width."""
    model.beam("K", (0, -width, -80), (0, -3000, -80), 100, 160, **GLULAM)
    model.hanger("T", (0, -width, -160), (0, -1, 0), 100, 140, length=70, **HANGER | stated)
    return model


def on_wall(material="Concrete", **stated):
    model = Model()
    model.support("Wall", (-2000, -200, -1500), (2000, 0, 500), material)
    return hung(header=None, model=model, **stated)


def verdicts(model, name="S", project="", defaults=DEFAULTS, catalogue=None, **options):
    """The hanger's results, by the rule's short name. `catalogue` is the text or the bytes of one."""
    with tempfile.TemporaryDirectory() as folder:
        if catalogue is not None:
            path = Path(folder, "hangers.toml")
            path.write_bytes(catalogue if isinstance(catalogue, bytes) else catalogue.encode())
            defaults += toml({"HangerCatalogue": path.as_posix()})
        return of_hanger(check(model, project=project + defaults, **options), name)


def of_hanger(report, name="S"):
    found = results(report, name).items()
    return {rule.partition(".")[2]: result for rule, result in found if rule.startswith("bb-balkenschuh.")}


def not_passing(found):
    return {rule: result.status for rule, result in found.items() if result.status != "pass"}


def outcome(result):
    """The status, or what an incomplete result asks for."""
    return result and (", ".join(result.missing) if result.status == "incomplete" else result.status.value)


def steps(result):
    """The last value that the calculation shows for each symbol."""
    return {step.symbol: step.value for step in result.trace() if isinstance(step, Computed | Given)}


def characteristic(result, force):
    """The resistance in kN that a utilisation under this force stands for."""
    return abs(force) / result.utilisation / K


def joint(where="J*", **stated):
    return f'[[joint]]\nwhere = {{ name = "{where}" }}\n' + toml(HANGER | stated)


def entry(size="100x140x1.5", kind="1", *, l=70, e_x=28, full=FULL, partial=None, axial=None):
    """A hanger of a catalogue. Its patterns are changes to the full nailing of annex 5."""
    text = "[[hanger]]\n" + toml({"size": size, "type": kind, "l": l, "e_x": e_x})
    for name, pattern in ("full", full), ("partial", partial):
        if pattern:
            text += f"[hanger.{name}]\n" + toml(FULL | pattern)
    return text + ("[hanger.axial]\n" + toml(axial) if axial else "")
