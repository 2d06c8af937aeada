import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import hetmacro as hm

REFERENCES = [
    stats.norm(1, 2),
    stats.beta(2, 5),
    stats.gamma(3, scale=0.4),
    stats.invgamma(4, scale=2),
]
FAMILIES = ["normal", "beta", "gamma", "inverse gamma"]
PAIRS = [(hm.Prior(f, r.mean(), r.std()), r) for f, r in zip(FAMILIES, REFERENCES, strict=True)]
PAIRS.append((hm.Prior.uniform(-1, 3), stats.uniform(-1, 4)))


@given(pair=st.sampled_from(PAIRS), x=st.floats(-0.99, 2.99))
def test_densities_are_scipys(pair, x):
    if abs(x) > 1e-6:
        assert pair[0].log_density(x) == pytest.approx(pair[1].logpdf(x))


@given(pair=st.sampled_from(PAIRS), x=st.floats(-2, 4))
def test_masses_are_scipys(pair, x):
    if abs(x) > 1e-6:
        assert pair[0]._mass_below(x) == pytest.approx(pair[1].cdf(x), abs=1e-12)


@given(pair=st.sampled_from(PAIRS), free=st.floats(-8, 8))
def test_free_coordinates_invert_and_have_their_jacobian(pair, free):
    prior = pair[0]
    value, log_slope = prior._value(free)
    slope = (prior._value(free + 1e-5)[0] - prior._value(free - 1e-5)[0]) / 2e-5
    assert prior._free(value) == pytest.approx(free, abs=1e-8)
    assert np.log(slope) == pytest.approx(log_slope, abs=1e-5)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("gama", 1, 1), "did you mean 'gamma'"),
        (("gamma", -1, 1), "mean of the gamma prior must lie in"),
        (("normal", 0, 0), "sd of the normal prior"),
        (("beta", 0.5, 0.6), "an sd below 0.5"),
    ],
)
def test_impossible_priors_are_refused(arguments, message):
    with pytest.raises(hm.InputError, match=message):
        hm.Prior(*arguments)
