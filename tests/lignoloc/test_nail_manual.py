"""The manual's examples give the results that are printed under them."""

import re
from pathlib import Path

from tests.fasteners.joints import C24
from tests.lignoloc.nailed import frame, not_passed, of_nails, sheet
from tests.support import Model, check

MANUAL = (Path(__file__).parents[2] / "docs" / "lignoloc.md").read_text(encoding="utf-8")


def test_the_examples_of_the_manual():
    lap = Model()
    lap.beam("Board", (-2000, -17.5, 0), (600, -17.5, 0), 35, 200, **C24)
    lap.beam("Beam", (0, 50, 0), (3000, 50, 0), 100, 200, **C24)
    wall = frame((0, 625, 1250, 1875, 2500), width=80)
    sheet(wall, "Sheet 1", -40, 1250)
    sheet(wall, "Sheet 2", 1250, 2540)
    projects = re.findall(r"```toml\n(.*?)```", MANUAL, re.DOTALL)
    printed = []
    for model, name, project in zip((lap, wall), ("Board", "Sheet 1"), projects, strict=True):
        found = of_nails(check(model, project=project), name)
        assert not_passed(found) == {}
        printed += [
            (rule, f"{result.utilisation:.2f}") for rule, result in found.items() if result.utilisation
        ]
    assert sorted(printed) == sorted(re.findall(r"\| `lignoloc\.(\S+)` \| (\S+) \|", MANUAL))
