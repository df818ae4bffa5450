"""The options of `bimcheck check` that concern the issue list."""

from collections.abc import Iterable
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from bimcheck.cli.outputs import Target

_FORMAT = "bcf"


class BcfVersion(StrEnum):
    V2_1 = "2.1"
    V3_0 = "3.0"


Returned = Annotated[
    Path | None, typer.Option(metavar="FILE", help="The issue list as it came back from the team.")
]
VersionOption = Annotated[BcfVersion, typer.Option(help="The version of BCF to write.")]


def among(formats: list[str], returned: Path | None) -> list[str]:
    """Whoever names a list to carry on wants one written."""
    return [*formats, _FORMAT] if returned and _FORMAT not in formats else formats


def options(targets: Iterable[Target], returned: Path | None, version: BcfVersion) -> dict[str, Any]:
    """The earlier lists are read now, so that a broken one is refused before any output is written."""
    for target in targets:
        if target.format == _FORMAT and (returned or target.path.is_file()):
            from bimcheck.reports.bcf import read_history

            return {"history": read_history(returned, target.path, version.value)}
    return {"version": version.value}
