"""A PNG with a palette. An imaging library would take longer to import than this takes for all snapshots."""

import struct
import zlib

import numpy as np
from numpy.typing import NDArray


def png(indices: NDArray[np.uint8], palette: bytes) -> bytes:
    """`palette` has red, green and blue for each index."""
    height, width = indices.shape
    rows = np.zeros((height, 1 + width), np.uint8)  # each opens with 0, for no filter
    rows[:, 1:] = indices
    chunks = (
        b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 3, 0, 0, 0),
        b"PLTE" + palette,
        b"IDAT" + zlib.compress(rows.data, 2),
        b"IEND",
    )
    framed = (
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk)) for chunk in chunks
    )
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)
