"""The correlation tables of Boppart, Krusell and Mitman (2017), a row for each pair."""

from collections.abc import Mapping
from itertools import combinations

import pandas as pd

from hetmacro._solution import Solution
from hetmacro.exhibits._tables import Table

NAMES = {
    "z": "Z",
    "q": "Q",
    "y": "Y",
    "c": "C",
    "i": "I",
    "h": "N",
    "r": "rental",
    "w": "w",
    "HtM": "HtM",
    "Gini": "Gini",
}


def population(solution: Solution) -> pd.Series:
    moments = solution.moments()
    pairs = combinations((key for key, name in NAMES.items() if name in moments.index), 2)
    return pd.Series({(a, b): moments.loc[NAMES[a], f"corr_{NAMES[b]}"] for a, b in pairs})


def correlation_table(
    caption: str,
    panels: Mapping[str, tuple[str, Solution]],
    printed: Mapping[str, str],
    sample: Mapping[str, int],
    claims: Mapping[str, float],
    note: str = "",
) -> Table:
    """`panels` maps each one's key to its title and its solution."""
    columns, scores = {}, dict(claims)
    for key, (title, solution) in panels.items():
        ours = population(solution)
        quantities = {
            (a, b): q
            for a, b in ours.index
            for q in (f"{key}_{a}_{b}", f"{key}_{b}_{a}")
            if q in printed
        }
        path = solution.simulate(sample["burn_in"] + sample["quarters"], seed=sample["seed"])
        simulated = path.iloc[sample["burn_in"] + 1 :].corr()
        if quantities:
            columns[f"{title}: printed"] = [printed[quantities[pair]] for pair in ours.index]
        columns[f"{title}: population"] = ours.tolist()
        columns[f"{title}: sample"] = [simulated.loc[NAMES[a], NAMES[b]] for a, b in ours.index]
        scores |= {quantity: ours[pair] for pair, quantity in quantities.items()}
    frame = pd.DataFrame(columns, pd.Index([f"{a}, {b}" for a, b in ours.index], name="Pair"))
    shared = f"In logs; r is the rental rate. The sample has {sample['quarters']:,} quarters."
    return Table(caption, frame, f"{shared} {note}".strip(), scores=scores)
