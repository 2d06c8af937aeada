"""The one reader of tables: delimited text or .xlsx, with whatever surrounds the data.

A caller says how to recognise its header. That also finds the delimiter and the sheet, so neither
is guessed from the look of the file or from its name.
"""

import csv
import io
import math
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import islice
from pathlib import Path
from textwrap import shorten
from typing import NamedTuple

from hetmacro.data._numbers import MISSING, readings
from hetmacro.data._text import MAX_TABLE_BYTES, decode, read_bytes, trimmed
from hetmacro.data._workbook import read_sheets
from hetmacro.errors import InputError, unknown_name

DELIMITERS = ",;\t|"
HEADER_WITHIN = 100  # rows that are not empty
COMMENT = re.compile(r"#(?!N/A$|[A-Z/0]+[!?]$|#+$)")  # not a spreadsheet's #DIV/0! or ####
# The bytes with which those kinds of file begin.
ZIP = b"PK\x03\x04"
OLD_EXCEL = b"\xd0\xcf\x11\xe0"


class Row(NamedTuple):
    """The cells of one row, and its number in the file for messages."""

    line: int
    cells: list[str]


# From a table's first rows to the position of its header among them, if it has one.
HeaderFinder = Callable[[Sequence[Row]], int | None]


def key(name: str) -> str:
    """A name without the differences of letter case and spacing."""
    return "_".join(name.casefold().split())


def quoted(cell: str) -> str:
    return repr(cell if len(cell) <= 40 else cell[:40] + "...")


@dataclass(frozen=True)
class Table:
    """A header and the rows below it, from a text file or from one sheet of a workbook."""

    path: Path
    sheet: str | None
    delimiter: str | None
    header: Row
    body: Callable[[], Iterator[Row]]  # lazy, since only a sliver of WID's bulk file is wanted

    @property
    def keys(self) -> list[str]:
        return [key(name) for name in self.header.cells]

    def error(self, cause: object, row: Row | None = None) -> InputError:
        """An error that names the file, the sheet and the row."""
        place = [] if self.sheet is None else [f"sheet {self.sheet!r}"]
        if row is not None:
            place.append(f"{'line' if self.sheet is None else 'row'} {row.line}")
        return InputError(": ".join(filter(None, [str(self.path), ", ".join(place), str(cause)])))

    def column(self, name: str) -> int:
        """The position of `name`, in any letter case unless the exact spelling is there."""
        names = self.header.cells
        found = [i for i, cell in enumerate(names) if cell == name]
        found = found or [i for i, cell in enumerate(self.keys) if cell == key(name)]
        if not found:
            known = [" ".join(cell.split()) for cell in names if cell]
            cause = str(unknown_name("column", name, known))
            # FRED-QD has hundreds of names.
            raise self.error(shorten(cause, 300, placeholder=" ..."), self.header)
        if len(found) > 1:
            raise self.error(f"column {name!r} appears more than once", self.header)
        return found[0]

    def rows(self) -> Iterator[Row]:
        """The rows below the header and above any footnotes, each with a cell for every name."""
        width = len(self.header.cells)
        named = max(i for i, name in enumerate(self.header.cells) if name) + 1
        note = None  # the first line of text, after which no data may follow
        usual = None  # the number of fields in the first row
        for row in self.body():
            if COMMENT.match(row.cells[0]):
                continue
            if not any(row.cells[1:]) and not re.match(r"\W*\d|[Qq]\d", row.cells[0]):
                note = note or row
                continue
            if note:
                raise self.error(f"{quoted(note.cells[0])} interrupts the data", note)
            found = len(row.cells)
            if found != width:
                # A delimiter may trail every row. In one row alone it may be a split number.
                trailing = named <= found == (usual or found) and not any(row.cells[named:])
                # Of series side by side, each with its dates, the last ones may end early.
                ended = next(filter(None, self.keys[found:]), None) == self.keys[0]
                if self.sheet is None and not trailing and not ended:
                    raise self.error(f"expected {width} fields, found {found}", row)
                row = Row(row.line, row.cells + [""] * (width - found))
            usual = usual or found
            yield row

    def numbers(self, rows: Sequence[Row], column: int, any_scale: bool = False) -> list[float]:
        """The column's values in `rows`, with NaN for the missing.

        With `any_scale` the caller needs only their ratios, so 1.234 and 1.240 need no decision.
        """
        name = quoted(self.header.cells[column])
        values: dict[int, dict[str, float]] = {}
        settled: dict[str, Row] = {}
        for i, row in enumerate(rows):
            cell = row.cells[column]
            if cell.casefold() in MISSING:
                continue
            values[i] = readings(cell)
            if not values[i]:
                raise self.error(f"{quoted(cell)} in column {name} is not a number", row)
            if len(values[i]) == 1:
                settled.setdefault(next(iter(values[i])), row)
            if len(settled) > 1:
                other = next(iter(settled.values()))
                cause = f"column {name} mixes decimal points and commas: {quoted(cell)}"
                raise self.error(f"{cause} after {quoted(other.cells[column])}", row)
        doubtful = [rows[i] for i, value in values.items() if len(set(value.values())) > 1]
        mark = next(iter(settled), ".")
        if doubtful and not settled:
            mark = self._decimal_mark(doubtful, column, len(doubtful) == len(values), any_scale)
        return [values[i][mark] if i in values else math.nan for i in range(len(rows))]

    def _decimal_mark(self, doubtful: list[Row], column: int, every: bool, any_scale: bool) -> str:
        """The mark for a column in which `every` number, or some, is like 1.234 or 1,234."""
        elsewhere = (readings(cell) for row in self.rows() for cell in row.cells)
        marks = {next(iter(value)) for value in elsewhere if len(value) == 1}
        if len(marks) == 1:
            return marks.pop()
        used = {"." if "." in row.cells[column] else "," for row in doubtful}
        # Programs separate by commas where the point is the mark, and by semicolons where not.
        if used == {"."} and self.delimiter == ",":
            return "."
        if every and len(used) == 1 and (any_scale or (used, self.delimiter) == ({","}, ";")):
            return used.pop()
        cell = doubtful[0].cells[column]
        name = self.header.cells[column]
        small, large = sorted(readings(cell).values(), key=abs)
        raise self.error(
            f"{quoted(cell)} in column {quoted(name)} may mean {small:g} or {large:g}; "
            "remove the thousands separators, or write one number with a fourth decimal",
            doubtful[0],
        )


