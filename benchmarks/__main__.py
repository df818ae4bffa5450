"""Time bimcheck on a generated building, beside IfcTester and IfcClash. Prints the tables of the manual."""

import argparse
import math
import os
import sys
import tempfile
from collections.abc import Mapping, Sequence
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from subprocess import run
from typing import Any

from benchmarks import programs, tables
from benchmarks.programs import Usage

STANDARD_SIZE = 20_160
FURTHER: dict[str, tuple[str, dict[str, Any]]] = {
    "weather": ("With snow and wind", {"weather": True}),
    "given": ("Forces given as properties", {"forces": "properties"}),
    "bare": ("Material names only, no properties", {"forces": "none"}),
    "steel": ("Nine members in ten are steel", {"forces": "properties", "timber_share": 0.1}),
    "failing": ("Every member fails", {"forces": "properties", "all_fail": True}),
    "notched": ("Every joist is notched", {"notched": True}),
    "table": ("Forces from a table of {rows:,} rows", {"forces": "table", "rows_per_member": 25}),
    "small": ("{members:,} members", {}),
    "large": ("{members:,} members", {}),
}
"""By case: its title, and how its `Building` differs from the standard one."""
CASES = ("standard", "brep", *FURTHER, "houses")
_SIZES = {"small": 0.1, "large": 10}
_HOUSES = ("revit21-timber-house", "homeskz-2storey")
_REFERENCE = "BIMCHECK_REFERENCE_DATA"


def main(arguments: Sequence[str] | None = None) -> None:
    options = _options(arguments)
    programs.compile_bimcheck()
    with tempfile.TemporaryDirectory() as temporary:
        root = options.keep or Path(temporary)
        print(tables.machine(options.repeat))
        further = {}
        for case, (title, differences) in FURTHER.items():
            if case in options.cases:
                members = math.ceil(options.members * _SIZES.get(case, 1))
                folder = _generate(root / case, members=members, **differences)
                title = title.format(members=members, rows=members * differences.get("rows_per_member", 0))
                further[title] = partial(programs.bimcheck, folder)
        _beside_peers(root / "standard", "extrusion", options, further)
        if "brep" in options.cases:
            _beside_peers(root / "brep", "brep", options, {})
        if "houses" in options.cases:
            _houses(root / "houses", options.repeat)


def _options(arguments: Sequence[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__)
    parser.add_argument("cases", nargs="*", metavar="CASE", help=f"all, or any of: {', '.join(CASES)}")
    parser.add_argument("--members", type=int, default=STANDARD_SIZE, help="default: %(default)s")
    parser.add_argument("--repeat", type=int, default=1, metavar="N", help="take the median of N runs")
    parser.add_argument("--no-peers", action="store_true", help="leave out IfcTester and IfcClash")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="keep the models and outputs there")
    options = parser.parse_args(arguments)
    options.cases = CASES if "all" in options.cases else options.cases
    if unknown := set(options.cases) - set(CASES):
        parser.error(f"no such case: {', '.join(sorted(unknown))}")
    if min(options.members, options.repeat) < 1:
        parser.error("--members and --repeat must be at least 1")
    if not options.no_peers and not (find_spec("ifctester") and find_spec("ifcclash")):
        parser.error('install the peers with `pip install -e ".[benchmark]"`, or give --no-peers')
    return options


def _beside_peers(
    folder: Path, body: str, options: argparse.Namespace, further: Mapping[str, partial[Usage]]
) -> None:
    """Print its table, and one for the `further` runs, which take their turns with these."""
    _generate(folder, members=options.members, body=body)
    runs = {
        tables.JSON: partial(programs.bimcheck, folder, "--format", "json"),
        tables.DEFAULT: partial(programs.bimcheck, folder),
    }
    if not options.no_peers:
        peers = partial(programs.ifctester, folder), partial(programs.ifcclash, folder)
        runs.update(zip(tables.PEERS, peers, strict=True))
    usages = _medians({**runs, **further}, options.repeat)
    others = {title: usages.pop(title) for title in further}
    megabytes = (folder / "frame.ifc").stat().st_size / 1e6
    title = f"{options.members:,} {'Breps' if body == 'brep' else 'extrusions'}, {megabytes:.0f} MB"
    print(f"\n{tables.beside_peers(title, usages)}", flush=True)
    if others:
        print(f"\n{tables.further(others, usages[tables.DEFAULT])}", flush=True)


def _houses(folder: Path, repeat: int) -> None:
    """Real exports with their project files, beside a process that only opens them."""
    if not os.environ.get(_REFERENCE):
        _progress(f"The houses are left out, since {_REFERENCE} is not set")
        return
    folder.mkdir(parents=True, exist_ok=True)
    reference, usages = Path(os.environ[_REFERENCE]).resolve(), {}
    for house in _HOUSES:
        model, project = reference / "models" / f"{house}.ifc", reference / "projects" / f"{house}.toml"
        runs = {
            house: partial(programs.bimcheck, folder, "--config", str(project), model=str(model)),
            "opening": partial(programs.opening, folder, model),
        }
        medians = _medians(runs, repeat)
        usages[house] = medians[house], medians["opening"]
    print(f"\n{tables.houses(usages)}")


def _generate(folder: Path, **building: Any) -> Path:
    """In a process of its own, whose memory the timed ones then do not inherit."""
    _progress(f"Writing {folder.name}")
    folder.mkdir(parents=True, exist_ok=True)
    call = f"b.write(b.Building(**{building!r}), b.Path(sys.argv[1]))"
    command = [sys.executable, "-c", f"import sys, benchmarks.building as b; {call}", str(folder.resolve())]
    run(command, cwd=Path(__file__).parent.parent, check=True)
    return folder


def _medians(runs: Mapping[str, partial[Usage]], repeat: int) -> dict[str, Usage]:
    """The programs take turns, so that a change in the machine's speed meets them all."""
    usages: dict[str, list[Usage]] = {name: [] for name in runs}
    for _ in range(repeat):
        for name, timed in runs.items():
            _progress(f"Running {name}")
            usages[name].append(timed())
    medians = {name: sorted(taken)[repeat // 2] for name, taken in usages.items()}
    for name, timed in runs.items():
        if timed.func is programs.bimcheck:
            _progress(f"Watching the memory of {name}")
            medians[name] = medians[name]._replace(peak_bytes=timed(watched=True).peak_bytes)
    return medians


def _progress(step: str) -> None:
    print(step, file=sys.stderr, flush=True)


if __name__ == "__main__":
    main()
