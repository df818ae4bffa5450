"""Meshes with OpenCASCADE, in processes of their own: a solid that crashes or stalls it costs one element.

This file is also the script of those processes, and so imports nothing of bimcheck.
"""

import atexit
import os
import pickle
import signal
import subprocess
import sys
import threading
from collections import deque
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import IO, Any, cast

Buffers = tuple[bytes, bytes]
"""Vertices as float64 in metres, and faces as uint32."""

_SOLIDS_WORTH_A_PROCESS = 40
_MOST_PROCESSES = 8
_SECONDS_TO_OPEN = 600.0
_DIGITS = 8
_FAILURES = ("[error]", "No longer attempting boolean operation")
"""In the log. A cut that it gives up is a mere notice."""


class _Ended(Exception):
    """The process crashed, or ran out of time."""


class _Copy:
    """A forked process. It has ifcopenshell loaded, which a new one takes a third of a second for."""

    def __init__(self) -> None:
        (requests, asking), (hearing, answers) = os.pipe(), os.pipe()
        self._pid, self._has_ended = os.fork(), False
        if not self._pid:
            try:
                os.dup2(requests, 0)
                os.dup2(answers, 1)
                os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
                os.closerange(3, os.sysconf("SC_OPEN_MAX"))
                _serve()
            finally:
                os._exit(0)
        os.close(requests)
        os.close(answers)
        self.stdin, self.stdout = os.fdopen(asking, "wb"), os.fdopen(hearing, "rb")

    def kill(self) -> None:
        if not self._has_ended:
            os.kill(self._pid, signal.SIGKILL)

    def wait(self) -> None:
        if not self._has_ended:
            self._has_ended = True
            with suppress(ChildProcessError):
                os.waitpid(self._pid, 0)


class _Worker:
    def __init__(self, fork: bool) -> None:
        pipe, command = subprocess.PIPE, [sys.executable, "-P", __file__]
        self.process = (
            _Copy() if fork else subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL)
        )
        self._requests = cast(IO[bytes], self.process.stdin)
        self._answers = cast(IO[bytes], self.process.stdout)

    def ask(self, request: bytes | int, seconds: float) -> Buffers | None:
        """Open a model, or mesh the element of that id in it."""
        watchdog = threading.Timer(seconds, self.process.kill)
        watchdog.daemon = True
        watchdog.start()
        try:
            pickle.dump(request, self._requests)
            self._requests.flush()
            return cast(Buffers | None, pickle.load(self._answers))
        except (EOFError, OSError, pickle.UnpicklingError):
            self.close()
            raise _Ended from None
        finally:
            watchdog.cancel()

    def close(self) -> None:
        self.process.kill()
        with suppress(OSError):
            self._requests.close()
        self._answers.close()
        self.process.wait()


_idle: list[_Worker] = []
"""Kept for the next model, since starting one takes half a second."""


@atexit.register
def _close_idle() -> None:
    while _idle:
        _idle.pop().close()


