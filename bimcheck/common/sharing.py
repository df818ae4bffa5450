"""Sharing work with a forked copy of this process, on a second core.

This process works through the pieces from the first, and the copy from the last. Whatever the copy does
not deliver, for any reason, is done here, so results and errors are those of a single process.
"""

import io
import os
import pickle
import signal
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import fields
from enum import Enum
from functools import cache
from operator import attrgetter
from types import BuiltinFunctionType, FunctionType
from typing import Any, BinaryIO, TypeVar

from bimcheck.common.text import Text

T = TypeVar("T")
R = TypeVar("R")

ONE_CORE = "BIMCHECK_ONE_CORE"

_MOST_PIECES = 512
_SIZE = 8
"""Any pipe holds so many bytes for each piece."""

_may_fork = False
_known: dict[int, object] = {}
_ending: list[int] = []
"""Copies that have done their part. A large one takes a while to end, and no work waits for that."""


@contextmanager
def second_core(wanted: bool = True) -> Iterator[None]:
    """For a process that is bimcheck's own. Of the systems that can fork, only Linux does so safely."""
    global _may_fork
    kept = _may_fork
    has_two = sys.platform == "linux" and len(os.sched_getaffinity(0)) > 1
    _may_fork = wanted and has_two and not os.environ.get(ONE_CORE)
    try:
        yield
    finally:
        _may_fork = kept
        if wanted:
            wait_for_the_copies()


def may_fork() -> bool:
    return _may_fork


def shared_map(
    work: Callable[[T], R],
    items: Sequence[T],
    *,
    at_once: int = 1,
    known: Iterable[object] = (),
    copied: tuple[type, ...] = (),
) -> list[R]:
    """`work` for each item. It must change nothing in memory that is needed afterwards.

    A piece is at least `at_once` items. In what comes back from the copy, the `known` objects are themselves
    again. Any other object must compare by its value, or be of one of the `copied` classes.
    """
    size = max(at_once, -(-len(items) // _MOST_PIECES))
    pieces = [items[start : start + size] for start in range(0, len(items), size)]
    if not _may_fork or len(pieces) < 2:
        return list(map(work, items))

    def do(number: int) -> list[R]:
        return list(map(work, pieces[number]))

    wait_for_the_copies()
    _give_back_memory()
    _known.update((id(one), one) for one in known)
    try:
        with second_core(wanted=False):
            done = _from_both_ends(do, len(pieces), copied)
            return [one for n in range(len(pieces)) for one in (done[n] if n in done else do(n))]
    finally:
        _known.clear()


def _from_both_ends(do: Callable[[int], R], count: int, copied: tuple[type, ...]) -> dict[int, R]:
    """Each byte in a pipe is the right to one more piece, so that none is done twice.

    What the copy delivers is taken in between the pieces, while it goes on with more.
    """
    with ExitStack() as stack:
        try:
            delivered = stack.enter_context(os.fdopen(os.memfd_create("bimcheck"), "w+b"))
            rights, filling = _pipe(stack)
            filling.write(bytes(count - 1))
            filling.close()
            sizes, telling = _pipe(stack)
            child = os.fork()
        except (OSError, AttributeError):
            return {}
        if not child:
            try:
                _deliver(
                    do, (n for n in reversed(range(count)) if rights.read(1)), delivered, telling, copied
                )
                telling.close()
            finally:
                os._exit(0)
        _ending.append(child)
        telling.close()
        done: dict[int, R] = {}
        taken = 0

        def take_in(*, to_the_end: bool) -> None:
            nonlocal taken
            os.set_blocking(sizes.fileno(), to_the_end)
            while told := sizes.read(_SIZE):
                size = int.from_bytes(told)
                with suppress(Exception):
                    number, done[number] = pickle.loads(os.pread(delivered.fileno(), size, taken))
                taken += size

        try:
            for number in range(count):
                if number and not rights.read(1):
                    break
                done[number] = do(number)
                take_in(to_the_end=False)
            take_in(to_the_end=True)
        except BaseException:
            with suppress(ProcessLookupError):
                os.kill(child, signal.SIGTERM)
            wait_for_the_copies()
            raise
        return done


def _pipe(stack: ExitStack) -> tuple[BinaryIO, BinaryIO]:
    reading, writing = os.pipe()
    return stack.enter_context(os.fdopen(reading, "rb", 0)), stack.enter_context(os.fdopen(writing, "wb", 0))


def _give_back_memory() -> None:
    """glibc keeps what numpy has freed, and Python's own objects cannot use it."""
    import ctypes

    with suppress(AttributeError, OSError):
        ctypes.CDLL(None).malloc_trim(0)


def wait_for_the_copies() -> None:
    while _ending:
        with suppress(ChildProcessError):
            os.waitpid(_ending.pop(), 0)


def _deliver(
    do: Callable[[int], object],
    numbers: Iterable[int],
    to: BinaryIO,
    sizes: BinaryIO,
    copied: tuple[type, ...],
) -> None:
    # The thread that draws the progress may have held the streams' locks, and is not there to release them.
    sys.stdout = sys.stderr = open(os.devnull, "w", encoding="utf-8")  # noqa: PTH123, SIM115
    for number in numbers:
        found, packed = do(number), io.BytesIO()
        with suppress(pickle.PicklingError, TypeError, AttributeError):
            _Pickler(packed, copied).dump((number, found))
            to.write(packed.getbuffer())
            to.flush()
            sizes.write(packed.tell().to_bytes(_SIZE))


class _Pickler(pickle.Pickler):
    def __init__(self, stream: BinaryIO, copied: tuple[type, ...]) -> None:
        super().__init__(stream, pickle.HIGHEST_PROTOCOL)
        self._copied = copied

    def reducer_override(self, value: Any) -> Any:
        kind: Any = type(value)
        if id(value) in _known:
            return _itself, (id(value),)
        if kind is Text:
            return _text, (value.template, value.values)
        if kind in self._copied and hasattr(kind, "__dataclass_fields__"):
            return kind, _fields_of(kind)(value)
        is_named = isinstance(value, type | FunctionType | BuiltinFunctionType | Enum)
        if kind.__eq__ is object.__eq__ and not (is_named or isinstance(value, self._copied)):
            raise pickle.PicklingError(f"a copy of a {kind.__name__} would be another one")
        return NotImplemented


@cache
def _fields_of(kind: Any) -> Callable[[Any], Any]:
    return attrgetter(*(field.name for field in fields(kind)))


def _itself(address: int) -> object:
    return _known[address]


def _text(template: str, values: dict[str, object]) -> Text:
    return Text(template, **values)
