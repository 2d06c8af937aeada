"""Table 2, and the lecture's version: Den Haan errors in Krusell-Smith."""

from types import SimpleNamespace

from hetmacro.exhibits._tables import Table
from shared.capital_paths import METHODS, REGRESSION_NOTE, comparison_rows


def run(
    tests: dict[str, SimpleNamespace], printed: dict[str, str], caption: str, rank: bool
) -> Table:
    pairs = {key: (label, tests[key].simulated, tests[key].check) for key, label in METHODS.items()}
    frame, scores = comparison_rows(pairs, printed)
    if rank:
        scores["linear_methods_are_better"] = scores["current-state_max"] / scores["reduced_max"]
    quarters = len(tests["full"].simulated) - 1
    note = f"Absolute errors of capital in % over {quarters:,} quarters. {REGRESSION_NOTE}"
    return Table(caption, frame.rename_axis("Method"), note, 4, scores)
