import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hetmacro as hm
from hetmacro.numerics._fixed_point import fixed_point


@given(st.integers(0, 1000))
def test_lotteries_keep_mass_and_mean_choices(seed):
    rng = np.random.default_rng(seed)
    outer, inner = (rng.uniform(0.1, 1, n).cumsum() for n in (4, 9))
    g, transition = rng.random((2, 4, 9)), rng.dirichlet([1, 1], 2)
    k, b, stay = (rng.uniform(grid[0], grid[-1], g.shape) for grid in (outer, inner, inner))
    lotteries = hm.Lottery((inner, b), (outer, k), 0.3), hm.Lottery((inner, stay), None, 0.7)
    moved = hm.Motion(lotteries, transition).forward(g)
    values = rng.standard_normal(g.shape)
    assert (hm.Motion(lotteries, transition).expect(values) * g).sum() == pytest.approx(
        (values * moved).sum()
    )
    assert (moved >= 0).all()
    np.testing.assert_allclose(moved.sum((1, 2)), g.sum((1, 2)) @ transition)
    assert (moved * inner).sum() == pytest.approx((g * (0.3 * b + 0.7 * stay)).sum())
    assert (moved * outer[:, None]).sum() == pytest.approx(
        (g * (0.3 * k + 0.7 * outer[:, None])).sum()
    )


def test_acceleration_needs_far_fewer_updates_than_plain_iteration():
    rates, calls = np.linspace(0.5, 0.999, 50), []

    def update(x):
        calls.append(1)
        return rates * x + 1

    np.testing.assert_allclose(
        fixed_point(update, np.zeros(50), 1e-12, "x"), 1 / (1 - rates), rtol=1e-9
    )
    assert len(calls) < np.log(1e-12) / np.log(0.999) / 20


def test_a_map_that_leaves_the_numbers_is_an_error():
    with pytest.raises(hm.ConvergenceError, match="the policy still changes"):
        fixed_point(lambda x: x * np.nan, np.ones(3), 1e-9, "the policy")
