import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import linalg

from hetmacro import DeterminacyError
from hetmacro.continuous._schur import solve_saddle_path


def with_roots(roots, seed=0):
    """A random matrix with these roots, whose last variable is a shock with the last root."""
    rng = np.random.default_rng(seed)
    vectors = np.eye(len(roots)) + 0.2 * rng.standard_normal((len(roots), len(roots)))
    vectors[-1, :-1] = 0
    return vectors @ np.diag(roots) @ np.linalg.inv(vectors), vectors


@given(st.integers(0, 1000), st.integers(1, 4), st.integers(1, 4))
def test_the_policy_follows_from_the_stable_eigenvectors(seed, n_forward, n_states):
    roots = np.append(np.arange(n_forward) + 0.1, -0.2 - np.arange(n_states))
    matrix, vectors = with_roots(roots, seed)
    path = solve_saddle_path(matrix, n_forward, 1)
    stable = vectors[:, n_forward:]
    np.testing.assert_allclose(path.loadings @ stable[n_forward:], stable, atol=1e-8)
    np.testing.assert_allclose(
        np.sort(linalg.eigvals(path.transition).real), np.sort(roots[n_forward:])
    )


@pytest.mark.parametrize(
    ("roots", "message"),
    [
        ([1, 2, -1], "no stable solution: 1 stable roots for 2"),
        ([-3, -2, -1], "indeterminate: 3 stable roots for 2"),
        ([1, 0, -1], "1 at zero"),
    ],
)
def test_existence_and_uniqueness_are_checked(roots, message):
    with pytest.raises(DeterminacyError, match=message):
        solve_saddle_path(with_roots(roots)[0], 1, 1)


def test_the_right_count_of_the_wrong_roots_is_refused():
    with pytest.raises(DeterminacyError, match="rank condition"):
        solve_saddle_path(np.diag([-2.0, 1.0, -1.0]), 1, 1)


@pytest.mark.parametrize("roots", [[1, 2, -3, -1], [-0.1, -2, -3, -1]])
def test_a_forced_solution_is_a_stable_path_with_the_shock_intact(roots):
    matrix = with_roots(roots)[0]
    path = solve_saddle_path(matrix, 1, 1, force_root_count=True)
    assert path.diagnostics["root_count_forced"]
    assert linalg.eigvals(path.transition).real.max() == pytest.approx(-1)
    np.testing.assert_allclose(matrix @ path.loadings, path.loadings @ path.transition, atol=1e-12)
    np.testing.assert_allclose(path.loadings[-1], [0, 0, 1], atol=1e-12)
