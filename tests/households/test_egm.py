import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hetmacro as hm


@given(st.floats(0.5, 5), st.floats(1, 1.05))
def test_one_step_solves_the_two_period_problem(risk_aversion, gross_return):
    grid, income = np.linspace(0, 20, 30), 2.0
    cash = 0.5 + gross_return * grid
    continuation = 0.95 * gross_return * (income + gross_return * grid) ** -risk_aversion
    growth = (0.95 * gross_return) ** (1 / risk_aversion)
    exact = np.maximum((growth * cash - income) / (growth + gross_return), 0)
    consumption, saving = hm.one_asset_step(continuation, cash, grid, risk_aversion)
    np.testing.assert_allclose([consumption, saving], [cash - exact, exact], atol=1e-12)


def test_mismatched_shapes_are_refused():
    with pytest.raises(hm.InputError, match="one shape"):
        hm.one_asset_step(np.ones((2, 3)), np.ones(3), np.arange(3.0), 1)
