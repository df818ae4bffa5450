"""`summary.md`: the terminal's summary, for a merge request or a job's page."""

import re
from pathlib import Path

from bimcheck.common.files import replacing
from bimcheck.common.text import Text, Translate
from bimcheck.engine.report import Report
from bimcheck.reports.lines import printable
from bimcheck.reports.summary import summary

# An underscore within a word is no emphasis, and `N_Ed` is easier to read without a backslash.
_MARKUP = re.compile(r"[\\`*\[\]<>|#&~$@!]|(?<![^\W_])_|_(?![^\W_])|:(?=//)")


def write(report: Report, path: Path, translate: Translate = str) -> None:
    def words(text: Text) -> str:
        return _MARKUP.sub(r"\\\g<0>", printable(text.render(translate)))

    blocks = []
    for index, section in enumerate(summary(report)):
        blocks.append(f"{'###' if index else '##'} {words(section.title)}")
        items = []
        for line in section.lines:
            label = f"**{words(line.label)}** " if line.label else ""
            detail = f"  \n  {words(line.detail)}" if line.detail else ""
            items.append(f"- {label}{words(line.text)}{detail}")
        blocks.append("\n".join(items))
    with replacing(path) as stream:
        stream.write(("\n\n".join(filter(None, blocks)) + "\n").encode())
