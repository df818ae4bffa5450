"""How much memory a forked copy may add, on Linux. Each page that either process touches is held twice."""

import mmap
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

if sys.platform == "linux":
    import resource

T = TypeVar("T")

_MOST_BYTES = 960e6
"""Both processes together keep below this where they can."""
_DOUBLED = 0.65
"""Of the room. The rest is for what the first process makes meanwhile."""


def held() -> int:
    """The bytes that this process holds."""
    try:
        return int(Path("/proc/self/statm").read_bytes().split()[1]) * mmap.PAGESIZE
    except OSError:
        return 0


def room() -> float:
    """The bytes that a copy may add."""
    now = held()
    return max(_MOST_BYTES - now, now / 16)


def while_within(room: float, items: Iterable[T]) -> Iterator[T]:
    """For a copy: the items, until it has nearly used up its room. Counting is slow, so it is rare."""
    allowed, doubled, counted_at = _DOUBLED * room, 0, 0
    for item in items:
        touched = _bytes_touched()
        if 2 * (touched - counted_at) > allowed - doubled:
            doubled, counted_at = _bytes_not_shared(), touched
            if doubled > 0.8 * allowed:
                return
        yield item


def give_back() -> None:
    """glibc keeps what numpy has freed, and Python's own objects cannot use it."""
    import ctypes

    with suppress(AttributeError, OSError):
        ctypes.CDLL(None).malloc_trim(0)


def _bytes_touched() -> int:
    faults = resource.getrusage(resource.RUSAGE_SELF).ru_minflt if sys.platform == "linux" else 0
    return faults * mmap.PAGESIZE


def _bytes_not_shared() -> int:
    with suppress(OSError):
        if found := re.search(rb"Private_Dirty: +(\d+)", Path("/proc/self/smaps_rollup").read_bytes()):
            return 1024 * int(found[1])
    return 0
