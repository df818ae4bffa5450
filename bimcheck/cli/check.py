"""`bimcheck check`."""

import io
import os
import sys
from collections.abc import Sequence
from contextlib import redirect_stderr
from importlib import import_module
from pathlib import Path
from typing import Annotated

import typer

from bimcheck.cli import bcf, console
from bimcheck.cli.options import Config, ForceTable, Gate, Lang, Language, Whole
from bimcheck.cli.outputs import DEFAULT_FOLDER, DEFAULT_FORMATS, Target, format_names, plan, write_all
from bimcheck.cli.paths import expanded
from bimcheck.common.text import msg
from bimcheck.reports.formats import FORMATS
from bimcheck.reports.lines import Line, Section
from bimcheck.review.gate import ExitStatus, FailOn, exit_status


def check(
    models: Annotated[list[Path], typer.Argument(metavar="MODEL", help="The IFC files of one building.")],
    config: Config = None,
    forces: ForceTable = None,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the outputs.")] = DEFAULT_FOLDER,
    formats: Annotated[
        str, typer.Option("--format", metavar="LIST", help=f"Comma-separated: {', '.join(FORMATS)}.")
    ] = DEFAULT_FORMATS,
    baseline: Annotated[
        Path | None,
        typer.Option(metavar="REPORT.json", help="An earlier report: fail only on what is new or worse."),
    ] = None,
    bcf_from: bcf.Returned = None,
    bcf_version: bcf.VersionOption = bcf.BcfVersion.V2_1,
    fail_on: Gate = FailOn.FAIL,
    whole: Whole = False,
    all_sheets: Annotated[
        bool, typer.Option("--all-sheets", help="Put every calculation of a large model into report.html.")
    ] = False,
    lang: Lang = Language.EN,
) -> None:
    """Check the timber in a model and write the reports.

    Exit status: 0 no rule failed, 1 a rule failed, 2 input refused, 3 a plugin or bimcheck broke,
    4 no timber was found.
    """
    _import_ifcopenshell()
    from bimcheck import pipeline
    from bimcheck.reports.summary import summary

    models = pipeline.distinct(expanded(models))
    targets = plan(
        bcf.among(format_names(formats), bcf_from), out, models, (config, forces, baseline, bcf_from)
    )
    options = {
        "junit": {"fail_on": fail_on},
        "bcf": bcf.options(targets, bcf_from, bcf_version),
        "html": {"all_sheets": all_sheets},
    }
    with console.progress() as progress:
        report = pipeline.check(*models, config=config, forces=forces, baseline=baseline, progress=progress)
        refused = write_all(report, targets, options, progress)
    written = [target for target in targets if target not in refused]
    console.show([*summary(report, whole=whole), *_written(out, written)])
    status = exit_status(report, fail_on)
    for error in refused.values():
        console.complain(error.text)
    raise typer.Exit(ExitStatus.REFUSED if refused and status is not ExitStatus.BROKE else status)


def _import_ifcopenshell() -> None:
    """Where it finds lark, it builds a parser that nothing here uses. Where it does not, it says so."""
    sys.modules.setdefault("lark", None)  # type: ignore[arg-type]
    try:
        with redirect_stderr(io.StringIO()):
            import_module("bimcheck.ifc.grammar")
    finally:
        if sys.modules["lark"] is None:
            del sys.modules["lark"]


def _written(out: Path, targets: Sequence[Target]) -> list[Section]:
    if not targets:
        return []
    names = ", ".join(target.path.name for target in targets)
    spared = [
        Line(msg("{name} is an input of this run, so it is left as it was", name=target.spares.name))
        for target in targets
        if target.spares
    ]
    return [Section(msg("Written to {folder}: {names}", folder=f"{out}{os.sep}", names=names), spared)]
