import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hetmacro import ConvergenceError, NoEquilibriumError, clear_market


@given(st.floats(-20, 20), st.sampled_from([-0.1, 0.1, 3.0]))
def test_the_last_call_is_at_the_root(root, step):
    calls = []

    def excess(x):
        calls.append(x)
        return np.arcsinh(x - root)

    assert clear_market(excess, 0.5, step) == calls[-1] == pytest.approx(root, abs=1e-7)


@pytest.mark.parametrize(
    ("excess", "cause", "residual"),
    [(lambda x: 2 + np.exp(x), "keeps its sign", 2), (lambda x: np.sign(x - 1.1), "jumps", 1)],
)
def test_no_root_is_an_error_with_the_residual(excess, cause, residual):
    with pytest.raises(NoEquilibriumError, match=f"no equilibrium.*residual.*{cause}") as caught:
        clear_market(excess, 0.0, 0.5, (-30, 30))
    assert abs(caught.value.residual) == pytest.approx(residual)


@given(st.integers(0, 1000), st.sampled_from([1e-6, 1.0, 1e6]))
def test_noise_above_the_tolerance_is_no_jump(seed, unit):
    rng, calls = np.random.default_rng(seed), []

    def excess(x):
        calls.append(x)
        return unit * (x - 1.1 + 1e-7 * rng.choice([-1, 1]))

    root = clear_market(excess, 0.0, 0.5, tolerance=1e-12 * unit)
    assert root == calls[-1] == pytest.approx(1.1, abs=1e-6)


@pytest.mark.parametrize("unit", [1e-6, 1.0, 1e6])
def test_a_small_jump_is_one_in_any_units(unit):
    with pytest.raises(NoEquilibriumError, match="jumps"):
        clear_market(lambda x: unit * (x - 1.1 + np.where(x > 1.1, 0.02, -0.02)), 0.0, 0.5)


@pytest.mark.parametrize("unit", [1e-12, 1e-6, 1.0, 1e12])
def test_the_root_does_not_depend_on_the_units_of_the_excess(unit):
    assert clear_market(lambda x: unit * (x**3 - 2), 1.0, 0.1) == pytest.approx(2 ** (1 / 3))


def test_a_steep_excess_gets_every_digit():
    root = clear_market(lambda x: np.tanh(1e7 * (x - np.pi)), 3.0, 0.1)
    assert root == pytest.approx(np.pi, abs=1e-14)


@pytest.mark.parametrize("step", [-0.1, 0.1])
def test_a_flat_excess_is_searched_in_both_directions(step):
    assert clear_market(lambda x: max(x - 5, -1), 0.0, step, (-10, 10)) == pytest.approx(5)


@pytest.mark.parametrize("raises", [False, True])
def test_the_search_steps_back_from_where_households_have_no_solution(raises):
    def excess(x):
        if x > 1.02 and raises:
            raise ConvergenceError("households save without bound")
        return np.nan if x > 1.02 else x**8 - 1

    assert clear_market(excess, 0.1, 0.2, (0, np.inf)) == pytest.approx(1)
    with pytest.raises(NoEquilibriumError, match=r"cannot be computed at 1\.02"):
        clear_market(lambda x: excess(x) - 1, 0.1, 0.2, (0, np.inf))
