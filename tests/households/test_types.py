"""Permanent types in continuous time: a switching matrix that falls into separate chains."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hetmacro as hm
from hetmacro.households import Generator

GRID = hm.AssetGrid(np.linspace(0, 10, 40))
SWITCHING = np.array([[-0.3, 0.3], [0.1, -0.1]])
TWO_TYPES = np.kron(np.eye(2), SWITCHING)
TARGETS = np.array([[1.0], [4.0], [3.0], [9.0]])


def motion(switching, targets):
    """Wealth drifts towards a target that depends on the income state."""
    return Generator(switching, (GRID.move(0.1 * (targets - GRID.levels)),))


@given(st.floats(0, 1))
def test_each_type_has_its_mass_and_its_own_distribution(share):
    masses = [share, 0, (1 - share) / 2, (1 - share) / 2]
    g = hm.stationary_distribution(motion(TWO_TYPES, TARGETS), masses=masses)
    first, second = (hm.stationary_distribution(motion(SWITCHING, t)) for t in np.split(TARGETS, 2))
    np.testing.assert_allclose(g, np.vstack([share * first, (1 - share) * second]), atol=1e-10)


def test_types_without_masses_warn():
    with pytest.warns(hm.ModelWarning, match=r"\[\[0, 1\], \[2, 3\]\].*masses="):
        g = hm.stationary_distribution(motion(TWO_TYPES, TARGETS))
    np.testing.assert_allclose(g.sum(axis=1), [0.125, 0.375, 0.125, 0.375])


def test_a_state_that_is_left_for_good_passes_its_mass_on():
    switching = [[-4, 1, 3], [0, 0, 0], [0, 0, 0]]
    g = hm.stationary_distribution(motion(switching, TARGETS[:3]), masses=[0.8, 0.2, 0])
    np.testing.assert_allclose(g.sum(axis=1), [0, 0.4, 0.6])


def test_one_absorbing_state_needs_no_masses():
    g = hm.stationary_distribution(motion([[-1, 1], [0, 0]], TARGETS[:2]))
    np.testing.assert_allclose(g.sum(axis=1), [0, 1])


def test_with_deaths_the_newborns_set_the_masses():
    newborns = np.array([[0.2], [0], [0.8], [0]]) * (GRID.levels == 0)
    g = hm.stationary_distribution(motion(TWO_TYPES, TARGETS), 0.01, newborns)
    assert g[:2].sum() == pytest.approx(0.2)
    with pytest.raises(hm.InputError, match="leave out masses"):
        hm.stationary_distribution(motion(TWO_TYPES, TARGETS), 0.01, newborns, masses=[0.25] * 4)


@pytest.mark.parametrize(
    ("masses", "message"),
    [
        ([0.5, 0.25, 0.25], "4 income states"),
        ([0.5] * 4, "sum to one"),
        ([2, -1, 0, 0], "non-negative"),
    ],
)
def test_wrong_masses_are_refused(masses, message):
    with pytest.raises(hm.InputError, match=message):
        hm.stationary_distribution(motion(TWO_TYPES, TARGETS), masses=masses)


@pytest.mark.parametrize("switching", [SWITCHING.T, -SWITCHING, SWITCHING + np.eye(2)])
def test_a_generator_refuses_what_is_no_switching_matrix(switching):
    with pytest.raises(hm.InputError, match="switching rates must be"):
        hm.solve_hjb(lambda v: (GRID.levels, motion(switching, TARGETS[:2])), np.ones((2, 40)), 0.1)
