"""Table 1: the gaps between the methods' simulations of capital."""

from types import SimpleNamespace

from hetmacro.exhibits._tables import Table
from shared.capital_paths import METHODS, REGRESSION_NOTE, comparison_rows

PAIRS = [
    (linear, rule) for rule in ("current-state", "next-state") for linear in ("reduced", "full")
]


def run(tests: dict[str, SimpleNamespace], printed: dict[str, str]) -> Table:
    pairs = {
        f"{a}_vs_{b}": (f"{METHODS[a]} / {METHODS[b]}", tests[a].simulated, tests[b].simulated)
        for a, b in [*PAIRS, ("reduced", "full")]
    }
    frame, scores = comparison_rows(pairs, printed)
    quarters = len(tests["full"].simulated) - 1
    note = f"Absolute differences in % over {quarters:,} quarters. {REGRESSION_NOTE}"
    return Table(
        "Table 1: Differences between simulations of capital",
        frame.rename_axis("Methods"),
        note,
        4,
        scores,
    )
