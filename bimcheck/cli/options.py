"""The options that several commands take."""

from pathlib import Path
from typing import Annotated

import typer

from bimcheck.review.gate import FailOn

Config = Annotated[
    Path | None,
    typer.Option(metavar="FILE", help="The project file.  [default: bimcheck.toml beside the model]"),
]
ForceTable = Annotated[Path | None, typer.Option(metavar="FILE", help="A table of design forces.")]
Gate = Annotated[
    FailOn, typer.Option(case_sensitive=False, help="The mildest status that gives exit status 1.")
]
Whole = Annotated[bool, typer.Option("--all", help="Show every group of findings and every warning.")]
