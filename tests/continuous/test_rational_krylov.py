import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import hetmacro as hm
from hetmacro.analysis import standard_deviation
from hetmacro.continuous import linearize
from hetmacro.numerics._sparse_solve import ShiftedSolver
from support import gap


def test_it_matches_the_unreduced_solution(ks, ks_solution):
    reduced = ks.solve("rational-krylov", steady=ks_solution.steady)
    assert gap(reduced.irf(horizon=200), ks_solution.irf(horizon=200)) < 1e-4
    assert reduced.diagnostics["size"] < 100


def test_it_tracks_an_added_statistic(ks, ks_solution):
    statistics = {"spread": lambda x: standard_deviation(np.log(x.c), x.g)}
    full, reduced = (
        ks.solve(method, steady=ks_solution.steady, statistics=statistics).irf()
        for method in ("full", "rational-krylov")
    )
    assert gap(reduced, full, ["spread"]) < 1e-3


def test_it_matches_time_stepping_the_unreduced_system(small, small_solution):
    """Households facing the reduced solution's prices must hold the assets that it predicts."""
    system, steady = linearize(small, small_solution.steady), small_solution.steady
    predicted = small_solution.irf(horizon=300, step=0.25)
    scalars = {"Z": predicted["Z"], "K": predicted["K"] * steady.K, "rb": predicted["rb"]}

    def stepped(every):
        step, prices = 0.25 * every, pd.DataFrame(scalars).to_numpy()[::every]
        backwards = ShiftedSolver(-system.block("v", "v"), 1 / step, 30)
        forwards = ShiftedSolver(system.block("g", "g"), 1 / step, 30)
        on_v, on_g = (sparse.hstack([system.block(x, p) for p in scalars]).tocsr() for x in "vg")
        v, values = np.zeros(small.n_nodes), []
        for p in prices[::-1]:
            values.append(v := backwards.solve(v / step - on_v @ p))
        g, outputs = np.zeros(small.n_nodes), []
        for v, p in zip(values[: -int(40 / step) - 2 : -1], prices, strict=False):
            if outputs:
                g = forwards.solve(g / step + system.block("g", "v") @ v + on_g @ p)
            x = np.concatenate([v, g, p])
            consumption = system.outputs[list(system.reported).index("C")] @ x / steady.C
            capital = (system.clearing[0] @ x + p[1]) / steady.K
            outputs.append([consumption, capital, system.clearing[1] @ x / steady.K])
        return pd.DataFrame(outputs, columns=["C", "K", "B"])[:: int(1 / step)].reset_index(
            drop=True
        )

    extrapolated = 2 * stepped(1) - stepped(2)  # cancels the error of implicit Euler steps
    assert gap(extrapolated, small_solution.irf(), "CK") < 0.005
    assert extrapolated["B"].abs().max() < 0.005 * extrapolated["K"].max()


def test_bases_that_have_not_settled_are_an_error(small, small_solution):
    with pytest.raises(hm.ConvergenceError, match="after 3 rounds") as caught:
        small.solve(steady=small_solution.steady, tolerance=1e-9, max_rounds=3)
    assert caught.value.residual > 1e-9
