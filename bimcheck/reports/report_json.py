"""`report.json`, with one element, connection or result on each line, so that it can be searched."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from bimcheck.common.encoding import as_ascii_json
from bimcheck.common.files import replacing
from bimcheck.common.sharing import shared_map
from bimcheck.common.text import Translate
from bimcheck.engine.report import Report
from bimcheck.reports.findings import requests
from bimcheck.review.saving import as_saved, saved_elements, saved_results

_BATCH = 250
_BATCHES_HELD = 200


def write(report: Report, path: Path, translate: Translate = str) -> None:
    """In English whatever the language, since scripts and later runs read it.

    ASCII only: on Windows, scripts open files in the local code page unless they are told otherwise.
    """
    saved = as_saved(report, whole=False)
    long: dict[str, Callable[..., list[Any]]] = {"elements": saved_elements, "results": saved_results}
    saved["supply_next"] = [
        {"input": r.name, "checks": r.checks, "elements": len(r.elements), "how": str(r.how)}
        for r in requests(report)
    ]
    with replacing(path) as stream:
        for index, (key, value) in enumerate(saved.items()):
            stream.write(f'{"," if index else "{"}\n"{key}": '.encode())
            if key in long and report.elements:
                stream.writelines(_listed(report.elements, partial(long[key], report)))
            elif isinstance(value, list) and value and isinstance(value[0], dict):
                stream.writelines(_listed(value, list))
            else:
                stream.write(as_ascii_json(value))
        stream.write(b"\n}\n")


def _listed(items: Sequence[Any], entries_of: Callable[[Any], list[Any]]) -> Iterator[bytes]:
    def encoded(start: int) -> bytes:
        # No string holds a bare quote, so this finds only the seams between entries.
        entries = entries_of(items[start : start + _BATCH])
        opening = f'{{"{next(iter(entries[0]))}": '.encode()
        text = as_ascii_json(entries).replace(b", " + opening, b",\n " + opening)
        return b"".join((b",\n " if start else b"[\n ", memoryview(text)[1:-1]))

    starts = range(0, len(items), _BATCH)
    for first in range(0, len(starts), _BATCHES_HELD):
        yield from shared_map(encoded, starts[first : first + _BATCHES_HELD])
    yield b"\n]"
