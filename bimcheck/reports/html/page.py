"""All of `report.html` that does not wait for the sheets."""

from collections.abc import Callable
from functools import partial
from importlib.resources import files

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

_STYLES = ("page.css", "sheet.css")
_SCRIPTS = (
    "dom.js", "data.js", "meshes.js", "camera.js", "renderer.js", "colours.js", "viewer.js", "tables.js",
    "inspector.js", "structure.js", "wind.js", "drawings.js", "sheet.js", "main.js",
)  # fmt: skip


def page_of(report: Report, translate: Translate) -> tuple[Callable[..., str], dict[str, str], Text | None]:
    """What fills it in, its blocks of data, and the note on what its view leaves out."""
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
    folder = files(__package__) / "assets"
    return "\n".join((folder / name).read_text(encoding="utf-8") for name in names)
