import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hetmacro import InputError
from hetmacro.households import nested_log_grid, power_grid


@given(st.integers(2, 50), st.floats(-5, 5), st.floats(6, 1000), st.floats(0.5, 4))
def test_a_power_grid_has_its_exact_ends_and_even_roots(n, low, high, power):
    nodes = power_grid(n, low, high, power)
    assert (nodes[0], nodes[-1]) == (low, high)
    roots = ((nodes - low) / (high - low)) ** (1 / power)
    np.testing.assert_allclose(roots, np.arange(n) / (n - 1), atol=1e-8)


@given(st.integers(2, 50), st.floats(0.1, 1e4), st.integers(0, 5))
def test_a_nested_log_grid_is_even_in_its_logs(n, top, depth):
    nodes = nested_log_grid(n, top, depth)
    assert (nodes[0], nodes[-1]) == (0, pytest.approx(top))
    for _ in range(depth):
        nodes = np.log(1 + nodes)
    np.testing.assert_allclose(np.diff(nodes), nodes[-1] / (n - 1))


@pytest.mark.parametrize(
    ("grid", "arguments", "message"),
    [
        (power_grid, (1, 0, 1, 2), "n must lie in"),
        (power_grid, (5, 1, 1, 2), "high must exceed low"),
        (power_grid, (5, 0, 1, 0), "power must lie in"),
        (power_grid, (1000, -1, 1, 8), "some coincide"),
        (nested_log_grid, (5, -1, 1), "top must lie in"),
        (nested_log_grid, (5, 1, 1.5), "depth must be a whole number"),
    ],
)
def test_a_wrong_grid_is_named(grid, arguments, message):
    with pytest.raises(InputError, match=message):
        grid(*arguments)
