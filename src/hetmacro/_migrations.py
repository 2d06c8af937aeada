"""Reading what earlier releases stored. tests/released holds files of each format version."""

from typing import Any

import pandas as pd

SOLUTIONS = ("RecursiveSolution", "MovingAverageSolution", "SecondOrderSolution")
MADE_PUBLIC = ("_layout", "_reported", "_transition", "_outputs", "_loadings", "_bases")


def from_version_1(kind: str, parts: dict[str, Any]) -> tuple[str, dict[str, Any]]:
    """Today's kind and fields of an object that was stored in format version 1."""
    if kind == "Basis":
        # The Gram matrix was stored unless it was the identity. It follows from the other fields.
        gram = parts.pop("gram")
        return kind, parts | {"biorthogonal": gram is None}
    if kind in SOLUTIONS:
        discrete_time = parts.pop("_discrete")
        if kind == "RecursiveSolution":
            kind = "DiscreteSolution" if discrete_time else "ContinuousSolution"
        return kind, {name[1:] if name in MADE_PUBLIC else name: parts[name] for name in parts}
    return kind, parts


def frame_from_version_1(parts: dict[str, Any]) -> pd.DataFrame:
    """A table, which version 1 stored as floats with lists of labels."""
    index = pd.Index(parts["index"], name=parts["name"])
    return pd.DataFrame(parts["values"], index, parts["columns"])
