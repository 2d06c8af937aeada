"""The smoothed top-10% shares, and the data where they were used."""

from estimation.labels import LOG_POINTS, SHARE_TITLES, title_of, warning_of, years
from estimation.results import WithInequality
from hetmacro.exhibits import Figure, Panel, Series


def run(histories: dict[str, WithInequality]) -> Figure:
    first = next(iter(histories.values()))
    observed = first.inequality.observed
    panels = []
    for name, title in SHARE_TITLES.items():
        series = []
        for history in histories.values():
            shares = history.inequality.shares
            series.append(Series(title_of(history), years(shares), shares[name]))
        if name in observed:
            seen = observed[[name]].dropna()
            series.append(Series("Data", years(seen), seen[name], "marks"))
        panels.append(Panel(title, series, "", f"{LOG_POINTS} from steady state"))
    note = "" if observed.size else "The data hold seven aggregate series, and neither share."
    return Figure(panels, note=note, warning=warning_of(histories.values()))
