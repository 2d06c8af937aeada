"""The error of both reductions against their run time."""

import pandas as pd

from extensions.rounds import Rounds
from hetmacro.exhibits import Table
from hetmacro.models import TwoAsset
from shared.responses import gap, order_label
from stages.results import Responses


def run(rounds: Rounds, papers: dict[str, Responses[TwoAsset]]) -> Table:
    def row(size: int, seconds: float, irf: pd.DataFrame) -> dict[str, float]:
        errors = {f"Error in {x}": gap(irf, rounds.reference.irf, [x]) for x in ("C", "K", "rb")}
        return {"Equations": size, "Seconds": seconds} | errors

    rows = {}
    for each in rounds.results:
        rows[f"Rational Krylov, round {each.number}"] = row(each.size, each.seconds, each.irf)
    for responses in papers.values():
        label = f"{order_label(responses.diagnostics)}, with splines"
        seconds = responses.seconds["reduce"] + responses.seconds["solve"]
        rows[label] = row(responses.diagnostics["size"], seconds, responses.irf["tfp"])
    note = (
        "The time to reduce and solve the two-asset model on one thread. Errors are in % of the "
        f"response's peak, against round {rounds.reference.number}."
    )
    frame = pd.DataFrame.from_dict(rows, orient="index").rename_axis("Reduction")
    return Table("Error against run time", frame, note)
