"""The Markdown tables of docs/speed.md."""

import os
import platform
import re
from collections.abc import Iterable, Mapping, Sequence
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

from benchmarks.programs import Usage

JSON = "bimcheck, `--format json`"
DEFAULT = "bimcheck, default outputs"
PEERS = ("IfcTester, four properties", "IfcClash, 3 mm clearance")

_USAGE = ("Time", "CPU time", "Peak memory", "Found")


def machine(repeat: int) -> str:
    versions = ", ".join(filter(None, map(_version, ("bimcheck", "ifctester", "ifcclash", "ifcopenshell"))))
    runs = f"The median of {repeat} runs" if repeat > 1 else "One run"
    return (
        f"{runs} each on {_processor()}, {os.cpu_count()} cores, {platform.system()}, "
        f"Python {platform.python_version()}.\n{versions}."
    )


def beside_peers(title: str, usages: Mapping[str, Usage]) -> str:
    """With a last column that says how many times as fast as the two peers together bimcheck is."""
    peers = sum(usages[name].seconds for name in PEERS if name in usages)
    rows = [
        (name, *_cells(usage), f"{peers / usage.seconds:.1f} ×" if peers and name not in PEERS else "")
        for name, usage in usages.items()
    ]
    return _table((title, *_USAGE, "Faster than both"), rows)


def further(usages: Mapping[str, Usage], standard: Usage) -> str:
    rows = [
        (
            name,
            *_cells(u),
            f"{u.seconds / standard.seconds:.2f} ×",
            f"{u.peak_bytes / standard.peak_bytes:.1f} ×",
        )
        for name, u in usages.items()
    ]
    return _table(("Default outputs", *_USAGE, "Time against standard", "Memory against standard"), rows)


def houses(usages: Mapping[str, tuple[Usage, Usage]]) -> str:
    rows = [
        (f"`{name}`", *_cells(u), f"{opening.seconds:.2f} s", f"{u.seconds / opening.seconds:.1f} ×")
        for name, (u, opening) in usages.items()
    ]
    return _table(("Default outputs", *_USAGE, "Only opening it", "Time against that"), rows)


def _cells(usage: Usage) -> tuple[str, ...]:
    return (
        f"{usage.seconds:.1f} s",
        f"{usage.cpu_seconds:.1f} s",
        f"{usage.peak_bytes / 1e9:.2f} GB",
        usage.found,
    )


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [f"| {' | '.join(row)} |" for row in (header, *rows)]
    return "\n".join([lines[0], "|---" * len(header) + "|", *lines[1:]])


def _version(package: str) -> str:
    try:
        return f"{package} {version(package)}"
    except PackageNotFoundError:
        return ""


def _processor() -> str:
    listing = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.+)", listing.read_text()) if listing.exists() else None
    return named[1] if named else platform.processor() or platform.machine()
