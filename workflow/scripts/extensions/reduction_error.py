"""The error of both reductions, by the size of their bases and by the date."""

from types import SimpleNamespace

from hetmacro.exhibits._figures import Figure, Panel, Series
from shared.responses import gap, order_label

TITLES = {"C": "Consumption", "K": "Capital", "rb": "Liquid return"}
ERROR = "Error, % of the peak"


def run(rounds: SimpleNamespace, papers: dict[str, SimpleNamespace]) -> Figure:
    truth = rounds.reference["irf"]
    main = papers["main"]
    middle = rounds.results[len(rounds.results) // 2]
    methods = {
        "Rational Krylov": [(r["distribution_size"], r["irf"]) for r in rounds.results],
        "Observability matrix and splines": sorted(
            ((r.diagnostics["distribution_size"], r.irf["tfp"]) for r in papers.values()),
            key=lambda pair: pair[0],
        ),
    }
    by_size, by_date = [], []
    for x, title in TITLES.items():
        points = [
            Series(label, [n for n, _ in runs], [gap(irf, truth, [x]) for _, irf in runs], "points")
            for label, runs in methods.items()
        ]
        by_size.append(
            Panel(
                f"{title}: by size",
                points,
                "Vectors for the distribution",
                ERROR,
                {"xscale": "log", "yscale": "log"},
            )
        )
        lines = [
            Series(label, truth.index, 100 * (irf[x] - truth[x]) / truth[x].abs().max())
            for label, irf in zip(methods, (middle["irf"], main.irf["tfp"]), strict=True)
        ]
        by_date.append(Panel(f"{title}: by date", lines, "Quarters", ERROR))
    forced = "".join(
        f" {order_label(r)}." for r in papers.values() if r.diagnostics["root_count_forced"]
    )
    note = (
        f"Against rational Krylov with {rounds.reference['distribution_size']} vectors. "
        f"The lower row has {middle['distribution_size']} and "
        f"{main.diagnostics['distribution_size']} vectors.{forced}"
    )
    return Figure(by_size + by_date, columns=3, note=note)
