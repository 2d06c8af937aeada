"""The error of each reduction of bbl-hank's household block."""

from types import SimpleNamespace

import pandas as pd

from hetmacro.exhibits._tables import Table
from hetmacro.reduction._equilibrium_balance import HORIZON, response_gap
from hetmacro.solvers._discrete import recursive_solution

TITLES = {
    "lecture": "Cosines and copula, with 11 copula terms",
    "snapshots": "Snapshots",
    "balanced": "Snapshots, then balanced truncation",
}
COLUMNS = {
    **{"Y": "Output", "C": "Consumption", "I": "Investment", "inflation": "Inflation"},
    **{"top_income_share": "Income share", "top_wealth_share": "Wealth share"},
}


def run(systems: dict[str, SimpleNamespace], reference: SimpleNamespace) -> Table:
    exact, rows = recursive_solution(reference.system, "klein"), {}
    for name, each in systems.items():
        solution, sizes = recursive_solution(each.system, "time-iteration"), each.system.diagnostics
        errors = 100 * response_gap(solution, exact)[list(COLUMNS)].rename(COLUMNS)
        rows[TITLES[name]] = {"Values": sizes["value_size"], "Masses": sizes["distribution_size"]}
        rows[TITLES[name]] |= errors.to_dict()
    sizes = reference.system.diagnostics
    note = (
        "The coordinates kept for marginal values and for the distribution. Then the largest error "
        f"in {HORIZON} quarters after any of nine shocks, in percent of that variable's largest "
        f"response, at the authors' posterior mean. The reference has {sizes['value_size']} and "
        f"{sizes['distribution_size']} coordinates from snapshots."
    )
    frame = pd.DataFrame.from_dict(rows, orient="index").rename_axis("Reduction")
    return Table("Reductions of the estimated economy", frame, note, 2)
