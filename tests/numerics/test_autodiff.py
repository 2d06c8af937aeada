import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse, special

from hetmacro import ModelError
from hetmacro.numerics._autodiff import independent

MATRIX = np.arange(9.0).reshape(3, 3) - 4


def assigned(x):
    y = np.zeros_like(x)
    y[1:] = x[:-1] ** 2
    y[0, 1] = 3.0
    return y


FUNCTIONS = {
    "arithmetic": lambda x: (2 - x) * x / (1 + x**2) - (-x) + 2**x + x ** x[0],
    "exponentials": lambda x: np.exp(x) + np.expm1(x) * np.log(x) + np.log1p(x) * np.sqrt(x),
    "other smooth": lambda x: np.sin(x) * np.cos(x) + np.tanh(x) + np.square(x) + np.reciprocal(x),
    "special": lambda x: special.expit(x) + special.ndtr(x),
    "branches": lambda x: (
        np.where(x > 1, x**2, np.abs(x - 0.7)) + np.maximum(x, 1.2) * np.minimum(x, 0.9)
    ),
    "clip": lambda x: np.clip(x, 0.8, 1.3),
    "broadcasting": lambda x: x[:, :1] * x[1] + x.sum(),
    "reductions": lambda x: x.sum(axis=0) * np.mean(x, axis=1, keepdims=True) + np.vdot(x, x),
    "products": lambda x: MATRIX @ x @ x.T + np.dot(x[0], x[1]),
    "sparse product": lambda x: sparse.csr_array(MATRIX) @ x,
    "moves": lambda x: np.roll(x, 1, 1) * np.flip(x, 0) + x.take([2, 2, 0], 0) + x[[0, 0, 1]],
    "joins": lambda x: np.concatenate([x, np.ones((1, 4)), np.stack([x[0], x[1] ** 2])]),
    "running": lambda x: np.cumsum(x, axis=1)[:, 1:] * np.diff(x) + np.cumsum(x)[5],
    "assignment": assigned,
}


@pytest.mark.parametrize("name", FUNCTIONS)
@given(seed=st.integers(0, 1000))
def test_derivatives_match_central_differences(name, seed):
    function, rng = FUNCTIONS[name], np.random.default_rng(seed)
    x, direction = rng.uniform(0.5, 1.5, (3, 4)), rng.standard_normal((3, 4))
    result = function(independent({"x": x})["x"])
    slope = (function(x + 1e-7 * direction) - function(x - 1e-7 * direction)) / 2e-7
    np.testing.assert_allclose(result.value, function(x))
    np.testing.assert_allclose(
        result.jacobian @ direction.ravel(), slope.ravel(), rtol=1e-5, atol=1e-5
    )


def test_tiny_levels_keep_their_derivatives():
    x = independent({"x": np.array([1e-150, 1e150])})["x"]
    np.testing.assert_allclose(np.log(x).jacobian.diagonal(), [1e150, 1e-150])


def test_an_infinite_slope_in_a_discarded_branch_is_harmless():
    x = independent({"x": np.array([0.0, 4.0])})["x"]
    np.testing.assert_array_equal(np.where(x > 0, np.sqrt(x), x).jacobian.diagonal(), [1, 0.25])


@pytest.mark.parametrize(
    "function",
    [lambda x: math.exp(x[0]), np.arctan, np.linalg.norm, lambda x: np.ones(2).__iadd__(x)],
)
def test_what_would_lose_a_derivative_is_refused(function):
    with pytest.raises(ModelError, match=r"derivative|differentiate"):
        function(independent({"x": np.ones(2)})["x"])
