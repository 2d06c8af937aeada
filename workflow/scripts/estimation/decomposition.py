"""Each shock's contribution to the smoothed top-10% shares."""

from types import SimpleNamespace

from estimation.labels import LOG_POINTS, SHARES, SHOCKS, title_of, warning_of, years
from hetmacro.estimation._decompositions import INITIAL
from hetmacro.exhibits._figures import Figure, Panel, Series


def run(history: SimpleNamespace) -> Figure:
    panels, dates = [], years(history.shares)
    for name, title in SHARES.items():
        parts = history.decompositions[name]
        series = [
            Series(SHOCKS[shock], dates, parts[shock], "stacked", grey=shock == INITIAL)
            for shock in parts
        ]
        series.append(Series("Total", dates, history.shares[name]))
        panels.append(Panel(title, series, "", f"{LOG_POINTS} from steady state"))
    return Figure(panels, 1, f"{title_of(history)}.", warning=warning_of([history]))
