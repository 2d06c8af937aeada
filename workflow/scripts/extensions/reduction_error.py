"""The error of both reductions, by the size of their bases and by the date."""

import pandas as pd

from extensions.rounds import Rounds
from hetmacro.exhibits import Figure, Panel, Series
from hetmacro.models import TwoAsset
from shared.responses import gap, order_label
from stages.results import Responses

TITLES = {"C": "Consumption", "K": "Capital", "rb": "Liquid return"}
ERROR = "Error, % of the peak"
RATIONAL = "Rational Krylov"
PAPERS = "Observability matrix and splines"


def run(rounds: Rounds, papers: dict[str, Responses[TwoAsset]]) -> Figure:
    """`papers` has the solutions by the paper's method, with its own order under "main"."""
    truth = rounds.reference.irf
    main = papers["main"]
    middle = rounds.results[len(rounds.results) // 2]
    by_order = sorted(papers.values(), key=_n_vectors)
    every_size = {
        RATIONAL: [(each.distribution_size, each.irf) for each in rounds.results],
        PAPERS: [(_n_vectors(each), each.irf["tfp"]) for each in by_order],
    }
    one_size = {RATIONAL: middle.irf, PAPERS: main.irf["tfp"]}
    panels = [_by_size(x, every_size, truth) for x in TITLES]
    panels += [_by_date(x, one_size, truth) for x in TITLES]

    note = (
        f"Against rational Krylov with {rounds.reference.distribution_size} vectors. "
        f"The lower row has {middle.distribution_size} and {_n_vectors(main)} vectors."
    )
    for each in papers.values():
        if each.diagnostics["root_count_forced"]:
            note += f" {order_label(each.diagnostics)}."
    return Figure(panels, columns=3, note=note)


def _n_vectors(responses: Responses[TwoAsset]) -> int:
    return responses.diagnostics["distribution_size"]


def _by_size(
    x: str, methods: dict[str, list[tuple[int, pd.DataFrame]]], truth: pd.DataFrame
) -> Panel:
    """The largest error in the variable `x`, for each method's pairs of a size and responses."""
    series = []
    for label, runs in methods.items():
        sizes = [size for size, _ in runs]
        errors = [gap(irf, truth, [x]) for _, irf in runs]
        series.append(Series(label, sizes, errors, "points"))
    axes = {"xscale": "log", "yscale": "log"}
    return Panel(f"{TITLES[x]}: by size", series, "Vectors for the distribution", ERROR, axes)


def _by_date(x: str, methods: dict[str, pd.DataFrame], truth: pd.DataFrame) -> Panel:
    peak = truth[x].abs().max()
    series = [
        Series(label, truth.index, 100 * (irf[x] - truth[x]) / peak)
        for label, irf in methods.items()
    ]
    return Panel(f"{TITLES[x]}: by date", series, "Quarters", ERROR)
