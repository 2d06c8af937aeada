"""The data file of Bayer, Born and Luetticke (2020), which has eleven series and no dates."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from hetmacro.data._table import Row, Table, key
from hetmacro.data._wid import CODES
from hetmacro.errors import InputError

AUTHORS_COLUMNS = {
    "output": "Ygrowth",
    "consumption": "Cgrowth",
    "investment": "Igrowth",
    "wage": "wgrowth",
    "hours": "N",
    "inflation": "pi",
    "rate": "RB",
    "top_income_share": "I90share",
    "top_wealth_share": "w90share",
    "income_risk": "sigma2",
    "progressivity": "tauprog",
}
# The authors' file has no dates. These align it with the public series.
AUTHORS_SPAN = ("1954Q4", "2019Q4")


def is_authors(row: Row) -> bool:
    # A few names suffice, so that a file which lacks one is told which.
    return len(set(map(key, row.cells)) & set(map(key, AUTHORS_COLUMNS.values()))) >= 3


def authors_data(tables: Sequence[Table], quarters: pd.PeriodIndex) -> pd.DataFrame:
    """The authors' series in percent, from the one sheet that holds them."""
    if len(tables) > 1:
        sheets = " and ".join(repr(table.sheet) for table in tables)
        raise InputError(f"{tables[0].path}: the sheets {sheets} hold the same series; keep one")
    table = tables[0]
    columns = {ours: table.column(theirs) for ours, theirs in AUTHORS_COLUMNS.items()}
    rows = list(table.rows())
    span = pd.period_range(*AUTHORS_SPAN, freq="Q")
    covers = f"the authors' file covers {span[0]} to {span[-1]}"
    if len(rows) != len(span):
        raise table.error(f"{covers} in {len(span)} rows without dates, but this has {len(rows)}")
    outside = quarters.difference(span)
    if len(outside):
        raise table.error(f"{covers}, but the sample includes {outside[0]}")
    frame = pd.DataFrame({name: table.numbers(rows, at) for name, at in columns.items()}, span)
    empty = frame.columns[frame.count() == 0]
    if len(empty):
        raise table.error(f"column {AUTHORS_COLUMNS[empty[0]]!r} has no values")
    # Without dates, the rhythm of the annual series is the only check on the order of the rows.
    misplaced = frame[list(CODES)].notna().any(axis=1).to_numpy() & (span.quarter != 4)
    if misplaced.any():
        at = int(misplaced.argmax())
        raise table.error(f"a top share in {span[at]}, which is not a fourth quarter", rows[at])
    in_percent = [[row.cells[at].endswith("%") for at in columns.values()] for row in rows]
    return (frame * np.where(in_percent, 1, 100)).reindex(quarters)
