"""The smoothed top-10% shares, and the data where they were used."""

from types import SimpleNamespace

from estimation.labels import LOG_POINTS, SHARES, title_of, warning_of, years
from hetmacro.exhibits._figures import Figure, Panel, Series


def run(histories: dict[str, SimpleNamespace]) -> Figure:
    panels, observed = [], next(iter(histories.values())).observed
    for name, title in SHARES.items():
        series = [Series(title_of(h), years(h.shares), h.shares[name]) for h in histories.values()]
        if name in observed:
            seen = observed[[name]].dropna()
            series.append(Series("Data", years(seen), seen[name], "marks"))
        panels.append(Panel(title, series, "", f"{LOG_POINTS} from steady state"))
    note = "" if observed.size else "The data hold seven aggregate series, and neither share."
    return Figure(panels, note=note, warning=warning_of(histories.values()))
