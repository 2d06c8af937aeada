"""Figure 2 by the number of income states."""

from types import SimpleNamespace

from hetmacro.exhibits._figures import Figure
from shared.two_economies import two_economies


def run(ks: dict[str, SimpleNamespace], hank: dict[str, SimpleNamespace]) -> Figure:
    one, two = (
        {f"{each.model.n_income} income states": each.responses[0] for each in runs.values()}
        for runs in (ks, hank)
    )
    return two_economies(one, two, next(iter(hank.values())).model)
