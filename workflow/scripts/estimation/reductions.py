"""The error of each reduction of bbl-hank's household block."""

import pandas as pd

import hetmacro as hm
from hetmacro.analysis import response_gap
from hetmacro.discrete import DifferenceSystem
from hetmacro.exhibits import Table
from hetmacro.models import MediumScaleHANK
from stages.results import Linearized

TITLES = {
    "lecture": "Cosines and copula, with 11 copula terms",
    "snapshots": "Snapshots",
    "balanced": "Snapshots, then balanced truncation",
}
COLUMNS = {
    "Y": "Output",
    "C": "Consumption",
    "I": "Investment",
    "inflation": "Inflation",
    "top_income_share": "Income share",
    "top_wealth_share": "Wealth share",
}
HORIZON = 160


def run(
    systems: dict[str, Linearized[MediumScaleHANK, DifferenceSystem]],
    reference: Linearized[MediumScaleHANK, DifferenceSystem],
) -> Table:
    exact = hm.discrete.solve(reference.system)
    rows = {}
    for name, each in systems.items():
        solution = hm.discrete.solve(each.system, solver="time-iteration")
        errors = 100 * response_gap(solution, exact, HORIZON)[list(COLUMNS)].rename(COLUMNS)
        sizes = each.system.diagnostics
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
    return Table("Reductions of the estimated economy", frame, note, digits=2)
