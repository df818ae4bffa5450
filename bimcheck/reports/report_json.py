"""`report.json`, with one element, connection or result on each line, so that it can be searched."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any

from bimcheck.common.encoding import as_ascii_json
from bimcheck.common.files import replacing
from bimcheck.common.sharing import may_fork, shared_map
from bimcheck.common.text import Translate
from bimcheck.engine.report import Report
from bimcheck.reports.findings import requests
from bimcheck.review.saving import Entries, as_saved

_BATCH = 20
"""Small enough to stay in the processor's cache."""
_BATCHES_HELD = 2000
_BATCHES_AT_ONCE = 25


def write(report: Report, path: Path, translate: Translate = str) -> None:
    """In English whatever the language, since scripts and later runs read it.

    ASCII only: on Windows, scripts open files in the local code page unless they are told otherwise.
    """
    saved, entries = as_saved(report, whole=False), Entries(report)
    long: dict[str, Callable[..., list[Any]]] = {"elements": entries.elements, "results": entries.results}
    saved["supply_next"] = [
        {"input": r.name, "checks": r.checks, "elements": len(r.elements), "how": str(r.how)}
        for r in requests(report)
    ]
    with replacing(path) as stream:
        for index, (key, value) in enumerate(saved.items()):
            stream.write(f'{"," if index else "{"}\n"{key}": '.encode())
            if key in long and report.elements:
                stream.writelines(_listed(report.elements, long[key]))
            elif isinstance(value, list) and value and isinstance(value[0], dict):
                stream.writelines(_listed(value, list))
            else:
                stream.write(as_ascii_json(value))
        stream.write(b"\n}\n")


def _listed(items: Sequence[Any], entries_of: Callable[[Any], list[Any]]) -> Iterator[bytes]:
    def encoded(start: int) -> bytes:
        text = as_ascii_json(*entries_of(items[start : start + _BATCH]), separator=b",\n ")
        return (b",\n " if start else b"[\n ") + text

    starts = range(0, len(items), _BATCH)
    held = _BATCHES_HELD if may_fork() else 1
    for first in range(0, len(starts), held):
        yield from shared_map(encoded, starts[first : first + held], at_once=_BATCHES_AT_ONCE)
    yield b"\n]"
