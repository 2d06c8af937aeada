"""The US top-10% shares in the layouts of the World Inequality Database.

bulk    country;variable;percentile;year;value;age;pop     with variables such as sptincj992
long    USA;"sptinc_p90p100_z_US ...";p90p100;1962;0.36    with or without a header
wide    Percentile;Year;"sptinc_z_US ...";"shweal_z_US ..."
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from hetmacro.data._numbers import MISSING
from hetmacro.data._table import Row, Table, key, quoted

CODES = {"top_income_share": "sptinc", "top_wealth_share": "shweal"}
TITLES = {"top_income_share": "pre-tax national income", "top_wealth_share": "net personal wealth"}
TOP_DECILE = "p90p100"
LONG_HEADER = ["country", "variable", "percentile", "year", "value"]
US = ("us", "usa", "united_states")

# Age and unit come in either order. "z" stands for the series that the website shows by default.
_CODE = re.compile(
    r"(?P<code>[a-z]{6})(?:_p[\d.p]+)?_?(?P<kind>z|\d{3}_?[a-z]|[a-z]_?\d{3})?"
    r"(?:_(?P<country>[a-z-]+))?(?!\S)"
)


class Share(NamedTuple):
    """One of the two series, as the rows of a table with the value in `column`."""

    table: Table
    column: int
    by_year: dict[int, Row]
    # WID's label of a series that it does not state to be for equal-split adults.
    vague_label: str | None = None


def is_wid(row: Row) -> bool:
    """Whether this is WID's header, or the first row of an export that has none."""
    return {"percentile", "year"} <= set(map(key, row.cells)) or _is_long_row(row)


def wid_shares(tables: Sequence[Table]) -> list[tuple[str, Share]]:
    """Each series of the income share and of the wealth share, with our name for it."""
    found = []
    for table in map(_with_header, tables):
        year_at = table.column("year")
        has_unit = "pop" in table.keys
        shares: dict[tuple[str, int, bool], Share] = {}
        for name, label, column, row in _entries(table):
            is_vague = not has_unit and not _states_equal_split(label)
            new = Share(table, column, {}, label.splitlines()[0].strip() if is_vague else None)
            share = shares.setdefault((name, column, is_vague), new)
            year = row.cells[year_at].removesuffix(".0")
            if not re.fullmatch(r"\d{4}", year):
                raise table.error(f"{quoted(year)} is not a year", row)
            if share.by_year.setdefault(int(year), row) is not row:
                raise table.error(f"the year {year} is repeated for {CODES[name]}", row)
        found += [(name, share) for (name, _, _), share in shares.items()]
    return found


def described(name: str) -> str:
    """The series to ask WID for."""
    return (
        f"{CODES[name]} (the share of {TITLES[name]}) for the US, "
        f"percentile {TOP_DECILE}, equal-split adults (age 992, population j)"
    )


@lru_cache(maxsize=1024)
def _states_equal_split(label: str) -> bool:
    """Whether a label that `_our_name` accepts settles the unit. Under "z" no description does."""
    code = _CODE.match(label.casefold())
    if code and code["kind"]:
        return code["kind"] != "z"
    return bool(re.search(r"equal.split", label, re.IGNORECASE))


def _is_long_row(row: Row) -> bool:
    return len(row.cells) >= 4 and bool(re.fullmatch(r"p(all|[\d.]+p[\d.]+)", key(row.cells[2])))


def _with_header(table: Table) -> Table:
    if not _is_long_row(table.header):
        return table
    names = LONG_HEADER + [""] * (len(table.header.cells) - len(LONG_HEADER))
    header = Row(table.header.line, names)
    return replace(table, header=header, body=lambda: chain([table.header], table.body()))


def _entries(table: Table) -> Iterator[tuple[str, str, int, Row]]:
    """Our name, WID's label, the column and the row of each value of the two series."""
    keys = table.keys
    percentile = table.column("percentile")
    allowed = {"country": US, "age": ("992", "992.0"), "pop": ("j",)}
    filters = [(table.column(name), values) for name, values in allowed.items() if name in keys]
    is_long = "variable" in keys or "value" in keys
    long = (table.column("variable"), table.column("value")) if is_long else None
    for row in table.rows():
        if row.cells[percentile].casefold() != TOP_DECILE:
            continue
        if any(key(row.cells[column]) not in values for column, values in filters):
            continue
        labels = {long[1]: row.cells[long[0]]} if long else dict(enumerate(table.header.cells))
        for column, label in labels.items():
            name = _our_name(label.casefold(), "country" in keys)
            if name and row.cells[column].casefold() not in MISSING:
                yield name, label, column, row


@lru_cache(maxsize=1024)
def _our_name(label: str, known_to_be_us: bool) -> str | None:
    """Which of the two series a label stands for, by its code or else by its description."""
    if re.search(r"tax unit|individual|all ages", label):
        return None
    is_us = known_to_be_us or bool(re.search(r"\s(usa|united states)$", label))
    code = _CODE.match(label)
    for name in CODES:
        if code and code["code"] == CODES[name]:
            kind = (code["kind"] or "z").replace("_", "")
            # A bare code with no country anywhere comes from a query for the US alone.
            country = code["country"] or ("us" if is_us or label == code[0] else None)
            return name if kind in ("z", "992j", "j992") and country == "us" else None
        if label.startswith(TITLES[name]) and "share" in label and is_us:
            return name
    return None
