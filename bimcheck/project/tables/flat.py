"""bimcheck's own force table: one row for each element, combination and position."""

import csv
import io
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, partial
from itertools import chain, islice
from pathlib import Path
from typing import Any, TypeVar

from bimcheck.common.errors import InputError
from bimcheck.common.quantities import Unreadable
from bimcheck.common.text import msg, some_of
from bimcheck.model.inputs import Property
from bimcheck.model.loading import Forces, LimitState
from bimcheck.project.tables.headers import Header, HeaderReader, is_row_of_units
from bimcheck.project.tables.numbers import Numbers
from bimcheck.project.tables.table import ForceTable, refuse_long_table, sheet_place
from bimcheck.project.tables.workbook import Row, Workbook
from bimcheck.project.values import as_text, choice
from bimcheck.project.vocabulary import LOAD_DURATION

T = TypeVar("T")

_TITLE_ROWS = 100
# An accidental combination is checked with the higher partial factors of a persistent one.
_STATE_WORDS: dict[LimitState, str] = {
    "ultimate": "ULS GZT ELU STR accidental ALS",
    "fire": "Brand",
    "service": "SLS GZG ELS serviceability characteristic frequent quasi-permanent",
}
_LIMIT_STATE = choice(
    *_STATE_WORDS, **{word: state for state, words in _STATE_WORDS.items() for word in words.split()}
)
_NO_HEADER = msg("no header was found: it needs a column 'element' and a force such as 'My [kNm]'")


def read_text_table(path: Path, text: str, forces: Sequence[Property[Any]]) -> ForceTable:
    headers = HeaderReader(forces)
    lines = text[:100_000].splitlines()[: 2 * _TITLE_ROWS]
    refuse_long_table(path, max(text.count("\n"), text.count("\r")))
    for delimiter in "\t;,|":
        if any(map(headers.is_header, _split(lines, delimiter))):
            table = ForceTable(set(), {})
            # Where cells are separated by semicolons, that is because the comma is the decimal mark.
            numbers = Numbers(path, "," if delimiter == ";" else ".")
            if _Sheet(path, None, table, numbers).read(_records(path, text, delimiter), headers):
                return table
    raise InputError(path, _NO_HEADER)


def read_workbook_table(book: Workbook, forces: Sequence[Property[Any]]) -> ForceTable:
    """Every sheet that has the header."""
    headers, table, skipped = HeaderReader(forces), ForceTable(set(), {}), []
    for name in book.sheet_names:
        rows = book.rows(name)
        if not _Sheet(book.path, name, table, Numbers(book.path)).read(enumerate(rows, 1), headers) and rows:
            skipped.append(name)
    if not table.columns:
        raise InputError(book.path, _NO_HEADER)
    if skipped:
        table.warnings.append(
            msg("{file}: sheets without a force table: {names}", file=book.path.name, names=some_of(skipped))
        )
    return table


def _split(lines: Iterable[str], delimiter: str) -> Iterator[Row]:
    return ([cell.strip(' "') for cell in line.split(delimiter)] for line in lines)


def _records(path: Path, text: str, delimiter: str) -> Iterator[tuple[int, Row]]:
    """Strictly, since a quote that is never closed would swallow the rows after it."""
    number = 0
    reader = csv.reader(
        io.StringIO(text, newline=None), delimiter=delimiter, strict=True, skipinitialspace=True
    )
    try:
        for number, row in enumerate(reader, 1):
            yield number, row
    except csv.Error:
        cause = msg("the quotes do not pair up, or a cell is too long")
        raise InputError(path, cause, msg("row {row}", row=number + 1)) from None


class _Sheet:
    def __init__(self, path: Path, name: str | None, table: ForceTable, numbers: Numbers) -> None:
        self._path = path
        self._table = table
        self._numbers = numbers
        self._is_text = name is None
        self._origin = partial(sheet_place, path.name, name)
        self._place = partial(sheet_place, None, name)

    def read(self, rows: Iterator[tuple[int, Row]], headers: HeaderReader) -> bool:
        """Add the rows to the table. False if there is no header."""
        number, titles = next(
            (row for row in islice(rows, _TITLE_ROWS) if headers.is_header(row[1])), (0, ())
        )
        if not titles:
            return False
        below = list(islice(rows, 1))
        try:
            header = headers.read(titles)
            if below and is_row_of_units(below[0][1], header):
                header = headers.read(titles, below.pop()[1])
        except Unreadable as error:
            raise InputError(self._path, error.text, self._place(number)) from None
        self._table.columns.update(header.forces)
        self._warn_about(header)
        self._read_body(chain(below, rows), header, titles)
        self._numbers.refuse_ambiguity()
        return True

    def _warn_about(self, header: Header) -> None:
        file = self._path.name
        if header.ignored:
            names = some_of(header.ignored)
            self._table.warnings.append(
                msg("{file}: columns that are not read: {names}", file=file, names=names)
            )
        if header.without_unit:
            names = ", ".join(header.without_unit)
            warning = msg("{file}: columns without a unit are read as {names}", file=file, names=names)
            self._table.warnings.append(warning)

    def _read_body(self, rows: Iterable[tuple[int, Row]], header: Header, titles: Row) -> None:
        names = tuple(header.forces)
        columns = [*header.forces.values(), *([header.x] if header.x else [])]
        width = len(titles)
        combination_of = _text_column(header, "combination", as_text)
        duration_of = _text_column(header, "duration", LOAD_DURATION.type.parse)
        state_of = _text_column(header, "state", _LIMIT_STATE.parse)
        key_of = cache(as_text)
        for number, row in rows:
            if len(row) != width:
                row = self._fitted(row, width, number)
            if row == titles:
                continue
            refuse_long_table(self._path, number)
            values = self._numbers.read(row, columns, self._place, number)
            x = values.pop() if header.x else None
            key, combination = key_of(row[header.element]), combination_of(row) or ""
            if values.count(None) == len(values) and not (key and (combination or x is not None)):
                continue
            try:
                if not key:
                    raise Unreadable(msg("the row has forces but names no element"))
                duration, state = duration_of(row), state_of(row) or "ultimate"
            except Unreadable as error:
                raise InputError(self._path, error.text, self._place(number)) from None
            if header.has_unread_places:  # without a place, only a name tells that rows act at once
                combination = combination or duration or "-"
            forces = Forces(
                dict(zip(names, values, strict=True)), self._origin(number), combination, duration, state, x
            )
            self._table.rows.setdefault(key, []).append(forces)

    def _fitted(self, row: Row, width: int, number: int) -> Row:
        if self._is_text and any(cell.strip() for cell in row[width:]):
            cause = msg("the row has more cells than the header; is a decimal comma taken for a separator?")
            raise InputError(self._path, cause, self._place(number))
        return [*row[:width], *[""] * (width - len(row))]


def _text_column(header: Header, meaning: str, parse: Callable[[Any], T | None]) -> Callable[[Row], T | None]:
    if meaning not in header.texts:
        return lambda row: None
    position, cached = header.texts[meaning], cache(parse)
    return lambda row: cached(row[position])
