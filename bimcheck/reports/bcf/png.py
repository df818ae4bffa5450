"""A PNG with a palette. An imaging library would take longer to import than this takes for all snapshots."""

import struct
import zlib

import numpy as np
from numpy.typing import NDArray


def compressed(indices: NDArray[np.uint8]) -> bytes:
    rows = np.zeros((len(indices), 1 + indices.shape[1]), np.uint8)  # each opens with 0, for no filter
    rows[:, 1:] = indices
    return zlib.compress(rows.data, 2)


def png(size: int, pixels: bytes, palette: bytes) -> bytes:
    """A square of `compressed` pixels. `palette` has red, green and blue for each index."""
    chunks = (
        b"IHDR" + struct.pack(">IIBBBBB", size, size, 8, 3, 0, 0, 0),
        b"PLTE" + palette,
        b"IDAT" + pixels,
        b"IEND",
    )
    framed = (
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk)) for chunk in chunks
    )
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)
