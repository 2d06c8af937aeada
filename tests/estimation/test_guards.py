"""Priors that do not suit their parameter, and holes in a posterior."""

from dataclasses import dataclass

import numpy as np
import pytest
from scipy import optimize, stats

import hetmacro as hm
from hetmacro.estimation._failures import Failures
from support import Forecaster

DATA = Forecaster().solve().simulate(70, seed=0)[10:]
SHOCK = {"Z1": hm.Observable("Z1")}
NOISY = {"Z1": hm.Observable("Z1", error="noise")}
PERSISTENCE = {"persistence": hm.Prior("beta", 0.5, 0.2)}


def estimation(priors, data=DATA, model=None):
    return hm.posterior(model or Forecaster(), data, NOISY if "noise" in priors else SHOCK, priors)


@pytest.mark.parametrize(
    ("name", "prior", "share"),
    [
        ("persistence", hm.Prior("normal", 0.9, 0.1), "16%"),
        ("persistence", hm.Prior.uniform(0, 2), "50%"),
        ("persistence", hm.Prior("gamma", 1, 1), "37%"),
        ("volatility", hm.Prior("normal", 0.01, 0.01), "16%"),
        ("noise", hm.Prior.uniform(-1, 3), "25%"),
    ],
)
def test_mass_outside_the_range_is_reported(name, prior, share):
    with pytest.warns(hm.ModelWarning, match=f"{name} must lie in .* has {share} of") as caught:
        estimation({name: prior})
    assert caught[0].filename == __file__


def test_a_thin_tail_outside_the_range_is_cut_off_in_silence():
    posterior = estimation({"persistence": hm.Prior("normal", 0.7, 0.1)})
    assert posterior.log_density({"persistence": 1.01}) == -np.inf


@pytest.mark.parametrize("name", ["persistence", "noise"])
def test_a_prior_wholly_outside_the_range_is_refused(name):
    with pytest.raises(hm.InputError, match="where its prior has no mass"):
        estimation({name: hm.Prior.uniform(-3, -2)})


@pytest.mark.parametrize(
    ("name", "prior", "start"),
    [("noise", hm.Prior.uniform(-3, 1), 0.5), ("persistence", hm.Prior.uniform(0.8, 2), 0.9)],
)
def test_the_start_lies_where_the_prior_and_the_range_overlap(name, prior, start):
    with pytest.warns(hm.ModelWarning):
        assert estimation({name: prior}).start == pytest.approx({name: start})


def test_a_measurement_error_is_never_negative():
    with pytest.warns(hm.ModelWarning, match="noise must lie in"):
        posterior = estimation({"noise": hm.Prior("normal", 0.1, 0.5)})
    assert posterior.log_density({"noise": -0.3}) == -np.inf < posterior.log_density({"noise": 0.3})
    for call in (posterior.log_likelihood, posterior.smooth, posterior.mode):
        with pytest.raises(hm.InputError, match="noise is a standard deviation"):
            call({"noise": -0.3})
    mode = posterior.mode()
    assert mode.values["noise"] >= 0
    assert posterior.sample(mode, 250, seed=0, warm_up=0, progress=False)["noise"].min() >= 0


@pytest.mark.parametrize("priors", [PERSISTENCE, {"volatility": hm.Prior("gamma", 0.01, 0.005)}])
def test_an_error_cannot_share_a_parameters_name(priors):
    with pytest.raises(hm.InputError, match="volatility names both"):
        hm.posterior(Forecaster(), DATA, {"Z1": hm.Observable("Z1", error="volatility")}, priors)


@pytest.mark.parametrize(
    ("prior", "message"),
    [
        (hm.Prior("gamma", 0.1, 0.2), "at 0, .* below 0.1$"),
        (hm.Prior("beta", 0.5, 0.4), "at 0 and 1, .* below 0.289$"),
        (hm.Prior("beta", 0.9, 0.1), "at 1, .* below 0.0905$"),
    ],
)
def test_an_unbounded_prior_is_reported(prior, message):
    with pytest.warns(hm.ModelWarning, match=f"infinite density {message}"):
        estimation({"noise": prior})


def test_priors_at_the_edge_of_that_are_fine():
    priors = {"noise": hm.Prior("gamma", 0.3, 0.3), "persistence": hm.Prior("beta", 0.5, 12**-0.5)}
    assert np.isfinite(estimation(priors).mode().log_density)


