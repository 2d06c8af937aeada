"""What the second reduction changes at posterior draws, for which its bases were not built."""

from types import SimpleNamespace

import pandas as pd

from estimation.labels import SHARES, warning_of
from estimation.problem import posterior_of
from hetmacro.exhibits._tables import Table
from hetmacro.models._bbl_priors import OBSERVABLES
from hetmacro.reduction._equilibrium_balance import response_gap

MAX_DRAWS = 40


def run(history: SimpleNamespace, found: SimpleNamespace, linear: SimpleNamespace) -> Table:
    twice, once = posterior_of(found), posterior_of(SimpleNamespace(**vars(found) | vars(linear)))
    observed = [OBSERVABLES[name].variable for name in found.data]
    rows = []
    for _, draw in history.draws[:: -(-len(history.draws) // MAX_DRAWS)].iterrows():
        gaps = 100 * response_gap(twice.solution(draw), once.solution(draw))
        rows.append(
            {
                "Responses of the observed variables, % of the largest": gaps[observed].max(),
                "Responses of the top-10% shares, % of the largest": gaps[list(SHARES)].max(),
                "Log likelihood": twice.log_likelihood(draw) - once.log_likelihood(draw),
            }
        )
    frame = pd.DataFrame(rows).agg(["mean", "std", "min", "max"]).T.rename_axis("Error")
    frame.columns = ["Mean", "S.d.", "Least", "Largest"]
    sizes = found.system.diagnostics
    note = (
        f"Over {len(rows)} draws from HANK's posterior, with {sizes['value_size']} and "
        f"{sizes['distribution_size']} coordinates, against the first reduction. Only the "
        "standard deviation of the log likelihood's error distorts the posterior."
    )
    return Table(
        "The error that the second reduction adds", frame, note, warning=warning_of([history])
    )
