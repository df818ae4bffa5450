"""`report.json`, with one element, connection or result on each line, so that it can be searched."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import islice
from operator import call
from pathlib import Path
from typing import Any

from bimcheck.common.encoding import as_ascii_json
from bimcheck.common.files import replacing
from bimcheck.common.memory import room
from bimcheck.common.sharing import may_fork, shared_map
from bimcheck.common.text import Translate
from bimcheck.engine.report import Report
from bimcheck.reports.findings import requests
from bimcheck.review.saving import Entries, as_saved

_BATCH = 20
"""So many elements' entries stay in the processor's cache."""
_BATCHES_AT_ONCE = 25
_BYTES_OF_A_RESULT = 1500


def write(report: Report, path: Path, translate: Translate = str) -> None:
    """In English whatever the language, since scripts and later runs read it.

    ASCII only: on Windows, scripts open files in the local code page unless they are told otherwise.
    """
    entries, starts = Entries(report), range(0, len(report.elements), _BATCH)
    long: dict[str, Callable[..., list[Any]]] = {"elements": entries.elements, "results": entries.results}

    def batch(key: str, start: int) -> bytes:
        return _lines(long[key](report.elements[start : start + _BATCH]))

    jobs: list[Callable[[], Any]] = [partial(_all_else, report)]
    jobs += (partial(batch, key, start) for key in long for start in starts)
    # One process holds no more than a batch. Two hold the whole file until both are done.
    is_shared = may_fork() and len(report.results) * _BYTES_OF_A_RESULT < room()
    done = iter(shared_map(call, jobs, at_once=_BATCHES_AT_ONCE)) if is_shared else map(call, jobs)
    with replacing(path) as stream:
        for index, (key, text) in enumerate(next(done).items()):
            stream.write(f'{"," if index else "{"}\n"{key}": '.encode())
            stream.writelines(_listed(islice(done, len(starts))) if key in long and starts else text)
        stream.write(b"\n}\n")


def _all_else(report: Report) -> dict[str, Iterable[bytes]]:
    saved = as_saved(report, whole=False)
    saved["supply_next"] = [
        {"input": r.name, "checks": r.checks, "elements": len(r.elements), "how": str(r.how)}
        for r in requests(report)
    ]
    return {
        key: _listed([_lines(value)])
        if isinstance(value, list) and value and isinstance(value[0], dict)
        else [as_ascii_json(value)]
        for key, value in saved.items()
    }


def _lines(entries: Iterable[object]) -> bytes:
    return as_ascii_json(*entries, separator=b",\n ")


def _listed(batches: Iterable[bytes]) -> Iterator[bytes]:
    for index, lines in enumerate(batches):
        yield b",\n " if index else b"[\n "
        yield lines
    yield b"\n]"
