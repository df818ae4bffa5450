"""The example of docs/built-up.md gives what the page says."""

import re
from pathlib import Path

from tests.support import Model, check, result

PAGE = (Path(__file__).parents[2] / "docs" / "built-up.md").read_text(encoding="utf-8")
BOARDS = {"top": (250, 40, 0, 80), "bottom": (250, 40, 0, -80), "left": (40, 120, -105, 0)}


def test_the_example_of_the_manual():
    model = Model()
    for name, (b, h, y, z) in (BOARDS | {"right": (40, 120, 105, 0)}).items():
        model.beam(f"Box {name}", (0, y, z), (6000, y, z), b, h)
    report = check(model, project=re.search(r"```toml\n(.*?)```", PAGE, re.DOTALL)[1])
    assert {found.status for found in report.results} == {"pass"}
    rows = re.findall(r"\| (Box \w+) \| `(\S+)` \| (\S+) \|", PAGE)
    assert len(rows) == 4
    for name, rule, shown in rows:
        assert f"{result(report, rule, name).utilisation:.2f}" == shown
