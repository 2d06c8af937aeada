"""Results as plain JSON, and how a result is compared with its record."""

import json
from collections.abc import Mapping
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd

FOLDER = Path(__file__).parent
ROWS_KEPT = 4
DIGITS = 7
# As a share of the largest entry in a column. It leaves room for another machine's rounding.
TOLERANCE = 1e-5
# A variable that the model holds constant has only noise, so columns count as at least this share
# of their table's largest entry.
NOISE = 1e-2


@cache
def recorded(name):
    """The contents of recorded/<name>.json."""
    return json.loads((FOLDER / f"recorded/{name}.json").read_text("utf-8"))


def plain(result):
    """A result in JSON's types. Of a table, a few evenly spaced rows are kept."""
    if isinstance(result, pd.Series):
        result = result.to_dict()
    if isinstance(result, pd.DataFrame):
        return {"table": _plain_table(result)}
    if isinstance(result, Mapping):
        return {name: plain(part) for name, part in result.items()}
    if isinstance(result, np.ndarray | np.generic):
        result = result.tolist()
    if isinstance(result, list | tuple):
        return [plain(part) for part in result]
    if isinstance(result, float):
        return float(f"{result:.{DIGITS}g}")
    return result


def assert_matches(result, record, tolerance=TOLERANCE, where="result"):
    """Fail unless `result` has all that is in its `record`. It may have further names."""
    if isinstance(record, dict) and "table" in record:
        _assert_table_matches(result, record["table"], tolerance, where)
    elif isinstance(record, dict):
        for name, part in record.items():
            assert name in result, f"{where} lacks {name}"
            assert_matches(result[name], part, tolerance, f"{where}[{name}]")
    elif np.asarray(record).dtype == float:
        assert np.shape(result) == np.shape(record), where
        scale = np.abs(record).max(initial=1e-3)
        np.testing.assert_allclose(result, record, 0, tolerance * scale, err_msg=where)
    else:
        assert plain(result) == record, where


def _plain_table(table):
    rows = np.unique(np.linspace(0, len(table) - 1, ROWS_KEPT).astype(int))
    if len(table) > ROWS_KEPT:
        rows = np.union1d(rows, [1])  # Most of a response's shape is in its first two dates.
    columns = {str(name): plain(table[name].iloc[rows].to_numpy(float)) for name in table}
    return {
        "index": table.index.name,
        "length": len(table),
        "rows": plain(table.index[rows].to_numpy()),
        "columns": columns,
    }


def _assert_table_matches(table, record, tolerance, where):
    assert table.index.name == record["index"], where
    if pd.api.types.is_numeric_dtype(table.index):  # A table by variable may gain rows.
        assert len(table) == record["length"], where
    table = table.loc[record["rows"]].set_axis([str(name) for name in table], axis=1)
    expected = pd.DataFrame(record["columns"], dtype=float)
    assert [name for name in table if name in expected] == list(expected), where
    peaks = expected.abs().max().fillna(0)
    scales = peaks.clip(lower=NOISE * peaks.max())
    for name in expected:
        allowed = tolerance * scales[name]
        message = f"{where}[{name}]"
        np.testing.assert_allclose(table[name], expected[name], 0, allowed, err_msg=message)
