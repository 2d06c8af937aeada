"""The cells of an .xlsx workbook, as text."""

import datetime
import io
import warnings
import zipfile
from pathlib import Path
from typing import Any

import openpyxl

from hetmacro.data._numbers import Stored
from hetmacro.data._text import MEGABYTE, beyond, trimmed
from hetmacro.errors import InputError

MAX_UNPACKED_BYTES = 500 * MEGABYTE
MAX_CELLS = 20_000_000  # empty ones included: a small file can place a cell very far out


def read_sheets(content: bytes, path: Path) -> dict[str, list[list[str]]]:
    """Every sheet's rows, from row 1. A formula gives the value that was saved with it."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            members = {member.filename: member.file_size for member in archive.infolist()}
        if sum(members.values()) > MAX_UNPACKED_BYTES:
            raise InputError(f"{path}: unpacked, it is {beyond(MAX_UNPACKED_BYTES)}")
        if "xl/workbook.xml" not in members:
            raise InputError(f"{path}: an archive, not an .xlsx; unpack it or save it as .xlsx")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which we do not use
            return _sheets(content, path)
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever a damaged part happens to raise
        cause = " ".join(str(error).split())[:100]
        raise InputError(f"{path}: a damaged .xlsx workbook ({cause})") from None


def _sheets(content: bytes, path: Path) -> dict[str, list[list[str]]]:
    workbook = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    sheets: dict[str, list[list[str]]] = {}
    n_cells = 0
    for sheet in workbook.worksheets:
        sheet.reset_dimensions()  # some programs declare too small a range
        rows = sheets[sheet.title] = []
        for row in sheet.iter_rows():
            n_cells += max(len(row), 1)
            if n_cells > MAX_CELLS:
                raise InputError(f"{path}: more than the limit of {MAX_CELLS:,} cells")
            rows.append([_text(cell) for cell in row])
    return sheets


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    if isinstance(value, bool) or not isinstance(value, int | float):
        return trimmed(str(value))
    # A rate shown as 5% is stored as 0.05, unless the format's sign is a mere label in quotes.
    if "%" in cell.number_format.replace('"%"', "").replace("\\%", ""):
        return Stored(f"{100 * value:.15g}%")
    return Stored(repr(value).removesuffix(".0"))
