"""The options that several commands take."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from bimcheck.cli import console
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


class Language(StrEnum):
    EN = "en"
    DE = "de"


def _speak(language: Language) -> str:
    console.speak(language.value)
    return language.value


Lang = Annotated[
    Language,
    typer.Option(
        case_sensitive=False, help="The language of messages and reports.", callback=_speak, is_eager=True
    ),
]
