import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from hetmacro.households import (
    AssetGrid,
    Generator,
    JumpDrift,
    kronecker_sum,
    stationary_probabilities,
)

SWITCHING = np.array([[-0.3, 0.3], [0.1, -0.1]])


@given(st.integers(0, 1000), st.integers(3, 6), st.integers(3, 6))
def test_a_generator_conserves_mass_and_reproduces_its_drifts(seed, n, m):
    rng = np.random.default_rng(seed)
    grids = [AssetGrid(rng.uniform(0.1, 1, k).cumsum(), axis, 3) for axis, k in ((1, n), (2, m))]
    first, second, v, g = rng.standard_normal((4, 2, n, m))
    generator = Generator(SWITCHING, (grids[0].move(first), grids[1].move(second)))
    matrix = generator.matrix().toarray()

    np.testing.assert_allclose(matrix.sum(axis=1), 0, atol=1e-12)
    assert (matrix - np.diag(matrix.diagonal()) >= 0).all()
    np.testing.assert_allclose(generator.expected_change(v).ravel(), matrix @ v.ravel(), atol=1e-11)
    np.testing.assert_allclose(generator.net_inflow(g).ravel(), matrix.T @ g.ravel(), atol=1e-11)
    drift = generator.expected_change(np.broadcast_to(grids[0].levels, v.shape))
    np.testing.assert_allclose(drift[:, 1:-1], first[:, 1:-1], atol=1e-11)


def test_independent_chains_have_the_product_distribution():
    chain = JumpDrift(0.1, 0.2, 1.0, 5, 2.0, 1.0).generator
    joint = stationary_probabilities(kronecker_sum(SWITCHING, chain))
    np.testing.assert_allclose(joint, np.kron([0.25, 0.75], stationary_probabilities(chain)))


def test_a_fine_chain_has_the_variance_of_the_jump_drift_process():
    process = JumpDrift(0.1, 0.2, 1.5, 801, 9.0, 1.0)
    variance = stationary_probabilities(process.generator) @ process.nodes**2
    np.testing.assert_allclose(variance, 1.5**2 * 0.1 / (0.1 + 2 * 0.2), rtol=0.02)
