"""The manual's example is built, installed and run as it is printed."""

import inspect
import json
import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

import bimcheck
from bimcheck import api
from bimcheck.engine import hooks
from tests.support import Model

MANUAL = (Path(__file__).parents[2] / "docs" / "plugins.md").read_text(encoding="utf-8")


def test_the_example_is_installed_and_checks_a_model(tmp_path):
    for name, text in re.findall(r"```\w+\n# (\S+)\n(.*?)```", MANUAL, re.DOTALL):
        (tmp_path / name).write_text(text, encoding="utf-8")
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel"], cwd=tmp_path, check=True)
    (wheel,) = (tmp_path / "dist").iterdir()
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path / "site")

    model = Model()
    described = {"Product": "example tie", "ServiceClass": 1, "LoadDuration": "medium"}
    model.beam("T1", (0, 0, 0), (3000, 0, 0), 100, 100, N_Ed=200, **described)
    path = os.pathsep.join([str(tmp_path / "site"), *sys.path])
    command = [
        sys.executable,
        "-m",
        "bimcheck",
        "check",
        model.write(tmp_path / "tie.ifc"),
        "--format",
        "json",
    ]
    done = subprocess.run(command, cwd=tmp_path, env={**os.environ, "PYTHONPATH": path}, check=False)

    assert done.returncode == 1
    (result,) = json.loads((tmp_path / "bimcheck-out" / "report.json").read_bytes())["results"]
    assert result["rule"] == "example.tension"
    assert result["utilisation"] == pytest.approx(20 / (0.8 * 26 / 1.3))


def test_every_hook_is_in_the_manual_with_its_arguments():
    declared = [hook for name, hook in vars(hooks).items() if name.startswith("bimcheck_")]
    assert len(declared) == 5
    for hook in declared:
        assert f"`{hook.__name__}({', '.join(inspect.signature(hook).parameters)})`" in MANUAL


@pytest.mark.parametrize("module", [bimcheck, api])
def test_the_manual_lists_exactly_the_public_names(module):
    rows = re.findall(rf"^\| `{module.__name__}` \|.*\|(.*)\|$", MANUAL, re.MULTILINE)
    assert sorted(re.findall(r"`(\w+)`", "".join(rows))) == sorted(module.__all__)
