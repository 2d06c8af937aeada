"""pandas objects as the parts that an artifact can hold, and back."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd


def describe_table(item: Any) -> tuple[str, dict[str, Any]] | None:
    """The kind and the parts of a DataFrame, a Series or an Index. None for anything else."""
    if isinstance(item, pd.DataFrame):
        labels = {"index": item.index, "columns": item.columns, "attrs": item.attrs}
        if all(dtype == np.float64 for dtype in item.dtypes):
            return "numbers", {"values": item.to_numpy(float), **labels}
        columns = [_describe_values(column) for _, column in item.items()]
        return "table", {"values": columns, **labels}
    if isinstance(item, pd.Series):
        return "series", {"values": _describe_values(item), "index": item.index, "name": item.name}
    if isinstance(item, pd.MultiIndex):
        levels = [item.get_level_values(level) for level in range(item.nlevels)]
        return "levels", {"levels": levels}
    if isinstance(item, pd.Index):
        frequency = item.freqstr if isinstance(item, pd.DatetimeIndex) else None
        return "index", {"values": _describe_values(item), "name": item.name, "freq": frequency}
    return None


def _describe_values(values: Any) -> dict[str, Any]:
    """The entries of a column or an index as an array or a list, and their type."""
    dtype = values.dtype
    if isinstance(dtype, np.dtype) and not dtype.hasobject:
        return {"entries": values.to_numpy(), "dtype": str(dtype)}
    entries = values.tolist()
    if isinstance(dtype, pd.PeriodDtype | pd.DatetimeTZDtype):
        entries = [str(entry) for entry in entries]
    else:
        entries = [None if entry is pd.NA else entry for entry in entries]
    if isinstance(dtype, pd.CategoricalDtype):
        return {"entries": entries, "categories": dtype.categories, "ordered": dtype.ordered}
    return {"entries": entries, "dtype": str(dtype)}


def _build_values(parts: dict[str, Any]) -> pd.Series:
    if "categories" in parts:
        return pd.Series(pd.Categorical(parts["entries"], parts["categories"], parts["ordered"]))
    return pd.Series(parts["entries"], dtype=parts["dtype"])


def _build_index(parts: dict[str, Any]) -> pd.Index:
    values = _build_values(parts["values"])
    if parts["freq"]:
        return pd.DatetimeIndex(values, freq=parts["freq"], name=parts["name"])
    return pd.Index(values, dtype=values.dtype, name=parts["name"], tupleize_cols=False)


def _build_series(parts: dict[str, Any]) -> pd.Series:
    series = _build_values(parts["values"]).set_axis(parts["index"])
    series.name = parts["name"]
    return series


def _build_numbers(parts: dict[str, Any]) -> pd.DataFrame:
    return _labelled(pd.DataFrame(parts["values"]), parts)


def _build_table(parts: dict[str, Any]) -> pd.DataFrame:
    columns = [_build_values(column) for column in parts["values"]]
    return _labelled(pd.DataFrame(dict(enumerate(columns))), parts)


def _labelled(frame: pd.DataFrame, parts: dict[str, Any]) -> pd.DataFrame:
    frame.index = parts["index"]
    frame.columns = parts["columns"]
    frame.attrs = parts["attrs"]
    return frame


TABLE_BUILDERS: dict[str, Callable[[dict[str, Any]], Any]] = {
    "numbers": _build_numbers,
    "table": _build_table,
    "series": _build_series,
    "levels": lambda parts: pd.MultiIndex.from_arrays(parts["levels"]),
    "index": _build_index,
}
