"""`calculation.html`: the structural calculation by positions, which prints on A4."""

import re
from collections.abc import Sequence
from importlib.resources import files
from pathlib import Path

from markupsafe import Markup, escape

from bimcheck.common.files import replacing
from bimcheck.common.text import Text, Translate, Worded
from bimcheck.engine.report import Report
from bimcheck.reports.calculation.blocks import Chapter
from bimcheck.reports.calculation.checks import Checks
from bimcheck.reports.calculation.front import basis, scope, title_page
from bimcheck.reports.calculation.handover import joints, supports
from bimcheck.reports.calculation.loading import load_assumptions
from bimcheck.reports.calculation.names import renamings
from bimcheck.reports.calculation.positions import Positions, overview_of, plans
from bimcheck.reports.calculation.site import bracing
from bimcheck.reports.findings import findings
from bimcheck.reports.html.overview import overview
from bimcheck.reports.html.packing import Phrases
from bimcheck.reports.html.templates import template_of
from bimcheck.reports.html.words import CALCULATION_WORDS
from bimcheck.reports.notation import Notation

_INDEXED = re.compile(r"\b([ckqs])_(w|k|p|pe|pi)\b")
_SHORT_MATHS = 330
"""In letters of MathML: about six numbers."""


def write(report: Report, path: Path, translate: Translate = str) -> None:
    say, phrases = Notation(translate, renamings(report)), Phrases(translate)
    checks = Checks(report, phrases, say)
    calculated = list(map(Positions(report, checks, say).chapter, report.positions))
    summary = overview(report, findings(report.results))
    parts: list[Chapter | None] = [
        basis(report, summary, checks, say),
        scope(summary),
        load_assumptions(report, say),
        overview_of(report, say),
        *plans(report, say),
        *calculated,
        bracing(report, say),
        joints(report, say),
        supports(report, say),
    ]
    maths = checks.steps.all_maths()

    def sentence(text: Worded) -> str:
        return phrases.sentence(say.worded(text)) if isinstance(text, Text) else say(text)

    def briefly(sides: Sequence[int]) -> list[int]:
        """The symbol and the result, and between them the numbers unless they are long."""
        numbers = [side for side in sides[2:-1] if len(maths[side]) < _SHORT_MATHS]
        return [sides[0], *numbers, sides[-1]]

    template = template_of(
        _asset("calculation.html.jinja"),
        _asset("calculation.js"),
        say,
        {
            "sentence": sentence,
            "css": _css_string,
            "briefly": briefly,
            "indices": lambda text: _with_indices(say(text)),
        },
    )
    page = template(
        **title_page(report, summary),
        chapters=[chapter for chapter in parts if chapter],
        words=CALCULATION_WORDS,
        say=say,
        steps=checks.steps.table.rows,
        maths=maths,
        phrases=phrases.rows,
        style=_asset("sheet.css", "bimcheck.reports.html") + _asset("calculation.css"),
    )
    with replacing(path) as stream:
        stream.write(page.encode())


def _asset(name: str, package: str = __name__) -> str:
    return (files(package) / "assets" / name).read_text(encoding="utf-8")


def _with_indices(text: str) -> Markup:
    """`q_p` in a heading or a note."""
    return Markup(_INDEXED.sub(r"\1<sub>\2</sub>", str(escape(text))))


def _css_string(text: str) -> str:
    """Nothing in it can end the string or the style sheet, or is changed by escaping for HTML."""
    return "".join(c if c.isalnum() or c == " " else f"\\{ord(c):06x} " for c in text[:70])