@pytest.mark.parametrize("sd", [0.101, 0.2, 0.5])
def test_a_mode_does_not_run_to_an_asymptote(sd):
    prior = hm.Prior("gamma", 0.1, sd)
    with pytest.warns(hm.ModelWarning, match="infinite density"):
        posterior = estimation({"noise": prior} | PERSISTENCE)
    with pytest.warns(hm.ModelWarning, match="no peak in noise") as caught:
        mode = posterior.mode()
    assert caught[0].filename == __file__
    noise, persistence = mode.values.values()

    def peak(density, bounds):
        return optimize.minimize_scalar(lambda x: -density(x), bounds=bounds).x

    def of_log(x):
        return posterior.log_density({"noise": np.exp(x), "persistence": persistence}) + x

    def of_persistence(x):
        return posterior.log_density({"noise": noise, "persistence": x})

    assert np.log(noise) == pytest.approx(peak(of_log, (-10, 1)), abs=0.1)
    assert persistence == pytest.approx(peak(of_persistence, (0, 1)), abs=2e-3)


def test_a_parameter_that_the_data_ignore_is_held_at_the_peak_of_its_logit():
    with pytest.warns(hm.ModelWarning, match="infinite density"):
        posterior = estimation({"memory": hm.Prior("beta", 0.8, 0.25)})
    with pytest.warns(hm.ModelWarning, match="no peak in memory.* towards 1"):
        assert posterior.mode().values["memory"] == pytest.approx(0.8, abs=0.01)


def test_an_inner_peak_under_an_unbounded_prior_is_kept():
    with pytest.warns(hm.ModelWarning, match="infinite density"):
        posterior = estimation({"volatility": hm.Prior("gamma", 0.01, 0.02)})
    z, grid = DATA["Z1"].to_numpy() / 100, np.linspace(0.005, 0.02, 3001)
    innovations = np.append(z[0] * np.sqrt(1 - 0.7**2), z[1:] - 0.7 * z[:-1])
    logs = stats.norm.logpdf(innovations, 0, grid[:, None]).sum(axis=1)
    logs += stats.gamma(0.25, scale=0.04).logpdf(grid)
    assert posterior.mode().values["volatility"] == pytest.approx(grid[logs.argmax()], rel=2e-3)


@dataclass(frozen=True)
class Fragile(Forecaster):
    """Its solver fails above a persistence."""

    limit: float = 0.72

    def shocks(self):
        if self.persistence > self.limit:
            raise hm.ConvergenceError("the iteration stalls")
        return super().shocks()


def test_a_solver_that_fails_is_not_taken_for_a_verdict():
    posterior = estimation({"persistence": hm.Prior("beta", 0.8, 0.05)}, model=Fragile())
    message = r"at \d+ of \d+ trial values.* persistence = 0.[7-9].*the iteration stalls"
    with pytest.warns(hm.AccuracyWarning, match=message):
        assert posterior.log_density({"persistence": 0.8}) == -np.inf
    with pytest.warns(hm.AccuracyWarning, match=message) as searching:
        mode = posterior.mode()
    with pytest.warns(hm.AccuracyWarning, match=message) as sampling:
        posterior.sample(mode, 100, seed=0, warm_up=0, progress=False)
    assert [each.filename for each in (*searching, *sampling)] == [__file__] * 2
    assert np.isfinite(posterior.log_density({"persistence": 0.7}))


def test_a_failure_far_in_a_priors_tail_does_not_trouble_the_search():
    failures = Failures(2)
    for persistence in (0.99999, 0.9):
        failures.record({"persistence": persistence}, hm.ConvergenceError("stalls"))
    failures.forget_absurd(PERSISTENCE, {"persistence": 0.7})
    assert [values for values, _ in failures.failed] == [{"persistence": 0.9}]


@pytest.mark.parametrize(("n_trials", "n_kept"), [(500, 1), (5000, 0)])
def test_a_chain_reports_all_but_rare_failures(n_trials, n_kept):
    failures = Failures(n_trials)
    for error in (hm.ConvergenceError("stalls"), hm.DeterminacyError("indeterminate")):
        failures.record({"persistence": 0.9}, error)
    failures.forget_rare()
    assert len(failures.failed) == n_kept
