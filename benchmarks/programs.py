"""Running bimcheck, IfcTester and IfcClash as whole processes on the `frame.ifc` in a folder."""

import compileall
import json
import re
import shutil
import subprocess
import sys
import time
from collections.abc import Container
from importlib.metadata import entry_points
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

CLEARANCE = 0.003
"""In m."""

_SAMPLED = 0.05
"""In s: so often is the memory of several processes added up."""
_PROBE = Path(__file__).with_name("probe.py")
_REQUIRED = ("Reference", "LoadBearing", "IsExternal", "Status")
_PROPERTY = (
    "<property><propertySet><simpleValue>Pset_{}Common</simpleValue></propertySet>"
    "<baseName><simpleValue>{}</simpleValue></baseName></property>"
)
_SPECIFICATION = """<specification name="{0}" ifcVersion="IFC4">
<applicability maxOccurs="unbounded">
<entity><name><simpleValue>{1}</simpleValue></name></entity></applicability>
<requirements>{2}</requirements></specification>"""
_IDS = """<ids xmlns="http://standards.buildingsmart.org/IDS">
<info><title>Four properties on every member</title></info>
<specifications>{}</specifications></ids>
"""


class Usage(NamedTuple):
    seconds: float
    cpu_seconds: float
    peak_bytes: int
    found: str
    """What the program reported, which shows that it did the work."""


def compile_bimcheck() -> None:
    """To bytecode, as pip does for the peers and for every install that is not editable."""
    for package in ("bimcheck", *(plugin.module for plugin in entry_points(group="bimcheck"))):
        spec = find_spec(package)
        for folder in (spec and spec.submodule_search_locations) or ():
            compileall.compile_dir(folder, quiet=2)


def bimcheck(folder: Path, *options: str, model: str = "frame.ifc", watched: bool = False) -> Usage:
    """Only a run that is `watched` tells the memory of both its processes, and that slows it."""
    shutil.rmtree(folder / "bimcheck-out", ignore_errors=True)  # an earlier issue list would spare snapshots
    table = ("--forces", "forces.csv") if (folder / "forces.csv").exists() else ()
    usage = _run(folder, "bimcheck", "check", model, *table, *options, accepted=(0, 1), watched=watched)
    # Read line by line: on Linux a process inherits its parent's peak memory, so this one must stay small.
    counts, contacts = {}, 0
    with (folder / "bimcheck-out" / "report.json").open(encoding="ascii") as report:
        for line in report:
            contacts += line.startswith(' {"between"')
            if line.startswith('"counts"'):
                counts = json.loads(line.partition(":")[2].rstrip(",\n"))
    statuses = ", ".join(f"{count:,} {status}" for status, count in reversed(counts.items()) if count)
    return usage._replace(found=f"{statuses}; {contacts:,} contacts")


def ifctester(folder: Path) -> Usage:
    """With its console report, which is its quickest."""
    specifications = (
        _SPECIFICATION.format(
            kind, f"IFC{kind.upper()}", "".join(_PROPERTY.format(kind, n) for n in _REQUIRED)
        )
        for kind in ("Beam", "Column", "Slab")
    )
    (folder / "members.ids").write_text(_IDS.format("".join(specifications)), encoding="utf-8")
    usage = _run(folder, "ifctester", "members.ids", "frame.ifc", "--no-color")
    passed = sum(map(int, re.findall(r"\((\d+)/\d+\)", usage.found)))
    return usage._replace(found=f"{passed:,} pass")


def opening(folder: Path, model: Path) -> Usage:
    """What any program that is built on ifcopenshell must spend."""
    return _run(folder, str(Path(__file__).with_name("opening.py")), str(model))


def ifcclash(folder: Path) -> Usage:
    """Stopping at the first contact of each pair, which is its quickest."""
    sets = [
        {
            "name": "Contacts",
            "a": [{"file": "frame.ifc"}],
            "mode": "clearance",
            "clearance": CLEARANCE,
            "check_all": False,
        }
    ]
    (folder / "sets.json").write_text(json.dumps(sets), encoding="utf-8")
    usage = _run(folder, "ifcclash", "sets.json", "--output", "clashes.json")
    contacts = re.findall(r"Found clashes: (\d+)", usage.found)[0]
    return usage._replace(found=f"{int(contacts):,} contacts")


def _run(
    folder: Path, module: str, *arguments: str, accepted: Container[int] = (0,), watched: bool = False
) -> Usage:
    notes = folder / "usage.txt"
    command = [sys.executable, "-P", str(_PROBE), notes.name, module, *arguments]
    start, together = time.perf_counter(), 0
    with subprocess.Popen(
        command,
        cwd=folder,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        errors="replace",
    ) as process:
        while True:
            try:
                printed, errors = process.communicate(timeout=_SAMPLED if watched else None)
                break
            except subprocess.TimeoutExpired:
                together = max(together, _with_its_children(process.pid))
    seconds = time.perf_counter() - start
    if process.returncode not in accepted or "Traceback" in errors:
        raise SystemExit(f"{module} ended with status {process.returncode}:\n{errors}")
    cpu_seconds, peak_bytes = notes.read_text(encoding="ascii").split()
    return Usage(seconds, float(cpu_seconds), max(int(peak_bytes), together), printed)


def _with_its_children(process: int) -> int:
    """The bytes that they hold on Linux, with those that they share counted once. Without children, 0."""
    try:
        children = Path(f"/proc/{process}/task/{process}/children").read_text().split()
        listings = [
            Path(f"/proc/{one}/smaps_rollup").read_text() for one in children and (process, *children)
        ]
    except OSError:
        return 0
    return 1024 * sum(int(size) for text in listings for size in re.findall(r"^Pss: +(\d+)", text, re.M))
