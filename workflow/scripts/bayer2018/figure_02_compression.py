"""Figure 2 by the compression of the policy and of the copula."""

from types import SimpleNamespace

from hetmacro.exhibits._figures import Figure
from shared.two_economies import two_economies


def run(ks: SimpleNamespace, hank: SimpleNamespace) -> Figure:
    labels = [
        f"{100 * each['energy']:g}% of the norm"
        + (f", {each['n_copula']} copula terms" if "n_copula" in each else "")
        for each in ks.options
    ]
    one, two = (dict(zip(labels, runs.responses, strict=True)) for runs in (ks, hank))
    return two_economies(one, two, hank.model)
