import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hetmacro as hm
from hetmacro.discrete._saddle_path import SOLVERS
from support import gap


def new_keynesian(taylor, persistence=0.5):
    """Inflation, the output gap and the interest rate, then a demand shock."""
    now = np.array([[-1, 0.1, 0, 0], [0, -1, -1, 1], [taylor, 0, -1, 0], [0, 0, 0, persistence]])
    ahead = np.array([[0.99, 0, 0, 0], [1, 1, 0, 0], [0, 0, 0, 0], [0, 0, 0, -1]])
    return now, ahead, 3


@pytest.mark.parametrize("solver", SOLVERS)
@given(taylor=st.floats(1.05, 3), rho=st.floats(0, 0.95))
def test_the_textbook_model_has_its_closed_form(solver, taylor, rho):
    policy, transition = SOLVERS[solver](*new_keynesian(taylor, rho))
    scale = (1 - rho) * (1 - 0.99 * rho) + 0.1 * (taylor - rho)
    np.testing.assert_allclose(policy.ravel() * scale, [0.1, 1 - 0.99 * rho, 0.1 * taylor])
    np.testing.assert_allclose(transition, rho, atol=1e-12)


@pytest.mark.parametrize("solver", SOLVERS)
@pytest.mark.parametrize(
    ("taylor", "persistence", "message"),
    [
        (0.9, 0.5, "indeterminate: 2 stable roots for 1"),
        (1.5, 1.02, "no stable solution: 0 stable roots for 1"),
        (1.5, 1.0, "1 at the unit circle"),
    ],
)
def test_existence_and_uniqueness_are_checked(solver, taylor, persistence, message):
    with pytest.raises(hm.DeterminacyError, match=message):
        SOLVERS[solver](*new_keynesian(taylor, persistence))


def test_klein_and_time_iteration_agree(small_hank, small_hank_solution):
    iterated = small_hank.solve(
        "dct-copula", steady=small_hank_solution.steady, solver="time-iteration", check=False
    )
    moving = ["Y", "C", "I", "K", "B", "inflation"]
    assert gap(iterated.irf(horizon=200), small_hank_solution.irf(horizon=200), moving) < 1e-7


@pytest.mark.parametrize("solver", SOLVERS)
def test_a_weak_taylor_rule_is_indeterminate(small_hank, small_hank_solution, solver):
    passive = small_hank.replace(taylor_inflation=0.5)
    with pytest.raises(hm.DeterminacyError, match="indeterminate: 65 stable roots for 64"):
        passive.solve("dct-copula", steady=small_hank_solution.steady, solver=solver, check=False)


def test_with_every_coefficient_the_reduced_solution_is_the_full_one(
    discrete_ks, discrete_solution
):
    whole = discrete_ks.solve(steady=discrete_solution.steady, energy=1, n_copula=1000)
    assert whole.diagnostics["size"] == discrete_solution.diagnostics["size"]
    assert gap(whole.irf(horizon=200), discrete_solution.irf(horizon=200), "YCIK") < 1e-6


def test_a_discrete_solution_answers_the_usual_calls(discrete_ks, discrete_solution):
    moments, responses = discrete_solution.moments(), discrete_solution.irf(horizon=3000)
    assert moments.loc["Z", "autocorrelation"] == pytest.approx(0.75)
    assert moments.loc["K", "sd"] == pytest.approx(np.linalg.norm(responses["K"]), rel=1e-5)
    assert discrete_solution.simulate(20_000, seed=0)["Y"].std() == pytest.approx(
        moments.loc["Y", "sd"], rel=0.05
    )
    assert gap(discrete_solution.irf(step=4), responses.loc[:40:4], "YK") < 1e-10
    with pytest.raises(hm.InputError, match="step in discrete time"):
        discrete_solution.irf(step=0.5)


def test_a_statistic_can_be_added(discrete_ks, discrete_solution):
    statistics = {"log_wealth": lambda x: np.log((x.g * discrete_ks.assets).sum())}
    responses = discrete_ks.solve(steady=discrete_solution.steady, statistics=statistics).irf()
    np.testing.assert_allclose(responses["log_wealth"], responses["K"], atol=1e-6)


def test_a_steady_state_of_other_parameters_is_refused(discrete_ks, discrete_solution):
    with pytest.raises(hm.NoEquilibriumError, match="residual"):
        discrete_ks.replace(discount_factor=0.989).solve(steady=discrete_solution.steady)


@pytest.mark.parametrize("method", ["snapshots", "balanced-truncation"])
def test_snapshots_reproduce_the_full_solution(discrete_ks, discrete_solution, method):
    statistics = {"squares": lambda x: np.log((x.g * discrete_ks.assets**2).sum())}
    reduced, full = (
        discrete_ks.solve(each, steady=discrete_solution.steady, statistics=statistics)
        for each in (method, "full")
    )
    assert reduced.diagnostics["size"] < full.diagnostics["size"] / 5
    assert gap(reduced.irf(horizon=200), full.irf(horizon=200), [*"YCIK", "squares"]) < 2e-3


def test_a_twice_reduced_solution_passes_the_den_haan_test(small_hank, small_hank_solution):
    solution = small_hank.solve(
        "balanced-truncation", steady=small_hank_solution.steady, check=False
    )
    assert solution.diagnostics["reduction_error"] < 0.02
    test = hm.den_haan(small_hank, solution, 20, innovations={"tfp": np.full(20, 0.1)})
    moved = 100 * np.log(test.linear["K"].iloc[-1] / solution.steady.K)
    assert test.errors.loc["K", "max"] < 0.1 * moved
