"""The ways in which people and programs save one table, as seen through `read_series`."""

import datetime
import zipfile

import openpyxl
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hetmacro import InputError
from hetmacro.data import _workbook, read_series
from hetmacro.data._text import MAX_TABLE_BYTES

EXPECTED = {"1999Q4": 1234.5, "2000Q1": -2.0}
DATES = [datetime.date(1999, 10, 1), datetime.date(2000, 1, 1)]


def read(path, column=None):
    return read_series(path, column).rename(index=str).to_dict()


def text(folder, content, encoding="utf-8"):
    (path := folder / "table.csv").write_bytes(content.encode(encoding))
    return path


def workbook(folder, number_format="General", **sheets):
    book = openpyxl.Workbook()
    book.active.title = "README"
    book.active.append(["Date", DATES[0]])
    book.active.append(["X", "A series, seasonally adjusted"])
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
        for cell in sheet["B"]:
            cell.number_format = number_format
    book.save(path := folder / "table.xlsx")
    return path


LAYOUTS = {
    "fred-qd": "sasdate,X\nfactors,0\ntransform,5\n12/1/1999,1234.5\n3/1/2000,-2\n,\n",
    "european": "sep=;\nDatum;X\n01.10.1999;1.234,5\n01.01.2000;−2\n",
    "spaces": "DATE;X\n1999Q4;1\xa0234,5\n2000Q1;-2\n",
    "thousands": 'DATE,X\n1999Q4,"1,234.5"\n2000Q1,(2)\n',
    "title": '"GDP" by date, quarter\nDate;2024-05-01\n;\nDate;X\n1999Q4;1234,5\n\n2000Q1;-2\n',
    "units-and-notes": "DATE,X\n,dollars\n1999Q4,1234.5\n# a, b\n2000Q1,-2\nSource: made up\n",
    "newest-first": "DATE,X\n2000Q1,-2\n1999Q4,1234.5\n",
    "unnamed-index": ",X\n1999Q4,1234.5\n2000Q1,-2\n",
    "dates-last": "X,Remarks,Date\n1234.5,revised,1999Q4\n-2,,2000Q1\n",
    "year-and-quarter": "Year,Quarter,X\n1999,4,1234.5\n2000,Q1,-2\n",
    "trailing-delimiter": "DATE,X\n1999Q4,1234.5,\n2000Q1,-2,\n",
    "full-width": "DATE,X\n1999Q4,１２３４．５\n2000Q1,\u200b-2\n",
}


@pytest.mark.parametrize("content", LAYOUTS.values(), ids=LAYOUTS)
def test_layouts(tmp_path, content):
    assert read(text(tmp_path, content)) == EXPECTED


@pytest.mark.parametrize(
    "dates",
    [
        ("1999-q4", "2000 Q1"),
        ("Q4 1999", "Q1 2000"),
        ("1999:4", "2000:1"),
        ("1999M10", "2000-01"),
        ("1999/10/1 00:00:00", "2000-01-01T00:00:00Z"),
        ("10/1/1999", "1/1/2000"),
        ("1/10/1999", "1/1/2000"),
        ("12/31/99", "3/31/00"),
        ("01-Oct-1999", "January 1, 2000"),
    ],
    ids=lambda dates: dates[0],
)
def test_dates(tmp_path, dates):
    assert read(text(tmp_path, "DATE;X\n{};1234.5\n{};-2\n".format(*dates))) == EXPECTED


@pytest.mark.parametrize(
    ("rows", "first"),
    [
        (["DATE,X", "2000Q1,1.234", "2000Q2,1.240"], 1.234),
        (["DATE;X", "2000Q1;1,234", "2000Q2;1,240"], 1.234),
        (["DATE;X", "2000Q1;1.234", "2000Q2;0.240"], 1.234),
        (["DATE;X", "2000Q1;1.234", "2000Q2;1.240,5"], 1234),
        (["DATE;X;Y", "2000Q1;1.234;0,5", "2000Q2;1.240;1"], 1234),
        (["DATE\tX\tY", "2000Q1\t1.234\t0.5", "2000Q2\t1.240\t1"], 1.234),
    ],
)
def test_the_whole_file_settles_the_decimal_mark(tmp_path, rows, first):
    assert read(text(tmp_path, "\n".join(rows)), "X")["2000Q1"] == first


