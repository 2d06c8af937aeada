from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import linalg

import hetmacro as hm
from hetmacro.estimation._observables import state_space
from hetmacro.estimation._units import Sample, doubts_about_units
from support import Forecaster

MODEL = hm.model_named("bkm-ra")
SOLUTION = MODEL.solve("full")
PATH = SOLUTION.simulate(260, seed=0)
DATA = pd.DataFrame({"growth": PATH["Y"].diff(), "C": PATH["C"]})[101:]
OBSERVABLES = {"growth": hm.Observable("Y", change=1), "C": hm.Observable("C")}
PRIORS = {
    "tfp_persistence": hm.Prior("beta", 0.7, 0.15),
    "tfp_volatility": hm.Prior("inverse gamma", 0.01, 0.02),
}
MISTAKES = {
    "log levels": (DATA + np.array([0, 850]), "C has the mean 8[45]"),
    "mean growth": (DATA + np.array([0.6, 0]), "growth has the mean 0.[56]"),
    "fractions": (DATA / 100, "growth moves 0.0[01].* fractions; C moves"),
    "basis points": (DATA * [1, 100], r"model's: C moves \d+ times"),
}


@pytest.mark.parametrize("mistake", MISTAKES)
def test_other_units_warn(mistake):
    data, message = MISTAKES[mistake]
    with pytest.warns(hm.DataWarning, match=message) as smoothing:
        hm.smooth(SOLUTION, data, OBSERVABLES)
    with pytest.warns(hm.DataWarning, match=message) as estimating:
        hm.posterior(MODEL, data, OBSERVABLES, PRIORS, "full")
    assert [each.filename for each in (*smoothing, *estimating)] == [__file__] * 2


def test_a_trend_warns_even_if_it_is_demeaned():
    with pytest.warns(hm.DataWarning, match="C has the standard deviation .* a trend"):
        hm.smooth(SOLUTION, DATA.assign(C=DATA["C"] + np.linspace(-70, 70, 160)), OBSERVABLES)


def test_the_mode_judges_what_the_start_could_not():
    data = DATA[["C"]] + 10 * SOLUTION.moments().loc["C", "sd"]
    priors = {"tfp_volatility": hm.Prior("gamma", 0.007, 0.001)}
    posterior = hm.posterior(MODEL, data, {"C": hm.Observable("C")}, priors, "full")
    with pytest.warns(hm.DataWarning, match="C has the mean"):
        posterior.mode()


@pytest.mark.parametrize("truth", [{"persistence": 0.999}, {"volatility": 0.5}])
def test_a_poor_start_is_not_blamed_on_the_data(truth):
    data = Forecaster(**truth).solve().simulate(2200, seed=0)[-200:]
    priors = {"persistence": hm.Prior.uniform(0, 1), "volatility": hm.Prior("gamma", 0.2, 0.2)}
    mode = hm.posterior(Forecaster(), data, {"Z1": hm.Observable("Z1")}, priors).mode()
    assert {name: mode.values[name] for name in truth} == pytest.approx(truth, rel=0.15)


@given(
    seed=st.integers(0, 10**6),
    persistence=st.sampled_from([-0.9, 0, 0.9, 0.99, 0.9999]),
    memory=st.sampled_from([0, 0.9, 0.999]),
    size=st.sampled_from([1, 2, 5, 12, 40, 200]),
    every=st.sampled_from([1, 4]),
    error=st.sampled_from([0, 0.1, 1000]),
)
def test_the_models_own_samples_raise_no_doubt(seed, persistence, memory, size, every, error):
    observables = {
        "level": hm.Observable("Z1"),
        "stock": hm.Observable("k", average=4),
        "growth": hm.Observable("k", change=1),
    }
    space = state_space(Forecaster(persistence=persistence, memory=memory).solve(), observables)
    rng = np.random.default_rng(seed)
    variances, directions = np.linalg.eigh(space.covariance)
    state = directions @ (np.sqrt(np.abs(variances)) * rng.normal(size=len(variances)))
    data = np.full((size, 3), np.nan)
    for quarter in range(size):
        state = space.transition @ state + space.impact[..., 0] @ rng.normal(size=2)
        if quarter % every == 0:
            data[quarter] = space.observation @ state + error * rng.normal(size=3)
    assert doubts_about_units(space, data, np.full(3, error), observables) == {}


def test_the_standard_error_of_a_mean_with_gaps():
    quarters, autocovariances = np.array([2, 3, 7, 8, 15]), 4 * 0.8 ** np.arange(16)
    covariance = linalg.toeplitz(autocovariances)[np.ix_(quarters, quarters)] + 0.25 * np.eye(5)
    sample = Sample(quarters, np.zeros(5), autocovariances, 0.5)
    assert sample.model_sd_of_mean() == pytest.approx(np.sqrt(covariance.mean()))


def test_the_us_data_pass_until_their_growth_is_put_back():
    data = hm.data.us_observables(Path(__file__).parents[2] / "data/us_quarterly.csv")
    observables, priors = hm.models.medium_scale_specification("RANK", list(data))
    posterior = hm.posterior(hm.model_named("bbl-rank"), data, observables, priors)
    assert np.isfinite(posterior.smooth({}).log_likelihood)
    with pytest.warns(hm.DataWarning, match="model's: output has the mean 0.4,"):
        hm.smooth(posterior.solution({}), data.assign(output=data["output"] + 0.4), observables)
