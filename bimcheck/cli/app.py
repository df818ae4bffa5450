"""The commands, and the one place where an exception becomes a message and an exit status."""

import atexit
import gc
import os
import signal
import sys
import traceback
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from bimcheck.cli import check, diff, explain, force_table, init, requirements, schema
from bimcheck.cli.console import complain, prepare_streams, speak
from bimcheck.common.errors import InputError
from bimcheck.common.sharing import second_core, wait_for_the_copies
from bimcheck.common.text import msg
from bimcheck.common.version import __version__
from bimcheck.review.gate import ExitStatus

DEBUG = "BIMCHECK_DEBUG"

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)
app.command()(check.check)
app.command()(init.init)
app.command()(requirements.requirements)
app.command()(force_table.force_table)
app.command()(explain.explain)
app.command()(explain.rules)
app.command()(diff.diff)
app.command()(schema.schema)


def _version(asked: bool) -> None:
    if asked:
        typer.echo(f"bimcheck {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", help="Show the version.", callback=_version, is_eager=True)
    ] = False,
) -> None:
    """Verify the timber in IFC models against Eurocode 5 and each product's approval.

    Start with: bimcheck check MODEL.ifc
    """


def command() -> None:
    """The program. It ends without freeing its objects one by one, which takes a second on a large model."""
    sys.exit(_in_own_process(int if sys.gettrace() or sys.getprofile() else _leave))


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command and give its exit status. Without `arguments` it has the process to itself."""
    return _in_own_process(int) if arguments is None else _run(arguments)


def _leave(status: int) -> int:
    wait_for_the_copies()
    atexit._run_exitfuncs()
    for stream in (sys.stdout, sys.stderr):
        with suppress(OSError, ValueError, AttributeError):
            stream.flush()
    os._exit(status)


def _in_own_process(end_with: Callable[[int], int]) -> int:
    # A cancelled CI job then clears its drafts away, as after Ctrl+C.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    # Nearly everything lives to the end, and looking through it for cycles takes seconds on a large model.
    gc.disable()
    # The matrices are small, and threads that wait for larger ones would only take the second core.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if sys.platform != "win32":  # Few of the many functions in ifcopenshell's libraries are ever called.
        sys.setdlopenflags(os.RTLD_LAZY)
    # pydantic would search all installed packages for plugins of its own.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    with second_core():
        status = _run(None, end_with)
    gc.freeze()
    return status


def _run(arguments: Sequence[str] | None, end_with: Callable[[int], int] = int) -> int:
    prepare_streams()
    speak("en")
    try:
        typer.main.get_command(app).main(arguments, prog_name="bimcheck", windows_expand_args=False)
    except SystemExit as end:
        if end.code == ExitStatus.INTERRUPTED:
            complain(msg("interrupted; no output is left half written"))
        return end_with(end.code if isinstance(end.code, int) else ExitStatus.BROKE)
    except InputError as error:
        complain(error.text)
        return ExitStatus.REFUSED
    except MemoryError:
        complain(msg("the memory ran out; check the building in parts"))
    except Exception as error:
        if os.environ.get(DEBUG):
            raise
        place = traceback.extract_tb(error.__traceback__)[-1]
        complain(
            msg(
                "internal error in {file}, line {line}: {error}. Please report it; {debug}=1 shows more",
                file=Path(place.filename).name,
                line=place.lineno,
                error=f"{type(error).__name__}: {error}",
                debug=DEBUG,
            )
        )
    return ExitStatus.BROKE