@settings(derandomize=True, max_examples=60, deadline=None)
@given(
    values=st.lists(st.integers(-(10**9), 10**9), min_size=3, max_size=12),
    first=st.integers(0, 250),
    date=st.sampled_from(["%Y-%m-%d", "%YQ%q", "%m/%d/%Y", "%d/%m/%Y", "%b %Y"]),
    dialect=st.sampled_from([(",", "", "."), (";", ".", ","), ("\t", ",", "."), ("|", " ", ",")]),
    encoding=st.sampled_from(["utf-8-sig", "utf-16", "utf-16-be", "cp1252", "cp850", "mac_roman"]),
    newline=st.sampled_from(["\n", "\r\n", "\r", "\n\n"]),
)
def test_any_mixture(tmp_path_factory, values, first, date, dialect, encoding, newline):
    delimiter, thousands, mark = dialect
    expected = {pd.Period("1950Q1") + first + i: value / 100 for i, value in enumerate(values)}
    lines = ["Données, révisées", f"OBSERVATION_DATE{delimiter}gdp"]
    for quarter, value in expected.items():
        number = f"{value:,.2f}".translate({ord(","): thousands, ord("."): mark})
        lines.append(quarter.asfreq("D", "start").strftime(date) + delimiter + number)
    path = text(tmp_path_factory.getbasetemp(), newline.join(lines), encoding)
    assert read_series(path, "GDP").to_dict() == expected


def test_freds_workbook_has_a_sheet_for_each_frequency(tmp_path):
    path = workbook(
        tmp_path,
        Quarterly=[["Title"], [], ["observation_date", "X"], [DATES[0], 1.234], [DATES[1], "-2,5"]],
        Monthly=[["observation_date", "Y"], *([f"2000-0{m}-01", m] for m in (1, 2, 3))],
    )
    assert read(path, "x") == {"1999Q4": 1.234, "2000Q1": -2.5}
    assert read(path, "Y") == {"2000Q1": 2}
    with pytest.raises(InputError, match="no sheet has a column 'Z'; found 'X', 'Y'"):
        read(path, "Z")


@pytest.mark.parametrize(("number_format", "value"), [("0.0%", 0.055), ('0.0"%"', 5.5)])
def test_a_percentage_is_read_as_shown(tmp_path, number_format, value):
    rows = [["DATE", "X"], *([date, value] for date in DATES)]
    assert read(workbook(tmp_path, number_format, Data=rows))["2000Q1"] == 5.5


def test_faults_in_a_workbook_name_the_sheet(tmp_path):
    rows = [[], ["DATE", "X"], [DATES[0], 1], [DATES[1], "#DIV/0!"]]
    with pytest.raises(InputError, match="xlsx: sheet 'Data', row 4: '#DIV/0!' in column 'X'"):
        read(workbook(tmp_path, Data=rows))
    with pytest.raises(InputError, match="'X' is on the sheets 'Old' and 'New'"):
        read(workbook(tmp_path, Old=rows, New=rows), "X")
    with pytest.raises(InputError, match=r"no sheet \('README'\) has a header"):
        read(workbook(tmp_path))
    with zipfile.ZipFile(path := tmp_path / "download.zip", "w") as archive:
        archive.writestr("table.csv", "DATE,X\n")
    with pytest.raises(InputError, match="unpack it"):
        read(path)


def test_file_size_limit(tmp_path):
    with (path := tmp_path / "large.csv").open("wb") as file:
        file.truncate(MAX_TABLE_BYTES + 1)
    with pytest.raises(InputError, match="larger than the limit of 500 MB"):
        read(path)


@pytest.mark.parametrize(
    ("limit", "cause"), [("MAX_UNPACKED_BYTES", "unpacked, it is larger"), ("MAX_CELLS", "cells")]
)
def test_workbook_limits(tmp_path, monkeypatch, limit, cause):
    monkeypatch.setattr(_workbook, limit, 3)
    with pytest.raises(InputError, match=cause):
        read(workbook(tmp_path))