def mesh_exactly(model: bytes, ids: list[int], seconds: float, *, fork: bool) -> dict[int, Buffers]:
    """Each solid may take `seconds`. One that fails is absent."""
    waiting = deque(ids)
    found: dict[int, Buffers | None] = {}
    count = min(len(ids) // _SOLIDS_WORTH_A_PROCESS + 1, os.cpu_count() or 1, _MOST_PROCESSES)
    with ThreadPoolExecutor(count) as threads:
        try:
            for job in [threads.submit(_work, model, waiting, found, seconds, fork) for _ in range(count)]:
                job.result()
        finally:
            waiting.clear()
    if fork:
        _close_idle()  # A copy would hold on to the memory that this process has now.
    return {step_id: buffers for step_id in ids if (buffers := found.get(step_id))}


def _work(
    model: bytes, waiting: deque[int], found: dict[int, Buffers | None], seconds: float, fork: bool
) -> None:
    while waiting:
        worker = _opened(model, fork)
        if worker is None:
            return
        with suppress(_Ended):
            with suppress(IndexError):
                while True:
                    step_id = waiting.popleft()
                    found[step_id] = worker.ask(step_id, seconds)
            worker.ask(b"", seconds)
            _idle.append(worker)


def _opened(model: bytes, fork: bool) -> _Worker | None:
    with suppress(IndexError, _Ended):
        worker = _idle.pop()
        worker.ask(model, _SECONDS_TO_OPEN)
        return worker
    with suppress(_Ended):
        worker = _Worker(fork)
        worker.ask(model, _SECONDS_TO_OPEN)
        return worker
    return None


class _Model:
    """An open file in the serving process. Of bodies that differ only in their place, one is meshed."""

    def __init__(self, text: bytes) -> None:
        import ifcopenshell.geom

        self._library: Any = ifcopenshell
        self._file = ifcopenshell.file.from_string(text.decode("ascii"))
        self._settings = ifcopenshell.geom.settings()
        self._settings.set("use-world-coords", True)
        self._settings.set("apply-default-materials", False)
        self._settings.set("mesher-angular-deflection", 0.35)  # A circle gets 36 sides, as in ifclite-geom.
        self._numbers: dict[object, int] = {}
        self._number_of: dict[int, int] = {}
        self._meshed: dict[object, tuple[Any, Buffers]] = {}

    def mesh(self, step_id: int) -> Buffers | None:
        element: Any = self._file.by_id(step_id)
        body, place = element.Representation.Representations[0], self._place(element)
        likeness = None
        with suppress(RecursionError):
            likeness = None if place is None else self._likeness(body)
        if likeness in self._meshed:
            return _moved(*self._meshed[likeness], place)
        self._library.get_log()
        try:
            shape = self._library.geom.create_shape(self._settings, element, body)
        except RuntimeError:
            return None
        # After an error it goes on without the item or the cut that failed.
        if self._has_failed():
            return None
        buffers = shape.geometry.verts_buffer, shape.geometry.faces_buffer
        if likeness is not None:
            self._meshed[likeness] = place, buffers
        return buffers

    def _has_failed(self) -> bool:
        log = self._library.get_log()
        return any(sign in log for sign in _FAILURES)

    def _place(self, element: Any) -> Any:
        """Its matrix. None where more than body and place decide about the mesh."""
        placement = element.ObjectPlacement
        if element.HasOpenings or not placement or not placement.is_a("IfcLocalPlacement"):
            return None
        self._library.get_log()
        try:
            matrix = self._library.geom.map_shape(self._settings, placement).components
        except RuntimeError:
            return None
        return None if self._has_failed() else matrix

    def _likeness(self, value: Any) -> object:
        """The same for values that differ only in their ids and in the noise of their numbers."""
        if isinstance(value, float):
            return round(value, _DIGITS)
        if isinstance(value, tuple):
            return tuple(map(self._likeness, value))
        if not isinstance(value, self._library.entity_instance):
            return value
        number = self._number_of.get(value.id()) if value.id() else None
        if number is None:
            content = value.is_a(), *map(self._likeness, value)
            number = self._number_of[value.id()] = self._numbers.setdefault(content, len(self._numbers))
        return (number,)


def _moved(old: Any, buffers: Buffers, new: Any) -> Buffers:
    import numpy as np

    before, after = np.array(old), np.array(new)
    local = np.linalg.solve(before[:3, :3], (np.frombuffer(buffers[0]).reshape(-1, 3) - before[:3, 3]).T)
    return ((after[:3, :3] @ local).T + after[:3, 3]).tobytes(), buffers[1]


def _serve() -> None:
    # Native code prints to standard output, so the answers take a copy of it.
    requests, answers = os.fdopen(0, "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    model = None
    with suppress(EOFError):
        while True:
            request = pickle.load(requests)
            if isinstance(request, bytes):
                model = _Model(request) if request else None
            pickle.dump(model.mesh(request) if model and isinstance(request, int) else None, answers)
            answers.flush()


if __name__ == "__main__":
    _serve()
