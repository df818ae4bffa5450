"""`report.html`: one page that works offline, with the findings, a 3D view and calculation sheets."""

from collections.abc import Callable, Sequence
from operator import call
from pathlib import Path
from typing import Any

from bimcheck.common.files import replacing
from bimcheck.common.formula import Document
from bimcheck.common.memory import held, room
from bimcheck.common.sharing import shared_map
from bimcheck.common.text import Text, Translate
from bimcheck.engine.report import Report
from bimcheck.reports.html.packing import packed_json

_TOUCHED = 0.4
"""Of the memory, by making the page. Beside a copy all of that is held twice, and until the page is done."""


def write(
    report: Report,
    path: Path,
    translate: Translate = str,
    *,
    all_sheets: bool = False,
    meanwhile: Sequence[Callable[[], None]] = (),
) -> None:
    """The sheets are made on the second core, if there is one. Both share the work to be done `meanwhile`."""
    jobs: list[Callable[[], Any]] = [
        lambda: _page(report, translate),
        *meanwhile,
        lambda: _sheets(report, translate, all_sheets),
    ]
    done = shared_map(call, jobs) if room() > _TOUCHED * held() else list(map(call, jobs))
    (fill_in, blocks, limit), *_, (sheets, documents, shortage) = done
    page = fill_in(
        documents=documents,
        limits=[note for note in (shortage, limit) if note],
        blocks=blocks | {"sheets": sheets},
    )
    with replacing(path) as stream:
        stream.write(page.encode())


def _sheets(report: Report, translate: Translate, every: bool) -> tuple[str, list[Document], Text | None]:
    from bimcheck.reports.html.sheets import Sheets  # by the process that makes them

    sheets = Sheets(report, translate, every=every)
    return packed_json(sheets.data()), sheets.documents, sheets.note


def _page(report: Report, translate: Translate) -> tuple[Callable[..., str], dict[str, str], Text | None]:
    from bimcheck.reports.html.page import page_of  # once the sheets are begun

    return page_of(report, translate)
