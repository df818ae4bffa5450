"""Sharing work with a forked copy of this process, on a second core.

This process works through the pieces from the first, and the copy from the last. Whatever the copy does
not deliver, for any reason, is done here, so results and errors are those of a single process.
"""

import os
import pickle
import signal
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from itertools import takewhile
from typing import BinaryIO, TypeVar

from bimcheck.common import memory
from bimcheck.common.pickling import knowing, pickled

T = TypeVar("T")
R = TypeVar("R")

ONE_CORE = "BIMCHECK_ONE_CORE"

_MOST_PIECES = 512
_SIZE = 8
"""Any pipe holds so many bytes for each piece."""

_may_fork = False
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
    pieces = _pieces(items, at_once)
    if not _may_fork or len(pieces) < 2:
        return list(map(work, items))
    with knowing(known):
        return _begun(work, pieces, copied)()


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
        memory.give_back()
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
    taken in between the pieces, while it goes on with more. It ends early when it has used up its room.
    """
    with ExitStack() as stack:
        try:
            delivered = stack.enter_context(os.fdopen(os.memfd_create("bimcheck"), "w+b"))
            rights, filling = _pipe(stack)
            filling.write(bytes(len(numbers) - 1))
            filling.close()
            sizes, telling = _pipe(stack)
            room = memory.room()
            child = os.fork()
        except (OSError, AttributeError):
            return
        if not child:
            try:
                own = takewhile(lambda _: rights.read(1), memory.while_within(room, reversed(numbers)))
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


def _pipe(stack: ExitStack) -> tuple[BinaryIO, BinaryIO]:
    reading, writing = os.pipe()
    return stack.enter_context(os.fdopen(reading, "rb", 0)), stack.enter_context(os.fdopen(writing, "wb", 0))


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
        found = do(number)
        with suppress(pickle.PicklingError, TypeError, AttributeError):
            size = to.write(pickled((number, found), copied))
            to.flush()
            sizes.write(size.to_bytes(_SIZE))
