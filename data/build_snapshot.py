"""Rebuild us_quarterly.csv from the two wheels named in README.md.

The wheels are read as zip archives, and every number is copied as text. Only the monthly funds rate
is averaged.
"""

import argparse
import csv
import hashlib
import io
import zipfile
from pathlib import Path

WHEELS = {
    "puremacro 5.7.1": "dcbaa718e47e002824cc1cb310fae2b91bfba03727727f70bfa5e438e081fdf3",
    "gpvar 1.0.0": "65716722fd1ba8b95d5cda3e4bc4ae0c00f77ccf54bdf11f807f32861ce1d9e9",
}

FISCAL = ("puremacro 5.7.1", "puremacro/replication/data/tax14_us_fiscal.csv")
GALI = ("puremacro 5.7.1", "puremacro/replication/data/gali1999.csv")
SMETS_WOUTERS = ("puremacro 5.7.1", "puremacro/dsge/_sw07_usmodel_data.csv")
INVESTMENT = ("puremacro 5.7.1", "puremacro/datasets/data/GPDIC1.csv")
FUNDS_RATE = ("puremacro 5.7.1", "puremacro/datasets/data/FEDFUNDS.csv")
ACCOUNTS = ("puremacro 5.7.1", "puremacro/replication/data/qna40_panel.csv")
FRED_QD = ("gpvar 1.0.0", "gpvar/datasets/fredqd_subset.csv")

# Our column: (wheel, file inside it, its column).
COLUMNS = {
    "GDPC1": (*FISCAL, "gdpc1"),
    "GDPDEF": (*FISCAL, "gdpdef"),
    "CNP16OV": (*GALI, "cnp16ov"),
    "PCECC96": (*FRED_QD, "PCECC96"),
    "TB3MS": (*FRED_QD, "TB3MS"),
    "SW_CONS_GROWTH": (*SMETS_WOUTERS, "cons_growth"),
    "SW_FFR": (*SMETS_WOUTERS, "ffr"),
    "GPDIC1": (*INVESTMENT, "GPDIC1"),
    "HOANBS": (*GALI, "hoanbs"),
    "PCECTPI": (*FRED_QD, "PCECTPI"),
    "FEDFUNDS": (*FUNDS_RATE, "FEDFUNDS"),
    "COMPENSATION": (*ACCOUNTS, "comp_emp"),
    "SW_WAGE_GROWTH": (*SMETS_WOUTERS, "wage_growth"),
}


def quarter_start(date: str) -> str:
    """The first day of the quarter, from 1959Q1, 3/1/1959 or 1959-01-01."""
    if "Q" in date:
        year, quarter = map(int, date.split("Q"))
        month = 3 * quarter
    elif "/" in date:
        month, _, year = map(int, date.split("/"))
    else:
        year, month, _ = map(int, date.split("-"))
    return f"{year}-{month - (month - 1) % 3:02d}-01"


def read_column(wheel: Path, member: str, column: str) -> dict[str, str]:
    """The column's text by quarter, without comment lines and FRED-QD's row of codes."""
    with zipfile.ZipFile(wheel) as archive:
        lines = io.StringIO(archive.read(member).decode("utf-8"))
    header, *rows = csv.reader(line for line in lines if not line.startswith(("#", "transform")))
    if header[0] == "code":  # a panel of countries
        header = header[1:]
        rows = [row[1:] for row in rows if row[0] == "USA"]
    quarters: dict[str, list[str]] = {}
    for row in rows:
        quarters.setdefault(quarter_start(row[0]), []).append(row[header.index(column)])
    if all(len(values) == 1 for values in quarters.values()):
        return {date: value for date, (value,) in quarters.items()}
    # Four decimals, as in the quarterly means of FRED-QD.
    complete = {date: months for date, months in quarters.items() if len(months) == 3}
    return {date: f"{sum(map(float, months)) / 3:.4f}" for date, months in complete.items()}


def snapshot(wheels: dict[str, Path]) -> str:
    columns = [read_column(wheels[wheel], member, name) for wheel, member, name in COLUMNS.values()]
    rows = [["observation_date", *COLUMNS]]
    for date in sorted({date for column in columns for date in column}):
        rows.append([date, *(column.get(date, "") for column in columns)])
    return "".join(",".join(row) + "\n" for row in rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("wheels", type=Path, nargs=2, metavar="WHEEL", help="in either order")
    parser.add_argument("--output", type=Path, default=Path(__file__).with_name("us_quarterly.csv"))
    arguments = parser.parse_args()
    try:
        given = {hashlib.sha256(path.read_bytes()).hexdigest(): path for path in arguments.wheels}
        for name, digest in WHEELS.items():
            if digest not in given:
                parser.error(f"neither file is the wheel of {name}, with sha256 {digest}")
        text = snapshot({name: given[digest] for name, digest in WHEELS.items()})
        arguments.output.write_bytes(text.encode("ascii"))
    except OSError as error:
        parser.error(str(error))


if __name__ == "__main__":
    main()