def read_tables(path: Path, find_header: HeaderFinder, expected: str) -> list[Table]:
    """The table in a text file, or one for each sheet that has a header. Never none.

    `expected` describes the header, for the message if there is none.
    """
    content = read_bytes(path, MAX_TABLE_BYTES)
    if content.startswith(OLD_EXCEL):
        raise InputError(f"{path}: an .xls or a locked workbook; save it as plain .xlsx or as CSV")
    if content.startswith(ZIP):
        return _in_workbook(path, content, find_header, expected)
    # Names, dates and numbers are ASCII, so the choice of a legacy code page changes no result.
    return [_in_text(path, decode(content, path)[0], find_header, expected)]


def _in_workbook(path: Path, content: bytes, find: HeaderFinder, expected: str) -> list[Table]:
    sheets = read_sheets(content, path)
    tables = []
    for sheet, cells in sheets.items():
        rows = [Row(line, row) for line, row in enumerate(cells, 1) if any(row)]
        at = find(rows[:HEADER_WITHIN])
        if at is not None:
            tables.append(Table(path, sheet, None, rows[at], rows[at + 1 :].__iter__))
    if not tables:
        raise InputError(f"{path}: no sheet ({', '.join(map(repr, sheets))}) has {expected}")
    return tables


def _in_text(path: Path, text: str, find: HeaderFinder, expected: str) -> Table:
    first = re.search(r"\S.*", text)
    if first is None:
        raise InputError(f"{path}: the file is empty")
    if first[0].startswith("<"):
        raise InputError(f"{path}: an HTML page, not a CSV file")
    content = text.encode()
    tables = []
    for delimiter in DELIMITERS:
        rows = partial(_split, path, content, delimiter)
        start: list[Row] = []
        with suppress(InputError):  # the wrong delimiter, or a fault that the body will report
            start.extend(islice(rows(), HEADER_WITHIN))
        at = find(start)
        if at is not None:
            body = partial(rows, below=start[at].line)
            tables.append(Table(path, None, delimiter, start[at], body))
    if not tables:
        line = text.count("\n", 0, first.start()) + 1
        raise InputError(f"{path}: line {line}: expected {expected}, not {quoted(first[0])}")
    # A title may pass for a header under the wrong delimiter, but it lies above the true one.
    return max(tables, key=lambda table: (table.header.line, len(table.header.cells)))


def _split(path: Path, content: bytes, delimiter: str, below: int = 0) -> Iterator[Row]:
    """The rows that are not empty. Quotes must be in order `below` a header, but not in a title."""
    lines = islice(io.TextIOWrapper(io.BytesIO(content), "utf-8"), below, None)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=below > 0)
    try:
        for fields in reader:
            cells = list(map(trimmed, fields))
            if any(cells):
                yield Row(below + reader.line_num, cells)
    except csv.Error as error:
        cause = " ".join(str(error).split())
        line = below + reader.line_num
        raise InputError(f"{path}: line {line}: not valid CSV ({cause})") from None
