"""Sharing work with a forked copy of this process, on a second core.

This process works through the pieces from the first, and the copy from the last. Whatever the copy does
not deliver, for any reason, is done here, so results and errors are those of a single process.
"""

import io
import mmap
import os
import pickle
import re
import signal
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import fields
from enum import Enum
from functools import cache
from itertools import takewhile
from operator import attrgetter
from pathlib import Path
from types import BuiltinFunctionType, FunctionType
from typing import Any, BinaryIO, TypeVar

from bimcheck.common.text import Text

if sys.platform == "linux":
    import resource

T = TypeVar("T")
R = TypeVar("R")

ONE_CORE = "BIMCHECK_ONE_CORE"

_MOST_PIECES = 512
_SIZE = 8
"""Any pipe holds so many bytes for each piece."""

_MOST_BYTES = 985e6
"""Each page that either process touches is held twice. They keep below this together where they can."""
_DOUBLED = 0.8
"""Of the room. The rest is for what this process makes meanwhile."""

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


def held() -> int:
    """The bytes that this process holds, on Linux."""
    try:
        return int(Path("/proc/self/statm").read_bytes().split()[1]) * mmap.PAGESIZE
    except OSError:
        return 0


def room() -> float:
    """The bytes that a copy may add."""
    now = held()
    return max(_MOST_BYTES - now, now / 16)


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
    pieces = _pieces(items, at_once)
    if not _may_fork or len(pieces) < 2:
        return list(map(work, items))
    _known.update((id(one), one) for one in known)
    try:
        return _begun(work, pieces, copied)()
    finally:
        _known.clear()


def begun_map(
    work: Callable[[T], R], items: Sequence[T], *, at_once: int = 1, copied: tuple[type, ...] = ()
) -> Callable[[], list[R]]:
    """A `shared_map` that the copy begins while this process does other work, which must not bear on it."""
    if _may_fork and len(items) > at_once:
        return _begun(work, _pieces(items, at_once), copied)
    return list(map(work, items)).copy


def _pieces(items: Sequence[T], at_once: int) -> list[Sequence[T]]:
    size = max(at_once, -(-len(items) // _MOST_PIECES))
    return [items[start : start + size] for start in range(0, len(items), size)]


def _begun(
    work: Callable[[T], R], pieces: Sequence[Sequence[T]], copied: tuple[type, ...]
) -> Callable[[], list[R]]:
    def do(number: int) -> list[R]:
        return list(map(work, pieces[number]))

    def begin(numbers: Sequence[int]) -> Iterator[bool]:
        wait_for_the_copies()
        _give_back_memory()
        steps = _from_both_ends(do, numbers, done, copied)
        with second_core(wanted=False):
            next(steps, None)
        return steps

    def finish() -> list[R]:
        steps = first
        with second_core(wanted=False):
            while next(steps, False) and len(left := [n for n in range(len(pieces)) if n not in done]) > 1:
                steps = begin(left)
            return [one for n in range(len(pieces)) for one in (done.pop(n) if n in done else do(n))]

    done: dict[int, list[R]] = {}
    first = begin(range(len(pieces)))
    return finish


def _from_both_ends(
    do: Callable[[int], R], numbers: Sequence[int], done: dict[int, R], copied: tuple[type, ...]
) -> Iterator[bool]:
    """Yields once the copy is at work. Then, once that has ended, whether a new one could go on.

    Each byte in a pipe is the right to one more piece, so that none is done twice. What the copy delivers is
    taken in between the pieces, while it goes on with more. It ends early when it has used up its `room`.
    """
    with ExitStack() as stack:
        try:
            delivered = stack.enter_context(os.fdopen(os.memfd_create("bimcheck"), "w+b"))
            rights, filling = _pipe(stack)
            filling.write(bytes(len(numbers) - 1))
            filling.close()
            sizes, telling = _pipe(stack)
            allowed = _DOUBLED * room()
            child = os.fork()
        except (OSError, AttributeError):
            return
        if not child:
            try:
                own = takewhile(lambda _: rights.read(1), _within(allowed, reversed(numbers)))
                _deliver(do, own, delivered, telling, copied)
                telling.close()
            finally:
                os._exit(0)
        telling.close()
        taken = 0

        def take_in(*, to_the_end: bool) -> bool:
            """Whether the copy is still at work."""
            nonlocal taken
            os.set_blocking(sizes.fileno(), to_the_end)
            while told := sizes.read(_SIZE):
                size = int.from_bytes(told)
                with suppress(Exception):
                    number, done[number] = pickle.loads(os.pread(delivered.fileno(), size, taken))
                taken += size
            return told is None

        try:
            yield True
            for number in numbers:
                done[number] = do(number)
                if not (take_in(to_the_end=False) and rights.read(1)):
                    break
            take_in(to_the_end=True)
            goes_on = bool(taken and rights.read(1))
        except BaseException:
            with suppress(ProcessLookupError):
                os.kill(child, signal.SIGTERM)
            raise
        finally:
            _ending.append(child)
    yield goes_on


def _within(allowed: float, numbers: Iterable[int]) -> Iterator[int]:
    """As long as the copy holds fewer bytes than that by itself. Adding them up is slow, so it is rare."""
    doubled = counted_at = 0
    for number in numbers:
        touched = _bytes_touched()
        if 2 * (touched - counted_at) > allowed - doubled:
            doubled, counted_at = _bytes_not_shared(), touched
            if doubled > 0.8 * allowed:
                return
        yield number


def _bytes_touched() -> int:
    return (
        resource.getrusage(resource.RUSAGE_SELF).ru_minflt * mmap.PAGESIZE if sys.platform == "linux" else 0
    )


def _bytes_not_shared() -> int:
    with suppress(OSError):
        if found := re.search(rb"Private_Dirty: +(\d+)", Path("/proc/self/smaps_rollup").read_bytes()):
            return 1024 * int(found[1])
    return 0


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
