"""Writing Excel workbooks in which text stays text and the same content gives the same bytes."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from typing import Any, BinaryIO

import xlsxwriter

STARTS_FORMULA = ("=", "+", "-", "@")
_LONGEST_CELL = 32767


@contextmanager
def workbook(stream: BinaryIO) -> Iterator[Any]:
    """Packed in memory, because xlsxwriter would disguise the `OSError` of a full disk."""
    packed = io.BytesIO()
    book = xlsxwriter.Workbook(packed, {"in_memory": True})
    book.set_properties({"created": datetime(1980, 1, 1)})
    yield book
    book.close()
    stream.write(packed.getbuffer())


def put_text(sheet: Any, row: int, column: int, text: str, style: Any = None) -> None:
    text = text[:_LONGEST_CELL]
    if text.startswith("<r>") and text.endswith("</r>"):
        # xlsxwriter takes such a string for markup of its own, and would not escape it.
        text = f"{text[: _LONGEST_CELL - 1]} "
    sheet.write_string(row, column, text, style)
