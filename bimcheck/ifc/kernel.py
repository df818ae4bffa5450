"""Meshes with OpenCASCADE, in a process of its own: a solid that crashes or stalls it costs one element.

This file is also that process's script, and so imports nothing of bimcheck.
"""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import suppress
from typing import IO, cast

Buffers = tuple[bytes, bytes]
"""Vertices as float64 in metres, and faces as uint32."""


def mesh_exactly(model: bytes, ids: list[int], seconds: float) -> dict[int, Buffers]:
    """Each solid may take `seconds`. One that fails is absent."""
    found: dict[int, Buffers | None] = {}
    while len(found) < len(ids):
        waiting = ids[len(found) :]
        answers = list(_answers(model, waiting, seconds))
        if not answers:
            break  # It did not even open the model.
        found |= zip(waiting, [*answers[1:], None], strict=False)
    return {step_id: buffers for step_id, buffers in found.items() if buffers}


def _answers(model: bytes, ids: list[int], seconds: float) -> Iterator[Buffers | None]:
    """None once the model is open, then one answer for each id until the process ends."""
    pipe, command = subprocess.PIPE, [sys.executable, "-P", __file__]
    with (
        suppress(OSError),
        subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL) as process,
    ):
        try:
            with cast(IO[bytes], process.stdin) as requests:
                pickle.dump((model, ids), requests)
            for _ in range(len(ids) + 1):
                watchdog = threading.Timer(seconds, process.kill)
                watchdog.start()
                try:
                    yield pickle.load(cast(IO[bytes], process.stdout))
                except (EOFError, pickle.UnpicklingError):
                    return
                finally:
                    watchdog.cancel()
        finally:
            process.kill()


def _serve() -> None:
    # Native code prints to standard output, so the answers take a copy of it.
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    model, ids = pickle.load(sys.stdin.buffer)

    import ifcopenshell.geom

    def answer(buffers: Buffers | None) -> None:
        pickle.dump(buffers, answers)
        answers.flush()

    file = ifcopenshell.file.from_string(model.decode("ascii"))
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    settings.set("apply-default-materials", False)
    answer(None)
    for step_id in ids:
        element = file.by_id(step_id)
        try:
            shape = ifcopenshell.geom.create_shape(
                settings, element, element.Representation.Representations[0]
            )
            answer((shape.geometry.verts_buffer, shape.geometry.faces_buffer))  # type: ignore[union-attr]
        except RuntimeError:
            answer(None)


if __name__ == "__main__":
    _serve()
