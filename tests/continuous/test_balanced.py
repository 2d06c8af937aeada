import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from scipy import linalg, sparse

from hetmacro.continuous._balanced import gramian_factor
from support import gap


@given(st.integers(0, 1000))
def test_the_gramian_solves_the_lyapunov_equation(seed):
    rng = np.random.default_rng(seed)
    rates, start = rng.uniform(0, 1, (12, 12)), rng.standard_normal((2, 12))
    generator = rates - np.diag(rates.sum(axis=1) + 0.02)
    factor = gramian_factor(sparse.csr_array(generator), start, 1)
    exact = linalg.solve_continuous_lyapunov(generator, -start.T @ start)
    np.testing.assert_allclose(factor.T @ factor, exact, atol=1e-8 * np.abs(exact).max())


def test_a_tighter_tolerance_buys_accuracy_with_size(ks, ks_solution):
    rough, fine = (
        ks.solve("balanced-truncation", steady=ks_solution.steady, tolerance=tolerance)
        for tolerance in (1e-3, 1e-6)
    )
    assert rough.diagnostics["size"] < fine.diagnostics["size"] < 40
    assert gap(fine.irf(), ks_solution.irf()) < 1e-4 < gap(rough.irf(), ks_solution.irf()) < 0.05
