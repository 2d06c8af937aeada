"""Table 8: the targeted moments of income growth."""

from types import SimpleNamespace

from hetmacro.exhibits._tables import Table
from shared.growth_table import INCOME, rows_and_scores, sample_note


def run(data: SimpleNamespace, moments: SimpleNamespace, printed: dict[str, str]) -> Table:
    frame, scores = rows_and_scores({"data": data, "two_asset": moments}, INCOME, printed)
    note = (
        f"{sample_note(data, moments)} The shock is calibrated to the computed data rows: "
        f"η = {moments.model.tfp_mean_reversion:.3f} and σ = {moments.model.tfp_volatility:.4f}."
    )
    return Table("Table 8: Targeted moments of real GDP growth", frame, note, 4, scores)
