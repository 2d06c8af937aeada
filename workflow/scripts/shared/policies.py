"""The lecture's consumption policy beside another one, on the lower part of the asset grid."""

from bayer2020.compressions import Compressions
from hetmacro.exhibits import Panel, Series
from hetmacro.typing import Array


def policy_panel(compressed: Compressions, count: int, label: str, other: Array) -> Panel:
    """The stationary policy and an `other` one from `count` coefficients, at two incomes."""
    shown = slice(len(compressed.assets) * 3 // 5)
    assets = compressed.assets[shown]
    series = []
    for name, policy in {"Stationary": compressed.stationary, label: other}.items():
        series.append(Series(f"{name}, low income", assets, policy[0, shown]))
        series.append(Series(f"{name}, high income", assets, policy[-1, shown]))
    title = f"{count} of {compressed.stationary.size} coefficients"
    return Panel(title, series, "Assets", "Consumption")
