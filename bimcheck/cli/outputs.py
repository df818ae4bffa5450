"""Where each output goes, and writing them."""

import itertools
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import typer

from bimcheck.cli import console
from bimcheck.common.errors import InputError
from bimcheck.common.sharing import shared_map
from bimcheck.common.text import Text, msg
from bimcheck.reports.formats import FORMATS

if TYPE_CHECKING:
    from bimcheck.engine.report import Report

DEFAULT_FOLDER = Path("bimcheck-out")
DEFAULT_FORMATS = ",".join(name for name, output in FORMATS.items() if output.default)
_MANY = 2000
"""With more elements, both cores share report.json."""


class Target(NamedTuple):
    format: str
    path: Path
    model: int | None
    """Which of the models it is a copy of."""
    spares: Path | None
    """The input that lies where this output would have gone."""


def format_names(text: str) -> list[str]:
    names = list(dict.fromkeys(name.strip().lower() for name in text.split(",") if name.strip()))
    for name in names:
        if name not in FORMATS:
            raise typer.BadParameter(f"{name!r} is not one of {', '.join(FORMATS)}", param_hint="--format")
    return names


def plan(
    names: Iterable[str], out: Path, models: Sequence[Path], others: Iterable[Path | None]
) -> list[Target]:
    """A path for each output, which is neither a model nor one of the `others` that the run reads."""
    if any(folder.is_file() for folder in (out, *out.parents)):
        raise InputError(out, msg("the output folder cannot be made, because a file has its name"))
    inputs = [path for path in (*models, *others) if path and path.exists()]
    targets = []
    for name in names:
        output = FORMATS[name]
        for index, stem in enumerate(_stems(models)) if output.per_model else [(None, "")]:
            path = usual = out / output.file_name.format(model=stem)
            while path.exists() and any(map(path.samefile, inputs)):
                path = path.with_suffix(f".new{path.suffix}")
            targets.append(Target(name, path, index, None if path is usual else usual))
    return targets


def _stems(models: Sequence[Path]) -> list[str]:
    """`frame`, `frame-2`. Case does not tell names apart, as on Windows."""
    stems: dict[str, str] = {}
    for model in models:
        numbered = (f"{model.stem}-{number}" for number in itertools.count(2))
        stem = next(stem for stem in itertools.chain([model.stem], numbered) if stem.casefold() not in stems)
        stems[stem.casefold()] = stem
    return list(stems.values())


def write_all(
    report: "Report",
    targets: Sequence[Target],
    options: Mapping[str, Mapping[str, object]],
    progress: Callable[[Text], None],
) -> dict[Target, InputError]:
    """Write each output, with its format's `options`. One that is locked does not cost the others."""
    refused, owner = {}, os.getpid()

    def write(target: Target, **own: object) -> None:
        if os.getpid() == owner:
            progress(msg("Writing {name}", name=target.path.name))
        own |= {} if target.model is None else {"file": report.files[target.model]}
        try:
            FORMATS[target.format].write(
                report, target.path, console.translate, **own, **options.get(target.format, {})
            )
        except InputError as error:
            if os.getpid() != owner:
                raise
            refused[target] = error

    if page := next((target for target in targets if target.format == "html"), None):
        first = [target for target in targets if target.format == "json" and len(report.elements) > _MANY]
        for target in first:
            write(target)
        write(page, meanwhile=[partial(write, one) for one in targets if one not in (page, *first)])
    else:
        shared_map(write, targets)
    return {target: refused[target] for target in targets if target in refused}
