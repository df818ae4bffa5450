"""Splits STEP text into statements and finds their references, for the whole file at once.

A statement's *outline* is what remains without its strings and with each run of digits as one `0`:
`#0=IFCDIRECTION((0.,0.0,0.))`. A million statements have some hundred outlines, so holding each
outline against the schema checks them all.
"""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count

import numpy as np
from numpy.typing import NDArray

from bimcheck.ifc.strings import HIDDEN_APOSTROPHE, SECTION_SIGN

Bytes = NDArray[np.uint8]
Mask = NDArray[np.bool_]
Numbers = NDArray[np.int64]

_BLOCK = 1 << 20
_UPPER = bytes.maketrans(b"abcdefghijklmnopqrstuvwxyz\t\r\n", b"ABCDEFGHIJKLMNOPQRSTUVWXYZ   ")
_LONG_EXPONENT = re.compile(rb"E(?<=[\d.]E)[+-]?\d{3,}")
_MOST_DIGITS = 18


@dataclass(frozen=True, slots=True)
class Scan:
    data: bytes
    """The text with its comments blanked; offsets are those of the file."""
    ends: Numbers
    """The offset after each statement's semicolon."""
    outlines: list[bytes]
    outline_of: Numbers
    numbers: Numbers
    """What follows each `#`, in order: a statement's own id and then its references."""
    overflowing: Numbers
    """The statements with a number that no float can hold."""


def scan(data: bytes) -> Scan:
    data = _without_comments(data)
    codes: dict[bytes, int] = defaultdict(count().__next__)
    ends, outline_of, numbers, overflowing = [], [], [], []
    statements = 0
    for block_ends, bare in _blocks(data):
        letters = np.frombuffer(bare, np.uint8)
        outlines = _outlined(letters).split(b";")[:-1]
        ends.append(block_ends)
        outline_of.append(np.fromiter(map(codes.__getitem__, outlines), np.int64, len(outlines)))
        numbers.append(_numbers_at(letters, np.flatnonzero(letters == ord("#")) + 1))
        overflowing.append(
            statements + np.searchsorted(np.flatnonzero(letters == ord(";")), _overflows(bare))
        )
        statements += len(outlines)
    return Scan(data, _joined(ends), list(codes), _joined(outline_of), _joined(numbers), _joined(overflowing))


def _joined(parts: list[Numbers]) -> Numbers:
    return np.concatenate([np.empty(0, np.int64), *parts])


def _without_comments(data: bytes) -> bytes:
    """Afterwards every apostrophe opens or closes a string: that of a section sign is hidden too."""
    if b"\\S\\'" in data:
        data = SECTION_SIGN.sub(lambda sign: sign[0].replace(b"'", HIDDEN_APOSTROPHE), data)
    if b"/*" not in data:
        return data
    text = bytearray(data)
    done = 0
    while (start := text.find(b"/*", done)) >= 0:
        if text.count(b"'", done, start) % 2:
            done = text.find(b"'", start) + 1 or len(text)
        else:
            close = text.find(b"*/", start + 2)
            done = close + 2 if close >= 0 else len(text)
            text[start:done] = b" " * (done - start)
    return bytes(text)


def _blocks(data: bytes) -> Iterator[tuple[Numbers, bytes]]:
    """Runs of whole statements, small enough for the processor's cache, with each string as one `'`."""
    start, size = 0, _BLOCK
    while start < len(data):
        letters = np.frombuffer(data, np.uint8, min(size, len(data) - start), start)
        outside = ~np.logical_xor.accumulate(letters == ord("'"))
        ends = np.flatnonzero((letters == ord(";")) & outside) + 1
        if len(ends):
            stop = int(ends[-1])
            yield start + ends, letters[:stop][outside[:stop]].tobytes().translate(_UPPER)
            start, size = start + stop, _BLOCK
        elif start + size >= len(data):
            return
        else:
            size *= 2


def _outlined(letters: Bytes) -> bytes:
    digit = letters - np.uint8(ord("0")) < 10
    kept = np.ones(len(letters), np.bool_)
    kept[1:] = ~(digit[1:] & digit[:-1])
    short = letters[kept]
    # A digit that follows a letter belongs to a name, as in IFCAXIS2PLACEMENT3D.
    zeroed = digit[kept]
    zeroed[1:] &= short[:-1] < ord("A")
    short -= (short - np.uint8(ord("0"))) * zeroed
    return short.tobytes()


def _numbers_at(letters: Bytes, starts: Numbers) -> Numbers:
    numbers = np.zeros(len(starts), np.int64)
    running = np.ones(len(starts), np.bool_)
    for place in range(_MOST_DIGITS):
        digits = letters.take(starts + place, mode="clip") - np.uint8(ord("0"))
        running &= digits < 10
        if not running.any():
            break
        numbers = np.where(running, numbers * 10 + digits, numbers)
    return numbers


def _overflows(bare: bytes) -> list[int]:
    offsets = []
    for exponent in _LONG_EXPONENT.finditer(bare):
        before = bare[max(exponent.start() - 40, 0) : exponent.start()]
        number = before[len(before.rstrip(b"0123456789.")) :]
        if number.count(b".") > 1 or number == b".":
            continue
        if float(number) and not 0 < float(number + exponent[0]) < math.inf:
            offsets.append(exponent.start())
    return offsets
