"""The manual's example gives the results that are printed under it."""

import re
from pathlib import Path

from tests.fasteners.joints import GL75
from tests.support import Model, check, results

MANUAL = (Path(__file__).parents[2] / "docs" / "fasteners.md").read_text(encoding="utf-8")


def test_the_example_of_the_manual():
    model = Model()
    model.beam("Tie", (0, 0, 0), (3000, 0, 0), 160, 200, **GL75)
    model.beam("Next", (3000, 0, 0), (6000, 0, 0), 160, 200, **GL75)
    (project,) = re.findall(r"```toml\n(.*?)```", MANUAL, re.DOTALL)
    found = {
        (rule, result.status.value, f"{result.utilisation:.2f} " if result.utilisation else "")
        for rule, result in results(check(model, project=project), "Tie").items()
        if "fastener" in rule or "block" in rule
    }
    assert found == set(re.findall(r"\| `(baubuche\.\S+)` \| (\w+) \| (.*?)\|", MANUAL))
