"""`bimcheck schema`."""

import json
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from bimcheck.cli import console
from bimcheck.common.files import refuse_existing, replacing
from bimcheck.common.text import msg

_DIALECT = "https://json-schema.org/draft/2020-12/schema"


class Described(StrEnum):
    REPORT = "report"
    PROJECT = "project"


def schema(
    of: Annotated[
        Described, typer.Argument(metavar="WHAT", help="report.json or the project file.")
    ] = Described.REPORT,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write it here, not to the screen.")
    ] = None,
) -> None:
    """Print the JSON Schema of report.json or of the project file."""
    from bimcheck.engine.plugins import load_plugins
    from bimcheck.project.json_schema import project_schema
    from bimcheck.review.saved import report_adapter

    body = (
        report_adapter().json_schema() if of is Described.REPORT else project_schema(load_plugins().catalogue)
    )
    text = json.dumps({"$schema": _DIALECT} | body, indent=2)
    if out is None:
        console.verbatim(text)
        return
    content = f"{text}\n".encode()
    refuse_existing(out, unless=content)
    with replacing(out) as stream:
        stream.write(content)
    console.say(msg("Written: {names}", names=out))
