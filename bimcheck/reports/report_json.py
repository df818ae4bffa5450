"""`report.json`, with one element, connection or result on each line, so that it can be searched."""

import json
from collections.abc import Iterator
from pathlib import Path

from bimcheck.common.files import replacing
from bimcheck.common.text import Translate
from bimcheck.engine.report import Report
from bimcheck.reports.findings import requests
from bimcheck.review.saving import as_saved

_BATCH = 2000
# ASCII only: on Windows, scripts open files in the local code page unless they are told otherwise.
_encode = json.JSONEncoder(check_circular=False, allow_nan=False).encode


def write(report: Report, path: Path, translate: Translate = str) -> None:
    """In English whatever the language, since scripts and later runs read it."""
    saved = as_saved(report)
    saved["supply_next"] = [
        {"input": r.name, "checks": r.checks, "elements": len(r.elements), "how": str(r.how)}
        for r in requests(report)
    ]
    with replacing(path) as stream:
        for index, (key, value) in enumerate(saved.items()):
            stream.write(f'{"," if index else "{"}\n"{key}": '.encode())
            stream.writelines(piece.encode() for piece in _pieces(value))
        stream.write(b"\n}\n")


def _pieces(value: object) -> Iterator[str]:
    if not (isinstance(value, list) and value and isinstance(value[0], dict)):
        yield _encode(value)
        return
    # Encoding in batches is three times as fast as entry by entry. No string holds a bare quote, so
    # this finds only the seams between entries.
    opening = f'{{"{next(iter(value[0]))}": '
    for start in range(0, len(value), _BATCH):
        entries = _encode(value[start : start + _BATCH])[1:-1]
        yield ("," if start else "[") + "\n " + entries.replace(f", {opening}", f",\n {opening}")
    yield "\n]"
