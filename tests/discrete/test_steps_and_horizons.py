"""Differences choose their step, horizons grow, and distant starts are reached."""

from dataclasses import dataclass

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hetmacro as hm
from economies import Growth, Savers
from hetmacro.discrete._differences import KINKED, central_difference
from support import gap


def derivative(function, longest=0.0):
    def results_at(x):
        return [np.array([function(x)])]

    return central_difference(results_at, results_at(0.0), [1.0], 1e-6, longest)


@given(st.floats(-8, 7))
def test_a_step_suits_a_function_of_any_steepness(exponent):
    steepness = 10**exponent
    found = derivative(lambda x: np.exp(steepness * x), longest=1e6)
    assert found.slopes[0] == pytest.approx(steepness, rel=1e-5)


def test_a_step_grows_above_the_noise_of_an_inner_iteration():
    found = derivative(lambda x: 1 + x + 1e-8 * (x != 0))
    assert found.step > 1e-6
    assert found.bend < KINKED


def test_a_kink_nearby_is_avoided_and_one_at_the_point_is_marked():
    assert derivative(lambda x: 1 + abs(x + 3e-7)).slopes[0] == pytest.approx(1)
    assert derivative(lambda x: 1 + max(x, 0)).bend > KINKED


@given(st.integers(0, 1000))
def test_a_probability_by_node_moves_masses_as_its_matrix_does(seed):
    rng = np.random.default_rng(seed)
    grid = np.array([0.0, 1.0, 3.0])
    moving, g, values = rng.random((3, 2, 3))
    to_top = hm.Lottery((grid, np.full((2, 3), 3.0)), probability=moving)
    staying = hm.Lottery((grid, np.tile(grid, (2, 1))), probability=1 - moving)
    motion = hm.Motion((to_top, staying), np.eye(2))
    expected = (1 - moving) * g
    expected[:, -1] += (moving * g).sum(axis=1)
    np.testing.assert_allclose(motion.forward(g), expected)
    assert np.vdot(motion.expect(values), g) == pytest.approx(np.vdot(values, expected))


@dataclass(frozen=True)
class Hesitant(Savers):
    """A share of households stands still, which reacts sharply to how wavy their policy is."""

    def choose(self, v_next, x, ahead, steady):
        choices = super().choose(v_next, x, ahead, steady)
        waves = np.diff(np.log(v_next / steady.get("v", v_next)), 2, prepend=0, append=0)
        waves[:, [0, -1]] = 0
        still = 0.2 + 0.1 * np.tanh(np.expm1(3e5 * waves)) / 3e3
        saving = choices.outcomes["A"]
        stay = np.broadcast_to(self.grid, saving.shape)
        lotteries = (
            hm.Lottery((self.grid, saving), probability=1 - still),
            hm.Lottery((self.grid, stay), probability=still),
        )
        outcomes = {"A": saving + still * (stay - saving), "C": choices.v}
        return hm.Choices(choices.v, hm.Motion(lotteries, self.transition(x)), outcomes)


def test_sharply_bending_households_get_the_same_slopes_by_every_method():
    model = Hesitant()
    steady = model.steady_state()
    exact = model.solve("full", steady=steady).irf()
    for method in (None, "sequence-space"):
        assert gap(model.solve(method, steady=steady).irf(), exact) < 3e-3


@pytest.mark.parametrize("method", ["sequence-space", "mit-shock"])
def test_the_horizon_grows_until_a_persistent_response_has_died_out(method):
    model = Growth(persistence=0.998)
    solution = model.solve(method)
    assert solution.diagnostics["dates"] > 2300
    assert solution.diagnostics["error"] < 0.01
    exact = model.exact_output(20_000)
    assert solution.moments().loc["Y", "sd"] == pytest.approx(np.linalg.norm(exact), rel=1e-4)
    with pytest.warns(hm.TruncationWarning, match="leave out the option n_dates"):
        model.solve(method, n_dates=350)


def test_the_horizon_grows_with_households_too():
    model = Savers(persistence=0.992, n_assets=25)
    exact = model.solve("full")
    solution = model.solve("sequence-space", steady=exact.steady)
    assert gap(solution.irf(horizon=500), exact.irf(horizon=500)) < 1e-3
    path = hm.transition(model, horizon=500, size=0.01, steady=exact.steady)
    assert gap(100 * path.responses, exact.irf(horizon=500)) < 1e-3


@pytest.mark.parametrize("share", [0.01, 0.3, 20])
def test_a_distant_start_has_its_closed_form(share):
    model = Growth()
    path = hm.transition(model, size=0, start={"K": share * model.steady_state().K}).responses
    np.testing.assert_allclose(path["K"], 100 * np.log(share) * 0.4**path.index, atol=0.05)


@pytest.mark.parametrize("share", [0.1, 0.3])
def test_a_poor_economy_grows_along_its_euler_equation(share):
    model = hm.model_named("bkm-ra")
    steady = model.steady_state()
    path = hm.transition(model, horizon=200, size=0, start={"K": share * steady.K}).responses
    growth = np.exp(np.diff(path["C"]) / 100)
    np.testing.assert_allclose(growth, 0.99 * (1 + steady.r + path["r"][1:] / 100), rtol=1e-4)
    assert abs(path.loc[200, "K"]) < 1
