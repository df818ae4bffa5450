"""`report.html`: one page that works offline, with the findings, a 3D view and calculation sheets."""

from collections.abc import Callable, Sequence
from functools import partial
from importlib.resources import files
from operator import call
from pathlib import Path
from typing import Any

from bimcheck.common.files import replacing
from bimcheck.common.formula import Document
from bimcheck.common.memory import held, room
from bimcheck.common.sharing import shared_map
from bimcheck.common.text import Text, Translate
from bimcheck.engine.report import Report
from bimcheck.reports.findings import findings
from bimcheck.reports.html.catalogue import Catalogue
from bimcheck.reports.html.geometry import scene_of
from bimcheck.reports.html.overview import overview
from bimcheck.reports.html.packing import Phrases, packed, packed_json
from bimcheck.reports.html.structure import StructureRows
from bimcheck.reports.html.templates import template_of
from bimcheck.reports.html.wind import WindRows
from bimcheck.reports.html.words import SCRIPT_WORDS, WORDS

_TOUCHED = 0.4
"""Of the memory, by making the page. Beside a copy all of that is held twice, and until the page is done."""
_STYLES = ("page.css", "sheet.css")
_SCRIPTS = (
    "dom.js", "data.js", "meshes.js", "camera.js", "renderer.js", "colours.js", "viewer.js", "tables.js",
    "inspector.js", "structure.js", "wind.js", "drawings.js", "sheet.js", "main.js",
)  # fmt: skip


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
    """All that does not wait for the sheets."""
    found = findings(report.results)
    phrases = Phrases(translate)
    catalogue = Catalogue(report, found, phrases)
    structure = StructureRows(report, catalogue.elements, phrases)
    wind = WindRows(report, catalogue.elements)
    scene = scene_of(catalogue.elements, [*structure.mark_meshes, *wind.meshes])
    data = {
        **catalogue.data(),
        "structure": structure.data(),
        "wind": wind.data(),
        "words": {key: translate(text.template) for key, text in SCRIPT_WORDS.items()},
        "origin": scene.origin,
        "phrases": phrases.rows,
    }
    template = template_of(
        _assets("page.html.jinja"),
        _assets(*_SCRIPTS),
        lambda text: text.render(translate),
        {"sentence": Phrases(translate).sentence},
    )
    fill_in = partial(
        template, **overview(report, found), keys=catalogue.keys, words=WORDS, style=_assets(*_STYLES)
    )
    return fill_in, {"data": packed_json(data), "meshes": packed(scene.meshes)}, scene.note


def _assets(*names: str) -> str:
    folder = files(__name__) / "assets"
    return "\n".join((folder / name).read_text(encoding="utf-8") for name in names)
